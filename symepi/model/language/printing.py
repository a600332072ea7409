"""Formulas as text in the model language, in the order in which the user would write them."""

from collections.abc import Iterable
from functools import lru_cache

import sympy
from sympy import Add, Expr, Integer, Mul, S, Symbol

from symepi.algebra.signs import is_negated
from symepi.derivation import Comparison
from symepi.model.coordinates import Coordinate
from symepi.model.language.reserved_words import NAMES
from symepi.model.language.syntax import AT_START, Node
from symepi.model.system import System


class TermOrder:
    """Orders terms and factors for print, since SymPy forgets the order that was typed.

    A sum of names that the user typed keeps its order. Otherwise positive terms come first,
    parameters come before states, and names follow their first appearance.
    """

    def __init__(self, system: System | None = None) -> None:
        self.rank = system.order if system else {}
        self.states = set(system.states) if system else set()
        self.typed: dict[frozenset[str], list[str]] = {}
        for root in as_typed(system).values() if system else ():
            for node in root.walk():
                if node.kind in ("sum", "product"):
                    names = [child.text for child in node.children if child.kind == "name"]
                    self.typed.setdefault(frozenset(names), names)

    def _ranks(self, expr: Expr) -> list[tuple[int, int, str]]:
        last = len(self.rank)
        return sorted((self.rank.get(s.name, last), len(s.name), s.name) for s in expr.free_symbols)

    def _as_typed(self, items: Iterable[Expr]) -> dict[str, int]:
        names = self.typed.get(frozenset(x.name for x in items if x.is_Symbol), [])
        return {name: place for place, name in enumerate(names)}

    def terms(self, expr: Expr) -> list[Expr]:
        """The terms of a sum, each with its sign."""
        terms = Add.make_args(expr)
        typed = self._as_typed(terms)

        def key(term: Expr) -> tuple:
            place = typed.get(term.name, len(typed)) if term.is_Symbol else len(typed)
            return is_negated(term), not term.is_Number, place, self._ranks(term), term.sort_key()

        return sorted(terms, key=key)

    def factors(self, expr: Expr) -> tuple[bool, list[Expr], list[Expr]]:
        """Whether a product is negated, and the factors above and below its fraction bar."""
        number, rest = expr.as_coeff_Mul(rational=True)
        above = [Integer(abs(number.p))] if abs(number.p) != 1 else []
        below = [Integer(number.q)] if number.q != 1 else []
        for factor in Mul.make_args(rest):
            if factor.is_Pow and is_negated(factor.exp):
                below.append(factor.base**-factor.exp)
            elif factor is not S.One:
                above.append(factor)
        return number.p < 0, self._sorted(above), self._sorted(below)

    def _sorted(self, factors: list[Expr]) -> list[Expr]:
        typed = self._as_typed(factors)

        def key(factor: Expr) -> tuple:
            symbols = factor.free_symbols
            is_state = any(
                s in self.states or Coordinate.of(s).state in self.states for s in symbols
            )
            bracketed = not factor.as_base_exp()[0].is_Atom
            place = typed.get(factor.name, 0) if factor.is_Symbol else 0
            return bool(symbols), is_state, bracketed, place, self._ranks(factor), factor.sort_key()

        return sorted(factors, key=key)


@lru_cache(maxsize=16)
def as_typed(system: System) -> dict[Symbol, Node]:
    """The right side of each state and each defined name, with flows added up and no fix put in."""
    rates: dict[Symbol, list[tuple[str, Node]]] = {
        x: [] for x in (*system.states, *system.definitions)
    }
    for s in system.written_out:
        if s.kind in ("equation", "flow", "assignment"):
            *ends, tree = s.parts
            for sign, end in zip("+-", ends[::-1], strict=False):
                if end.children != AT_START and Symbol(end.text) in rates:
                    rates[Symbol(end.text)].append((sign, tree))
    return {x: _joined(signed) for x, signed in rates.items()}


def _joined(parts: list[tuple[str, Node]]) -> Node:
    """The signed rates of a state as one sum."""
    if len(parts) == 1 and parts[0][0] == "+":
        return parts[0][1]
    signs: list[str] = []
    terms: list[Node] = []
    for sign, node in parts:
        if node.kind == "sum" and sign == "+":
            signs += node.text
            terms += node.children
        else:
            signs += sign
            terms.append(Node("group", "", (node,)) if node.kind == "sum" else node)
    return Node("sum", "".join(signs), tuple(terms))


