import pytest

from ehrhart_cg.cones.saturated import tensor_cone_inequalities
from ehrhart_cg.lie.root_systems import root_system
from ehrhart_cg.symbolic.fans import chamber_fan
from tests.triples import tensor_cone_name


@pytest.mark.parametrize("name", ["A2", "A3", "A4", "B2", "C2", "G2", "B3", "C3", "D3"])
def test_schubert_calculus_gives_the_facets_of_the_projected_hive_or_bz_cone(name):
    system = root_system(name[0], int(name[1]))
    projected = chamber_fan(system, tensor_cone_name(name)).boundary
    assert sorted(chamber_fan(system, "kostant").boundary) == sorted(projected)


@pytest.mark.parametrize(("name", "count"), [("D4", 294), ("F4", 1290)])
def test_the_number_of_facets_is_the_known_one(name, count):
    assert len(set(tensor_cone_inequalities(root_system(name[0], int(name[1]))))) == count
