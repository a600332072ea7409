"""No verdict on a generated claim contradicts the oracle, and the oracle would notice one."""

import ast
import json
import random
from pathlib import Path

import pytest

from soundness import runner
from soundness.arithmetic import sign
from soundness.claims import KINDS
from soundness.description import Claim
from soundness.models import SLOTS, draw_model
from soundness.oracle import Oracle
from symepi import Model

SIR_R0 = "beta*Lambda/(mu*(gamma + mu))"
ONES = {"Lambda": "1", "beta": "1", "gamma": "1", "mu": "1"}
ABOVE = ONES | {"Lambda": "4"}  # R0 = 2, and the endemic state is S = 2, I = 1


@pytest.mark.parametrize("seed", range(18))
def test_no_verdict_contradicts_the_oracle(seed, monkeypatch):
    monkeypatch.setenv("SYMEPI_DEBUG", "1")
    records = runner.run_seed(seed, verify=0.25)
    assert not "\n".join(record.file for record in records if record.file)


def claim(text, **more):
    text, _, region = text.partition(" on ")
    hypothesis, _, conclusion = text.rpartition(" => ")
    parts = (side.split(" and ") if side else [] for side in (conclusion, hypothesis, region))
    return Claim(*parts, **more)


def outcome(parts, claim, verdict, witness=None, having=""):
    """The oracle's outcome on the first model of these parts whose text holds `having`."""
    models = (draw_model(random.Random(seed), parts.split()) for seed in range(500))
    model = next(
        m
        for m in models
        if having in m.text() and m.has("zero_parameter") == (">= 0" in having)
    )  # fmt: skip
    return Oracle(model, random.Random(0)).judge(claim, verdict, witness).outcome


# The parts of a model, a piece of its text, a true claim and a false one.
PAIRS = [
    ("", "", f"R0 == {SIR_R0}", f"R0 == 1001/1000*{SIR_R0}"),
    ("", "", "R0 < 1 => stable(dfe)", "R0 < 11/10 => stable(dfe)"),
    ("", "", "R0 > 1 => count(endemic) == 1", "R0 >= 1 => count(endemic) == 1"),
    ("", "", f"{SIR_R0} < 1 => stable(dfe)", f"999/1000*{SIR_R0} < 1 => stable(dfe)"),
    ("", "", "endemic.S == dfe.S/R0", "endemic.S == gamma/beta"),
    ("", "", "R0 > 1 => saddle(dfe)", "R0 > 1 => node(endemic)"),
    ("", "", "det(endemic) > 0", "trace(dfe) < 0"),
    ("", "", "sensitivity(R0, beta) == 1", "derivative(endemic.I, beta) < 0"),
    ("", "", "R0 < 1 => rate(I) <= 0 on S <= Lambda/mu", "R0 < 1 => rate(I) <= 0"),
    ("", "", "invariant(S + I <= Lambda/mu)", "invariant(S + I <= 99/100*Lambda/mu)"),
    ("", "", "invariant(S + I <= 1 + Lambda*t)", "invariant(I >= exp(-gamma*t))"),
    ("", "", "dulac(1/I)", "dulac(1)"),
    (
        "",
        "",
        "lyapunov(S - endemic.S*log(S) + I - endemic.I*log(I), endemic)",
        "lyapunov(S - endemic.S*log(S) + 2*(I - endemic.I*log(I)), endemic)",
    ),
    ("", "", "R0 < 1 => globally_stable(dfe)", "globally_stable(endemic)"),
    ("", "", "forward", "backward"),
    ("", "beta >= 0", "R0 >= 0", "R0 > 0"),
    ("convex_incidence", "", "R0 > 1 => count(endemic) == 1", "R0 < 1 => count(endemic) == 0"),
    ("harvest", "", "rate(S) <= Lambda", "well_posed"),
    ("kink_at_zero", "max(I, 0)", f"R0 == {SIR_R0}", f"R0 == {SIR_R0}/2"),
    ("kink_at_zero", "I > 0, 0", f"{SIR_R0} > 1 => unstable(dfe)", "stable(dfe)"),
    ("treatment_capacity", "min", "R0 == beta*Lambda/(mu*(gamma + mu + r))", f"R0 == {SIR_R0}"),
    ("host_vector", "1 - n", "critical(n) < 1", "critical(n) > 0"),
    ("conserved_total no_immunity", "", "endemic.S == N/R0", "endemic.I < N/2"),
    ("two_strains", "", "count(boundary) <= 2", "count(boundary) <= 1"),
    ("inequality_on_states", "I <= 1", "count(endemic) <= 1", "R0 > 1 => count(endemic) == 1"),
    ("unspecified_function", "g(I) > 0", "dfe.S > endemic.S", "count(endemic) <= 1"),
    ("symbolic_power", "K >= 0", "p < 1 => count(endemic) <= 1", "p < 1 => count(endemic) == 1"),
]


@pytest.mark.parametrize(("parts", "having", "true", "false"), PAIRS)
def test_the_oracle_tells_a_false_claim_from_a_true_one(parts, having, true, false):
    assert outcome(parts, claim(true), "proved", having=having) == "agrees"
    assert outcome(parts, claim(false), "proved", having=having) == "disagrees"


