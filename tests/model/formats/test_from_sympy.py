"""Models that are given as SymPy objects."""

from fractions import Fraction

import pytest
import sympy
from sympy import Eq, Function, Rational, Symbol, symbols

import symepi

S, I, N, t, beta, gamma = symbols("S I N t beta gamma")
s, i = Function("S")(t), Function("I")(t)


def test_a_mapping_with_values():
    equations = {S: -beta * S * I, I: beta * S * I - gamma * I}
    model = symepi.Model.from_sympy(
        equations,
        values={beta: 0.3, "gamma": Fraction(1, 7)},
        initial={S: 0.99, I: 0.01},
        infected=[I],
        assumptions=[beta < 1],
        title='A "title"\nclaim: 1 > 0',
    )
    assert model.equations == equations
    assert model.values == {beta: Rational(3, 10), gamma: Rational(1, 7)}
    assert model.title == 'A "title" claim: 1 > 0'
    assert (model._system.infected, model._system.claims) == ((I,), ())


def test_equations_in_functions_of_time_with_a_definition():
    model = symepi.Model.from_sympy(
        [Eq(s.diff(t), -beta * s * i / N), Eq(i.diff(t), sympy.exp(-t) * i), Eq(N, s + i)]
    )
    assert model.equations == {S: -beta * S * I / (S + I), I: sympy.exp(-t) * I}


def test_a_name_that_looks_like_a_product_is_one_name():
    rate = Symbol("SI")
    assert symepi.Model.from_sympy({S: -rate * S, I: rate}).parameters == (rate,)


@pytest.mark.parametrize(
    ("equations", "cause"),
    [
        ({S: -beta * S * sympy.I}, "imaginary unit"),
        ({S: Symbol("a b; c")}, "cannot be a name"),
        ({S: beta + Symbol("beta", positive=True)}, "two different symbols"),
        ({S: sympy.gamma(S)}, "not supported"),
        ({S: "__import__('os')"}, "unexpected"),
        ([Eq(s.diff(t, 2), -s)], "higher order"),
        ([Eq(s.diff(t), -s.subs(t, t - 1))], "delay"),
        ([S + 1], "not an equation"),
        ({}, "empty"),
    ],
)
def test_what_is_refused(equations, cause):
    with pytest.raises(symepi.ModelError, match=cause):
        symepi.Model.from_sympy(equations)
