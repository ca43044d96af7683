import pytest

import ehrhart_cg as cg
from ehrhart_cg.formulas.residue_formula import ResidueFormula
from tests.reference import CASES, case_id, constituents
from tests.triples import on_tensor_cone, random_triples, system_of


@pytest.mark.parametrize("case", CASES["higher_rank"], ids=case_id)
def test_coefficients_of_higher_rank_are_the_known_ones(case):
    assert cg.formula(case["group"], "kostant")(*case["weights"]) == int(case["value"])


@pytest.mark.parametrize("case", CASES["higher_rank_stretchings"], ids=case_id)
def test_stretching_functions_of_higher_rank_are_the_known_ones(case):
    assert cg.formula(case["group"], "kostant").stretch(
        *case["weights"]
    ).constituents == constituents(case)


@pytest.mark.parametrize("group", ["A3", "A4", "B2", "B3", "C3", "D4", "G2"])
@pytest.mark.parametrize(
    ("count", "largest", "zeros"),
    [(300, 4, 0.1), (300, 100, 0.3), (100, 10**6, 0), (10, 10**40, 0.1)],
)
def test_the_two_cones_agree_on_random_triples(group, count, largest, zeros):
    triples = random_triples(group, count, largest, zeros=zeros)
    tensor, kostant = on_tensor_cone(group), cg.formula(group, "kostant")
    values = tensor.many(triples)
    assert kostant.many(triples) == values
    assert any(values)
    for triple in triples[: count // 10]:
        assert kostant.stretch(*triple) == tensor.stretch(*triple)


@pytest.mark.parametrize("group", ["A4", "B3", "C3", "D4"])
@pytest.mark.parametrize("bits", [8, 11, 16, 32, 48])
def test_labels_at_the_ends_of_words_give_the_values_of_the_recursion(group, bits):
    recursion = ResidueFormula(system_of(group))
    triples = random_triples(group, 2, 2**bits - 1, smallest=2**bits - 4)
    triples += random_triples(group, 1, 2**bits + 1, smallest=2**bits - 2, on_lattice=False)
    for triple in triples:
        function = recursion.stretch(triple)
        for F in on_tensor_cone(group), cg.formula(group, "kostant"):
            assert F.stretch(*triple) == function
            assert F(*triple) == function(1)
    assert function


def test_f4_stretches_with_its_period_dividing_12():
    triple = (1, 1, 1, 1), (2, 1, 1, 1), (2, 3, 1, 2)
    q = cg.formula("F4").stretch(*triple)
    assert q.period > 1
    for n in range(1, 14):
        dilated = [[n * label for label in weight] for weight in triple]
        assert q(n) == cg.coefficient("F4", *dilated, method="klimyk")


def test_hopelessly_long_labels_are_refused():
    weight = (10**9000,) * 5
    with pytest.raises(cg.LimitError, match="EHRHART_CG_MAX_SECONDS"):
        cg.formula("B5", "kostant")(weight, weight, weight)
