"""Print the multiplicity of V(nu) in the tensor product of V(lambda) and V(mu)."""

from argparse import ArgumentParser, Namespace

from ehrhart_cg.cli import options, output
from ehrhart_cg.multiplicities.tensor import coefficient, is_nonzero

EXAMPLES = [
    "ehrhart-cg coefficient B2 10,12 14,8 9,10",
    'ehrhart-cg coefficient "so(5)" 3/2,1/2 1,1 3/2,1/2 --basis partition',
]


def add_arguments(parser: ArgumentParser) -> None:
    options.add_triple(parser)
    options.add_method(parser)
    parser.add_argument("--nonzero", action="store_true", help="only say whether it is nonzero")


def run(arguments: Namespace) -> None:
    group, triple, basis = arguments.group, options.triple(arguments), arguments.basis
    if arguments.nonzero:
        output.show_nonzero(arguments, is_nonzero(group, *triple, basis=basis))
    else:
        output.show_number(arguments, coefficient(group, *triple, arguments.method, basis=basis))
