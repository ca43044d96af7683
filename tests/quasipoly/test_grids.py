import random

import pytest
from flint import fmpq_mpoly_ctx

from ehrhart_cg.quasipoly.grids import grid, interpolate_grid


@pytest.mark.parametrize(("variables", "later_degree"), [(1, None), (2, 0), (3, 2), (3, None)])
def test_a_polynomial_is_recovered_from_the_grid_of_its_exponents(variables, later_degree):
    generator, ring = random.Random(0), fmpq_mpoly_ctx.get(("x", variables))
    points = list(grid(variables, 6, later_degree))
    polynomial = ring.from_dict({point: generator.randint(-99, 99) for point in points}) / 7
    values = {point: polynomial(*point) for point in points}
    assert interpolate_grid(values, ring.gens()) == polynomial
