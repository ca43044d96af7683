"""Writing a batch's rows with their answers."""

import json
import re
from collections.abc import Iterable
from functools import lru_cache

from ehrhart_cg.cli import output
from ehrhart_cg.cli.batch.computing import Answer
from ehrhart_cg.cli.batch.rows import Row
from ehrhart_cg.cli.batch.tables import Header
from ehrhart_cg.errors import EhrhartError
from ehrhart_cg.integers import decimal

_SIGNS = "=+@＝＋＠－-"  # a spreadsheet takes what follows these for a formula
_FORMULA = re.compile(rf"[\t\r\n]|\s*[{_SIGNS}]")
_NUMBER = re.compile(r"[+-]?[0-9]+(?:[.,][0-9]+)?(?:[eE][+-]?[0-9]+)?")
_ROUNDED = re.compile(r"[+-]?[0-9]{12,}")  # shown, and then saved, as 1.2E+11


class TableWriter:
    """Writes rows with the delimiter that they came with."""

    def __init__(self, header: Header, stretch: bool, spreadsheet: bool) -> None:
        self._header = header
        self._added = ("value", "stretch") if stretch else ("value",)
        self._spreadsheet = spreadsheet
        # A spreadsheet may split at other delimiters too, which must not bare a formula either.
        self._needs_quotes = re.compile(
            rf'["\r\n{re.escape(header.delimiter)}]|[,;\t]\s{{0,99}}[{_SIGNS}]'
        )

    def heading(self) -> str:
        names = _kept_names(self._header.names, self._added)
        byte_order_mark = "\ufeff" if self._spreadsheet else ""
        return byte_order_mark + self._joined([*names, *self._added])

    def line(self, row: Row, answer: Answer) -> str:
        if isinstance(answer, EhrhartError):
            added = [""] * len(self._added)
        elif isinstance(answer, int):
            added = [decimal(answer)]
        else:
            cases = (" ".join(case.split()) for case in str(answer).splitlines())
            added = [decimal(answer(1)), "; ".join(cases)]
        return self._joined([*row.cells, *added])

    def _joined(self, cells: Iterable[str]) -> str:
        return self._header.delimiter.join(map(self._cell, cells)) + "\n"

    def _cell(self, text: str) -> str:
        is_formula = _FORMULA.match(text) and not _NUMBER.fullmatch(text)
        if is_formula or (self._spreadsheet and _ROUNDED.fullmatch(text)):
            text = "'" + text
        if self._needs_quotes.search(text) or (not text and self._header.delimiter == " "):
            return '"' + text.replace('"', '""') + '"'
        return text


class JsonLinesWriter:
    """Writes each row as an object on a line."""

    def __init__(self, stretch: bool, *, cells_are_json: bool) -> None:
        self._added = ("value", "stretch", "error") if stretch else ("value", "error")
        self._cells_are_json = cells_are_json

    def heading(self) -> str:
        return ""

    def line(self, row: Row, answer: Answer) -> str:
        if isinstance(answer, EhrhartError):
            added = f'"value": null, "error": {json.dumps(output.cause_of(answer))}'
        elif isinstance(answer, int):
            added = f'"value": "{decimal(answer)}"'
        else:
            added = f'"value": "{decimal(answer(1))}", "stretch": {json.dumps(answer.to_json())}'
        cells = row.cells if self._cells_are_json else map(json.dumps, row.cells)
        members = zip(_keys(row.names, self._added), cells, strict=True)
        return "{" + "".join([f"{key}: {cell}, " for key, cell in members]) + added + "}\n"


def _kept_names(names: tuple[str, ...], added: tuple[str, ...]) -> list[str]:
    """The names under which columns are copied: their own, unless an added column takes that.

    >>> _kept_names(("Value", "input_Value"), ("value",))
    ['input_input_Value', 'input_Value']
    """
    taken = set(names)
    renamed = {}
    for name in taken:
        if name.lower() in added:
            other = f"input_{name}"
            while other in taken:
                other = f"input_{other}"
            renamed[name] = other
    return [renamed.get(name, name) for name in names]


@lru_cache(maxsize=16)
def _keys(names: tuple[str, ...], added: tuple[str, ...]) -> list[str]:
    """The names as JSON, made distinct so that a reader loses no cell."""
    keys: dict[str, None] = {}
    for position, key in enumerate(_kept_names(names, added), 1):
        while key in keys:
            key += f"_{position}"
        keys[key] = None
    return [json.dumps(key) for key in keys]
