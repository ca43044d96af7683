import logging
import random
from fractions import Fraction

import pytest

import ehrhart_cg as cg
from tests.multiplicities.samples import weight
from tests.reference import CASES, case_id

HUGE = 10**5000
HALF = Fraction(1, 2)
RANKS = {"A1": 1, "B1": 1, "C1": 1, "D2": 2, "D3": 3, "A2": 2, "A7": 7, "B5": 5, "C4": 4, "D6": 6}
RANKS |= {"G2": 2, "F4": 4, "E6": 6, "E7": 7, "E8": 8, "A2xB2xA1": 5}


@pytest.mark.parametrize("case", CASES["decompositions"], ids=case_id)
def test_decompositions_match_the_reference_in_decreasing_order(case):
    expected = sorted(((tuple(nu), n) for nu, n in case["terms"]), reverse=True)
    assert [*cg.decompose(case["group"], *case["weights"]).items()] == expected


@pytest.mark.parametrize(("group", "rank"), RANKS.items())
def test_decompositions_add_up_to_the_product_of_the_dimensions(group, rank):
    rng = random.Random(group)
    for total in range(3):
        lam, mu = weight(rng, rank, 1 + 16 // rank**2), weight(rng, rank, total + 6 // rank)
        terms = cg.decompose(group, lam, mu)
        assert [*terms] == sorted(terms, reverse=True)
        size = sum(n * cg.dimension(group, nu) for nu, n in terms.items())
        assert size == cg.dimension(group, lam) * cg.dimension(group, mu)


@pytest.mark.parametrize("basis", ["dynkin", "partition"])
@pytest.mark.parametrize("rank", [1, 2, 4, 6])
def test_both_methods_give_the_same_terms_in_the_same_order(rank, basis):
    rng = random.Random(rank)
    for total in range(5):
        pair = [weight(rng, rank, 4 + 30 // rank**2), weight(rng, rank, total)]
        if basis == "partition":
            pair = [[*(part + 2 for part in sorted(each, reverse=True)), -3] for each in pair]
        first, second = (
            cg.decompose(f"A{rank}", *pair, basis=basis, method=method)
            for method in ("klimyk", "enumerate")
        )
        assert [*first.items()] == [*second.items()]


@pytest.mark.parametrize("parts", [3, 8, 15, 30])
def test_random_products_of_partitions_match_lrcalc(parts):
    lrcalc, rng = pytest.importorskip("lrcalc"), random.Random(parts)
    for cells in range(0, 16, 3):
        lam, mu = (sorted(weight(rng, parts, cells), reverse=True) for _ in range(2))
        terms = cg.decompose(f"sl{parts}", lam, mu, basis="partition")
        assert {tuple(filter(None, nu)): n for nu, n in terms.items()} == lrcalc.mult(
            lam, mu, parts
        )


def test_the_partition_basis_keeps_gl_sizes_and_half_integers():
    terms = cg.decompose("so(5) x SU(2)", (HALF, HALF, 3, 2), (1, 0, 0, -1), basis="partition")
    spinors = [(3 * HALF, HALF), (HALF, HALF)]
    assert terms == {spinor + rest: 1 for spinor in spinors for rest in [(3, 1), (2, 2)]}


@pytest.mark.parametrize("method", ["klimyk", "enumerate"])
def test_a_huge_factor_is_moved_by_each_weight_of_a_small_one(method):
    expected = {(HUGE + 1, 0): 1, (HUGE - 1, 1): 1}
    assert cg.decompose("A2", (HUGE, 0), (1, 0), method=method) == expected
    assert cg.decompose("A2", (1, 0), (HUGE, 0), method=method) == expected
    terms = cg.decompose("A1", (HUGE, 0), (1, 0), method=method, basis="partition")
    assert terms == {(HUGE + 1, 0): 1, (HUGE, 1): 1}


def test_threads_do_not_change_the_terms(monkeypatch):
    results = []
    for threads in "1", "5":
        monkeypatch.setenv("EHRHART_CG_THREADS", threads)
        results.append([*cg.decompose("C3", (5, 6, 7), (4, 4, 4)).items()])
    assert results[0] == results[1]


@pytest.mark.parametrize(
    ("group", "label", "rank"),
    [("E8", 2000, 8), ("E8", HUGE, 8), ("A9", 999, 9)],
    ids=["E8", "huge", "A9"],
)
def test_hopeless_work_is_refused_with_the_limit_to_raise(group, label, rank):
    with pytest.raises(cg.LimitError, match=r"at least .* EHRHART_CG_MAX_TERMS"):
        cg.decompose(group, (label,) * rank, (label,) * rank)


def test_a_product_of_groups_with_too_many_terms_is_refused():
    with pytest.raises(cg.LimitError, match="has 1073741824 terms"):
        cg.decompose("x".join(["A1"] * 30), (1,) * 30, (1,) * 30)


@pytest.mark.parametrize("method", ["enumerate", "formula", None])
def test_a_method_that_does_not_serve_is_refused(method):
    with pytest.raises(cg.InputError, match='in B2 it is "auto" or "klimyk"'):
        cg.decompose("B2", (1, 0), (1, 0), method=method)


def test_the_choice_is_logged(caplog):
    with caplog.at_level(logging.INFO, "ehrhart_cg"):
        cg.decompose("G2", (1, 0), (1, 0))
    assert "G2: chose klimyk" in caplog.text


@pytest.mark.parametrize(
    ("group", "lam", "size"),
    [
        ("G2", (0, 1), 14),
        ("F4", (0, 0, 0, 1), 26),
        ("E7", (0, 0, 0, 0, 0, 0, 1), 56),
        ("E8", (1,) * 8, 2**120),
        ("B4", (0, 0, 0, 1), 16),
        ("C3", (1, 0, 0), 6),
        ("SU(3) x SU(2)", (1, 1, 2), 24),
    ],
)
def test_dimensions_of_well_known_representations(group, lam, size):
    assert cg.dimension(group, lam) == size


def test_dimensions_of_huge_weights_are_exact_up_to_a_limit(monkeypatch):
    assert cg.dimension("C3", (HUGE - 1,) * 3) == HUGE**9
    monkeypatch.setenv("EHRHART_CG_MAX_RESULT_DIGITS", "10000")
    with pytest.raises(cg.LimitError, match="EHRHART_CG_MAX_RESULT_DIGITS"):
        cg.dimension("C3", (HUGE,) * 3)
