"""How rates, sides, totals and Lyapunov functions are written for a reader."""

from math import prod

from sympy import Add, Derivative, Expr, Function, Mul, S, Symbol, log

from symepi.algebra.forms import factored, size
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.checker.context import ClaimContext
from symepi.checker.flow.descent import Descent
from symepi.checker.flow.invariant_set import InvariantSet, monomials, names_in_use
from symepi.derivation import Comparison
from symepi.model.structure.compartments import fresh_name
from symepi.model.system import TIME

# Longer polynomials are not read, so they are not worth arranging.
_MAX_ARRANGED = 150


def unused(context: ClaimContext, *candidates: str) -> Symbol:
    """A letter for the text of a proof that the model does not use."""
    return fresh_name(candidates, names_in_use(context))


def prime(expr: Expr) -> Expr:
    """The time derivative of `expr`, as it is displayed."""
    return Symbol(f"{expr.name}'") if expr.is_Symbol else Derivative(expr, TIME, evaluate=False)


def equals(left: Expr, right: Expr) -> Comparison:
    return Comparison(left, "==", right)


def arranged(space: InvariantSet, f: RationalFunction | Expr) -> Expr:
    """`f` for display: factored, or summed over the powers of the states if shorter."""
    f = rational(f)
    if len(f) > _MAX_ARRANGED:
        return f.to_sympy()
    forms = [factored(f), _with_levels(space, f)]
    if f.denominator.free_symbols.isdisjoint(space.compartments):
        terms = monomials(f, space.compartments)
        forms.insert(0, Add(*(factored(c / f.denominator) * m.to_sympy() for c, m in terms)))
    return min(forms, key=size)


def _with_levels(space: InvariantSet, f: RationalFunction) -> Expr:
    """Factored, with a factor such as A - m*S written as A/m - S."""
    shown = []
    for p, power in f.numerator.factors()[1]:
        states = [x for x in space.compartments if x in p.free_symbols]
        if len(states) == 1 and p.degree(states[0]) == 1 and len(p) > 1:
            constant, slope = p.coefficients(states[0])
            if states[0] not in constant.free_symbols | slope.free_symbols:
                f /= (-p / slope) ** power
                shown.append((factored(-constant / slope) - states[0]) ** power)
    return Mul(factored(f), *shown)


def inequality(space: InvariantSet, g: RationalFunction, op: str) -> Comparison:
    """`g op 0` with the states on the left, as in `S + I <= N`."""
    if g.denominator.free_symbols & {*space.compartments} or len(g) > _MAX_ARRANGED:
        return Comparison(arranged(space, g), op, S.Zero)
    try:
        constant = g.subs(dict.fromkeys(space.compartments, 0))
    except ZeroDivisionError:
        return Comparison(arranged(space, g), op, S.Zero)
    varying = g - constant
    if not varying.is_zero and all(c < 0 for c in varying.num.coeffs()):
        return Comparison(arranged(space, -varying), op.replace(">", "<"), factored(constant))
    return Comparison(arranged(space, varying), op, factored(-constant))


def rate_of(space: InvariantSet, expr: Expr) -> Comparison:
    return equals(prime(expr), arranged(space, space.rate(expr)))


def shown_total(
    context: ClaimContext, space: InvariantSet, total: RationalFunction, number: int
) -> tuple[Expr | Comparison, Comparison]:
    """A total as it is introduced, and its rate. A long one goes by a name, the user's first."""
    written, rate = arranged(space, total), space.rate(total)
    members = space.states_in(total)
    if len(members) < 3:
        return written, equals(prime(written), arranged(space, rate))
    own = (n for n, e in context.system.expansions.items() if e.is_Add and e == written)
    name = next(own, None) or unused(context, *(f"{c}_{number}" if number else c for c in "NPM"))
    slopes = (rate.diff(x) / total.diff(x) for x in members)
    decay = min((ZERO, *filter(space.is_constant, slopes)), key=lambda c: len(rate - c * total))
    shown = arranged(space, rate - decay * total) + factored(decay) * name
    return equals(name, written), equals(prime(name), shown)


def gap_definition(context: ClaimContext) -> Comparison:
    """The Volterra function, under a name of its own."""
    u, name = unused(context, "u", "z"), unused(context, "g", "Phi", "Psi")
    return equals(Function(name.name)(u), u - 1 - log(u))


def shown_descent(
    context: ClaimContext, space: InvariantSet, descent: Descent, sign: int = -1
) -> Expr:
    """`sign` times the sum. Ratios that share a coefficient and multiply to 1 stand bare."""
    groups: dict[RationalFunction, list[RationalFunction]] = {}
    for c, m in descent.means:
        groups.setdefault(c, []).append(m)
    terms, gap = [], gap_definition(context).left.func
    for c, ratios in groups.items():
        shown = [factored(m) for m in ratios]
        if prod(ratios, start=ONE) == 1:
            terms.append(factored(c) * Add(-sign * len(shown), *(sign * m for m in shown)))
        else:
            terms.append(Mul(sign, factored(c), Add(*map(gap, shown))))
    terms += [Mul(sign, factored(d), arranged(space, q) ** 2) for d, q in descent.squares]
    terms += [Mul(sign, factored(c), arranged(space, k)) for c, k in descent.products]
    return Add(*terms)
