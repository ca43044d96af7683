import random

import pytest

from ehrhart_cg.polyhedra.geometry import feasibility
from tests.polyhedra import samples


def shuffled(rows):
    return random.Random(0).sample(range(len(rows)), len(rows))


@pytest.mark.parametrize("proposal", [feasibility.proposed_order, shuffled])
def test_the_answer_is_exact_whatever_is_proposed(proposal, monkeypatch):
    monkeypatch.setattr(feasibility, "_UNAIDED_DIMENSION", 0)
    monkeypatch.setattr(feasibility, "proposed_order", proposal)
    answers = set()
    for seed in range(80):
        source = random.Random(seed)
        rows = samples.random_rows(source, 3, radius=1, entry=1)
        answers.add(nonempty := bool(samples.brute_vertices(rows)))
        image = samples.unimodular_image(source, rows, source.choice([1, 10**6]))
        assert feasibility.is_feasible(image) == nonempty
    assert answers == {True, False}


@pytest.mark.parametrize("size", [10**6, 10**17, 10**1000], ids=["6", "17", "1000"])
@pytest.mark.parametrize("spare", [-1, 0, 1])
def test_one_unit_decides_far_below_floating_point(size, spare):
    d = 120
    rows = [(-size - j, *samples.unit(d, j)) for j in range(d)]
    rows.append((spare - sum(row[0] for row in rows), *[-1] * d))
    assert feasibility.is_feasible(rows) == (spare >= 0)
