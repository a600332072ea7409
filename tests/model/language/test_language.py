"""The statements of the model language, against SymPy expressions that are built by hand."""

import pickle

import pytest
import sympy
from sympy import Function, Piecewise, Rational, Symbol, exp, log, sqrt, symbols

from symepi.derivation import Comparison
from symepi.model.language.printing import to_text
from symepi.model.language.reader import read_system, with_settings
from symepi.model.system import Flow, Predicate

S, E, I, R, N, t, x = symbols("S E I R N t x")
a, b, c, d, g, k, p, q, beta, gamma, mu = symbols("a b c d g k p q beta gamma mu")

FORMULAS = {
    "a - b - c": a - b - c,
    "a/b/c": a / (b * c),
    "a/b*c": a * c / b,
    "-a^2": -(a**2),
    "a^b^c": a ** (b**c),
    "a**-b*c": c / a**b,
    "2^-1": Rational(1, 2),
    "a*-b": -a * b,
    "0.1 + 5.5e-05 + 5E-2 + .5 + 1.": Rational(1650055, 10**6),
    "2a + 3 b": 2 * a + 3 * b,
    "k E - d I": k * E - d * I,
    "a b I (1 - g)": a * b * I * (1 - g),
    "(a + b)(c + d)": (a + b) * (c + d),
    "[a + b]*c": (a + b) * c,
    "exp(-a*t) + log(b) + sqrt(c)": exp(-a * t) + log(b) + sqrt(c),
    "min(a, b) + max(a, b, 1)": sympy.Min(a, b) + sympy.Max(a, b, 1),
    "abs(a) + tanh(b) + ln(c) + floor(d)": abs(a) + sympy.tanh(b) + log(c) + sympy.floor(d),
    "piecewise(a, t < 10, b)": Piecewise((a, t < 10), (b, True)),
    "piecewise(a, t < 1 or t > 2 and x > 0, b)": Piecewise(
        (a, (t < 1) | ((t > 2) & (x > 0))), (b, True)
    ),
    "diff(a*x^3, x)": 3 * a * x**2,
    "x(t)*a": a * x,
    "pi + e + lambda + gamma + Q + S + I + E + N": sum(symbols("pi e lambda gamma Q S I E N")),
}


@pytest.mark.parametrize("text", FORMULAS)
def test_a_formula_means_what_it_does_in_mathematics_and_prints_back(text):
    assert read_system(f"x' = {text}").field == {x: FORMULAS[text]}
    assert read_system(f"x' = {to_text(FORMULAS[text])}").field == {x: FORMULAS[text]}


@pytest.mark.parametrize(
    "left", ["x'", "dx/dt", "d x / d t", "dx(t)/dt", "x'(t)", "x(t)'", "d/dt x", "d(x)/dt", "ẋ"]
)
def test_each_spelling_of_a_derivative(left):
    assert read_system(f"{left} = -a*x").field == {x: -a * x}


def test_statements_continue_and_come_in_any_order():
    lines = ["I' = beta*S*I -  # gain\n  gamma*I", "S' = -(beta*S\n *I)", "beta = 2", "", "# end"]
    for text in ("\n".join(lines), "\n".join(lines[::-1])):
        system = read_system(text)
        assert system.field == {S: -beta * S * I, I: beta * S * I - gamma * I}
        assert system.values == {beta: 2}


def test_flows_add_up_with_each_other_and_with_an_equation():
    system = read_system("-> S: b\nS -> I: (1 - q)*beta*S*I\nI ->: gamma*I\nS' = -mu*S")
    infection = (1 - q) * beta * S * I
    assert system.field == {S: b - infection - mu * S, I: infection - gamma * I}
    assert system.flows == (Flow(None, S, b), Flow(S, I, infection), Flow(I, None, gamma * I))


def test_definitions_keep_their_names_values_stay_symbolic_and_fixes_do_not():
    system = read_system(
        "S' = -beta*S*I^p/N\nI' = -a*I\nN = S + I\nbeta = 1/70\nfix: p = 2\nvalue: a = 7*beta\n"
        "S(0) = c - I(0), I(0) = 1, c = 10"
    )
    assert system.equations[S] == -beta * S * I**2 / N
    assert system.field[S] == -beta * S * I**2 / (S + I)
    assert system.parameters == (beta, a)
    assert system.values == {beta: Rational(1, 70), a: Rational(1, 10), c: 10}
    assert system.initial == {S: c - 1, I: 1}


