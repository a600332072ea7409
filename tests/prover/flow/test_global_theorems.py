"""Known theorems are proved, and their certificates verify."""

import pytest
from support.dynamics_claims import DIES_OUT, FARIA_U, FONSECA_SADDLE, SETTLES, judged, volterra

from symepi.checker.certificate import verify
from symepi.derivation import Verdict
from symepi.report.render import plain

WITH_THRESHOLD = [
    *("sis", "sir", "sirs", "seir", "ross-macdonald", "vector-host", "sirs-reduced"),
    *("gomes", "faria", "faria-herd", "fonseca-1-2"),
    *("sis-fatal", "sis-standard", "sis-closed", "sirs-fatal", "sir-standard", "seir-standard"),
    *("seir-saturating", "beddington", "seis", "relapse", "staged", "waning-vaccine", "in-host"),
    *("in-host-logistic", "cholera", "two-groups", "sis-vector-latent", "vertical", "media"),
    *("logistic-total", "maturation", "quarantine", "ten-stages"),
]
SEIR_V = volterra("S", "E", ("(sigma + mu)/sigma", "I"))

THEOREMS = [
    ("faria", "well_posed", ""),
    ("faria", "invariant_set(S_B >= 0, I_B >= 0, S_B + I_B <= 1)", ""),
    ("faria", "R0 > 1 => globally_stable(endemic) on S_B < 1", ""),
    (
        "faria",
        "R0 < 1 and m < beta_B/R0 - beta_B and c < m*b_H/(alpha_H*beta_H)"
        " => strict_lyapunov(U, dfe)",
        FARIA_U,
    ),
    ("faria-monteiro", "delta_H <= gamma_H => well_posed", ""),
    ("faria-herd", "well_posed on N_B > 0", ""),
    ("fonseca-1-2", "no_cycles", ""),
    ("fonseca-1-2", "dulac((1 + alpha*I^2)/(beta*I))", ""),
    ("fonseca-rescaled", "B^2 < 4*n*(n*a + b + 1) => globally_stable(dfe)", ""),
    ("fonseca-rescaled", "I_1^2 > (n - 1)/(1 + a + n*a) => no_cycles", FONSECA_SADDLE),
    ("fonseca-rescaled", "lower.I^2 > (n - 1)/(1 + a + n*a) => no_cycles", ""),
    ("fonseca-rescaled", "n <= 1 => no_cycles", ""),
    ("fonseca-rescaled", "dulac((1 + a*I^2)/I^2) on I^2 > (n - 1)/(1 + a + n*a)", ""),
    ("sirs-reduced", "beta*N > nu => globally_stable(endemic)", ""),
    ("sir", "invariant(S + I + R < Lambda/mu, I > 0)", ""),
    ("sir", "endemic.I > 0 => globally_stable(endemic)", ""),
    ("sir", f"lyapunov((S - endemic.S)^2/(2*endemic.S) + {volterra('I')}, endemic)", ""),
    ("sir", "R0 <= 1 => lyapunov(S - dfe.S - dfe.S*log(S/dfe.S) + I, dfe)", ""),
    ("seir", f"lyapunov({SEIR_V}, endemic)", ""),
    ("seir", "no_cycles", ""),
    ("sirs", "no_cycles", ""),
    ("seirs", DIES_OUT, ""),
    ("two-strains", DIES_OUT, ""),
    ("two-groups-sis", SETTLES, ""),
    ("logistic-hosts", f"{DIES_OUT} on S > 0", ""),
    ("logistic-hosts", f"{SETTLES} on S > 0", ""),
    ("logistic-births", DIES_OUT, ""),
    ("in-host-crowded", "well_posed", ""),
    ("imported", "globally_stable(endemic)", ""),
    *((name, "well_posed", "") for name in ("seasonal", "growing", "quarantine", "sir-standard")),
    *((name, "well_posed", "") for name in ("sir-closed", "aquatic", "in-host-logistic")),
    *((name, text, "") for name in WITH_THRESHOLD for text in (DIES_OUT, SETTLES)),
]


@pytest.mark.parametrize(("name", "text", "more"), THEOREMS, ids=lambda item: item[:45])
def test_a_theorem_is_proved_in_both_languages(name, text, more):
    judgement = judged(name, text, more)
    assert judgement.verdict is Verdict.PROVED
    assert verify(judgement.certificate).accepted
    for lang in ("en", "pt"):
        words = plain([judgement], None, lang)
        assert "[dynamics." not in words
        assert "{" not in words


def test_the_susceptibles_are_shifted_where_immunity_wanes():
    judgement = judged("sirs-reduced", "beta*N > nu => globally_stable(endemic)")
    (function,) = (step for step in judgement.argument if step.note.key == "dynamics.volterra")
    assert "gamma/beta" in plain([function], None, "en")


def test_a_cascade_settles_the_cattle_before_the_humans():
    steps = judged("faria", SETTLES).certificate["plan"]["conclusions"][0][1]["steps"]
    *_, function, rest = steps
    assert function["step"] == "volterra"
    assert all("_B" in str(term["form"]) for term in function["terms"])
    assert rest == {"step": "linear", "block": ["S_H", "I_H", "R_H"]}