def test_the_oracle_draws_large_sizes():
    small = claim("k < 10", for_all={"k": 1})
    assert outcome("stages", small, "proved") == "disagrees"
    assert outcome("stages", claim("k > 1", for_all={"k": 2}), "proved") == "agrees"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("R0 < 1 => stable(endemic)", "agrees"),
        ("R0 < 1 => stable(endemic) and unstable(dfe)", "disagrees"),
        ("R0 < 1 => count(endemic) == 1", "disagrees"),
        ("R0 == 1 => forward", "disagrees"),
    ],
)
def test_a_claim_is_vacuous_only_if_no_part_applies(text, expected):
    assert outcome("", claim(text), "vacuous") == expected


@pytest.mark.parametrize(
    ("text", "witness", "expected"),
    [
        ("stable(dfe)", ABOVE, "agrees"),
        ("stable(dfe)", ONES, "disagrees"),
        ("stable(dfe)", ONES | {"Lambda": "2"}, "abstains"),
        ("stable(dfe)", ABOVE | {"gamma": "0"}, "disagrees"),
        ("R0 < 1 => stable(dfe)", ABOVE, "disagrees"),
        ("R0 < 1", ONES | {"Lambda": "2"}, "agrees"),
        ("R0 < 1", ONES | {"Lambda": "1." + "9" * 30}, "abstains"),
        ("endemic.S < 1", ABOVE | {"endemic.S": "2", "endemic.I": "1"}, "agrees"),
        ("endemic.S < 1", ABOVE | {"endemic.S": "2", "endemic.I": "3"}, "disagrees"),
        ("endemic.S < 1", ABOVE | {"endemic.I": "3"}, "disagrees"),
        ("endemic.S < 1", ONES, "disagrees"),
        ("rate(I) <= 0", ONES | {"S": "3", "I": "1"}, "agrees"),
        ("rate(I) <= 0 on S <= 2", ONES | {"S": "3", "I": "1"}, "disagrees"),
        ("rate(I) <= 0", ONES | {"S": "1", "I": "-1"}, "disagrees"),
        ("invariant(I <= 1)", ONES | {"S": "3", "I": "1"}, "agrees"),
        ("invariant(S + I <= 9) on I <= 1", ONES | {"S": "3", "I": "1"}, "disagrees"),
        ("invariant(S <= 1 + 4*t)", ABOVE | {"S": "1", "I": "0", "t": "0"}, "disagrees"),
        ("globally_stable(endemic)", ABOVE, "disagrees"),
        ("backward", ONES | {"Lambda": "2"}, "agrees"),
        ("backward", ABOVE, "disagrees"),
    ],
)
def test_a_witness_is_held_against_the_claim(text, witness, expected):
    assert outcome("", claim(text), "refuted", witness) == expected


def test_the_generator_covers_every_feature():
    drawn = [runner.generate(seed) for seed in range(600)]
    found = {f for model, claims in drawn for x in (model, *claims) for f in x.features}
    parts = {entry[0].__name__ for entries in (*SLOTS.values(), KINDS) for entry in entries}
    variants = {"kink", "time", "zero_parameter", "nets", "at", "for_all", "region"}
    variants |= {"large_file", "partial_range", "second_bound", "exception"}
    assert found >= (parts | variants) - {"nothing"}


@pytest.mark.parametrize("first", range(0, 200, 50))
def test_the_generator_and_the_oracle_agree_on_r0(first):
    """One composes a formula and the other takes differences, so each checks the other."""
    compared = 0
    for seed in range(first, first + 50):
        model, _ = runner.generate(seed)
        assert Model.from_text(model.text()).states
        if not model.has("time", "symbolic_power"):
            (point, *_) = Oracle(model, random.Random(seed)).points(Claim([]))
            edges = ("c",) * model.has("kink") + ("h",) * model.has("half_saturation")
            if all(point.values.get(name) != 0 for name in edges):
                assert sign(point.r0, point.state({}).value(model.r0)) == 0, model.text()
                compared += 1
    assert compared > 30


def test_only_the_runner_imports_symepi():
    for path in Path(__file__).parent.glob("*.py"):
        nodes = ast.walk(ast.parse(path.read_text("utf-8")))
        imports = [ast.unparse(n) for n in nodes if isinstance(n, ast.Import | ast.ImportFrom)]
        if path.name not in ("runner.py", Path(__file__).name):
            assert not [line for line in imports if "symepi" in line or "sympy" in line], path


def test_the_runner_reports_a_planted_wrong_verdict(monkeypatch, tmp_path, capsys):
    model = draw_model(random.Random(0), ())
    monkeypatch.setattr(runner, "generate", lambda *_: (model, [claim("R0 > 1")]))
    check = Model.check

    def lying(self, text=None, **options):
        return check(self, text and text.replace("R0 > 1", "R0 >= 0"))

    monkeypatch.setattr(Model, "check", lying)
    log = tmp_path / "log.jsonl"
    assert runner.main(["--verdicts", "1", "--log", str(log)]) == 1
    record = json.loads(log.read_text())
    assert (record["seed"], record["claim"], record["verdict"]) == (0, "R0 > 1", "proved")
    assert record["file"] in capsys.readouterr().out
    assert [d.verdict for d in check(Model.from_text(record["file"]))] == ["refuted"]
