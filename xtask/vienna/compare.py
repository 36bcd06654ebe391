"""Time Arborank beside ViennaRNA on the same random sequences, and check that they agree.

usage: compare.py PATH/TO/arborank

All times are CPU time on one thread, the least of three runs. Arborank's are those of its whole
process, with its tables and its printing. ViennaRNA's are those of one call, with no pair
probabilities and no sorting. Its tree edit distances take long, so they are timed in one run.
"""

import math
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import RNA

ARBORANK = sys.argv[1]
SAMPLES = 200_000
PEER_SAMPLES = 5_000
# In units of 10 cal/mol: wide enough for every structure of 30 bases.
EVERY_ENERGY = 100_000


def sequence(bases: int) -> str:
    return "".join(random.Random(2).choices("ACGU", k=bases))


def cpu_seconds() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def timed(job: Callable[[], object]) -> float:
    def once() -> float:
        start = cpu_seconds()
        job()
        return cpu_seconds() - start

    return min(once() for _ in range(3))


def command(verb: str, bases: int, *flags: str) -> list[str]:
    return [ARBORANK, verb, "rna", "--sequence", sequence(bases), "--threads", "1", *flags]


def ours(verb: str, bases: int, *flags: str) -> float:
    words = command(verb, bases, *flags)
    return timed(lambda: subprocess.run(words, stdout=subprocess.DEVNULL, check=True))


def printed(verb: str, bases: int) -> list[str]:
    return subprocess.check_output(command(verb, bases), text=True).split()


def compound(bases: int, flat: bool) -> RNA.fold_compound:
    """With `flat`, every structure weighs nearly 1, so the partition function is a count."""
    model = RNA.md(uniq_ML=1, compute_bpp=0)
    model.betaScale = 1e9 if flat else 1
    fold, weights = RNA.fold_compound(sequence(bases), model), RNA.exp_param(model)
    if flat:
        # Keeps the sums within the range of a double: the count grows by about 1.8 a base.
        fold.exp_params_rescale(-weights.kT / 1000 * bases * math.log(1.7))
    return fold


def row(job: str, peer: float, own: float, target: float | None) -> bool:
    met = target is None or peer / own >= target
    verdict = "" if target is None else f"{target:>6g}  {'met' if met else 'MISSED'}"
    print(f"{job:<42}{peer:>10.3g} s{own:>10.3g} s{peer / own:>8.1f}  {verdict}", flush=True)
    return met


def counting() -> bool:
    fold = compound(1000, flat=True)
    logarithm = -fold.pf()[1] / (fold.exp_params.kT / 1000)
    exact = math.log(int(printed("count", 1000)[0]))
    # ViennaRNA leaves out interior loops of more than 30 bases, so it counts a little less.
    if not 0.99 * exact < logarithm < exact + 1e-3:
        sys.exit(f"the logarithm of the count is {exact}, but ViennaRNA has {logarithm}")
    return row("count, 1000 bases", timed(fold.pf), ours("count", 1000), 1)


def listing() -> bool:
    fold, structures = compound(30, flat=False), printed("list", 30)
    if sorted(structures) != sorted(found.structure for found in fold.subopt(EVERY_ENERGY, 0)):
        sys.exit("the structures of 30 bases differ from those of subopt")
    with open(os.devnull, "w") as nowhere:
        peer = timed(lambda: fold.subopt(EVERY_ENERGY, 0, nowhere))
    each = len(structures)
    return row(f"list, 30 bases, each of {each}", peer / each, ours("list", 30) / each, 50)


def sampling() -> bool:
    def peer(flat: bool) -> float:
        fold = compound(500, flat)
        fold.pf()
        if len(fold.pbacktrack(PEER_SAMPLES)) != PEER_SAMPLES:
            sys.exit("pbacktrack gave too few structures")
        return timed(lambda: fold.pbacktrack(PEER_SAMPLES)) / PEER_SAMPLES

    own = ours("sample", 500, "--samples", str(SAMPLES), "--seed", "1") / SAMPLES
    met = row("sample, 500 bases, each", peer(flat=True), own, 5)
    row("  beside Boltzmann samples, not uniform", peer(flat=False), own, None)
    return met


def folds(bases: int, count: int, seed: int, *flags: str) -> list[str]:
    words = ["sample", "rna", "-n", str(bases), "--samples", str(count), "--seed", str(seed)]
    return subprocess.check_output([ARBORANK, *words, *flags], text=True).split()


def peer_edit_distance(first: str, second: str) -> int:
    trees = [RNA.make_tree(RNA.expand_Full(structure)) for structure in (first, second)]
    distance = int(RNA.tree_edit_distance(*trees))
    for tree in trees:
        RNA.free_tree(tree)
    return distance


def edit_distances(firsts: list[str], seconds: list[str]) -> tuple[float, float]:
    """ViennaRNA's time and Arborank's for one pair, once they agree on all."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, name) for name in ("first", "second")]
        for path, structures in zip(paths, (firsts, seconds), strict=True):
            path.write_text("\n".join(structures))
        words = [ARBORANK, "compare", *map(str, paths), "--metric", "tree-edit", "--threads", "1"]
        start = cpu_seconds()
        theirs = list(map(peer_edit_distance, firsts, seconds))
        peer = cpu_seconds() - start
        if theirs != list(map(int, subprocess.check_output(words).split())):
            sys.exit("the tree edit distances differ from those of ViennaRNA")
        own = timed(lambda: subprocess.run(words, stdout=subprocess.DEVNULL, check=True))
    return peer / len(firsts), own / len(firsts)


def comparing() -> bool:
    mixed = [fold for bases in range(1, 101) for fold in folds(bases, 200, 1, "--min-hairpin", "0")]
    random.Random(2).shuffle(mixed)
    edit_distances(mixed[:10_000], mixed[10_000:])
    met = []
    for bases, count, target in ((120, 2000, 10), (1500, 10, 20)):
        sides = (folds(bases, count, seed, "--no-lonely-pairs") for seed in (1, 2))
        met.append(row(f"tree edit distance, {bases} bases, each", *edit_distances(*sides), target))
    return all(met)


print(f"{'job':<42}{'ViennaRNA':>12}{'Arborank':>12}{'ratio':>8}  target")
sys.exit(not all([counting(), listing(), sampling(), comparing()]))
