import pytest
from flint import fmpz_mat

from ehrhart_cg.integers import dot
from ehrhart_cg.lie.levi import components
from ehrhart_cg.lie.orbits import weyl_group
from tests.triples import system_of

# From Bourbaki's plates: positive roots, order of the Weyl group, highest root.
PLATES = {
    "A4": (10, 120, (1, 1, 1, 1)),
    "B4": (16, 384, (1, 2, 2, 2)),
    "C4": (16, 384, (2, 2, 2, 1)),
    "D5": (20, 1920, (1, 2, 2, 1, 1)),
    "G2": (6, 12, (3, 2)),
    "F4": (24, 1152, (2, 3, 4, 2)),
    "E6": (36, 51840, (1, 2, 2, 3, 2, 1)),
    "E7": (63, 2903040, (2, 2, 3, 4, 3, 2, 1)),
    "E8": (120, 696729600, (2, 3, 4, 6, 5, 4, 3, 2)),
}


@pytest.mark.parametrize("group", PLATES)
def test_root_systems_match_bourbaki(group):
    system = system_of(group)
    count = system.polytope_dimension + system.rank
    assert (count, system.weyl_order, system.positive_roots[-1]) == PLATES[group]
    assert len(system.positive_roots) == count


@pytest.mark.parametrize("group", [*PLATES, "D4", "D3", "D2", "B1"])
def test_the_dual_is_the_dominant_conjugate_of_the_negative(group):
    system = system_of(group)
    weight = tuple(range(1, system.rank + 1))
    assert system.dual(weight) == system.dominant(tuple(-label for label in weight))


@pytest.mark.parametrize("group", [*PLATES, "A1", "D2", "D4", "A30", "D31"])
def test_the_inverse_of_the_cartan_matrix_is_flints(group):
    numerators, denominator = fmpz_mat(system_of(group).cartan).transpose().inv().numer_denom()
    assert system_of(group).inverse_cartan == (tuple(map(tuple, numerators.tolist())), denominator)


@pytest.mark.parametrize("group", ["A4", "C4", "G2", "F4"])
def test_the_weyl_group_lists_the_orbit_of_rho_once(group):
    system = system_of(group)
    rho = (1,) * system.rank
    signs = {tuple(dot(row, rho) for row in rows): sign for sign, rows in weyl_group(system)}
    assert len(signs) == len(weyl_group(system)) == PLATES[group][1]
    assert all(signs[system.reflect(image, 0)] == -sign for image, sign in signs.items())


@pytest.mark.parametrize(
    ("group", "types"),
    [
        ("E8", ["D7", "A7", "A1 A6", "A1 A2 A4", "A3 A4", "A2 D5", "A1 E6", "E7"]),
        ("F4", ["C3", "A1 A2", "A1 A2", "B3"]),
        ("D5", ["D4", "A1 A3", "A1 A1 A2", "A4", "A4"]),
        ("C4", ["C3", "A1 B2", "A1 A2", "A3"]),
    ],
)
def test_deleting_a_node_leaves_the_known_levi_subalgebra(group, types):
    system = system_of(group)
    for node, expected in enumerate(types):
        rest = tuple(i for i in range(system.rank) if i != node)
        assert sorted(part.name for part, _ in components(system, rest)) == expected.split()
