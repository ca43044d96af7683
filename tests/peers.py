"""The other systems, as functions. Tests skip a peer that is not installed."""

import os
import shutil
import subprocess
import tempfile
from fractions import Fraction
from importlib.util import find_spec
from pathlib import Path


def isl_constraints(rows, names):
    """The rows (b, a_1, ..., a_d), each meaning b + a·x ≥ 0, in the syntax of barvinok."""
    forms = (
        " + ".join([str(row[0]), *(f"{a}*{x}" for a, x in zip(row[1:], names, strict=True) if a)])
        for row in rows
    )
    return " and ".join(f"{form} >= 0" for form in forms)


def barvinok_parametric(rows, parameters):
    """barvinok's count for rows (b, a_1, ...) whose first variables are the parameters."""
    import islpy

    inner = [f"x{i}" for i in range(len(rows[0]) - 1 - len(parameters))]
    constraints = isl_constraints(rows, [*parameters, *inner])
    return islpy.Set(
        f"[{', '.join(parameters)}] -> {{[{', '.join(inner)}] : {constraints}}}"
    ).card()


def barvinok_count(rows):
    return int(barvinok_parametric(rows, []).eval_with_dict({}))


def barvinok_ehrhart(rows):
    """The Ehrhart function as barvinok gives it; ``eval_with_dict({"n": 3})`` evaluates it."""
    dilated = [(0, *row) for row in rows] + [(0, 1) + (0,) * (len(rows[0]) - 1)]
    return barvinok_parametric(dilated, ["n"])


def latte_folder():
    """The folder of LattE's programs, or None."""
    spec = find_spec("sage_wheels")
    folders = [Path(place, "bin") for place in spec.submodule_search_locations] if spec else []
    return next((folder for folder in folders if (folder / "count").exists()), None)


def latte_count(text, *options, timeout=None):
    """Run LattE's ``count`` on the text of an input file."""
    programs = latte_folder()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "input").write_text(text)
        subprocess.run(
            [programs / "count", "--redundancy-check=cddlib", *options, "input"],
            cwd=folder,
            env={**os.environ, "PATH": f"{programs}{os.pathsep}{os.environ['PATH']}"},
            capture_output=True,
            check=True,
            timeout=timeout,
        )
        return int(Path(folder, "numOfLatticePoints").read_text())


def latte_text(rows):
    lines = [f"{len(rows)} {len(rows[0])}", *(" ".join(map(str, row)) for row in rows)]
    return "\n".join(lines) + "\n"


def normaliz_ehrhart(rows):
    """The constituents of the Ehrhart function by Normaliz, on one thread."""
    import PyNormaliz

    PyNormaliz.NmzSetNumberOfNormalizThreads(1)
    grading = [1] + [0] * (len(rows[0]) - 1)
    cone = PyNormaliz.Cone(inequalities=[*map(list, rows), grading], grading=[grading])
    *numerators, denominator = cone.HilbertQuasiPolynomial()
    return [[Fraction(c, denominator) for c in constituent] for constituent in numerators]


def has_lie():
    return shutil.which("lie") is not None


def lie(program, timeout=None):
    """The output of a LiE program."""
    script = f"maxobjects 50000000\n{program}\nquit\n"
    done = subprocess.run(
        ["lie"], input=script, capture_output=True, text=True, check=True, timeout=timeout
    )
    return "\n".join(line for line in done.stdout.splitlines() if "New " not in line).strip()


def lie_coefficient(group, lam, mu, nu, timeout=None):
    return int(lie(f"tensor({list(lam)}, {list(mu)}, {list(nu)}, {group})", timeout).split()[-1])
