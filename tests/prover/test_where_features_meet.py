"""Claims on which a rule once met a feature that it was not written for."""

import numpy as np
import pytest
from scipy.optimize import brentq

import symepi
from symepi import Model

CAPPED = "S' = A - b*S*I - d*S \n I' = b*S*I - g*I - min(r*I, c)"
CEILING = "S' = A - S*min(b*I, c) - d*S \n I' = S*min(b*I, c) - g*I \n R' = g*I - d*R"
CONTACTS = "S' = A - min(b*S*I, c*I) - d*S \n I' = min(b*S*I, c*I) - g*I"
ALARM = "f = piecewise(b, I < K, a) \n S' = A - f*S*I - d*S \n I' = f*S*I - g*I"
STRAINS = "S' = A - u*b*S*I - u*c*S*J - d*S \n I' = u*b*S*I - g*I \n J' = u*c*S*J - h*J \n"
NETS = "u = 1 - p \n x' = u*a*y*(1 - x) - r*x \n y' = u*c*x*(1 - y) - m*y \n assume: p < 1"
SIS = "N = S + I \n S' = -b*S*I + g*I \n I' = b*S*I - g*I \n"
SHARED = "S' = -b*S*I/N + g*I \n I' = b*S*I/N - g*I \n"
SIRD = "N = S + I + R + D \n S' = -b*S*I \n I' = b*S*I - g*I - m*I \n R' = g*I \n D' = m*I"
ALLEE = "I' = r*I*(I - a)*(1 - I) \n assume: a < 1"
SIR = "S' = A - b*S*I - d*S \n I' = b*S*I - g*I \n"
VALUES = SIR + "A = 1, b = 1, d = 1, g = 2"


@pytest.mark.parametrize(
    ("text", "claim", "verdict"),
    [
        (CAPPED, "R0 < 1 => stable(dfe)", "proved"),
        (CAPPED, "R0 < 1 => count(endemic) == 0", "refuted"),
        (CAPPED, "R0 > 1 => count(endemic) >= 1", "proved"),
        (CAPPED, "count(endemic) <= 3", "proved"),
        (CAPPED, "r*endemic.I < c => stable(endemic) and endemic.S == (g + r)/b", "proved"),
        (CAPPED, "stable(endemic)", "refuted"),
        (CAPPED, "R0 < 1 and r*endemic.I < c => stable(endemic)", "vacuous"),
        (CEILING, "R0 > 1 => count(endemic) == 1 and stable(endemic)", "proved"),
        (CONTACTS, "R0 > 1 => unstable(dfe) and stable(endemic)", "proved"),
        (CONTACTS, "b*A > d*g => unstable(dfe)", "refuted"),
        (ALARM, "endemic.I != K => stable(endemic)", "proved"),
        (ALARM, "R0 > 1 => count(endemic) >= 1", "refuted"),
        (ALARM, "f > 0", "proved"),
        (
            CAPPED.replace("min(r*I, c)", "(r*I + c - abs(r*I - c))/2"),
            "R0 == b*A/(d*(g + r))",
            "proved",
        ),
        ("I' = min(b*(N - I), c)*I - g*I", "I <= N", "proved"),
        ("I' = b*(N - I)*I - (r*I + c - abs(r*I - c))/2 \n assume: c >= 0", "I <= N", "proved"),
        ("x' = a*y*max(N - x, 0) - r*x \n y' = c*x*(1 - y) - y", "R0^2 == a*c*N/r", "proved"),
        (ALLEE + "\n infected: I", "endemic.I == a", "refuted"),
        (SIS, "sensitivity(R0, N) == 1 and critical(N) == g/b", "proved"),
        (SIS, "derivative(R0, N) == 0", "refuted"),
        (SIS + "assume: N - 1 > 0", "R0 > b/g", "proved"),
        (SIS + "assume: S == 1 - I", "b > g => count(endemic) == 1", "proved"),
        (SIS + "assume: 2*N == 1", "R0 == b/g", "refuted"),
        (SHARED + "fix: N = 1000", "R0 == b/g and dfe.S == 1000", "proved"),
        (SHARED + "N = A/d", "R0 == b/g", "proved"),
        (SHARED + "assume: S + I == 2*N", "R0 == 2*b/g", "proved"),
        (SHARED + "assume: S + I == N", "R0 == b/g", "proved"),
        (SIR + "assume: S <= 2", "b*A >= d*g => saddle(dfe)", "refuted"),
        (SIR + "C' = g*I \n assume: S + C <= 2", "S <= 2", "proved"),
        (SIR + "C' = g*I \n assume: S + C <= 2", "S < 2", "refuted"),
        (SIR + "C' = g*I \n assume: S + C <= 2", "R0 > 1 => count(endemic) == 1", "refuted"),
        (SIR + "C' = g*I \n assume: S + C <= 2", "A < d => well_posed", "refuted"),
        (NETS, "critical(p) > 0", "refuted"),
        (NETS, "critical(p) == 1 - sqrt(r*m/(a*c))", "proved"),
        (STRAINS + "u = 1 - p \n assume: p < 1", "critical(p) > 0", "refuted"),
        (STRAINS + "assume: J == 0", "u*b*A < d*g => stable(dfe)", "proved"),
        (STRAINS + "assume: J == 0", "u*c*A > d*h => unstable(dfe)", "refuted"),
        (STRAINS + "assume: J == 0", "stable(dfe) => u*c*A <= d*h", "refuted"),
        (SIR + "assume: R0 > 1", "unstable(dfe) and count(endemic) == 1", "proved"),
        (SIR + "assume: endemic.I > 1", "R0 > 2", "refuted"),
        (SIR, "R0 < 1 => stable(endemic) and unstable(dfe)", "refuted"),
        (SIR, "R0 < 1 => stable(endemic) and stable(dfe)", "proved"),
        (SIR, "R0 < 1 => stable(endemic) and endemic.I < 0", "vacuous"),
        (SIR, "derivative(abs(b - 1), b) == 1", "refuted"),
        (VALUES, "endemic.S ~= 2.0", "vacuous"),
    ],
)
def test_the_verdict_and_its_certificate(text, claim, verdict):
    found = Model.from_text(text).check(claim)
    assert found.verdict == verdict
    assert symepi.verify(found.certificate).verdict == verdict


