"""The polytope files of other programs."""
