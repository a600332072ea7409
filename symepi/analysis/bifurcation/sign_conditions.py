"""What is left of a sign condition once the factors of known sign are removed."""

import logging
from collections.abc import Sequence

from sympy import Expr, S

from symepi import deadline
from symepi.algebra.conditions import Condition
from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored, positive_condition, size
from symepi.algebra.rational import RationalFunction, rational
from symepi.analysis.in_terms_of_r0 import linear_parts
from symepi.derivation import Comparison
from symepi.errors import TimeLimitError
from symepi.fallback import attempt
from symepi.prover.signs import search

logger = logging.getLogger(__name__)

_MAX_SEARCHED_TERMS = 40
_SECONDS = 5.0
_EFFORT = 0.15


def known_sign(f: RationalFunction, domain: Domain, given: Sequence[Condition] = ()) -> int | None:
    """1 or -1 where it is proved. The prover is asked only if there is something `given`."""
    if (sign := domain.sign(f)).strict:
        return sign.direction
    if given and len(f) <= _MAX_SEARCHED_TERMS:
        seconds = min(_SECONDS, deadline.remaining() / 4)
        with attempt(logger, "the sign of a factor", TimeLimitError, seconds=seconds):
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
