"""The recorded compartments: restored ones, conserved totals, counters and infected states."""

from collections.abc import Iterable, Mapping
from typing import Any

from sympy import Add, Expr, S, Symbol

from symepi.algebra.encoding import decode
from symepi.algebra.matrices import reachable
from symepi.algebra.rational import rational
from symepi.checker.rejection import confirm
from symepi.model.coordinates import is_coordinate
from symepi.model.structure.compartments import (
    Compartments,
    FrozenField,
    Total,
    declared_infections,
    feasible_field,
    identities,
    pure_counters,
    solved_totals,
)
from symepi.model.structure.terms import split_terms
from symepi.model.system import R0, TIME, System


def formulas(data: Mapping[str, Any]) -> dict[Symbol, Expr]:
    return {Symbol(name): decode(formula) for name, formula in data.items()}


def are_equal(a: Expr, b: Expr) -> bool:
    """SymPy puts in the squares of roots, which FLINT takes for free variables."""
    if a == b or (gap := rational(a - b)).is_zero:
        return True
    has_roots = any(atom.is_Pow for atom in gap.variables)
    return has_roots and rational(gap.numerator.to_sympy()).is_zero


def is_new_name(system: System, name: Expr) -> bool:
    taken = (*system.states, *system.parameters, *system.definitions, *system.fixed, R0, TIME)
    return name.is_Symbol and not is_coordinate(name) and name not in taken


def _names(data: Iterable[str], among: Iterable[Symbol], what: str) -> tuple[Symbol, ...]:
    found = tuple(map(Symbol, data))
    confirm(len({*found}) == len(found) and {*found} <= {*among}, f"{what} are not distinct states")
    return found


def read_compartments(system: System, data: Any) -> Compartments:
    restored = {Symbol(name): decode(formula) for name, formula in data["restored"]}
    field = _field(system, restored, formulas(data["field"]))
    states = tuple(field)
    totals = tuple(_total(system, field, restored, own) for own in data["totals"])
    solved = [
        (total, Symbol(own["gives"]))
        for total, own in zip(totals, data["totals"], strict=True)
        if own["gives"] is not None
    ]
    confirm(all(x in total.weights for total, x in solved), "a total gives what is not in it")
    infected = _names(data["infected"], states, "the infected states")
    new = formulas(data["new_infections"])
    parts = Compartments(
        system=system,
        states=states,
        field=field,
        terms=tuple(split_terms(field, {*states, TIME}, identities(system))),
        restored=restored,
        totals=totals,
        counters=_names(data["counters"], system.states, "the counters"),
        eliminated=solved_totals(restored, solved),
        infected=infected,
        susceptible=_names(data["susceptible"], states, "the susceptible states"),
        new_infections={x: new.get(x, S.Zero) for x in infected},
    )
    _require_reduction(parts)
    _require_declared_infection(parts)
    return parts


def _field(
    system: System, restored: Mapping[Symbol, Expr], rewritten: Mapping[Symbol, Expr]
) -> dict[Symbol, Expr]:
    """With the restored compartments, the equations are the typed ones and their consequences."""
    typed = feasible_field(system)
    confirm(restored.keys() <= rewritten.keys() <= {*typed, *restored}, "an equation is missing")
    confirm(restored or not rewritten, "an equation is rewritten for no reason")
    field = {x: rewritten[x] if x in rewritten else typed[x] for x in (*typed, *restored)}
    for x, rest in restored.items():
        is_named = is_new_name(system, x) or system.expansions.get(x) == rest
        confirm(is_named, f"{x} cannot be the name of a restored compartment")
    for x, rate in rewritten.items():
        rest = restored.get(x, x)
        expected = Add(*(rest.diff(y) * typed[y] for y in typed if y in rest.free_symbols))
        confirm(are_equal(rate.xreplace(restored), expected), f"{x} has another equation")
    return field


