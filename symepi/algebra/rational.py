"""Multivariate rational functions over Q, on FLINT.

Anything that is not a symbol or a rational number, such as `exp(-mu*tau)`, `sqrt(a)` or `I**p`,
becomes a further variable, an *atom*. Atoms are treated as independent. So a result of zero is
always a true identity, while a nonzero result that holds atoms may still vanish.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, TypeAlias

import sympy
from flint import fmpz_mpoly, fmpz_mpoly_ctx
from sympy import Add, Basic, Expr, Integer, Mul, S, Symbol

from symepi.algebra.polynomials import (
    MAX_TERMS,
    coefficients_in,
    factorisation,
    gcd,
    generators_of,
    homogeneous_value,
    joint_ring,
    name_of,
    power,
    product,
    ring,
)
from symepi.derivation import Note
from symepi.errors import NotApplicableError, TooLargeError

Operand: TypeAlias = "RationalFunction | int | Fraction"


class RationalFunction:
    """A quotient of integer polynomials in lowest terms. Immutable.

    >>> x, y = sympy.symbols("x y")
    >>> RationalFunction.from_sympy((x**2 - y**2) / (2*x + 2*y)).to_sympy()
    x/2 - y/2
    """

    __slots__ = ("_occurring", "den", "num")

    def __init__(self, num: fmpz_mpoly, den: fmpz_mpoly | None = None) -> None:
        """Wrap two FLINT polynomials of one context that have no common factor."""
        if den is None:
            den = num.context().constant(1)
        elif den.is_zero():
            raise ZeroDivisionError("division by zero")
        elif den.leading_coefficient() < 0:
            num, den = -num, -den
        self.num, self.den = num, den
        self._occurring: tuple[Expr, ...] | None = None

    @staticmethod
    def constant(value: int | Fraction) -> "RationalFunction":
        context = ring(())
        return RationalFunction(
            context.constant(value.numerator), context.constant(value.denominator)
        )

    @staticmethod
    def variable(atom: Expr) -> "RationalFunction":
        return RationalFunction(ring([name_of(atom)]).gen(0))

    @staticmethod
    def from_sympy(expr: Expr) -> "RationalFunction":
        context = ring({name_of(atom) for atom in _variables(expr)})
        return _convert(expr, context, {})

    @staticmethod
    def from_terms(
        variables: Iterable[Expr], terms: Mapping[tuple[int, ...], int]
    ) -> "RationalFunction":
        """The polynomial with these exponent vectors and integer coefficients."""
        names = [name_of(v) for v in variables]
        order = sorted(range(len(names)), key=names.__getitem__)
        table = {tuple(powers[i] for i in order): c for powers, c in terms.items()}
        return RationalFunction(ring(names).from_dict(table))

    def to_sympy(self) -> Expr:
        """Numerator over denominator, each expanded. `factored` is usually shorter."""
        atoms = self.generators
        num, den = (
            Add(*[
                Mul(Integer(int(c)), *[a ** int(k) for a, k in zip(atoms, ks, strict=True) if k])
                for ks, c in poly.terms()
            ])
            for poly in (self.num, self.den)
        )  # fmt: skip
        return num / den

    @property
    def generators(self) -> tuple[Expr, ...]:
        """The variables that the exponent vectors of `terms` refer to; some may be unused."""
        return generators_of(self.num.context())

    @property
    def variables(self) -> tuple[Expr, ...]:
        """The symbols and atoms that occur."""
        if self._occurring is None:
            degrees = zip(self.generators, self.num.degrees(), self.den.degrees(), strict=True)
            self._occurring = tuple(atom for atom, m, n in degrees if m > 0 or n > 0)
        return self._occurring

    @property
    def free_symbols(self) -> set[Symbol]:
        return {symbol for atom in self.variables for symbol in atom.free_symbols}

    @property
    def numerator(self) -> "RationalFunction":
        return RationalFunction(self.num)

    @property
    def denominator(self) -> "RationalFunction":
        return RationalFunction(self.den)

    @property
    def is_zero(self) -> bool:
        return self.num.is_zero()

    @property
    def is_constant(self) -> bool:
        return self.num.is_constant() and self.den.is_constant()

    def as_fraction(self) -> Fraction:
        if not self.is_constant:
            raise ValueError("not a constant")
        return Fraction(int(self.num.leading_coefficient()), int(self.den.leading_coefficient()))

    def terms(self) -> Iterator[tuple[tuple[int, ...], int]]:
        """The numerator's exponent vectors, over `generators`, with their coefficients."""
        for powers, c in self.num.terms():
            yield tuple(map(int, powers)), int(c)

    def __len__(self) -> int:
        """The number of terms of the numerator."""
        return len(self.num)

    def _index(self, atom: Expr) -> int | None:
        names, name = self.num.context().names(), name_of(atom)
        return names.index(name) if name in names else None

    def degree(self, atom: Expr) -> int:
        """The degree of the numerator in one variable; 0 for the zero function."""
        index = self._index(atom)
        return 0 if index is None else max(0, int(self.num.degrees()[index]))

    def coefficients(self, atom: Expr) -> list["RationalFunction"]:
        """The numerator's coefficients in one variable, constant term first."""
        index = self._index(atom)
        if index is None:
            return [self.numerator]
        return [RationalFunction(c) for c in coefficients_in(self.num, index)]

    def factors(self) -> tuple[Fraction, list[tuple["RationalFunction", int]]]:
        """A number and irreducible polynomials with exponents, negative for the denominator."""
        (top, above), (bottom, below) = factorisation(self.num), factorisation(self.den)
        found = [(RationalFunction(f), int(k)) for f, k in above]
        found += [(RationalFunction(f), -int(k)) for f, k in below]
        return Fraction(int(top), int(bottom)), found

    def gcd(self, other: "RationalFunction") -> "RationalFunction":
        """The greatest common divisor of the numerators."""
        a, b = unify(self, other)
        return RationalFunction(a.num.gcd(b.num))

    def resultant(self, other: "RationalFunction", atom: Expr) -> "RationalFunction":
        """The resultant of the numerators."""
        a, b, _ = unify(self, other, RationalFunction.variable(atom))
        m, n = a.degree(atom), b.degree(atom)
        if len(a) * len(b) * (m * n) ** 2 > MAX_TERMS * 10:
            raise TooLargeError(f"a resultant of polynomials with {len(a)} and {len(b)} terms")
        return RationalFunction(a.num.resultant(b.num, name_of(atom)))

    def diff(self, symbol: Symbol) -> "RationalFunction":
        """The partial derivative, by the chain rule through atoms."""
        total = ZERO
        for atom in self.variables:
            if symbol in atom.free_symbols:
                name = name_of(atom)
                top = RationalFunction(self.num.derivative(name))
                bottom = RationalFunction(self.den.derivative(name))
                partial = (top - self * bottom) / self.denominator
                total += partial if atom == symbol else partial * rational(_slope(atom, symbol))
        return total

    def subs(self, rule: Mapping[Expr, Any]) -> "RationalFunction":
        """Substitute simultaneously, inside atoms too. Raises ZeroDivisionError at a pole."""
        values: dict[Expr, RationalFunction] = {}
        for atom in self.variables:
            if atom in rule:
                values[atom] = rational(rule[atom])
            elif not atom.is_Symbol and (inner := atom.free_symbols & rule.keys()):
                inside = {s: rational(rule[s]).to_sympy() for s in inner}
                with comparable():
                    values[atom] = rational(atom.subs(inside, simultaneous=True))
        if not values:
            return self
        # Rename first, so that one value cannot be caught by the next substitution.
        renamed = {name_of(atom): f"~~{i}" for i, atom in enumerate(values)}
        kept = {name_of(v) for v in self.variables} - renamed.keys()
        kept |= {name_of(v) for value in values.values() for v in value.variables}
        wide, narrow = ring([*kept, *renamed.values()]), ring(kept)
        mapping = {name: name for name in kept.intersection(self.num.context().names())} | renamed
        num, den = (p.project_to_context(wide, mapping) for p in (self.num, self.den))
        for alias, value in zip(renamed.values(), values.values(), strict=True):
            index = wide.variable_to_index(alias)
            top, bottom = (p.project_to_context(wide) for p in (value.num, value.den))
            (num, m), (den, n) = (homogeneous_value(p, index, top, bottom) for p in (num, den))
            if m > n:
                den = product(den, power(bottom, m - n))
            elif n > m:
                num = product(num, power(bottom, n - m))
            if min(len(num), len(den)) > 50 and len(values) > 1:
                # Values tend to share a denominator, whose powers would pile up.
                common = gcd(num, den)
                num, den = num / common, den / common
        return _reduced(num.project_to_context(narrow), den.project_to_context(narrow))

    def __add__(self, other: Operand) -> "RationalFunction":
        a, b = unify(self, rational(other))
        if a.den == b.den:
            return _reduced(a.num + b.num, a.den)
        common = a.den.gcd(b.den)
        left, right = a.den / common, b.den / common
        num = product(a.num, right) + product(b.num, left)
        extra = num.gcd(common)
        return RationalFunction(num / extra, product(left, b.den / extra))

    def __mul__(self, other: Operand) -> "RationalFunction":
        a, b = unify(self, rational(other))
        if a.den.is_one() and b.den.is_one():
            return RationalFunction(product(a.num, b.num), a.den)
        g, h = a.num.gcd(b.den), b.num.gcd(a.den)
        return RationalFunction(product(a.num / g, b.num / h), product(a.den / h, b.den / g))

    def __pow__(self, n: int) -> "RationalFunction":
        num, den = power(self.num, abs(n)), power(self.den, abs(n))
        return RationalFunction(num, den) if n >= 0 else RationalFunction(den, num)

    def __neg__(self) -> "RationalFunction":
        return RationalFunction(-self.num, self.den)

    def __sub__(self, other: Operand) -> "RationalFunction":
        return self + -rational(other)

    def __rsub__(self, other: Operand) -> "RationalFunction":
        return -self + other

    def __truediv__(self, other: Operand) -> "RationalFunction":
        return self * rational(other) ** -1

    def __rtruediv__(self, other: Operand) -> "RationalFunction":
        return self**-1 * other

    __radd__, __rmul__ = __add__, __mul__

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, RationalFunction | int | Fraction):
            return NotImplemented
        if other is self:
            return True
        other = rational(other)
        if len(self.num) != len(other.num) or len(self.den) != len(other.den):
            return False
        a, b = unify(self, other)
        return a.num == b.num and a.den == b.den

    def __hash__(self) -> int:
        if self.is_constant:
            return hash(self.as_fraction())
        return hash((self.variables, len(self.num), len(self.den)))

    def __reduce__(self) -> tuple[Any, ...]:
        return rational, (self.to_sympy(),)

    def __repr__(self) -> str:
        return str(self.num) if self.den.is_one() else f"({self.num})/({self.den})"


