"""Print the number of semistandard tableaux of a shape and a content."""

from argparse import ArgumentParser, Namespace

from ehrhart_cg.cli import options, output, stretch
from ehrhart_cg.multiplicities.tableaux import kostka, kostka_is_nonzero, kostka_stretch

EXAMPLES = ["ehrhart-cg kostka 3,2,1 1^6", "ehrhart-cg kostka 4,2,1 2,1,2,2 --stretch"]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("shape", metavar="SHAPE", help="a partition, such as 3,3,1 or 3^2,1")
    parser.add_argument("content", metavar="CONTENT", help="how often 1, 2, ... occur")
    options.add_question(parser)


def run(arguments: Namespace) -> None:
    shape, content = options.weights(arguments, "shape", "content")
    if arguments.stretch:
        stretch.show(arguments, kostka_stretch(shape, content, arguments.method))
    elif arguments.nonzero:
        output.show_nonzero(arguments, kostka_is_nonzero(shape, content))
    else:
        output.show_number(arguments, kostka(shape, content, arguments.method))
