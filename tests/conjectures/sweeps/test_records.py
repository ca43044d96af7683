import csv
import json
import sqlite3
from contextlib import closing

import pytest

import ehrhart_cg as cg
from ehrhart_cg.conjectures.stretching.checks import StretchingReport
from ehrhart_cg.conjectures.sweeps import database as shared
from ehrhart_cg.conjectures.sweeps import records
from ehrhart_cg.conjectures.sweeps.records import Tally, open_sweep
from ehrhart_cg.conjectures.sweeps.running import read_sweep
from tests.conjectures.databases import database
from tests.reference import DATA
from tests.terminal import run

VERSION_1 = (DATA / "sweep-v1.sql").read_text()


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
        snapshot = file.snapshot()
        assert (snapshot.standing, snapshot.counterexample_count) == ((0, 20, 0, 0), 0)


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


def one_more_counterexample(path):
    """Write to a file as its running sweep would, but with no patience for a lock."""
    with closing(sqlite3.connect(path, timeout=0)) as sql, sql:
        sql.execute("UPDATE progress SET checked = checked + 1")
        sql.execute(
            "INSERT INTO counterexamples SELECT '9,' || (SELECT checked FROM progress), mu, nu, "
            "'0', constituents, confirmed_by FROM counterexamples LIMIT 1"
        )


@pytest.mark.parametrize("options", [None, [], ["--json"], ["--export", "found.csv", "--json"]])
def test_a_report_lets_the_sweep_write_and_shows_one_moment(options, tmp_path, monkeypatch):
    def report():
        if options is None:
            return read_sweep("g2.sqlite")
        outcome = run(["sweep", "--read", "g2.sqlite", *options])
        assert outcome.status == 0
        return outcome, [path.read_text() for path in tmp_path.glob("*.csv")]

    def writing_meanwhile(*fields):
        one_more_counterexample("g2.sqlite")
        return StretchingReport(*fields)

    monkeypatch.chdir(tmp_path)
    swept = cg.sweep("G2", max_label=2, out="g2.sqlite")
    undisturbed = report()
    with monkeypatch.context() as patch:
        patch.setattr(shared, "StretchingReport", writing_meanwhile)
        assert report() == undisturbed
    assert len(read_sweep("g2.sqlite").counterexamples) > len(swept.counterexamples)


def test_a_snapshot_leaves_out_what_is_written_between_its_portions(tmp_path, monkeypatch):
    def write_before_each_portion(statement):
        if statement.startswith("INSERT INTO copied"):
            one_more_counterexample(path)

    path = tmp_path / "g2.sqlite"
    swept = cg.sweep("G2", max_label=2, out=path)
    monkeypatch.setattr(shared, "_ROWS_UNDER_ONE_LOCK", 2)
    with closing(sqlite3.connect(path, isolation_level=None)) as sql:
        sql.set_trace_callback(write_before_each_portion)
        snapshot = records.SweepFile(sql, "the file").snapshot()
        assert snapshot.standing.checked == swept.checked
        assert list(snapshot.counterexamples()) == swept.counterexamples
    assert read_sweep(path).checked > swept.checked + 1
