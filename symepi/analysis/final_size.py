"""The final size relation of an epidemic in a closed population."""

from collections.abc import Mapping
from dataclasses import dataclass

import mpmath
from sympy import Dummy, Expr, Symbol, exp, log

from symepi.algebra.forms import factored
from symepi.algebra.matrices import dot, jacobian, solve
from symepi.algebra.rational import rational
from symepi.algebra.short_forms import shortest
from symepi.analysis.r0 import r0_symbol
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.inference.next_generation import next_generation
from symepi.model.system import System
from symepi.numeric.multiprecision import value_of
from symepi.numeric.r0 import r0_value, values_at_dfe


@dataclass(frozen=True)
class FinalSize:
    """`relation` ties the susceptibles left, `S(oo)`, to the initial values.

    `limit` is its form for a small introduction, in the attack rate `z`. `value` is `S(oo)` from
    the file's initial values, and `attack_rate` the root of `limit`.
    """

    state: Symbol
    relation: Comparison
    limit: Comparison
    value: float | None
    attack_rate: float | None


def final_size(system: System) -> FinalSize:
    """For one class of susceptibles that only infection changes, with linear stages after it."""
    parts, model = compartments(system), next_generation(system)
    free = disease_free_state(system)
    refusal = NotApplicableError(Note("control.no_final_size"))
    if len(parts.susceptible) != 1 or len(model.strains) != 1 or len(model.strains[0].matrix) != 1:
        raise refusal
    (x,), infected = parts.susceptible, model.strains[0].states
    named = {total.sum: total.value for total in parts.totals}
    field = {y: rational(parts.field[y].xreplace(named)) for y in (x, *infected)}
    force = -field[x] / rational(x)
    weights = [force.diff(y) for y in infected]
    states, vector = set(parts.states), [*map(rational, infected)]
    if force != dot(weights, vector) or any(w.free_symbols & states for w in weights):
        raise refusal
    stages = [field[y].subs({x: 0}) for y in infected]
    entering = [(field[y] - f) / -field[x] for y, f in zip(infected, stages, strict=True)]
    V = jacobian((-f for f in stages), infected)
    is_linear = all(-f == dot(row, vector) for f, row in zip(stages, V, strict=True))
    if not is_linear or any(a.free_symbols & states for row in (*V, entering) for a in row):
        raise refusal
    # Integrating both sides to infinity gives log(S(0)/S(oo)) = w V^-1 (x(0) + u (S(0) - S(oo))).
    exposure = [row[0] for row in solve(list(zip(*V, strict=True)), [[w] for w in weights])]
    if dot(exposure, entering) * rational(free.point[x]) != rational(model.formula):
        raise refusal
    name, start, end = r0_symbol(system), Symbol(f"{x}(0)"), Symbol(f"{x}(oo)")
    seeded = sum(
        shortest(factored(e), free.domain) * Symbol(f"{y}(0)")
        for e, y in zip(exposure, infected, strict=True)
    )
    relation = Comparison(log(start / end), "==", name * (start - end) / free.point[x] + seeded)
    z = Symbol("z") if Symbol("z") not in (*parts.states, *parts.parameters) else Dummy("z")
    limit = Comparison(1 - z, "==", exp(-name * z))
    value = r0_value(system)
    at = values_at_dfe(system) | {Symbol(f"{y}(0)"): v for y, v in parts.initial.items()}
    return FinalSize(
        x, relation, limit, _remaining(value, free.point[x], start, seeded, at), _attack_rate(value)
    )


def _attack_rate(r0: float | None) -> float | None:
    if r0 is None or r0 <= 1:
        return None if r0 is None else 0.0
    return float(1 + mpmath.lambertw(-r0 * mpmath.exp(-r0)).real / r0)


def _remaining(
    r0: float | None, level: Expr, start: Symbol, seeded: Expr, values: Mapping[Symbol, Expr]
) -> float | None:
    n, s, seed = (value_of(e, values) for e in (level, start, seeded))
    if not r0 or not n or s is None or seed is None:
        return None
    a = r0 / n
    return s if not seed else float(-mpmath.lambertw(-a * s * mpmath.exp(-a * s - seed)).real / a)
