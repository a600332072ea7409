"""Changes of variables: new states, a new time, new parameters, and invariant sets."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from sympy import Add, Dummy, Expr, S, Symbol

from symepi import deadline
from symepi.algebra.domain import Domain
from symepi.algebra.matrices import components
from symepi.algebra.powers import reduced
from symepi.analysis.transformations.like_terms import simplified, solved_for, termwise
from symepi.derivation import Comparison
from symepi.errors import ModelError
from symepi.inference.compartments import compartments
from symepi.inference.infection import undirected
from symepi.model.language.printing import to_text
from symepi.model.structure.compartments import bounds, fresh_name
from symepi.model.system import TIME, System


@dataclass(frozen=True)
class Substitution:
    """What a user asks for. Each formula is in the names of the original model.

    The new time is `time` times the old one. `where` gives states on an invariant set, or
    particular values of parameters. Old states that the new ones leave open are kept.
    """

    states: Mapping[Symbol, Expr] = field(default_factory=dict)
    time: Expr = S.One
    parameters: Mapping[Symbol, Expr] = field(default_factory=dict)
    where: Mapping[Symbol, Expr] = field(default_factory=dict)

    def restricted(self, expr: Expr) -> Expr:
        """A formula on the set `where`, one of whose names may be given in terms of another."""
        for _ in self.where:
            expr = expr.xreplace(self.where)
        return expr


@dataclass(frozen=True)
class Transformation:
    """The derived system.

    `states` defines every new state, and `inverse` gives the old states back. `unnamed` is the
    new field in the old parameters, and `field` the same in the new ones, which `traded` gives
    the old ones in.
    """

    system: System
    substitution: Substitution
    states: dict[Symbol, Expr]
    inverse: dict[Symbol, Expr]
    unnamed: dict[Symbol, Expr]
    field: dict[Symbol, Expr]
    traded: dict[Symbol, Expr]
    signs: tuple[Comparison, ...]

    @cached_property
    def domain(self) -> Domain:
        return Domain(self.signs)

    @property
    def parameters(self) -> tuple[Symbol, ...]:
        """The parameters of the new system."""
        used = {s for f in self.field.values() for s in f.free_symbols} - {*self.field, TIME}
        known = (*self.substitution.parameters, *self.system.parameters, *sorted(used, key=str))
        return tuple(p for p in dict.fromkeys(known) if p in used)

    @cached_property
    def constants(self) -> dict[Symbol, Expr]:
        """The names that `where` brings in, such as a total, in the old states."""
        where = self.substitution.where
        known = {*self.system.states, *self.system.parameters}
        names = sorted({x for e in where.values() for x in e.free_symbols} - known, key=str)
        stand_ins = {Dummy(): e - x for x, e in where.items()}
        found = inverted(stand_ins, names, self.domain)[0]
        return {x: e.xreplace(dict.fromkeys(stand_ins, S.Zero)) for x, e in found.items()}

    def in_new_parameters(self, expr: Expr) -> Expr:
        """A formula in the old parameters, with those that were traded replaced."""
        for old, value in self.traded.items():
            expr = termwise(expr.xreplace({old: value}), self.field, self.domain)
        return expr


def _on_set(system: System, where: Mapping[Symbol, Expr], domain: Domain) -> dict[Symbol, Expr]:
    """The field on the set, which must be invariant."""
    rule = dict(where)
    for _ in where:
        rule = {x: value.xreplace(rule) for x, value in rule.items()}
    if any(value.free_symbols & rule.keys() for value in rule.values()):
        raise ModelError(
            "the restriction is circular", "Give each name in terms of those that stay."
        )
    own = {x: f.xreplace(rule) for x, f in system.field.items()}
    if any(f.has(S.NaN, S.ComplexInfinity) for f in own.values()):
        raise ModelError("the equations are undefined on that set", "Check the denominators.")
    kept = {x: f for x, f in own.items() if x not in rule}
    for x in (x for x in rule if x in own):
        drift = own[x] - Add(*[rule[x].diff(y) * f for y, f in kept.items()])
        if not reduced(drift, domain).is_zero:
            raise ModelError(
                f"the set {x} = {to_text(where[x])} is not invariant: the difference of its sides "
                f"changes at the rate {to_text(simplified(drift, domain))}",
                "Restrict the parameters too, or keep that state.",
            )
    return kept


def inverted(
    definitions: Mapping[Symbol, Expr], unknowns: Sequence[Symbol], domain: Domain
) -> tuple[dict[Symbol, Expr], list[Symbol]]:
    """Old names in the new ones, and the definitions that could not be used."""
    values: dict[Symbol, Expr] = {}
    pending = dict(sorted(definitions.items(), key=lambda d: len(d[1].free_symbols)))
    while pending:
        deadline.check()
        # What stays should be positive, and held by many definitions.
        crowd = [s for e in pending.values() for s in e.xreplace(values).free_symbols]
        left = (x for x in unknowns if x not in values)
        order = sorted(left, key=lambda x: (domain.is_positive(x), crowd.count(x)))
        options = (
            (new, solved_for(e.xreplace(values) - new, order, domain)) for new, e in pending.items()
        )
        usable = [(new, found) for new, found in options if found]
        if not usable:
            break
        new, (old, value) = min(usable, key=lambda option: order.index(option[1][0]))
        values[old] = value
        del pending[new]
        values = {
            x: simplified(v.xreplace({old: value}), domain) if x != old else v
            for x, v in values.items()
        }
    return values, list(pending)


def _check_names(system: System, s: Substitution, constants: set[Symbol]) -> None:
    known = {*system.states, *system.parameters, *constants}
    for formula in (*s.states.values(), s.time, *s.parameters.values()):
        if unknown := system.expand(formula).free_symbols - known:
            raise ModelError(
                f"{min(unknown, key=str)} is not a name of the model",
                "Write each new name in terms of the old states and parameters.",
            )
    for name in s.where:
        if name not in known:
            raise ModelError(f"{name} is neither a state nor a parameter", "Check its spelling.")
    for name, formula in s.parameters.items():
        if not formula.free_symbols.isdisjoint(system.states):
            raise ModelError(f"the new parameter {name} holds a state", "Define it as a state.")
    for name in (*s.states, *s.parameters):
        if name == TIME or (name in s.states and name in s.parameters):
            raise ModelError(f"{name} cannot have that meaning", "Choose another name.")


def transform(system: System, substitution: Substitution) -> Transformation:
    """Derive the new system by the chain rule. Raises ModelError where that cannot be done."""
    s = substitution
    constants = {x for e in s.where.values() for x in e.free_symbols} - {*system.states}
    meanings = {x: e for x, e in system.expansions.items() if x not in constants}
    _check_names(system, s, constants)

    def old(expr: Expr) -> Expr:
        return s.restricted(expr.xreplace(meanings))

    stand_ins = {x: Dummy(x.name) for x in (*s.states, *s.parameters)}
    stated = [c.xreplace(meanings) for c in system.assumptions]
    signs = [*bounds(system, [*system.parameters, *sorted(constants, key=str)], ">"), *stated]
    signs += bounds(system, system.states, ">=")
    domain = Domain(signs)
    named = {stand_ins[x]: old(e) for x, e in s.states.items()}
    groups = {stand_ins[p]: old(e) for p, e in s.parameters.items()}
    for name, value in (named | groups).items():
        if (sign := domain.sign(value)).direction == 1:
            signs.append(Comparison(name, ">" if sign.strict else ">=", S.Zero))
    domain, speed = Domain(signs), old(s.time)
    if not Domain([*signs, *bounds(system, system.states, ">")]).is_positive(speed):
        raise ModelError(
            f"the scale of time, {to_text(s.time)}, is not seen to be positive",
            "Time must keep its direction: choose another scale, or add an assumption.",
        )
    rates = _on_set(system, s.where, domain)
    inverse, unused = inverted(named, list(rates), domain)
    if unused:
        raise ModelError(
            f"the new state {unused[0].name} does not give back an old one",
            "The new states must be independent, each a ratio of terms linear in an old state.",
        )
    named |= {x: x for x in rates if x not in inverse}
    if TIME in Add(*rates.values()).free_symbols and not speed.free_symbols.isdisjoint(rates):
        raise ModelError("the equations depend on time", "Rescale time by a constant only.")
    unnamed = {}
    for new, formula in named.items():
        change = Add(
            *[term * formula.diff(x) / speed for x, f in rates.items() for term in Add.make_args(f)]
        )
        unnamed[new] = termwise(change.xreplace(inverse | {TIME: TIME / speed}), named, domain)
    traded = inverted(groups, [*system.parameters, *sorted(constants, key=str)], domain)[0]
    draft = Transformation(system, s, named, inverse, unnamed, unnamed, traded, tuple(signs))
    final = {x: draft.in_new_parameters(f) for x, f in unnamed.items()}
    left = {x for f in final.values() for x in f.free_symbols} | named.keys()
    for name in sorted(left & stand_ins.keys(), key=str):
        raise ModelError(
            f"{name} would have two meanings in the new system", "Choose another name."
        )
    return _renamed(draft, final, stand_ins)


def _renamed(
    draft: Transformation, final: dict[Symbol, Expr], stand_ins: Mapping[Symbol, Symbol]
) -> Transformation:
    s = draft.substitution
    for name in (p for p in s.parameters if p in draft.system.parameters):
        raise ModelError(f"{name} is already a parameter", "Give the new parameter another name.")
    names = {dummy: name for name, dummy in stand_ins.items()}

    def table(formulas: Mapping[Symbol, Expr]) -> dict[Symbol, Expr]:
        return {names.get(x, x): f.xreplace(names) for x, f in formulas.items()}

    signs = [
        c.xreplace(names) for c in draft.signs if not (c.left in stand_ins and c.left.is_Symbol)
    ]
    return Transformation(
        draft.system, s, table(draft.states), table(draft.inverse), table(draft.unnamed),
        table(final), table(draft.traded), tuple(signs),
    )  # fmt: skip


def to_proportions(system: System, drop: Sequence[Symbol] = ()) -> Substitution:
    """Each state as a share of its population. One share in each follows from the others.

    The populations are the groups of states that flows connect. A total that is conserved becomes
    a parameter, and any other a state.
    """
    parts = compartments(system)
    if parts.restored:
        raise ModelError(
            "a compartment has already been eliminated", "Divide each state by its total."
        )
    if unknown := [x for x in drop if x not in system.states]:
        raise ModelError(f"{unknown[0]} is not a state", "Name the states to leave out.")
    sums = [
        e.args for e in system.expansions.values() if e.is_Add and {*e.args} <= {*system.states}
    ]
    pairs = [(f.source, f.target) for f in parts.flows if f.source and f.target]
    links = undirected([*pairs, *((members[0], x) for members in sums for x in members)])
    populations = [p for p in components({x: links[x] for x in system.states}) if len(p) > 1]
    if not populations:
        raise ModelError("no flow connects two states, so there is no population to divide by")
    taken, where = {*system.order}, {}
    states: dict[Symbol, Expr] = {}
    for members in sorted(populations, key=lambda p: system.states.index(p[0])):
        whole = Add(*members)
        conserved = reduced(Add(*[system.field[x] for x in members]), parts.domain).is_zero
        known = [t.value for t in parts.totals if t.sum == whole and t.value.is_Symbol]
        known += [name for name, e in system.expansions.items() if e == whole]
        name = known[0] if known else fresh_name(["N", f"N_{members[0]}"], taken)
        last = next((x for x in drop if x in members), members[-1])
        if conserved:
            where[last] = name - whole + last
        states |= {x: x / (name if conserved else whole) for x in members if x != last}
        if not conserved:
            states[name] = whole
    return Substitution(states, where=where)
