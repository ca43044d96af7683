"""What a method tells the planner about its work.

A method's *plan* is a generator. Before each step it yields what it knows of that step's cost, and
waits until no other method is cheaper. It is resumed with the seconds that it has to beat, which
may cut a count short. It returns the answer, or raises ``LimitError`` to give way:

    def plan(question):
        yield survey(seconds_to_list_the_terms)
        terms = list_the_terms(question)
        yield work(len(terms) * rates.TERM)
        return add(terms)
"""

from collections.abc import Generator
from enum import Enum
from typing import NamedTuple, TypeVar

Answer = TypeVar("Answer")

# A survey may be in vain, so it has to be this many times as quick as the best known method.
_SURVEY_WEIGHT = 4


class Kind(Enum):
    """What is known of a step. The value completes "it would take" in a message."""

    SURVEY = "at least"
    WORK = "about"
    TRIAL = "upwards of"


class Step(NamedTuple):
    """The seconds that are checked against the limit, and the price by which steps are ordered."""

    kind: Kind
    seconds: float
    price: float


Plan = Generator[Step, float, Answer]


def survey(seconds: float, least: float = 0) -> Step:
    """A step that counts the work to come, which is known to take ``least`` seconds or more."""
    return Step(Kind.SURVEY, seconds + least, _SURVEY_WEIGHT * seconds + least)


def work(seconds: float, set_up: float = 0) -> Step:
    """All the remaining work, which has been counted. A set-up is not held against the limit."""
    return Step(Kind.WORK, seconds, seconds + set_up)


def trial(least: float) -> Step:
    """Work that cannot be counted beforehand, and takes ``least`` seconds or more."""
    return Step(Kind.TRIAL, least, least)
