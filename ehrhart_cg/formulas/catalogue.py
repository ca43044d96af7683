"""Which types have which formulas."""

from functools import cache

from ehrhart_cg.cones.kostant import kostant_dimension
from ehrhart_cg.errors import InputError, LimitError
from ehrhart_cg.formulas.brion import BrionFormula
from ehrhart_cg.formulas.cone_formula import ConeFormula
from ehrhart_cg.formulas.residue_formula import ResidueFormula, has_recursion
from ehrhart_cg.formulas.steinberg import SteinbergFormula
from ehrhart_cg.formulas.table_formula import TableFormula, TableSize
from ehrhart_cg.formulas.tables import LARGEST_DIMENSION
from ehrhart_cg.integers import brief
from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.planning import ledger

# The bases in each table, and the mean number that are active at a random point.
_TENSOR_SIZES = {
    ("A1", "B1", "C1", "D2"): TableSize(1, 1),
    ("A2",): TableSize(9, 2),
    ("B2", "C2"): TableSize(47, 4),
    ("A3", "D3"): TableSize(366, 8),
    ("G2",): TableSize(671, 20),
    ("B3", "C3"): TableSize(30_404, 125),
    ("A4",): TableSize(56_279, 96),
    ("D4",): TableSize(1_493_894, 700),
}
_KOSTANT_SIZES = {
    ("A1", "B1", "C1", "D2"): TableSize(1, 1),
    ("A2",): TableSize(3, 2),
    ("B2", "C2"): TableSize(6, 4),
    ("A3", "D3"): TableSize(16, 6),
    ("G2",): TableSize(15, 6),
    ("B3", "C3"): TableSize(68, 15),
    ("A4",): TableSize(125, 22),
    ("D4",): TableSize(315, 40),
    ("B4", "C4"): TableSize(1_138, 112),
    ("A5",): TableSize(1_296, 105),
    ("F4",): TableSize(7_560, 435),
    ("D5",): TableSize(7_712, 370),
    ("A6",): TableSize(16_807, 545),
    ("B5", "C5"): TableSize(25_218, 835),
}

TABLE_TYPES = tuple(sorted(name for names in _KOSTANT_SIZES for name in names))


@cache
def brion_formula(system: RootSystem) -> BrionFormula | None:
    """The formula on the hive or BZ cone, if the type has that table."""
    size = _size_of(system, _TENSOR_SIZES)
    return size and BrionFormula(system, _tensor_cone_name(system), size)


@cache
def steinberg_formula(system: RootSystem) -> SteinbergFormula | None:
    """The formula on the Kostant cone, if the type has that table."""
    size = _size_of(system, _KOSTANT_SIZES)
    return size and SteinbergFormula(system, "kostant", size)


@cache
def product_formula(system: RootSystem, factors: int) -> SteinbergFormula:
    """The formula on the Kostant cone for a product of more than two factors."""
    size, copies = _size_of(system, _KOSTANT_SIZES), factors - 1
    dimension = kostant_dimension(system, copies)
    if size is None or dimension > LARGEST_DIMENSION:
        raise LimitError(
            f"the table for {factors} factors of {system} would have dimension {dimension}, past "
            f"the limit of {LARGEST_DIMENSION}, which cannot be raised"
        )
    choices = copies**system.rank  # of a copy of each root in a basis
    larger = TableSize(choices * size.bases, choices * size.active)
    return SteinbergFormula(system, "kostant", larger, copies)


@cache
def quickest_table(system: RootSystem) -> TableFormula | None:
    """The table for many values, unless the type has none or the recursion is quicker.

    Brion's sum is as quick as Steinberg's only while its table has a few hundred bases.
    """
    if system.name in ("A4", "B3", "C3", "D4", "F4", "G2"):
        return steinberg_formula(system)
    return brion_formula(system)


def set_up_price(formula: TableFormula) -> float:
    """The seconds of a table's set-up that a question is charged for.

    Earlier questions pay towards the quickest table only. Another must pay for itself at once.
    """
    if formula.is_loaded:
        return 0
    if formula is quickest_table(formula.system):
        return ledger.unpaid(formula.system, formula.set_up_seconds)
    return formula.set_up_seconds


def table_formula(system: RootSystem, cone: str = "auto") -> TableFormula:
    """The table of a type on the cone that a user asks for."""
    _check_cone(system, cone)
    brion, steinberg = brion_formula(system), steinberg_formula(system)
    if steinberg is None:
        raise LimitError(
            f"{system} is past the ranks that have a table, which are A6, B5, C5, D5, F4 and G2"
        )
    if cone in ("hive", "bz") and brion is None:
        raise LimitError(
            f'the "{cone}" table of {system} is too large to build; use cone="kostant"'
        )
    return brion if brion and cone != "kostant" else steinberg


def cone_formula(system: RootSystem, cone: str = "auto") -> ConeFormula:
    """The formula of a type on the cone that a user asks for.

    Where there is a recursion, the Kostant table is taken only if its cone is asked for by name.
    """
    _check_cone(system, cone)
    wanted_table = brion_formula(system) if cone == "auto" else steinberg_formula(system)
    if has_recursion(system) and wanted_table is None and cone in ("auto", "kostant"):
        return _residue_formula(system)
    if system.series == "E":
        raise no_formula(system)
    return table_formula(system, cone)


def evaluating_formula(formula: ConeFormula, cone: str) -> ConeFormula:
    """What gives the values and stretching functions of a formula on the cone that was asked for.

    They are the same on every cone. So unless one is named, they come from the quickest table.
    """
    quickest = quickest_table(formula.system) if cone == "auto" else None
    return quickest or formula


def no_formula(system: RootSystem) -> LimitError:
    """The refusal of a type whose coefficients have no formula."""
    return LimitError(
        f"{system} is past the ranks that have a formula, since the E types have none; "
        'coefficient and stretch serve it with method="auto"'
    )


_residue_formula = cache(ResidueFormula)


def _size_of(system: RootSystem, sizes: dict[tuple[str, ...], TableSize]) -> TableSize | None:
    return next((size for names, size in sizes.items() if system.name in names), None)


def _check_cone(system: RootSystem, cone: str) -> None:
    if cone not in ("auto", "hive", "bz", "kostant"):
        raise InputError(f'cone is {brief(cone)}, but it must be "auto", "hive", "bz" or "kostant"')
    if cone in ("hive", "bz") and cone != _tensor_cone_name(system):
        raise InputError(
            f'{system} has no cone "{cone}": "hive" is for type A, "bz" for the others'
        )


def _tensor_cone_name(system: RootSystem) -> str:
    return "hive" if system.series == "A" else "bz"
