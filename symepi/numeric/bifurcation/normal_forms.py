"""Normal-form coefficients of an equilibrium at high precision, in any dimension.

Formulas are those of Kuznetsov, Elements of Applied Bifurcation Theory (2004), sections 5.4 and
8.7. Second and third derivatives are differences of the exact Jacobian, whose error is far below
the precision of the point.
"""

import logging
from collections.abc import Callable, Sequence
from functools import cached_property
from math import factorial
from typing import Any

import mpmath
import numpy as np

from symepi import deadline
from symepi.algebra.planar import Jet, exponents, lyapunov_coefficients
from symepi.fallback import attempt
from symepi.numeric.bifurcation.family import Family
from symepi.numeric.bifurcation.spectral_tests import pair_test
from symepi.numeric.linear_algebra import (
    UNDEFINED,
    eigenvalues,
    lifted,
    null_vectors,
    solve,
    solve_singular,
)

logger = logging.getLogger(__name__)

_STEP = 2.0**-100


def sizes(family: Family, z: np.ndarray) -> np.ndarray:
    """A length for each coordinate that is not lost where the coordinate vanishes."""
    size, n = np.abs(np.array(z, dtype=float)), family.size
    size[:n] = np.maximum(size[:n], 1e-3 * np.maximum(size[:n].max(), ~family.nonnegative))
    size[n:] = np.maximum(size[n:], 1e-4 * family.spans)
    return np.where(size > 1e-12, size, 1.0)


def newton(
    function: Callable[[np.ndarray], Any],
    z: np.ndarray,
    family: Family,
    free: Sequence[int] | None = None,
) -> np.ndarray | None:
    """The regular zero next to z, to 30 digits, or None. There may be more equations than
    unknowns, which are the coordinates `free`."""
    size, z = sizes(family, z), lifted(z)
    moving = np.arange(len(z)) if free is None else np.array(free, dtype=int)
    step = np.zeros(len(z), dtype=object)
    with attempt(logger, "refining a point", *UNDEFINED):
        for _ in range(12):
            deadline.check()
            residual = np.array(function(z), dtype=object)
            shifts = np.diag(size * _STEP)[moving]
            slope = np.array([(function(z + h) - residual) / h.sum() for h in shifts], object).T
            step[moving] = solve(slope.T @ slope, slope.T @ residual)
            z = z - step
            if (length := max(abs(step) / size)) > 0.01:
                return None
            if length < 1e-30:
                explained = mpmath.norm(residual) <= 2 * mpmath.norm(slope @ step[moving]) + 1e-45
                return z if explained else None
    return None


