"""Each formula against numbers that were got from the equations by another route."""

import logging
import math
import random
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

import mpmath
import numpy as np
from sympy import Add, Expr, Symbol

from symepi import deadline
from symepi.algebra.hurwitz import hurwitz_matrix
from symepi.analysis.control_thresholds import ControlThresholds
from symepi.analysis.equilibria import Equilibria, equilibria
from symepi.analysis.face_equilibria import Equilibrium
from symepi.analysis.final_size import FinalSize
from symepi.analysis.linearisation import Linearisation, LocalForm
from symepi.analysis.r0 import Reproduction, named_strains
from symepi.analysis.sensitivity import Indices
from symepi.analysis.trial_points import (
    disease_free_point,
    equilibrium_point,
    trial_values,
    with_reproduction_numbers,
)
from symepi.errors import ModelError, TimeLimitError
from symepi.fallback import attempt
from symepi.inference.compartments import compartments
from symepi.inference.next_generation import NextGeneration, next_generation
from symepi.model.coordinates import coordinate, owners
from symepi.model.structure.compartments import feasible_field
from symepi.model.structure.switches_at_dfe import branch_assumptions
from symepi.model.system import System
from symepi.numeric.compile import compile_function
from symepi.numeric.differences import difference_quotients, next_generation_matrices
from symepi.numeric.multiprecision import Numbers, extended, holds, real_values

logger = logging.getLogger(__name__)


_DIGITS = 60
_ATTEMPTS = 25
_STEP = 1e-5


@dataclass(frozen=True)
class Check:
    """`passed` is None where no point was found at which to compare."""

    stage: str
    formulas: int
    passed: bool | None


def _agrees(
    system: System, test: Callable[[Numbers], bool], points: int = 1, seconds: float = math.inf
) -> bool | None:
    """The test at some random parameters. It raises at a point that it cannot use."""
    passes = 0
    with attempt(logger, test.__qualname__, ModelError, TimeLimitError, seconds=seconds):
        for values in islice(trial_values(system), 0 if system.functions else _ATTEMPTS):
            try:
                # A power just above 1 needs a far smaller step.
                if not any(mpmath.workdps(k * _DIGITS)(test)(values) for k in (1, 40)):
                    logger.info("%s fails at %s", test.__qualname__, values)
                    return False
                passes += 1
            except (ArithmeticError, np.linalg.LinAlgError, mpmath.libmp.NoConvergence) as error:
                logger.debug("passed over a trial point: %s", error)
            if passes == points:
                break
    return True if passes else None


def _summary(stage: str, results: Iterable[tuple[int, bool | None]]) -> Check:
    """Counts only the formulas that were compared."""
    compared = [(count, passed) for count, passed in results if passed is not None and count]
    verdict = all(passed for _, passed in compared) if compared else None
    return Check(stage, sum(count for count, _ in compared), verdict)


def _close(a: object, b: object, tolerance: float = 1e-8) -> bool:
    x, y = np.array(a, dtype=float), np.array(b, dtype=float)
    if not (np.isfinite(x).all() and np.isfinite(y).all()):
        raise ArithmeticError("overflow")
    scale = max(np.abs(x).max(initial=0), np.abs(y).max(initial=0))
    return bool(np.abs(x - y).max(initial=0) <= tolerance * scale + 1e-20)


def _is_at_rest(system: System, at: Numbers, field: Mapping[Symbol, Expr] | None = None) -> bool:
    """Under the equations as typed, unless another field is given."""
    parts = compartments(system)
    rates = [(field or system.field)[x] for x in system.states if x not in parts.counters]
    rates += [t.sum - t.value for t in parts.totals if t.weights.keys() <= at.keys()]
    terms = iter(real_values([term for f in rates for term in Add.make_args(f)], at))
    scale = max(map(abs, at.values()))
    sums = [list(islice(terms, len(Add.make_args(f)))) for f in rates]
    return all(abs(sum(s)) <= 1e-25 * max(scale, *map(abs, s)) for s in sums)


def _spectrum(system: System, states: Sequence[Symbol], at: Numbers) -> np.ndarray:
    """The eigenvalues of F V^-1 on some infected states."""
    F, V = next_generation_matrices(compartments(system), states, at)
    return np.linalg.eigvals(np.linalg.solve(V, F))


def _radius(system: System, states: Sequence[Symbol], at: Numbers) -> float:
    return float(max(abs(_spectrum(system, states, at))))


def check_r0(system: System, model: NextGeneration) -> bool | None:
    """The disease-free state by its residual, and each strain's number by a spectral radius."""
    strains = [s for s in model.strains if s.formula is not None]

    def test(values: Numbers) -> bool:
        at = disease_free_point(system, values)
        radii = [_radius(system, s.states, at) for s in strains]
        formulas = real_values([s.formula for s in strains], at)
        if not model.strains:
            # R0 = 0 is a formula too: nothing then transmits near the disease-free state.
            new = list(compartments(system).new_infections.values())
            F = difference_quotients(new, model.infected, at)
            radii, formulas = [np.abs(np.linalg.eigvals(F)).max()], [0]
        return _is_at_rest(system, at) and all(map(_close, radii, formulas, [1e-6] * len(radii)))

    return _agrees(system, test)


