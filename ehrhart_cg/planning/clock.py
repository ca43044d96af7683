"""Budgets of time, which long work watches.

A loop in Python calls ``check`` every few milliseconds, and the kernel calls it by itself. When a
budget is spent, ``check`` asks the budget's owner, who grants more time or raises an exception.
Each thread has its own budgets. They run on its processor time, so that a busy or sleeping
machine changes no choice and causes no refusal.
"""

import math
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic, thread_time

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

    __slots__ = ("alarm", "deadline", "overtime")

    def __init__(self, seconds: float, overtime: Callable[[float | None], float]) -> None:
        self.overtime = overtime
        self.grant(seconds)

    def grant(self, seconds: float) -> None:
        """Let the work go on for so many seconds from now."""
        self.deadline = now() + seconds
        self.alarm = monotonic() + seconds  # this clock is quicker to read, and never slower

    def __enter__(self) -> None:
        _watch([*_thread.budgets, self])

    def __exit__(self, *exception: object) -> None:
        _watch(_thread.budgets[:-1])


class _ThreadState(threading.local):
    def __init__(self) -> None:
        self.budgets: list[Budget] = []  # the outermost first
        self.alarm = math.inf  # the earliest of theirs
        self.paused_seconds = 0.0
        self.stop: threading.Event | None = None


_thread = _ThreadState()


def now() -> float:
    """The seconds on this thread's clock, which stands still during a pause."""
    return thread_time() - _thread.paused_seconds


def check(done: int = 0, total: int = 0) -> None:
    """Deal with each budget that is spent. The kernel adds how far its job is."""
    if _thread.stop is not None and _thread.stop.is_set():
        raise Stopped
    if monotonic() < _thread.alarm:
        return
    fraction = min(done + 1, total) / total if total else None
    budgets = _thread.budgets
    try:
        for depth, budget in enumerate(budgets):
            seconds_left = budget.deadline - now()
            if seconds_left <= 0:
                _watch(budgets[:depth])
                seconds_left = budget.overtime(fraction)
            budget.grant(seconds_left)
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


def charge(seconds: float) -> None:
    """Count against this thread's budgets the time for which another process has worked for it."""
    _thread.paused_seconds -= seconds


def stop_at(event: threading.Event) -> None:
    """From now on, end this thread's long work with ``Stopped`` once the event is set."""
    _thread.stop = event


def _watch(budgets: list[Budget]) -> None:
    _thread.budgets = budgets
    _thread.alarm = min([budget.alarm for budget in budgets]) if budgets else math.inf
    alarms.set_alarm(_thread.alarm - monotonic())


alarms.set_hook(check)
