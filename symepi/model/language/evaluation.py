"""Syntax trees to SymPy expressions. No text is ever executed."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from sympy import Add, Expr, Function, Mul, Pow, Rational, S, Symbol

from symepi.derivation import Comparison
from symepi.errors import ModelError
from symepi.model.language.functions import MATHEMATICAL
from symepi.model.language.syntax import Node
from symepi.model.system import Assertion, Predicate

MAX_DIGITS = 1000
MAX_EXPONENT = 1000


@dataclass
class Scope:
    """What names mean while formulas are evaluated.

    `varying` are the states and definitions, which may be written `S(t)`. `functions` maps each
    declared function to its arguments and its body, None where it is unspecified.
    """

    varying: Collection[str] = ()
    fixed: Mapping[str, Expr] = field(default_factory=dict)
    functions: dict[str, tuple[tuple[Symbol, ...], Expr | None]] = field(default_factory=dict)


def evaluate(node: Node, scope: Scope) -> Expr:
    """The formula that a tree stands for, with exact numbers."""
    kind, children = node.kind, node.children
    if kind == "number":
        return _number(node.text)
    if kind == "name":
        if node.text in scope.functions:
            return _apply(node.text, scope.functions[node.text][0], scope)
        return scope.fixed[node.text] if node.text in scope.fixed else Symbol(node.text)
    if kind == "member":
        return Symbol(f"{children[0].text}.{children[1].text}")
    if kind == "group" and len(children) == 1:
        return evaluate(children[0], scope)
    if kind == "sum":
        pairs = zip(node.text, children, strict=True)
        return Add(*[_product(term, scope, negated=sign == "-") for sign, term in pairs])
    if kind == "product":
        return _product(node, scope, negated=False)
    if kind == "power":
        return _power(evaluate(children[0], scope), evaluate(children[1], scope))
    if kind == "call":
        return _call(node, scope)
    if kind == "group":
        raise ModelError(
            "a comma stands inside brackets, but no function is called",
            "Declare the function, as in 'function: f(S, I)'; write decimals with a point.",
        )
    what = "a comparison" if kind == "relation" else "a range"
    raise ModelError(f"{what} stands where a formula is expected", "Remove it.")


def comparisons(node: Node, scope: Scope) -> list[Comparison]:
    """`0 < p < 1` as two comparisons."""
    if node.kind != "relation":
        raise ModelError("a comparison is expected", "Write it like p < 1 or R0 == beta/gamma.")
    sides = [evaluate(side, scope) for side in node.children]
    return [
        Comparison(sides[i], op, sides[i + 1], _printed(node.children[i + 1], op))
        for i, op in enumerate(node.text.split())
    ]


def assertions(node: Node, scope: Scope) -> list[Assertion]:
    """The comparisons and predicates of a conjunction."""
    found: list[Assertion] = []
    for item in node.children:
        if item.kind in ("name", "call"):
            arguments = [
                value
                for child in item.children
                for value in (
                    comparisons(child, scope)
                    if child.kind == "relation"
                    else [evaluate(child, scope)]
                )
            ]
            found.append(Predicate(item.text, tuple(arguments)))
        else:
            found.extend(comparisons(item, scope))
    return found


def _printed(node: Node, op: str) -> str | None:
    if op != "~=":
        return None
    sign, number = (node.text, node.children[0]) if node.text in ("+", "-") else ("", node)
    if number.kind != "number":
        raise ModelError("~= compares with a printed number", "Write it like R0 ~= 1.89.")
    return sign + number.text


def _number(text: str) -> Expr:
    digits, _, exponent = text.lower().partition("e")
    if len(digits) > MAX_DIGITS or len(exponent) > 6 or abs(int(exponent or 0)) > MAX_DIGITS:
        raise ModelError(f"a number has more than {MAX_DIGITS} digits", "Use a shorter one.")
    value = Fraction(text)
    return Rational(value.numerator, value.denominator)


def _product(node: Node, scope: Scope, *, negated: bool) -> Expr:
    factors = [S.NegativeOne] if negated else []
    if node.kind != "product":
        return Mul(*factors, evaluate(node, scope))
    if "/ " in node.text:
        raise ModelError(
            "a product follows a division with no sign between, so a/b c may be (a/b)*c or a/(b*c)",
            "Write one of those two.",
        )
    for operator, child in zip(node.text, node.children, strict=True):
        if operator == " " and child.kind == "number":
            raise ModelError(
                f"the number {child.text} follows a factor with no operator between",
                "Write * for a product, ^ for a power or _ for a subscript.",
            )
        factor = evaluate(child, scope)
        factors.append(_power(factor, S.NegativeOne) if operator == "/" else factor)
    return Mul(*factors)


def _power(base: Expr, exponent: Expr) -> Expr:
    if exponent.is_Rational and exponent.p != -1:
        number = base.as_coeff_Mul()[0]
        bits = max(abs(number.p), number.q).bit_length() - 1
        if (
            max(abs(exponent.p) // exponent.q, bits * abs(exponent.p) // exponent.q // 4)
            > MAX_EXPONENT
        ):
            raise ModelError("a power is too large", f"Keep powers below 10^{MAX_DIGITS}.")
    if base is S.Zero and exponent.is_Rational and exponent.p < 0:
        raise ModelError("division by zero", "Check the denominator, and any value that is fixed.")
    return Pow(base, exponent)


def _call(node: Node, scope: Scope) -> Expr:
    name, first = node.text, node.children[0]
    if name in scope.functions:
        return _apply(name, tuple(evaluate(child, scope) for child in node.children), scope)
    if name in MATHEMATICAL:
        function, fewest, most = MATHEMATICAL[name]
        if not fewest <= len(node.children) <= (most or len(node.children)):
            wanted = f"{fewest} argument" if most else f"{fewest} or more arguments"
            raise ModelError(
                f"{name} takes {wanted}, not {len(node.children)}", "Correct the call."
            )
        return function(*[evaluate(child, scope) for child in node.children])
    if name == "diff":
        body, *variables = (evaluate(child, scope) for child in node.children)
        if not variables or not all(v.is_Symbol for v in variables):
            raise ModelError("diff takes a formula and names", "Write it like diff(f, S).")
        return body.diff(*variables)
    if first == Node("number", "0") and name in scope.varying:
        return Symbol(f"{name}(0)")
    if first == Node("name", "t") and name in scope.varying:
        return Symbol(name)
    if first.kind == "sum" and first.children[0] == Node("name", "t") and name in scope.varying:
        raise ModelError(
            f"{name}(t - ...) is a delay, and delay equations are not supported",
            "Approximate the delay by a chain of stages.",
        )
    if first in (Node("number", "0"), Node("name", "t")) or first.children[:1] == (
        Node("name", "t"),
    ):
        raise ModelError(
            f"{name} is written as a function of time, but is neither a state nor defined",
            f"Define it ({name} = ...), drop the brackets, or write * for a product.",
        )
    return Function(name)(*[evaluate(child, scope) for child in node.children])


def _apply(name: str, arguments: tuple[Expr, ...], scope: Scope) -> Expr:
    declared, body = scope.functions[name]
    if len(arguments) != len(declared):
        raise ModelError(
            f"{name} is declared with {len(declared)} argument(s) but called with {len(arguments)}",
            f"Call it as {name}({', '.join(map(str, declared))}).",
        )
    if body is None:
        return Function(name)(*arguments)
    return body.xreplace(dict(zip(declared, arguments, strict=True)))
