"""Steps worth trying on a cell that has no further chart, cheapest first."""

from collections.abc import Iterator
from itertools import product
from math import gcd, prod
from typing import Any

import numpy as np
from sympy import Expr

from symepi.algebra.conditions import Condition, positive
from symepi.algebra.encoding import encode
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.algebra.signs import ANY, NEGATIVE, NONZERO, NULL, POSITIVE
from symepi.checker.signs.cells import Cell, Fact
from symepi.prover.signs import linear_programs
from symepi.prover.signs.margins import exponents, seems_satisfiable

MAX_POLYA_TERMS = 60_000
MAX_SPLIT_TERMS = 1500

Step = list[Any]


def _turn(fact: Fact) -> str:
    """The factor that makes a fact nonnegative."""
    return "-1" if -1 in fact.signs else "1"


def _on_orthant(cell: Cell, poly: RationalFunction) -> bool:
    return all(-1 not in cell.signs.get(x, ANY) for x in poly.variables)


def _polya(cell: Cell, i: int, fact: Fact) -> Iterator[Step]:
    """A power of the sum of the variables that leaves coefficients of one sign (Pólya, 1928)."""
    variables = fact.poly.variables
    base = sum(map(rational, variables), ZERO)
    degrees = exponents(fact.poly, variables).sum(axis=1)
    if degrees.min() != degrees.max() or cell.coefficient_sign(base) != POSITIVE:
        base += 1
    poly = fact.poly
    for k in range(1, 13):
        if len(poly) * len(base) > MAX_POLYA_TERMS:
            return
        poly *= base
        if not cell.coefficient_sign(poly) & fact.signs:
            yield ["derive", [[i, *[encode(base)] * k]]]
            return


