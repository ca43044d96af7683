import csv
import json
import sqlite3
from contextlib import closing

import pytest

import ehrhart_cg as cg
from ehrhart_cg.conjectures.sweeps.records import Tally, open_sweep
from ehrhart_cg.conjectures.sweeps.running import read_sweep
from tests.reference import DATA

VERSION_1 = (DATA / "sweep-v1.sql").read_text()


def database(path, script):
    with closing(sqlite3.connect(path)) as sql:
        sql.executescript(script)
    return path


def test_an_unfinished_file_of_version_1_is_read_and_resumed(tmp_path):
    path = database(tmp_path / "old.sqlite", VERSION_1)
    old = read_sweep(path)
    assert (old.settings, old.finished) == ({"group": "G2", "max_label": "2"}, False)
    assert old.counterexamples[0].weights == ((0, 1), (0, 1), (1, 0))
    resumed, fresh = cg.sweep("G2", max_label=2, out=path), cg.sweep("G2", max_label=2)
    assert (resumed.checked, resumed.nonzero) == (fresh.checked, fresh.nonzero)
    assert [r[:3] for r in resumed.counterexamples] == [r[:3] for r in fresh.counterexamples]


@pytest.mark.parametrize(
    ("script", "arguments", "cause"),
    [
        (VERSION_1, {"max_label": 3}, "holds the sweep with group G2, max_label 2, not with"),
        (VERSION_1, {"max_label": 2, "samples": 5}, "repeat those settings"),
        (VERSION_1 + "PRAGMA user_version = 2;", {"max_label": 2}, "has format 2"),
        (VERSION_1 + "DELETE FROM progress;", {"max_label": 2}, "damaged"),
        (VERSION_1 + "UPDATE progress SET position = 999;", {"max_label": 2}, "damaged"),
        ("CREATE TABLE thesis (text);", {"max_label": 2}, "not the file of a sweep"),
        (None, {"max_label": 2}, "not a database"),
    ],
    ids=["bound", "range", "version", "emptied", "edited", "foreign", "text"],
)
def test_any_other_file_is_refused_and_left_alone(script, arguments, cause, tmp_path):
    path = tmp_path / "other?#%.sqlite"
    database(path, script) if script else path.write_text("my notes\n" * 100)
    before = path.read_bytes()
    with pytest.raises(cg.InputError, match=cause):
        cg.sweep("G2", out=path, **arguments)
    assert path.read_bytes() == before


def test_an_edited_counterexample_is_reported_as_damage(tmp_path):
    path = database(
        tmp_path / "edited.sqlite", VERSION_1 + "UPDATE counterexamples SET mu = mu || 'x';"
    )
    with pytest.raises(cg.InputError, match="damaged"):
        read_sweep(path)


def test_reading_a_missing_file_does_not_make_it(tmp_path):
    with pytest.raises(cg.InputError, match="cannot use"):
        read_sweep(tmp_path / "missing.sqlite")
    assert not list(tmp_path.iterdir())


def test_an_interrupted_tally_leaves_no_trace():
    def interrupted():
        yield cg.check_stretching("G2", (0, 1), (0, 1), (1, 0))._replace(confirmed_by="klimyk")
        raise KeyboardInterrupt

    with open_sweep(None, create=True) as file:
        file.begin({"group": "G2"}, 20)
        with pytest.raises(KeyboardInterrupt):
            file.add(Tally(0, 10, 10, 5, interrupted()))
        assert (file.standing(), file.counterexample_count()) == ((0, 20, 0, 0), 0)


def test_exports_hold_every_counterexample(tmp_path):
    result = cg.sweep("G2", max_label=2)
    result.export(tmp_path / "all.CSV")
    result.export(tmp_path / "all.jsonl")
    table = list(csv.DictReader((tmp_path / "all.CSV").read_text().splitlines()))
    lines = list(map(json.loads, (tmp_path / "all.jsonl").read_text().splitlines()))
    for report, row, line in zip(result.counterexamples, table, lines, strict=True):
        for name, weight in zip(("lambda", "mu", "nu"), report.weights, strict=True):
            assert json.loads(row[name]) == line[name] == list(weight)
        assert line["quasipolynomial"] == report.quasipolynomial.to_json()
        assert not any(cell.startswith(("=", "+", "-", "@")) for cell in row.values())
    assert "n^0 has -1/6 for n = 1 mod 6" in table[0]["violations"]
    with pytest.raises(cg.InputError, match="must end in"):
        result.export(tmp_path / "all.xlsx")
