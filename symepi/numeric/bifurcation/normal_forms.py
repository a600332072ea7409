"""Linear algebra and normal-form coefficients at high precision, in any dimension.

Vectors and matrices are NumPy arrays of mpmath numbers. Formulas are those of Kuznetsov, Elements
of Applied Bifurcation Theory (2004), sections 5.4 and 8.7. Second and third derivatives are
differences of the exact Jacobian, whose error is far below the precision of the point.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import combinations
from math import factorial, prod
from typing import Any

import flint
import mpmath
import numpy as np

from symepi import deadline
from symepi.algebra.planar import Jet, exponents
from symepi.numeric.bifurcation.family import Family

BITS = 400
STEP = 2.0**-100

# What evaluating a formula at a singular point, or solving a singular system, may raise.
UNDEFINED = (ZeroDivisionError, ValueError)


@contextmanager
def high_precision() -> Iterator[None]:
    with mpmath.workprec(BITS), flint.ctx.workprec(BITS):
        yield


def lifted(values: Any) -> np.ndarray:
    return np.array([mpmath.mpf(v) for v in values], dtype=object)


def _to_flint(matrix: np.ndarray) -> flint.acb_mat:
    return flint.acb_mat([[flint.acb(mpmath.mpmathify(a)) for a in row] for row in matrix])


def _from_flint(z: flint.acb) -> Any:
    real, imaginary = mpmath.mpf(z.real.mid()), mpmath.mpf(z.imag.mid())
    if not (z.is_finite() and mpmath.isfinite(real)):
        raise ZeroDivisionError("singular matrix")
    return mpmath.mpc(real, imaginary) if imaginary else real


def solve(matrix: np.ndarray, right: Sequence[Any] | np.ndarray) -> np.ndarray:
    found = _to_flint(matrix).solve(_to_flint(np.array([right]).T), algorithm="approx")
    return np.array([_from_flint(z) for z in found.entries()], dtype=object)


def eigenvalues(matrix: np.ndarray) -> list[Any]:
    return [_from_flint(z) for z in _to_flint(matrix).eig(algorithm="approx")]


def solve_singular(matrix: np.ndarray, right: np.ndarray | None = None) -> np.ndarray:
    """A solution for a matrix of corank one; a null vector if there is no right side."""
    n = len(matrix)
    column, row = np.random.default_rng(0).uniform(1, 2, (2, n))
    bordered = np.block([[matrix, column[:, None]], [row, 0]])
    return solve(bordered, [0] * n + [1] if right is None else [*right, 0])[:n]


def null_vectors(matrix: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """p and q with p A = 0 = A q, |q| = 1 and p q = 1, for a simple zero eigenvalue."""
    p, q = solve_singular(matrix.T), solve_singular(matrix)
    q = q / mpmath.norm(q)
    return p / (p @ q), q


def zero_test(spectrum: Iterable[Any]) -> Any:
    """The determinant over the size of all eigenvalues but the two smallest: it cannot overflow."""
    ordered = sorted(spectrum, key=abs)
    return (prod(ordered[:2]) * prod(z / abs(z) if z else 0 for z in ordered[2:])).real


def opposite_pair(spectrum: Iterable[Any]) -> tuple[Any, Any]:
    """The two eigenvalues, real or conjugate, whose sum is nearest zero."""
    pairs = combinations(spectrum, 2)
    return min(pairs, key=lambda pair: abs(sum(pair)) + 1e6 * abs(sum(pair).imag))


def hopf_test(spectrum: Iterable[Any]) -> Any:
    """Vanishes with the last Hurwitz determinant but one, by Orlando's formula."""
    sums = [a + b for a, b in combinations(spectrum, 2)]
    return prod(s / abs(s) if s else 0 for s in sums).real * min(map(abs, sums), default=1)


def double_zero_test(spectrum: Iterable[Any]) -> list[Any]:
    first, second = sorted(spectrum, key=abs)[:2]
    return [(first + second).real, (first * second).real]


def sizes(family: Family, z: np.ndarray) -> np.ndarray:
    """A length for each coordinate that is not lost where the coordinate vanishes."""
    size, n = np.abs(np.array(z, dtype=float)), family.size
    size[:n] = np.maximum(size[:n], 1e-3 * np.maximum(size[:n].max(), ~family.nonnegative))
    size[n:] = np.maximum(size[n:], 1e-4 * family.spans)
    return np.where(size > 1e-12, size, 1.0)


def differences(
    function: Callable[[np.ndarray], Any], z: np.ndarray, size: np.ndarray
) -> np.ndarray:
    """The Jacobian of a function, with steps in proportion to `size`."""
    centre = np.array(function(z), dtype=object)
    steps = np.diag(size * STEP)
    return np.array([(function(z + h) - centre) / h.sum() for h in steps], dtype=object).T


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
    try:
        for _ in range(12):
            deadline.check()
            slope = differences(function, z, size)[:, moving]
            residual = np.array(function(z), dtype=object)
            step[moving] = solve(slope.T @ slope, slope.T @ residual)
            z = z - step
            if (length := max(abs(step) / size)) > 0.01:
                return None
            if length < 1e-30:
                explained = mpmath.norm(residual) <= 2 * mpmath.norm(slope @ step[moving]) + 1e-45
                return z if explained else None
    except UNDEFINED:
        pass
    return None


class Expansion:
    """The derivatives of a family at one point."""

    def __init__(self, family: Family, z: np.ndarray) -> None:
        self.family, self.z, n = family, z, family.size
        whole = family.precise_jacobian(z)
        self.jacobian, self.by_parameters = whole[:, :n], whole[:, n:]
        self._step = mpmath.mpf(STEP) * sizes(family, z)[:n].min()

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

    def first_lyapunov(self, frequency: Any) -> Any:
        """l1 = Re(c1)/frequency in z' = i frequency z + c1 z |z|^2, for a unit eigenvector."""
        turn = np.eye(self.family.size, dtype=int).astype(object) * (1j * frequency)
        p, q = null_vectors(self.jacobian - turn)
        real, imaginary = lifted(z.real for z in q), lifted(z.imag for z in q)
        even, odd = self.second(real), 1j * self.second(imaginary)
        mean = solve(self.jacobian, (even - odd) @ q)
        double = solve(2 * turn - self.jacobian, (even + odd) @ q)
        cubic = (self.third(real) + self.third(imaginary)) @ q
        return (p @ (cubic - 2 * (even + odd) @ mean + (even - odd) @ double)).real / (
            2 * frequency
        )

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
