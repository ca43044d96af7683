from ehrhart_cg.integers import dot
from ehrhart_cg.polyhedra.cells.cell_walk import cell_of
from ehrhart_cg.polyhedra.cells.sampling import estimated_cells


def test_equal_cells_are_counted_exactly():
    square = cell_of([(0, 1, 0), (10, -1, 0), (0, 0, 1), (10, 0, -1)])
    lines = [row for k in range(1, 10) for row in ((-k, 1, 0), (-k, 0, 1))]

    def walls(point):
        return [row if dot(row, point) > 0 else tuple(-x for x in row) for row in lines]

    assert estimated_cells(square, walls) == 100
