"""The two ways in which a sweep computes: one for every triple, another for counterexamples.

The first is the type's formula, and the second is Barvinok's algorithm on the triple's own
polytope. Past the ranks that have a formula they are Barvinok's algorithm and enumeration. As all
three may use the same cone, Klimyk's formula checks the first values too.
"""

from collections.abc import Callable
from functools import partial

from ehrhart_cg.conjectures.stretching import StretchingReport
from ehrhart_cg.errors import EhrhartError
from ehrhart_cg.formulas.catalogue import TABLE_TYPES, cone_formula
from ehrhart_cg.integers import brief
from ehrhart_cg.lie.root_systems import RootSystem, Triple, dilate
from ehrhart_cg.multiplicities import klimyk
from ehrhart_cg.multiplicities.tensor import simple_stretch
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial

_KLIMYK_SECONDS = 0.02  # estimated, for one value


def first_method(system: RootSystem) -> Callable[[Triple], QuasiPolynomial]:
    """The stretching function of any triple, with its table loaded."""
    if system.name not in TABLE_TYPES:
        return partial(simple_stretch, system, method="barvinok")
    formula = cone_formula(system)
    _ = formula.table
    return formula.stretch


def confirm(system: RootSystem, triple: Triple, function: QuasiPolynomial) -> StretchingReport:
    """The report on a triple, once other methods agree with the first on its function."""

    def require(agrees: bool, method: str) -> str:
        if not agrees:
            raise EhrhartError(
                f"{method} contradicts the stretching function of {system} {brief(triple)}; "
                "this is a bug in ehrhart_cg, so please report it"
            )
        return method

    second = "barvinok" if system.name in TABLE_TYPES else "enumerate"
    methods = {require(simple_stretch(system, triple, second) == function, second)}
    for n in range(1, 2 * function.period + 1):
        multiple = dilate(triple, n)
        if klimyk.cost(system, multiple) > _KLIMYK_SECONDS:
            break
        methods.add(require(klimyk.coefficient(system, multiple) == function(n), "klimyk"))
    return StretchingReport(system.name, triple, function, " ".join(sorted(methods)))
