"""Print the Littlewood-Richardson coefficient of three partitions; NU is the outer one."""

from argparse import ArgumentParser, Namespace

from ehrhart_cg.cli import options, output, stretch
from ehrhart_cg.multiplicities.tableaux import lr_coefficient, lr_is_nonzero, lr_stretch

EXAMPLES = [
    "ehrhart-cg lr 2,1 2,1 3,2,1",
    "ehrhart-cg lr 3,2,1 3,2,1 4,3,2^2,1 --stretch",
]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("lam", metavar="LAMBDA", help="a partition, such as 3,3,1 or 3^2,1")
    parser.add_argument("mu", metavar="MU", help="a partition")
    parser.add_argument("nu", metavar="NU", help="the partition to look for in their product")
    options.add_question(parser)


def run(arguments: Namespace) -> None:
    partitions = options.triple(arguments)
    if arguments.stretch:
        stretch.show(arguments, lr_stretch(*partitions, arguments.method))
    elif arguments.nonzero:
        output.show_nonzero(arguments, lr_is_nonzero(*partitions))
    else:
        output.show_number(arguments, lr_coefficient(*partitions, arguments.method))
