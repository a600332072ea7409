"""The spectral radius of F V^-1 as a sum of products along transmission routes.

F has low rank, so the radius is taken on the small domain of Diekmann, Heesterbeek and Roberts
(J. R. Soc. Interface 7, 2010). Nothing is expanded: that would grow exponentially with the stages.
"""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import sympy
from sympy import Add, Dummy, Expr, Mul, S, Symbol

from symepi import deadline
from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored, size
from symepi.algebra.matrices import components, inverse
from symepi.algebra.rational import rational
from symepi.algebra.short_forms import common_factor, gathered, shortest
from symepi.errors import TooLargeError
from symepi.model.structure.next_generation import Sparse

logger = logging.getLogger(__name__)

_MAX_ROUTES = 16  # into one state; more are summed, or a lattice of stages would have too many
_MAX_SMALL_DOMAIN = 12
_MAX_LOOP = 9
_MAX_MERGED = 80


@dataclass(frozen=True)
class Route:
    """One way from a new infection to the next: the states passed, and its yield."""

    path: tuple[Symbol, ...]
    value: Expr


@dataclass(frozen=True)
class Strain:
    """Infected states that sustain one another, and their reproduction number.

    `matrix` is the next-generation matrix on the small domain, with the exit rates named; it is
    empty where it would be too large. `routes[i][j]` add up to its entry (i, j). The formulas are
    None where its spectral radius has no closed form.
    """

    states: tuple[Symbol, ...]
    matrix: tuple[tuple[Expr, ...], ...]
    routes: tuple[tuple[tuple[Route, ...], ...], ...]
    named_formula: Expr | None
    formula: Expr | None

    def xreplace(self, rule: Mapping[Expr, Expr]) -> "Strain":
        def put(routes: Sequence[Route]) -> tuple[Route, ...]:
            return tuple(Route(r.path, r.value.xreplace(rule)) for r in routes)

        return Strain(
            self.states,
            tuple(tuple(entry.xreplace(rule) for entry in row) for row in self.matrix),
            tuple(tuple(map(put, row)) for row in self.routes),
            *(f if f is None else f.xreplace(rule) for f in (self.named_formula, self.formula)),
        )


def with_named_rates(V: Sparse, rates: Mapping[Symbol, Expr]) -> Sparse:
    names = {rate: name for name, rate in rates.items()}
    return {
        x: {y: names.get(e, e) if x == y else e for y, e in row.items()} for x, row in V.items()
    }


def strain(F: Sparse, V: Sparse, rates: Mapping[Symbol, Expr], domain: Domain) -> Strain:
    entries = (e for matrix in (F, V) for row in matrix.values() for e in row.values())
    if cases := {own: Dummy() for e in entries for own in e.atoms(sympy.Piecewise)}:
        # SymPy divides by a piecewise case by case, so that it would never cancel.
        F, V = (
            {x: {y: e.xreplace(cases) for y, e in row.items()} for x, row in matrix.items()}
            for matrix in (F, V)
        )
        masked = strain(F, V, {k: e.xreplace(cases) for k, e in rates.items()}, domain)
        return masked.xreplace({name: own for own, name in cases.items()})
    by_rows = _rank_one_parts(F)
    columns = {y: {x: row[y] for x, row in F.items() if y in row} for y in F}
    by_columns = [(w, u) for u, w in _rank_one_parts(columns)]
    parts = min(by_rows, by_columns, key=len)
    domain = domain.naming(rates)
    try:
        if len(parts) > _MAX_SMALL_DOMAIN:
            raise TooLargeError(f"F has {len(parts)} parts of rank one")
        sojourn = Sojourn(with_named_rates(V, rates), domain)
    except TooLargeError as error:
        logger.info("gave up a formula for R0: %s", error)
        return Strain(tuple(F), (), (), None, None)
    times = [sojourn.routes(entry) for entry, _ in parts]
    routes = tuple(
        tuple(
            tuple(Route(r.path, rate * r.value) for y, rate in spread.items() for r in time[y])
            for time in times
        )
        for _, spread in parts
    )
    matrix = tuple(tuple(gathered([r.value for r in entry]) for entry in row) for row in routes)
    if has_loop := any(len(block) > 1 for block, _ in sojourn.blocks):
        # Routes through a loop share terms that cancel.
        matrix = tuple(tuple(_merged(entry, sojourn, domain) for entry in row) for row in matrix)
    radius = _perron_root(matrix)
    if radius is None:
        logger.info("the Perron root of a matrix of order %d has no closed form", len(matrix))
        return Strain(tuple(F), matrix, routes, None, None)
    formula = radius.xreplace(rates)
    has_inner_fraction = any(p.exp.is_negative for k in rates.values() for p in k.atoms(sympy.Pow))
    if len(matrix) == 1 and (has_inner_fraction or has_loop):
        formula = shortest(formula, domain) if size(formula) <= _MAX_MERGED else formula
    return Strain(tuple(F), matrix, routes, radius, formula)


