import pytest

import ehrhart_cg as cg
from ehrhart_cg.lie.groups import read_group
from ehrhart_cg.multiplicities.tensor import coefficients
from tests.reference import CASES, PAPER, case_id, constituents
from tests.triples import box, random_triples

METHODS = ["formula", "barvinok", "enumerate", "klimyk"]


@pytest.mark.parametrize("case", PAPER["coefficients"], ids=case_id)
@pytest.mark.parametrize("method", ["auto", "barvinok"])
def test_the_papers_coefficients(case, method):
    assert cg.coefficient(case["group"], *case["weights"], method=method) == int(case["value"])


@pytest.mark.parametrize("case", PAPER["stretchings"] + CASES["stretchings"], ids=case_id)
@pytest.mark.parametrize("method", ["auto", "barvinok"])
def test_known_stretching_functions(case, method):
    found = cg.stretch(case["group"], *case["weights"], method=method)
    assert found.constituents == constituents(case)


@pytest.mark.parametrize("case", CASES["small_weights"] + CASES["higher_rank"][:13], ids=case_id)
def test_auto_answers_every_type_and_size(case):
    assert cg.coefficient(case["group"], *case["weights"]) == int(case["value"])
    assert cg.is_nonzero(case["group"], *case["weights"]) is (case["value"] != "0")


@pytest.mark.parametrize(
    ("group", "largest"), [("A2", 2), ("B2", 2), ("G2", 1), ("A3", 1), ("C3", 1)]
)
def test_all_methods_agree_on_a_box(group, largest):
    for triple in box(group, largest):
        values = {cg.coefficient(group, *triple, method=method) for method in METHODS}
        assert len(values) == 1, triple


@pytest.mark.parametrize("group", ["A2", "B2", "G2", "A3", "B3"])
def test_all_methods_find_the_same_stretching_function(group):
    for triple in random_triples(group, 12, 2, on_lattice=False):
        assert (
            len({cg.stretch(group, *triple, method=method) for method in ["auto", *METHODS]}) == 1
        )


@pytest.mark.parametrize("group", ["A5", "A7", "B4", "C4", "D5", "D6", "F4", "E6"])
def test_reduction_and_choice_agree_with_klimyk_alone(group):
    triples = random_triples(group, 150, 2, zeros=0.5)
    expected = [cg.coefficient(group, *triple, method="klimyk") for triple in triples]
    assert coefficients(read_group(group), triples) == expected
    assert [cg.is_nonzero(group, *triple) for triple in triples] == [*map(bool, expected)]
    assert any(expected)


def test_a_product_multiplies_its_factors():
    # The octet occurs twice in its square, and the paper gives the B3 factor.
    lam, mu, nu = (1, 1, 46, 42, 38), (1, 1, 38, 36, 42), (1, 1, 41, 36, 44)
    assert cg.coefficient("A2xB3", lam, mu, nu) == 2 * 354440672
    assert cg.formula("A2xB3")(lam, mu, nu) == 2 * 354440672
    assert cg.stretch("A2xA2", *[(1, 1, 2, 2)] * 3).constituents == ((1, 3, 2),)


def test_a_levi_subalgebra_brings_e8_with_large_labels_within_reach():
    # Nodes 2, 3, 4 and 5 of E8 form D4, and this is the paper's D4 triple there.
    lam, mu, nu = (9, 13, 10, 20, 14, 9, 9, 9), (9, 10, 13, 20, 20, 9, 9, 9), (5, 11, 15, 18)
    k = (0, 59, 54, 100, 58, 0, 0, 0)
    cartan = read_group("E8").factors[0].cartan
    top = [
        a + b - sum(n * row[i] for n, row in zip(k, cartan, strict=True))
        for i, (a, b) in enumerate(zip(lam, mu, strict=True))
    ]
    assert (top[1], top[3], top[2], top[4]) == nu
    assert cg.coefficient("E8", lam, mu, top) == 41336415


def test_barvinok_is_the_fallback_past_the_tables():
    # For two-row shapes the answer is that of GL(4), which has a table.
    n = 10**12
    lam, mu, nu = (5 * n, 2 * n), (6 * n, 3 * n), (8 * n, 5 * n, 2 * n, n)
    expected = cg.formula("A3")(lam, mu, nu, basis="partition")
    assert expected > n
    assert cg.coefficient("A8", lam, mu, nu, "barvinok", "partition") == expected
    assert cg.coefficient("C7", lam, mu, nu, basis="partition") == expected


@pytest.mark.parametrize("group", ["E8", "B8", "D12", "A20", "A100"])
@pytest.mark.parametrize("function", [cg.coefficient, cg.stretch])
def test_hopeless_work_is_refused(group, function):
    weight = (2000,) * read_group(group).rank
    with pytest.raises(cg.LimitError, match=r"set EHRHART_CG_MAX_\w+ to raise it"):
        function(group, weight, weight, weight)


def test_a_method_must_exist_and_serve_the_type():
    with pytest.raises(cg.InputError, match="method is 'fast'"):
        cg.coefficient("A1", [0], [0], [1], method="fast")
    with pytest.raises(cg.InputError, match="but not F4"):
        cg.stretch("F4", *[(0, 0, 0, 0)] * 3, method="barvinok")


def test_a_feasible_polytope_is_not_enough_outside_type_a():
    vector = (1, 0, 0, 0, 0, 0, 0)
    assert cg.polytope("B7", vector, vector, vector).dimension == 0
    assert cg.is_nonzero("B7", vector, vector, vector) is False


def test_is_nonzero_needs_no_count_at_large_labels():
    # V_λ occurs in its own square when λ is a multiple of 2ρ, by the PRV conjecture.
    for group in ("A12", "B7", "D8"):
        weight = (2 * 10**9,) * read_group(group).rank
        assert cg.is_nonzero(group, weight, weight, weight) is True


@pytest.mark.parametrize(
    "case", [c for c in CASES["stretchings"] if c["group"] in ("A3", "B2", "C2")], ids=case_id
)
def test_the_polytopes_ehrhart_function_is_the_stretching_function(case):
    assert cg.polytope(case["group"], *case["weights"]).ehrhart().constituents == constituents(case)
