"""A system as a LaTeX document that reads back as the same model."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress

from symepi.errors import ModelError
from symepi.model.formats.latex.formula_reader import PI, Formulas
from symepi.model.formats.latex.math_mode import seen
from symepi.model.formats.latex.symbols import Vocabulary
from symepi.model.formats.latex.tokens import REMARK, read_tokens
from symepi.model.formats.remarks import plain_name, remark_lines
from symepi.model.language.parser import parse
from symepi.model.language.printing import TermOrder, node_text, to_text
from symepi.model.language.syntax import NOTHING, Node, Statement
from symepi.model.language.writing import flat_statements
from symepi.model.system import System

_DOCUMENT = r"""\documentclass{{article}}
\usepackage[margin=2cm]{{geometry}}
\usepackage{{amsmath}}
\allowdisplaybreaks
\begin{{document}}
\begin{{align*}}
{rows}
\end{{align*}}
{remarks}\end{{document}}
"""
_WIDTH = 75
_CASES = (r"\left(\begin{cases} ", r" \end{cases}\right)")
_RELATIONS = {"==": "=", "!=": r"\ne", "<=": r"\le", ">=": r"\ge"}
_FENCES = {"abs": "vert", "floor": "floor", "ceil": "ceil"}
_OPERATORS = {"exp", "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "min", "max"}
_NAMED = {"log": r"\ln", "ln": r"\ln", "log10": r"\log_{10}"} | {f: f"\\{f}" for f in _OPERATORS}


def latex_text(system: System, typeset: Callable[[str], str]) -> str:
    """`typeset` proposes a symbol for each name."""
    if not system.states:
        raise ModelError("there is no differential equation to write", "Convert it to .epi.")
    return _Writer(system, typeset).text()


def _is_remark(statement: Statement) -> bool:
    return statement.kind != "parameters"


class _Writer:
    def __init__(self, system: System, typeset: Callable[[str], str]) -> None:
        self.system, self.typeset = system, typeset
        self.statements = flat_statements(system)
        heads = [s.parts[0].children[0] for s in self.statements if s.kind == "function"]
        self.functions = {head.text: head for head in heads}
        self.has_angles = bool(re.search(r"\b(sin|cos)\b", system.text))
        self.symbols: dict[str, str] = {}
        self.read_as: dict[str, str] = {}
        self.taken = {*system.order, *self.functions}

    def text(self) -> str:
        rows = " \\\\\n".join(f"  {left} &= {self._lines(right)}" for left, right in self._rows())
        lines = remark_lines(filter(_is_remark, self.statements), self.read_as)
        return _DOCUMENT.format(rows=rows, remarks="".join(f"{REMARK}{line}\n" for line in lines))

    def _rows(self) -> Iterator[tuple[str, Node]]:
        system = self.system
        written = dict(system.written)
        for name, tree in written.items():
            if any(node.kind == "call" and node.text == "diff" for node in tree.walk()):
                formula = system.equations.get(name, system.definitions.get(name))
                written[name] = parse(to_text(formula, TermOrder(system)), "sum", self.functions)
        for x in system.states:
            state = re.sub(r"^(?=\\mathit)", r"\\,", self._symbol(x.name))
            yield rf"\frac{{d{state}}}{{dt}}", written[x]
        for x in system.definitions:
            yield self._symbol(x.name), written[x]
        defined = {x.name for x in system.definitions}
        for s in self.statements:
            left, right, *_ = (
                *(s.parts[0].children if s.kind == "function" else s.parts),
                NOTHING,
                NOTHING,
            )
            is_valued = s.kind in ("assignment", "fix", "value", "function") and right != NOTHING
            if is_valued and left.text not in defined:
                yield self._tex(left), right

    def _symbol(self, name: str) -> str:
        """The proposed symbol if it is read back as one name that no other has."""
        if name == "t":
            return name
        if name not in self.symbols:
            tex = self.typeset(name)
            read = _read_back(tex)
            is_clear = read and (read == name or read not in self.taken)
            if not is_clear or (name == "pi" and self.has_angles):
                read = plain_name(name)
                while read != name and read in self.taken or _read_back(_word(read)) != read:
                    read += "x"
                tex = _word(read)
            self.symbols[name], self.read_as[name] = tex, str(read)
            self.taken.add(str(read))
        return self.symbols[name]

    def _lines(self, node: Node) -> str:
        """A long sum runs on over several rows."""
        if node.kind == "call" and node.text == "piecewise":
            return self._tex(node).removeprefix(r"\left(").removesuffix(r"\right)")
        lines, width = [""], 0
        for term in self._terms(node) if node.kind == "sum" else [self._tex(node)]:
            size = (
                len(re.sub(r"\\math\w+|\\left|\\right|(?<=\\[a-zA-Z])[a-z]+|[\\{}_^ ]", "", term))
                + 2
            )
            if width and width + size > _WIDTH:
                lines.append("")
                width = 0
            lines[-1] += f" {term}"
            width += size
        return " \\\\\n    &\\quad".join(lines).strip()

    def _terms(self, node: Node) -> list[str]:
        terms = [
            f"{sign} {self._bracketed(x) if x.kind == 'sum' else self._tex(x)}"
            for sign, x in zip(node.text, node.children, strict=True)
        ]
        return [terms[0].removeprefix("+ ").replace("- ", "-", node.text[0] == "-"), *terms[1:]]

    def _bracketed(self, *items: Node) -> str:
        inside = ", ".join(map(self._bare, items))
        return rf"\left({inside}\right)" if re.search(r"\\frac|cases", inside) else f"({inside})"

    def _bare(self, node: Node) -> str:
        return self._bare(node.children[0]) if node.kind == "group" else self._tex(node)

    def _tex(self, node: Node) -> str:
        match node.kind, node.children:
            case "number", _:
                digits, _, power = node.text.lower().partition("e")
                digits = digits.removesuffix(".")
                return rf"{digits} \times 10^{{{int(power)}}}" if power else digits
            case "name", _:
                head = self.functions.get(node.text)
                return self._call(head) if head else self._symbol(node.text)
            case "sum", _:
                return " ".join(self._terms(node))
            case "product", _:
                return self._product(node)
            case "group", [inside]:
                return self._bracketed(inside) if inside.kind != "name" else self._tex(inside)
            case "power", [base, exponent]:
                tex = self._tex(base)
                is_plain = base.kind == "group" and tex[0] == "(" or base.kind in ("name", "number")
                if not is_plain or "^" in tex and base.kind != "group" or tex == "e":
                    tex = self._bracketed(base)
                power = self._bare(exponent)
                # A word or a lone 0 up there would be read as a label.
                return rf"{tex}^{{{'+' * bool(re.fullmatch(r'0|.math..{.*}', power))}{power}}}"
            case "call", _:
                return self._call(node)
            case "relation", [first, *rest]:
                pairs = zip(node.text.split(), rest, strict=True)
                return self._tex(first) + "".join(
                    f" {_RELATIONS.get(op, op)} {self._tex(side)}" for op, side in pairs
                )
        return rf" \text{{ {node.kind} }} ".join(map(self._tex, node.children))

    def _product(self, node: Node) -> str:
        """Factors up to the last divisor make one fraction."""
        end = node.text.rfind("/") + 1
        pairs = list(zip(node.text, node.children, strict=True))
        above, below = (
            [x for op, x in pairs[:end] if (op == "/") == side] for side in (False, True)
        )
        sides = (self._bare(xs[0]) if len(xs) == 1 else self._factors(xs) for xs in (above, below))
        top, bottom = sides if end else ("", "")
        # d*S/(d*t) is not a derivative.
        top = re.sub(r"^d\b", r"1 \\cdot d", top) if bottom.startswith("d ") else top
        return self._factors(
            [x for _, x in pairs[end:]], rf"\frac{{{top}}}{{{bottom}}}" * (end > 0)
        )

    def _factors(self, factors: list[Node], text: str = "") -> str:
        last = ""
        for factor in factors:
            tex = self._bracketed(factor) if factor.kind == "sum" else self._tex(factor)
            is_call_like = re.match(r"(\\left)?\(", tex) and re.search(r"\bt\b|^[^-+ ]*$", tex)
            needs_sign = is_call_like or re.match(r"[\d.]|\\frac", tex)
            has_word = "\\mathit" in last + tex
            text += (r" \cdot " if needs_sign else r" \, " if has_word else " ") * bool(text) + tex
            last = tex
        return text

    def _call(self, node: Node) -> str:
        name, arguments = node.text, node.children
        if name in self.functions or name in self.system.order and name not in _NAMED:
            is_now = node_text(node) == f"{name}(t)" and name not in self.functions
            return self._symbol(name) + ("" if is_now else self._bracketed(*arguments))
        if name == "piecewise":
            parts = [*map(self._tex, arguments), r"\text{otherwise}"]
            rows = (f"{a} & {b}" for a, b in zip(parts[::2], parts[1::2], strict=False))
            return _CASES[0] + " \\\\ ".join(rows) + _CASES[1]
        if name == "diff":
            raise ModelError("a derivative of a function cannot be written", "Convert it to .epi.")
        if name == "sqrt":
            return rf"\sqrt{{{self._bare(arguments[0])}}}"
        if name in _FENCES:
            return rf"\left\l{_FENCES[name]} {self._bare(arguments[0])} \right\r{_FENCES[name]}"
        if name in ("sin", "cos") and "pi" not in self.system.order:
            return _NAMED[name] + self._bracketed(*arguments).replace(self._call(PI), r"\pi")
        return _NAMED.get(name, rf"\operatorname{{{name}}}") + self._bracketed(*arguments)


def _word(name: str) -> str:
    return "\\mathit{" + name.replace("_", "\\_") + "}"


def _read_back(tex: str) -> str | None:
    with suppress(ModelError):
        formulas = Formulas(Vocabulary())
        with formulas.reading(seen(read_tokens(tex)[0])):
            node, powers, primes = formulas.symbol()
        is_plain = not (powers or primes or formulas.known.typeset) and tex.isascii()
        return node.text if is_plain and node.text != "t" else None
    return None
