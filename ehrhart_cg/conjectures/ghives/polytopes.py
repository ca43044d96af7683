"""The homogenised hive matrix M, and the g-hive polytopes {x ≥ 0 : M x = b}.

M is [[B, 0], [R, I]]. Its columns are the sites of a hive, row by row from the apex, and then one
slack for each rhombus. A row of B picks a boundary site; a row of R is c + d − a − b for a rhombus
with obtuse corners a and b.
"""

from collections.abc import Iterable

from ehrhart_cg import limits
from ehrhart_cg.cones.hive import interior_sites, rhombi, sites
from ehrhart_cg.errors import InputError
from ehrhart_cg.integers import Vector, as_integer, brief, unit_vectors
from ehrhart_cg.lie.weights import read_integers
from ehrhart_cg.polyhedra.polytopes import Polytope

SIDE = limits.Limit("EHRHART_CG_MAX_SIDE", 30, "steps")


def read_side(side: object) -> int:
    """Check the side of a hive, which is one less than its number of rows."""
    side = as_integer(side, "side")
    if side < 1:
        raise InputError(f"side is {brief(side)}, but it must be at least 1")
    SIDE.check(side, "the hive has a side of")
    return side


def hive_matrix(side: int) -> list[Vector]:
    """The rows of the homogenised hive matrix of a side.

    >>> hive_matrix(2)[-1]
    (0, -1, 1, 1, -1, 0, 0, 0, 1)
    """
    side = read_side(side)
    column = {site: index for index, site in enumerate(sites(side))}
    interior = set(interior_sites(side))
    rows = [{column[site]: 1} for site in column if site not in interior]
    slacks = dict(enumerate(rhombi(side), len(column)))
    for slack, (a, b, c, d) in slacks.items():
        rows.append({column[a]: -1, column[b]: -1, column[c]: 1, column[d]: 1, slack: 1})
    width = len(column) + len(slacks)
    return [tuple([row.get(j, 0) for j in range(width)]) for row in rows]


def ghive_polytope(side: int, b: Iterable[int]) -> Polytope:
    """The polytope {x ≥ 0 : M x = b}, with one coordinate for each column of M."""
    matrix = hive_matrix(side)
    entries = read_integers(b, "b", "entry", signed=True)
    if len(entries) != len(matrix):
        raise InputError(
            f"b has {len(entries)} entries, but the matrix of side {side} has {len(matrix)} rows"
        )
    signs = [(0, *unit) for unit in unit_vectors(len(matrix[0]))]
    equations = [(-entry, *row) for entry, row in zip(entries, matrix, strict=True)]
    return Polytope(signs, equations)


def integral_vertices(side: int, b: Iterable[int]) -> list[Vector]:
    """The vertices of a g-hive polytope that are lattice points, in lexicographic order.

    >>> integral_vertices(2, (0, 2, 1, 2, 2, 1, 0, 0, 0))
    [(0, 2, 1, 2, 2, 1, 0, 1, 1)]
    """
    vertices = ghive_polytope(side, b).vertices()
    return [tuple(map(int, v)) for v in vertices if all(entry.denominator == 1 for entry in v)]


def gale_vectors(side: int) -> list[Vector]:
    """For each column of M, how its coordinate moves with the interior entries while b stays.

    Some columns are a basis of M, of some determinant, just when the other columns' Gale vectors
    are a basis of that determinant, up to sign.
    """
    interior = interior_sites(side)
    motions = [{site: 1} for site in sites(side)]
    motions += [{a: 1, b: 1, c: -1, d: -1} for a, b, c, d in rhombi(side)]
    return [tuple([motion.get(site, 0) for site in interior]) for motion in motions]
