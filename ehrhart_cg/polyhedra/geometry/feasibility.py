"""Whether linear inequalities have a rational solution.

HiGHS proposes a basis in floating point. The exact simplex method starts there, and pivots on
until it holds a certificate: a vertex, or a combination of rows that is negative everywhere.
"""

from collections.abc import Sequence

from ehrhart_cg import limits
from ehrhart_cg._kernel import counter
from ehrhart_cg.integers import Vector
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.geometry import highs

_UNAIDED_DIMENSION = 100  # up to here, exact pivoting alone is quicker than importing HiGHS
_LARGEST_ENTRY = 10**9  # HiGHS is not asked about a matrix with larger ones
_ZERO_DUAL = 1e-9  # a smaller multiplier is a rounding error
_CONSTANT_BITS = 26  # constants of this size put HiGHS's tolerance just above its rounding errors


def is_feasible(rows: Sequence[Vector]) -> bool:
    """Whether some rational x has b + a·x ≥ 0 for each row (b, a), of which there is at least one.

    >>> is_feasible([(-1, 2), (1, -2)]), is_feasible([(-2, 3), (1, -2)])
    (True, False)
    """
    limits.TERMS.check(len(rows) * len(rows[0]), "the linear programme has")
    with clock.limited("the linear programme"):
        if len(rows[0]) - 1 > _UNAIDED_DIMENSION:
            rows = [rows[i] for i in proposed_order(rows)]
        return counter.is_feasible(rows)


def proposed_order(rows: Sequence[Vector]) -> Sequence[int]:
    """The numbers of the rows, first those that HiGHS takes for a certificate.

    It seeks the least t ≥ 0 with b + a·x + t ≥ 0. Any order gives the same answer in the end.
    """
    import highspy

    height, width = len(rows), len(rows[0])
    constant_bits = max(abs(row[0]) for row in rows).bit_length()
    scale = 2 ** max(0, constant_bits - _CONSTANT_BITS)
    free = highspy.kHighsInf
    solver = highs.new_simplex_solver()
    # Variable 0 is t, and the others are x.
    solver.addVars(width, [0] + [-free] * (width - 1), [free] * width)
    solver.changeColCost(0, 1)
    for row in rows:
        clock.check()
        used = [j for j in range(1, width) if row[j]]
        entries = [row[j] for j in used]
        if any(abs(entry) > _LARGEST_ENTRY for entry in entries):
            return range(height)
        solver.addRow(-row[0] / scale, free, 1 + len(used), [0, *used], [1, *entries])
    highs.run(solver)
    basis = solver.getBasis()
    if not basis.valid:
        return range(height)
    duals = solver.getSolution().row_dual
    slack = [status == highspy.HighsBasisStatus.kBasic for status in basis.row_status]
    return sorted(range(height), key=lambda i: (slack[i], abs(duals[i]) < _ZERO_DUAL))
