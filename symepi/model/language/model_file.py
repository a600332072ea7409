"""A file's statements, with what every part of the reader needs to go through them."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from graphlib import CycleError, TopologicalSorter
from typing import Any, TypeVar

from sympy import Expr, Symbol

from symepi.errors import ModelError
from symepi.model.language.evaluation import Scope, evaluate
from symepi.model.language.parser import parse, parse_statements, setting_name
from symepi.model.language.syntax import AT_START, AT_TIME, Node, Statement, has_indices, targets
from symepi.model.system import TIME

Item = TypeVar("Item")


@contextmanager
def on_line(line: int | None) -> Iterator[None]:
    try:
        yield
    except ModelError as error:
        raise error.at(None, line) from None


def target(node: Node) -> tuple[Symbol, bool]:
    """The name on the left of `=`, and whether it is an initial value such as `S(0)`."""
    if node.kind == "number":
        raise ModelError(
            "a number or an index stands where a name is expected",
            "An index bound gets its value in 'index:' alone.",
        )
    if node.kind != "name" and not (node.kind == "call" and node.children in (AT_START, AT_TIME)):
        raise ModelError(
            "a single name is expected, and a formula is found",
            "Write S' = ... for an equation, beta = ... for a value, S(0) = ... for a start; "
            "a name has no spaces, and a list has commas. "
            "A function is defined as in 'function: g(I) = I/(1 + I)'.",
        )
    if node.text == TIME.name:
        raise ModelError("t is time, and cannot be given a meaning", "Choose another name.")
    return Symbol(node.text), node.children == AT_START


def in_order(needs: Mapping[Item, Collection[Item]], lines: Mapping[Any, int]) -> list[Item]:
    """Each name after those that it is defined from."""
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        cycle = error.args[1][::-1]
        shown = cycle if len(cycle) < 12 else [*cycle[:5], "...", *cycle[-2:]]
        raise ModelError(
            f"the definition is circular: {' -> '.join(map(str, shown))}",
            "Give one of these names a number, or define it from other names.",
            line=lines.get(cycle[0]),
        ) from None


class ModelFile:
    def __init__(self, text: str, settings: Mapping[str, str]) -> None:
        self.settings = {setting_name(key): value for key, value in settings.items()}
        self.unused_settings = dict(self.settings)
        self.seen: dict[tuple[str, Any], int] = {}
        self.bounds: dict[str, int] = {}
        self.statements = self.parsed = parse_statements(text)
        if any(s.kind == "index" or has_indices(s) for s in self.parsed):
            self.statements = self._written_out()
        self._by_kind: dict[str, list[Statement]] = {}
        for statement in self.statements:
            self._by_kind.setdefault(statement.kind, []).append(statement)
        named = targets(self.statements, ("equation", "flow", "assignment"))
        self.scope = Scope(varying={node.text for node in named})

    def each(self, kind: str, read: Callable[[Statement], Item]) -> list[Item]:
        found = []
        for statement in self._by_kind.get(kind, ()):
            with on_line(statement.line):
                found.append(read(statement))
        return found

    def items(self, kind: str) -> list[tuple[int, Node]]:
        """The items of every list with this keyword, each with its line."""
        return _items(self._by_kind.get(kind, ()))

    def once(self, what: str, name: Any, line: int) -> None:
        if (what, name) in self.seen:
            raise ModelError(
                f"{what} {name} is given twice, first on line {self.seen[what, name]}",
                "Keep one of them.",
                line=line,
            )
        self.seen[what, name] = line

    def formula(self, node: Node) -> Expr:
        """A formula with its defined names kept, and known to stay in bounds without them."""
        value = evaluate(node, self.scope)
        self.scope.expanded(value)
        return value

    def setting(self, name: str) -> Expr:
        text = self.unused_settings.pop(name)
        advice = "Give a number, such as 0.3 or 1/70."
        try:
            value = evaluate(parse(text, "sum"), Scope(rounded=True))
        except ModelError as error:
            cause = f"cannot set {name} to {text[:40]!r}: {error.cause}"
            raise ModelError(cause, error.remedy or advice) from None
        if not value.is_number:
            raise ModelError(f"cannot set {name} to {text[:40]!r}", advice)
        return value

    def _written_out(self) -> tuple[Statement, ...]:
        from symepi.model.language.families import expand_families, index_value

        for line, binding in _items(s for s in self.parsed if s.kind == "index"):
            with on_line(line):
                name = target(binding.children[0])[0].name
                self.once("the index bound", name, line)
                value = index_value(binding.children[1], self.bounds)
                value = self.setting(name) if name in self.settings else value
                if value != int(value) or not 1 <= value <= 10**9:
                    cause = f"the index bound {name} is {str(value)[:20]}"
                    raise ModelError(cause, "Give a whole number from 1.")
                self.bounds[name] = int(value)
        return tuple(expand_families(self.parsed, self.bounds))


def _items(statements: Iterable[Statement]) -> list[tuple[int, Node]]:
    return [(s.line, item) for s in statements for item in s.parts[0].children]
