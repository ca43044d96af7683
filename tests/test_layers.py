"""Imports point downwards only, and starting up imports nothing heavy."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import ehrhart_cg as cg

PACKAGE = Path(__file__).parent.parent / "ehrhart_cg"
LAYERS = [
    "__main__",
    "cli",
    "plots",
    "conjectures",
    "multiplicities",
    "methods",
    "symbolic",
    "formulas",
    "cones",
    "lie",
    "polyhedra",
    "quasipoly",
    "planning",
    "textfiles",
    "progress",
    "limits",
    "integers",
    "errors",
    "former_names",
    "_kernel",
]
MODULES = [path for path in sorted(PACKAGE.rglob("*.py")) if path != PACKAGE / "__init__.py"]


def imported_layers(source):
    """The layers that a module's source imports, inside its functions too."""
    names = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "imports are absolute"
            names += [f"{node.module}.{alias.name}" for alias in node.names]
    own = [[*name.split("."), "__init__"] for name in names if name.split(".")[0] == "ehrhart_cg"]
    return {parts[1] for parts in own} - {"__version__"}


def test_imports_inside_functions_are_seen():
    source = "import ehrhart_cg.lie.groups\ndef f():\n    from ehrhart_cg import cli"
    assert imported_layers(source) == {"lie", "cli"}


def test_imports_point_downwards():
    upwards = {}
    for path in MODULES:
        layer = LAYERS.index(path.relative_to(PACKAGE).parts[0].removesuffix(".py"))
        if above := imported_layers(path.read_text(encoding="utf-8")) - set(LAYERS[layer:]):
            upwards[str(path.relative_to(PACKAGE))] = above
    assert upwards == {}


def test_no_module_outside_the_commands_hides_a_public_function():
    names = {path.stem for path in MODULES if path.parent.name != "cli"}
    assert names & set(cg.__all__) == set()


@pytest.mark.parametrize("name", cg.__all__)
def test_every_public_name_is_documented(name):
    assert getattr(cg, name).__doc__
    assert f" as {name}" in (PACKAGE / "__init__.pyi").read_text(encoding="utf-8")
    assert name in (PACKAGE.parent / "docs" / "api.md").read_text(encoding="utf-8")


def test_a_coefficient_needs_no_heavy_import():
    program = (
        "import sys; from ehrhart_cg.cli import main\n"
        "main(['coefficient', 'C3', '25,42,22', '36,38,50', '31,33,48'])\n"
        "print(*{'sympy', 'numpy', 'matplotlib', 'highspy', 'tqdm'} & set(sys.modules))"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    )
    assert done.stdout.split() == ["87348857"]
