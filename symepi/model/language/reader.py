"""Statements to a `System`: names get their roles, and contradictions get an error."""

import copyreg
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from sympy import Expr, Pow, Symbol

from symepi.derivation import Note
from symepi.errors import ModelError
from symepi.model.coordinates import is_coordinate
from symepi.model.language import arithmetic, limits
from symepi.model.language.assignments import Assignments, is_start_symbol
from symepi.model.language.declarations import Declarations
from symepi.model.language.evaluation import evaluate
from symepi.model.language.model_file import ModelFile, on_line, target
from symepi.model.language.reserved_words import NOISE, RESERVED, UNITS
from symepi.model.language.syntax import NOTHING, Statement, targets
from symepi.model.system import TIME, Flow, System


def read_system(
    text: str,
    source: str = "<text>",
    settings: Mapping[str, str] | None = None,
    notes: Sequence[Note] = (),
) -> System:
    """Read `.epi` text. `settings` replace values, fixes and index bounds, as `--set` does.

    `notes` are the warnings of the translation that the text came from.

    >>> read_system("S -> I: beta S I \\n I -> S: gamma I").field
    {S: -I*S*beta + I*gamma, I: I*S*beta - I*gamma}
    """
    try:
        return _system(text, source, dict(settings or {}), tuple(notes))
    except ModelError as error:
        raise error.at(source) from None
    except RecursionError:
        raise limits.too_deep().at(source) from None


def with_settings(system: System, settings: Mapping[str, str]) -> System:
    """The same text, read with further settings. Setting `t` freezes time in every formula."""
    merged = dict(system.settings) | dict(settings)
    found = read_system(system.text, system.source, merged, system.translation_notes)
    return replace(found, format=system.format, origins=system.origins)


@lru_cache(maxsize=32)
def restore(
    text: str, source: str, settings: tuple[tuple[str, str], ...], notes: tuple[Note, ...] = ()
) -> System:
    """Unpickle a system. Stored pickles name this function, so it must stay where it is."""
    return read_system(text, source, dict(settings), notes)


copyreg.pickle(System, lambda s: (restore, (s.text, s.source, s.settings, s.translation_notes)))


def _states(file: ModelFile) -> dict[Symbol, int]:
    """Each state, with the line on which it first appears."""
    states: dict[Symbol, int] = {}
    for statement in file.statements:
        for node in targets([statement], ("equation", "flow")):
            with on_line(statement.line):
                states.setdefault(target(node)[0], statement.line)
    if len(states) > limits.MAX_STATES:
        raise ModelError(
            f"the model has {len(states):,} states, and the limit is {limits.MAX_STATES:,}",
            "Use fewer stages or groups.",
        )
    if not file.statements:
        raise ModelError("the model is empty", "Write an equation, such as S' = -beta*S*I.")
    if not states and not any(file.items("columns")):
        raise ModelError(
            "there is no differential equation or flow",
            "Write one like S' = -beta*S*I, dS/dt = -beta*S*I or S -> I: beta*S*I.",
        )
    return states


class _Dynamics:
    """Equations and flows, which add up."""

    def __init__(self, file: ModelFile, lines: dict[Symbol, int]) -> None:
        self.file = file
        self.flows: list[Flow] = []
        self._rates: dict[Symbol, list[Expr]] = {state: [] for state in lines}
        for statement in file.statements:
            if statement.kind in ("equation", "flow"):
                with on_line(statement.line):
                    self._add(statement)
        self.equations, self.field = {}, {}
        for state, rates in self._rates.items():
            with on_line(lines[state]):
                self.equations[state] = rates[0] if len(rates) == 1 else arithmetic.add(rates)
                self.field[state] = file.scope.expanded(self.equations[state])

    def _add(self, statement: Statement) -> None:
        *ends, tree = statement.parts
        rate = evaluate(tree, self.file.scope)
        source, sink = (None if e == NOTHING else Symbol(e.text) for e in [NOTHING, *ends][-2:])
        if statement.kind == "equation":
            self.file.once("the equation for", sink, statement.line)
        elif source == sink:
            raise ModelError("a flow needs two different ends", "Write it like S -> I: rate.")
        else:
            self.flows.append(Flow(source, sink, rate))
        if source is not None:
            self._rates[source].append(-rate)
        if sink is not None:
            self._rates[sink].append(rate)


