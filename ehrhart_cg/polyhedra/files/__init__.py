"""The polytope files of other programs."""

from ehrhart_cg.former_names import forwarded

__getattr__ = forwarded(__name__, "reading")
