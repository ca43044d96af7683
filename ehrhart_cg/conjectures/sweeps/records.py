"""A sweep's SQLite file, and the export of its counterexamples.

The file says how far the sweep has come. That position, the counts and the counterexamples before
it change in one transaction, so whenever a sweep is stopped, its file can be resumed.

A reader's lock keeps the sweep from writing, so all reports are made from a private snapshot.
"""

import csv
import json
import os
import sqlite3
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ehrhart_cg.conjectures.stretching.checks import StretchingReport
from ehrhart_cg.errors import InputError, InputTypeError
from ehrhart_cg.integers import brief, decimal, from_decimal
from ehrhart_cg.lie.root_systems import Weight
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial

FilePath = str | os.PathLike[str]

_APPLICATION = int.from_bytes(b"EhCG")
_VERSION = 1
_SCHEMA = (
    f"PRAGMA application_id = {_APPLICATION}",
    f"PRAGMA user_version = {_VERSION}",
    "CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
    "CREATE TABLE progress (position INTEGER NOT NULL, positions INTEGER NOT NULL, "
    "checked INTEGER NOT NULL, nonzero INTEGER NOT NULL)",
    "CREATE TABLE counterexamples (lambda TEXT NOT NULL, mu TEXT NOT NULL, nu TEXT NOT NULL, "
    "label_sum TEXT NOT NULL, constituents TEXT NOT NULL, confirmed_by TEXT NOT NULL, "
    "PRIMARY KEY (lambda, mu, nu))",
)
_LOCK_SECONDS = 30  # how long another program's lock is waited for
_ROWS_UNDER_ONE_LOCK = 10_000
_COLUMNS = ("group", "lambda", "mu", "nu", "period", "saturated", "violations", "confirmed_by")


class Tally(NamedTuple):
    """What the positions from ``start`` up to ``stop`` came to."""

    start: int
    stop: int
    checked: int
    nonzero: int
    counterexamples: list[StretchingReport]


class Standing(NamedTuple):
    """How far a sweep has come."""

    position: int
    positions: int
    checked: int
    nonzero: int


class Snapshot(NamedTuple):
    """A sweep at one moment. Reading it takes no lock on the sweep's file, which must stay open."""

    settings: dict[str, str]
    standing: Standing
    counterexample_count: int
    counterexamples: Callable[[], Iterator[StretchingReport]]  # by rising sum of labels


class SweepFile:
    """An open record of a sweep."""

    def __init__(self, connection: sqlite3.Connection, name: str) -> None:
        self._connection = connection
        self._name = name

    def begin(self, settings: Mapping[str, str], positions: int) -> None:
        """Set up an empty file for these settings, or check that it has them already."""
        with self._connection as sql:
            sql.execute("BEGIN IMMEDIATE")
            if self._is_blank():
                for statement in _SCHEMA:
                    sql.execute(statement)
                sql.executemany("INSERT INTO settings VALUES (?, ?)", settings.items())
                sql.execute("INSERT INTO progress VALUES (0, ?, 0, 0)", [positions])
            stored = self.settings()
            if stored != settings:
                raise InputError(
                    f"{self._name} holds the sweep with {describe(stored)}, not with "
                    f"{describe(settings)}; repeat those settings or choose another file"
                )

    def settings(self) -> dict[str, str]:
        application, version = self._format()
        if application != _APPLICATION:
            raise InputError(f"{self._name} is not the file of a sweep")
        if version != _VERSION:
            raise InputError(f"{self._name} has format {version}; this release reads {_VERSION}")
        return dict(self._connection.execute("SELECT name, value FROM settings ORDER BY rowid"))

    def standing(self) -> Standing:
        query = "SELECT * FROM progress WHERE position BETWEEN 0 AND positions"
        rows = self._connection.execute(query).fetchall()
        is_one_row = len(rows) == 1 and len(rows[0]) == len(Standing._fields)
        if not is_one_row or not all(isinstance(entry, int) for entry in rows[0]):
            raise InputError(f"{self._name} is damaged: it does not say how far the sweep came")
        return Standing(*rows[0])

    def add(self, tally: Tally) -> None:
        """Record the next positions, all or nothing."""
        with self._connection as sql:
            sql.execute("BEGIN IMMEDIATE")
            moved = sql.execute(
                "UPDATE progress SET position = ?, checked = checked + ?, nonzero = nonzero + ? "
                "WHERE position = ?",
                (tally.stop, tally.checked, tally.nonzero, tally.start),
            )
            if not moved.rowcount:
                raise InputError(f"another sweep is writing to {self._name}, so this one stops")
            # A sample may draw one class twice.
            sql.executemany(
                "INSERT OR IGNORE INTO counterexamples VALUES (?, ?, ?, ?, ?, ?)",
                map(_row, tally.counterexamples),
            )

    def snapshot(self) -> Snapshot:
        """What the file holds now. It replaces any earlier snapshot of this open file."""
        with self._connection as sql:
            sql.execute("BEGIN")
            settings = self.settings()
            standing = self.standing()
            (last_row,) = sql.execute("SELECT max(rowid) FROM counterexamples").fetchone()
        count = self._copy_counterexamples(last_row)
        return Snapshot(settings, standing, count, partial(self._copied, settings["group"]))

    def _copy_counterexamples(self, last_row: int | None) -> int:
        """Copy the rows up to one into a temporary table, and return how many they are.

        A sweep only appends rows, so it may write between two portions and change none of them.
        """
        sql = self._connection
        sql.execute("DROP TABLE IF EXISTS temp.copied")
        sql.execute(
            "CREATE TEMP TABLE copied "
            "(number INTEGER PRIMARY KEY, lambda, mu, nu, label_sum, constituents, confirmed_by)"
        )
        count = 0
        while True:
            portion = sql.execute(
                "INSERT INTO copied "
                "SELECT rowid, lambda, mu, nu, label_sum, constituents, confirmed_by "
                "FROM counterexamples "
                "WHERE rowid > (SELECT coalesce(max(number), 0) FROM copied) AND rowid <= ? "
                "ORDER BY rowid LIMIT ?",
                (last_row, _ROWS_UNDER_ONE_LOCK),
            )
            if portion.rowcount == 0:
                return count
            count += portion.rowcount

    def _copied(self, group: str) -> Iterator[StretchingReport]:
        for *weights, constituents, confirmed_by in self._connection.execute(
            "SELECT lambda, mu, nu, constituents, confirmed_by FROM temp.copied "
            "ORDER BY length(label_sum), label_sum, number"
        ):
            try:
                lam, mu, nu = (tuple(map(from_decimal, weight.split(","))) for weight in weights)
                function = QuasiPolynomial([*map(_fraction, c)] for c in json.loads(constituents))
            except (ValueError, TypeError, AttributeError, ZeroDivisionError):
                raise InputError(f"{self._name} is damaged at {brief(weights)}") from None
            yield StretchingReport(group, (lam, mu, nu), function, confirmed_by)

    def _is_blank(self) -> bool:
        tables = self._connection.execute("SELECT 1 FROM sqlite_master").fetchall()
        return self._format() == (0, 0) and not tables

    def _format(self) -> tuple[int, int]:
        query = "SELECT * FROM pragma_application_id, pragma_user_version"
        application, version = self._connection.execute(query).fetchone()
        return application, version


