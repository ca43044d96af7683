"""The signed recursion keeps to its limits, and runs on any number of threads."""

import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from math import comb

import pytest

import ehrhart_cg as cg
from ehrhart_cg.errors import LimitError
from ehrhart_cg.formulas import storage
from ehrhart_cg.formulas.residues.signed import making, maps, recursion, sums
from ehrhart_cg.integers import dot
from ehrhart_cg.lie.root_systems import excess
from ehrhart_cg.planning import clock
from tests.formulas.residues.asking import signed_answer
from tests.reference import DATA
from tests.triples import random_triples, system_of


def deep_triple(group):
    return ((60,) * int(group[1:]),) * 3


def coefficient(group, triple):
    return signed_answer(sums.coefficient_plan, group, triple)


@pytest.mark.parametrize("group", ["B9", "C20", "D200"])
def test_a_hopeless_rank_is_refused_before_any_step(group):
    system, triple = system_of(group), deep_triple(group)
    for plan in (sums.coefficient_plan, sums.stretch_plan, sums.periodic_part_plan):
        with pytest.raises(LimitError, match=group):
            next(plan(system, triple))
    with pytest.raises(LimitError, match=group):
        next(sums.weight_plan(system, *triple[:2]))


@pytest.mark.parametrize("group", ["B7", "D7", "C8"])
def test_a_deep_triple_of_high_rank_is_refused_early_in_the_search(group):
    with pytest.raises(LimitError, match=r"search .* EHRHART_CG_MAX_MEMORY"):
        coefficient(group, deep_triple(group))


@pytest.mark.parametrize(("variable", "value"), [("MEMORY", "10"), ("SECONDS", "1")])
def test_lower_limits_are_met_before_the_work(variable, value, monkeypatch):
    monkeypatch.setenv(f"EHRHART_CG_MAX_{variable}", value)
    monkeypatch.setattr(recursion.Evaluation, "values", None)
    triple = ((10**200,) * 5,) * 3
    with pytest.raises(LimitError, match=variable):
        signed_answer(sums.stretch_plan, "B5", triple)


def test_few_terms_near_the_top_need_few_states_at_high_rank():
    # At this depth only the simple roots 1 and 2 and their sum are used, in a + 1 ways.
    a = 10**3
    lam = (3 * a,) * 7
    assert coefficient("D7", (lam, lam, (5 * a, 5 * a, 7 * a, *[6 * a] * 4))) == a + 1


def test_a_triple_at_the_top_of_three_nodes_has_the_coefficient_of_the_other_four():
    system = system_of("D7")
    lam, mu, k = (
        (20, 21, 22, 23, 24, 25, 26),
        (26, 25, 24, 23, 22, 21, 20),
        (0, 0, 0, 22, 30, 35, 18),
    )
    nu = excess((lam, mu, [dot(k, column) for column in zip(*system.cartan, strict=True)]))
    assert coefficient("D7", (lam, mu, nu)) == cg.formula("D4")(lam[3:], mu[3:], nu[3:]) > 0


def test_zero_weights_of_rank_six_count_harmonic_polynomials():
    # The monomials of weight 0 and degree 2n, less those of degree 2n − 2.
    n = 500
    lam, zero = (2 * n, 0, 0, 0, 0, 0), (0,) * 6
    assert signed_answer(sums.weight_plan, "D6", lam, zero) == comb(n + 4, 4)
    assert signed_answer(sums.weight_plan, "B6", lam, zero) == comb(n + 5, 5)


@pytest.mark.parametrize("threads", [1, 2, 3, 7])
def test_any_number_of_threads_gives_the_same_values(threads, monkeypatch):
    monkeypatch.setenv("EHRHART_CG_THREADS", str(threads))
    triple = (3, 1, 2, 1, 2), (1, 2, 1, 2, 1), (2, 2, 1, 1, 1)
    assert coefficient("B5", triple) == 43293  # by the Kostant table
    (triple,) = random_triples("D4", 1, 100, smallest=30)
    assert signed_answer(sums.stretch_plan, "D4", triple) == cg.formula("D4").stretch(*triple)


def test_python_threads_share_the_maps():
    triples = random_triples("C3", 40, 10**40)
    with ThreadPoolExecutor(4) as pool:
        values = list(pool.map(coefficient, ["C3"] * len(triples), triples))
    assert values == cg.formula("C3").many(triples)


def test_the_maps_of_rank_six_are_made_once_and_then_read(tmp_path, monkeypatch):
    monkeypatch.setenv("EHRHART_CG_CACHE", str(tmp_path))
    monkeypatch.setattr(maps, "_made", {})
    maps.kept_maps(system_of("D6"))
    assert [*storage.entries()] == ["D6-residues"]
    monkeypatch.setattr(maps, "_made", {})
    monkeypatch.setattr(making, "plain_maps", None)
    assert signed_answer(sums.weight_plan, "D6", (0, 1, 0, 0, 0, 0), (0,) * 6) == 6


def test_a_budget_is_told_the_progress_and_ends_the_work():
    def stop(fraction):
        assert 0 < fraction < 1
        raise TimeoutError

    (triple,) = random_triples("B5", 1, 10**6, smallest=10**5)
    plan = sums.stretch_plan(system_of("B5"), triple)
    next(plan)
    next(plan)
    with pytest.raises(TimeoutError), clock.Budget(0.1, stop):
        next(plan)


def test_ctrl_c_stops_the_work():
    # The signal comes from a Python thread, which could not run if the kernel held the GIL.
    (triple,) = random_triples("B5", 1, 10**30, smallest=10**29)
    program = (
        "import os, signal, threading; from tests.formulas.residues.asking import *\n"
        "threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()\n"
        f"signed_answer(signed_sums.stretch_plan, 'B5', {triple})"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=DATA.parent.parent, capture_output=True, timeout=30
    )
    assert done.returncode == -signal.SIGINT
