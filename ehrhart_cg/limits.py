"""The stated limits and the number of threads. An environment variable changes each."""

import math
import os
import sys
from typing import NamedTuple

from ehrhart_cg.errors import InputError, LimitError
from ehrhart_cg.integers import brief, from_decimal

_LARGEST_FLOAT = sys.float_info.max


class Limit(NamedTuple):
    """A bound on the work that is attempted, raised by setting ``variable``."""

    variable: str
    default: int
    unit: str

    @property
    def value(self) -> int:
        return _setting(self.variable) or self.default

    def check(self, amount: float, subject: str) -> None:
        """Refuse an amount past the limit. ``subject`` is a phrase that the amount completes."""
        if amount > self.value:
            raise self.passed(amount, subject)

    def passed(self, amount: float, subject: str) -> LimitError:
        """The error for an amount that is past the limit."""
        shown = f"{amount:.3g}" if isinstance(amount, float) else brief(amount)
        error = LimitError(
            f"{subject} {shown} {self.unit}, past the limit of {self.value:,}; "
            f"set {self.variable} to raise it"
        )
        error.excess = min(amount, _LARGEST_FLOAT) / min(self.value, _LARGEST_FLOAT)
        return error

    def reached(self, subject: str) -> LimitError:
        """The error for work that has come to the limit, and whose whole amount is unknown."""
        return LimitError(
            f"{subject} at the limit of {self.value:,} {self.unit}; set {self.variable} to raise it"
        )


RANK = Limit("EHRHART_CG_MAX_RANK", 200, "nodes")
DIGITS = Limit("EHRHART_CG_MAX_DIGITS", 10_000, "digits")
SECONDS = Limit("EHRHART_CG_MAX_SECONDS", 3_600, "seconds")
TERMS = Limit("EHRHART_CG_MAX_TERMS", 20_000_000, "terms")
MEMORY = Limit("EHRHART_CG_MAX_MEMORY", 4_000, "megabytes")
PERIOD = Limit("EHRHART_CG_MAX_PERIOD", 100_000, "constituents")
DIMENSION = Limit("EHRHART_CG_MAX_DIMENSION", 2_000, "coordinates")
ROWS = Limit("EHRHART_CG_MAX_ROWS", 100_000, "rows")
LINE_LENGTH = Limit("EHRHART_CG_MAX_LINE_LENGTH", 10_000_000, "characters")


def check_digits(number: int, name: str) -> None:
    """Refuse an integer of the user's that has too many digits."""
    if number.bit_length() > 64:
        estimate = int((number.bit_length() - 1) * math.log10(2)) + 1
        near = estimate == DIGITS.value and abs(number) >= 10**estimate
        DIGITS.check(estimate + near, f"{name} has at least")


def threads() -> int:
    """The number of threads for parallel work: every core that the process may use."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(_setting("EHRHART_CG_THREADS") or cores or 1, 1024)


def _setting(variable: str) -> int | None:
    text = os.environ.get(variable, "").strip()
    if not text:
        return None
    if not (text.isascii() and text.isdigit() and text.strip("0")):
        raise InputError(f"{variable} is {brief(text)}, but it must be a positive integer")
    return from_decimal(text)
