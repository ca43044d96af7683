"""Exact reduction of a polytope to a product of full-dimensional ones.

A row (b, a_1, ..., a_d) of integers means b + a·x ≥ 0.
"""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ehrhart_cg import limits
from ehrhart_cg._kernel import counter
from ehrhart_cg.errors import InputError
from ehrhart_cg.integers import Vector, unit_vectors
from ehrhart_cg.polyhedra.geometry.double_description import primitive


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
        extents = counter.maxima(self.rows, [[-x for x in axis] for axis in axes] + axes)
        opposite = zip(extents, extents[self.dimension :], strict=False)
        return [(-Fraction(*below), Fraction(*above)) for below, above in opposite]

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
    distinct = list(dict.fromkeys(map(primitive, rows)))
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
    basis = _hull_lattice([distinct[i] for i in equations]).transpose()
    facets = tuple(map(primitive, _rows(_matrix(facets) * basis))) if facets else ()
    (step, *_), *embedding = _rows(basis)
    return Reduction(step, tuple(embedding), facets, _factors(facets))


def _hull_lattice(equations: list[Vector]) -> Any:
    """A basis of the integer solutions (n, x): first one with the least n > 0, then n = 0."""
    width = len(equations[0])
    # Read backwards, each row of the echelon form solves for its last coordinate.
    echelon, _, rank = _matrix([row[::-1] for row in equations]).rref()
    independent = [primitive(row[::-1]) for row in _rows(echelon)[:rank]]
    solved = {max(j for j, a in enumerate(row) if a): row for row in independent}
    if all(abs(row[j]) == 1 for j, row in solved.items()):
        origin, *directions = (
            tuple(
                -solved[j][j] * solved[j][k] if j in solved else int(j == k) for j in range(width)
            )
            for k in range(width)
            if k not in solved
        )
    else:
        hermite = _matrix(independent + unit_vectors(width)).transpose().hnf()
        origin, *directions = (row[rank:] for row in _rows(hermite)[rank:])
    return _matrix([origin, *_shortened(directions)])


def _factors(facets: tuple[Vector, ...]) -> tuple[Factor, ...]:
    """The finest product, in any lattice coordinates.

    The slacks of the facets range over a lattice. Its Hermite basis is unique, so the lattice is a
    direct sum over sets of facets exactly when that basis falls into blocks.
    """
    if not facets:
        return ()
    _, *columns = zip(*facets, strict=True)
    blocks: list[tuple[set[int], list[Vector]]] = []
    for column in _rows(_matrix(columns).hnf()):
        support, members = {i for i, entry in enumerate(column) if entry}, [column]
        for block in [block for block in blocks if block[0] & support]:
            blocks.remove(block)
            support, members = support | block[0], block[1] + members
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
    if all(max(map(abs, vector)) <= 2 for vector in basis):
        return basis
    return _rows(_matrix(basis).lll())


def _matrix(rows: Sequence[Vector]) -> Any:
    from flint import fmpz_mat

    return fmpz_mat(list(rows))


def _rows(matrix: Any) -> list[Vector]:
    return [tuple(map(int, row)) for row in matrix.tolist()]
