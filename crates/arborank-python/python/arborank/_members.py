"""Reading an object as a member of a family."""

from __future__ import annotations

import collections
from collections.abc import Hashable, Iterable, Set
from typing import Any, SupportsIndex, TypeAlias

from . import _native
from ._arguments import (
    Graph,
    UnclearError,
    is_collection,
    is_graph,
    is_unordered,
    iterated,
    ordered,
)
from ._record import Record
from ._structure import Structure
from ._tree import Tree

Rankable: TypeAlias = (
    str | Iterable[SupportsIndex] | Iterable[Iterable[Hashable]] | Tree | Structure | Graph
)

_EXPECTED = "a str, a sequence of ints, a Tree or a Structure"


def read(member: Any, family: _native.Family) -> _native._Item:
    """A member as the catalog takes it."""
    if isinstance(member, str) or (type(member) is tuple and member and type(member[0]) is int):
        return member
    if isinstance(member, Record):
        return member._record
    kind = family.unordered()
    if is_graph(member):
        return _graph(member, kind)._record
    items = tuple(iterated("a member", member, _EXPECTED))
    if kind == "set" and isinstance(member, Set):
        return [items]
    is_nested = all(map(is_collection, items)) and (bool(items) or is_unordered(member))
    if kind == "blocks" and is_nested:
        return [tuple(iterated("a block", block)) for block in items]
    if kind == "free tree" and is_nested and items:
        edges = [edge(each) for each in items]
        return Tree.from_edges(edges, _hub(edges))._record
    ordered("a member of this family", member, _EXPECTED)
    return _without_padding(items) if hasattr(member, "dtype") else items


def _without_padding(row: tuple[Any, ...]) -> tuple[Any, ...]:
    """A row of a block ends in -1 where its member is shorter than others."""
    length = len(row)
    while length and not is_collection(row[length - 1]) and row[length - 1] == -1:
        length -= 1
    return row[:length]


def edge(given: Iterable[Hashable]) -> tuple[Hashable, ...]:
    ends = tuple(iterated("an edge", given))
    # NetworkX can add a dict of data to each.
    if len(ends) != 2 and not (len(ends) == 3 and isinstance(ends[2], dict)):
        raise UnclearError(f"an edge must have two ends, not {len(ends)}")
    return ends[:2]


def _hub(edges: list[tuple[Hashable, ...]]) -> Hashable:
    """A node with the most neighbours. As a root it takes no taxon off a phylogeny's leaves."""
    return collections.Counter(end for edge in edges for end in edge).most_common(1)[0][0]


def _graph(graph: Graph, kind: str | None) -> Tree:
    if kind == "rooted tree" and not graph.is_directed():
        raise UnclearError("a graph has no root; give a directed one, or use Tree.from_edges")
    if kind not in ("rooted tree", "free tree"):
        raise UnclearError(
            "the members of this family are not graphs; Tree.from_edges makes an ordered tree"
        )
    if kind == "rooted tree" or not graph.edges:
        return Tree.from_edges(graph)
    return Tree.from_edges(graph, _hub([edge[:2] for edge in graph.edges]))
