"""The recorded disease-free state, and the conditions under which it exists.

That the uninfected equations vanish there may need the assumptions, so the rules prove it.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from sympy import Expr, S, Symbol, exp
from sympy.core.function import AppliedUndef

from symepi.algebra.domain import Domain
from symepi.algebra.encoding import decode
from symepi.algebra.rational import RationalFunction, rational
from symepi.checker.rejection import confirm
from symepi.checker.structure.compartments import are_equal, formulas, is_new_name
from symepi.derivation import Comparison
from symepi.model.coordinates import coordinate
from symepi.model.structure.compartments import Compartments, identities
from symepi.model.structure.disease_free import DiseaseFreeState, leaks
from symepi.model.structure.terms import at_zero


def read_disease_free(parts: Compartments, data: Any) -> DiseaseFreeState:
    system, written = parts.system, formulas(data["point"])
    confirm(system.is_autonomous and parts.infected, "the model has no disease-free state")
    confirm(not leaks(parts), "the states without infection do not form an invariant set")
    point = {x: written[x] for x in parts.states}
    absent = (*parts.infected, *parts.counters)
    confirm(all(point[x] == 0 for x in absent), "the disease-free state has infection")
    levels = {Symbol(name): Symbol(state) for name, state in data["levels"].items()}
    for name, x in levels.items():
        is_free = is_new_name(system, name) and name not in (*parts.parameters, *parts.states)
        confirm(is_free and point[x] == name, f"{name} cannot be the level of {x}")
    unknowns = [value for x, value in point.items() if value == coordinate("dfe", x)]
    declared = (x for e in system.disease_free.values() for x in system.expand(e).free_symbols)
    known = {*parts.parameters, *levels, *unknowns, *declared} - {*parts.states}
    confirm(
        all(value.free_symbols <= known for value in point.values()),
        "the disease-free state holds an unknown name",
    )
    equations = [*map(decode, data["equations"])]
    _require_own_equations(parts, point, equations, unknowns)
    _require_declared(parts, point, equations)
    positive = [*map(decode, data["positive"])]
    for value in positive:
        is_level = any(are_equal(value, level) for level in point.values() if level != 0)
        confirm(is_level, f"{value} is no coordinate of the disease-free state")
    conditions = tuple(Comparison(decode(a), op, decode(b)) for a, op, b in data["conditions"])
    _require_necessary(parts.domain, point, conditions)
    starts = {name: parts.initial[x] for name, x in levels.items() if x in parts.initial}
    return DiseaseFreeState(
        point=point,
        conditions=conditions,
        equations=tuple(Comparison(e, "==", S.Zero) for e in equations),
        is_isolated=bool(data["isolated"]),
        levels=levels,
        others=tuple(map(formulas, data["others"])),
        values=starts | parts.values,
        assumptions=(
            *parts.admissible,
            *(Comparison(value, ">", S.Zero) for value in positive),
            *conditions,
        ),
    )


def _numerator(formula: Expr) -> RationalFunction:
    """With the arguments of each function in one form, so that equal values are one variable."""

    def normal(call: Expr) -> Expr:
        return call.func(*(rational(a).to_sympy() for a in call.args))

    return rational(formula.replace(lambda e: isinstance(e, AppliedUndef | exp), normal)).numerator


def _divides(equation: Expr, formula: Expr) -> bool:
    return (_numerator(formula) / _numerator(equation)).den.is_constant()


def _require_own_equations(
    parts: Compartments,
    point: Mapping[Symbol, Expr],
    equations: Sequence[Expr],
    unknowns: Sequence[Symbol],
) -> None:
    """An equation for a coordinate with no formula is a factor of a rate, and asks no more."""
    if not equations:
        return
    facts = identities(parts.system)
    healthy = (f for x, f in parts.field.items() if x not in (*parts.infected, *parts.counters))
    rates = [rational(at_zero(f, parts.infected, facts)).subs(point) for f in healthy]
    for e in equations:
        is_own = any(not f.is_zero and _divides(e, f.to_sympy()) for f in rates)
        confirm(is_own and e.has(*unknowns), f"{e} = 0 is no equation of the disease-free state")


def _require_declared(
    parts: Compartments, point: Mapping[Symbol, Expr], equations: Sequence[Expr]
) -> None:
    system, named = parts.system, {total.sum: total.value for total in parts.totals}
    gaps = [total.sum - total.value for total in parts.totals]
    gaps += [
        x - system.expand(level).xreplace(named)
        for x, level in system.disease_free.items()
        if x not in parts.counters
    ]
    for gap in (gap.xreplace(point) for gap in gaps):
        confirm(
            are_equal(gap, S.Zero) or any(_divides(e, gap) for e in equations),
            "the disease-free state misses a total, or a declared level",
        )


def _require_necessary(
    domain: Domain, point: Mapping[Symbol, Expr], conditions: Sequence[Comparison]
) -> None:
    """Each condition follows once a coordinate is positive, so it assumes no more than that."""
    for c in conditions:
        levels = (rational(value) for value in point.values() if value != 0)
        excess = rational(c.excess)
        is_needed = any(
            domain.sign(v / excess).direction == 1
            and _divides(c.excess, (v.numerator * v.denominator).to_sympy())
            for v in levels
        )
        is_plain = c.strict and excess.den.is_constant()
        confirm(
            is_plain and is_needed, "a condition is not one for the disease-free state to exist"
        )
        domain = domain.with_(c)
