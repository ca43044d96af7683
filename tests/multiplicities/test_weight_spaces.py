from itertools import product

import pytest

import ehrhart_cg as cg
from tests.reference import CASES, case_id


@pytest.mark.parametrize("case", CASES["weight_multiplicities"], ids=case_id)
@pytest.mark.parametrize("method", ["auto", "formula", "klimyk"])
def test_weight_multiplicities_are_the_known_ones(case, method):
    assert cg.weight_multiplicity(case["group"], *case["weights"], method) == int(case["value"])


@pytest.mark.parametrize("method", ["formula", "barvinok", "enumerate"])
def test_the_weights_of_the_g2_representation_at_rho_add_up_to_64(method):
    weights = product(range(-5, 6), range(-3, 4))
    assert sum(cg.weight_multiplicity("G2", (1, 1), weight, method) for weight in weights) == 64


def test_the_zero_weight_of_su3_at_any_size():
    assert cg.weight_multiplicity("A2", (10**500, 10**500), (0, 0)) == 10**500 + 1


def test_the_adjoint_representation_has_the_rank_at_weight_zero():
    assert cg.weight_multiplicity("E8", (0,) * 7 + (1,), (0,) * 8) == 8
    assert cg.weight_multiplicity("A2xB2", (1, 1, 0, 2), (0, 0, 0, 0)) == 4


def test_gl_weights_may_come_in_any_order_but_must_have_the_size():
    assert cg.weight_multiplicity("A2", (3, 1), (1, 1, 2), basis="partition") == 2
    assert cg.weight_multiplicity("A2", (3, 1), (0, 0, 1), basis="partition") == 0


def test_large_labels_past_the_tables_fall_back_on_a_polytope():
    # Two rows of n, with content n/2 four times: the invariants of four equal spins.
    n = 10**9
    assert cg.weight_multiplicity("A8", (2 * n, 2 * n), (n,) * 4, basis="partition") == n + 1
