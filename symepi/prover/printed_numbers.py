"""A printed number against the one that the model gives, to the digits printed."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, product

from sympy import Expr, N, Rational, Symbol

from symepi.algebra.numbers import holds_at, value_at
from symepi.checker.context import ClaimContext
from symepi.checker.provisos import provisos
from symepi.checker.rejection import Rejected
from symepi.checker.rules.never_applies import printed_premises, printed_values
from symepi.checker.vocabulary import formulas
from symepi.derivation import Comparison, Note, Step, Verdict
from symepi.errors import NotApplicableError
from symepi.inference.next_generation import next_generation
from symepi.judgement import Judgement
from symepi.model.coordinates import Coordinate, coordinate, is_coordinate
from symepi.model.language.printing import to_text
from symepi.model.language.reader import with_settings
from symepi.model.system import System
from symepi.numeric.critical_values import critical_value
from symepi.numeric.equilibria import NumericEquilibria, equilibria_at
from symepi.numeric.r0 import strain_radius
from symepi.prover.attempts import NEVER, certified

Values = dict[Symbol, Expr]

# Equilibria and critical values come in floating point, which is good for this many digits.
_SURE_DIGITS = 12


def agreement(value: Expr | float, printed: str) -> str | None:
    """`rounded` or `truncated` if that gives the printed digits from the value, else None.

    >>> [agreement(Rational(2, 3), text) for text in ("0.67", "0.66", "0.660", "6.7e-1")]
    ['rounded', 'truncated', None, 'rounded']
    """
    decimal = Decimal(printed)
    unit = Fraction(10) ** int(decimal.as_tuple().exponent)
    is_exact = isinstance(value, Rational) or not isinstance(value, Expr)
    near = Fraction(str(value if is_exact else N(value, len(printed) + 30)))
    gap = (near - Fraction(decimal)) / unit
    if abs(gap) <= Fraction(1, 2):
        return "rounded"
    return "truncated" if 0 < (-gap if decimal.is_signed() else gap) < 1 else None


@lru_cache(maxsize=1)
def _all_equilibria(system: System, values: tuple[tuple[Symbol, Expr], ...]) -> NumericEquilibria:
    return equilibria_at(system, dict(values))


def _equilibria(context: ClaimContext, name: str, values: Values) -> Iterator[Values]:
    """The coordinates of each equilibrium of one kind; for `lower` and `upper`, of each pair."""
    found = _all_equilibria(context.system, tuple(values.items()))
    kind = {"dfe": "disease-free", "boundary": "boundary"}.get(name, "endemic")
    own = [e.point for e in found.points if e.kind == kind]
    if found.has_continuum or not (own or found.is_complete):
        raise NotApplicableError(Note("claims.equilibria_unknown"))
    points = [{x: Rational(repr(point[x])) for x in context.field} for point in own]
    names = ("lower", "upper") if name in ("lower", "upper") else (name,)
    size = context.translate(sum(context.parts.infected))
    points.sort(key=lambda point: value_at(size, values | point))
    for chosen in combinations(points, len(names)):
        pairs = zip(names, chosen, strict=True)
        named = {coordinate(n, x): value for n, point in pairs for x, value in point.items()}
        if name != "dfe" or all(
            named[x] > 0 for x in context.equilibrium(name).definition.unknowns
        ):
            yield named


def _unknown(context: ClaimContext, unknown: Symbol, values: Values) -> list[Values]:
    """Each set of values that the unknowns of one definition take."""
    owner, member = Coordinate.of(unknown)
    if owner == "critical":
        given = {p.name: to_text(values[p]) for p in context.system.parameters if p in values}
        changed = {
            name: text for name, text in given.items() if Symbol(name) in dict(context.claim.at)
        }
        found = critical_value(with_settings(context.system, changed), member).values
        if found is None:
            raise NotApplicableError(Note("claims.no_value", formula=unknown))
        return [{unknown: Rational(repr(value))} for value in found]
    if member != "R0":
        return list(_equilibria(context, owner, values))
    method = next_generation(context.system)
    (strain,) = (s for s in method.strains if Symbol(owner) in s.states)
    if (radius := strain_radius(method, strain.states, values)) is None:
        raise NotApplicableError(Note("claims.no_value", formula=unknown))
    return [{unknown: Rational(repr(radius))}]


def _points(context: ClaimContext, printed: Comparison, values: Values) -> list[Values]:
    """The values, with each choice of the equilibria of which one printed number speaks."""
    premises = printed_premises(context)
    quantities = [context.quantities.quantity(e) for e in formulas(printed, *premises)]
    groups = dict.fromkeys(d.unknowns for q in quantities for d in q.needs if d.unknowns)
    used = {x for q in quantities for x in q.value.free_symbols}
    if missing := sorted((x for x in used - values.keys() if not is_coordinate(x)), key=str):
        raise NotApplicableError(Note("claims.missing_values", names=tuple(missing)))
    if groups and len(Decimal(printed.printed or 0).as_tuple().digits) > _SURE_DIGITS:
        raise NotApplicableError(Note("claims.too_many_digits", digits=_SURE_DIGITS))
    choices = product(*(_unknown(context, group[0], values) for group in groups))
    points = [values | {x: v for part in choice for x, v in part.items()} for choice in choices]
    return [p for p in points if all(holds_at(context.condition(c), p) for c in premises)]


def compare_printed(context: ClaimContext) -> Judgement:
    """`agrees` if each number does, at every equilibrium that the claim speaks of."""
    values, method = printed_values(context), Note("claims.method.values")
    if context.others:
        raise NotApplicableError(Note("claims.plain_hypothesis"))
    printed = [c for c in context.claim.conclusion if isinstance(c, Comparison)]
    points = {c: _points(context, c, values) for c in printed}
    found = [(c, _computed(context, c.left, point)) for c in printed for point in points[c]]
    if not found:
        with suppress(Rejected):
            return certified(context, {"vacuous": [NEVER] * len(printed)})
    steps, computed, is_right = [], {}, True
    for c, value in sorted(
        found, key=lambda pair: agreement(pair[1], pair[0].printed or "") is None
    ):
        how = agreement(value, c.printed or "")
        computed[c.left] = N(value, max(7, len(Decimal(c.printed or 0).as_tuple().digits) + 2))
        fields = {"name": c.left, "value": str(computed[c.left]), "printed": c.printed}
        steps.append(Step(Note(f"claims.printed.{how or 'differs'}", **fields)))
        is_right &= how is not None
    verdict = Verdict.AGREES if is_right else Verdict.DIFFERS
    if idle := tuple(c.left for c in printed if not points[c]):
        steps.append(Step(Note("claims.printed.missing", names=idle)))
        verdict = Verdict.UNDECIDED if is_right else verdict
    return Judgement(
        verdict, method, tuple(steps), computed=computed, provisos=tuple(provisos(context))
    )


def _computed(context: ClaimContext, formula: Expr, point: Values) -> Expr:
    quantity = context.quantities.quantity(formula)
    try:
        if all(holds_at(guard, point) for guard in quantity.guards):
            return value_at(quantity.value, point)
    except ZeroDivisionError:
        pass
    raise NotApplicableError(Note("claims.no_value", formula=formula))
