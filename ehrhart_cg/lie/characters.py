"""The characters of irreducible representations: their dimensions and their weights."""

import math
from functools import lru_cache
from operator import sub
from typing import Any, NamedTuple

from ehrhart_cg._kernel.recurrences import Reflections
from ehrhart_cg.integers import Vector, dot
from ehrhart_cg.lie.root_systems import RootSystem, Weight
from ehrhart_cg.limits import Limit

# The kernel holds a label in 32 bits. No weight that it meets has a label above 12 times this sum.
LABEL_SUM = 2**26

RESULT_DIGITS = Limit("EHRHART_CG_MAX_RESULT_DIGITS", 10_000_000, "digits")


def weyl_dimension(system: RootSystem, highest: Weight) -> int:
    """The dimension of a representation, by Weyl's formula Π (λ + ρ, α) / (ρ, α).

    >>> from ehrhart_cg.lie.root_systems import root_system
    >>> weyl_dimension(root_system("E", 8), (0, 0, 0, 0, 0, 0, 0, 1))
    248
    """
    digits = root_count(system) * math.log10(max(highest) + 1)
    RESULT_DIGITS.check(int(digits), "the dimension may have")
    return int(_root_product(system, highest) // _weyl_denominator(system))


def _root_product(system: RootSystem, weight: Weight) -> Any:
    """Π (weight + ρ, α), in GMP and as a balanced tree, because it can be very long."""
    from gmpy2 import mpz

    shifted = [(label + 1) * norm for label, norm in zip(weight, system.root_norms, strict=True)]
    factors = [mpz(dot(root, shifted)) for root in system.positive_roots]
    while len(factors) > 8:
        factors = [math.prod(factors[i : i + 8]) for i in range(0, len(factors), 8)]
    return math.prod(factors)


@lru_cache(maxsize=32)
def _weyl_denominator(system: RootSystem) -> Any:
    return _root_product(system, (0,) * system.rank)


@lru_cache(maxsize=32)
def reflections(system: RootSystem) -> Reflections:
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


def interval(system: RootSystem, top: Weight, weight: Weight, depth: Vector) -> Interval | None:
    """The interval down to the orbit of a weight ``depth`` below top; None if V_top lacks it."""
    if sum(map(abs, weight)) <= LABEL_SUM:
        bottom, rise = reflections(system).straighten(weight)
        depth = tuple(map(sub, depth, rise))
    else:
        bottom = list(system.dominant(weight))
        depth = system.root_coordinates(tuple(map(sub, top, bottom))) or ()
    return Interval(system, top, tuple(bottom), depth) if min(depth) >= 0 else None
