"""Parametric polytopes: the cells of their parameters, and the count on each cell."""
