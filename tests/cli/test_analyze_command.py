import json
import os
import subprocess
import sys

import pytest
from support.varied_models import formula, same, text_of

import symepi
from symepi.api import pipeline
from symepi.catalog import model_files
from symepi.errors import TimeLimitError
from symepi.report.publish import has_tex

CORE = ["faria", "faria-herd", "faria-monteiro", "gomes", "fonseca-1-2", "fonseca-2-2", "soares-3"]
TEXTBOOK = ["sis", "sir", "sirs", "seir", "ross-macdonald"]


def test_json(cli, tmp_path):
    (tmp_path / "m.epi").write_text(text_of("logistic"))
    done = cli("analyze", "m.epi", "--json", "--set", "K=200")
    report = json.loads(done.stdout)
    assert (done.returncode, report["format"], report["infected"]) == (0, 1, ["I"])
    assert same(formula(report["r0"]["formula"]), formula("beta*K/(mu + gamma)"))
    assert report["r0"]["value"] == pytest.approx(2 / 0.3)
    assert report["sensitivity"]["beta"] == {"formula": "1", "value": 1}
    listed = [(p["kind"], p["point"]["S"], p["stable"]) for p in report["at_values"]]
    assert listed == [
        ("disease-free", 0, False),
        ("disease-free", 200, False),
        ("endemic", 30, True),
    ]
    assert report["warnings"] == []


@pytest.mark.parametrize("name", [*CORE, *TEXTBOOK])
def test_each_core_model_gets_a_full_report(name, tmp_path):
    analysis = symepi.load(name).analyze(timeout=300)
    reasons = analysis._findings.missing.values()
    assert [reason for reason in reasons if reason.key.startswith("stage.")] == []
    assert all(check.passed for check in analysis._findings.checks)
    if name in ("faria", "gomes", *TEXTBOOK):
        assert analysis.verdicts["R0 > 1 => stable(endemic)"] == "proved"
    written = analysis.report(tmp_path, lang="pt" if name in CORE[::2] else "en")
    assert (tmp_path / "model.py").exists()
    assert (written.pdf is not None, written.overfull) == (has_tex(), ())
    for certificate in tmp_path.glob("certificates/*.json"):
        assert symepi.verify(certificate)


def test_without_tex_it_says_how_and_succeeds(tmp_path):
    command = [sys.executable, "-m", "symepi", "analyze", "sis", "--out", "out"]
    environment = os.environ | {"PATH": str(tmp_path)}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == 0 and "pdflatex" in done.stderr
    assert (tmp_path / "out/report.tex").exists() and not (tmp_path / "out/report.pdf").exists()


def test_a_stage_that_runs_out_costs_only_itself(monkeypatch):
    run = pipeline.worker.run

    def late(*arguments, seconds):
        if arguments[-1] == "equilibria":
            raise TimeLimitError
        return run(*arguments, seconds=seconds)

    monkeypatch.setattr(pipeline.worker, "run", late)
    report = symepi.load("sir").analyze().to_json()
    assert {"equilibria", "linearisation"} <= report["missing"].keys()
    assert report["r0"] and report["at_values"] and report["warnings"]


def test_with_no_time_at_all_it_still_reports(cli):
    done = cli("analyze", "gomes", "--timeout", "0.01", "--json", "--out", "out")
    assert done.returncode == 0
    assert json.loads(done.stdout)["missing"]


def test_a_curve_of_equilibria_is_not_passed_over_in_silence():
    model = symepi.Model.from_text("""
        S' = 1 - a*S*I - b*S*J - S
        I' = a*S*I - I
        J' = b*S*J - J
        a = 3, b = 3
    """)
    found = pipeline.analyze(model._system, 60, stages=("reproduction", "warnings", "at_values"))
    assert [note.key for note in found.warnings] == ["review.continuum"]


def test_a_fragment():
    analysis = symepi.load("sis").analyze()
    assert r"\mathcal{R}_0" in analysis.fragment("reproduction")
    assert r"\begin{document}" not in analysis.fragment("equilibria", lang="pt")
    with pytest.raises(symepi.ModelError, match="The sections are"):
        analysis.fragment("?")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["bad.epi"], "bad.epi, line 2"),
        (["gomez"], "Did you mean gomes?"),
        (["sir", "--set", "nothing=1"], "nothing"),
        (["sir", "--timeout", "0"], "positive"),
        (["sir", "--out", "bad.epi"], "folder"),
    ],
)
def test_bad_input(cli, tmp_path, arguments, expected):
    (tmp_path / "bad.epi").write_text("S' = -b*S*I\nI' = b*S*I - * g\n")
    done = cli("analyze", *arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert expected in done.stderr


def test_catalog(cli):
    listed = json.loads(cli("catalog", "--json").stdout)["models"]
    assert [entry["name"] for entry in listed] == list(model_files())
    assert all(entry["title"] for entry in listed)
    assert cli("catalog", "sir").stdout == symepi.load("sir").text


def test_new_writes_a_model_and_never_overwrites(cli, tmp_path):
    assert cli("new", "mine").returncode == 0
    assert symepi.load(tmp_path / "mine.epi").structure().warnings == ()
    assert cli("check", "mine.epi").returncode == 0
    (tmp_path / "mine.epi").write_text("my work")
    assert cli("new", "mine.epi").returncode == 2
    assert (tmp_path / "mine.epi").read_text() == "my work"
