"""Draw a picture and save it. This needs matplotlib, the extra ehrhart-cg[plot].

pictures:
  product GROUP LAMBDA MU        the multiplicities of a product of rank 2, with chamber walls
  stretching GROUP LAMBDA MU NU  a stretching function, with its constituents
  hive GROUP LAMBDA MU NU        a hive of type A, with its numbers
  family GROUP LAMBDA MU NU      the pieces of a family whose labels are affine in two symbols
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from ehrhart_cg import plots
from ehrhart_cg.cli import options, output
from ehrhart_cg.errors import InputError
from ehrhart_cg.plots.canvas import check_axes

if TYPE_CHECKING:
    from matplotlib.figure import Figure

EXAMPLES = [
    "ehrhart-cg plot product A2 5,3 4,4 --out product.svg",
    "ehrhart-cg plot family A2 a,a 3,3 b,b --out family.svg",
]

_SUFFIXES = (".png", ".svg", ".pdf", ".eps", ".jpg", ".jpeg")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "picture", metavar="PICTURE", choices=plots.__all__, help="one of the above"
    )
    options.add_group(parser)
    options.add_weights(parser, "lam", "mu")
    parser.add_argument("nu", metavar="NU", nargs="?", help="the third weight, except in a product")
    parser.add_argument(
        "-o", "--out", metavar="FILE", help=f"ending in {', '.join(_SUFFIXES)}; or else PICTURE.png"
    )
    parser.add_argument("--dpi", type=int, default=150, help="dots per inch; 150 by default")
    parser.add_argument("--no-walls", action="store_true", help="product: leave out the walls")
    parser.add_argument("--up-to", type=int, metavar="N", help="stretching, family: where axes end")
    parser.add_argument("--index", type=int, default=0, help="hive: which one, counting from 0")


def run(arguments: Namespace) -> None:
    if (arguments.nu is None) != (arguments.picture == "product"):
        needed = "LAMBDA, MU and NU" if arguments.nu is None else "only LAMBDA and MU"
        raise InputError(f"plot {arguments.picture} takes {needed}")
    path = Path(arguments.out or f"{arguments.picture}.png")
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"cannot save a picture as {path}; end it in {', '.join(_SUFFIXES)}")
    if not arguments.out and path.exists():
        raise InputError(f"{path} exists; name a file with --out, which may be that one")
    if not 10 <= arguments.dpi <= 1200:
        raise InputError(f"--dpi is {arguments.dpi}, but it must be from 10 to 1200")
    check_axes(None)
    from matplotlib import pyplot

    pyplot.switch_backend("agg")  # no window is wanted
    figure = _draw(arguments)
    try:
        figure.savefig(path, dpi=arguments.dpi, bbox_inches="tight")
    finally:
        pyplot.close(figure)
    output.show(arguments, str(path), {"file": str(path)})


def _draw(arguments: Namespace) -> "Figure":
    group, basis, up_to = arguments.group, arguments.basis, arguments.up_to
    if arguments.picture == "product":
        weights = options.weights(arguments, "lam", "mu")
        return plots.product(group, *weights, basis=basis, walls=not arguments.no_walls)
    if arguments.picture == "family":
        return plots.family(group, *options.family(arguments), basis=basis, up_to=up_to)
    if arguments.picture == "hive":
        return plots.hive(group, *options.triple(arguments), basis=basis, index=arguments.index)
    return plots.stretching(group, *options.triple(arguments), basis=basis, up_to=up_to)
