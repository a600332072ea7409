"""Where each number of a run comes from: the file, a scenario, or an input that is varied."""

import difflib
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

from sympy import Dummy, Expr, FiniteSet, Intersection, Rational, S, Symbol, solve_linear
from sympy.solvers.solveset import invert_real

from symepi.errors import ModelError
from symepi.model.language.printing import to_text
from symepi.model.studies import Distribution, Scenario
from symepi.model.system import TIME, System, start_of
from symepi.numeric.distributions import check_form, quantile


class MissingValueError(ModelError):
    """A parameter or a state that the run needs has no value."""


def suggestion(name: object, known: Iterable[object]) -> str:
    names = [str(item) for item in known]
    close = difflib.get_close_matches(str(name), names, 1)
    return f"Did you mean {close[0]}?" if close else f"It has: {', '.join(names) or 'none'}."


def used_names(system: System) -> set[Symbol]:
    """The parameters on which something depends."""
    formulas = [
        *system.field.values(),
        *system.expansions.values(),
        *system.given.values(),
        *system.columns,
        *system.volumes.values(),
        *system.outputs.values(),
        *(value for scenario in system.scenarios for value in scenario.values.values()),
        *(value for i in system.interventions for value in (i.time, *i.changes.values())),
        *(value for d in system.distributions.values() for value in d.arguments),
    ]
    names = {*system.parameters}.union(*(formula.free_symbols for formula in formulas))
    return names - {TIME, *system.states, *system.definitions}


def check_changeable(system: System, name: Symbol, line: int) -> None:
    """Refuse to change anything but a state, or a parameter that matters."""
    if name in system.fixed:
        remedy = f"Give it a value ({name} = ...) in place of the fix."
        raise ModelError(f"{name} is fixed, so it cannot change", remedy, line=line)
    if name in system.definitions:
        raise ModelError(
            f"{name} cannot be changed: a formula defines it", "Change the names in it.", line=line
        )
    known = [*system.states, *sorted(used_names(system), key=str)]
    if name not in known:
        cause = f"the model uses no parameter or state {name}"
        raise ModelError(cause, suggestion(name, known), line=line)


@dataclass(frozen=True)
class Input:
    """A quantity with a distribution. `rule` gives `target` in terms of `symbol`.

    For `1/mu ~ ...` the quantity is 1/mu, and the target is mu.
    """

    symbol: Symbol
    quantity: Expr
    target: Symbol
    rule: Expr
    distribution: Distribution


def declared_inputs(system: System) -> list[Input]:
    """Every quantity with a distribution or a fuzzy number, in the order of the file."""
    found: dict[Symbol, Input] = {}
    for distribution in system.distributions.values():
        check_form(distribution)
        item = _input(system, distribution)
        if item.target in found:
            cause = f"{item.target} gets two distributions"
            raise ModelError(cause, "Keep one of them.", line=distribution.line)
        found[item.target] = item
    return list(found.values())


def _input(system: System, distribution: Distribution) -> Input:
    name, line = distribution.name, distribution.line
    if name in system.states:
        return Input(start_of(name), start_of(name), start_of(name), start_of(name), distribution)
    quantity = distribution.quantity or name
    formula, symbol = system.expand(quantity), Symbol(to_text(quantity))
    if len(formula.free_symbols) != 1 or formula.has(TIME, *system.states):
        raise ModelError(
            f"{symbol} cannot have a distribution: it is defined as {to_text(formula)}",
            "Give distributions to the parameters in that formula.",
            line=line,
        )
    (target,) = formula.free_symbols
    check_changeable(system, target, line)
    rule = inverse(formula, target, symbol)
    if rule is None:
        raise ModelError(
            f"{symbol} does not determine {target}",
            f"Define {target} by a formula in a new name, and give that name the distribution.",
            line=line,
        )
    return Input(symbol, quantity, target, rule, distribution)


