"""Threads as workers, which is what they are off Linux."""

import subprocess
import sys
import threading

import pytest

import ehrhart_cg as cg
from ehrhart_cg.conjectures.sweeps import running, workers
from ehrhart_cg.planning import clock
from tests.terminal import ROOT


@pytest.fixture(autouse=True)
def two_threads(monkeypatch):
    monkeypatch.setenv("EHRHART_CG_THREADS", "2")
    monkeypatch.setattr(workers, "_can_fork", lambda: False)


def test_ctrl_c_cancels_the_queued_tasks_and_stops_the_running_ones():
    both_running = threading.Barrier(3, timeout=60)
    futures = []

    def endless():
        both_running.wait()
        while True:
            clock.check()

    def interrupted():
        with workers.local() as crew:
            futures.extend(crew.submit(endless) for _ in range(6))
            both_running.wait()
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        interrupted()
    assert [type(future.exception()) for future in futures[:2]] == [clock.Stopped] * 2
    assert all(future.cancelled() for future in futures[2:])


def test_a_task_of_short_calls_stops_too():
    endless = running.plan("A2", 1000, 10**11)
    started = threading.Event()

    def task():
        started.set()
        running.examine(endless, 0, endless.positions)

    with workers.local() as crew:
        future = crew.submit(task)
        assert started.wait(60)
    assert isinstance(future.exception(), clock.Stopped)


def test_threads_find_what_one_worker_finds(monkeypatch):
    by_threads = cg.sweep("G2", max_label=2)
    monkeypatch.setenv("EHRHART_CG_THREADS", "1")
    assert by_threads == cg.sweep("G2", max_label=2)


# Ctrl-C comes half a second after the workers have started.
INTERRUPTED_COMMAND = """
import os, signal, sys, threading
from ehrhart_cg.cli import main
from ehrhart_cg.conjectures.sweeps import workers

def never():
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    return False

workers._can_fork = never
sys.exit(main(sys.argv[1:]))
"""
SLOW_ROWS = "".join(f"B4,20 30 40 {n},21 31 41 {n},22 32 42 50\n" for n in range(50, 2050))


@pytest.mark.parametrize(
    ("words", "rows"),
    [
        ("sweep C5 --max-label 1000000 --samples 1000 --zero-percent 0", ""),
        ("batch --stretch --method formula", "group,lambda,mu,nu\n" + SLOW_ROWS),
    ],
    ids=["sweep", "batch"],
)
def test_a_command_with_much_work_left_ends_at_ctrl_c(words, rows):
    command = [sys.executable, "-c", INTERRUPTED_COMMAND, *words.split()]
    done = subprocess.run(command, cwd=ROOT, input=rows, capture_output=True, text=True, timeout=90)
    assert (done.returncode, done.stderr) == (130, "ehrhart-cg: interrupted\n")
