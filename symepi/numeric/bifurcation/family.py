"""A model at its numbers, with a few parameters left free."""

import logging
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from copy import copy
from functools import cached_property, partial
from itertools import combinations
from typing import Any

import mpmath
import numpy as np
from sympy import Add, Expr, Float, Rational, S, Symbol

from symepi.algebra.branches import value_by_cases
from symepi.algebra.rational import rational
from symepi.algebra.switches import switch_gaps
from symepi.derivation import Note
from symepi.errors import ModelError, NotApplicableError
from symepi.fallback import attempt
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_or_none
from symepi.inference.next_generation import next_generation
from symepi.inference.smooth_models import require_autonomous, unguarded_field
from symepi.model.system import System
from symepi.numeric.bifurcation.diagrams import Diagram, SpecialPoint
from symepi.numeric.compile import compile_function, jacobian_of
from symepi.numeric.equilibria import kind_of
from symepi.numeric.inputs import Values
from symepi.numeric.linear_algebra import UNDEFINED
from symepi.numeric.spectral_radius import spectral_radius

logger = logging.getLogger(__name__)

# Beyond this many states, only the disease-free face is searched apart from the interior.
_MAX_FACE_SEARCH = 10


def _as_rational(expr: Expr) -> Expr:
    """Irrational constants, such as exp(-1/10), rounded to 50 digits."""
    if expr.is_number and expr.is_real:
        return Rational(expr) if expr.is_Number else Rational(str(Float(expr.evalf(50), 50)))
    return expr.func(*map(_as_rational, expr.args)) if expr.args else expr


