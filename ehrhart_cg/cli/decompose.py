"""Print each term of the tensor product of V(lambda) and V(mu), with its dimension."""

from argparse import ArgumentParser, Namespace

from ehrhart_cg.cli import options, output
from ehrhart_cg.integers import decimal
from ehrhart_cg.multiplicities.decompositions import decompose, dimension
from ehrhart_cg.progress import Progress

EXAMPLES = [
    "ehrhart-cg decompose G2 1,0 1,0",
    'ehrhart-cg decompose "SU(3)" 2,1 2,1 --basis partition',
]


def add_arguments(parser: ArgumentParser) -> None:
    options.add_group(parser)
    options.add_weights(parser, "lam", "mu")
    parser.add_argument(
        "--method",
        choices=("auto", "klimyk", "enumerate"),
        default="auto",
        help="auto finds the quicker; enumerate serves type A",
    )


def run(arguments: Namespace) -> None:
    group, basis = arguments.group, arguments.basis
    factors = options.weights(arguments, "lam", "mu")
    terms = decompose(group, *factors, basis=basis, method=arguments.method)
    rows = []
    with Progress("dimensions", "terms") as progress:
        for done, (nu, multiplicity) in enumerate(terms.items()):
            progress(done, len(terms))
            rows.append((nu, decimal(multiplicity), decimal(dimension(group, nu, basis=basis))))
    left, right = (dimension(group, weight, basis=basis) for weight in factors)
    if arguments.json:
        listed = [{"nu": nu, "multiplicity": n, "dimension": size} for nu, n, size in rows]
        output.show_json({"dimension": decimal(left * right), "terms": listed})
        return
    table = [("nu", "multiplicity", "dimension")]
    table += [(",".join(map(decimal, nu)), n, size) for nu, n, size in rows]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for weight, n, size in table:
        print(f"{weight:<{widths[0]}}  {n:>{widths[1]}}  {size:>{widths[2]}}")
    print(f"total dimension {decimal(left)} x {decimal(right)} = {decimal(left * right)}")