class Expansion:
    """The derivatives of a family at one point."""

    def __init__(self, family: Family, z: np.ndarray) -> None:
        self.family, self.z, n = family, z, family.size
        whole = family.precise_jacobian(z)
        self.jacobian, self.by_parameters = whole[:, :n], whole[:, n:]
        self._step = mpmath.mpf(_STEP) * sizes(family, z)[:n].min()

    @cached_property
    def spectrum(self) -> list[Any]:
        return eigenvalues(self.jacobian)

    @cached_property
    def frequency(self) -> Any:
        """That of the pair of eigenvalues nearest to the imaginary axis."""
        return mpmath.sqrt(abs(pair_test(self.spectrum)[1]))

    @cached_property
    def _turn(self) -> np.ndarray:
        return np.eye(self.family.size, dtype=int).astype(object) * (1j * self.frequency)

    def _changes(self, u: np.ndarray, count: int) -> list[np.ndarray]:
        # Steps go one way only, since the field may be undefined beyond the feasible set.
        step = np.append(u, [0] * (len(self.z) - len(u))) * self._step
        points = [self.z + step * k for k in range(1, count + 1)]
        n = self.family.size
        return [self.family.precise_jacobian(z)[:, :n] - self.jacobian for z in points]

    def second(self, u: np.ndarray) -> np.ndarray:
        """The matrix of B(u, .) for a real u, which may hold a change of the parameters too."""
        one, two = self._changes(u, 2)
        return (4 * one - two) / (2 * self._step)

    def third(self, u: np.ndarray) -> np.ndarray:
        """The matrix of C(u, u, .) for a real u."""
        one, two, three = self._changes(u, 3)
        return (4 * two - 5 * one - three) / self._step**2

    def fold_coefficients(self, p: np.ndarray, q: np.ndarray) -> tuple[Any, Any]:
        """a and c in u' = a u^2 + c u^3 on the centre manifold; c has its meaning where a = 0."""
        along = self.second(q)
        a = p @ along @ q / 2
        bend = solve_singular(self.jacobian, -(along @ q) + q * (2 * a))
        bend = bend - q * (p @ bend)
        return a, p @ (self.third(q) @ q + 3 * along @ bend) / 6

    def first_lyapunov(self) -> Any:
        """l1 = Re(c1)/frequency in z' = i frequency z + c1 z |z|^2, for a unit eigenvector."""
        p, q = null_vectors(self.jacobian - self._turn)
        real, imaginary = lifted(z.real for z in q), lifted(z.imag for z in q)
        even, odd = self.second(real), 1j * self.second(imaginary)
        mean = solve(self.jacobian, (even - odd) @ q)
        double = solve(2 * self._turn - self.jacobian, (even + odd) @ q)
        cubic = (self.third(real) + self.third(imaginary)) @ q
        resonant = p @ (cubic - 2 * (even + odd) @ mean + (even - odd) @ double)
        return resonant.real / (2 * self.frequency)

    def second_lyapunov(self) -> Any:
        """In the plane only."""
        return lyapunov_coefficients(*self.jets(5), 2)[1] / self.frequency

    def crossing_speed(self) -> Any:
        """The derivative of the critical real part in the first parameter, along the branch."""
        p, q = null_vectors(self.jacobian - self._turn)
        tangent = np.append(-solve(self.jacobian, self.by_parameters[:, 0]), 1)
        return (p @ self.second(tangent) @ q).real

    def bogdanov_takens(self) -> tuple[Any, Any]:
        """a and b in u' = v, v' = a u^2 + b u v, where u is the first state that moves."""
        matrix = self.jacobian
        q0, p1 = solve_singular(matrix), solve_singular(matrix.T)
        q0 = q0 / next(x for x in q0 if abs(x) > 1e-12 * max(abs(q0)))
        q1 = solve_singular(matrix, q0)
        p1 = p1 / (p1 @ q1)
        p0 = solve_singular(matrix.T, p1)
        p0 = p0 - p1 * (p0 @ q1)
        along = self.second(q0)
        return p1 @ along @ q0 / 2, p0 @ along @ q0 + p1 @ along @ q1

    def jets(self, order: int) -> tuple[Jet, Jet]:
        """The Taylor coefficients of a planar field."""
        x, y, *parameters = self.z

        def field(*point: Any) -> np.ndarray:
            return self.family.precise_field([*point, *parameters])

        f, g = (
            {
                (i, j): mpmath.diff(lambda *at, k=k: field(*at)[k], (x, y), (i, j))
                / (factorial(i) * factorial(j))
                for i, j in exponents(order)
            }
            for k in range(2)
        )
        return f, g


class Probe:
    """Tells quantities that vanish at a point known to 20 digits from those that are small.

    A quantity counts as zero if moving the point by one part in 10^15 changes it by far more
    than its size. That test needs no units.
    """

    def __init__(self, family: Family, z: np.ndarray) -> None:
        nudge = np.random.default_rng(1).uniform(1, 2, len(z)) * sizes(family, z) * 1e-15
        self.here, self._beside = Expansion(family, z), Expansion(family, z + nudge)

    def __call__(self, quantities: Callable[[Expansion], Sequence[Any]]) -> list[Any]:
        """The quantities, with exactly 0 for those that vanish."""
        pairs = zip(quantities(self.here), quantities(self._beside), strict=True)
        return [0 if abs(a) < 1e-2 * abs(a - b) + 1e-50 else a for a, b in pairs]

    def value(self, quantity: Callable[[Expansion], Any]) -> Any:
        return self(lambda at: [quantity(at)])[0]
