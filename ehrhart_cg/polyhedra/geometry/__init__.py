"""The shape of a polyhedron: its hull, facets, rays and lattice."""
