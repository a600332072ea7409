"""Bad models get an error with its file, line, cause and remedy; doubtful ones a warning."""

import pytest

import symepi
from symepi.model.language.reader import read_system

SIR = "S' = -beta*S*I\nI' = beta*S*I - gamma*I\n"

# Each follows SIR, so it is on line 3.
FAULTS = {
    "S' = 1": "equation for S is given twice, first on line 1",
    "beta = gamma\ngamma = beta": "circular",
    "beta = beta + 1": "circular",
    "R' = (gamma*I": "never closed",
    "R' = gamma*I)": "never opened",
    "R' = gamma*I +": "ends in '+'",
    "R' = gamma*I $": "unexpected '$'",
    "R' = gamma/0": "division by zero",
    "R' = log(-1)": "not a finite real",
    "R' = exp(a, b)": "one argument",
    "- mu*I": "begins with an operator",
    "S = 990": "S(0)",
    "X(0) = 1": "not a state",
    "t = 1": "t is time",
    "infected: J": "not a state",
    "infectd: I": "Did you mean 'infected'",
    "assume p < 1": "colon",
    "claim: R0 = 1": "==",
    "fix: S = 1": "cannot be fixed",
    "S -> S: 1": "two different ends",
    "R' = g[i]*I": "no range",
    "R' = f(S, I)": "function: f(S, I)",
    "R' = gamma*dI/dt": "derivative stands on the right",
    # ambiguous
    "beta = 1,000": "thousands separator",
    "beta = 1.000.000": "thousands separators",
    "beta = 1 000": "set apart",
    "R' = a/b c": "(a/b)*c or a/(b*c)",
    "R' = 1/2 I": "ambiguous",
    "R' = a*SI": "the product S*I",
    "R' = betaSI": "beta*S*I",
    "R' = a*I (3)": "equation number",
    "R' = max(0,1, I)": "decimal comma",
    "R' = ε*I + ϵ*S": "one letter",
    "gamma = 0.1 per day": "unit",
    # refused by name
    "R' = gamma*I(t - tau)": "delay equations",
    "D^alpha R = gamma*I": "fractional",
    "d^alpha R/dt^alpha = gamma*I": "fractional",
    "dR = gamma*I*dt + sigma*R*dW": "stochastic",
    "R' = gamma*I + sigma*dW/dt": "stochastic",
    "R' = gamma*I + xi(t)": "stochastic",
    "R'' = gamma*I": "higher order",
    "∂R/∂t = gamma*I": "partial",
    "R(t+1) = gamma*I": "discrete-time",
}


@pytest.mark.parametrize("line", FAULTS)
def test_an_error_names_the_place_the_cause_and_a_remedy(line):
    with pytest.raises(symepi.ModelError) as caught:
        read_system(SIR + line, "m.epi")
    assert str(caught.value).startswith(("m.epi, line 3: ", "m.epi, line 4: "))
    assert FAULTS[line] in str(caught.value)
    assert caught.value.remedy


@pytest.mark.parametrize(
    ("text", "cause"), [("", "empty"), (" \n# only this\n", "empty"), ("a = 1", "no differential")]
)
def test_a_file_without_equations(text, cause):
    with pytest.raises(symepi.ModelError, match=cause):
        symepi.Model.from_text(text)


@pytest.mark.parametrize(
    ("setting", "cause"), [({"bta": "1"}, "Did you mean beta"), ({"beta": "x"}, "Give a number")]
)
def test_a_bad_setting(setting, cause):
    with pytest.raises(symepi.ModelError, match=cause):
        symepi.Model.from_text(SIR).with_values(setting)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("R' = gama*I", ["gama", "typo", "gamma"]),
        ("R' = gamma*I - mu*r", ["'r'", "typo", "'R'"]),
        ("R' = e^(-t)", ["exp(x)"]),
        ("R' = sin(2*pi*t)", ["acos(-1)"]),
        ("R' = g(I)", ["product", "function: g(I)"]),
        ("S0 = 990", ["S(0)"]),
        ("assume: rho < 1", ["rho", "not in the model"]),
    ],
)
def test_a_likely_slip_gets_one_warning(line, words):
    (warning,) = symepi.Model.from_text(SIR + line).warnings
    assert all(word in warning for word in words), warning


@pytest.mark.parametrize(
    "line", ["R' = gama*I\nparameters: gama", "R' = SI\nSI = 2", "R' = gamma_1*I - gamma_2*R - eta"]
)
def test_names_that_are_meant_get_none(line):
    assert symepi.Model.from_text(SIR + line).warnings == ()
