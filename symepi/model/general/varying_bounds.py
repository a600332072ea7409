"""Assumptions whose numbers change with the size, as in `d[i] >= 1 - i/7`.

A bound of its own replaces a name's default sign, so a small model may show a sign that a large
one lacks.
"""

from collections.abc import Mapping

from sympy import Add, Dummy, Expr, Indexed, Product, S, Sum, Symbol

from symepi.algebra.domain import Domain
from symepi.algebra.sums import leaves, parts
from symepi.derivation import Comparison
from symepi.model.general.linear_forms import Spans


class VaryingBound:
    """A comparison, with one term for each sum or product, and one name for each member.

    Every size from `least` to `sizes` is looked at by itself, if there is only one bound.
    """

    def __init__(
        self, c: Comparison, spans: Spans, least: Mapping[Symbol, int], sizes: Mapping[Symbol, int]
    ) -> None:
        self._spans = dict(spans)
        self._least, self._seen = least, sizes if len(sizes) == 1 else least
        self._counts: list[Symbol] = []
        self._members: dict[Expr, Expr] = {}
        left, right = self._flat(c.left), self._flat(c.right)
        self._low, self._high = (left, right) if c.op[0] == "<" else (right, left)
        self._indices = {*least, *self._spans, *self._counts}
        self._names = (left.free_symbols | right.free_symbols) - self._indices
        self._op = c.op
        self.varies = any(side.has(*self._indices) for side in (left, right))

    def _flat(self, expr: Expr) -> Expr:
        if isinstance(expr, Indexed):
            return self._members.setdefault(expr, Dummy())
        if not isinstance(expr, Sum | Product):
            return expr.func(*map(self._flat, expr.args)) if expr.args else expr
        body, index, first, last = parts(expr)
        self._spans[index] = first, last
        self._counts.append(count := Dummy())
        # A term without a member of its own adds up, or multiplies up, as the range grows.
        flat = []
        for term in Add.make_args(body.expand()) if isinstance(expr, Sum) else [body]:
            own = self._flat(term)
            is_apart = any(m.has(index) for m in term.atoms(Indexed))
            flat.append(own if is_apart else own * count if isinstance(expr, Sum) else own**count)
        return Add(*flat)

    def _direction(self, coefficient: Expr) -> int | None:
        """Its strict sign, at all sizes and places that the samples do not show."""
        is_alone = len(coefficient.free_symbols) == 1
        lowest: dict[Symbol, Expr] = dict.fromkeys(self._counts, S.One)
        lowest |= {k: S(n) for k, n in (self._seen if is_alone else self._least).items()}
        for index, (first, _) in self._spans.items():
            start = first.xreplace(lowest)
            if start.is_Integer:
                lowest[index] = max(start, S(2)) if is_alone else start
        steps = {x: Dummy() for x in lowest}
        domain = Domain([Comparison(step, ">=", S.Zero) for step in steps.values()])
        sign = domain.sign(coefficient.xreplace({x: n + steps[x] for x, n in lowest.items()}))
        return sign.direction if sign.strict else None

    def _lasting(self, expr: Expr) -> dict[Expr, int]:
        """The terms that never vanish, each with the sign of its coefficient."""
        terms: dict[Expr, Expr] = {}
        for term in Add.make_args(expr.expand()):
            coefficient, rest = term.as_independent(*self._names, as_Add=False)
            terms[rest] = terms.get(rest, S.Zero) + coefficient
        # With an index in a power, a term may meet another at one size.
        apart = (t for t in terms if len(terms) <= 2 or not t.has(*self._indices))
        return {t: sign for t in apart if (sign := self._direction(terms[t]))}

    @property
    def doubtful(self) -> set[Expr]:
        """The names that it may, at some size, allow to be zero or negative."""
        excess = self._lasting(self._high - self._low)
        # Between terms of opposite signs, a bound on one name is positive.
        if self._op == "!=" or {*excess.values()} == {1, -1}:
            return set()
        sides = [excess] if -1 in excess.values() else [excess, self._lasting(self._high)]
        held = [{x for term in side for x in leaves(term)} & self._names for side in sides]
        back = {name: member for member, name in self._members.items()}
        return {back.get(x, x) for x in self._names if any(names <= {x} for names in held)}
