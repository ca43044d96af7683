"""Estimated seconds of the methods for small weights. They choose a method, never an answer."""

import math
from collections.abc import Sequence

from ehrhart_cg.lie.characters import Interval, root_count
from ehrhart_cg.lie.root_systems import RootSystem, Triple, Weight


def planning(rank: int) -> float:
    """The work in Python around any call of the kernel."""
    return 2e-5 + 5e-6 * rank + 1e-7 * rank**2


def freudenthal(weights: Interval) -> float:
    """Freudenthal's formula on an interval."""
    size = sum(math.log1p(depth / 4) for depth in weights.depth)
    return 2e-8 * root_count(weights.system) * math.exp(min(size, 600))


def klimyk(weights: Interval, start: Weight, end: Weight) -> float:
    """Klimyk's sum, with the multiplicities that it needs."""
    return 2 * freudenthal(weights)


def tableaux(inner: Sequence[int], outer: Sequence[int], content: Sequence[int]) -> float:
    """The count of the tableaux of one skew shape."""
    size = sum(math.log1p((b - a) / 3) for a, b in zip(inner, outer, strict=True))
    return 1e-7 * len(content) * math.exp(min(size, 600))


def lattice_points(system: RootSystem, triple: Triple, depth: Weight) -> float:
    """The count of the points of a BZ polytope."""
    size = 2 * sum(math.log1p(entry / 4) for entry in depth)
    return 1e-7 * system.polytope_dimension * system.rank**2 + 1e-7 * math.exp(min(size, 600))
