"""Terms that vanish with a state only together, as those of c - abs(r*I - c) do."""

from collections.abc import Sequence
from dataclasses import replace

from sympy import Abs, Add, Expr, S, Symbol

from symepi.model.structure.terms import Identities, Term, at_zero


def _vanishes(net: Expr, x: Symbol, identities: Identities) -> bool:
    """With c >= 0 the point may lie on the kink, where abs still has its value."""

    def unsigned(inner: Expr) -> Expr:
        direction = identities.domain.sign(inner).direction
        return direction * inner if direction else Abs(inner)

    return 0 in (at_zero(net, [x], identities), net.xreplace({x: S.Zero}).replace(Abs, unsigned))


def netted(terms: Sequence[Term], identities: Identities) -> list[Term]:
    """For guessing, each such group becomes one term, which needs that state."""
    loose: dict[Symbol, list[Term]] = {}
    for term in (t for t in terms if not t.needs):
        loose.setdefault(term.state, []).append(term)
    states = {t.state for t in terms} | {x for t in terms for need in t.needs for x in need}
    changed: dict[Term, list[Term]] = {}
    for group in (group for group in loose.values() if len(group) > 1):
        for x in sorted(states, key=str):
            own = [t for t in group if t.kernel.free_symbols & states == {x}]
            for constant in (t for t in group if own and t.kernel == 1):
                if _vanishes(net := Add(*(t.signed for t in (*own, constant))), x, identities):
                    kernel, needs = net if constant.is_gain else -net, (frozenset([x]),)
                    changed |= {t: [] for t in own}
                    changed[constant] = [replace(constant, kernel=kernel, needs=needs)]
    return [new for term in terms for new in changed.get(term, [term])]
