"""The term of one basis in Brion's formula, exactly and as a function of the parameters.

The basis fixes the cone {x : A x + b ≥ 0} with b = B p. Let β_j be the slope of a generic
direction along the j-th column of A⁻¹, and g_j the class of the j-th unit vector in the group
G = Z^d / A Z^d. In the group algebra, write Π_j 1 / (1 − g_j e^(t β_j)) = Σ_g H_g(t) g. The term is
the coefficient of t^0 in e^(t ℓ) H_g(t), where g is the class of b and ℓ = −Σ β_j b_j.

As a function of g it is a sum of *waves*, one for each cyclic group of characters of G. A wave of
order q depends only on the value of one character modulo q.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import chain
from math import factorial, gcd, perm
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz

from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.cells.tableaux import edges_of
from ehrhart_cg.polyhedra.geometry.parametric import ParametricPolytope

_Series = dict[Vector, fmpq_poly]  # by class: a class is D·A⁻¹ b modulo D, the denominator of A⁻¹


class TermWave(NamedTuple):
    """At p, the polynomial of the residue of ``character``·p modulo their number."""

    character: Vector
    polynomials: tuple[fmpq_poly, ...]


class VertexTerm(NamedTuple):
    """At p, the sum of the waves' polynomials at ``form``·p."""

    form: Vector
    waves: tuple[TermWave, ...]


def vertex_term(polytope: ParametricPolytope, basis: Vector, direction: Vector) -> VertexTerm:
    """The term of a basis, for a direction that is orthogonal to none of its edges.

    >>> half_line = ParametricPolytope(1, ((-2, 1),))  # 2x ≤ p
    >>> term = vertex_term(half_line, (0,), (1,))
    >>> term.form, [wave.polynomials for wave in term.waves]
    ((1,), [(1/2*x + 1/4,), (1/4, (-1/4))])
    """
    return vertex_term_from_edges(polytope, basis, direction, *edges_of(polytope, basis))


