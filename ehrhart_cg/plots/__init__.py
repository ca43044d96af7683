"""Pictures. They need matplotlib, which is the optional extra ``ehrhart-cg[plot]``.

Each function draws on the axes ``ax``, or on a new pyplot figure, and returns the figure.
"""

from ehrhart_cg.plots.dilations import stretching
from ehrhart_cg.plots.families import family
from ehrhart_cg.plots.hives import hive
from ehrhart_cg.plots.products import product

__all__ = ["family", "hive", "product", "stretching"]
