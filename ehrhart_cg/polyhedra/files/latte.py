"""Reading LattE's files: a matrix, and then keywords."""

from collections.abc import Iterator

from ehrhart_cg.polyhedra.files.lines import Line
from ehrhart_cg.polyhedra.files.matrices import (
    KEYWORDS,
    Content,
    constraints_of,
    read_matrix,
    vertices_of,
)


def read_latte(header: Line, lines: Iterator[Line], vrep: bool) -> Content:
    """Read on from the first line. The file does not say whether it lists vertices."""
    rows = read_matrix(header, lines, types=())
    options = []
    for line in lines:
        if line.keyword not in KEYWORDS:
            raise line.error(
                f"{line.text} follows the {len(rows)} rows that the header announces, "
                "where only linearity and nonnegative may"
            )
        options.append(line)
    return vertices_of(rows, options) if vrep else constraints_of(rows, options)
