"""What is known of the points of a set: coordinates on it, and inequalities that hold there."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce

from sympy import Expr, Symbol, exp

from symepi.algebra.conditions import Condition, nonnegative, nonzero, positive, zero
from symepi.algebra.encoding import Formula, auxiliary, decode
from symepi.algebra.matrices import dot, reachable
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.checker.context import ClaimContext
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.model.coordinates import coordinate
from symepi.model.system import TIME, Assertion

Substitution = Mapping[Symbol, RationalFunction]
Pairs = list[tuple[RationalFunction, RationalFunction]]

# A condition of at most this many terms is cheap to use.
_SHORT = 3


def substitute(f: RationalFunction, rule: Substitution) -> RationalFunction:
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


def root_of(g: RationalFunction, state: Symbol) -> RationalFunction:
    """The value of the state at which `g`, which is linear in it, vanishes."""
    return rational(state) - g / g.diff(state)


def size_of(states: Iterable[Symbol]) -> RationalFunction:
    return sum(map(rational, states), ZERO)


def names_in_use(context: ClaimContext) -> set[str]:
    return {*context.system.order, *map(str, (*context.parts.states, *context.parts.parameters))}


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
    point: Substitution | None = None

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
    def parameters(self) -> "InvariantSet":
        """With nothing known of the states."""
        return replace(self, facts=())

    @property
    def flat(self) -> "InvariantSet":
        """With the linear facts alone."""
        return replace(self, facts=tuple(c for c in self.facts if self.is_affine(c.f)))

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

    def with_positive(self, forms: Iterable[RationalFunction | Expr]) -> "InvariantSet":
        return self.knowing(*map(positive, forms))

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

    def upstream(self, *functions: RationalFunction) -> set[Symbol]:
        """The free states in the functions, and all on which their rates depend."""
        drivers = {x: self.states_in(f) for x, f in self.field.items()}
        return reachable(self.states_in(*functions), drivers)

    def steepness(self, g: RationalFunction) -> RationalFunction:
        """The squared length of the gradient."""
        return sum((g.diff(x) ** 2 for x in self.states_in(g)), ZERO)

    def is_constant(self, f: RationalFunction) -> bool:
        return f.free_symbols.isdisjoint((*self.field, TIME))

    def varies(self, x: Symbol) -> bool:
        return x in self.compartments and not self.is_constant(self.reduce(x))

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

    def emptied(self, block: Iterable[Symbol]) -> "InvariantSet":
        return reduce(lambda part, x: part.solve(x, ZERO), block, self)

    def settled(self, block: Iterable[Symbol]) -> "InvariantSet":
        """The part where each state of the block has its equilibrium value."""
        return reduce(lambda part, x: part.solve(x, part.at_equilibrium(x)), block, self)

    def face(self, g: RationalFunction) -> "InvariantSet":
        """The part where `g` is zero. Its rates are unknown, since the flow may leave it."""
        unknown = {x: rational(auxiliary(f"{x}'")) for x in self.field}
        g, part = self.reduce(g), replace(self, field=unknown, anchor=None)
        for x in reversed(self.states_in(g)):
            if (slope := g.diff(x)).is_constant and not slope.is_zero:
                return part.solve(x, root_of(g, x))
        return part.knowing(zero(g))

    def flux(self, g: RationalFunction) -> tuple["InvariantSet", RationalFunction]:
        """The face where `g` is zero, and the rate of `g` on it."""
        face = self.face(g)
        return face, face.reduce(self.rate(g))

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

    def block(self, names: Sequence[str]) -> list[Symbol]:
        """The compartments that a hint names."""
        known = {x.name: x for x in self.compartments}
        if not names or len(set(names)) != len(names) or not known.keys() >= set(names):
            raise Rejected("a block must name distinct compartments")
        return [known[name] for name in names]

    def formula(self, hint: Formula) -> RationalFunction:
        """The formula of a hint, in the atoms of the field."""
        atoms = self._atoms
        # SymPy turns 1/exp(-x) into exp(x), which would be another atom.
        inverses = {1 / atom: 1 / rational(atom) for atom in atoms if isinstance(atom, exp)}
        return rational(decode(hint)).subs({k: f for k, f in inverses.items() if k not in atoms})

    @property
    def _atoms(self) -> set[Expr]:
        return {atom for rate in self.field.values() for atom in rate.variables}

    def read(self, proof: Proof, hint: Formula, *, constant: bool = False) -> RationalFunction:
        """That formula, once it is known to be smooth on the set."""
        written = self.formula(hint)
        proof.check(TIME not in written.free_symbols, "a hint depends on time")
        outside = {*proof.context.parts.states} - {*self.compartments}
        proof.check(written.free_symbols.isdisjoint(outside), "a hint depends on a counter")
        f = self.reduce(written)
        proof.check(not constant or self.is_constant(f), "a constant depends on the states")
        for atom in (a for a in f.variables if not (a.is_Symbol or a in self._atoms)):
            proof.check(self.is_constant(rational(atom)), "a hint is not known to be smooth")
            self.require(proof, nonnegative(rational(atom) ** 2))
        if not f.den.is_constant():
            self.require(proof, nonzero(f.denominator))
        return written

    def read_affine(self, proof: Proof, hint: Formula) -> RationalFunction:
        form = self.read(proof, hint)
        proof.check(self.is_affine(self.reduce(form)), "a form is not linear in the states")
        return form

    def read_constant(self, proof: Proof, hint: Formula) -> RationalFunction:
        return self.reduce(self.read(proof, hint, constant=True))
