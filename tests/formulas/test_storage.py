import os
import subprocess
import sys

import pytest

from ehrhart_cg.formulas import storage

BLOCKS = [b"first\n", b"", bytes(range(256))]
C3 = "import ehrhart_cg as cg; print(cg.formula('C3')((25, 42, 22), (36, 38, 50), (31, 33, 48)))"


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("EHRHART_CG_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def load(key="key"):
    """The blocks, and whether they had to be built."""
    builds = []
    blocks = storage.load_or_build("entry", key, lambda: builds.append(1) or BLOCKS)
    assert list(blocks) == BLOCKS
    return bool(builds)


def test_an_entry_is_built_once_for_each_key():
    assert [load(), load(), load("other"), load("other")] == [True, False, True, False]


def test_every_truncation_and_every_flipped_byte_is_noticed():
    load()
    whole = storage.path_of("entry").read_bytes()
    for place in range(len(whole)):
        for damaged in (
            whole[:place],
            whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1 :],
        ):
            storage.path_of("entry").write_bytes(damaged)
            assert load()
    assert not load()


def test_a_folder_that_cannot_be_written_only_costs_time(cache):
    cache.write_text("a file stands where the folder should")
    assert [load(), load()] == [True, True]
    assert storage.entries() == {}


def test_a_failed_write_leaves_nothing_behind(cache):
    storage.path_of("entry").mkdir(parents=True)
    assert load()
    assert os.listdir(cache) == [storage.path_of("entry").name]


def test_clearing_spares_other_files(cache):
    load()
    (cache / "notes.txt").write_text("mine")
    (cache / "entry.v1.ehrhart.0123.partial").write_text("half")
    assert storage.clear() == 2
    assert os.listdir(cache) == ["notes.txt"]


def test_two_processes_may_build_at_once(cache):
    racing = [
        subprocess.Popen([sys.executable, "-c", C3], stdout=subprocess.PIPE) for _ in range(2)
    ]
    assert [process.communicate()[0].strip() for process in racing] == [b"87348857"] * 2
    written = {path: path.stat().st_mtime_ns for path in cache.iterdir()}
    assert set(written) == {storage.path_of(name) for name in ("C3-kostant", "C3-kostant-chambers")}
    assert subprocess.check_output([sys.executable, "-c", C3]).strip() == b"87348857"
    assert {path: path.stat().st_mtime_ns for path in cache.iterdir()} == written


def test_values_of_the_default_formula_need_no_large_table():
    program = (
        "import ehrhart_cg as cg; F = cg.formula('D4')\n"
        "print(F.cone, F(*[(0, 1, 0, 0)] * 3), F.stretch(*[(0, 1, 0, 0)] * 3)(1))"
    )
    printed = subprocess.check_output([sys.executable, "-c", program])
    assert printed.split() == [b"bz", b"1", b"1"]  # the Lie bracket
    assert set(storage.entries()) == {"D4-kostant", "D4-kostant-chambers"}
