"""Multiplicities, stretching polynomials and chambers of type A, by the recursion over subsets.

Weights are checked Dynkin labels, and triples are on the root lattice.
"""

from collections.abc import Sequence

from ehrhart_cg import limits
from ehrhart_cg._kernel import RING_BITS
from ehrhart_cg.formulas.residues import value_bounds
from ehrhart_cg.formulas.residues.integrands import Integrand
from ehrhart_cg.formulas.residues.recursion import Evaluation, Recursion, check_rank, search_step
from ehrhart_cg.integers import Vector
from ehrhart_cg.lie.root_systems import RootSystem, Triple, Weight
from ehrhart_cg.planning.steps import Plan, survey
from ehrhart_cg.quasipoly.interpolation import interpolate
from ehrhart_cg.quasipoly.univariate import ZERO, QuasiPolynomial

Wall = tuple[Vector, Vector, Vector]

_SHARE_FOR_A_BOUND = 1 / 8  # of the work that it may shorten


def coefficient_plan(system: RootSystem, triple: Triple) -> Plan[int]:
    """The multiplicity of V_ν in V_λ ⊗ V_μ."""
    check_rank(system.rank + 1)
    integrand = _shallowest_form(system, triple)
    return (yield from value_plan(system, integrand)) if integrand else 0


def stretch_plan(system: RootSystem, triple: Triple) -> Plan[QuasiPolynomial]:
    """The polynomial n ↦ C(nλ, nμ, nν)."""
    check_rank(system.rank + 1)
    integrand = _shallowest_form(system, triple)
    degree = min(map(value_bounds.degree_bound, triple))
    return (yield from _polynomial_plan(system, integrand, degree)) if integrand else ZERO


def weight_plan(system: RootSystem, lam: Weight, weight: Weight) -> Plan[int]:
    """The multiplicity in V_λ of a dominant weight that lies below λ, in its coset."""
    return (yield from value_plan(system, _weight_integrand(system, lam, weight)))


def weight_stretch_plan(system: RootSystem, lam: Weight, weight: Weight) -> Plan[QuasiPolynomial]:
    """The multiplicity of n times such a weight in V_nλ, as a polynomial in n."""
    integrand = _weight_integrand(system, lam, weight)
    return (yield from _polynomial_plan(system, integrand, value_bounds.degree_bound(lam)))


def chamber_values(
    system: RootSystem, inside: Vector, points: Sequence[Vector], *, bits: int | None = None
) -> list[int]:
    """The values, at any integer points, of the polynomial that holds at large multiples of one.

    Points are parameters (λ, μ, k), and λ and μ are dominant at ``inside``. If that lies on walls,
    the polynomial is sure to be the multiplicity only on those walls.

    A caller who has proved that every value is below 2^``bits`` in size may save primes by saying
    so. At dominant points of the closed chamber, ``count_bits`` of the largest k is such a bound.
    """
    recursion = _chamber_recursion(system, inside)
    if not points:
        return []
    integrands = [_integrand_at(system, point) for point in points]
    sizes = [value_bounds.polynomial_bits(each) if bits is None else bits for each in integrands]
    evaluation = Evaluation(recursion, sizes)
    limits.SECONDS.check(evaluation.seconds, f"a chamber of {system} would take about")
    return evaluation.values(integrands)


def chamber_seconds(
    system: RootSystem, inside: Vector, count: int, *, bits: int | None = None
) -> float:
    """About how long ``chamber_values`` takes for so many points, with entries of that size."""
    search = search_step(system.rank + 1, has_a=True)
    typical = _integrand_at(system, (count,) * len(inside))
    sizes = [value_bounds.polynomial_bits(typical) if bits is None else bits] * max(count, 1)
    evaluation = Evaluation(_chamber_recursion(system, inside), sizes)
    return search.seconds + evaluation.step().price


