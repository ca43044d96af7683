import random

import pytest

import ehrhart_cg as cg
from ehrhart_cg import LimitError
from tests import peers
from tests.multiplicities.samples import lie_decomposition, weight
from tests.reference import CASES, PAPER, case_id
from tests.triples import system_of

HUGE = 10**5000
PAPER_C3 = [case for case in PAPER["coefficients"] if case["group"] == "C3"][:2]
E8_RHO_ZERO_WEIGHT = 235377394371444230194469748736  # from LiE's dom_char


def coefficient(system, triple):
    return cg.coefficient(system.name, *triple, method="klimyk")


def weight_multiplicity(system, lam, omega):
    return cg.weight_multiplicity(system.name, lam, omega, method="klimyk")


@pytest.mark.parametrize("case", CASES["small_weights"] + PAPER_C3, ids=case_id)
def test_coefficients_match_the_reference(case):
    triple = tuple(map(tuple, case["weights"]))
    assert coefficient(system_of(case["group"]), triple) == int(case["value"])


@pytest.mark.parametrize("case", CASES["weight_multiplicities"], ids=case_id)
def test_weight_multiplicities_match_the_reference_on_the_whole_orbit(case):
    system, (lam, omega) = system_of(case["group"]), map(tuple, case["weights"])
    for node in [*range(system.rank)] * 3:
        assert weight_multiplicity(system, lam, omega) == int(case["value"])
        omega = system.reflect(omega, node)


@pytest.mark.parametrize("omega", [(1, 0), (3, 0), (-4, 2), (HUGE, HUGE), (-HUGE, -HUGE)])
def test_the_adjoint_of_a2_lacks_weights_off_its_lattice_or_beyond_its_roots(omega):
    assert weight_multiplicity(system_of("A2"), (1, 1), omega) == 0


@pytest.mark.skipif(not peers.has_lie(), reason="LiE is not installed")
@pytest.mark.parametrize("name", ["A8", "B6", "C7", "D7", "D8", "G2", "F4", "E6", "E7", "E8"])
def test_random_coefficients_match_lie(name):
    system, rng = system_of(name), random.Random(name)
    lam, mu = (weight(rng, system.rank, total) for total in (3, 15 // system.rank))
    terms = lie_decomposition(name, lam, mu)
    assert cg.decompose(name, lam, mu, method="klimyk") == terms
    others = [weight(rng, system.rank, 3) for _ in range(20)]
    for nu in rng.choices([*terms], k=20) + others:
        assert coefficient(system, (lam, mu, nu)) == terms.get(nu, 0)


def test_multiplicities_pass_64_bits():
    e8, rho, large = system_of("E8"), (1,) * 8, (100,) * 8
    assert E8_RHO_ZERO_WEIGHT > 2**64
    assert weight_multiplicity(e8, rho, (0,) * 8) == E8_RHO_ZERO_WEIGHT
    assert coefficient(e8, (large, rho, large)) == E8_RHO_ZERO_WEIGHT


def test_a_huge_weight_occurs_rank_times_in_its_product_with_the_adjoint():
    e6, adjoint, lam = system_of("E6"), (0, 1, 0, 0, 0, 0), tuple(HUGE + i for i in range(6))
    for triple in (lam, adjoint, lam), (adjoint, lam, lam), (lam, e6.dual(lam), adjoint):
        assert coefficient(e6, triple) == 6


def test_near_a_huge_highest_weight_multiplicities_count_sums_of_positive_roots():
    b2, lam, omega = system_of("B2"), (HUGE, HUGE), (HUGE, HUGE - 2)  # less α1 + 2 α2
    assert weight_multiplicity(b2, lam, omega) == 3
    assert weight_multiplicity(b2, lam, b2.reflect(omega, 0)) == 3


def test_hopeless_work_is_refused_before_anything_is_listed():
    e8, thousands, huge = system_of("E8"), (2000,) * 8, (HUGE,) * 8
    with pytest.raises(LimitError, match=r"at least \S+e\+\d\d seconds"):
        coefficient(e8, (thousands,) * 3)
    with pytest.raises(LimitError, match="EHRHART_CG_MAX_SECONDS"):
        coefficient(e8, (huge,) * 3)


def test_a_table_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setenv("EHRHART_CG_MAX_TERMS", "1000")
    with pytest.raises(LimitError, match="EHRHART_CG_MAX_TERMS"):
        coefficient(system_of("C3"), ((10, 10, 10),) * 3)
