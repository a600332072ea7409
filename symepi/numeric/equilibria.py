"""Every feasible equilibrium at given parameter values, with its eigenvalues."""

import logging
import math
import warnings
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import mpmath
import numpy as np
from sympy import Add, Expr, Rational, S, Symbol

from symepi import deadline
from symepi.algebra.branches import simplest_on, value_by_cases, without_guards
from symepi.algebra.domain import Domain
from symepi.algebra.rational import rational
from symepi.algebra.real_solutions import real_solutions
from symepi.algebra.regimes import Regime, regimes
from symepi.algebra.switches import SWITCHES
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError, TooLargeError
from symepi.fallback import TOO_COSTLY, attempt
from symepi.inference.compartments import compartments, total_equations
from symepi.inference.disease_free import disease_free_or_none, is_in_continuum
from symepi.inference.forces import freeze_forces
from symepi.inference.smooth_models import require_autonomous, smooth_models
from symepi.model.structure.compartments import Compartments, bounds
from symepi.model.system import System
from symepi.numeric.compile import compile_function, jacobian_of
from symepi.numeric.linear_algebra import UNDEFINED, eigenvalues, high_precision
from symepi.numeric.multiprecision import DIGITS, Numbers, precise_values, to_mpf

logger = logging.getLogger(__name__)

_MAX_FORCES = 4
_MAX_PRECISE_ORDER = 12
_STARTS = 200
_EXACT_TIE = 1e-30
_NEAR_TIE = 1e-12  # a search gives no more digits


@dataclass(frozen=True)
class NumericEquilibrium:
    """`point` has the user's states; a counter that no total fixes is None unless it is at rest.

    `eigenvalues` are those of the reduced system. `stable` is None where they do not decide.
    There are none where the equations have no derivative, as on a kink.
    """

    kind: str
    point: dict[Symbol, float | None]
    eigenvalues: tuple[complex, ...]
    stable: bool | None


@dataclass(frozen=True)
class NumericEquilibria:
    """`is_complete` is False where only a search from many starts was possible.

    With `has_continuum`, there are whole curves of equilibria, of which one point is listed.
    """

    points: tuple[NumericEquilibrium, ...]
    is_complete: bool
    has_continuum: bool


def kind_of(present: Collection[Any]) -> str:
    """The kind of an equilibrium, from whether each infected state is present."""
    return "disease-free" if not any(present) else "endemic" if all(present) else "boundary"


def equilibria_at(
    system: System, values: Mapping[Symbol, Expr | float] | None = None
) -> NumericEquilibria:
    """At the file's values, some replaced by `values`. NotApplicableError if one is missing."""
    parts = compartments(system)
    require_autonomous(system)
    if system.functions:
        raise NotApplicableError(Note("values.unspecified", names=tuple(system.functions)))
    given = {p: v if isinstance(v, Expr) else Rational(str(v)) for p, v in (values or {}).items()}
    exact = parts.values | given
    if missing := tuple(p for p in parts.parameters if p not in exact):
        raise NotApplicableError(Note("values.missing", names=missing))
    with mpmath.workdps(DIGITS):
        try:
            with deadline.within(deadline.remaining() / 2):
                candidates, has_continuum = _by_branches(parts, exact)
            is_complete = True
        except (*TOO_COSTLY, ZeroDivisionError) as error:
            logger.info("gave up elimination for a search from many starts: %s", error)
            candidates, has_continuum, is_complete = _by_search(parts, exact), False, False
        reference = _disease_free(parts, exact)
        if reference:
            candidates = [reference, *(c for c in candidates if not _is_near(reference, c))]
            has_continuum |= is_in_continuum(system)
        jacobians = _jacobians(parts, exact)
        found = []
        for point in (p for p in candidates if _is_feasible(parts, exact | p)):
            deadline.check()
            own = _classified(parts, exact, jacobians, point)
            if not (has_continuum and 0 in own.eigenvalues):
                found.append(own)
            elif point is reference:
                found.append(replace(own, stable=False))
    order = ["disease-free", "boundary", "endemic"]
    shown = [x for x in (*parts.infected, *system.states) if x in system.states]
    found.sort(key=lambda e: (order.index(e.kind), [e.point[x] or 0 for x in shown]))
    return NumericEquilibria(tuple(found), is_complete, has_continuum)


def _disease_free(parts: Compartments, values: Mapping[Symbol, Expr]) -> Numbers | None:
    if (free := disease_free_or_none(parts.system)) is None:
        return None
    point = precise_values([free.point[x] for x in parts.reduced], free.values | dict(values))
    return None if point is None else dict(zip(parts.reduced, point, strict=True))


