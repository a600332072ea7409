"""A transformed system as a model of its own, and its results in the original names."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from sympy import Add, Expr, S, Symbol

from symepi.algebra.domain import Domain
from symepi.algebra.forms import positive_condition
from symepi.algebra.powers import reduced
from symepi.algebra.rational import ONE
from symepi.analysis.transformations.chain_rule import Transformation
from symepi.analysis.transformations.like_terms import coefficients, simplified, termwise
from symepi.derivation import Comparison
from symepi.errors import ModelError, NotApplicableError
from symepi.inference.compartments import compartments
from symepi.model.coordinates import Coordinate, coordinate
from symepi.model.language.printing import TermOrder, to_text
from symepi.model.language.reader import read_system
from symepi.model.structure.compartments import bounds
from symepi.model.system import TIME, System

_DIGITS = 15


def _in_new_parameters(change: Transformation, c: Comparison, domain: Domain) -> Comparison | None:
    """An old inequality, less its factors of known sign."""
    number, factors = reduced(c.excess.xreplace(change.traded), domain).factors()
    rest = ONE * (1 if number > 0 else -1)
    for factor, power in factors:
        sign = domain.sign(factor)
        if not sign.strict and power % 2 == 0 and power > 0 and not c.strict:
            return None
        rest *= (sign.direction or 1) ** abs(power) if sign.strict else factor ** (abs(power) % 2)
    return None if rest.is_constant else positive_condition(rest, ">" if c.strict else ">=")


def assumptions(change: Transformation) -> list[Comparison]:
    """What the old assumptions say of the new parameters alone."""
    new, states = {*change.parameters}, {*change.system.states, *change.field}
    defaults = [Comparison(p, ">", S.Zero) for p in change.parameters]
    stated = [c for c in change.signs if c.free_symbols.isdisjoint(states)]
    found = [c for c in stated if c.free_symbols <= new]
    traded = [c for c in stated if c.op not in ("==", "!=") and c.free_symbols & {*change.traded}]
    for c in sorted(traded, key=lambda c: not c.strict):
        own = _in_new_parameters(change, c, change.domain.with_(*found))
        if own and own.free_symbols <= new:
            found.append(own)
    bounded = {c.left for c in found if c.op in (">", ">=") and c.right.is_number}
    if unsigned := [p for p in change.substitution.parameters if p in new - bounded]:
        raise _unbounded("parameter", unsigned[0])
    for p in (p for p in change.system.parameters if p in new):
        if not _has_default(change.system, change.system.assumptions, p):
            # With d > -mu left out, d would be positive. Here mu stays, as any positive number.
            own_bounds = [c for c in stated if not _has_default(change.system, [c], p)]
            if not own_bounds:
                raise _unbounded("parameter", p)
            found += own_bounds if _has_default(change.system, found, p) else []
    return [c for c in dict.fromkeys(found) if c not in defaults]


def _has_default(system: System, stated: Iterable[Comparison], name: Symbol) -> bool:
    return bool(bounds(replace(system, assumptions=tuple(stated)), [name], ">"))


def _unbounded(kind: str, name: Symbol) -> ModelError:
    return ModelError(
        f"the new {kind} {name} may be negative, and a model needs a lower bound",
        "Define it as a positive quantity, or add an assumption to the original model.",
    )


def state_bounds(change: Transformation) -> list[Comparison]:
    """A lower bound for each new state that may be negative, in place of the default."""
    system, s = change.system, change.substitution
    old = [*bounds(system, system.states, ">="), *map(system.expand, system.assumptions)]
    with suppress(NotApplicableError):
        parts = compartments(system)
        old += [*parts.feasible, *(Comparison(t.sum, "==", t.value) for t in parts.totals)]
    constants = (c for c in change.signs if c.free_symbols.isdisjoint(change.field))
    domain = Domain([*old, *constants])
    signed = [x for x, e in change.states.items() if domain.sign(e).direction not in (0, 1)]
    walls = [c.excess for c in old if c.op != "!="] + [-c.excess for c in old if c.op == "=="]
    walls = [s.restricted(e).xreplace(change.inverse) for e in walls if e.has(*system.states)]
    known = [c for c in change.signs if c.free_symbols.isdisjoint({*system.states, *change.field})]
    known += [Comparison(x, ">=", S.Zero) for x in change.field if x not in signed]
    found = []
    for x in signed:
        lows = list(_lower_bounds(change, x, walls, Domain(known)))
        if not lows:
            raise _unbounded("state", x)
        if S.Zero not in lows:
            found.append(Comparison(x, ">=", lows[0]))
    return found


def _lower_bounds(
    change: Transformation, x: Symbol, walls: list[Expr], domain: Domain
) -> Iterator[Expr]:
    """From the formulas that are nonnegative and linear in x, less the terms that raise a bound."""
    for wall in walls:
        slope = simplified(wall.diff(x), domain)
        if slope.has(x) or domain.sign(slope).direction != 1:
            continue
        low = simplified(x - wall / slope, domain)
        for form in (change.in_new_parameters(low), low):
            terms = Add.make_args(form.expand())
            rest = Add(*[t for t in terms if domain.sign(t).direction not in (0, 1)])
            if not _has_default(change.system, [Comparison(x, ">=", rest)], x):
                yield rest
                break


def totals(change: Transformation) -> list[Comparison]:
    """The conserved totals of the original model that the change leaves in, in the new states."""
    try:
        conserved = compartments(change.system).totals
    except NotApplicableError:
        return []
    found = []
    for total in (t for t in conserved if t.origin != "eliminated"):
        whole = total.sum.xreplace(change.substitution.where).xreplace(change.inverse)
        terms = coefficients(whole, change.field, change.domain)
        if own := [c for kernel, c in terms.items() if kernel != 1]:
            left, right = (change.in_new_parameters(e / own[0]) for e in (whole, total.value))
            left = termwise(left, change.field, change.domain)
            found.append(Comparison(left, "==", simplified(right, change.domain)))
    return found


def _values(change: Transformation) -> Iterator[str]:
    system, s = change.system, change.substitution
    start = {x: value.xreplace(system.values) for x, value in system.initial.items()}
    known = system.values | start | {p: v for p, v in s.where.items() if p not in system.states}
    formulas = {str(p): s.parameters.get(p, p) for p in change.parameters}
    formulas |= {f"{x}(0)": formula for x, formula in change.states.items()}
    for name, formula in formulas.items():
        value = system.expand(formula.xreplace(change.constants)).xreplace(known).xreplace(known)
        if value.is_number and value.is_real:
            yield f"{name} = {value if value.is_Rational else value.evalf(_DIGITS)}"


def as_system(change: Transformation) -> System:
    """The new equations, with the assumptions and the values that carry over."""
    system, s = change.system, change.substitution
    order = TermOrder(system)
    meanings = {**change.states, TIME: s.time * TIME, **s.parameters}
    lines = [f"title: {system.title}, transformed"] if system.title else []
    lines.append("# Each name, in those of the original model:")
    lines += [f"#   {x} is {to_text(old, order)}" for x, old in meanings.items() if old != x]
    lines += [f"function: {f}({', '.join(map(str, own))})" for f, own in system.functions.items()]
    lines += [f"{x}' = {to_text(rate, order)}" for x, rate in change.field.items()]
    lines += [f"assume: {to_text(c)}" for c in (*assumptions(change), *state_bounds(change))]
    return read_system("\n".join([*lines, *_values(change), ""]), f"{system.source}, transformed")


def carried_back(change: Transformation, expr: Expr) -> Expr:
    """A formula of the new model in the original names. `endemic.x` becomes a formula in the
    original coordinates of that equilibrium."""
    rule = {**change.states, **change.substitution.parameters}
    for symbol in expr.free_symbols:
        place, state = Coordinate.of(symbol)
        if place and state in change.states:
            there = {x: coordinate(place, x) for x in change.system.states}
            rule[symbol] = change.states[state].xreplace(there)
    return simplified(expr.xreplace(rule), change.domain)
