"""Kostant's partition function in low rank, written out as one quasi-polynomial for each chamber.

On a closed chamber the active bases are the same everywhere, so their terms can be added once. A
value then costs one polynomial with integer coefficients, where the table has one for each basis.
A tree of walls leads from a point to its chamber.
"""

import sys
from array import array
from collections.abc import Iterator
from functools import cache
from itertools import accumulate, chain, product
from typing import NamedTuple

from ehrhart_cg._kernel import tables as kernel
from ehrhart_cg.formulas import bounds, storage
from ehrhart_cg.formulas.tables import Basis, VertexTable
from ehrhart_cg.formulas.word_limits import depth_limits
from ehrhart_cg.integers import Vector, dot, negative, unit_vectors
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.geometry.double_description import Ray, extreme_rays, rays_after_cuts
from ehrhart_cg.quasipoly.grids import grid

_LAYOUT = 1  # the meaning of the kernel's arrays

Chamber = frozenset[Basis]  # the bases that are active in it


def chamber_table(system: RootSystem, table: VertexTable) -> kernel.Chambers:
    """The chambers of a type's Kostant table, from the cache or newly made."""
    denominator = bounds.stretch_denominator(system)
    key = f"chambers {_LAYOUT} {system.period} {denominator} {tuple(table.polytope)}"
    name = f"{table.name}-chambers"
    with clock.paused():  # it takes a second at the most
        *blocks, norm = storage.load_or_build(name, key, lambda: _build(system, table))
    limits = depth_limits(system, int.from_bytes(norm, sys.byteorder))
    degree = system.polytope_dimension
    return kernel.Chambers(system.rank, degree, system.period, denominator, limits, blocks)


class _Polynomial(NamedTuple):
    """Integer coefficients, for all monomials up to the degree in the order of Horner's rule."""

    degree: int
    coefficients: list[int]


def _build(system: RootSystem, table: VertexTable) -> list[bytes]:
    forks, chambers = _tree_of_walls(table, system.rank)
    degrees, polynomials = zip(*_polynomials(system, table, chambers), strict=True)
    starts = accumulate(map(len, polynomials), initial=0)
    norm = max(sum(map(abs, coefficients)) for coefficients in polynomials)
    numbers = chain(*forks), starts, degrees, chain(*polynomials), [norm]
    return [array("q", each).tobytes() for each in numbers]  # which refuses a number too large


def _tree_of_walls(table: VertexTable, rank: int) -> tuple[list[Vector], list[Chamber]]:
    """Cut the positive orthant by walls until each part lies in one chamber.

    A fork is a wall and then two branches: for its positive side and for its negative one. A branch
    is the number of an earlier fork, or else −1 − c for chamber c. The last fork is the root.
    """
    forks: list[Vector] = []
    chambers: dict[Chamber, int] = {}

    def branch(rows: list[Vector], rays: list[Ray]) -> int:
        inner_point = tuple(map(sum, zip(*(ray.vector for ray in rays), strict=True)))

        def rays_outside(wall: Vector) -> int:
            return sum(dot(wall, ray.vector) < 0 for ray in rays)

        wall = max(table.chamber_walls(inner_point), key=rays_outside, default=None)
        if wall is None or not rays_outside(wall):
            return -1 - chambers.setdefault(table.active_bases(inner_point), len(chambers))
        sides = [*rows, wall], [*rows, negative(wall)]
        branches = [branch(side, rays_after_cuts(rays, side, len(rows))) for side in sides]
        forks.append((*wall, *branches))
        return len(forks) - 1

    orthant = unit_vectors(rank)
    branch(orthant, extreme_rays(orthant))
    return forks, list(chambers)


def _polynomials(
    system: RootSystem, table: VertexTable, chambers: list[Chamber]
) -> Iterator[_Polynomial]:
    """For each chamber, yield the polynomial of the class 0 and then what each class adds to it.

    The classes are the residues of a point modulo the period, in lexicographic order. What they add
    has a low degree. On a class the values are integers, so ``stretch_denominator`` clears all
    denominators, as it does for one variable.
    """
    from flint import fmpq_poly

    from ehrhart_cg.polyhedra.cells.power_sums import listed_powers, monomials
    from ehrhart_cg.polyhedra.cells.vertex_terms import vertex_term

    classes = list(product(range(system.period), repeat=system.rank))
    degrees = range(system.polytope_dimension + 1)
    listed = [monomial for degree in degrees for monomial in monomials(system.rank, degree)]
    orders = [[powers[::-1] for powers in grid(system.rank, degree)] for degree in degrees]
    denominator = bounds.stretch_denominator(system)

    @cache
    def shares(basis: Basis) -> list[fmpq_poly]:
        form, waves = vertex_term(table.polytope, basis, table.direction)
        by_class = [
            sum(each[dot(character, point) % len(each)] for character, each in waves)
            for point in classes
        ]
        in_the_form = [by_class[0], *(polynomial - by_class[0] for polynomial in by_class)]
        return [listed_powers(form, denominator * polynomial) for polynomial in in_the_form]

    def for_horner(total: fmpq_poly) -> _Polynomial:
        common = int(total.denom())
        terms = zip(listed, map(int, total.numer().coeffs()), strict=False)
        found = {powers: multinomial * top // common for (powers, multinomial), top in terms}
        degree = max(map(sum, found), default=0)
        return _Polynomial(degree, [found.get(powers, 0) for powers in orders[degree]])

    # Chambers that follow each other share most of their bases, so only the change is added.
    totals = [fmpq_poly()] * (1 + len(classes))
    previous: Chamber = frozenset()
    for chamber in chambers:
        for basis in chamber ^ previous:
            sign = 1 if basis in chamber else -1
            pairs = zip(totals, shares(basis), strict=True)
            totals = [total + sign * share if share else total for total, share in pairs]
        previous = chamber
        yield from map(for_horner, totals)
