"""The bifurcation at R0 = 1: the coefficients a and b, and the condition for a backward one."""

from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

import mpmath
import numpy as np
from sympy import Expr, Symbol

from symepi import deadline
from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored
from symepi.algebra.matrices import determinant
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.short_forms import shortest
from symepi.analysis.bifurcation.sign_conditions import as_condition, deciding_part, known_sign
from symepi.analysis.in_terms_of_r0 import MAX_TERMS, linear_parts
from symepi.analysis.trial_points import disease_free_point, trial_values
from symepi.checker.provisos import provisos
from symepi.derivation import Comparison, Note, Verdict
from symepi.errors import ModelError, NotApplicableError
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.inference.next_generation import next_generation
from symepi.inference.reading import context_of, read_claim
from symepi.inference.record import inferred
from symepi.judgement import Judgement
from symepi.model.bifurcation.castillo_chavez_song import CentreManifold, centre_manifold
from symepi.model.bifurcation.names import coefficient_name, taken_names
from symepi.model.system import System
from symepi.numeric.differences import difference_quotients
from symepi.numeric.multiprecision import extended, real_values, value_of
from symepi.prover.decide import decide


@dataclass(frozen=True)
class ThresholdBifurcation:
    """R0 = 1 where `parameter` equals `critical`, and every formula holds there.

    `right` and `left` are null vectors of the Jacobian, and `in_vectors` is a in their components,
    which `components` names. A formula too long to print is None. `direction` is proved for all
    admissible parameters, by `judgement`; otherwise the bifurcation is backward if `backward_if`,
    and forward under the opposite strict inequality. `at_values` is the direction when the other
    parameters have the file's values.
    """

    parameter: Symbol
    critical: Expr | None
    names: tuple[Symbol, Symbol]
    a: Expr | None
    b: Expr | None
    right: dict[Symbol, Expr | None]
    left: dict[Symbol, Expr | None]
    components: tuple[dict[Symbol, Symbol], dict[Symbol, Symbol]]
    in_vectors: Expr
    direction: str | None
    judgement: Judgement | None
    backward_if: Comparison | None
    at_values: str | None
    critical_value: float | None
    provisos: tuple[Note, ...]


def transmission_parameters(system: System) -> list[Symbol]:
    """The parameters of the new infections; first those that play no other part."""
    parts, rates = compartments(system), compartments(system).new_infections.values()
    inside = [p for p in parts.parameters if any(rate.has(p) for rate in rates)]
    linear = [t.coefficient for t in parts.terms if len(t.needs) < 2]
    bounded = {c.left for c in parts.admissible if c.op in ("<", "<=")}

    def rank(p: Symbol) -> tuple[bool, ...]:
        scales = all(rate.xreplace({p: 0}) == 0 for rate in rates)
        return any(c.has(p) for c in linear), p in bounded, not scales

    return sorted(inside, key=rank)


def _critical(
    system: System, centre: CentreManifold, domain: Domain
) -> tuple[Symbol, RationalFunction | None]:
    """The parameter that takes R0 through 1, and its value there if that has a formula."""
    gap = determinant(centre.block(centre.strain))
    implicit = {x for c in disease_free_state(system).equations for x in c.free_symbols}
    transfer = next_generation(system).V.free_symbols
    usable = [p for p in transmission_parameters(system) if p in gap.free_symbols - implicit]
    usable = usable or [p for p in compartments(system).parameters if p in gap.free_symbols]
    if not usable:
        raise NotApplicableError(Note("bifurcation.threshold.no_threshold"))
    roots = {p: -constant / slope for p, constant, slope in linear_parts(gap)}
    solved = {p: roots[p] for p in usable if p in roots and p not in implicit}
    if not solved:
        return usable[0], None
    best = min(solved, key=lambda p: (p in transfer, known_sign(solved[p], domain) != 1))
    return best, solved[best]


def _component_names(system: System, centre: CentreManifold) -> list[dict[Symbol, Symbol]]:
    """w_1, w_2, ... and v_1, v_2, ..., or other letters if the model has those names."""
    taken, found = taken_names(compartments(system)), []
    for letters in (("w", "xi", "zeta", "W"), ("v", "eta", "chi", "V")):
        options = [{x: f"{c}_{i}" for i, x in enumerate(centre.field, 1)} for c in letters]
        names = next((o for o in options if taken.isdisjoint(o.values())), options[-1])
        found.append({x: Symbol(name) for x, name in names.items()})
    return found