def live_walls(system: RootSystem, inside: Vector) -> list[Wall]:
    """The subsets (S, I, J) of 0, ..., r on whose forms λ_I + μ_J − ν_S the polynomial depends.

    The weights are read as partitions with |ν| = |λ| + |μ|. At any other point with dominant λ and
    μ where each form has its sign at ``inside``, be it +, 0 or −, the live states are the same.
    The forms that make a state dead are included, since it may come alive when one changes sign.
    """
    indices = range(system.rank + 1)
    walls = sorted(_chamber_recursion(system, inside, with_walls=True).circuit.walls())
    members = [tuple([i for i in indices if bits >> i & 1]) for bits in range(2 << system.rank)]
    return [(members[of_nu], members[of_lam], members[of_mu]) for of_nu, of_lam, of_mu in walls]


def value_plan(system: RootSystem, integrand: Integrand) -> Plan[int]:
    """The multiplicity that an integrand stands for, in just the form that is given."""
    yield search_step(integrand.variables, integrand.has_a, integrand)
    recursion = Recursion(integrand)
    if recursion.is_zero:
        return 0
    bits = value_bounds.multiplicity_bits(system, integrand)
    evaluation = Evaluation(recursion, [bits])
    if bits >= RING_BITS and integrand.has_a:
        # C is at most the multiplicity at depth k in either factor, which may save whole rings.
        weight = Integrand((min(integrand.factors, key=value_bounds.dimension),), integrand.k)
        bounding = Evaluation(Recursion(weight), [bits])
        if bounding.seconds < _SHARE_FOR_A_BOUND * evaluation.seconds:
            yield survey(bounding.seconds, least=Evaluation(recursion, [1]).seconds)
            (bound,) = bounding.values([weight])
            evaluation = Evaluation(recursion, [bound.bit_length()])
    yield evaluation.step()
    return evaluation.values([integrand])[0]


def _polynomial_plan(
    system: RootSystem, integrand: Integrand, degree: int
) -> Plan[QuasiPolynomial]:
    """Interpolate the polynomial of the large dilations, from the dilations nearest to 0.

    By Ehrhart's reciprocity its value at −n counts, up to sign, some of the points that its value
    at n counts. Its value at 0 is 1 unless the polytope is empty, and by the saturation theorem
    that is so only if the value at 1 is 0.
    """
    yield search_step(integrand.variables, integrand.has_a, integrand)
    recursion = Recursion(integrand.far_out())
    if recursion.is_zero:
        return ZERO
    negatives = degree // 2
    positives = max(degree - negatives, 1)
    dilations = [*range(-negatives, 0), *range(1, positives + 1)]
    bits = [value_bounds.multiplicity_bits(system, integrand.dilated(abs(n))) for n in dilations]
    evaluation = Evaluation(recursion, bits)
    yield evaluation.step()
    values = evaluation.values([integrand.dilated(n) for n in dilations])
    if values[negatives] == 0:
        return ZERO
    values.insert(negatives, 1)
    return interpolate(values, first=-negatives, period=1)


def _shallowest_form(system: RootSystem, triple: Triple) -> Integrand | None:
    """The equivalent triple of least depth, which has the fewest live states; None if C is 0."""
    form = system.shallowest_form(triple)
    if form is None:
        return None
    (lam, mu, _), k = form
    return Integrand((lam, mu), k)


def _weight_integrand(system: RootSystem, lam: Weight, weight: Weight) -> Integrand:
    k = system.root_coordinates(tuple([a - b for a, b in zip(lam, weight, strict=True)]))
    assert k is not None
    return Integrand((lam,), k)


def _integrand_at(system: RootSystem, point: Vector) -> Integrand:
    r = system.rank
    return Integrand((point[:r], point[r : 2 * r]), point[2 * r :])


def _chamber_recursion(system: RootSystem, inside: Vector, with_walls: bool = False) -> Recursion:
    search = search_step(system.rank + 1, has_a=True)
    limits.SECONDS.check(search.seconds, f"a chamber of {system} would take about")
    return Recursion(_integrand_at(system, inside).far_out(), with_walls)
