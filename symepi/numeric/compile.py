"""SymPy expressions and their Jacobians as Python functions, for NumPy, floats or mpmath."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import mpmath
import numpy as np
import sympy
from sympy import Add, Dummy, Expr, Symbol

from symepi.numeric.python_source import Arguments, Backend, function_source, layout
from symepi.numeric.spectral_radius import spectral_radius


def _gamma_function(x: Any) -> Any:
    from scipy.special import gamma  # slow to import

    return gamma(x)


def compile_function(
    expressions: Any, arguments: Arguments, *, backend: Backend = "numpy"
) -> Callable[..., Any]:
    """A function of `arguments` that evaluates an expression, a sequence of them or a matrix.

    An argument is a symbol or a sequence of symbols. With "numpy" the values broadcast, and the
    result is an array whose first axes are those of `expressions`. "float" is several times as
    fast for one point, and gives a float or lists. Both give nan or inf where a formula is
    undefined. "mpmath" works at the precision in force when it is called.

    >>> x, y, rate = sympy.symbols("x y lambda")
    >>> compile_function([rate * x, 1], [[x, y], rate])([[1, 2], 0], 3).tolist()
    [[3.0, 6.0], [1.0, 1.0]]
    """
    groups = tuple(group if isinstance(group, Symbol) else tuple(group) for group in arguments)
    return _compiled(*layout(expressions), groups, backend)


def raw_function(
    expressions: Any, arguments: Arguments, backend: Backend = "numpy"
) -> Callable[..., Any]:
    """The function of `function_source` itself, with no conversion of arguments or results."""
    scope: dict[str, Any] = {"np": np, "math": math, "mpmath": mpmath}
    scope |= {"gamma_function": _gamma_function, "spectral_radius": spectral_radius}
    source = function_source("_function", expressions, arguments, backend=backend)
    exec(compile(source, "<symepi>", "exec"), scope)
    return scope["_function"]


@lru_cache(maxsize=256)
def _compiled(
    entries: tuple[Expr, ...], shape: tuple[int, ...], arguments: Arguments, backend: Backend
) -> Callable[..., Any]:
    single = [isinstance(group, Symbol) for group in arguments]
    if backend == "numpy":
        flat = raw_function(entries, arguments)

        def vectorised(*values: Any) -> np.ndarray:
            groups = [[v] if one else v for one, v in zip(single, values, strict=True)]
            arrays = [[np.asarray(v, dtype=float) for v in group] for group in groups]
            batch = np.broadcast_shapes(*{a.shape for group in arrays for a in group})
            with np.errstate(all="ignore"):
                found = flat(*(a[0] if one else a for one, a in zip(single, arrays, strict=True)))
            result = np.empty((len(entries), *batch))
            for i, value in enumerate(found):
                result[i] = value
            return result.reshape(shape + batch)

        return vectorised

    shaped = sympy.Matrix(*shape, entries) if len(shape) == 2 else entries if shape else entries[0]
    function = raw_function(shaped, arguments, backend)
    if backend == "mpmath":
        return function

    def guarded(*values: Any) -> Any:
        try:
            return function(*[v.tolist() if hasattr(v, "tolist") else v for v in values])
        except (ArithmeticError, ValueError):
            return _compiled(entries, shape, arguments, "numpy")(*values).tolist()

    return guarded


def jacobian_of(expressions: Sequence[Expr], variables: Sequence[Symbol]) -> sympy.Matrix:
    """The Jacobian for real arguments, fit to compile: a jump has derivative 0."""
    entries = [sympy.sympify(entry, strict=True) for entry in expressions]
    rough = (sympy.Abs, sympy.sign, sympy.floor, sympy.ceiling, sympy.Mod, sympy.Heaviside)
    return sympy.Matrix(
        len(entries),
        len(variables),
        [
            _real_derivative(entry, x) if entry.has(*rough) else _derivative(entry, x)
            for entry in entries
            for x in variables
        ],
    )


def _derivative(expr: Expr, x: Symbol) -> Expr:
    # powsimp turns SymPy's p*x^p/x, which is undefined at 0, into p*x^(p - 1).
    terms = [term.diff(x) for term in Add.make_args(expr) if term.has(x)]
    powers = any(not power.exp.is_Number for term in terms for power in term.atoms(sympy.Pow))
    return sympy.powsimp(Add(*terms), combine="exp", deep=True) if powers else Add(*terms)


def _real_derivative(expr: Expr, x: Symbol) -> Expr:
    expr = expr.replace(sympy.Mod, lambda a, b: a - b * sympy.floor(a / b))
    expr = expr.replace(sympy.Abs, lambda a: a * sympy.sign(a, evaluate=False))
    jumps = expr.atoms(sympy.sign, sympy.floor, sympy.ceiling, sympy.Heaviside)
    frozen = {jump: Dummy() for jump in jumps}
    return _derivative(expr.xreplace(frozen), x).xreplace({v: k for k, v in frozen.items()})
