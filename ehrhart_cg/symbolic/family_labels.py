"""Checking the weights of a family, and turning them into affine forms for its labels."""

from typing import Any, NamedTuple

from ehrhart_cg import limits
from ehrhart_cg.errors import InputError
from ehrhart_cg.integers import Vector, as_entries, brief
from ehrhart_cg.lie.groups import Group
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.lie.weights import WeightLike, read_weight
from ehrhart_cg.quasipoly.affine_forms import CONSTANT, read_affine

SYMBOLS = limits.Limit("EHRHART_CG_MAX_SYMBOLS", 24, "symbols")

_WEIGHTS = ("lam", "mu", "nu")


class Family(NamedTuple):
    """The 3r labels as rows (b, a_1, ...), which stand for b + a·y in the symbols ``names``.

    In the partition basis of type A the sizes must add up, which is the one row of ``equations``.
    """

    names: tuple[str, ...]
    labels: list[Vector]
    equations: list[Vector]
    given_symbols: tuple[Any, ...]


def read_family(
    system: RootSystem, lam: WeightLike, mu: WeightLike, nu: WeightLike, basis: str
) -> Family:
    """Check three weights whose entries are affine forms. Symbols are sorted by name."""
    given: dict[str, Any] = {}
    weights = {
        name: [
            read_affine(entry, f"entry {position} of {name}", given)
            for position, entry in enumerate(as_entries(weight, name), 1)
        ]
        for name, weight in zip(_WEIGHTS, (lam, mu, nu), strict=True)
    }
    names = sorted(
        {key for forms in weights.values() for form in forms for key in form} - {CONSTANT}
    )
    SYMBOLS.check(len(names), "the family has")
    labels: list[Vector] = []
    sizes = []
    for name, forms in weights.items():
        # The weight is integral at every point just if each symbol's share of it is integral.
        shares = [
            read_weight(
                Group([system]),
                [form.get(symbol, 0) for form in forms],
                f"the coefficient of {symbol} in {name}" if symbol else name,
                basis,
                dominant=False,
            )
            for symbol in (CONSTANT, *names)
        ]
        rows = list(zip(*(share for share, _ in shares), strict=True))
        for position, row in enumerate(rows, 1):
            if row[0] < 0 and max(row) <= 0:
                amount = "at most " * any(row[1:]) + brief(row[0])
                raise InputError(
                    f"label {position} of {name} is {amount}, but it must not be negative"
                )
        labels += rows
        sizes.append([sum(size) for _, size in shares])
    excess = tuple(a + b - c for a, b, c in zip(*sizes, strict=True))
    return Family(tuple(names), labels, [excess] * any(excess), tuple(given.values()))