ZERO, ONE = RationalFunction.constant(0), RationalFunction.constant(1)


def rational(value: "Operand | Expr") -> RationalFunction:
    """`value` as a rational function, from an integer, a fraction or a SymPy expression."""
    if isinstance(value, RationalFunction):
        return value
    if isinstance(value, int | Fraction):
        return RationalFunction.constant(value)
    return RationalFunction.from_sympy(value)


def unify(*functions: RationalFunction) -> tuple[RationalFunction, ...]:
    """The same functions over one list of generators. Worth calling before a long loop."""
    contexts = [f.num.context() for f in functions]
    if all(context is contexts[0] for context in contexts):
        return functions
    common = joint_ring(*contexts)
    return tuple(
        f if context is common
        else RationalFunction(f.num.project_to_context(common), f.den.project_to_context(common))
        for f, context in zip(functions, contexts, strict=True)
    )  # fmt: skip


@contextmanager
def comparable() -> Iterator[None]:
    """SymPy's min, max and piecewise refuse what is not a real number, each in its own way."""
    try:
        yield
    except (TypeError, ValueError) as error:
        if any(word in str(error).lower() for word in ("compar", "imaginary")):
            raise ZeroDivisionError("not a real number") from None
        raise


def _slope(atom: Expr, symbol: Symbol) -> Expr:
    """SymPy takes a plain symbol for complex, and would not differentiate its absolute value."""
    if any(step.has(symbol) for step in atom.atoms(sympy.floor, sympy.ceiling, sympy.factorial)):
        raise NotApplicableError(Note("claims.no_derivative", formula=atom))
    return atom.replace(sympy.Abs, lambda x: sympy.Max(x, -x, evaluate=False)).diff(symbol)