class Family:
    """The field in the independent states. A point z is those states, then the varied parameters.

    Methods with plural names take a point in each column. `walls` are the expressions that the
    feasible set keeps nonnegative. `held` replaces values of the file, and `states` picks a
    subsystem that does not depend on the rest.
    """

    def __init__(
        self,
        system: System,
        ranges: Mapping[Symbol, tuple[Any, Any]],
        held: Mapping[Symbol, Expr] | None = None,
        states: Sequence[Symbol] = (),
    ) -> None:
        require_autonomous(system, "bifurcation.time_dependent")
        self.system, self.parts = system, compartments(system)
        self.states, self.varied = tuple(states or self.parts.reduced), tuple(ranges)
        self.values = self.parts.values | dict(held or {})
        self.size, self.names = len(self.states), [p.name for p in self.varied]
        self.ranges = np.array(list(ranges.values()), dtype=float).reshape(-1, 2)
        self.spans = self.ranges[:, 1] - self.ranges[:, 0]
        if not self.states:
            raise NotApplicableError(Note("bifurcation.no_states"))
        field = unguarded_field(self.parts)
        self.field = self._at_values([field[x] for x in self.states])
        self.kinks = [gap for gap in switch_gaps(self.field) if gap.has(*self.states)]
        if self.kinks and self._is_free_state_on_kink():
            raise NotApplicableError(Note("bifurcation.on_kink"))
        outside = {*self.parts.reduced, *self.parts.counters} - {*self.states}
        walls = [c.excess for c in self.parts.feasible if c.op not in ("==", "!=")]
        if not self.parts.infected:
            # Outside epidemiology, a bracket such as 1 - x is not a compartment.
            walls = [wall for wall in walls if wall not in self.parts.restored.values()]
        walls = self._at_values([wall for wall in walls if not wall.free_symbols & outside])
        self.walls = [wall for wall in dict.fromkeys(walls) if wall.free_symbols]
        self.nonnegative = np.array([x in self.walls for x in self.states])
        every = {x: self.parts.eliminated.get(x, x) for x in self.parts.states}
        self._every = {x: e for x, e in every.items() if not e.free_symbols & outside}
        self.infected = self._at_values([every[x] for x in self.parts.infected if x in self._every])
        self._jacobian = jacobian_of(self.field, [*self.states, *self.varied])
        self.fields = self._compiled(self.field, "numpy")
        self.jacobians = self._compiled(self._jacobian, "numpy")
        self.velocity = self._compiled(self.field, "float")
        self._slopes = self._compiled(self._jacobian, "float")

    def _is_free_state_on_kink(self) -> bool:
        if (free := disease_free_or_none(self.system)) is None:
            return False
        fixed = {p: v for p, v in free.values.items() if p not in self.varied}
        point = {x: level.xreplace(fixed) for x, level in free.point.items()}
        return any(value_by_cases(gap, point, free.domain) == 0 for gap in self.kinks)

    def is_on_kink(self, z: np.ndarray) -> bool:
        """Whether two branches of the field meet at the point, so that it has no Jacobian."""
        sums = (self._compiled(list(Add.make_args(gap)), "float")(z) for gap in self.kinks)
        return any(abs(sum(terms)) <= 1e-9 * sum(map(abs, terms)) for terms in sums)

    @cached_property
    def is_rational(self) -> bool:
        return all(x.is_Symbol for f in [*self.field, *self.walls] for x in rational(f).variables)

    def _at_values(self, formulas: Sequence[Expr]) -> list[Expr]:
        needed = set().union(*(f.free_symbols for f in formulas)) - {*self.states, *self.varied}
        known = {p: self.values[p] for p in needed if p in self.values}
        missing = sorted(needed - known.keys(), key=str)
        known |= dict(zip(missing, Values(self.system).all_of(missing), strict=True))
        found = [_as_rational(f.xreplace(known)) for f in formulas]
        if any(f.has(S.NaN, S.ComplexInfinity, S.ImaginaryUnit) for f in found):
            raise ModelError("the equations are undefined at these values", "Check the values.")
        return found

    def _compiled(self, formulas: Any, backend: Any) -> Callable[..., Any]:
        return compile_function(formulas, [[*self.states, *self.varied]], backend=backend)

    def field_at(self, z: np.ndarray) -> np.ndarray:
        return np.array(self.velocity(z))

    def jacobian_at(self, z: np.ndarray) -> np.ndarray:
        """With columns for the parameters too."""
        return np.array(self._slopes(z))

    def newton_step(self, z: np.ndarray) -> np.ndarray:
        """Move z towards an equilibrium, in place. May raise LinAlgError."""
        step = np.linalg.solve(self.jacobian_at(z)[:, : self.size], self.field_at(z))
        z[: self.size] -= step
        return step

    def spectrum(self, z: np.ndarray) -> np.ndarray:
        return np.linalg.eigvals(self.jacobian_at(z)[:, : self.size])

    @cached_property
    def _precise(self) -> list[Callable[..., Any]]:
        formulas = (self.field, self._jacobian, self.walls, self.infected)
        return [self._compiled(group, "mpmath") for group in formulas]

    def _precisely(self, which: int, z: Any) -> np.ndarray:
        found = np.array(self._precise[which](list(z)), dtype=object)
        if any(x.imag or not mpmath.isfinite(x) for x in found.flat):
            raise ValueError("outside the domain of the field")
        return found

    def precise_field(self, z: Any) -> np.ndarray:
        return self._precisely(0, z)

    def precise_jacobian(self, z: Any) -> np.ndarray:
        return self._precisely(1, z)

    def steadied(self, points: Sequence[np.ndarray]) -> "Family":
        """A copy that evaluates single points at high precision, if cancellation spoils floats
        at any of these. Continuation would take that noise for a singular point."""

        def rounded(precisely: Callable[[Any], np.ndarray], plain: Any, z: Any) -> np.ndarray:
            with suppress(*UNDEFINED), mpmath.workprec(120):
                return precisely(map(mpmath.mpf, z)).astype(float)
            return plain(z)

        steady = copy(self)
        steady.velocity = partial(rounded, self.precise_field, self.velocity)
        steady._slopes = partial(rounded, self.precise_jacobian, self._slopes)
        for z in points:
            noise = np.abs(self.field_at(z) - steady.field_at(z))
            if np.any(noise > 1e-14 * np.abs(self.jacobian_at(z)) @ np.abs(z)):
                logger.info("rounding spoils the field, so it is evaluated at high precision")
                return steady
        return self

    def is_precisely_feasible(self, z: np.ndarray) -> bool:
        return all(self._precisely(2, z) >= -1e-45 * max(abs(z)))

    def kind(self, z: np.ndarray, *, exact: bool = False) -> str:
        """Disease-free, endemic or boundary. `exact` says that z has 50 digits."""
        if not self.infected:
            return "equilibrium"
        noise = max(abs(z[: self.size])) * (1e-45 if exact else 1e-14)
        return kind_of(np.abs(self._precisely(3, z)) > noise)

    @cached_property
    def infection_gradient(self) -> np.ndarray:
        total = sum(self.infected, S.Zero)
        return np.array([float(total.coeff(x)) for x in self.states])

    @cached_property
    def leading(self) -> int:
        """The state to draw by default: the last infected one, else the first."""
        return max((i for i, x in enumerate(self.states) if x in self.infected), default=0)

    @cached_property
    def population(self) -> float:
        return max((abs(float(x)) for x in self.parts.initial.values()), default=0.0) or 1e3

    @cached_property
    def _wall_functions(self) -> tuple[Callable[..., Any], Callable[..., Any]]:
        sizes = [sum(map(abs, wall.as_ordered_terms())) for wall in self.walls]
        return self._compiled(self.walls, "numpy"), self._compiled(sizes, "numpy")

    def clearances(self, z: np.ndarray) -> np.ndarray:
        """For each wall, how far inside it z lies, in proportion to the size of the states."""
        walls, sizes = self._wall_functions
        return walls(z) / (sizes(z) + np.abs(z[: self.size]).max(axis=0) + 1e-300)

    def margin(self, z: np.ndarray, face: Sequence[int] = ()) -> float:
        """Negative outside the feasible set. The walls that hold `face` do not count."""
        kept = [wall not in [self.states[i] for i in face] for wall in self.walls]
        return float(self.clearances(z)[np.array(kept, dtype=bool)].min(initial=1.0)) + 1e-14

    def range_margin(self, z: np.ndarray) -> float:
        shares = (z[self.size :] - self.ranges[:, 0]) / self.spans
        return float(np.minimum(shares, 1 - shares).min(initial=1.0))

    @cached_property
    def faces(self) -> list[tuple[int, ...]]:
        """The sets of states whose vanishing is invariant, the empty one first."""
        n = self.size
        if n <= _MAX_FACE_SEARCH:
            sets = [face for k in range(n + 1) for face in combinations(range(n), k)]
        else:
            sets = [(), tuple(i for i, x in enumerate(self.states) if x in self.infected)]
        inside = np.array([np.isin(range(n), face) for face in sets]).T
        generic = np.r_[np.random.default_rng(0).uniform(0.1, 0.2, n), self.ranges @ [0.39, 0.61]]
        z = np.tile(generic[:, None], len(sets))
        z[:n][inside] = 0
        still = np.all((self.fields(z) == 0) | ~inside, axis=0)
        return list(dict.fromkeys(face for face, holds in zip(sets, still, strict=True) if holds))

    def extinct(self, z: np.ndarray) -> tuple[int, ...]:
        """The largest invariant face that holds z."""
        return max((face for face in self.faces if not any(z[i] for i in face)), key=len)

    @cached_property
    def _shown(self) -> tuple[list[str], Callable[..., Any]]:
        shown = [x for x in self.system.states if x in self._every]
        formulas = self._at_values([self._every[x] for x in shown])
        return [x.name for x in shown], self._compiled(formulas, "numpy")

    @property
    def held(self) -> dict[Symbol, Expr]:
        """The values of the parameters that act on the states and do not vary."""
        acting = set().union(*(self.parts.reduced[x].free_symbols for x in self.states))
        names = [p for p in self.parts.parameters if p in acting and p not in self.varied]
        return dict(zip(names, self._at_values(names), strict=True))

    def coordinates(self, z: np.ndarray) -> dict[str, np.ndarray]:
        """The user's states, those that a total determines included."""
        names, function = self._shown
        return dict(zip(names, function(z), strict=True))

    def parameters_of(self, z: np.ndarray) -> dict[Symbol, float]:
        """The varied parameters by name, from the end of a point or of an orbit's tail."""
        return dict(zip(self.varied, z[len(z) - len(self.varied) :].tolist(), strict=True))

    def vector(self, point: SpecialPoint) -> np.ndarray:
        return np.array([*(point.state[x.name] for x in self.states), *point.values.values()])

    @cached_property
    def _next_generation(self) -> Callable[..., Any] | None:
        with attempt(logger, "R0 along a diagram", NotApplicableError, ModelError):
            matrices = next_generation(self.system)
            entries = self._at_values([*matrices.F, *matrices.V])
            if any(entry != 0 for entry in matrices.F):
                return compile_function(entries, [self.varied])
        return None

    def diagram(self, method: str, **found: Any) -> Diagram:
        ranges = dict(zip(self.names, map(tuple, self.ranges.tolist()), strict=True))
        first = self.states[self.leading].name
        states = tuple(sorted(self._shown[0], key=lambda name: name != first))
        return Diagram(ranges, method, states, self.held, **found)

    def reproduction_numbers(self, parameters: np.ndarray) -> np.ndarray | None:
        """R0 at each column of parameters, or None where the model has none."""
        if self._next_generation is None or not self.varied:
            return None
        return spectral_radius(*self._next_generation(parameters))
