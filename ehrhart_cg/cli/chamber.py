"""Print a cone of triples that holds the given one, and the closed formula that is valid on it."""

from argparse import ArgumentParser, Namespace

from ehrhart_cg.cli import closed_forms, options

EXAMPLES = [
    "ehrhart-cg chamber A2 2,9 9,9 9,10",
    "ehrhart-cg chamber B2 10,12 14,8 9,10 --latex",
]


def add_arguments(parser: ArgumentParser) -> None:
    options.add_triple(parser)
    closed_forms.add_options(parser)


def run(arguments: Namespace) -> None:
    triple = options.triple(arguments)
    closed_forms.show(arguments, closed_forms.chosen(arguments).chamber(*triple, arguments.basis))
