"""The hive and BZ tables, built, loaded, and on many triples and long labels."""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import ehrhart_cg as cg
from tests import peers
from tests.benchmarks.cold import cold
from tests.benchmarks.timing import (
    once,
    polytope_rows,
    report_ratio,
    report_yardsticks,
    timed,
)
from tests.reference import PAPER
from tests.triples import random_triples


def first_builds():
    for group in ("C3", "D4"):
        for cone in ("auto", "bz"):
            statement = f"cg.formula({group!r}, {cone!r})"
            with tempfile.TemporaryDirectory() as cache:
                seconds, megabytes = cold(statement, cache)
                size = sum(path.stat().st_size for path in Path(cache).iterdir()) / 1e6
                work = f"first {statement}: {megabytes:.0f} MB, files of {size:.3g} MB"
                report_yardsticks(work, seconds)
                report_yardsticks(f"a later {statement}", cold(statement, cache).seconds)


def whole_process():
    case = next(case for case in PAPER["coefficients"] if case["group"] == "C3")
    weights = [",".join(map(str, weight)) for weight in case["weights"]]
    command = [sys.executable, "-m", "ehrhart_cg", "coefficient", "C3", *weights]
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    printed, ours = timed(lambda: subprocess.check_output(command, env=environment), budget=3)
    text = peers.latte_text(polytope_rows("C3", case["weights"]))
    value, theirs = timed(lambda: peers.latte_count(text), budget=3)
    assert int(printed) == value
    report_ratio("whole process, C3 coefficient", ours, "LattE", theirs)


def many():
    F = cg.formula("C3")
    for seed, on_lattice in enumerate((False, True)):
        drawn = random_triples("C3", 100_000, 100, on_lattice=on_lattice, seed=seed)
        triples = list(dict.fromkeys(drawn))
        values, seconds = once(partial(F.many, triples))
        assert values[:200] == cg.formula("C3", "bz").many(triples[:200])
        where = ", all on the root lattice" if on_lattice else ""
        report_yardsticks(f"F.many, {len(triples):,} C3 triples{where}", seconds)


def long_labels():
    for group in ("C3", "D4"):
        for digits in (100, 1000):
            (triple,) = random_triples(group, 1, 10**digits, smallest=10**digits // 2)
            _, seconds = once(partial(cg.formula(group), *triple))
            report_yardsticks(f"{group}, labels of {digits:,} digits", seconds)


def run():
    first_builds()
    whole_process()
    many()
    long_labels()
