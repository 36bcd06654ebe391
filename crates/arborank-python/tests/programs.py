"""Programs that could crash or hang. `test_hazards.py` runs each in a process of its own."""

import contextlib
import io
import itertools
import os
import random
import resource
import signal
import sys
import tempfile
import threading
import time
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import arborank

PROGRAMS = {}


def program(function):
    PROGRAMS[function.__name__] = function
    return function


class AlarmError(Exception):
    pass


def raise_in_the_package(_, frame):
    """Interrupt a call into the package, and never the test's own bookkeeping."""
    if frame.f_code is take.__code__ or frame.f_globals.get("__package__") == "arborank":
        raise AlarmError


def take(iterator, into, count=None):
    # This loop is in C, so no signal comes between making an item and keeping it.
    into.extend(itertools.islice(iterator, count))


@contextlib.contextmanager
def alarms(every, handler=raise_in_the_package):
    signal.signal(signal.SIGALRM, handler)
    signal.setitimer(signal.ITIMER_REAL, every, every)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


def interrupted(work):
    with alarms(0.05), pytest.raises(AlarmError):
        work()


def in_a_child(check):
    if not (child := os.fork()):
        try:
            os._exit(0 if check() else 1)
        finally:
            os._exit(2)
    assert os.waitpid(child, 0)[1] == 0


def shared_by_threads(iterator):
    with ThreadPoolExecutor(4) as pool:
        return list(itertools.chain(*pool.map(list, [iterator] * 4)))


def leave(megabytes):
    """Limit the process to what it has now, and this much more."""
    with open("/proc/self/statm") as sizes:
        now = int(sizes.read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (now + (megabytes << 20), resource.RLIM_INFINITY))


@program
def threads_share_any_iterator():
    sys.setswitchinterval(1e-5)
    words, text = arborank.dyck(10), "(...)\n" * 3000
    for _ in range(10):
        assert sorted(shared_by_threads(iter(words))) == list(words)
        assert sorted(shared_by_threads(iter(words[::7]))) == list(words[::7])
        assert sum(map(len, shared_by_threads(words.blocks(99)))) == len(words)
        assert len(shared_by_threads(arborank.stream(io.StringIO(text)))) == 3000


@program
def an_iterator_outlives_a_chain_that_drops_it():
    sys.setswitchinterval(1e-5)
    for _ in range(300):
        assert len(shared_by_threads(itertools.chain(arborank.dyck(600)[:40]))) <= 40


@program
def an_interrupted_iterator_loses_nothing():
    slow, long = arborank.permutations(3000), arborank.partitions(30_000)
    for make in (
        lambda: iter(arborank.dyck(13)),
        lambda: iter(slow[5 :: 10**900][:60]),
        lambda: iter(arborank.dyck(30)[10**9 : 10**9 + 500_000]),
        # It is past the limit of its ranks, so a lost cursor is not found again by one.
        lambda: iter(long),
        lambda: arborank.dyck(14)[3::5][:400_000].blocks(100_000),
        lambda: arborank.dyck(14).blocks(900_000),
    ):
        most = 500 if isinstance(first := next(make()), tuple) and len(first) > 9000 else 10**6
        iterator, taken, failures = make(), [], 0
        expected = list(itertools.islice(make(), most))
        while len(taken) < len(expected):
            # Each try gets longer, so that the slowest block is made at last.
            with contextlib.suppress(AlarmError), alarms(0.002 * 1.2**failures):
                take(iterator, taken, len(expected) - len(taken))
            failures += 1
        assert (
            all(map(np.array_equal, taken, expected))
            if isinstance(first, np.ndarray)
            else taken == expected
        )
        assert len(expected) == most or next(iterator, None) is None


@program
def a_handler_may_use_what_it_interrupts():
    trees, answers = arborank.free(500), []

    def handler(*_):
        signal.setitimer(signal.ITIMER_REAL, 0)
        answers.append(trees[5])
        with pytest.raises(RuntimeError, match="already running"):
            next(members)

    members = iter(trees[5::2])
    with alarms(0.01, handler):
        assert [next(members)] == answers


@program
def a_wait_for_another_thread_can_be_interrupted():
    family = arborank.rna(sequence="GACU" * 1000)
    threading.Thread(target=lambda: family[5], daemon=True).start()
    time.sleep(0.2)
    interrupted(lambda: family[7])


