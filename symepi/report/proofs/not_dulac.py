"""A divergence that lacks one sign."""

from symepi.algebra.numbers import value_at
from symepi.analysis.flow_notation import equals
from symepi.checker.proof import Argument
from symepi.checker.rules.not_dulac import dulac_failure, second_point
from symepi.report.narration import Words, say


def tell(argument: Argument) -> Words:
    flux, point = dulac_failure(argument.context, argument.goal)[0], argument.point
    if flux.is_zero:
        yield say("dynamics.divergence_zero")
        return
    other = second_point(argument.context)
    elsewhere = tuple(equals(x, point[name]) for x, name in other.items() if name in point)
    high, low = (value_at(f, point) for f in (flux, flux.subs(other)))
    yield say("dynamics.divergence_changes", point=elsewhere, high=high, low=low)


PHRASES = {
    "dynamics.divergence_zero": (
        "With this multiplier the divergence is identically zero.",
        "Com esse multiplicador, a divergência é identicamente nula.",
    ),
    "dynamics.divergence_changes": (
        "The divergence is {high} at the point below. For the same parameters it is {low} at "
        "{point:,}.",
        "A divergência vale {high} no ponto abaixo. Para os mesmos parâmetros, vale {low} em "
        "{point:,}.",
    ),
}
