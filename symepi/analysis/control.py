"""What R0 means for control: critical values, herd immunity, and the size of an epidemic."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import mpmath
from sympy import Add, Dummy, Expr, S, Symbol, exp, log, sqrt

from symepi import deadline
from symepi.algebra.branches import switch_gaps
from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored, shortest, size
from symepi.algebra.matrices import determinant, dot, solve
from symepi.algebra.rational import RationalFunction, rational
from symepi.analysis.reproduction import r0_value, strain_values, values_at_dfe
from symepi.analysis.threshold import r0_symbol
from symepi.derivation import Comparison, Note
from symepi.errors import ModelError, NotApplicableError, TimeLimitError, TooLargeError
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.inference.next_generation import NextGeneration, next_generation
from symepi.inference.routes import Strain
from symepi.model.structure.compartments import Compartments, identities
from symepi.model.structure.terms import split_terms
from symepi.model.system import System
from symepi.numeric.precise import holds, value_of

_MAX_SIZE = 200
_MAX_PARAMETERS = 40


@dataclass(frozen=True)
class CriticalValue:
    """Where R0 = 1 as one parameter moves and the others stay.

    `formula` is None where there is no short one. It may lie outside the admissible range, and of
    the two roots of a quadratic (`has_twin`) it is the crossing nearest to the file's value, or
    else the larger.
    `values` are the admissible crossings at the file's values, None if a value is missing.
    `controls` is "<" or ">" where R0 < 1 on that side of the single crossing, at those values.
    """

    parameter: Symbol
    formula: Expr | None
    values: tuple[float, ...] | None
    controls: str | None
    has_twin: bool = False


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


def _crossing(strain: Strain) -> RationalFunction:
    """det(I - K), which vanishes where the strain's number is 1."""
    if not strain.matrix or sum(size(e) for row in strain.matrix for e in row) > _MAX_SIZE:
        raise TooLargeError("the next-generation matrix is too large")
    rows = enumerate(strain.matrix)
    return determinant([[int(i == j) - rational(e) for j, e in enumerate(row)] for i, row in rows])


def _solved(model: NextGeneration, parameter: Symbol, domain: Domain) -> list[Expr]:
    """The roots of det(I - K) in the parameter, the largest first; none if they are not short."""

    def holds_it(strain: Strain) -> bool:
        return any(e.xreplace(model.rates).has(parameter) for row in strain.matrix for e in row)

    strains = list(filter(holds_it, model.strains))
    if len(strains) != 1 or any(s.formula is None and not s.matrix for s in model.strains):
        return []
    holding = {k: rate for k, rate in model.rates.items() if parameter in rate.free_symbols}
    factors = _crossing(strains[0]).subs(holding).factors()[1]
    equations = [f for f, k in factors if k > 0 and parameter in f.free_symbols]
    if len(equations) != 1 or len(equations[0]) > 300:
        return []
    return [root.xreplace(model.rates) for root in _roots(equations[0], parameter, domain)]


def _roots(equation: RationalFunction, parameter: Symbol, domain: Domain) -> list[Expr]:
    holder, *others = (atom for atom in equation.variables if parameter in atom.free_symbols)
    c = [] if others else equation.coefficients(holder)
    if holder == parameter and len(c) == 2:
        return [factored(-c[0] / c[1], domain)]
    if holder == parameter and len(c) == 3 and (side := domain.sign(c[2])).strict:
        if c[1].is_zero:
            return [sign * sqrt(factored(-c[0] / c[2], domain)) for sign in (1, -1)]
        a, b, k = (factored(x * (side.direction or 1), domain) for x in c[::-1])
        return [(sign * sqrt(b**2 - 4 * a * k) - b) / (2 * a) for sign in (1, -1)]
    if isinstance(holder, exp) and len(c) == 2:
        rate = holder.args[0] / parameter
        if parameter not in rate.free_symbols:
            return [log(factored(-c[1] / c[0], domain)) / -rate]
    return []


def critical_value(system: System, parameter: Symbol) -> CriticalValue:
    model, free = next_generation(system), disease_free_state(system)
    if parameter not in (*compartments(system).parameters, *free.levels):
        names = ", ".join(map(str, system.parameters))
        raise ModelError(f"{parameter} is not a parameter", f"The parameters are: {names}.")
    try:
        with deadline.within(deadline.remaining() / 2):
            domain = free.domain.naming(model.rates)
            formulas = [] if free.equations else _solved(model, parameter, domain)
    except (TooLargeError, TimeLimitError):
        formulas = []
    formula, values = next(iter(formulas), None), {} if free.equations else values_at_dfe(system)
    has_twin = len(formulas) == 2 and formulas[0] != -formulas[1]
    if free.equations or None in strain_values(
        model, values | {parameter: values.get(parameter, S.Half)}
    ):
        return CriticalValue(parameter, formula, None, None, has_twin)
    relevant = [c for c in free.assumptions if parameter in c.free_symbols]

    def excess(x: float) -> float | None:
        at = values | {parameter: x}
        found = strain_values(model, at)
        if None in found or any(holds(c, at) is False for c in relevant):
            return None
        return max(filter(None, found), default=0.0) - 1

    if formulas:
        candidates = sorted({x for f in formulas if (x := value_of(f, values)) is not None})
    else:
        candidates = _sign_changes(excess, float(values.get(parameter, 1)) or 1.0)
    # det(I - K) also vanishes where a smaller eigenvalue, or a weaker strain, passes 1.
    roots = tuple(x for x in candidates if (gap := excess(x)) is not None and abs(gap) < 1e-8)
    side = excess(roots[0] * (1 - 1e-6)) if len(roots) == 1 else None
    if has_twin and len(roots) and parameter in values:
        nearest = min(roots, key=lambda x: abs(x - float(values[parameter])))
        formula = next(f for f in formulas if value_of(f, values) == nearest)
    controls = None if not side else "<" if side < 0 else ">"
    return CriticalValue(parameter, formula, roots, controls, has_twin)


def _sign_changes(function: Callable[[float], float | None], scale: float) -> list[float]:
    from scipy.optimize import brentq

    grid = [scale * 10 ** (k / 4) for k in range(-32, 33)]
    samples = [(x, function(x)) for x in grid]
    return [
        brentq(lambda x: function(x) or 0.0, a, b, xtol=1e-300, rtol=1e-14)
        for (a, fa), (b, fb) in zip(samples, samples[1:], strict=False)
        if fa is not None and fb is not None and (fa < 0) != (fb < 0)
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