def _along_a_line(cell: Cell, fact: Fact) -> Iterator[Step]:
    """Name the one monomial on which the polynomial really depends."""
    variables = fact.poly.variables
    powers = exponents(fact.poly, variables)
    offsets = powers[1:] - powers[0]
    if len(variables) > 1 and np.linalg.matrix_rank(offsets) == 1:
        direction = (offsets[0] // gcd(*offsets[0].tolist())).tolist()
        for x, k in zip(variables, direction, strict=True):
            if abs(k) == 1:
                pairs = zip(variables, direction, strict=True)
                yield ["let", encode(prod(y ** (k * n) for y, n in pairs)), encode(x)]
                return


def _against_one(cell: Cell, i: int, fact: Fact) -> Iterator[Step]:
    """Steps that may show a single fact to be impossible."""
    if not _on_orthant(cell, fact.poly) or len(fact.factors) > 1:
        return
    yield from _along_a_line(cell, fact)
    small = len(fact.poly) < 40
    if small:
        yield from _polya(cell, i, fact)
    for side in (1, -1) if fact.signs == NULL else (min(fact.signs - NULL),):
        for means in linear_programs.means(-side * fact.poly):
            yield ["derive", [[i, str(side)], *([mean] for mean in means)]]
    if not small:
        yield from _polya(cell, i, fact)


def _reductions(cell: Cell, i: int, fact: Fact) -> Iterator[Step]:
    """Lower the degree of a fact by pseudo-division by an equation."""
    for j, equation in enumerate(cell.facts.values()):
        if equation.signs != NULL or j == i:
            continue
        for x in sorted(equation.poly.variables, key=equation.poly.degree, reverse=True):
            degree, pivot = equation.poly.degree(x), equation.poly.coefficients(x)[-1]
            if fact.poly.degree(x) < degree or len(cell.sign(pivot)) > 1:
                continue
            rest, quotient, scale = fact.poly, ZERO, ONE
            while not rest.is_zero and rest.degree(x) >= degree and len(rest) < MAX_SPLIT_TERMS:
                lead = rest.coefficients(x)[-1] * rational(x) ** (rest.degree(x) - degree)
                rest = pivot * rest - lead * equation.poly
                quotient, scale = pivot * quotient + lead, scale * pivot
            if rest.is_zero or rest.degree(x) < degree:
                yield ["derive", [[i, encode(scale)], [j, encode(-quotient)]]]


def _can_be(cell: Cell, condition: Condition) -> bool:
    case = cell.given([condition])
    return not case.is_empty and seems_satisfiable(case, list(case.facts.values()))


def _in_one_variable(cell: Cell, i: int, fact: Fact, x: Expr) -> Iterator[Step]:
    """Read `fact >= 0` as a polynomial in x: by its coefficients' signs, or as a quadratic."""
    parts = fact.condition.f.coefficients(x)
    signs = [cell.sign(c) for c in parts]
    is_positive = -1 not in cell.signs.get(x, ANY)
    others = cell.without([fact])
    if is_positive:
        # A term that a fact makes negative can be left out.
        known = [
            k for k, s in enumerate(signs) if 1 not in s and 1 in cell.coefficient_sign(parts[k])
        ]
        if known:
            yield [
                "derive",
                [[i, _turn(fact)], *([encode(-parts[k]), encode(x**k)] for k in known)],
            ]
            return
        doubtful = [c for c, s in zip(parts, signs, strict=True) if 1 in s]
        if doubtful and not any(_can_be(others, positive(c)) for c in doubtful):
            yield ["split", encode(doubtful[0]), ">"]
            return
    if len(parts) != 3 or _can_be(others, positive(parts[2])):
        return
    c, b, a = parts
    if 1 in signs[2] and len(signs[2]) > 1:
        yield ["split", encode(a), ">"]
    elif signs[2] == frozenset({-1, 0}):
        yield ["split", encode(a), "=="]
    elif is_positive and signs[1] >= NONZERO and _can_be(others, positive(b * b - 4 * a * c)):
        yield ["split", encode(b), ">"]
    elif 1 not in signs[2]:
        square = {"square": encode(2 * a * rational(x) + b)}
        yield ["derive", [[i, _turn(fact), encode(-4 * a)], [square]]]


def bounded_variables(cell: Cell) -> list[tuple[Expr, list[tuple[Fact, Fact]]]]:
    """Variables of which each fact bounds one and the same power, with the pairs of bounds.

    Comparing each lower bound with each upper one removes the variable (Fourier and Motzkin).
    """
    found = []
    for x in dict.fromkeys(x for poly in cell.facts for x in poly.variables):
        own = [f for f in cell.facts.values() if f.poly.degree(x) and f.signs != NONZERO]
        parts = [f.condition.f.coefficients(x) for f in own]
        slopes = [cell.sign(part[-1]) for part in parts]
        is_binomial = len({*map(len, parts)}) == 1 and all(
            c.is_zero for p in parts for c in p[1:-1]
        )
        if is_binomial and all(f.signs != NULL for f in own) and {*slopes} == {POSITIVE, NEGATIVE}:
            lower, upper = (
                [f for f, slope in zip(own, slopes, strict=True) if slope == side]
                for side in (POSITIVE, NEGATIVE)
            )
            found.append((x, list(product(lower, upper))))
    return sorted(found, key=lambda item: sum(len(a.poly) * len(b.poly) for a, b in item[1]))


def comparing_step(cell: Cell, x: Expr, lower: Fact, upper: Fact) -> Step:
    """The sum of two facts of the cell from which x cancels."""
    places = list(cell.facts)
    a, b = (fact.condition.f.coefficients(x)[-1] for fact in (lower, upper))
    pairs = ((lower, -b), (upper, a))
    return ["derive", [[places.index(f.poly), _turn(f), encode(factor)] for f, factor in pairs]]


def _suspects(cell: Cell) -> list[tuple[int, Fact]]:
    return sorted(enumerate(cell.facts.values()), key=lambda p: (not p[1].is_goal, len(p[1].poly)))


def closing_steps(cell: Cell) -> Iterator[Step]:
    """Steps that are likely to end the proof at once."""
    for x in dict.fromkeys(f.variables[0] for f in cell.facts if len(f.variables) == 1):
        yield ["isolate", encode(x)]
    for i, fact in _suspects(cell):
        if fact.signs == NONZERO:
            yield from _reductions(cell, i, fact)
        elif not seems_satisfiable(cell, [fact]):
            yield from _against_one(cell, i, fact)
    if len(cell.facts) > 1:
        for i, fact in _suspects(cell)[:2]:
            is_usable = fact.signs != NONZERO and len(fact.poly) < MAX_SPLIT_TERMS
            if is_usable and (terms := linear_programs.multipliers(cell, i)):
                yield ["derive", terms]


def dividing_steps(cell: Cell) -> Iterator[tuple[Step, Fact | None]]:
    """Steps that leave simpler problems, each with the fact that it makes obsolete."""
    suspects = [(i, f) for i, f in _suspects(cell) if len(f.poly) < MAX_SPLIT_TERMS]
    alone = [(i, f) for i, f in suspects if not seems_satisfiable(cell, [f])]
    for i, fact in (alone or suspects)[:3]:
        yield from ((step, fact) for step in _reductions(cell, i, fact))
        if fact.signs == NONZERO:
            yield ["split", encode(fact.poly), ">"], None
        elif len(fact.factors) > 1:
            factor = fact.factors[0][0]
            yield ["split", encode(factor), ">" if cell.sign(factor) >= NONZERO else "=="], None
        elif fact.signs != NULL:
            for x in sorted(fact.poly.variables, key=lambda x: fact.poly.degree(x) != 2):
                for step in _in_one_variable(cell, i, fact, x):
                    yield step, fact if step[0] == "derive" else None
        for wanted in (ANY, NEGATIVE, NONZERO, POSITIVE | NULL):
            if unsettled := [x for x in fact.poly.variables if cell.signs.get(x, ANY) == wanted]:
                yield ["split", encode(unsettled[0]), ">"], None
                break
    for _, fact in alone[:1]:
        ordered = [x for x in fact.poly.variables if cell.signs.get(x) == POSITIVE]
        if len(ordered) == len(fact.poly.variables) <= 4:
            x, *rest = sorted(ordered, key=fact.poly.degree, reverse=True)
            for y in (*rest[:1], 1):
                yield ["split", encode(x - y), ">"], None
