"""R0 and its sensitivity indices at numbers: by the formula if there is one, else from F and V."""

from collections.abc import Mapping

import numpy as np
from sympy import Expr, Float, S, Symbol

from symepi.algebra.branches import value_by_cases
from symepi.algebra.regimes import derivative
from symepi.algebra.signs import ANY
from symepi.algebra.switches import switch_gaps
from symepi.derivation import Comparison
from symepi.errors import NotApplicableError
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.inference.next_generation import NextGeneration, next_generation
from symepi.model.coordinates import is_coordinate
from symepi.model.structure.compartments import Compartments
from symepi.model.structure.disease_free import DiseaseFreeState
from symepi.model.structure.next_generation import Sparse
from symepi.model.system import System
from symepi.numeric.equilibria import equilibria_at
from symepi.numeric.multiprecision import broken, value_of


def _entries(matrix: Sparse, states: tuple[Symbol, ...]) -> list[tuple[int, int, Expr]]:
    place = {x: i for i, x in enumerate(states)}
    return [(place[x], place[y], e) for x in states for y, e in matrix[x].items() if y in place]


def _number(expr: Expr, values: Mapping[Symbol, Expr]) -> float:
    try:
        return float(expr.xreplace(values))
    except TypeError:  # SymPy's way to say that a value is missing, or the result is not real
        return np.nan


def _matrices(
    model: NextGeneration, states: tuple[Symbol, ...], values: Mapping[Symbol, Expr]
) -> tuple[np.ndarray, np.ndarray]:
    F, V = np.zeros((2, len(states), len(states)))
    for dense, sparse in ((F, model.sparse_F), (V, model.sparse_V)):
        for i, j, entry in _entries(sparse, states):
            dense[i, j] = _number(entry, values)
    return F, V


def strain_radius(
    model: NextGeneration, states: tuple[Symbol, ...], values: Mapping[Symbol, Expr]
) -> float | None:
    """The reproduction number of the strain with these states; None if a value is missing."""
    try:
        F, V = _matrices(model, states, values)
        return float(max(abs(np.linalg.eigvals(np.linalg.solve(V, F)))))
    except np.linalg.LinAlgError:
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


def _takes_other_branch(parts: Compartments, free: DiseaseFreeState) -> bool:
    """Whether a value outside the assumptions, as a capacity of 0, undoes the choice of branch."""
    for gap in switch_gaps(parts.field[x] for x in parts.infected):
        there = value_by_cases(gap, free.point, free.domain)
        sign = free.domain.sign(there) if gap.has(*parts.states) else ANY
        if sign.strict and broken([Comparison(there * sign.direction, ">", S.Zero)], free.values):
            return True
    return False


def implicit_levels(point: Mapping[Symbol, Expr]) -> dict[Symbol, Symbol]:
    """The disease-free coordinates that have no formula, and so are named as `dfe.S` is."""
    return {x: level for x, level in point.items() if is_coordinate(level)}


def values_at_dfe(system: System) -> dict[Symbol, Expr]:
    """The file's values, with new totals and with any disease-free level that has no formula."""
    free = disease_free_state(system)
    if _takes_other_branch(compartments(system), free):
        return {}
    if not free.equations or system.functions:
        return free.values
    try:
        points = [p.point for p in equilibria_at(system).points if p.kind == "disease-free"]
    except NotApplicableError:
        return free.values
    unknown = implicit_levels(free.point)
    fitting = [point for point in points if all(point.get(x) for x in unknown)]
    if len(fitting) != 1:
        return free.values
    return free.values | {level: Float(fitting[0][x], 17) for x, level in unknown.items()}


def strain_values(model: NextGeneration, values: Mapping[Symbol, Expr]) -> list[float | None]:
    """None where a value is missing, or where the values break the method's hypotheses."""
    if not values:
        return [0.0 if strain.formula == 0 else None for strain in model.strains]
    if broken(model.conditions, values):
        return [None] * len(model.strains)
    return [
        strain_radius(model, s.states, values) if s.formula is None else value_of(s.formula, values)
        for s in model.strains
    ]


def r0_at(model: NextGeneration, values: Mapping[Symbol, Expr]) -> float | None:
    found = strain_values(model, values)
    return None if None in found else max(filter(None, found), default=0.0)


def r0_value(system: System) -> float | None:
    """R0 at the file's values; None also where the disease-free state does not exist there."""
    model, values = next_generation(system), values_at_dfe(system)
    is_absent = values and broken(disease_free_state(system).conditions, values)
    return None if is_absent else r0_at(model, values)
