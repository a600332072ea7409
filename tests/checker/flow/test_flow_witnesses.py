"""Each witness rule takes a sound witness, and refuses it once one hypothesis fails.

A row is the sound case, and then for each hypothesis what to change in it and the reason given.
"""

import pytest
from support.small_models import LOGISTIC, SIR, SIS, point, proof_of

from symepi.algebra.encoding import encode
from symepi.checker.rejection import Rejected
from symepi.checker.scope import applies

TWO_STATES = "I' = 3*I^2 - I^3 - 2*I; infected: I"
BRUSSELATOR = "x' = a - (b + 1)*x + x^2*y; y' = b*x - x^2*y"
WITH_IMMUNE = f"{LOGISTIC} - I*Z; Z' = I*Z - Z/2"
ENDEMIC = "b = 4, endemic.S = 1/2, endemic.I = 1/4"
LATER = {"side": 0, "time": "1", "steps": 50}
STAYS = "no solution is shown to leave"
NO_START = "no start of the claim"

CASES = [
    (
        ("leaves", SIR, "invariant(I <= 1)", "S = 3, I = 1", {"side": 0}),
        ({"at": "S = 2, I = 1"}, STAYS),
        ({"at": "S = 3, I = 1/2"}, STAYS),
        ({"claim": "invariant(I <= 1) on S <= 2"}, STAYS),
        ({"claim": "invariant(I <= 1, S <= 2)"}, STAYS),
        ({"claim": "invariant(I <= 1) on log(2 - S) < 5"}, STAYS),
        ({"claim": "invariant(I <= 1 + abs(S - 3))"}, STAYS),
        ({"claim": "invariant(I <= 1 + 2*t)", "at": "S = 3, I = 1, t = 0"}, STAYS),
        ({"model": f"{SIR}; assume: S <= 2"}, STAYS),
        ({"model": f"{SIR} - piecewise(5, I > 1, 0)"}, STAYS),
        ({"model": f"{SIR} + sqrt(1 - I)"}, STAYS),
        ({"model": f"{SIR} - floor(I)/2"}, "not written for stairs"),
        ({"hints": {"side": 1}}, "no such side"),
    ),
    (
        ("leaves", SIR, "invariant(I <= 1 + t/2)", "S = 3, I = 1, t = 0", {"side": 0}),
        ({"at": "S = 3, I = 2, t = 2"}, STAYS),
        ({"at": "S = 9, I = 1/2, t = -1"}, STAYS),
    ),
    (
        ("leaves", SIR, "invariant(I < 1)", "S = 3, I = 1", {"side": 0}),
        ({"claim": "invariant(I < 1) on 2*I + S >= 5 and S <= 3"}, STAYS),
        ({"claim": "invariant(I < 1) on S == 3"}, STAYS),
    ),
    (
        ("leaves", SIR, "invariant(S != 1/2)", "S = 1/2, I = 1/2", {"side": 0}),
        ({"claim": "invariant(S != 0)", "at": "S = 0, I = 1"}, STAYS),
    ),
    (
        ("leaves", SIS, "invariant(I <= endemic.I/2)", "b = 2, I = 1/4, S = 3/4,"
         " endemic.I = 1/2, endemic.S = 1/2", {"side": 0}),
        ({"claim": "invariant(I <= endemic.I)", "at": "b = 2, I = 1/4, S = 3/4,"
          " endemic.I = 1/4, endemic.S = 3/4"}, STAYS),
    ),
    (
        ("leaves", f"{SIR} - c", "well_posed", "S = 1, I = 0", {"side": 1}),
        ({"claim": "well_posed on I > 0"}, STAYS),
        ({"model": f"{SIR} - c/(S - 1)"}, STAYS),
    ),
    (
        ("leaves_later", SIR, "invariant(S <= 1/2) on S <= 0", "S = 0, I = 0", LATER),
        ({"at": "S = 1/4, I = 0"}, "no start"),
        ({"hints": LATER | {"time": "1/2"}}, "not shown to be outside"),
        ({"hints": LATER | {"time": "-1"}}, "must go forward"),
        ({"claim": "invariant(S <= 1/2 + t) on S <= 0", "at": "S = 0, I = 0, t = 0"},
         "not shown to be outside"),
        ({"model": f"{SIR} + 1/(S - 1/4)"}, "not shown to be outside"),
        ({"model": f"{SIR} - max(-I, 0)"}, "may have a kink"),
    ),
    (
        ("resting_start", SIR, "globally_stable(dfe)", "b = 4, S = 1/2, I = 1/4", {}),
        ({"at": "b = 4, S = 1/2, I = 1/2"}, "not at rest"),
        ({"at": "S = 1, I = 0"}, "own equilibrium"),
        ({"at": "S = 2, I = -1/2"}, NO_START),
        ({"claim": "globally_stable(dfe) on I < 1/5"}, NO_START),
        ({"claim": "globally_stable(endemic)"}, "own equilibrium"),
        ({"claim": "globally_stable(dfe) on I > endemic.I",
          "at": "b = 4, S = 1/2, I = 1/4, endemic.S = 1/2, endemic.I = 1/8"}, NO_START),
        ({"model": f"{SIR}; C' = I; assume: C + I <= 1/5"}, NO_START),
    ),
    (
        ("two_resting_starts", TWO_STATES, "globally_stable(endemic)",
         "lower.I = 1, upper.I = 2", {}),
        ({"at": "lower.I = 1, upper.I = 1"}, "gives no lower"),
        ({"at": "lower.I = 1, upper.I = 3"}, "gives no lower"),
        ({"claim": "globally_stable(endemic) on I > 1"}, NO_START),
    ),
    (
        ("trapped", LOGISTIC, "globally_stable(dfe)", "S = 0, I = 1", {"face": ["S"]}),
        ({"at": "S = 1, I = 1"}, "regular point of the face"),
        ({"at": "S = 0, I = 0"}, NO_START),
        ({"at": "S = 2, I = 0", "hints": {"face": ["I"]}}, "lies on the face"),
        ({"claim": "globally_stable(dfe) on S > 0"}, NO_START),
        ({"model": SIR}, "not invariant"),
    ),
    (
        ("trapped", WITH_IMMUNE, "globally_stable(endemic)",
         "d = 1/2, K = 2, endemic.S = 1, endemic.I = 1/2, endemic.Z = 1/2, S = 1, I = 1, Z = 0",
         {"face": ["Z"]}),
        ({"claim": "globally_stable(endemic) on Z == 0"}, "another endemic state"),
    ),
    (
        ("not_stable", SIR, "globally_stable(dfe)", "b = 4, S = 1, I = 0", {}),
        ({"at": "S = 1, I = 0"}, "may well be stable"),
        ({"claim": "globally_stable(dfe) on I == 0"}, "do not surround"),
        ({"claim": "globally_stable(dfe) on I <= 0"}, "do not surround"),
    ),
    (
        ("dies_out", SIR, "globally_stable(endemic)", "S = 1, I = 2", {"example": ENDEMIC}),
        ({"at": "b = 4, S = 1, I = 2"}, "not shown to be stable"),
        ({"at": "S = 1, I = 0"}, NO_START),
        ({"claim": "globally_stable(endemic) on I > 1"}, "may keep away"),
        ({"claim": "R0 < 1 => globally_stable(endemic)"}, "may never apply"),
    ),
    (
        ("no_endemic", SIR, "globally_stable(endemic)", "b = 2", {"example": ENDEMIC}),
        ({"at": "b = 3"}, "count is not shown to fail"),
        ({"claim": "R0 <= 1 => globally_stable(endemic)"}, "may never apply"),
        ({"claim": "globally_stable(endemic) on S > 1"}, "not written for region"),
    ),
    (
        ("hopf", BRUSSELATOR, "no_cycles", "b = 2, x = 1, y = 2", {"block": 0, "parameter": "b"}),
        ({"at": "b = 3, x = 1, y = 3"}, "no Hopf point"),
        ({"at": "b = 4, x = 1, y = 3"}, "no Hopf point"),
        ({"claim": "no_cycles on x <= 1"}, "no Hopf point"),
        ({"claim": "b <= 2 => no_cycles"}, "not free to vary"),
        ({"claim": "floor(b) > 3/2 => no_cycles"}, "not free to vary"),
        ({"model": f"{BRUSSELATOR} + abs(x - 1)^3"}, "no Hopf point|not free to vary"),
        ({"model": "x' = a*x - b*x*y; y' = x*y - y", "at": "x = 1, y = 1"}, "may not cross"),
    ),
    (
        ("not_lyapunov", SIR, "lyapunov((S - dfe.S)^2 + I, dfe)", "b = 9, S = 1, I = 1",
         {"failure": "grows"}),
        ({"at": "S = 1, I = 1"}, "not shown to fail"),
        ({"at": "S = 1, I = -1"}, "not shown to fail"),
        ({"claim": "lyapunov((S - dfe.S)^2 + I, dfe) on I < 1"}, "not shown to fail"),
        ({"claim": "lyapunov((S - dfe.S)^2 + min(I, 1), dfe)"}, "not shown to fail"),
        ({"hints": {"failure": "stalls"}}, "no way for the claim to fail"),
    ),
    (
        ("not_lyapunov", SIR, "lyapunov(I, endemic)", f"{ENDEMIC}, S = 1, I = 1/8",
         {"failure": "not_minimum"}),
        ({"at": f"{ENDEMIC}, S = 1/2, I = 1/4"}, "not shown to fail"),
        ({"at": "b = 4, endemic.S = 1/2, endemic.I = 1, S = 1, I = 1/8"}, "not shown to fail"),
    ),
    (
        ("not_dulac", SIR, "dulac(1)", "S = 9, I = 1, other.S = 1, other.I = 1", {}),
        ({"at": "S = 9, I = 1, other.S = 8, other.I = 1"}, "lack one sign"),
        ({"at": "S = 9, I = 0, other.S = 1, other.I = 1"}, "lack one sign"),
        ({"claim": "dulac(1) on S >= 2"}, "lack one sign"),
        ({"model": f"{SIR} - min(I, 1)"}, "lack one sign"),
    ),
]  # fmt: skip
FIELDS = ("rule", "model", "claim", "at", "hints")
SOUND = [dict(zip(FIELDS, sound, strict=True)) for sound, *_ in CASES]
FORGED = [
    (sound | change, reason)
    for sound, (_, *changes) in zip(SOUND, CASES, strict=True)
    for change, reason in changes
]


def refute(rule, model, claim, at, hints):
    proof, goal = proof_of(model, claim)
    if "example" in hints:
        example = point(proof, f"{hints['example']}, S = 1, I = 2")
        hints = {"example": {x.name: encode(value) for x, value in example.items()}}
    proof.refute(rule, goal, point(proof, at), hints)
    return proof


@pytest.mark.parametrize("case", SOUND, ids=lambda case: f"{case['rule']}: {case['claim']}")
def test_a_sound_witness_is_accepted(case):
    proof = refute(**case)
    assert applies(proof, None, point(proof, case["at"]))


@pytest.mark.parametrize(("case", "reason"), FORGED)
def test_a_witness_is_refused_when_one_hypothesis_fails(case, reason):
    with pytest.raises(Rejected, match=reason):
        refute(**case)
