"""A change of variables, compared with the system that someone wrote down for it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from sympy import Expr, Function, S, Symbol

from symepi.algebra.powers import reduced
from symepi.analysis.transformations.chain_rule import Substitution, Transformation, transform
from symepi.analysis.transformations.like_terms import coefficients, term_of
from symepi.analysis.transformations.nondimensional import nondimensional
from symepi.derivation import Comparison, Note, Step, Verdict
from symepi.errors import ModelError
from symepi.inference.reading import read_claim
from symepi.judgement import Judgement
from symepi.model.general.substitution import substituted
from symepi.model.language.printing import to_text
from symepi.model.system import TIME, System
from symepi.prover.decide import decide


@dataclass(frozen=True)
class Difference:
    """A term in the equation of a new state, as written and as derived, in the old parameters.

    One of the two is zero where the other has no counterpart.
    """

    state: Symbol
    written: Expr
    derived: Expr


@dataclass(frozen=True)
class Change:
    transformation: Transformation
    written: dict[Symbol, Expr] | None = None
    differences: tuple[Difference, ...] = ()
    judgement: Judgement | None = None


def change(system: System, substitution: Substitution, written: System | None = None) -> Change:
    found = transform(system, substitution)
    if written is None:
        return Change(found)
    field = _in_old_parameters(found, written)
    differences = tuple(d for x, rate in field.items() for d in _differences(found, x, rate))
    wrong = {d.state for d in differences}
    judgement = _judgement(found, {x: field[x] for x in field if x in wrong or not wrong})
    if wrong and judgement.verdict is Verdict.PROVED:
        # The terms differ in form only, as max(I, 0) and I do. The proof must cover the rest too.
        differences, judgement = (), _judgement(found, field)
    return Change(found, dict(written.field), differences, judgement)


def fewest_parameters(system: System) -> Change:
    options = (transform(system, s) for s in nondimensional(system))
    return Change(min(options, key=lambda found: len(found.parameters)))


def _in_old_parameters(found: Transformation, written: System) -> dict[Symbol, Expr]:
    system, s = found.system, found.substitution
    if {*written.states} != found.field.keys():
        raise ModelError(
            f"the written system has the states {', '.join(map(str, written.states))}",
            f"The change of variables gives {', '.join(map(str, found.field))}.",
        )
    known = {*s.parameters, *system.parameters, *found.constants, *system.fixed}
    for p in (p for p in written.parameters if p not in known):
        raise ModelError(
            f"the written system has a parameter {p}, which the change does not define",
            f"Give {p} as a formula in the original parameters.",
        )
    rule = {**system.fixed, **{p: system.expand(e) for p, e in s.parameters.items()}}
    where = {p: value for p, value in s.where.items() if p not in system.states}
    return {x: written.field[x].xreplace(rule).xreplace(where) for x in found.field}


def _differences(found: Transformation, x: Symbol, rate: Expr) -> Iterator[Difference]:
    states, domain = [*found.field, TIME], found.domain
    if reduced(rate - found.unnamed[x], domain).is_zero:
        return
    written, derived = (coefficients(e, states, domain) for e in (rate, found.unnamed[x]))
    for kernel in {**derived, **written}:
        own, right = written.get(kernel, S.Zero), derived.get(kernel, S.Zero)
        if not reduced(own - right, domain).is_zero:
            yield Difference(x, term_of(own, kernel), term_of(right, kernel))


def _judgement(found: Transformation, field: dict[Symbol, Expr]) -> Judgement:
    """The chain rule as a claim on the original model, which gets a certificate or a witness."""
    system, s = found.system, found.substitution
    old = {x: e.xreplace(found.constants) for x, e in found.states.items()}
    rule = {**old, **found.constants, TIME: s.time * TIME}
    goals = [
        Comparison(Function("rate")(old[x]), "==", system.expand(s.time * rate.xreplace(rule)))
        for x, rate in field.items()
    ]
    on_set = (Comparison(x, "==", e.xreplace(found.constants)) for x, e in s.where.items())
    given = [c for c in on_set if not reduced(system.expand(c.excess), found.domain).is_zero]
    below = {e.as_numer_denom()[1] for e in (*old.values(), *(c.right for c in goals))}
    below = {e for e in below if e.has(*system.states) and not found.domain.sign(e).strict}
    given += [Comparison(e, "!=", S.Zero) for e in sorted(below, key=str)]

    def decided(model: System, hypothesis: list[Comparison]) -> Judgement:
        sides = (" and ".join(map(to_text, side)) for side in (hypothesis, goals) if side)
        return decide(model, read_claim(model, " => ".join(sides)))

    judgement = decided(system, given)
    values = {p: e for p, e in s.where.items() if p in system.parameters and e.is_number}
    if judgement.verdict is Verdict.VACUOUS and values:
        # A value such as gamma = 0 is asked for, though the default sign would rule it out.
        fixed = substituted(system, {p.name: to_text(e) for p, e in values.items()})
        judgement = decided(fixed, [c for c in given if c.left not in values])
    if judgement.verdict not in (Verdict.PROVED, Verdict.REFUTED):
        return judgement
    told = Note(f"general.change.{judgement.verdict}")
    stated = (Note("provisos.change_on", conditions=tuple(given)),) if given else ()
    return replace(
        judgement,
        method=Note("general.change.method"),
        argument=(Step(told),),
        facts=(),
        provisos=(*judgement.provisos, *stated),
    )
