"""The rational function Σ C(λ, μ, ν) x^λ y^μ z^ν of a root system.

Its terms are the half-open simplices of a triangulation of the hive or BZ cone, with the
variables of the polytope set to 1. No pole arises, because every ray has a nonzero triple.
"""

import json
import math
import zlib
from collections.abc import Callable, Sequence
from functools import cache
from itertools import chain
from typing import Any, NamedTuple

from ehrhart_cg import limits
from ehrhart_cg.cones.tensor import tensor_cone, triple_at
from ehrhart_cg.errors import InputError
from ehrhart_cg.formulas import storage
from ehrhart_cg.integers import Vector, as_integer, brief
from ehrhart_cg.lie.root_systems import RootSystem, Triple
from ehrhart_cg.planning import clock
from ehrhart_cg.polyhedra.geometry.triangulations import pulling_triangulation
from ehrhart_cg.progress import Progress
from ehrhart_cg.quasipoly import printing, rational_series

_JSON_VERSION = 1
_STORAGE_VERSION = 1
_DISPLAYED_TERMS = 20
_REDUCED_BY_DEFAULT = 12  # the rays of B2
REDUCED_RAYS = limits.Limit("EHRHART_CG_MAX_REDUCED_RAYS", 18, "rays")


class Term(NamedTuple):
    """The sum of the numerator's monomials over the product of 1 − each of the denominator's.

    The triple (λ, μ, ν) stands for the monomial x^λ y^μ z^ν.
    """

    numerator: tuple[Triple, ...]
    denominator: tuple[Triple, ...]


class GeneratingFunction:
    """The series Σ C(λ, μ, ν) x^λ y^μ z^ν, as a sum of ``len()`` rational ``terms``.

    >>> from ehrhart_cg.lie.root_systems import root_system
    >>> G = generating_function(root_system("A", 1))
    >>> print(G)
    1 / ((1 - y1*z1)*(1 - x1*z1)*(1 - x1*y1))
    >>> G.series(2)
    {((0,), (0,), (0,)): 1, ((0,), (1,), (1,)): 1, ((1,), (0,), (1,)): 1, ((1,), (1,), (0,)): 1}
    """

    def __init__(self, system: RootSystem, terms: Sequence[Term]) -> None:
        self._system = system
        self._terms = tuple(terms)
        self._names = [f"{x}{i + 1}" for x in "xyz" for i in range(system.rank)]

    @property
    def group(self) -> str:
        return self._system.name

    @property
    def terms(self) -> tuple[Term, ...]:
        return self._terms

    @property
    def symbols(self) -> tuple[Any, ...]:
        """The SymPy symbols x1, ..., y1, ..., z1, ..., whose exponents are λ, μ and ν."""
        import sympy

        return tuple(sympy.symbols(self._names))

    def __len__(self) -> int:
        return len(self._terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, GeneratingFunction) and self._terms == other._terms

    def __hash__(self) -> int:
        return hash(self._terms[0])

    def series(self, degree: int) -> dict[Triple, int]:
        """Each nonzero C(λ, μ, ν) whose labels add up to at most ``degree``, by rising degree."""
        degree = as_integer(degree, "degree")
        if degree < 0:
            raise InputError(f"degree is {brief(degree)}, but it must not be negative")
        monomials = math.comb(degree + len(self._names), len(self._names))
        _, lattice_index = self._system.inverse_cartan
        on_lattice = monomials // lattice_index
        limits.TERMS.check(on_lattice, f"the series of {self.group} to that degree may have")
        with Progress(f"series of {self.group}", "terms") as report:
            series = rational_series.expand(self._fractions(), degree, report)
        return {_triple(exponents): value for exponents, value in series.items()}

    def to_sympy(self, reduced: bool | None = None) -> Any:
        """A SymPy expression in ``symbols``: the sum of the terms, or one reduced fraction.

        By default it is reduced for A1, A2, B2 and their aliases.
        """
        import sympy

        symbols = self.symbols

        @cache
        def monomial(exponents: Vector) -> Any:
            return sympy.Mul(*map(pow, symbols, exponents))

        @cache
        def pole(exponents: Vector) -> Any:
            return 1 / (1 - monomial(exponents))

        def polynomial(coefficients: rational_series.Polynomial) -> Any:
            return sympy.Add(*(c * monomial(exponents) for exponents, c in coefficients.items()))

        fractions, rays = self._fractions(), len(self._rays())
        if reduced is None:
            reduced = rays <= _REDUCED_BY_DEFAULT
        if reduced:
            REDUCED_RAYS.check(rays, f"one fraction for {self.group} has a factor for each of")
            numerator, factors = rational_series.reduce(fractions)
            return sympy.Mul(polynomial(numerator), *(1 / polynomial(f) for f in factors))
        terms = []
        for top, bottom in fractions:
            product = [sympy.Add(*map(monomial, top)), *map(pole, bottom)]
            # Nothing cancels within a term, and SymPy would take long to find that out.
            terms.append(sympy.Mul(*(factor for factor in product if factor != 1), evaluate=False))
        return sympy.Add(*terms)

    def to_json(self) -> dict[str, Any]:
        """Plain data for ``json.dumps``. A denominator lists positions in ``"rays"``."""
        position = {ray: index for index, ray in enumerate(self._rays())}
        return {
            "version": _JSON_VERSION,
            "group": self.group,
            "variables": [*self._names],
            "rays": [list(_exponents(ray)) for ray in position],
            "terms": [
                {
                    "numerator": [list(_exponents(triple)) for triple in term.numerator],
                    "denominator": [position[ray] for ray in term.denominator],
                }
                for term in self._terms
            ],
        }

    def text(self) -> str:
        """Every term, one to a line, however many there are."""
        lines = []
        for numerator, factors in self._written(printing.monomial_text, self._names):
            top = f"({' + '.join(numerator)})" if len(numerator) > 1 else numerator[0]
            lines.append(f"{top} / ({'*'.join(factors)})")
        return "\n+ ".join(lines)

    def latex(self) -> str:
        """LaTeX for math mode, with one term to a line."""
        names = [f"{name[0]}_{name[1:]}" for name in self._names]
        lines = [
            rf"\frac{{{' + '.join(numerator)}}}{{{' '.join(factors)}}}"
            for numerator, factors in self._written(printing.monomial_latex, names)
        ]
        if len(lines) == 1:
            return lines[0]
        return r"\begin{aligned} & " + r" \\ & + ".join(lines) + r" \end{aligned}"

    def __str__(self) -> str:
        return self.text() if len(self) <= _DISPLAYED_TERMS else repr(self)

    def __repr__(self) -> str:
        terms = "1 term" if len(self) == 1 else f"{len(self):,} terms"
        return f"<GeneratingFunction of {self.group}: {terms} over {len(self._rays())} rays>"

    def _repr_latex_(self) -> str | None:
        """Typeset in Jupyter, which falls back on ``repr`` for a long formula."""
        return rf"$\displaystyle {self.latex()}$" if len(self) <= _DISPLAYED_TERMS else None

    def _rays(self) -> list[Triple]:
        return sorted({ray for term in self._terms for ray in term.denominator})

    def _fractions(self) -> list[rational_series.Quotient]:
        flat = cache(_exponents)
        return [(tuple(map(flat, top)), tuple(map(flat, bottom))) for top, bottom in self._terms]

    def _written(
        self, write: Callable[[Sequence[str], Vector], str], names: Sequence[str]
    ) -> list[tuple[list[str], list[str]]]:
        """For each term, the numerator's monomials and the denominator's factors."""
        monomial = cache(lambda exponents: write(names, exponents) or "1")
        return [
            ([*map(monomial, numerator)], [f"(1 - {monomial(ray)})" for ray in denominator])
            for numerator, denominator in self._fractions()
        ]


