"""The characters of irreducible representations: their dimensions and their weights."""

import math
from functools import lru_cache
from operator import mul, sub
from typing import NamedTuple

from ehrhart_cg._kernel.recurrences import Reflections
from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.lie.root_systems import RootSystem, Weight

# The kernel holds a label in 32 bits. No weight that it meets has a label above 12 times this sum.
LABEL_SUM = 2**26


def weyl_dimension(system: RootSystem, highest: Weight) -> int:
    """The dimension of a representation, by Weyl's formula Π (λ + ρ, α) / (ρ, α).

    >>> from ehrhart_cg.lie.root_systems import root_system
    >>> weyl_dimension(root_system("E", 8), (0, 0, 0, 0, 0, 0, 0, 1))
    248
    """
    from gmpy2 import mpz

    shifted = [(label + 1) * norm for label, norm in zip(highest, system.root_norms, strict=True)]
    product = math.prod([dot(root, shifted) for root in system.positive_roots], start=mpz(1))
    return int(product // _weyl_denominator(system))


@lru_cache(maxsize=32)
def _weyl_denominator(system: RootSystem) -> int:
    return math.prod([dot(root, system.root_norms) for root in system.positive_roots])


@lru_cache(maxsize=32)
def weyl_group(system: RootSystem) -> Reflections:
    """The Weyl group in the kernel, where it acts on labels."""
    return Reflections(system.cartan, system.root_norms)


def root_count(system: RootSystem) -> int:
    """The number of positive roots, without listing them."""
    return system.polytope_dimension + system.rank


class Interval(NamedTuple):
    """The dominant weights from ``top`` down to ``bottom``, which lies ``depth`` below it.

    Freudenthal's formula needs just these for the multiplicity of ``bottom`` in V_top.
    """

    system: RootSystem
    top: Weight
    bottom: Weight
    depth: Vector

    @property
    def deficit(self) -> int:
        """2 (|top|² − |bottom|²), where a short root has length 1."""
        scaled = map(mul, self.depth, self.system.root_norms)
        return dot(scaled, map(sum, zip(self.top, self.bottom, strict=True)))


def interval(system: RootSystem, top: Weight, weight: Weight, depth: Vector) -> Interval | None:
    """The interval down to the orbit of a weight ``depth`` below top; None if V_top lacks it."""
    if sum(map(abs, weight)) <= LABEL_SUM:
        bottom, rise = weyl_group(system).straighten(weight)
        depth = tuple(map(sub, depth, rise))
    else:
        bottom = list(system.dominant(weight))
        depth = system.root_coordinates(tuple(map(sub, top, bottom))) or ()
    return Interval(system, top, tuple(bottom), depth) if min(depth) >= 0 else None


def lowered(system: RootSystem, weight: Weight, depth: Vector) -> Weight:
    """The weight that lies below another by the given root coordinates."""
    columns = zip(*system.cartan, strict=True)
    return tuple([x - dot(depth, column) for x, column in zip(weight, columns, strict=True)])
