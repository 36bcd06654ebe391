"""A program's own objects in place of the numbers of a family.

The catalog works on numbers, and gets names for the objects only where it must show them.
"""

from __future__ import annotations

import contextlib
import warnings
from collections.abc import Iterable, Iterator
from typing import Any, Protocol

from . import _members, _native
from ._arguments import is_graph, is_unordered, iterated, ordered
from ._errors import InputError, InputWarning
from ._record import brief

# For each family: the format that shows its items, and what a member is made of.
_SHOWN = {"set-partitions": ("partition", "blocks"), "labelled": ("edges", "edges")}
_IN_ANY_ORDER = ("subsets", "combinations", "multicombinations")


class Own(Protocol):
    """What a family needs to know of the objects that its members are made of."""

    native: _native.Items
    keywords: dict[str, object]
    """The keywords that gave the objects."""
    format: str
    """The format in which members are made of the objects."""

    def read(self, member: Any) -> _native._Item:
        """A member as the catalog takes it."""

    def numbers(self) -> dict[str, object]:
        """The options under which the catalog gives the numbers that members are made from."""

    def names(self) -> dict[str, object]:
        """The options under which the catalog shows the objects by name."""


class _Numbering:
    """A number from 1 for each distinct object, as they appear. They need not be hashable."""

    def __init__(self, objects: Iterable[Any]) -> None:
        self.distinct: list[Any] = []
        self._hashed: dict[Any, int] = {}
        self._identical: dict[int, int] = {}
        self.numbers = [self.find(each) or self._add(each) for each in objects]

    def _add(self, new: Any) -> int:
        self.distinct.append(new)
        try:
            self._hashed[new] = len(self.distinct)
        except TypeError:
            self._identical[id(new)] = len(self.distinct)
        return len(self.distinct)

    def find(self, wanted: Any) -> int | None:
        with contextlib.suppress(TypeError):
            return self._hashed.get(wanted)
        equal = (n for n in self._identical.values() if _are_equal(self.distinct[n - 1], wanted))
        return self._identical.get(id(wanted)) or next(equal, None)

    def number(self, wanted: Any, among: str) -> int:
        if (number := self.find(wanted)) is None:
            raise InputError(f"{brief(wanted)} is not one of the {among}")
        return number

    def names(self) -> list[str]:
        """A name on one line for each distinct object, and no two the same."""
        names: dict[str, None] = {}
        for number, each in enumerate(self.distinct, 1):
            name = "".join(c if c.isprintable() else " " for c in str(each)).strip() or repr(each)
            while name in names:
                name += f"#{number}"
            names[name] = None
        return list(names)


def _are_equal(one: Any, other: Any) -> bool:
    """Arrays answer `==` with an array, and are equal if all of that is true."""
    if hasattr(one, "shape") or hasattr(other, "shape"):
        shapes = [getattr(each, "shape", None) for each in (one, other)]
        return shapes[0] == shapes[1] and bool((one == other).all(axis=None))
    return bool(one == other)


def _in_order(name: str, objects: Any) -> tuple[Any, ...]:
    """A set has no order, so it is sorted if it can be."""
    if is_unordered(objects):
        with contextlib.suppress(TypeError):
            return tuple(sorted(objects, key=_totally_ordered))
    return tuple(ordered(name, objects))


def _totally_ordered(item: Any) -> Any:
    if is_unordered(item):
        raise TypeError("sets compare by inclusion")
    return item


def _edges(member: Any) -> Iterator[tuple[Any, ...]]:
    """Each edge as a tuple that starts with its two ends."""
    edges = member.edges if is_graph(member) else member
    for edge in iterated("the edges", edges, "pairs or a graph"):
        ends = edge if type(edge) is tuple else tuple(iterated("an edge", edge))
        if len(ends) < 2:
            raise InputError(f"an edge must have two ends, not {len(ends)}")
        yield ends


