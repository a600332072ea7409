"""What R0 means for control: critical values, herd immunity, and the size of an epidemic."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import mpmath
from sympy import Add, Dummy, Expr, Symbol, exp, log

from symepi import deadline
from symepi.algebra.branches import switch_gaps
from symepi.algebra.forms import factored, shortest
from symepi.algebra.matrices import dot, solve
from symepi.algebra.rational import rational
from symepi.analysis.reproduction import r0_value
from symepi.analysis.threshold import r0_symbol
from symepi.derivation import Comparison, Note
from symepi.errors import ModelError, NotApplicableError
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.inference.next_generation import NextGeneration, next_generation
from symepi.model.structure.compartments import Compartments, identities
from symepi.model.structure.terms import split_terms
from symepi.model.system import System
from symepi.numeric.critical_values import CriticalValue, critical_value
from symepi.numeric.precise import value_of
from symepi.numeric.reproduction import values_at_dfe

_MAX_PARAMETERS = 40


@dataclass(frozen=True)
class HerdImmunity:
    """The share of `states` that must be immune, beyond the disease-free state, for R0 < 1.

    `value` is None if a value is missing, and 0 where R0 <= 1.
    """

    states: tuple[Symbol, ...]
    formula: Expr
    value: float | None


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


@dataclass(frozen=True)
class Control:
    critical_values: tuple[CriticalValue, ...]
    herd_immunity: tuple[HerdImmunity, ...]
    final_size: FinalSize | None


def control(system: System, only: Symbol | None = None) -> Control:
    """Everything, or `only` the critical value of one parameter."""
    if only is not None:
        return Control((critical_value(system, only),), (), None)
    model = next_generation(system)
    critical = []
    names = _parameters(system, model)
    for parameter in names if len(names) <= _MAX_PARAMETERS else ():
        deadline.check()
        critical.append(critical_value(system, parameter))
    try:
        size_relation = final_size(system)
    except NotApplicableError:
        size_relation = None
    return Control(tuple(critical), herd_immunity(system), size_relation)


def final_size_alone(system: System) -> Control:
    return Control((), (), final_size(system))


def herd_immunity_alone(system: System, name: str | None) -> Control:
    """The threshold of the population with this susceptible state, by default of the first."""
    if not (found := herd_immunity(system)):
        raise NotApplicableError(Note("control.no_herd_immunity"))
    for threshold in found:
        if name is None or Symbol(name) in threshold.states:
            return Control((), (threshold,), None)
    names = ", ".join(x.name for threshold in found for x in threshold.states)
    raise ModelError(f"{name} is not a susceptible state", f"Choose from {names}.")


def _parameters(system: System, model: NextGeneration) -> list[Symbol]:
    used: set[Symbol] = set()
    for strain in model.strains:
        rows = [m[x] for m in (model.sparse_F, model.sparse_V) for x in strain.states]
        entries = (
            [strain.formula]
            if strain.formula is not None
            else [e for r in rows for e in r.values()]
        )
        used = used.union(*(e.free_symbols for e in entries))
    return [
        p
        for p in (*compartments(system).parameters, *disease_free_state(system).levels)
        if p in used
    ]


def herd_immunity(system: System) -> tuple[HerdImmunity, ...]:
    """One threshold for each population whose immunity scales K by a common factor."""
    parts, model = compartments(system), next_generation(system)
    name, value = r0_symbol(system), r0_value(system)
    pools = _pools(parts, model)
    if not pools or not model.strains:
        return ()
    everyone = tuple(x for x in parts.susceptible if any(x in pool for pool in pools.values()))
    found = []
    is_bipartite = (
        len(model.strains) == 1
        and len(matrix := model.strains[0].matrix) == 2
        and matrix[0][0] == matrix[1][1] == 0
    )
    if is_bipartite and len(set(pools.values())) == 2:
        # Immunity in one of two alternating hosts acts once in two generations.
        for pool in dict.fromkeys(pools.values()):
            found.append((tuple(x for x in everyone if x in pool), 2))
    else:
        found.append((everyone, 1))
    return tuple(
        HerdImmunity(states, 1 - name**-k, None if value is None else 1 - max(value, 1) ** -k)
        for states, k in found
    )


def _saturates(kernel: Expr, host: Symbol, parts: Compartments) -> bool:
    """Whether the host meets a constant, as in `1 + a*S` or `min(S, K)`, unlike in a total."""
    bends = (*kernel.atoms(Add), *switch_gaps([kernel]))
    return any(
        bend.has(host) and not all(term.has(*parts.states) for term in Add.make_args(bend))
        for bend in bends
    )


def _pools(parts: Compartments, model: NextGeneration) -> dict[Symbol, frozenset[Symbol]]:
    """The susceptibles behind each row of F, if F is linear in them and V free of them."""
    inside = {x for strain in model.strains for x in strain.states}
    new = [
        t
        for t in split_terms(parts.new_infections, parts.states, identities(parts.system))
        if t.state in inside
    ]
    pools: dict[Symbol, set[Symbol]] = {}
    for term in new:
        hosts = [x for x in parts.susceptible if x in term.kernel.as_ordered_factors()]
        if len(hosts) != 1 or _saturates(term.kernel, hosts[0], parts):
            return {}
        pools.setdefault(term.state, set()).update(hosts)
    rates = {(t.state, t.rate) for t in new}
    for term in parts.terms:
        if (
            term.state in inside
            and (term.state, term.rate) not in rates
            and any(term.vanishes_with(x) for x in parts.susceptible)
        ):
            return {}
    return {x: frozenset(pool) for x, pool in pools.items()}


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
    states = set(parts.states)
    linear = sum((w * rational(y) for w, y in zip(weights, infected, strict=True)), rational(0))
    if force != linear or any(w.free_symbols & states for w in weights):
        raise refusal
    entering = [(field[y] - field[y].subs({x: 0})) / -field[x] for y in infected]
    V = [[-field[y].subs({x: 0}).diff(z) for z in infected] for y in infected]
    for y, row in zip(infected, V, strict=True):
        rest = field[y].subs({x: 0}) + sum(
            (a * rational(z) for a, z in zip(row, infected, strict=True)), rational(0)
        )
        if not rest.is_zero or any(a.free_symbols & states for a in row):
            raise refusal
    if any(share.free_symbols & states for share in entering):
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
    numbers: Sequence[float | None] = [value_of(e, values) for e in (level, start, seeded)]
    n, s, seed = numbers
    if not r0 or not n or s is None or seed is None:
        return None
    a = r0 / n
    return s if not seed else float(-mpmath.lambertw(-a * s * mpmath.exp(-a * s - seed)).real / a)
