"""Runs one plan of the recursion over subsets by itself, and reads the cases of high rank."""

from itertools import pairwise

from ehrhart_cg.formulas.residues import sums
from ehrhart_cg.formulas.residues.signed import sums as signed_sums
from ehrhart_cg.formulas.residues.signed.integrands import Integrand
from ehrhart_cg.lie.root_systems import excess, root_system
from ehrhart_cg.planning.race import alone


def labels(partition, parts=0):
    padded = [*partition, *[0] * (parts - len(partition))]
    return tuple(a - b for a, b in pairwise(padded))


def triple_of(case):
    if "partitions" in case:
        return tuple(map(labels, case["partitions"]))
    return tuple(map(tuple, case["weights"]))


def answer(plan, rank, *arguments):
    system = root_system("A", rank)
    return alone(system, "residues", lambda: plan(system, *arguments))


def coefficient(triple):
    return answer(sums.coefficient_plan, len(triple[0]), triple)


def stretch(triple):
    return answer(sums.stretch_plan, len(triple[0]), triple)


def weight_multiplicity(lam, weight):
    return answer(sums.weight_plan, len(lam), lam, weight)


def weight_stretch(lam, weight):
    return answer(sums.weight_stretch_plan, len(lam), lam, weight)


def signed_answer(plan, group, *arguments):
    system = root_system(group[0], int(group[1:]))
    return alone(system, "residues", lambda: plan(system, *arguments))


def in_its_own_form(group, triple):
    """A coefficient of type B, C or D, with each weight in the role that it is given."""

    def plan(system):
        k = system.root_coordinates(excess(triple))
        return signed_sums.value_plan(Integrand(system, triple[:2], k))

    return signed_answer(plan, group)