DELAYED = "S' = A - b*S*I - d*S \n I' = b*exp(-d*tau)*S*I - g*I"
MASKS = "u = 1 - e*(1 - exp(-k*m)) \n S' = 1 - u*b*S*I - S \n I' = u*b*S*I - I \n assume: e < 1"
MIXED = "u = (b + c*p)/(1 + p) \n S' = 1 - u*S*I - S \n I' = u*S*I - I"
HALF_SATURATED = "S' = A - b*S*I - d*S \n I' = b*S*I - g*I - r*I^2/(a + I) \n assume: a >= 0"
SWITCHED = "S' = A - b*S*I - d*S \n I' = b*S*I - g*I - piecewise(r*I, I > K and a > 1, 0)"
COUNTED = SIR + "R' = g*I \n assume: S + I + R <= K"
OWN_R0 = SIR.replace("b*S*I", "R0*S*I^p") + "assume: R0 < 1"
FALSE = [
    (SIR, "piecewise(sqrt(b - 1), b > 1, 0) == 0 => b >= 1"),
    (SIR, "piecewise(1/(b - 1), b > 1, 5) > 4 => b != 1"),
    (SIR, "piecewise(S*I/(S + I), S + I > 0, 0) < 1 => S + I > 0"),
    (SIR, "g > 2 and I^(g - 1) < 1 => I > 0"),
    (SIR, "g > 1 and rate(S^g) >= 0 => S > 0"),
    (SIR + "assume: I^(p - 1) <= 1, p > 2", "I > 0"),
    (SIR, "I^(sqrt(2) - 1) < 1 => I > 0"),
    (STRAINS + "X = J^(p - 1) \n assume: p > 2", "boundary.X < 1 => boundary.J > 0"),
    (SIS, "derivative(N, N) == 0"),
    (
        "S' = -b*S*I + w*R - v*S \n I' = b*S*I - g*I \n R' = g*I - w*R + v*S \n"
        "disease-free: S = w/(w + v)",
        "S + I + R < 1",
    ),
    (
        "function: f(S, I) \n S' = r*S*(1 - S/C) - f(S, I) \n I' = f(S, I) - g*I \n"
        "assume: f(S, 0) == 0, f(S, I) > 0",
        "sensitivity(R0, C) >= 0",
    ),
    (SIRD, "derivative(R0/N, N) > 0"),
    (SIR, "derivative(floor(b), b) == 1"),
    (HALF_SATURATED, "R0 == b*A/(d*g)"),
    (HALF_SATURATED, "a == 0 => jacobian(dfe, I, I) == b*A/d - g"),
    (COUNTED, "R0 > 1 => count(endemic) == 1"),
    (SIR + "C' = g*I \n assume: S + piecewise(5, C < 1, 0) <= 6", "S <= 1"),
    (MASKS, "b > 1 => critical(m) > 0"),
    (MIXED, "b == c and b != 1 => critical(p) == -1"),
    (SWITCHED, "a < 1 and trace(endemic) < 0 => endemic.I != K"),
    (CONTACTS, "trace(dfe) < 0 => b*A != c*d"),
    (OWN_R0, "p == 1 => stable(dfe)"),
    (OWN_R0, "p == 1 => count(endemic) == 0"),
    (SIR + "C' = I*cosh(1/(1 - t))^2", "well_posed"),
    (SIR.replace("b*", "asin(b)^2*"), "well_posed"),
    (SIR.replace("g*I", "g*I - I*sinh(1/(S - K))^2"), "b*A < d*g => globally_stable(dfe)"),
    (SIR.replace("b*S*I", "b*S*I*atan(1/I)"), "stable(dfe)"),
    (SIR, "factorial(d) >= 1"),
    (SIR, "d == 2 and (1 - R0)^d > 0 => stable(dfe)"),
    (SIR, "derivative(acot(b - 1), b) < 0"),
]
TRUE = [
    (SIR.replace("S*I", "S*I^(p + a*I)"), "p > 1 => stable(dfe)"),
    (SIR.replace("S*I", "S*I^(1 + I)"), "R0 == b*A/(d*g)"),
    (SIS + "assume: S >= 1", "R0 >= b/g"),
    ("S' = -b*S*I \n I' = b*S*I - g*I \n assume: S + I <= 1", "b < g => R0 < 1"),
    (SIS.replace("S*I", "S*I^p") + "assume: S == 1 - I", "p < 1 => endemic.I < 1"),
    (SIR + "C' = I^(p - 1) \n assume: p > 2", "rate(C) < 1 and I == 0 => S >= 0"),
    (
        STRAINS.replace("S*J", "S*J^p") + "assume: p > 1",
        "boundary.J == 0 and trace(boundary) < 0 => boundary.S == g/(u*b)",
    ),
    (ALLEE, "dfe.I == 0 and endemic.I > 0"),
    (COUNTED, "S + I <= K"),
    (SIR, "b > 1 and (1 - b)^d < 0 and d == 3 => b > 0"),
    (HALF_SATURATED, "a == 0 and R0 > 1 => count(endemic) == 1"),
    (SHARED, "derivative(S/N, N) == -S/N^2"),
    (DELAYED, "critical(tau) == log(b*A/(d*g))/d"),
]


