"""Polytopes whose right-hand side is linear in some parameters."""

from typing import NamedTuple

from ehrhart_cg.integers import Vector, dot


class ParametricPolytope(NamedTuple):
    """The polytopes P(p) = {x : A x + B p ≥ 0}, and so the cone of all pairs (x, p).

    Each row holds a row of A, which has ``dimension`` entries, and then the row of B.
    """

    dimension: int
    rows: tuple[Vector, ...]

    def __repr__(self) -> str:
        return f"<ParametricPolytope of dimension {self.dimension} with {len(self.rows)} rows>"

    def at(self, parameters: Vector) -> list[Vector]:
        """The inequalities of P(p), as rows (b, a_1, ..., a_d) that mean b + a·x ≥ 0."""
        d = self.dimension
        return [(dot(row[d:], parameters), *row[:d]) for row in self.rows]
