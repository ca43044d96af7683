"""Printing the terms of a product, a character or a restriction, as a table or as JSON."""

from argparse import Namespace
from collections.abc import Callable
from typing import Any

from ehrhart_cg.cli import output
from ehrhart_cg.integers import decimal
from ehrhart_cg.lie.notation import Terms
from ehrhart_cg.progress import Progress


def show(
    arguments: Namespace,
    heading: str,
    terms: Terms,
    dimension_of: Callable[[Any], int] | None = None,
    **extra: object,
) -> None:
    """Print a row for each term, perhaps with its dimension. Only JSON holds the extra fields."""
    columns: dict[str, list[Any]] = {
        heading: list(terms),
        "multiplicity": [*map(decimal, terms.values())],
    }
    if dimension_of is not None:
        columns["dimension"] = []
        with Progress("dimensions", "terms") as progress:
            for done, key in enumerate(terms):
                progress(done, len(terms))
                columns["dimension"].append(decimal(dimension_of(key)))
    rows = zip(*columns.values(), strict=True)
    if arguments.json:
        output.show_json({**extra, "terms": [dict(zip(columns, row, strict=True)) for row in rows]})
        return
    table = [[*columns], *([_as_typed(key), *numbers] for key, *numbers in rows)]
    output.show_table(table, alignments="<" + ">" * (len(columns) - 1))


def _as_typed(key: str | tuple[Any, ...]) -> str:
    """A key as it would be typed: the empty partition is 0."""
    return key if isinstance(key, str) else ",".join(map(decimal, key)) or "0"
