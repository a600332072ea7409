"""F and V of the next-generation method. R0 is the spectral radius of F V^-1.

After van den Driessche and Watmough, Math. Biosci. 180 (2002).
"""

from collections.abc import Iterable
from dataclasses import dataclass

import sympy
from sympy import Expr, Mul, S, Symbol

from symepi.algebra.domain import Domain
from symepi.algebra.matrices import components, determinant, submatrix
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.signs import POSITIVE
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError
from symepi.model.structure.terms import is_share

Sparse = dict[Symbol, dict[Symbol, Expr]]


@dataclass(frozen=True)
class Splitting:
    """The linearised infected subsystem x' = (F - V) x.

    `conditions` are what F >= 0 and V being a nonsingular M-matrix need, within each strain,
    beyond the assumptions. R0 means nothing where they fail.
    """

    infected: tuple[Symbol, ...]
    sparse_F: Sparse
    sparse_V: Sparse
    conditions: tuple[Comparison, ...]

    def _dense(self, sparse: Sparse) -> sympy.ImmutableMatrix:
        rows = [[sparse[x].get(y, S.Zero) for y in self.infected] for x in self.infected]
        return sympy.ImmutableMatrix(rows)

    @property
    def F(self) -> sympy.ImmutableMatrix:
        return self._dense(self.sparse_F)

    @property
    def V(self) -> sympy.ImmutableMatrix:
        return self._dense(self.sparse_V)


def transmitting_blocks(F: Sparse, V: Sparse) -> list[tuple[Sparse, Sparse]]:
    """F and V on each irreducible set of states that has new infections of its own."""
    order, found = list(F), []
    blocks = components({x: {*F[x], *V[x]} for x in F})
    for block in sorted(blocks, key=lambda block: order.index(block[0])):
        inside = set(block)
        own_F, own_V = (
            {x: {y: e for y, e in matrix[x].items() if y in inside} for x in block}
            for matrix in (F, V)
        )
        if any(own_F.values()):
            found.append((own_F, own_V))
    return found


def _stated(f: RationalFunction, op: str) -> Comparison:
    from symepi.algebra.forms import positive_condition

    return positive_condition(f, op)


def _nonnegative(entries: Iterable[tuple[Symbol, Expr]], domain: Domain) -> list[Comparison]:
    """What it takes for each entry to be nonnegative; an entry that never is rules R0 out."""
    found = []
    for state, entry in entries:
        doubtful = [f for f in Mul.make_args(entry) if not is_plainly_positive(f, domain)]
        if doubtful and (sign := domain.sign(rest := Mul(*doubtful))).direction not in (0, 1):
            if sign.direction == -1:
                raise NotApplicableError(Note("structure.negative_rate", state=state, term=entry))
            pieces = [rest] if S.NegativeOne in doubtful else doubtful
            open_ = [f for f in pieces if domain.sign(f).direction != 1]
            found += [_stated(rational(f), ">=") for f in open_]
    return found


def is_plainly_positive(factor: Expr, domain: Domain) -> bool:
    if is_share(factor):
        return domain.is_positive(factor)
    if factor.is_Add or factor.is_Mul:
        return all(is_plainly_positive(arg, domain) for arg in factor.args)
    if factor.is_Pow:
        return is_plainly_positive(factor.base, domain)
    return factor.p > 0 if factor.is_Rational else domain.is_positive(factor)


def _exit_conditions(V: Sparse, domain: Domain) -> list[Comparison]:
    """V is a nonsingular M-matrix when the leading minors of its blocks are positive."""
    found = []
    for block in components(V):
        if len(block) == 1 and is_plainly_positive(V[block[0]].get(block[0], S.Zero), domain):
            continue
        matrix = [[rational(V[x].get(y, S.Zero)) for y in block] for x in block]
        # Where every column loses more than it passes on, no minor is needed.
        if all(domain.sign(sum(row[j] for row in matrix)) == POSITIVE for j in range(len(block))):
            continue
        for order in range(1, len(block) + 1):
            minor = determinant(submatrix(matrix, range(order)))
            sign = domain.sign(minor)
            if sign.direction in (0, -1):
                raise NotApplicableError(Note("structure.no_exit", states=tuple(block)))
            if not sign.strict:
                found.append(_stated(minor, ">"))
                domain = domain.with_(found[-1])
    return found


def sign_conditions(F: Sparse, V: Sparse, domain: Domain) -> list[Comparison]:
    """What it takes for F to be nonnegative, and V a nonsingular M-matrix."""
    entries = [(x, e) for x, row in F.items() for e in row.values()]
    entries += [(x, -e) for x, row in V.items() for y, e in row.items() if y != x]
    signs = list(dict.fromkeys(_nonnegative(entries, domain)))
    return signs + _exit_conditions(V, domain.with_(*signs) if signs else domain)


@dataclass(frozen=True)
class StrainRadius:
    """Infected states that sustain one another. `proposed` is a formula for their reproduction
    number that nobody has checked: `Structure.radius` does that."""

    states: tuple[Symbol, ...]
    proposed: Expr | None
