"""The exceptions and the warning."""

import inspect
import warnings


class InputError(ValueError):
    """An option, a member or a file is wrong. The message names the place and the cause."""

    __module__ = "arborank"


class LimitError(InputError):
    """A size is past a stated limit."""

    __module__ = "arborank"


class MissingSizeError(InputError):
    """Neither the keywords nor the member give a size, so even `in` has no answer."""


class InputWarning(UserWarning):
    """Something was dropped, or a result means less than it seems to."""

    __module__ = "arborank"


def warn(message: str) -> None:
    """Warn at the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, InputWarning, stacklevel=level)
