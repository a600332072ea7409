"""Equilibria for the numerical studies: at given numbers, and as functions of varied inputs."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from sympy import Expr, ImmutableMatrix, Rational, S, Symbol

from symepi.algebra.domain import Domain
from symepi.algebra.elimination import eliminate
from symepi.algebra.forms import factored
from symepi.algebra.rational import rational
from symepi.algebra.switches import switch_gaps
from symepi.analysis.studies.reproduction_numbers import in_states, only_where
from symepi.derivation import Comparison
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_or_none
from symepi.inference.smooth_models import unguarded_field
from symepi.model.structure.compartments import Compartments
from symepi.model.system import System
from symepi.numeric.compile import compile_function, jacobian_of
from symepi.numeric.equilibria import NumericEquilibrium, equilibria_at, kind_of
from symepi.numeric.inputs import Values
from symepi.numeric.newton import newton_steps

logger = logging.getLogger(__name__)

_HOMOTOPY_STEPS = 6
_NEWTON_STEPS = 4


def steady_states(system: System, last: Mapping[Symbol, float]) -> tuple[NumericEquilibrium, ...]:
    """The equilibria at the parameters, and the totals of the states, that `last` gives.

    Their points leave out the counters.
    """
    parts = compartments(system)
    values = Values(system, numbers=last)
    numbers = values.numbers([in_states(system, name) for name in parts.parameters])
    return _at(parts, dict(zip(parts.parameters, numbers, strict=True)))


def _at(parts: Compartments, numbers: Mapping[Symbol, float]) -> tuple[NumericEquilibrium, ...]:
    exact = {name: Rational(f"{value:.12g}") for name, value in numbers.items()}
    found = equilibria_at(parts.system, exact).points
    living = [x for x in parts.system.states if x not in parts.counters]
    return tuple(replace(e, point={x: e.point[x] for x in living}) for e in found)


@dataclass(frozen=True)
class EquilibriumMap:
    """An equilibrium as a function of the `inputs`.

    `formulas` give the `states`, and are nan where it does not exist. Without them it is followed
    by Newton's method from `base`, a pair of inputs and `unknowns`. `field` is the reduced field,
    and `coordinates` give the states in terms of its unknowns.
    """

    kind: str
    inputs: tuple[Symbol, ...]
    states: tuple[Symbol, ...]
    unknowns: tuple[Symbol, ...]
    coordinates: tuple[Expr, ...]
    field: tuple[Expr, ...]
    jacobian: ImmutableMatrix
    formulas: tuple[Expr, ...] = ()
    base: tuple[np.ndarray, np.ndarray] | None = None

    def _evaluated(self, formulas: object, y: np.ndarray, points: np.ndarray) -> np.ndarray:
        return compile_function(formulas, [self.unknowns, self.inputs])(y, points)

    def at(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The states, and the largest real part of an eigenvalue, for each column of inputs."""
        if self.base is None:
            states = compile_function(self.formulas, [self.inputs])(points)
        else:
            states = self._followed(*self.base, points)
        y = states[[*map(self.states.index, self.unknowns)]]
        matrices = np.moveaxis(self._evaluated(self.jacobian, y, points), 2, 0)
        sound = np.isfinite(matrices).all(axis=(1, 2)) & np.isfinite(y).all(axis=0)
        growth = np.full(points.shape[1], np.nan)
        eigenvalues = np.linalg.eigvals(matrices[sound])
        largest = eigenvalues.real.max(axis=1, initial=-np.inf)
        noise = 1e-12 * np.abs(eigenvalues).max(axis=1, initial=0)
        growth[sound] = np.where(np.abs(largest) > noise, largest, 0)
        return states, growth

    def _followed(self, origin: np.ndarray, start: np.ndarray, points: np.ndarray) -> np.ndarray:
        y = np.repeat(start[:, None], points.shape[1], axis=1)
        shares = np.repeat(np.arange(1, _HOMOTOPY_STEPS + 1) / _HOMOTOPY_STEPS, _NEWTON_STEPS)
        with np.errstate(all="ignore"):
            for share in (*shares, *[1.0] * _NEWTON_STEPS):
                now = origin[:, None] + share * (points - origin[:, None])
                step = newton_steps(
                    *(self._evaluated(f, y, now) for f in (self.jacobian, self.field))
                )
                y = y - step
        states = self._evaluated(self.coordinates, y, points)
        first = self._evaluated(self.coordinates, start, origin)[:, None]
        converged = (np.abs(step) <= 1e-9 * np.abs(y) + 1e-14 * np.abs(start).max()).all(axis=0)
        # The same states must be present: Newton's method may land on another equilibrium.
        present = np.where(first > 0, states > 1e-10 * first, np.abs(states) < 1e-10 * first.max())
        return np.where(converged & present.all(axis=0), states * (first > 0), np.nan)


