"""Witnesses against a comparison, a count, and local stability.

`plans` has checked that the point is admissible and meets the claim's hypothesis.
"""

from collections.abc import Iterator
from typing import Any

from sympy import Add, Function, ImmutableMatrix, Symbol

from symepi.algebra.forms import size
from symepi.algebra.numbers import value_at
from symepi.checker.features import Feature
from symepi.checker.kernel import Proof, rule
from symepi.checker.points import (
    Point,
    free_states,
    is_at_rest,
    jacobian_at,
    line_of_equilibria,
    meets,
    negative_quantity,
    stability_at,
)
from symepi.checker.rejection import Rejected
from symepi.checker.rules.comparisons import ALGEBRAIC, comparisons_of
from symepi.checker.rules.counting import COUNTABLE, count_at
from symepi.checker.rules.stability import LINEARISABLE
from symepi.checker.setting import Setting
from symepi.checker.vocabulary import EQUILIBRIA, MANY, counted
from symepi.derivation import Comparison, Note, Step
from symepi.model.system import Assertion, Predicate

# These speak of all values of something, and so no point shows that they are met. The rules for
# general models give an unspecified function a formula.
QUANTIFIED = {Feature.UNSPECIFIED_FUNCTIONS, Feature.FUNCTION_ASSUMPTIONS, Feature.TIME_ASSUMPTIONS}
OPPOSITES = {"stable": ("unstable", "continuum"), "unstable": ("stable",)}

_MAX_NAMED = 30
_MAX_SHOWN_STATES = 7


def require_within(proof: Proof, goal: Assertion, point: Point) -> None:
    """The conclusion speaks of the point, whose coordinates solve the equations as typed."""
    setting = proof.setting
    proof.check(meets(setting.scope(goal), point), "the claim does not speak of its witness")
    named = {x.name.partition(".")[0] for x in point} | {"dfe" * setting.names_dfe_itself}
    for name in sorted(named.intersection(EQUILIBRIA)):
        proof.check(is_at_rest(setting, name, point), f"the witness's {name} is no equilibrium")


@rule(*ALGEBRAIC - QUANTIFIED)
def false_comparison(proof: Proof, goal: Assertion, point: Point, hints: dict[str, Any]) -> None:
    """A comparison, or one of those that define a type such as `saddle`, fails at the point.

    Hypotheses: the point lies in the claim's region and gives true equilibria; both sides have a
    value there; and their difference has, exactly, a sign that the comparison excludes.
    """
    setting, parts = proof.setting, comparisons_of(goal)
    proof.check(hints["part"] in range(len(parts)), "the claim is not a comparison")
    part = parts[hints["part"]]
    require_within(proof, goal, point)
    proof.check(meets(setting.guards(part), point), "a side has no value at the witness")
    is_false = meets([setting.condition(part).negated()], point)
    proof.check(is_false, "the comparison is not shown to fail at the witness")
    sides = ((side, word) for side, word in ((part.left, "left"), (part.right, "right")))
    values = (
        Comparison(
            side if size(side) <= _MAX_NAMED else Symbol(word),
            "==",
            value_at(setting.translate(side), point),
        )
        for side, word in sides
        if not side.is_number
    )
    proof.say("claims.sides", *values)


def _claimed_count(goal: Assertion) -> tuple[str, frozenset[int]]:
    if (claimed := counted(goal)) is None:
        raise Rejected("the claim is not a count")
    return claimed


@rule(*COUNTABLE - QUANTIFIED)
def other_count(proof: Proof, goal: Assertion, point: Point, hints: Any) -> None:
    """At these parameters, exact elimination rules out each number that the claim allows."""
    name, allowed = _claimed_count(goal)
    counts = count_at(proof, name, point)
    proof.check(counts.isdisjoint(allowed), "the count is not shown to fail at the witness")
    key = "claims.witness_many" if counts == {MANY} else "claims.witness_count"
    proof.say(key, counts=tuple(sorted(counts)))


@rule(*ALGEBRAIC - QUANTIFIED)
def more_equilibria(proof: Proof, goal: Assertion, point: Point, hints: dict[str, Any]) -> None:
    """The point gives more equilibria than the claim allows: one, or two endemic ones.

    Hypotheses: each is feasible, of the kind that is counted, and solves the equations as typed;
    two are told apart by their numbers of infected.
    """
    (name, allowed), setting = _claimed_count(goal), proof.setting
    names = ["lower", "upper"] if hints["pair"] else [name]
    proof.check(name == "endemic" or not hints["pair"], "only endemic states come in pairs")
    proof.check(max(allowed, default=0) < len(names), "the claim allows that many equilibria")
    is_met = meets(setting.equilibrium(names[0]).conditions, point)
    is_shown = is_met and all(is_at_rest(setting, each, point) for each in names)
    proof.check(is_shown, "the witness gives no such equilibrium")
    proof.say("claims.witness_shown", count=len(names))


@rule(*LINEARISABLE - QUANTIFIED)
def other_stability(proof: Proof, goal: Assertion, point: Point, hints: Any) -> None:
    """The equilibrium at the point is unstable or in a continuum; or, against `unstable`, stable.

    The hypotheses are those of the rules `stable` and `unstable`, checked at one point by
    `stability_at`. A point of a feasible line of equilibria attracts no neighbour on that line.
    """
    proof.expect(goal, *OPPOSITES)
    assert isinstance(goal, Predicate)
    require_within(proof, goal, point)
    name = str(goal.arguments[0])
    kind = stability_at(proof.setting, name, point)
    proof.check(kind in OPPOSITES[goal.name], f"the witness may well be {goal.name}")
    proof.steps += _why(proof.setting, name, point, kind)


def _why(setting: Setting, name: str, point: Point, kind: str | None) -> Iterator[Step]:
    matrix, which = jacobian_at(setting, name, point), Note(f"claims.at.{name}")
    if 0 < len(matrix) <= _MAX_SHOWN_STATES:
        shown = ImmutableMatrix([[a.to_sympy() for a in row] for row in matrix])
        note = Note("claims.witness_jacobian", which=which, states=free_states(setting))
        yield Step(note, (Comparison(Symbol("J"), "==", shown),))
    if kind == "continuum":
        direction = line_of_equilibria(setting, name, point) or {}
        yield Step(Note("claims.continuum", direction=tuple(direction.values())))
    elif kind == "stable":
        yield Step(Note("claims.witness_stable", which=which))
    elif test := negative_quantity(matrix):
        (a, letter, k, value), z = test, Symbol("z")
        polynomial = Add(*(c.to_sympy() * z**i for i, c in enumerate(reversed(a))))
        factor = Comparison(Function("P")(z), "==", polynomial)
        quantity = Comparison(Symbol(f"{letter}_{k}"), "==", value.to_sympy())
        yield Step(Note("claims.witness_factor", which=which), (factor,))
        yield Step(Note("claims.witness_negative"), (quantity,))
        yield Step(Note("claims.negative_quantity"))
