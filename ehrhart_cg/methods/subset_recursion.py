"""The method that takes the sums of Steinberg and Kostant by residues over subsets, in type A."""

from ehrhart_cg.formulas.residue_formula import NAME
from ehrhart_cg.formulas.residues import sums
from ehrhart_cg.methods.method import Method
from ehrhart_cg.methods.questions import (
    Coefficient,
    Stretching,
    WeightMultiplicity,
    WeightStretching,
)

METHOD = Method(
    NAME,
    "formula",
    lambda system: system.series == "A",
    {
        Coefficient: lambda q: sums.coefficient_plan(q.system, q.triple),
        Stretching: lambda q: sums.stretch_plan(q.system, q.triple),
        WeightMultiplicity: lambda q: sums.weight_plan(q.system, q.lam, q.weight),
        WeightStretching: lambda q: sums.weight_stretch_plan(q.system, q.lam, q.weight),
    },
)
