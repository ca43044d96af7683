"""Estimated seconds of the methods for small weights. They choose a method, never an answer.

Each takes the size of a table to be a product with one factor for each node or row. The constants
are least-squares fits to the logarithms of measured times, and the benchmark ``small_weights``
prints how well they hold. Callers pass labels that fit the kernel, so no float overflows.
"""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate, permutations, zip_longest
from operator import sub

from ehrhart_cg.integers import dot
from ehrhart_cg.lie.characters import Interval, root_count
from ehrhart_cg.lie.root_systems import RootSystem, Triple, Weight
from ehrhart_cg.methods.skew_shapes import Filling, Partition, complement, sides

# Work below this is not worth a search for a better way to do it.
NEGLIGIBLE = 5e-5


def planning(rank: int) -> float:
    """The work in Python around any call of the kernel."""
    return 3e-5 + 6e-6 * rank + 1e-7 * rank**2


def passes(rows: int, letters: int) -> float:
    """The work that any count of tableaux takes, however few there are."""
    return 3e-5 + 6e-6 * rows + 2e-10 * letters * rows**2


def freudenthal(weights: Interval) -> float:
    """Freudenthal's formula. A root coordinate ranges over its depth, as far as the walls allow."""
    system, top, bottom, depth = weights
    spread = 3 / _coxeter_number(system) ** 1.5
    mean = 0.23 * (sum(top) + sum(bottom)) / system.rank
    ranges = [
        _capped(d, 0.18 * high + 2 * low + spread * d + mean)
        for high, low, d in zip(top, bottom, depth, strict=True)
        if d
    ]
    return _seconds(4.1e-7 * root_count(system) ** 0.65, 1.06 * _log_size(ranges))


def klimyk(weights: Interval, start: Weight, end: Weight) -> float:
    """Klimyk's sum with its multiplicities. Its terms fill a ball in the Weyl group."""
    system = weights.system
    room, exponent = weights.deficit / system.rank**0.7, _mean_degree(system) - 1
    ranges = [
        _capped(math.sqrt(room / ((a + 1) * (b + 1) * norm)) * d / (d + 2.5 * (b + 1)), exponent)
        for a, b, d, norm in zip(start, end, weights.depth, system.root_norms, strict=True)
        if d
    ]
    return freudenthal(weights) + _seconds(1.6e-7 * system.rank, _log_size(ranges))


def klimyk_product(system: RootSystem, lam: Weight, mu: Weight) -> float:
    """All of Klimyk's sums over the character of V_μ."""
    spread = 9.7 / _coxeter_number(system) ** 1.28
    ranges = [
        _capped(1.9 * b, spread * (b + 0.23 * a))
        for a, b in zip(_heights(system, lam), _heights(system, mu), strict=True)
        if b
    ]
    return _seconds(2.4e-6 / root_count(system) ** 0.16, _log_size(ranges))


def schur_product(system: RootSystem, lam: Weight, mu: Weight) -> float:
    """All Littlewood–Richardson tableaux with inner shape λ and content μ."""
    depth = [*map(min, _heights(system, lam), _heights(system, mu))]
    size = 0.66 * _log_size(map(min, lam, depth)) + 0.43 * _log_size(mu)
    size += 0.81 * _log_size(depth, system.rank) - 0.6 * math.log1p(max(depth))
    return _seconds(1.2e-7 * system.rank**2.45, size)


def lattice_points(system: RootSystem, triple: Triple, depth: Weight) -> float:
    """The points of a BZ polytope. This fit is the loosest, so it is set three times too high."""
    r, d = system.rank, system.polytope_dimension
    size = 0.22 * _log_size(depth, 14 * r) + 0.3 * _log_size(triple[0])
    size += 0.17 * _log_size(triple[1])
    return 6e-7 * d * (d + 6 * r) + _seconds(2.3e-6 * (d + 1), (d / r) ** 0.68 * size)


def lr_tableaux(tableaux: Filling) -> float:
    """The Littlewood–Richardson tableaux of one filling."""
    inner, outer, content = tableaux
    first, second = _dominance(inner, content, outer), _dominance(content, inner, outer)
    double_gaps = map(sub, inner, (*inner[2:], 0, 0))
    size = 0.73 * _log_size(map(min, double_gaps, first, second)) - 1.59 * math.log1p(sum(inner))
    size += 0.2 * _log_gaps([part - outer[-1] for part in outer])
    size += 0.125 * _log_size(first) + 0.23 * _log_size(second, len(outer))
    return _seconds(1.15e-5, size)


def semistandard_tableaux(tableaux: Filling) -> float:
    """The semistandard tableaux of a straight shape."""
    _, shape, content = tableaux
    ranges = map(min, shape, _dominance(shape, (), content))
    size = 0.21 * _log_gaps(shape) + 0.89 * _log_size(ranges, len(shape) ** 0.89 / 4.8)
    return _seconds(3.3e-9 * len(content) ** 1.7 / content[0] ** 0.6, size)


def easiest_filling(tableaux: Filling) -> Filling:
    """The equivalent filling that should be quickest: a small inner shape, and few letters."""
    options = []
    for *three, rows, columns in sides(tableaux):
        features = [(math.log1p(sum(p)), math.log1p(len(p)), _log_gaps(p), p) for p in three]
        for x, y, z in permutations(features):
            score = 0.7 * x[0] + 0.2 * x[2] - 0.45 * math.log(rows)
            score += 1.7 * y[1] - 0.65 * y[0] - 0.1 * y[2] + 0.55 * z[1] - 0.15 * z[2]
            options.append((score, x[3], y[3], z[3], rows, columns))
    _, inner, rest, content, rows, columns = min(options)
    return Filling(inner + (0,) * (rows - len(inner)), complement(rest, rows, columns), content)


def _seconds(unit: float, log_size: float) -> float:
    return unit * math.exp(min(log_size, 600))


def _log_size(ranges: Iterable[float], step: float = 1) -> float:
    """The logarithm of the number of points in a box."""
    return sum(map(math.log1p, ranges if step == 1 else [length / step for length in ranges]))


def _capped(length: float, cap: float) -> float:
    """A smooth minimum."""
    return length * cap / (length + cap)


def _log_gaps(partition: Sequence[int]) -> float:
    return sum(map(math.log1p, map(sub, partition, (*partition[1:], 0))))


def _dominance(top: Partition, start: Partition, end: Partition) -> list[int]:
    """How far the sorted parts of end − start lie below top."""
    weight = sorted([b - a for a, b in zip_longest(start, end, fillvalue=0)], reverse=True)
    drops = accumulate([a - b for a, b in zip_longest(top, weight, fillvalue=0)])
    return [max(drop, 0) for drop in drops]


@lru_cache(maxsize=4)  # the estimates of one product all ask for the same two
def _heights(system: RootSystem, weight: Weight) -> Sequence[float]:
    rows, denominator = system.inverse_cartan
    return [dot(row, weight) / denominator for row in rows]


def _coxeter_number(system: RootSystem) -> float:
    return 2 * root_count(system) / system.rank


@lru_cache(maxsize=32)
def _mean_degree(system: RootSystem) -> float:
    """Nearly |W|^(1/r), from degrees that are evenly spaced between 2 and the Coxeter number."""
    step = (_coxeter_number(system) - 2) / max(system.rank - 1, 1)
    return math.exp(sum(math.log(2 + i * step) for i in range(system.rank)) / system.rank)
