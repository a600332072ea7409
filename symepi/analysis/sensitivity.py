"""Normalised sensitivity indices, (p/Q) dQ/dp, after Chitnis, Hyman and Cushing (2008)."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import mpmath
import numpy as np
from sympy import Add, Expr, Max, Mul, S, Symbol

from symepi import deadline
from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored, size
from symepi.algebra.rational import rational
from symepi.algebra.regimes import by_cases, derivative
from symepi.algebra.signs import ANY, NONNEGATIVE, NONPOSITIVE
from symepi.algebra.switches import SWITCHES, switch_gaps
from symepi.analysis.equilibria import equilibria
from symepi.analysis.face_equilibria import Equilibrium
from symepi.analysis.in_terms_of_r0 import in_terms_of, thresholds
from symepi.analysis.r0 import named_strains, r0_symbol
from symepi.errors import NotApplicableError
from symepi.fallback import attempt
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.inference.next_generation import next_generation, next_generation_or_none, r0_parameters
from symepi.model.coordinates import coordinate
from symepi.model.system import System
from symepi.numeric.compile import jacobian_of
from symepi.numeric.equilibria import equilibria_at
from symepi.numeric.multiprecision import DIGITS, precise_values, value_of
from symepi.numeric.r0 import elasticities, implicit_levels, r0_value, strain_values, values_at_dfe

logger = logging.getLogger(__name__)

_MAX_EXPANDED = 120  # the size of a formula that is put over one denominator
_MAX_FORMULA = 1500
_MAX_STATES = 30
_WEAK_SIGNS = {NONNEGATIVE: "+0", NONPOSITIVE: "-0"}


@dataclass(frozen=True)
class Index:
    """`sign` is "+", "-" or "0" where it is the same for all admissible parameters, "+0" or "-0"
    where the index may also vanish, and "?" otherwise."""

    parameter: Symbol
    formula: Expr | None
    value: float | None
    sign: str


@dataclass(frozen=True)
class Indices:
    """The indices of one quantity, by decreasing magnitude where values are known."""

    quantity: Symbol
    indices: tuple[Index, ...]

    @property
    def ranked(self) -> list[Index]:
        """The nonzero values; none if one is missing, since the rest would give a false ranking."""
        is_complete = all(index.value is not None for index in self.indices)
        return [index for index in self.indices if index.value and is_complete]


def _ranked(quantity: Symbol, indices: Sequence[Index]) -> Indices:
    return Indices(quantity, tuple(sorted(indices, key=lambda i: -round(abs(i.value or 0), 12))))


def elasticity(expr: Expr, p: Symbol) -> Expr:
    """(p/Q) dQ/dp by the rules for products and powers, so that nothing is expanded."""
    if p not in expr.free_symbols:
        return S.Zero
    if expr == p:
        return S.One
    if expr.is_Mul:
        return Add(*(elasticity(factor, p) for factor in expr.args))
    if expr.is_Pow and p not in expr.exp.free_symbols:
        return expr.exp * elasticity(expr.base, p)
    if expr.is_Add:
        return Add(*(term * elasticity(term, p) for term in expr.args)) / expr
    return p * derivative(expr, p) / expr


def _index(formula: Expr, p: Symbol, values: Mapping[Symbol, Expr], domain: Domain) -> Index:
    deadline.check()
    if any(gap.has(p) for gap in switch_gaps([formula])):
        return _index_by_cases(formula, p, values, domain)
    index, sign = elasticity(formula, p), ANY
    if size(formula) <= _MAX_EXPANDED:
        with attempt(logger, f"a short index for {p}", seconds=min(1.0, deadline.remaining() / 4)):
            exact = rational(index)
            if len(exact.num) + len(exact.den) < 600:
                # One fraction reads better than a stack of them, even if a little longer.
                flat, sign = factored(exact, domain), domain.sign(exact)
                index = flat if size(flat) <= 1.5 * size(index) else index
    elif index.is_number:
        sign = domain.sign(index)
    return Index(p, index, value_of(index, values), _WEAK_SIGNS.get(sign, sign.text))


def _index_by_cases(
    formula: Expr, p: Symbol, values: Mapping[Symbol, Expr], domain: Domain
) -> Index:
    """That of each branch. There is none where two meet, nor where the formula is 0."""
    signs = set()

    def on_branch(branch: Expr) -> Expr:
        own = _index(branch, p, {}, domain)
        signs.add(own.sign)
        return own.formula

    index = by_cases(formula, p, on_branch)
    marks = set("".join(signs))
    sign = "?" if "?" in marks or {"+", "-"} <= marks else "".join(sorted(marks))
    return Index(p, index, value_of(index, values) if value_of(formula, values) else None, sign)


@lru_cache(maxsize=8)
def r0_indices(system: System) -> tuple[Indices, ...]:
    """The indices of R0, then with several strains those of each strain's number."""
    model, free = next_generation(system), disease_free_state(system)
    parameters = r0_parameters(system)
    values = values_at_dfe(system) if r0_value(system) is not None else {}
    if free.equations:
        return (_ranked(r0_symbol(system), _with_implicit_level(system, parameters, values)),)
    domain = free.domain.with_(*model.conditions)
    found = []
    for name, strain in named_strains(system).items():
        if strain.formula is not None and size(strain.formula) <= _MAX_FORMULA:
            used = [p for p in parameters if p in strain.formula.free_symbols]
            indices = [_index(strain.formula, p, values, domain) for p in used]
        else:
            numbers = elasticities(model, strain.states, values) if values else {}
            indices = [Index(p, None, numbers[p], "?") for p in parameters if p in numbers]
        found.append(_ranked(name, indices))
    if len(found) == 1:
        return tuple(found)
    return (_of_the_largest(system, found, values, parameters), *found)


