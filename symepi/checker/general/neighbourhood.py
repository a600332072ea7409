"""What the Jacobian at an equilibrium needs, to say anything of the solutions near it."""

from collections.abc import Iterator

from sympy import Expr, Product, S, Sum, log

from symepi.algebra.sums import OutOfScope, parts
from symepi.checker.general.reading import Reading, above
from symepi.checker.proof import Proof
from symepi.derivation import Comparison
from symepi.model.general.general_model import GeneralModel
from symepi.model.general.linear_forms import Point, Spans, own_span

# A comparison of values, for every index within its spans.
Needed = tuple[Comparison, Spans]


def _singularities(general: GeneralModel, expr: Expr, spans: Spans) -> Iterator[Needed]:
    if not general.model.states_in(expr) or expr.is_Indexed:
        return
    if isinstance(expr, Sum | Product):
        body, index, first, last = parts(expr)
        yield from _singularities(general, body, {**spans, index: (first, last)})
        return
    if isinstance(expr, log):
        yield above(expr.args[0]), spans
    elif expr.is_Pow and not (expr.exp.is_Integer and expr.exp > 0):
        # Where a positive power leaves no finite slope, the Jacobian is refused.
        is_flat = general.domain.is_positive(expr.exp)
        yield above(expr.base, "!=" if expr.exp.is_Integer else ">=" if is_flat else ">"), spans
    for argument in expr.args:
        yield from _singularities(general, argument, spans)


def smoothness(reading: Reading, name: str) -> Iterator[Needed]:
    """No divisor, and nothing under a root, is zero there. A line has its own cases for that.

    SymPy gives I^2/(K + I) the slope 0 at I = 0, which is wrong for K = 0.
    """
    general, point = reading.general, reading.place(name).point
    for x, rate in general.model.equations.items() if not reading.line else ():
        for c, spans in _singularities(general, rate, own_span(general.model, x)):
            yield above(general.evaluate(point, c.left, spans), c.op), spans


def require_smooth(proof: Proof, reading: Reading, name: str) -> None:
    for c, spans in list(smoothness(reading, name)):
        # An endemic state solves the equations, so they have values there.
        if c.op == ">" or (c.op == "!=" and name != "endemic"):
            is_smooth = reading.holds(proof, c, spans)
            proof.check(is_smooth, f"the equations may not be differentiable at {name}")


def room(reading: Reading, name: str) -> Iterator[Needed]:
    """Conditions under which the feasible set has interior points near the equilibrium.

    An orthant has them, with positive totals, and so has the face on which the `absent` states are
    zero. Linear assumptions leave some if all are strict at the origin, since the set is convex.
    Others must be strict at the equilibrium.
    """
    general = reading.general
    model, totals = general.model, general.parts.totals
    yield from ((above(total.value), {}) for total in totals)
    stated = [
        (c, spans)
        for c, spans in general.on_states
        if not (c.op == "==" and c.left + c.right in general.absent)
        and not (c.op in (">", ">=") and c.right == 0 and model.states_in(c.left) == [c.left])
    ]
    if any(c.op == "==" for c, _ in stated):
        raise OutOfScope("face")
    origin = Point(model, dict.fromkeys(model.equations, S.Zero))
    is_convex = not totals and all(
        _is_upper_bound(reading, c, spans, origin) for c, spans in stated
    )
    point = origin if is_convex else reading.place(name).point
    for c, spans in stated:
        excess = (c.left - c.right if c.op == "!=" else c.excess).xreplace(general.eliminated)
        yield above(general.evaluate(point, excess, spans), "!=" if c.op == "!=" else ">"), spans


def _is_upper_bound(reading: Reading, c: Comparison, spans: Spans, origin: Point) -> bool:
    """Whether it is linear in the states, and is seen to be strict at the origin."""
    model = reading.general.model

    def is_linear(e: Expr) -> bool:
        if not model.states_in(e) or e.is_Symbol or e.is_Indexed:
            return True
        if isinstance(e, Sum):
            return is_linear(e.function)
        moving = [part for part in e.args if model.states_in(part)]
        return (e.is_Add or (e.is_Mul and len(moving) == 1)) and all(map(is_linear, moving))

    if c.op == "!=" or not is_linear(c.excess):
        return False
    return reading.atoms.within(spans).is_positive(origin(c.excess, spans))


def require_room(proof: Proof, reading: Reading, name: str) -> None:
    for c, spans in list(room(reading, name)):
        has_room = reading.holds(proof, c, spans)
        proof.check(has_room, f"the feasible set may have no interior near {name}")
