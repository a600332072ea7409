"""The sensitivity of a formula with sums and products to any member of a family."""

from collections.abc import Iterator
from dataclasses import dataclass

from sympy import Add, Expr, Indexed, Mul, Product, S, Sum, Symbol

from symepi.algebra.sums import OutOfScope, as_member, family_name, leaves, offset, parts, put
from symepi.model.general.derivatives import Names, abbreviated, logarithmic_derivative


@dataclass(frozen=True)
class Piece:
    """A formula in the index j, for j from `first` to `last`."""

    first: Expr
    last: Expr
    formula: Expr


@dataclass(frozen=True)
class _Member:
    """Derivatives in the member j of a family, as pieces that add up."""

    family: str
    j: Symbol
    names: Names

    def own(self, expr: Expr) -> list[Expr]:
        found = (m for m in leaves(expr) if family_name(m) == self.family)
        return list(dict.fromkeys(found))

    def relative(self, expr: Expr) -> Iterator[Piece]:
        """Of the logarithm."""
        if not self.own(expr):
            return
        if expr.is_Mul:
            yield from (piece for factor in expr.args for piece in self.relative(factor))
        elif expr.is_Pow:
            yield from _times(self.relative(expr.base), expr.exp)
        elif isinstance(expr, Product):
            body, index, first, last = parts(expr)
            for shift, slope in self._running(body, index):
                yield Piece(first + shift, last + shift, slope)
        elif isinstance(expr, Sum):
            yield from _times(self._of_sum(expr), 1 / abbreviated(expr, self.names))
        elif expr.is_Add and expr.has(Sum, Product):
            for term in expr.args:
                share = abbreviated(term, self.names) / abbreviated(expr, self.names)
                yield from _times(self.relative(term), share)
        elif expr.has(Sum, Product):
            raise OutOfScope("derivative")
        else:
            for m in self.own(expr):
                place = as_member(m)[1]  # type: ignore[index]
                yield Piece(place, place, logarithmic_derivative(expr, m, {}))

    def _running(self, body: Expr, index: Symbol) -> Iterator[tuple[int, Expr]]:
        """For each member in a plain formula, its shift, and the slope where it is member j."""
        for m in self.own(body):
            name, shift = offset(as_member(m)[1])  # type: ignore[index]
            if name != index or body.has(Sum, Product):
                raise OutOfScope("derivative")
            yield shift, put(logarithmic_derivative(body, m, {}), {index: self.j - shift})

    def _of_sum(self, expr: Sum) -> Iterator[Piece]:
        body, index, first, last = parts(expr)
        term, j = self.names.get(body, body), self.j
        for factor in Mul.make_args(body):
            base, power = factor.as_base_exp()
            if not isinstance(base, Product):
                for shift, slope in self._running(factor, index):
                    yield Piece(first + shift, last + shift, put(term, {index: j - shift}) * slope)
                continue
            inner, running, low, high = parts(base)
            name, reach = offset(high)
            if name != index or not low.is_Integer:
                raise OutOfScope("derivative")
            for shift, slope in self._running(inner, running):
                # Member j stands in the terms from the one whose product first reaches it.
                start = j - shift - reach
                turn = S(max(first + shift + reach, low + shift))
                later = power * slope * Sum(term, (index, start, last))
                yield Piece(turn, last + shift + reach + 1, later)
                if turn > low + shift:
                    whole = power * slope * Sum(term, (index, first, last))
                    yield Piece(low + shift, turn - 1, whole)


def _times(pieces: Iterator[Piece], factor: Expr) -> Iterator[Piece]:
    return (Piece(p.first, p.last, p.formula * factor) for p in pieces)


def member_sensitivity(
    formula: Expr, member: Indexed, first: int, last: Expr, names: Names
) -> list[Piece]:
    """The index of each member from `first` to `last`: one formula for most, and one for each
    member at an end that differs. The bound must be large enough to keep the ends apart."""
    j, bound = member.indices[0], offset(last)[0]
    pieces = list(_Member(member.base.name, j, names).relative(formula))
    large = {bound: 1000}
    edges = {e for p in pieces for e in (p.first, p.last + 1)} | {S(first), last + 1}
    if any(e.free_symbols - {bound} for e in edges):
        raise OutOfScope("derivative")
    inside = (e for e in edges if first <= e.subs(large) <= (last + 1).subs(large))
    starts = sorted(inside, key=lambda e: e.subs(large))
    found = []
    for start, end in zip(starts, starts[1:], strict=False):
        at = start.subs(large)
        own = (p.formula for p in pieces if p.first.subs(large) <= at <= p.last.subs(large))
        value = Add(*[member * term for term in own])
        found.append(Piece(start, end - 1, put(value, {j: start}) if end - start == 1 else value))
    return found
