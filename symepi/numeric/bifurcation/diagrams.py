"""What the numerical methods return. States and parameters are keyed by name."""

from dataclasses import dataclass, field

import numpy as np
from sympy import Expr, Symbol

from symepi.derivation import Note


@dataclass(frozen=True)
class SpecialPoint:
    """A bifurcation point.

    `values` holds the varied parameters, each within `precision` of the true one. `method` is
    "elimination" (root isolation), "newton" (refined at high precision), "bisection" or
    "collocation" (numerical evidence). `criticality` is "subcritical" or "supercritical", and
    `direction` "forward" or "backward", where they apply. `coefficients` are those of the normal
    form, with the frequency or the period.
    """

    type: str
    values: dict[str, float]
    state: dict[str, float]
    precision: float
    method: str
    criticality: str | None = None
    direction: str | None = None
    coefficients: dict[str, float] = field(default_factory=dict)
    r0: float | None = None

    @property
    def parameter(self) -> float:
        """The value of the first varied parameter."""
        return next(iter(self.values.values()))


@dataclass(frozen=True, eq=False)
class Branch:
    """An arc of feasible equilibria, over which the stability does not change.

    `stable` is None where the linearisation does not decide. `kind` is "disease-free",
    "endemic" or "boundary", or "equilibrium" in a model with no infected state.
    """

    kind: str
    stable: bool | None
    unstable_directions: int
    parameter: np.ndarray
    states: dict[str, np.ndarray]
    r0: np.ndarray | None


@dataclass(frozen=True, eq=False)
class LimitCycle:
    """A periodic orbit, sampled at the times `t`. `multipliers` leaves out the trivial one.

    `precision` estimates the error of the period, by a second solution on a finer mesh.
    """

    period: float
    multipliers: tuple[complex, ...]
    ranges: dict[str, tuple[float, float]]
    t: np.ndarray
    states: dict[str, np.ndarray]
    precision: float

    @property
    def stable(self) -> bool:
        return all(abs(m) < 1 for m in self.multipliers)


@dataclass(frozen=True, eq=False)
class CycleBranch:
    """A family of limit cycles of one stability. Each state swings from `low` to `high`."""

    stable: bool
    parameter: np.ndarray
    period: np.ndarray
    low: dict[str, np.ndarray]
    high: dict[str, np.ndarray]
    r0: np.ndarray | None


@dataclass(frozen=True, eq=False)
class BifurcationCurve:
    """A curve in the plane of two parameters; `type` and `criticality` are as for a point."""

    type: str
    criticality: str | None
    values: dict[str, np.ndarray]
    states: dict[str, np.ndarray]


@dataclass(frozen=True, eq=False)
class Diagram:
    """With one range: branches of equilibria and of cycles. With two: curves.

    `cycles` are those at the model's own value of the parameter, if it is in the range.
    """

    ranges: dict[str, tuple[float, float]]
    method: str
    states: tuple[str, ...]  # the one to draw by default comes first
    held: dict[Symbol, Expr]
    points: tuple[SpecialPoint, ...]
    warnings: tuple[Note, ...]
    branches: tuple[Branch, ...] = ()
    cycle_branches: tuple[CycleBranch, ...] = ()
    cycles: tuple[LimitCycle, ...] = ()
    curves: tuple[BifurcationCurve, ...] = ()


@dataclass(frozen=True)
class PlanarEquilibrium:
    """`type` is node, focus, saddle, saddle-node, weak focus, centre or focus, cusp or degenerate.

    A node or a saddle that is not `hyperbolic` was classified on its centre manifold.
    """

    kind: str
    type: str
    stable: bool | None
    hyperbolic: bool
    point: dict[str, float]
    eigenvalues: tuple[complex, ...]
    coefficients: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Portrait:
    """A phase plane. Each curve is an array with a column for each of the two `states`."""

    states: tuple[str, str]
    held: dict[Symbol, Expr]
    window: tuple[tuple[float, float], tuple[float, float]]
    equilibria: tuple[PlanarEquilibrium, ...]
    cycles: tuple[LimitCycle, ...]
    stable_manifolds: tuple[np.ndarray, ...]
    unstable_manifolds: tuple[np.ndarray, ...]
    velocity: np.ndarray  # on a regular grid over the window; nan where infeasible
    warnings: tuple[Note, ...]
