"""One use of each dependency. CI runs these with the oldest versions that are declared, too."""

import io
import sys
from fractions import Fraction

import numpy as np
import pytest
import sympy

import ehrhart_cg as cg
from ehrhart_cg import progress
from ehrhart_cg.conjectures.sweeps import workers
from ehrhart_cg.formulas import storage
from ehrhart_cg.integers import decimal, from_decimal
from ehrhart_cg.polyhedra.geometry.feasibility import proposed_order
from tests.terminal import run


def test_gmpy2_converts_long_numbers():
    assert decimal(10**5000) == "1" + "0" * 5000
    assert from_decimal("9" * 5000) == 10**5000 - 1


def test_highspy_finds_the_rows_that_contradict_each_other():
    rows = [(5, 1), (-2, 1), (9, -1), (1, -1)]  # only x ≥ 2 and x ≤ 1 do
    assert set(proposed_order(rows)[:2]) == {1, 3}
    assert not cg.check_unimodularity(6).holds


def test_numpy_arrays_are_weights():
    assert cg.coefficient("A2", *np.ones((3, 2), dtype=np.int64)) == 2


def test_platformdirs_names_the_cache(monkeypatch):
    monkeypatch.delenv("EHRHART_CG_CACHE")
    assert "ehrhart" in str(storage.folder())


def test_flint_expands_a_chamber_that_has_a_period():
    triple = (25, 42, 22), (36, 38, 50), (31, 33, 48)
    assert cg.formula("C3").chamber(*triple)(*triple) == 87348857
    triple = (4, 4), (4, 4), (4, 4)
    assert cg.formula("B2").chamber(*triple).formula(4, 4, 4, 4, 4, 4) == 10


def test_sympy_takes_a_quasi_polynomial():
    function = cg.QuasiPolynomial([[1, Fraction(1, 2)], [0, 3]]).to_sympy()
    (n,) = function.free_symbols
    assert [function.subs(n, sympy.Integer(k)) for k in (4, 5)] == [3, 15]


def test_tqdm_draws_a_bar_on_a_terminal(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stderr", Terminal())
    monkeypatch.setattr(progress, "_DELAY_SECONDS", 0)
    with progress.Progress("Counting") as report:
        report(1, 4)
    assert "Counting:  25%" in sys.stderr.getvalue()


def test_matplotlib_draws_a_product(tmp_path):
    pytest.importorskip("matplotlib")
    picture = tmp_path / "octets.png"
    assert run(["plot", "product", "A2", "1,1", "1,1", "--out", picture]).status == 0
    assert picture.read_bytes().startswith(b"\x89PNG")


def test_dask_runs_a_sweep(tmp_path):
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(
            host="127.0.0.1",
            n_workers=1,
            processes=False,
            protocol="tcp://",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},  # of its health checks
            local_directory=tmp_path,
        ) as cluster,
        workers.connect(cluster.scheduler_address) as client,
    ):
        assert cg.sweep("G2", max_label=1, executor=client).checked == 20  # multisets of 3 from 4
