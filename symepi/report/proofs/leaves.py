"""A solution that leaves a set at once."""

from symepi.algebra.numbers import value_at
from symepi.algebra.rational import rational
from symepi.analysis.flow_notation import equals, inequality, prime
from symepi.checker.flow.claimed_set import claimed_set
from symepi.checker.proof import Argument
from symepi.model.system import TIME
from symepi.report.narration import Words, say


def tell(argument: Argument) -> Words:
    claimed = claimed_set(argument.context, argument.goal)
    space, side = claimed.space, claimed.sides[argument.hints["side"]]
    named = next((x for x, f in space.value.items() if f == side.f), None)
    edge = inequality(space, side.f if named is None else rational(named), "==")
    moving = edge.left - edge.right if TIME in edge.right.free_symbols else edge.left
    speed = equals(prime(moving), value_at(space.rate(moving), argument.point))
    key = "dynamics.leaves_nearby" if side.op in (">", "!=") else "dynamics.leaves"
    yield say(key, face=edge, rate=speed)


PHRASES = {
    "dynamics.leaves": (
        "The point below lies on the face {face}, and has {rate}. The solution through it leaves "
        "the set.",
        "O ponto abaixo está na face {face} e tem {rate}. A solução que passa por ele sai do "
        "conjunto.",
    ),
    "dynamics.leaves_nearby": (
        "The point below lies on the face {face}, and has {rate}. The solutions that start just "
        "beside it, in the set, reach that face and so leave the set.",
        "O ponto abaixo está na face {face} e tem {rate}. As soluções que partem bem perto dele, "
        "dentro do conjunto, atingem essa face e, assim, saem do conjunto.",
    ),
}
