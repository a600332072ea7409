"""Periodic orbits as solutions of a boundary-value problem, by orthogonal collocation.

An orbit is a piecewise polynomial of degree 4 that meets the equations at the Gauss points of an
adaptive mesh (Kuznetsov, Elements of Applied Bifurcation Theory, 2004, section 10.1). Unlike
integration, this treats stable and unstable cycles alike.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.polynomial import legendre, polynomial
from scipy import sparse
from scipy.sparse.linalg import splu

from symepi import deadline
from symepi.numeric.bifurcation.continuation import LostCurveError
from symepi.numeric.bifurcation.diagrams import LimitCycle
from symepi.numeric.bifurcation.family import Family

DEGREE = 4
INTERVALS = 48

_NODES = np.linspace(0, 1, DEGREE + 1)
_LAGRANGE = np.linalg.inv(polynomial.polyvander(_NODES, DEGREE))
_GAUSS, _WEIGHTS = (legendre.leggauss(DEGREE) + np.array([[1], [0]])) / 2
_VALUES = polynomial.polyval(_GAUSS, _LAGRANGE).T
_SLOPES = polynomial.polyval(_GAUSS, polynomial.polyder(_LAGRANGE)).T


@dataclass(frozen=True, eq=False)
class Chart:
    """Coordinates for cycles: logarithms of the states that can dwindle, else scaled states."""

    family: Family
    logarithmic: np.ndarray
    scale: np.ndarray

    @staticmethod
    def around(family: Family, x: np.ndarray) -> "Chart":
        dwindling = np.isin(np.arange(family.size), [i for face in family.faces for i in face])
        size = np.abs(x)
        scale = np.where(family.nonnegative & (size > 0), size, max(size.max(), 1.0))
        return Chart(family, dwindling & family.nonnegative & (x > 0), scale)

    def states(self, y: np.ndarray) -> np.ndarray:
        with np.errstate(over="ignore"):
            return np.where(self.logarithmic, np.exp(y), y) * self.scale

    def coordinates(self, x: np.ndarray) -> np.ndarray:
        y = x / self.scale
        return np.where(self.logarithmic, np.log(np.maximum(y, 1e-300)), y)

    def points(self, y: np.ndarray, parameters: np.ndarray) -> np.ndarray:
        """States and parameters, with a column for each row of y."""
        return np.vstack([self.states(y).T, np.tile(parameters[:, None], len(y))])

    def linearised(self, y: np.ndarray, parameters: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The field at each row of y, and its Jacobian in y and the parameters."""
        n, z = self.family.size, self.points(y, parameters)
        units = np.where(self.logarithmic, z[:n].T, self.scale)
        with np.errstate(all="ignore"):
            field = self.family.fields(z).T / units
            jacobian = self.family.jacobians(z).transpose(2, 0, 1) / units[:, :, None]
            jacobian[:, :, :n] *= units[:, None, :]
            jacobian[:, range(n), range(n)] -= field * self.logarithmic
        return field, jacobian


def _times(mesh: np.ndarray) -> np.ndarray:
    return (mesh[:-1, None] + np.diff(mesh)[:, None] * _NODES[:-1]).ravel()


