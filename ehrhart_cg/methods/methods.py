"""The four methods behind one interface, each for a triple on the root lattice of a simple type."""

import math
from collections.abc import Callable
from functools import cached_property
from types import ModuleType
from typing import TYPE_CHECKING, NamedTuple

from ehrhart_cg import limits
from ehrhart_cg.cones.tensor import has_tensor_cone, parameters, tensor_cone
from ehrhart_cg.errors import InputError
from ehrhart_cg.formulas.catalogue import cone_formula
from ehrhart_cg.formulas.cone_formula import ConeFormula
from ehrhart_cg.integers import brief
from ehrhart_cg.lie.characters import root_count
from ehrhart_cg.lie.levi import components
from ehrhart_cg.lie.root_systems import RootSystem, Triple, dilate
from ehrhart_cg.methods import enumeration, klimyk
from ehrhart_cg.quasipoly.interpolation import interpolate
from ehrhart_cg.quasipoly.univariate import ZERO, QuasiPolynomial

if TYPE_CHECKING:
    from ehrhart_cg.polyhedra.polytopes import Polytope

METHODS = ("auto", "formula", "barvinok", "enumerate", "klimyk")

# A polytope of up to this dimension is reduced and sampled well within this time.
_REDUCED_DIMENSION, _REDUCTION_SECONDS = 40, 0.5


class Question:
    """A triple on the root lattice, and whether its whole stretching function is wanted."""

    def __init__(self, system: RootSystem, triple: Triple, stretching: bool) -> None:
        self.system = system
        self.triple = triple
        self.stretching = stretching

    @cached_property
    def polytope(self) -> "Polytope":
        """The hive or BZ polytope, which remembers its reduction."""
        from ehrhart_cg.polyhedra.polytopes import Polytope

        point = parameters(self.system, self.triple)
        assert point is not None
        return Polytope(tensor_cone(self.system).at(point), _period=self.system.period)

    @cached_property
    def dilations(self) -> list[Triple]:
        """The first multiples of the triple, enough of them to fix its stretching function."""
        system = self.system
        degree = self.polytope.dimension if has_tensor_cone(system) else system.polytope_dimension
        return [dilate(self.triple, n + 1) for n in range((degree + 1) * system.period)]


class Method(NamedTuple):
    """A way to answer questions. ``cost`` may stop estimating past its second argument."""

    name: str
    coefficient: Callable[[Question], int]
    stretch: Callable[[Question], QuasiPolynomial]
    cost: Callable[[Question, float], float]


def by_formula(formula: ConeFormula) -> Method:
    """The method that sums the terms of a table."""
    return Method(
        f"formula on the {formula.cone} cone",
        lambda question: formula.coefficient(question.triple),
        lambda question: formula.lattice_stretch(question.triple),
        lambda question, _: formula.cost(question.triple, question.stretching),
    )


def _by_recurrence(name: str, module: ModuleType) -> Method:
    def coefficient(question: Question) -> int:
        return int(module.coefficient(question.system, question.triple))

    def stretch(question: Question) -> QuasiPolynomial:
        values = [module.coefficient(question.system, each) for each in question.dilations]
        return interpolate(values, 1, question.system.period) if values else ZERO

    def cost(question: Question, enough: float) -> float:
        if not module.serves(question.system):
            return math.inf
        seconds: float = module.cost(question.system, question.triple)
        if not question.stretching or seconds > enough:
            return seconds
        if (polytope := _generic_barvinok_cost(question)) > limits.SECONDS.value:
            return polytope  # the degree is too high for either method, and slow to find
        return math.fsum(module.cost(question.system, each) for each in question.dilations)

    return Method(name, coefficient, stretch, cost)


def _generic_barvinok_cost(question: Question, enough: float = math.inf) -> float:
    """A guess from the zero labels alone; 0 if the exact reduction is quick beside ``enough``.

    Inside the tensor cone, the polytope loses a dimension for each positive root that is
    orthogonal to a weight. Each dimension that is left about triples the vertices.
    """
    system = question.system
    dimension = system.polytope_dimension
    if dimension <= _REDUCED_DIMENSION and enough > _REDUCTION_SECONDS:
        return 0
    for weight in question.triple:
        zeros = tuple([node for node, label in enumerate(weight) if not label])
        dimension -= sum(root_count(part) for part, _ in components(system, zeros))
    return 1e-6 * 3.0 ** min(dimension, 500)


def _barvinok_cost(question: Question, enough: float) -> float:
    from ehrhart_cg.polyhedra.counting.census import estimated_seconds

    if (seconds := _generic_barvinok_cost(question, enough)) > enough:
        return seconds
    reduction = question.polytope.reduction
    period = question.system.period if question.stretching else 0
    return estimated_seconds(reduction.factors, period, enough) if reduction else 0


ENUMERATE = _by_recurrence("enumerate", enumeration)
KLIMYK = _by_recurrence("klimyk", klimyk)
BARVINOK = Method(
    "barvinok",
    lambda question: question.polytope.count(),
    lambda question: question.polytope.ehrhart(),
    _barvinok_cost,
)


def check_method(name: str, system: RootSystem | None = None) -> None:
    """Refuse an unknown method, or one that does not serve the type."""
    if name not in METHODS:
        known = ", ".join(f'"{method}"' for method in METHODS)
        raise InputError(f"method is {brief(name)}, but it must be one of {known}")
    if system and name in ("barvinok", "enumerate") and not has_tensor_cone(system):
        raise InputError(f'method "{name}" serves types A, B, C, D and G2, but not {system}')
    if system and name == "formula":
        cone_formula(system)


def named(name: str, question: Question) -> Method:
    """The method that a user asked for. Hopeless work is refused here or once it starts."""
    if name == "formula":
        return by_formula(cone_formula(question.system))
    if name == "barvinok":
        check_cost(BARVINOK, _generic_barvinok_cost(question), question)
        return BARVINOK
    method = ENUMERATE if name == "enumerate" else KLIMYK
    check_cost(method, method.cost(question, limits.SECONDS.value), question)
    return method


def check_cost(method: Method, seconds: float, question: Question) -> None:
    """Refuse work that is estimated to take too long."""
    if seconds > 1:
        limits.SECONDS.check(seconds, f"{method.name} in {question.system} would take about")
