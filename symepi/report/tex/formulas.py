"""SymPy expressions, relations and numbers as boxes, the way a person would write them."""

import numbers
from collections.abc import Sequence
from typing import Any

import sympy
from sympy import Add, Expr, Mul, S

from symepi.algebra.signs import is_negated
from symepi.derivation import Comparison, Note
from symepi.model.language.syntax import Node
from symepi.model.system import System
from symepi.report.decimals import decimal_text, exact_decimal, number_tex
from symepi.report.document import LONGEST_FORMULA, Chain, InPowers, Tex, as_chain, capped_size
from symepi.report.term_order import term_order
from symepi.report.tex.box_arithmetic import (
    as_factor,
    juxtaposed,
    quotient,
    raised,
    summed,
    unsigned,
)
from symepi.report.tex.boxes import Box, atom, bracket, fraction, listed, root, row, superscript
from symepi.report.tex.claim_quantities import quantity
from symepi.report.tex.symbol_names import Names, equilibrium_letter, scripted
from symepi.report.tex.tree_printer import TreePrinter, big_operator, separated

_PLACES = {"dfe": "P^0", "endemic": "P^*", "extinction": "0"}

# A sum of more names and numbers than this, about eight lines, is described instead.
LONGEST_SUM = 260
LONGEST_NUMBER = 10**300
_MOST_DIGITS = 20


