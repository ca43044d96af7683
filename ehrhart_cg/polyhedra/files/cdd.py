"""Reading cdd's files: a matrix between ``begin`` and ``end``, with keywords on either side."""

from collections.abc import Iterator

from ehrhart_cg.polyhedra.files.lines import Line
from ehrhart_cg.polyhedra.files.matrices import (
    KEYWORDS,
    Content,
    constraints_of,
    read_matrix,
    vertices_of,
)


def read_cdd(first: Line, lines: Iterator[Line], vrep: bool) -> Content:
    """Read on from the first line. The representation that a file names overrules ``vrep``."""
    options = []
    stray = None
    line: Line | None = first
    while line and line.keyword != "begin":
        if line.keyword.startswith(("h-rep", "v-rep")):
            vrep = line.keyword.startswith("v")
        elif line.keyword in KEYWORDS:
            options.append(line)
        elif len(line.words) > 2 and all(map(str.isdigit, line.words[1:])):
            stray = stray or line  # not a title, but perhaps a misspelt keyword
        line = next(lines, None)
    if line is None:
        raise first.error(
            f"{first.text} is not LattE's header, the numbers of rows and of columns, "
            "and the file has no 'begin' as cdd's have"
        )
    if stray:
        raise stray.error(f"{stray.text} is not understood; equations are listed by linearity")
    header = next(lines, None)
    if header is None:
        raise line.error("the file ends after 'begin'")
    rows = read_matrix(header, lines, ("integer", "rational", "real"))
    end = next(lines, None)
    if end is None or end.keyword != "end":
        raise (end or header).error(f"'end' must follow the {len(rows)} rows of the header")
    # The other options tell cdd what to compute, and leave the polytope as it is.
    for line in lines:
        if line.keyword == "begin":
            raise line.error("a second matrix begins, but a file holds one polytope")
        if line.keyword in KEYWORDS:
            options.append(line)
    return vertices_of(rows, options) if vrep else constraints_of(rows, options)
