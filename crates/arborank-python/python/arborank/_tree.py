"""A tree, and the forms in which other libraries hold one."""

from __future__ import annotations

import functools
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Set
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar

from . import _native
from ._arguments import Graph, exactly, integer, is_graph, iterated, optional, ordered, wrong_type
from ._errors import InputError
from ._record import Record, brief

if TYPE_CHECKING:
    from ._structure import Structure

Node = TypeVar("Node")


class Tree(Record):
    """A rooted, ordered tree, perhaps with labels, branch lengths and comments.

    Its nodes are numbered from 0 in preorder. It may be of any depth. `Tree(text)` reads Newick and
    `str(tree)` writes it, for DendroPy, ete3, Biopython or tskit.

    >>> import arborank
    >>> tree = arborank.Tree("(a,(b,c));")
    >>> tree.to_parents(), tree.to_tuples()
    ([-1, 0, 0, 2, 2], ('a', ('b', 'c')))
    """

    __module__ = "arborank"

    def __init__(self, newick: str, name: str | None = None) -> None:
        self._record = _native.Record.from_newick(
            exactly("newick", newick, str), optional("name", name, str)
        )

    @classmethod
    def _walk(
        cls,
        root: Node,
        children: Callable[[Node], Sequence[Node]],
        label: Callable[[Node], object],
    ) -> Tree:
        degrees, labels, pending = [], [], [root]
        while pending:
            node = pending.pop()
            below, text = children(node), label(node)
            degrees.append(len(below))
            labels.append(None if text is None else str(text))
            pending.extend(reversed(below))
        return cls._of(_native.Record.from_degrees(degrees, labels))

    @classmethod
    def from_parents(
        cls, parents: Iterable[SupportsIndex | None], labels: Iterable[object] | None = None
    ) -> Tree:
        """The tree in which node i has the parent `parents[i]`, and the root has -1 or None.

        Nodes are numbered from 0 in any order. Children come in the order of their numbers.
        """
        above = [
            -1 if parent is None else integer("a parent", parent)
            for parent in ordered("parents", parents)
        ]
        names = [None] * len(above) if labels is None else list(ordered("labels", labels))
        if len(names) != len(above):
            raise InputError(f"there are {len(above)} nodes, but {len(names)} labels")
        # The last list, at index -1, gathers the roots.
        children: list[list[int]] = [[] for _ in range(len(above) + 1)]
        for node, parent in enumerate(above):
            if not -1 <= parent < len(above):
                raise InputError(f"node {node} has the parent {parent}, which is no node")
            children[parent].append(node)
        if len(children[-1]) != 1:
            raise InputError(f"a tree has one root, but {len(children[-1])} nodes have no parent")
        tree = cls._walk(children[-1][0], children.__getitem__, names.__getitem__)
        if tree.node_count != len(above):
            raise InputError("the parents form a cycle, which does not reach the root")
        return tree

    @classmethod
    def from_edges(
        cls, edges: Iterable[Sequence[Hashable]] | Graph, root: Hashable | None = None
    ) -> Tree:
        """The tree with these undirected edges, or with those of a NetworkX graph.

        Each node is labelled with its `str`. Unless a root is given, it is the first node of the
        first edge, or the node of a directed graph from which all edges lead away. Children come
        in the order of their edges.
        """
        if is_graph(edges):
            return cls._from_graph(edges, root)
        neighbours: dict[Hashable, list[Hashable]] = {}
        # A mapping may have edges for its keys, but no other keys tell an edge.
        if isinstance(edges, Mapping) and all(isinstance(key, tuple) for key in edges):
            edges = list(edges)
        for edge in iterated("edges", edges):
            ends = tuple(iterated("an edge", edge, "a pair of nodes"))
            if len(ends) < 2:
                raise InputError(f"the edge {brief(edge)} must have two ends")
            one, other = ends[:2]
            neighbours.setdefault(one, []).append(other)
            neighbours.setdefault(other, []).append(one)
        if not neighbours:
            return cls._walk(root, lambda _: (), lambda node: node)
        root = next(iter(neighbours)) if root is None else root
        if root not in neighbours:
            raise InputError(f"the root {brief(root)} is on no edge")
        seen = {root}

        def children(node: Hashable) -> list[Hashable]:
            for child in neighbours[node]:
                if child in seen:
                    raise InputError(f"the edges form a cycle through {brief(child)}")
                seen.add(child)
                neighbours[child].remove(node)
            return neighbours[node]

        tree = cls._walk(root, children, lambda node: node)
        if len(seen) != len(neighbours):
            raise InputError("the edges are not connected")
        return tree

    @classmethod
    def _from_graph(cls, graph: Graph, root: Hashable | None) -> Tree:
        if root is None and (graph.is_directed() or not graph.edges):
            children = {edge[1] for edge in graph.edges}
            roots = [node for node in graph.nodes if node not in children]
            if len(roots) != 1:
                raise InputError(f"a tree has one root, but {len(roots)} nodes have no parent")
            root = roots[0]
        tree = cls.from_edges(list(graph.edges), root)
        if tree.node_count != len(graph.nodes):
            raise InputError("the graph is not connected")
        return tree

    @classmethod
    def from_tuples(cls, nested: object) -> Tree:
        """The tree in which a tuple holds a node's children, and anything else labels a leaf."""
        return cls._walk(
            nested,
            lambda node: node if isinstance(node, tuple) else (),
            lambda node: None if isinstance(node, tuple) else _label(node),
        )

    @functools.cached_property
    def _parts(self) -> _native._TreeParts:
        return self._record.tree_parts()

    @property
    def node_count(self) -> int:
        """The number of nodes."""
        return len(self._parts["parents"])

    @property
    def labels(self) -> list[str | None]:
        """The label of each node."""
        return list(self._parts["labels"])

    @property
    def lengths(self) -> list[float | None]:
        """The length of the branch above each node."""
        return list(self._parts["lengths"])

    def to_parents(self) -> list[int]:
        """The parent of each node, with -1 for the root."""
        return list(self._parts["parents"])

    def to_edges(self) -> list[tuple[int, int]]:
        """Each parent with each of its children, as `networkx.Graph` takes them."""
        return [(parent, node) for node, parent in enumerate(self._parts["parents"]) if node]

    def to_tuples(self) -> Any:
        """A tuple of its children for each node. A leaf is its label, or `()` if it has none."""
        parents, labels = self._parts["parents"], self._parts["labels"]
        # The last list, at index -1, gets the root.
        children: list[list[Any]] = [[] for _ in range(len(parents) + 1)]
        for node in reversed(range(len(parents))):
            children[parents[node]].append(tuple(reversed(children[node])) or labels[node] or ())
        return children[-1][0]

    def to_structure(self) -> Structure:
        """The RNA structure with an unpaired base for each leaf and a pair for each inner node."""
        from ._structure import Structure

        return Structure._of(self._record.to_structure())

    def __str__(self) -> str:
        return self._record.newick()

    def __repr__(self) -> str:
        name = "" if self.name is None else f", name={brief(self.name)}"
        return f"arborank.Tree({brief(str(self))}{name})"

    def __eq__(self, other: object) -> bool:
        return (
            self.__reduce__() == other.__reduce__() if isinstance(other, Tree) else NotImplemented
        )

    def __hash__(self) -> int:
        return hash(self.__reduce__())

    def __reduce__(self) -> tuple[object, ...]:
        return Tree, (str(self), self.name)


def _label(leaf: object) -> object:
    if isinstance(leaf, list | Set | Mapping) or is_graph(leaf):
        raise wrong_type("a node", "a tuple or a label", leaf)
    return leaf
