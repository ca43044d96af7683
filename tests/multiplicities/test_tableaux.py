from fractions import Fraction
from math import comb

import pytest

import ehrhart_cg as cg
from tests.reference import CASES, HIGH_RANK, PAPER, constituents

LR = CASES["littlewood_richardson"] + [
    case for case in PAPER["coefficients"] if "partitions" in case
]


@pytest.mark.parametrize("case", LR)
def test_littlewood_richardson_coefficients_are_the_known_ones(case):
    assert cg.lr_coefficient(*case["partitions"]) == int(case["value"])
    assert cg.lr_is_nonzero(*case["partitions"]) is True


@pytest.mark.parametrize("method", ["auto", "formula", "barvinok"])
def test_a_stretched_coefficient_of_a6_has_its_known_factors(method):
    q = cg.lr_stretch((4, 3, 3, 2, 1), (4, 3, 2, 2, 1), (7, 4, 4, 4, 3, 2, 1), method)
    assert (q.period, q.degree) == (1, 8)
    for n in range(9):
        assert q(n) == Fraction(120 * comb(n + 5, 5) * (5 * n + 21) * (n * n + 2 * n + 4), 10080)


def test_degenerate_partitions():
    assert cg.lr_coefficient((), (), ()) == cg.lr_coefficient((3, 0), (), (3,)) == 1
    assert cg.lr_stretch((), (), ()).constituents == ((1,),)
    assert cg.kostka((), ()) == cg.kostka_stretch((), (0, 0))(5) == 1
    for nu in [(2,), (4,), (1, 1, 1)]:
        assert cg.lr_coefficient((2,), (1,), nu) == 0
        assert not cg.lr_stretch((2,), (1,), nu)
        assert cg.lr_is_nonzero((2,), (1,), nu) is False


def test_long_columns_need_no_root_system():
    assert cg.lr_coefficient((1,) * 500, (1,) * 400, (2,) * 100 + (1,) * 700) == 1
    assert cg.kostka((300, 300), (1,) * 600) == comb(600, 300) // 301


def test_a_rising_partition_is_refused():
    with pytest.raises(ValueError, match="mu rises from 1 to 2 at part 2"):
        cg.lr_coefficient((1,), (1, 2), (2, 2))


@pytest.mark.parametrize("case", CASES["kostka"])
def test_kostka_numbers_are_the_known_ones(case):
    shape, content = case["shape"], case["content"]
    for method in ("auto", "enumerate", "klimyk", "barvinok"):
        assert cg.kostka(shape, content, method) == int(case["value"])
    assert cg.kostka_is_nonzero(shape, content) is True


def test_stretched_kostka_numbers_count_tableaux():
    shape, content = (4, 2, 1), (1, 2, 0, 1, 2, 1)
    q = cg.kostka_stretch(shape, content)
    for n in (1, 2, 3, 7):
        assert q(n) == cg.kostka([n * x for x in shape], [n * x for x in content], "enumerate")
    assert q(10**20) == cg.kostka([10**20 * x for x in shape], [10**20 * x for x in content])


def test_a_kostka_number_vanishes_unless_the_shape_dominates():
    assert cg.kostka_is_nonzero((2, 2), (1, 3)) is False
    assert cg.kostka((2, 2), (1, 3)) == cg.kostka((2, 2), (1, 1)) == 0


@pytest.mark.parametrize("case", HIGH_RANK["kostka_stretchings"])
@pytest.mark.parametrize("method", ["auto", "barvinok"])
def test_stretched_kostka_polynomials_are_the_published_ones(case, method):
    found = cg.kostka_stretch(case["shape"], case["content"], method)
    assert found.constituents == constituents(case)


def test_a_small_shape_with_ten_letters_stretches_as_its_tableaux_say():
    q = cg.kostka_stretch((4, 3, 2, 1), (1,) * 10)
    assert (q.degree, q(1)) == (21, 768)  # by the hook length formula
    for n in (2, 3, 11):
        assert q(n) == cg.kostka((4 * n, 3 * n, 2 * n, n), (n,) * 10, "enumerate")


def test_eight_parts_near_five_hundred_go_to_the_formula():
    case = HIGH_RANK["littlewood_richardson"][1]
    assert cg.lr_coefficient(*case["partitions"]) == int(case["value"])


@pytest.mark.parametrize("method", ["auto", "formula"])
def test_a_staircase_of_seven_parts_has_its_known_stretching_polynomial(method):
    case = HIGH_RANK["lr_stretchings"][0]
    assert cg.lr_stretch(*case["partitions"], method).constituents == constituents(case)


def test_a_hopeless_kostka_number_is_refused_by_every_method():
    shape = [1000 * (15 - row) for row in range(15)]
    with pytest.raises(cg.LimitError, match="no method is left of barvinok, enumerate, klimyk"):
        cg.kostka(shape, [8000] * 15)


def test_a_large_shape_just_above_its_content_is_counted_as_tableaux():
    # One cell goes from the first letter to the last, in as many ways as A14 has sums for θ.
    shape = [1000 * (15 - row) for row in range(15)]
    content = [shape[0] - 1, *shape[1:-1], shape[-1] + 1]
    assert cg.kostka(shape, content, "enumerate") == 2**13
