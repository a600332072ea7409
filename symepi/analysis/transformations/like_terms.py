"""Formulas collected by like terms: one coefficient for each combination of states."""

from collections.abc import Collection, Sequence

from sympy import Add, Expr, Mul, S, Symbol

from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored, size
from symepi.algebra.powers import reduced, split_powers
from symepi.algebra.short_forms import gathered
from symepi.model.general.linear_forms import distributed


def raw_coefficients(expr: Expr, states: Collection[Symbol]) -> dict[Expr, Expr]:
    """The coefficient of each combination of states in a formula, as it stands."""
    groups: dict[Expr, Expr] = {}
    for term in distributed(expr):
        coefficient, kernel = term.as_independent(*states, as_Add=False)
        groups[kernel] = groups.get(kernel, S.Zero) + coefficient
    return groups


def coefficients(expr: Expr, states: Collection[Symbol], domain: Domain) -> dict[Expr, Expr]:
    """The simplified coefficient of each combination of states in a formula."""
    groups: dict[Expr, Expr] = {}
    for term in distributed(split_powers(expr, domain)):
        coefficient, kernel = S.One, S.One
        for factor in Mul.make_args(term):
            if factor.free_symbols.isdisjoint(states):
                coefficient *= factor
            elif factor.is_Pow and factor.exp.is_Integer and factor.base.is_Add:
                scale, inner = _normalised(factor.base, states, domain)
                coefficient, kernel = coefficient * scale**factor.exp, kernel * inner**factor.exp
            else:
                kernel *= factor
        groups[kernel] = groups.get(kernel, S.Zero) + coefficient
    found = {kernel: simplified(c, domain) for kernel, c in groups.items()}
    return {kernel: c for kernel, c in found.items() if c != 0}


def term_of(coefficient: Expr, kernel: Expr) -> Expr:
    """Their product, as -(a + b)*x where SymPy would leave (-a - b)*x."""
    if coefficient.is_Add and all(t.could_extract_minus_sign() for t in coefficient.args):
        return Mul(-1, -coefficient, kernel)
    return coefficient * kernel


def termwise(expr: Expr, states: Collection[Symbol], domain: Domain) -> Expr:
    """A formula with the coefficient of each combination of states simplified."""
    terms = [term_of(c, kernel) for kernel, c in coefficients(expr, states, domain).items()]
    over: dict[Expr, list[Expr]] = {}
    for term in terms:
        powers = (f for f in Mul.make_args(term) if f.is_Pow and f.base.is_Add)
        below = Mul(*(f for f in powers if not f.free_symbols.isdisjoint(states)))
        over.setdefault(below, []).append(term)
    result = Add(*[Add(*own) if below == 1 else gathered(own) for below, own in over.items()])
    whole = simplified(result, domain) if len(over) > 1 else result
    # Fractions that cancel one another, as in passing to proportions.
    is_cleared = whole != result and whole.as_numer_denom()[1].free_symbols.isdisjoint(states)
    return termwise(whole, states, domain) if is_cleared else result


def _normalised(bracket: Expr, states: Collection[Symbol], domain: Domain) -> tuple[Expr, Expr]:
    """A sum as a constant times a sum whose simplest term has the coefficient 1."""
    groups = raw_coefficients(termwise(bracket, states, domain), states)
    scale = groups[min(groups, key=lambda k: (k != 1, size(k), str(k)))]
    if not domain.sign(scale).strict:
        scale = S.One
    return scale, Add(*[simplified(c / scale, domain) * kernel for kernel, c in groups.items()])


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
