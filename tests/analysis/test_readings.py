"""Models that can be read in two ways show both, and ordinary models show none."""

import json

import pytest
import sympy
from support.varied_models import formula

from symepi import Model, NotApplicableError, deadline, load
from symepi.analysis.readings import readings
from symepi.api import pipeline
from symepi.catalog import model_files
from symepi.model.structure.autonomous import at_start

HOSTS = "S' = A - b*S*I - d*S; "
WATER = "S' = A - b*S*W - d*S; I' = b*S*W - g*I; "
PREY = "S' = r*S*(1 - S/K) - b*S*I - a*S*Y; I' = b*S*I - c*I; "
TIMED = "S' = -S*I/tau; I' = S*I/tau - g*I; R' = g*I"
BIRTHS = HOSTS + "I' = b*S*I + h*I - g*I"

# The model, R0 as it is read, R0 in the other reading, and whether they share their threshold.
# Each R0 follows from its own F and V; "or" joins the numbers of two strains.
TWO_READINGS = {
    "a time that divides the incidence": (TIMED, "1/g", "N/(tau*g)", False),
    "initial values that miss the divisor": (
        TIMED + "; tau = 50, g = 1, S(0) = 99, I(0) = 1, R(0) = 0", "1/g", "N/(tau*g)", False,
    ),
    "infected births": (BIRTHS, "(A*b/d + h)/g", "A*b/(d*(g - h))", True),
    "a share multiplied out": (
        HOSTS + "I' = b*S*I - d*I - r*I + p*r*I; R' = r*I - p*r*I - d*R",
        "A*b/(d*(d + r - p*r))", "(A*b/d + p*r)/(d + r)", True,
    ),
    "shedding": (WATER + "W' = x*I - c*W", "A*b*x/(c*d*g)", "sqrt(A*b*x/(c*d*g))", True),
    "growth in the environment": (
        WATER + "W' = x*I + r*W*(1 - W/K) - c*W",
        "A*b*x/(d*g*(c - r))", "(A*b*x/(d*g) + r)/c", True,
    ),
    "relapse": (
        HOSTS + "I' = b*S*I - (g + d)*I + w*R; R' = g*I - (w + d)*R",
        "A*b*(d + w)/(d^2*(d + g + w))", "(A*b/d + g*w/(d + w))/(d + g)", True,
    ),
    "free beds": (
        "S' = A - b*S*H - d*S; I' = b*S*H - d*I - k*I*B; H' = k*I*B - g*H; B' = g*H - k*I*B",
        "sqrt(A*b*k*N/(d*g*(d + k*N)))", "A*b*k*N/(d*g*(d + k*N))", True,
    ),
    "a predator with conversion 1": (
        PREY + "Y' = a*S*Y - d*Y", "K*a/d or K*b/c", "b*d/(a*c)", False,
    ),
    "with the predator or without": (PREY + "Y' = e*a*S*Y - d*Y", "b*d/(a*c*e)", "b*K/c", False),
    "a contagious fear": (
        "S' = d - b*S*I - a*S*F - d*S; F' = a*S*F - e*b*F*I - d*F; I' = b*(S + e*F)*I - g*I",
        "a/d or b/g", "b*(d/a + e*(1 - d/a))/g", False,
    ),
    "superinfection in proportions": (
        "x' = a*x*(1 - x - y) - g*x - s*x*y; y' = b*y*(1 - x - y) - h*y + s*x*y",
        "(b*g/a + s*(1 - g/a))/h", "a/g or b/h", False,
    ),
    "a diseased predator": (
        "X' = r*X*(1 - X/K) - a*X*S; S' = a*X*S - b*S*I - d*S; I' = b*S*I - g*I",
        "a*K/d", "b*r*(1 - d/(a*K))/(a*g)", False,
    ),
}  # fmt: skip

ONE_READING = {
    "standard incidence": "N = S + I + R; S' = -b*S*I/N; I' = b*S*I/N - g*I; R' = g*I",
    "a total that the starts confirm": TIMED + "; S(0) = tau - 1, I(0) = 1, R(0) = 0",
    "a total that the values confirm": TIMED + "; tau = 100, S(0) = 99, I(0) = 1, R(0) = 0",
    "two strains": "S' = A - a*S*I - b*S*J - d*S; I' = a*S*I - g*I; J' = b*S*J - h*J",
    "coinfection": (
        "S' = A - a*S*I - b*S*(J + C) - d*S; I' = a*S*I - b*I*J - g*I;"
        "J' = b*S*(J + C) - h*J; C' = b*I*J - k*C"
    ),
    "logistic hosts": "S' = r*S*(1 - (S + I)/K) - b*S*I; I' = b*S*I - g*I",
    "exit rates with names of their own": (
        HOSTS + "E' = b*S*I - a*E; I' = k*E - c*I; R' = g*I - d*R"
    ),
    "reinfection": HOSTS + "I' = b*(S + s*R)*I - (g + d)*I; R' = g*I - s*b*R*I - d*R",
    "hosts and logistic vectors": (
        "S' = A - b*S*Y - d*S; I' = b*S*Y - g*I;X' = r*X*(1 - X/K) - c*X*I; Y' = c*X*I - m*Y"
    ),
}


