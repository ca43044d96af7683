"""Checking the weights of a family, and turning them into affine forms for its labels."""

from collections.abc import Mapping
from fractions import Fraction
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

_Form = Mapping[str, int | Fraction]  # the coefficient of each symbol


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
        name: _read_forms(weight, name, given)
        for name, weight in zip(_WEIGHTS, (lam, mu, nu), strict=True)
    }
    symbols = {symbol for forms in weights.values() for form in forms for symbol in form}
    names = tuple(sorted(symbols - {CONSTANT}))
    SYMBOLS.check(len(names), "the family has")
    labels: list[Vector] = []
    sizes = []
    for name, forms in weights.items():
        rows, size = _labels_and_size(system, forms, name, names, basis)
        labels += rows
        sizes.append(size)
    excess = tuple(a + b - c for a, b, c in zip(*sizes, strict=True))
    equations = [excess] if any(excess) else []
    return Family(names, labels, equations, tuple(given.values()))


def _read_forms(weight: WeightLike, name: str, given: dict[str, Any]) -> list[_Form]:
    entries = enumerate(as_entries(weight, name), 1)
    return [read_affine(entry, f"entry {place} of {name}", given) for place, entry in entries]


def _labels_and_size(
    system: RootSystem, forms: list[_Form], name: str, symbols: tuple[str, ...], basis: str
) -> tuple[list[Vector], Vector]:
    """The labels of one weight and its size as a partition, as affine forms in the symbols."""
    # The weight is integral at every point just if each symbol's share of it is integral.
    shares, size = [], []
    for symbol in (CONSTANT, *symbols):
        entries = [form.get(symbol, 0) for form in forms]
        subject = name if symbol == CONSTANT else f"the coefficient of {symbol} in {name}"
        share, sizes = read_weight(Group([system]), entries, subject, basis, dominant=False)
        shares.append(share)
        size.append(sum(sizes))
    labels = list(zip(*shares, strict=True))
    for place, (constant, *linear) in enumerate(labels, 1):
        if constant < 0 and max(linear, default=0) <= 0:
            amount = f"at most {brief(constant)}" if any(linear) else brief(constant)
            raise InputError(f"label {place} of {name} is {amount}, but it must not be negative")
    return labels, tuple(size)
