"""Decide the stretching conjecture for all weights of a group of rank 2.

The proof goes through the chambers, and through the cosets on which each has one polynomial.
"""

from argparse import ArgumentParser, Namespace

from ehrhart_cg.cli import output
from ehrhart_cg.conjectures.stretching.rank_two import prove_stretching

EXAMPLES = ["ehrhart-cg prove A2", "ehrhart-cg prove G2 --json"]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("group", metavar="GROUP", help="A1, A2, B2, C2 or G2")


def run(arguments: Namespace) -> None:
    proof = prove_stretching(arguments.group)
    output.show(arguments, str(proof), proof.to_json())
