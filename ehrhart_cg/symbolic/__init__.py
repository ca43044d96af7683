"""Formulas with symbols in them: chambers, families and generating functions."""
