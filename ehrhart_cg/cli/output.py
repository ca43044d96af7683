"""What commands print: the result on standard output, all else on standard error."""

import io
import logging
import os
import re
import sys
from argparse import Namespace
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Protocol

from ehrhart_cg.errors import EhrhartError, LimitError
from ehrhart_cg.integers import decimal

BAD_INPUT, PAST_LIMIT = 2, 3

_JSON_VERSION = 1
_KEYWORD_ARGUMENT = re.compile(r'\b(basis|method|cone|format)="(\w+)"')


class Printable(Protocol):
    """A formula that can be written as text, by ``str``, as LaTeX and as JSON."""

    def latex(self) -> str: ...
    def to_json(self) -> dict[str, Any]: ...


def show(arguments: Namespace, text: str, data: Mapping[str, object]) -> None:
    """Print the text, or with ``--json`` the data."""
    if arguments.json:
        show_json(data)
    else:
        print(text)


def show_json(data: Mapping[str, object]) -> None:
    """Print one line of JSON, with its format's version. A Fraction becomes text such as 3/2."""
    import json

    print(json.dumps({"version": _JSON_VERSION, **data}, default=decimal))


def show_number(arguments: Namespace, value: int) -> None:
    """Print a count. In JSON it is text, because many readers round large numbers."""
    digits = decimal(value)
    show(arguments, digits, {"value": digits})


def show_nonzero(arguments: Namespace, nonzero: bool) -> None:
    """Print the answer to ``--nonzero``."""
    show(arguments, "true" if nonzero else "false", {"nonzero": nonzero})


def show_formula(arguments: Namespace, formula: Printable, **extra: object) -> None:
    """Print a formula as text, LaTeX or JSON. Only JSON holds the extra fields."""
    if arguments.json:
        show_json({**formula.to_json(), **extra})
    else:
        print(formula.latex() if arguments.latex else formula)


def show_table(rows: Sequence[Sequence[str]], alignments: str) -> None:
    """Print rows in columns, each aligned to the left by ``<`` or to the right by ``>``.

    >>> show_table([("value", "triple"), ("1/4", "0,1")], "><")
    value  triple
      1/4  0,1
    """
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    fields = [f"{{:{side}{width}}}" for side, width in zip(alignments, widths, strict=True)]
    template = "  ".join(fields)
    for row in rows:
        print(template.format(*row).rstrip())


def note(message: str) -> None:
    """Tell the user something that is not the result."""
    print(f"ehrhart-cg: {message}", file=sys.stderr)


def cause_of(error: EhrhartError) -> str:
    """An error's message, with its advice on keyword arguments turned into options."""
    return _KEYWORD_ARGUMENT.sub(r"--\1 \2", str(error))


def status_of(error: EhrhartError) -> int:
    """The exit status that stands for an error."""
    return PAST_LIMIT if isinstance(error, LimitError) else BAD_INPUT


def report(error: EhrhartError) -> int:
    """Print an error and return its exit status."""
    note(f"error: {cause_of(error)}")
    return status_of(error)


@contextmanager
def console() -> Iterator[None]:
    """Let any integer print, and any character, escaped if the terminal lacks it."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    digits = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(digits)
        try:
            sys.stdout.flush()
        except OSError:
            # A closed pipe or a full disk. Python would flush again as it exits, and complain.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@contextmanager
def logging_shown(verbose: bool) -> Iterator[None]:
    """Show the package's warnings and, if verbose, its account of what it does."""
    logger = logging.getLogger("ehrhart_cg")
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(logging.Formatter("ehrhart-cg: %(message)s"))
    level = logger.level
    logger.addHandler(handler)
    logger.setLevel(logging.INFO if verbose else logging.WARNING)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)