@contextmanager
def open_sweep(path: FilePath | None, *, create: bool) -> Iterator[SweepFile]:
    """Open a file, or with no path a temporary one. SQLite's errors become ours."""
    if path is None:
        name, address = "a temporary file", ""
    else:
        name = str(_as_path(path))
        mode = "rwc" if create else "rw"
        address = f"{Path(name).absolute().as_uri()}?mode={mode}"
    try:
        sql = sqlite3.connect(address, uri=True, isolation_level=None, timeout=_LOCK_SECONDS)
        with closing(sql):
            yield SweepFile(sql, name)
    except sqlite3.Error as cause:
        raise InputError(f"cannot use {name} for a sweep: {cause}") from None


def describe(settings: Mapping[str, str]) -> str:
    """Settings as text, such as ``group B3, max_label 3``."""
    return ", ".join(f"{name} {value}" for name, value in settings.items())


def labels(weight: Weight) -> str:
    """A weight as it is stored and typed, such as ``0,4,2``."""
    return ",".join(map(decimal, weight))


def export_format(path: FilePath) -> str:
    """The suffix of a file to export to, which must name a format."""
    suffix = _as_path(path).suffix.lower()
    if suffix not in (".csv", ".jsonl", ".ndjson"):
        raise InputError(f"cannot export to {path}: its name must end in .csv or .jsonl")
    return suffix


def export(reports: Iterable[StretchingReport], path: FilePath) -> None:
    """Write one line for each report, as CSV or JSON Lines according to the file's name."""
    suffix = export_format(path)
    try:
        with open(path, "w", encoding="utf-8", newline="") as file:
            if suffix != ".csv":
                file.writelines(json.dumps(report.to_json()) + "\n" for report in reports)
                return
            table = csv.writer(file, lineterminator="\n")
            table.writerow(_COLUMNS)
            table.writerows(map(_cells, reports))
    except OSError as cause:
        raise InputError(f"cannot write {path}: {cause.strerror}") from None


def _as_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise InputTypeError(f"the file is {brief(path)}, but it must be a path")
    return Path(path)


def _row(report: StretchingReport) -> tuple[str | None, ...]:
    constituents = json.dumps(report.quasipolynomial.to_json()["constituents"])
    label_sum = decimal(sum(map(sum, report.weights)))
    return *map(labels, report.weights), label_sum, constituents, report.confirmed_by


def _cells(report: StretchingReport) -> tuple[object, ...]:
    # No cell begins with a sign or is a bare list of digits, which a spreadsheet would rewrite.
    return (
        report.group,
        *(f"[{labels(weight)}]" for weight in report.weights),
        report.quasipolynomial.period,
        json.dumps(report.saturated),
        report.findings(),
        report.confirmed_by,
    )


def _fraction(text: str) -> Fraction:
    return Fraction(*map(from_decimal, text.split("/")))
