"""Weights for the AM-GM inequality, and multipliers for hypotheses, by linear programming.

The programs run in floating point. Their answers are made rational, and the step that uses them
checks them exactly.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from math import prod
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mat
from sympy import Expr, Mul, Rational

from symepi import deadline
from symepi.algebra.encoding import encode
from symepi.algebra.rational import RationalFunction
from symepi.algebra.signs import ANY, NONZERO, NULL, POSITIVE
from symepi.checker.signs.cells import Cell
from symepi.prover.signs.margins import LogPolynomial, exponents

MAX_UNKNOWNS = 30_000
MAX_MULTIPLIERS = 4000
MAX_ENTRIES = 150_000


def _solve(cost: Any, upper: Any, bounds: Any, equal: Any = None, targets: Any = None) -> Any:
    from scipy.optimize import linprog

    deadline.check()
    options = {"time_limit": max(0.01, min(10.0, deadline.remaining()))}
    result = linprog(cost, upper, bounds, equal, targets, method="highs-ds", options=options)
    return result.x if result.status == 0 else None


def _sparse(entries: list[tuple[int, int, float]], shape: tuple[int, int]) -> Any:
    from scipy.sparse import coo_array

    rows, columns, values = zip(*entries, strict=True)
    return coo_array((values, (rows, columns)), shape=shape)


def _rounded(value: float) -> Fraction:
    for limit in (1, 12, 1000, 10**6):
        near = Fraction(value).limit_denominator(limit)
        if abs(near - value) <= 1e-9 * abs(value):
            return near
    return Fraction(f"{value:.9e}")


def _balanced(offsets: np.ndarray, weights: Sequence[float]) -> list[Fraction]:
    """Rational weights near these, with sum 1, under which the offsets cancel exactly."""
    rows = [[*map(int, row), 0] for row in offsets.T] + [[1] * (len(weights) + 1)]
    reduced, rank = fmpq_mat(rows).rref()
    exact = [fmpq(*_rounded(w).as_integer_ratio()) for w in weights]
    for row in reversed(reduced.tolist()[:rank]):
        pivot = next(j for j, a in enumerate(row) if a != 0)
        if pivot == len(weights):
            return []
        exact[pivot] = row[-1] - sum(row[j] * exact[j] for j in range(pivot + 1, len(weights)))
    return [Fraction(int(w.p), int(w.q)) for w in exact] if min(exact) >= 0 else []


def _means(poly: RationalFunction, at: dict[Expr, Fraction]) -> list[dict[str, Any]] | None:
    """Means that absorb each negative term of `poly`, and are tight at the point `at`."""
    variables = list(at)
    powers = exponents(poly, variables)
    values = [
        int(c) * prod(t ** int(k) for t, k in zip(at.values(), row, strict=True) if t != 1)
        for c, row in zip(poly.num.coeffs(), powers, strict=True)
    ]
    good = np.array([i for i, c in enumerate(values) if c > 0])
    bad = [i for i, c in enumerate(values) if c < 0]
    each = min(len(good), MAX_UNKNOWNS // max(1, len(bad)), 400)
    if not bad or each < min(len(good), 30) or len(good) < 2:
        return None
    # An unknown is the share of one negative term that one positive term bears.
    pairs: list[tuple[int, int]] = []
    equal, upper = [], []
    height = len(variables) + 1
    for n, b in enumerate(bad):
        distance = np.abs(powers[good] - powers[b]).sum(axis=1)
        for g in good[np.argsort(distance, kind="stable")[:each]]:
            ratio = Fraction(-values[b]) / values[g]
            if ratio < 10**7:
                column = [*(powers[g] - powers[b]), 1]
                equal += [(n * height + r, len(pairs), a) for r, a in enumerate(column) if a]
                upper.append((g, len(pairs), float(ratio)))
                pairs.append((b, g))
    if not pairs:
        return None
    targets = np.tile([0] * len(variables) + [1], len(bad))
    matrices = _sparse(upper, (len(values), len(pairs))), _sparse(equal, (len(targets), len(pairs)))
    cost = [np.abs(powers[g] - powers[b]).sum() for b, g in pairs]
    # Room to spare lets the weights be rounded, and keeps a strict inequality strict.
    for room in (0.999, 1.0):
        shares = _solve(cost, matrices[0], np.full(len(values), room), matrices[1], targets)
        if shares is not None:
            break
    else:
        return None
    used: dict[int, list[tuple[int, float]]] = {}
    for (b, g), share in zip(pairs, shares, strict=True):
        if share > 1e-10:
            used.setdefault(b, []).append((g, share))
    means = []
    for b, support in used.items():
        points = powers[[g for g, _ in support]]
        weights = _balanced(points - powers[b], [share for _, share in support])
        if not weights:
            return None
        active = np.atleast_1d(points.any(axis=0))
        means.append({
            "variables": [encode(x) for x, a in zip(variables, active, strict=True) if a],
            "at": [str(t) for t, a in zip(at.values(), active, strict=True) if a],
            "weights": [str(-values[b] * w) for w in weights if w],
            "powers": [p[active].tolist() for p, w in zip(points, weights, strict=True) if w],
        })  # fmt: skip
    return means


def _tightest_point(poly: RationalFunction) -> dict[Expr, Fraction]:
    """Where the negative terms come closest to the positive ones."""
    from scipy.optimize import minimize

    numeric = LogPolynomial(poly, poly.variables)
    start = np.zeros(len(poly.variables))
    best = minimize(lambda z: numeric.margin(z[None])[0] + 1e-9 * z @ z, start, method="BFGS",
                    options={"maxiter": 60, "gtol": 1e-9}).x  # fmt: skip
    point = [Fraction(float(t)) for t in np.exp(np.clip(best, -40, 40))]
    near = [t.limit_denominator(30) if t > 1 else 1 / (1 / t).limit_denominator(30) for t in point]
    return dict(zip(poly.variables, near, strict=True))


def means(poly: RationalFunction) -> Iterator[list[dict[str, Any]]]:
    """Lists of means whose sum may leave `poly` with no negative term."""
    ones = dict.fromkeys(poly.variables, Fraction(1))
    found = _means(poly, ones)
    if not found and len(poly) < 500 and (at := _tightest_point(poly)) != ones:
        found = _means(poly, at)
    if found:
        yield found


def multipliers(cell: Cell, position: int) -> list[list[Any]] | None:
    """Terms for `derive`: monomials times facts, which cancel each positive term of one fact."""
    facts = list(cell.facts.values())
    variables = list(dict.fromkeys(x for fact in facts for x in fact.poly.variables))
    signs = [cell.signs.get(x, ANY) for x in variables]
    if any(-1 in s for s in signs):
        return None
    usable = [i for i, f in enumerate(facts) if i != position and f.signs != NONZERO]
    products: list[tuple[int, ...]] = [(i,) for i in usable]
    products += [p for p in combinations(usable, 2) if prod(len(facts[i].poly) for i in p) < 60]

    def table(indices: tuple[int, ...]) -> dict[tuple[int, ...], int]:
        poly = prod(
            (facts[i].condition.f for i in indices[1:]), start=facts[indices[0]].condition.f
        )
        rows = map(tuple, exponents(poly, variables).tolist())
        return dict(zip(rows, map(int, poly.num.coeffs()), strict=True))

    goal, tables = table((position,)), {p: table(p) for p in products}
    columns: dict[tuple[tuple[int, ...], tuple[int, ...], int], None] = {}
    wanted = [powers for powers, c in goal.items() if c > 0]
    for _ in range(3):
        fresh = []
        for target in wanted:
            deadline.check()
            for p, terms in tables.items():
                either = any(facts[i].signs == NULL for i in p)
                for powers, c in terms.items():
                    shift = tuple(a - b for a, b in zip(target, powers, strict=True))
                    allowed = all(
                        k >= 0 or s == POSITIVE for k, s in zip(shift, signs, strict=True)
                    )
                    key = (p, shift, -1 if c > 0 else 1)
                    if (c < 0 or either) and allowed and key not in columns:
                        fresh.append(key)
                        columns[key] = None
            if len(columns) > MAX_MULTIPLIERS:
                break
        rows = {powers: i for i, powers in enumerate(goal)}
        entries, wanted = [], []
        if sum(len(tables[p]) for p, _, _ in columns) > MAX_ENTRIES:
            return None
        for j, (p, shift, side) in enumerate(columns):
            for powers, c in tables[p].items():
                moved = tuple(a + b for a, b in zip(powers, shift, strict=True))
                if moved not in rows and c * side > 0:
                    wanted.append(moved)
                entries.append((rows.setdefault(moved, len(rows)), j, c * side))
        sizes = [abs(c) for *_, c in entries] + [abs(c) for c in goal.values()]
        if not fresh or max(sizes) > 10**12:
            return None
        bounds = [-float(goal.get(powers, 0)) for powers in rows]
        matrix = _sparse([(i, j, float(c)) for i, j, c in entries], (len(rows), len(columns)))
        weights = _solve(np.ones(len(columns)), matrix, bounds)
        if weights is not None:
            terms_ = [_signed(cell, (position,), Rational(1))]
            for (p, shift, side), w in zip(columns, weights, strict=True):
                if w > 1e-10:
                    monomial = Mul(*(x**k for x, k in zip(variables, shift, strict=True)))
                    terms_.append(_signed(cell, p, side * Rational(_rounded(w)) * monomial))
            return terms_
        if len(columns) > MAX_MULTIPLIERS:
            return None
    return None


def _signed(cell: Cell, indices: tuple[int, ...], multiplier: Expr) -> list[Any]:
    """A term of `derive` in which each fact is turned so as to be nonnegative."""
    facts = list(cell.facts.values())
    flips = sum(-1 in facts[i].signs for i in indices)
    return [*indices, encode(multiplier * (-1) ** flips)]
