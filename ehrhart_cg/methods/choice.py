"""The choice of method by estimated cost.

A table costs time once and saves it ever after, so its set-up is charged against the time already
spent on that type without it. One question never builds a large table, and a loop soon does.
"""

import logging
import math
from collections import Counter
from collections.abc import Iterator

from ehrhart_cg import limits
from ehrhart_cg.cones.tensor import has_tensor_cone
from ehrhart_cg.formulas.catalogue import brion_formula, steinberg_formula
from ehrhart_cg.formulas.cone_formula import ConeFormula
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.methods import estimates, methods
from ehrhart_cg.methods.methods import Method, Question

# Rough seconds.
_SMALL_TABLE = 3.0  # a table this quick to set up is worth having for a second question
_SMALL_QUESTION = 1e-4  # unless the first took less than this

_spent: Counter[RootSystem] = Counter()  # estimated nanoseconds on each type in this process
_log = logging.getLogger(__name__)


def cheapest(question: Question) -> Method:
    """The method of least estimated cost; a ``LimitError`` if even that is hopeless."""
    best, least, seconds = methods.KLIMYK, math.inf, math.inf
    patience = limits.SECONDS.value
    for method, charge, estimating in _candidates(question.system):
        enough = min(least, patience)
        if charge + estimating >= enough:
            continue
        cost = method.cost(question, enough)
        if charge + cost < least:
            best, least, seconds = method, charge + cost, cost
    methods.check_cost(best, seconds, question)
    record(question.system, seconds)
    _log.info("%s: chose %s, at an estimated %.2g s", question.system, best.name, least)
    return best


def setup_charge(formula: ConeFormula) -> float:
    """The seconds of a table's set-up that earlier questions have not yet paid for."""
    setup = formula.setup_cost()
    spent = _spent[formula.system] / 1e9
    return 0 if setup < _SMALL_TABLE and spent > _SMALL_QUESTION else max(setup - spent, 0)


def record(system: RootSystem, seconds: float) -> None:
    """Note work on a type, done or about to be."""
    _spent[system] += int(1e9 * seconds)


def _candidates(system: RootSystem) -> Iterator[tuple[Method, float, float]]:
    """Each method with its set-up charge, and the seconds below which it is not worth asking."""
    if brion := brion_formula(system):
        yield methods.by_formula(brion), setup_charge(brion), 0
    asking = 4 * estimates.planning(system.rank)
    likelier, other = methods.KLIMYK, methods.ENUMERATE
    if system.series == "A":
        likelier, other = other, likelier
    yield likelier, 0, asking
    yield other, 0, 2 * asking
    if steinberg := steinberg_formula(system):
        walking = 1e-6 * system.weyl_order
        yield methods.by_formula(steinberg), setup_charge(steinberg), asking + walking
    d = system.polytope_dimension
    if has_tensor_cone(system) and d <= limits.DIMENSION.value:
        yield methods.BARVINOK, 0, 2e-3 + 1e-7 * d**4