def check_reproduction(system: System, found: Reproduction) -> Check:
    parts, model, states = compartments(system), found.model, found.model.infected

    def matrices(values: Numbers) -> bool:
        at = extended(disease_free_point(system, values), model.rates)
        F, V = next_generation_matrices(parts, states, at)
        pairs = [(model.F, F), (model.V, V)]
        if found.K is not None:
            pairs += [(found.V_inverse, np.linalg.inv(V)), (found.K, F @ np.linalg.inv(V))]
        return all(
            _close(real_values(shown, at), numbers.ravel(), 1e-6) for shown, numbers in pairs
        )

    def polynomials(values: Numbers) -> bool:
        at = extended(disease_free_point(system, values), model.rates)
        for s in implicit:
            radius = mpmath.mpf(_radius(system, s.strain.states, at))
            terms = real_values(Add.make_args(s.polynomial), at | {s.name: radius})
            if abs(sum(terms)) > 1e-8 * max(map(abs, terms)):
                return False
        return True

    implicit = [s for s in found.strains if s.polynomial is not None]
    results = [(1 + sum(s.formula is not None for s in model.strains), check_r0(system, model))]
    if len(states) <= 30:
        results.append((2 if found.K is None else 4, _agrees(system, matrices)))
    if implicit:
        results.append((len(implicit), _agrees(system, polynomials)))
    return _summary("reproduction", results)


def check_equilibria(system: System, found: Equilibria) -> Check:
    parts = compartments(system)

    def checked(equilibrium: Equilibrium) -> bool | None:
        def test(values: Numbers) -> bool:
            at = equilibrium_point(system, equilibrium, values)
            if not _is_at_rest(system, at, equilibrium.branch or feasible_field(system)):
                return False
            signed = [x for x in equilibrium.point if parts.domain.sign(x).direction == 1]
            is_feasible = all(at[x] >= 0 for x in signed)
            is_claimed = all(holds(c, at) for c in equilibrium.conditions)
            # Outside an assumption on states, the typed equations may take another branch.
            is_inside = all(holds(c, at) for c in branch_assumptions(system))
            return not is_inside or is_claimed == (is_feasible and _is_at_rest(system, at))

        points = 8 if equilibrium.is_explicit else 2
        return _agrees(system, test, points, seconds=min(2.0, deadline.remaining() / 2))

    return _summary("equilibria", [(len(e.point), checked(e)) for e in found.points])


def check_linearisation(system: System, found: Linearisation) -> Check:
    rates, states = list(compartments(system).reduced.values()), found.states

    def general(values: Numbers) -> bool:
        at = values | {x: mpmath.mpf(1) / (7 + i) for i, x in enumerate(states)}
        return _close(
            real_values(found.jacobian, at), difference_quotients(rates, states, at).ravel()
        )

    def checked(form: LocalForm) -> bool | None:
        def test(values: Numbers) -> bool:
            point = form.equilibrium
            at = extended(equilibrium_point(system, point, values), found.rates)
            if not at.keys() >= {*states}:
                raise ArithmeticError("a coordinate is too long to be printed")
            if point.regime and not all(holds(c, at) for c in point.conditions):
                raise ArithmeticError("another branch holds there")
            jacobian = difference_quotients(rates, states, at)
            is_right = _close(real_values(form.jacobian or (), at), jacobian.ravel(), 1e-6)
            return is_right and _factors_agree(form, jacobian, at)

        return _agrees(system, test, seconds=min(2.0, deadline.remaining() / 2))

    results = [(1, _agrees(system, general))]
    results += [(1 + len(f.factors), checked(f)) for f in found.at if f.jacobian is not None]
    return _summary("linearisation", results)


def _factors_agree(form: LocalForm, jacobian: np.ndarray, at: Numbers) -> bool:
    """Each printed factor has eigenvalues as its roots, and its determinants as printed."""
    eigenvalues = np.linalg.eigvals(jacobian)
    for factor in form.factors:
        formulas = [c.formula for c in factor.coefficients]
        if not formulas or None in formulas:
            continue
        a = [1.0, *map(float, real_values(formulas, at))]
        # A repeated eigenvalue has only half the digits, or fewer.
        tolerance = 1e-3 * np.abs(eigenvalues).max()
        if any(np.abs(eigenvalues - root).min() > tolerance for root in np.roots(a)):
            return False
        matrix = np.array(hurwitz_matrix(a, 0.0))
        for determinant in (d for d in factor.determinants if d.formula is not None):
            k = int(determinant.name.name.rpartition("_")[2])
            gap = np.linalg.det(matrix[:k, :k]) - float(real_values([determinant.formula], at)[0])
            if abs(gap) > 1e-8 * np.abs(matrix[:k, :k]).sum(axis=1).prod():
                return False
    return True


