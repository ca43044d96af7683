"""Quasi-polynomials and their printing."""
