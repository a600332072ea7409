"""What the studies share: the times, the columns, the scenario and the inputs that vary."""

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar

import numpy as np
from sympy import Expr, S, Symbol, Tuple
from sympy.core.function import AppliedUndef

from symepi import deadline, worker
from symepi.analysis.studies.reproduction_numbers import (
    RT,
    basic_number,
    effective_number,
    infected_states,
)
from symepi.derivation import Comparison, Note
from symepi.errors import ModelError, NotApplicableError
from symepi.fallback import TOO_COSTLY
from symepi.model.structure.compartments import bounds
from symepi.model.studies import Scenario
from symepi.model.system import R0, TIME, System, start_of
from symepi.numeric.compile import compile_function
from symepi.numeric.distributions import FUZZY, check_arguments
from symepi.numeric.inputs import Input, Values, declared_inputs, suggestion
from symepi.numeric.integration.problem import (
    Problem,
    build_problem,
    column_formulas,
    default_columns,
)

Progress: TypeAlias = Callable[[int, int], None]
Result = TypeVar("Result")

# What a symbolic stage may raise, when a numerical study can do without it.
UNAVAILABLE = (NotApplicableError, ModelError, *TOO_COSTLY)
_SYMBOLIC_SECONDS = 30.0
_MOST_POINTS = 1_000_001
_RELATIONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def symbolic(function: Callable[..., Result], *arguments: Any) -> Result:
    """A symbolic stage, run where it can be ended."""
    return worker.run(
        function, *arguments, seconds=min(_SYMBOLIC_SECONDS, deadline.remaining() / 2)
    )


def reason(error: Exception) -> Note | str:
    """Why a symbolic stage gave nothing."""
    if isinstance(error, NotApplicableError):
        return error.note
    return f"{error.cause}." if isinstance(error, ModelError) else Note("simulation.too_slow")


def evaluate(formula: Expr, inputs: Mapping[Symbol, Any]) -> np.ndarray:
    return compile_function(formula, [list(inputs)])(list(inputs.values()))


def holds(comparison: Comparison, inputs: Mapping[Symbol, Any]) -> np.ndarray:
    left, right = evaluate(comparison.left, inputs), evaluate(comparison.right, inputs)
    if comparison.op in _RELATIONS:
        return _RELATIONS[comparison.op](left, right)
    return np.isclose(left, right, rtol=1e-12, atol=0) == (comparison.op != "!=")


@dataclass(frozen=True)
class Study:
    """`columns` gives the formula of each quantity to report, in time, states and parameters."""

    system: System
    times: np.ndarray
    columns: dict[Symbol, Expr]
    scenario: Scenario | None


def set_up(
    system: System,
    until: float,
    points: int,
    columns: Sequence[str] | None,
    scenario: str | None,
    concentrations: bool = False,
) -> Study:
    if not 0 < until < math.inf:
        raise ModelError(f"the last time is {until:g}", "Give a positive number.")
    if not 2 <= points <= _MOST_POINTS:
        remedy = f"Give a whole number from 2 to {_MOST_POINTS}."
        raise ModelError(f"the number of points is {points}", remedy)
    scenarios = {item.name: item for item in system.scenarios}
    if scenario is not None and scenario not in scenarios:
        raise ModelError(f'there is no scenario "{scenario}"', suggestion(scenario, scenarios))
    times = np.append(np.arange(points - 1) * float(until) / (points - 1), until)
    names = [Symbol(str(name)) for name in columns] if columns else default_columns(system)
    formulas = formulas_of(system, names)
    if concentrations:
        formulas = {k: f / system.expand(system.volumes.get(k, S.One)) for k, f in formulas.items()}
    return Study(system, times, formulas, None if scenario is None else scenarios[scenario])


def formulas_of(system: System, names: Sequence[Symbol]) -> dict[Symbol, Expr]:
    """What each name stands for. R0 and Rt are derived, unless the model has such a name."""
    formulas = column_formulas(system, names, extra=(R0, RT))
    own = {*system.parameters, *system.states, *system.given, *system.distributions}
    derived = {
        name: symbolic(derive, system)
        for name, derive in ((R0, basic_number), (RT, effective_number))
        if name not in own and any(formula.has(name) for formula in formulas)
    }
    return {name: formula.xreplace(derived) for name, formula in zip(names, formulas, strict=True)}


