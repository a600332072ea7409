"""Polynomials in floating point, on logarithmic coordinates. This only guides the search."""

from collections.abc import Sequence
from math import log

import numpy as np
from sympy import Expr

from symepi.algebra.rational import RationalFunction
from symepi.algebra.signs import ANY, NONZERO, NULL
from symepi.checker.signs.cells import Cell, Fact

SPREADS = (0.3, 1.5, 5.0, 20.0)


def exponents(poly: RationalFunction, variables: Sequence[Expr]) -> np.ndarray:
    """One row a term, one column a variable."""
    place = {x: i for i, x in enumerate(poly.generators)}
    table = np.array([[*map(int, powers), 0] for powers in poly.num.monoms()], dtype=np.int64)
    return table.reshape(len(poly), len(place) + 1)[:, [place.get(x, -1) for x in variables]]


class LogPolynomial:
    """Evaluates at points that are rows of `logs`, the logarithms of the absolute values."""

    def __init__(self, poly: RationalFunction, variables: Sequence[Expr]) -> None:
        coefficients = [int(c) for c in poly.num.coeffs()]
        self.powers = exponents(poly, variables).T.astype(float)
        self.sizes = np.array([log(abs(c)) for c in coefficients])
        self.signs = np.array([1.0 if c > 0 else -1.0 for c in coefficients])

    def parts(self, logs: np.ndarray, flipped: np.ndarray | None = None) -> list[np.ndarray]:
        """The logarithms of the sums of the positive terms and of the negative ones.

        `flipped` marks the variables that are negative.
        """
        terms, signs = logs @ self.powers + self.sizes, self.signs
        if flipped is not None and flipped.any():
            signs = signs * (1 - 2 * (flipped @ self.powers % 2))
        sums = []
        for side in (signs > 0, signs < 0):
            chosen = np.where(side, terms, -1e9)
            top = chosen.max(axis=1, initial=-1e9)
            sums.append(top + np.log(np.exp(chosen - top[:, None]).sum(axis=1) + 1e-300))
        return sums

    def margin(self, logs: np.ndarray, flipped: np.ndarray | None = None) -> np.ndarray:
        """Has the sign of the polynomial, and does not depend on its scale."""
        above, below = self.parts(logs, flipped)
        return np.clip(above - below, -1e4, 1e4)


def random_logs(generator: np.random.Generator, count: int, size: int) -> np.ndarray:
    spreads = np.resize(SPREADS, count)[:, None]
    return generator.normal(size=(count, size)) * spreads


def random_flips(
    generator: np.random.Generator, count: int, cell: Cell, variables: Sequence[Expr]
) -> np.ndarray:
    signs = [cell.signs.get(x, ANY) for x in variables]
    chances = [0.5 if s >= NONZERO else float(-1 in s) for s in signs]
    return generator.random((count, len(variables))) < chances


def seems_satisfiable(cell: Cell, facts: Sequence[Fact]) -> bool:
    """Whether a quick sample finds a point that meets these facts with room to spare.

    A lone equation counts as met where it takes both signs.
    """
    facts = [fact for fact in facts if fact.signs != NONZERO]
    if len(facts) > 1 and any(fact.signs == NULL for fact in facts):
        return False
    variables = list(dict.fromkeys(x for fact in facts for x in fact.poly.variables))
    generator = np.random.default_rng(0)
    count = int(np.clip(400_000 // (1 + sum(len(fact.poly) for fact in facts)), 16, 400))
    logs = random_logs(generator, count, len(variables))
    flipped = random_flips(generator, count, cell, variables)
    met = np.ones(count, dtype=bool)
    for fact in facts:
        margin = LogPolynomial(fact.condition.f, variables).margin(logs, flipped)
        met &= (margin > 1e-7) & (fact.signs != NULL or (margin < -1e-7).any())
    return bool(met.any())
