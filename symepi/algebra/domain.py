"""Signs that can be read from coefficients, once simple bounds are mapped to positive variables.

This is the cheap, deterministic test that the meaning of a model may rest on. It is sound but
gives up early; `symepi.prover.signs` searches for proofs.
"""

from collections.abc import Callable, Iterable, Mapping

from sympy import Expr

from symepi.algebra.rational import RationalFunction, is_undefined, rational
from symepi.algebra.signs import ANY, NEGATIVE, NULL, POSITIVE, Signs, above_zero, plain_sign
from symepi.derivation import Comparison


class Domain:
    """The points that meet some comparisons. Those that it cannot use are ignored.

    >>> from sympy import S
    >>> from sympy.abc import p, v
    >>> bounds = [Comparison(p, ">", S(0)), Comparison(v, ">", S(0)), Comparison(p, "<", S(1))]
    >>> Domain(bounds).sign(v - p * v).text
    '+'
    """

    def __init__(self, comparisons: Iterable[Comparison]) -> None:
        self.comparisons = tuple(comparisons)
        self._signs: dict[Expr, Signs] = {}  # of the names that are > 0, or only >= 0
        self._bounds: list[Comparison] = []
        for c in self.comparisons:
            if c.op in (">", ">=") and c.left.is_Symbol and c.right == 0:
                self._signs[c.left] = above_zero(c.strict) & self._signs.get(c.left, ANY)
            elif c.op in ("<", "<=", ">", ">=") and not (c.right == 0 and c.left.is_Derivative):
                self._bounds.append(c)
        self._names: Mapping[Expr, Expr] = {}
        self._in_chart: Callable[[RationalFunction], Signs] | None = None

    def with_(self, *comparisons: Comparison) -> "Domain":
        narrower = Domain((*self.comparisons, *comparisons))
        narrower._names = self._names
        return narrower

    def naming(self, names: Mapping[Expr, Expr]) -> "Domain":
        """The same domain, in which these names stand for formulas."""
        named = self.with_()
        named._names = names
        return named

    def sign(self, function: RationalFunction | Expr) -> Signs:
        """The signs on the whole domain, wherever the function is defined."""
        try:
            f = rational(function)
        except ZeroDivisionError:
            return ANY
        if any(atom.args and is_undefined(atom) for atom in f.variables):
            return ANY
        f = f.subs(self._names) if self._names else f
        found = self._of_polynomial(f.numerator) * _nonzero(self._of_polynomial(f.denominator))
        if found.strict or found == NULL:
            return found
        number, factors = f.factors()
        by_factors = POSITIVE if number > 0 else NEGATIVE
        for factor, power in factors:
            part = self._of_polynomial(factor)
            if power % 2 == 0:
                part = above_zero(part.strict)
            by_factors *= part if power > 0 else _nonzero(part)
        return found if by_factors == ANY else by_factors

    def is_positive(self, expr: Expr) -> bool:
        return self._signs.get(expr) == POSITIVE or self.sign(expr) == POSITIVE

    def holds(self, comparison: Comparison) -> bool:
        """Whether an inequality is seen to hold everywhere."""
        return self.sign(comparison.excess) <= above_zero(comparison.strict)

    def _of_polynomial(self, p: RationalFunction) -> Signs:
        if not self._bounds and all(x.is_Symbol for x in p.variables):
            return plain_sign(p, self._signs)
        if self._in_chart is None:
            from symepi.algebra.positive_chart import PositiveChart

            chart = PositiveChart(self._signs, self._bounds, self.comparisons, self.sign)
            self._in_chart = chart.sign
        return self._in_chart(p)


def _nonzero(signs: Signs) -> Signs:
    return signs - NULL if signs.direction else ANY
