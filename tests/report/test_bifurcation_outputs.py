"""The commands, figures and reports."""

import json
import re

import numpy as np
import pytest

from symepi import ModelError, NotApplicableError, load
from symepi.report.figures import figure_bytes
from symepi.report.publish import has_tex


@pytest.fixture(scope="module")
def results():
    fonseca = load("fonseca-rescaled")
    near = fonseca.with_values({"a": "23/36", "b": "29/12"})
    return {
        "one": fonseca.bifurcation_diagram({"B": (9, 11)}),
        "r0": load("tuberculosis-reinfection").bifurcation_diagram({"beta1": (0.5, 2)}),
        "two": near.bifurcation_diagram({"n": (2.8, 3.4), "B": (7.5, 9)}, cycles=False),
        "portrait": fonseca.phase_portrait(),
        "cycles": fonseca.limit_cycles(),
    }


@pytest.mark.parametrize("lang", ["en", "pt"])
def test_every_result_is_worded_and_drawn(results, lang):
    for result in results.values():
        assert not re.search(r"\[bifurcation\.|\{\w+\}", result.text(lang=lang))
        figure = result.plot(lang=lang)
        assert all("bifurcation." not in t.get_text() for t in figure.legends[0].get_texts())
        assert figure_bytes(figure, "pdf").startswith(b"%PDF")


@pytest.mark.skipif(not has_tex(), reason="needs pdflatex")
@pytest.mark.parametrize("name", ["r0", "two", "portrait"])
def test_reports_compile_within_the_margins(results, name, tmp_path):
    published = results[name].report(tmp_path, lang="pt")
    assert published.pdf and published.figures and published.overfull == ()


def test_the_axes_can_be_chosen(results):
    (axes,) = results["r0"].plot("E", against="R0").axes
    crossing = axes.lines[-1].get_xydata()
    assert crossing.tolist() == [[pytest.approx(1), 0]]
    with pytest.raises(ModelError, match="no R0 that varies"):
        results["one"].plot(against="R0")
    with pytest.raises(ModelError, match="no state X"):
        results["one"].plot("X")


def test_the_stable_manifold_winds_off_the_unstable_cycle(results):
    portrait = results["portrait"]
    assert [e.type for e in portrait.equilibria] == ["node", "saddle", "focus"]
    assert portrait.equilibria[1].point["I"] == pytest.approx(0.581323, abs=1e-6)
    cycle = np.column_stack([portrait.cycles[0].states[x] for x in portrait.states])
    gaps = [np.linalg.norm(cycle - curve[-1], axis=1).min() for curve in portrait.stable_manifolds]
    assert min(gaps) < 0.02
    assert all(np.abs(curve[-1]).max() < 0.05 for curve in portrait.unstable_manifolds)


def test_a_portrait_needs_a_plane():
    with pytest.raises(NotApplicableError, match="two independent states"):
        load("tuberculosis-reinfection").phase_portrait()


def test_bifurcate_prints_json_and_saves_a_figure(cli, tmp_path):
    done = cli("bifurcate", "fonseca-rescaled", "--vary", "B=9:10", "--json", "--figure", "a.png")
    data = json.loads(done.stdout)
    assert data["format"] == 1
    assert [(p["type"], round(p["parameter"], 8), p["criticality"]) for p in data["points"]] == [
        ("fold", 9.29516003, None),
        ("hopf", 9.87960863, "subcritical"),
    ]
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_portrait_prints_json(cli):
    data = json.loads(cli("portrait", "fonseca-rescaled", "--window", "I=0:3", "--json").stdout)
    assert [e["stable"] for e in data["equilibria"]] == [True, False, True]
    assert data["cycles"][0]["period"] == pytest.approx(4.239023)


@pytest.mark.parametrize(
    ("vary", "message"), [("B=9", "NAME=LOW:HIGH"), ("Z=1:2", "no parameter Z")]
)
def test_bad_options_exit_with_2(cli, vary, message):
    done = cli("bifurcate", "fonseca-rescaled", "--vary", vary)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr


def test_formulas_join_the_json(cli):
    done = cli("bifurcate", "sir", "--vary", "beta=0:1", "--formulas", "--no-cycles", "--json")
    data = json.loads(done.stdout)
    assert data["formulas"]["parameter"] == "beta"
    assert data["formulas"]["fold"]["possible"] is False
    assert [point["direction"] for point in data["points"]] == ["forward"]
