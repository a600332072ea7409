"""R0 and its sensitivity indices as numbers, for models where no formula is within reach."""

from collections.abc import Mapping

import numpy as np
from sympy import Expr, Symbol

from symepi.algebra.regimes import derivative
from symepi.inference.next_generation import NextGeneration
from symepi.model.structure.next_generation import Sparse


def _entries(matrix: Sparse, states: tuple[Symbol, ...]) -> list[tuple[int, int, Expr]]:
    place = {x: i for i, x in enumerate(states)}
    return [(place[x], place[y], e) for x in states for y, e in matrix[x].items() if y in place]


def _number(expr: Expr, values: Mapping[Symbol, Expr]) -> float:
    return float(expr.xreplace(values))


def _matrices(
    model: NextGeneration, states: tuple[Symbol, ...], values: Mapping[Symbol, Expr]
) -> tuple[np.ndarray, np.ndarray]:
    F, V = np.zeros((2, len(states), len(states)))
    for dense, sparse in ((F, model.sparse_F), (V, model.sparse_V)):
        for i, j, entry in _entries(sparse, states):
            dense[i, j] = _number(entry, values)
    return F, V


def spectral_radius(
    model: NextGeneration, states: tuple[Symbol, ...], values: Mapping[Symbol, Expr]
) -> float | None:
    """The reproduction number of the strain with these states; None if a value is missing."""
    try:
        F, V = _matrices(model, states, values)
        return float(max(abs(np.linalg.eigvals(np.linalg.solve(V, F)))))
    except (TypeError, np.linalg.LinAlgError):
        return None


def elasticities(
    model: NextGeneration, states: tuple[Symbol, ...], values: Mapping[Symbol, Expr]
) -> dict[Symbol, float]:
    """The normalised indices, from the Perron vectors of F v = R0 V v.

    With w^T F = R0 w^T V, a change in the parameters gives dR0 = w^T (dF - R0 dV) v / w^T V v.
    """
    F, V = _matrices(model, states, values)

    def perron(a: np.ndarray, b: np.ndarray) -> tuple[float, np.ndarray]:
        eigenvalues, vectors = np.linalg.eig(np.linalg.solve(b, a))
        largest = np.argmax(eigenvalues.real)
        return float(eigenvalues[largest].real), vectors[:, largest].real

    (radius, v), (_, w) = perron(F, V), perron(F.T, V.T)
    found: dict[Symbol, float] = {}
    for sparse, weight in ((model.sparse_F, 1 / radius), (model.sparse_V, -1.0)):
        for i, j, entry in _entries(sparse, states):
            share = weight * w[i] * v[j] / (w @ V @ v)
            for p in entry.free_symbols:
                slope = _number(p * derivative(entry, p), values)
                found[p] = found.get(p, 0.0) + float(share * slope)
    return {p: index for p, index in found.items() if np.isfinite(index)}
