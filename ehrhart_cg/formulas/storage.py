"""The cache folder, and the format of its files.

A file is a magic line, a BLAKE2b checksum of the rest, a line of JSON, and some blocks of bytes.
The JSON holds the format's version, a key that says what was computed, and the blocks' sizes.
Everything here can be computed again, so a file that fails any check is simply rebuilt.
"""

import hashlib
import json
import logging
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import accumulate, pairwise
from pathlib import Path

_MAGIC = b"ehrhart_cg cache\n"
_VERSION = 1
_SUFFIX = f".v{_VERSION}.ehrhart"
_CHECKSUM_SIZE = 32

Blocks = Sequence[bytes]

_log = logging.getLogger(__name__)


def folder() -> Path:
    """The folder that ``EHRHART_CG_CACHE`` names, or else the user's cache folder."""
    if named := os.environ.get("EHRHART_CG_CACHE"):
        return Path(named).expanduser()
    from platformdirs import user_cache_path

    return user_cache_path("ehrhart_cg")


def path_of(name: str) -> Path:
    """Where the entry of this name is stored."""
    return folder() / (name + _SUFFIX)


def is_stored(name: str) -> bool:
    """Whether there is a file for the entry. It may yet prove damaged."""
    return os.path.isfile(path_of(name))


def entries() -> dict[str, int]:
    """The names of the stored entries, with their sizes in bytes."""
    paths = sorted(folder().glob(f"*{_SUFFIX}"))
    return {path.name.removesuffix(_SUFFIX): path.stat().st_size for path in paths}


def clear() -> int:
    """Delete our files, half-written ones included, and no others. Return their number."""
    paths = [*folder().glob("*.v[0-9]*.ehrhart"), *folder().glob("*.v[0-9]*.ehrhart.*.partial")]
    for path in paths:
        path.unlink(missing_ok=True)
    return len(paths)


def load_or_build(name: str, key: str, build: Callable[[], Blocks]) -> Blocks:
    """The stored blocks, or newly built ones, which are stored if the folder allows.

    ``key`` must change whenever the meaning of the blocks does.
    """
    path = path_of(name)
    key = hashlib.blake2b(f"{sys.byteorder} {key}".encode(), digest_size=16).hexdigest()
    try:
        return _read(path, key)
    except (OSError, ValueError) as cause:
        _log.info("building %s: %s", name, cause if os.path.exists(path) else "it is not cached")
    blocks = build()
    try:
        _write(path, key, blocks)
    except OSError as cause:
        _log.info("%s was not cached: %s", name, cause)
    return blocks


def _checksum(parts: Sequence[bytes | memoryview]) -> bytes:
    digest = hashlib.blake2b(digest_size=_CHECKSUM_SIZE)
    for part in parts:
        digest.update(part)
    return digest.digest()


def _read(path: Path, key: str) -> Blocks:
    content = path.read_bytes()
    start = len(_MAGIC) + _CHECKSUM_SIZE
    if content[:start] != _MAGIC + _checksum([memoryview(content)[start:]]):
        raise ValueError("its file is damaged")
    end = content.index(b"\n", start) + 1
    header = json.loads(content[start:end])
    if (header["version"], header["key"]) != (_VERSION, key):
        raise ValueError("its file holds something else")
    bounds = accumulate(header["sizes"], initial=end)
    return [content[first:last] for first, last in pairwise(bounds)]


def _write(path: Path, key: str, blocks: Blocks) -> None:
    header = {"version": _VERSION, "key": key, "sizes": [len(block) for block in blocks]}
    parts = [json.dumps(header).encode() + b"\n", *blocks]
    path.parent.mkdir(parents=True, exist_ok=True)
    # Each writer fills a file of its own and renames it, so readers see all of one or nothing.
    partial = path.with_name(f"{path.name}.{os.urandom(8).hex()}.partial")
    try:
        with partial.open("xb") as file:
            file.writelines([_MAGIC, _checksum(parts), *parts])
        partial.replace(path)
    finally:
        with suppress(OSError):
            partial.unlink()
