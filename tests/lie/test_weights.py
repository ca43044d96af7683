from fractions import Fraction

import gmpy2
import numpy as np
import pytest
import sympy

import ehrhart_cg as cg
from ehrhart_cg.lie.groups import read_group
from ehrhart_cg.lie.weights import coordinates, read_weight

HALF = Fraction(1, 2)
BASES = [
    ("A3", (4, 2, 1, 0), (2, 1, 1)),
    ("A2", (1, 0, -1), (1, 1)),
    ("B3", (HALF, HALF, HALF), (0, 0, 1)),
    ("B3", (2, 1, 1), (1, 0, 2)),
    ("B1", (1,), (2,)),
    ("C3", (3, 1, 1), (2, 0, 1)),
    ("D4", (HALF, HALF, HALF, -HALF), (0, 0, 1, 0)),
    ("D4", (1, 1, 1, 1), (0, 0, 0, 2)),
    ("G2", (0, -1, 1), (1, 0)),
    ("F4", (1, 0, 0, 0), (0, 0, 0, 1)),
    ("E8", (0, 0, 0, 0, 0, 0, 1, 1), (0, 0, 0, 0, 0, 0, 0, 1)),
    ("A1xB2", (3, 1, HALF, HALF), (2, 0, 1)),
]


@pytest.mark.parametrize(("name", "orthogonal", "labels"), BASES)
def test_the_two_bases_correspond_as_in_bourbaki(name, orthogonal, labels):
    group = read_group(name)
    found, sizes = read_weight(group, orthogonal, "lam", "partition")
    assert found == labels
    assert coordinates(group, labels, sizes) == orthogonal


def test_trailing_zeros_are_optional_and_sizes_must_add_up():
    assert cg.coefficient("A2", (2, 1), (2, 1, 0, 0), (3, 2, 1), basis="partition") == 2
    assert cg.coefficient("A2", (2, 1), (2, 1), (2, 1), basis="partition") == 0


@pytest.mark.parametrize(
    "convert",
    [
        list,
        iter,
        np.array,
        lambda weight: np.array(weight, dtype=np.uint8),
        sympy.Matrix,
        lambda weight: [gmpy2.mpz(label) for label in weight],
        lambda weight: [Fraction(label) for label in weight],
    ],
)
def test_any_sequence_of_integers_is_a_weight(convert):
    weights = (25, 42, 22), (36, 38, 50), (31, 33, 48)
    for value in (
        cg.formula("C3")(*map(convert, weights)),
        cg.coefficient("C3", *map(convert, weights)),
    ):
        assert type(value) is int
        assert value == 87348857


@pytest.mark.parametrize(
    ("mu", "basis", "kind", "message"),
    [
        ((1, 0, 0, 0), "dynkin", ValueError, "mu has 4 labels, but B3 has rank 3"),
        ((1, -2, 0), "dynkin", ValueError, "label 2 of mu is -2, but it must not be negative"),
        ((1, HALF, 0), "dynkin", ValueError, "label 2 of mu is 1/2, but it must be an integer"),
        ((1e16, 0, 0), "dynkin", ValueError, "label 1 of mu is the float"),
        ((1, "2", 0), "dynkin", TypeError, "label 2 of mu is '2'"),
        ((True, 0, 0), "dynkin", TypeError, "label 1 of mu is True"),
        ("100", "dynkin", TypeError, "mu is '100', but it must be a sequence"),
        ({1, 2, 3}, "dynkin", TypeError, "must be a sequence"),
        (None, "dynkin", TypeError, "mu is None"),
        ((1, 2), "partition", ValueError, "mu rises from 1 to 2 at part 2"),
        ((1, HALF, HALF), "partition", ValueError, "all integers or all half-integers"),
        ((1, 1, -1), "partition", ValueError, "not dominant for B3"),
        ((1, 1, 1, 1), "partition", ValueError, "mu has 4 entries"),
        ((1, 0, 0), "roots", ValueError, "basis is 'roots'"),
    ],
)
def test_a_bad_weight_is_named_with_its_cause(mu, basis, kind, message):
    F = cg.formula("B3")
    for call in (F, F.stretch, lambda *a, **k: cg.coefficient("B3", *a, **k)):
        with pytest.raises(kind, match=message) as caught:
            call((1, 0, 0), mu, (1, 0, 0), basis=basis)
        assert isinstance(caught.value, cg.EhrhartError)
