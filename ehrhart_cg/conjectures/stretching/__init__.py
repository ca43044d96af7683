"""The stretching conjecture: checks of one triple, and proofs for a whole rank."""

from ehrhart_cg.former_names import forwarded

__getattr__ = forwarded(__name__, "checks")
