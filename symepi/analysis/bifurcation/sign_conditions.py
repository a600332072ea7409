"""What is left of a sign condition once the factors of known sign are removed."""

from collections.abc import Sequence
from contextlib import suppress

from sympy import Expr, S, Symbol

from symepi import deadline
from symepi.algebra.conditions import Condition
from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored, size
from symepi.algebra.rational import RationalFunction, rational
from symepi.derivation import Comparison
from symepi.errors import TimeLimitError
from symepi.model.structure.disease_free import positive_condition
from symepi.prover.signs import search

_MAX_SEARCHED_TERMS = 40
_SECONDS = 5.0
_EFFORT = 0.15


def known_sign(f: RationalFunction, domain: Domain, given: Sequence[Condition] = ()) -> int | None:
    """1 or -1 where it is proved. The prover is asked only if there is something `given`."""
    if (sign := domain.sign(f)).strict:
        return sign.direction
    if given and len(f) <= _MAX_SEARCHED_TERMS:
        with suppress(TimeLimitError), deadline.within(min(_SECONDS, deadline.remaining() / 4)):
            possible = search.signs(given, f, _EFFORT)
            return min(possible) if possible in ({1}, {-1}) else None
    return None


def deciding_part(
    f: RationalFunction, domain: Domain, given: Sequence[Condition] = ()
) -> RationalFunction:
    """A polynomial with the sign of f, wherever f is defined."""
    if f.is_zero:
        return f
    number, factors = f.factors()
    rest = rational(1 if number > 0 else -1)
    for factor, power in factors:
        if power > 0 or power % 2:
            rest *= (known_sign(factor, domain, given) or factor) ** (2 - power % 2)
    return rest


def linear_parts(f: RationalFunction) -> list[tuple[Symbol, RationalFunction, RationalFunction]]:
    """Each symbol in which the numerator is linear, with the constant term and the slope."""
    hidden = {x for atom in f.variables if not atom.is_Symbol for x in atom.free_symbols}
    plain = (x for x in f.variables if x.is_Symbol and x not in hidden and f.degree(x) == 1)
    return [(x, f.coefficients(x)[0], f.coefficients(x)[1]) for x in plain]


def as_condition(f: RationalFunction, op: str, domain: Domain) -> Comparison:
    """`f op 0`, as a bound on one parameter where f is linear in it with a slope of one sign."""
    options = []
    for x, constant, slope in sorted(linear_parts(f), key=lambda o: size(factored(o[2]))):
        if direction := known_sign(slope, domain):
            turned = op if direction > 0 else op.replace(">", "<")
            options.append(Comparison(x, turned, factored(-constant / slope, domain)))
    plain = positive_condition(f, op) if op == ">" else Comparison(_unsigned(f), op, S.Zero)
    best = next(iter(options), plain)
    return best if size(best.right) <= 2 * (size(plain.left) + size(plain.right)) else plain


def _unsigned(f: RationalFunction) -> Expr:
    formula = factored(f)
    return -formula if formula.is_Mul and formula.could_extract_minus_sign() else formula
