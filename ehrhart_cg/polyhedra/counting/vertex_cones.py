"""Counts and Ehrhart functions of reduced polytopes, by Barvinok's algorithm in the kernel."""

import math
import random
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from ehrhart_cg import limits
from ehrhart_cg._kernel import counter
from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.polyhedra.counting import slicing
from ehrhart_cg.polyhedra.counting.census import estimated_seconds, walking_seconds
from ehrhart_cg.polyhedra.geometry.reduction import (
    Factor,
    Reduction,
    reduce_polytope,
)
from ehrhart_cg.progress import Progress
from ehrhart_cg.quasipoly.interpolation import interpolate
from ehrhart_cg.quasipoly.univariate import ONE, QuasiPolynomial


def count(reduction: Reduction | None) -> int:
    """The number of lattice points."""
    if reduction is None or reduction.step > 1:
        return 0
    return math.prod(map(count_factor, reduction.factors))


def count_factor(factor: Factor) -> int:
    """The number of lattice points of any bounded rows; reduction only makes it quicker."""
    box = [(math.ceil(low), math.floor(high)) for low, high in factor.box()]
    for axis, (low, high) in enumerate(box):
        if low >= high:  # at most one slice holds lattice points, as in many knapsacks
            unit = [int(j == axis) for j in range(factor.dimension)]
            walls = [(-low, *unit), (high, *(-a for a in unit))]
            return count(reduce_polytope([*factor.rows, *walls]))
    found = slicing.count(factor)
    return _dilation_counts([factor], first=1, period=1, samples=1)[0] if found is None else found


def ehrhart(reduction: Reduction, period: int | None = None) -> QuasiPolynomial:
    """The Ehrhart quasi-polynomial. A ``period`` must be a proven one.

    Without it, each factor takes the least common denominator of its vertices.
    """
    if period is not None:
        # The period is one of the product, which says nothing about those of the factors.
        period //= math.gcd(period, reduction.step)
        return _interpolate(reduction.factors, period).spread(reduction.step)
    periods = [
        math.lcm(*(each for (each,) in homogeneous_vertices(factor, denominators_only=True)))
        for factor in reduction.factors
    ]
    limits.PERIOD.check(
        reduction.step * math.lcm(*periods),
        "the denominators of the vertices give the Ehrhart quasi-polynomial a period of",
    )
    parts = map(_interpolate, zip(reduction.factors), periods)
    return math.prod(parts, start=ONE).spread(reduction.step)


def homogeneous_vertices(factor: Factor, denominators_only: bool = False) -> list[list[int]]:
    """The vertices in lowest terms, each as its denominator and then its numerators."""
    with _watched(factor, "vertices", partial(walking_seconds, factor)) as watch:

        def report(found: int, total: int) -> None:
            limits.TERMS.check(found * factor.dimension, "the list of vertices has at least")
            watch(found, total)

        return counter.vertices(factor.rows, denominators_only, limits.threads(), report)


@contextmanager
def _watched(
    factor: Factor, unit: str, estimate: Callable[[float], float]
) -> Iterator[Callable[[int, int], None]]:
    """Progress that refuses hopeless work at its first report, which quick work never makes."""
    judged = False

    def report(done: int, total: int) -> None:
        nonlocal judged
        if not judged:
            judged = True
            limits.SECONDS.check(
                estimate(limits.SECONDS.value),
                f"a polytope of dimension {factor.dimension} with {len(factor.rows)} facets "
                "would take an estimated",
            )
        progress(done, total)

    with Progress("Searching the polytope", unit) as progress:
        yield report


def _interpolate(factors: Sequence[Factor], period: int) -> QuasiPolynomial:
    """The Ehrhart function of a product. Each constituent has at most its dimension as degree."""
    samples = 1 + sum(factor.dimension for factor in factors)
    run = slicing.run_near_zero(factors, period, samples)
    first, values = run or (0, _dilation_counts(factors, 0, period, samples))
    return interpolate(values, first, period)


def _dilation_counts(factors: Sequence[Factor], first: int, period: int, samples: int) -> list[int]:
    """The counts of period·samples dilations of a product, from ``first`` on.

    They are found modulo primes whose product passes a proven bound. The kernel drops a prime
    for which the random linear form is not generic, and further primes make up for it.
    """
    size = period * samples
    bound = math.prod(factor.bound(first + size - 1) for factor in factors)
    limits.TERMS.check(size * (1 + bound.bit_length() // 64), "the counts to be stored have")
    if not factors:
        return [1] * size
    residues: dict[int, list[int]] = {}
    ring, modulus = 0, 1
    while modulus <= bound:
        bits = (bound // modulus).bit_length()
        tables = []
        for factor in factors:
            generic = _generic_form(factor.dimension, attempt=ring)
            estimate = partial(estimated_seconds, [factor], period * (samples > 1))
            with _watched(factor, "cones", estimate) as watch:
                table, rings = counter.modular_counts(
                    factor.rows,
                    generic,
                    first,
                    period,
                    samples,
                    ring,
                    bits,
                    limits.threads(),
                    watch,
                )
            tables.append(dict(table))
        for prime in set(tables[0]).intersection(*tables):
            columns = zip(*(table[prime] for table in tables), strict=True)
            residues[prime] = [*map(math.prod, columns)]
            modulus *= prime
        ring += rings
    units = [modulus // p * pow(modulus // p % p, -1, p) for p in residues]
    return [dot(units, column) % modulus for column in zip(*residues.values(), strict=True)]


def _generic_form(dimension: int, attempt: int) -> Vector:
    source = random.Random(attempt)
    return (0, *(source.getrandbits(30 + min(attempt, 30)) for _ in range(dimension)))
