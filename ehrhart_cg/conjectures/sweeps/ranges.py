"""The sets of triples that a sweep goes through.

Each numbers its work by *positions*, and can start at any of them, so a sweep is shared out and
resumed by naming two integers. Stored sweeps depend on this numbering.
"""

import math
import random
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import islice, permutations
from operator import ge
from typing import Protocol

from ehrhart_cg import limits
from ehrhart_cg.errors import InputError
from ehrhart_cg.integers import as_integer, brief, decimal
from ehrhart_cg.lie.root_systems import RootSystem, Triple, Weight
from ehrhart_cg.lie.weights import partition_labels

POSITIONS = limits.Limit("EHRHART_CG_MAX_SWEEP", 10**12, "positions")
SIZE = limits.Limit("EHRHART_CG_MAX_SWEEP_SIZE", 60, "boxes")

DEFAULT_ZERO_PERCENT = 40


@dataclass(frozen=True)
class Box:
    """One triple from each symmetry class with labels up to a bound.

    Weights are numbered by their labels, as digits. A position is a multiset i ≤ j ≤ k of such
    numbers, with k changing slowest, and it is passed over if another stands for its class.
    """

    system: RootSystem
    max_label: int

    @property
    def positions(self) -> int:
        return math.comb((self.max_label + 1) ** self.system.rank + 2, 3)

    def triples(self, start: int, stop: int) -> Iterator[Triple]:
        weight = cache(self._weight)
        for i, j, k in islice(_multisets(start), stop - start):
            triple = weight(i), weight(j), self.system.dual(weight(k))
            if representative(self.system, triple) == triple:
                yield triple

    def _weight(self, number: int) -> Weight:
        base = self.max_label + 1
        places = reversed(range(self.system.rank))
        return tuple([(number // base**place) % base for place in places])


@dataclass(frozen=True)
class Sample:
    """Independent draws, one to a position. A label is 0, or else uniform up to the bound."""

    system: RootSystem
    max_label: int
    samples: int
    seed: int
    zero_percent: int

    @property
    def positions(self) -> int:
        return self.samples

    def triples(self, start: int, stop: int) -> Iterator[Triple]:
        for position in range(start, stop):
            lots = random.Random(f"{decimal(self.seed)} {position}")
            lam, mu, nu = (self._draw(lots) for _ in range(3))
            yield representative(self.system, (lam, mu, nu))

    def _draw(self, lots: random.Random) -> Weight:
        return tuple(
            0 if lots.randrange(100) < self.zero_percent else lots.randint(1, self.max_label)
            for _ in range(self.system.rank)
        )


@dataclass(frozen=True)
class Partitions:
    """In A_r, all partitions λ, μ ⊂ ν with up to r + 1 parts and |λ| + |μ| = |ν| ≤ a bound.

    A position is a pair λ, μ, taken in one order only. They have at most r parts, because a full
    column changes no label.
    """

    system: RootSystem
    max_size: int

    @property
    def positions(self) -> int:
        return sum(count for _, _, count in self._blocks())

    def triples(self, start: int, stop: int) -> Iterator[Triple]:
        r = self.system.rank
        for a, b, count in self._blocks():
            for position in range(max(start, 0), min(stop, count)):
                i, j = divmod(position, len(_partitions(b, r)))
                if a == b and i > j:
                    continue
                lam, mu = _partitions(a, r)[i], _partitions(b, r)[j]
                union = list(map(max, lam, mu))
                lam_labels, mu_labels = partition_labels(lam, r), partition_labels(mu, r)
                for nu in _partitions(a + b, r + 1):
                    if all(map(ge, nu, union)):
                        yield lam_labels, mu_labels, partition_labels(nu, r)
            start -= count
            stop -= count

    def _blocks(self) -> Iterator[tuple[int, int, int]]:
        """Yield sizes a ≤ b, with the number of pairs of those sizes."""
        counts = [1] + [0] * self.max_size  # of the partitions of each size
        for part in range(1, self.system.rank + 1):
            for size in range(part, self.max_size + 1):
                counts[size] += counts[size - part]
        for size in range(self.max_size + 1):
            for a in range(size // 2 + 1):
                yield a, size - a, counts[a] * counts[size - a]


Range = Box | Sample | Partitions


def read_range(
    system: RootSystem,
    max_label: object = None,
    samples: object = None,
    seed: object = None,
    zero_percent: object = None,
    max_size: object = None,
) -> Range:
    """Check a user's settings, and return the range that they describe."""
    if (max_label is None) == (max_size is None):
        raise InputError("a sweep needs either max_label or, in type A, max_size")
    if samples is None and (seed is not None or zero_percent is not None):
        raise InputError("seed and zero_percent belong to a random sample, so they need samples")
    chosen: Range
    if max_size is not None:
        if system.series != "A" or samples is not None:
            raise InputError("max_size takes all partitions, so it needs type A and no samples")
        chosen = Partitions(system, at_least(0, max_size, "max_size"))
        SIZE.check(chosen.max_size, "the partitions have up to")
    elif samples is None:
        chosen = Box(system, at_least(0, max_label, "max_label"))
    else:
        chosen = Sample(
            system,
            at_least(1, max_label, "max_label"),
            at_least(0, samples, "samples"),
            at_least(0, 0 if seed is None else seed, "seed"),
            at_least(
                0, DEFAULT_ZERO_PERCENT if zero_percent is None else zero_percent, "zero_percent"
            ),
        )
        if chosen.zero_percent > 100:
            raise InputError(f"zero_percent is {brief(chosen.zero_percent)}, which is above 100")
    POSITIONS.check(chosen.positions, "the sweep has")
    return chosen


class Settings(Protocol):
    """A range, or the goal of a search: a root system and some integers."""

    @property
    def system(self) -> RootSystem: ...


def settings(chosen: Settings) -> dict[str, str]:
    """The arguments of ``sweep`` or ``search`` that give these settings, as text."""
    numbers = {name: decimal(value) for name, value in vars(chosen).items() if name != "system"}
    return {"group": chosen.system.name, **numbers}


def representative(system: RootSystem, triple: Triple) -> Triple:
    """The triple that stands for a symmetry class.

    C(λ, μ, ν) is symmetric in λ, μ and the dual of ν, and invariant under the automorphisms of
    the Dynkin diagram. Of all these arrangements, the lexicographically least is taken.
    """
    lam, mu, nu = triple
    images = [_images(system, weight) for weight in (lam, mu, system.dual(nu))]
    under_each_automorphism = zip(*images, strict=True)
    lam, mu, third = min(map(sorted, under_each_automorphism))
    return lam, mu, system.dual(third)


@lru_cache(maxsize=4096)
def _images(system: RootSystem, weight: Weight) -> list[Weight]:
    return [tuple([weight[node] for node in nodes]) for nodes in _automorphisms(system)]


def _automorphisms(system: RootSystem) -> list[tuple[int, ...]]:
    nodes = tuple(range(system.rank))
    if system.name == "D4":
        return [(a, 1, b, c) for a, b, c in permutations((0, 2, 3))]
    if system.series == "D":
        return [nodes, (*nodes[:-2], nodes[-1], nodes[-2])]
    return sorted({nodes, system.dual(nodes)})


def _multisets(start: int) -> Iterator[tuple[int, int, int]]:
    """Yield all i ≤ j ≤ k from the one at a position, which is C(k + 2, 3) + C(j + 1, 2) + i."""
    k = bisect_right(range(start + 1), start, key=lambda n: math.comb(n + 2, 3)) - 1
    start -= math.comb(k + 2, 3)
    j = (math.isqrt(8 * start + 1) - 1) // 2
    i = start - math.comb(j + 1, 2)
    while True:
        yield i, j, k
        if i < j:
            i += 1
        elif j < k:
            i, j = 0, j + 1
        else:
            i, j, k = 0, 0, k + 1


@cache
def _partitions(size: int, parts: int) -> list[Weight]:
    """The partitions of a size, padded with zeros to a number of parts."""
    if not parts or size < 0:
        return [()] if size == 0 else []
    shorter = [(*partition, 0) for partition in _partitions(size, parts - 1)]
    # The others have a full first column.
    full = [tuple([part + 1 for part in rest]) for rest in _partitions(size - parts, parts)]
    return shorter + full


def at_least(least: int, value: object, name: str) -> int:
    """Check an integer setting."""
    number = as_integer(value, name)
    limits.check_digits(number, name)
    if number < least:
        raise InputError(f"{name} is {brief(number)}, but it must be at least {least}")
    return number
