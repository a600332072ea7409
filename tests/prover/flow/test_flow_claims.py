"""Claims about the flow with regions, time, equilibria and kinks, held against integration."""

from functools import cache

import numpy as np
import pytest
import sympy
from scipy.integrate import solve_ivp
from support.small_models import CAPACITY, LOGISTIC, SIR, SIS, model

from symepi import deadline
from symepi.algebra.balls import ball
from symepi.algebra.enclosures import enclosure
from symepi.algebra.encoding import decode
from symepi.algebra.rational import rational
from symepi.checker.certificate import verify
from symepi.derivation import Verdict
from symepi.inference.reading import read_claim
from symepi.model.system import TIME
from symepi.prover.decide import decide
from symepi.report.render import plain

SATURATED = "f = I*min(b*S, c); S' = A - f - m*S; I' = f - (g + m)*I"
BY_CASES = "S' = A - b*S*I - m*S; I' = b*S*I - m*I - piecewise(r*I, I <= k, r*k)"
NO_INFLOW = "N = S + I; S' = r*N - b*S*I/N + g*I - r*N*S/K; I' = b*S*I/N - g*I - r*N*I/K"

TRUE = [
    (SIS, "R0 > 1 => invariant(S >= endemic.S)"),
    (SIS, "R0 > 1 => invariant(I != endemic.I)"),
    (SIR, "invariant(S + I <= R0*(g + m)/b)"),
    (SIR, "invariant_set(0 <= S <= dfe.S, I >= 0)"),
    (SIR, "invariant(S > 0) on I != 1"),
    (SIR, "invariant(S <= A/m) on I <= 2"),
    (SIR, "R0 <= 1 => invariant(I <= 1) on S <= dfe.S"),
    (SIR, "R0 <= 1 => invariant(I <= 1) on 2*S <= dfe.S"),
    (SIR, "invariant(S + I <= A/m + exp(-m*t))"),
    (SIR, "invariant(S + I <= A*t)"),
    (SIR, "invariant(I*exp((g + m)*t) > 1)"),
    (SIR, "invariant(I <= exp(b*A/m*t), S <= A/m)"),
    (f"{SIR}; assume: S > 0", "R0 > 1 => globally_stable(endemic)"),
    (CAPACITY, "b*A/m <= g + m => globally_stable(dfe)"),
    (SATURATED, "c < g + m => globally_stable(dfe)"),
    (BY_CASES, "b*A < m^2 => globally_stable(dfe)"),
]
LEFT = [
    "invariant(I <= 1) on S >= 2",
    "invariant(I >= exp(-m*t))",
    "invariant(S + I <= A/m + exp(-2*m*t))",
    "invariant(S <= A/m - t)",
    "invariant(I <= endemic.I)",
]
# Each is false, though the field points outwards at no start.
LEFT_LATER = [
    (SIR, "invariant(I <= -t^2)"),
    (SIR, "invariant(I <= 1) on I <= 1/2"),
    (SIR, "invariant_set(S <= 1) on S < 0"),
    (SIR.replace("A -", "A*cos(t) -"), "invariant(S >= 0)"),
]


@cache
def judged(text, claim):
    with deadline.within(300):
        return decide(model(text), read_claim(model(text), claim), effort=0.3)


@pytest.mark.parametrize(("text", "claim"), TRUE, ids=lambda item: item[-45:])
def test_a_true_claim_is_proved(text, claim):
    judgement = judged(text, claim)
    assert judgement.verdict is Verdict.PROVED
    assert verify(judgement.certificate).accepted
    assert all("[dynamics." not in plain([judgement], None, lang) for lang in ("en", "pt"))


