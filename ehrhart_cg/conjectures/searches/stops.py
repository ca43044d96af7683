"""When a search ends. This is no part of its record, so a later run may go further."""

import math
import numbers
import re
from fractions import Fraction
from typing import NamedTuple

from ehrhart_cg.conjectures.sweeps.database import read_fraction
from ehrhart_cg.conjectures.sweeps.ranges import at_least
from ehrhart_cg.errors import InputError, InputTypeError
from ehrhart_cg.integers import as_rational, brief

DEFAULT_SECONDS = 60
_LONGEST_SECONDS = 10**12  # an integer past this may be too long for a float
_FRACTION = re.compile(r"[-+]?[0-9]+(/0*[1-9][0-9]*)?")


class Stop(NamedTuple):
    """The seconds of this run, the steps of all runs, and what would be enough to have found."""

    seconds: float
    steps: int | None
    value: Fraction | None
    at_counterexample: bool

    def is_met(self, least: Fraction | None, has_counterexample: bool) -> bool:
        if self.value is not None:
            return least is not None and least <= self.value
        return self.at_counterexample and has_counterexample


def read_stop(seconds: object, steps: object, until: object) -> Stop:
    """Check a user's arguments. Only a search without ``steps`` has a default time."""
    count = None if steps is None else at_least(0, steps, "steps")
    if seconds is None:
        seconds = DEFAULT_SECONDS if steps is None else math.inf
    at_counterexample = isinstance(until, str) and until == "counterexample"
    value = None if until is None or at_counterexample else _read_value(until)
    return Stop(_read_seconds(seconds), count, value, at_counterexample)


def _read_seconds(seconds: object) -> float:
    if isinstance(seconds, bool) or not isinstance(seconds, numbers.Real):
        raise InputTypeError(f"seconds is {brief(seconds)}, but it must be a number")
    if seconds < 0 or seconds != seconds:  # only NaN differs from itself
        raise InputError(f"seconds is {brief(seconds)}, but it must be at least 0")
    return float(seconds) if seconds < _LONGEST_SECONDS else math.inf


def _read_value(until: object) -> Fraction:
    if isinstance(until, float) and math.isfinite(until):
        return Fraction(until)
    if not isinstance(until, str):
        return Fraction(as_rational(until, "until"))
    if not _FRACTION.fullmatch(until.strip()):
        raise InputError(
            f'until is {brief(until)}, but it must be a fraction such as 1/4, or "counterexample"'
        )
    return read_fraction(until.strip())
