"""The hives of Knutson and Tao, which count Littlewood–Richardson coefficients.

A hive of side n has an entry at each site (i, j) with i, j ≥ 0 and i + j ≤ n, and serves
A_{n−1}. From 0 at the apex (0, 0), the partial sums of λ run along (0, j) and those of ν along
(i, 0). Those of μ continue from |λ| along the base, from (0, n) to (n, 0).
"""

from collections.abc import Iterator
from itertools import accumulate

from ehrhart_cg.cones.forms import ZERO, Form, nonnegative, variables
from ehrhart_cg.polyhedra.geometry.parametric import ParametricPolytope

Site = tuple[int, int]
Rhombus = tuple[Site, Site, Site, Site]


def sites(side: int) -> list[Site]:
    """All sites, row by row from the apex, each row from the ν edge to the λ edge."""
    return [(row - j, j) for row in range(side + 1) for j in range(row + 1)]


def interior_sites(side: int) -> list[Site]:
    """The sites off the boundary. Their entries are the coordinates of the hive polytope."""
    return [(i, j) for i, j in sites(side) if i > 0 and j > 0 and i + j < side]


def rhombi(side: int) -> Iterator[Rhombus]:
    """Yield each rhombus as (a, b, c, d), obtuse corners first: a hive has a + b ≥ c + d."""
    for i, j in sites(side):
        if i > 0 and j > 0:
            yield (i, j), (i - 1, j), (i, j - 1), (i - 1, j + 1)
            yield (i, j - 1), (i - 1, j), (i, j), (i - 1, j - 1)
            yield (i, j), (i, j - 1), (i + 1, j - 1), (i - 1, j)


def hive_cone(rank: int) -> ParametricPolytope:
    """The hives of A_rank, in the parameters (λ, μ, k), with λ and μ as partitions ending in 0."""
    side = rank + 1
    interior = interior_sites(side)
    inside, lam, mu, k = variables(len(interior), rank, rank, rank)
    lam_sums, mu_sums = _partial_sums(lam), _partial_sums(mu)
    entry = dict(zip(interior, inside, strict=True))
    for i, drop in enumerate([ZERO, *k, ZERO]):
        entry[0, i] = lam_sums[i]
        entry[i, side - i] = lam_sums[side] + mu_sums[i]
        entry[i, 0] = lam_sums[i] + mu_sums[i] - drop
    slacks = (entry[a] + entry[b] - entry[c] - entry[d] for a, b, c, d in rhombi(side))
    return nonnegative(slacks, len(interior), 3 * rank)


def _partial_sums(labels: list[Form]) -> list[Form]:
    parts = [*accumulate(reversed(labels), initial=ZERO)][::-1]
    return [*accumulate(parts, initial=ZERO)]
