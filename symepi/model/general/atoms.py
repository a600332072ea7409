"""Formulas in sums, members and unspecified functions, as formulas in finitely many plain symbols.

Each such piece becomes a symbol, with the facts that are known of it. What follows from the facts
holds for every size and every function. The converse fails, so a witness needs more.
"""

from collections.abc import Iterator, Mapping
from copy import copy
from dataclasses import dataclass, field

from sympy import Expr, Indexed, Pow, Product, S, Sum, Symbol, log

from symepi.algebra.domain import Domain
from symepi.algebra.signs import ANY, Signs
from symepi.algebra.sums import (
    OutOfScope,
    as_member,
    family_name,
    never_exceeds,
    offset,
    parts,
    put,
)
from symepi.derivation import Comparison
from symepi.model.general.definitions import split_name
from symepi.model.general.linear_forms import Spans, extent
from symepi.model.general.unspecified_functions import Assumed, Partial, require_plain, specialised
from symepi.model.structure.compartments import fresh_name


@dataclass(frozen=True)
class Premises:
    """What holds of the parameters at every size.

    `signs` are those that the members of each family may take. `ranged` holds the
    comparisons assumed for a range of an index.
    """

    plain: tuple[Comparison, ...]
    functions: Assumed
    least: Mapping[Symbol, int] = field(default_factory=dict)
    signs: Mapping[str, Signs] = field(default_factory=dict)
    ranged: tuple[tuple[Comparison, Symbol, Expr, Expr], ...] = ()
    taken: frozenset[str] = frozenset()


