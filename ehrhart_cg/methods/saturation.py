"""Whether a Littlewood–Richardson coefficient is nonzero, without counting.

By the saturation theorem of Knutson and Tao, a hive polytope with integral boundary holds a
lattice point if it holds any point. That makes the question a linear programme.
"""

from itertools import accumulate

from ehrhart_cg import limits
from ehrhart_cg.cones.hive import interior_sites, rhombi
from ehrhart_cg.integers import Vector
from ehrhart_cg.methods.skew_shapes import conjugate, reduced
from ehrhart_cg.polyhedra.geometry.feasibility import is_feasible


def hive_is_nonempty(lam: Vector, mu: Vector, nu: Vector) -> bool:
    """Whether there is a hive for three partitions of any lengths, of which ν is the outer one.

    >>> hive_is_nonempty((2, 1), (2, 1), (3, 2, 1)), hive_is_nonempty((2, 2), (1, 1), (4, 2))
    (True, False)
    """
    tableaux = reduced(lam, mu, nu)
    if tableaux is None or not tableaux.outer:
        return tableaux is not None
    lam, nu, mu = tableaux
    if nu[0] < len(nu):
        lam, mu, nu = map(conjugate, (lam, mu, nu))
    side = max(2, *map(len, (lam, mu, nu)))
    lam, mu, nu = (partition + (0,) * (side - len(partition)) for partition in (lam, mu, nu))
    if not _obeys_weyl(lam, mu, nu):
        return False
    limits.DIMENSION.check((side - 1) * (side - 2) // 2, f"a hive with {side} parts has")
    return is_feasible(_hive_rows(lam, mu, nu))


def _obeys_weyl(lam: Vector, mu: Vector, nu: Vector) -> bool:
    """Weyl's inequalities, the simplest of Horn's, which refute most triples at once."""
    last = len(nu) - 1
    return all(
        nu[i + j] <= lam[i] + mu[j] and nu[last - i - j] >= lam[last - i] + mu[last - j]
        for i in range(last + 1)
        for j in range(last + 1 - i)
    )


def _hive_rows(lam: Vector, mu: Vector, nu: Vector) -> list[Vector]:
    """The rhombus inequalities. Each entry is a multiple of 1 or of one interior coordinate."""
    side = len(nu)
    # For each site, the column of the row that it adds to, and by how much.
    entry = {site: (column, 1) for column, site in enumerate(interior_sites(side), 1)}
    width = len(entry) + 1
    sums = (accumulate(partition, initial=0) for partition in (lam, mu, nu))
    for i, (left, base, right) in enumerate(zip(*sums, strict=True)):
        entry[0, i] = 0, left
        entry[i, side - i] = 0, sum(lam) + base
        entry[i, 0] = 0, right
    rows = []
    for rhombus in rhombi(side):
        row = [0] * width
        for site, sign in zip(rhombus, (1, 1, -1, -1), strict=True):
            column, multiple = entry[site]
            row[column] += sign * multiple
        rows.append(tuple(row))
    return rows