def inverse(formula: Expr, unknown: Symbol, value: Symbol) -> Expr | None:
    """The `unknown` at which `formula` equals `value`, where that is a single formula."""
    y = Dummy(real=True)
    solved, root = solve_linear(formula - y, symbols=[unknown])
    if solved != unknown:
        solved, roots = invert_real(formula, y, unknown)
        parts = roots.args if isinstance(roots, Intersection) else (roots,)
        single = [part for part in parts if isinstance(part, FiniteSet) and len(part) == 1]
        if solved != unknown or not single:
            return None
        root = single[0].args[0]
    return root.xreplace({y: value})


class Values:
    """Writes any formula, at t = 0, in terms of the `varied` inputs alone.

    A name takes the first of: its entry in `numbers`; the scenario's value, in which the name
    itself means what follows here; its varied input, unless `--set` has fixed it; the file's
    value; the median of its distribution. A state stands for its initial value.
    """

    def __init__(
        self,
        system: System,
        scenario: Scenario | None = None,
        varied: Collection[Input] = (),
        numbers: Mapping[Symbol, float] | None = None,
    ) -> None:
        self.system, self.scenario = system, scenario
        self.medians: dict[Expr, float] = {}
        self._missing: list[Symbol] = []
        pinned = {self._key(Symbol(name.replace(" ", ""))) for name, _ in system.settings}
        self._varied = {item.target: item for item in varied if item.target not in pinned}
        self._known = {self._key(name): S(value) for name, value in (numbers or {}).items()}
        self._known[TIME] = S.Zero
        self._open: list[Symbol] = []
        self._changes: dict[Symbol, Expr] = {}
        if scenario:
            for name, value in scenario.values.items():
                check_changeable(system, name, scenario.line)
                self._changes[self._key(name)] = value

    def _key(self, name: Symbol) -> Symbol:
        return start_of(name) if name in self.system.states else name

    def all_of(self, formulas: Iterable[Expr]) -> tuple[Expr, ...]:
        """Each formula in the inputs; one error names every value that is missing."""
        found = tuple(self._substituted(formula) for formula in formulas)
        names = [name.name for name in self._missing if any(f.has(name) for f in found)]
        if names:
            example = "acos(-1)" if names[0] == "pi" else "1"
            raise MissingValueError(
                f"there is no value for {', '.join(names)}",
                f'Add a line such as {names[0]} = {example}, or use --set "{names[0]}={example}".',
            )
        return found

    def of(self, formula: Expr) -> Expr:
        return self.all_of([formula])[0]

    def numbers(self, formulas: Iterable[Expr]) -> list[float]:
        found = self.all_of(formulas)
        for value in found:
            if value.free_symbols:
                names = ", ".join(sorted(map(str, value.free_symbols)))
                raise ModelError(f"a number is needed, but {names} varies", "Write the number.")
        return [float(value) if value.is_extended_real else float("nan") for value in found]

    def _substituted(self, formula: Expr, own: Symbol | None = None) -> Expr:
        formula = self.system.expand(formula)
        keys = {name: self._key(name) for name in sorted(formula.free_symbols, key=str)}
        return formula.xreplace(
            {name: self._base(k) if k == own else self._value(k) for name, k in keys.items()}
        )

    def _value(self, name: Symbol) -> Expr:
        if name in self._open:
            cycle = " -> ".join(map(str, [*self._open[self._open.index(name) :], name]))
            raise ModelError(f"the values are circular: {cycle}", "Give one of them a number.")
        if name not in self._known:
            self._open.append(name)
            change = self._changes.get(name)
            value = self._base(name) if change is None else self._substituted(change, name)
            self._known[self._open.pop()] = value
        return self._known[name]

    def _base(self, name: Symbol) -> Expr:
        if name in self._varied:
            return self._varied[name].rule
        if name in self.system.given:
            return self._substituted(self.system.given[name])
        for item in declared_inputs(self.system):
            if item.target == name:
                arguments = self.numbers(item.distribution.arguments)
                median = float(quantile(item.distribution, arguments, 0.5))
                self.medians[item.quantity] = median
                return item.rule.xreplace({item.symbol: Rational(f"{median:.15g}")})
        self._missing.append(name)
        return name