def _reduced(num: fmpz_mpoly, den: fmpz_mpoly) -> RationalFunction:
    if den.is_one() or den.is_zero():
        return RationalFunction(num, den)
    common = gcd(num, den)
    return RationalFunction(num / common, den / common)


def _atom_powers(expr: Expr) -> list[tuple[Expr, int]]:
    """A power as a product of integer powers, so that `I**(p - 1)` shares the atom of `I**p`."""
    base, exponent = expr.args
    found = []
    for part in Add.make_args(exponent):
        number, rest = part.as_coeff_Mul(rational=True)
        found.append((base ** (rest / number.q), int(number.p)))
    return found


def _variables(expr: Expr) -> Iterator[Expr]:
    if expr.is_Add or expr.is_Mul:
        for arg in expr.args:
            yield from _variables(arg)
    elif expr.is_Pow and expr.exp.is_Integer:
        yield from _variables(expr.base)
    elif expr.is_Pow:
        for factor, _ in _atom_powers(expr):
            yield from [expr] if factor == expr else _variables(factor)
    elif not expr.is_Number:
        yield expr


def _convert(
    expr: Expr, context: fmpz_mpoly_ctx, seen: dict[Expr, RationalFunction]
) -> RationalFunction:
    if expr in seen:
        return seen[expr]
    if expr.is_Rational:
        result = RationalFunction(context.constant(expr.p), context.constant(expr.q))
    elif expr.is_Float:
        raise TypeError(f"{expr} is a float; exact arithmetic takes rationals")
    elif expr.is_Number or expr is sympy.zoo or isinstance(expr, sympy.AccumBounds):
        raise ZeroDivisionError("division by zero")
    elif expr.is_Add or expr.is_Mul:
        result, *rest = (_convert(arg, context, seen) for arg in expr.args)
        for part in rest:
            result = result + part if expr.is_Add else result * part
    elif expr.is_Pow and expr.exp.is_Integer:
        result = _convert(expr.base, context, seen) ** int(expr.exp)
    elif expr.is_Pow and (powers := _atom_powers(expr)) != [(expr, 1)]:
        result = ONE
        for factor, k in powers:
            result *= _convert(factor, context, seen) ** k
    else:
        result = RationalFunction(context.gen(context.variable_to_index(name_of(expr))))
    seen[expr] = result
    return result


def is_undefined(expr: Basic) -> bool:
    return expr.has(S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity, sympy.AccumBounds)
