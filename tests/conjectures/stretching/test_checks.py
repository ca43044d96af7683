import json
from fractions import Fraction

import pytest

import ehrhart_cg as cg
from tests import peers
from tests.reference import PAPER, case_id

B3_EXAMPLE = (0, 4, 2), (0, 4, 0), (2, 5, 0)


@pytest.mark.parametrize("case", PAPER["stretchings"][::3], ids=case_id)
def test_the_papers_examples_have_no_negative_coefficient(case):
    report = cg.check_stretching(case["group"], *case["weights"])
    assert report.holds
    assert report.violations == ()


def test_b3_has_a_negative_constant_term_at_odd_dilations():
    report = cg.check_stretching("so(7)", *map(iter, B3_EXAMPLE))
    assert (report.group, report.weights, report.holds) == ("B3", B3_EXAMPLE, False)
    assert report.violations == ((1, 0, Fraction(-1, 4)),)
    assert [report.quasipolynomial(n) for n in range(1, 8)] == [1, 7, 8, 19, 21, 37, 40]
    assert json.loads(json.dumps(report.to_json()))["violations"] == [
        {"residue": 1, "degree": 0, "coefficient": "-1/4"}
    ]


def test_b4_has_a_negative_linear_term_at_odd_dilations():
    triple = (3, 1, 2, 0), (0, 2, 3, 0), (2, 0, 1, 0)
    report = cg.check_stretching("B4", *triple)
    assert report.violations == ((1, 0, Fraction(-33, 2048)), (1, 1, Fraction(-3043, 215040)))
    if peers.has_lie():
        assert report.quasipolynomial(1) == peers.lie_coefficient("B4", *triple)


@pytest.mark.parametrize(
    ("group", "triple", "saturated"),
    [
        ("B2", ((1, 0), (1, 0), (1, 0)), False),  # so(5) has no invariant in the vector's cube
        ("A1xB2", ((1, 1, 0), (1, 1, 0), (2, 1, 0)), False),
        ("A1", ((1,), (1,), (1,)), True),  # off the root lattice, and its double has C = 1
        ("A1", ((1,), (1,), (4,)), True),  # no multiple has C > 0
        ("A2", ((1, 1), (1, 1), (1, 1)), True),
    ],
)
def test_saturation_is_judged_at_the_first_multiple_on_the_root_lattice(group, triple, saturated):
    assert cg.check_stretching(group, *triple).saturated is saturated


def test_partitions_are_reported_as_labels_and_their_sizes_matter():
    fitting = cg.check_stretching("A2", (2, 1), (2, 1), (3, 2, 1), basis="partition")
    assert fitting.weights == ((1, 1), (1, 1), (1, 1))
    assert fitting.quasipolynomial(5) == 6
    assert not cg.check_stretching("A2", (2, 1), (2, 1), (2, 1), basis="partition").quasipolynomial


def test_a_bad_weight_is_named():
    with pytest.raises(cg.InputError, match="mu has 2 labels"):
        cg.check_stretching("B3", (1, 0, 0), (1, 0), (1, 0, 0))
