"""Identities between sums and products, for every value of their bounds.

Every product becomes a monomial in products from 1 of irreducible factors, and every sum a
combination of sums over a standard range, as in Karr's difference fields (J. ACM 28, 1981). Each
rewriting is an identity for all whole limits. What does not cancel then is tried by induction.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import combinations

from sympy import Add, Dummy, Expr, Indexed, Integer, Mul, Product, Rational, S, Sum, Symbol, exp

from symepi import deadline
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.sums import OutOfScope, offset, parts, put

MAX_INDUCTIONS = 6


@dataclass(frozen=True)
class NormalForm:
    """Rewrites formulas whose limits hold the `bounds`.

    `ranges` gives the range of the sums that remain, for each bound; by default it is 1..k.
    """

    bounds: frozenset[Symbol]
    ranges: Mapping[Symbol, tuple[int, Expr]] = field(default_factory=dict)

    def __call__(self, expr: Expr) -> RationalFunction:
        return rational(self._rewrite(expr))

    def _rewrite(self, expr: Expr) -> Expr:
        if isinstance(expr, Sum | Product):
            deadline.check()
            body, old, first, last = parts(expr)
            index = Dummy("j")
            value = self(put(body, {old: index}))
            build = self._sum if isinstance(expr, Sum) else self._product
            return build(value, index, first, last)
        if expr.is_Pow and any(self._is_index(s) for s in expr.exp.free_symbols):
            index, factors = Dummy("j"), []
            for term in Add.make_args(expr.exp.expand()):
                times, count = term.as_coeff_Mul()
                if not times.is_Integer or not (count == 1 or self._is_index(count)):
                    raise OutOfScope("sum")
                factors.append(self._product(self(expr.base), index, S.One, count) ** times)
            return Mul(*factors)
        if isinstance(expr, Indexed) or not expr.args:
            return expr
        return expr.func(*map(self._rewrite, expr.args))

    def _is_index(self, symbol: Expr) -> bool:
        return symbol in self.bounds or isinstance(symbol, Dummy)

    def _product(self, body: RationalFunction, index: Symbol, first: Expr, last: Expr) -> Expr:
        if body.is_zero:
            raise OutOfScope("sum")
        number, factors = body.factors()
        pieces = [(Rational(number.numerator, number.denominator), 1)] if number != 1 else []
        for factor, power in factors:
            if not self.never_vanishes(factor):
                raise OutOfScope("sum")
            pieces.append((factor.to_sympy(), power))
        result = S.One
        for piece, power in pieces:
            indices = [n for m in piece.atoms(Indexed) for n in m.indices if n.has(index)]
            shift = max((offset(n)[1] for n in indices), default=0)
            piece = put(piece, {index: index - shift})
            ends = (self._up_to(piece, index, end + shift) for end in (last, first - 1))
            result *= (next(ends) / next(ends)) ** power
        return result

    def _up_to(self, factor: Expr, index: Symbol, last: Expr) -> Expr:
        """The product from 1 to `last`."""
        name, number = offset(last)
        result = _atom(Product, factor, index, S.One, name) if name else S.One
        for n, sign in _between(0, number):
            result *= self._rewrite(put(factor, {index: (name or 0) + n})) ** sign
        return result

    def _sum(self, body: RationalFunction, index: Symbol, first: Expr, last: Expr) -> Expr:
        number, below = body.denominator.factors()
        constant, varying = S.One / int(number), S.One
        for factor, power in below:
            if index not in factor.free_symbols:
                constant /= factor.to_sympy() ** power
            elif self.never_vanishes(factor):
                varying /= factor.to_sympy() ** power
            else:
                raise OutOfScope("sum")
        groups: dict[Expr, Expr] = {}
        for term in Add.make_args(body.numerator.to_sympy()):
            inner = Mul(*[f for f in Mul.make_args(term) if index in f.free_symbols])
            groups[inner] = groups.get(inner, S.Zero) + term / inner
        start = self.ranges.get(offset(last)[0], (1, last))[0]
        result = S.Zero
        for inner, weight in groups.items():
            term = inner * varying
            if shift := _shift(term, index):
                moved = put(term, {index: index - shift})
                value = self._rewrite(Sum(moved, (index, first + shift, last + shift)))
            else:
                ends = (self._sum_to(term, index, start, end) for end in (last, first - 1))
                value = next(ends) - next(ends)
            result += constant * weight * value
        return result

    def _sum_to(self, term: Expr, index: Symbol, start: int, last: Expr) -> Expr:
        """The sum from `start` to `last`."""
        if term == 1:
            return last - start + 1
        name, number = offset(last)
        end = self.ranges.get(name, (1, name))[1] if name else Integer(start - 1)
        result = _atom(Sum, term, index, Integer(start), end) if name else S.Zero
        for n, sign in _between(offset(end)[1], number):
            result += sign * self._rewrite(put(term, {index: (name or 0) + n}))
        return result

    def never_vanishes(self, polynomial: RationalFunction) -> bool:
        """Whether no value of the indices makes this the zero function of the parameters."""
        for factor, _ in polynomial.factors()[1]:
            variables = factor.variables
            if len(factor) == 1 and isinstance(variables[0], Product):
                continue
            if len({c > 0 for _, c in factor.terms()}) == 1 and all(map(self._positive, variables)):
                continue
            members = [v for v in variables if isinstance(v, Indexed)]
            plain = [v for v in variables if v.is_Symbol and not self._is_index(v)]
            if len(members) + len(plain) < len(variables):
                return False
            if any(_may_coincide(a, b) for a, b in combinations(variables, 2)):
                return False
        return not polynomial.is_zero

    def _positive(self, atom: Expr) -> bool:
        """Whether an atom is positive when every parameter is."""
        if isinstance(atom, Sum | Product):
            body, _, first, last = parts(atom)
            if isinstance(atom, Sum) and not (first == 1 and last in self.bounds):
                return False
            value = rational(body)
            signs = {c > 0 for p in (value, value.denominator) for _, c in p.terms()}
            return signs == {True} and all(map(self._positive, value.variables))
        return isinstance(atom, Indexed | exp) or (atom.is_Symbol and not isinstance(atom, Dummy))


def _shift(term: Expr, index: Symbol) -> int:
    """How far the last member in a term runs ahead of the index, where that can be undone."""
    variables = rational(term).variables
    own = (n for v in variables if isinstance(v, Indexed) for n in v.indices if n.has(index))
    shift = max((offset(n)[1] for n in own), default=0)
    # Moving a product forward would bring in a later member again.
    return max(shift, 0) if term.has(Sum, Product) else shift


def _may_coincide(a: Expr, b: Expr) -> bool:
    """Whether two variables are one member of a family for some value of the indices."""
    if not isinstance(a, Indexed):
        a, b = b, a
    if not isinstance(a, Indexed):
        return False
    if isinstance(b, Indexed):
        pairs = zip(a.indices, b.indices, strict=False)
        return a.base == b.base and not any((m - n).is_Integer and m != n for m, n in pairs)
    return b.name.startswith(f"{a.base.name}_")


def _between(start: int, end: int) -> list[tuple[int, int]]:
    """The terms to add, or with sign -1 to remove, when an upper limit moves."""
    sign = 1 if end >= start else -1
    return [(n, sign) for n in range(min(start, end) + 1, max(start, end) + 1)]


def _atom(kind: type, body: Expr, index: Symbol, first: Expr, last: Expr) -> Expr:
    """The index is named by the depth of nesting, so that equal atoms are identical."""
    depth = max((int(s.name[2:]) for s in body.atoms(Symbol) if s.name[:2] == "j'"), default=0)
    name = Symbol(f"j'{depth + 1}")
    return kind(body.xreplace({index: name}), (name, first, last))


def vanishes_identically(expr: Expr, least: Mapping[Symbol, int]) -> bool:
    """Whether `expr` is zero, wherever it is defined, for all bounds from their least values on.

    False means only that no proof was found.

    >>> x, i, k = Symbol("x"), Symbol("i"), Symbol("k")
    >>> vanishes_identically((x - 1) * Sum(x**i, (i, 0, k)) - x ** (k + 1) + 1, {k: 1})
    True
    """
    # In an Erlang chain k is a rate as well as a limit, and the identity may hold for any rate.
    rates = {k: Symbol(f"{k}'") for k in least}
    for candidate in dict.fromkeys([expr, _outside_indices(expr, rates)]):
        try:
            if _by_induction(candidate, least, MAX_INDUCTIONS):
                return True
        except (OutOfScope, ZeroDivisionError):
            continue
    return False


def _outside_indices(expr: Expr, rule: Mapping[Symbol, Symbol]) -> Expr:
    if isinstance(expr, Indexed) or not expr.args:
        return rule.get(expr, expr)
    if isinstance(expr, Sum | Product):
        return type(expr)(_outside_indices(expr.function, rule), *expr.limits)
    if expr.is_Pow:
        return _outside_indices(expr.base, rule) ** expr.exp
    return expr.func(*[_outside_indices(arg, rule) for arg in expr.args])


def _by_induction(expr: Expr, least: Mapping[Symbol, int], budget: int) -> bool:
    """If E = a S + b with S a sum up to k and a never zero, then a(k) E(k+1) - a(k+1) E(k) is free
    of S. When that vanishes, E(k) = 0 implies E(k+1) = 0."""
    normal = NormalForm(frozenset(least))
    value = normal(expr).numerator
    if value.is_zero:
        return True
    for atom in sorted(value.variables, key=lambda v: -len(v.atoms(Sum))) if budget else ():
        if not isinstance(atom, Sum) or (k := parts(atom)[3]) not in least:
            continue
        if any(parts(v)[0].has(k) for v in value.variables if isinstance(v, Sum | Product)):
            continue  # At k + 1 it would be another atom.
        *_, leading = value.coefficients(atom)
        if value.degree(atom) == 1 and normal.never_vanishes(leading):
            a, whole = leading.to_sympy(), value.to_sympy()
            others = {name: n for name, n in least.items() if name != k}
            step = a * put(whole, {k: k + 1}) - put(a, {k: k + 1}) * whole
            return _by_induction(put(whole, {k: least[k]}), others, budget - 1) and _by_induction(
                step, least, budget - 1
            )
    return False
