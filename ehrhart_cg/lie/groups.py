"""Semisimple groups and the spellings of their names."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import TypeVar

from ehrhart_cg import limits
from ehrhart_cg.errors import InputError, InputTypeError
from ehrhart_cg.integers import brief, from_decimal
from ehrhart_cg.lie.root_systems import RootSystem, Triple, root_system

_FACTOR = re.compile(r"(spin|su|sl|so|sp|[a-g])_?(?:([0-9]+)|\(([0-9]+)\))")
_EXCEPTIONAL_RANKS = {"E": (6, 7, 8), "F": (4,), "G": (2,)}
_Entry = TypeVar("_Entry")


class Group:
    """A product of simple factors. Its weights are those of the factors, joined in order."""

    def __init__(self, factors: Sequence[RootSystem]) -> None:
        self.factors = tuple(factors)
        self.rank = sum(factor.rank for factor in factors)
        self.name = "x".join(factor.name for factor in factors)

    def __repr__(self) -> str:
        return self.name

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Group) and self.name == other.name

    def __hash__(self) -> int:
        return hash(self.name)

    def split(self, weight: tuple[_Entry, ...]) -> Iterator[tuple[_Entry, ...]]:
        """Yield each factor's labels of a weight."""
        start = 0
        for factor in self.factors:
            yield weight[start : start + factor.rank]
            start += factor.rank

    def split_triple(self, triple: Triple) -> list[tuple[RootSystem, Triple]]:
        """Pair each factor with its share of a triple."""
        if len(self.factors) == 1:
            return [(self.factors[0], triple)]
        shares = zip(self.factors, *map(self.split, triple), strict=True)
        return [(factor, (lam, mu, nu)) for factor, lam, mu, nu in shares]

    def simple(self, purpose: str) -> RootSystem:
        """The only factor, for a purpose that products do not serve."""
        if len(self.factors) > 1:
            raise InputError(f"{purpose} needs a simple group; take each factor of {self} in turn")
        return self.factors[0]


def read_group(name: object) -> Group:
    """The group that a user's name stands for.

    >>> [read_group(name) for name in ("c3", "sp(6)", "SU(5)", "Spin(8)", "sl3 x so(7)")]
    [C3, C3, A4, D4, A2xB3]
    """
    if not isinstance(name, str):
        raise InputTypeError(f'the group is {brief(name)}, but it must be a name such as "C3"')
    return _parse_group(name)


@lru_cache(maxsize=256)
def _parse_group(name: str) -> Group:
    parts = re.split(r"[x×*+]", "".join(name.lower().split()))
    group = Group([_parse_factor(part, name) for part in parts])
    limits.RANK.check(group.rank, "the group has a Dynkin diagram of")
    return group


def _parse_factor(text: str, name: str) -> RootSystem:
    def unknown(cause: str) -> InputError:
        return InputError(f"unknown group {brief(name)}: {cause}")

    match = _FACTOR.fullmatch(text)
    if match is None:
        raise unknown("write it as C3, sp(6), SU(5), sl5, so(7), Spin(8) or A2xB3")
    family, size = match[1], from_decimal(match[2] or match[3])
    if family in ("su", "sl"):
        series, rank = "A", size - 1
    elif family in ("so", "spin"):
        series, rank = "B" if size % 2 else "D", size // 2
    elif family == "sp":
        if size % 2:
            raise unknown("sp(n) needs an even n, and sp(6) is C3")
        series, rank = "C", size // 2
    else:
        series, rank = family.upper(), size
    if series in _EXCEPTIONAL_RANKS and rank not in _EXCEPTIONAL_RANKS[series]:
        raise unknown("the exceptional types are G2, F4, E6, E7 and E8")
    if rank < (2 if series == "D" else 1):
        raise unknown("it is not semisimple; the smallest are A1, B1, C1 and D2")
    limits.RANK.check(rank, "the group has a Dynkin diagram of")
    return root_system(series, rank)
