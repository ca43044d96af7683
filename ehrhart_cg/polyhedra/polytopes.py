"""Rational polytopes: the public face of the counter."""

import math
import os
from collections.abc import Iterable
from fractions import Fraction
from typing import BinaryIO, Self

from ehrhart_cg import limits
from ehrhart_cg.errors import InputError
from ehrhart_cg.integers import Vector, as_entries, as_rational
from ehrhart_cg.polyhedra.counting import counters, listing
from ehrhart_cg.polyhedra.files import reading, writing
from ehrhart_cg.polyhedra.geometry.hulls import convex_hull
from ehrhart_cg.polyhedra.geometry.reduction import Reduction, reduce_polytope
from ehrhart_cg.quasipoly.univariate import ZERO, QuasiPolynomial

Rows = Iterable[Iterable[int | Fraction]]


class Polytope:
    """The points x with b + a·x ≥ 0 for each inequality (b, a_1, ..., a_d), and = 0 for equations.

    Entries are integers or fractions of any size. Two polytopes are equal if they have the same
    rows, once denominators are cleared. Every question about an unbounded one is an error.

    >>> triangle = Polytope([(0, 1, 0), (0, 0, 1), (6, -2, -3)])
    >>> triangle.count(), triangle.dimension, triangle.vertices()
    (7, 2, [(0, 0), (0, 2), (3, 0)])
    >>> print(triangle.ehrhart())
    3*n^2 + 3*n + 1
    """

    __slots__ = ("_equations", "_inequalities", "_period", "_reduced")
    _reduced: Reduction | None

    def __init__(
        self, inequalities: Rows, equations: Rows = (), *, _period: int | None = None
    ) -> None:
        self._period = _period  # of the Ehrhart function, from a caller that has proved it
        self._inequalities = _integer_rows(inequalities, "inequalities", "inequality")
        self._equations = _integer_rows(equations, "equations", "equation")
        if not (self._inequalities or self._equations):
            raise InputError("a polytope needs at least one inequality or equation")
        width = self.ambient_dimension + 1
        for kind, rows in (("inequality", self._inequalities), ("equation", self._equations)):
            for number, row in enumerate(rows, 1):
                if len(row) != width:
                    raise InputError(
                        f"{kind} {number} has {len(row)} entries, but the first row has {width}"
                    )

    @classmethod
    def from_vertices(cls, vertices: Rows) -> Self:
        """The convex hull of some points.

        >>> Polytope.from_vertices([(0, 0), (3, 0), (0, 2), (1, 1)]).inequalities
        ((0, 0, 1), (0, 1, 0), (6, -2, -3))
        """
        listed = [(1, *as_entries(each, "a point")) for each in as_entries(vertices, "vertices")]
        if len(set(map(len, listed))) != 1:
            raise InputError("a hull needs one or more points, all with equally many coordinates")
        return cls(*convex_hull(_integer_rows(listed, "vertices", "point", first=0)))

    @classmethod
    def read(
        cls,
        path: str | os.PathLike[str] | BinaryIO,
        *,
        vrep: bool = False,
        encoding: str | None = None,
    ) -> Self:
        """Read a file of LattE or cdd.

        LattE's lists of vertices look like its inequalities. They need ``vrep=True``, unless the
        file's name has ``.vrep`` among its suffixes.
        """
        content = reading.read(path, vrep, encoding)
        if content.vertices:
            return cls.from_vertices(content.vertices)
        return cls(content.inequalities, content.equations)

    @property
    def inequalities(self) -> tuple[Vector, ...]:
        return self._inequalities

    @property
    def equations(self) -> tuple[Vector, ...]:
        return self._equations

    @property
    def ambient_dimension(self) -> int:
        """The number of coordinates."""
        return len((self._inequalities or self._equations)[0]) - 1

    @property
    def reduction(self) -> Reduction | None:
        """The polytope as a product of full-dimensional ones, or None if it is empty."""
        if not hasattr(self, "_reduced"):
            opposites = [tuple(-entry for entry in row) for row in self._equations]
            self._reduced = reduce_polytope([*self._equations, *opposites, *self._inequalities])
        return self._reduced

    @property
    def dimension(self) -> int:
        """The dimension of the affine hull; −1 for the empty polytope."""
        return self.reduction.dimension if self.reduction else -1

    def count(self) -> int:
        """The number of lattice points."""
        return counters.count(self.reduction)

    def ehrhart(self) -> QuasiPolynomial:
        """The number of lattice points of the n-th dilation, with its least period.

        It is zero for the empty polytope.
        """
        return counters.ehrhart(self.reduction, self._period) if self.reduction else ZERO

    def vertices(self) -> list[listing.Point]:
        """The vertices in lexicographic order. A coordinate is an ``int`` if it is whole."""
        return listing.vertices(self.reduction) if self.reduction else []

    def lattice_points(self) -> list[Vector]:
        """The lattice points in lexicographic order."""
        return listing.lattice_points(self.reduction) if self.reduction else []

    def to_latte(self) -> str:
        """The text of an input file for LattE."""
        return writing.latte_text(self._inequalities, self._equations)

    def to_normaliz(self) -> str:
        """The text of an input file for Normaliz."""
        return writing.normaliz_text(self._inequalities, self._equations)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polytope):
            return NotImplemented
        return (self._inequalities, self._equations) == (other._inequalities, other._equations)

    def __hash__(self) -> int:
        return hash((self._inequalities, self._equations))

    def __repr__(self) -> str:
        equations = f" and {len(self._equations)} = 0" if self._equations else ""
        rows = f"{len(self._inequalities)} rows ≥ 0{equations}"
        return f"<Polytope in {self.ambient_dimension} coordinates with {rows}>"


def _integer_rows(rows: object, name: str, kind: str, first: int = 1) -> tuple[Vector, ...]:
    """Check the user's rows, and clear their denominators. Entries are numbered from ``first``."""
    listed = as_entries(rows.tolist() if hasattr(rows, "tolist") else rows, name)
    limits.ROWS.check(len(listed), f"the {name} have")
    cleared = [_integer_row(row, f"{kind} {number}", first) for number, row in enumerate(listed, 1)]
    limits.DIMENSION.check(max(map(len, cleared), default=1) - 1, "the polytope has")
    return tuple(cleared)


def _integer_row(row: object, name: str, first: int) -> Vector:
    entries = as_entries(row, name)
    if not entries:
        raise InputError(f"{name} is empty, but a row is (b, a_1, ..., a_d)")
    integers = [entry for entry in entries if type(entry) is int]
    if len(integers) < len(entries):
        exact = [as_rational(x, f"entry {k} of {name}") for k, x in enumerate(entries, first)]
        scale = 1
        for number in exact:
            scale = math.lcm(scale, number.denominator)
            limits.check_digits(scale, f"the common denominator of {name}")
        integers = [number.numerator * (scale // number.denominator) for number in exact]
    limits.check_digits(max(map(abs, integers)), f"an entry of {name}")
    return tuple(integers)