@pytest.mark.parametrize(
    ("text", "claim", "right"),
    [*((*case, "refuted") for case in FALSE), *((*case, "proved") for case in TRUE)],
)
def test_a_claim_on_the_edge_of_a_formula_is_right_or_undecided(text, claim, right):
    assert Model.from_text(text).check(claim, timeout=2).verdict in (right, "undecided")


def test_a_start_is_no_name_unless_the_disease_free_state_leaves_it_free():
    with pytest.raises(symepi.ModelError, match="I_0"):
        Model.from_text("S' = -b*S*I \n I' = b*S*I - g*I \n R' = g*I").check("I_0 >= 0")


@pytest.mark.parametrize("printed", ["2.00", "4.00"])
def test_a_printed_number_outside_the_assumptions_is_not_judged(printed):
    model = Model.from_text(CAPPED + "\n A = 1, b = 4, d = 1, g = 1, r = 1, c = 1")
    assert model.check(f"R0 ~= {printed} at c = 0").verdict == "undecided"


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        (SIR + "A = 1, d = 1, g = 1, c = 2, q = 2 \n value: b = c*q", "R0 ~= 2.0 at c = 1"),
        (SIS + "b = 1, g = 10, P = 100 \n S(0) = P - 1, I(0) = 1", "R0 ~= 20.0 at P = 200"),
    ],
)
def test_at_reaches_the_values_that_are_computed_from_it(text, claim):
    assert Model.from_text(text).check(claim).verdict == "agrees"


def test_a_missing_equilibrium_does_not_hide_a_wrong_printed_number():
    assert Model.from_text(VALUES).check("R0 ~= 3.0 and endemic.S ~= 2.0").verdict == "differs"


def test_the_witness_of_three_states_under_a_capacity_has_them():
    found = Model.from_text(CAPPED).check("count(endemic) <= 2")
    A, b, c, d, g, r = (float(v) for _, v in sorted(found.witness.items(), key=lambda x: x[0].name))

    def growth(I):
        return b * A / (d + b * I) - g - min(r, c / I)

    grid = np.geomspace(1e-12, 1e12, 200_001)
    signs = np.sign([growth(I) for I in grid])
    roots = [brentq(growth, grid[i], grid[i + 1]) for i in np.flatnonzero(np.diff(signs))]
    assert len({round(np.log(root), 6) for root in roots}) == 3


def test_no_shared_claim_gets_a_wrong_verdict(shared):
    found = [
        (decision.label.partition(":")[0], decision.verdict)
        for path in sorted((shared / "wrong-verdicts").glob("*.epi"))
        for decision in symepi.load(path).check(timeout=30)
    ]
    right = [pair for pair in found if pair in (("true", "proved"), ("false", "refuted"))]
    assert all(verdict == "undecided" for _, verdict in set(found) - set(right))
    assert len(right) >= 0.75 * len(found) > 0
