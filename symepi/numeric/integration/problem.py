"""A model as an initial value problem: formulas only, so that it can travel to any worker."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from sympy import Expr, S, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.switches import switch_gaps
from symepi.errors import ModelError
from symepi.model.system import TIME, System
from symepi.numeric.inputs import Values, check_changeable, suggestion, used_names

CUMULATIVE = "cumulative"


@dataclass(frozen=True)
class Change:
    """New values for states and constants. With none, the integration merely restarts."""

    time: Expr
    values: tuple[tuple[Symbol, Expr], ...] = ()
    just_after: bool = False


@dataclass(frozen=True)
class Problem:
    """`states` are the model's, then one for each cumulative output.

    `start` gives the states, then the constants, at t = 0; it and the times of `changes` are
    formulas in the `inputs`. `field` and `columns` are formulas in time, states and constants.
    """

    states: tuple[Symbol, ...]
    field: tuple[Expr, ...]
    constants: tuple[Symbol, ...]
    inputs: tuple[Symbol, ...]
    start: tuple[Expr, ...]
    changes: tuple[Change, ...]
    columns: tuple[Expr, ...]

    @property
    def arguments(self) -> tuple[Symbol, tuple[Symbol, ...], tuple[Symbol, ...]]:
        return TIME, self.states, self.constants


def default_columns(system: System) -> list[Symbol]:
    return list(dict.fromkeys([*system.columns, *system.outputs]))


def nameable(system: System) -> list[Symbol]:
    """Everything that can be a column."""
    constants = sorted({*used_names(system), *system.values, *system.fixed}, key=str)
    names = [*default_columns(system), *system.states, *system.definitions, *constants]
    return list(dict.fromkeys(names))


def column_formulas(
    system: System, names: Sequence[Symbol], extra: Sequence[Symbol] = ()
) -> list[Expr]:
    """What each named state, output, definition or parameter stands for; `extra` names stay."""
    known = [*nameable(system), *extra]

    def meaning(name: Symbol, inside: tuple[Symbol, ...]) -> Expr:
        # Within an output, a state or definition of the same name comes first.
        shadowed = inside and (name in system.states or name in system.definitions)
        if name not in system.outputs or shadowed or inside[-1:] == (name,):
            return system.fixed.get(name, system.expand(name))
        if name in inside:
            cycle = " -> ".join(map(str, (*inside, name)))
            raise ModelError(f"the outputs are circular: {cycle}", "Define one from the states.")
        formula = system.outputs[name]
        return formula.xreplace({s: meaning(s, (*inside, name)) for s in formula.free_symbols})

    for name in names:
        if name not in known:
            raise ModelError(f"the model has nothing called {name}", suggestion(name, known))
    return [meaning(name, ()) for name in names]


def build_problem(values: Values, columns: Sequence[Expr]) -> Problem:
    """The problem for the system and the scenario of `values`."""
    system = values.system
    field = dict(system.field)
    totals: dict[Expr, Symbol] = {}

    def accumulate(call: Expr) -> Symbol:
        if len(call.args) != 1:
            raise ModelError("cumulative takes one formula", "Write cumulative(beta*S*I).")
        if call not in totals:
            totals[call] = Symbol(f"{CUMULATIVE} {len(totals) + 1}")
            field[totals[call]] = call.args[0]
        return totals[call]

    def is_cumulative(expr: Expr) -> bool:
        return isinstance(expr, AppliedUndef) and expr.name == CUMULATIVE

    columns = [column.replace(is_cumulative, accumulate) for column in columns]
    changes = list(_interventions(values))
    changed = [part for change in changes for pair in change.values for part in pair]
    names = set().union(*(f.free_symbols for f in (*field.values(), *columns, *changed)))
    constants = sorted(names - {TIME, *field}, key=lambda s: (system.order.get(s.name, 0), s.name))
    changes += [Change(time) for time in _switching_times(field)]
    first = [S.Zero if x in totals.values() else x for x in field]
    found = values.all_of([*constants, *first, *(change.time for change in changes)])
    count, size = len(constants), len(constants) + len(first)
    return Problem(
        states=tuple(field),
        field=tuple(field.values()),
        constants=tuple(constants),
        inputs=tuple(sorted(set().union(*(value.free_symbols for value in found)), key=str)),
        start=found[count:size] + found[:count],
        changes=tuple(replace(c, time=t) for t, c in zip(found[size:], changes, strict=True)),
        columns=tuple(columns),
    )


def _interventions(values: Values) -> Iterator[Change]:
    system, names = values.system, [scenario.name for scenario in values.system.scenarios]
    for item in system.interventions:
        if item.scenario is not None and item.scenario not in names:
            cause = f'there is no scenario "{item.scenario}"'
            raise ModelError(cause, suggestion(item.scenario, names), line=item.line)
        if system.expand(item.time).has(TIME, *system.states):
            raise ModelError(
                "the time of an intervention depends on t or on a state",
                "Give a number, or a formula in the parameters.",
                line=item.line,
            )
        for name in item.changes:
            check_changeable(system, name, item.line)
        if item.scenario is None or (values.scenario and item.scenario == values.scenario.name):
            new = tuple((name, system.expand(value)) for name, value in item.changes.items())
            yield Change(item.time, new, item.just_after)


def _switching_times(field: Mapping[Symbol, Expr]) -> list[Expr]:
    """When a rate jumps or bends, so that no step can pass over a short pulse."""
    times = set()
    for switch in switch_gaps(field.values()):
        if switch.has(TIME) and not switch.has(*field) and switch.is_polynomial(TIME):
            slope = switch.diff(TIME)
            if not slope.has(TIME):
                times.add(-switch.xreplace({TIME: S.Zero}) / slope)
    return sorted(times, key=str)