class Formulas(TreePrinter):
    """Builds boxes with a model's names and order of terms.

    What is too long is replaced by a new symbol. Its definition is left in `named`, or its
    description in `described`, for the writer to print next.
    """

    names: Names

    def __init__(self, system: System | None = None, lang: str = "en") -> None:
        self.lang = lang
        self.named: list[tuple[Box, Box]] = []
        self.described: list[Note] = []
        self._count = 0
        self.use(system)

    def use(self, system: System | None) -> None:
        self.system, self.names, self.order = system, Names(system), term_order(system)

    def fresh(self, letter: str) -> Box:
        self._count += 1
        return atom(scripted(rf"\mathcal{{{letter}}}", "_", str(self._count)))

    def entry_letter(self, is_jacobian: bool) -> str:
        """A letter for the entries of a matrix, unused by the model and by the last matrices."""
        taken = {name[0] for name in self.order.rank}
        letters = [c for c in "j" * is_jacobian + "muwgn" if c not in taken]
        letters = letters or [rf"\mathsf{{{c}}}" for c in "jmu"]
        return letters[
            len({symbol.tex.partition("_")[0] for symbol, _ in self.named}) % len(letters)
        ]

    def name(self, box: Box) -> Box:
        for symbol, known in self.named:
            if known.tex == box.tex:
                return symbol
        self.named.append((self.fresh("A"), box))
        return self.named[-1][0]

    def box(self, item: Any, inline: bool = False) -> Box:
        """`inline` writes fractions with a slash."""
        if isinstance(item, Comparison | Chain | sympy.Rel):
            return row(self.sides(item, inline), "relation")
        if isinstance(item, Tex):
            return atom(item.latex)
        if isinstance(item, Node):
            return self.tree(item, inline)
        if isinstance(item, InPowers):
            return self._in_powers(item, inline)
        if isinstance(item, sympy.MatrixBase):
            rows = list(item) if 1 in item.shape else [tuple(r) for r in item.tolist()]
            return self.box(tuple(rows), inline)
        if isinstance(item, tuple | list | sympy.Tuple):
            return bracket(self._list(item, inline), "()")
        if isinstance(item, str):
            return atom(self.names[item])
        if not isinstance(item, sympy.Basic):
            return self.number(item)
        if capped_size(item, LONGEST_FORMULA) > LONGEST_FORMULA and not _shortens(item):
            return self._describe(item)
        return self._expr(item, inline)

    def sides(self, item: Any, inline: bool = False) -> list[Box]:
        """The first side of a relation, then each other side with its sign before it."""
        item = as_chain(item, lambda digits: Tex(number_tex(digits, self.lang), digits))
        if not isinstance(item, Chain):
            return [self.box(item, inline)]
        return self.related([self.box(side, inline) for side in item.sides], item.relations)

    def number(self, value: Any, spec: str = "") -> Box:
        if isinstance(value, numbers.Integral) and not spec:
            return self._expr(sympy.Integer(int(value)), True)
        if isinstance(value, complex):
            if value.imag == 0:
                return self.number(value.real, spec)
            sign = atom(" - " if value.imag < 0 else " + ")
            imaginary = row([sign, self.number(abs(value.imag), spec), atom(r"\,\mathrm{i}")])
            return row([self.number(value.real, spec), imaginary], "sign")
        return atom(number_tex(decimal_text(value, spec), self.lang))

    def _list(self, items: Any, inline: bool) -> Box:
        return separated([self.box(item, inline) for item in items])

    def _describe(self, expr: Expr) -> Box:
        box = self.fresh("P")
        name = Tex(box.tex, f"P_{self._count}")
        rank = self.order.rank
        symbols: Any = tuple(sorted(expr.free_symbols, key=lambda s: (rank.get(s.name, 0), s.name)))
        if len(symbols) > 24:
            symbols = Note("document.long.symbols", count=len(symbols))
        if not symbols:
            note = Note("document.long.number", name=name, value=sympy.N(expr))
        elif not _is_expanded(expr):
            note = Note("document.long.expression", name=name, symbols=symbols)
        else:
            terms, negative = len(expr.args), sum(map(is_negated, expr.args))
            fields = {"name": name, "symbols": symbols, "terms": terms}
            if negative in (0, terms):
                note = Note("document.long.one_sign", positive=int(not negative), **fields)
            else:
                positive = terms - negative
                note = Note("document.long.mixed", positive=positive, negative=negative, **fields)
        self.described.append(note)
        return box

    def _expr(self, expr: Any, inline: bool) -> Box:
        if expr.is_Symbol:
            return self._symbol(expr.name, inline)
        if expr.is_Rational:
            return self._rational(expr, inline)
        if expr.is_Float:
            return self.number(expr)
        if expr.is_Add:
            if capped_size(expr, LONGEST_SUM) > LONGEST_SUM and _is_expanded(expr):
                return self._describe(expr)
            return summed([self._expr(term, inline) for term in self._terms(expr)])
        if expr.is_Mul or (expr.is_Pow and is_negated(expr.exp) and expr.exp.is_Number):
            return self._product(expr, inline)
        if expr.is_Pow:
            return self._power(expr.base, expr.exp, inline)
        return self._other(expr, inline)

    def _symbol(self, name: str, inline: bool) -> Box:
        if name.endswith("'") and len(name) > 1 and not inline:
            return fraction(row([atom("d"), atom(self.names[name[:-1]])]), atom("dt"))
        return atom(self.names[name])

    def _rational(self, value: sympy.Rational, inline: bool) -> Box:
        if max(abs(value.p), value.q) > LONGEST_NUMBER:
            return self._describe(value)
        if text := exact_decimal(value):
            return atom(number_tex(text, self.lang))
        if value.q != 1:
            return self._product(value, inline)
        digits = str(value.p)
        if len(digits) <= _MOST_DIGITS:
            return atom(digits)
        return row([atom(digits[k : k + 10]) for k in range(0, len(digits), 10)], "digits")

    def _terms(self, expr: Expr) -> list[Expr]:
        """The user's order, but descending powers for a polynomial in a variable of ours."""
        terms = self.order.terms(expr)
        bounds = self.system.index_bounds if self.system else {}
        if all(s.name in bounds for s in expr.free_symbols):
            return _shift_last(terms)
        for term in terms:
            base, power = term.as_coeff_Mul()[1].as_base_exp()
            is_ours = base.is_Symbol and base.name not in self.order.rank
            if is_ours and power.is_Integer and power > 1 and not is_negated(term):
                degrees = {t: t.as_coeff_exponent(base)[1] for t in terms}
                if max(degrees.values(), key=sympy.default_sort_key) == power and all(
                    degree.is_Integer for degree in degrees.values()
                ):
                    return sorted(terms, key=lambda t: -degrees[t])
        return terms

    def _product(self, expr: Expr, inline: bool) -> Box:
        if expr.is_Mul and any(factor.is_Mul for factor in expr.args):
            return self._kept_product(expr.args, inline)
        number, rest = expr.as_coeff_Mul()
        decimal = number.is_Float or (number.is_Rational and exact_decimal(number))
        negated, above, below = self.order.factors(rest if decimal else expr)
        if decimal:
            negated, above = number < 0, [abs(number), *above]
        # -(a + b)x, and not (-a - b)x.
        turned = [f for f in (*above, *below) if f.is_Add and all(map(is_negated, f.args))]
        negated = bool(negated) != bool(len(turned) % 2)
        above, below = ([-f if f in turned else f for f in part] for part in (above, below))
        top, bottom = ([self._expr(f, inline) for f in part] for part in (above, below))
        # A series, or a sum of fractions, follows the fraction that multiplies it.
        is_plain = not any(f.has(sympy.Sum, sympy.Product) for f in below)
        after = [
            box
            for box in top
            if box.height and bottom and is_plain and not box.tex.startswith(r"\sqrt")
        ]
        top = [box for box in top if box not in after]
        box = juxtaposed([quotient(top, bottom, inline), *after] if bottom else top + after)
        if negated and "sign" in box.joints:
            box = bracket(box)
        return row([atom("-"), box]) if negated else box

    def _kept_product(self, factors: Sequence[Expr], inline: bool) -> Box:
        """An unevaluated product of fractions, each of which means something."""
        boxes = [self._expr(factor, inline) for factor in factors]
        first, *rest = (as_factor(box, inline) for box in boxes)
        return row([first, *(row([atom(r" \cdot "), box]) for box in rest)], "times")

    def _power(self, base: Expr, exponent: Expr, inline: bool) -> Box:
        if exponent.is_Rational and exponent.p == 1 and exponent.q <= 4:
            return root(self._expr(base, inline), exponent.q)
        return raised(self._expr(base, inline), self._expr(exponent, True))

    def _in_powers(self, polynomial: InPowers, inline: bool) -> Box:
        terms = []
        for coefficient, power in polynomial.terms():
            box = self.box(coefficient, inline)
            if power != 1:
                negated = box.tex.startswith("-") and "sign" not in box.joints
                box = unsigned(box) if negated else box
                box = juxtaposed([box] * (box.tex != "1") + [self.box(power, inline)])
                box = row([atom("-"), box]) if negated else box
            terms.append(box)
        return summed(terms or [atom("0")])

    def _typed_number(self, text: str) -> Box:
        is_long = len(text) > _MOST_DIGITS
        return (
            self._rational(sympy.Rational(text), True) if is_long else super()._typed_number(text)
        )

    def _call(self, name: str, arguments: Sequence[Box], inline: bool) -> Box:
        inner = separated(arguments)
        if name == "exp" and "e" not in self.order.rank and inner.width < 8 and not inner.height:
            return row([atom("e"), superscript(inner)])
        is_own = self.system is not None and name in self.system.functions
        if not is_own and (known := quantity(name, arguments, self.names, inline)):
            return known
        if name in _PLACES and len(arguments) == 1:
            at = f"_{{{_PLACES[name]}}}".replace("P", equilibrium_letter(self.system))
            # A bar would not show where a sum or a product begins.
            is_single = arguments[0].kind == "fraction"
            return row([bracket(inner, ".|") if is_single else bracket(inner), atom(at)])
        return super()._call(name, arguments, inline)

    def _derivative(self, expr: sympy.Derivative, inline: bool) -> Box:
        function, variables = expr.expr, expr.variables
        total = variables == (sympy.Symbol("t"),) * len(variables) or len(function.args) == 1
        d = "d" if total else r"\partial"
        order = f"^{{{len(variables)}}}" if len(variables) > 1 else ""
        if isinstance(function, sympy.core.function.AppliedUndef):
            top = atom(self.names[function.name])
        else:
            top = as_factor(self._expr(function, inline))
        below = []
        for variable, count in expr.variable_count:
            box = self._expr(variable, True)
            below.append(row([atom(d), raised(box, atom(str(count))) if count != 1 else box]))
        return quotient([row([atom(d + order), top])], [row(below)], inline)

    def _substituted(self, expr: sympy.Subs, inline: bool) -> Box:
        """A derivative at a point, with the variables that the function was declared with."""
        inner, at = expr.expr, dict(zip(expr.variables, expr.point, strict=True))
        if isinstance(inner, sympy.Derivative) and inner.expr.is_Function:
            arguments = inner.expr.args
            name = type(inner.expr).__name__
            declared = self.system.functions.get(name) if self.system else None
            renamed = inner.xreplace(dict(zip(arguments, declared or arguments, strict=True)))
            point = bracket(self._list([a.xreplace(at) for a in arguments], inline), "()")
            return row([as_factor(self._derivative(renamed, inline), inline), point])
        where = self._list([Comparison(x, "==", value) for x, value in at.items()], True)
        return row([bracket(self._expr(inner, inline)), atom(f"_{{{where.tex}}}")])

    def _big_operator(self, expr: Any, inline: bool) -> Box:
        command = {"Sum": r"\sum", "Product": r"\prod", "Integral": r"\int"}[type(expr).__name__]
        parts = [as_factor(self._expr(expr.function, inline))]
        for index, *ends in ([self._index(x) for x in limit] for limit in expr.limits):
            start = "" if command == r"\int" else f"{index.tex}="
            bounds = f"_{{{start}{ends[0].tex}}}^{{{ends[1].tex}}}" if len(ends) == 2 else ""
            parts.insert(0, big_operator(command, bounds, int(not inline)))
            parts += [row([atom(r"\,d"), index])] * (command == r"\int")
        return row(parts)

    def _index(self, expr: Expr) -> Box:
        if expr.is_Add:
            return summed([self._expr(t, True) for t in _shift_last(self.order.terms(expr))])
        return self._expr(expr, True)

    def _indexed(self, expr: sympy.Indexed) -> Box:
        """One member of a family; or all of them, for an index such as `1..k`."""
        base, ends = self.names[expr.base.name], str(expr.indices[0]).split("..")
        if len(ends) == 2 == len(expr.args):
            subscripts = (end if end.isdecimal() else self.names[end] for end in ends)
            return listed([atom(scripted(base, "_", end)) for end in subscripts], r", \ldots, ")
        indices = ",".join(self._index(index).tex for index in expr.indices)
        return atom(scripted(base, "_", indices.replace(" + ", "+")))

    def _other(self, expr: Any, inline: bool) -> Box:
        if isinstance(expr, sympy.Indexed):
            return self._indexed(expr)
        if isinstance(expr, sympy.Derivative):
            return self._derivative(expr, inline)
        if isinstance(expr, sympy.Subs):
            return self._substituted(expr, inline)
        if isinstance(expr, sympy.Sum | sympy.Product | sympy.Integral):
            return self._big_operator(expr, inline)
        if isinstance(expr, sympy.UnevaluatedExpr):
            return self._expr(expr.args[0], inline)
        if isinstance(expr, sympy.Tuple | sympy.Rel | sympy.MatrixBase):
            return self.box(expr, inline)
        if isinstance(expr, sympy.CRootOf):
            return self.number(complex(expr.evalf(20)), ".10g")
        if expr is S.Exp1:
            return self._call("exp", [atom("1")], inline) if "e" in self.order.rank else atom("e")
        if expr.is_Function and not isinstance(expr, sympy.Piecewise):
            name = type(expr).__name__
            flat = inline or (name == "exp" and capped_size(expr, 6) <= 6)
            return self._call(name, [self.box(a, flat) for a in expr.args], inline)
        if isinstance(expr, sympy.Min | sympy.Max):
            return self._call(type(expr).__name__, [self.box(a, inline) for a in expr.args], inline)
        symbols = {s: self.names[s.name] for s in expr.atoms(sympy.Symbol)}
        return atom(sympy.latex(expr, symbol_names=symbols, imaginary_unit="ri"))


def _shift_last(terms: list[Expr]) -> list[Expr]:
    """k + 1, as an index is written, but 1 - k."""
    return sorted(terms, key=lambda term: (is_negated(term), bool(term.is_Number)))


def _is_expanded(expr: Expr) -> bool:
    return bool(expr.is_Add) and all(
        factor.is_Atom or (factor.is_Pow and factor.base.is_Symbol and factor.exp.is_positive)
        for term in Add.make_args(expr)
        for factor in Mul.make_args(term)
    )


def _shortens(expr: Expr, depth: int = 3) -> bool:
    """Whether a huge formula is a few parts around polynomials that can be described."""
    if capped_size(expr, LONGEST_SUM) <= LONGEST_SUM or _is_expanded(expr):
        return True
    return depth > 0 and len(expr.args) <= 12 and all(_shortens(a, depth - 1) for a in expr.args)
