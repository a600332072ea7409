"""Statements to a `System`: names get their roles, and contradictions get an error."""

import difflib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter
from typing import Any

from sympy import Add, Expr, S, Symbol

from symepi.derivation import Comparison
from symepi.errors import ModelError
from symepi.model.language.evaluation import Scope, assertions, comparisons, evaluate
from symepi.model.language.families import expand_families, index_value
from symepi.model.language.parser import parse, parse_statements
from symepi.model.language.syntax import NOTHING, Node, Statement
from symepi.model.system import (
    TIME,
    Claim,
    Description,
    Distribution,
    Flow,
    Intervention,
    LyapunovCandidate,
    Scenario,
    System,
)


def read_system(
    text: str, source: str = "<text>", settings: Mapping[str, str] | None = None
) -> System:
    """Read `.epi` text. `settings` replace values, fixes and index bounds, as `--set` does.

    >>> read_system("S -> I: beta S I \\n I -> S: gamma I").field
    {S: -I*S*beta + I*gamma, I: I*S*beta - I*gamma}
    """
    try:
        return _Reader(text, source, dict(settings or {})).system()
    except ModelError as error:
        raise error.at(source) from None


@lru_cache(maxsize=32)
def restore(text: str, source: str, settings: tuple[tuple[str, str], ...]) -> System:
    """Unpickle a system."""
    return read_system(text, source, dict(settings))


@contextmanager
def _on_line(line: int) -> Iterator[None]:
    try:
        yield
    except ModelError as error:
        raise error.at(None, line) from None


def _target(node: Node) -> tuple[Symbol, bool]:
    """The name on the left of `=`, and whether it is an initial value such as `S(0)`."""
    zero, time = (Node("number", "0"),), (Node("name", "t"),)
    if node.kind == "product" and node.text == "* " and node.children[1].children == zero:
        node = Node("call", node.children[0].text, zero)
    if node.kind != "name" and not (node.kind == "call" and node.children in (zero, time)):
        raise ModelError(
            "the left side must be a single name",
            "Write S' = ... for an equation, beta = ... for a value, S(0) = ... for a start.",
        )
    if node.text == TIME.name:
        raise ModelError("t is time, and cannot be given a meaning", "Choose another name.")
    return Symbol(node.text), node.children == zero


