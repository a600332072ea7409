"""The functions of the model language."""

from collections.abc import Callable

import sympy
from sympy import Expr

# name: (SymPy's function, the fewest arguments, the most)
MATHEMATICAL: dict[str, tuple[Callable[..., Expr], int, int | None]] = {
    "exp": (sympy.exp, 1, 1),
    "log": (sympy.log, 1, 1),
    "ln": (sympy.log, 1, 1),
    "sqrt": (sympy.sqrt, 1, 1),
    "min": (sympy.Min, 2, None),
    "max": (sympy.Max, 2, None),
    "sin": (sympy.sin, 1, 1),
    "cos": (sympy.cos, 1, 1),
}

FUNCTIONS = frozenset({*MATHEMATICAL, "sum", "prod", "diff"})
