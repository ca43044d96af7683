"""Reading JSON Lines. A row's cells stay JSON text, so that no number in them is rounded."""

import json
import re
from collections.abc import Iterator

from ehrhart_cg.cli.batch.rows import NumberedLines, Row, find_columns
from ehrhart_cg.errors import InputError

_DECODER = json.JSONDecoder(parse_int=str, parse_float=str)
_NO_ROW = re.compile(r"[\[\]]|(?:#|//|```).*")  # a list's bracket, a comment or a code fence
_KEY = re.compile(r'\s*[{,]\s*("(?:[^"\\]|\\.)*+")\s*:\s*')


def read_rows(lines: NumberedLines) -> Iterator[Row]:
    """Yield a row for each line that holds one, be it an item of a list with an object a line."""
    for number, line in lines:
        text = line.strip().removesuffix(",")
        if text and not _NO_ROW.fullmatch(text):
            try:
                yield _row(number, text)
            except InputError as error:
                yield Row(number, ("input",), [json.dumps(line)], error)


def _row(number: int, line: str) -> Row:
    names, cells, values = [], [], []
    try:
        if not isinstance(_DECODER.decode(line), dict):
            raise InputError('the row must be an object, such as {"group": "A2", ...}')
        key = _KEY.match(line)
        while key:
            name, _ = _DECODER.raw_decode(key[1])
            value, end = _DECODER.raw_decode(line, key.end())
            names.append(name)
            cells.append(line[key.end() : end])
            values.append(value)
            key = _KEY.match(line, end)
    except json.JSONDecodeError as error:
        raise InputError(f"the row is not JSON: {error.msg}, column {error.colno}") from None
    except RecursionError:
        raise InputError("the row is nested too deeply") from None
    columns = find_columns(tuple(names)).items()
    question = {name: _as_typed(values[place], cells[place]) for name, place in columns}
    return Row(number, tuple(names), cells, question)


def _as_typed(value: object, source: str) -> str:
    """A value as a person would type it. Numbers were decoded as their own text."""
    if isinstance(value, list) and value and all(isinstance(entry, str) for entry in value):
        # Parted by semicolons, entries such as "1,5" are refused and not taken for two.
        return ";".join(value)
    if value is None:
        return ""
    return value if isinstance(value, str) else source
