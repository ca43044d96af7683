"""Build, list or clear the stored tables. A table is otherwise built when it is first needed.

They live in your cache folder, or in the one that EHRHART_CG_CACHE names.
"""

import os
from argparse import ArgumentParser, Namespace

from ehrhart_cg.cli import output
from ehrhart_cg.errors import InputError
from ehrhart_cg.formulas import storage
from ehrhart_cg.formulas.catalogue import TABLE_TYPES, evaluating_formula, table_formula
from ehrhart_cg.lie.groups import read_group

EXAMPLES = [
    "ehrhart-cg cache build A2 B2",
    "ehrhart-cg cache build A3 --cone kostant",
    "ehrhart-cg cache list",
]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("action", choices=("build", "list", "clear"))
    parser.add_argument(
        "groups",
        metavar="GROUP",
        nargs="*",
        default=[],
        help=f"what to build; if none is named, all of {', '.join(TABLE_TYPES)}",
    )
    parser.add_argument(
        "--cone",
        choices=("auto", "hive", "bz", "kostant"),
        default="auto",
        help="the cone whose table to build; auto is hive or bz up to D4",
    )


def run(arguments: Namespace) -> None:
    if arguments.action == "build":
        _build(arguments)
    elif arguments.groups:
        raise InputError(f"cache {arguments.action} takes no group; it concerns every table")
    elif arguments.action == "list":
        _list(arguments)
    else:
        removed, folder = storage.clear(), str(storage.folder())
        text = f"removed {removed} file{'s' * (removed != 1)} from {folder}"
        output.show(arguments, text, {"folder": folder, "removed": removed})


def _build(arguments: Namespace) -> None:
    folder = storage.folder()
    folder.mkdir(parents=True, exist_ok=True)
    if not os.access(folder, os.W_OK):
        raise InputError(f"cannot write to {folder}; name another folder in EHRHART_CG_CACHE")
    groups = [read_group(name) for name in arguments.groups or TABLE_TYPES]
    systems = dict.fromkeys(system for group in groups for system in group.factors)
    cones = {}
    for system in systems:
        formula = table_formula(system, arguments.cone)
        for each in formula, evaluating_formula(formula, arguments.cone):
            each.load()
        cones[system.name] = formula.cone
    text = "\n".join(f"{name}: the {cone} table is ready" for name, cone in cones.items())
    output.show(arguments, text, {"folder": str(folder), "cones": cones})


def _list(arguments: Namespace) -> None:
    sizes, folder = storage.entries(), str(storage.folder())
    lines = [f"{name:<32}{size:>14,} bytes" for name, size in sizes.items()] or ["no tables"]
    output.show(arguments, "\n".join([folder, *lines]), {"folder": folder, "bytes": sizes})
