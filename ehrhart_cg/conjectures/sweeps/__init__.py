"""Sweeps over many triples: their ranges, records and workers."""

from ehrhart_cg.former_names import forwarded

__getattr__ = forwarded(__name__, "running")
