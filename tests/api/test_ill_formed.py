"""One claim's mistake, or a bug met on it, costs no other claim its verdict."""

import json

import pytest

import symepi
from symepi import Model, ModelError
from symepi.api import claims as api

FIRST, SECOND = "S' = A - b*S*I - d*S", "I' = b*S*I - g*I"
TRUE, FALSE = "R0 == A*b/(d*g)", "R0 > 1"
MISTAKES = {
    "an unknown word": "claim: stabel(dfe)",
    "an unknown name": "claim: R0 > zeta",
    "a stray sign": 'claim "slip": R0 < * 1',
    "an open bracket": "claim: R0 < (1 => stable(dfe)",
    "an open quotation": 'claim "slip: R0 < 1',
    "no conclusion": "claim: R0 < 1 =>",
    "on two lines": "claim: R0 < 1 =>\n    stable(dfe)) at b = 1",
    "no such bound": "claim for all k: R0 > 0",
    "a value for a formula": "claim: R0 ~= 2 at b + d = 1",
}


@pytest.mark.parametrize("name", MISTAKES)
def test_the_other_claims_of_a_file_are_decided(cli, tmp_path, name):
    # The mistake stands between the equations, so that a lost line would change R0.
    lines = [f"claim: {TRUE}", FIRST, MISTAKES[name], SECOND, f"claim: {FALSE}"]
    (tmp_path / "m.epi").write_text("\n".join(lines))
    done = cli("check", "m.epi", "--json", "--certificates", "saved")
    first, wrong, last = json.loads(done.stdout)["claims"]
    assert [c["verdict"] for c in (first, wrong, last)] == ["proved", "error", "refuted"]
    assert done.returncode == 2 and first["error"] is None
    assert wrong["error"].startswith(f"m.epi, line {3 + MISTAKES[name].count(chr(10))}: ")
    assert wrong["error"] in done.stderr
    assert all(symepi.verify(tmp_path / c["certificate"]) for c in (first, last))


def test_a_mistake_in_the_model_still_stops_everything(cli, tmp_path):
    for slip in ("I' = b*S*I - * g", f"{SECOND}\nnew infections: I = q*S*I"):
        (tmp_path / "m.epi").write_text(f"{FIRST}\nclaim: R0 <\n{slip}\nclaim: {TRUE}")
        done = cli("check", "m.epi")
        assert (done.returncode, done.stdout) == (2, "")
        assert "line 2" not in done.stderr


def test_in_a_list_it_is_a_verdict_and_alone_an_exception(cli):
    model = Model.from_text(f"{FIRST}\n{SECOND}")
    found = model.check(["R0 <", TRUE, "stabel(dfe)"])
    assert [d.verdict for d in found] == ["error", "proved", "error"]
    assert found[2].error.remedy == "Did you mean stable?" and found[1].error is None
    assert "Did you mean stable?" in found.text() and "stabel" in found.latex(lang="pt")
    for text in ("stabel(dfe)", "R0 ~= 2 at b + d = 1"):
        with pytest.raises(ModelError):
            model.check(text)
    done = cli("check", "sir", "--claim", "R0 <", "--claim", "R0 > 0")
    assert done.returncode == 2 and "proved" in done.stdout and "'R0 <'" in done.stderr


def test_analyze_goes_on(cli, tmp_path):
    (tmp_path / "m.epi").write_text("I' = b*(1 - I)*I - g*I\nclaim: R0 < (\nclaim: stabel(dfe)")
    done = cli("analyze", "m.epi", "--json")
    assert done.returncode == 0 and json.loads(done.stdout)["r0"]["formula"] == "b/g"
    assert "line 2" in done.stderr


def test_a_bug_is_an_error_and_never_undecided(cli, monkeypatch):
    run = api.worker.run

    def faulty(function, *arguments, seconds):
        if function is api._decide and arguments[1].text == FALSE:
            raise KeyError("lost")
        return run(function, *arguments, seconds=seconds)

    monkeypatch.setattr(api.worker, "run", faulty)
    with pytest.raises(KeyError):
        symepi.load("sir").check([FALSE])
    monkeypatch.delenv("SYMEPI_DEBUG")
    done = cli("check", "sir", "--claim", FALSE, "--claim", "R0 > 0", "--claim", "R0 <", "--json")
    broken, sound, _ = json.loads(done.stdout)["claims"]
    assert (done.returncode, broken["verdict"], sound["verdict"]) == (4, "error", "proved")
    assert "KeyError" in broken["error"] and "KeyError" in done.stderr
