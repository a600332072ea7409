"""Hypothesis strategies for the points at which a model's assumptions, and a claim, apply.

Points are built from positive coordinates that already meet the conditions, so little is filtered
out, and a failure shrinks towards small whole numbers. A test that passes is evidence, not proof.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition
from symepi.algebra.numbers import holds_at
from symepi.api.model import Model
from symepi.checker.context import ClaimContext
from symepi.checker.local.root_counting import count_at
from symepi.checker.local.stability_at_point import stability_at
from symepi.checker.proof import Proof
from symepi.checker.scope import claim_scope
from symepi.checker.vocabulary import comparisons_of, counted, is_general, is_printed_number
from symepi.errors import MissingExtraError, ModelError
from symepi.inference.reading import context_of, read_claim
from symepi.model.coordinates import Coordinate
from symepi.model.system import Assertion, Predicate
from symepi.prover.attempts import SEARCH, is_accepted
from symepi.prover.candidate_points import completed, is_applicable, meaningful
from symepi.prover.searches import refutation
from symepi.prover.signs.witness import Point, Sampler, sample_points

try:
    from hypothesis import reject
    from hypothesis import strategies as st
except ImportError:
    raise MissingExtraError("testing", "symepi.testing") from None

__all__ = ["Case", "cases", "parameters", "states"]

Values = dict[str, Expr]

_DECADES = 3
_TRIES = 5
_EFFORT = 0.25


def _numbers(signs: frozenset[int]) -> "st.SearchStrategy[Fraction]":
    sizes = st.builds(
        lambda top, bottom, decade: Fraction(top, bottom) * Fraction(10) ** decade,
        st.integers(1, 30),
        st.integers(1, 9),
        st.integers(-_DECADES, _DECADES),
    )
    options = {1: sizes, -1: sizes.map(lambda size: -size), 0: st.just(Fraction(0))}
    # Zero is an edge, so it is drawn less often than the rest.
    return st.one_of([options[s] for s in (1, 1, 1, -1, -1, 0) if s in signs])


def _points(
    context: ClaimContext, conditions: Sequence[Condition], accept: Callable[[Point], bool]
) -> "st.SearchStrategy[Point]":
    conditions = meaningful(context, conditions)
    if next(sample_points(conditions, 5), None) is None:
        raise ModelError(
            "no point was found at which the assumptions and the hypothesis hold",
            "Check that they can hold together, and that every function is specified.",
            context.system.source,
        )
    sampler = Sampler(conditions)
    layouts = [st.tuples(*map(_numbers, signs)) for signs in sampler.signs]

    @st.composite
    def build(draw: st.DrawFn) -> Point:
        for _ in range(_TRIES):
            # The first chart is the widest; the others are edges.
            chart = draw(st.sampled_from([0] * len(layouts) + list(range(len(layouts)))))
            point = sampler.point(chart, draw(layouts[chart]))
            if point is not None and accept(point := completed(context, point)):
                return point
        reject()

    return build()


def _named(point: Point, names: Sequence[Symbol]) -> Values:
    return {x.name: point[x] for x in names}


def _context(model: Model, text: str) -> ClaimContext:
    claim = read_claim(model._system, text)
    if is_general(model._system, claim) or is_printed_number(claim):
        raise ModelError(
            "a printed number, or a claim for all sizes, has no random cases", "Use Model.check."
        )
    return context_of(model._system, claim)


def _where(model: Model, where: str, *, with_states: bool) -> "st.SearchStrategy[Values]":
    context = _context(model, f"{where} => 0 == 0" if where.strip() else "0 == 0")
    users = model.states if with_states else ()
    formulas = {x: context.translate(x) for x in users}

    def values(point: Point) -> Values:
        found = {x.name: f.subs(point).to_sympy() for x, f in formulas.items()}
        return _named(point, context.parameters) | found

    with model._explained():
        conditions = (*context.given, *context.needs(*users))
        return _points(context, conditions, lambda p: is_applicable(context, None, p)).map(values)


def parameters(model: Model, where: str = "") -> "st.SearchStrategy[Values]":
    """Exact values of every parameter, by name, that meet the assumptions and `where`.

    `where` is a hypothesis as in a claim, such as `R0 > 1 and p < 1/2`.
    """
    return _where(model, where, with_states=False)


def states(model: Model, where: str = "") -> "st.SearchStrategy[Values]":
    """The same, together with a feasible value of every state. `where` may name states."""
    return _where(model, where, with_states=True)


@dataclass(frozen=True)
class Case:
    """One point at which a claim applies: its parameters, and any coordinates that it speaks of."""

    values: Values
    _context: ClaimContext = field(repr=False, compare=False)
    _goal: Assertion = field(repr=False, compare=False)
    _point: Point = field(repr=False, compare=False)

    @cached_property
    def holds(self) -> bool:
        """False only if the conclusion is shown, exactly, to fail here."""
        context, goal, point = self._context, self._goal, self._point
        if count := counted(goal):
            return not count_at(Proof(context, SEARCH), count[0], point).isdisjoint(count[1])
        if parts := comparisons_of(goal):
            return all(holds_at(context.condition(c), point) is not False for c in parts)
        assert isinstance(goal, Predicate)
        if goal.name in ("stable", "unstable"):
            found = stability_at(context, str(goal.arguments[0]), point)
            return found in (goal.name, None) or (found, goal.name) == ("continuum", "unstable")
        values = tuple((x, point[x]) for x in context.parameters)
        here = context.about(replace(context.claim, at=values))
        witness = refutation(here, goal, _EFFORT)
        return witness is None or not is_accepted(here, goal, witness)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """Hypothesis would otherwise print the private fields too."""
        printer.text(repr(self))


def cases(model: Model, claim: str) -> "st.SearchStrategy[Case]":
    """Points at which a claim applies. A test asserts `case.holds`."""
    context = _context(model, claim)

    def of(goal: Assertion) -> "st.SearchStrategy[Case]":
        def case(point: Point) -> Case:
            own = [x for x in point if x in context.parameters or Coordinate.of(x).owner != "some"]
            return Case(_named(point, own), context, goal, point)

        scope = claim_scope(context, goal)
        return _points(context, scope, lambda p: is_applicable(context, goal, p)).map(case)

    with model._explained():
        return st.one_of([of(goal) for goal in context.claim.conclusion])