@dataclass(frozen=True, eq=False)
class Orbit:
    """`vector` holds the coordinates at the nodes of `mesh`, a partition of [0, 1], then the
    logarithm of the period, then the parameters. A tangent to a branch has the same form."""

    chart: Chart
    mesh: np.ndarray
    vector: np.ndarray

    @staticmethod
    def sampled(
        chart: Chart,
        shape: Callable[[np.ndarray], np.ndarray],
        period: float,
        parameters: np.ndarray,
        intervals: int = INTERVALS,
    ) -> "Orbit":
        """A guess, from a function that gives the coordinates at times between 0 and 1."""
        mesh = np.linspace(0, 1, intervals + 1)
        return Orbit(chart, mesh, np.r_[shape(_times(mesh)).ravel(), np.log(period), parameters])

    @property
    def _count(self) -> int:
        return (len(self.mesh) - 1) * DEGREE * self.chart.family.size

    @property
    def nodes(self) -> np.ndarray:
        return self.vector[: self._count].reshape(-1, self.chart.family.size)

    @property
    def tail(self) -> np.ndarray:
        """The logarithm of the period, and the parameters."""
        return self.vector[self._count :]

    @property
    def period(self) -> float:
        return float(np.exp(self.tail[0]))

    @property
    def parameters(self) -> np.ndarray:
        return self.tail[1:]

    @property
    def points(self) -> np.ndarray:
        return self.chart.points(self.nodes, self.parameters)

    @cached_property
    def _pieces(self) -> np.ndarray:
        """For each interval, the indices of its nodes."""
        count = len(self.mesh) - 1
        return (DEGREE * np.arange(count)[:, None] + np.arange(DEGREE + 1)) % (count * DEGREE)

    @cached_property
    def metric(self) -> np.ndarray:
        """Weights of the squares of `vector` in the length of a step along a branch."""
        n = self.chart.family.size
        shares = np.repeat(np.diff(self.mesh) / DEGREE, DEGREE * n) / n
        return np.r_[shares, 1, (5 / self.chart.family.spans) ** 2]

    @property
    def amplitude(self) -> float:
        return float(np.ptp(self.nodes, axis=0).max() / 2)

    def moved(self, change: np.ndarray) -> "Orbit":
        return replace(self, vector=self.vector + change)

    def at(self, times: np.ndarray) -> np.ndarray:
        i = np.clip(np.searchsorted(self.mesh, times, "right") - 1, 0, len(self.mesh) - 2)
        basis = polynomial.polyval((times - self.mesh[i]) / np.diff(self.mesh)[i], _LAGRANGE)
        return np.einsum("kt,tkn->tn", basis, self.nodes[self._pieces[i]])

    def on(self, mesh: np.ndarray) -> "Orbit":
        return Orbit(self.chart, mesh, np.r_[self.at(_times(mesh)).ravel(), self.tail])

    @cached_property
    def _next_term(self) -> np.ndarray:
        """On each interval, the relative size of the first Taylor coefficient left out."""
        widths = np.diff(self.mesh)
        highest = _LAGRANGE[-1] @ self.nodes[self._pieces] / widths[:, None] ** DEGREE
        highest /= np.ptp(self.nodes, axis=0) + 1e-3 * self.amplitude + 1e-300
        jumps = np.abs(highest - np.roll(highest, 1, 0)).max(axis=1) / (widths + np.roll(widths, 1))
        return (jumps + np.roll(jumps, -1)) / (DEGREE + 1)

    @property
    def roughness(self) -> float:
        """An estimate of the relative error between the nodes."""
        return float((self._next_term * np.diff(self.mesh) ** (DEGREE + 1)).max() / 250)

    def adapted_mesh(self, intervals: int | None = None) -> np.ndarray:
        """A mesh that spreads the error evenly."""
        widths, density = np.diff(self.mesh), self._next_term ** (1 / (DEGREE + 1))
        density += 0.1 * (density @ widths) + 1e-300
        total = np.r_[0, np.cumsum(density * widths)]
        return np.interp(
            np.linspace(0, total[-1], (intervals or len(widths)) + 1), total, self.mesh
        )

    def _local(self) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """At the Gauss points: the slope, the field and its Jacobian, each over the length of an
        interval; and the derivative of slope minus field in the nodes of that interval."""
        n, pieces = self.chart.family.size, self.nodes[self._pieces]
        field, jacobian = self.chart.linearised((_VALUES @ pieces).reshape(-1, n), self.parameters)
        durations = np.diff(self.mesh) * self.period
        with np.errstate(all="ignore"):
            field = field.reshape(-1, DEGREE, n) * durations[:, None, None]
            jacobian = jacobian.reshape(*field.shape, -1) * durations[:, None, None, None]
            blocks = np.einsum("ck,ab->cakb", _SLOPES, np.eye(n)) - np.einsum(
                "ck,jcab->jcakb", _VALUES, jacobian[..., :n]
            )
        return _SLOPES @ pieces, field, jacobian, blocks.reshape(len(pieces), DEGREE * n, -1)

    def _newton_matrix(self, rows: np.ndarray) -> tuple[np.ndarray, sparse.csc_array]:
        n, count = self.chart.family.size, self._count
        slopes, field, jacobian, blocks = self._local()
        if not (np.isfinite(blocks).all() and np.isfinite(field).all()):
            raise LostCurveError
        columns = (self._pieces[:, :, None] * n + np.arange(n)).reshape(len(blocks), 1, -1)
        i, j = np.broadcast_arrays(np.arange(count).reshape(len(blocks), -1, 1), columns)
        right = -np.c_[field.ravel(), jacobian[..., n:].reshape(count, len(self.parameters))]
        (ri, rj), (bi, bj) = np.indices(right.shape), np.indices(rows.shape)
        data, i, j = (
            np.concatenate([part.ravel() for part in parts])
            for parts in ((blocks, right, rows), (i, ri, bi + count), (j, rj + count, bj))
        )
        return (slopes - field).ravel(), sparse.csc_array((data, (i, j)))

    def solved(self, *held: np.ndarray) -> tuple["Orbit", np.ndarray]:
        """The orbit next to this guess that keeps its phase, and its product with each vector in
        `held`, one for each parameter. Also the tangent along which the last product grows."""
        phase = np.zeros(self.nodes.shape)
        slopes = _SLOPES @ self.nodes[self._pieces]
        np.add.at(phase, self._pieces, np.einsum("c,ck,jcn->jkn", _WEIGHTS, _VALUES, slopes))
        rows = np.array([np.r_[phase.ravel(), np.zeros(len(self.tail))], *held])
        # Small dense rows are chosen as pivots last, which keeps the factors sparse.
        rows *= 1e-6 / (np.abs(rows).max(axis=1, keepdims=True) + 1e-300)
        orbit, last = self, np.inf
        for _ in range(10):
            deadline.check()
            residual, matrix = orbit._newton_matrix(rows)
            try:
                factors = splu(matrix, permc_spec="NATURAL", diag_pivot_thresh=0.01)
            except RuntimeError:
                break
            step = factors.solve(np.r_[residual, rows @ (orbit.vector - self.vector)])
            length = np.sqrt(self.metric @ step**2)
            if not length < min(last, 2.0) and not length < 1e-7:
                break
            orbit = orbit.moved(-step)
            if length < 1e-7 * min(1, 10 * self.amplitude) or length >= last:
                tangent = factors.solve(np.eye(1, len(step), len(step) - 1)[0])
                return orbit, tangent / np.sqrt(self.metric @ tangent**2)
            last = length
        raise LostCurveError

    def holding(self, *indices: int) -> list[np.ndarray]:
        """The vectors for `solved` that hold these entries of the `tail` fixed."""
        return [np.eye(1, len(self.vector), self._count + i)[0] for i in indices]

    def polished(self, *indices: int) -> tuple["Orbit", np.ndarray]:
        """The orbit on a fine mesh with these entries of the tail fixed, and the tail's error."""
        orbit, error = self, np.full(len(self.tail), np.inf)
        for _ in range(4):
            finer = orbit.on(orbit.adapted_mesh(2 * (len(orbit.mesh) - 1)))
            finer = finer.solved(*finer.holding(*indices))[0]
            orbit, error = finer, np.abs(finer.tail - orbit.tail)
            if np.all(error < 1e-9 * (1 + np.abs(orbit.tail))):
                break
        return orbit, error

    @cached_property
    def multipliers(self) -> np.ndarray:
        """The Floquet multipliers but the trivial one, largest first."""
        n = self.chart.family.size
        jacobian = self._local()[2][..., :n]
        if n == 2:  # Liouville's formula
            growth = (np.trace(jacobian, axis1=2, axis2=3) @ _WEIGHTS).sum()
            return np.exp([min(growth, 700.0)])
        # Collocation damps a fast mode too little unless the intervals resolve it.
        speeds = np.abs(np.linalg.eigvals(jacobian[:, 1])).max(axis=1)
        parts = zip(pairwise(self.mesh), np.clip(speeds / 2, 1, 40).astype(int), strict=True)
        mesh = [np.linspace(a, b, k + 1)[1:] for (a, b), k in parts]
        orbit = self.on(np.concatenate([[0], *mesh]))
        blocks = orbit._local()[3]
        transfers = -np.linalg.solve(blocks[:, :, n:], blocks[:, :, :n])[:, -n:]
        flow = self.chart.linearised(orbit.nodes[::DEGREE], self.parameters)[0]
        across = np.linalg.svd(flow[:, None, :])[2][:, 1:]
        product, size = np.eye(n - 1), 0.0
        for step in np.roll(across, -1, 0) @ transfers @ across.transpose(0, 2, 1):
            product = step @ product
            size += np.log(norm := np.abs(product).max())
            product /= norm
        values = np.linalg.eigvals(product) * np.exp(min(size, 700.0))
        values[np.abs(values) < 1e-14 * np.abs(values).max()] = 0  # lost in rounding
        return values[np.argsort(-np.abs(values), kind="stable")]

    def extremes(self) -> dict[str, tuple[float, float]]:
        times = np.interp(
            np.arange(0, len(self.mesh) - 1, 1 / 64), range(len(self.mesh)), self.mesh
        )
        values = self.chart.family.coordinates(self.chart.points(self.at(times), self.parameters))
        return {name: (float(x.min()), float(x.max())) for name, x in values.items()}

    def as_cycle(self) -> LimitCycle:
        orbit, error = self.polished(*range(1, len(self.tail)))
        points = orbit.points
        return LimitCycle(
            orbit.period,
            tuple(complex(m) if m.imag else float(m.real) for m in orbit.multipliers),
            orbit.extremes(),
            np.r_[_times(orbit.mesh), 1] * orbit.period,
            self.chart.family.coordinates(np.c_[points, points[:, 0]]),
            float(max(error[0], 1e-12) * orbit.period),
        )
