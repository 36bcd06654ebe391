"""Spanning trees beside NetworkX, and resolutions beside tskit: the same trees, and their times.

Both sides are called from Python, and make a Python object for each tree.
"""

import io
import random
import time
from collections.abc import Callable, Iterable
from typing import Any

import networkx as nx
import tskit

import arborank


def seconds(work: Callable[[], Any], runs: int = 3) -> float:
    """The best time for each of the trees that `work` gives."""
    best = float("inf")
    for _ in range(runs):
        start = time.perf_counter()
        count = sum(1 for _ in work())
        best = min(best, (time.perf_counter() - start) / count)
    return best


def report(job: str, ours: float, peer: str, theirs: float) -> None:
    times = f"{ours * 1e6:,.2f} µs; {peer} {theirs * 1e6:,.0f} µs"
    print(f"{job}: {times}; {theirs / ours:,.0f} times as fast", flush=True)


def edge_set(edges: Iterable[tuple[Any, Any]]) -> frozenset[frozenset[Any]]:
    return frozenset(map(frozenset, edges))


def spanning() -> None:
    grid = nx.grid_2d_graph(3, 4)
    theirs = [edge_set(tree.edges) for tree in nx.SpanningTreeIterator(grid)]
    ours = [edge_set(tree) for tree in arborank.spanning(grid)]
    assert len(set(ours)) == len(ours) == len(theirs)
    assert set(ours) == set(theirs)
    report(
        f"list the {len(ours)} spanning trees of a 3 by 4 grid",
        seconds(lambda: arborank.spanning(grid)),
        "NetworkX",
        seconds(lambda: nx.SpanningTreeIterator(grid)),
    )

    grid = nx.grid_2d_graph(6, 6)
    trees, drawn = arborank.spanning(grid), nx.random_spanning_tree(grid, seed=1)
    assert edge_set(trees[trees.rank(drawn)]) == edge_set(drawn.edges)
    assert all(
        nx.is_tree(nx.Graph(tree)) and len(tree) == 35 for tree in trees.samples(100, seed=1)
    )
    report(
        "sample a spanning tree of a 6 by 6 grid",
        seconds(lambda: arborank.spanning(grid).samples(10_000, seed=1)),
        "NetworkX",
        seconds(lambda: (nx.random_spanning_tree(grid, seed=seed) for seed in range(10))),
    )


def with_polytomies(sizes: list[int]) -> tskit.Tree:
    """A root with one child for each size, which has so many leaves."""
    leaves = sum(sizes)
    root = leaves + len(sizes)
    times = [0] * leaves + [1] * len(sizes) + [2]
    parents = [leaves + child for child, size in enumerate(sizes) for _ in range(size)]
    parents += [root] * len(sizes)
    nodes = "is_sample time\n" + "".join(f"{int(age == 0)} {age}\n" for age in times)
    edges = "left right parent child\n" + "".join(f"0 1 {p} {c}\n" for c, p in enumerate(parents))
    return tskit.load_text(io.StringIO(nodes), io.StringIO(edges), strict=False).first()


def newick(tree: tskit.Tree) -> str:
    labels = {leaf: str(leaf + 1) for leaf in tree.samples()}
    return str(tree.as_newick(node_labels=labels, include_branch_lengths=False))


def resolutions() -> None:
    rng = random.Random(1)

    def split(tree: tskit.Tree) -> tskit.Tree:
        return tree.split_polytomies(random_seed=rng.randrange(1, 2**31))

    small = with_polytomies([4, 3])
    trees = arborank.phylogeny(constraint=newick(small), binary=True)
    assert {trees.rank(newick(split(small))) for _ in range(1500)} == set(range(len(trees)))

    def compare(sizes: list[int]) -> None:
        tree = with_polytomies(sizes)
        trees = arborank.phylogeny(constraint=newick(tree), binary=True)
        assert newick(split(tree)) in trees
        report(
            f"sample a resolution of {sum(sizes)} taxa (Newick; the peer's is a Tree)",
            seconds(lambda: trees.samples(10_000, seed=1)),
            "tskit",
            seconds(lambda: (split(tree) for _ in range(200))),
        )

    compare([7, 5])
    compare([10] * 10)


if __name__ == "__main__":
    spanning()
    resolutions()
