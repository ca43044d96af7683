"""Print the multiplicity of V(n*nu) in the product of V(n*lambda) and V(n*mu), for all n >= 1.

It is a polynomial on each residue class of n. A negative coefficient is pointed out, because it
goes against the stretching conjecture.
"""

from argparse import ArgumentParser, Namespace

from ehrhart_cg.cli import options, output
from ehrhart_cg.conjectures.stretching.checks import violations
from ehrhart_cg.integers import brief
from ehrhart_cg.multiplicities.tensor import stretch
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial

EXAMPLES = [
    "ehrhart-cg stretch B2 4,8 3,6 5,4",
    "ehrhart-cg stretch G2 0,1 0,1 1,0 --latex",
]


def add_arguments(parser: ArgumentParser) -> None:
    options.add_triple(parser)
    options.add_method(parser)
    options.add_latex(parser)


def run(arguments: Namespace) -> None:
    triple = options.triple(arguments)
    show(arguments, stretch(arguments.group, *triple, arguments.method, basis=arguments.basis))


def show(arguments: Namespace, function: QuasiPolynomial) -> None:
    """Print a stretching function, and point out its negative coefficients."""
    negative = violations(function)
    output.show_formula(arguments, function, violations=[each.to_json() for each in negative])
    for residue, degree, coefficient in negative:
        term = f"the coefficient of n^{degree}" if degree else "the constant term"
        where = f" for n = {residue} mod {function.period}" if function.period > 1 else ""
        output.note(f"{term} is negative{where}: {brief(coefficient)}")
