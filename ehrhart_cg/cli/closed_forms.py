"""What the commands ``chamber`` and ``specialise`` share."""

from argparse import ArgumentParser, Namespace

from ehrhart_cg.cli import options, output
from ehrhart_cg.multiplicities.group_formulas import Formula, formula
from ehrhart_cg.quasipoly.display import LongFormula


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--cone",
        choices=("auto", "hive", "bz", "kostant"),
        default="auto",
        help="auto is the hive or BZ cone up to D4, and the Kostant cone beyond",
    )
    parser.add_argument("--full", action="store_true", help="do not cut a long formula short")
    options.add_latex(parser)


def chosen(arguments: Namespace) -> Formula:
    """The formula of the group and the cone."""
    return formula(arguments.group, arguments.cone)


def show(arguments: Namespace, result: LongFormula) -> None:
    """Print a result. LaTeX and JSON are always in full, and text is with ``--full``."""
    if arguments.full and not (arguments.json or arguments.latex):
        print(result.text())
    else:
        output.show_formula(arguments, result)
