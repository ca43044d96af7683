"""Whole sweeps with their confirmations, g-hive certificates, and generating functions."""

import os
import tempfile
from functools import partial
from pathlib import Path
from unittest import mock

import ehrhart_cg as cg
from ehrhart_cg.lie.root_systems import root_system
from ehrhart_cg.symbolic.generating_functions import generating_function
from tests import peers
from tests.benchmarks.timing import once, polytope_rows, report_yardsticks


def run():
    with tempfile.TemporaryDirectory() as folder:
        for group in ("B3", "C3"):
            _sweep(group, Path(folder, f"{group}.sqlite"))
        for side in (5, 6, 7):
            _, seconds = once(partial(cg.check_unimodularity, side))
            report_yardsticks(f"g-hives of side {side}, found and verified", seconds)
        with mock.patch.dict(os.environ, EHRHART_CG_CACHE=folder):
            for series, rank in (("C", 3), ("D", 4)):
                build = partial(generating_function.__wrapped__, root_system(series, rank))
                for state in ("built", "from the cache"):
                    report_yardsticks(
                        f"{series}{rank} generating function, {state}", once(build)[1]
                    )


def _sweep(group, out):
    cg.formula(group)
    result, seconds = once(partial(cg.sweep, group, max_label=3, out=out))
    assert result.checked == 45_760
    smallest = result.counterexamples[0]
    doubled = [[2 * label for label in weight] for weight in smallest.weights]
    assert peers.barvinok_count(polytope_rows(group, doubled)) == smallest.quasipolynomial(2)
    found = len(result.counterexamples)
    report_yardsticks(f"{group} up to 3, {found} failing", seconds)
