"""Seeded triples for the tests and the benchmarks."""

import random
from itertools import product

import ehrhart_cg as cg
from ehrhart_cg.lie.groups import read_group
from ehrhart_cg.lie.root_systems import excess

_NUDGES = (0, 0, 0, 0, 0, 0, 1, -1, 2, -2, 3, -3)


def system_of(group):
    (system,) = read_group(group).factors
    return system


def tensor_cone_name(group):
    return "hive" if system_of(group).series == "A" else "bz"


def on_tensor_cone(group):
    """The formula whose values are sums over the vertices of hive or BZ polytopes."""
    return cg.formula(group, tensor_cone_name(group))


def box(group, largest):
    """Every triple with labels up to a bound."""
    return product(product(range(largest + 1), repeat=system_of(group).rank), repeat=3)


def random_triples(group, count, largest, *, smallest=0, zeros=0.0, on_lattice=True, seed=0):
    """Triples whose labels are 0 with probability ``zeros``, and else uniform."""
    system = system_of(group)
    source = random.Random(f"{group} {largest} {zeros} {seed}")

    def label():
        return 0 if source.random() < zeros else source.randint(smallest, largest)

    triples = []
    while len(triples) < count:
        triple = tuple(tuple(label() for _ in range(system.rank)) for _ in range(3))
        if not on_lattice or system.lattice_order(excess(triple)) == 1:
            triples.append(triple)
    return triples


def near_wall_triple(source, group, scale):
    """A triple on the root lattice whose labels are each within 3 of 0, 1 or 2 times the scale.

    Walls have small coefficients, so such a triple lies on many of them or just beside them.
    """
    system = system_of(group)

    def label():
        return max(scale * source.choice((0, 1, 1, 2)) + source.choice(_NUDGES), 0)

    while True:
        triple = tuple(tuple(label() for _ in range(system.rank)) for _ in range(3))
        if system.lattice_order(excess(triple)) == 1:
            return triple