def _merged(entry: Expr, sojourn: "Sojourn", domain: Domain) -> Expr:
    if size(entry) > _MAX_MERGED:
        return entry
    exits = {s for x, row in sojourn.V.items() for s in row[x].free_symbols}
    return min(entry, _exits_first(factored(entry, domain), exits), key=size)


def _rank_one_parts(F: Sparse) -> list[tuple[dict[Symbol, Expr], dict[Symbol, Expr]]]:
    """F as a sum of products u w^T, one for each class of proportional rows."""
    classes: dict[tuple, tuple[dict[Symbol, Expr], dict[Symbol, Expr]]] = {}
    for x, row in F.items():
        deadline.check()
        if row:
            first = next(iter(row.values()))
            key = tuple((y, entry / first) for y, entry in row.items())
            if key not in classes:
                scale = first if len(row) == 1 else common_factor(list(row.values()))
                classes[key] = {}, {y: entry / scale for y, entry in row.items()}
            u, w = classes[key]
            u[x] = first / next(iter(w.values()))
    return list(classes.values())


class Sojourn:
    """V^-1 by blocks: the time that those who enter one state go on to spend in each other."""

    def __init__(self, V: Sparse, domain: Domain) -> None:
        self.V = V
        self.blocks = [(block, self._inverse(block, domain)) for block in components(V)]

    def _inverse(self, block: Sequence[Symbol], domain: Domain) -> list[list[Expr]]:
        if len(block) == 1:
            return [[1 / self.V[block[0]][block[0]]]]
        if len(block) > _MAX_LOOP:
            raise TooLargeError(f"a loop of {len(block)} infected states")
        matrix = [[rational(self.V[x].get(y, S.Zero)) for y in block] for x in block]
        exits = {s for x in block for s in self.V[x][x].free_symbols}
        return [[_exits_first(factored(a, domain), exits) for a in row] for row in inverse(matrix)]

    def routes(self, entry: Mapping[Symbol, Expr]) -> dict[Symbol, list[Route]]:
        """V^-1 applied to a vector, each coordinate as a list of routes."""
        found: dict[Symbol, list[Route]] = {}
        for block, times in self.blocks:
            deadline.check()
            arriving = [[Route((x,), entry[x])] if x in entry else [] for x in block]
            for x, routes in zip(block, arriving, strict=True):
                for y, rate in self.V[x].items():
                    if y not in block:
                        routes += [Route((*r.path, x), -rate * r.value) for r in found[y]]
            for x, row in zip(block, times, strict=True):
                found[x] = [
                    Route(r.path if r.path[-1] == x else (*r.path, x), time * r.value)
                    for time, routes in zip(row, arriving, strict=True)
                    if time != 0
                    for r in routes
                ]
                if len(found[x]) > _MAX_ROUTES:
                    found[x] = [Route((x,), gathered([r.value for r in found[x]]))]
        return found


def _exits_first(entry: Expr, exits: set[Symbol]) -> Expr:
    """Write `k1*k2 - c*v`, which is positive, and not its negative."""
    factors, sign = [], 1
    for factor in Mul.make_args(entry):
        base, power = factor.as_base_exp()
        if base.is_Add and power.is_Integer:
            leading = max(base.args, key=lambda term: len(term.free_symbols & exits))
            if leading.free_symbols & exits and leading.as_coeff_Mul()[0] < 0:
                factor, sign = (-base) ** power, sign * (-1) ** int(power % 2)
        factors.append(factor)
    return Mul(sign, *factors)


def _perron_root(K: Sequence[Sequence[Expr]]) -> Expr | None:
    """The Perron root of an irreducible nonnegative matrix, where it needs only square roots."""
    n = len(K)
    if n == 1:
        return K[0][0]
    if all(sum(entry != 0 for entry in row) == 1 for row in K):
        return Mul(*(entry for row in K for entry in row if entry != 0)) ** sympy.Rational(1, n)
    if n == 2:
        (a, b), (c, d) = K
        gap = a - d if a != 0 else d
        return (a + d + sympy.sqrt(gap**2 + 4 * b * c)) / 2
    side = {0: 0}
    for _ in range(n):
        steps = [(j, 1 - s) for i, s in side.items() for j in range(n) if K[i][j] != 0]
        side = dict(steps) | side
    if len(side) == n and all(K[i][j] == 0 for i in side for j in side if side[i] == side[j]):
        # Hosts infect only vectors, and vectors only hosts: two generations make one.
        few, many = sorted(([i for i in range(n) if side[i] == s] for s in (0, 1)), key=len)
        square = _perron_root([[Add(*(K[i][k] * K[k][j] for k in many)) for j in few] for i in few])
        return None if square is None else sympy.sqrt(square)
    return None
