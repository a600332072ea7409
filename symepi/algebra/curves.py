"""The solutions of n rational equations in n unknowns and one parameter, as plane curves.

Unknowns are eliminated one at a time. The search splits at every factor and at every leading
coefficient that may vanish, so each solution curve that is not confined to one value of the
parameter is found, and found once.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from math import prod

from flint import arb, ctx, fmpq, fmpq_poly, fmpz_poly
from sympy import Dummy, Symbol

from symepi import deadline
from symepi.algebra.rational import ONE, RationalFunction, rational
from symepi.algebra.univariate import pseudo_remainder, real_roots, univariate
from symepi.errors import TooLargeError

_MAX_DEPTH = 150
_MAX_TERMS = 20_000


@dataclass(frozen=True)
class Curve:
    """An irreducible `polynomial` in `abscissa` and `parameter`, and the unknowns on its zeros."""

    abscissa: Symbol
    parameter: Symbol
    polynomial: RationalFunction
    coordinates: dict[Symbol, RationalFunction]

    def crossings(self, function: RationalFunction) -> list[fmpz_poly]:
        """Irreducible polynomials in the parameter whose roots hold every isolated zero, on the
        curve, of the numerator of a function of the abscissa and the parameter."""
        found = []
        for factor in () if function.is_zero else _irreducible(function.numerator):
            deadline.check()
            if factor.degree(self.abscissa):
                factor = self.polynomial.resultant(factor, self.abscissa)
            if not factor.is_zero:
                found += [f for f, _ in self._rows(factor)[0].factor()[1]]
        return found

    def breaks(self) -> list[fmpz_poly]:
        """Between their roots, the real points form smooth arcs over the parameter."""
        u = self.abscissa
        functions = [self.polynomial.diff(u), self.polynomial.coefficients(u)[-1]]
        functions += {x.denominator for x in self.coordinates.values()}
        return [f for function in functions for f in self.crossings(function)]

    def points(self, value: Fraction, bits: int) -> list[list[arb]]:
        """The real points at a value that is no break, by increasing abscissa, to `bits` bits."""
        at = fmpq(value.numerator, value.denominator)
        polynomial, *parts = (fmpq_poly([c(at) for c in rows]) for rows in self._tables)
        precision = bits + 40
        while True:
            deadline.check()
            with ctx.workprec(precision):
                found = [
                    [
                        top.numer()(u) * bottom.denom() / (bottom.numer()(u) * top.denom())
                        for top, bottom in zip(parts[::2], parts[1::2], strict=True)
                    ]
                    for u in real_roots(polynomial.numer())
                ]
            rough = [x for point in found for x in point if x.rel_accuracy_bits() < bits]
            # A coordinate that is exactly zero never gains relative accuracy.
            if all(x.is_finite() and x.rad() < arb(2) ** (-4 * bits) for x in rough):
                return found
            if precision > 200 * bits:
                raise TooLargeError("a point of a curve cannot be evaluated")
            precision *= 2

    @cached_property
    def _tables(self) -> list[list[fmpz_poly]]:
        parts = [p for x in self.coordinates.values() for p in (x.numerator, x.denominator)]
        return [self._rows(part) for part in (self.polynomial, *parts)]

    def _rows(self, polynomial: RationalFunction) -> list[fmpz_poly]:
        return [univariate(row, self.parameter) for row in polynomial.coefficients(self.abscissa)]


@dataclass(frozen=True)
class _Case:
    equations: tuple[RationalFunction, ...]
    unknowns: tuple[Symbol, ...]
    nonzero: frozenset[RationalFunction]
    signed: frozenset[Symbol]  # the variables that are never negative
    solved: tuple[tuple[Symbol, RationalFunction], ...] = ()
    target: Symbol | None = None  # the unknown that is being eliminated by division
    depth: int = 0

    def may_vanish(self, factor: RationalFunction) -> bool:
        if factor in self.nonzero or set(factor.variables).isdisjoint(self.unknowns):
            return False
        terms = list(factor.terms())
        if not self.signed.issuperset(factor.variables) or any(c < 0 for _, c in terms):
            return True
        return not any(
            all(
                x not in self.unknowns or rational(x) in self.nonzero
                for x, k in zip(factor.generators, powers, strict=True)
                if k
            )
            for powers, _ in terms
        )

    def zeros(self, function: RationalFunction) -> list[RationalFunction]:
        return [f for f in _irreducible(function.numerator) if self.may_vanish(f)]

    def given(
        self,
        equations: Sequence[RationalFunction],
        nonzero: Collection[RationalFunction] = (),
        target: Symbol | None = None,
    ) -> "_Case":
        return replace(
            self,
            equations=tuple(equations),
            nonzero=self.nonzero.union(nonzero),
            target=target,
            depth=self.depth + 1,
        )

    def substituted(self, x: Symbol, value: RationalFunction, *new: Symbol) -> "_Case | None":
        conditions = [f.subs({x: value}) for f in self.nonzero]
        if any(f.is_zero for f in conditions):
            return None
        return replace(
            self,
            equations=tuple(f.subs({x: value}).numerator for f in self.equations),
            unknowns=(*(y for y in self.unknowns if y != x), *new),
            nonzero=frozenset(g for f in conditions for g in _irreducible(f.numerator)),
            solved=(*self.solved, (x, value)),
            target=None,
        )


@lru_cache(maxsize=4096)
def _irreducible(polynomial: RationalFunction) -> tuple[RationalFunction, ...]:
    if len(polynomial) > _MAX_TERMS:
        raise TooLargeError(f"factoring a polynomial with {len(polynomial)} terms")
    return tuple(sorted((f for f, _ in polynomial.factors()[1]), key=len))


def solution_curves(
    equations: Sequence[RationalFunction],
    unknowns: Sequence[Symbol],
    parameter: Symbol,
    nonnegative: Collection[Symbol] = (),
) -> tuple[list[Curve], bool]:
    """The curves on which all equations vanish, and whether there are surfaces besides.

    Curves that cannot meet the region where the `nonnegative` variables are so may be left out.

    >>> from sympy import symbols
    >>> x, y, p = symbols("x y p")
    >>> curves, _ = solution_curves([rational(x * (p - y**2)), rational(x - y)], [x, y], p)
    >>> sorted(len(curve.points(Fraction(4), 53)) for curve in curves)
    [1, 2]
    """
    poles = {f for equation in equations for f in _irreducible(equation.denominator)}
    numerators = tuple(f.numerator for f in equations)
    start = _Case(numerators, tuple(unknowns), frozenset(poles), frozenset(nonnegative))
    curves, surfaces = [], False
    for case in _finished(_with_totals(start, equations)):
        if len(case.unknowns) > len(case.equations):
            surfaces = True
            continue
        known: dict[Symbol, RationalFunction] = {}
        for x, value in reversed(case.solved):
            known[x] = value.subs(known)
        u = case.unknowns[0] if case.unknowns else Dummy("u")
        polynomial = case.equations[0] if case.equations else rational(u)
        coordinates = {x: known.get(x, rational(x)) for x in unknowns}
        curves.append(Curve(u, parameter, polynomial, coordinates))
    return curves, surfaces


def _with_totals(case: _Case, equations: Sequence[RationalFunction]) -> _Case:
    """Make each sum of unknowns that is a denominator an unknown in place of one of its terms.

    Incidence such as S I / (S + E + I) then leaves the equations linear in most unknowns.
    """
    for pole in {f: None for equation in equations for f in _irreducible(equation.denominator)}:
        for x, value in case.solved:
            pole = pole.subs({x: value})
        inside = [x for x in case.unknowns if pole.degree(x)]
        if len(inside) < 2 or not all(pole.diff(x).is_constant for x in inside):
            continue
        total = Dummy("total")
        signed = case.signed.issuperset(pole.variables) and all(c > 0 for _, c in pole.terms())
        x = inside[0]
        case = (
            case.substituted(x, rational(x) + (rational(total) - pole) / pole.diff(x), total)
            or case
        )
        if signed:
            case = replace(case, signed=case.signed | {total})
    return case


def _finished(case: _Case | None) -> Iterator[_Case]:
    """Cases with no equation left, or with one irreducible equation."""
    if case is None:
        return
    deadline.check()
    if case.depth > _MAX_DEPTH:
        raise TooLargeError("an elimination that does not end")
    products = [case.zeros(f) for f in case.equations if not f.is_zero]
    if not all(products):
        return
    single = list(dict.fromkeys(factors[0] for factors in products if len(factors) == 1))
    several = [factors for factors in products if set(factors).isdisjoint(single)]
    if several:
        factors, *others = sorted(several, key=len)
        rest = [*single, *(prod(other, start=ONE) for other in others)]
        for i, factor in enumerate(factors):
            yield from _finished(case.given([factor, *rest], factors[:i], case.target))
    elif not single:
        yield replace(case, equations=())
    elif len(single) == 1 and not any(single[0].degree(x) == 1 for x in case.unknowns):
        yield replace(case, equations=tuple(single))
    else:
        for smaller in _eliminated(replace(case, equations=tuple(single))):
            yield from _finished(smaller)


def _eliminated(case: _Case) -> Iterator[_Case | None]:
    """Simpler cases that cover this one: by a substitution if possible, else by a division."""
    holding = {x: [f for f in case.equations if f.degree(x)] for x in case.unknowns}
    held = [[x for x in case.unknowns if f.degree(x)] for f in case.equations]
    if any(held.count([x]) > 1 for x in case.unknowns):
        return  # Distinct irreducible polynomials in one unknown share no curve.
    linear = [(x, f) for x in case.unknowns for f in holding[x] if f.degree(x) == 1]
    shared = [(x, f) for x in case.unknowns for f in holding[x] if len(holding[x]) > 1]
    if not linear and (not shared or (case.target and len(holding[case.target]) < 2)):
        # No unknown tells the solutions apart, but a combination of two does.
        x, y = [x for x in case.unknowns if holding[x]][:2]
        mixed, weight = Dummy("u"), case.depth + 2
        yield case.given(case.equations).substituted(x, rational(mixed - weight * y), mixed)
        return

    def cost(pair: tuple[Symbol, RationalFunction]) -> tuple[int, ...]:
        x, f = pair
        leading = f.coefficients(x)[-1]
        growth = len(f) * len(leading) * sum(g.degree(x) for g in holding[x] if g is not f)
        return f.degree(x), bool(case.zeros(leading)), growth

    x, pivot = min(linear or [p for p in shared if case.target in (None, p[0])], key=cost)
    rest = [f for f in case.equations if f is not pivot]
    leading = pivot.coefficients(x)[-1]
    tail = pivot - leading * rational(x) ** pivot.degree(x)
    if linear:
        yield case.given(rest, _irreducible(leading)).substituted(x, -tail / leading)
    else:
        remainders = [pseudo_remainder(f, pivot, x) for f in rest]
        yield case.given([pivot, *remainders], _irreducible(leading), x)
    if case.zeros(leading):
        yield case.given([leading, tail, *rest])
