"""The branch of a switch that holds on a whole domain, and values where switches are in play."""

from collections.abc import Iterable, Iterator, Mapping
from functools import reduce
from itertools import product

import sympy
from sympy import Basic, Expr, Mul, Piecewise, Rel, S
from sympy.core.function import AppliedUndef

from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored
from symepi.algebra.rational import ONE, RationalFunction, is_undefined, rational
from symepi.algebra.signs import NONNEGATIVE, NONPOSITIVE, POSITIVE, SignsOf
from symepi.algebra.switches import SWITCHES

_MAX_TESTS = 6
_TOTAL = (sympy.exp, sympy.sin, sympy.cos, sympy.Abs, AppliedUndef)


def resolved(expr: Expr, sign: SignsOf) -> Expr:
    """`expr` without the branches that the signs of their gaps rule out.

    >>> from sympy.abc import k
    >>> from symepi.derivation import Comparison
    >>> resolved(sympy.Min(0, k) + sympy.Heaviside(k), Domain([Comparison(k, ">", S.Zero)]).sign)
    1
    """
    if not expr.has(*SWITCHES):
        return expr
    return expr.replace(lambda e: isinstance(e, SWITCHES), lambda e: _branch(e, sign))


def relations(expr: Expr) -> list[Rel]:
    return sorted(expr.atoms(Rel), key=sympy.default_sort_key)


def _branch(switch: Basic, sign: SignsOf) -> Basic:
    """A switch, or a test of a piecewise, as far as the signs settle it."""
    if isinstance(switch, Rel):
        outcomes = {switch.func(value, 0) for value in sign(switch.lhs - switch.rhs)}
        return outcomes.pop() if len(outcomes) == 1 else switch
    if isinstance(switch, Piecewise):
        return switch.xreplace({test: _branch(test, sign) for test in relations(switch)})
    if isinstance(switch, sympy.Min | sympy.Max):
        wins, kept = NONNEGATIVE if isinstance(switch, sympy.Max) else NONPOSITIVE, [*switch.args]
        for b in switch.args:
            gaps = ((a, sign(a - b)) for a in switch.args if a != b)
            # Of two that may be equal, one must stay.
            if any(gap <= wins and (gap.strict or a in kept) for a, gap in gaps):
                kept.remove(b)
        return switch.func(*kept)
    if not isinstance(switch, SWITCHES):
        return switch
    inner = sign(switch.args[0])
    if isinstance(switch, sympy.Abs):
        return switch.args[0] * inner.direction if inner.direction else switch
    return S(int(inner == POSITIVE)) if inner.strict else switch


def value_by_cases(expr: Expr, rule: Mapping[Expr, Expr], domain: Domain) -> Expr:
    """`expr` with the rule put in, which may also name calls such as `g(0)`. NaN if it has none.

    A case that does not apply is not evaluated. 0^p is 0 only where p > 0 on the domain.
    """

    def visit(node: Basic) -> Basic:
        if not node.args or node in rule:
            return rule.get(node, node)
        if isinstance(node, sympy.Derivative | sympy.Subs):
            value = node.subs({x: rule[x] for x in node.free_symbols if x in rule})
            return rule.get(value, value)
        if isinstance(node, Piecewise):
            cases = []
            for formula, condition in node.args:
                if (holds := visit(condition)) is not S.false:
                    cases.append((visit(formula), holds))
                if holds is S.true:
                    break
            return Piecewise(*cases) if cases else S.NaN
        if node.is_Mul and any(f.is_Pow and not f.exp.is_number for f in node.args):
            node = sympy.powsimp(node, combine="exp")
        parts = [visit(part) for part in node.args]
        if node.is_Pow and parts[0] == 0 and not parts[1].is_number:
            sign = domain.sign(parts[1])
            if sign != NONNEGATIVE:
                return S.Zero if sign == POSITIVE else S.NaN
        value = node.func(*parts)
        return _branch(rule.get(value, value), domain.sign)

    try:
        value = visit(expr)
    except (TypeError, ValueError):  # SymPy refuses to compare 0/0
        return S.NaN
    return S.NaN if is_undefined(value) else value


def _edges(gap: Expr, domain: Domain) -> list[dict[Expr, Expr]] | None:
    """Substitutions that cover the points of the domain at which `gap` is zero."""
    found: list[dict[Expr, Expr]] = []
    for factor, power in rational(gap).factors()[1]:
        if power < 0 or domain.sign(factor).strict:
            continue
        names = factor.variables
        if not all(x.is_Symbol for x in names):
            return None
        is_sum = len({c > 0 for _, c in factor.terms()}) == 1 and len(factor) <= 12
        if is_sum and all(domain.sign(x).direction == 1 for x in names):
            # Every monomial vanishes, and so one of its names does.
            monomials = (zip(factor.generators, ks, strict=True) for ks, _ in factor.terms())
            weak = [[x for x, k in own if k and not domain.is_positive(x)] for own in monomials]
            found += [dict.fromkeys(zeros, S.Zero) for zeros in product(*weak)]
            continue
        # What is left should be what the domain knows most of.
        order = sorted(names, key=domain.is_positive)
        lines = ((x, *factor.coefficients(x)) for x in order if factor.degree(x) == 1)
        solved = [{x: (-a / b).to_sympy()} for x, a, b in lines if domain.sign(b).strict]
        if not solved:
            return None
        found.append(solved[0])
    return found