def to_text(expr: Expr | Comparison, order: TermOrder | None = None) -> str:
    """A formula that the model language reads back to the same expression.

    >>> beta, p, mu = sympy.symbols("beta p mu")
    >>> to_text((1 - p) * beta**2 / (2 * mu))
    'beta^2*(1 - p)/(2*mu)'
    """
    order = order or TermOrder()

    def text(x: Expr) -> str:
        return to_text(x, order)

    def factor(x: Expr) -> str:
        return f"({text(x)})" if x.is_Add or x.is_Mul or is_negated(x) else text(x)

    def operand(x: Expr) -> str:
        plain = x.is_Symbol or x.is_Function or (x.is_Integer and x.p >= 0)
        return text(x) if plain else f"({text(x)})"

    def index(x: Expr) -> str:
        shift, rest = x.as_coeff_Add()
        return f"{text(rest)} + {shift}" if shift > 0 and rest != 0 else text(x)

    if isinstance(expr, Comparison):
        return f"{text(expr.left)} {expr.op} {expr.printed or text(expr.right)}"
    if isinstance(expr, Symbol):
        return expr.name
    if expr.is_Number:
        return str(expr)
    if expr.is_Add:
        first, *rest = map(text, order.terms(expr))
        return first + "".join(f" - {t[1:]}" if t[0] == "-" else f" + {t}" for t in rest)
    if expr.is_Mul or (expr.is_Pow and is_negated(expr.exp)):
        negated, above, below = order.factors(expr)
        top, bottom = ("*".join(map(factor, part)) for part in (above, below))
        bottom = f"({bottom})" if len(below) > 1 else bottom
        return "-" * negated + (top or "1") + (f"/{bottom}" if below else "")
    if expr.is_Pow:
        if expr.exp is S.Half:
            return f"sqrt({text(expr.base)})"
        return f"{operand(expr.base)}^{operand(expr.exp)}"
    if expr is S.Exp1:
        return "exp(1)"
    if expr is S.Pi:
        return "acos(-1)"
    if isinstance(expr, sympy.Piecewise):
        parts = [text(part) for case in expr.args for part in case.args if part is not S.true]
        return f"piecewise({', '.join(parts)})"
    if isinstance(expr, sympy.Rel):
        return f"{text(expr.lhs)} {expr.rel_op} {text(expr.rhs)}"
    if isinstance(expr, sympy.And):
        return " and ".join(text(x) if x.is_Relational else f"({text(x)})" for x in expr.args)
    if isinstance(expr, sympy.Or):
        return " or ".join(map(text, expr.args))
    if isinstance(expr, sympy.ITE | sympy.Not | sympy.Xor):
        return text(expr.to_nnf(simplify=False))
    if isinstance(expr, sympy.Indexed):
        return f"{expr.base}[{', '.join(map(index, expr.indices))}]"
    if isinstance(expr, sympy.Sum | sympy.Product):
        ranges = (f"{i} = {index(first)}..{index(last)}" for i, first, last in expr.limits[::-1])
        name = "sum" if isinstance(expr, sympy.Sum) else "prod"
        return f"{name}({text(expr.function)}, {', '.join(ranges)})"
    if isinstance(expr, sympy.Derivative):
        return f"diff({', '.join(map(text, (expr.expr, *expr.variables)))})"
    if isinstance(expr, sympy.Subs):
        return _at_point(expr, order)
    name = NAMES.get(type(expr), type(expr).__name__)
    return f"{name}({', '.join(map(text, expr.args))})"


def _at_point(expr: sympy.Subs, order: TermOrder) -> str:
    """The derivative of an unspecified function at a point: `diff(g(I), I, I = 0)`."""
    body, point = expr.expr, dict(zip(expr.variables, expr.point, strict=True))
    while isinstance(body, sympy.Subs):
        inner = {x: v.xreplace(point) for x, v in zip(body.variables, body.point, strict=True)}
        body, point = body.expr, point | inner
    if not isinstance(body, sympy.Derivative):
        return to_text(body.subs(point, simultaneous=True), order)
    taken = {x.name for x in body.free_symbols if not x.is_Dummy}
    fresh = (x for x in sympy.numbered_symbols("x", start=1) if x.name not in taken)
    names = {x: next(fresh) if x.is_Dummy else x for x in point}
    places = ", ".join(f"{names[x]} = {to_text(value, order)}" for x, value in point.items())
    return f"{to_text(body.xreplace(names), order)[:-1]}, {places})"


def node_text(node: Node) -> str:
    """A syntax tree as it was typed, with even spacing and explicit products."""
    parts = [node_text(child) for child in node.children]
    if node.kind == "sum":
        joined = "".join(f" {sign} {part}" for sign, part in zip(node.text, parts, strict=True))
        return joined[3:] if node.text[0] == "+" else f"-{joined[3:]}"
    if node.kind == "product":
        operators = node.text.replace(" ", "*")
        return "".join(op + part for op, part in zip(operators, parts, strict=True))[1:]
    if node.kind == "relation":
        pairs = zip(node.text.split(), parts[1:], strict=True)
        return parts[0] + "".join(f" {op} {part}" for op, part in pairs)
    if node.kind in ("group", "call"):
        return f"{node.text}({', '.join(parts)})"
    if node.kind == "indexed":
        return f"{node.text}[{', '.join(parts)}]"
    if node.kind == "range":
        return f"{node.text} = {'..'.join(parts)}"
    if node.kind in ("and", "or"):
        return f" {node.kind} ".join(parts)
    between = {"power": "^", "member": ".", "slice": "..", "binding": " = ", "loop": " for "}
    return between.get(node.kind, ", ").join(parts) or node.text
