"""What is known of the points of a set: coordinates on it, and inequalities that hold there."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from sympy import Add, Derivative, Expr, Mul, S, Symbol, exp

from symepi.algebra.conditions import Condition, nonnegative, nonzero, zero
from symepi.algebra.encoding import auxiliary
from symepi.algebra.forms import factored, size
from symepi.algebra.matrices import dot
from symepi.algebra.rational import ONE, RationalFunction, rational
from symepi.checker.context import ClaimContext
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.derivation import Comparison
from symepi.model.coordinates import coordinate
from symepi.model.structure.compartments import fresh_name
from symepi.model.system import TIME, Assertion

Rule = Mapping[Symbol, RationalFunction]
Pairs = list[tuple[RationalFunction, RationalFunction]]

# Longer polynomials are not read, so they are not worth arranging.
_MAX_ARRANGED = 150
_SHORT = 3


def substitute(f: RationalFunction, rule: Rule) -> RationalFunction:
    try:
        return f.subs(rule)
    except ZeroDivisionError:
        raise Rejected("a formula has no value on the set in question") from None


def monomials(f: RationalFunction, states: Collection[Symbol]) -> Pairs:
    """The numerator as pairs of a coefficient and a product of powers of what holds the states."""
    terms = [(f.numerator, ONE)]
    for atom in (a for a in f.numerator.variables if not a.free_symbols.isdisjoint(states)):
        x = RationalFunction.variable(atom)
        terms = [(c, m * x**k) for p, m in terms for k, c in enumerate(p.coefficients(atom))]
        terms = [(c, m) for c, m in terms if not c.is_zero]
    return [] if f.is_zero else terms


def distinct(conditions: Iterable[Condition]) -> tuple[Condition, ...]:
    """The same set, without repeats, true numerical conditions, or weak twins of strict ones."""
    found = dict.fromkeys(conditions)

    def is_idle(c: Condition) -> bool:
        if c.f.is_constant:
            value = c.f.as_fraction()
            return (value > 0) - (value < 0) in c.signs
        return c.op == ">=" and Condition(c.f, ">") in found

    return tuple(c for c in found if not is_idle(c))


def star(state: Symbol) -> Symbol:
    return coordinate("endemic", state)


@dataclass(frozen=True)
class InvariantSet:
    """A set of states, for every value of the parameters that meets `given`.

    The keys of `field` are its coordinates, the *free* states. `value` gives each other
    compartment in them, and `facts` hold on it. `starts` says, in compartments, which solutions
    are followed. `anchor` names an equilibrium known to lie in the set, and `point` gives it.
    """

    field: dict[Symbol, RationalFunction]
    value: dict[Symbol, RationalFunction]
    given: tuple[Condition, ...]
    facts: tuple[Condition, ...]
    starts: tuple[Condition, ...] = ()
    anchor: str | None = None
    point: Rule | None = None

    @staticmethod
    def feasible(context: ClaimContext, *, counters: bool = False) -> "InvariantSet":
        """The feasible set. What a hypothesis says of the states is no part of `given`."""
        parts, field, facts = context.parts, dict(context.field), list(context.feasible)
        value = {x: rational(e) for x, e in parts.eliminated.items()}
        left_out = [x for x in parts.counters if x not in value]
        if counters and left_out:
            field |= {x: substitute(rational(parts.field[x]), value) for x in left_out}
            facts += [c for c in context.needs(*left_out) if not c.free_symbols <= {TIME}]
        given = [c for c in context.given if c.free_symbols.isdisjoint((*parts.states, TIME))]
        given += [] if context.system.is_autonomous else [nonnegative(TIME)]
        return InvariantSet(field, value, tuple(given), distinct(facts))

    def naming(self, context: ClaimContext, *items: Assertion | Expr) -> "InvariantSet":
        """With what defines the equilibria and the like in these formulas, and with t >= 0."""
        needs = (
            c for c in context.needs(*items) if c.free_symbols.isdisjoint(context.parts.states)
        )
        return replace(self, given=tuple(dict.fromkeys((*self.given, *needs))))

    @property
    def conditions(self) -> tuple[Condition, ...]:
        return (*self.given, *self.facts)

    @property
    def compartments(self) -> tuple[Symbol, ...]:
        return (*self.field, *self.value)

    @property
    def symbols(self) -> set[Symbol]:
        return {*self.field, *(x for c in self.conditions for x in c.free_symbols)}

    @property
    def parameters(self) -> "InvariantSet":
        """With nothing known of the states."""
        return replace(self, facts=())

    def plain_for(self, goal: Condition) -> list[Condition]:
        """The conditions that most signs need. A long hypothesis would only slow the proof."""
        moves = not self.is_constant(goal.f)
        facts = [c for c in self.facts if moves or self.is_constant(c.f)]
        return [c for c in self.given if len(c.f) <= _SHORT] + facts

    def plainly(self, proof: Proof, goal: Condition) -> bool:
        """Whether the goal is proved from the short conditions alone."""
        if goal.f.is_constant:
            return not distinct([goal])
        return proof.holds(self.plain_for(goal), goal)

    def holds(self, proof: Proof, goal: Condition) -> bool:
        """Whether the goal is proved on the set. False says nothing."""
        is_mixed = len({c > 0 for c in goal.f.num.coeffs()}) > 1
        return self.plainly(proof, goal) or (is_mixed and proof.holds(self.conditions, goal))

    def require(self, proof: Proof, *goals: Condition) -> None:
        for goal in goals:
            if not self.plainly(proof, goal):
                proof.require(self.conditions, goal, explain=False)

    def knowing(self, *facts: Condition) -> "InvariantSet":
        return replace(self, facts=distinct((*self.facts, *self.reduced(facts))))

    def reduced(self, conditions: Iterable[Condition]) -> list[Condition]:
        return [Condition(self.reduce(c.f), c.op) for c in dict.fromkeys(conditions)]

    def reduce(self, f: RationalFunction | Expr) -> RationalFunction:
        """`f` in the free states, and in their values at the equilibrium."""
        f, rule = rational(f), dict(self.value)
        if self.anchor == "endemic":
            named = (x for x in self.value if star(x) in f.free_symbols)
            rule |= {star(x): self.at_equilibrium(x) for x in named}
        return substitute(f, rule)

    def at_equilibrium(self, f: RationalFunction | Expr) -> RationalFunction:
        if self.anchor is None:
            raise Rejected("no equilibrium is known to lie in the set")
        point = self.point or {x: rational(star(x)) for x in self.field}
        return substitute(self.reduce(f), {x: point[x] for x in self.field})

    def rate(self, f: RationalFunction | Expr) -> RationalFunction:
        """The derivative of `f` along the flow."""
        f = self.reduce(f)
        moving = self.states_in(f)
        return dot((f.diff(x) for x in moving), (self.field[x] for x in moving)) + f.diff(TIME)

    def states_in(self, *functions: RationalFunction) -> list[Symbol]:
        symbols = set().union(*(f.free_symbols for f in functions))
        return [x for x in self.field if x in symbols]

    def is_constant(self, f: RationalFunction) -> bool:
        return f.free_symbols.isdisjoint((*self.field, TIME))

    def is_affine(self, f: RationalFunction) -> bool:
        slopes = (f.diff(x) for x in self.states_in(f))
        is_plain = TIME not in f.free_symbols and self.is_rational(f)
        return is_plain and all(map(self.is_constant, slopes))

    def is_rational(self, f: RationalFunction) -> bool:
        """Whether no state stands under a root or inside a function."""
        return all(a.is_Symbol or a.free_symbols.isdisjoint(self.field) for a in f.variables)

    def solve(self, state: Symbol, value: RationalFunction) -> "InvariantSet":
        """The part where `state` has this value. The anchor must lie in it."""
        rule = {state: value}
        if self.anchor == "endemic":
            rule[star(state)] = self.at_equilibrium(value)
        return replace(
            self,
            field={x: substitute(f, rule) for x, f in self.field.items() if x != state},
            value={x: substitute(f, rule) for x, f in self.value.items()} | {state: value},
            facts=distinct(Condition(substitute(c.f, rule), c.op) for c in self.facts),
        )

    def face(self, g: RationalFunction) -> "InvariantSet":
        """The part where `g` is zero. Its rates are unknown, since the flow may leave it."""
        unknown = {x: rational(auxiliary(f"{x}'")) for x in self.field}
        g, part = self.reduce(g), replace(self, field=unknown, anchor=None)
        for x in reversed(self.states_in(g)):
            if (slope := g.diff(x)).is_constant and not slope.is_zero:
                return part.solve(x, rational(x) - g / slope)
        return part.knowing(zero(g))

    def with_free(self, block: Sequence[Symbol]) -> "InvariantSet":
        """The same set, in coordinates that include these compartments."""
        space = self
        for new in (x for x in block if x not in self.field):
            form = space.value[new]
            options = [x for x in space.states_in(form) if x not in block]
            options = [x for x in options if form.diff(x).is_constant]
            if not options:
                raise Rejected(f"{new} is not an independent state")
            old = options[-1]
            others = {x: f for x, f in space.value.items() if x != new}
            wider = replace(space, field=space.field | {new: space.rate(form)}, value=others)
            space = wider.solve(old, rational(old) + (rational(new) - form) / form.diff(old))
        return space

    def block(self, names: Any) -> list[Symbol]:
        """The compartments that a hint names."""
        known = {x.name: x for x in self.compartments}
        if not names or len(set(names)) != len(names) or not known.keys() >= set(names):
            raise Rejected("a block must name distinct compartments")
        return [known[name] for name in names]

    def arranged(self, f: RationalFunction | Expr) -> Expr:
        """`f` for display: factored, or summed over the powers of the states if shorter."""
        f = rational(f)
        if len(f) > _MAX_ARRANGED:
            return f.to_sympy()
        forms = [factored(f), self._with_levels(f)]
        if f.denominator.free_symbols.isdisjoint(self.compartments):
            terms = monomials(f, self.compartments)
            forms.insert(0, Add(*(factored(c / f.denominator) * m.to_sympy() for c, m in terms)))
        return min(forms, key=size)

    def _with_levels(self, f: RationalFunction) -> Expr:
        """Factored, with a factor such as A - m*S written as A/m - S."""
        shown = []
        for p, power in f.numerator.factors()[1]:
            states = [x for x in self.compartments if x in p.free_symbols]
            if len(states) == 1 and p.degree(states[0]) == 1 and len(p) > 1:
                constant, slope = p.coefficients(states[0])
                if states[0] not in constant.free_symbols | slope.free_symbols:
                    f /= (-p / slope) ** power
                    shown.append((factored(-constant / slope) - states[0]) ** power)
        return Mul(factored(f), *shown)


def read(
    proof: Proof, space: InvariantSet, hint: Any, *, constant: bool = False
) -> RationalFunction:
    """The formula of a hint as it was written, once it is known to be smooth on the space."""
    written = proof.formula(hint)
    proof.check(TIME not in written.free_symbols, "a hint depends on time")
    outside = {*proof.context.parts.states} - {*space.compartments}
    proof.check(written.free_symbols.isdisjoint(outside), "a hint depends on a counter")
    in_field = {atom for rate in space.field.values() for atom in rate.variables}
    # SymPy turns 1/exp(-x) into exp(x), which would be another atom.
    inverses = {1 / atom: 1 / rational(atom) for atom in in_field if isinstance(atom, exp)}
    written = written.subs({k: f for k, f in inverses.items() if k not in in_field})
    f = space.reduce(written)
    proof.check(not constant or space.is_constant(f), "a constant depends on the states")
    for atom in f.variables:
        if not (atom.is_Symbol or atom in in_field):
            proof.check(space.is_constant(rational(atom)), "a hint is not known to be smooth")
            space.require(proof, nonnegative(rational(atom) ** 2))
    if not f.den.is_constant():
        space.require(proof, nonzero(f.denominator))
    return written


def read_affine(proof: Proof, space: InvariantSet, hint: Any) -> RationalFunction:
    form = read(proof, space, hint)
    proof.check(space.is_affine(space.reduce(form)), "a form is not linear in the states")
    return form


def unused(proof: Proof, *candidates: str) -> Symbol:
    """A letter for the text of a proof that the model does not use."""
    parts = proof.context.parts
    return fresh_name(
        candidates, {*proof.system.order, *map(str, (*parts.states, *parts.parameters))}
    )


def prime(expr: Expr) -> Expr:
    """The time derivative of `expr`, as it is displayed."""
    return Symbol(f"{expr.name}'") if expr.is_Symbol else Derivative(expr, TIME, evaluate=False)


def equals(left: Expr, right: Expr) -> Comparison:
    return Comparison(left, "==", right)


def inequality(space: InvariantSet, g: RationalFunction, op: str) -> Comparison:
    """`g op 0` with the states on the left, as in `S + I <= N`."""
    if g.denominator.free_symbols & {*space.compartments} or len(g) > _MAX_ARRANGED:
        return Comparison(space.arranged(g), op, S.Zero)
    try:
        constant = g.subs(dict.fromkeys(space.compartments, 0))
    except ZeroDivisionError:
        return Comparison(space.arranged(g), op, S.Zero)
    varying = g - constant
    if not varying.is_zero and all(c < 0 for c in varying.num.coeffs()):
        return Comparison(space.arranged(-varying), op.replace(">", "<"), factored(constant))
    return Comparison(space.arranged(varying), op, factored(-constant))
