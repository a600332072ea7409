"""Terms paired into flows between compartments. No term is dropped or changed."""

from collections.abc import Sequence

from sympy import Add, Expr, Mul, Symbol

from symepi.algebra.rational import rational
from symepi.algebra.short_forms import gathered
from symepi.algebra.signs import is_negated
from symepi.model.structure.terms import Term, by_kernel, is_share
from symepi.model.system import Flow


def match_flows(terms: Sequence[Term]) -> tuple[Flow, ...]:
    """Flows that add up to the equations: transfers where gains balance a loss exactly."""
    rates: dict[tuple[Symbol | None, Symbol | None], list[Expr]] = {}
    unmatched: list[Term] = []
    # A rate with a bracket of mixed signs, as in (b0 - b1*I/(m + I))*S*I, is still one transfer.
    bracketed = dict.fromkeys((t.state, t.piece) for t in terms if t.piece != t.signed)
    for source, piece in [key for key in bracketed if is_negated(key[1])]:
        target = next((x for x, other in bracketed if other == -piece and x != source), None)
        own = [t for t in terms if (t.state, t.piece) in ((source, piece), (target, -piece))]
        if target is not None and Add(*(t.signed for t in own)) == 0 and len({*own}) == len(own):
            rates.setdefault((source, target), []).append(-piece)
            terms = [term for term in terms if term not in own]
    for group in by_kernel(terms).values():
        gains = [term for term in group if term.is_gain]
        losses = [term for term in group if not term.is_gain]
        for paid_by in (_equal, _shares):
            for loss in list(losses):
                others = [g for g in gains if g.state != loss.state]
                if loss.needs and (paid := paid_by(loss, others)):
                    losses.remove(loss)
                    for gain in paid:
                        gains.remove(gain)
                        rates.setdefault((loss.state, gain.state), []).append(gain.rate)
                    rest = loss.coefficient - Add(*(gain.coefficient for gain in paid))
                    if not (left := rational(rest)).is_zero:
                        rate = (left / rational(loss.coefficient)).to_sympy() * loss.rate
                        rates.setdefault((loss.state, None), []).append(rate)
        unmatched += gains + losses
    for term in unmatched:
        ends = (None, term.state) if term.is_gain else (term.state, None)
        rates.setdefault(ends, []).append(term.rate)
    return tuple(Flow(source, target, gathered(parts)) for (source, target), parts in rates.items())


def _equal(loss: Term, gains: Sequence[Term]) -> list[Term]:
    return [gain for gain in gains if gain.coefficient == loss.coefficient][:1]


def _shares(loss: Term, gains: Sequence[Term]) -> list[Term]:
    """Gains such as `p*r` and `(1 - p)*r` that divide a loss `r` among them."""
    ratios = {gain: gain.coefficient / loss.coefficient for gain in gains}
    parts = [
        gain
        for gain, ratio in ratios.items()
        if not any(f.is_Pow and is_negated(f.exp) for f in Mul.make_args(ratio))
    ]
    if rational(Add(*(ratios[gain] for gain in parts)) - 1).is_zero:
        return parts
    return [
        g for g in parts if all(is_share(f) or f.is_Function for f in Mul.make_args(ratios[g]))
    ][:1]