def model_of(text, *lines):
    return Model.from_text("\n".join([text.replace(";", "\n"), *lines]))


def agree(found, text):
    expected = sympy.Max(*map(formula, text.split(" or ")))
    names = sorted(found.free_symbols | expected.free_symbols, key=str)
    points = (
        {x: sympy.Rational(3 + k, 17 + step * k) for k, x in enumerate(names)} for step in (2, 9)
    )
    return all(complex(found.subs(p)) == pytest.approx(complex(expected.subs(p))) for p in points)


@pytest.mark.parametrize("name", TWO_READINGS)
def test_each_line_gives_the_r0_shown_with_it(name):
    text, used, other, same_threshold = TWO_READINGS[name]
    (found,) = (a for a in model_of(text).r0().readings if agree(a.other.formula, other))
    assert agree(found.used.formula, used)
    assert found.same_threshold is same_threshold
    for reading, expected in ((found.used, used), (found.other, other)):
        declared = model_of(text, reading.line).r0()
        assert agree(declared.formula, expected)
        assert declared.value == reading.value
        assert found.part not in [a.part for a in declared.readings]


@pytest.mark.parametrize("name", ONE_READING)
def test_an_ordinary_model_has_one_reading(name):
    model = model_of(ONE_READING[name])
    assert model.r0().formula is not None
    assert model.r0().readings == ()


def test_the_catalogue_has_no_second_reading():
    assert [name for name in model_files() if readings(at_start(load(name)._system))] == []


def test_each_of_several_disease_free_states_is_shown():
    text = "S' = d - b*x*S*I - d*S; I' = b*x*S*I - g*I; x' = (1 - x)*(x - 2)*(x - 3)"
    with pytest.raises(NotApplicableError):
        model_of(text).r0()
    found = readings(model_of(text)._system)
    assert {a.used for a in found} == {None}
    assert {a.other.formula for a in found} == {formula("b/g"), formula("3*b/g")}
    assert all(model_of(text, a.other.line).r0().formula == a.other.formula for a in found)


def test_the_search_gives_way_to_a_deadline():
    system = model_of(BIRTHS + " - 2*I")._system
    with deadline.within(0):
        assert readings(system) == ()
    assert readings(system)


@pytest.mark.parametrize(
    ("name", "warns"),
    [
        ("infected births", False),
        ("a time that divides the incidence", False),
        ("with the predator or without", True),
    ],
)
def test_only_another_threshold_is_a_warning(name, warns):
    system = model_of(TWO_READINGS[name][0])._system
    found = pipeline.analyze(system, 60, stages=("reproduction", "warnings", "readings"))
    assert found.readings
    assert [note.key for note in found.warnings] == ["readings.warning"] * warns


def test_analyze_shows_both_everywhere():
    analysis = model_of(TIMED).analyze(timeout=30)
    (data,) = analysis.to_json()["readings"]
    assert (data["used"]["formula"], data["same_threshold"]) == ("1/g", False)
    lines = data["used"]["line"], data["other"]["line"]
    assert lines == ("disease-free: S = tau", "disease-free: S = N")
    pages = analysis.summary(), analysis.text(lang="pt"), model_of(TIMED).r0().text()
    assert all(line in page for page in pages for line in lines)


def test_check_shows_them_where_a_claim_rests_on_them(cli, tmp_path):
    (tmp_path / "m.epi").write_text(model_of(BIRTHS).text)
    claims = ["R0 < 1 => stable(dfe)", "dfe.S == A/d", "R0 == A*b/(d*(g - h))"]
    options = [part for claim in claims for part in ("--claim", claim)]
    data = json.loads(cli("check", "m.epi", *options, "--json").stdout)["claims"]
    assert [len(entry["readings"]) for entry in data] == [0, 0, 1]
    line = data[2]["readings"][0]["other"]["line"]
    assert line in cli("check", "m.epi", *options).stdout
    assert line not in cli("check", "m.epi", *options[:4]).stdout
    assert data[2]["verdict"] == "refuted"
    assert model_of(BIRTHS, line, "assume: h < g").check(claims[2]).verdict == "proved"
