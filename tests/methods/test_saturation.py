import subprocess
import sys
from itertools import combinations_with_replacement, product

import pytest

from ehrhart_cg.methods.saturation import hive_is_nonempty
from tests.multiplicities.hive_boundaries import beside_a_facet


def partitions(parts, largest):
    rising = combinations_with_replacement(range(largest + 1), parts)
    return [tuple(filter(None, reversed(each))) for each in rising]


def test_every_small_triple_agrees_with_lrcalc():
    lrcalc = pytest.importorskip("lrcalc")
    outer = partitions(5, 6)
    for lam, mu in product(partitions(4, 3), partitions(3, 3)):
        occurring = lrcalc.mult(lam, mu)
        for nu in outer:
            if sum(nu) == sum(lam) + sum(mu):
                assert hive_is_nonempty(lam, mu, nu) == (nu in occurring), (lam, mu, nu)


def test_sizes_that_do_not_add_up_have_no_hive():
    assert not hive_is_nonempty((2, 1), (1,), (3, 2))
    assert hive_is_nonempty((), (), ())


@pytest.mark.parametrize("parts", [8, 25])
@pytest.mark.parametrize("outwards", [-1, 0, 1])
def test_one_unit_decides_beside_a_facet(parts, outwards):
    assert hive_is_nonempty(*beside_a_facet(parts, outwards)) == (outwards <= 0)


def test_long_columns_are_answered_through_their_conjugates():
    lam, mu = (2,) * 300 + (1,) * 200, (2,) * 100 + (1,) * 400
    assert hive_is_nonempty(lam, mu, (4,) * 50 + (3,) * 200 + (2,) * 200 + (1,) * 200)


def test_a_small_question_does_not_import_highs():
    program = (
        "import sys, ehrhart_cg as cg; assert cg.lr_is_nonzero((3, 2, 1), (3, 2, 1), (5, 4, 2, 1));"
        "assert 'highspy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
