"""Writing the input files of LattE and Normaliz."""

from collections.abc import Sequence

from ehrhart_cg.integers import Vector, decimal


def latte_text(inequalities: Sequence[Vector], equations: Sequence[Vector]) -> str:
    """An input file for LattE, with the equations first."""
    rows = [*equations, *inequalities]
    lines = [_joined((len(rows), len(rows[0]))), *map(_joined, rows)]
    if equations:
        lines.append(f"linearity {len(equations)} {_joined(range(1, len(equations) + 1))}")
    return "\n".join(lines) + "\n"


def normaliz_text(inequalities: Sequence[Vector], equations: Sequence[Vector]) -> str:
    """An input file for Normaliz, which puts the constant of a row last."""
    dimension = len((inequalities or equations)[0]) - 1
    # With no inequality at all, Normaliz would take the coordinates to be nonnegative.
    inequalities = inequalities or [(1,) + (0,) * dimension]
    lines = [f"amb_space {dimension}"]
    for keyword, rows in (("inhom_inequalities", inequalities), ("inhom_equations", equations)):
        if rows:
            lines += [f"{keyword} {len(rows)}", *(_joined((*row[1:], row[0])) for row in rows)]
    return "\n".join([*lines, "NumberLatticePoints\n"])


def _joined(numbers: Sequence[int]) -> str:
    return " ".join(map(decimal, numbers))
