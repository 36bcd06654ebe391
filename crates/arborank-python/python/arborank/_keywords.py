"""The catalog's flags as keywords: their signatures, their help and their values."""

from __future__ import annotations

import functools
import inspect
import os
import pathlib
import textwrap
from collections import OrderedDict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, SupportsFloat, TypeAlias, TypeVar

from ._arguments import between, exactly, is_collection, is_unordered, iterated, ordered, wrong_type
from ._errors import InputError
from ._tree import Tree

if TYPE_CHECKING:
    from ._native import _Flag

Result = TypeVar("Result")

# Takes a keyword and its value.
_Read: TypeAlias = Callable[[str, Any], object]

# Two flags are named by reserved words. A dict of options may still have those for its keys.
_RESERVED = {"from": "source", "as": "view"}


class Annotation(str):
    """The source text of a type, which a signature shows without quotes."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(self)


def _number(name: str, value: Any) -> int:
    if isinstance(value, bool):
        raise wrong_type(name, "int", value)
    return between(name, value, 0, 2**64 - 1)


def _numbers(name: str, items: Iterable[Any]) -> list[int]:
    return [_number(f"{name}[{place}]", number) for place, number in enumerate(items)]


def _list(name: str, value: Any) -> list[int]:
    return _numbers(name, ordered(name, value, "a sequence of ints"))


def _set(name: str, value: Any) -> list[int]:
    return _numbers(name, iterated(name, value, "a str or a collection of ints"))


def _or_text(read: _Read) -> _Read:
    return lambda name, value: value if isinstance(value, str) else read(name, value)


def _sizes(name: str, value: Any) -> int | str:
    if not isinstance(value, range):
        return _number(name, value)
    if value.step != 1 or not value:
        raise InputError(f"invalid {name}: {value} must have members, and a step of 1")
    return f"{value[0]}..{value[-1]}"


def _size_set(name: str, value: Any) -> object:
    """A range is not written out, as it may be long."""
    if isinstance(value, range) and value.step == 1 and value:
        return f"{_number(name, value[0])}..{value[-1]}"
    return _set(name, value) if is_collection(value) else _number(name, value)


def _number_or_list(name: str, value: Any) -> object:
    return _list(name, value) if is_collection(value) else _number(name, value)


def _seconds(name: str, value: Any) -> float:
    if not isinstance(value, SupportsFloat):
        raise wrong_type(name, "float", value)
    return float(value)


def _names(name: str, value: Any) -> list[str]:
    """Names in their order. A set has none, so it is sorted as the labels of a tree are."""
    items = value if isinstance(value, Mapping) else iterated(name, value, "a collection of names")
    names = list(map(str, items))
    if is_unordered(value):
        are_numbers = all(name.isascii() and name.isdigit() for name in names)
        names.sort(key=lambda name: (int(name) if are_numbers else 0, name))
    return names


def _path(name: str, value: Any) -> pathlib.Path:
    """A path that still names its file after a pickle has gone to another folder."""
    if not isinstance(value, str | os.PathLike):
        raise wrong_type(name, "a path", value)
    return pathlib.Path(value if value == "-" else os.path.abspath(value))


def _tree(name: str, value: Any) -> str:
    """Newick, or `@` and a path."""
    if isinstance(value, os.PathLike):
        return f"@{_path(name, value)}"
    if not isinstance(value, str | Tree):
        raise wrong_type(name, "Newick, a Tree or a path", value)
    return str(value)


# For each kind of flag: the type that it takes, and what makes the value that the catalog gets.
_KINDS: dict[str, tuple[str, _Read]] = {
    "switch": ("bool", lambda name, value: exactly(name, value, bool)),
    "number": ("SupportsIndex", _number),
    "numbers": ("Iterable[SupportsIndex]", _list),
    "list": ("str | Iterable[SupportsIndex]", _or_text(_list)),
    "set": ("str | Iterable[SupportsIndex]", _or_text(_set)),
    "range": ("SupportsIndex | range | str", _or_text(_sizes)),
    "sizes": ("SupportsIndex | Iterable[SupportsIndex] | str", _or_text(_size_set)),
    "number or numbers": ("SupportsIndex | Iterable[SupportsIndex]", _number_or_list),
    # The function of a family takes these two itself, unless the edges are text.
    "items": ("Iterable[Any]", _names),
    "edges": (
        "Iterable[Iterable[Any]] | Graph | str",
        lambda name, value: exactly(name, value, str),
    ),
    "duration": ("float", _seconds),
    "text": ("str", lambda name, value: exactly(name, value, str)),
    "choice": ("", lambda name, value: exactly(name, value, str)),
    "names": ("Iterable[str]", _or_text(_names)),
    "tree": ("str | Tree | PathLike[str]", _tree),
    "path": ("str | PathLike[str]", _path),
}


def literal(choices: Iterable[str]) -> str:
    return "Literal[" + ", ".join(f'"{choice}"' for choice in choices) + "]"


def _type(flag: _Flag) -> str:
    choices = [name for name, _ in flag["choices"]]
    return literal(choices) if choices else _KINDS[flag["kind"]][0]


def _parameter(flag: _Flag, *, positional: bool) -> inspect.Parameter:
    annotation = _type(flag)
    default: object = flag["default"]
    if flag["required"]:
        default = inspect.Parameter.empty
    elif flag["kind"] == "switch":
        default = False
    elif flag["default"] is None:
        annotation += " | None"
    elif flag["kind"] == "number":
        default = int(flag["default"])
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD if positional else inspect.Parameter.KEYWORD_ONLY
    return inspect.Parameter(
        flag["keyword"], kind, default=default, annotation=Annotation(annotation)
    )


def parameters(flags: Sequence[_Flag], positional: int = 0) -> list[inspect.Parameter]:
    """One for each flag, and then one for each other name. The first few need no keyword."""
    own = [_parameter(flag, positional=place < positional) for place, flag in enumerate(flags)]
    return own + [
        parameter.replace(name=keyword, kind=parameter.KEYWORD_ONLY)
        for flag, parameter in zip(flags, own, strict=True)
        for _, keyword in flag["others"]
    ]


def bind(
    name: str, signature: inspect.Signature, arguments: Sequence[Any], keywords: Mapping[str, Any]
) -> inspect.BoundArguments:
    """The arguments of a call by their parameters. A refusal names the function."""
    try:
        renamed = {_RESERVED.get(keyword, keyword): value for keyword, value in keywords.items()}
        if len(renamed) < len(keywords):
            raise TypeError("got one option under two names")
        return signature.bind(*arguments, **renamed)
    except TypeError as refusal:
        raise TypeError(f"{name}(): {refusal}") from None


def fill(text: str, indent: str = "", more: str = "") -> str:
    return textwrap.fill(
        text, 88, initial_indent=indent, subsequent_indent=indent + more, break_on_hyphens=False
    )


def describe(flags: Iterable[_Flag]) -> str:
    """The section of a docstring on some keywords."""
    lines = ["Args:"]
    for flag in flags:
        others = "".join(f" or {keyword}" for _, keyword in flag["others"])
        lines.append(fill(f"{flag['keyword']}{others}: {flag['help']}.", "    ", "    "))
        lines += [
            fill(f'"{name}": {meaning}.', "        ", "    ")
            for name, meaning in flag["choices"]
            if meaning
        ]
    return "\n".join(lines)


def options(flags: Sequence[_Flag], keywords: Mapping[str, object]) -> dict[str, object]:
    """What the catalog gets for some keywords. Those that are None are left out."""
    by_keyword = {
        keyword: (name, flag["kind"])
        for flag in flags
        for name, keyword in [(flag["name"], flag["keyword"]), *flag["others"]]
    }
    checked = {}
    for keyword, value in keywords.items():
        name, kind = by_keyword[keyword]
        if value is not None:
            checked[name] = _KINDS[kind][1](keyword, value)
    return checked


def takes(flags: Sequence[_Flag]) -> Callable[[Callable[..., Result]], Callable[..., Result]]:
    """Give a function the flags as keywords, in place of its last parameter `options`.

    That one gets what the catalog takes for them.
    """

    def decorate(function: Callable[..., Result]) -> Callable[..., Result]:
        written = inspect.signature(function)
        own = [
            own.replace(annotation=Annotation(own.annotation))
            for own in written.parameters.values()
            if own.name != "options"
        ]
        signature = inspect.Signature(
            [*own, *parameters(flags)], return_annotation=Annotation(written.return_annotation)
        )

        @functools.wraps(function)
        def with_keywords(*arguments: object, **keywords: object) -> Result:
            given = bind(function.__name__, signature, arguments, keywords).arguments
            passed = {each.name: given.pop(each.name) for each in own if each.name in given}
            call = inspect.BoundArguments(
                written, OrderedDict(passed, options=options(flags, given))
            )
            return function(*call.args, **call.kwargs)

        return publish(with_keywords, signature, f"{inspect.getdoc(function)}\n\n{describe(flags)}")

    return decorate


def publish(
    function: Callable[..., Result],
    signature: inspect.Signature,
    doc: str,
    name: str | None = None,
    module: str = "arborank",
) -> Callable[..., Result]:
    """Make a function look to `help` and `pickle` as if it had been written out."""
    function.__name__ = function.__qualname__ = name or function.__name__
    function.__module__, function.__doc__ = module, doc
    function.__dict__["__signature__"] = signature
    return function
