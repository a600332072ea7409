"""Unspecified functions: their partial derivatives as terms, and what is assumed of them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from sympy import AccumBounds, Add, Derivative, Expr, Function, S, Subs, Symbol
from sympy.core.function import AppliedUndef
from sympy.core.symbol import Str

from symepi.algebra.sums import OutOfScope
from symepi.derivation import Comparison

Signatures = Mapping[str, tuple[Expr, ...]]


class Partial(Function):
    """A partial derivative of an unspecified function at some arguments; of order 0, its value.

    Unlike `sympy.Derivative` it counts by position, so any point can be put into it.
    """

    @staticmethod
    def of(name: str, orders: Sequence[int], arguments: Sequence[Expr]) -> "Partial":
        return Partial(Str(name), Str(",".join(map(str, orders))), *arguments)

    @property
    def name(self) -> str:
        return self.args[0].name

    @property
    def orders(self) -> tuple[int, ...]:
        return tuple(map(int, self.args[1].name.split(",")))

    @property
    def arguments(self) -> tuple[Expr, ...]:
        return self.args[2:]

    def _eval_derivative(self, x: Symbol) -> Expr:
        terms = []
        for j, argument in enumerate(self.arguments):
            orders = [n + (i == j) for i, n in enumerate(self.orders)]
            terms.append(argument.diff(x) * Partial.of(self.name, orders, self.arguments))
        return Add(*terms)

    def applied(self, variables: Sequence[Expr], body: Expr) -> Expr:
        """The same derivative of a given function."""
        for x, order in zip(variables, self.orders, strict=True):
            body = body.diff(x, order)
        return body.xreplace(dict(zip(variables, self.arguments, strict=True)))


def with_partials(expr: Expr, signatures: Signatures) -> Expr:
    """The same formula with each unspecified function and derivative as a `Partial`."""
    if not expr.has(AppliedUndef):
        return expr
    if isinstance(expr, Subs):
        rule = dict(zip(expr.variables, expr.point, strict=True))
        return with_partials(with_partials(expr.expr, signatures).xreplace(rule), signatures)
    if isinstance(expr, Derivative):
        inner = with_partials(expr.expr, signatures)
        return inner.diff(*expr.variables) if inner.has(Partial) else expr
    arguments = [with_partials(a, signatures) for a in expr.args]
    if isinstance(expr, AppliedUndef) and expr.name in signatures:
        return Partial.of(expr.name, [0] * len(arguments), arguments)
    return expr.func(*arguments)


def for_print(expr: Expr, signatures: Signatures, places: Mapping[Partial, str]) -> Expr:
    """With each `Partial` as people write it. `places` names the point of some derivatives."""

    def printed(partial: Partial) -> Expr:
        variables = signatures[partial.name]
        counts = [(x, n) for x, n in zip(variables, partial.orders, strict=True) if n]
        if not counts:
            return Function(partial.name)(*partial.arguments)
        derivative = Derivative(Function(partial.name)(*variables), *counts)
        if partial.arguments == variables:
            return derivative
        if partial in places and len(variables) > 1:
            return Function(places[partial])(derivative)
        return Subs(derivative, variables, partial.arguments)

    return expr.replace(lambda e: isinstance(e, Partial), printed)


def specialised(expr: Expr, bodies: Mapping[str, Expr], signatures: Signatures) -> Expr:
    return expr.replace(
        lambda e: isinstance(e, Partial) and e.name in bodies,
        lambda e: e.applied(signatures[e.name], bodies[e.name]),
    )


def _is_undefined(expr: Expr) -> bool:
    return expr.has(S.NaN, S.ComplexInfinity, AccumBounds)


@dataclass(frozen=True)
class Assumed:
    """What is assumed of the functions, wherever their declared arguments are nonnegative.

    A strict inequality gives way where an equation leaves it no room: with g(0) == 0, g(I) > 0
    speaks of I > 0.
    """

    signatures: Signatures
    comparisons: tuple[Comparison, ...] = ()

    @cached_property
    def _equations(self) -> list[tuple[Partial, Expr]]:
        """Each as one value of a function, solved in turn with those that are known by then."""
        found: list[tuple[Partial, Expr]] = []
        waiting = [c.left - c.right for c in self.comparisons if c.op == "=="]
        for _ in self.comparisons:
            for gap in list(waiting):
                rest = gap if len(gap.atoms(Partial)) == 1 else gap.xreplace(dict(found))
                constant, term = rest.as_independent(Partial, as_Add=True)
                weight, known = term.as_coeff_Mul()
                if isinstance(known, Partial):
                    found.append((known, -constant / weight))
                if isinstance(known, Partial) or rest == 0:
                    waiting.remove(gap)
        strict = [c.excess for c in self.comparisons if c.strict or c.op == "!="]
        if strict and (waiting or any(self._clashes(e, *pair) for e in strict for pair in found)):
            raise OutOfScope("function")
        return found

    def _clashes(self, excess: Expr, known: Partial, value: Expr) -> bool:
        """Whether an equation leaves no room away from zero, as g(1) == 0 does for g(I) > 0."""
        rule = dict(zip(self.signatures[known.name], known.arguments, strict=True))
        is_inside = any(a not in (0, x) for x, a in rule.items())
        return is_inside and excess.xreplace(rule).xreplace({known: value}).expand() == 0

    @property
    def has_equations(self) -> bool:
        return bool(self._equations)

    @property
    def has_identities(self) -> bool:
        """Whether an equation holds for all values of some argument."""
        return any(
            not known.free_symbols.isdisjoint(self.signatures[known.name])
            for known, _ in self._equations
        )

    def evaluated(self, expr: Expr) -> Expr:
        """With the values put in that equations such as h(S, 0) == 0 give."""
        if not self._equations:
            return expr
        return expr.replace(lambda e: isinstance(e, Partial), self._value)

    def _value(self, partial: Partial) -> Expr:
        for known, value in self._equations:
            if known.name != partial.name:
                continue
            variables = self.signatures[known.name]
            extra = [m - n for m, n in zip(partial.orders, known.orders, strict=True)]
            places = zip(variables, known.arguments, partial.arguments, extra, strict=True)
            others = {x for x, a in zip(variables, known.arguments, strict=True) if a != x}
            if all(
                n >= 0 if a == x else (a == b and n == 0 and a.free_symbols.isdisjoint(variables))
                for x, a, b, n in places
            ) and value.free_symbols.isdisjoint(others):
                return Partial.of(known.name, extra, partial.arguments).applied(variables, value)
        return partial

    def at(self, name: str, arguments: Sequence[Expr]) -> Iterator[Comparison]:
        """What the assumptions say where one function has these nonnegative arguments."""
        rule = dict(zip(self.signatures[name], arguments, strict=True))
        for c in (*self.comparisons, *self._consequences):
            partials = (c.left - c.right).atoms(Partial)
            if name not in {p.name for p in partials}:
                continue
            there = c.xreplace(rule)
            left, right = self.evaluated(there.left), self.evaluated(there.right)
            if _is_undefined(there.excess) or _is_undefined(left - right):
                continue
            if left == right:
                yield from self._leaving(c, rule)
                continue
            gives_way = (left, right) != (there.left, there.right) and 0 in arguments
            if not (gives_way and c.op == "!="):
                yield Comparison(left, f"{c.op}=" if c.strict and gives_way else c.op, right)

    def gives_way(self, c: Comparison, x: Symbol) -> bool:
        """Whether an assumption says nothing strict where one argument is zero."""
        there = c.excess.xreplace({x: S.Zero})
        return _is_undefined(there) or (c.op != "==" and self.evaluated(there) != there)

    def _leaving(self, c: Comparison, rule: Mapping[Expr, Expr]) -> Iterator[Comparison]:
        """A function that keeps a sign, and is zero on a face, cannot leave it the wrong way."""
        sign, partial = c.excess.as_coeff_Mul()
        if c.op not in ("==", "!=") and isinstance(partial, Partial):
            for x in (x for x, value in rule.items() if value == 0):
                if (slope := self.evaluated(partial.diff(x).xreplace(rule))) != 0:
                    yield Comparison(sign * slope, ">=", S.Zero)

    @cached_property
    def _consequences(self) -> list[Comparison]:
        """The mean value theorem from the face x = 0, for monotone and for concave functions."""
        found = []
        for c in self.comparisons:
            sign, partial = c.excess.as_coeff_Mul()
            if c.op in ("==", "!=") or not isinstance(partial, Partial):
                continue
            variables, order = self.signatures[partial.name], sum(partial.orders)
            if partial.arguments != variables or order not in (1, 2) or order not in partial.orders:
                continue
            x = variables[partial.orders.index(order)]
            value = Partial.of(partial.name, [0] * len(variables), variables)
            rise = value - value.xreplace({x: S.Zero})
            gap = rise if order == 1 else x * value.diff(x) - rise
            # Only with an equation does a strict inequality give way at zero.
            # On another face it must be seen to do so here too.
            faces = (
                gap.xreplace({y: S.Zero}) for y in variables if y != x and self.gives_way(c, y)
            )
            is_seen = all(self.evaluated(there) != there for there in faces)
            op = ">" if c.strict and self._equations and is_seen else ">="
            found.append(Comparison(sign * gap, op, S.Zero))
        return found


def require_plain(expr: Expr) -> Expr:
    """Guards against a word that no rule knows being taken for a number."""
    if expr.has(AppliedUndef, Derivative, Subs) or _is_undefined(expr):
        raise OutOfScope("word")
    return expr
