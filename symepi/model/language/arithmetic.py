"""SymPy's operations, refused beforehand where they would not end.

SymPy evaluates as it builds, so `9^9^9^9` must never reach it, typed or by substitution.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import mpmath
import sympy
from sympy import Add, Basic, Expr, Mul, Piecewise, Pow, Rational, S, Symbol

from symepi.errors import ModelError
from symepi.model.language import limits
from symepi.model.language.limits import MAX_ARGUMENTS, MAX_DIGITS, MAX_EXPONENT

# Python refuses to print an integer of more than 4,300 digits.
_MAX_BITS = 12 * MAX_DIGITS
# SymPy raises the prime factors of a base to powers as large as the exponent's denominator.
_MAX_ROOT = 1000
_ROUNDED_DIGITS = 40
_GROWING = (sympy.exp, sympy.sinh, sympy.cosh, sympy.factorial)


class UndefinedError(ModelError):
    """A formula has no finite real value."""


def _bits(number: Expr) -> int:
    return max(abs(number.p), number.q).bit_length() - 1 if number.is_Rational else 0


def _huge() -> ModelError:
    return ModelError(
        "a number or a power is too large",
        f"Keep numbers within {MAX_DIGITS} digits, and exponents within {MAX_EXPONENT}.",
    )


def _not_real() -> ModelError:
    return UndefinedError(
        "the formula is not a finite real number",
        "Check its roots, logarithms and denominators, and any value that is fixed.",
    )


def number(text: str) -> Expr:
    """A decimal as an exact rational."""
    digits, _, exponent = text.lower().partition("e")
    if len(digits) > MAX_DIGITS or len(exponent) > 6 or abs(int(exponent or 0)) > MAX_DIGITS:
        raise _huge()
    whole, _, decimals = digits.partition(".")
    shift = int(exponent or 0) - len(decimals)
    return Rational(int(whole + decimals) * 10 ** max(shift, 0), 10 ** max(-shift, 0))


def add(terms: Sequence[Expr]) -> Expr:
    denominators = {getattr(term.as_coeff_Mul()[0], "q", 1) for term in terms}
    if sum(q.bit_length() for q in denominators) > 10 * _MAX_BITS:
        raise _huge()
    return Add(*terms)


def multiply(factors: Sequence[Expr]) -> Expr:
    if sum(_bits(factor.as_coeff_Mul()[0]) for factor in factors) > _MAX_BITS:
        raise _huge()
    return Mul(*factors)


def _is_exact(base: Expr, exponent: Expr) -> bool:
    """Whether SymPy can work out the numerical factors of a power."""
    if not exponent.is_Rational:
        return True
    factors = (factor.as_base_exp() for factor in Mul.make_args(base))
    bits = sum(_bits(b) for b, e in factors if e.is_Rational)
    if bits and exponent.q > 1 and (exponent.q > _MAX_ROOT or bits * exponent.q > 20 * _MAX_BITS):
        return False
    return bits * abs(exponent.p) <= _MAX_BITS * exponent.q


def _check_logarithms(exponent: Expr) -> None:
    """SymPy turns `exp(c*log(b))` into `b^c`."""
    for term in Add.make_args(exponent):
        coefficient = term.as_coeff_Mul()[0]
        if not all(_is_exact(log.args[0], coefficient) for log in term.atoms(sympy.log)):
            raise _huge()


def _bounded(value: Expr) -> Expr:
    """Refuse a constant that is not real or not of moderate size, so that the next is cheap."""
    if value.is_Rational or not value.is_number:
        return value
    rough = value.evalf(5)
    if not (rough.is_Float or rough.is_Rational):
        raise _not_real()
    if rough and abs(mpmath.mag(mpmath.mpf(rough))) > _MAX_BITS:
        raise _huge()
    return value


def power(base: Expr, exponent: Expr, *, rounded: bool = False) -> Expr:
    """With `rounded`, a constant that is too long to hold exactly is kept to 40 digits."""
    if base is S.Zero and exponent.is_Rational and exponent.p < 0:
        raise UndefinedError(
            "division by zero", "Check the denominator, and any value that is fixed."
        )
    if exponent is S.NegativeOne:
        return Pow(base, exponent)
    if _is_exact(base, exponent):
        if exponent.is_Rational and abs(exponent.p) > MAX_EXPONENT * exponent.q:
            if not (base.is_Rational and rounded):
                raise _huge()
        elif not exponent.is_Atom:
            _check_logarithms(exponent)
        return _bounded(Pow(base, exponent))
    if rounded and base.is_number:
        value = _bounded(Pow(base, exponent, evaluate=False))
        return Rational(str(value.evalf(_ROUNDED_DIGITS)))
    if abs(exponent) < 1:
        raise ModelError(
            "a number is raised to a power with too many decimals to work with exactly",
            "Give the exponent, or the whole power, a name and a value.",
        )
    raise _huge()


def call(function: Callable[..., Any], arguments: Sequence[Any]) -> Any:
    """Any other SymPy function, comparison or connective, applied."""
    first = arguments[0]
    if function is sympy.sqrt:
        return power(first, S.Half)
    if function in _GROWING:
        _check_logarithms(first)
        if first.is_number and abs(first) > MAX_EXPONENT and (first > 0 or function != sympy.exp):
            raise _huge()
    width = sum(len(a.args) if type(a) is function else 1 for a in arguments)
    if width > MAX_ARGUMENTS and not isinstance(function, sympy.core.function.UndefinedFunction):
        raise ModelError(f"a function has more than {MAX_ARGUMENTS} arguments", "Use fewer.")
    if isinstance(function, type) and issubclass(function, sympy.Rel):
        # SymPy multiplies out the cases of a condition.
        cases = [part for side in arguments for part in side.atoms(Piecewise)]
        if sum(len(part.args) for part in cases) > 8:
            raise ModelError("a condition holds too many piecewise formulas", "Simplify it.")
    try:
        value = function(*arguments)
    except (TypeError, ValueError, ZeroDivisionError):
        raise _not_real() from None
    return _bounded(value) if isinstance(value, Expr) else value


def substitute(expr: Expr, rules: Mapping[Expr, Expr], *, rounded: bool = False) -> Expr:
    """`expr.xreplace(rules)`, with the same care as for a typed formula."""
    done: dict[Basic, Basic] = {}

    def visit(x: Basic) -> Basic:
        if not x.args:
            return rules.get(x, x)
        if x not in done:
            done[x] = rebuild(x)
        return done[x]

    def rebuild(x: Basic) -> Basic:
        if isinstance(x, sympy.Derivative | sympy.Subs):
            return x.subs({s: rules[s] for s in x.free_symbols if s in rules}, simultaneous=True)
        if isinstance(x, Piecewise):
            # A case that does not apply may well divide by zero.
            cases = []
            for value, condition in x.args:
                if (holds := visit(condition)) is not S.false:
                    cases.append((visit(value), holds))
                if holds is S.true:
                    break
            return call(Piecewise, cases or [(S.NaN, S.true)])
        parts = [visit(part) for part in x.args]
        if all(new is old for new, old in zip(parts, x.args, strict=True)):
            return x
        if x.is_Pow:
            return power(*parts, rounded=rounded)
        return add(parts) if x.is_Add else multiply(parts) if x.is_Mul else call(x.func, parts)

    return visit(expr) if rules else expr


def parts_of(formulas: Iterable[Basic]) -> set[Basic]:
    """Every subexpression, visited once however often it is repeated."""
    seen: set[Basic] = set()
    stack = list(formulas)
    while stack:
        if (x := stack.pop()) not in seen:
            seen.add(x)
            stack.extend(x.args)
    return seen


def symbols_in(formulas: Iterable[Basic]) -> set[Symbol]:
    return {x for x in parts_of(formulas) if type(x) is Symbol}


class Budget:
    """Measures formulas as if written out in full, and refuses a model that grows too large."""

    def __init__(self) -> None:
        self.spent = 0
        self._known: dict[Basic, tuple[int, int]] = {}

    def spend(self, expr: Expr) -> Expr:
        size, depth = self._measure(expr)
        self.spent += size
        if depth > 2 * limits.MAX_NESTING + 10:
            raise limits.too_deep()
        if self.spent > limits.MAX_EXPANDED_SIZE:
            raise limits.too_large(limits.MAX_EXPANDED_SIZE)
        return expr

    def size(self, expr: Expr) -> int:
        return self._measure(expr)[0]

    def _measure(self, x: Basic) -> tuple[int, int]:
        if not x.args:
            if x is S.ComplexInfinity or x is S.NaN or x is S.ImaginaryUnit:
                raise _not_real()
            if _bits(x) > _MAX_BITS:
                raise _huge()
            return 1, 1
        if x not in self._known:
            if x.is_Pow and x.exp.is_Rational and abs(x.exp.p) > MAX_EXPONENT * x.exp.q:
                raise _huge()
            sizes, depths = zip(*map(self._measure, x.args), strict=True)
            self._known[x] = 1 + sum(sizes), 1 + max(depths)
        return self._known[x]
