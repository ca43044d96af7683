"""What a search lowers, and over which triples."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from ehrhart_cg.conjectures.sweeps.confirmation import read_confirmable
from ehrhart_cg.conjectures.sweeps.ranges import at_least
from ehrhart_cg.errors import InputError
from ehrhart_cg.integers import brief
from ehrhart_cg.lie.root_systems import RootSystem, Triple, Weight
from ehrhart_cg.quasipoly.univariate import QuasiPolynomial

SIZE_FOR_A_NODE = 30  # the default width of the range of sizes, for each node of the diagram
DEFAULT_MAX_VERTICES = 2048


@dataclass(frozen=True)
class Goal:
    """The settings of a search. They fix every step of every walk."""

    system: RootSystem
    degree: int
    seed: int
    min_size: int
    max_size: int
    max_vertices: int

    def value(self, triple: Triple, function: QuasiPolynomial) -> Fraction | None:
        """The least coefficient of n^degree over size^degree, which no dilation raises.

        A constituent that ends below that degree does not count. If all do, there is no value.
        """
        coefficients = [c[self.degree] for c in function.constituents if len(c) > self.degree]
        if not coefficients:
            return None
        scale: int = size(self.system, triple) ** self.degree
        return min(coefficients) / scale


def size(system: RootSystem, triple: Triple) -> int:
    """In type A the least |λ| + |μ| among the equivalent triples; otherwise the sum of all labels.

    >>> from ehrhart_cg.lie.root_systems import root_system
    >>> size(root_system("A", 2), ((1, 1), (1, 1), (1, 1)))  # (2, 1), (2, 1) and (3, 2, 1)
    6
    """
    if system.series != "A":
        return sum(map(sum, triple))
    lam, mu, nu = triple
    factors = lam, mu, system.dual(nu)
    duals = map(system.dual, factors)
    pairs = [*combinations(factors, 2), *combinations(duals, 2)]
    return min(_boxes(first) + _boxes(second) for first, second in pairs)


def read_goal(
    group: str,
    degree: object = None,
    seed: object = None,
    min_size: object = None,
    max_size: object = None,
    max_vertices: object = None,
) -> Goal:
    """Check a user's settings, and fill in those that are None."""

    def setting(value: object, name: str, least: int, default: int) -> int:
        return default if value is None else at_least(least, value, name)

    system = read_confirmable(group, "a search")
    power = setting(degree, "degree", least=0, default=1 if system.series == "A" else 0)
    if system.series == "A" and power == 0:
        raise InputError("in type A every constant term is 1, so degree must be at least 1")
    if power > system.polytope_dimension:
        raise InputError(
            f"degree is {brief(power)}, but no stretching function of {system} goes past "
            f"n^{system.polytope_dimension}"
        )
    smallest = setting(min_size, "min_size", least=0, default=0)
    roomy = 2 * smallest + SIZE_FOR_A_NODE * system.rank
    return Goal(
        system,
        degree=power,
        seed=setting(seed, "seed", least=0, default=0),
        min_size=smallest,
        max_size=setting(max_size, "max_size", least=smallest, default=roomy),
        max_vertices=setting(max_vertices, "max_vertices", least=1, default=DEFAULT_MAX_VERTICES),
    )


def _boxes(weight: Weight) -> int:
    return sum(column * label for column, label in enumerate(weight, 1))
