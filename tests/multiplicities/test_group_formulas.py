import pytest
from hypothesis import given
from hypothesis import strategies as st

import ehrhart_cg as cg
from ehrhart_cg.cones.tensor import triple_at
from ehrhart_cg.lie.root_systems import dilate
from ehrhart_cg.methods import planner
from tests.reference import CASES, HIGH_RANK, PAPER, case_id, constituents
from tests.triples import box, on_tensor_cone, random_triples, system_of, tensor_cone_name

TYPES = ["A1", "A2", "A3", "A4", "B1", "B2", "B3", "C1", "C2", "C3", "D2", "D3", "D4", "G2"]
LABELS = st.just(0) | st.integers(0, 6) | st.integers(0, 70_000) | st.integers(0, 10**30)


def triples_of_rank(rank, labels=LABELS):
    return st.tuples(*[st.tuples(*[labels] * rank)] * 3)


@st.composite
def typed_triples(draw, labels=LABELS):
    group = draw(st.sampled_from(TYPES))
    return group, draw(triples_of_rank(system_of(group).rank, labels))


@pytest.mark.parametrize("case", PAPER["coefficients"] + CASES["coefficients"], ids=case_id)
def test_coefficients_are_the_known_ones(case):
    for cone in ("auto", tensor_cone_name(case["group"]), "kostant"):
        assert cg.formula(case["group"], cone)(*case["weights"]) == int(case["value"])


@pytest.mark.parametrize("case", PAPER["stretchings"] + CASES["stretchings"], ids=case_id)
def test_stretching_functions_are_the_known_ones(case):
    for cone in ("auto", tensor_cone_name(case["group"]), "kostant"):
        found = cg.formula(case["group"], cone).stretch(*case["weights"])
        assert found.constituents == constituents(case)


@pytest.mark.parametrize("group", TYPES)
def test_a_whole_box_agrees_with_klimyks_formula(group):
    triples = list(box(group, {1: 9, 2: 4, 3: 2, 4: 1}[system_of(group).rank]))
    products = {
        pair: cg.decompose(group, *pair, method="klimyk") for pair in {t[:2] for t in triples}
    }
    expected = [products[lam, mu].get(nu, 0) for lam, mu, nu in triples]
    assert cg.formula(group, "kostant").many(triples) == expected
    assert on_tensor_cone(group).many(triples) == expected


@given(typed_triples())
def test_stretching_is_symmetric_and_self_dual(typed):
    group, (lam, mu, nu) = typed
    stretch, dual = on_tensor_cone(group).stretch, system_of(group).dual
    assert stretch(lam, mu, nu) == stretch(mu, lam, nu) == stretch(dual(lam), nu, mu)
    assert stretch(lam, mu, nu) == stretch(dual(lam), dual(mu), dual(nu))


@pytest.mark.parametrize(
    ("first", "second", "nodes"),
    [
        ("B2", "C2", (1, 0)),
        ("A3", "D3", (1, 0, 2)),
        ("D4", "D4", (2, 1, 3, 0)),
        ("D4", "D4", (0, 1, 3, 2)),
        ("A1", "B1", (0,)),
        ("A1xA1", "D2", (0, 1)),
    ],
)
def test_isomorphisms_and_triality_keep_multiplicities(first, second, nodes):
    triples = random_triples(second, 60, 40, zeros=0.2, on_lattice=False)
    moved = [[[weight[node] for node in nodes] for weight in triple] for triple in triples]
    expected = [cg.formula(first).stretch(*triple) for triple in triples]
    assert [cg.formula(second).stretch(*triple) for triple in moved] == expected
    assert any(expected)


@given(typed_triples(st.integers(0, 12)), st.integers(1, 13) | st.integers(1, 10**20))
def test_the_stretching_function_at_n_is_the_dilated_coefficient(typed, n):
    group, triple = typed
    for F in on_tensor_cone(group), cg.formula(group, "kostant"):
        assert F.stretch(*triple)(n) == F(*dilate(triple, n))


@pytest.mark.parametrize("case", PAPER["stretchings"][::5], ids=case_id)
@pytest.mark.parametrize(
    "n", [2**16, 2**20 + 1, 2**44 - 1, 2**48 + 1, 2**63, 10**1000 + 1], ids=int.bit_length
)
def test_long_labels_follow_the_papers_quasipolynomials(case, n):
    expected = cg.QuasiPolynomial(constituents(case))(n)
    for cone in ("auto", tensor_cone_name(case["group"]), "kostant"):
        assert cg.formula(case["group"], cone)(*dilate(case["weights"], n)) == expected


def test_b3_has_period_4_off_the_root_lattice():
    assert cg.formula("B3").stretch((5, 2, 3), (3, 3, 1), (5, 4, 1)).period == 4