def _agree(options: Iterable[Expr], edge: Mapping[Expr, Expr], domain: Domain) -> bool:
    first, *rest = values = [value_by_cases(option, edge, domain) for option in options]
    return S.NaN not in values and all(rational(first - other).is_zero for other in rest)


def without_guards(expr: Expr, domain: Domain) -> Expr:
    """Without the tests, such as `I > 0`, that only set apart an edge where the cases agree.

    The result may be undefined at a point of that edge, as 0/0, where `expr` is not.
    """
    for test in relations(expr):
        gap = test.lhs - test.rhs
        if expr.has(test) and (side := domain.sign(gap).direction):
            inside, edges = expr.xreplace({test: test.func(side, 0)}), _edges(gap, domain)
            if edges is not None and all(_agree((expr, inside), e, domain) for e in edges):
                expr = inside
    return expr


def is_continuous(cases: Piecewise, domain: Domain) -> bool:
    """Whether the cases are seen to agree wherever one gives way to another."""
    tests = relations(cases)
    if len(tests) > _MAX_TESTS:
        return False
    for test in tests:
        if (edges := _edges(test.lhs - test.rhs, domain)) is None:
            return False
        for edge in edges:
            tied = [t for t in tests if _agree((t.lhs, t.rhs), edge, domain)]
            outcomes = product((S.true, S.false), repeat=len(tied))
            sides = (cases.xreplace(dict(zip(tied, own, strict=True))) for own in outcomes)
            if test not in tied or not _agree(sides, edge, domain):
                return False
    return True


def _is_defined(expr: Expr, domain: Domain) -> bool:
    """Whether it, and each of its cases, is seen to have a value on the whole domain."""
    for power in expr.atoms(sympy.Pow):
        base, is_up = domain.sign(power.base), domain.sign(power.exp).direction == 1
        if not ((is_up or base.strict) and (power.exp.is_Integer or base.direction == 1)):
            return False
    logarithms = (domain.sign(call.args[0]) for call in expr.atoms(sympy.log))
    return (
        not is_undefined(expr)
        and all(sign == POSITIVE for sign in logarithms)
        and all(isinstance(f, (*_TOTAL, sympy.log, Piecewise)) for f in expr.atoms(sympy.Function))
    )


def _as_extremum(cases: Piecewise, domain: Domain) -> Expr:
    """`piecewise(r*I, I < C, r*C)` is `min(r*I, r*C)`: the test says which value is larger."""
    (a, test), (b, otherwise) = cases.args[0], cases.args[-1]
    is_plain = len(cases.args) == 2 and otherwise is S.true and hasattr(test, "gts")
    if (
        is_plain
        and _is_defined(cases, domain)
        and not (gap := rational(test.gts - test.lts)).is_zero
    ):
        ratio = rational(a - b) / gap
        if domain.sign(ratio.denominator).strict and (side := domain.sign(ratio).direction):
            return (sympy.Max if side == 1 else sympy.Min)(a, b)
    return cases


def _shared_factors(
    values: Iterable[Expr], moving: frozenset[Expr], domain: Domain
) -> Iterator[RationalFunction]:
    """The nonnegative factors that hold one of the moving names and divide every value."""
    nonzero = [f for f in map(rational, values) if not f.is_zero]
    for factor, power in reduce(RationalFunction.gcd, nonzero or [ONE]).numerator.factors()[1]:
        side = domain.sign(factor).direction
        if side and factor.free_symbols & moving and _is_defined(factor.to_sympy(), domain):
            yield (factor * side) ** power


def _with_factors_out(switch: Expr, moving: frozenset[Expr], domain: Domain) -> Expr:
    is_cases = isinstance(switch, Piecewise)
    values = [case.expr for case in switch.args] if is_cases else switch.args
    shared = [] if is_undefined(switch) else list(_shared_factors(values, moving, domain))
    if not shared:
        return switch
    whole = reduce(RationalFunction.__mul__, shared)
    rests = [factored(rational(value) / whole, domain) for value in values]
    if is_cases:
        rests = [(rest, case.cond) for rest, case in zip(rests, switch.args, strict=True)]
    return Mul(factored(whole, domain), _branch(switch.func(*rests), domain.sign))


def simplest_on(expr: Expr, moving: frozenset[Expr], domain: Domain) -> Expr:
    """A formula with as few switches as can be seen, equal to `expr` at each point of the domain.

    >>> from sympy.abc import c, x, y
    >>> from symepi.derivation import Comparison
    >>> quadrant = Domain([Comparison(x, ">=", S.Zero), Comparison(y, ">=", S.Zero)])
    >>> simplest_on(sympy.Min(x*y, c*y) + Piecewise((x, x > 0), (0, True)), {x, y}, quadrant)
    x + y*Min(c, x)
    """
    if not expr.has(*SWITCHES):
        return expr
    expr = expr.func(*(simplest_on(part, moving, domain) for part in expr.args))
    expr = _branch(expr, domain.sign)
    holders = [factor for factor in Mul.make_args(expr) if factor.has(Piecewise)]
    if holders and all(isinstance(f, Piecewise) and _is_defined(f, domain) for f in holders):
        expr = without_guards(expr, domain)
    if isinstance(expr, Piecewise):
        expr = _as_extremum(expr, domain)
    if isinstance(expr, sympy.Min | sympy.Max | sympy.Abs | Piecewise):
        return _with_factors_out(expr, moving, domain)
    return expr
