"""Which types have which tables."""

from functools import cache

from ehrhart_cg.errors import InputError, LimitError
from ehrhart_cg.formulas.brion import BrionFormula
from ehrhart_cg.formulas.cone_formula import ConeFormula
from ehrhart_cg.formulas.steinberg import SteinbergFormula
from ehrhart_cg.integers import brief
from ehrhart_cg.lie.root_systems import RootSystem

# The rough number of bases in each table, from which the time to build or use it is estimated.
_TENSOR_BASES = {
    **dict.fromkeys(("A1", "B1", "C1", "D2"), 1),
    **{"A2": 10, "B2": 50, "C2": 50, "A3": 400, "D3": 400, "G2": 700},
    **{"A4": 56_000, "B3": 30_000, "C3": 30_000, "D4": 1_500_000},
}
_KOSTANT_BASES = {
    **dict.fromkeys(("A1", "B1", "C1", "D2"), 1),
    **{"A2": 3, "B2": 6, "C2": 6, "A3": 16, "D3": 16, "G2": 15},
    **{"A4": 125, "B3": 70, "C3": 70, "D4": 300, "A5": 1_300, "B4": 1_100, "C4": 1_100},
    **{"D5": 7_700, "A6": 17_000, "F4": 7_600, "B5": 25_000, "C5": 25_000},
}

TABLE_TYPES = tuple(sorted(_KOSTANT_BASES))


@cache
def brion_formula(system: RootSystem) -> BrionFormula | None:
    """The formula on the hive or BZ cone, if the type has that table."""
    bases = _TENSOR_BASES.get(system.name)
    return None if bases is None else BrionFormula(system, _tensor_cone_name(system), bases)


@cache
def steinberg_formula(system: RootSystem) -> SteinbergFormula | None:
    """The formula on the Kostant cone, if the type has that table."""
    bases = _KOSTANT_BASES.get(system.name)
    return None if bases is None else SteinbergFormula(system, "kostant", bases)


def quickest_formula(system: RootSystem) -> ConeFormula | None:
    """The formula for many values. In D4 Steinberg's sum is as quick, and its table is small."""
    brion = brion_formula(system)
    return brion if brion and system.name != "D4" else steinberg_formula(system)


def cone_formula(system: RootSystem, cone: str = "auto") -> ConeFormula:
    """The formula of a type on the cone that a user asks for."""
    if cone not in ("auto", "hive", "bz", "kostant"):
        raise InputError(f'cone is {brief(cone)}, but it must be "auto", "hive", "bz" or "kostant"')
    if cone in ("hive", "bz") and cone != _tensor_cone_name(system):
        raise InputError(
            f'{system} has no cone "{cone}": "hive" is for type A, "bz" for the others'
        )
    brion, steinberg = brion_formula(system), steinberg_formula(system)
    if steinberg is None:
        raise LimitError(
            f"{system} is past the ranks that have a formula, which are A6, B5, C5, D5, F4 and G2; "
            'coefficient and stretch serve it with method="auto"'
        )
    if cone in ("hive", "bz") and brion is None:
        raise LimitError(
            f'the "{cone}" table of {system} is too large to build; use cone="kostant"'
        )
    return brion if brion and cone != "kostant" else steinberg


def _tensor_cone_name(system: RootSystem) -> str:
    return "hive" if system.series == "A" else "bz"
