"""The exact simplex method and Barvinok's counter.

``rows`` is at least one row (b, a_1, ..., a_d), each meaning b + a·x ≥ 0. Integers have any size.
"""

from collections.abc import Callable, Sequence

_Rows = Sequence[Sequence[int]]
_Progress = Callable[[int, int], object]

def is_feasible(rows: _Rows, /) -> bool:
    """Whether there is a rational solution. The search starts from the first independent rows."""

def faces(rows: _Rows, /) -> tuple[bool, bool, list[int], list[int]]:
    """Whether it is empty, whether it is bounded, the implicit equations, and the facets."""

def maxima(rows: _Rows, forms: _Rows, /) -> list[list[int]]:
    """The numerator and denominator of each affine form's maximum; none on an empty polytope."""

def vertices(
    rows: _Rows, denominators_only: bool, threads: int, progress: _Progress, /
) -> list[list[int]]:
    """The distinct vertices in lowest terms, as (denominator, numerators...)."""

def modular_counts(
    rows: _Rows,
    generic: Sequence[int],
    first: int,
    period: int,
    samples: int,
    first_ring: int,
    bits: int,
    threads: int,
    progress: _Progress,
    /,
) -> tuple[list[tuple[int, list[int]]], int]:
    """Primes, each with the counts of ``period * samples`` dilations from ``first`` on.

    The primes multiply to ``bits`` bits, unless the affine form ``generic`` was unlucky for some.
    The number of rings that were used comes last.
    """

def census(
    rows: _Rows, population: int, enough: float, split: bool, /
) -> tuple[float, float, float, float]:
    """Estimates of the numbers of bases, splits, small cones and classes, cut off at ``enough``."""
