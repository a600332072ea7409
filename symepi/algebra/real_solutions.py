"""All isolated real solutions of a polynomial system with rational coefficients."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import mpmath
from flint import ctx
from sympy import Expr, Symbol

from symepi import deadline
from symepi.algebra.domain import Domain
from symepi.algebra.elimination import eliminate
from symepi.algebra.rational import RationalFunction
from symepi.algebra.univariate import real_roots, univariate
from symepi.errors import TooLargeError

DIGITS = 80
_NEGLIGIBLE = mpmath.mpf(10) ** -(DIGITS // 2)
_MAX_DEGREE = 400

Point = dict[Symbol, mpmath.mpf]


@dataclass(frozen=True)
class RealSolutions:
    """`points` have about `DIGITS` digits. `has_continuum`: there are curves of solutions too."""

    points: tuple[Point, ...]
    has_continuum: bool


def _roots(polynomial: RationalFunction, x: Symbol) -> list[mpmath.mpf]:
    """The distinct real roots of the numerator, in increasing order, by certified isolation."""
    with ctx.workdps(DIGITS + 10), mpmath.workdps(DIGITS):
        roots = real_roots(univariate(polynomial, x))
        return [mpmath.ldexp(*map(int, root.mid().man_exp())) for root in roots]


def evaluate(f: RationalFunction, point: Mapping[Expr, mpmath.mpf]) -> mpmath.mpf:
    """The value, exactly 0 where the terms cancel. Raises ZeroDivisionError at a pole."""

    def value(p: RationalFunction) -> mpmath.mpf:
        names = p.generators
        terms = [
            c * mpmath.fprod(point[x] ** k for x, k in zip(names, powers, strict=True) if k)
            for powers, c in p.terms()
        ]
        total = mpmath.fsum(terms)
        return total if abs(total) > _NEGLIGIBLE * mpmath.fsum(terms, absolute=True) else 0 * total

    with mpmath.workdps(DIGITS):
        return value(f.numerator) / value(f.denominator)


def real_solutions(
    equations: Sequence[RationalFunction],
    unknowns: Sequence[Symbol],
    domain: Domain,
    *,
    keep: Sequence[Symbol] = (),
) -> RealSolutions:
    """By substitution, then resultants. Solutions outside `domain` may or may not be listed.

    Raises TooLargeError where elimination does not come down to one unknown.

    >>> from sympy.abc import x, y
    >>> from symepi.algebra.rational import rational
    >>> circle, hyperbola = rational(x**2 + y**2 - 5), rational(x**2 - y**2 - 3)
    >>> len(real_solutions([circle, hyperbola], [x, y], Domain([])).points)
    4
    """
    points: list[Point] = []
    has_continuum = False
    for branch in eliminate(equations, unknowns, domain, keep=keep, radicals=False):
        left = [x for x in unknowns if x not in branch.values]
        if len(left) > len(branch.equations) or not _all_occur(left, branch.equations):
            has_continuum = True
            continue
        for base in _by_resultants(branch.equations, left):
            try:
                point = base | {x: evaluate(value, base) for x, value in branch.values.items()}
                is_solution = not any(evaluate(e, point) for e in equations)
            except ZeroDivisionError:
                continue
            if is_solution and not any(_same(point, other) for other in points):
                points.append(point)
    return RealSolutions(tuple(points), has_continuum)


def _all_occur(unknowns: Sequence[Symbol], equations: Sequence[RationalFunction]) -> bool:
    return all(any(e.degree(x) for e in equations) for x in unknowns)


def _same(a: Point, b: Point) -> bool:
    return all(abs(a[x] - b[x]) <= 1e-25 * abs(a[x]) for x in a)


def _by_resultants(
    equations: Sequence[RationalFunction], unknowns: Sequence[Symbol]
) -> list[Point]:
    """Candidates: each unknown is projected out in turn, and the combinations are tried."""
    points: list[Point] = [{}]
    for x in unknowns:
        roots = _roots(_projection(equations, [y for y in unknowns if y != x]), x)
        points = [point | {x: root} for point in points for root in roots]
        if len(points) > 20_000:
            raise TooLargeError("too many candidate solutions")
    return [point for point in points if not any(evaluate(e, point) for e in equations)]


def _projection(
    equations: Sequence[RationalFunction], others: Sequence[Symbol]
) -> RationalFunction:
    """A polynomial without `others` that vanishes at every solution."""
    remaining = list(equations)
    for y in others:
        deadline.check()
        holding = sorted((e for e in remaining if e.degree(y)), key=lambda e: (e.degree(y), len(e)))
        remaining = [e for e in remaining if not e.degree(y)]
        for e in holding[1:]:
            if e.num.total_degree() * holding[0].num.total_degree() > _MAX_DEGREE:
                raise TooLargeError("the degree of a resultant is too high")
            if not (resultant := holding[0].resultant(e, y)).is_zero:
                remaining.append(resultant)
    if not remaining:
        raise TooLargeError("the resultants vanish identically")
    return min(remaining, key=len)
