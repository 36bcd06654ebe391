"""Time the Python package beside the libraries that its users have today.

Both sides of a row make the same objects for the same consumer, in turns, and the best run counts.
"""

import itertools
import random
import time
from collections import deque
from collections.abc import Callable, Iterable

import more_itertools
import networkx as nx
import phylo2vec
from sage.all__sagemath_combinat import DyckWords, Partitions
from sympy.utilities.iterables import multiset_partitions

import arborank

Work = Callable[[], object]


def compare(job: str, items: int, ours: Work, peer: str, theirs: Work, runs: int = 7) -> None:
    best = [float("inf")] * 2
    for _, (side, work) in itertools.product(range(runs), enumerate([ours, theirs])):
        start = time.perf_counter()
        work()
        best[side] = min(best[side], time.perf_counter() - start)
    own, other = (f"{seconds / items * 1e9:,.1f} ns" for seconds in best)
    print(f"{job}: {own}; {peer} {other}; {best[1] / best[0]:.2f} times as fast", flush=True)


def visit(members: Iterable[object]) -> None:
    for _ in members:
        pass


def permutation_ranks(length: int, count: int) -> None:
    family, elements, rng = arborank.permutations(length), range(1, length + 1), random.Random(1)
    ranks = [rng.randrange(family.count()) for _ in range(count)]
    members = [family[rank] for rank in ranks]
    assert members[0] == more_itertools.nth_permutation(elements, length, ranks[0])
    compare(
        f"rank a permutation of {length}",
        count,
        lambda: [family.rank(member) for member in members],
        "more-itertools",
        lambda: [more_itertools.permutation_index(member, elements) for member in members],
    )
    compare(
        f"unrank a permutation of {length}",
        count,
        lambda: [family[rank] for rank in ranks],
        "more-itertools",
        lambda: [more_itertools.nth_permutation(elements, length, rank) for rank in ranks],
    )


def own_items() -> None:
    letters, word = tuple("abcdefghij"), tuple("mississippis")
    assert set(arborank.permutations(word[:7])) == set(
        more_itertools.distinct_permutations(word[:7])
    )
    compare(
        "iterate permutations of 10 strings",
        len(arborank.permutations(letters)),
        lambda: visit(arborank.permutations(letters)),
        "itertools",
        lambda: visit(itertools.permutations(letters)),
    )
    compare(
        "iterate distinct permutations of 12 strings",
        len(arborank.permutations(word)),
        lambda: visit(arborank.permutations(word)),
        "more-itertools",
        lambda: visit(more_itertools.distinct_permutations(word)),
    )
    theirs = {tuple(map(tuple, blocks)) for blocks in multiset_partitions(list(letters[:6]))}
    assert set(arborank.set_partitions(letters[:6])) == theirs
    compare(
        "iterate set partitions of 10 strings",
        len(arborank.set_partitions(letters)),
        lambda: visit(arborank.set_partitions(letters)),
        "SymPy",
        lambda: visit(multiset_partitions(list(letters))),
    )
    ours, peer = arborank.partitions(60, parts="2..12"), Partitions(60, min_part=2, max_part=12)
    assert set(ours) == {tuple(partition) for partition in peer}
    compare(
        "iterate partitions of 60 into parts from 2 to 12",
        len(ours),
        lambda: visit(arborank.partitions(60, parts="2..12")),
        "passagemath",
        lambda: visit(Partitions(60, min_part=2, max_part=12)),
        runs=3,
    )


def main() -> None:
    compare(
        "iterate Dyck words, n = 12",
        len(arborank.dyck(12)),
        lambda: visit(arborank.dyck(12)),
        "passagemath",
        lambda: visit(DyckWords(12)),
        runs=2,
    )
    compare(
        "iterate permutations of 10",
        len(arborank.permutations(10)),
        lambda: visit(arborank.permutations(10)),
        "itertools",
        lambda: visit(itertools.permutations(range(1, 11))),
    )
    compare(
        "blocks of Dyck words, n = 15",
        len(arborank.dyck(15)),
        lambda: deque(arborank.dyck(15).blocks(), maxlen=0),
        "our own iteration",
        lambda: visit(arborank.dyck(15)),
    )
    own_items()
    permutation_ranks(20, 20_000)
    permutation_ranks(10_000, 1)
    compare(
        "iterate free trees of 16 nodes (parent tuples; the peer's are graphs)",
        len(arborank.free(16)),
        lambda: visit(arborank.free(16)),
        "NetworkX",
        lambda: visit(nx.nonisomorphic_trees(16)),
        runs=3,
    )
    compare(
        "a random binary phylogeny of 100,000 leaves as Newick",
        1,
        lambda: arborank.phylogeny(100_000, binary=True).sample(),
        "phylo2vec",
        lambda: phylo2vec.to_newick(phylo2vec.sample_vector(100_000)),
    )


if __name__ == "__main__":
    main()
