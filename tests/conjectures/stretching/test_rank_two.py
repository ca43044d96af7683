from fractions import Fraction

import pytest

import ehrhart_cg as cg
from ehrhart_cg.conjectures.stretching.rank_two import prove_stretching


@pytest.mark.parametrize(("group", "chambers"), [("A1", 1), ("A2", 18), ("B2", 393), ("sp4", 393)])
def test_the_conjecture_holds_for_all_classical_weights_of_rank_two(group, chambers):
    proof = prove_stretching(group)
    assert (proof.holds, proof.chambers) == (True, chambers)


def test_g2_fails_at_a_triple_that_barvinoks_counter_confirms():
    proof = prove_stretching("G2")
    assert not proof.holds
    function = cg.stretch("G2", *proof.counterexample.weights, method="barvinok")
    assert min(min(constituent) for constituent in function.constituents) < Fraction(0)


@pytest.mark.parametrize("group", ["B3", "A1xA1"])
def test_other_groups_are_refused(group):
    with pytest.raises(cg.InputError, match="proof by chambers"):
        prove_stretching(group)
