import json
import os
import sys
from itertools import count

import pytest

from ehrhart_cg.cli.batch import answers, computing
from ehrhart_cg.cli.batch.reading import read_batch
from tests.reference import CASES, constituents
from tests.terminal import run

HEADER = "group;lambda;mu;nu"


def in_rank_2(cases):
    cases = [case for case in cases if case["group"][1:] in ("1", "2")]
    return cases[::2] + cases[1::2]  # so that groups alternate


def as_file(cases):
    rows = (";".join([case["group"], *map(str, case["weights"])]) for case in cases)
    return "\n".join([HEADER, *rows]).encode()


def last_cells(outcome):
    return [line.rpartition(";")[2] for line in outcome.out.splitlines()[1:]]


def test_mixed_groups_are_answered_in_order_across_chunks(monkeypatch):
    monkeypatch.setattr(answers, "_CHUNK_ROWS", 7)
    cases = in_rank_2(CASES["coefficients"])
    assert last_cells(run("batch", as_file(cases))) == [case["value"] for case in cases]


def test_workers_give_the_stretching_functions_in_order(monkeypatch):
    monkeypatch.setattr(computing, "_SECONDS_ALONE", -1)
    monkeypatch.setenv("EHRHART_CG_THREADS", "2")
    cases = in_rank_2(CASES["stretchings"])
    lines = run("batch --stretch --json", as_file(cases)).out.splitlines()
    found = [constituents(json.loads(line)["stretch"]) for line in lines]
    assert found == list(map(constituents, cases))


def test_a_stretching_function_fits_in_one_cell():
    outcome = run("batch --stretch", b"group,lambda,mu,nu\nA1,1,1,1")
    assert outcome.out.splitlines()[1] == "A1,1,1,1,0,1 if n = 0 mod 2; 0 if n = 1 mod 2"


def test_a_row_past_a_limit_spoils_no_other_of_its_group():
    adjoint, huge = ("E8" + f";{weight}" * 3 for weight in ("0^7,1", "5000^8"))
    outcome = run("batch", "\n".join([HEADER, adjoint, huge, adjoint]).encode())
    assert (outcome.status, last_cells(outcome)) == (3, ["1", "", "1"])
    assert "line 3: " in outcome.err


def test_rows_before_an_overlong_line_are_answered(monkeypatch):
    monkeypatch.setenv("EHRHART_CG_MAX_LINE_LENGTH", "50")
    outcome = run("batch", f"{HEADER}\nA1;1;1;2\n{'1' * 51}\n".encode())
    assert (outcome.status, last_cells(outcome)) == (3, ["1"])


def test_an_endless_batch_is_answered_as_it_is_read():
    lines = (f"A1;{n};{n};0" if n else HEADER for n in count())
    _, rows = read_batch(lines, needs_group=True)
    chunks = answers.answered_chunks(rows, answers.Settings(None, "dynkin", "auto", False))
    assert {answer for _, answer in next(chunks)} == {1}


@pytest.mark.skipif(sys.platform != "linux", reason="workers are threads elsewhere")
def test_a_killed_worker_is_an_error_and_not_a_hang(monkeypatch):
    monkeypatch.setattr(computing, "_SECONDS_ALONE", -1)
    monkeypatch.setattr(computing, "coefficients", lambda *_: os._exit(1))
    monkeypatch.setenv("EHRHART_CG_THREADS", "2")
    outcome = run("batch --method klimyk", f"{HEADER}\nA1;1;1;2".encode())
    assert outcome.status == 3
    assert "worker was killed" in outcome.err
