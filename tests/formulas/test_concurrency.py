import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import ehrhart_cg as cg
from tests.triples import random_triples

TRIPLES = random_triples("B3", 400, 10**12, zeros=0.1, seed=1)


@pytest.fixture(scope="module")
def expected():
    return cg.formula("B3", "kostant").many(TRIPLES)


def test_threads_share_a_formula_while_it_makes_its_terms(expected):
    F = cg.formula("B3", "bz")
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lambda triple: F(*triple), TRIPLES)) == expected
        assert list(pool.map(F.many, [TRIPLES] * 4)) == [expected] * 4


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods())
def test_a_used_formula_works_in_a_worker_process(start, expected):
    F = cg.formula("B3", "bz")
    F.many(TRIPLES)
    with ProcessPoolExecutor(1, multiprocessing.get_context(start)) as pool:
        assert pool.submit(F.many, TRIPLES).result() == expected


def test_a_formula_is_pickled_by_name():
    F = cg.formula("B3", "kostant")
    assert len(pickle.dumps(F)) < 200
    assert pickle.loads(pickle.dumps(F)) == F != cg.formula("B3")


@pytest.mark.parametrize(
    ("before", "work"),
    [
        ("F = cg.formula('B4')", "F(*[(10**3000,) * 4] * 3)"),
        (
            "F = cg.formula('C3', 'bz')",
            "F(*[(10**9999,) * 3] * 3); F.many([[(99,) * 3] * 3] * 10**7)",
        ),
        ("F = cg.formula('A4')", "F.many([[(98,) * 4] * 3] * 10**6)"),
        ("cg.formula('A1')", "cg.formula('D4', 'bz')"),
    ],
)
def test_long_work_releases_the_gil_and_stops_at_ctrl_c(before, work, tmp_path):
    # The signal comes from a Python thread, which could not run if the kernel held the GIL.
    program = (
        f"import os, signal, threading, ehrhart_cg as cg; {before}\n"
        f"threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start(); {work}"
    )
    environment = {**os.environ, "EHRHART_CG_CACHE": str(tmp_path)}
    done = subprocess.run(
        [sys.executable, "-c", program], env=environment, capture_output=True, timeout=60
    )
    assert done.returncode == -signal.SIGINT
    assert not list(tmp_path.glob("D4*"))
