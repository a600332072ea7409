"""A solution that is outside a set at a later time."""

from symepi.algebra.encoding import decode
from symepi.analysis.flow_notation import inequality
from symepi.checker.flow.claimed_set import claimed_set
from symepi.checker.proof import Argument
from symepi.derivation import Note
from symepi.report.narration import Method, Words, say


def tell(argument: Argument) -> Words:
    claimed, hints = claimed_set(argument.context, argument.goal), argument.hints
    side = claimed.sides[hints["side"]]
    shown = inequality(claimed.space, side.f, side.op)
    yield say("dynamics.leaves_later", side=shown, time=decode(hints["time"]))
    yield Method(Note("dynamics.method.enclosure"))


PHRASES = {
    "dynamics.method.enclosure": (
        "a solution in interval arithmetic",
        "uma solução em aritmética intervalar",
    ),
    "dynamics.leaves_later": (
        "The solution that starts at the point below no longer has {side} at $t = <<time>>$. "
        "Taylor's theorem, in rigorous interval arithmetic, encloses it up to then.",
        "A solução que parte do ponto abaixo já não satisfaz {side} em $t = <<time>>$. O teorema "
        "de Taylor, em aritmética intervalar rigorosa, a delimita até esse instante.",
    ),
}
