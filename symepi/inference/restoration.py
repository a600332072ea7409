"""Compartments that the user eliminated through a total, such as `1 - S - I`, put back."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

from sympy import Add, Expr, Max, Min, Mul, Piecewise, S, Symbol

from symepi.algebra.forms import factored
from symepi.algebra.rational import rational
from symepi.algebra.signs import is_negated
from symepi.inference.netting import netted
from symepi.model.structure.terms import Identities, Term, by_kernel, is_share, split_terms


@dataclass(frozen=True)
class Remainder:
    """`total` minus the sum of `members`."""

    total: Expr
    members: frozenset[Symbol]

    @property
    def expr(self) -> Expr:
        return Add(self.total, *(-x for x in self.members))


def _affine(expr: Expr, states: frozenset[Symbol]) -> tuple[list[Expr], dict[Symbol, Expr]]:
    """The constant terms of a sum, and minus its slopes. Both are empty unless it is linear."""
    constant = []
    slopes: dict[Symbol, Expr] = {}
    for term in Add.make_args(expr):
        coefficient, kernel = term.as_independent(*states, as_Add=False)
        if kernel == 1:
            constant.append(term)
            continue
        for part in Add.make_args(kernel):
            weight, x = part.as_independent(*states, as_Add=False)
            if x not in states:
                return [], {}
            slopes[x] = slopes.get(x, S.Zero) - coefficient * weight
    return constant, slopes


def _as_remainder(expr: Expr, states: frozenset[Symbol]) -> tuple[Expr, Remainder] | None:
    """A sum as `scale * (total - members)`."""
    constant, slopes = _affine(expr, states)
    scales = set(slopes.values())
    if len(scales) != 1 or not constant or (scale := scales.pop()).free_symbols & states:
        return None
    total = Add(*(term / scale for term in constant))
    if (total.is_Add and not (scale == 1 and is_share(total))) or is_negated(total):
        return None
    return scale, Remainder(total, frozenset(slopes))


def _brackets(piece: Expr, states: frozenset[Symbol]) -> Iterator[tuple[Expr, Remainder]]:
    for factor in Mul.make_args(piece):
        base = factor.as_base_exp()[0]
        if isinstance(base, Min | Max | Piecewise):
            options = [case.expr for case in base.args] if base.is_Piecewise else base.args
            for bracket, remainder in (b for option in options for b in _brackets(option, states)):
                # max(1 - I/K, 0) is a response that runs out; max(N - I, 0) only guards a class.
                if not isinstance(base, Max) or bracket == remainder.expr:
                    yield bracket, remainder
        # In 1 - I - R + s*R, the last term is a second class of susceptibles.
        own = (a for a in Add.make_args(base) if is_negated(a) or not a.free_symbols & states)
        if base.is_Add and (
            found := _as_remainder(base, states) or _as_remainder(Add(*own), states)
        ):
            yield base, found[1]


def needed_for_positivity(terms: Sequence[Term], states: frozenset[Symbol]) -> list[Remainder]:
    """Remainders that feed a state at a constant rate, which shows as a loss it cannot bear."""
    found = []
    for x in dict.fromkeys(
        t.state for t in terms if not t.is_gain and not t.vanishes_with(t.state)
    ):
        own = [t for t in terms if t.state == x]
        linear = [t for t in own if t.kernel is S.One or (t.kernel in states and t.kernel != x)]
        written = [
            remainder
            for t in linear
            if not t.is_gain
            for _, remainder in _brackets(t.piece, states)
            if x in remainder.members or any(u.kernel == x and u.piece == t.piece for u in own)
        ]
        face = _as_remainder(Add(*(t.signed for t in linear)), states)
        if written:
            found += written
        elif face and not is_negated(face[0]):
            # With x itself in the total, x must lose at least the rate that feeds it.
            exits = {t.coefficient for t in own if t.kernel == x and not t.is_gain}
            found.append(
                Remainder(face[1].total, face[1].members | ({x} if face[0] in exits else set()))
            )
        else:
            found += [r for t in linear if not t.is_gain for _, r in _brackets(t.piece, states)]
    return found


def susceptible_pools(
    terms: Sequence[Term], states: frozenset[Symbol]
) -> list[tuple[Symbol, Remainder]]:
    """Remainders that multiply a state in the gain of one of their members."""
    return [
        (term.state, remainder)
        for term in terms
        if term.is_gain and term.needs
        for _, remainder in _brackets(term.piece, states)
        if term.state in remainder.members
    ]


def is_overfilled(remainder: Remainder, terms: Sequence[Term], bounded: Collection[Symbol]) -> bool:
    """Whether a state with no bound feeds the members whatever is left of the total.

    This tells logistic growth and `1 - v*C` from a compartment that was eliminated.
    """
    for group in by_kernel(t for t in terms if t.state in remainder.members).values():
        outside = group[0].needs and group[0].kernel.free_symbols.isdisjoint(bounded)
        if outside and all(t.is_gain and t.piece == t.signed for t in group):
            return True
    return False


def is_bypassed(remainder: Remainder, terms: Sequence[Term]) -> bool:
    """Whether contact with outsiders adds to the members, and draws on no part of the total."""
    states = frozenset(term.state for term in terms)
    contacts = (t for t in terms if t.state in remainder.members and len(t.needs) > 1)
    return any(
        not kernel.free_symbols <= remainder.members
        and all(t.is_gain and not is_negated(t.piece) for t in group)
        and not any(r == remainder for t in group for _, r in _brackets(t.piece, states))
        for kernel, group in by_kernel(contacts).items()
    )


def disjoint(remainders: Sequence[Remainder]) -> list[Remainder]:
    """The largest remainder of each population."""
    kept: list[Remainder] = []
    for remainder in sorted(remainders, key=lambda r: -len(r.members)):
        if all(remainder.members.isdisjoint(other.members) for other in kept):
            kept.append(remainder)
    return kept


def restore(
    field: Mapping[Symbol, Expr], names: Mapping[Symbol, Remainder], identities: Identities
) -> dict[Symbol, Expr]:
    """The field with an equation for each remainder. It equals the user's where totals hold."""
    states = frozenset(field)
    rule = {}
    for bracket in {b for f in field.values() for b in f.atoms(Add)} - set(field.values()):
        constant, slopes = _affine(bracket, states)
        for name, remainder in names.items():
            if constant and slopes.keys() == remainder.members:
                # Some members may count in part, as V does in N - I - (1 - s)*V.
                scale = (rational(Add(*constant)) / rational(remainder.total)).to_sympy()
                rest = [factored(rational(scale - slope)) * x for x, slope in slopes.items()]
                if 0 in rest and not any(is_negated(term / scale) for term in rest):
                    rule[bracket] = Add(scale * name, *rest)
    extended = {x: f.xreplace(rule) for x, f in field.items()}
    varying = states | names.keys()

    def rewritten(x: Symbol, rate: Expr, name: Symbol) -> Expr:
        """The rate with its constant part spread over the population, if x needs that."""
        terms = split_terms({x: rate}, varying, identities)
        net = Add(*(t.signed for t in terms))
        terms = split_terms({x: net}, varying, identities)
        if all(t.is_gain or t.vanishes_with(x) for t in netted(terms, identities)):
            return net if x == name else rate
        remainder = names[name]
        constant = Add(*(t.signed for t in terms if t.kernel is S.One))
        slopes = dict.fromkeys([*remainder.members, name], constant / remainder.total)
        rest = []
        for t in terms:
            if t.kernel in slopes:
                slopes[t.kernel] += t.signed / t.kernel
            elif t.kernel is not S.One:
                rest.append(t.signed)
        for y, slope in slopes.items():
            direction = -1 if y == x else 1
            rest.append(Mul(direction, factored(direction * rational(slope)), y))
        return Add(*rest)

    for name, remainder in names.items():
        for x in remainder.members:
            extended[x] = rewritten(x, extended[x], name)
        rate = -Add(*(extended[x] for x in remainder.members))
        for other, theirs in names.items():
            # Migration from another patch shows as a loss, until that patch's total is put in.
            terms = split_terms({name: rate}, varying, identities)
            linear = [t for t in terms if t.kernel in theirs.members]
            if other != name and linear and not linear[0].is_gain:
                rate += linear[0].coefficient * (other - theirs.expr)
        extended[name] = rewritten(name, rate, name)
    return extended
