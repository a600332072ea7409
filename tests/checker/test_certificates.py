"""Certificates verify as written, and no forgery does, even with a fresh checksum."""

import copy
import json
from functools import cache
from pathlib import Path

import pytest

import symepi
from symepi.checker.certificate import sealed, verify

STORED = sorted(Path(__file__).with_name("format_1").glob("*.json"))
FALSE = sorted(Path(__file__).with_name("format_1").glob("false/*.json"))
CLAIM = "R0 > 1 => stable(endemic)"


@cache
def _proof(name, claim):
    return symepi.load(name).check(claim).certificate


def proof(name="seir", claim=CLAIM):
    return copy.deepcopy(_proof(name, claim))


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_a_stored_certificate_of_format_1_still_verifies(path):
    """Never regenerate these: users hold their like."""
    assert symepi.verify(path).accepted


@pytest.mark.parametrize("path", FALSE, ids=lambda path: path.stem)
def test_a_stored_certificate_of_a_false_claim_is_rejected_with_a_witness(path):
    found = symepi.verify(path)
    assert not found and "its claim is false at" in found.reason


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"claim": "R0 > 1 => unstable(endemic)"}, "false at"),
        ({"verdict": "vacuous"}, "another verdict"),
        ({"lemmas": []}, "no proof"),
        ({"plan": 7}, "malformed"),
    ],
)
def test_a_forgery_of_format_1_is_rejected(change, reason):
    stored = json.loads(STORED[0].with_name("stable.json").read_text("utf-8"))
    assert "altered" in symepi.verify(stored | change).reason
    assert reason in symepi.verify(sealed(stored | change)).reason


def test_a_refutation_holds_for_its_own_claim_only():
    forged = proof("seir", "R0 > 1/2 => unstable(dfe)")
    assert verify(forged).verdict == "refuted"
    assert not verify(sealed(forged | {"claim": "R0 > 1 => unstable(dfe)"})).accepted
    assert not verify(sealed(forged | {"verdict": "proved"})).accepted


def test_each_kind_of_rule_is_stored():
    plans = [json.loads(path.read_text("utf-8"))["plan"] for path in STORED]
    rules = {rule for plan in plans for rule, _ in plan.get("conclusions", ())}
    assert rules >= {"comparison", "count", "stable", "globally_stable", "centre_manifold"}
    assert any("whole" in plan for plan in plans) and any("vacuous" in plan for plan in plans)


def test_any_edit_shows_in_the_checksum():
    assert verify(proof()).accepted
    assert "altered" in verify(proof() | {"label": "mine"}).reason


@pytest.mark.parametrize(
    "claim",
    [
        "R0 > 1 => unstable(endemic)",
        "R0 > 1 => stable(dfe)",
        "R0 < 1 => stable(endemic)",
        "R0 > 1 => globally_stable(endemic)",
        "R0 > 1 => stable(endemic) and count(endemic) == 2",
    ],
)
def test_another_claim_is_rejected(claim):
    assert not verify(sealed(proof() | {"claim": claim})).accepted


def test_a_weaker_hypothesis_is_rejected():
    forged = proof("seir", "R0 < 1 => stable(dfe)") | {"claim": "R0 < 1.0000001 => stable(dfe)"}
    assert not verify(sealed(forged)).accepted


@pytest.mark.parametrize("model", ["sirs", "tuberculosis-reinfection", "fonseca-2-2"])
def test_another_model_is_rejected(model):
    text = symepi.load(model)._system.text
    assert not verify(sealed(proof() | {"model": text})).accepted


def test_a_dropped_assumption_is_rejected():
    forged = proof("gomes", "R0 < 1 => stable(dfe)")
    lines = forged["model"].splitlines()
    forged["model"] = "\n".join(line for line in lines if not line.startswith("assume"))
    assert len(lines) > len(forged["model"].splitlines())
    assert not verify(sealed(forged)).accepted


def test_another_verdict_is_rejected():
    vacuous = proof("seir", "R0 < 1 => stable(endemic)")
    assert verify(vacuous).verdict == "vacuous"
    assert not verify(sealed(vacuous | {"verdict": "proved"})).accepted


def test_the_steps_of_a_lemma_are_replayed():
    claim = "beta^2*mu + mu^2*gamma + gamma^2*beta >= 3*beta*mu*gamma"
    forged = proof("sir", claim)
    assert verify(forged).accepted
    for lemma in forged["lemmas"]:
        lemma["proof"] = []
    assert not verify(sealed(forged)).accepted
    forged = json.loads(json.dumps(proof("sir", claim)).replace("3*", "4*"))
    assert "4*beta" in forged["claim"] and not verify(sealed(forged)).accepted


@pytest.mark.parametrize(
    "key", ["plan", "structure", "lemmas", "hypotheses", "model", "settings", "format"]
)
@pytest.mark.parametrize("junk", [None, 7, "x", [[]], {"a": 1}])
def test_junk_is_rejected_with_a_reason(key, junk):
    if (key, junk) != ("settings", None):
        found = verify(sealed(proof("seir", "R0 < 1 => stable(dfe)") | {key: junk}))
        assert not found.accepted and found.reason


def test_the_commands(cli, tmp_path):
    assert cli("check", "sir", "--claim", CLAIM, "--certificates", "proofs").returncode == 0
    (path,) = (tmp_path / "proofs").iterdir()
    assert cli("verify", path).returncode == 0
    path.write_text(path.read_text("utf-8").replace("R0 > 1", "R0 > 0"), "utf-8")
    assert cli("verify", path).returncode == 1
    path.write_text("{", "utf-8")
    assert cli("verify", path).returncode == 2
