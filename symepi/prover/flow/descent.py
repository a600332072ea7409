"""The derivative of a Lyapunov function, written so that its sign can be read."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from math import prod

from sympy import Symbol

from symepi.algebra.conditions import nonnegative
from symepi.algebra.encoding import encode
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.checker.flow.descent import Descent, DescentHint, holds_at_rest
from symepi.checker.flow.invariant_set import InvariantSet, Pairs, monomials, substitute
from symepi.checker.proof import Proof
from symepi.prover.flow.frames import Frame, Rate, state_denominator


@dataclass(frozen=True)
class TermDerivative:
    """The derivative of one Volterra term: the sum of c*(M - 1) over `table`, less `squares`.

    `multiple` of the state's rate at the equilibrium was taken away first.
    """

    table: Rate
    squares: Pairs
    multiple: RationalFunction


def _is_monomial(f: RationalFunction, frame: Frame) -> bool:
    return all(len(monomials(p, frame.rates)) == 1 for p in (f.numerator, f.denominator))


def _response(frame: Frame, x: Symbol) -> RationalFunction:
    """x/x*, or a saturating contact rate G such that 1 - 1/G is a constant times 1 - x*/x."""
    own = rational(x) / frame.rest[x]
    for kernel in frame.rates[x]:
        if x in kernel.denominator.free_symbols and len(frame.states_in(kernel)) > 1:
            others = {y: value for y, value in frame.rest.items() if y != x}
            response = substitute(kernel, others) / frame.at_rest(kernel)
            if response != 1 and not frame.states_in((1 - 1 / response) / (1 - 1 / own)):
                return response
    return own


def term_derivative(frame: Frame, x: Symbol) -> TermDerivative:
    rate, ratio = frame.rates[x], rational(x) / frame.rest[x]
    is_infected, relations = x in frame.parts.infected, frame.relations
    response = ratio if is_infected else _response(frame, x)
    own = [kernel for kernel in rate if {*frame.states_in(kernel)} <= {x}]
    is_curved = response != ratio or any(kernel not in (ONE, rational(x)) for kernel in own)
    multiple = ratio if is_infected or (is_curved and ONE not in rate) else ONE
    scale = (1 - 1 / ratio) / (1 - 1 / response)
    table: Rate = {}
    squares, lump = [], ZERO

    def add(*pairs: tuple[RationalFunction, RationalFunction]) -> None:
        for c, m in pairs:
            table[m] = table.get(m, ZERO) + c

    for kernel, coefficient in rate.items():
        level = frame.at_rest(kernel)
        flux, m = coefficient * level, kernel / level
        if is_curved and kernel in own:
            lump += flux * (m - multiple) * (1 - 1 / ratio)
        else:
            c = flux * scale
            add((c, m), (-c, m / response), (-c, multiple), (c, multiple / response))
    if not lump.is_zero:
        squares.append((-lump / (gap := rational(x) - frame.rest[x]) ** 2, gap))
    for m, c in list(table.items()):
        drivers = (y for y in frame.states_in(m) if substitute(m, {y: frame.rest[y]}) == 1)
        is_response = not _is_monomial(m, frame) and relations.direction(c) == 1
        if is_response and (y := next(drivers, None)):
            # A response F that grows less than y = x/x* has F <= y + 1 - y/F.
            linear, gap = rational(y) / frame.rest[y], rational(y) - frame.rest[y]
            add((-c, m), (c, linear), (-c, linear / m))
            squares.append((c * (linear - m) * (1 - 1 / m) / gap**2, gap))
    # The pair x/x* + x*/x - 2 is a square.
    loss = relations.simplified(-table.get(ratio, ZERO))
    surplus = -table.get(1 / ratio, ZERO) - loss
    if relations.direction(loss) == 1 == relations.direction(relations.simplified(surplus)):
        add((loss, ratio), (loss, 1 / ratio))
        squares.append((loss / (rational(x) * frame.rest[x]), rational(x) - frame.rest[x]))
    kept = {m: c for m, c in table.items() if m != 1 and not relations.vanishes(c)}
    return TermDerivative(kept, squares, multiple * (1 - 1 / ratio))


def from_terms(
    frame: Frame,
    derivatives: Mapping[Symbol, TermDerivative],
    weights: Mapping[Symbol, RationalFunction],
    names: Mapping[Symbol, RationalFunction],
) -> Descent:
    """Minus the derivative of a sum of Volterra terms. `names` abbreviate the weights."""
    means: Rate = {}
    relations = frame.relations
    for m in dict.fromkeys(m for part in derivatives.values() for m in part.table):
        column = {x: part.table[m] for x, part in derivatives.items() if m in part.table}
        c = relations.simplified(-sum((weights[x] * a for x, a in column.items()), ZERO))
        named = [names[x] * relations.simplified(-a) for x, a in column.items()]
        if not c.is_zero:
            means[m] = sum(named, ZERO) if all(relations.direction(f) == 1 for f in named) else c
    squares = [(names[x] * d, q) for x, part in derivatives.items() for d, q in part.squares]
    plainest = sorted(
        dict.fromkeys(means.values()), key=lambda c: len(c) + len(c.den) + len(c.variables)
    )
    pairs = [(next(p for p in plainest if relations.vanishes(p - c)), m) for m, c in means.items()]
    multiples = [(weights[x] * part.multiple, rational(x)) for x, part in derivatives.items()]
    return Descent([(c, m) for c, m in pairs if not c.is_zero], squares, [], multiples)


def as_squares(frame: Frame, f: RationalFunction) -> Descent:
    """`f` as multiples of squares that vanish at the equilibrium, and a product for the rest."""
    states = frame.states_in(f)
    if any(not a.is_Symbol and frame.states_in(rational(a)) for a in f.variables):
        return Descent(products=[(ONE, f)])
    gaps = {x: rational(x) - frame.rest[x] for x in states}
    form: dict[tuple[Symbol, Symbol], RationalFunction] = {}
    left = ZERO
    moved = f.numerator.subs({x: rational(x) + frame.rest[x] for x in states})
    for c, m in monomials(moved, states):
        if not frame.relations.vanishes(c):
            term = c * m.subs(gaps) / (moved.denominator * f.denominator)
            squared = [x for x in states if m.degree(x) > 1]
            present = squared[:1] * 2 or [x for x in states if m.degree(x)]
            if len(present) < 2:
                left += term
            else:
                x, y = present[:2]
                form[x, y] = form.get((x, y), ZERO) + term / (gaps[x] * gaps[y])
    squares = []
    for i, x in enumerate(states):
        pivot = form.pop((x, x), ZERO)
        row = {y: form.pop((x, y)) for y in states[i + 1 :] if (x, y) in form}
        cross = sum((c * gaps[y] for y, c in row.items()), ZERO)
        if pivot.is_zero:
            left += cross * gaps[x]
            continue
        squares.append((pivot, gaps[x] + cross / (2 * pivot)))
        for j, y in enumerate(later := list(row)):
            for z in later[j:]:
                entry = form.get((y, z), ZERO) - row[y] * row[z] / ((4 if y == z else 2) * pivot)
                form[y, z] = ZERO if frame.relations.vanishes(entry) else entry
    return Descent(squares=squares, products=[] if left.is_zero else [(ONE, left)])


def from_slopes(frame: Frame, slopes: Mapping[Symbol, RationalFunction]) -> Descent:
    """Minus the derivative of a function with these partial derivatives, as squares."""
    multiples, total = [], ZERO
    for x, slope in slopes.items():
        has_pole = x in slope.denominator.free_symbols and is_per_capita(frame, x)
        multiple = rational(x) / frame.rest[x] if has_pole else ONE
        total -= slope * (frame.field[x] - multiple * frame.at_rest(frame.field[x]))
        multiples.append((slope * multiple, rational(x)))
    return replace(as_squares(frame, total), multiples=multiples)


def is_per_capita(frame: Frame, x: Symbol) -> bool:
    """Whether the state is a factor of its own rate."""
    return frame.field[x].coefficients(x)[0].is_zero and not frame.rest[x].is_zero


def _in_deviations(frame: Frame, f: RationalFunction) -> Pairs:
    """A polynomial in the distances from the equilibrium, each taken from below unless it is 0."""
    if frame.states_in(f.denominator):
        constant = f.denominator / state_denominator(f, frame.rates)
        factors = (p**k for p, k in f.numerator.factors()[1] if not frame.states_in(p))
        c = prod(factors, start=ONE) / constant
        return [(c, f / c)]
    flips = {
        x: frame.rest[x] - rational(x) for x in frame.states_in(f) if not frame.rest[x].is_zero
    }
    moved = f.subs(flips)
    return [(c / moved.denominator, m.subs(flips)) for c, m in monomials(moved, frame.rates)]


def by_infected(frame: Frame, f: RationalFunction) -> Descent:
    """`f` near the disease-free state: for each infected state, its linear part and the rest."""
    pieces: list[RationalFunction] = []
    for x in (
        (x for x in frame.parts.infected if x in frame.rates)
        if frame.states_in(f.denominator)
        else ()
    ):
        rest = substitute(f, {x: ZERO})
        linear = frame.at_rest((f - rest) / rational(x)) * rational(x)
        pieces, f = [*pieces, linear, f - rest - linear], rest
    calm = as_squares(frame, f) if frame.states_in(f.denominator) else Descent()
    pieces += [f] if calm == Descent() else []
    products = [p for piece in pieces for p in _in_deviations(frame, piece)]
    return replace(calm, products=calm.products + products)


def unproved_signs(
    proof: Proof, space: InvariantSet, descent: Descent
) -> Iterator[RationalFunction]:
    return (
        f for f in descent.signs if not holds_at_rest(proof, space, nonnegative(space.reduce(f)))
    )


def descent_hint(descent: Descent) -> DescentHint:
    encoded = ([[*map(encode, pair)] for pair in pairs] for pairs in vars(descent).values())
    means, squares, products, multiples = encoded
    return {"means": means, "squares": squares, "products": products, "multiples": multiples}
