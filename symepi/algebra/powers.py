"""Formulas with roots and symbolic powers of positive quantities, in a form where zero shows."""

from collections.abc import Sequence

from sympy import Expr, Mul, Rational, Symbol

from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored
from symepi.algebra.rational import RationalFunction, rational


def split_powers(expr: Expr, domain: Domain) -> Expr:
    """Each power of a product as a product of powers, where its factors are nonnegative."""
    if not expr.args:
        return expr
    arguments = [split_powers(a, domain) for a in expr.args]
    if not expr.is_Pow or expr.exp.is_Integer:
        return expr.func(*arguments)
    base, exponent = arguments
    number, factors = rational(base).factors()
    pieces, rest = [], Rational(number.numerator, number.denominator)
    for factor, power in factors:
        if direction := domain.sign(factor).direction:
            root, inner = (factor * direction).to_sympy().as_base_exp()
            pieces.append(root ** (inner * power * exponent).expand())
            rest *= direction ** abs(power)
        else:
            rest *= factor.to_sympy() ** power
    return Mul(*pieces, rest**exponent)


def reduced(expr: Expr, domain: Domain) -> RationalFunction:
    """As a rational function in roots of irreducible polynomials, whose squares are put in."""
    value = rational(split_powers(expr, domain))
    for _ in range(3):
        if all(v.is_Symbol for v in value.variables):
            break
        value = rational(value.numerator.to_sympy()) / rational(value.denominator.to_sympy())
    return value


def simplified(expr: Expr, domain: Domain) -> Expr:
    """
    >>> from sympy import S, sqrt
    >>> from symepi.derivation import Comparison
    >>> a, b = Symbol("a"), Symbol("b")
    >>> positive = Domain([Comparison(x, ">", S.Zero) for x in (a, b)])
    >>> simplified(sqrt(a / (a + b)) * sqrt(a * a + a * b), positive)
    a
    """
    return factored(reduced(expr, domain), domain)


def solved_for(
    equation: Expr, unknowns: Sequence[Symbol], domain: Domain
) -> tuple[Symbol, Expr] | None:
    """The first unknown in which `equation` = 0 is linear, with its value."""
    numerator = reduced(equation, domain).numerator
    hidden = {s for v in numerator.variables if not v.is_Symbol for s in v.free_symbols}
    for x in unknowns:
        if x not in hidden and numerator.degree(x) == 1:
            constant, slope = numerator.coefficients(x)
            if not constant.is_zero:
                return x, simplified((-constant / slope).to_sympy(), domain)
    return None