class Items:
    """The items of a family such as `permutations`."""

    def __init__(self, family: str, objects: Any) -> None:
        items = _in_order("items", objects)
        self._family, self._numbering = family, _Numbering(items)
        self.format, self._shape = _SHOWN.get(family, ("elements", "row"))
        self.native = _native.Items(self._numbering.distinct, self._shape)
        self.keywords: dict[str, object] = {"items": items}

    def numbers(self) -> dict[str, object]:
        names = list(map(str, self._numbering.numbers))
        plain = "edges" if self._shape == "edges" else "numbers"
        return {"items": names, "format": plain}

    def names(self) -> dict[str, object]:
        names = self._numbering.names()
        plain = "prufer" if self._shape == "edges" else "numbers"
        return {"items": [names[n - 1] for n in self._numbering.numbers], "format": plain}

    def _row(self, items: Iterable[Any]) -> tuple[int, ...]:
        return tuple(self._numbering.number(item, "items") for item in items)

    def read(self, member: Any) -> _native._Item:
        if self._shape == "edges":
            return " ".join("{}-{}".format(*self._row(_members.edge(e))) for e in _edges(member))
        if self._shape == "blocks":
            return [self._row(iterated("a block", block)) for block in iterated("a member", member)]
        if self._family in _IN_ANY_ORDER:
            return [self._row(iterated("a member", member))]
        return self._row(ordered("a member", member))


class Edges:
    """The edges of `spanning`, as the graph or the list has them."""

    format = "edges"

    def __init__(self, graph: Any) -> None:
        given = _in_order("edges", graph) if is_unordered(graph) and not _is_view(graph) else graph
        self._edges = tuple(_edges(given))
        ends = [end for edge in self._edges for end in edge[:2]]
        self._nodes = _Numbering([*ends, *(graph.nodes if is_graph(graph) else ())])
        numbers = self._nodes.numbers[: len(ends)]
        # A loop is in no tree, so one after all edges can stand for a node that has none.
        lone = range(max(numbers, default=0) + 1, len(self._nodes.distinct) + 1)
        self._pairs = [
            *zip(numbers[::2], numbers[1::2], strict=True),
            *zip(lone, lone, strict=True),
        ]
        self._places: dict[frozenset[int], list[int]] = {}
        loops = [(node, node) for node in self._nodes.distinct[lone.start - 1 :]]
        self.native = _native.Items(self._edges, "row")
        self.keywords: dict[str, object] = {"edges": (*self._edges, *loops)}
        if any(map(_has_weight, self._edges)) or _is_weighted(graph):
            message = "the weights of the edges are ignored: every spanning tree counts alike"
            warnings.warn(message, InputWarning, stacklevel=4)

    def names(self) -> dict[str, object]:
        names = ["'" + name.replace("'", "''") + "'" for name in self._nodes.names()]
        edges = ",".join(f"{names[a - 1]}-{names[b - 1]}" for a, b in self._pairs)
        return {"edges": edges, "format": "numbers"}

    def numbers(self) -> dict[str, object]:
        """The warning about a graph in pieces names two nodes, so they have names here too."""
        return self.names()

    def _place(self, edge: tuple[Any, ...]) -> int:
        ends = frozenset(self._nodes.number(end, "nodes") for end in edge[:2])
        places = self._places.get(ends, [])
        if len(places) > 1:
            # Parallel edges differ by a key, or else only as objects.
            same = [place for place in places if self._edges[place - 1] is edge]
            places = same or [place for place in places if self._edges[place - 1][2:] == edge[2:]]
        if len(places) != 1:
            count = "several edges join" if ends in self._places else "no edge joins"
            raise InputError(f"{count} {brief(edge[0])} and {brief(edge[1])}")
        return places[0]

    def read(self, member: Any) -> _native._Item:
        if not self._places:
            places: dict[frozenset[int], list[int]] = {}
            for place, pair in enumerate(self._pairs[: len(self._edges)], 1):
                places.setdefault(frozenset(pair), []).append(place)
            self._places = places
        return tuple(sorted(map(self._place, _edges(member))))


def _is_view(edges: Any) -> bool:
    """The edges of a NetworkX graph are a set, but have an order."""
    return hasattr(edges, "data")


def _has_weight(edge: tuple[Any, ...]) -> bool:
    return any(
        isinstance(more, float) or (isinstance(more, dict) and "weight" in more)
        for more in edge[2:]
    )


def _is_weighted(graph: Any) -> bool:
    return (
        is_graph(graph) and callable(graph.edges) and any(map(_has_weight, graph.edges(data=True)))
    )
