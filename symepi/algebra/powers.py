"""Formulas with roots and symbolic powers of positive quantities, in a form where zero shows."""

from sympy import Expr, Mul, Rational

from symepi.algebra.domain import Domain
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