class Atoms:
    """Gives the symbols, and collects their `facts`. A function in `bodies` is replaced."""

    def __init__(self, premises: Premises, bodies: Mapping[str, Expr] | None = None) -> None:
        self.premises, self.bodies = premises, bodies or {}
        self.names: dict[Expr, Symbol] = {}
        self.facts: list[Comparison] = []
        self.place = ""  # The equilibrium after which new values of functions are named.
        self._spans: Spans = {}
        self._taken = set(premises.taken)
        self._instances: set[object] = set()
        self.facts += [Comparison(k, ">=", S(n)) for k, n in premises.least.items()]
        for comparison in premises.plain:
            self.assume(comparison)

    def assume(self, comparison: Comparison) -> None:
        if (fact := self.comparison(comparison)) not in self.facts:
            self.facts.append(fact)

    def comparison(self, c: Comparison) -> Comparison:
        return Comparison(self(c.left), c.op, self(c.right))

    @property
    def domain(self) -> Domain:
        return Domain(self.facts)

    def is_positive(self, expr: Expr) -> bool:
        plain = self(expr)
        return self.domain.is_positive(plain)

    def restored(self, expr: Expr) -> Expr:
        """With the sums, products and members back in place."""
        return expr.xreplace({s: e for e, s in self.names.items() if not isinstance(e, Partial)})

    def within(self, spans: Spans) -> "Atoms":
        """A copy in which further indices run over their ranges."""
        inner = copy(self)
        inner.names = {e: s for e, s in self.names.items() if e.free_symbols.isdisjoint(spans)}
        inner.facts = [c for c in self.facts if c.free_symbols.isdisjoint(spans)]
        inner._spans, inner._instances = {**self._spans, **spans}, set()
        inner._taken = set(self._taken)
        for index in spans:
            inner.facts.append(Comparison(index, ">=", extent(index, inner._spans)[0]))
        return inner

    def __call__(self, expr: Expr) -> Expr:
        assumed = self.premises.functions
        particular = specialised(expr, self.bodies, assumed.signatures) if self.bodies else expr
        return require_plain(self._plain(assumed.evaluated(particular)))

    def _plain(self, expr: Expr) -> Expr:
        if expr in self.names:
            return self.names[expr]
        if isinstance(expr, Partial):
            return self._partial(expr)
        if isinstance(expr, Sum | Product):
            return self._aggregate(expr)
        if isinstance(expr, Indexed):
            text = "_".join([expr.base.name, *(str(n).replace(" ", "") for n in expr.indices)])
            return self._member(expr, expr.base.name, self._name(expr, text))
        if expr.is_Symbol and (found := split_name(expr.name))[1]:
            # The family itself may have a number in its name, as beta_1[i].
            for family in (family_name(expr), found[0]):
                if family in self.premises.signs:
                    self.names[expr] = expr
                    return self._member(expr, family, expr)
        return expr.func(*map(self._plain, expr.args)) if expr.args else expr

    def _name(self, expr: Expr, *candidates: str) -> Symbol:
        self.names[expr] = fresh_name(candidates, self._taken)
        return self.names[expr]

    def _member(self, expr: Expr, family: str, name: Symbol) -> Symbol:
        if (sign := self.premises.signs.get(family, ANY)).direction == 1:
            self.facts.append(Comparison(name, ">" if sign.strict else ">=", S.Zero))
        found = as_member(expr)
        for comparison in self._ranged(family, found[1]) if found and found[0] == family else ():
            if comparison not in self._instances:
                self._instances.add(comparison)
                self.assume(comparison)
        return name

    def _ranged(self, family: str, index: Expr) -> Iterator[Comparison]:
        least = self.premises.least
        for c, running, first, last in self.premises.ranged:
            members = (c.left - c.right).atoms(Indexed)
            shifts = {offset(m.indices[0]) for m in members if m.base.name == family}
            # With two indices in it, one instance would call for the next for ever.
            if len({m.indices for m in members}) == 1 and len(shifts) == 1:
                ((name, shift),) = shifts
                low, high = extent(index - shift, self._spans)
                if (
                    name == running
                    and never_exceeds(first, low, least)
                    and never_exceeds(high, last, least)
                ):
                    rule = {running: index - shift}
                    yield Comparison(put(c.left, rule), c.op, put(c.right, rule))

    def _aggregate(self, expr: Expr) -> Symbol:
        body, index, first, last = parts(expr)
        inner = self.within({index: (first, last)})
        term = inner(body)
        sign = inner.domain.sign(term)
        stem = "Sigma" if isinstance(expr, Sum) else "Pi"
        # A family of this name has members beyond those that are taken.
        while any(name.startswith(f"{stem}_") for name in self.premises.taken):
            stem += "s"
        name = self._name(expr, *(f"{stem}_{n}" for n in range(1, len(self._taken) + 2)))
        low, high = extent(first, self._spans)[1], extent(last, self._spans)[0]

        def reaches(start: Expr) -> bool:
            return any(never_exceeds(a, b, self.premises.least)
                       for a, b in ((start + first, last), (start + low, high)))  # fmt: skip

        if not reaches(S(-1)):
            return name
        if isinstance(expr, Product) and sign.direction == 1:
            self.facts.append(Comparison(name, ">" if sign.strict else ">=", S.Zero))
        elif isinstance(expr, Sum) and sign.direction:
            op = ">" if sign.strict and reaches(S.Zero) else ">="
            self.facts.append(Comparison(sign.direction * name, op, S.Zero))
        return name

    def _partial(self, partial: Partial) -> Symbol:
        assumed = self.premises.functions
        variables = assumed.signatures[partial.name]
        if any(n and x.is_Indexed for x, n in zip(variables, partial.orders, strict=True)):
            raise OutOfScope("argument")
        by = [str(x) for x, n in zip(variables, partial.orders, strict=True) for _ in range(n)]
        text = "_".join([partial.name, *by])
        name = self._name(partial, f"{self.place}.{text}" if self.place else f"{text}_0")
        key = partial.name, partial.arguments
        if key not in self._instances and len(self._instances) < 50:
            self._instances.add(key)
            signs = [self.domain.sign(self(a)) for a in partial.arguments]
            if all(sign.direction in (0, 1) for sign in signs):
                # Where an argument may or may not be zero, only the weak inequality is safe.
                pairs = zip(signs, partial.arguments, strict=True)
                is_open = assumed.has_equations and any(not s.strict and a != 0 for s, a in pairs)
                for c in assumed.at(*key):
                    if any(self._may_divide_by_zero(c, a) for a in partial.arguments):
                        continue
                    if not (is_open and (c.op == "!=" or _divides(c))):
                        self.assume(
                            Comparison(c.left, c.op + "=" * (is_open and c.strict), c.right)
                        )
        return name

    def _may_divide_by_zero(self, c: Comparison, argument: Expr) -> bool:
        """g(I)/I > 1 is silent at I = 0, but as a fact it would rule that point out."""
        if self.domain.sign(self(argument)).strict:
            return False
        sides = (c.left, c.right)
        powers = (p for side in sides for p in side.atoms(Pow))
        bases = [p.base for p in powers if not self.domain.is_positive(p.exp)]
        bases += [f.args[0] for side in sides for f in side.atoms(log)]
        own = (e for e in bases if not e.free_symbols.isdisjoint(argument.free_symbols))
        plain = [self(e) for e in own if not isinstance(e, Partial)]
        return not all(self.domain.sign(e).strict for e in plain)


def _divides(c: Comparison) -> bool:
    return c.excess.as_numer_denom()[1] != 1
