import random
from itertools import product

import pytest

from ehrhart_cg.lie.root_systems import root_system
from ehrhart_cg.multiplicities import enumeration, klimyk
from tests.reference import CASES, case_id


def system_of(name):
    return root_system(name[0], int(name[1:]))


@pytest.mark.parametrize("case", CASES["small_weights"], ids=case_id)
def test_coefficients_match_the_reference(case):
    triple = tuple(map(tuple, case["weights"]))
    assert klimyk.coefficient(system_of(case["group"]), triple) == int(case["value"])


@pytest.mark.parametrize("case", CASES["weight_multiplicities"], ids=case_id)
def test_weight_multiplicities_match_the_reference(case):
    lam, weight = map(tuple, case["weights"])
    assert klimyk.weight_multiplicity(system_of(case["group"]), lam, weight) == int(case["value"])


BOXES = {"A1": 5, "B1": 5, "C1": 5, "A2": 2, "B2": 2, "C2": 2, "D2": 2, "G2": 2}
BOXES |= {"A3": 1, "B3": 1, "C3": 1, "D3": 1, "A4": 1, "D4": 1}


@pytest.mark.parametrize(("name", "bound"), BOXES.items())
def test_klimyk_and_enumeration_agree_on_a_box(name, bound):
    system = system_of(name)
    for triple in product(product(range(bound + 1), repeat=system.rank), repeat=3):
        assert klimyk.coefficient(system, triple) == enumeration.coefficient(system, triple), triple


@pytest.mark.parametrize("name", ["A2", "A5", "A7", "B2", "B4", "C3", "C5", "D4", "D5", "G2"])
def test_klimyk_and_enumeration_agree_on_random_triples(name):
    system, rng = system_of(name), random.Random(name)
    labels = [0, 0, 1, 1, 2, 24 // system.rank**2]
    values = set()
    for _ in range(60):
        triple = tuple(tuple(rng.choices(labels, k=system.rank)) for _ in range(3))
        values.add(value := klimyk.coefficient(system, triple))
        assert value == enumeration.coefficient(system, triple), triple
    assert len(values) > 1
