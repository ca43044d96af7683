"""Running the floating-point solver HiGHS, so that it can be stopped and Python can exit."""

import atexit
import os
import threading
from contextlib import nullcontext
from typing import Any

from ehrhart_cg.planning import clock

_FIRST_SLICE_SECONDS = 0.01
_LONGEST_SLICE_SECONDS = 0.5
_TOTAL_SECONDS = 300

# HiGHS aborts the process if it returns into an interpreter that is exiting. Python waits for
# other threads, but not for daemons. So these hold a lock during a slice, and the exit takes it.
_daemon_slice = threading.RLock()


def new_solver() -> Any:
    """A solver that prints nothing."""
    import highspy

    solver = highspy.Highs()
    solver.silent()
    return solver


def new_simplex_solver() -> Any:
    """A solver whose bases are those of the programme as it is given."""
    solver = new_solver()
    solver.setOptionValue("solver", "simplex")
    solver.setOptionValue("presolve", "off")
    return solver


def run(solver: Any) -> None:
    """Solve in slices of growing length, between which the clock and Ctrl-C are seen.

    After some minutes it gives up, and leaves the solver at the basis that it has reached.
    """
    import highspy

    seconds = _FIRST_SLICE_SECONDS
    while solver.getRunTime() < _TOTAL_SECONDS:
        clock.check()
        solver.setOptionValue("time_limit", solver.getRunTime() + seconds)
        with _daemon_slice if threading.current_thread().daemon else nullcontext():
            solver.run()
        if solver.getModelStatus() != highspy.HighsModelStatus.kTimeLimit:
            return
        seconds = min(2 * seconds, _LONGEST_SLICE_SECONDS)


@atexit.register
def _keep_daemons_out() -> None:
    _daemon_slice.acquire()


def _forget_daemons() -> None:
    """A forked child has none of its parent's threads, though one of them may hold the lock."""
    global _daemon_slice
    _daemon_slice = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_daemons)