def test_a_total_of_initial_values_is_a_parameter():
    system = read_system("S' = -S*I/N\nI' = S*I/N\nN = S(0) + I(0)\nS(0) = 9\nI(0) = 1")
    assert (system.parameters, system.values) == ((N,), {N: 10})


def test_settings_replace_values_starts_fixes_and_bounds():
    text = "index: k = 1\nx[i]' = -a*x[i]^p for i = 1..k\na = 1\nfix: p = 2"
    system = read_system(text, settings={"a": "0.5", "p": "3", "k": "2", "x[2](0)": "4"})
    assert system.field[Symbol("x_2")] == -a * Symbol("x_2") ** 3
    assert (system.values, system.initial) == ({a: Rational(1, 2)}, {Symbol("x_2"): 4})
    assert pickle.loads(pickle.dumps(system)).field == system.field


def test_setting_time_freezes_it():
    system = with_settings(read_system("x' = piecewise(a, t < 3, b)*(1 - p)^t*x(t)"), {"t": "0"})
    assert system.field == {x: a * x}


def test_a_family_equals_the_model_written_out():
    family = read_system(
        "index: k = 3\nS' = -S*sum(beta[i]*I[i], i = 1..k)\nI[1]' = S - g[1]*I[1]\n"
        "I[i]' = g[i-1]*I[i-1] - g[i]*I[i] for i = 2..k\nI[i](0) = i for i = 1..k\n"
        "infected: I[1..k]"
    )
    plain = read_system(
        "S' = -S*(beta_1*I_1 + beta_2*I_2 + beta_3*I_3)\nI_1' = S - g_1*I_1\n"
        "I_2' = g_1*I_1 - g_2*I_2\nI_3' = g_2*I_2 - g_3*I_3"
    )
    assert family.field == plain.field
    assert family.infected == plain.states[1:]
    assert list(family.initial.values()) == [1, 2, 3]
    assert len(with_settings(family, {"k": "1"}).states) == 2


def test_functions_with_and_without_a_formula():
    system = read_system("function: f(S, I)\nfunction: h(x) = x/(1 + a*x)\nS' = -f\nI' = h(2*I)")
    assert system.field == {S: -Function("f")(S, I), I: 2 * I / (1 + 2 * a * I)}
    assert system.functions == {"f": (S, I)}


def test_texts_stay_texts():
    system = read_system(
        "title: Tuberculose em São Paulo: 50% # remark\nx' = -a*x\n"
        'describe a: "the ""true"" rate # 1", unit "1/day", latex "\\alpha"'
    )
    assert system.title == "Tuberculose em São Paulo: 50%"
    found = system.descriptions[a]
    assert (found.text, found.unit, found.latex) == ('the "true" rate # 1', "1/day", "\\alpha")


def test_claims_assumptions_and_studies():
    system = read_system(
        "x' = a*x - b*x^2\nassume: 0 < a < 1\n1/b ~ uniform(1, 2)\n"
        'claim "c": R0 > 1 and a < b => stable(endemic) and endemic.x ~= 1.50 on x < 1 at a = 2\n'
        'scenario "s": a = 1, x(0) = 2\nat t > 4 in "s": x = x/2\noutput: y = a*x'
    )
    zero, one, R0 = sympy.S.Zero, sympy.S.One, Symbol("R0")
    assert system.assumptions == (Comparison(zero, "<", a), Comparison(a, "<", one))
    (claim,) = system.claims
    assert claim.hypothesis == (Comparison(R0, ">", one), Comparison(a, "<", b))
    assert claim.conclusion == (
        Predicate("stable", (Symbol("endemic"),)),
        Comparison(Symbol("endemic.x"), "~=", Rational(3, 2), "1.50"),
    )
    assert (claim.region, claim.at) == ((Comparison(x, "<", one),), ((a, 2),))
    assert system.distributions[b].quantity == 1 / b
    assert system.scenarios[0].values == {a: 1, x: 2}
    (change,) = system.interventions
    assert (change.time, change.changes, change.just_after) == (4, {x: x / 2}, True)
    assert system.outputs == {Symbol("y"): a * x}


@pytest.mark.parametrize("body", ["R0", "endemic.x", "a*trace(dfe)"])
def test_what_the_analysis_derives_is_not_differentiated_as_a_constant(body):
    (claim,) = read_system(f"x' = a*x - b*x^2\nclaim: diff({body}, b) == 0").claims
    assert claim.conclusion[0].left.func == Function("derivative")
