"""The hyperplanes ⟨λ, a⟩ + ⟨μ, b⟩ + ⟨ν*, c⟩ = 0, for a, b and c in one orbit of coweights.

An orbit of m fundamental coweights gives m³ hyperplanes. For each b and c, the sum is positive
on a tail of the a in the order of ⟨λ, a⟩. So m² numbers tell on which side of each a triple lies.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property, reduce
from itertools import accumulate
from math import comb
from operator import add, le, or_

from ehrhart_cg.cones.saturated import coweight_orbit, pairing_row
from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.lie.root_systems import RootSystem, Triple
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.geometry.double_description import primitive


def orbit_size(system: RootSystem, node: int) -> int:
    """The size of a fundamental coweight's orbit. In the classical types it is not listed."""
    rank, entries = system.rank, node + 1
    if system.series == "A":
        return comb(rank + 1, entries)
    if system.series == "D" and entries >= rank - 1:
        return 1 << (rank - 1)
    if system.series in "BCD":
        return comb(rank, entries) << entries
    return len(coweight_orbit(system, node))


class Orbit:
    """The orbit of one fundamental coweight, as forms on the labels of a weight."""

    def __init__(self, system: RootSystem, node: int) -> None:
        self.rows = [pairing_row(system, point) for point in coweight_orbit(system, node)]
        self.dual_rows = [system.dual(row) for row in self.rows]

    def values(self, triple: Triple) -> list[list[int]]:
        """The values ⟨λ, a⟩, the values ⟨μ, b⟩ and the values ⟨ν*, c⟩."""
        forms = self.rows, self.rows, self.dual_rows
        return [[dot(row, x) for row in rows] for rows, x in zip(forms, triple, strict=True)]

    def wall(self, a: int, b: int, c: int) -> Vector:
        """The hyperplane of three members, by their numbers, as a primitive row in the labels."""
        return primitive(self.rows[a] + self.rows[b] + self.dual_rows[c])

    @cached_property
    def covered(self) -> list[set[int]]:
        """For each member, the greatest of those that are below it on all dominant weights."""
        below = []
        for row in self.rows:
            clock.check()
            lower = (j for j, other in enumerate(self.rows) if all(map(le, other, row)))
            below.append({j for j in lower if self.rows[j] != row})
        return [lower.difference(*(below[j] for j in lower)) for lower in below]


class Sides:
    """Which of an orbit's forms are positive at a triple that is on none of its hyperplanes."""

    def __init__(self, orbit: Orbit, triple: Triple) -> None:
        self._orbit = orbit
        xs, ys, zs = orbit.values(triple)
        self._rising = sorted(range(len(xs)), key=xs.__getitem__)
        thresholds = sorted(xs)
        # The form of (a, b, c) is positive for the a in rising[starts[b][c] :].
        self._starts = []
        for y in ys:
            clock.check()
            self._starts.append([bisect_right(thresholds, -y - z) for z in zs])

    @cached_property
    def positive(self) -> tuple[tuple[int, ...], ...]:
        """For each b and c, the set of the a that make the form positive, as bits."""
        tails = [0]
        for a in reversed(self._rising):
            tails.append(tails[-1] | 1 << a)
        tails.reverse()
        return tuple(tuple([tails[start] for start in starts]) for starts in self._starts)

    def below(self, triple: Triple, bound: int) -> Iterator[Vector]:
        """Yield positive forms that are below a bound at another triple: the lowest for each b."""
        xs, ys, zs = self._orbit.values(triple)
        tail_minima = [*accumulate((xs[a] for a in reversed(self._rising)), min)][::-1]
        tail_minima.append(bound - min(ys) - min(zs))  # so that an empty tail is never below
        for b, starts in enumerate(self._starts):
            clock.check()
            sums = list(map(add, map(tail_minima.__getitem__, starts), zs))
            if min(sums) + ys[b] < bound:
                c = sums.index(min(sums))
                a = min(self._rising[starts[c] :], key=xs.__getitem__)
                yield self._orbit.wall(a, b, c)

    def least_positive(self) -> Iterator[Vector]:
        """Yield the positive forms that are minimal. On dominant triples they imply the others."""
        positive, covered = self.positive, self._orbit.covered
        minimal = {tail: _minimal(tail, covered) for tail in set().union(*positive)}
        for b, tails in enumerate(positive):
            clock.check()
            for c, tail in enumerate(tails):
                implied = [positive[j][c] for j in covered[b]] + [tails[j] for j in covered[c]]
                for a in _members(minimal[tail] & ~reduce(or_, implied, 0)):
                    yield self._orbit.wall(a, b, c)


def _minimal(bits: int, covered: Sequence[set[int]]) -> int:
    """The members of a set that cover none of the others."""
    return sum(1 << a for a in _members(bits) if not any(bits >> j & 1 for j in covered[a]))


def _members(bits: int) -> Iterator[int]:
    while bits:
        last = bits.bit_length() - 1
        yield last
        bits ^= 1 << last