def threshold_bifurcation(system: System) -> ThresholdBifurcation:
    """Raises NotApplicableError unless the model has one strain and a simple zero eigenvalue."""
    centre, free = centre_manifold(inferred(system)), disease_free_state(system)
    domain = free.domain
    parameter, critical = _critical(system, centre, domain)
    # A critical value that may be negative would only hide the signs.
    is_traded = critical is not None and known_sign(critical, domain) == 1
    rule = {parameter: critical} if is_traded else {}
    a = centre.a.subs(rule)

    def shown(f: RationalFunction) -> Expr | None:
        f = f.subs(rule)
        return factored(f, domain) if len(f) <= MAX_TERMS else None

    w, v = _component_names(system, centre)
    form = centre.quadratic(*({x: rational(name) for x, name in u.items()} for u in (v, w)))
    _check(system, centre, a, {parameter: critical.to_sympy()} if critical and rule else {})
    own = Domain(c for c in free.assumptions if not rule or parameter not in c.free_symbols)
    sign = deciding_part(a, own)
    level = None if critical is None else value_of(critical.to_sympy(), free.values)
    there = None if not level or level < 0 else free.values | {parameter: level}
    number = value_of(sign.to_sympy(), there) if there and len(sign) < 20 * MAX_TERMS else None
    judgement, direction = _proved_direction(system, sign, number)
    is_open = direction is None and not sign.is_constant and len(sign) <= MAX_TERMS
    parts, forward = compartments(system), read_claim(system, "forward")
    return ThresholdBifurcation(
        parameter=parameter,
        critical=factored(critical, domain) if critical and len(critical) <= MAX_TERMS else None,
        names=(coefficient_name(parts, "a"), coefficient_name(parts, "b")),
        a=shown(a),
        b=shown(centre.b(parameter)),
        right={x: shown(f) for x, f in centre.right.items()},
        left={x: shown(f) for x, f in centre.left.items()},
        components=(w, v),
        in_vectors=factored(form, domain) if len(form) <= MAX_TERMS else shortest(form.to_sympy()),
        direction=direction,
        judgement=judgement,
        backward_if=as_condition(sign, ">", own) if is_open else None,
        at_values=None if not number else "backward" if number > 0 else "forward",
        critical_value=level if there else None,
        provisos=judgement.provisos if judgement else tuple(provisos(context_of(system, forward))),
    )


def _proved_direction(
    system: System, sign: RationalFunction, number: float | None
) -> tuple[Judgement | None, str | None]:
    if sign.is_zero:
        return None, None
    is_backward = sign.as_fraction() > 0 if sign.is_constant else bool(number and number > 0)
    word = "backward" if is_backward else "forward"
    with deadline.within(min(0.7 * deadline.remaining(), deadline.DEFAULT_SECONDS)):
        judgement = decide(system, read_claim(system, word), effort=0.3)
    return (judgement, word) if judgement.verdict is Verdict.PROVED else (None, None)


def _check(
    system: System, centre: CentreManifold, a: RationalFunction, rule: dict[Symbol, Expr]
) -> None:
    """Compare a with finite differences of the equations, at random parameters."""
    states, rates = list(centre.field), [f.to_sympy() for f in centre.field.values()]
    first, strain = states.index(centre.strain[0]), [states.index(x) for x in centre.strain[1:]]
    rest = [i for i in range(len(states)) if i != first]
    for values in islice(trial_values(system), 5 * (len(a) < 10 * MAX_TERMS)):
        with mpmath.workdps(120), suppress(ArithmeticError, np.linalg.LinAlgError, ModelError):
            at = disease_free_point(system, extended(values, rule))
            slopes = difference_quotients(rates, states, at)
            w, v = np.eye(len(states))[[first, first]]
            w[rest] = -np.linalg.solve(slopes[np.ix_(rest, rest)], slopes[rest, first])
            v[strain] = -np.linalg.solve(slopes[np.ix_(strain, strain)].T, slopes[first, strain])
            step, heights = mpmath.mpf(10) ** -30, []
            for k in range(3):
                moved = at | {x: at[x] + k * step * w[i] for i, x in enumerate(states)}
                heights.append(np.array(real_values(rates, moved)))
            terms = v * ((heights[0] - 2 * heights[1] + heights[2]) / step**2).astype(float)
            (value,) = real_values([a.to_sympy()], at)
            if abs(terms.sum() - value) > 1e-5 * np.abs(terms).sum() + 1e-20:
                raise NotApplicableError(Note("stage.withheld"))
            return