def _indices_agree(
    system: System, indices: Indices, quantity: Callable[[Numbers], float]
) -> tuple[int, bool | None]:
    """All the indices at once, along a random direction in the parameters."""
    known = [i for i in indices.indices if i.formula is not None]
    formulas: list[Expr] = [i.formula for i in known]
    draw = random.Random(1)
    direction = {i.parameter: draw.uniform(0.5, 1.5) for i in known}

    def test(values: Numbers) -> bool:
        low, high = (
            quantity(values | {p: values[p] * mpmath.exp(step * u) for p, u in direction.items()})
            for step in (-_STEP, _STEP)
        )
        if not low > 0 < high:
            raise ArithmeticError("the quantity is not positive")
        at = with_reproduction_numbers(system, values)
        if "dfe" in owners(x for formula in formulas for x in formula.free_symbols):
            at = disease_free_point(system, at)
        numbers = real_values(formulas, at)
        parts = [float(n) * direction[i.parameter] for i, n in zip(known, numbers, strict=True)]
        if (scale := 1 + sum(map(abs, parts))) > 30 + len(parts):
            raise ArithmeticError("too near a pole for this step")
        signs = all(
            i.sign[0] not in "+-" or n == 0 and "0" in i.sign or (n > 0) == (i.sign[0] == "+")
            for i, n in zip(known, numbers, strict=True)
        )
        return signs and abs(np.log(high / low) / (2 * _STEP) - sum(parts)) < 1e-5 * scale

    return len(known), _agrees(system, test) if known else None


def check_sensitivity(system: System, found: Sequence[Indices]) -> Check:
    strains = named_strains(system)

    def checked(indices: Indices) -> tuple[int, bool | None]:
        def radius(values: Numbers) -> float:
            at = disease_free_point(system, values)
            return _radius(system, strains[indices.quantity].states, at)

        return _indices_agree(system, indices, radius)

    return _summary("sensitivity", [checked(i) for i in found if i.quantity in strains])


def check_endemic_sensitivity(system: System, found: Sequence[Indices]) -> Check:
    states = {coordinate("endemic", x): x for x in system.states}

    def checked(indices: Indices) -> tuple[int, bool | None]:
        def level(values: Numbers) -> float:
            (endemic,) = equilibria(system).endemic
            at = equilibrium_point(system, endemic, values)
            exists = all(holds(c, at) for c in endemic.conditions)
            return float(at[states[indices.quantity]]) * exists

        return _indices_agree(system, indices, level)

    return _summary("endemic_sensitivity", map(checked, found))


def check_control(system: System, found: ControlThresholds) -> Check:
    parts, model = compartments(system), next_generation(system)

    def checked(parameter: Symbol, formula: Expr) -> bool | None:
        def test(values: Numbers) -> bool:
            values = extended(values, {parameter: formula})
            rates = parts.field.values()
            if values[parameter] <= 0 and not all(f.is_rational_function() for f in rates):
                raise ArithmeticError("only rational rates keep their form out of range")
            at = disease_free_point(system, values)
            spectra = [_spectrum(system, s.states, at) for s in model.strains]
            return any(np.abs(s - 1).min() < 1e-6 * max(1, np.abs(s).max()) for s in spectra)

        return _agrees(system, test)

    results = [
        (1, checked(c.parameter, c.formula)) for c in found.critical_values if c.formula is not None
    ]
    if size := found.final_size:
        results.append((1, _agrees(system, lambda at: _final_size_agrees(system, size, at))))
    return _summary("control", results)


def _final_size_agrees(system: System, size: FinalSize, values: Numbers) -> bool:
    from scipy.integrate import solve_ivp  # slow to import

    parts = compartments(system)
    start = disease_free_point(system, with_reproduction_numbers(system, values))
    seed, level = next_generation(system).strains[0].states[0], start[size.state]
    start |= {size.state: 0.9 * level, seed: 0.1 * level}
    rates = compile_function(
        list(parts.field.values()), [parts.states, list(values)], backend="float"
    )
    constants, first = list(map(float, values.values())), [float(start[x]) for x in parts.states]
    run = solve_ivp(
        lambda _, y: rates(y, constants), (0, 1e5), first, "LSODA", rtol=1e-9, atol=1e-14
    )
    left = run.y[parts.states.index(size.state), -1]
    if not (run.success and left > 1e-6 * level):
        raise ArithmeticError("the epidemic leaves too few to compare")
    at = start | {Symbol(f"{x}(0)"): start[x] for x in parts.states}
    at[Symbol(f"{size.state}(oo)")] = mpmath.mpf(left)
    one_side, other_side = real_values([size.relation.left, size.relation.right], at)
    return _close(one_side, other_side, 1e-5)
