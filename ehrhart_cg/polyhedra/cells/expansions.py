"""Sums of vertex terms, expanded into one quasi-polynomial on an affine lattice."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cache, lru_cache
from itertools import chain, count, zip_longest
from math import factorial, gcd
from typing import NamedTuple

from flint import fmpq_poly, fmpz_poly

from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.polyhedra.cells.power_sums import monomials, power_sums
from ehrhart_cg.polyhedra.cells.vertex_terms import VertexTerm, units
from ehrhart_cg.polyhedra.geometry.affine_lattices import AffineLattice
from ehrhart_cg.quasipoly.multivariate import MultiQuasiPolynomial, Polynomial, Wave

_KEPT_BASES = 50_000


class Summand(NamedTuple):
    """A sign, and the parameters of a polytope as affine forms in other parameters p."""

    sign: int
    rows: tuple[Vector, ...]


class Character(NamedTuple):
    """A linear form in z modulo an order, the least among its multiples by units."""

    order: int
    form: Vector


_Key = tuple[Character, int]  # a character and a residue
_Share = tuple[_Key, Vector, fmpq_poly]  # a polynomial in a form in the free variables

Bases = Mapping[Summand, frozenset[Vector]]  # a signed sum of counts, each by its active bases


class TermFamily(NamedTuple):
    """The term of each basis, and what is known of the sums that will be expanded.

    Each sum takes integer values, and has at most this degree and this period in each parameter.
    """

    term: Callable[[Vector], VertexTerm]
    degree: int
    period: int


class Expansion:
    """Expands sums on a lattice whose point z has the parameters (1, p) = (1, z)·``points``.

    It keeps the last sum and expands only the change, so neighbouring chambers are cheap.
    """

    def __init__(
        self,
        terms: TermFamily,
        lattice: AffineLattice,
        points: Sequence[Vector],
        names: tuple[str, ...],
    ) -> None:
        self._terms = terms
        self._lattice = lattice
        self._points = points
        self._names = names
        # On a coset of the period, the sum is an integer-valued polynomial in z / period. A wave
        # is an average over the cosets, and a multinomial divides the factorial of the degree.
        d, period = terms.degree, terms.period
        self._scale = factorial(d) ** 2 * period ** (d + lattice.dimension) * lattice.denominator**d
        self._pull_backs = lru_cache(1)(self._pull_back)
        self._bases: Bases = {}
        self._sums: dict[_Key, list[int]] = {}

    def __call__(self, bases: Bases) -> MultiQuasiPolynomial:
        changes: dict[_Key, dict[Vector, fmpq_poly]] = defaultdict(dict)
        for summand in {**self._bases, **bases}:
            old, new = self._bases.get(summand, frozenset()), bases.get(summand, frozenset())
            if old != new:
                pull_back = self._pull_backs(summand.rows)
                for basis in old ^ new:
                    adds = (basis in new) == (summand.sign > 0)
                    for key, form, share in pull_back(basis):
                        total = changes[key].get(form, 0)
                        changes[key][form] = total + share if adds else total - share
        for key, polynomials in changes.items():
            change = power_sums({form: p for form, p in polynomials.items() if p}, self._scale)
            pairs = zip_longest(self._sums.get(key, ()), change, fillvalue=0)
            self._sums[key] = [a + b for a, b in pairs]
        self._bases = bases
        characters = sorted({key[0] for key, sums in self._sums.items() if any(sums)})
        waves = tuple(map(self._wave, characters))
        return MultiQuasiPolynomial(self._names, waves, self._lattice.congruences if waves else ())

    def _pull_back(self, rows: Sequence[Vector]) -> Callable[[Vector], list[_Share]]:
        """The shares of each basis in a summand that has these rows."""
        inner = [tuple([dot(row, point) for point in self._points]) for row in rows]
        columns = list(zip(*inner, strict=True))
        free_columns = list(zip(*map(self._lattice.free, inner), strict=True))

        @cache
        def characters(values: Vector, modulus: int) -> list[tuple[_Key, int]]:
            """The residues of a character on the lattice, each with that of a term's wave."""
            offset, *steps = [dot(values, column) % modulus for column in columns]
            stride = gcd(modulus, *steps)
            order = modulus // stride
            if self._terms.period % order:
                return []  # such waves cancel in the sum
            least, unit = min(
                (tuple([u * step // stride % order for step in steps]), u) for u in units(order)
            )
            stride *= pow(unit, -1, order)
            # The first φ(order) residues fix the others.
            return [
                ((Character(order, least), residue), (offset + stride * residue) % modulus)
                for residue in range(len(units(order)))
            ]

        @lru_cache(_KEPT_BASES)
        def shares(basis: Vector) -> list[_Share]:
            term = self._terms.term(basis)
            constant, *linear = [dot(term.form, column) for column in free_columns]
            content = gcd(*linear) * (1 if linear >= [0] * len(linear) else -1)
            form = tuple([entry // (content or 1) for entry in linear])
            argument = fmpq_poly([constant, content], self._lattice.denominator)
            return [
                (key, form, polynomials[residue](argument))
                for values, polynomials in term.waves
                for key, residue in characters(values, len(polynomials))
            ]

        return shares

    def _wave(self, character: Character) -> Wave:
        order = character.order
        sums = [self._sums[character, residue] for residue in range(len(units(order)))]
        # Sums of primitive characters follow the recurrence of the cyclotomic polynomial.
        recurrence = [-int(c) for c in fmpz_poly.cyclotomic(order).coeffs()[:-1]]
        while len(sums) < order:
            latest = zip_longest(*sums[-len(recurrence) :], fillvalue=0)
            sums.append([dot(recurrence, entries) for entries in latest])
        constant, *linear = self._lattice.outer((0, *character.form))
        content = gcd(self._lattice.denominator, constant, *linear)
        divisor = self._lattice.denominator // content
        turn, rest = divmod(constant // content, divisor)
        row = (rest, *(entry // content % (order * divisor) for entry in linear))
        polynomials = (self._polynomial(sums[(s + turn) % order]) for s in range(order))
        return Wave(row, divisor, tuple(polynomials))

    def _polynomial(self, sums: Sequence[int]) -> Polynomial:
        lattice = self._lattice
        remaining, by_degree, seen = iter(sums), [], 0
        for degree in count():
            if seen >= len(sums):
                break
            listed = monomials(lattice.dimension, degree)
            seen += len(listed)
            pairs = zip(listed, remaining, strict=False)
            by_degree.append([(powers, weight * s) for (powers, weight), s in pairs if s])
        terms = list(chain.from_iterable(reversed(by_degree)))
        content = gcd(self._scale, *(top for _, top in terms))
        if lattice.equations:
            terms = [(lattice.spread((0, *powers))[1:], top) for powers, top in terms]
        reduced = tuple([(powers, top // content) for powers, top in terms])
        return Polynomial(reduced, self._scale // content)
