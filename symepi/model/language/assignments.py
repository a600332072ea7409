"""Assignments: which name is a fix, a function, a definition, a value or an initial value."""

from collections.abc import Collection
from dataclasses import replace

from sympy import Expr, S, Symbol

from symepi.errors import ModelError, suggestion
from symepi.model.language.arithmetic import substitute, symbols_in
from symepi.model.language.evaluation import evaluate
from symepi.model.language.model_file import ModelFile, in_order, on_line, target
from symepi.model.language.syntax import AT_START, NOTHING, Node, Statement
from symepi.model.system import TIME, start_of


def is_start_symbol(symbol: Symbol) -> bool:
    return symbol.name.endswith("(0)")


class Assignments:
    """Reads the named quantities, and fills in the scope in which equations are evaluated."""

    def __init__(self, file: ModelFile, states: Collection[Symbol]) -> None:
        self.file, self.scope, self.states = file, file.scope, states
        self.lines: dict[Symbol, int] = {}
        self.written: dict[Symbol, Node] = {}
        self.fixed: dict[Symbol, Expr] = {}
        self.definitions: dict[Symbol, Expr] = {}
        self._fixes: dict[Symbol, Node] = {}
        self._functions: dict[Symbol, tuple[tuple[Symbol, ...], Node]] = {}
        self._values: dict[Symbol, Node] = {}
        self._constant: set[Symbol] = set()
        file.each("assignment", lambda s: self._sort(*s.parts, line=s.line))
        for line, binding in file.items("value"):
            with on_line(line):
                self._sort(*binding.children, line=line, is_value=True)
        for line, binding in file.items("fix"):
            with on_line(line):
                self._fix(*binding.children, line=line)
        file.each("function", self._function)
        self._define()

    def _sort(self, left: Node, right: Node, *, line: int, is_value: bool = False) -> None:
        name, is_initial = target(left)
        self.file.once("the initial value of" if is_initial else "a value of", name, line)
        if is_initial and name not in self.states:
            raise ModelError(
                f"{name}(0) is an initial value, but {name} is not a state",
                suggestion(name.name, [x.name for x in self.states], "States"),
            )
        if name in self.states and not is_initial:
            raise ModelError(
                f"{name} is a state, so it cannot have a value or a definition",
                f"For its initial value, write {name}(0) = ...",
            )
        key = start_of(name) if is_initial else name
        self.lines[key] = line
        nodes, varying = list(right.walk()), self.scope.varying
        if is_value or is_initial or not any(n.kind == "name" for n in nodes):
            self._values[key] = right
        elif any(n.children == AT_START and n.kind == "call" and n.text in varying for n in nodes):
            self._values[key] = right
            self._constant.add(key)
        else:
            self.written[key] = right

    def _fix(self, left: Node, right: Node, *, line: int) -> None:
        name = target(left)[0]
        self.file.once("the fix of", name, line)
        if name in self.states or name in self.written:
            role = "a state" if name in self.states else "defined by a formula"
            raise ModelError(f"{name} is {role}, so it cannot be fixed", "Fix parameters only.")
        self._fixes[name], self.lines[name] = right, line
        self._values.pop(name, None)

    def _function(self, statement: Statement) -> None:
        head, body = statement.parts[0].children
        names = [child.text for child in head.children if child.kind == "name"]
        if head.kind != "call" or len(set(names)) < len(head.children):
            raise ModelError(
                "a function is declared with distinct names", "Write it like function: f(S, I)"
            )
        name = Symbol(head.text)
        self.file.once("the function", name, statement.line)
        if name in self.states or name in self.lines or name == TIME:
            raise ModelError(
                f"{name} is a function, and something else too", "Give one of them another name."
            )
        self._functions[name] = tuple(map(Symbol, names)), body
        self.lines[name] = statement.line

    def _define(self) -> None:
        trees = {**self.written, **self._fixes, **{f: b for f, (_, b) in self._functions.items()}}
        needs = {}
        for name, tree in trees.items():
            own = self._functions[name][0] if name in self._functions else ()
            used = (Symbol(n.text) for n in tree.walk() if n.kind in ("name", "call"))
            needs[name] = [x for x in dict.fromkeys(used) if x in trees and x not in own]
        fixed: dict[str, Expr] = {}
        self.scope.fixed = fixed
        if TIME.name in self.file.settings:
            fixed[TIME.name] = self.file.setting(TIME.name)
        for name in in_order(needs, self.lines):
            with on_line(self.lines[name]):
                if name in self._functions:
                    self.scope.functions[name.name] = self._body(*self._functions[name])
                elif name not in self._fixes:
                    self.definitions[name] = evaluate(trees[name], self.scope)
                    self.scope.expansions[name] = self.scope.expanded(self.definitions[name])
                elif name.name in self.file.settings:
                    fixed[name.name] = self.file.setting(name.name)
                else:
                    fixed[name.name] = self.file.formula(trees[name])
        self.fixed = {name: fixed[name.name] for name in self._fixes}
        self.definitions = {name: self.definitions[name] for name in self.written}
        self.expansions = {name: self.scope.expansions[name] for name in self.written}

    def _body(self, own: tuple[Symbol, ...], body: Node) -> tuple[tuple[Symbol, ...], Expr | None]:
        if body == NOTHING:
            return own, None
        fixed = {name: x for name, x in self.scope.fixed.items() if Symbol(name) not in own}
        return own, self.scope.budget.spend(evaluate(body, replace(self.scope, fixed=fixed)))

    def given(self, known: Collection[str]) -> dict[Symbol, Expr]:
        """Values and initial values, settings applied, in parameters and the starts of states."""
        scope = replace(self.scope, rounded=True)
        given = {}
        for name, tree in self._values.items():
            with on_line(self.lines[name]):
                given[name] = scope.budget.spend(evaluate(tree, scope))
                if not given[name].is_Rational:
                    given[name] = self._at_start(name, given[name])
        for key in list(self.file.unused_settings):
            name = Symbol(key)
            if name in self.definitions:
                raise ModelError(
                    f"cannot set {name}, since a formula defines it", "Set the names in it."
                )
            if name not in self.states and key not in known:
                names = [*known, *self.file.bounds]
                raise ModelError(
                    f"cannot set {key}: the model has no such name",
                    suggestion(key, names, "It has"),
                )
            given[start_of(name) if name in self.states else name] = self.file.setting(key)
        return given

    def _at_start(self, name: Symbol, value: Expr) -> Expr:
        expanded = substitute(value, self.scope.expansions, rounded=True)
        symbols = symbols_in([expanded])
        varying = [x.name for x in symbols if x in self.states or x == TIME]
        if varying and name in self._constant:
            raise ModelError(
                f"{name} mixes an initial value with {min(varying)}, which varies",
                "Name the initial value first, as in S0 = S(0), and use that name.",
            )
        starts = filter(is_start_symbol, symbols)
        plain = {x: self.file.formula(Node("name", x.name[:-3])) for x in starts}
        expanded = self.scope.expanded(substitute(expanded, plain, rounded=True))
        rules = {TIME: S.Zero} | {
            x: start_of(x) for x in symbols_in([expanded]) if x in self.states
        }
        return substitute(expanded, rules, rounded=True)

    def resolved(self, given: dict[Symbol, Expr]) -> tuple[dict[Symbol, Expr], dict[Symbol, Expr]]:
        """The values that come out as numbers, and the initial values in the parameters."""
        numbers, starts = dict(given), {x: v for x, v in given.items() if is_start_symbol(x)}
        needs = {
            name: sorted((x for x in symbols_in([value]) if x in given), key=str)
            for name, value in given.items()
            if not value.is_Rational
        }
        for name in in_order(needs, self.lines) if needs else ():
            with on_line(self.lines.get(name)):
                spend = self.scope.budget.spend
                numbers[name] = spend(substitute(given[name], numbers, rounded=True))
                if name in starts:
                    starts[name] = spend(substitute(given[name], starts, rounded=True))
        values = {x: v for x, v in numbers.items() if x not in starts and v.is_number}
        return values, {Symbol(x.name[:-3]): value for x, value in starts.items()}
