"""Polynomial systems with parameters, solved by substitution and by splitting on factors.

The solutions are generic: they are all there are unless one of `Branch.pivots` vanishes.
"""

import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import sympy
from flint import fmpz_mpoly_ctx, fmpz_mpoly_vec
from sympy import Symbol

from symepi import deadline
from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored
from symepi.algebra.rational import RationalFunction, rational, unify
from symepi.algebra.signs import NEGATIVE, POSITIVE
from symepi.errors import TooLargeError

MAX_BRANCHES = 256


@dataclass(frozen=True)
class Branch:
    """A family of solutions: `values` in the unknowns that are left, which meet `equations`.

    `pivots` are the expressions in the parameters, of no fixed sign, that were taken as nonzero.
    `positive` are roots known to be positive although their formula does not show it.
    """

    values: dict[Symbol, RationalFunction] = field(default_factory=dict)
    equations: tuple[RationalFunction, ...] = ()
    pivots: tuple[RationalFunction, ...] = ()
    positive: tuple[RationalFunction, ...] = ()

    def substituted(self, x: Symbol, value: RationalFunction) -> "Branch":
        rule = {x: value}
        equations = (e.subs(rule).numerator for e in self.equations)
        return replace(
            self,
            values={y: v.subs(rule) for y, v in self.values.items()} | rule,
            equations=tuple(e for e in equations if not e.is_zero),
        )


def eliminate(
    equations: Sequence[RationalFunction],
    unknowns: Sequence[Symbol],
    domain: Domain,
    *,
    keep: Sequence[Symbol] = (),
    radicals: bool = True,
) -> list[Branch]:
    """The solutions that are not seen to lie outside `domain`, which bounds the unknowns too.

    Unknowns in `keep` are solved for last. With `radicals`, a quadratic in one unknown is solved.
    """
    start = Branch(equations=tuple(e.numerator for e in equations if not e.is_zero))
    found: list[Branch] = []
    for branch in _Elimination(unknowns, domain, keep, radicals).branches(start):
        if len(found) >= MAX_BRANCHES:
            raise TooLargeError("the equations split into too many cases")
        if not any((branch.values, branch.equations) == (b.values, b.equations) for b in found):
            found.append(branch)
    return found