class _Reader:
    def __init__(self, text: str, source: str, settings: dict[str, str]) -> None:
        self.text, self.source, self.settings = text, source, settings
        self.unused_settings = dict(settings)
        self.parsed = parse_statements(text)
        self.scope = Scope()
        self.lines: dict[Symbol, int] = {}
        self.seen: dict[tuple[str, Any], int] = {}
        self.bounds: dict[str, int] = {}
        self.statements = self.parsed
        self._each("index", self._index_bounds)
        self.statements = tuple(expand_families(self.parsed, self.bounds))

    def _each(self, kind: str, read: Callable[[Statement], Any]) -> list[Any]:
        found = []
        for statement in self.statements:
            if statement.kind == kind:
                with _on_line(statement.line):
                    found.append(read(statement))
        return found

    def _once(self, what: str, name: Any, line: int) -> None:
        if (what, name) in self.seen:
            raise ModelError(
                f"{what} {name} is given twice, first on line {self.seen[what, name]}",
                "Keep one of them.",
            )
        self.seen[what, name] = line

    def _bindings(self, node: Node, line: int, what: str = "") -> dict[Symbol, Expr]:
        found = {}
        for left, right in (binding.children for binding in node.children):
            name = _target(left)[0]
            if what:
                self._once(what, name, line)
            found[name] = evaluate(right, self.scope)
        return found

    def _merged(self, kind: str, what: str) -> dict[Symbol, Expr]:
        groups = self._each(kind, lambda s: self._bindings(s.parts[0], s.line, what))
        return {name: value for group in groups for name, value in group.items()}

    def _setting(self, name: str) -> Expr:
        text = self.unused_settings.pop(name)
        try:
            value = evaluate(parse(text, "sum"), Scope())
        except ModelError as error:
            raise ModelError(f"cannot set {name} to {text!r}: {error.cause}") from None
        if value.free_symbols or not value.is_real:
            raise ModelError(
                f"cannot set {name} to {text!r}", "Give a number, such as 0.3 or 1/70."
            )
        return value

    def _index_bounds(self, statement: Statement) -> None:
        for left, right in (binding.children[:2] for binding in statement.parts[0].children):
            name = _target(left)[0].name
            self._once("the index bound", name, statement.line)
            value = (
                self._setting(name) if name in self.settings else index_value(right, self.bounds)
            )
            if value != int(value) or value < 1:
                raise ModelError(
                    f"the index bound {name} is {value}", "Give a whole number from 1."
                )
            self.bounds[name] = int(value)

    def _function(self, statement: Statement) -> None:
        head, body = statement.parts[0].children
        if head.kind != "call" or any(child.kind != "name" for child in head.children):
            raise ModelError("a function is declared with names", "Write function: f(S, I).")
        self._once("the function", head.text, statement.line)
        arguments = tuple(Symbol(child.text) for child in head.children)
        value = None if body == NOTHING else evaluate(body, self.scope)
        self.scope.functions[head.text] = arguments, value

    def _state(self, node: Node, what: str) -> Symbol:
        name = _target(node)[0]
        if name not in self.states:
            states = ", ".join(map(str, self.states))
            raise ModelError(f"{what} names {name}, which is not a state", f"States: {states}.")
        return name

    def _dynamics(self) -> None:
        """Equations and flows, which add up."""
        parts: dict[Symbol, list[tuple[str, Node]]] = {}
        self.flows: list[Flow] = []
        for s in self.statements:
            with _on_line(s.line):
                if s.kind == "equation":
                    self._once("the equation for", s.parts[0].text, s.line)
                    ends = [("+", s.parts[0])]
                elif s.kind == "flow":
                    if s.parts[0] == s.parts[1]:
                        raise ModelError("a flow needs two different ends", "Write S -> I: rate.")
                    ends = [e for e in zip("-+", s.parts, strict=False) if e[1] != NOTHING]
                    source, target = (_target(p)[0] if p.text else None for p in s.parts[:2])
                    self.flows.append(Flow(source, target, evaluate(s.parts[2], self.scope)))
                else:
                    continue
                for sign, end in ends:
                    state = _target(end)[0]
                    parts.setdefault(state, []).append((sign, s.parts[-1]))
                    self.lines.setdefault(state, s.line)
                    rate = evaluate(Node("sum", sign, (s.parts[-1],)), self.scope)
                    self.terms.setdefault(state, []).append(rate)
        self.states = tuple(parts)
        self.written = {state: _joined(signed) for state, signed in parts.items()}

    def _assignment(self, statement: Statement) -> None:
        name, is_initial = _target(statement.parts[0])
        value = evaluate(statement.parts[1], self.scope)
        self._once("the initial value of" if is_initial else "a value of", name, statement.line)
        if is_initial:
            self.initial[self._state(statement.parts[0], "an initial value")] = value
        elif name in self.states:
            raise ModelError(f"{name} is a state", f"For its initial value, write {name}(0) = ...")
        elif any(not s.name.endswith("(0)") for s in value.free_symbols):
            self.definitions[name], self.written[name] = value, statement.parts[1]
            self.lines[name] = statement.line
        else:
            if not value.free_symbols and not (value.is_Rational or value.is_real):
                raise ModelError(f"the value of {name} is not a real number", "Correct it.")
            self.values[name] = value

    def _resolved(self, rules: Mapping[Symbol, Expr]) -> dict[Symbol, Expr]:
        """Each right side with the other rules applied to it."""
        needs = {name: sorted(rules[name].free_symbols & rules.keys(), key=str) for name in rules}
        done: dict[Symbol, Expr] = {}
        try:
            for name in TopologicalSorter(needs).static_order():
                done[name] = rules[name].xreplace(done)
        except CycleError as error:
            cycle = error.args[1]
            raise ModelError(
                f"the definition is circular: {' -> '.join(map(str, cycle))}",
                "Give one of these names a number, or define it from other names.",
                line=self.lines.get(cycle[0]),
            ) from None
        return {name: done[name] for name in rules}

    def _apply_settings(self, known: set[Symbol]) -> None:
        for key in list(self.unused_settings):
            name = Symbol(key.replace(" ", "").removesuffix("(0)").replace("[", "_").rstrip("]"))
            if name in self.states:
                self.initial[name] = self._setting(key)
            elif name in self.definitions:
                raise ModelError(f"cannot set {name}: a formula defines it", "Set the names in it.")
            elif name in known or name in self.values:
                self.values[name] = self._setting(key)
            else:
                names = sorted({*map(str, known), *self.bounds, *self.scope.fixed})
                close = difflib.get_close_matches(key, names, 1)
                remedy = f"Did you mean {close[0]}?" if close else f"It has: {', '.join(names)}."
                raise ModelError(f"cannot set {key}: the model has no such name", remedy)

    def _claim(self, statement: Statement) -> Claim:
        first, second, region, at = statement.parts[0].children
        hypothesis, conclusion = (NOTHING, first) if second == NOTHING else (first, second)
        text = statement.text.rpartition('"')[2].partition(":")[2].strip()
        values = [[evaluate(side, self.scope) for side in b.children] for b in at.children]
        return Claim(
            statement.labels[0] if statement.labels else text,
            text,
            tuple(assertions(hypothesis, self.scope)),
            tuple(assertions(conclusion, self.scope)),
            tuple(c for item in region.children for c in comparisons(item, self.scope)),
            tuple((left, right) for left, right in values),
            statement.line,
        )

    def _assumptions(self, statement: Statement) -> list[Comparison]:
        return [c for item in statement.parts[0].children for c in comparisons(item, self.scope)]

    def _distribution(self, statement: Statement) -> Distribution:
        name, call = _target(statement.parts[0])[0], statement.parts[1]
        if call.kind != "call":
            raise ModelError("a distribution is expected after ~", "Write p ~ uniform(0, 1).")
        self._once("the distribution of", name, statement.line)
        arguments = tuple(evaluate(child, self.scope) for child in call.children)
        return Distribution(name, call.text, arguments, statement.line)

    def _intervention(self, s: Statement) -> Intervention:
        time, scenario = evaluate(s.parts[1], self.scope), next(iter(s.labels), None)
        return Intervention(time, self._bindings(s.parts[0], s.line), scenario, s.line)

    def _scenario(self, s: Statement) -> Scenario:
        self._once("the scenario", repr(s.labels[0]), s.line)
        return Scenario(s.labels[0], self._bindings(s.parts[0], s.line), s.line)

    def _lyapunov(self, s: Statement) -> LyapunovCandidate:
        label = next(iter(s.labels), "V")
        return LyapunovCandidate(label, s.parts[1].text, evaluate(s.parts[0], self.scope), s.line)

    def _declared_states(self, kind: str) -> list[Symbol]:
        def read(s: Statement) -> list[Symbol]:
            items = [n.children[0] if n.kind == "binding" else n for n in s.parts[0].children]
            return [self._state(item, f"'{kind}:'") for item in items]

        return list(dict.fromkeys(x for group in self._each(kind, read) for x in group))

    def _fix(self) -> dict[Symbol, Expr]:
        fixed = self._merged("fix", "the fix of")
        fixed |= {name: self._setting(name.name) for name in fixed if name.name in self.settings}
        self.scope.fixed = {name.name: value for name, value in self._resolved(fixed).items()}
        return fixed

    def system(self) -> System:
        ends = {"equation": 1, "flow": 2, "assignment": 1}
        self.scope.varying = {
            p.text for s in self.statements for p in s.parts[: ends.get(s.kind, 0)]
        }
        fixed = self._fix()
        self._each("function", self._function)
        self.terms: dict[Symbol, list[Expr]] = {}
        self._dynamics()
        if not self.states:
            raise ModelError("there is no equation", "Add one, such as S' = -beta*S*I.")
        self.initial: dict[Symbol, Expr] = {}
        self.values: dict[Symbol, Expr] = {}
        self.definitions: dict[Symbol, Expr] = {}
        self._each("assignment", self._assignment)
        for name in fixed:
            if name in self.states or name in self.definitions:
                line = self.seen["the fix of", name]
                raise ModelError(f"{name} is not a parameter", "Fix parameters only.", line=line)
            self.values.pop(name, None)

        expansions = self._resolved(self.definitions)
        equations = {x: Add(*self.terms[x]) for x in self.states}
        field = {x: f.xreplace(expansions) for x, f in equations.items()}
        for state, f in field.items():
            if f.has(S.ComplexInfinity, S.NaN, S.ImaginaryUnit):
                cause = f"the equation for {state} divides by zero, or is not real"
                raise ModelError(cause, "Check it.", line=self.lines[state])
        self._declared_states("disease-free")
        disease_free = self._merged("disease-free", "the disease-free level of")
        used = set().union(*(f.xreplace(expansions).free_symbols for f in disease_free.values()))
        used = used.union(*(f.free_symbols for f in field.values())) - {TIME, *self.states}
        order = reading_order(self.statements)
        self._apply_settings(used | {Symbol(name) for name in order} - {TIME})
        starts = self._resolved({Symbol(f"{x}(0)"): value for x, value in self.initial.items()})
        self._declared_states("new infections")
        distributions = self._each("distribution", self._distribution)
        return System(
            text=self.text,
            settings=tuple(sorted(self.settings.items())),
            source=self.source,
            statements=self.parsed,
            title=" ".join(self._each("title", lambda s: s.labels[0])),
            citation=" ".join(self._each("source", lambda s: s.labels[0])),
            states=self.states,
            parameters=tuple(sorted(used, key=lambda s: (order.get(s.name, len(order)), s.name))),
            order=order,
            field=field,
            equations=equations,
            definitions=self.definitions,
            expansions=expansions,
            written=self.written,
            lines=self.lines,
            flows=tuple(self.flows),
            values={name: value.xreplace(starts) for name, value in self.values.items()},
            fixed=fixed,
            initial={x: value.xreplace(starts) for x, value in self.initial.items()},
            assumptions=tuple(c for cs in self._each("assume", self._assumptions) for c in cs),
            infected=tuple(self._declared_states("infected")) or None,
            new_infections=self._merged("new infections", "the new infections of") or None,
            disease_free=disease_free,
            descriptions=dict(
                self._each("describe", lambda s: (_target(s.parts[0])[0], Description(*s.labels)))
            ),
            claims=tuple(self._each("claim", self._claim)),
            lyapunov=tuple(self._each("lyapunov", self._lyapunov)),
            distributions={d.name: d for d in distributions},
            outputs=self._merged("output", "the output"),
            scenarios=tuple(self._each("scenario", self._scenario)),
            interventions=tuple(self._each("at", self._intervention)),
            index_bounds=self.bounds,
            functions={f: args for f, (args, body) in self.scope.functions.items() if body is None},
            warnings=(),
        )


def reading_order(statements: tuple[Statement, ...]) -> dict[str, int]:
    """The rank of each name by its first appearance, equations and definitions first."""
    ranked = sorted(statements, key=lambda s: s.kind not in ("equation", "flow"))
    names = (n.text for s in ranked for part in s.parts for n in part.walk() if n.kind == "name")
    return {name: rank for rank, name in enumerate(dict.fromkeys(names))}


def _joined(parts: list[tuple[str, Node]]) -> Node:
    """The signed rates of a state as one sum."""
    if len(parts) == 1 and parts[0][0] == "+":
        return parts[0][1]
    signs, terms = "", []
    for sign, node in parts:
        if node.kind == "sum" and sign == "+":
            signs += node.text
            terms += node.children
        else:
            signs += sign
            terms.append(Node("group", "", (node,)) if node.kind == "sum" else node)
    return Node("sum", signs, tuple(terms))