@pytest.mark.parametrize(("text", "claim"), [*((SIR, claim) for claim in LEFT), *LEFT_LATER])
def test_the_solution_from_the_witness_leaves_the_set(text, claim):
    judgement, system = judged(text, claim), model(text)
    assert judgement.verdict is Verdict.REFUTED
    assert verify(judgement.certificate).accepted
    witness, read = judgement.witness, read_claim(system, claim)
    assert witness.get(TIME, 0) == 0
    values = {x: v for x, v in witness.items() if x not in (*system.states, TIME)}
    field = sympy.lambdify([TIME, system.states], [f.subs(values) for f in system.field.values()])
    start = np.array([witness[x] for x in system.states], dtype=float)
    time = float(decode(judgement.certificate["plan"]["hints"].get("time", "1/1000")))
    end = solve_ivp(field, (0, time), start, rtol=1e-12, atol=1e-14).y[:, -1]
    later = values | dict(zip(system.states, end, strict=True)) | {TIME: time}

    def holds(c, where):
        return bool(sympy.Rel(c.left.subs(where), c.right.subs(where), c.op))

    (side,) = read.conclusion[0].arguments
    assert all(holds(c, witness) for c in (side, *read.region))
    assert not holds(side, later)


STANDARD = "f = b*S*I/(S + I); S' = 1 - S - f; I' = f - I"
STOCK = "S' = 1 - S - b*S*I; I' = b*S*I - I - piecewise(r*I, C >= 0, 0); C' = -r*I"


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        ("x' = -1; y' = x", "invariant_set(1/x >= 1)"),
        (SIR, "invariant((S^2 - 4)/(S - 2) > 0)"),
        (STOCK, "R0 < 1 => globally_stable(dfe)"),
        (f"{STANDARD}; Z' = Z^2", "well_posed on S == 0 and I == 0"),
        (f"{STANDARD}; Z' = Z^2", "b == 1 => well_posed on S + I <= b - 1"),
        (STANDARD.replace("1 - S", "-S") + "; x' = x*(1 - y); y' = y*(x - 1)", "no_cycles"),
        (
            "S' = 1 - S - b*S*I; I' = b*S*I - I",
            "b < 1 => lyapunov(I*(I - 1) + (S - 1)^2, dfe) on I*(I - 2) > 0 and S == 1",
        ),
    ],
)
def test_what_fails_only_on_a_pole_or_beyond_a_bound_is_not_proved(text, claim):
    assert judged(text, claim).verdict is not Verdict.PROVED


@pytest.mark.parametrize("steps", [5, 40, 300])
def test_an_enclosure_holds_the_exact_solution(steps):
    x, y = sympy.symbols("x y")
    field = {x: rational(x - x**2), y: rational(-y * x), TIME: rational(1)}
    box = enclosure(
        field, {x: sympy.S.Half, y: sympy.S.One, TIME: sympy.S.Zero}, sympy.S.One, steps
    )
    for state, exact in ((x, sympy.E / (1 + sympy.E)), (y, 2 / (1 + sympy.E))):
        assert box[state].contains(ball(exact))
        assert box[state].rad() < 1 / steps**2


def test_no_enclosure_passes_a_blow_up():
    x = sympy.Symbol("x")
    assert enclosure({x: rational(x**2)}, {x: sympy.S.One}, sympy.S(2), 100) is None


@pytest.mark.parametrize(
    ("text", "claim", "sentence"),
    [
        (NO_INFLOW, "R0 < 1 => globally_stable(dfe)", "starts with S + I > 0."),
        (NO_INFLOW, "R0 > 1 => globally_stable(endemic)", "starts with I > 0."),
        (LOGISTIC, "globally_stable(dfe)", "starts with S + I > 0."),
        (SIR, "R0 > 1 => globally_stable(dfe) on I == 0", "within the closure of the region"),
        (SIR, "invariant(S + I <= A*t)", "start at t = 0"),
        (SIR, "no_cycles on I > 1", "wholly in the region"),
        (SIR, "R0 <= 1 => lyapunov(S - dfe.S*log(S) + I, dfe)", "have values: S > 0"),
    ],
)
def test_a_verdict_states_what_it_leaves_out(text, claim, sentence):
    notes = judged(text, claim).provisos
    assert sentence in " ".join(plain(list(notes), model(text), "en").split())
