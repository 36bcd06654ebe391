"""Ctrl-C, threads, forks and the command."""

import io
import multiprocessing
import os
import random
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import arborank


def hard_matrix():
    rng = random.Random(1)
    return "".join(f">t{i}\n{''.join(rng.choices('ACGT', k=200))}\n" for i in range(60))


def thread_count():
    return len(os.listdir("/proc/self/task"))


@pytest.mark.skipif(sys.platform != "linux", reason="it counts threads in /proc")
@pytest.mark.parametrize(
    "work",
    [
        lambda: arborank.parsimony(io.StringIO(hard_matrix())),
        lambda: arborank.rna(sequence="GACU" * 2500).count(),
        lambda: arborank.dyck(10_000_000)[1],
        lambda: arborank.dyck(5000).samples(10**6),
        lambda: max(arborank.dyck(40)),
    ],
)
def test_ctrl_c_stops_work_of_minutes_and_leaves_no_thread(work):
    # The timer's thread can only send the signal if the work lets other threads run.
    before, timer = thread_count(), threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        work()
    timer.join()
    # The system lists a thread for a moment after it has been joined.
    deadline = time.monotonic() + 60
    while thread_count() > before and time.monotonic() < deadline:
        time.sleep(0.01)
    assert thread_count() == before
    assert arborank.dyck(3).count() == 5


def in_child(family):
    best = arborank.parsimony(io.StringIO(">a\nAA\n>b\nAA\n>c\nGG\n>d\nGG\n"))
    return list(family), best.score


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods())
def test_work_goes_on_in_another_process(start):
    family = arborank.rna(sequence="GGGAAAUCC" * 25)[10**9 : 10**9 + 5]
    expected = in_child(family)
    with multiprocessing.get_context(start).Pool(1) as pool:
        assert pool.apply_async(in_child, (family,)).get(120) == expected


def test_the_package_gives_the_command():
    command = Path(sys.executable).with_name("arborank")
    done = subprocess.run(
        [command, "rank", "dyck"], input="uudd\nudd\n", capture_output=True, text=True, check=False
    )
    assert (done.stdout, done.returncode) == ("1\n", 1)
    assert "line 2, column 3" in done.stderr
