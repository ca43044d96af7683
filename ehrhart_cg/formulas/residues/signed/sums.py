"""Multiplicities, stretching functions and chambers of types B, C and D, by the signed recursion.

Weights are checked Dynkin labels. A triple that is not on the root lattice is given 0.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from ehrhart_cg import limits
from ehrhart_cg._kernel import RING_BITS
from ehrhart_cg.formulas.residues.signed import value_bounds
from ehrhart_cg.formulas.residues.signed.integrands import Integrand
from ehrhart_cg.formulas.residues.signed.recursion import (
    Evaluation,
    Point,
    Recursion,
    check_rank,
    search_step,
)
from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.lie.root_systems import RootSystem, Triple, Weight
from ehrhart_cg.planning.steps import Plan, survey
from ehrhart_cg.quasipoly.interpolation import interpolate
from ehrhart_cg.quasipoly.univariate import ZERO, QuasiPolynomial

Wall = tuple[Vector, Vector, Vector]

_SHARE_FOR_A_BOUND = 1 / 8  # of the work that it may shorten


def coefficient_plan(system: RootSystem, triple: Triple) -> Plan[int]:
    """The multiplicity of V_ν in V_λ ⊗ V_μ."""
    integrand = _shallowest_form(system, triple)
    return (yield from value_plan(integrand)) if integrand else 0


def stretch_plan(system: RootSystem, triple: Triple) -> Plan[QuasiPolynomial]:
    """The quasi-polynomial n ↦ C(nλ, nμ, nν)."""
    integrand = _shallowest_form(system, triple)
    if integrand is None:
        return ZERO
    return (yield from _function_plan(integrand, _degree_bound(system, triple)))


def periodic_part_plan(system: RootSystem, triple: Triple) -> Plan[QuasiPolynomial]:
    """The part (−1)^n p(n) of the stretching function q(n) + (−1)^n p(n).

    Each constituent can be evaluated at any n, by taking the signs at −1 from its own parity. Their
    difference is 2p, and the terms whose signs do not depend on the parity need not be found.

    A constituent of degree d takes integer values at every other integer. Between them, its values
    times 4^d are integers, as are those of a binomial coefficient at half-integers. By Lagrange's
    formula they are at most (d + 1) 2^d times the largest of the d + 1 values nearest to 0.
    """
    integrand = _shallowest_form(system, triple)
    if integrand is None or value_bounds.periodic_degree_bound(system) < 0:
        return ZERO
    yield search_step(integrand)
    recursion = Recursion(integrand.far_out(), value_bounds.largest_periodic_cluster(system))
    even = integrand.dilated(0).summands(recursion.last_signs)
    odd = integrand.summands(recursion.last_signs)
    if recursion.is_zero or even == odd:
        return ZERO
    difference = even + [each._replace(is_negative=not each.is_negative) for each in odd]

    d = _degree_bound(system, triple)
    largest = value_bounds.multiplicity_bits(integrand.dilated(d + 1))
    bits = 2 * d + (largest + d + (d + 1).bit_length()) + 1
    dilations = _nearest_to_zero(min(d, value_bounds.periodic_degree_bound(system)) + 1)
    exponents = [integrand.dilated(n).at_places(recursion.last_signs) for n in dilations]
    points = [Point(each, difference, bits) for each in exponents]
    evaluation = Evaluation(recursion, points, doublings=2 * d)
    yield evaluation.step()
    (scaled,) = interpolate(evaluation.values(), first=dilations[0], period=1).constituents
    p = [Fraction(coefficient, 2 * 4**d) for coefficient in scaled]
    return QuasiPolynomial([p, [-coefficient for coefficient in p]])


def weight_plan(system: RootSystem, lam: Weight, weight: Weight) -> Plan[int]:
    """The multiplicity in V_λ of a dominant weight."""
    integrand = _weight_integrand(system, lam, weight)
    return (yield from value_plan(integrand)) if integrand else 0


def weight_stretch_plan(system: RootSystem, lam: Weight, weight: Weight) -> Plan[QuasiPolynomial]:
    """The multiplicity of n times such a weight in V_nλ, as a quasi-polynomial in n."""
    integrand = _weight_integrand(system, lam, weight)
    if integrand is None:
        return ZERO
    return (yield from _function_plan(integrand, value_bounds.degree_bound(system, lam)))


def chamber_values(
    system: RootSystem, inside: Vector, points: Sequence[Vector], *, bits: int | None = None
) -> list[int]:
    """The values, at any integer points, of the quasi-polynomial of the large multiples of one.

    Points are parameters (λ, μ, k), and λ and μ are dominant at ``inside``. If that lies on walls,
    the quasi-polynomial is sure to be the multiplicity only on those walls.

    It is one polynomial on each class of (λ, μ, k) modulo 2, since only the parities of the
    orthogonal coordinates of Kostant's arguments matter. Those are the same at two points if the
    coordinates of Σ k_i α_i differ by even integers, and those of λ differ by integers that are all
    even or all odd, as do those of μ.

    A caller who has proved that every value is below 2^``bits`` in size may save primes by saying
    so. At dominant points of the closed chamber, ``count_bits`` of the largest k is such a bound.
    """
    recursion = _chamber_recursion(system, inside)
    if not points:
        return []
    evaluation = Evaluation(recursion, [_chamber_point(recursion, each, bits) for each in points])
    limits.SECONDS.check(evaluation.seconds, f"a chamber of {system} would take about")
    return evaluation.values()


def chamber_seconds(
    system: RootSystem, inside: Vector, count: int, *, bits: int | None = None
) -> float:
    """About how long ``chamber_values`` takes for so many points, with entries of that size."""
    recursion = _chamber_recursion(system, inside)
    typical = _chamber_point(recursion, (count,) * len(inside), bits)
    evaluation = Evaluation(recursion, [typical] * max(count, 1))
    return search_step(_integrand_at(system, inside)).seconds + evaluation.step().price


def live_walls(system: RootSystem, inside: Vector) -> list[Wall]:
    """The vectors (S, I, J) on whose forms I·λ + J·μ − S·ν the quasi-polynomial depends.

    Their entries are 1, 0 or −1, and the weights are read in orthogonal coordinates. At any other
    point with dominant λ and μ where each form has its sign at ``inside``, be it +, 0 or −, the
    live states are the same. The forms that make a state dead are included, since it may come alive
    when one changes sign. In type D, so are the last coordinates of λ and μ.
    """
    r = system.rank
    recursion = _chamber_recursion(system, inside, with_walls=True)
    sign_of_a, sign_of_b = recursion.last_signs
    found = recursion.states.walls()

    def vector(places: int, last_sign: int) -> Vector:
        *others, last = [(places >> s & 1) - (places >> (2 * r - 1 - s) & 1) for s in range(r)]
        return (*others, last_sign * last)

    sets = {places for wall in found for places in wall}
    in_c, in_a, in_b = (
        {places: vector(places, sign) for places in sets} for sign in (1, sign_of_a, sign_of_b)
    )
    walls = [(in_c[of_nu], in_a[of_lam], in_b[of_mu]) for of_nu, of_lam, of_mu in sorted(found)]
    if system.series == "D":
        zero, last = (0,) * r, (0,) * (r - 1) + (1,)
        walls += [(zero, last, zero), (zero, zero, last)]
    return walls


def value_plan(integrand: Integrand) -> Plan[int]:
    """The multiplicity that an integrand stands for, in just the form that is given."""
    yield search_step(integrand)
    recursion = Recursion(integrand)
    if recursion.is_zero:
        return 0
    point = recursion.point(integrand, value_bounds.multiplicity_bits(integrand))
    evaluation = Evaluation(recursion, [point])
    if point.bits + integrand.halvings >= RING_BITS and integrand.has_a:
        # C is at most the multiplicity at depth k in either factor, which may save whole rings.
        weight = integrand._replace(factors=(min(integrand.factors, key=sum),))
        of_weight = Recursion(weight)
        bounding = Evaluation(of_weight, [of_weight.point(weight, point.bits)])
        if bounding.seconds < _SHARE_FOR_A_BOUND * evaluation.seconds:
            one_ring = Evaluation(recursion, [point._replace(bits=1)]).step()
            set_up = one_ring.price - one_ring.seconds
            yield survey(bounding.seconds, least=one_ring.seconds, set_up=set_up)
            (bound,) = bounding.values()
            evaluation = Evaluation(recursion, [point._replace(bits=bound.bit_length())])
    yield evaluation.step()
    return evaluation.values()[0]


def _function_plan(integrand: Integrand, degree: int) -> Plan[QuasiPolynomial]:
    """Interpolate the quasi-polynomial of the large dilations, from the dilations nearest to 0.

    By Ehrhart's reciprocity its value at −n counts, up to sign, some of the points that its value
    at n counts.
    """
    yield search_step(integrand)
    recursion = Recursion(integrand.far_out())
    if recursion.is_zero:
        return ZERO
    periodic_degree = min(degree, value_bounds.periodic_degree_bound(integrand.system))
    dilations = _nearest_to_zero(degree + 1 + periodic_degree + 1)
    points = []
    for n in dilations:
        bits = value_bounds.multiplicity_bits(integrand.dilated(abs(n)))
        points.append(recursion.point(integrand.dilated(n), bits))
    evaluation = Evaluation(recursion, points)
    yield evaluation.step()
    values = _continued(evaluation.values(), degree, periodic_degree)
    return interpolate(values, first=dilations[0], period=2)


def _continued(values: list[int], degree: int, periodic_degree: int) -> list[int]:
    """Consecutive values of q(n) + (−1)^n p(n), continued to degree + 1 of each parity.

    They satisfy the recurrence with the polynomial (t − 1)^(deg q + 1) (t + 1)^(deg p + 1).

    >>> _continued([1, 0, 5, 8], degree=2, periodic_degree=0)  # n² + (−1)^n
    [1, 0, 5, 8, 17, 24]
    """
    recurrence = [1]
    for root in [1] * (degree + 1) + [-1] * (periodic_degree + 1):
        recurrence = [low - root * high for low, high in pairwise([0, *recurrence, 0])]
    order = len(recurrence) - 1
    while len(values) < 2 * (degree + 1):
        values = [*values, -dot(recurrence[:order], values[-order:])]
    return values


def _nearest_to_zero(count: int) -> range:
    return range(-(count // 2), count - count // 2)


def _degree_bound(system: RootSystem, triple: Triple) -> int:
    return min(value_bounds.degree_bound(system, weight) for weight in triple)


def _shallowest_form(system: RootSystem, triple: Triple) -> Integrand | None:
    """The equivalent triple of least depth, which has the fewest live states; None if C is 0."""
    check_rank(system)
    form = system.shallowest_form(triple)
    if form is None:
        return None
    (lam, mu, _), k = form
    return Integrand(system, (lam, mu), k)


def _weight_integrand(system: RootSystem, lam: Weight, weight: Weight) -> Integrand | None:
    check_rank(system)
    k = system.root_coordinates(tuple([a - b for a, b in zip(lam, weight, strict=True)]))
    return None if k is None or min(k) < 0 else Integrand(system, (lam,), k)


def _integrand_at(system: RootSystem, point: Vector) -> Integrand:
    r = system.rank
    return Integrand(system, (point[:r], point[r : 2 * r]), point[2 * r :])


def _chamber_point(recursion: Recursion, point: Vector, bits: int | None) -> Point:
    integrand = _integrand_at(recursion.system, point)
    size = value_bounds.polynomial_bits(integrand) if bits is None else bits
    return recursion.point(integrand, size)


def _chamber_recursion(system: RootSystem, inside: Vector, with_walls: bool = False) -> Recursion:
    check_rank(system)
    integrand = _integrand_at(system, inside)
    limits.SECONDS.check(search_step(integrand).seconds, f"a chamber of {system} would take about")
    return Recursion(integrand.far_out(), with_walls=with_walls)
