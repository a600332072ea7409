"""Pieces of a branch of equilibria, and how they are joined."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from symepi.numeric.bifurcation.diagrams import Branch, SpecialPoint
from symepi.numeric.bifurcation.family import Family
from symepi.numeric.linear_algebra import UNDEFINED, eigenvalues


@dataclass(frozen=True, eq=False)
class Arc:
    """`path` has a row for each point: the states, then the parameter, which increases."""

    path: np.ndarray
    kind: str
    stable: bool | None
    unstable_directions: int


def stability(family: Family, z: np.ndarray, error: float = 1e-25) -> tuple[bool | None, int]:
    """Whether an equilibrium is stable, and how many eigenvalues have a positive real part."""
    try:
        spectrum = eigenvalues(family.precise_jacobian(z)[:, : family.size])
    except UNDEFINED:
        return None, 0
    noise = error * max(map(abs, spectrum))
    growing = sum(value.real > noise for value in spectrum)
    undecided = not growing and any(value.real >= -noise for value in spectrum)
    return None if undecided else not growing, growing


def joined(family: Family, arcs: Iterable[Arc], points: Sequence[SpecialPoint]) -> list[Branch]:
    """The longest branches of one kind and stability that have no special point inside."""
    stops = {point.parameter for point in points}
    done: list[Arc] = []
    for arc in sorted(arcs, key=lambda arc: arc.path[0, -1]):
        for i, other in enumerate(done):
            if _continues(other, arc) and (arc.path[0, -1] not in stops or _is_smooth(other, arc)):
                done[i] = replace(other, path=np.vstack([other.path, arc.path[1:]]))
                break
        else:
            done.append(arc)
    return [
        Branch(
            arc.kind,
            arc.stable,
            arc.unstable_directions,
            arc.path[:, -1],
            family.coordinates(arc.path.T),
            family.reproduction_numbers(arc.path.T[-1:]),
        )
        for arc in done
    ]


def _continues(first: Arc, second: Arc) -> bool:
    alike = (first.kind, first.stable, first.unstable_directions)
    size = np.abs(first.path).max(axis=0)
    return alike == (second.kind, second.stable, second.unstable_directions) and bool(
        np.all(np.abs(first.path[-1] - second.path[0]) <= 1e-9 * size)
    )


def _is_smooth(first: Arc, second: Arc) -> bool:
    size = np.abs(np.vstack([first.path, second.path])).max(axis=0) + 1e-300
    a, b = (first.path[-1] - first.path[-2]) / size, (second.path[1] - second.path[0]) / size
    return bool(a @ b >= 0.99 * np.linalg.norm(a) * np.linalg.norm(b))
