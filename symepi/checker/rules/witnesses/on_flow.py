"""What the witnesses against claims about the flow have in common.

`plans` has checked that the point is admissible and meets the claim's hypothesis.
"""

from collections.abc import Iterable

from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition
from symepi.algebra.numbers import value_at
from symepi.checker.kernel import Proof
from symepi.checker.points import Point, is_at_rest, meets
from symepi.checker.rules.dynamics.space import Space
from symepi.checker.setting import Setting
from symepi.checker.vocabulary import EQUILIBRIA


def on_states(setting: Setting) -> list[Condition]:
    """What the hypothesis says of the states. Like a region, it narrows the starts."""
    return [c for c in setting.given if not c.free_symbols.isdisjoint(setting.parts.states)]


def require_met(proof: Proof, conditions: Iterable[Condition], point: Point, why: str) -> None:
    """The point meets the conditions, and each equilibrium in it solves the equations as typed."""
    proof.check(meets(conditions, point), why)
    for name in sorted({x.name.partition(".")[0] for x in point}.intersection(EQUILIBRIA)):
        is_true = is_at_rest(proof.setting, name, point)
        proof.check(is_true, f"the witness's {name} is no equilibrium")


def with_all_states(space: Space, point: Point) -> dict[Symbol, Expr]:
    known = ((x, f) for x, f in space.value.items() if f.free_symbols <= point.keys())
    return {**point, **{x: value_at(f, point) for x, f in known}}
