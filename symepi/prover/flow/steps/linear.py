"""The search for totals that settle, forms that are positive, and linear blocks."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from sympy import Symbol

from symepi.algebra.conditions import positive
from symepi.algebra.encoding import encode
from symepi.algebra.matrices import dot, null_space
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.checker.flow.invariant_set import size_of
from symepi.checker.flow.steps.linear import LinearHints, SignHints, TotalHints
from symepi.prover.flow.frames import Frame
from symepi.prover.flow.narrowing import Path, names_of, narrows

_MAX_HIDDEN = 8


@narrows(dfe=10, endemic=10, cycle=20)
def _linear(path: Path) -> Path | None:
    space = path.space
    blocks = (b for b in path.closed_blocks if all(space.is_affine(space.field[x]) for x in b))
    return path.first(LinearHints(step="linear", block=names_of(b)) for b in blocks)


def _totals(path: Path, states: Iterable[Symbol]) -> Iterator[TotalHints]:
    """Steps that fix the size of a population, and so one of these states."""
    space, parts, wanted = path.space, path.parts, {*states}
    alone = ([x] for x in space.field if x not in parts.infected)
    for group in (*path.context.structure.populations, *alone):
        members = [x for x in group if x in space.compartments]
        total = space.reduce(size_of(members))
        free = space.states_in(total)
        ranked = sorted(free, key=lambda x: (x not in parts.infected, x not in parts.susceptible))
        if ranked and (state := ranked[-1]) in wanted:
            for p, _ in space.rate(total).numerator.factors()[1]:
                slope = p.diff(state)
                if not slope.is_zero and space.is_constant(level := total - p / slope):
                    form = size_of(filter(space.varies, members))
                    form -= space.reduce(form) - total + level
                    yield {"step": "total", "form": encode(form), "solve": state.name}


@narrows(endemic=20, cycle=10)
def _own_total(path: Path) -> Path | None:
    return path.first(_totals(path, chain(*path.closed_blocks)))


@narrows(dfe=30, cycle=50)
def _any_total(path: Path) -> Path | None:
    return path.first(_totals(path, path.space.field))


@narrows(endemic=40, cycle=60)
def _hidden_total(path: Path) -> Path | None:
    """A weighted sum with a linear equation of its own, such as g*N + d*R in an SIR model."""
    space = path.space
    for block in (b for b in path.closed_blocks if 2 < len(b) <= _MAX_HIDDEN):
        rates = Frame.of(path.parts, space).without(space.value).rates
        kernels = dict.fromkeys(k for x in block for k in rates[x] if k != 1)
        for decay in dict.fromkeys(rates[x].get(rational(x), ZERO) for x in block):
            rows = [
                [rates[x].get(k, ZERO) - decay * (k == rational(x)) for x in block] for k in kernels
            ]
            for weights in null_space(rows) if not decay.is_zero else ():
                state, scale = [(x, w) for x, w in zip(block, weights, strict=True) if len(w)][-1]
                form = encode(space.rate(dot(weights, map(rational, block)) / scale) / decay)
                if longer := path.take(TotalHints(step="total", form=form, solve=state.name)):
                    return longer
    return None


def with_totals(path: Path, block: Sequence[Symbol]) -> Path:
    """Fix each total that the block depends on as a whole."""
    upstream = path.space.upstream(*map(path.space.reduce, block))
    longer = path.first(_totals(path, upstream - {*block}))
    return with_totals(longer, block) if longer else path


def bound_of(form: RationalFunction) -> SignHints:
    return {"step": "bound", "form": encode(form)}


def with_positive(path: Path, form: RationalFunction) -> Path | None:
    if path.holds(positive(form)):
        return path
    step = SignHints(step="strict", form=encode(form))
    if longer := path.take(step):
        return longer
    is_shifted = len(form) > 1 and len(path.space.states_in(path.space.reduce(form))) == 1
    bounded = path.take(bound_of(form)) if is_shifted and path.space.anchor else None
    return bounded and bounded.take(step)


def with_all_positive(path: Path, forms: Iterable[RationalFunction]) -> Path | None:
    """Show forms to be positive, through the other compartments if it takes that."""
    pending = list(forms)
    while pending:
        found = ((form, with_positive(path, form)) for form in pending)
        form, longer = next((pair for pair in found if pair[1]), (ONE, None))
        if longer:
            path, pending = longer, [f for f in pending if f is not form]
            continue
        feeders = (rational(x) for x in path.parts.states if path.space.varies(x))
        helped = (with_positive(path, f) for f in feeders if f not in pending)
        if not (longer := next((p for p in helped if p and p is not path), None)):
            return None
        path = longer
    return path
