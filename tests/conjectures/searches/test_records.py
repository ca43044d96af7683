import pytest

import ehrhart_cg as cg
from tests.conjectures.databases import database
from tests.reference import DATA

VERSION_1 = (DATA / "search-v1.sql").read_text()
SWEEP = (DATA / "sweep-v1.sql").read_text()


@pytest.fixture(autouse=True)
def one_worker(monkeypatch):
    monkeypatch.setenv("EHRHART_CG_THREADS", "1")


def test_a_file_of_version_1_goes_on_as_if_it_had_never_stopped(tmp_path):
    # If this fails after a change to the walks, the format needs a new version.
    path = database(tmp_path / "old.sqlite", VERSION_1)
    assert cg.read_search(path) == cg.search("G2", steps=20)
    assert cg.search("G2", steps=30, out=path) == cg.search("G2", steps=30)


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        (VERSION_1 + "UPDATE settings SET value = '1' WHERE name = 'seed';", "repeat those"),
        (VERSION_1 + "PRAGMA user_version = 2;", "has format 2"),
        (VERSION_1 + "DELETE FROM settings;", "damaged: it names no group"),
        (VERSION_1 + "UPDATE walks SET steps = 'many';", "damaged: a walk has taken"),
        (VERSION_1 + "UPDATE walks SET value = '1/0';", "damaged: it has the row"),
        (VERSION_1 + "UPDATE walks SET nu = '9999,9999';", "damaged: no walk in G2"),
        (VERSION_1 + "UPDATE leaders SET mu = '1';", "damaged: no walk in G2"),
        (VERSION_1 + "UPDATE leaders SET value = '-7';", "does not have the value -7"),
        (VERSION_1 + "DROP TABLE leaders;", "no such table"),
        (SWEEP, "not the file of a search, but of a sweep"),
        ("CREATE TABLE thesis (text);", "not the file of a search"),
    ],
    ids=lambda text: text[-30:],
)
def test_any_other_file_is_refused_and_left_alone(script, cause, tmp_path):
    path = database(tmp_path / "other.sqlite", script)
    before = path.read_bytes()
    with pytest.raises(cg.InputError, match=cause):
        cg.search("G2", steps=21, out=path)
    assert path.read_bytes() == before


def test_a_sweep_refuses_the_file_of_a_search(tmp_path):
    with pytest.raises(cg.InputError, match="not the file of a sweep, but of a search"):
        cg.read_sweep(database(tmp_path / "search.sqlite", VERSION_1))
