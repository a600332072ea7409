"""The hypotheses of van den Driessche and Watmough (2002), under which R0 is a threshold."""

import logging
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from sympy import Expr, S, Symbol

from symepi import deadline
from symepi.algebra.domain import Domain
from symepi.algebra.forms import positive_condition
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.matrices import (
    characteristic_coefficients,
    diagonal_blocks,
    jacobian,
    submatrix,
)
from symepi.algebra.rational import rational
from symepi.algebra.short_forms import shortest
from symepi.algebra.signs import NEGATIVE
from symepi.algebra.switches import switch_gaps
from symepi.derivation import Comparison, Note
from symepi.errors import TooLargeError
from symepi.fallback import TOO_COSTLY, attempt
from symepi.inference.new_infections import new_infection_terms
from symepi.inference.next_generation import NextGeneration
from symepi.model.structure.compartments import Compartments, identities
from symepi.model.structure.disease_free import DiseaseFreeState
from symepi.model.structure.switches_at_dfe import Linearisation
from symepi.model.structure.terms import at_zero

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Hypothesis:
    """One of A1 to A5 of van den Driessche and Watmough (2002).

    `holds` is True, False, or None where it was not shown; then `conditions` may say what it needs.
    """

    label: str
    statement: Note
    holds: bool | None
    conditions: tuple[Comparison, ...] = ()


def _nonnegative(
    rates: Iterable[Expr], domain: Domain
) -> tuple[bool | None, tuple[Comparison, ...]]:
    signs = {rate: domain.sign(rate) for rate in rates}
    if any(sign == NEGATIVE for sign in signs.values()):
        return False, ()
    open_ = tuple(
        Comparison(shortest(r), ">=", S.Zero) for r, s in signs.items() if s.direction not in (0, 1)
    )
    return (None, open_) if open_ else (True, ())


def hypotheses(
    parts: Compartments,
    free: DiseaseFreeState,
    model: NextGeneration,
    transitions: Mapping[Symbol, Expr],
) -> tuple[Hypothesis, ...]:
    domain = parts.domain.with_(*free.assumptions)
    facts = identities(parts.system)
    doubtful = {t.state for t in parts.terms if not t.is_gain and not t.vanishes_with(t.state)}
    healthy = [x for x in parts.states if x in doubtful and x not in model.infected]
    on_faces = [at_zero(parts.field[x], [x], facts) for x in healthy]
    on_faces += [-at_zero(transitions[x], [x], facts) for x in model.infected]
    large = sum(map(len, model.sparse_F.values())) > 400
    new = [t.signed for t in new_infection_terms(parts)] if large else parts.new_infections.values()
    return (
        Hypothesis("A1", Note("hypothesis.new_nonnegative"), *_nonnegative(new, domain)),
        Hypothesis("A2", Note("hypothesis.no_loss_from_empty"), *_nonnegative(on_faces, domain)),
        Hypothesis("A3", Note("hypothesis.only_infected"), True),
        Hypothesis("A4", Note("hypothesis.invariant"), True),
        _stable_without_infection(parts, free, model, domain),
    )


def _stable_without_infection(
    parts: Compartments, free: DiseaseFreeState, model: NextGeneration, domain: Domain
) -> Hypothesis:
    if not free.is_isolated:
        return Hypothesis("A5", Note("hypothesis.continuum"), False)
    statement = Note("hypothesis.stable_without_infection")
    healthy = [x for x in parts.states if x not in (*parts.infected, *parts.counters)]
    # In a population with a fixed total, one uninfected state is given by the others.
    tied = {}
    for total in parts.totals:
        if members := [x for x in total.weights if x in healthy]:
            rest = total.sum.xreplace(dict.fromkeys((*parts.infected, members[-1]), S.Zero))
            tied[members[-1]] = (total.value - rest) / total.weights[members[-1]]
    kept = [x for x in healthy if x not in tied]
    conditions = list(model.conditions)
    near = Linearisation(parts, free.point, free.domain)
    alone = [near.nearby(at_zero(parts.field[x], parts.infected, near.facts)) for x in kept]
    if any(gap.has(*parts.states) for gap in switch_gaps(alone)):
        return Hypothesis("A5", statement, None)
    with attempt(logger, "the hypothesis A5", *TOO_COSTLY, ZeroDivisionError):
        rates = [rational(f.xreplace(tied)) for f in alone]
        matrix = [[a.subs(free.point) for a in row] for row in jacobian(rates, kept)]
        infected, V = model.infected, model.sparse_V
        exits = [[-rational(V[x].get(y, S.Zero)) for y in infected] for x in infected]
        in_strains = {x for strain in model.strains for x in strain.states}
        downstream = (b for b in diagonal_blocks(exits) if infected[b[0]] not in in_strains)
        blocks = [submatrix(matrix, block) for block in diagonal_blocks(matrix)]
        for block in (*blocks, *(submatrix(exits, b) for b in downstream)):
            deadline.check()
            if len(block) > 5:
                raise TooLargeError(f"a block of order {len(block)}")
            for _, _, f in hurwitz_quantities(characteristic_coefficients(block)):
                if (sign := domain.sign(f)).direction in (0, -1):
                    return Hypothesis("A5", statement, False)
                if not sign.strict:
                    conditions.append(positive_condition(f))
        return Hypothesis("A5", statement, None if conditions else True, tuple(conditions))
    return Hypothesis("A5", statement, None, tuple(conditions))
