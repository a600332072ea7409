"""Signs that can be read from coefficients, once simple bounds are mapped to positive variables.

This is the cheap, deterministic test that the meaning of a model may rest on. It is sound but
gives up early; `symepi.prover.signs` searches for proofs.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from enum import Enum

import sympy
from sympy import Dummy, Expr
from sympy.core.function import AppliedUndef

from symepi.algebra.rational import RationalFunction, rational
from symepi.derivation import Comparison


class Sign(Enum):
    """A direction, and whether zero is excluded."""

    POSITIVE = (1, True)
    NONNEGATIVE = (1, False)
    ZERO = (0, False)
    NONPOSITIVE = (-1, False)
    NEGATIVE = (-1, True)
    UNKNOWN = (None, False)

    def __init__(self, direction: int | None, strict: bool) -> None:
        self.direction, self.strict = direction, strict

    @classmethod
    def of(cls, direction: int | None, strict: bool) -> "Sign":
        return _SIGNS[direction, strict]

    def __mul__(self, other: "Sign") -> "Sign":
        if Sign.ZERO in (self, other):
            return Sign.ZERO
        if self.direction is None or other.direction is None:
            return Sign.UNKNOWN
        return Sign.of(self.direction * other.direction, self.strict and other.strict)

    @property
    def text(self) -> str:
        """One of + - 0 where the sign is fixed, and ? otherwise."""
        return {Sign.POSITIVE: "+", Sign.NEGATIVE: "-", Sign.ZERO: "0"}.get(self, "?")

    @property
    def weakened(self) -> "Sign":
        return Sign.of(self.direction, False)


_SIGNS: dict[tuple[int | None, bool], Sign] = {sign.value: sign for sign in Sign}


class Domain:
    """The points that meet some comparisons. Those that it cannot use are ignored.

    >>> p, v = sympy.symbols("p v")
    >>> zero, one = sympy.S.Zero, sympy.S.One
    >>> bounds = [Comparison(p, ">", zero), Comparison(v, ">", zero), Comparison(p, "<", one)]
    >>> Domain(bounds).sign(v - p * v).name
    'POSITIVE'
    """

    def __init__(self, comparisons: Iterable[Comparison]) -> None:
        self.comparisons = tuple(comparisons)
        self._strict: dict[Expr, bool] = {}  # the variables of the chart: > 0, or only >= 0
        self._chart: dict[Expr, RationalFunction] = {}
        self._closed: set[Expr] = set()  # variables whose chart misses an end of their range
        self._pending: list[Comparison] = []
        self._known: list[tuple[RationalFunction, bool]] = []
        for c in self.comparisons:
            if c.op in (">", ">=") and c.left.is_Symbol and c.right == 0:
                self._strict[c.left] = c.strict or self._strict.get(c.left, False)
            elif c.op in ("<", "<=", ">", ">=") and not (c.right == 0 and c.left.is_Derivative):
                self._pending.append(c)
        self._plain = dict(self._strict)
        self._names: Mapping[Expr, Expr] = {}

    def with_(self, *comparisons: Comparison) -> "Domain":
        narrower = Domain((*self.comparisons, *comparisons))
        narrower._names = self._names
        return narrower

    def naming(self, names: Mapping[Expr, Expr]) -> "Domain":
        """The same domain, in which these names stand for formulas."""
        named = self.with_()
        named._names = names
        return named

    def sign(self, function: RationalFunction | Expr) -> Sign:
        """The sign on the whole domain, wherever the function is defined."""
        f = rational(function).subs(self._names) if self._names else rational(function)
        found = self._of_polynomial(f.numerator) * _nonzero(self._of_polynomial(f.denominator))
        if found.strict or found is Sign.ZERO:
            return found
        number, factors = f.factors()
        by_factors = Sign.POSITIVE if number > 0 else Sign.NEGATIVE
        for factor, power in factors:
            part = self._of_polynomial(factor)
            if power % 2 == 0:
                part = Sign.POSITIVE if part.strict else Sign.NONNEGATIVE
            by_factors *= part if power > 0 else _nonzero(part)
        return found if by_factors is Sign.UNKNOWN else by_factors

    def is_positive(self, expr: Expr) -> bool:
        return self._plain.get(expr) or self.sign(expr) is Sign.POSITIVE

    def holds(self, comparison: Comparison) -> bool:
        """Whether an inequality is seen to hold everywhere."""
        found = self.sign(comparison.excess)
        return found is Sign.POSITIVE if comparison.strict else found.direction in (0, 1)

    def _of_polynomial(self, p: RationalFunction) -> Sign:
        direct = _coefficient_sign(p, self._plain)
        if direct.strict or direct is Sign.ZERO:
            return direct
        while self._pending:
            self._absorb()
        image = self._image(p)
        found = _coefficient_sign(image.numerator, self._strict)
        found *= _coefficient_sign(image.denominator, self._strict)
        if self._closed.intersection(p.variables):
            found = found.weakened
        for known, strict in self._known if not found.strict else ():
            if (ratio := p / known).is_constant:
                return Sign.of(1 if ratio.as_fraction() > 0 else -1, strict)
        return direct if found is Sign.UNKNOWN else found

    def _image(self, p: RationalFunction) -> RationalFunction:
        for atom in p.variables:
            if not atom.is_Symbol and atom not in self._chart:
                self._chart[atom] = self._atom_chart(atom)
        return p.subs({x: self._chart[x] for x in p.variables if x in self._chart})

    def _fresh(self, strict: bool | None) -> RationalFunction:
        symbol = Dummy("s")
        if strict is not None:
            self._strict[symbol] = strict
        return rational(symbol)

    def _atom_chart(self, atom: Expr) -> RationalFunction:
        if isinstance(atom, sympy.exp):
            inner = self.sign(atom.args[0])
            if inner.direction in (1, -1):
                return (1 + self._fresh(inner.strict)) ** inner.direction
            return self._fresh(True)
        if atom.is_Pow:
            base = self.sign(atom.base)
            if not base.strict and atom.base.is_Add:  # a square in it may not survive expansion
                terms = [self.sign(term) for term in atom.base.args]
                if Sign.POSITIVE in terms and all(term.direction in (0, 1) for term in terms):
                    base = Sign.POSITIVE
            is_root = atom.exp.is_Rational and atom.exp.q % 2 == 0
            return self._fresh(base.strict if base.direction == 1 else False if is_root else None)
        if isinstance(atom, sympy.Max | sympy.Min):
            signs = [self.sign(argument) for argument in atom.args]
            some = any if isinstance(atom, sympy.Max) else all
            if some(s.direction in (0, 1) for s in signs):
                return self._fresh(some(s is Sign.POSITIVE for s in signs))
        if isinstance(atom, sympy.Piecewise) and not atom.has(sympy.nan, sympy.zoo):
            signs = [self.sign(case.expr) for case in atom.args]
            if all(s.direction in (0, 1) for s in signs):
                return self._fresh(all(s is Sign.POSITIVE for s in signs))
        if isinstance(atom, sympy.Subs | sympy.Derivative):
            # An assumption on a partial derivative in free arguments holds at every point.
            for c in self.comparisons:
                is_same = _is_general(c.left) and _partial(c.left) == _partial(atom)
                if (is_same or c.left == atom) and c.right == 0 and c.op[0] in "<>":
                    strict = c.strict and not self._may_be_flat(atom)
                    return self._fresh(strict) * (1 if c.op[0] == ">" else -1)
        if isinstance(atom, sympy.log) and (above := self.sign(atom.args[0] - 1)).direction:
            return self._fresh(above.strict) * above.direction
        return self._fresh(True if atom.is_NumberSymbol else None)

    def _may_be_flat(self, atom: Expr) -> bool:
        """Whether an equation may fix this derivative there, so that a strict assumption gives way.

        `f(S, 0) == 0` fixes the derivatives in S on that face, and not those in the other argument.
        """
        function, orders = _partial(atom)
        equations = (c.left - c.right for c in self.comparisons if c.op == "==")
        for fixed in (term for e in equations for term in _values_of(function, e)):
            pinned = {i: a for i, a in enumerate(_place(fixed)) if not a.is_Symbol}
            further = Counter(orders) - Counter(_partial(fixed)[1])
            is_reached = not Counter(_partial(fixed)[1]) - Counter(orders)
            gaps = (_place(atom)[i] - a for i, a in pinned.items())
            is_along = is_reached and pinned.keys().isdisjoint(further)
            if is_along and not any(self.sign(gap).strict for gap in gaps):
                return True
        return False

    def _absorb(self) -> None:
        """Turn one comparison into a change of variable. Bounds on one name go first."""
        c = min(self._pending, key=lambda c: len(c.free_symbols))
        self._pending.remove(c)
        excess = rational(c.excess)
        if excess.is_zero:
            return
        g = self._image(excess)
        below = _coefficient_sign(g.denominator, self._strict)
        if below.direction == 1:
            if excess.den.is_constant() or self._of_polynomial(excess.denominator).direction == 1:
                self._known.append((excess.numerator, c.strict))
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
        return _coefficient_sign(excess.coefficients(x)[1], self._plain).strict

    def _absorb_shares(self, excess: RationalFunction, strict: bool) -> None:
        """Shares with a bound on their sum, as in p + q < 1: each is a part of the whole."""
        names = excess.variables
        is_free = all(x in self._strict and x not in self._chart for x in names)
        if not is_free or any(x in v.variables for x in names for v in self._chart.values()):
            return
        whole, slopes = excess.subs(dict.fromkeys(names, 0)), [-excess.diff(x) for x in names]
        is_simplex = all(f.is_constant and f.as_fraction() > 0 for f in (whole, *slopes))
        if is_simplex and (strict or any(self._strict[x] for x in names)):
            parts = [self._fresh(self._strict[x]) for x in names]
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
        direction = _coefficient_sign(slope, self._strict)
        if not direction.strict:
            return None
        bound = -constant / slope
        if x not in self._strict:
            return 0, x, bound + self._fresh(strict) * slope, False
        at_bound = _coefficient_sign(constant, self._strict) * direction * Sign.NEGATIVE
        if direction is Sign.POSITIVE and at_bound.direction in (0, 1):
            return 1, x, bound + self._fresh(strict), False
        if direction is Sign.NEGATIVE and at_bound is Sign.POSITIVE:
            if self._strict[x]:
                return 2, x, bound / (1 + self._fresh(strict)), False
            share = self._fresh(False)
            return 3, x, bound * share / (1 + share), not strict
        return None


def _partial(expr: Expr) -> tuple[object, tuple[int, ...]]:
    """Which derivative of which function an expression is, wherever it is taken."""
    inner = expr.expr if isinstance(expr, sympy.Subs) else expr
    if isinstance(inner, AppliedUndef):
        return inner.func, ()
    if not isinstance(inner, sympy.Derivative) or not set(inner.variables) <= set(inner.expr.args):
        return expr, ()
    return inner.expr.func, tuple(sorted(map(inner.expr.args.index, inner.variables)))


def _place(expr: Expr) -> tuple[Expr, ...]:
    """The arguments at which a function, or a derivative of it, is taken."""
    if isinstance(expr, sympy.Subs):
        rule = dict(zip(expr.variables, expr.point, strict=True))
        return tuple(a.xreplace(rule) for a in _place(expr.expr))
    return expr.expr.args if isinstance(expr, sympy.Derivative) else expr.args


def _is_general(expr: Expr) -> bool:
    """Whether this is a derivative whose arguments are different plain names."""
    if not isinstance(expr, sympy.Derivative):
        return False
    return len({a for a in _place(expr) if a.is_Symbol}) == len(_place(expr))


def _values_of(function: object, expr: Expr) -> list[Expr]:
    """The values of a function, and of its derivatives, that a formula holds."""
    if _partial(expr)[0] == function:
        return [expr]
    return [term for argument in expr.args for term in _values_of(function, argument)]


def _nonzero(sign: Sign) -> Sign:
    return Sign.of(sign.direction, True) if sign.direction else Sign.UNKNOWN


def _coefficient_sign(p: RationalFunction, strict: dict[Expr, bool]) -> Sign:
    if p.is_zero:
        return Sign.ZERO
    directions = {c > 0 for c in p.num.coeffs()}
    if len(directions) > 1 or any(x not in strict for x in p.variables):
        return Sign.UNKNOWN
    weak = {i: 0 for i, x in enumerate(p.generators) if not strict.get(x, True)}
    return Sign.of(1 if True in directions else -1, not weak or not p.num.subs(weak).is_zero())
