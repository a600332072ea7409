"""Global sensitivity indices, with 95% confidence intervals."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from symepi.errors import MissingExtraError

_Z95 = 1.959963984540054
# Variation below this share of a quantity's size may be the integrator's error.
_NOISE = 1e-7


@dataclass(frozen=True)
class Estimate:
    """A number with its 95% confidence interval."""

    value: float
    low: float
    high: float


def varies(values: np.ndarray) -> bool:
    return bool(len(values) and np.ptp(values) > _NOISE * np.abs(values).max())


def proportion(count: int, total: int) -> Estimate:
    """A probability, with Wilson's interval."""
    from scipy.stats import binomtest  # slow to import

    low, high = binomtest(count, total).proportion_ci(method="wilson")
    return Estimate(count / total, float(low), float(high))


def partial_rank_correlations(inputs: np.ndarray, target: np.ndarray) -> list[Estimate] | None:
    """The PRCC of `target` with each row of `inputs` (Marino et al., 2008), if it has any.

    The interval is Fisher's, with the variance that Bonett and Wright (2000) give for ranks.
    """
    from scipy.stats import rankdata  # slow to import

    defined = np.isfinite(target)
    freedom = np.count_nonzero(defined) - len(inputs) - 2
    if freedom < 1 or not varies(target[defined]):
        return None
    ranks = rankdata(np.vstack([inputs, target])[:, defined], axis=1)
    ranks -= ranks.mean(axis=1, keepdims=True)
    products = np.einsum("in,jn->ij", ranks, ranks)
    found = []
    for i in range(len(inputs)):
        pair, others = [i, -1], [j for j in range(len(inputs)) if j != i]
        cross = products[np.ix_(others, pair)]
        explained = cross.T @ np.linalg.pinv(products[np.ix_(others, others)]) @ cross
        (xx, xy), (_, yy) = products[np.ix_(pair, pair)] - explained
        # Where the other inputs fix the target's ranks, this one has nothing to explain.
        r = np.clip(xy / np.sqrt(xx * yy), -1, 1) if min(xx, yy) > 1e-12 * products[-1, -1] else 0.0
        with np.errstate(divide="ignore"):
            z, width = np.arctanh(r), _Z95 * np.sqrt((1 + r**2 / 2) / freedom)
        found.append(Estimate(float(r), float(np.tanh(z - width)), float(np.tanh(z + width))))
    return found


class SobolDesign:
    """Saltelli's design on the unit cube: `base` groups of consecutive points, by SALib."""

    def __init__(self, dimension: int, base: int, seed: int) -> None:
        try:
            from SALib.sample.sobol import sample
        except ImportError:
            raise MissingExtraError("sobol", "Computing Sobol indices") from None
        # SALib takes a seed of 0 for no seed.
        self.seed, self.base = seed + 1, base
        names = [f"x{i}" for i in range(dimension)]
        self.cube = {"num_vars": dimension, "names": names, "bounds": [[0, 1]] * dimension}
        self.points = sample(self.cube, base, calc_second_order=False, seed=self.seed).T

    def complete(self, usable: np.ndarray) -> np.ndarray:
        """Which groups have only usable points."""
        return np.asarray(usable.reshape(self.base, -1).all(axis=1))

    def indices(self, target: np.ndarray) -> list[tuple[Estimate, Estimate]] | None:
        """The first-order and total index of each input. A group with a nan is left out."""
        from SALib.analyze.sobol import analyze

        values = target.reshape(self.base, -1)[self.complete(np.isfinite(target))]
        if len(values) < 2 or not varies(values):
            return None
        with warnings.catch_warnings(action="ignore"):
            found = analyze(self.cube, values.ravel(), calc_second_order=False, seed=self.seed)
        return list(zip(_estimates(found, "S1"), _estimates(found, "ST"), strict=True))


def _estimates(found: Any, key: str) -> list[Estimate]:
    pairs = zip(found[key].tolist(), found[f"{key}_conf"].tolist(), strict=True)
    return [Estimate(value, value - width, value + width) for value, width in pairs]
