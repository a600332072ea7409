"""SymPy expressions as the text of a Python function, with common subexpressions computed once.

The source is assembled from a fixed vocabulary of operators and functions. A user's name enters
it only as an identifier made by `identifiers`, so no user text becomes code.
"""

import keyword
import math
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from typing import Any, Literal, TypeAlias

import sympy
from sympy import Dummy, Expr, Mul, S, Symbol
from sympy.core.function import AppliedUndef

from symepi.errors import ModelError

Backend: TypeAlias = Literal["numpy", "float", "mpmath"]
Arguments: TypeAlias = Sequence[Symbol | Sequence[Symbol]]
_MODULES = {"numpy": "np", "float": "math", "mpmath": "mpmath"}
_CIRCULAR = [f + h for f in ("sin", "cos", "tan") for h in ("", "h")]
_COMMON = {"exp", "log", "floor", *_CIRCULAR, *(f"a{f}" for f in _CIRCULAR)}
_RECIPROCALS = {
    name + h: base + h
    for name, base in (("csc", "sin"), ("sec", "cos"), ("cot", "tan"))
    for h in ("", "h")
}
_RESERVED = {*_MODULES.values(), "abs", "min", "max", "float", "gamma_function", "spectral_radius"}
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
# Python's compiler recurses once for each operator in a row.
_LONGEST_ROW = 100


def identifiers(symbols: Iterable[Symbol], reserved: Iterable[str] = ()) -> dict[Symbol, str]:
    """A distinct ASCII identifier for each symbol, as close to its name as Python allows.

    >>> list(identifiers(sympy.symbols("S lambda endemic.S β np")).values())
    ['S', 'lambda_', 'endemic_S', 'beta', 'np_']
    """
    taken = {*_RESERVED, *reserved, *keyword.kwlist}
    names = {}
    for symbol in dict.fromkeys(symbols):
        name = re.sub(r"[^A-Za-z0-9_]", _spelled, symbol.name).strip("_")
        name = name if name[:1].isalpha() else f"x{name}"
        while name in taken:
            name += "_"
        taken.add(name)
        names[symbol] = name
    return names


def _spelled(match: re.Match[str]) -> str:
    if greek := re.fullmatch(r"GREEK (\w+) LETTER (\w+)", unicodedata.name(match[0], "")):
        letter = greek[2].replace("LAMDA", "LAMBDA")
        return letter.capitalize() if greek[1] == "CAPITAL" else letter.lower()
    plain = unicodedata.normalize("NFKD", match[0])[0]
    return plain if plain.isascii() and plain.isalnum() else "_"


class _Printer:
    def __init__(self, names: Mapping[Symbol, str], backend: Backend) -> None:
        self.names, self.backend, self.module = names, backend, _MODULES[backend]

    def text(self, expr: Expr, level: int = _SUM) -> str:
        """Code for `expr`, bracketed if it binds less tightly than `level`."""
        code, binding = self._code(expr)
        return code if binding >= level else f"({code})"

    def _code(self, expr: Expr) -> tuple[str, int]:
        if expr.is_Symbol:
            if expr not in self.names:
                raise ModelError(f"{expr} has no value", f"Add a line such as {expr} = 1.")
            return self.names[expr], _ATOM
        if expr.is_Atom:
            code = self._constant(expr)
            return code, _SUM if code.startswith("-") else _ATOM
        if expr.is_Add:
            return self._sum(expr.args), _SUM
        if expr.is_Mul or (expr.is_Pow and expr.exp.is_Number and expr.exp.is_negative):
            return self._product(expr), _SUM if _is_negated(expr) else _PRODUCT
        if expr.is_Pow:
            return self._power(*expr.args)
        if expr.is_Relational:
            return f"({self.text(expr.lhs)} {expr.rel_op} {self.text(expr.rhs)})", _ATOM
        return self._call(expr), _ATOM

    def _constant(self, number: Expr) -> str:
        if number in (S.true, S.false):
            return str(bool(number))
        if self.backend == "mpmath" and number.is_Rational:
            whole = f"mpmath.mpf({number.p})"
            return whole if number.q == 1 else f"({whole}/{number.q})"
        if number is S.Pi or number is S.Exp1:
            return f"{self.module}.{'pi' if number is S.Pi else 'e'}"
        value = float(number) if number.is_extended_real else math.nan
        return re.sub("inf|nan", rf"{self.module}.\g<0>", repr(value))

    def _sum(self, terms: Sequence[Expr]) -> str:
        if len(terms) > _LONGEST_ROW:
            half = len(terms) // 2
            return f"({self._sum(terms[:half])}) + ({self._sum(terms[half:])})"
        first, *rest = sorted(terms, key=_is_negated)
        return self.text(first) + "".join(
            f" - {self.text(-term, _PRODUCT)}" if _is_negated(term) else f" + {self.text(term)}"
            for term in rest
        )

    def _product(self, expr: Expr) -> str:
        number, rest = expr.as_coeff_Mul()
        above = [] if abs(number) == 1 else [self.text(abs(number), _POWER)]
        below = []
        for factor in Mul.make_args(rest):
            if factor.is_Pow and factor.exp.is_Number and factor.exp.is_negative:
                below.append(self.text(sympy.Pow(factor.base, -factor.exp), _POWER))
            else:
                above.append(self.text(factor, _POWER))
        sign = "-" if _is_negated(expr) else ""
        return sign + "/".join(["*".join(above) or "1", *below])

    def _power(self, base: Expr, exponent: Expr) -> tuple[str, int]:
        if exponent is S.Half:
            return f"{self.module}.sqrt({self.text(base)})", _ATOM
        if exponent.is_Integer:
            return f"{self.text(base, _ATOM)}**{exponent.p}", _POWER
        # Python's own operator turns a negative base complex.
        function = "math.pow" if self.backend == "float" else f"{self.module}.power"
        return f"{function}({self.text(base)}, {self.text(exponent)})", _ATOM

    def _choice(self, condition: str, value: str, otherwise: str) -> str:
        if self.backend == "numpy":
            return f"np.where({condition}, {value}, {otherwise})"
        return f"({value} if {condition} else {otherwise})"

    def _call(self, expr: Expr) -> str:
        kind, module = type(expr).__name__, self.module
        if isinstance(expr, AppliedUndef):
            raise ModelError(
                f"the function {kind} has no formula, and numbers need one",
                f"Give it one, as in 'function: {kind}(x) = ...'.",
            )
        if kind == "Piecewise":
            code = f"{module}.nan"
            for value, condition in reversed(expr.args):
                branch = self.text(value)
                always = condition is S.true
                code = branch if always else self._choice(self.text(condition), branch, code)
            return code
        if kind in ("Derivative", "Subs"):
            return self._call(next(iter(expr.atoms(AppliedUndef)), expr.args[0]))
        parts = [self.text(argument) for argument in expr.args]
        first = parts[0]
        if kind in _COMMON and len(parts) == 1:
            return f"{module}.{kind}({first})"
        if kind in ("And", "Or", "Xor", "Min", "Max"):
            return reduce(lambda left, right: self._pair(kind, left, right), parts)
        match kind:
            case "SpectralRadius":
                return f"spectral_radius({', '.join(parts)})"
            case "Not":
                return self._choice(first, "False", "True")
            case "ITE":
                return self._choice(*parts)
            case "Abs":
                return f"abs({first})"
            case "ceiling":
                return f"{module}.ceil({first})"
            case "Mod":
                return f"(({first}) % ({parts[1]}))"
            case "sign":
                return f"(1.0*({first} > 0) - 1.0*({first} < 0))"
            case "Heaviside":
                return f"(1.0*({first} > 0) + ({parts[1]})*({first} == 0))"
            case "gamma" | "factorial":
                function = "gamma_function" if self.backend == "numpy" else f"{module}.gamma"
                return f"{function}({first}{' + 1' if kind == 'factorial' else ''})"
        if kind in _RECIPROCALS:
            return f"(1/{module}.{_RECIPROCALS[kind]}({first}))"
        if kind[0] == "a" and kind[1:] in _RECIPROCALS:
            return f"{module}.a{_RECIPROCALS[kind[1:]]}(1/({first}))"
        raise ModelError(f"the function {kind} cannot be evaluated", "Write it another way.")

    def _pair(self, kind: str, left: str, right: str) -> str:
        if kind in ("Min", "Max"):
            function = f"np.{kind.lower()}imum" if self.backend == "numpy" else kind.lower()
            return f"{function}({left}, {right})"
        return f"({left} {({'And': '&', 'Or': '|', 'Xor': '^'})[kind]} {right})"


