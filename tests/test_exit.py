"""A program may end while a daemon thread of its own is at work in compiled code."""

import subprocess
import sys

import pytest

from tests.terminal import ROOT

# The interpreter lingers as it exits, so that the thread is sure to ask for the GIL meanwhile.
PROGRAM = """
import itertools, sys, threading, time
from fractions import Fraction
import ehrhart_cg as cg
from ehrhart_cg.integers import dot
from ehrhart_cg.planning import clock

class Lingering:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)

def spin(*_):
    while True:
        pass

def forever():
    while True:
        {work}

{before}
threading.Thread(target=forever, daemon=True).start()
time.sleep(0.3)
sys.lingering = Lingering()
sys.exit(7)
"""
B3 = "F = cg.formula('B3'); F(*[(2, 2, 2)] * 3)"
LONG_LABELS = "F.many([[(10**9999,) * 3] * 3] * 99)"
WORK = {
    "short calls": (B3, "F((9, 9, 8), (9, 9, 8), (9, 9, 8))"),
    "a long call": (B3, LONG_LABELS),
    "many threads": (B3, "F.many([[(98,) * 3] * 3] * 10**5)"),
    "the counter": (
        "P = cg.polytope('B4', *[(20, 30, 40, 50)] * 3); P.reduction",
        "P.count()",
    ),
    "a recurrence": ("cg.decompose", "cg.decompose('F4', (3, 3, 3, 3), (3, 3, 3, 3))"),
    "Python code in a poll": (B3, f"with clock.Budget(0.01, spin): {LONG_LABELS}"),
    "a generator in dot": ("", "dot(map(spin, [1]), [1])"),
    "fractions in dot": ("v = [Fraction(1, 3)] * 10**5", "dot(v, v)"),
    "HiGHS": (
        "import highspy; from ehrhart_cg.polyhedra.geometry.feasibility import proposed_order\n"
        "rows = [[pow(i, j + 2, 1009) - 504 for j in range(120)] for i in range(300)]",
        "proposed_order(rows)",
    ),
}


@pytest.mark.parametrize(("before", "work"), WORK.values(), ids=WORK)
def test_a_working_daemon_thread_leaves_the_exit_status_alone(before, work):
    program = PROGRAM.format(before=before, work=work)
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True, timeout=120
    )
    assert (done.returncode, done.stderr) == (7, "")
