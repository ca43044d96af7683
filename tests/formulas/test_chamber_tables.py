"""Steinberg's sum by the chambers of the partition function, which works in machine words."""

import random
from itertools import product

import pytest

import ehrhart_cg as cg
from ehrhart_cg.cones.tensor import triple_at
from ehrhart_cg.formulas.catalogue import steinberg_formula
from ehrhart_cg.integers import dot
from tests.triples import on_tensor_cone, system_of

TYPES = ["A1", "A2", "A3", "A4", "B1", "B2", "B3", "C1", "C2", "C3", "D2", "D3", "D4", "G2"]

# Each is about 9% above the last, so a result has at most one more bit. They pass every limit.
DEPTHS = sorted({round(2 ** (step / 8)) for step in range(8 * 32)})


def partition_function(system, side):
    """The ways to write each point of a cube as a sum of positive roots, one root after another."""
    ways = dict.fromkeys(product(range(side), repeat=system.rank), 0)
    ways[(0,) * system.rank] = 1
    for root in system.positive_roots:
        for point in ways:
            ways[point] += ways.get(tuple([a - b for a, b in zip(point, root, strict=True)]), 0)
    return ways


def near_the_top(system, k, label):
    """A triple whose multiplicity is the partition function at k, if the label is large."""
    return triple_at(system, (label,) * (2 * system.rank) + tuple(k))


def at_depth(system, depth, source):
    """A triple of many terms, with the given greatest entry of k and ν near λ and μ."""
    inverse, denominator = system.inverse_cartan
    while True:
        lam, mu = ([source.randint(depth, 2 * depth) for _ in inverse] for _ in range(2))
        top = max(dot(row, lam) for row in inverse)
        k = [dot(row, lam) * depth // top for row in inverse]
        labels = [label * depth * denominator // top + 1 for label in lam + mu]
        triple = triple_at(system, (*labels, *k))
        if min(triple[2]) >= 0:
            return triple


@pytest.mark.parametrize("group", TYPES)
def test_near_the_top_the_chambers_give_the_partition_function(group):
    system = system_of(group)
    ways = partition_function(system, side={1: 9, 2: 40, 3: 20, 4: 12}[system.rank])
    triples = [near_the_top(system, k, label=1000) for k in ways]
    assert cg.formula(group, "kostant").many(triples) == list(ways.values())


@pytest.mark.parametrize("group", TYPES)
def test_the_greatest_values_of_every_depth_are_those_of_brions_sum(group):
    system = system_of(group)
    steinberg, brion = cg.formula(group, "kostant"), on_tensor_cone(group)
    for depth in DEPTHS:
        triple = near_the_top(system, (depth,) * system.rank, label=2**46)
        assert steinberg_formula(system).quick_value(*triple) is not None  # the counter takes it
        function = brion.stretch(*triple)
        assert steinberg.stretch(*triple) == function
        assert steinberg(*triple) == function(1)


@pytest.mark.parametrize("group", TYPES)
def test_sums_of_many_terms_at_every_depth_are_those_of_brions_sum(group):
    system, source = system_of(group), random.Random(group)
    steinberg, brion = cg.formula(group, "kostant"), on_tensor_cone(group)
    triples = [at_depth(system, depth, source) for depth in DEPTHS[: 8 * 24 : 3]]
    functions = [brion.stretch(*triple) for triple in triples]
    assert [steinberg.stretch(*triple) for triple in triples] == functions
    assert steinberg.many(triples) == [function(1) for function in functions]
    assert max(function.degree for function in functions) == system.polytope_dimension