def _is_negated(expr: Expr) -> bool:
    return bool(expr.as_coeff_Mul()[0].is_extended_negative)


def layout(expressions: Any) -> tuple[tuple[Expr, ...], tuple[int, ...]]:
    """The entries and the shape of an expression, a sequence of them or a matrix."""
    if isinstance(expressions, sympy.MatrixBase):
        return tuple(expressions), expressions.shape
    if isinstance(expressions, sympy.Basic):
        return (expressions,), ()
    entries = tuple(sympy.sympify(entry, strict=True) for entry in expressions)
    return entries, (len(entries),)


def _nested(codes: list[str], shape: tuple[int, ...]) -> str:
    if not shape:
        return codes[0]
    if len(shape) == 2:
        codes = [
            f"[{', '.join(codes[i * shape[1] : (i + 1) * shape[1]])}]" for i in range(shape[0])
        ]
    return "".join(["[\n", *(f"        {code},\n" for code in codes), "    ]"])


def function_source(
    name: str,
    expressions: Any,
    arguments: Arguments,
    *,
    backend: Backend = "numpy",
    labels: Sequence[str] = (),
) -> str:
    """The text of `def name(...)`, which returns a number, a list or a list of rows.

    It needs `import numpy as np`, `import math` or `import mpmath` before it, and for factorials
    in NumPy `from scipy.special import gamma as gamma_function`. `labels` name the arguments that
    are sequences. `name` and `labels` are code, so they must not come from a user.
    """
    entries, shape = layout(expressions)
    groups = [group for group in arguments if not isinstance(group, Symbol)]
    labels = labels or [f"_group{i}" for i in range(len(groups))]
    symbols = [s for group in arguments for s in ([group] if isinstance(group, Symbol) else group)]
    steps: list[tuple[Symbol, Expr]] = []
    # mpmath raises on a division by zero, so nothing may be lifted out of a branch.
    if not (backend == "mpmath" and any(entry.has(sympy.Piecewise) for entry in entries)):
        steps, entries = sympy.cse(entries, sympy.numbered_symbols(cls=Dummy), order="none")
    names = identifiers(symbols, [name, *labels])
    names |= {symbol: f"_{i}" for i, (symbol, _) in enumerate(steps)}
    printer, unused = _Printer(names, backend), iter(labels)
    head = [names[group] if isinstance(group, Symbol) else next(unused) for group in arguments]
    lines = [
        f"{', '.join(names[s] for s in group)}{',' * (len(group) == 1)} = {label}"
        for group, label in zip(groups, labels, strict=True)
        if len(group)
    ]
    lines += [f"{names[symbol]} = {printer.text(value)}" for symbol, value in steps]
    lines.append(f"return {_nested([printer.text(entry) for entry in entries], shape)}")
    return f"def {name}({', '.join(head)}):\n" + "".join(f"    {line}\n" for line in lines)
