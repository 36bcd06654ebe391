"""No program crashes or hangs, whatever it does with threads, signals, forks and memory."""

import os
import signal
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it needs fork and /proc")
programs = pytest.importorskip("programs")


def run(*arguments):
    command = [sys.executable, "-X", "dev", programs.__file__, *map(str, arguments)]
    # A program that hangs may have a child that hangs too.
    with subprocess.Popen(command, stderr=subprocess.PIPE, start_new_session=True) as process:
        try:
            _, errors = process.communicate(timeout=600)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            raise
    assert process.returncode == 0, errors.decode()
    assert b"panicked" not in errors


@pytest.mark.parametrize("name", programs.PROGRAMS)
def test_the_program_ends_well(name):
    run(name)


@pytest.mark.skipif("ARBORANK_DEEP" not in os.environ, reason="`cargo xtask deep` runs it")
@pytest.mark.parametrize("seed", range(2, 8))
def test_the_stress_holds_for_longer(seed):
    run("threads_signals_and_forks_at_once", seed, 100)
