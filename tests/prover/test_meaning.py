"""No quantity of a claim may assume something that the claim does not say."""

import pytest

from symepi import Model

SI = "S' = A - b*S*I - d*S \n I' = b*S*I - (g + d)*I \n"
EFFECTIVE = SI + "Re = R0*S/dfe.S \n Q = R0*S"
CLOSED = "S' = -b*S*I/N \n I' = b*S*I/N - (g + d)*I \n R' = g*I \n D' = d*I"
DEBT = SI + "C' = -b*S*I \n assume: C <= 0"
REMOVAL = "S' = A - b*S*I - d*S \n I' = b*S*I - (a + d)*I \n assume: "
CAPPED = "S' = A - b*S*I - d*S + min(r*I, c) \n I' = b*S*I - d*I - min(r*I, c)"
BIRTHS = "S' = A - b*S*I/(1 + a*I) - d*S + h*I \n I' = b*S*I/(1 + a*I) - g*I"
DELAY = "S' = A - b*S*I - d*S \n I' = b*exp(-p)*S*I - g*I"


@pytest.mark.parametrize(
    ("text", "claim", "verdict"),
    [
        (EFFECTIVE, "endemic.Re == 1", "proved"),
        (EFFECTIVE, "endemic(Re) == 1", "proved"),
        (EFFECTIVE, "derivative(dfe.Q, b) == 0", "refuted"),
        (CLOSED, "S + I + R + D == N and R <= N", "proved"),
        (CLOSED, "R < N", "refuted"),
        (DEBT, "C <= 0", "proved"),
        (DEBT, "C >= 0", "refuted"),
        (REMOVAL + "a > -d", "a > 0", "refuted"),
        (REMOVAL + "2*a + 1 > 0", "a > 0", "refuted"),
        (REMOVAL + "a > d - b", "a > 0", "proved"),
        (SI + "V = c*I \n assume: c < 1", "V >= 0", "proved"),
        (SI + "assume: g + q == 1", "g < 1", "proved"),
        ("I' = b*exp(-t)*I - g*I", "b*exp(-t) <= b", "proved"),
        (CAPPED, "jacobian(dfe, S, S) == -d", "proved"),
        (DELAY, "critical(p) > 0", "refuted"),
    ],
)
def test_verdict(text, claim, verdict):
    assert Model.from_text(text).check(claim).verdict == verdict


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        (BIRTHS, "saddle_node(dfe) => h != g"),
        (CAPPED, "r*endemic.I == c => jacobian(endemic, I, I) == r/2"),
        (SI, "rate(piecewise(0, I < 1, 1)) == 0"),
        (SI, "derivative(piecewise(1, b < 1, 2), b) == 0"),
        (SI, "lyapunov(S - dfe.S*log(S) + I + sqrt(1 - R0), dfe)"),
        (SI, "invariant(S + I <= A/d + sqrt(b - 1))"),
        (SI, "acos(b)^2 >= 0"),
        (SI, "(dfe(S)*b - dfe(S))/(b - 1) == A/d"),
    ],
)
def test_what_has_no_value_somewhere_is_not_proved(text, claim):
    assert Model.from_text(text).check(claim, timeout=6).verdict in ("refuted", "undecided")
