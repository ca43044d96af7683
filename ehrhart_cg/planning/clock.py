"""Budgets of time, which long work watches.

A loop in Python calls ``check`` every few milliseconds, and the kernel calls it by itself. When a
budget is spent, ``check`` asks the budget's owner, who grants more time or raises an exception.
Each thread has its own budgets.
"""

import math
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

from ehrhart_cg import limits
from ehrhart_cg._kernel import alarms
from ehrhart_cg.errors import LimitError


class Stopped(BaseException):
    """Another thread has called this thread's work off."""


class Budget:
    """A context whose work may take so many seconds.

    Then ``overtime`` is told what fraction of the kernel's current job is done, if that is known.
    It returns further seconds, or raises to end the work. It may do long work of its own, which
    only the budgets outside this one watch.
    """

    __slots__ = ("deadline", "overtime")

    def __init__(self, seconds: float, overtime: Callable[[float | None], float]) -> None:
        self.deadline = now() + seconds
        self.overtime = overtime

    def __enter__(self) -> None:
        _watch([*_thread.budgets, self])

    def __exit__(self, *exception: object) -> None:
        _watch(_thread.budgets[:-1])


class _ThreadState(threading.local):
    def __init__(self) -> None:
        self.budgets: list[Budget] = []  # the outermost first
        self.deadline = math.inf  # the earliest of theirs
        self.paused_seconds = 0.0
        self.stop: threading.Event | None = None


_thread = _ThreadState()


def now() -> float:
    """The seconds on this thread's clock, which stands still during a pause."""
    return monotonic() - _thread.paused_seconds


def check(done: int = 0, total: int = 0) -> None:
    """Deal with each budget that is spent. The kernel adds how far its job is."""
    if _thread.stop is not None and _thread.stop.is_set():
        raise Stopped
    if now() < _thread.deadline:
        return
    fraction = min(done + 1, total) / total if total else None
    budgets = _thread.budgets
    try:
        for depth, budget in enumerate(budgets):
            if now() >= budget.deadline:
                _watch(budgets[:depth])
                granted = budget.overtime(fraction)
                budget.deadline = now() + granted
    finally:
        _watch(budgets)


def limited(work: str) -> Budget:
    """A context that ends its work with a ``LimitError`` at the limit on seconds."""

    def refuse(fraction: float | None) -> float:
        raise out_of_time(work)

    return Budget(limit_seconds(), refuse)


def limit_seconds() -> float:
    """The limit on seconds as a float. The user's integer may be too long to be one."""
    return float(min(limits.SECONDS.value, 10**300))


def out_of_time(work: str) -> LimitError:
    """The error for work that was still going on at the limit on seconds."""
    return limits.SECONDS.reached(f"{work} was stopped")


@contextmanager
def paused() -> Iterator[None]:
    """A context that no budget is charged for. It suits work that is done once and then kept."""
    budgets = _thread.budgets
    start = now()
    _watch([])
    try:
        yield
    finally:
        _thread.paused_seconds += now() - start
        _watch(budgets)


def stop_at(event: threading.Event) -> None:
    """From now on, end this thread's long work with ``Stopped`` once the event is set."""
    _thread.stop = event


def _watch(budgets: list[Budget]) -> None:
    _thread.budgets = budgets
    _thread.deadline = min([budget.deadline for budget in budgets]) if budgets else math.inf
    alarms.set_alarm(_thread.deadline - now())


alarms.set_hook(check)
