"""The statements that speak of a model: its infected states, assumptions, claims and studies."""

from collections.abc import Collection

from sympy import Expr, Integer, Symbol

from symepi.derivation import Comparison
from symepi.errors import ModelError, suggestion
from symepi.model.language.evaluation import assertions, comparisons
from symepi.model.language.model_file import ModelFile, on_line, target
from symepi.model.language.syntax import NOTHING, Node, Statement, quantifiers
from symepi.model.system import R0, Claim, Description, Predicate


class Declarations:
    """`meanings` are the names that the equations give a meaning to."""

    def __init__(
        self, file: ModelFile, states: Collection[Symbol], meanings: Collection[Symbol]
    ) -> None:
        self.file, self.scope = file, file.scope
        self.states, self.meanings = states, meanings
        self.scope.derived = () if R0 in meanings else (R0,)

    def _name(self, node: Node, kind: str, among: Collection[Symbol] | None) -> Symbol:
        name = target(node)[0]
        if among is not None and name not in among:
            what = "a state" if among is self.states else "in the model"
            remedy = suggestion(name.name, [x.name for x in among], "Choose from")
            raise ModelError(f"'{kind}:' names {name}, which is not {what}", remedy)
        return name

    def names(self, kind: str, among: Collection[Symbol] | None = None) -> tuple[Symbol, ...]:
        found = {}
        for line, item in self.file.items(kind):
            with on_line(line):
                found[self._name(item, kind, among)] = line
        return tuple(found)

    def bindings(
        self, kind: str, what: str, among: Collection[Symbol] | None = None
    ) -> dict[Symbol, Expr]:
        found = {}
        for line, binding in self.file.items(kind):
            with on_line(line):
                name = self._name(binding.children[0], kind, among)
                self.file.once(what, name, line)
                found[name] = self.file.formula(binding.children[1])
        return found

    def assumptions(self, statement: Statement) -> list[Comparison]:
        found = [c for item in statement.parts[0].children for c in comparisons(item, self.scope)]
        if any(c.op == "~=" for c in found):
            raise ModelError("~= cannot be assumed", "Assume bounds, as in 1.8 < x < 1.9.")
        return found

    def claim(self, statement: Statement) -> Claim:
        first, second, region, at = statement.parts[0].children
        if R0 in self.meanings and Node("name", R0.name) in statement.parts[0].walk():
            raise ModelError(
                "in a claim R0 is the number that symepi derives, but the model has its own R0",
                "Rename that one, say to R0_given.",
            )
        hypothesis, conclusion = (NOTHING, first) if second == NOTHING else (first, second)
        text = statement.text.rpartition(":")[2].strip()
        least = quantifiers(statement)
        if unknown := [name for name in least if name not in self.file.bounds]:
            raise ModelError(
                f"'for all' names {unknown[0]}, which is not an index bound",
                "A claim already ranges over all parameters; bounds are declared by 'index:'.",
            )
        if least:
            bounds = (name if low == 1 else f"{name} >= {low}" for name, low in least.items())
            text = f"for all {', '.join(bounds)}: {text}"
        for_all = [Predicate("for_all", (Symbol(k), Integer(low))) for k, low in least.items()]
        values = [[self.file.formula(side) for side in b.children] for b in at.children]
        for binding, (size, value) in zip(at.children, values, strict=True):
            # Each index bound has become its number by now.
            if binding.children[0].kind == "number" and self.file.bounds and size != value:
                raise ModelError(
                    "'at' cannot change an index bound",
                    "Choose the size with --set, as in --set k=1, or on the 'index:' line.",
                )
        return Claim(
            statement.labels[0] if statement.labels else text,
            text,
            (*for_all, *assertions(hypothesis, self.scope)),
            tuple(assertions(conclusion, self.scope)),
            tuple(c for item in region.children for c in comparisons(item, self.scope)),
            tuple((left, right) for left, right in values),
            statement.line,
        )

    def description(self, s: Statement) -> tuple[Symbol, Description]:
        node = s.parts[0]
        if node.kind == "indexed":
            numbers = [index.text for index in node.children if index.kind == "number"]
            is_member = len(numbers) == len(node.children)
            node = Node("name", "_".join([node.text, *numbers]) if is_member else node.text)
        return Symbol(node.text) if node.text == "t" else target(node)[0], Description(*s.labels)
