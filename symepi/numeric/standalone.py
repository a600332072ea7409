"""The text of a Python module that evaluates a model's formulas, and needs no symepi.

User text enters it only through `ascii`, and formulas only through `function_source`.
"""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from sympy import Expr, Matrix, Symbol

from symepi.numeric.python_source import function_source

_HEAD = '''"""A model and its analysis as Python functions, written by symepi.

`state` is ordered as STATES. `values` maps names to numbers, and replaces some of VALUES.
{about}
"""

{imports}
'''

_ABOUT = {
    "numpy": "Any number may be an array: results broadcast, with the arrays' axes last.",
    "mpmath": "Results have the precision in force.",
}

_SHARED = """
def _given(names, values):
    values = {str(name): value for name, value in (values or {}).items()}
    if unknown := sorted(values.keys() - set(PARAMETERS)):
        raise ValueError(f"{unknown[0]} is not a parameter: they are {', '.join(PARAMETERS)}")
    values = VALUES | values
    if missing := [name for name in names if name not in values]:
        raise ValueError(f"no value for {', '.join(missing)}: pass it in `values`")
    return [_number(values[name]) for name in names]
"""

_HELPERS = {
    "numpy": '''
def _number(x):
    return np.asarray(x, dtype=float)


def _array(rows):
    if rows and isinstance(rows[0], list):
        flat = _array([x for row in rows for x in row])
        return flat.reshape(len(rows), -1, *flat.shape[1:])
    return np.array(np.broadcast_arrays(*rows), dtype=float)


def _feasible(point, margins):
    both = _array([*point, *margins])
    return np.where((both[len(point) :] > 0).all(axis=0), both[: len(point)], np.nan)


def _positive_roots(coefficients):
    """In increasing order, with nan for those that are missing."""
    c = np.moveaxis(_array(coefficients), 0, -1)
    n = c.shape[-1] - 1
    # In 1/x, so that a leading coefficient of 0 does no harm.
    companion = np.zeros((*c.shape[:-1], n, n)) + np.eye(n, k=-1)
    companion[..., 0, :] = np.nan_to_num(-c[..., -2::-1] / c[..., -1:], posinf=0, neginf=0)
    z = np.linalg.eigvals(companion)
    roots = np.where((z.imag == 0) & (z.real > 0), 1 / z.real, np.nan)
    return np.moveaxis(np.sort(roots, axis=-1), -1, 0)


def _spectral_radius(rows):
    both = np.moveaxis(_array(rows), (0, 1), (-2, -1))
    F, V = np.split(both, 2, axis=-2)
    return np.abs(np.linalg.eigvals(np.linalg.solve(V, F))).max(axis=-1)
''',
    "mpmath": '''
def _number(x):
    return mpmath.mpmathify(x if isinstance(x, (int, float, str, mpmath.mpf)) else str(x))


def _array(rows):
    return mpmath.matrix(rows)


def _feasible(point, margins):
    is_real = all(mpmath.im(x) == 0 for x in (*point, *margins))
    exists = is_real and all(mpmath.re(margin) > 0 for margin in margins)
    return _array(point if exists else [mpmath.nan] * len(point))


def _positive_roots(coefficients):
    """In increasing order, with nan for those that are missing."""
    first = next(i for i, c in enumerate(coefficients) if c)
    roots = mpmath.polyroots(coefficients[first:], maxsteps=500, extraprec=10 * mpmath.mp.prec)
    found = sorted(mpmath.re(z) for z in roots if mpmath.im(z) == 0 and mpmath.re(z) > 0)
    return found + [mpmath.nan] * (len(coefficients) - 1 - len(found))


def _spectral_radius(rows):
    F, V = _array(rows[: len(rows) // 2]), _array(rows[len(rows) // 2 :])
    return max(abs(z) for z in mpmath.eig(F * V**-1)[0])
''',
}


class Module:
    """The functions of a module, as they are added. They share these `parameters`."""

    def __init__(self, parameters: Sequence[Symbol], backend: Literal["numpy", "mpmath"]) -> None:
        self.parameters, self.backend = parameters, backend
        self._public: list[str] = []
        self._private: list[str] = []

    def call(self, name: str, formulas: Any, arguments: Sequence[Any] = (), code: str = "") -> str:
        """Define a function of `arguments` and the parameters that it needs; give its call."""
        used = Matrix([formulas]).free_symbols
        needed = [p for p in self.parameters if p in used]
        labels = ["state", "parameters"][all(isinstance(a, Symbol) for a in arguments) :]
        self._private.append(
            function_source(
                name, formulas, [*arguments, needed], backend=self.backend, labels=labels
            )
        )
        return f"{name}({code}_given({ascii([p.name for p in needed])}, values))"

    def define(self, head: str, about: str, *lines: str) -> None:
        self._public.append("\n    ".join([f"def {head}:", f'"""{about}"""', *lines]))

    def _table(self, names: Sequence[Symbol], numbers: Mapping[Symbol, Expr]) -> str:
        def literal(v: Expr) -> float | str:
            return (
                float(v) if self.backend == "numpy" else str(v if v.is_Rational else v.evalf(100))
            )

        rows = (f"    {x.name!a}: {literal(numbers[x])!a},\n" for x in names if x in numbers)
        return "{\n" + "".join(rows) + "}"

    def source(self, title: str, states: Sequence[Symbol], numbers: Mapping[Symbol, Expr]) -> str:
        """`numbers` are the values of parameters, and the initial values of states."""
        imports = "import numpy as np" if self.backend == "numpy" else "import mpmath"
        if any("gamma_function(" in text for text in self._private):
            imports += "\nfrom scipy.special import gamma as gamma_function"
        head = [
            _HEAD.format(about=_ABOUT[self.backend], imports=imports),
            f"TITLE = {title!a}",
            f"STATES = {tuple(x.name for x in states)!a}",
            f"PARAMETERS = {tuple(p.name for p in self.parameters)!a}",
            f"VALUES = {self._table(self.parameters, numbers)}",
            f"INITIAL = {self._table(states, numbers)}",
        ]
        pieces = ["\n".join(head), *self._public, *self._private, _SHARED, _HELPERS[self.backend]]
        return "\n\n\n".join(piece.strip() for piece in pieces) + "\n"
