"""Counting slice by slice: a dynamic programme that fixes one coordinate after another.

A polytope with few lattice points can have millions of bases, or huge determinants. Its Ehrhart
function is fixed by a few values near 0: by reciprocity, the value at −n is (−1)^d times the
number of interior lattice points of the n-th dilation.
"""

from collections import deque
from collections.abc import Sequence

from ehrhart_cg._kernel import recurrences
from ehrhart_cg.errors import LimitError
from ehrhart_cg.integers import dot, lazy_product, unit_vectors
from ehrhart_cg.planning import rates
from ehrhart_cg.planning.steps import Plan, trial
from ehrhart_cg.planning.table_limits import table_limit
from ehrhart_cg.polyhedra.counting.boxes import Boxed
from ehrhart_cg.progress import Progress
from ehrhart_cg.quasipoly.interpolation import interpolate
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial

_SLACK_BOUND = 2**30  # the kernel holds a slack in 32 bits


def count_plan(parts: Sequence[Boxed]) -> Plan[int]:
    """The number of lattice points of a product."""
    yield trial(_least_seconds(parts))
    return lazy_product(_value(part, 1) for part in parts)


def ehrhart_plan(parts: Sequence[Boxed], period: int) -> Plan[QuasiPolynomial]:
    """The Ehrhart function of a product, from a run of values that grows at its cheaper end."""
    length = period * (1 + sum(part.factor.dimension for part in parts))
    least = _least_seconds(parts)
    first, values = 0, deque([1])
    with Progress("Counting dilations") as progress:
        while left := length - len(values):
            yield trial(left * least, repeats=left)
            downwards = abs(values[0]) <= abs(values[-1])
            n = first - 1 if downwards else first + len(values)
            value = lazy_product(_value(part, n) for part in parts)
            if downwards:
                first = n
                values.appendleft(value)
            else:
                values.append(value)
            progress(len(values), length)
    return interpolate(list(values), first, period)


def _least_seconds(parts: Sequence[Boxed]) -> float:
    entries = sum((len(factor.rows) + factor.dimension) * factor.dimension for factor, _ in parts)
    return len(parts) * rates.CALL + entries * rates.MATRIX_ENTRY


def _value(part: Boxed, n: int) -> int:
    """The Ehrhart function of a factor at any integer."""
    ranges = part.integer_box(abs(n))
    corner = [low for low, _ in ranges]
    widths = [high - low for low, high in ranges]
    if min(widths) < 0:
        return 0
    least_slack = 1 if n < 0 else 0  # an interior point is off every facet
    rows = [(abs(n) * b + dot(a, corner) - least_slack, *a) for b, *a in part.factor.rows]
    for width, axis in zip(widths, unit_vectors(len(widths)), strict=True):
        rows.append((width, *(-entry for entry in axis)))
    widest = max(widths)
    if max(abs(b) + (1 + widest) * sum(map(abs, a)) for b, *a in rows) >= _SLACK_BOUND:
        raise LimitError("counting slice by slice serves small numbers, which fit in 32 bits")
    with table_limit("counting slice by slice") as (limit, progress):
        count = recurrences.lattice_points(rows, widest, limit, progress)
    return -count if n < 0 and part.factor.dimension % 2 else count