@cache
def generating_function(system: RootSystem) -> GeneratingFunction:
    """The generating function of a type that has a hive or BZ table, from the cache or built."""
    key = f"{_STORAGE_VERSION} {tensor_cone(system).rows}"
    (block,) = storage.load_or_build(f"{system}-generating", key, lambda: [_build(system)])
    flat_rays, stored_terms = json.loads(zlib.decompress(block))
    rays = [_triple(exponents) for exponents in flat_rays]
    terms = [
        Term(numerator=tuple(map(_triple, top)), denominator=tuple([rays[i] for i in simplex]))
        for top, simplex in stored_terms
    ]
    return GeneratingFunction(system, terms)


def _build(system: RootSystem) -> bytes:
    """Compressed JSON: the rays' exponents, then each term's numerator and simplex."""
    cone = tensor_cone(system)
    triangulation = pulling_triangulation(cone.rows)

    def exponents(point: Vector) -> Vector:
        return _exponents(triple_at(system, point[cone.dimension :]))

    terms = []
    with Progress(f"generating function of {system}", "simplices") as report:
        for simplex in triangulation.simplices:
            clock.check()
            points = triangulation.parallelepiped(simplex)
            terms.append((sorted(map(exponents, points)), simplex))
            report(len(terms), len(triangulation.simplices))
    rays = [exponents(ray) for ray in triangulation.rays]
    return zlib.compress(json.dumps([rays, terms]).encode())


def _exponents(triple: Triple) -> Vector:
    return tuple(chain(*triple))


def _triple(exponents: Sequence[int]) -> Triple:
    r = len(exponents) // 3
    return tuple(exponents[:r]), tuple(exponents[r : 2 * r]), tuple(exponents[2 * r :])
