"""The functions of the model language, and other words that are unlikely to be a parameter."""

from collections.abc import Callable

import sympy
from sympy import Expr

from symepi.algebra.encoding import TRIGONOMETRIC

RESERVED = ("exp", "log", "sqrt", "min", "max", "sin", "cos")

OF_ONE_ARGUMENT: dict[str, Callable[[Expr], Expr]] = {
    **{name: getattr(sympy, name) for name in TRIGONOMETRIC},
    "exp": sympy.exp,
    "log": sympy.log,
    "ln": sympy.log,
    "log10": lambda x: sympy.log(x) / sympy.log(10),
    "sqrt": sympy.sqrt,
    "abs": sympy.Abs,
    "floor": sympy.floor,
    "ceil": sympy.ceiling,
    "factorial": sympy.factorial,
}
EXTREMA = {"min": sympy.Min, "max": sympy.Max}

# Those that are not reserved give way to a name of the user's.
FUNCTIONS = frozenset({*OF_ONE_ARGUMENT, *EXTREMA, "piecewise", "sum", "prod", "diff"})

NAMES = {sympy.Min: "min", sympy.Max: "max", sympy.Abs: "abs", sympy.ceiling: "ceil"}


NOISE = r"d[WB]_?t"
UNITS = {
    *("per", "day", "days", "week", "weeks", "month", "months", "year", "years", "yr", "hours"),
    *("por", "dia", "dias", "semana", "semanas", "mês", "meses", "ano", "anos", "people"),
}
