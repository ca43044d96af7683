"""The recursion over subsets keeps to its limits, and runs on any number of threads."""

import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from math import comb

import pytest

import ehrhart_cg as cg
from ehrhart_cg.errors import LimitError
from ehrhart_cg.formulas.residues import recursion, sums
from ehrhart_cg.lie.root_systems import root_system
from ehrhart_cg.planning import clock
from tests.formulas.residues.asking import (
    coefficient,
    stretch,
    triple_of,
    weight_multiplicity,
)
from tests.reference import DATA, HIGH_RANK, constituents
from tests.triples import random_triples

A7, _, LONG_A7, A8 = HIGH_RANK["littlewood_richardson"]


def deep_triple(rank):
    return ((60,) * rank,) * 3


@pytest.mark.parametrize("rank", [15, 20, 200])
def test_a_hopeless_rank_is_refused_before_any_step(rank):
    system = root_system("A", rank)
    with pytest.raises(LimitError, match=f"A{rank}"):
        next(sums.coefficient_plan(system, deep_triple(rank)))
    with pytest.raises(LimitError, match=f"A{rank}"):
        next(sums.weight_stretch_plan(system, (2,) * rank, (0,) * rank))


def test_no_limit_on_memory_lifts_the_limit_on_the_rank(monkeypatch):
    monkeypatch.setenv("EHRHART_CG_MAX_MEMORY", "9" * 400)
    with pytest.raises(LimitError, match="ends at A15"):
        coefficient(deep_triple(16))
    assert coefficient(deep_triple(2)) == 61


@pytest.mark.parametrize("rank", [9, 12])
def test_a_deep_triple_of_high_rank_is_refused_by_the_search(rank):
    with pytest.raises(LimitError, match=r"search .* EHRHART_CG_MAX_MEMORY"):
        coefficient(deep_triple(rank))


@pytest.mark.parametrize(("variable", "value"), [("MEMORY", "100"), ("SECONDS", "1")])
def test_lower_limits_are_met_before_the_work(variable, value, monkeypatch):
    monkeypatch.setenv(f"EHRHART_CG_MAX_{variable}", value)
    monkeypatch.setattr(recursion.Evaluation, "values", None)
    with pytest.raises(LimitError, match=variable):
        stretch(triple_of(A8))


def test_few_terms_near_the_top_need_few_states_at_high_rank():
    # At this depth only the simple roots 1 and 2 and their sum are used, in a + 1 ways.
    a, rank = 10**20, 11
    lam = (3 * a,) * rank
    nu = (5 * a, 5 * a, 7 * a, *[6 * a] * (rank - 3))
    assert coefficient((lam, lam, nu)) == a + 1


def test_zero_weights_with_eleven_parts_count_monomials():
    assert weight_multiplicity((11_000,) + (0,) * 9, (0,) * 10) == 1
    assert weight_multiplicity((9,) + (0,) * 8 + (9,), (0,) * 10) == comb(18, 9)


@pytest.mark.parametrize("threads", [1, 2, 3, 7])
def test_any_number_of_threads_gives_the_same_values(threads, monkeypatch):
    monkeypatch.setenv("EHRHART_CG_THREADS", str(threads))
    assert coefficient(triple_of(A7)) == int(A7["value"])
    case = HIGH_RANK["lr_stretchings"][0]
    assert stretch(triple_of(case)).constituents == constituents(case)


def test_python_threads_share_the_maps():
    triples = random_triples("A4", 40, 10**40)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(coefficient, triples)) == cg.formula("A4").many(triples)


def test_a_budget_is_told_the_progress_and_ends_the_work():
    def stop(fraction):
        assert 0 < fraction < 1
        raise TimeoutError

    plan = sums.stretch_plan(root_system("A", 7), triple_of(LONG_A7))
    next(plan)
    next(plan)
    with pytest.raises(TimeoutError), clock.Budget(0.1, stop):
        next(plan)


def test_ctrl_c_stops_the_work():
    # The signal comes from a Python thread, which could not run if the kernel held the GIL.
    program = (
        "import os, signal, threading; from tests.formulas.residues.asking import stretch\n"
        "threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()\n"
        f"stretch({triple_of(A8)})"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=DATA.parent.parent, capture_output=True, timeout=30
    )
    assert done.returncode == -signal.SIGINT
