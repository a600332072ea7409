"""The statements of studies: distributions, scenarios, interventions and Lyapunov candidates."""

from dataclasses import replace
from functools import partial

from sympy import Expr, Symbol

from symepi.errors import ModelError
from symepi.model.language.model_file import ModelFile, target
from symepi.model.language.syntax import Statement
from symepi.model.studies import Distribution, Intervention, LyapunovCandidate, Scenario
from symepi.model.system import System


def with_studies(system: System, file: ModelFile) -> System:
    return replace(
        system,
        lyapunov=tuple(file.each("lyapunov", partial(_lyapunov, file))),
        distributions={d.name: d for d in file.each("distribution", partial(_distribution, file))},
        scenarios=tuple(file.each("scenario", partial(_scenario, file))),
        interventions=tuple(file.each("at", partial(_intervention, file))),
    )


def _distribution(file: ModelFile, statement: Statement) -> Distribution:
    left, call = statement.parts
    if call.kind != "call":
        raise ModelError("a distribution is expected after ~", "Write p ~ uniform(0, 1).")
    quantity = None if left.kind in ("name", "call") else file.formula(left)
    if quantity is not None and len(quantity.free_symbols) != 1:
        raise ModelError("one name must stand before ~", "Write 1/mu ~ uniform(25, 75).")
    name = target(left)[0] if quantity is None else next(iter(quantity.free_symbols))
    file.once("the distribution of", name, statement.line)
    arguments = tuple(map(file.formula, call.children))
    return Distribution(name, call.text, arguments, statement.line, quantity)


def _intervention(file: ModelFile, s: Statement) -> Intervention:
    time, scenario = file.formula(s.parts[1]), next(iter(s.labels), None)
    return Intervention(time, _changes(file, s), scenario, s.line, len(s.parts) > 2)


def _scenario(file: ModelFile, s: Statement) -> Scenario:
    file.once("the scenario", repr(s.labels[0]), s.line)
    return Scenario(s.labels[0], _changes(file, s), s.line)


def _lyapunov(file: ModelFile, s: Statement) -> LyapunovCandidate:
    if s.parts[1].kind != "name":
        raise ModelError("an equilibrium is expected after 'at'", "Write dfe or endemic.")
    label = next(iter(s.labels), "V")
    return LyapunovCandidate(label, s.parts[1].text, file.formula(s.parts[0]), s.line)


def _changes(file: ModelFile, statement: Statement) -> dict[Symbol, Expr]:
    found = {}
    for left, right in (binding.children for binding in statement.parts[0].children):
        name = target(left)[0]
        if name in found:
            raise ModelError(f"{name} is given twice in this statement", "Keep one of them.")
        found[name] = file.formula(right)
    return found
