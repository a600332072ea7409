"""The equilibria of a rational field over a range of one parameter, with no starting guess.

The equilibria form plane algebraic curves. Resultants give every value of the parameter at which
a curve turns, meets the edge of the feasible set, or has an eigenvalue on the imaginary axis.
Those values are isolated exactly, and between them nothing changes.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from math import cos, pi

import numpy as np
from flint import arb, ctx, fmpz_poly
from sympy import Dummy

from symepi.algebra.curves import Curve, solution_curves
from symepi.algebra.hurwitz import hurwitz_determinant
from symepi.algebra.matrices import (
    characteristic_coefficients,
    diagonal_blocks,
    jacobian,
    submatrix,
)
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.univariate import midpoint, real_roots
from symepi.derivation import Note
from symepi.numeric.bifurcation.arcs import Arc, stability
from symepi.numeric.bifurcation.diagrams import SpecialPoint
from symepi.numeric.bifurcation.family import Family
from symepi.numeric.bifurcation.special_points import classified
from symepi.numeric.linear_algebra import lifted

_SAMPLES = 160
# An arc is evaluated this share of its length short of its end, where formulas may read 0/0.
_SHORT = Fraction(1, 2**220)


def equilibrium_curves(family: Family, low: Fraction) -> tuple[list[Curve], bool]:
    (parameter,) = family.varied or [Dummy()]
    signed = [x for x in family.states if x in family.walls] + [parameter] * (low >= 0)
    return solution_curves([rational(f) for f in family.field], family.states, parameter, signed)


def eliminate(
    family: Family, low: Fraction, high: Fraction
) -> tuple[list[Arc], list[SpecialPoint], list[Note]]:
    curves, surfaces = equilibrium_curves(family, low)
    arcs: list[Arc] = []
    points: list[SpecialPoint] = []
    for curve in curves:
        walls = [rational(wall).subs(curve.coordinates) for wall in family.walls]
        walls = [wall for wall in walls if not wall.is_zero]
        poles = [rational(f).denominator.subs(curve.coordinates) for f in family.field]
        breaks = curve.breaks() + [f for g in walls + poles for f in curve.crossings(g)]
        critical = [f for test in _spectral_tests(family, curve) for f in curve.crossings(test)]
        suspects = _roots(critical, low, high)
        for start, end in pairwise(sorted({low, high, *suspects, *_roots(breaks, low, high)})):
            for arc, ends in _arcs(family, curve, start, end):
                arcs.append(arc)
                for value, z in zip((start, end), ends, strict=True):
                    if value in suspects and z is not None:
                        points += filter(None, [classified(family, z, "elimination")])
    return arcs, points, [Note("bifurcation.continuum")] * surfaces


def _spectral_tests(family: Family, curve: Curve) -> Iterator[RationalFunction]:
    """The determinant and the last Hurwitz determinant but one, of each diagonal block."""
    whole = jacobian([rational(f) for f in family.field], family.states)
    matrix = [[a.subs(curve.coordinates) for a in row] for row in whole]
    for block in diagonal_blocks(matrix):
        coefficients = characteristic_coefficients(submatrix(matrix, block))
        yield coefficients[-1]
        if len(block) > 1:
            # A common denominator only scales the determinant, and saves every gcd in it.
            for i in range(len(coefficients)):
                common = coefficients[i].denominator
                coefficients = [c * common for c in coefficients]
            yield hurwitz_determinant(coefficients, len(block) - 1)


def _roots(polynomials: list[fmpz_poly], low: Fraction, high: Fraction) -> set[Fraction]:
    """The roots in the range. One root always gets the same fraction, as each is irreducible."""
    found: set[Fraction] = set()
    for polynomial in {str(f): f for f in polynomials}.values():
        if polynomial.degree() == 1:
            found.add(Fraction(-int(polynomial[0]), int(polynomial[1])))
        else:
            with ctx.workprec(600):
                found.update(map(midpoint, real_roots(polynomial)))
    return {root for root in found if low <= root <= high}


def _arcs(
    family: Family, curve: Curve, start: Fraction, end: Fraction
) -> Iterator[tuple[Arc, list[np.ndarray | None]]]:
    """The feasible arcs over an interval, each with its two ends, or None where it has no end."""
    width = end - start

    def points(share: Fraction, bits: int) -> list[np.ndarray]:
        # A short fraction keeps the exact arithmetic quick.
        margin = width * min(share, 1 - share) / 1024
        value = (start + width * share).limit_denominator(int(1 / margin) + 1)
        last = lifted([value.numerator])[0] / value.denominator
        return [lifted([*map(arb.mid, x), last]) for x in curve.points(value, bits)]

    middles = points(Fraction(1, 2), 200)
    feasible = [i for i, z in enumerate(middles) if family.is_precisely_feasible(z)]
    if not feasible:
        return
    count = max(16, round(_SAMPLES * float(width) / family.spans[0]))
    shares = [Fraction((1 - cos(pi * k / count)) / 2) for k in range(1, count)]
    inner = [points(share, 53) for share in shares]
    ends = [points(share, 200) for share in (_SHORT, 1 - _SHORT)]
    before = [points(share, 53) for share in (Fraction(1, 2**80), 1 - Fraction(1, 2**80))]
    for i in feasible:
        first, last = (
            z[i] if max(abs(z[i])) < 2 * max(abs(near[i])) + 1e-9 else None
            for z, near in zip(ends, before, strict=True)
        )
        path = [z for z in (first, *(row[i] for row in inner), last) if z is not None]
        kind = family.kind(middles[i], exact=True)
        yield Arc(np.array(path, dtype=float), kind, *stability(family, middles[i])), [first, last]
