"""The LaTeX printer for syntax trees: a formula as it was typed, in its own order.

`formulas.Formulas` extends it to SymPy for the reports, and `model_export` to what reads back.
"""

from collections.abc import Sequence

from symepi.model.language.syntax import Node
from symepi.report.decimals import number_tex
from symepi.report.phrases import phrase_in
from symepi.report.tex.box_arithmetic import as_factor, quotient, raised, summed
from symepi.report.tex.boxes import Box, atom, bracket, listed, root, row
from symepi.report.tex.symbol_names import Names, scripted

_RELATIONS = {"==": "=", "!=": r"\ne", "<=": r"\le", ">=": r"\ge", "~=": r"\approx", "->": r"\to"}
_RELATIONS |= {"=>": r"\Rightarrow", "<=>": r"\Leftrightarrow", "in": r"\in", "~": r"\sim"}
OPERATORS = {name: f"\\{name}" for name in ("det", "sin", "cos", "tan", "tanh", "min", "max")}
OPERATORS |= {"log": r"\ln", "ln": r"\ln", "exp": r"\exp", "Min": r"\min", "Max": r"\max"}
OPERATORS |= {
    name: rf"\operatorname{{{name}}}" for name in ("tr", "Re", "Im", "diag", "sign", "div")
}
OPERATORS |= {"re": OPERATORS["Re"], "im": OPERATORS["Im"], "charpoly": "P"}
FENCES: dict[str, Sequence[str]] = {"abs": "||", "Abs": "||", "floor": (r"\lfloor", r"\rfloor")}
FENCES |= dict.fromkeys(["ceil", "ceiling"], (r"\lceil", r"\rceil"))


def separated(parts: Sequence[Box]) -> Box:
    """A list, with semicolons if it holds decimal commas."""
    return listed(parts, r";\ " if any("{,}" in part.tex for part in parts) else ", ")


def big_operator(command: str, bounds: str, height: int = 1) -> Box:
    return Box(command + bounds, atom(f"M{bounds}").width + 0.6, height)


class TreePrinter:
    names: Names | dict[str, str]
    lang = "en"

    def tree(self, node: Node, inline: bool = False) -> Box:
        """`inline` writes fractions with a slash."""
        kind, children = node.kind, node.children
        if kind == "number":
            return self._typed_number(node.text)
        if kind in ("name", "member"):
            return atom(self.names[node.text or ".".join(child.text for child in children)])
        if kind == "power":
            return self._raised(self.tree(children[0], inline), self.tree(children[1], True))
        parts = [self.tree(child, inline or kind == "indexed") for child in children]
        if kind == "product":
            pairs = list(zip(node.text, parts, strict=True))
            above, below = ([x for op, x in pairs if (op == "/") == side] for side in (False, True))
            return self._quotient(above, below, inline)
        if kind == "sum":
            terms = zip(node.text, map(as_factor, parts), strict=True)
            return summed([row([atom("-"), x]) if sign == "-" else x for sign, x in terms])
        if kind == "indexed":
            return atom(scripted(self.names[node.text], "_", ",".join(p.tex for p in parts)))
        if kind == "call" and node.text in ("sum", "prod") and children[-1].kind == "range":
            heads = (big_operator(f"\\{node.text}", self._bounds(span)) for span in children[1:])
            return row([*heads, as_factor(parts[0])])
        if kind == "call":
            return self._call(node.text, parts, inline)
        if kind == "group" and (len(parts) > 1 or children[0].kind == "or"):
            return bracket(listed(parts), "()")
        if kind == "relation":
            return row(self.related(parts, node.text.split()), "relation")
        if kind in ("and", "or"):
            return listed(parts, rf" \text{{ {phrase_in(self.lang, f'document.{kind}')} }} ")
        return listed(parts, r", \ldots, " if kind in ("range", "slice") else ", ")

    def related(self, sides: Sequence[Box], relations: Sequence[str]) -> list[Box]:
        """The first side of a relation, then each other side with its sign before it."""
        signs = (atom(f" {_RELATIONS.get(sign, sign)} ") for sign in relations)
        return [sides[0], *(row(pair) for pair in zip(signs, sides[1:], strict=True))]

    def _bounds(self, span: Node) -> str:
        first, last = (self.tree(end, True).tex for end in span.children)
        return f"_{{{self.names[span.text]}={first}}}^{{{last}}}"

    def _typed_number(self, text: str) -> Box:
        return atom(number_tex(text, self.lang))

    def _raised(self, base: Box, exponent: Box) -> Box:
        return raised(base, exponent)

    def _quotient(self, above: list[Box], below: list[Box], inline: bool) -> Box:
        return quotient(above, below, inline)

    def _call(self, name: str, arguments: Sequence[Box], inline: bool) -> Box:
        inner = separated(arguments)
        if name == "sqrt":
            return root(inner)
        if name in FENCES:
            return bracket(inner, FENCES[name])
        pair = (r"\{", r"\}") if name in ("min", "max", "Min", "Max") else "()"
        return row([atom(OPERATORS.get(name) or self.names[name]), bracket(inner, pair)])
