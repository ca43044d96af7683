"""The table of rates, measured on one core beside what ``planning/rates.py`` says.

Each step of a plan is some units of each kind, which rates that carry their names reveal. The
rates that fit the steps' measured times best, in proportion, are found by least squares.
"""

import math
import tempfile
import time
from functools import partial
from statistics import quantiles
from unittest import mock

import numpy as np

from ehrhart_cg import EhrhartError
from ehrhart_cg.formulas import catalogue
from ehrhart_cg.lie.root_systems import dilate
from ehrhart_cg.methods.planner import METHODS
from ehrhart_cg.methods.questions import Coefficient, Decomposition, Stretching
from ehrhart_cg.planning import rates
from ehrhart_cg.planning.steps import Kind
from tests.benchmarks.cold import cold
from tests.benchmarks.timing import one_thread
from tests.triples import random_triples, system_of

NAMES = [name for name in vars(rates) if name.isupper()]
GROUPS = "G2 A4 C3 D4 A5 B4 D5 A6 F4 A7 B5 C6 E6 E8"
SIZES = [(0, 2, 0.3), (1, 3, 0), (2, 6, 0), (6, 12, 0.4), (30, 100, 0), (10**5, 10**6, 0.5)]
LONGEST = 0.06  # seconds, as estimated, of a step that is timed
ROUNDS = 300  # of the fit
LOYALTY = 0.1  # the weight of a rate's present value, against one measured step


class Seconds(float):
    """Seconds that remember how many units of each kind they stand for."""

    def __new__(cls, value, units):
        seconds = super().__new__(cls, value)
        seconds.units = units
        return seconds

    def __add__(self, other):
        return Seconds(float(self) + float(other), self.units + units_in(other))

    def __mul__(self, factor):
        return Seconds(float(self) * float(factor), self.units * float(factor))

    def __truediv__(self, divisor):
        return self * (1 / float(divisor))

    __radd__, __rmul__ = __add__, __mul__


def units_in(seconds):
    return getattr(seconds, "units", np.zeros(len(NAMES)))


def questions():
    """Some of each kind, over types and sizes."""
    for group in GROUPS.split():
        system = system_of(group)
        for smallest, largest, zeros in SIZES:
            for triple in random_triples(group, 3, largest, smallest=smallest, zeros=zeros):
                yield partial(Coefficient, system, triple)
            yield partial(Stretching, system, triple)
            yield partial(Decomposition, system, *triple[:2], False)
        yield partial(Coefficient, system, dilate(((2,) * system.rank,) * 3, 10**200))


def steps_of(plan, timed):
    """Each counted step that is short enough, with its time; the last is run only if timed."""
    steps = []
    try:
        step = next(plan)
        while step.kind is not Kind.TRIAL and step.repeats == 1 and step.seconds < LONGEST:
            steps.append([step, None])
            if step.kind is Kind.WORK and not timed:
                break
            start = time.thread_time()
            try:
                step = plan.send(math.inf)
            finally:
                steps[-1][1] = time.thread_time() - start
    except (StopIteration, EhrhartError):
        pass
    return steps


def measure(start):
    """Yield the units of each kind in each step of a plan, with the step and its time."""
    steps_of(start(), timed=True)  # loads the table
    timed = steps_of(start(), timed=True)
    axes = zip(NAMES, np.eye(len(NAMES)), strict=True)
    with mock.patch.multiple(rates, **{n: Seconds(getattr(rates, n), axis) for n, axis in axes}):
        counted = steps_of(start(), timed=False)
    for (step, _), measured in zip(counted, timed, strict=False):
        yield np.maximum(units_in(step.seconds) - units_in(step.least), 0), measured


def fitted(units, seconds):
    """The positive rates whose estimates are nearest to the seconds, in their logarithms."""
    present = np.array([getattr(rates, name) for name in NAMES])
    fit = present.copy()
    for _ in range(ROUNDS):
        estimates = units @ fit
        shares = units * fit / estimates[:, None]
        pull = shares.T @ np.log(seconds / estimates) + LOYALTY * np.log(present / fit)
        fit *= np.exp(pull / (shares.sum(axis=0) + LOYALTY))
    return dict(zip(NAMES, fit, strict=True)), dict(zip(NAMES, shares.sum(axis=0), strict=True))


def set_up_rates():
    """Those of the tables, from new processes."""
    bases = catalogue.brion_formula(system_of("A4")).size.bases
    with tempfile.TemporaryDirectory() as cache:
        small = cold("cg.formula('A1')", cache).seconds
        build, load = (cold("cg.formula('A4', 'hive')", cache).seconds for _ in range(2))
        imports = cold("cg.formula('A1')", cache).seconds
    statement = "cg.formula('A1'); from ehrhart_cg.lie import orbits, root_systems as r; "
    with tempfile.TemporaryDirectory() as cache:
        listing = cold(statement + "orbits.descents(r.root_system('A', 7))", cache).seconds
    return {
        "BUILD_A_BASIS": (build - small) / bases,
        "LOAD_A_BASIS": (load - imports) / bases,
        "LIST_A_WEYL_ELEMENT": (listing - small) / math.factorial(8),
    }


def run():
    rows = []
    with one_thread():
        for ask in questions():
            for method in METHODS:
                plan = method.plans.get(ask.func)
                slow_to_build = "vertex table" in method.name and ask.args[0].name == "D4"
                if plan and method.serves(ask.args[0]) and not slow_to_build:
                    measured = measure(lambda plan=plan, ask=ask: plan(ask()))
                    rows += [(method.name, *each) for each in measured if each[0].any()]
        set_up = set_up_rates()
    units = np.array([row for _, row, _ in rows])
    fit, evidence = fitted(units, np.array([seconds for _, _, (_, seconds) in rows]))
    for name in NAMES:
        is_measured = name in set_up or evidence[name] > 1
        shown = f"{set_up.get(name, fit[name]):.1e}" if is_measured else "not measured"
        print(f"{name:<24} in the table {getattr(rates, name):.1e}, here {shown}")
    for name in dict.fromkeys(name for name, _, _ in rows):
        ratios = [
            step.seconds / seconds
            for method, _, (step, seconds) in rows
            if method == name and step.kind is Kind.WORK and seconds > 3e-4
        ]
        if len(ratios) > 1:
            low, *_, high = deciles = quantiles(ratios, n=10, method="inclusive")
            spread = f"median {deciles[4]:.2g}, middle 80% from {low:.2g} to {high:.2g}"
            print(f"estimate / time of {name}, {len(ratios)} cases: {spread}")
