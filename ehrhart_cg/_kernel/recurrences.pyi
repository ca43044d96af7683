"""Recurrences whose tables grow with the size of the input. Entries must fit in 31 bits."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

_Point: TypeAlias = Sequence[int]
_Terms: TypeAlias = dict[tuple[int, ...], int]  # nonzero, from the greatest key down
_Progress: TypeAlias = Callable[[int, int], None]

class TooLarge(Exception):
    """A table has outgrown ``limit``."""

class Reflections:
    """The finite group of the maps x → x − x[i] · matrix[i], whose rows have the given norms.

    Below, m is the invariant function that Freudenthal's recurrence gives from m(top) = 1, ρ is
    all ones, and a depth d stands for the nonnegative vector top − d · matrix.
    """

    def __init__(self, matrix: Sequence[_Point], norms: _Point, /) -> None: ...
    def straighten(self, x: _Point, /) -> tuple[list[int], list[int]]:
        """The nonnegative vector x + d · matrix in the orbit of x, and d."""

    def value(self, top: _Point, depth: _Point, limit: int, progress: _Progress, /) -> int:
        """The value of m at a depth."""

    def alternating_sum(
        self,
        top: _Point,
        depth: _Point,
        start: _Point,
        end: _Point,
        limit: int,
        progress: _Progress,
        /,
    ) -> int:
        """Σ sign(w) m(w(end + ρ) − start − ρ), given the depth of the orbit of end − start."""

    def alternating_sums(
        self, top: _Point, start: _Point, limit: int, threads: int, progress: _Progress, /
    ) -> _Terms:
        """That sum for every nonnegative end."""

def tableaux(
    inner: _Point, outer: _Point, content: _Point, lattice: bool, limit: int, progress: _Progress, /
) -> _Terms:
    """The number of skew tableaux of each shape within ``outer``; lattice words only, if asked."""

def lattice_points(rows: Sequence[_Point], bound: int, limit: int, progress: _Progress, /) -> int:
    """The number of x with entries from 0 to ``bound`` and b + a·x ≥ 0 for each row (b, a)."""