def equilibrium_maps(
    values: Values, inputs: Sequence[Symbol], samples: np.ndarray
) -> list[EquilibriumMap]:
    """The disease-free equilibrium and those with infection. Any that have no formula are looked
    for at `samples`, which has one point of the inputs in each column."""
    system, parts = values.system, compartments(values.system)
    if not parts.infected:
        return []
    given = values.all_of([in_states(system, name) for name in parts.parameters])
    rules = dict(zip(parts.parameters, given, strict=True))
    every = {
        x: parts.eliminated.get(x, x).xreplace(rules)
        for x in parts.states
        if x not in parts.counters
    }
    states, unknowns = tuple(every), tuple(parts.reduced)
    field = tuple(f.xreplace(rules) for f in unguarded_field(parts).values())
    jacobian = ImmutableMatrix(jacobian_of(field, unknowns))
    if kinks := [gap for gap in switch_gaps(field) if gap.has(*unknowns)]:
        smooth = [Comparison(gap, "!=", S.Zero) for gap in kinks]
        jacobian = jacobian.applyfunc(lambda entry: only_where(entry, smooth))
    blank = EquilibriumMap(
        "", tuple(inputs), states, unknowns, tuple(every.values()), field, jacobian
    )

    def explicit(kind: str, point: Sequence[Expr]) -> EquilibriumMap:
        present = [Comparison(value, ">", S.Zero) for value in point if value != 0]
        return replace(blank, kind=kind, formulas=tuple(only_where(v, present) for v in point))

    found = []
    if (free := disease_free_or_none(system)) and not free.equations:
        point = values.all_of([in_states(system, free.point[x]) for x in states])
        found.append(explicit("disease-free", point))
    domain = Domain([Comparison(x, ">=", S.Zero) for x in unknowns])
    branches = eliminate([rational(rate) for rate in field], unknowns, domain)
    if any(branch.equations for branch in branches):
        logger.info("the equilibria have no formulas, so they are followed from samples")
        return found + _sampled(blank, parts, rules, samples)
    for branch in branches:
        if len(branch.values) == len(unknowns):
            solved = {x: factored(value) for x, value in branch.values.items()}
            at = {x: factored(value.xreplace(solved)) for x, value in every.items()}
            infected = [at[x] != 0 for x in parts.infected]
            if any(infected) and all(v.free_symbols or v.is_nonnegative for v in at.values()):
                found.append(explicit(kind_of(infected), [*at.values()]))
    return found


def _sampled(
    blank: EquilibriumMap, parts: Compartments, rules: Mapping[Symbol, Expr], samples: np.ndarray
) -> list[EquilibriumMap]:
    found: list[EquilibriumMap] = []
    parameters = compile_function(list(rules.values()), [blank.inputs])
    places = [blank.states.index(x) for x in blank.unknowns]
    for sample in samples.T:
        for state in _at(parts, dict(zip(rules, parameters(sample).tolist(), strict=True))):
            point = np.array([state.point[x] for x in blank.unknowns])
            known = (family.at(sample[:, None])[0][places, 0] for family in found)
            if state.kind != "disease-free" and not any(
                np.allclose(y, point, 1e-6, 0) for y in known
            ):
                found.append(replace(blank, kind=state.kind, base=(sample, point)))
    return found