def _with_numbers(expr: Expr, values: Mapping[Symbol, Expr], unknowns: set[Symbol]) -> Expr:
    """Exact rational coefficients; an irrational one is rounded far below the digits shown."""
    expr = expr.xreplace(values)
    atoms = [a for a in rational(expr).variables if not a.is_Symbol]
    if any(atom.free_symbols & unknowns or not atom.is_real for atom in atoms):
        raise TooLargeError("the equations are not rational in the states")
    rounded = {atom: Rational(str(atom.evalf(DIGITS))) for atom in atoms}
    return rational(expr).subs(rounded).to_sympy() if atoms else expr


def _side(c: Comparison, at: Mapping[Symbol, Expr], tolerance: float) -> int | None:
    """The sign of the left side less the right; None where it has no value."""
    terms = precise_values([*Add.make_args(c.left), *Add.make_args(-c.right)], at)
    if terms is None:
        return None
    gap = mpmath.fsum(terms)
    return int(mpmath.sign(gap)) * (abs(gap) > tolerance * mpmath.fsum(terms, absolute=True))


def _allowed_sides(c: Comparison) -> set[int]:
    signs = {"<": -1, "=": 0, ">": 1}
    return {-1, 1} if c.op == "!=" else {signs[mark] for mark in c.op}


def _by_branches(parts: Compartments, values: Mapping[Symbol, Expr]) -> tuple[list[Numbers], bool]:
    """The equilibria of each branch that lie where that branch holds."""
    found, has_continuum = [], False
    for conditions, smooth in smooth_models(parts):
        points, has_curves = _by_elimination(smooth, values)
        if has_curves and conditions and not is_in_continuum(parts.system):
            raise TooLargeError("a curve of equilibria may lie outside its branch")
        has_continuum |= has_curves
        tests = [c.xreplace(parts.eliminated) for c in conditions]
        for point in points:
            if all(_side(c, {**values, **point}, _EXACT_TIE) in _allowed_sides(c) for c in tests):
                found.append(point)
    return found, has_continuum


def _jacobians(parts: Compartments, values: Mapping[Symbol, Expr]) -> list[Regime]:
    """On each branch that the feasible set may meet, the field followed by its Jacobian."""
    states, rates = list(parts.reduced), list(parts.reduced.values())
    if any(f.has(*SWITCHES) for f in rates):
        domain = Domain(c for c in parts.feasible if c.left in states and c.right == 0)
        rates = [
            simplest_on(value_by_cases(f, values, domain), frozenset(states), domain) for f in rates
        ]
        rates = [without_guards(f, domain) for f in rates]
    with attempt(logger, "the Jacobian on each branch", TooLargeError):
        found = regimes(rates, states)
        return [replace(r, formulas=(*r.formulas, *jacobian_of(r.formulas, states))) for r in found]
    return []


def _jacobian_at(jacobians: Sequence[Regime], at: Mapping[Symbol, Expr]) -> list[mpmath.mpf] | None:
    """None unless all the branches that meet at the point agree there to first order."""
    found = []
    for regime in jacobians:
        if all(_side(c, at, _NEAR_TIE) in {0, None, *_allowed_sides(c)} for c in regime.conditions):
            if (entries := precise_values(list(regime.formulas), at)) is None:
                return None
            found.append(entries)
    if not found:
        return None
    first, n = found[0], math.isqrt(len(found[0]))
    noise = _NEAR_TIE * max(map(abs, first), default=0)
    is_smooth = all(abs(a - b) <= noise for own in found for a, b in zip(first, own, strict=True))
    return first[n:] if is_smooth else None


def _by_elimination(
    parts: Compartments, values: Mapping[Symbol, Expr]
) -> tuple[list[Numbers], bool]:
    if len(parts.susceptible) > 3 * _MAX_FORCES:
        raise TooLargeError("too many groups")
    frozen = freeze_forces(parts)
    if len(frozen.forces) > _MAX_FORCES:
        raise TooLargeError("too many forces of infection")
    states, sums = parts.living, total_equations(parts)
    unknowns = {*states, *frozen.forces}
    equations = [*frozen.field.values(), *sums, *(name - f for name, f in frozen.forces.items())]
    domain = Domain(bounds(parts.system, states, ">="))
    positive = [
        Comparison(name, ">=", S.Zero)
        for name, force in frozen.forces.items()
        if domain.sign(_with_numbers(force, values, unknowns)).direction == 1
    ]
    solutions = real_solutions(
        [rational(_with_numbers(e, values, unknowns)) for e in equations],
        [*states, *frozen.forces],
        domain.with_(*positive),
        keep=list(frozen.forces),
    )
    points = [{x: +point[x] for x in parts.reduced} for point in solutions.points]
    return points, solutions.has_continuum


