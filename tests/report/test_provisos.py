"""What a verdict assumes is shown wherever the verdict is."""

import json

import pytest

import symepi
from symepi import Model, ModelError
from symepi.api import pipeline
from symepi.api.analysis import Analysis

# The hosts persist only if r > d.
LOGISTIC = "S' = r*S*(1 - S/K) - b*S*I - d*S\nI' = b*S*I - g*I\n"
EXISTS = "It is assumed that r > d"


def flat(text):
    return " ".join(text.split())


@pytest.fixture
def path(tmp_path):
    claims = "claim: R0 < 1 => stable(dfe)\nclaim: R0 > 1\nclaim: b + g > g\nat t = 3: b = 1\n"
    (tmp_path / "m.epi").write_text(LOGISTIC + claims)
    return tmp_path / "m.epi"


def test_check_says_each_thing_once(cli, path):
    done = cli("check", path)
    said = flat(done.stdout + done.stderr)
    assert said.count(EXISTS) == said.count("interventions") == 1
    assert said.index("In each of these verdicts") < said.index("interventions")
    marked = ["(note" in line for line in done.stdout.splitlines() if line.startswith("proved")]
    assert marked == [True, False]
    assert flat(cli("check", path, "--lang", "pt").stdout).count("Supõe-se r > d") == 1
    assert flat(cli("check", path, "--proofs").stdout).count(EXISTS) == 2


def test_verify_shows_the_witness_of_a_refutation(cli, path):
    entry = json.loads(cli("check", path, "--json", "--certificates", "c").stdout)["claims"][1]
    data = json.loads(cli("verify", entry["certificate"], "--json").stdout)
    assert (data["verdict"], data["claim"]) == ("refuted", "R0 > 1")
    point = symepi.verify(path.parent / entry["certificate"]).witness
    assert data["witness"] == entry["witness"] == {str(x): str(v) for x, v in point.items()}
    v = {str(x): value for x, value in point.items()}
    assert 0 < v["b"] * v["K"] * (1 - v["d"] / v["r"]) <= v["g"]
    said = flat(cli("verify", entry["certificate"]).stdout)
    assert all(part in said for part in ("refuted", "R0 > 1", EXISTS, f"K = {v['K']}"))


def test_analyze_states_them_in_every_output():
    system = Model.from_text(LOGISTIC.replace("g*I", "g*(1 + t)*I"))._system
    stages = ("reproduction", "warnings", "local_stability", "bifurcation")
    found = pipeline.analyze(system, 60, stages=stages)
    analysis = Analysis(_system=system, _findings=found)
    for theorem in analysis.to_json()["theorems"]:
        assert EXISTS in " ".join(theorem["assumes"]) and "time 0" in " ".join(theorem["assumes"])
    summary = flat(analysis.summary())
    assert summary.count(EXISTS) == 1 and summary.count("t = 0") + summary.count("time 0") == 1
    overview = flat(analysis.text()).partition("We study")[0]
    assert EXISTS in overview and "time 0" in overview
    for name in ("thm-stable-dfe-below", "bifurcation"):
        assert "It is assumed that" in flat(analysis.fragment(name))
        assert "instante 0" in flat(analysis.fragment(name, lang="pt"))
    stored = found.local_stability[0].judgement.certificate
    assert "time 0" in " ".join(symepi.verify(stored).assumes)


def test_the_direction_of_the_bifurcation_states_them():
    for treatment in ("", " - c*I/(1 + k*I)"):
        model = Model.from_text(LOGISTIC.replace("g*I", f"g*I{treatment}"))
        found = model.threshold_bifurcation()
        assert (found.direction is None) == bool(treatment)
        assert EXISTS in " ".join(found.assumes) and EXISTS in flat(found.text())


def work_in(folder, entry):
    (folder / "m.epi").write_text(LOGISTIC + "r = 2, d = 1, K = 4, b = 1, g = 1")
    (folder / "work.toml").write_text('title = "A work"\n')
    head = 'title = "Part"\nmodel = "m"\n[[entry]]\nlabel = "Theorem 1"\ntext = "It holds."\n'
    (folder / "part.toml").write_text(head + entry)
    return folder


def test_a_work_states_them_and_keeps_its_refutations(tmp_path):
    entry = 'claim = ["R0 > 1", "R0 ~= 2.0"]\nexpect = ["refuted", "agrees"]'
    found = symepi.reproduce(work_in(tmp_path, entry))
    assert all(EXISTS in " ".join(finding.assumes) for finding in found.findings)
    assert flat(found.text()).count(EXISTS) == 1
    (saved,) = found.save_certificates(tmp_path / "saved")
    assert symepi.verify(saved).verdict == "refuted"


def test_a_work_cannot_expect_an_error(tmp_path):
    with pytest.raises(ModelError, match="error is not a verdict"):
        symepi.reproduce(work_in(tmp_path, 'claim = "R0 > 1"\nexpect = "error"'))
