"""A solution of differential equations, enclosed by Taylor's theorem in ball arithmetic.

See Moore, Interval Analysis (1966).
"""

from collections.abc import Mapping

from flint import arb
from sympy import Expr, Symbol

from symepi import deadline
from symepi.algebra.balls import ball
from symepi.algebra.matrices import dot
from symepi.algebra.rational import RationalFunction, rational

Box = dict[Symbol, arb]

_SLACK = arb(0, 1e-12)


def _sweep(rates: Mapping[Symbol, Expr], box: Box, step: arb) -> Box | None:
    """A box that holds the solutions for one step, since Picard's operator maps it into itself."""
    times, guess = step.union(arb(0)), box
    for _ in range(6):
        image = {x: box[x] + times * ball(f, guess) for x, f in rates.items()}
        if all(b.is_finite() and guess[x].contains(b) for x, b in image.items()):
            return image
        guess = {x: b + arb(0, b.rad() / 2) + _SLACK for x, b in image.items()}
    return None


def enclosure(
    field: Mapping[Symbol, RationalFunction], start: Mapping[Symbol, Expr], end: Expr, steps: int
) -> Box | None:
    """Where the solution is at time `end`, or None. The field is smooth wherever it is finite."""

    def rate(f: RationalFunction) -> RationalFunction:
        return dot(map(f.diff, field), field.values())

    h = rational(end) / steps
    taylor = {x: rational(x) + h * f + h**2 / 2 * rate(f) for x, f in field.items()}
    slopes = {x: {y: f.diff(y).to_sympy() for y in field} for x, f in taylor.items()}
    rests = {x: (h**3 / 6 * rate(rate(f))).to_sympy() for x, f in field.items()}
    rates, values = ({x: f.to_sympy() for x, f in own.items()} for own in (field, taylor))
    box = {x: ball(start[x]) for x in field}
    for _ in range(steps):
        deadline.check()
        if (swept := _sweep(rates, box, ball(end / steps))) is None:
            return None
        # By the mean value theorem, so that the box shrinks where the flow contracts.
        centre = {x: b.mid() for x, b in box.items()}
        box = {
            x: ball(values[x], centre)
            + sum(ball(slope, box) * (box[y] - centre[y]) for y, slope in slopes[x].items())
            + ball(rests[x], swept)
            for x in field
        }
    return box if all(b.is_finite() for b in box.values()) else None
