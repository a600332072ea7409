"""A group of states dies out, or persists, as its linearisation is stable or unstable."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from sympy import Add, Expr, ImmutableMatrix, S, Symbol

from symepi.algebra.conditions import compare, negative, nonnegative, nonpositive, positive, zero
from symepi.algebra.forms import factored
from symepi.algebra.matrices import Matrix, components, diagonal_blocks, dot, jacobian, submatrix
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.algebra.spectra import leading_minors, off_diagonal
from symepi.checker.flow.invariant_set import InvariantSet, equals, prime, read, substitute, unused
from symepi.checker.flow.limit_sets import shown_matrix, strict
from symepi.checker.flow.regularity import has_kinks, require_no_kinks
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.errors import NotApplicableError
from symepi.model.coordinates import DFE_R0
from symepi.model.system import R0

Narrow = Callable[[Proof, InvariantSet, list[dict]], InvariantSet]


def emptied(space: InvariantSet, block: Sequence[Symbol]) -> InvariantSet:
    for x in block:
        space = space.solve(x, ZERO)
    return space


def present(space: InvariantSet, block: Sequence[Symbol]) -> InvariantSet:
    return space.knowing(*map(positive, block))


def _require_spread(proof: Proof, space: InvariantSet, block: Sequence[Symbol]) -> None:
    """Where one state of the block is positive on an invariant set, they all are."""
    space.require(proof, *map(nonnegative, block))
    feeds: dict[Symbol, list[Symbol]] = {}
    for x in block:
        face = space.face(rational(x))
        rate = face.reduce(space.field[x])
        feeds[x] = [
            y
            for y in block
            if y in rate.free_symbols and face.knowing(positive(y)).holds(proof, positive(rate))
        ]
    proof.check(len(components(feeds)) == 1, "the states of the block do not all feed each other")


def _require_irreducible(proof: Proof, space: InvariantSet, matrix: Matrix) -> None:
    space.require(proof, *off_diagonal(matrix))
    links = {
        i: [
            j
            for j, a in enumerate(row)
            if i != j and not a.is_zero and space.holds(proof, positive(a))
        ]
        for i, row in enumerate(matrix)
    }
    proof.check(len(components(links)) == 1, "the linearisation is reducible")


def _threshold_matrix(
    proof: Proof, space: InvariantSet, block: Sequence[Symbol], op: str
) -> Matrix:
    """The block of F - V, once its spectral bound is known to lie on the side of 0 that `op` says.

    That of F - V has the sign of R0 - 1 (van den Driessche and Watmough, 2002, theorem 2).
    """
    try:
        method = proof.context.structure.splitting
    except NotApplicableError:
        raise Rejected("the model has no R0") from None
    proof.check({*block} <= {*method.infected}, "the block is not infected")
    new, transfer = (
        [[rational(a) for a in row] for row in m.tolist()] for m in (method.F, -method.V)
    )
    signs = [nonnegative(a) for row in new for a in row if not a.is_zero]
    r0 = compare(proof.context.translate(DFE_R0), op, ONE)
    space.parameters.require(proof, r0, *signs, *off_diagonal(transfer), *leading_minors(transfer))
    whole = [
        [a + b for a, b in zip(*rows, strict=True)] for rows in zip(new, transfer, strict=True)
    ]
    inside = [method.infected.index(x) for x in block]
    if op == ">":
        # Only a diagonal block with new infections can be the unstable one.
        for other in (b for b in diagonal_blocks(whole) if {*b} != {*inside}):
            idle = all(a.is_zero for row in submatrix(new, other) for a in row)
            proof.check(idle, "R0 > 1 may be due to another block")
    return submatrix(whole, inside)


def _weights(proof: Proof, space: InvariantSet, hint: dict) -> list[RationalFunction]:
    weights = [space.reduce(read(proof, space, w, constant=True)) for w in hint["weights"]]
    proof.check(len(weights) == len(hint["block"]), "each state needs one weight")
    space.require(proof, *map(positive, weights))
    return weights


def _linear_function(weights: Sequence[RationalFunction], block: Sequence[Symbol]) -> Add:
    return Add(*(factored(w) * x for w, x in zip(weights, block, strict=True)))


def extinction(proof: Proof, space: InvariantSet, hint: dict) -> InvariantSet:
    """The block is zero, by a linear function and LaSalle's principle, or by comparison.

    Hypotheses: its states are nonnegative. Either a sum with positive `weights` never grows; or
    x' <= (F - V) x, with R0 < 1 or else with R0 <= 1 and that block irreducible. Unless R0 < 1, the
    states feed each other, and the decline is strict where they are positive. No derivative of the
    field is used, so it may have kinks.
    """
    block = space.block(hint["block"])
    space = space.with_free(block)
    states, rates = [rational(x) for x in block], [space.field[x] for x in block]
    result, name = tuple(equals(x, S.Zero) for x in block), unused(proof, "U", "W", "Y")
    space.require(proof, *map(nonnegative, block))
    if "weights" in hint:
        weights = _weights(proof, space, hint)
        decline = dot(weights, rates)
        space.require(proof, nonpositive(decline))
        proof.say("dynamics.linear_function", equals(name, _linear_function(weights, block)))
        proof.say(
            "dynamics.linear_decline",
            equals(prime(name), _shown_rate(proof, space, decline, block)),
        )
    else:
        op = "<" if hint.get("below") else "<="
        matrix = _threshold_matrix(proof, space, block, op)
        excess = [f - dot(row, states) for f, row in zip(rates, matrix, strict=True)]
        space.require(proof, *map(nonpositive, excess))
        x, a = unused(proof, "x", "z"), unused(proof, "A", "M", "J")
        shown = equals(x, ImmutableMatrix(block)), equals(a, shown_matrix(matrix))
        proof.say("dynamics.majorant", *shown, x=x, a=a)
        if op == "<":
            proof.say("dynamics.majorant_decays", a=a, result=result)
            return emptied(space, block)
        _require_irreducible(proof, space, matrix)
        decline = sum(excess, ZERO)
        proof.say("dynamics.perron", x=x, a=a, name=name)
    _require_spread(proof, space, block)
    proof.say("dynamics.suppose_present", name=name, states=tuple(block))
    supposed = present(space, block)
    for step in hint["then"]:
        supposed = strict(proof, supposed, step)
    supposed.require(proof, negative(decline))
    proof.say("dynamics.extinct", name=name, result=result)
    return emptied(space, block)


def _with_r0(proof: Proof, f: RationalFunction) -> Expr:
    """A constant for display, with the factor R0 - 1 named if it has one."""
    try:
        number = proof.context.translate(DFE_R0)
    except NotApplicableError:
        return factored(f)
    for power in (1, 2) if R0 not in proof.context.parameters else ():
        excess = rational(number.to_sympy() ** power) - 1 if power > 1 else number - 1
        if not f.is_zero and not excess.is_constant and len(f / excess) < len(f):
            return factored(f / excess) * (R0**power - 1)
    return factored(f)


def _shown_rate(
    proof: Proof, space: InvariantSet, f: RationalFunction, block: Sequence[Symbol]
) -> Expr:
    """`f` as its linear part at the disease-free state, and the rest."""
    if has_kinks(space):
        return space.arranged(f)
    try:
        point = proof.context.equilibrium("dfe").point
        slopes = [f.diff(x).subs(point) for x in block]
    except (NotApplicableError, ZeroDivisionError):
        return space.arranged(f)
    linear = (_with_r0(proof, c) * x for c, x in zip(slopes, block, strict=True))
    return Add(*linear, -space.arranged(dot(slopes, map(rational, block)) - f))


def persistence(proof: Proof, space: InvariantSet, hint: dict, narrow: Narrow) -> InvariantSet:
    """The attractor of the starts keeps away from the face on which the block is zero.

    This is uniform persistence (Hale and Waltman 1989; Magal and Zhao 2005, theorem 3.7).
    Hypotheses: the field is of class C^1; the block is nonnegative, and its face is invariant; the
    attractor within the face is one point, so the face holds no chain of invariant sets; and the
    block grows near that point, by a linear function or because R0 > 1 is due to it.
    """
    block = space.block(hint["block"])
    size = sum(map(rational, block), ZERO)
    proof.check(space.anchor is None, "persistence comes before an equilibrium is named")
    whole = InvariantSet.feasible(proof.context).with_free(block)
    require_no_kinks(proof, whole)
    whole.require(proof, *map(nonnegative, block))
    nothing = dict.fromkeys(block, ZERO)
    still = all(substitute(whole.field[x], nothing).is_zero for x in block)
    proof.check(still, "the face is not invariant")
    space = space.with_free(block)
    slopes = jacobian((space.field[x] for x in block), block)
    proof.say("dynamics.on_face", face=tuple(equals(x, S.Zero) for x in block))
    starts = (*space.starts, zero(size))
    face = narrow(proof, replace(emptied(space, block), starts=starts), hint["face"])
    proof.check(face.anchor != "endemic", "the face holds no endemic state")
    proof.check(face.starts == starts and not face.field, "the face is not shown to settle")
    matrix = [[face.reduce(a) for a in row] for row in slopes]
    if "weights" in hint:
        weights, name = _weights(proof, space, hint), unused(proof, "U", "W", "Y")
        growth = [dot(weights, column) for column in zip(*matrix, strict=True)]
        if not all(space.holds(proof, positive(g)) for g in growth):
            _require_irreducible(proof, space, matrix)
            goals = (*map(nonnegative, growth), positive(sum(growth, ZERO)))
            space.require(proof, *goals)
        proof.say(
            "dynamics.grows",
            equals(name, _linear_function(weights, block)),
            equals(
                prime(name), _shown_rate(proof, space, dot(growth, map(rational, block)), block)
            ),
            states=tuple(block),
        )
    else:
        _require_irreducible(proof, space, matrix)
        expected = _threshold_matrix(proof, space, block, ">")
        proof.check(matrix == expected, "the linearisation is not a block of F - V")
        shown = equals(unused(proof, "A", "M", "J"), shown_matrix(matrix))
        proof.say("dynamics.grows_by_r0", shown, states=tuple(block))
    proof.say("dynamics.persists", size=size.to_sympy())
    space = replace(space, starts=(*space.starts, positive(size)))
    if not hint["spread"]:
        return space.knowing(positive(size))
    _require_spread(proof, space, block)
    if len(block) > 1:
        proof.say("dynamics.spread", states=tuple(block))
    return present(space, block)
