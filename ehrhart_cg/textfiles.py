"""Users' text files, however they were saved. This is the one place that decodes them."""

import codecs
import io
import logging
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from functools import partial
from itertools import chain
from typing import BinaryIO

from ehrhart_cg import limits
from ehrhart_cg.errors import InputError, InputTypeError
from ehrhart_cg.integers import brief

_BLOCK_SIZE = 1 << 14
_BYTES_TO_A_ZERO = 8  # UTF-16 has a zero in every two bytes of ASCII; this allows for other letters
_MARKS = {  # UTF-32 comes first, because its mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NOT_TEXT = {
    (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"): "a workbook or an archive; save it as CSV or plain text",
    (b"\x1f\x8b", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd"): "compressed; unpack it first",
}
_UNDECODED_BYTE = re.compile("[\udc80-\udcff]")
_LONE_GREEK_LAMBDA = re.compile(rb"(?<![\w\x80-\xff])\xeb(?![\w\x80-\xff])")

_log = logging.getLogger(__name__)


def read_lines(
    source: str | os.PathLike[str] | BinaryIO, encoding: str | None = None
) -> Iterator[str]:
    r"""Yield every line of a file or a binary stream, without its LF, CRLF or CR.

    Unless ``encoding`` is given, UTF-8 and UTF-16 are recognised, with or without a byte-order
    mark, and anything else is read in a Windows code page, with a warning.

    >>> list(read_lines(io.BytesIO("λ;μ\r\n\r\n1;2".encode("utf-16"))))
    ['λ;μ', '', '1;2']
    """
    is_path = isinstance(source, str | os.PathLike)
    if not is_path and (isinstance(source, io.TextIOBase) or not hasattr(source, "read")):
        raise InputTypeError(f"the file is {brief(source)}, but it must be a path or binary stream")
    name = str(source) if is_path else "the input"
    blocks = _blocks(source, name)
    head = next(blocks, b"")
    for signatures, kind in _NOT_TEXT.items():
        if head.startswith(signatures):
            raise InputError(f"{name} is {kind}")
    encoding = encoding or _wide_encoding(head)
    lines = _split(chain([head], blocks), encoding, name)
    if not encoding:
        lines = _with_code_page(lines, name)
    for line in lines:
        # Joined files have a mark in the middle, and DOS ends a file with Ctrl-Z.
        yield line.lstrip("\ufeff").rstrip("\x1a")


def _blocks(source: str | os.PathLike[str] | BinaryIO, name: str) -> Iterator[bytes]:
    try:
        with (
            open(source, "rb") if isinstance(source, str | os.PathLike) else nullcontext(source)
        ) as stream:
            yield from iter(partial(stream.read, _BLOCK_SIZE), b"")
    except (OSError, ValueError) as cause:
        raise InputError(f"cannot read {name}: {getattr(cause, 'strerror', '') or cause}") from None


def _wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, told by its mark or by the zero half of each ASCII character."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    even, odd = head[::2].count(0), head[1::2].count(0)
    if _BYTES_TO_A_ZERO * abs(even - odd) > len(head):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _split(blocks: Iterable[bytes], encoding: str | None, name: str) -> Iterator[str]:
    """Decode and split. With no encoding, bytes that are not UTF-8 are kept as surrogates."""
    decoder = _decoder(encoding)
    longest = limits.LINE_LENGTH.value
    number = 1
    # The pieces of the unfinished line are joined only once, so a long line takes linear time.
    pieces: list[str] = []
    length = 0
    for block in chain(blocks, [b""]):
        try:
            *lines, rest = decoder.decode(block, final=not block).split("\n")
        except UnicodeError:
            raise InputError(f"{name} is not valid {encoding}, at or after line {number}") from None
        if lines:
            lines[0] = "".join([*pieces, lines[0]])
            pieces, length = [], 0
        for line in lines:
            if len(line) > longest:
                limits.LINE_LENGTH.check(len(line), f"line {number} of {name} has")
            yield line
            number += 1
        pieces.append(rest)
        length += len(rest)
        limits.LINE_LENGTH.check(length, f"line {number} of {name} has at least")
    if length:
        yield "".join(pieces)


def _decoder(encoding: str | None) -> io.IncrementalNewlineDecoder:
    """A decoder that turns every line ending into LF."""
    errors = "strict" if encoding else "surrogateescape"
    encoding = encoding or "utf-8"
    try:
        "".encode(encoding)  # also refuses codecs that are not for text
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {brief(encoding)}; try utf-8 or cp1252") from None
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    return io.IncrementalNewlineDecoder(decoder, translate=True)


def _with_code_page(lines: Iterable[str], name: str) -> Iterator[str]:
    """Read the lines that are not UTF-8 as Western European, or as Greek after a lone λ."""
    code_page = None
    for number, line in enumerate(lines, 1):
        if line.isascii() or not _UNDECODED_BYTE.search(line):
            yield line
            continue
        raw = line.encode("utf-8", "surrogateescape")
        if code_page is None:
            code_page = "cp1253" if _LONE_GREEK_LAMBDA.search(raw) else "cp1252"
            _log.warning(
                "line %d of %s is not UTF-8, so it is read as %s; if letters come out wrong, "
                "name the encoding or save the file as UTF-8",
                number,
                name,
                code_page,
            )
        yield raw.decode(code_page, "replace")