def test_many_keeps_order_across_plain_and_unusual_triples():
    big = 10**30
    triples = [[(1, 1)] * 3, [(big, big)] * 3, map(iter, [(2, 2)] * 3), [(1, 0)] * 3]
    assert cg.formula("A2").many(iter(triples)) == [2, big + 1, 3, 0]
    assert cg.formula("A2").many([[(2, 1), (2, 1), (3, 2, 1)], [(1,)] * 3], "partition") == [2, 0]
    assert cg.formula("A2xA1").many([[(2, 2, 2)] * 3, [(2, 2, 1)] * 3]) == [3, 0]


def test_many_says_which_triple_is_bad():
    with pytest.raises(cg.InputError, match=r"triples\[1\]: label 2 of nu is -1"):
        cg.formula("A2").many([[(1, 1)] * 3, [(1, 1), (1, 1), (1, -1)]])
    with pytest.raises(cg.InputError, match=r"triples\[0\] has 2 weights"):
        cg.formula("A2").many([[(1, 1)] * 2])


def test_the_default_cone_follows_the_type():
    cones = {group: cg.formula(group).cone for group in ("A3", "sp(6)", "G2", "A5", "A2xB2")}
    assert cones == {"A3": "hive", "sp(6)": "bz", "G2": "bz", "A5": "kostant", "A2xB2": "hive+bz"}


@pytest.mark.parametrize(
    ("group", "cone", "kind", "message"),
    [
        ("C3", "hive", cg.InputError, "is for type A"),
        ("C3", "simplex", cg.InputError, "must be"),
        ("B4", "bz", cg.LimitError, 'use cone="kostant"'),
        ("E6", "auto", cg.LimitError, "past the ranks that have a formula"),
    ],
)
def test_a_missing_table_is_explained(group, cone, kind, message):
    with pytest.raises(kind, match=message):
        cg.formula(group, cone)


def test_the_formula_of_a7_gives_values_stretching_and_chambers():
    case = HIGH_RANK["littlewood_richardson"][0]
    F = cg.formula("SU(8)")
    small = (2, 1, 1), (3, 2, 1), (4, 3, 2, 1)
    assert F.cone == "kostant"
    assert F.many([case["partitions"], small], "partition") == [int(case["value"]), 3]
    assert F.stretch(*small, "partition") == cg.formula("A3").stretch(*small, "partition")
    assert F.chamber(*small, "partition")(*small, "partition") == 3


@pytest.mark.parametrize("group", ["A5", "A6", "B4", "C4", "D5"])
def test_many_values_by_residues_are_those_of_the_kostant_table(group):
    triples = random_triples(group, 20, 6, zeros=0.2) + random_triples(
        group, 9, 6, on_lattice=False
    )
    residues, table = cg.formula(group), cg.formula(group, "kostant")
    assert residues == table
    assert residues.many(triples) == table.many(triples)


@pytest.mark.parametrize("group", ["A8", "A30", "B7", "D9"])
def test_past_the_formulas_the_other_methods_answer(group):
    system = system_of(group)
    adjoint = system.dominant(system.cartan[0])
    triple = (5,) * system.rank, adjoint, (5,) * system.rank
    F = cg.formula(group)
    assert F(*triple) == system.rank
    assert F.many([triple]) == [system.rank]
    vector = (1,) + (0,) * (system.rank - 1)
    assert F.stretch(vector, vector, [2 * label for label in vector]).constituents == ((1,),)


@pytest.mark.parametrize("group", ["B6", "C6", "D6"])
def test_the_formulas_of_rank_six_agree_with_klimyk_near_the_top(group, monkeypatch):
    system = system_of(group)
    lam, mu = (3, 1, 4, 1, 5, 9), (2, 6, 5, 3, 5, 8)
    triple = triple_at(system, (*lam, *mu, 2, 3, 4, 4, 3, 2))
    expected = [cg.coefficient(group, *dilate(triple, n), "klimyk") for n in (1, 2)]
    F = cg.formula(group)
    monkeypatch.setattr(planner, "METHODS", [])  # so that nothing falls back
    assert F.cone == "kostant"
    assert F.many([triple, dilate(triple, 2)]) == expected
    assert F.chamber(*triple)(*triple) == F(*triple) == expected[0] > 1000


@pytest.mark.parametrize("group", ["B6", "C6", "D6"])
def test_the_stretching_functions_of_rank_six_agree_with_klimyk(group, monkeypatch):
    lam, mu = (3, 1, 4, 1, 5, 9), (2, 6, 5, 3, 5, 8)
    triple = triple_at(system_of(group), (*lam, *mu, 1, 2, 2, 2, 1, 1))
    expected = {n: cg.coefficient(group, *dilate(triple, n), "klimyk") for n in range(1, 5)}
    monkeypatch.setattr(planner, "METHODS", [])  # so that nothing falls back
    function = cg.formula(group).stretch(*triple)
    assert {n: function(n) for n in expected} == expected
    assert function.degree == system_of(group).polytope_dimension
