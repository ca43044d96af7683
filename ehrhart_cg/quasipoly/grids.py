"""A polynomial in several variables from its values on a grid, when its degrees are proved."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ehrhart_cg.integers import Vector


def grid(variables: int, degree: int, later_degree: int | None = None) -> Iterator[Vector]:
    """Yield the exponents of the monomials up to a degree. As points, they fix such a polynomial.

    ``later_degree`` bounds the degree in the variables after the first.

    >>> list(grid(2, degree=2, later_degree=1))
    [(0, 0), (0, 1), (1, 0), (1, 1), (2, 0)]
    """
    if not variables:
        yield ()
        return
    for first in range(degree + 1):
        room = degree - first if later_degree is None else min(degree - first, later_degree)
        for rest in grid(variables - 1, room):
            yield first, *rest


def interpolate_grid(values: Mapping[Vector, Any], variables: Sequence[Any]) -> Any:
    """The polynomial with these values on a ``grid``, and with its points as exponents.

    The result is written in ``variables``, which may be any polynomials of FLINT. It comes from
    Newton's formula: the sum of each iterated difference at 0 times its binomial coefficients.

    >>> from flint import fmpq_mpoly_ctx
    >>> x, y = fmpq_mpoly_ctx.get(("x", "y")).gens()
    >>> interpolate_grid({(a, b): a * (a + b) + 5 for a, b in grid(2, 2)}, [x, y])
    x^2 + x*y + 5
    """
    differences = dict(values)
    for axis in range(len(variables)):
        _take_differences(differences, axis)
    return _newton_sum(differences, variables)


def _take_differences(values: dict[Vector, Any], axis: int) -> None:
    """On each line along an axis, replace the k-th value by the k-th difference at its start."""
    lines = defaultdict(list)
    for point in sorted(values):
        lines[point[:axis] + point[axis + 1 :]].append(point)
    for line in lines.values():
        for order in range(1, len(line)):
            for k in reversed(range(order, len(line))):
                values[line[k]] -= values[line[k - 1]]


def _newton_sum(differences: Mapping[Vector, Any], variables: Sequence[Any]) -> Any:
    if not variables:
        return differences[()]
    layers: dict[int, dict[Vector, Any]] = defaultdict(dict)
    for point, difference in differences.items():
        layers[point[0]][point[1:]] = difference
    first, *others = variables
    total = 0
    for k in reversed(range(len(layers))):
        total = total * (first - k) / (k + 1) + _newton_sum(layers[k], others)
    return total
