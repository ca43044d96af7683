"""What the planner needs to know of a method."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from ehrhart_cg.lie.root_systems import RootSystem
from ehrhart_cg.planning.steps import Plan


class Method(NamedTuple):
    """A way to answer some kinds of question, in some types."""

    name: str  # in messages
    option: str  # the value of the argument ``method`` that asks for it
    serves: Callable[[RootSystem], object]
    plans: Mapping[type, Callable[[Any], Plan[Any]]]  # for each kind of question