def _total(
    system: System, field: Mapping[Symbol, Expr], restored: Mapping[Symbol, Expr], data: Any
) -> Total:
    """The sum is conserved, and its value is the one that its origin says."""
    own = {Symbol(name): weight for name, weight in data["weights"].items()}
    is_sum = own and own.keys() <= field.keys() and all(type(w) is int for w in own.values())
    confirm(is_sum and min(own.values()) > 0, "a total is no sum of states")
    total = Total({x: own[x] for x in field if x in own}, decode(data["value"]), data["origin"])
    value, change = total.value, Add(*(w * field[x] for x, w in total.weights.items()))
    confirm(value.free_symbols.isdisjoint((*field, TIME)), "a total is not constant")
    confirm(are_equal(change.xreplace(restored), S.Zero), f"{total.sum} is not conserved")
    levels = total.sum.xreplace({x: system.disease_free.get(x, S.Zero) for x in own})
    others = {name: e for name, e in system.expansions.items() if e != total.sum}
    declared = levels.xreplace(others)
    is_declared = not are_equal(declared, S.Zero) and declared.free_symbols.isdisjoint(field)
    if total.origin == "eliminated":
        is_right = are_equal(total.sum.xreplace(restored), value)
    elif is_declared or total.origin == "declared":
        is_right = is_declared and total.origin == "declared" and are_equal(declared, value)
    elif total.origin == "incidence":
        is_divisor = value in system.parameters and any(f.has(1 / value) for f in field.values())
        is_right = is_divisor or value in (*system.fixed.values(), *system.expansions.values())
    else:
        is_named = is_new_name(system, value) or system.expansions.get(value) == total.sum
        is_right = total.origin == "new" and is_named
    confirm(is_right, f"{total.sum} does not have the value {value}")
    return total


def _require_reduction(parts: Compartments) -> None:
    """The reduced equations hold on the feasible set, and need no other state."""
    eliminated, counters, tallies = parts.eliminated, {*parts.counters}, {*parts.tallies}
    new = [total.value for total in parts.totals if total.origin == "new"]
    confirm(len({*new}) == len(new), "two totals share a name")
    bound = {x for total in parts.totals if total.origin == "eliminated" for x in total.weights}
    confirm(bound >= parts.restored.keys(), "a restored compartment completes no total")
    for total in parts.totals:
        rest = rational((total.value - total.sum).xreplace(eliminated))
        is_open = not tallies.isdisjoint(total.weights)
        confirm(rest.is_zero or is_open, f"the total {total.sum} determines no state")
    gone = {*eliminated, *counters}
    needed = (*parts.reduced.values(), *(e for x, e in eliminated.items() if x not in counters))
    confirm(all(gone.isdisjoint(f.free_symbols) for f in needed), "an equation needs a counter")
    confirm(counters.isdisjoint(parts.infected), "an infected state is left out as a counter")
    idle = pure_counters(feasible_field(parts.system)) - bound - {*parts.infected}
    confirm(idle <= counters, "a state that only counts is taken for an independent one")
    uses = {x: parts.field[x].free_symbols & tallies for x in tallies}
    confirm(all(x not in reachable(uses[x], uses) for x in uses), "a counter depends on itself")


def _require_declared_infection(parts: Compartments) -> None:
    system = parts.system
    if system.infected is not None:
        own = {*parts.infected} - parts.restored.keys()
        confirm(own == {*system.infected}, "the infected states are not the declared ones")
    for x, rate in parts.new_infections.items():
        if system.new_infections is not None:
            declared = declared_infections(system, [x])[x]
            confirm(are_equal(rate, declared), "the new infections are not the declared ones")
        else:
            known = {*parts.states, *parts.parameters, TIME}
            confirm(rate.free_symbols <= known, "the new infections hold an unknown name")


def read_populations(parts: Compartments, data: Any) -> list[list[Symbol]]:
    """Disjoint groups, each with an uninfected compartment."""
    _names((x for group in data["populations"] for x in group), parts.living, "the populations")
    groups = [[*map(Symbol, group)] for group in data["populations"]]
    confirm(not any({*g} <= {*parts.infected} for g in groups), "a population is all infected")
    return groups


def read_forces(parts: Compartments, data: Any) -> FrozenField:
    forces = {Symbol(name): decode(formula) for name, formula in data["forces"]}
    confirm(forces.keys().isdisjoint((*parts.states, *parts.parameters)), "a force has no name")
    known = {*parts.states, *parts.parameters, TIME}
    confirm(all(f.free_symbols <= known for f in forces.values()), "a force holds an unknown name")
    return FrozenField(forces, formulas(data["field"]))