def assumptions_on(values: Values) -> dict[Comparison, Comparison]:
    """Each assumption on the parameters and the start, with its form in the inputs."""
    system = values.system
    stated = [c for c in system.assumptions if TIME not in system.expand(c).free_symbols]
    stated = [c for c in stated if not Tuple(c.left, c.right).atoms(AppliedUndef)]
    starts = {x: start_of(x) for x in system.states}
    defaults = [*bounds(system, system.parameters, ">"), *bounds(system, system.states, ">=")]
    found = {}
    for c in (*(c.xreplace(starts) for c in defaults), *stated):
        try:
            left, right = values.all_of([c.left, c.right])
        except ModelError:  # It is about something that this run does not use.
            continue
        found[c] = Comparison(left, c.op, right)
    return found


def remarks_on(values: Values) -> Iterator[Note]:
    """What was taken for granted, and the assumptions that the constant values break."""
    checks = assumptions_on(values).items()
    if broken := tuple(c for c, at in checks if not at.free_symbols and not holds(at, {})):
        yield Note("simulation.outside", assumptions=broken)
    if values.medians:
        yield Note("simulation.medians", values=dict(values.medians))


@dataclass(frozen=True)
class Varied:
    """A study's problem, R0 and assumptions as functions of its random, or its fuzzy, inputs.

    `inputs` are those of the `declared` ones that matter to it.
    """

    values: Values
    declared: tuple[Symbol, ...]
    inputs: tuple[Input, ...]
    arguments: dict[Symbol, tuple[Expr, ...]]
    problem: Problem
    r0: Expr | None
    infected: tuple[Symbol, ...]
    assumptions: dict[Comparison, Comparison]
    warnings: tuple[Note, ...]

    def failure_at(self, point: Iterable[float], reason: Note) -> Note:
        """`point` has a number for each input."""
        named = {item.quantity: float(x) for item, x in zip(self.inputs, point, strict=True)}
        return Note("simulation.failure_at", point=named, reason=reason)

    @classmethod
    def of(cls, study: Study, *, fuzzy: bool) -> "Varied":
        system, warnings = study.system, []
        declared = [i for i in declared_inputs(system) if (i.distribution.family == FUZZY) == fuzzy]
        kind, example = (
            ("a fuzzy number", "fuzzy(1, 2, 3)") if fuzzy else ("a distribution", "uniform(1, 3)")
        )
        if not declared:
            name = next(iter(system.parameters), "beta")
            raise ModelError(f"nothing has {kind}", f"Add a line such as {name} ~ {example}.")
        values = Values(system, study.scenario, declared)
        arguments = {item.symbol: values.all_of(item.distribution.arguments) for item in declared}
        for item in declared:
            if fuzzy or not any(a.free_symbols for a in arguments[item.symbol]):
                check_arguments(item.distribution, values.numbers(item.distribution.arguments))
        problem = build_problem(values, list(study.columns.values()))
        try:
            r0 = values.of(symbolic(basic_number, system))
        except UNAVAILABLE as error:
            r0 = None
            warnings.append(Note("simulation.no_r0", reason=reason(error)))
        needed = {*problem.inputs, *(() if r0 is None else r0.free_symbols)}
        for _ in declared:
            needed = needed.union(*(a.free_symbols for name in needed for a in arguments[name]))
        if not needed:
            raise ModelError(
                f"the result depends on nothing that has {kind}",
                "A value from --set or from the scenario takes the place of one.",
            )
        checks = assumptions_on(values).items()
        return cls(
            values=values,
            declared=tuple(item.symbol for item in declared),
            inputs=tuple(item for item in declared if item.symbol in needed),
            arguments=arguments,
            problem=problem,
            r0=r0,
            infected=() if r0 is None else symbolic(infected_states, system),
            assumptions={
                c: at for c, at in checks if at.free_symbols and at.free_symbols <= needed
            },
            warnings=(*remarks_on(values), *warnings),
        )
