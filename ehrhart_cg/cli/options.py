"""The arguments that several commands share."""

from argparse import ArgumentParser, Namespace

from ehrhart_cg.cli.typed_weights import TypedWeight, parse_weight
from ehrhart_cg.methods import OPTIONS

_WEIGHTS = {
    "lam": ("LAMBDA", "the highest weight of the first factor, such as 1,0,2"),
    "mu": ("MU", "the highest weight of the second factor"),
    "nu": ("NU", "the highest weight to look for in their product"),
}


def add_group(parser: ArgumentParser) -> None:
    """Add the argument ``group``, which stays text."""
    parser.add_argument("group", metavar="GROUP", help="such as C3, sp(6), SU(5), so(7) or A2xB3")


def add_weights(parser: ArgumentParser, *names: str) -> None:
    """Add some of the arguments ``lam``, ``mu`` and ``nu``, and ``--basis``."""
    for name in names:
        metavar, description = _WEIGHTS[name]
        parser.add_argument(name, metavar=metavar, help=description)
    add_basis(parser)


def add_triple(parser: ArgumentParser) -> None:
    """Add a group, three weights and ``--basis``."""
    add_group(parser)
    add_weights(parser, *_WEIGHTS)


def add_basis(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--basis",
        choices=("dynkin", "partition"),
        default="dynkin",
        help="whether weights are Dynkin labels (the default) or orthogonal coordinates",
    )


def add_method(parser: ArgumentParser) -> None:
    parser.add_argument("--method", choices=OPTIONS, default="auto", help="auto finds the quickest")


def add_latex(parser: ArgumentParser) -> None:
    parser.add_argument("--latex", action="store_true", help="print the formula as LaTeX")


def add_question(parser: ArgumentParser) -> None:
    """Add ``--stretch`` and ``--nonzero``, which ask for something other than a count."""
    question = parser.add_mutually_exclusive_group()
    question.add_argument("--stretch", action="store_true", help="scale all the parts by n")
    question.add_argument("--nonzero", action="store_true", help="only say whether it is nonzero")
    add_method(parser)
    add_latex(parser)


def weights(arguments: Namespace, *names: str) -> list[TypedWeight]:
    """Parse the arguments of these names as weights."""
    return [parse_weight(getattr(arguments, name), name) for name in names]


def triple(arguments: Namespace) -> tuple[TypedWeight, TypedWeight, TypedWeight]:
    """Parse the three weights that ``add_triple`` added."""
    lam, mu, nu = weights(arguments, *_WEIGHTS)
    return lam, mu, nu
