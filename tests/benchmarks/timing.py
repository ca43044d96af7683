"""Clocks, the yardstick, and the lines of a benchmark's report."""

import multiprocessing
import os
import time
from contextlib import contextmanager
from functools import cache
from statistics import median
from unittest import mock

from ehrhart_cg.cones.tensor import parameters, tensor_cone
from ehrhart_cg.lie.groups import read_group
from tests import peers

YARDSTICK_TRIPLE = ((13, 20, 10, 14), (10, 20, 13, 20), (5, 11, 15, 18))


def once(work):
    """The result of one call, and its wall time in seconds."""
    start = time.perf_counter()
    result = work()
    return result, time.perf_counter() - start


def timed(work, budget=0.3):
    """The result and the median time of the calls that fit in the budget; at least one is made."""
    times = []
    while sum(times) < budget and len(times) < 2000:
        result, seconds = once(work)
        times.append(seconds)
    return result, median(times)


@contextmanager
def one_thread():
    with mock.patch.dict(os.environ, EHRHART_CG_THREADS="1"):
        yield


def polytope_rows(group, triple):
    """The hive or BZ polytope of a triple on the root lattice, as the peers get it."""
    (system,) = read_group(group).factors
    return tensor_cone(system).at(parameters(system, tuple(map(tuple, triple))))


@cache
def yardstick():
    """Y: barvinok's time for the D4 coefficient 41336415, in this run."""
    rows = polytope_rows("D4", YARDSTICK_TRIPLE)
    value, seconds = timed(lambda: peers.barvinok_count(rows), budget=5)
    assert value == 41336415
    return seconds


def duration(seconds):
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e6:.3g} µs"


def report_ratio(work, ours, peer, theirs):
    """Print our time beside a peer's, and return how many times as fast we are."""
    ratio = theirs / ours
    shown = f"{ratio:,.0f}" if ratio >= 100 else f"{ratio:.3g}"
    print(f"{work:<52}{duration(ours):>10}   {peer} {duration(theirs)}, ratio {shown}", flush=True)
    return ratio


def report_yardsticks(work, ours):
    print(f"{work:<52}{duration(ours):>10}   {ours / yardstick():.3g} Y", flush=True)


def capped(peer, rows, seconds):
    """The peer's answer and its own time, from a process that is stopped after the seconds."""
    with multiprocessing.get_context("fork").Pool(1) as pool:
        pool.apply(peer, ([(0, 1), (1, -1)],))  # imports it
        try:
            return pool.apply_async(_measured, (peer, rows)).get(seconds)
        except multiprocessing.TimeoutError:
            return None


def _measured(peer, rows):
    return once(lambda: peer(rows))
