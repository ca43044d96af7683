"""The methods that count the lattice points of the triple's own polytope, once it is reduced."""

from functools import partial

from ehrhart_cg.cones.tensor import has_tensor_cone
from ehrhart_cg.methods.method import Method
from ehrhart_cg.methods.questions import Coefficient, Stretching
from ehrhart_cg.methods.reduced_polytopes import reduction_plan
from ehrhart_cg.planning.steps import Plan
from ehrhart_cg.polyhedra.counting.counters import COUNTERS, Counter, period_after_step
from ehrhart_cg.quasipoly.univariate import ZERO, QuasiPolynomial


def coefficient_plan(counter: Counter, question: Coefficient) -> Plan[int]:
    yield from reduction_plan(question)
    if question.parts is None:
        return 0
    return (yield from counter.count_plan(question.parts))


def stretching_plan(counter: Counter, question: Stretching) -> Plan[QuasiPolynomial]:
    reduction = yield from reduction_plan(question)
    if reduction is None:
        return ZERO
    period = period_after_step(reduction, question.system.period)
    function = yield from counter.ehrhart_plan(question.parts, period)
    return function.spread(reduction.step)


def _method(counter: Counter) -> Method:
    coefficient = partial(coefficient_plan, counter)
    stretching = partial(stretching_plan, counter)
    return Method(
        counter.name,
        "barvinok",
        has_tensor_cone,
        {Coefficient: coefficient, Stretching: stretching},
    )


METHODS = [_method(counter) for counter in COUNTERS]
