"""Telling a batch's format, and finding its header below any title."""

import logging
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from ehrhart_cg.cli.batch import json_lines, tables
from ehrhart_cg.cli.batch.rows import WEIGHT_COLUMNS, Row, find_columns
from ehrhart_cg.errors import InputError

_TITLE_LINES = 100
_JSON_DOCUMENT = re.compile(r'\s*(?:\[\s*\{\s*"|\[?\{\s*$)')
_JSON_OBJECT = re.compile(r'\s*\{\s*"')

_log = logging.getLogger(__name__)


def read_batch(
    lines: Iterable[str], needs_group: bool
) -> tuple[tables.Header | None, Iterator[Row]]:
    """The header, which is None for JSON Lines, and the rows."""
    numbered = enumerate(lines, 1)
    needed = ("group", *WEIGHT_COLUMNS) if needs_group else WEIGHT_COLUMNS
    title: list[tuple[int, str]] = []
    missing, nearest = list(needed), None
    not_blank = ((number, line) for number, line in numbered if line.strip())
    for number, line in islice(not_blank, _TITLE_LINES):
        if _JSON_DOCUMENT.match(line):
            raise InputError(f"line {number} begins a JSON document; a batch has an object a line")
        if _JSON_OBJECT.match(line):
            return None, json_lines.read_rows(chain(title, [(number, line)], numbered))
        for header in tables.readings_as_header(line):
            columns = find_columns(header.names)
            absent = [name for name in needed if name not in columns]
            if not absent:
                _log.info("the header is on line %d, parted by %r", number, header.delimiter)
                return header, tables.read_rows(numbered, header)
            if len(absent) < len(missing):
                missing, nearest = absent, (number, line)
        title.append((number, line))
    if nearest is None:
        problem = "the input has no header" if title else "the input is empty"
        raise InputError(f"{problem}; a batch begins with a line such as group,lambda,mu,nu")
    number, line = nearest
    advice = "; add one, or pass --group" if missing == ["group"] else ""
    if "?" in line:
        advice = "; if Greek letters have turned into ?, spell them out or save the file as UTF-8"
    raise InputError(f"the header on line {number} has no column {' or '.join(missing)}{advice}")
