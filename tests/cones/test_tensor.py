import pytest

import ehrhart_cg as cg
from ehrhart_cg.cones.kostant import kostant_cone
from ehrhart_cg.cones.tensor import parameters, tensor_cone, triple_at
from ehrhart_cg.polyhedra.geometry.double_description import extreme_rays
from tests.reference import CASES, case_id
from tests.triples import random_triples, system_of

CLASSICAL = [case for case in CASES["small_weights"] if case["group"] in ("A6", "B4", "C4", "D5")]


@pytest.mark.parametrize("case", CLASSICAL, ids=case_id)
def test_the_polytopes_of_high_rank_count_what_lie_does(case):
    assert cg.polytope(case["group"], *case["weights"]).count() == int(case["value"])


@pytest.mark.parametrize("group", ["A1", "A3", "B1", "B3", "C1", "C3", "D2", "D3", "D4", "G2"])
def test_the_rows_alone_force_dominance(group):
    system = system_of(group)
    dimension, rows = tensor_cone(system)
    for ray in extreme_rays(rows):
        assert min(map(min, triple_at(system, ray.vector[dimension:]))) >= 0


def test_parameters_determine_the_triple():
    for triple in random_triples("C4", 20, 50):
        assert triple_at(system_of("C4"), parameters(system_of("C4"), triple)) == triple


def test_twice_rho_is_a_sum_of_positive_roots_of_a3_in_26_ways():
    # The Kostant partition function of A_n at 2 rho runs 1, 3, 26, 815, ...
    assert cg.Polytope(kostant_cone(system_of("A3")).at((3, 4, 3))).count() == 26
