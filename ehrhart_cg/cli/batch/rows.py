"""The rows of a batch, and the names of the columns that state a question."""

import unicodedata
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from ehrhart_cg.errors import InputError

WEIGHT_COLUMNS = ("lambda", "mu", "nu")

NumberedLines = Iterator[tuple[int, str]]

_COLUMNS = ("group", *WEIGHT_COLUMNS, "basis")
_LONGEST_NAME = 1_000  # a longer one is none of these, and normalising can take quadratic time
_SPELLINGS = {"lam": "lambda", "λ": "lambda", "μ": "mu", "ν": "nu"}


class Row(NamedTuple):
    """A row as it will be copied, and the text in each column of its question."""

    line: int
    names: tuple[str, ...]
    cells: list[str]
    question: Mapping[str, str] | InputError


@lru_cache(maxsize=16)
def find_columns(names: tuple[str, ...]) -> dict[str, int]:
    r"""The position of each column of a question that is among these names.

    >>> find_columns(("note", " GROUP ", "Λ", "$\\mu$", "nu"))
    {'group': 1, 'lambda': 2, 'mu': 3, 'nu': 4}
    """
    positions: dict[str, int] = {}
    for position, name in enumerate(names):
        if len(name) > _LONGEST_NAME:
            continue
        plain = unicodedata.normalize("NFKC", name).casefold().strip(" \t\u200b$\\#:'\"")
        column = _SPELLINGS.get(plain, plain)
        if column in positions:
            raise InputError(f"two columns stand for {column}; rename one of them")
        if column in _COLUMNS:
            positions[column] = position
    return positions
