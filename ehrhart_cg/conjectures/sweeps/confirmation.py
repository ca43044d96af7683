"""How a sweep computes: one way for every triple, and other ways for counterexamples.

Two ways must find the same function, so that one is not the first, whatever the planner chose.
One is the recursion over subsets if it is within the limits: it shares only the arithmetic modulo
primes with the tables and the counters. Klimyk's formula, which shares nothing, checks some values.

From rank 6 on, the signed recursion takes minutes or hours, however small the polytope is. Small
labels are then enumerated. Larger ones are counted in a second polytope, and the recursion checks
their constant terms if it can do so in time.
"""

import logging
from collections.abc import Callable
from functools import partial
from operator import attrgetter

from ehrhart_cg import limits
from ehrhart_cg.cones.tensor import has_tensor_cone
from ehrhart_cg.conjectures.stretching.checks import StretchingReport
from ehrhart_cg.errors import EhrhartError, InputError, LimitError
from ehrhart_cg.formulas.catalogue import quickest_table, steinberg_formula
from ehrhart_cg.formulas.residue_formula import ResidueFormula, has_recursion
from ehrhart_cg.integers import brief
from ehrhart_cg.lie.groups import read_group
from ehrhart_cg.lie.root_systems import RootSystem, Triple, dilate, excess
from ehrhart_cg.methods import klimyk, subset_recursion
from ehrhart_cg.methods.questions import Coefficient, ConstantTerms
from ehrhart_cg.multiplicities.tensor import simple_stretch
from ehrhart_cg.planning.steps import if_cheap
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial

Stretch = Callable[[Triple], QuasiPolynomial]

_KLIMYK_SECONDS = 0.02  # estimated, for one value
_RECURSION_SECONDS = 120  # estimated on one core, for the constant terms
_SLOW_RANK = 6
_SMALL_LABEL = 10

_log = logging.getLogger(__name__)


def read_confirmable(group: str, purpose: str) -> RootSystem:
    """Read a simple group, and refuse one that has only one method."""
    system = read_group(group).simple(purpose)
    if not has_tensor_cone(system):
        raise InputError(
            f"{purpose} confirms what it finds by a second method, and {system} has none; "
            "types A, B, C, D and G2 do"
        )
    return system


def first_method(system: RootSystem) -> Stretch:
    """The quickest way to many stretching functions, with its table loaded."""
    if formula := quickest_table(system):
        formula.load()
        return formula.stretch
    # In higher rank the planner takes residues, and a counter for the many degenerate triples.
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

    methods = {require(found == function, name) for name, found in _second_opinions(system, triple)}
    if "second-polytope" in methods:
        _log.warning("%s %s fails; this may take minutes to confirm", system, brief(triple))
        agrees = _constant_terms_agree(system, triple, function)
        if agrees is not None:
            methods.add(require(agrees, "formula"))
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


def _second_opinions(system: RootSystem, triple: Triple) -> list[tuple[str, QuasiPolynomial]]:
    """The function by the first two ways that are within the limits; in G2, by the counter."""
    counter = partial(simple_stretch, system, method="barvinok")
    if not has_recursion(system):
        return [("barvinok", counter(triple))]
    ways: dict[str, Stretch] = {"formula": ResidueFormula(system).stretch, "barvinok": counter}
    if table := steinberg_formula(system):
        ways["kostant"] = table.stretch
    ways["enumerate"] = partial(simple_stretch, system, method="enumerate")
    if system.series != "A" and system.rank >= _SLOW_RANK:
        if max(map(max, triple)) > _SMALL_LABEL:
            # The three weights play different parts in a BZ polytope, but not in its count.
            lam, mu, nu = triple
            turned = mu, system.dual(nu), system.dual(lam)
            ways = {"barvinok": counter, "second-polytope": lambda _: counter(turned), **ways}
        ways["formula"] = ways.pop("formula")  # which makes it the last
    opinions, refusals = [], []
    for name, stretch in ways.items():
        try:
            opinions.append((name, stretch(triple)))
        except LimitError as refusal:
            refusals.append(refusal)
        if len(opinions) == 2:
            return opinions
    nearest = min(refusals, key=attrgetter("excess"))
    raise LimitError(f"{system} {brief(triple)} seems to fail, but cannot be confirmed: {nearest}")


def _constant_terms_agree(
    system: RootSystem, triple: Triple, function: QuasiPolynomial
) -> bool | None:
    """Whether the recursion finds the function's constant terms; None if it would take too long."""
    order = system.lattice_order(excess(triple))
    plan = subset_recursion.constant_terms_plan(ConstantTerms(system, dilate(triple, order)))
    found = if_cheap(plan, _RECURSION_SECONDS / limits.threads())
    if found is None:
        return None
    on_lattice = (function.constituents[n % function.period] for n in (0, order))
    return found == QuasiPolynomial(constituent[:1] for constituent in on_lattice)
