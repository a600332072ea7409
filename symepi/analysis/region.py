"""Positivity, boundedness and an invariant region."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from sympy import Add, Expr, S, Symbol

from symepi.algebra.conditions import negative, nonnegative, positive
from symepi.algebra.forms import factored
from symepi.algebra.rational import ZERO, rational
from symepi.analysis.flow_notation import arranged, shown_total
from symepi.checker.context import ClaimContext
from symepi.checker.flow.invariant_set import InvariantSet, substitute
from symepi.checker.flow.regularity import field_poles
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.derivation import Comparison
from symepi.inference.reading import context_of
from symepi.model.system import System, start_of
from symepi.prover.attempts import SEARCH
from symepi.prover.flow.boundedness import Totals
from symepi.prover.signs.witness import find_point


@dataclass(frozen=True)
class Face:
    """The rate of a compartment where it is zero. `is_inward` is None if that is not settled."""

    state: Symbol
    rate: Expr
    is_inward: bool | None


@dataclass(frozen=True)
class Bound:
    """`total` has this `rate`, which is negative above `level`; with no level, never positive.

    `premises` are the earlier bounds that it rests on. `introduced` is the total, or the
    definition of the name by which `rate` speaks of it.
    """

    total: Expr
    introduced: Expr | Comparison
    rate: Comparison
    level: Expr | None
    premises: tuple[Comparison, ...] = ()

    def limit(self, states: Iterable[Symbol]) -> Comparison:
        start = self.total.xreplace({x: start_of(x) for x in states})
        return Comparison(self.total, "<=", start if self.level is None else self.level)


@dataclass(frozen=True)
class InvariantRegion:
    """`region` is what holds besides each state being nonnegative.

    `singular` are the totals at whose zero the equations have no value. For the `unbounded` states
    no bound was found; counters are not among them.
    """

    faces: tuple[Face, ...]
    conserved: tuple[Comparison, ...]
    eliminated: dict[Symbol, Expr]
    counters: tuple[Symbol, ...]
    singular: tuple[Expr, ...]
    bounds: tuple[Bound, ...]
    region: tuple[Comparison, ...]
    unbounded: tuple[Symbol, ...]

    @property
    def is_positive(self) -> bool | None:
        """Whether no state can turn negative; None if that is not settled."""
        found = {face.is_inward for face in self.faces}
        return False if False in found else None if None in found else True


def _face(proof: Proof, space: InvariantSet, state: Symbol) -> Face:
    written = rational(proof.context.parts.field[state])
    try:
        face, rate = space.flux(rational(state))
        shown = substitute(written, {state: ZERO})
    except Rejected:
        return Face(state, S.NaN, None)
    if face.holds(proof, nonnegative(rate)):
        return Face(state, arranged(space, shown), True)
    is_outward = find_point((*face.conditions, negative(rate)), 0.5) is not None
    return Face(state, arranged(space, shown), False if is_outward else None)


def _bounds(context: ClaimContext, space: InvariantSet, totals: Totals) -> list[Bound]:
    """With each ceiling replaced by its level, or by the value at the start."""
    found: dict[Symbol, Bound] = {}
    for ceiling in totals.found:
        used = [premise.name for premise in ceiling.premises]
        if (ceiling.is_level or ceiling.bound.is_zero) and found.keys() >= {*used}:
            premises = {name: found[name].limit(space.field) for name in used}
            level = factored(ceiling.bound.subs({k: c.right for k, c in premises.items()}))
            found[ceiling.name] = Bound(
                arranged(space, ceiling.total),
                *shown_total(context, space, ceiling.total, len(found)),
                level if ceiling.is_level else None,
                tuple(premises.values()),
            )
    return list(found.values())


def invariant_region(system: System) -> InvariantRegion:
    """Each sign in the result is proved for all admissible parameters.

    >>> from symepi.model.language.reader import read_system
    >>> found = invariant_region(read_system("S' = A - b*S*I - m*S \\n I' = b*S*I - (m + d)*I"))
    >>> found.is_positive, found.bounds[0].total, found.bounds[0].level
    (True, I + S, A/m)
    """
    context = context_of(system)
    parts, proof = context.parts, Proof(context, SEARCH)
    whole, space = InvariantSet.feasible(context, counters=True), InvariantSet.feasible(context)
    singular = field_poles(proof, space)
    defined = [positive(p) for p in singular if space.holds(proof, nonnegative(p))]
    whole, space = whole.knowing(*defined), space.knowing(*defined)
    signed = [x for x in parts.states if whole.holds(proof, nonnegative(whole.reduce(x)))]
    found = InvariantRegion(
        faces=tuple(_face(proof, whole, x) for x in signed),
        conserved=tuple(Comparison(t.sum, "==", t.value) for t in parts.totals),
        eliminated=dict(parts.eliminated),
        counters=parts.tallies,
        singular=tuple(arranged(space, p) for p in singular),
        bounds=(),
        region=(),
        unbounded=tuple(space.field),
    )
    # A bound on a sum says nothing of its terms if they can be negative.
    if not found.is_positive or len(signed) < len(parts.states):
        return found
    totals = Totals(proof, space)
    bounds = _bounds(context, space, totals)
    limits = [bound.limit(space.field) for bound in bounds]
    hidden = dict.fromkeys(parts.restored, S.Zero)
    conserved = [
        Comparison(Add(t.sum.xreplace(hidden)), "<=" if t.origin == "eliminated" else "==", t.value)
        for t in parts.totals
    ]
    covered = {x for c in (*conserved, *limits) for x in c.left.free_symbols}
    unbounded = tuple(x for x in space.field if x not in covered and x not in totals.confined)
    return replace(found, bounds=tuple(bounds), region=(*conserved, *limits), unbounded=unbounded)
