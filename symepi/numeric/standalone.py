"""The text of a Python module that evaluates a model's formulas, and needs no symepi.

User text enters it only through `ascii`, and formulas only through `function_source`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from sympy import Expr, Matrix, Symbol

from symepi.numeric.compile import function_source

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


@dataclass(frozen=True)
class EquilibriumFormulas:
    """It exists where every margin is positive. `unknown` is a root of `coefficients`."""

    name: str
    point: tuple[Expr, ...]
    margins: tuple[Expr, ...]
    unknown: Symbol | None = None
    coefficients: tuple[Expr, ...] = ()


@dataclass(frozen=True)
class Formulas:
    """What a module is written from. `r0` is a formula, or F stacked on V."""

    title: str
    time: Symbol
    states: tuple[Symbol, ...]
    parameters: tuple[Symbol, ...]
    values: Mapping[Symbol, Expr]
    initial: Mapping[Symbol, Expr]
    field: tuple[Expr, ...]
    jacobian: Matrix | None = None
    r0: Expr | Matrix | None = None
    indices: Mapping[Symbol, Expr] | None = None
    equilibria: tuple[EquilibriumFormulas, ...] = ()


class _Module:
    def __init__(self, formulas: Formulas, backend: Literal["numpy", "mpmath"]) -> None:
        self.formulas, self.backend = formulas, backend
        self.public: list[str] = []
        self.private: list[str] = []

    def call(
        self, name: str, expressions: Any, arguments: Sequence[Any] = (), code: str = ""
    ) -> str:
        """Define a function of `arguments` and the parameters that it needs; give its call."""
        used = (
            set().union(*(e.free_symbols for e in Matrix([expressions])))
            if expressions != []
            else set()
        )
        needed = [p for p in self.formulas.parameters if p in used]
        labels = ["state", "parameters"][all(isinstance(a, Symbol) for a in arguments) :]
        self.private.append(
            function_source(
                name, expressions, [*arguments, needed], backend=self.backend, labels=labels
            )
        )
        return f"{name}({code}_given({ascii([p.name for p in needed])}, values))"

    def define(self, head: str, about: str, *lines: str) -> None:
        self.public.append("\n    ".join([f"def {head}:", f'"""{about}"""', *lines]))

    def table(self, numbers: Mapping[Symbol, Expr]) -> str:
        def literal(v: Expr) -> float | str:
            return (
                float(v) if self.backend == "numpy" else str(v if v.is_Rational else v.evalf(100))
            )

        return (
            "{\n" + "".join(f"    {x.name!a}: {literal(v)!a},\n" for x, v in numbers.items()) + "}"
        )


def module_source(formulas: Formulas, backend: Literal["numpy", "mpmath"] = "numpy") -> str:
    f, module = formulas, _Module(formulas, backend)
    moving = ([f.time, f.states], "t, [_number(x) for x in state], ")
    rates = module.call("_field", list(f.field), *moving)
    module.define(
        "field(t, state, values=None)", "The derivatives of the states.", f"return _array({rates})"
    )
    if f.jacobian is not None:
        slopes = module.call("_jacobian", f.jacobian, *moving)
        module.define(
            "jacobian(t, state, values=None)",
            "The Jacobian of `field` at a feasible state.",
            f"return _array({slopes})",
        )
    if f.r0 is not None:
        number = module.call("_r0", f.r0)
        number = f"_spectral_radius({number})" if f.r0.is_Matrix else number
        module.define("r0(values=None)", "The basic reproduction number.", f"return {number}")
    if f.indices:
        indices = module.call("_sensitivity", list(f.indices.values()))
        module.define(
            "sensitivity(values=None)",
            "The normalised sensitivity indices of R0, by parameter.",
            f"return dict(zip({ascii([p.name for p in f.indices])}, _array({indices})))",
        )
    if f.equilibria:
        lines = [line for i, e in enumerate(f.equilibria) for line in _equilibrium(module, e, i)]
        if backend == "numpy":
            lines = ['with np.errstate(all="ignore"):', *(f"    {line}" for line in lines)]
        about = "Each equilibrium by name: nan where it does not exist, and for a counter."
        module.define("equilibria(values=None)", about, "found = {}", *lines, "return found")
    imports = "import numpy as np" if backend == "numpy" else "import mpmath"
    if any("gamma_function(" in text for text in module.private):
        imports += "\nfrom scipy.special import gamma as gamma_function"
    constants = [
        f"TITLE = {f.title!a}",
        f"STATES = {tuple(x.name for x in f.states)!a}",
        f"PARAMETERS = {tuple(p.name for p in f.parameters)!a}",
        f"VALUES = {module.table({p: f.values[p] for p in f.parameters if p in f.values})}",
        f"INITIAL = {module.table({x: f.initial[x] for x in f.states if x in f.initial})}",
    ]
    head = _HEAD.format(about=_ABOUT[backend], imports=imports) + "\n" + "\n".join(constants)
    pieces = [head, *module.public, *module.private, _SHARED, _HELPERS[backend]]
    return "\n\n\n".join(piece.strip() for piece in pieces) + "\n"


def _equilibrium(module: _Module, e: EquilibriumFormulas, i: int) -> list[str]:
    n, entries = len(e.point), [*e.point, *e.margins]
    if e.unknown is None:
        point = module.call(f"_equilibrium_{i}", entries)
        return [f"both = {point}", f"found[{e.name!a}] = _feasible(both[:{n}], both[{n}:])"]
    coefficients = module.call(f"_polynomial_{i}", list(e.coefficients))
    point = module.call(f"_equilibrium_{i}", [*entries, e.unknown], [e.unknown], "root, ")
    return [
        f"for k, root in enumerate(_positive_roots({coefficients}), 1):",
        f"    both = {point}",
        f"    found[{e.name + ' '!a} + str(k)] = _feasible(both[:{n}], both[{n}:])",
    ]
