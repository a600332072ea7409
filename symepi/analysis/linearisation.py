"""Jacobians, characteristic polynomials factored by blocks, and the Routh-Hurwitz conditions."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import prod

from sympy import Add, Derivative, Dummy, Expr, Function, ImmutableMatrix, Piecewise, Pow, S, Symbol

from symepi import deadline
from symepi.algebra.branches import value_by_cases
from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored, size
from symepi.algebra.hurwitz import hurwitz_determinant, hurwitz_matrix, lienard_chipart_orders
from symepi.algebra.matrices import Matrix, characteristic_coefficients, diagonal_blocks, submatrix
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.regimes import derivative
from symepi.algebra.short_forms import shortest
from symepi.algebra.signs import ANY
from symepi.algebra.switches import SWITCHES, switch_gaps
from symepi.analysis.equilibria import equilibria
from symepi.analysis.face_equilibria import Equilibrium
from symepi.analysis.in_terms_of_r0 import Threshold, in_terms_of, thresholds
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError
from symepi.fallback import TOO_COSTLY
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import is_in_continuum
from symepi.inference.next_generation import next_generation_or_none
from symepi.inference.smooth_models import unguarded_field
from symepi.model.coordinates import coordinate
from symepi.model.structure.compartments import Compartments, identities
from symepi.model.system import System

logger = logging.getLogger(__name__)

_MAX_TERMS = 150  # of a formula that is printed
_MAX_WORK = 40_000  # a bound on the terms of a Hurwitz determinant that is expanded
_SECONDS_EACH = 2.0  # what takes longer is too long to read
_MAX_ORDER = 8
_MAX_STATES = 30


@dataclass(frozen=True)
class Quantity:
    """A coefficient or a determinant. `formula` is None where it is too long to read.

    `terms` counts its expanded terms, None if it was not expanded. `sign` is "+", "-" or "0"
    where the coefficients show it, else "?".
    """

    name: Symbol
    formula: Expr | None
    terms: int | None
    sign: str


@dataclass(frozen=True)
class CharacteristicFactor:
    """x^n + a_1 x^(n-1) + ... + a_n, a factor from the diagonal block of `states`.

    For n = 1, `eigenvalue` is its root. Otherwise `hurwitz_matrix` is in the names a_i, and its
    roots all have negative real part exactly when `conditions` hold (Lienard-Chipart).
    """

    states: tuple[Symbol, ...]
    degree: int
    coefficients: tuple[Quantity, ...]
    eigenvalue: Expr | None
    hurwitz_matrix: ImmutableMatrix | None
    determinants: tuple[Quantity, ...]
    conditions: tuple[Comparison, ...]


@dataclass(frozen=True)
class LocalForm:
    """The reduced Jacobian at one equilibrium.

    Unless `is_substituted`, it holds coordinates such as `endemic.S`, with the equilibrium
    relations applied where they shorten it. `reason` says why `factors` may be missing.
    """

    equilibrium: Equilibrium
    jacobian: ImmutableMatrix | None
    is_substituted: bool
    factors: tuple[CharacteristicFactor, ...]
    reason: Note | None = None
    is_in_continuum: bool = False


@dataclass(frozen=True)
class Linearisation:
    """`jacobian` is that of the reduced system, in `states`.

    The user's full system has one more zero eigenvalue for each note in `structural_zeros`.
    `rates` defines the named exit rates that the factors may hold. With `has_kinks`,
    nothing is said of a point at which two branches of the equations meet.
    """

    states: tuple[Symbol, ...]
    jacobian: ImmutableMatrix
    structural_zeros: tuple[Note, ...]
    at: tuple[LocalForm, ...]
    rates: dict[Symbol, Expr]
    has_kinks: bool = False


@lru_cache(maxsize=8)
def linearisation(system: System) -> Linearisation:
    parts = compartments(system)
    states = tuple(parts.reduced)
    if len(states) > _MAX_STATES:
        raise NotApplicableError(Note("linearisation.too_large", count=len(states)))
    field = unguarded_field(parts)
    general = [[derivative(f, x) for x in states] for f in field.values()]
    found = equilibria(system)
    numbers, model = thresholds(system), next_generation_or_none(system)
    rates = model.rates if model else {}
    base = parts.domain.with_(*found.reference.assumptions) if found.reference else parts.domain
    forms = []
    for i, point in enumerate(found.points):
        with deadline.within(min(_SECONDS_EACH, deadline.remaining() / (len(found.points) - i))):
            own, slopes = field, general
            if point.branch:
                own = {x: point.branch[x].xreplace(parts.eliminated) for x in states}
                slopes = [[f.diff(x) for x in states] for f in own.values()]
            forms.append(_local_form(parts, own, slopes, point, numbers, base, rates))
    tidy = ImmutableMatrix([[shortest(entry, base) for entry in row] for row in general])
    has_kinks = any(gap.has(*states) for gap in switch_gaps(field.values()))
    return Linearisation(states, tidy, _structural_zeros(parts), tuple(forms), rates, has_kinks)


def _structural_zeros(parts: Compartments) -> tuple[Note, ...]:
    notes = []
    for x in parts.system.states:
        if x in parts.eliminated:
            total = next(t for t in parts.totals if x in t.weights)
            notes.append(Note("linearisation.zero_total", total=total.sum))
        elif x in parts.counters:
            notes.append(Note("linearisation.zero_counter", state=x))
    return tuple(notes)


def _local_form(
    parts: Compartments,
    field: Mapping[Symbol, Expr],
    general: Sequence[Sequence[Expr]],
    point: Equilibrium,
    numbers: Sequence[Threshold],
    base: Domain,
    rates: Mapping[Symbol, Expr],
) -> LocalForm:
    states = list(parts.reduced)
    is_short = point.is_explicit and all(
        x in point.point and size(point.point[x]) <= 14 for x in states
    )
    is_free = point.kind == "disease-free"
    is_substituted = is_free or (is_short and len(states) <= 3)
    zeros = [x for x, value in point.exact.items() if value == 0]
    domain = base.with_(*(Comparison(x, ">", S.Zero) for x in parts.states if x not in zeros))
    names = {x: coordinate(point.kind, x) for x in parts.states}
    shown = None
    try:
        if is_substituted:
            matrix = [[_at(entry, parts, point.exact, base) for entry in row] for row in general]
            domain = base.with_(
                *(Comparison(v, ">", S.Zero) for v in point.exact.values() if v != 0)
            )
        else:
            matrix, numbers = _with_relations(parts, field, general, zeros), ()
        rows = [[in_terms_of(a, () if is_free else numbers, domain) for a in row] for row in matrix]
        if is_free:
            pairs = zip(general, rows, strict=True)
            rows = [[_as_typed(a, b, point) for a, b in zip(*pair, strict=True)] for pair in pairs]
        shown = ImmutableMatrix(rows).xreplace(names)
        factors = [
            factor
            for block in diagonal_blocks(matrix)
            for factor in _factors(
                [states[i] for i in block], submatrix(matrix, block), numbers, domain, names, rates
            )
        ]
    except ZeroDivisionError:
        return LocalForm(point, None, True, (), Note("linearisation.not_differentiable"))
    except TOO_COSTLY as error:
        logger.info("gave up the characteristic polynomial at the %s state: %s", point.kind, error)
        return LocalForm(point, shown, is_substituted, (), Note("linearisation.too_long"))
    factors.sort(key=lambda f: f.degree)
    in_continuum = is_free and is_in_continuum(parts.system)
    return LocalForm(point, shown, is_substituted, tuple(factors), None, in_continuum)


def _at(
    entry: Expr, parts: Compartments, point: Mapping[Symbol, Expr], domain: Domain
) -> RationalFunction:
    calls = identities(parts.system).calls
    if not entry.has(*SWITCHES):
        return rational(value_by_cases(rational(entry).subs(point).to_sympy(), calls, domain))
    value = value_by_cases(entry, {**point, **calls}, domain)
    alike = (cases for cases in value.atoms(Piecewise) if len({c.expr for c in cases.args}) == 1)
    return rational(value.xreplace({cases: cases.args[0].expr for cases in alike}))


def _as_typed(entry: Expr, simplified: Expr, point: Equilibrium) -> Expr:
    """A rate of gain minus rates of loss reads better than their one fraction."""
    if not simplified.has(Add) or entry.has(Function, Derivative):
        return simplified
    typed = entry.xreplace(point.exact)
    is_plain = not typed.has(S.NaN, S.ComplexInfinity) and all(
        p.base != 0 for p in typed.atoms(Pow)
    )
    return typed if is_plain and size(typed) <= size(simplified) else simplified


def _with_relations(
    parts: Compartments,
    field: Mapping[Symbol, Expr],
    general: Sequence[Sequence[Expr]],
    zeros: Sequence[Symbol],
) -> list[list[RationalFunction]]:
    """At equilibrium f_i = 0, so f_i / x_i may be taken from the diagonal where that is shorter."""
    face = dict.fromkeys(zeros, S.Zero)
    matrix = [[rational(entry).subs(face) for entry in row] for row in general]
    for i, (x, rate) in enumerate(field.items()):
        if x not in zeros:
            other = matrix[i][i] - rational(rate).subs(face) / rational(x)
            if parts.domain.sign(matrix[i][i]) == ANY and parts.domain.sign(other) != ANY:
                matrix[i][i] = other
    return matrix


def _monic_factors(block: Matrix) -> list[list[RationalFunction]]:
    """The coefficients of each irreducible factor of the characteristic polynomial."""
    x, polynomial, found = Dummy("x"), rational(0), []
    for coefficient in characteristic_coefficients(block):
        polynomial = polynomial * rational(x) + coefficient
    deadline.check()
    for factor, power in polynomial.numerator.factors()[1]:
        if factor.degree(x):
            raw = factor.coefficients(x)[::-1]
            found += power * [[c / raw[0] for c in raw]]
    return found


def _with_named_exits(block: Matrix, rates: Mapping[Symbol, Expr]) -> Matrix:
    def named(entry: RationalFunction) -> RationalFunction:
        options = [entry + rational(rate - k) for k, rate in rates.items()]
        return min([entry, *options], key=len)

    return [[named(a) if i == j else a for j, a in enumerate(row)] for i, row in enumerate(block)]


def _factors(
    states: Sequence[Symbol],
    block: Matrix,
    numbers: Sequence[Threshold],
    domain: Domain,
    names: Mapping[Symbol, Symbol],
    rates: Mapping[Symbol, Expr],
) -> list[CharacteristicFactor]:
    if len(block) > _MAX_ORDER:
        return [CharacteristicFactor(tuple(states), len(block), (), None, None, (), ())]
    # Named exit rates keep a formula short, but hide the cancellations that show its sign.
    shorter = _monic_factors(_with_named_exits(block, rates)) if rates and len(block) > 1 else []
    twins = {tuple(c.subs(rates) for c in a): a for a in shorter}

    def quantity(name: str, f: RationalFunction | None, twin: RationalFunction | None) -> Quantity:
        formulas = []
        if f is not None and len(f.num) + len(f.den) <= _MAX_TERMS:
            formulas.append(in_terms_of(f, numbers, domain))
        shows_threshold = any(formula.has(n.name) for formula in formulas for n in numbers)
        if twin is not None and len(twin) <= _MAX_TERMS and not shows_threshold:
            formulas.append(factored(twin, domain.naming(rates)))
        formula = min(formulas, key=size).xreplace(names) if formulas else None
        sign = domain.sign(f) if f is not None and len(f) <= 20 * _MAX_TERMS else ANY
        return Quantity(Symbol(name), formula, None if f is None else len(f), sign.text)

    def minor(a: Sequence[RationalFunction], k: int) -> RationalFunction | None:
        work = prod(len(c) + len(c.den) - 1 for c in a[1 : k + 1])  # the terms of a_1 ... a_k
        return hurwitz_determinant(a, k) if work <= _MAX_WORK else None

    found = []
    for a in _monic_factors(block):
        n, b = len(a) - 1, twins.get(tuple(a))
        coefficients = [quantity(f"a_{k}", a[k], b[k] if b else None) for k in range(1, n + 1)]
        determinants = [
            quantity(f"Delta_{k}", minor(a, k), minor(b, k) if b else None)
            for k in lienard_chipart_orders(n)
        ]
        matrix = hurwitz_matrix([S.One, *(c.name for c in coefficients)], S.Zero)
        found.append(
            CharacteristicFactor(
                states=tuple(states),
                degree=n,
                coefficients=tuple(coefficients),
                eigenvalue=quantity("x", -a[1], None).formula if n == 1 else None,
                hurwitz_matrix=ImmutableMatrix(matrix) if n > 1 else None,
                determinants=tuple(determinants),
                conditions=tuple(
                    Comparison(q.name, ">", S.Zero) for q in coefficients + determinants
                ),
            )
        )
    return found
