"""The recorded F, V and R0, by van den Driessche and Watmough, Math. Biosci. 180 (2002).

Their hypotheses A3 and A4 are checked here: new infections arise in infected states only, and not
without infection. F and F - V must be the derivatives of the new infections and of the infected
equations. What A1, A2 and A5 give, that F >= 0 and that V is a nonsingular M-matrix, depends on
the claim's hypothesis, and `r0_hypotheses` proves it. The rest of A5, stability without
infection, is proved by each rule that needs it.
"""

from collections.abc import Iterable, Mapping, Sequence
from math import gcd
from typing import Any

from sympy import Add, Expr, Mul, Pow, S, Symbol

from symepi.algebra.encoding import decode
from symepi.algebra.matrices import characteristic_coefficients, dot, row_reduce, solve
from symepi.algebra.rational import ZERO, RationalFunction, is_undefined, rational
from symepi.checker.rejection import confirm
from symepi.checker.structure.compartments import are_equal, formulas
from symepi.model.structure.compartments import Compartments, identities
from symepi.model.structure.disease_free import DiseaseFreeState
from symepi.model.structure.infected_subsystem import NOT_SMOOTH, SmoothLinearisation
from symepi.model.structure.next_generation import (
    Sparse,
    Splitting,
    StrainRadius,
    sign_conditions,
    transmitting_blocks,
)
from symepi.model.structure.terms import at_zero, split_terms


def _matrix(data: Any, infected: Sequence[Symbol]) -> Sparse:
    rows = {x: formulas(data[x.name]) for x in infected}
    confirm(all(row.keys() <= rows.keys() for row in rows.values()), "F or V has another column")
    # An entry that is zero would join two strains.
    return {
        x: {y: row[y] for y in infected if y in row and not are_equal(row[y], S.Zero)}
        for x, row in rows.items()
    }


def _linearisation(parts: Compartments, free: DiseaseFreeState) -> SmoothLinearisation:
    written = (*parts.system.field.values(), *parts.field.values(), *parts.new_infections.values())
    if not any(f.has(*NOT_SMOOTH) for f in written):
        return SmoothLinearisation(parts, free.point, free.domain)
    from symepi.model.structure.switches_at_dfe import Linearisation

    return Linearisation(parts, free.point, free.domain)


def read_splitting(parts: Compartments, free: DiseaseFreeState, data: Any) -> Splitting:
    infected, facts, domain = parts.infected, identities(parts.system), free.domain
    F, V = _matrix(data["F"], infected), _matrix(data["V"], infected)
    new = split_terms(parts.new_infections, parts.states, facts)
    for x in infected:
        rate = at_zero(Add(*(term.signed for term in new if term.state == x)), infected, facts)
        is_idle = not is_undefined(rate) and are_equal(rate, S.Zero)
        confirm(is_idle, f"{x} has new infections when nobody is infected")
    linearisation = _linearisation(parts, free)
    gains = linearisation.matrix(new)
    net = linearisation.matrix(parts.terms)
    for x in infected:
        for y in {*F[x], *V[x], *gains[x], *net[x]}:
            gain, loss = F[x].get(y, S.Zero), V[x].get(y, S.Zero)
            confirm(
                are_equal(gain, Add(*gains[x].get(y, ()))),
                "F is not the derivative of the new infections",
            )
            confirm(
                are_equal(gain - loss, Add(*net[x].get(y, ()))),
                "F - V is not the derivative of the infected equations",
            )
    conditions = (c for own in transmitting_blocks(F, V) for c in sign_conditions(*own, domain))
    return Splitting(infected, F, V, (*conditions, *linearisation.conditions))


def read_strains(splitting: Splitting, data: Any) -> tuple[StrainRadius, ...]:
    proposed = {frozenset(map(Symbol, own["states"])): own["R0"] for own in data["strains"]}
    found = []
    for block, _ in transmitting_blocks(splitting.sparse_F, splitting.sparse_V):
        formula = proposed.get(frozenset(block))
        found.append(StrainRadius(tuple(block), None if formula is None else decode(formula)))
    return tuple(found)


def _is_root(formula: Expr) -> bool:
    """Whether it is a product of roots and positive numbers, and so never negative."""
    return all(
        f >= 0 if f.is_Rational else f.is_Pow and f.exp.is_Rational and not f.exp.is_Integer
        for f in Mul.make_args(formula)
    )


def _radicands(formulas: Iterable[Expr]) -> set[RationalFunction]:
    """A root that the radius does not call for could leave it without a value."""
    roots = (
        p for f in formulas for p in f.atoms(Pow) if p.exp.is_Rational and not p.exp.is_Integer
    )
    return {rational(p.base) for p in roots if p.base.free_symbols}


def is_spectral_radius(
    formula: Expr, splitting: Splitting, states: Sequence[Symbol], values: Mapping[Symbol, Expr]
) -> bool:
    """Whether the formula is that of F V^-1 on these states, wherever F V^-1 >= 0.

    By Perron and Frobenius the radius is then an eigenvalue. So if the nonzero eigenvalues solve
    q(x^m) = 0, for q of degree 1 or 2, it is the m-th root of the largest root of q.
    """
    F, V = (
        [[rational(matrix[x].get(y, S.Zero).xreplace(values)) for y in states] for x in states]
        for matrix in (splitting.sparse_F, splitting.sparse_V)
    )
    # F is its pivot columns times its echelon form, which gives a matrix of the order of its rank.
    echelon, pivots = row_reduce(F)
    times = solve(V, [[row[j] for j in pivots] for row in F])
    small = [[dot(row, column) for column in zip(*times, strict=True)] for row in echelon]
    a = characteristic_coefficients(small)
    powers = [k for k, c in enumerate(a) if not c.is_zero]
    m = gcd(*powers) or 1
    entries = (row[y] for matrix in (F, V) for row in matrix for y in range(len(states)))
    own_roots = _radicands([formula]) - _radicands(atom for a in entries for atom in a.variables)
    if len(own_roots) > (m > 1) + 1:
        return False
    if powers[-1] > 2 * m or (m > 1 and not _is_root(formula)):
        return False
    trace, product = -[*a[::m], ZERO][1], [*a[::m], ZERO, ZERO][2]
    if product.is_zero and are_equal(formula**m, trace.to_sympy()):
        return len(own_roots) <= (m > 1)
    half_gap = (rational(formula**m) - trace / 2).to_sympy()
    return _is_root(half_gap) and are_equal(half_gap**2, (trace**2 / 4 - product).to_sympy())
