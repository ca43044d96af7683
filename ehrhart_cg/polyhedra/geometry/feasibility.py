"""Whether linear inequalities have a rational solution.

HiGHS proposes a basis in floating point. The exact simplex method starts there, and pivots on
until it holds a certificate: a vertex, or a combination of rows that is negative everywhere.
"""

from collections.abc import Sequence

from ehrhart_cg import limits
from ehrhart_cg._kernel import counter
from ehrhart_cg.integers import Vector

_UNAIDED_DIMENSION = 100  # up to here, exact pivoting alone is quicker than importing HiGHS
_SLICES = 600
_CONSTANT_BITS = 26  # constants of this size put HiGHS's tolerance just above its rounding errors


def is_feasible(rows: Sequence[Vector]) -> bool:
    """Whether some rational x has b + a·x ≥ 0 for each row (b, a), of which there is at least one.

    >>> is_feasible([(-1, 2), (1, -2)]), is_feasible([(-2, 3), (1, -2)])
    (True, False)
    """
    limits.TERMS.check(len(rows) * len(rows[0]), "the linear programme has")
    if len(rows[0]) - 1 > _UNAIDED_DIMENSION:
        rows = [rows[i] for i in proposed_order(rows)]
    return counter.is_feasible(rows)


def proposed_order(rows: Sequence[Vector]) -> Sequence[int]:
    """The numbers of the rows, first those that HiGHS takes for a certificate.

    It seeks the least t ≥ 0 with b + a·x + t ≥ 0. Any order gives the same answer in the end.
    """
    import highspy

    height, width = len(rows), len(rows[0])
    entries = [[(0, 1)] + [(j, a) for j, a in enumerate(row) if a and j] for row in rows]
    if any(abs(a) > 10**9 for row in entries for _, a in row):
        return range(height)
    scale = 1 << max(0, max(abs(row[0]) for row in rows).bit_length() - _CONSTANT_BITS)
    free = highspy.kHighsInf
    solver = highspy.Highs()
    solver.silent()
    solver.setOptionValue("solver", "simplex")
    solver.setOptionValue("presolve", "off")
    solver.addVars(width, [0] + [-free] * (width - 1), [free] * width)
    solver.changeColCost(0, 1)
    for row, sparse in zip(rows, entries, strict=True):
        solver.addRow(-row[0] / scale, free, len(sparse), *zip(*sparse, strict=True))
    # It runs in slices, between which Python can see a Ctrl-C.
    for _ in range(_SLICES):
        solver.setOptionValue("time_limit", solver.getRunTime() + 0.5)
        solver.run()
        if solver.getModelStatus() != highspy.HighsModelStatus.kTimeLimit:
            break
    basis = solver.getBasis()
    if not basis.valid:
        return range(height)
    duals = solver.getSolution().row_dual
    slack = [status == highspy.HighsBasisStatus.kBasic for status in basis.row_status]
    return sorted(range(height), key=lambda i: (slack[i], abs(duals[i]) < 1e-9))
