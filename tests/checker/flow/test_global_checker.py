"""The rules refuse a sound proof that is cut short, altered, or moved to a false claim."""

import copy

import pytest
from support.dynamics_claims import DIES_OUT, SETTLES, judged
from support.dynamics_models import system

from symepi.checker.rejection import Rejected
from symepi.inference.reading import context_of, read_claim
from symepi.prover.attempts import attempt


def hints_of(name, text):
    return copy.deepcopy(judged(name, text).certificate["plan"]["conclusions"][0])


def replay(name, text, rule, hints, more=""):
    """With the search to answer every lemma, so that only the rule itself can refuse."""
    model = system(name, more)
    claim = read_claim(model, text)
    attempt(context_of(model, claim), claim.conclusion[0], rule, hints)


@pytest.mark.parametrize("text", [DIES_OUT, SETTLES])
def test_no_step_of_a_proof_can_be_left_out(text):
    rule, hints = hints_of("seir", text)
    replay("seir", text, rule, hints)
    for k in range(len(hints["steps"])):
        with pytest.raises(Rejected):
            replay(
                "seir", text, rule, hints | {"steps": hints["steps"][:k] + hints["steps"][k + 1 :]}
            )
    with pytest.raises(Rejected, match="not shown to be bounded"):
        replay("seir", text, rule, hints | {"bounds": []})


@pytest.mark.parametrize(
    ("name", "true", "false"),
    [
        ("seir", DIES_OUT, "R0 <= 2 => globally_stable(dfe)"),
        ("seir", SETTLES, "R0 >= 1 => globally_stable(endemic)"),
        ("seir", SETTLES, "R0 > 1 => globally_stable(dfe)"),
        ("seir", DIES_OUT, "R0 <= 1 => globally_stable(endemic)"),
        ("two-groups-sis", SETTLES, "R0 > 0.9 => globally_stable(endemic)"),
        ("faria", SETTLES, f"{SETTLES} on I_H > 0"),
        ("logistic-hosts", f"{DIES_OUT} on S > 0", DIES_OUT),
        ("logistic-hosts", f"{SETTLES} on S > 0", SETTLES),
        ("fonseca-rescaled", "n <= 1 => no_cycles", "no_cycles"),
        (
            "fonseca-rescaled",
            "B^2 < 4*n*(n*a + b + 1) => globally_stable(dfe)",
            "B^2 <= 4*n*(n*a + b + 1) => globally_stable(dfe)",
        ),
        ("fonseca-rescaled", "lower.I^2 > (n - 1)/(1 + a + n*a) => no_cycles", "no_cycles"),
    ],
)
def test_a_proof_does_not_serve_for_a_false_claim(name, true, false):
    with pytest.raises(Rejected):
        replay(name, false, *hints_of(name, true))


def test_a_proof_does_not_serve_for_another_model():
    with pytest.raises(Rejected):
        replay("seirs", SETTLES, *hints_of("seis", SETTLES))


@pytest.mark.parametrize("part", ["weight", "form", "mean", "square"])
def test_an_altered_lyapunov_function_is_refused(part):
    rule, hints = hints_of("seir", SETTLES)
    (step,) = (step for step in hints["steps"] if step["step"] == "volterra")
    if part in ("weight", "form"):
        step["terms"][-1][part] = ["+", step["terms"][-1][part], "1"]
    else:
        del step["descent"][f"{part}s"][0]
    with pytest.raises(Rejected):
        replay("seir", SETTLES, rule, hints)


@pytest.mark.parametrize(("part", "factor"), [("level", "1/2"), ("decay", "-1")])
def test_a_false_decay_towards_a_level_is_refused(part, factor):
    rule, hints = hints_of("in-host-crowded", "well_posed")
    replay("in-host-crowded", "well_posed", rule, hints)
    bound = next(bound for bound in hints["bounds"] if "decay" in bound)
    bound[part] = ["*", factor, bound[part]]
    with pytest.raises(Rejected):
        replay("in-host-crowded", "well_posed", rule, hints)


def test_attraction_gives_only_the_count_that_follows_from_it():
    rule, hints = hints_of("seir", DIES_OUT)
    through = {"which": "dfe", "rule": rule, "hints": hints}
    replay("seir", "R0 <= 1 => count(endemic) == 0", "attracting", through)
    for false in ("R0 <= 1 => count(endemic) == 1", "R0 <= 2 => count(endemic) == 0"):
        with pytest.raises(Rejected):
            replay("seir", false, "attracting", through)
