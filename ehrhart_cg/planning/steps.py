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

from ehrhart_cg.errors import LimitError

Answer = TypeVar("Answer")

# A survey may be in vain, so it has to be this many times as quick as the best known method.
SURVEY_WEIGHT = 2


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
    least: float = 0  # the part of the seconds that comes after this step
    repeats: float = 1  # the rest of the plan is as much work as so many such steps
    shared: object = None  # names work that several plans need, and that is done for all at once


Plan = Generator[Step, float, Answer]


def survey(
    seconds: float,
    least: float = 0,
    set_up: float = 0,
    likely: float = 0,
    *,
    may_be_in_vain: bool = True,
) -> Step:
    """A step that counts the work to come, which is known to take ``least`` seconds or more.

    What is only ``likely`` to come on top of that makes the step wait, but never refuses it.
    Its own seconds weigh more than those of work, if it ``may_be_in_vain``.
    """
    weight = SURVEY_WEIGHT if may_be_in_vain else 1
    price = weight * seconds + least + set_up + likely
    return Step(Kind.SURVEY, seconds + least, price, least)


def work(seconds: float, set_up: float = 0) -> Step:
    """All the remaining work, which has been counted. A set-up is not held against the limit."""
    return Step(Kind.WORK, seconds, seconds + set_up)


def trial(least: float, repeats: float = 1) -> Step:
    """Work that cannot be counted beforehand, and takes ``least`` seconds or more."""
    return Step(Kind.TRIAL, least, least, repeats=repeats)


def repeated(plan: Plan[Answer], repeats: float) -> Plan[Answer]:
    """A plan for one part of some work, priced as the whole, which is so many times as long."""
    try:
        step = next(plan)
        while True:
            seconds, price = repeats * step.seconds, repeats * step.price
            to_beat = yield Step(step.kind, seconds, price, 0, repeats, step.shared)
            step = plan.send(to_beat / repeats)
    except StopIteration as end:
        answer: Answer = end.value
        return answer


def if_cheap(plan: Plan[Answer], seconds: float) -> Answer | None:
    """The answer of a plan that counts its work, or None if that is more than the seconds.

    No clock is read, so the outcome is the same on every machine.
    """
    try:
        step = next(plan)
        while step.seconds <= seconds:
            step = plan.send(seconds)
    except StopIteration as end:
        answer: Answer = end.value
        return answer
    except LimitError:
        pass
    return None


def as_seconds(units: int, rate: float) -> float:
    """The seconds for a count of units, which may be too long an integer for a float."""
    return min(units, 10**200) * rate
