"""Semi-algebraic sets in a normal form in which evident signs are already used.

A sign is *evident* when it can be read from the coefficients of a polynomial, or from its factors
and the conditions already stated. Nothing here searches: certificates rely on this module.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from math import prod

from sympy import Expr, Symbol

from symepi import deadline
from symepi.algebra.conditions import Condition
from symepi.algebra.encoding import auxiliary
from symepi.algebra.rational import ONE, ZERO, RationalFunction
from symepi.algebra.signs import ANY, NEGATIVE, NONZERO, NULL, POSITIVE, Signs, coefficient_sign
from symepi.checker.signs import atoms

MAX_FACTORED_TERMS = 4000

Factors = tuple[tuple[RationalFunction, int], ...]

_MAX_REMEMBERED = 100


@lru_cache(maxsize=4096)
def _irreducibles(poly: RationalFunction) -> Factors:
    found = poly.factors()[1]
    return tuple(sorted(found, key=lambda f: (len(f[0]), str(f[0]) if len(found) > 1 else "")))


def factorise(poly: RationalFunction) -> tuple[Signs, Factors]:
    """A sign, and primitive factors that lead with a positive coefficient.

    A long polynomial only loses its monomial factor.
    """
    sign = POSITIVE if poly.num.leading_coefficient() > 0 else NEGATIVE
    if len(poly) <= MAX_FACTORED_TERMS:
        return sign, _irreducibles(poly)
    monomial = poly.num.term_content() * min(sign)
    rest = RationalFunction(poly.num / monomial)
    return sign, (*_irreducibles(RationalFunction(monomial)), (rest, 1))


@dataclass(frozen=True)
class Fact:
    """The polynomial, which is the product of `factors`, takes one of `signs`.

    `is_goal` marks what came from a negated goal. It only guides the search.
    """

    poly: RationalFunction
    factors: Factors
    signs: Signs
    is_goal: bool = False

    @property
    def condition(self) -> Condition:
        return Condition.with_signs(self.poly, self.signs)


@lru_cache(maxsize=256)
def _changed(
    f: RationalFunction, changes: tuple[tuple[Expr, RationalFunction], ...]
) -> RationalFunction:
    """Many claims carry one hypothesis, such as R0 > 1, into the same charts."""
    f = f.subs({old: new for old, new in changes if not old.is_Symbol})
    for old, new in changes:
        if old.is_Symbol:
            f = f.subs({old: new})
    return f


class Cell:
    """A set given by the signs of variables and by further facts, in changed coordinates.

    `changes` takes the first coordinates to the present ones. `conflict` is None unless the set
    is evidently empty, and then it is the condition that cannot hold.

    >>> from sympy.abc import x, y
    >>> from symepi.algebra.conditions import positive
    >>> Cell().given([positive(x), positive(x*y - x**3)]).conditions
    (x > 0, -x^2 + y > 0)
    >>> Cell().given([positive(x), positive(-x - y**2)]).is_empty
    True
    """

    def __init__(self) -> None:
        self.signs: dict[Symbol, Signs] = {}
        self.facts: dict[RationalFunction, Fact] = {}
        self.changes: tuple[tuple[Expr, RationalFunction], ...] = ()
        self.names: frozenset[str] = frozenset()
        self.conflict: Condition | None = None
        self._tightened = False

    @property
    def is_empty(self) -> bool:
        return self.conflict is not None

    @property
    def conditions(self) -> tuple[Condition, ...]:
        bounds = (
            Condition.with_signs(RationalFunction.variable(x), s) for x, s in self.signs.items()
        )
        return (*bounds, *(fact.condition for fact in self.facts.values()))

    def apply(self, f: RationalFunction) -> RationalFunction:
        """A function of the first coordinates, in the present ones."""
        change = _changed if 2 < len(f) <= _MAX_REMEMBERED else _changed.__wrapped__
        return change(f, self.changes)

    def fresh(self, letter: str = "w") -> Symbol:
        return auxiliary(next(n for k in count(1) if (n := f"{letter}_{k}") not in self.names))

    def coefficient_sign(self, poly: RationalFunction) -> Signs:
        """The signs that a polynomial can take, to judge by its coefficients alone."""
        return coefficient_sign(poly, self.signs)

    def sign(self, f: RationalFunction) -> Signs:
        """The evident signs of `f`; any sign, unless it is evidently defined."""
        below = self._sign(f.denominator)
        return ANY if 0 in below else self._sign(f.numerator) * below

    def _sign(self, poly: RationalFunction) -> Signs:
        known = self.coefficient_sign(poly)
        if len(known) == 1:
            return known
        unit, factors = factorise(poly)
        known &= unit * self._product_sign(factors)
        if len(factors) > 1 or factors[0][1] > 1:
            for fact in self.facts.values():
                if len(fact.factors) > 1 and set(fact.factors) <= set(factors):
                    rest = tuple(f for f in factors if f not in fact.factors)
                    known &= unit * fact.signs * self._product_sign(rest)
        return known

    def _product_sign(self, factors: Factors) -> Signs:
        signs = POSITIVE
        for factor, k in factors:
            signs *= self._factor_sign(factor) ** k
        return signs

    def _factor_sign(self, factor: RationalFunction) -> Signs:
        if len(factor) == 1:
            return self.signs.get(factor.variables[0], ANY)
        fact = self.facts.get(factor)
        return self.coefficient_sign(factor) & (fact.signs if fact else ANY)

    def given(self, conditions: Iterable[Condition], *, is_goal: bool = False) -> "Cell":
        """The part that also meets these conditions, written in the present coordinates."""
        cell, conditions = self._copy(), list(conditions)
        cell.names |= {x.name for c in conditions for x in c.free_symbols}
        named: dict[Expr, RationalFunction] = {}
        # Bounds come first, since they make other signs evident.
        for c in sorted(conditions, key=lambda c: (len(c.f) > 1, _has_atoms(c.f))):
            cell._add(cell._without_atoms(c.f, named), c.signs, is_goal)
        return cell._settled()

    def substituted(self, x: Symbol, value: RationalFunction) -> "Cell":
        """The same set without `x`. The caller has shown that `x` equals `value` on it."""
        cell = self._copy()
        cell.changes += ((x, value),)
        moved = [cell.facts.pop(poly) for poly in self.facts if poly.degree(x)]
        cell._add(value, cell.signs.pop(x, ANY), False)
        for fact in moved:
            cell._add(fact.poly.subs({x: value}), fact.signs, fact.is_goal)
        return cell._settled()

    def without(self, facts: Iterable[Fact]) -> "Cell":
        """A larger set."""
        cell = self._copy()
        for fact in facts:
            del cell.facts[fact.poly]
        return cell

    def _copy(self) -> "Cell":
        deadline.check()
        cell = Cell()
        cell.signs, cell.facts = dict(self.signs), dict(self.facts)
        cell.changes, cell.names, cell.conflict = self.changes, self.names, self.conflict
        return cell

    def _without_atoms(
        self, f: RationalFunction, named: dict[Expr, RationalFunction]
    ) -> RationalFunction:
        """Each atom becomes a new variable, of which its facts are stated."""
        for atom in f.variables:
            if not atom.is_Symbol and atom not in named:
                for argument in atoms.arguments(atom):
                    self._without_atoms(argument, named)
                u = self.fresh("u")
                self.names |= {u.name}
                named[atom] = RationalFunction.variable(u)
                self.changes += ((atom, named[atom]),)
                for c in atoms.facts(atom, lambda g: self.sign(g.subs(named))):
                    self._add(self._without_atoms(c.f, named), c.signs, False)
        return f.subs(named)

    def _add(self, f: RationalFunction, signs: Signs, is_goal: bool) -> None:
        """State that `f` is defined and takes one of `signs`."""
        if self.is_empty:
            return
        poly, below = f.numerator, self._sign(f.denominator)
        if 0 in below:
            self._add(f.denominator, NONZERO, False)
            below -= NULL
        if len(below) == 1:
            signs *= below
        elif signs not in (NULL, NONZERO, ANY):
            poly *= f.denominator
        possible = self.coefficient_sign(poly)
        if not possible & signs:
            self.conflict = self.conflict or Condition.with_signs(poly, signs)
        elif not possible <= signs:
            unit, factors = factorise(poly)
            self._state(factors, unit * (signs & possible), is_goal)

    def _state(self, factors: Factors, signs: Signs, is_goal: bool) -> None:
        """State the signs of a product, less its factors of known sign."""
        kept, stated = [], (factors, signs)
        for factor, k in factors:
            known = self._factor_sign(factor)
            is_excluded = 0 not in signs and 0 in known and (len(factors) > 1 or k > 1)
            if is_excluded and (k % 2 == 0 or known != ANY or signs == NONZERO):
                self._state(((factor, 1),), NONZERO, is_goal)
                known -= NULL
            known **= k
            if known.strict:
                signs *= known
            elif 0 in known or signs not in (NULL, NONZERO):
                kept.append((factor, 1 if signs == NULL else 2 - k % 2))
        possible = self._product_sign(tuple(kept))
        if possible and possible <= signs:
            return
        poly = kept[0][0] if len(kept) == 1 and kept[0][1] == 1 else _product(kept)
        old = self.facts.get(poly)
        signs &= possible & (old.signs if old else ANY)
        if not signs:
            self.conflict = self.conflict or Condition.with_signs(_product(stated[0]), stated[1])
        elif len(kept) == 1 and kept[0][1] > 1:
            self._state(((kept[0][0], 1),), NULL if signs == NULL else NONZERO, is_goal)
        elif len(kept) == 1 and len(poly) == 1:
            self.signs[poly.variables[0]] = signs
            self._tightened = True
        else:
            self.facts[poly] = Fact(poly, tuple(kept), signs, is_goal)
            self._tightened = True

    def _settled(self) -> "Cell":
        """Use each new sign on the other facts, until nothing changes."""
        while self._tightened and not self.is_empty:
            deadline.check()
            signs, facts = dict(self.signs), dict(self.facts)
            for poly in facts:
                fact = self.facts.pop(poly)
                self._state(fact.factors, fact.signs, fact.is_goal)
            self._tightened = signs != self.signs or facts != self.facts
        vanishing = next((x for x, signs in self.signs.items() if signs == NULL), None)
        return self if self.is_empty or vanishing is None else self.substituted(vanishing, ZERO)


def _has_atoms(f: RationalFunction) -> bool:
    return not all(x.is_Symbol for x in f.variables)


def _product(factors: Iterable[tuple[RationalFunction, int]]) -> RationalFunction:
    return prod((factor**k for factor, k in factors), start=ONE)