def _by_search(parts: Compartments, values: Mapping[Symbol, Expr]) -> list[Numbers]:
    """Roots from many starts, spread over orders of magnitude and over the faces.

    The batched Newton's method of `newton.py` is faster, but misses roots among dozens of states.
    """
    from scipy.optimize import root  # slow to import

    states, rates, n = list(parts.reduced), list(parts.reduced.values()), len(parts.reduced)
    numbers = [float(values[p]) for p in parts.parameters]
    field, jacobian = (
        partial(compile_function(f, [parts.parameters, states], backend="float"), numbers)
        for f in (rates, jacobian_of(rates, states))
    )
    known = [*(_disease_free(parts, values) or {}).values(), *parts.initial.values()]
    scale = max((abs(float(v)) for v in known), default=0) or 1.0

    def embedded(u: np.ndarray, live: np.ndarray) -> np.ndarray:
        full = np.zeros(n)
        full[live] = np.exp(np.clip(u, -300, 300))
        return full

    # In logarithms and per capita, the solver cannot slide onto a face.
    def per_capita(u: np.ndarray, live: np.ndarray) -> np.ndarray:
        y = embedded(u, live)
        return np.nan_to_num(np.array(field(y))[live] / y[live], nan=1e30)

    def slope(u: np.ndarray, live: np.ndarray) -> np.ndarray:
        y = embedded(u, live)
        inner = np.array(jacobian(y))[np.ix_(live, live)]
        return np.nan_to_num(inner * y[live] / y[live, None] - np.diag(per_capita(u, live)))

    healthy, random = np.array([x not in parts.infected for x in states]), np.random.default_rng(0)
    found: list[Numbers] = []
    for turn in range(_STARTS if n < 30 else 12):
        deadline.check()
        guess = scale * 10 ** random.uniform(-1 - turn % 5, 0.3, n) / n
        live = (random.random(n) < 0.6) | (turn % 4 > 1) if turn % 4 else healthy
        if not live.any():
            continue
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            method = "hybr" if turn % 2 else "lm"
            y = embedded(
                root(per_capita, np.log(guess[live]), (live,), method, slope, 1e-14).x, live
            )
            y[y < 1e-14 * scale] = 0
            flux = np.abs(np.nan_to_num(jacobian(y), posinf=0, neginf=0)) @ y
            is_root = np.all(np.abs(field(y)) <= 1e-10 * flux) and y.max() < 1e12 * scale
        point = dict(zip(states, map(mpmath.mpf, y), strict=True))
        if is_root and not any(_is_near(point, other) for other in found):
            found.append(point)
    # So many roots are samples of a continuum, and the list would only mislead.
    return found if len(found) < 30 else []


def _is_near(a: Numbers, b: Numbers) -> bool:
    return all(abs(a[x] - b[x]) <= 1e-6 * abs(a[x]) for x in a)


def _is_feasible(parts: Compartments, values: Mapping[Symbol, Expr]) -> bool:
    rates = precise_values(list(parts.reduced.values()), values)
    margins = precise_values([c.excess for c in parts.feasible], values)
    slack = 1e-12 * max((abs(values[x]) for x in parts.reduced), default=0)
    return rates is not None and margins is not None and all(m >= -slack for m in margins)


def _eigenvalues(entries: Sequence[mpmath.mpf], n: int) -> tuple[list[complex], float]:
    """The eigenvalues, and the real part below which they cannot be told from zero."""
    size = float(max(map(abs, entries), default=0))
    matrix = np.array(entries, dtype=object).reshape(n, n)
    if 1 < n <= _MAX_PRECISE_ORDER:
        with attempt(logger, "eigenvalues at high precision", *UNDEFINED), high_precision():
            return [complex(z) for z in eigenvalues(matrix)], 1e-18 * size
    return [complex(z) for z in np.linalg.eigvals(matrix.astype(float))], 1e-12 * size


def _classified(
    parts: Compartments,
    values: Mapping[Symbol, Expr],
    jacobians: Sequence[Regime],
    point: Numbers,
) -> NumericEquilibrium:
    at = {p: to_mpf(values[p]) for p in parts.parameters} | point
    others = precise_values(list(parts.eliminated.values()), at) or []
    tiny = 1e-13 * max((abs(v) for v in point.values()), default=0)
    full = point | {x: v * (abs(v) > tiny) for x, v in zip(parts.eliminated, others, strict=True)}
    kind = kind_of([full[x] > 0 for x in parts.infected])
    entries = _jacobian_at(jacobians, at)
    found, noise = _eigenvalues(entries, len(point)) if entries else ([], 0.0)
    found = [complex(*(x * (abs(x) > noise) for x in (z.real, z.imag))) for z in found]
    found.sort(key=lambda z: (-z.real, -z.imag))
    growth = found[0].real if found else 0
    rest = 0.0 if kind == "disease-free" else None
    return NumericEquilibrium(
        kind=kind,
        point={x: float(full[x]) if x in full else rest for x in parts.system.states},
        eigenvalues=tuple(found),
        stable=bool(growth < 0) if growth else None,
    )
