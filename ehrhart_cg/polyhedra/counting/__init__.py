"""The lattice points of one polytope: their number, their list, and the Ehrhart function."""
