"""Exact reduction of a polytope to a product of full-dimensional ones.

A row (b, a_1, ..., a_d) of integers means b + a·x ≥ 0.
"""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from ehrhart_cg import limits
from ehrhart_cg._kernel import counter
from ehrhart_cg.errors import InputError
from ehrhart_cg.integers import Vector, negative, unit_vectors
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.geometry import normal_forms
from ehrhart_cg.polyhedra.geometry.double_description import primitive
from ehrhart_cg.polyhedra.geometry.pacing import paced

_SMALL_ENTRY = 2  # a basis with no larger entry is not worth shortening


class UnboundedError(InputError):
    """The rows describe a polyhedron that is not a polytope."""


class Factor(NamedTuple):
    """A full-dimensional polytope, with one row for each facet."""

    dimension: int
    rows: tuple[Vector, ...]

    def __repr__(self) -> str:
        return f"<Factor of dimension {self.dimension} with {len(self.rows)} facets>"

    @property
    def words(self) -> int:
        """The machine words in the longest entry."""
        return 1 + max(max(map(abs, row)) for row in self.rows).bit_length() // 64

    def box(self) -> list[tuple[Fraction, Fraction]]:
        """The least and the greatest value of each coordinate."""
        axes = unit_vectors(self.dimension + 1)[1:]
        opposites = [negative(axis) for axis in axes]
        with clock.limited("the search for a bounding box"):
            maxima = [Fraction(*pair) for pair in counter.maxima(self.rows, opposites + axes)]
        below, above = maxima[: self.dimension], maxima[self.dimension :]
        return [(-depth, height) for depth, height in zip(below, above, strict=True)]

    def bound(self, dilation: int) -> int:
        """A bound on the count of every dilation up to the given one."""
        return math.prod(math.floor(dilation * (high - low)) + 1 for low, high in self.box())


class Reduction(NamedTuple):
    """A nonempty polytope P, in coordinates y on the lattice of its affine hull.

    The hull of nP holds lattice points just when ``step`` divides n. The ``facets`` cut out
    step·P, whose point y has the coordinates x_i = ``embedding[i]`` · (1, y). Up to a unimodular
    map, step·P is the product of the ``factors``; a point has none.
    """

    step: int
    embedding: tuple[Vector, ...]
    facets: tuple[Vector, ...]
    factors: tuple[Factor, ...]

    @property
    def dimension(self) -> int:
        return sum(factor.dimension for factor in self.factors)


def reduce_polytope(rows: Iterable[Vector]) -> Reduction | None:
    """Reduce the polytope of at least one row; None if it is empty.

    A rectangle in the plane z = 1/2, with a redundant row:

    >>> box = [(0, 1, 0, 0), (2, -1, 0, 0), (0, 0, 1, 0), (3, 0, -1, 0), (9, -1, -1, 0)]
    >>> reduction = reduce_polytope([*box, (-1, 0, 0, 2), (1, 0, 0, -2)])
    >>> reduction.step, [factor.rows for factor in reduction.factors]
    (2, [((0, 1), (4, -1)), ((0, 1), (6, -1))])
    """
    with clock.limited("the reduction of the polytope"):
        distinct = dict.fromkeys(map(primitive, paced(rows)))
        return _reduce(list(distinct))


def _reduce(distinct: list[Vector]) -> Reduction | None:
    width = len(distinct[0])
    limits.TERMS.check(len(distinct) * width, "the polytope's matrix has")
    empty, bounded, equations, facet_numbers = counter.faces(distinct)
    if empty:
        return None
    if not bounded:
        raise UnboundedError(
            "the polyhedron is unbounded; a polytope needs rows that bound it in every direction"
        )
    facets = tuple(distinct[i] for i in facet_numbers)
    if not equations:
        return Reduction(1, tuple(unit_vectors(width)[1:]), facets, _factors(facets))
    origin, *directions = _hull_lattice([distinct[i] for i in equations])
    step_row, *embedding = zip(origin, *_shortened(directions), strict=True)
    if facets:
        facets = tuple(map(primitive, normal_forms.product(facets, [step_row, *embedding])))
    return Reduction(step_row[0], tuple(embedding), facets, _factors(facets))


def _hull_lattice(equations: list[Vector]) -> list[Vector]:
    """A basis of the integer solutions (n, x): first one with the least n > 0, then n = 0."""
    width = len(equations[0])
    # Read backwards, each row of the echelon form solves for its last coordinate.
    echelon = normal_forms.echelon_form([row[::-1] for row in equations])
    independent = [primitive(row[::-1]) for row in echelon]
    solved = {max(j for j, a in enumerate(row) if a): row for row in independent}
    if all(abs(row[j]) == 1 for j, row in solved.items()):
        free = [j for j in range(width) if j not in solved]
        return [_solution(solved, j, width) for j in paced(free)]
    # A row holds the values of the equations at a point, and then the point.
    rank = len(independent)
    values_and_points = list(zip(*independent, *unit_vectors(width), strict=True))
    return [row[rank:] for row in normal_forms.hermite_form(values_and_points)[rank:]]


def _solution(solved: dict[int, Vector], free: int, width: int) -> Vector:
    """The solution with one free coordinate 1 and the others 0. Each ``solved[j][j]`` is ±1."""
    point = [0] * width
    point[free] = 1
    for j, row in solved.items():
        point[j] = -row[j] * row[free]
    return tuple(point)


def _factors(facets: tuple[Vector, ...]) -> tuple[Factor, ...]:
    """The finest product, in any lattice coordinates.

    The slacks of the facets range over a lattice. Its Hermite basis is unique, so the lattice is a
    direct sum over sets of facets exactly when that basis falls into blocks.
    """
    if not facets:
        return ()
    _, *columns = zip(*facets, strict=True)
    blocks: list[tuple[set[int], list[Vector]]] = []
    for column in paced(normal_forms.hermite_form(columns)):
        support = {i for i, entry in enumerate(column) if entry}
        members = [column]
        overlapping = [block for block in blocks if block[0] & support]
        for other_support, other_members in overlapping:
            blocks.remove((other_support, other_members))
            support = support | other_support
            members = other_members + members
        blocks.append((support, members))
    if len(blocks) == 1:
        return (Factor(len(columns), facets),)
    factors = []
    for support, members in blocks:
        normals = list(zip(*_shortened(members), strict=True))
        rows = tuple((facets[i][0], *normals[i]) for i in sorted(support))
        factors.append(Factor(len(members), rows))
    return tuple(factors)


def _shortened(basis: list[Vector]) -> list[Vector]:
    """A basis of the same lattice with small entries, which keeps the bounding box tight."""
    if all(max(map(abs, vector)) <= _SMALL_ENTRY for vector in basis):
        return basis
    return normal_forms.short_basis(basis)
