"""The search for a block of one or two states that is constant on a cycle."""

from collections.abc import Iterator, Sequence

from sympy import S, Symbol

from symepi.algebra.conditions import Condition, negative, nonnegative, positive
from symepi.algebra.encoding import encode
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.checker.flow.invariant_set import InvariantSet, monomials
from symepi.checker.flow.planar import divergence
from symepi.checker.flow.steps.bendixson_dulac import AcyclicHints, ScalarHints, nullcline_gap
from symepi.checker.proof import Proof
from symepi.model.coordinates import coordinate
from symepi.prover.flow.boundedness import gains
from symepi.prover.flow.frames import Frame
from symepi.prover.flow.narrowing import Path, names_of, narrows
from symepi.prover.flow.planar import in_denominator, multipliers, sides_of


@narrows(cycle=30)
def _scalar(path: Path) -> Path | None:
    blocks = (b for b in path.closed_blocks if len(b) == 1)
    return path.first(ScalarHints(step="scalar", block=names_of(b)) for b in blocks)


@narrows(cycle=40)
def _acyclic(path: Path) -> Path | None:
    found = (
        path.first(_steps(path.proof, path.space, b)) for b in path.closed_blocks if len(b) == 2
    )
    return next(filter(None, found), None)


def _loss(side: Symbol, frame: Frame) -> RationalFunction:
    """A rate k such that the compartment x has x' >= -k x."""
    own = ((c, kernel / rational(side)) for kernel, c in frame.rates[side].items())
    losses = (
        gains(-c) * k for c, k in own if side not in k.denominator.variables or len(k.den) > 1
    )
    return sum(losses, ZERO)


def _steps(proof: Proof, space: InvariantSet, block: Sequence[Symbol]) -> Iterator[AcyclicHints]:
    frame, confining = Frame.of(proof.context.parts, space), []
    unsettled: list[tuple[AcyclicHints, InvariantSet, Condition]] = []
    atoms = (a for y in block for a in space.field[y].variables)
    powers = {x for a in atoms if a.is_Pow for x in a.free_symbols}
    for h in multipliers(proof.context.parts, space, block):
        faces = [x for x in sides_of(space, block) if x in powers or x in in_denominator(space, h)]
        losses = [[x.name, encode(_loss(x, frame))] for x in faces]
        step = AcyclicHints(
            step="acyclic", block=names_of(block), faces=losses, multiplier=encode(h)
        )
        flux, inner = divergence(space, block, space.reduce(h)), space.with_positive(faces)
        for expands, goal in ((False, negative(flux)), (True, positive(flux))):
            if inner.plainly(proof, goal):
                yield {**step, "expands": expands}
            else:
                unsettled.append(({**step, "expands": expands}, inner, goal))
        if len(space.states_in(flux)) == 1 and space.is_rational(flux):
            confining.append((step, flux))
    for step, flux in confining:
        x, y = sorted(block, key=lambda z: z not in flux.free_symbols)
        step, floor = {**step, "block": [x.name, y.name]}, encode(-flux.numerator)
        if space.field[y].degree(y) == 1:
            for root in _least_roots(proof, space, [x, y]):
                yield {**step, "floor": {"function": floor, "root": encode(root)}}
            yield {**step, "floor": {"function": floor}}
    # Last, since a long hypothesis makes each wrong multiplier slow to rule out.
    yield from (step for step, inner, goal in unsettled if inner.holds(proof, goal))


def _least_roots(
    proof: Proof, space: InvariantSet, block: Sequence[Symbol]
) -> Iterator[RationalFunction]:
    """The least equilibrium on the nullcline, as the hypothesis names it."""
    x = block[0]
    if any((lower := coordinate("lower", x)) in c.free_symbols for c in space.given):
        yield rational(lower)
    radicals = {a for c in space.given for a in c.f.variables if a.is_Pow and a.exp == S.Half}
    for p, _ in nullcline_gap(space, block)[1].numerator.factors()[1]:
        if p.degree(x) == 2 and len(monomials(p, [x])) == 3:
            c, b, a = p.coefficients(x)
            for radical in sorted(radicals, key=str):
                if rational(radical.base) == b * b - 4 * a * c:
                    sign = 1 if space.parameters.holds(proof, nonnegative(a)) else -1
                    yield (-b - sign * rational(radical)) / (2 * a)