class _Elimination:
    def __init__(
        self, unknowns: Sequence[Symbol], domain: Domain, keep: Sequence[Symbol], radicals: bool
    ) -> None:
        self.rank = {x: i for i, x in enumerate(unknowns)}
        self.domain, self.keep, self.radicals = domain, set(keep), radicals

    def _unknowns(self, f: RationalFunction) -> set[Symbol]:
        return f.free_symbols & self.rank.keys()

    def _linear(self, e: RationalFunction) -> list[tuple[Symbol, RationalFunction]]:
        """The unknowns in which e is linear, each with its coefficient."""
        hidden = {s for atom in e.variables if not atom.is_Symbol for s in atom.free_symbols}
        names = sorted(self._unknowns(e) - hidden, key=self.rank.__getitem__)
        return [(x, e.coefficients(x)[1]) for x in names if e.degree(x) == 1]

    def branches(self, branch: Branch) -> Iterator[Branch]:
        try:
            while (simpler := self._plain_step(branch)) is not branch:
                if simpler is None:
                    return
                branch = simpler
            cases = self._cases(branch)
        except ZeroDivisionError:
            return
        if cases is None:
            yield branch
        for case in cases or ():
            yield from self.branches(case)

    def _assign(self, branch: Branch, x: Symbol, value: RationalFunction) -> Branch | None:
        """None where the value is seen to lie outside the domain of x."""
        sign = self.domain.sign(value)
        allowed = self.domain.sign(x)
        if allowed.direction == 1 and sign == NEGATIVE:
            return None
        if allowed == POSITIVE and sign.direction in (0, -1):
            return None
        try:
            solved = branch.substituted(x, value)
        except ZeroDivisionError:
            return None
        vanishing = (y for y, v in solved.values.items() if v.is_zero)
        return None if any(map(self.domain.is_positive, vanishing)) else solved

    def _solve(
        self, branch: Branch, e: RationalFunction, x: Symbol, slope: RationalFunction
    ) -> Branch | None:
        if not self._unknowns(slope) and not self.domain.sign(slope).strict:
            branch = replace(branch, pivots=(*branch.pivots, slope))
        return self._assign(branch, x, -e.coefficients(x)[0] / slope)

    def _plain_step(self, branch: Branch) -> Branch | None:
        """Solve an equation for an unknown whose coefficient holds no unknown."""
        deadline.check()
        for e in sorted(branch.equations, key=lambda e: (len(self._unknowns(e)), len(e))):
            if not self._unknowns(e):
                # SymPy puts in the squares of roots, which FLINT takes for free variables.
                has_roots = any(atom.is_Pow for atom in e.variables)
                if not (has_roots and rational(e.to_sympy()).is_zero):
                    return None
                return replace(branch, equations=tuple(f for f in branch.equations if f is not e))
            for x, slope in reversed(self._linear(e)):
                if x not in self.keep and not self._unknowns(slope):
                    return self._solve(branch, e, x, slope)
        return branch

    def _cases(self, branch: Branch) -> list[Branch] | None:
        """Simpler systems that cover the branch; None where no step applies."""
        ordered = sorted(branch.equations, key=len)
        for e in ordered:
            factors = e.factors()[1]
            live = [f for f, _ in factors if self._unknowns(f) and not self.domain.sign(f).strict]
            if len(live) != 1 or len(factors) > 1 or factors[0][1] > 1:
                pivots = [f for f, _ in factors if not self._unknowns(f)]
                pivots = [f for f in pivots if not self.domain.sign(f).strict]
                rest = [other for other in branch.equations if other is not e]
                return [
                    replace(branch, equations=(f, *rest), pivots=(*branch.pivots, *pivots))
                    for f in live
                ]
        options = [(e, x, slope) for e in ordered for x, slope in self._linear(e)]
        if options:
            e, x, slope = min(
                options, key=lambda o: (o[1] in self.keep, not self.domain.sign(o[2]).strict)
            )
            cases = [self._solve(branch, e, x, slope)]
            if self._unknowns(slope) and not self.domain.sign(slope).strict:
                rest = [other for other in branch.equations if other is not e]
                cases.append(replace(branch, equations=(slope, e.coefficients(x)[0], *rest)))
            return [case for case in cases if case]
        for e in ordered if self.radicals else ():
            if len(self._unknowns(e)) == 1 and (roots := self._roots(e)) is not None:
                (x,) = self._unknowns(e)
                rest = [other for other in branch.equations if other is not e]
                known = (*branch.positive, *(r for r, is_positive in roots if is_positive))
                base = replace(branch, equations=tuple(rest), positive=known)
                return [case for r, _ in roots if (case := self._assign(base, x, r))]
        return None

    def _roots(self, e: RationalFunction) -> list[tuple[RationalFunction, bool]] | None:
        """The roots of a quadratic, or of a + b exp(c x), each with whether it is positive."""
        (x,) = self._unknowns(e)
        holders = [atom for atom in e.variables if x in atom.free_symbols]
        if holders == [x] and e.degree(x) == 2:
            c, b, a = e.coefficients(x)
            if self.domain.sign(a).direction == -1:
                a, b, c = -a, -b, -c
            root = sympy.sqrt(factored(b) ** 2 - 4 * factored(a * c))
            larger, smaller = ((-b + rational(root) * side) / (2 * a) for side in (1, -1))
            one_sided = self.domain.sign(x).direction == 1 and self.domain.sign(a).strict
            if one_sided and self.domain.sign(c) == NEGATIVE:
                return [(larger, True)]
            return [(larger, False), (smaller, False)]
        if len(holders) == 1 and isinstance(holders[0], sympy.exp) and e.degree(holders[0]) == 1:
            rate = rational(holders[0].args[0]) / rational(x)
            constant, slope = e.coefficients(holders[0])
            if not self._unknowns(rate) and not constant.is_zero:
                level = -constant / slope
                if self.domain.sign(rate).direction == -1:
                    level, rate = 1 / level, -rate
                return [(rational(sympy.log(factored(level))) / rate, False)]
        return None


def value_at(branch: Branch, unknowns: Sequence[Symbol]) -> Mapping[Symbol, RationalFunction]:
    """Every unknown: its value on the branch, or itself where it is left."""
    return {x: branch.values.get(x, rational(x)) for x in unknowns}


def is_generically_empty(
    equations: Sequence[RationalFunction],
    unknowns: Sequence[Symbol],
    nonzero: Sequence[RationalFunction],
) -> bool:
    """Whether, for generic parameters, every solution makes one of `nonzero` vanish.

    Several equations are judged at one random point of the parameters, by a Gröbner basis, so
    this serves to tidy a list of cases and never to prove. False where that is too much work.
    """
    if any(f.is_zero for f in nonzero):
        return True
    if len(equations) < 2:
        return any(f.gcd(e) in (e, -e) for e in equations for f in nonzero)
    functions = [f.numerator for f in (*equations, *nonzero)]
    constants = {a for f in functions for a in f.variables} - {*unknowns}
    if any(atom.free_symbols & {*unknowns} for atom in constants):
        return False
    draw = random.Random(0)
    point = {atom: draw.randrange(1000, 10**6) for atom in sorted(constants, key=str)}
    special = [f.subs(point) for f in functions]
    factors = {g for f in special[len(equations) :] if not f.is_zero for g, _ in f.factors()[1]}
    inverses = [rational(sympy.Dummy()) * g - 1 for g in sorted(factors, key=repr)]
    generators = unify(*special[: len(equations)], *inverses)
    context = fmpz_mpoly_ctx.get(generators[0].num.context().names(), "degrevlex")
    ideal = fmpz_mpoly_vec([context.from_dict(g.num.to_dict()) for g in generators], context)
    basis, _ = ideal.buchberger_naive(limits=(60, 300, 20_000))
    return any(g.is_constant() and not g.is_zero() for g in basis)
