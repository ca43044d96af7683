"""Chambers past the tables, which are known by their sides of the hyperplanes λ_I + μ_J = ν_S."""

import json
import pickle
import random
from itertools import accumulate, combinations

import numpy
import pytest

import ehrhart_cg as cg
from ehrhart_cg.cones.saturated import coweight_orbit, tensor_cone_inequalities
from ehrhart_cg.integers import dot
from ehrhart_cg.lie.root_systems import root_system
from ehrhart_cg.symbolic import chambers
from ehrhart_cg.symbolic.coweight_walls import orbit_size
from tests.terminal import run

A7 = (47, 38, 62, 45, 93, 87, 90), (78, 56, 42, 92, 33, 79, 85), (30, 87, 64, 59, 43, 70, 33)


def random_triple(rank, seed, low=30, high=100):
    generator = random.Random(seed)
    return tuple(tuple(generator.randint(low, high) for _ in range(rank)) for _ in range(3))


def signs(triple):
    """The sign of every form λ_I + μ_J − ν_S, with each partition shifted to have the sum 0."""
    n = len(triple[0]) + 1
    partitions = [list(accumulate(reversed(weight), initial=0)) for weight in triple]
    centred = [[n * part - sum(parts) for part in parts] for parts in partitions]
    found = []
    for size in range(1, n // 2 + 1):
        lam, mu, nu = (numpy.array([*map(sum, combinations(each, size))]) for each in centred)
        found.append(numpy.sign(lam[:, None, None] + mu[:, None] - nu).ravel())
    return numpy.concatenate(found)


def scaled(triple, factor, shift):
    pairs = zip(triple, shift, strict=True)
    return tuple(tuple(factor * x + y for x, y in zip(*pair, strict=True)) for pair in pairs)


@pytest.mark.parametrize("rank", [5, 7, 8])
def test_a_chamber_holds_the_triples_on_its_side_of_every_hyperplane(rank):
    formula, triple = cg.formula(f"A{rank}"), random_triple(rank, seed=1)
    chamber = formula.chamber(*triple)
    inside = chamber.interior_point()
    sides = signs(inside)
    assert sides.all()
    assert (sides * signs(triple) >= 0).all()
    assert chamber.contains(*scaled(triple, 2, scaled(triple, 1, triple)))
    answers = set()
    for seed, reach in enumerate([1, 1, 10, 100, 1000, 10_000]):
        moved = scaled(inside, 1000, random_triple(rank, seed, -reach, reach))
        answers.add(holds := chamber.contains(*moved))
        assert holds == (sides * signs(moved) >= 0).all()
        if signs(moved).all():
            assert (formula.chamber(*moved) == chamber) == holds
    assert answers == {True, False}


def test_a_chamber_of_a7_has_facets_and_values_and_survives_pickling():
    chamber = cg.formula("A7").chamber(*A7)
    data = json.loads(json.dumps(chamber.to_json()))
    assert (data["formula"], data["violated"]) == (None, None)
    copy = pickle.loads(pickle.dumps(chamber))
    assert (copy, hash(copy)) == (chamber, hash(chamber))
    inside = chamber.interior_point()
    for seed in range(40):
        moved = scaled(inside, 10, random_triple(7, seed, -seed, seed))
        holds = all(dot(row, sum(moved, ())) >= 0 for row in data["inequalities"])
        assert holds == copy.contains(*moved)
    with pytest.raises(cg.InputError, match="outside this chamber"):
        copy(A7[1], A7[0], A7[2])
    with pytest.raises(cg.LimitError, match="specialise"):
        chamber.to_sympy()


@pytest.mark.parametrize("rank", [7, 8])
def test_a_chamber_gives_the_multiplicity_at_a_triple_on_its_walls(rank):
    rho, nu = (1,) * rank, (2, *[0] * (rank - 2), 2)
    chamber = cg.formula(f"A{rank}").chamber(rho, rho, nu)
    assert chamber(rho, rho, nu) == cg.coefficient(f"A{rank}", rho, rho, nu, method="klimyk") > 1


@pytest.mark.parametrize("group", ["A7", "D6"])
def test_a_zero_region_names_an_inequality_that_holds_on_the_tensor_cone(group):
    rank = int(group[1])
    facets = tensor_cone_inequalities(root_system(group[0], rank))
    generator = random.Random(0)
    triples = [
        [tuple(generator.choices([0, 0, 1, 5, 40], k=rank)) for _ in range(3)] for _ in range(16)
    ]
    triples += [random_triple(rank, seed, low=3, high=9) for seed in range(8)]
    inside = [t for t in triples if all(dot(row, sum(t, ())) >= 0 for row in facets)]
    assert 0 < len(inside) < len(triples)
    for triple in triples:
        region = cg.formula(group).chamber(*triple)
        assert (region.violated is None) == (triple in inside)
        if region.violated:
            assert dot(region.violated, sum(triple, ())) < 0
            assert all(dot(region.violated, sum(other, ())) >= 0 for other in inside)
            assert region(*triple) == 0
            assert "outside the tensor cone" in str(region)


@pytest.mark.parametrize("group", ["A8", "A15", "D9", "A100"])
def test_a_chamber_is_displayed_without_its_facets_at_any_rank(group):
    triple = random_triple(int(group[1:]), seed=2)
    typed = " ".join(",".join(map(str, weight)) for weight in triple)
    assert f"same chamber as {typed}" in run(f"chamber {group} {typed}").out
    chamber = cg.formula(group).chamber(*triple)
    assert group in repr(chamber)
    assert chamber.contains(*triple)
    assert pickle.loads(pickle.dumps(chamber)) == chamber


def test_a_display_that_cannot_wait_leaves_the_chamber_whole(monkeypatch):
    chamber = cg.formula("A5").chamber(*random_triple(5, seed=3))
    assert chamber.violated is None
    monkeypatch.setattr(chambers, "_PATIENCE", 0)
    assert "not yet found" in str(chamber)
    assert len(chamber.inequalities) == str(chamber).count(">=") >= 15


def test_work_out_of_reach_is_refused_by_a_named_limit(monkeypatch):
    lam, mu, nu = random_triple(15, seed=2)
    with pytest.raises(cg.LimitError, match="EHRHART_CG_MAX_TERMS"):
        cg.formula("A15").chamber(lam, mu, nu).contains(mu, lam, nu)
    with pytest.raises(cg.LimitError, match="EHRHART_CG_MAX_WEYL_ORDER"):
        cg.formula("A7").chambers()
    monkeypatch.setenv("EHRHART_CG_MAX_WALLS", "1000")
    with pytest.raises(cg.LimitError, match="EHRHART_CG_MAX_WALLS"):
        cg.formula("A7").chamber(*A7).to_json()


@pytest.mark.parametrize("group", ["A4", "B4", "C3", "D2", "D3", "D5"])
def test_the_sizes_of_orbits_are_those_of_their_lists(group):
    system = root_system(group[0], int(group[1]))
    for node in range(system.rank):
        assert orbit_size(system, node) == len(coweight_orbit(system, node))
