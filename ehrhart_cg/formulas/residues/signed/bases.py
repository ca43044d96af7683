"""The partitions that index the vectors of clusters and of grounded sets, and the ground points."""

from functools import cache
from math import comb
from typing import NamedTuple

Partition = tuple[int, ...]  # falling, and without zeros


class Ground(NamedTuple):
    """The factor d of Weyl's denominator near a ground point, where x = ±exp(u).

    With S(u) = sinh(u/2) / (u/2), it is ``constant`` · u^``zeros`` · S(u)^``single`` ·
    S(2u)^``double``, times a root of unity that ``Integrand.summands`` accounts for.
    """

    constant: int
    zeros: int
    single: int
    double: int

    def excess(self, g: int) -> int:
        """The order in u of the denominator of g variables, less 1 for each of their residues."""
        return g * (g - 1) + g * self.zeros - g

    def degree(self, g: int) -> int:
        """The highest degree in η = 2 cosh u − 2 on which a residue in g variables may not vanish.

        A negative degree means that there is no residue.
        """
        return self.excess(g) // 2


_SINH_OF_HALF = Ground(constant=1, zeros=1, single=1, double=0)
_COSH_OF_HALF = Ground(constant=2, zeros=0, single=-1, double=1)
_SINH = Ground(constant=2, zeros=1, single=0, double=1)
_ONE = Ground(constant=1, zeros=0, single=0, double=0)

# At x = 1 and at x = −1.
GROUNDS = {"B": (_SINH_OF_HALF, _COSH_OF_HALF), "C": (_SINH, _SINH), "D": (_ONE, _ONE)}


def cluster_degree(k: int) -> int:
    """The highest degree in the offsets of a cluster of k on which its residues may not vanish."""
    return comb(k - 1, 2)


@cache
def cluster_basis(k: int) -> list[Partition]:
    """The κ for the products e_κ of elementary symmetric polynomials of k offsets, where e_1 = 0.

    >>> cluster_basis(4), len(cluster_basis(6))
    ([(), (2,), (3,)], 35)
    """
    degree = cluster_degree(k)
    return [kappa for kappa in partitions(degree, degree, k) if 1 not in kappa]


@cache
def ground_basis(ground: Ground, g: int, left: int) -> list[Partition]:
    """The κ for the products h_κ(η) that g grounded variables need, when so many others are left.

    >>> ground_basis(GROUNDS["C"][0], 3, 2)
    [(), (1,), (1, 1), (2,), (2, 1), (3,)]
    """
    return partitions(ground.degree(g), left, ground.degree(g))


def partitions(most_size: int, most_parts: int, largest_part: int) -> list[Partition]:
    """The partitions within these bounds, by rising size."""
    sizes = range(most_size + 1)
    return [kappa for size in sizes for kappa in _of_size(size, most_parts, largest_part)]


@cache
def _of_size(size: int, most_parts: int, largest_part: int) -> list[Partition]:
    if size == 0:
        return [()]
    if most_parts == 0:
        return []
    firsts = range(1, min(size, largest_part) + 1)
    return [
        (first, *rest) for first in firsts for rest in _of_size(size - first, most_parts - 1, first)
    ]


def united(kappa: Partition, other: Partition) -> Partition:
    """The partition that has the parts of both."""
    return tuple(sorted(kappa + other, reverse=True))


def removals(kappa: Partition, slots: int) -> list[tuple[int, Partition]]:
    """Each distinct part of κ, when it is padded with zeros to so many, with what it leaves.

    >>> removals((2, 1, 1), 4)
    [(2, (1, 1)), (1, (2, 1)), (0, (2, 1, 1))]
    """
    found = {part: kappa[:at] + kappa[at + 1 :] for at, part in enumerate(kappa)}
    if len(kappa) < slots:
        found[0] = kappa
    return [*found.items()]
