"""The unimodularity conjecture, on hives with a general right-hand side."""

from ehrhart_cg.former_names import forwarded

__getattr__ = forwarded(__name__, "polytopes")