def vertex_term_from_edges(
    polytope: ParametricPolytope,
    basis: Vector,
    direction: Vector,
    edges: Sequence[Vector],
    index: int,
) -> VertexTerm:
    """The same, if the result of ``edges_of`` is at hand."""
    d, rows = polytope
    if not d:
        zero = (0,) * len(rows[0])
        return VertexTerm(zero, (TermWave(zero, (fmpq_poly([1]),)),))
    exponent = index
    if index > 1 and (content := gcd(index, *chain(*edges))) > 1:
        exponent //= content
        edges = [tuple([entry // content for entry in edge]) for edge in edges]
    slopes = [dot(direction, edge) for edge in edges]
    columns = list(zip(*(rows[i][d:] for i in basis), strict=True))
    form = tuple([-dot(slopes, column) for column in columns])
    if exponent == 1:  # the group is trivial
        polynomial = _constant_term(_poles(slopes), d)
        return VertexTerm(form, (TermWave((0,) * len(form), (polynomial,)),))
    classes = [tuple([x % exponent for x in edge]) for edge in edges]
    series = _series(slopes, classes, exponent)
    terms = {g: _constant_term(each, d) for g, each in series.items()}
    waves = []
    for order, values, character in _characters(edges, exponent):
        clock.check()
        shares = [fmpq_poly() for _ in range(order)]
        for g, term in terms.items():
            residue = dot(character, g) * order // exponent % order
            shares[residue] += term
        in_parameters = tuple([dot(values, column) % order for column in columns])
        waves.append(TermWave(in_parameters, _primitive_part(shares, len(terms))))
    return VertexTerm(form, tuple(waves))


def _primitive_part(shares: Sequence[fmpq_poly], group_order: int) -> tuple[fmpq_poly, ...]:
    """By Fourier's inversion, the wave of the terms that add up to ``shares`` at each residue."""
    order = len(shares)
    return tuple(
        sum(_ramanujan(order, s - t) * share for t, share in enumerate(shares)) / group_order
        for s in range(order)
    )


def _series(slopes: Sequence[int], classes: Sequence[Vector], exponent: int) -> _Series:
    """The series t^d H_g(t) of every class, cut after t^d."""
    length = len(slopes) + 1
    orders = [exponent // gcd(exponent, *g) for g in classes]
    # 1 / (1 − g e^x) is the sum of g^k e^(kx) for k below the order o of g, over 1 − e^(ox).
    poles = _poles([order * slope for slope, order in zip(slopes, orders, strict=True)])
    series = {(0,) * len(slopes): poles}
    for slope, step, order in zip(slopes, classes, orders, strict=True):
        if order == 1:
            continue
        clock.check()
        growth = _dilated(_exponential, slope, length)
        product: _Series = {}
        for g, term in series.items():
            for _ in range(order):
                product[g] = product.get(g, 0) + term
                g = tuple([(x + y) % exponent for x, y in zip(g, step, strict=True)])
                term = term.mul_low(growth, length)
        series = product
    return series


def _poles(slopes: Sequence[int]) -> fmpq_poly:
    """The product of t / (1 − e^(slope·t)) over d slopes, cut after t^d."""
    length = len(slopes) + 1
    product = pole_series(slopes[0], length)
    for slope in slopes[1:]:
        product = product.mul_low(pole_series(slope, length), length)
    return product


def _constant_term(series: fmpq_poly, d: int) -> fmpq_poly:
    """The coefficient of t^d in e^(t ℓ) times the series, as a polynomial in ℓ."""
    numerator = series.numer()
    coefficients = [numerator[d - k] * perm(d, d - k) for k in range(d + 1)]
    return fmpq_poly(coefficients, series.denom() * factorial(d))


def _characters(
    edges: Sequence[Sequence[int]], exponent: int
) -> Iterator[tuple[int, list[int], Vector]]:
    """Yield a generator of each cyclic group of characters.

    It comes as its order, its values at the unit vectors, and its form on the classes.
    """
    d = len(edges)
    # The rows of A⁻¹ generate the characters. For the values of each, find a form that gives them.
    forms = {(0,) * d: (0,) * d}
    pending = list(forms)
    for values in pending:
        for i, row in enumerate(zip(*edges, strict=True)):
            moved = tuple([(x + y) % exponent for x, y in zip(values, row, strict=True)])
            if moved not in forms:
                form = forms[values]
                forms[moved] = (*form[:i], form[i] + 1, *form[i + 1 :])
                pending.append(moved)
    for values, form in forms.items():
        order = exponent // gcd(exponent, *values)
        generators = (tuple([unit * x % exponent for x in values]) for unit in units(order))
        if values == min(generators):
            yield order, [x * order // exponent for x in values], form


@cache
def units(modulus: int) -> list[int]:
    """The residues from 1 to the modulus that are coprime to it."""
    return [u for u in range(1, modulus + 1) if gcd(u, modulus) == 1]


@cache
def _ramanujan(order: int, n: int) -> int:
    """The sum of the n-th powers of the primitive roots of unity of an order."""
    rest = order // gcd(order, n)
    return int(fmpz(rest).moebius_mu()) * len(units(order)) // len(units(rest))


@lru_cache(maxsize=100_000)
def pole_series(slope: int, length: int) -> fmpq_poly:
    """The first ``length`` terms of the series t / (1 − e^(slope·t))."""
    return _dilated(_todd, slope, length) / -slope


def _dilated(series: Callable[[int], fmpq_poly], slope: int, length: int) -> fmpq_poly:
    return series(length)(fmpq_poly([0, slope]))


@cache
def _exponential(length: int) -> fmpq_poly:
    return fmpq_poly([fmpq(1, factorial(k)) for k in range(length)])


@cache
def _todd(length: int) -> fmpq_poly:
    """The series x / (e^x − 1)."""
    return fmpq_poly([fmpq.bernoulli(k) / factorial(k) for k in range(length)])
