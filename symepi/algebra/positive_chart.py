"""Coordinates on a domain in which its bounds hold by construction: 0 < p < 1 is p = 1/(1 + s).

Every new variable is positive, or nonnegative, so that a sign shows in the coefficients.
"""

from collections.abc import Mapping, Sequence

import sympy
from sympy import Dummy, Expr

from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.signs import (
    ANY,
    NEGATIVE,
    NONNEGATIVE,
    NULL,
    POSITIVE,
    Signs,
    SignsOf,
    above_zero,
    plain_sign,
)
from symepi.derivation import Comparison


class PositiveChart:
    """`plain` are the signs of names, and `bounds` the other inequalities among the `assumptions`.

    `sign_of` gives that of any formula on the domain.
    """

    def __init__(
        self,
        plain: Mapping[Expr, Signs],
        bounds: Sequence[Comparison],
        assumptions: Sequence[Comparison],
        sign_of: SignsOf,
    ) -> None:
        self._plain, self._assumptions, self._sign_of = plain, assumptions, sign_of
        self._signs, self._pending = dict(plain), list(bounds)
        self._chart: dict[Expr, RationalFunction] = {}
        self._closed: set[Expr] = set()  # variables whose chart misses an end of their range
        self._known: list[tuple[RationalFunction, Signs]] = []

    def sign(self, p: RationalFunction) -> Signs:
        """That of a polynomial."""
        direct = plain_sign(p, self._plain)
        if len(direct) == 1:
            return direct
        while self._pending:
            self._absorb()
        image = self._image(p)
        found = plain_sign(image.numerator, self._signs)
        found *= plain_sign(image.denominator, self._signs)
        if self._closed.intersection(p.variables):
            found |= NULL
        for known, signs in self._known if not found.strict else ():
            if (ratio := p / known).is_constant:
                return signs * (POSITIVE if ratio.as_fraction() > 0 else NEGATIVE)
        return direct if found == ANY else found

    def _image(self, p: RationalFunction) -> RationalFunction:
        for atom in p.variables:
            if not atom.is_Symbol and atom not in self._chart:
                self._chart[atom] = self._atom_chart(atom)
        return p.subs({x: self._chart[x] for x in p.variables if x in self._chart})

    def _fresh(self, strict: bool | None) -> RationalFunction:
        symbol = Dummy("s")
        if strict is not None:
            self._signs[symbol] = above_zero(strict)
        return rational(symbol)

    def _atom_chart(self, atom: Expr) -> RationalFunction:
        if isinstance(atom, sympy.exp):
            inner = self._sign_of(atom.args[0])
            if inner.direction in (1, -1):
                return (1 + self._fresh(inner.strict)) ** inner.direction
            return self._fresh(True)
        if atom.is_Pow:
            base = self._sign_of(atom.base)
            if not base.strict and atom.base.is_Add:  # a square in it may not survive expansion
                terms = [self._sign_of(term) for term in atom.base.args]
                if sum(terms, NULL) == POSITIVE:
                    base = POSITIVE
            is_root = atom.exp.is_Rational and atom.exp.q % 2 == 0
            return self._fresh(base.strict if base.direction == 1 else False if is_root else None)
        if isinstance(atom, sympy.Max | sympy.Min):
            signs = [self._sign_of(argument) for argument in atom.args]
            some = any if isinstance(atom, sympy.Max) else all
            if some(s <= NONNEGATIVE for s in signs):
                return self._fresh(some(s == POSITIVE for s in signs))
        if isinstance(atom, sympy.Piecewise) and not atom.has(sympy.nan, sympy.zoo):
            signs = [self._sign_of(case.expr) for case in atom.args]
            if all(s <= NONNEGATIVE for s in signs):
                return self._fresh(all(s == POSITIVE for s in signs))
        if isinstance(atom, sympy.Subs | sympy.Derivative):
            from symepi.algebra.partial_derivatives import assumed_sign

            if (assumed := assumed_sign(atom, self._assumptions, self._sign_of)).direction:
                return self._fresh(assumed.strict) * assumed.direction
        if isinstance(atom, sympy.log) and (above := self._sign_of(atom.args[0] - 1)).direction:
            return self._fresh(above.strict) * above.direction
        return self._fresh(True if atom.is_NumberSymbol else None)

    def _absorb(self) -> None:
        """Turn one comparison into a change of variable. Bounds on one name go first."""
        c = min(self._pending, key=lambda c: len(c.free_symbols))
        self._pending.remove(c)
        excess = rational(c.excess)
        if excess.is_zero:
            return
        g = self._image(excess)
        below = plain_sign(g.denominator, self._signs)
        if below.direction == 1:
            if excess.den.is_constant() or self.sign(excess.denominator).direction == 1:
                self._known.append((excess.numerator, above_zero(c.strict)))
            names = g.numerator.variables
            meets_an_end = not self._closed.isdisjoint(excess.variables)
            if meets_an_end and not c.strict:
                # The charts miss an end of a range, and a slope may vanish there unseen.
                names = tuple(x for x in names if self._has_strict_slope(excess, x))
            options = (self._solved(g.numerator, x, c.strict) for x in names)
            if usable := sorted(filter(None, options), key=lambda option: option[0]):
                _, x, value, is_closed = usable[0]
                touched = {x} | {k for k, v in self._chart.items() if x in v.variables}
                if is_closed or meets_an_end or x in self._closed:
                    self._closed |= touched
                self._chart = {k: v.subs({x: value}) for k, v in self._chart.items()}
                self._chart.setdefault(x, value)
            elif excess.den.is_constant():
                self._absorb_shares(excess, c.strict)

    def _has_strict_slope(self, excess: RationalFunction, x: Expr) -> bool:
        if x in self._chart or excess.degree(x) != 1 or not excess.den.is_constant():
            return False
        return plain_sign(excess.coefficients(x)[1], self._plain).strict

    def _absorb_shares(self, excess: RationalFunction, strict: bool) -> None:
        """Shares with a bound on their sum, as in p + q < 1: each is a part of the whole."""
        names = excess.variables
        is_free = all(x in self._signs and x not in self._chart for x in names)
        if not is_free or any(x in v.variables for x in names for v in self._chart.values()):
            return
        whole, slopes = excess.subs(dict.fromkeys(names, 0)), [-excess.diff(x) for x in names]
        is_simplex = all(f.is_constant and f.as_fraction() > 0 for f in (whole, *slopes))
        if is_simplex and (strict or any(self._signs[x].strict for x in names)):
            parts = [self._fresh(self._signs[x].strict) for x in names]
            total = sum(parts, self._fresh(strict))
            for x, part, slope in zip(names, parts, slopes, strict=True):
                self._chart[x] = whole / slope * part / total

    def _solved(
        self, g: RationalFunction, x: Expr, strict: bool
    ) -> tuple[int, Expr, RationalFunction, bool] | None:
        """A rank, and the value of x that makes g positive by construction."""
        if g.degree(x) != 1:
            return None
        constant, slope = g.coefficients(x)
        direction = plain_sign(slope, self._signs)
        if not direction.strict:
            return None
        bound = -constant / slope
        if x not in self._signs:
            return 0, x, bound + self._fresh(strict) * slope, False
        at_bound = plain_sign(constant, self._signs) * direction * NEGATIVE
        if direction == POSITIVE and at_bound <= NONNEGATIVE:
            return 1, x, bound + self._fresh(strict), False
        if direction == NEGATIVE and at_bound == POSITIVE:
            if self._signs[x].strict:
                return 2, x, bound / (1 + self._fresh(strict)), False
            share = self._fresh(False)
            return 3, x, bound * share / (1 + share), not strict
        return None