def _system(text: str, source: str, settings: dict[str, str], notes: tuple[Note, ...]) -> System:
    file = ModelFile(text, settings)
    states = _states(file)
    assigned = Assignments(file, states)
    dynamics = _Dynamics(file, states)
    order = _reading_order(file.statements)

    parts = arithmetic.parts_of(dynamics.field.values())
    used = {part for part in parts if type(part) is Symbol}
    if starts := sorted(filter(is_start_symbol, used), key=str):
        raise ModelError(
            f"the initial value {starts[0]} stands in an equation",
            f"Name it first, as in start = {starts[0]}, and use that name.",
            line=next(states[x] for x, f in dynamics.field.items() if f.has(starts[0])),
        )
    if coordinates := sorted(filter(is_coordinate, used), key=str):
        raise ModelError(
            f"an equation depends on the coordinate {coordinates[0]}",
            "Use a definition that holds a coordinate in claims only.",
            line=next(states[x] for x, f in dynamics.field.items() if f.has(coordinates[0])),
        )
    meanings = {*used, *states, *assigned.definitions, *assigned.fixed}
    declared = Declarations(file, states, meanings)
    disease_free = declared.bindings("disease-free", "the disease-free level of", states)
    used |= arithmetic.symbols_in(map(file.scope.expanded, disease_free.values()))
    parameters = used - {TIME, *states}

    given = assigned.given({name: None for name in order if name != TIME.name})
    values, initial = assigned.resolved(given)
    for tower in (part for part in parts if part.is_Pow and part.exp.has(Pow)):
        # a^a^a^a with a = 9 is refused now, and not when the values are first put in.
        with suppress(arithmetic.UndefinedError):
            arithmetic.substitute(tower, values, rounded=True)
    outputs = declared.bindings("output", "the output")
    named = dict.fromkeys([*states, *map(Symbol, order)])
    system = System(
        text=text,
        settings=tuple(sorted(settings.items())),
        source=source,
        statements=file.parsed,
        written_out=file.statements,
        title=" ".join(file.each("title", lambda s: s.labels[0])),
        citation=" ".join(file.each("source", lambda s: s.labels[0])),
        states=tuple(states),
        parameters=tuple(sorted(parameters, key=lambda s: (order.get(s.name, len(order)), s.name))),
        order=order,
        field=dynamics.field,
        equations=dynamics.equations,
        definitions=assigned.definitions,
        expansions=assigned.expansions,
        lines=states | {name: assigned.lines[name] for name in assigned.definitions},
        flows=tuple(dynamics.flows),
        values=values,
        fixed=assigned.fixed,
        initial=initial,
        given=given,
        assumptions=tuple(c for cs in file.each("assume", declared.assumptions) for c in cs),
        infected=declared.names("infected", states) or None,
        new_infections=declared.bindings("new infections", "the new infections of", states) or None,
        disease_free=disease_free,
        descriptions=dict(file.each("describe", declared.description)),
        claims=tuple(file.each("claim", declared.claim)),
        outputs=outputs,
        index_bounds=file.bounds,
        functions={f: args for f, (args, body) in file.scope.functions.items() if body is None},
        columns=declared.names("columns") or tuple(states),
        volumes=declared.bindings("volume", "the volume of", named),
        translation_notes=notes,
    )
    declared.names("parameters")
    if any(s.kind in ("lyapunov", "distribution", "scenario", "at") for s in file.statements):
        from symepi.model.language.study_statements import with_studies

        system = with_studies(system, file)
    if _may_be_misread(system):
        from symepi.model.language.suspects import Names

        Names(system).refuse_misreadings()
    return system


def _may_be_misread(system: System) -> bool:
    """Whether a name ends in one that varies, as `betaSI` does, or is a word such as `day`."""
    own = tuple(x.name for x in (*system.states, *system.definitions))
    return any(
        name.endswith(own) or name in RESERVED or name in UNITS or re.fullmatch(NOISE, name)
        for name in system.order.keys() - own
    )


def _reading_order(statements: tuple[Statement, ...]) -> dict[str, int]:
    """The rank of each name by its first appearance, equations and flows first."""
    ranked = sorted(statements, key=lambda s: s.kind not in ("equation", "flow"))
    names = (n.text for s in ranked for part in s.parts for n in part.walk() if n.kind == "name")
    return {name: rank for rank, name in enumerate(dict.fromkeys(names))}


# SymPy imports modules, and Lark and `re` compile patterns, on first use: some 50 ms in all, which
# would otherwise be charged to the first model, and to its time limit.
read_system("""
x' = -u*(1 - x)/w^2 + w x*exp(y)
dy/dt = y
x -> y: z
z = x + y
u = 0.5
x(0) = 1
infected: x, y
assume: u < 1
""")