@program
def a_wait_for_a_pipe_can_be_interrupted():
    idle, full = os.pipe(), os.pipe()
    named = os.path.join(tempfile.mkdtemp(), "pipe")
    os.mkfifo(named)
    os.dup2(idle[0], 0)
    many = itertools.repeat(arborank.Structure("." * 9999))
    for path in (f"/dev/fd/{idle[0]}", "-", named):
        interrupted(lambda path=path: arborank.read(path))
    for path in (f"/dev/fd/{full[1]}", named):
        interrupted(lambda path=path: arborank.write(many, path, to="dot-bracket"))
    os.remove(named)
    os.rmdir(os.path.dirname(named))


@program
def a_stream_that_was_cut_short_does_not_end_in_silence():
    idle, feed = os.pipe()
    os.write(feed, b"ud\n")
    records = arborank.stream(f"/dev/fd/{idle}", source="dyck")
    interrupted(lambda: take(records, []))
    os.close(feed)
    with pytest.raises(RuntimeError, match="open the file again"):
        next(records)


@program
def a_child_does_not_wait_for_a_thread_that_it_lacks():
    for family in (arborank.free(700), arborank.rna(sequence="GACU" * 200)):
        members = iter(family[5::2])
        thread = threading.Thread(target=next, args=[members])
        thread.start()
        time.sleep(0.02)
        in_a_child(lambda family=family, members=members: next(members) in (family[5], family[7]))
        thread.join()


@program
def the_interpreter_ends_beside_a_busy_thread():
    threading.Thread(target=lambda: arborank.free(2000)[5], daemon=True).start()
    threading.Thread(target=lambda: max(arborank.dyck(40)), daemon=True).start()
    time.sleep(0.2)


@program
def what_does_not_fit_is_a_memory_error():
    leave(300)
    assert next(arborank.permutations(10_000).blocks()).shape[1] == 10_000
    assert len(next(arborank.dyck(3).blocks(10**15))) == 5
    for work in (
        lambda: next(arborank.permutations(10_000).blocks(65536)),
        lambda: next(arborank.dyck(500).blocks(10**6)),
        lambda: arborank.permutations(1000).samples(10**6),
        lambda: arborank.dyck(30)[::2].samples(10**12),
        lambda: next(iter(arborank.permutations(2 * 10**8))),
        lambda: arborank.phylogeny(4 * 10**6, binary=True).sample(),
        lambda: arborank.dyck(50_000, order="a")[7],
        lambda: arborank.rna(100_000)[7],
        lambda: arborank.free(2000, max_degree=4).count(),
        lambda: arborank.Structure.from_pairs(10**8, []),
        lambda: arborank.read(io.StringIO(f"({',' * 9_000_000});")),
        lambda: arborank.convert("u" * 10**7 + "d" * 10**7, source="dyck", to="newick"),
        lambda: list(iter(arborank.permutations(300))),
        lambda: list(iter(arborank.dyck(30))),
    ):
        with pytest.raises(MemoryError):
            work()
        assert arborank.dyck(3).count() == 5


@program
def tables_of_earlier_sizes_make_room():
    leave(150)
    words = arborank.dyck(order="a")
    assert [words.rank("ud" * edges) for edges in range(20_000, 20_005)] == [0] * 5


@program
def threads_signals_and_forks_at_once(seed=1, rounds=12):
    rng = random.Random(int(seed))
    sys.setswitchinterval(1e-5)
    for _ in range(int(rounds)):
        make = rng.choice(
            [
                lambda n: arborank.free(n, max_degree=4),
                lambda n: arborank.dyck(n, order="a", format="newick"),
                lambda n: arborank.phylogeny(n),
                lambda n: arborank.rna(sequence="GCAU" * (n // 4)),
                lambda n: arborank.grammar(grammar="S -> '(' S ')' S |", n=2 * n),
                lambda n: arborank.permutations(n),
            ]
        )
        size, start, step = rng.randrange(40, 160), rng.randrange(9000), rng.choice([1, 1, -1, 3])
        expected = list(make(size)[start : start + 1500][::step])
        part = make(size)[start : start + 1500][::step]
        members, taken = iter(part), [[], [], []]
        threads = [threading.Thread(target=take, args=[members, into]) for into in taken[1:]]
        for thread in threads:
            thread.start()
        time.sleep(rng.random() / 200)
        in_a_child(lambda p=part, m=members, e=expected: set(m) <= set(e) and p.rank(e[9]) == 9)
        for tries in itertools.count():
            with contextlib.suppress(AlarmError), alarms(0.0005 * 1.3**tries):
                take(members, taken[0])
                break
        for thread in threads:
            thread.join()
        assert sorted(itertools.chain(*taken)) == sorted(expected)


if __name__ == "__main__":
    warnings.simplefilter("ignore", DeprecationWarning)
    PROGRAMS[sys.argv[1]](*sys.argv[2:])
