"""One function for each family of the catalog."""

from __future__ import annotations

import inspect
import itertools
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import _items, _keywords, _native
from ._arguments import exactly, is_collection
from ._errors import InputError
from ._family import Family
from ._members import Rankable

if TYPE_CHECKING:
    from ._native import _Entry


def _python_name(name: str) -> str:
    return name.replace("-", "_")


def _take_own(family: str, given: dict[str, Any]) -> _items.Own | None:
    """Takes the program's own objects out of the arguments. Items may stand where n would."""
    if not isinstance(given.get("edges"), str | None):
        return _items.Edges(given.pop("edges"))
    if isinstance(given.get("n"), str) or is_collection(given.get("n")):
        if given.get("items") is not None:
            raise TypeError("the items are given twice")
        given["items"] = given.pop("n")
    return None if given.get("items") is None else _items.Items(family, given.pop("items"))


def _function(entry: _Entry, name: str) -> Callable[..., Family]:
    flags = entry["flags"]
    # The sizes that are one letter come first, and need no keyword. Nor do the edges of a graph.
    first = itertools.takewhile(
        lambda flag: len(flag["name"]) == 1 or flag["kind"] == "edges", flags
    )
    parameters = _keywords.parameters(flags, positional=len(list(first)))
    takes_items = any(flag["kind"] == "items" for flag in flags)
    if takes_items:
        parameters[0] = parameters[0].replace(
            annotation=_keywords.Annotation("SupportsIndex | Iterable[Any] | None")
        )
    signature = inspect.Signature(parameters, return_annotation=_keywords.Annotation("Family"))

    def open_family(*arguments: object, **keywords: object) -> Family:
        given = _keywords.bind(name, signature, arguments, keywords).arguments
        own = _take_own(entry["name"], given) if takes_items or "edges" in given else None
        return Family._open(entry["name"], _keywords.options(flags, given), own)

    # The examples of the details are commands for a shell.
    details = [part for part in entry["details"].split("\n\n") if not part.startswith("Example")]
    if takes_items:
        details.append("Any objects may stand where n would. The members are then made of those.")
    paragraphs = [f"{entry['about']}.", *map(_keywords.fill, details), _keywords.describe(flags)]
    return _keywords.publish(open_family, signature, "\n\n".join(filter(None, paragraphs)), name)


FUNCTIONS = {
    name: _function(entry, name)
    for entry in _native.entries()
    for name in map(_python_name, [entry["name"], *entry["other_names"]])
}


def _open(family: str, options: dict[str, Any]) -> Family:
    function = FUNCTIONS.get(_python_name(exactly("family", family, str)))
    if function is None:
        raise InputError(f"there is no family named {family!r}")
    return function(**options)


def rank(family: str, member: Rankable, /, **options: Any) -> int:
    """The rank of a member among those of its own size, in the family with this name.

    The options are the keywords of that family's function.

    >>> import arborank
    >>> arborank.rank("ordered", "((..).(...))", format="dot-bracket")
    1106
    """
    return _open(family, options).rank(member)


def unrank(family: str, rank: SupportsIndex, /, **options: Any) -> Any:
    """The member of a rank, in the family with this name and these keywords.

    >>> import arborank
    >>> arborank.unrank("ordered", 1106, n=4, m=6, format="dot-bracket")
    '((..).(...))'
    """
    return _open(family, options).unrank(rank)