def _of_the_largest(
    system: System,
    strains: Sequence[Indices],
    values: Mapping[Symbol, Expr],
    parameters: Sequence[Symbol],
) -> Indices:
    """R0 follows the largest strain, so its indices hold only where that one leads alone."""
    numbers, r0 = strain_values(next_generation(system), values), r0_value(system)
    leaders = [s for s, n in zip(strains, numbers, strict=True) if n is not None and n == r0]
    used = [p for p in parameters if any(i.parameter == p for s in strains for i in s.indices)]
    found = {p: Index(p, None, None, "?") for p in used}
    if len(leaders) == 1:
        found = {p: Index(p, S.Zero, 0.0, "?") for p in used}
        found |= {i.parameter: replace(i, sign="?") for i in leaders[0].indices}
    return _ranked(r0_symbol(system), list(found.values()))


def _with_implicit_level(
    system: System, parameters: Sequence[Symbol], values: Mapping[Symbol, Expr]
) -> list[Index]:
    """Where a disease-free level has no formula, by the implicit function theorem."""
    model, free = next_generation(system), disease_free_state(system)
    levels, is_single = [*implicit_levels(free.point).values()], len(free.equations) == 1
    if model.formula is None or isinstance(model.formula, Max) or len(levels) != 1 or not is_single:
        return []
    (level,), g = levels, free.equations[0].excess
    found = []
    for p in parameters:
        moved = Mul(-1, p, derivative(g, p), 1 / (level * derivative(g, level)))
        index = elasticity(model.formula, p) + elasticity(model.formula, level) * moved
        if index != 0:
            found.append(Index(p, index, value_of(index, values), "?"))
    return found


def endemic_indices(system: System) -> tuple[Indices, ...]:
    """The indices of each endemic coordinate.

    Formulas need an explicit endemic state. Values need the file's values to have one endemic
    state, or one stable one.
    """
    parts = compartments(system)
    if len(parts.reduced) > _MAX_STATES:
        return ()
    numbers = _at_values(system)
    found = equilibria(system).endemic
    exact = found[0].exact if len(found) == 1 and found[0].is_explicit else {}
    result = []
    for x in system.states:
        indices = [Index(p, None, None, "?") for p in parts.parameters if (x, p) in numbers]
        if x in exact:
            indices = [i for i in _formulas(system, found[0], exact[x]) if i.formula != 0]
        if indices := [replace(i, value=numbers.get((x, i.parameter))) for i in indices]:
            result.append(_ranked(coordinate("endemic", x), indices))
    return tuple(result)


def _formulas(system: System, point: Equilibrium, level: Expr) -> Iterator[Index]:
    """The indices of one coordinate of the point, without their values."""
    parts, value, numbers = compartments(system), rational(level), thresholds(system)
    base = disease_free_state(system).domain if next_generation_or_none(system) else parts.domain
    meanings = {n.name: n.value.to_sympy() for n in numbers}
    domain = base.with_(*(c.xreplace(meanings) for c in point.conditions))
    for p in (p for p in parts.parameters if p in value.free_symbols):
        deadline.check()
        if len(value.num) + len(value.den) <= 40 and not level.has(*SWITCHES):
            index = value.diff(p) * rational(p) / value
            is_short = len(index.num) + len(index.den) <= 60
            formula = in_terms_of(index, numbers, domain) if is_short else elasticity(level, p)
            yield Index(p, formula, None, domain.sign(index).text if len(index) < 400 else "?")
        else:
            yield Index(p, elasticity(level, p), None, "?")


def _at_values(system: System) -> dict[tuple[Symbol, Symbol], float]:
    """dx/dp = -J^-1 df/dp at the endemic state."""
    parts = compartments(system)
    try:
        endemic = [e for e in equilibria_at(system).points if e.kind == "endemic"]
    except NotApplicableError:
        return {}
    chosen = endemic if len(endemic) == 1 else [e for e in endemic if e.stable]
    if len(chosen) != 1 or not chosen[0].eigenvalues:
        return {}
    states, rates, point = list(parts.reduced), list(parts.reduced.values()), chosen[0].point
    shown = [x for x in system.states if point[x] and (x in parts.reduced or x in parts.eliminated)]
    variables, n = [*states, *parts.parameters], len(states)
    matrix = jacobian_of([*rates, *(parts.eliminated.get(x, x) for x in shown)], variables)
    with mpmath.workdps(DIGITS):
        entries = precise_values(list(matrix), parts.values | {x: point[x] for x in states})
        if entries is None:
            return {}
        m = mpmath.matrix(np.reshape(entries, matrix.shape).tolist())
        try:
            slopes = m[n:, n:] - m[n:, :n] * mpmath.inverse(m[:n, :n]) * m[:n, n:]
        except ZeroDivisionError:
            return {}
        return {
            (x, p): round(float(slopes[i, j] * float(parts.values[p]) / point[x]), 12) + 0.0
            for i, x in enumerate(shown)
            for j, p in enumerate(parts.parameters)
        }
