import math

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy import Rational, Symbol

from symepi.errors import ModelError
from symepi.numeric.compile import compile_function, jacobian_of
from symepi.numeric.python_source import function_source, identifiers

x, y = sympy.symbols("x y")
BACKENDS = ["numpy", "float", "mpmath"]
FORMULAS = [
    x - y * (x - 2) / (y + 1) ** 2,
    -(x**2) - Rational(1, 3) / x / y,
    (-x) ** 3 + x**y + 2 ** (-x) + x ** Rational(-3, 2) + 1 / sympy.sqrt(y),
    sympy.exp(-x) * sympy.log(y) + sympy.sin(sympy.pi * x) + sympy.E,
    sympy.Min(x, y, 1) - sympy.Max(x, 2 * y),
    sympy.Piecewise((x, (x < y) & (y > 1)), (y, ~(x > 2) | sympy.Eq(y, 3)), (0, True)),
    sympy.Abs(x - y) + sympy.floor(3 * x) + sympy.ceiling(y) + sympy.Mod(5 * x, y),
    sympy.sec(x) + sympy.acot(y) + sympy.tanh(x) + sympy.factorial(y) + sympy.sign(x - y),
]


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("formula", FORMULAS, ids=str)
def test_agrees_with_sympy(formula, backend):
    function = compile_function(formula, [x, y], backend=backend)
    for point in [(0.7, 1.3), (2.4, 0.35)]:
        expected = float(formula.subs(dict(zip((x, y), point, strict=True))))
        assert float(function(*point)) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("formula", FORMULAS[:-1], ids=str)
def test_jacobian_agrees_with_differences(formula):
    f = compile_function(formula, [x, y])
    slopes = compile_function(jacobian_of([formula], [x, y]), [x, y])(0.7, 1.3)[0]
    h = 1e-6
    expected = [f(0.7 + h, 1.3) - f(0.7 - h, 1.3), f(0.7, 1.3 + h) - f(0.7, 1.3 - h)]
    assert slopes == pytest.approx(np.array(expected) / (2 * h), rel=1e-6, abs=1e-8)


def test_derivative_of_a_symbolic_power_is_defined_at_zero():
    assert compile_function(jacobian_of([3 * x**y], [x]), [x, y])(0, 2) == 0


@given(st.lists(st.text(min_size=1) | st.sampled_from(["lambda", "np", "_0", "abs"]), unique=True))
def test_any_names_work(names):
    symbols = [Symbol(name) for name in names]
    formula = sympy.Add(*[(i + 1) * sympy.Abs(s) for i, s in enumerate(symbols)])
    assert all(name.isidentifier() and name.isascii() for name in identifiers(symbols).values())
    value = compile_function(formula, [symbols])([-1] * len(names))
    assert value == len(names) * (len(names) + 1) / 2


def test_matrices_broadcast():
    values = compile_function(sympy.Matrix([[x, 1], [0, x * y]]), [[x, y]])([[1, 2, 3], 2])
    assert values.shape == (2, 2, 3)
    assert values[:, :, 2].tolist() == [[3, 1], [0, 6]]


@pytest.mark.parametrize("backend", ["numpy", "float"])
def test_undefined_values_are_not_exceptions(backend):
    values = compile_function([1 / x, y**x, y ** Rational(1, 3)], [x, y], backend=backend)(0, -1)
    assert values[0] == math.inf and values[1] == 1 and math.isnan(values[2])


def test_mpmath_keeps_rationals_exact():
    with mpmath.workdps(50):
        value = compile_function(x / 3 + Rational(1, 7), [x], backend="mpmath")(mpmath.mpf(1))
        assert abs(value * 21 - 10) < 1e-48


def test_common_subexpressions_are_computed_once():
    source = function_source("f", [sympy.exp(x + y), 2 * sympy.exp(x + y)], [x, y])
    assert source.count("exp") == 1


def test_a_very_long_sum_compiles():
    formula = sympy.Add(*[x**i for i in range(5000)])
    assert compile_function(formula, [x], backend="float")(0.5) == pytest.approx(2)


def test_errors_name_what_is_missing():
    with pytest.raises(ModelError, match="y has no value"):
        compile_function(x + y, [x])
    with pytest.raises(ModelError, match="function exp has no formula"):
        compile_function(sympy.Function("exp")(x), [x])
