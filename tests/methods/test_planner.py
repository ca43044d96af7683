import os
import subprocess
import sys


def run_afresh(program, cache):
    """Run in a process that has no table, and return its output and its log."""
    prelude = "import logging, ehrhart_cg as cg; logging.basicConfig(level=logging.INFO)\n"
    environment = {**os.environ, "EHRHART_CG_CACHE": str(cache)}
    done = subprocess.run(
        [sys.executable, "-c", prelude + program],
        env=environment,
        capture_output=True,
        text=True,
        check=True,
    )
    return done.stdout.split(), done.stderr


def test_one_small_question_builds_no_table(tmp_path):
    program = (
        "print(cg.coefficient('D4', (2, 4, 0, 0), (0, 4, 0, 0), (0, 2, 2, 0)))\n"
        "print(cg.coefficient('B5', (0, 0, 0, 1, 1), (0, 1, 0, 0, 1), (0, 1, 0, 0, 2)))"
    )
    printed, log = run_afresh(program, tmp_path)
    assert printed == ["1", "5"]
    assert "B5: chose" in log
    assert list(tmp_path.iterdir()) == []


def test_large_d4_labels_do_not_wait_for_the_large_table(tmp_path):
    call = "print(cg.coefficient('D4', (13, 20, 10, 14), (10, 20, 13, 20), (5, 11, 15, 18)))\n"
    printed, _ = run_afresh(call * 5, tmp_path)
    assert printed == ["41336415"] * 5
    assert not list(tmp_path.glob("D4-bz*"))


def test_repeated_questions_move_to_the_table(tmp_path):
    call = "print(cg.coefficient('C3', (25, 42, 22), (36, 38, 50), (31, 33, 48)))\n"
    printed, log = run_afresh(call * 5, tmp_path)
    assert printed == ["87348857"] * 5
    assert "table is loaded" in log.splitlines()[-1]
