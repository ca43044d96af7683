"""Sparse linear forms, so that a cone's inequalities read as they do on paper."""

from collections.abc import Iterable
from math import gcd

from ehrhart_cg.polyhedra.geometry.parametric import ParametricPolytope


class Form:
    """An integer linear form in numbered variables."""

    def __init__(self, coefficients: dict[int, int] | None = None) -> None:
        self.coefficients = coefficients or {}

    def __add__(self, other: "Form") -> "Form":
        total = dict(self.coefficients)
        for index, coefficient in other.coefficients.items():
            total[index] = total.get(index, 0) + coefficient
        return Form(total)

    def __rmul__(self, factor: int) -> "Form":
        return Form({i: factor * c for i, c in self.coefficients.items()} if factor else {})

    def __sub__(self, other: "Form") -> "Form":
        return self + -1 * other


ZERO = Form()


def variables(*counts: int) -> list[list[Form]]:
    """Consecutive blocks of fresh variables, of the given sizes."""
    indices = iter(range(sum(counts)))
    return [[Form({next(indices): 1}) for _ in range(count)] for count in counts]


def nonnegative(forms: Iterable[Form], dimension: int, parameters: int) -> ParametricPolytope:
    """The cone on which all the forms are nonnegative, with primitive and distinct rows."""
    rows = []
    for form in forms:
        if content := gcd(*form.coefficients.values()):
            row = [0] * (dimension + parameters)
            for index, coefficient in form.coefficients.items():
                row[index] = coefficient // content
            rows.append(tuple(row))
    return ParametricPolytope(dimension, tuple(dict.fromkeys(rows)))
