"""How a sweep computes: one way for every triple, and other ways for counterexamples.

Where the first way is a formula, Barvinok's algorithm on the triple's own polytope is the second.
Where it is the choice of ``method="auto"``, two named methods follow, so that one is another. They
may all use the same cone, so Klimyk's formula checks the first values too.
"""

from collections.abc import Callable
from functools import partial

from ehrhart_cg.conjectures.stretching.checks import StretchingReport
from ehrhart_cg.errors import EhrhartError
from ehrhart_cg.formulas.catalogue import brion_formula, quickest_table, steinberg_formula
from ehrhart_cg.integers import brief
from ehrhart_cg.lie.root_systems import RootSystem, Triple, dilate, excess
from ehrhart_cg.methods import klimyk
from ehrhart_cg.methods.questions import Coefficient
from ehrhart_cg.multiplicities.tensor import simple_stretch
from ehrhart_cg.planning.steps import if_cheap
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial

_KLIMYK_SECONDS = 0.02  # estimated, for one value


def first_method(system: RootSystem) -> Callable[[Triple], QuasiPolynomial]:
    """The quickest way to many stretching functions, with its table loaded."""
    if formula := quickest_table(system):
        _ = formula.table
        if brion_formula(system):
            return formula.stretch
    # In higher rank, the many degenerate triples are cheaper without the table.
    return partial(simple_stretch, system, method="auto")


def confirm(system: RootSystem, triple: Triple, function: QuasiPolynomial) -> StretchingReport:
    """The report on a triple, once other methods agree with the first on its function."""

    def require(agrees: bool, method: str) -> str:
        if not agrees:
            raise EhrhartError(
                f"{method} contradicts the stretching function of {system} {brief(triple)}; "
                "this is a bug in ehrhart_cg, so please report it"
            )
        return method

    others = ["barvinok"]
    if not brion_formula(system):
        others.append("formula" if steinberg_formula(system) else "enumerate")
    methods = {require(simple_stretch(system, triple, name) == function, name) for name in others}
    for n in range(1, 2 * function.period + 1):
        multiple = dilate(triple, n)
        value: int | None = 0
        if system.lattice_order(excess(multiple)) == 1:
            plan = klimyk.coefficient_plan(Coefficient(system, multiple))
            value = if_cheap(plan, _KLIMYK_SECONDS)
        if value is None:
            break
        methods.add(require(value == function(n), "klimyk"))
    return StretchingReport(system.name, triple, function, " ".join(sorted(methods)))
