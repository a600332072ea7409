"""Each hypothesis of a local rule, in a case where it alone fails, beside one where it holds."""

import pytest
import sympy

from symepi.algebra.encoding import encode
from symepi.checker.rejection import Rejected
from symepi.inference.reading import context_of, read_claim
from symepi.model.language.reader import read_system
from symepi.prover.attempts import attempt, certified
from symepi.prover.decide import decide


def sir(incidence="b*S*I", treatment="0", more=""):
    return f"S' = A - {incidence} - d*S \n I' = {incidence} - g*I - {treatment} \n {more}"


def context(text, claim):
    system = read_system(text)
    return context_of(system, read_claim(system, claim))


SIR = sir()
CAPPED = sir(treatment="min(r*I, c)")
STRAINS = "S' = A - b*S*I - c*S*J - d*S \n I' = b*S*I - g*I \n J' = c*S*J - h*J \n"
BELOW, ABOVE = "R0 < 1 => stable(dfe)", "R0 > 1 => unstable(dfe)"
THRESHOLD, CHARTED, STURM = {"threshold": True}, {"charted": True}, {"sturm": True}
FORCE = sir("S*min(b*I, c)")
LATENT = "S' = A - S*min(b*I, c) - d*S \n E' = S*min(b*I, c) - s*E \n I' = s*E - g*I"
NEVER = ["never_applies", {}]


def split(gap, *cases):
    names = {"I": sympy.Symbol("endemic.I")}
    return {"gap": encode(sympy.parse_expr(gap, names)), "cases": cases}


SIDES = split("b*I - c", *[["stable", CHARTED]] * 3)

# The rule and its hints, a model and claim that it proves, one that it must not, and why.
CASES = {
    "a side has no value": (
        "comparison",
        {},
        (SIR, "(b^2 - 1)/(b + 1) < b"),
        (SIR, "(b^2 - 1)/(b - 1) > b"),
        "not proved",
    ),
    "the sign is weak": ("comparison", {}, (SIR, "S >= 0"), (SIR, "S > 0"), "not proved"),
    "a derivative at a kink": (
        "comparison",
        {},
        (SIR, "derivative(max(b, 0), b) < 2 + derivative(max(b, 0), b)"),
        (SIR, "derivative(max(b, 1), b) < 2 + derivative(max(b, 1), b)"),
        "not proved",
    ),
    "a strict assumption gives way": (
        "comparison",
        {},
        (sir("S*f(I)", more="function: f(I) \n assume: f(I) > 0"), "f(I) > 0"),
        (sir("S*f(I)", more="function: f(I) \n assume: f(I) > 0, f(0) == 0"), "f(I) > 0"),
        "not proved",
    ),
    "a quotient says nothing at zero": (
        "comparison",
        {},
        (sir("S*f(I)", more="function: f(I) \n assume: I > 0"), "I > 0"),
        (sir("S*f(I)", more="function: f(I) \n assume: f(I)/I <= b"), "I > 0"),
        "not proved",
    ),
    "the claim applies": (
        "never_applies",
        {},
        (SIR, "R0 < 1 => stable(endemic)"),
        (SIR, "R0 < 2 => stable(endemic)"),
        "not proved",
    ),
    "a printed number applies": (
        "never_applies",
        {},
        (SIR, "endemic.I ~= 1 at A = 1, b = 1, d = 1, g = 2"),
        (SIR, "endemic.I ~= 1 at A = 3, b = 1, d = 1, g = 2"),
        "not proved",
    ),
    "an eigenvalue is zero": (
        "stable",
        THRESHOLD,
        (SIR, BELOW),
        (SIR, "R0 <= 1 => stable(dfe)"),
        "not proved",
    ),
    "the uninfected block grows": (
        "stable",
        THRESHOLD,
        (SIR, BELOW),
        ("S' = d*S - A - b*S*I \n I' = b*S*I - g*I \n infected: I", BELOW),
        "not proved",
    ),
    "V is no M-matrix": (
        "stable",
        THRESHOLD,
        (SIR + "assume: g > 0", BELOW),
        (SIR + "assume: g > -1", BELOW),
        "R0 is not shown",
    ),
    "the field jumps": (
        "stable",
        CHARTED,
        (sir(treatment="piecewise(0, I < 1, c)"), BELOW),
        (sir(treatment="piecewise(0, I < 1, c)"), "endemic.I == 1 => stable(endemic)"),
        "differentiable",
    ),
    "a root is singular": (
        "stable",
        CHARTED,
        (sir("b*S*I*sqrt(1 + I)"), BELOW),
        (sir("b*S*I*sqrt(I)"), "stable(dfe)"),
        "differentiable",
    ),
    "the branch is not known": (
        "stable",
        THRESHOLD,
        (CAPPED, BELOW),
        (CAPPED, "r*endemic.I < c => stable(endemic)"),
        "differentiable",
    ),
    "a kink in three states": (
        "cases",
        SIDES,
        (FORCE, "stable(endemic)"),
        (LATENT, "stable(endemic)"),
        "more than two",
    ),
    "a case is left out": (
        "cases",
        None,
        (FORCE, "stable(endemic)"),
        (FORCE, "stable(endemic)"),
        "three cases",
    ),
    "no eigenvalue grows": (
        "unstable",
        THRESHOLD,
        (SIR, ABOVE),
        (SIR, "R0 >= 1 => unstable(dfe)"),
        "not proved",
    ),
    "the point is not feasible": (
        "unstable",
        THRESHOLD,
        (SIR + "assume: S <= A/d", ABOVE),
        (SIR + "assume: S <= 1", ABOVE),
        "not proved",
    ),
    "the feasible set is flat": (
        "unstable",
        {},
        (STRAINS + "assume: J >= 0, J <= 1", "c*A > d*h => unstable(dfe)"),
        (STRAINS + "assume: J >= 0, J <= 0", "c*A > d*h => unstable(dfe)"),
        "interior",
    ),
    "the growth is across the face": (
        "unstable",
        {},
        (STRAINS + "assume: I == 0", "c*A > d*h => unstable(dfe)"),
        (STRAINS + "assume: J == 0", "c*A > d*h => unstable(dfe)"),
        "not proved",
    ),
    "a root is not feasible": (
        "count",
        STURM,
        (SIR, "R0 > 1 => count(endemic) == 1"),
        (SIR + "assume: S + I <= 1", "R0 > 1 => count(endemic) == 1"),
        "not settled",
    ),
    "another branch has roots": (
        "count",
        STURM,
        (FORCE, "R0 < 1 => count(endemic) == 0"),
        (CAPPED, "R0 < 1 => count(endemic) == 0"),
        "not settled",
    ),
    "the equations are not rational": (
        "count",
        STURM,
        (sir("exp(-b)*S*I"), "count(endemic) <= 1"),
        (sir("b*S*I*exp(I)"), "count(endemic) <= 1"),
        "not rational",
    ),
    "there is one": (
        "count",
        {"none": True},
        (SIR, "R0 <= 1 => count(endemic) == 0"),
        (SIR, "count(endemic) == 0"),
        "not proved",
    ),
    "a has the other sign": (
        "centre_manifold",
        {},
        (SIR, "forward"),
        (SIR, "backward"),
        "not proved",
    ),
    "an infected state is not reached": (
        "centre_manifold",
        {},
        (sir(more="H' = h*I - d*H \n infected: I, H"), "forward"),
        (sir(more="H' = h*I - d*H \n infected: I, H \n assume: h >= 0"), "forward"),
        "reached",
    ),
    "the branch leaves the orthant": (
        "centre_manifold",
        {},
        (sir(more="X' = I^2 - X \n infected: I"), "forward"),
        (sir(more="X' = -I^2 - X \n infected: I"), "forward"),
        "not proved",
    ),
    "the threshold state is not feasible": (
        "centre_manifold",
        {},
        (SIR + "assume: S <= A/d", "forward"),
        (SIR + "assume: S <= 1", "forward"),
        "not proved",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_a_proof_needs_each_hypothesis(case):
    rule, hints, sound, unsound, reason = CASES[case]
    good, bad = context(*sound), context(*unsound)
    attempt(good, good.claim.conclusion[0], rule, SIDES if hints is None else hints)
    with pytest.raises(Rejected, match=reason):
        hints = SIDES | {"cases": SIDES["cases"][:2]} if hints is None else hints
        attempt(bad, bad.claim.conclusion[0], rule, hints)


def test_a_count_cannot_be_split_by_the_coordinates_of_what_it_counts():
    """Each side of the kink has at most two equilibria, and together they may have three."""
    here = context(CAPPED, "count(endemic) <= 2")
    with pytest.raises(Rejected, match="parameters only"):
        attempt(here, here.claim.conclusion[0], "cases", split("r*I - c", *[["count", STURM]] * 3))


def test_a_case_needs_a_value():
    here = context(SIR, "b > 0")
    hints = split("1/(b - 1)", *[["comparison", {}]] * 3)
    with pytest.raises(Rejected, match="not proved"):
        attempt(here, here.claim.conclusion[0], "cases", hints)


def test_global_stability_says_nothing_of_an_endemic_state_on_an_extinct_face():
    """The infected may persist alone, at S = 0, where global stability does not look."""
    alone = "S' = r*S*(1 - S) - b*S*I \n I' = b*S*I + h*I*(1 - I) - g*I \n infected: I"
    here = context(alone, "count(endemic) == 0")
    with pytest.raises(Rejected, match="endemic.S > 0 is not proved"):
        hints = {"which": "dfe", "rule": "globally_stable", "hints": {}}
        attempt(here, here.claim.conclusion[0], "attracting", hints)


def test_a_part_that_applies_cannot_be_called_vacuous():
    here = context(SIR, "R0 < 1 => stable(endemic) and unstable(dfe)")
    with pytest.raises(Rejected, match="not proved"):
        certified(here, {"vacuous": [NEVER, NEVER]})
    with pytest.raises(Rejected, match="never applies"):
        certified(context(SIR, "b > 0"), {"vacuous": [["comparison", {}]]})
    with pytest.raises(Rejected, match="may never apply"):
        certified(
            context(SIR, "R0 < 1 => stable(endemic)"), {"conclusions": [NEVER], "examples": [None]}
        )


def point(**values):
    ones = dict.fromkeys("Abdg", "1")
    return ones | {name.replace("_", "."): str(value) for name, value in values.items()}


REST = {"A": 2, "endemic_S": 1, "endemic_I": 1}
REINFECTION = sir("b*S*I*(1 + k*I)")
PART = {"part": 0}

# The rule and its hints, a model and claim, a witness, a change that spoils it, and why.
WITNESSES = {
    "admissible": ("false_comparison", PART, SIR, "b > g", point(), {"b": "0"}, "hypothesis"),
    "complete": ("false_comparison", PART, SIR, "b > g", point(), {"d": None}, "leaves out"),
    "numbers": ("false_comparison", PART, SIR, "b > g", point(), {"d": "x"}, "holds a name"),
    "hypothesis": (
        "false_comparison",
        PART,
        SIR,
        "R0 > 1 => b > g",
        point(A=2),
        {"A": "1"},
        "hypothesis",
    ),
    "count in the hypothesis": (
        "false_comparison",
        PART,
        SIR,
        "count(endemic) == 0 => b > g",
        point(),
        {"A": "2"},
        "hypothesis",
    ),
    "false": ("false_comparison", PART, SIR, "b > g", point(), {"b": "2"}, "not shown to fail"),
    "feasible": (
        "false_comparison",
        PART,
        SIR,
        "S > 1",
        point(S=0, I=0),
        {"S": "-1"},
        "does not speak",
    ),
    "region": (
        "false_comparison",
        PART,
        SIR,
        "S > 1 on I > 1",
        point(S=0, I=2),
        {"I": "1"},
        "does not speak",
    ),
    "time": ("false_comparison", PART, SIR, "t > 1", point(t=0), {"t": "-1"}, "does not speak"),
    "equilibrium": (
        "false_comparison",
        PART,
        SIR,
        "endemic.I > 1",
        point(**REST),
        {"endemic.I": "1/2"},
        "does not speak",
    ),
    "value": (
        "false_comparison",
        PART,
        SIR,
        "(b^2 - 1)/(b - 1) > 9",
        point(b=2),
        {"b": "1"},
        "no value",
    ),
    "R0 is defined": (
        "false_comparison",
        PART,
        SIR + "assume: g > -2",
        "R0 > 1",
        point(),
        {"g": "-1"},
        "hypothesis",
    ),
    "another count": (
        "other_count",
        {},
        SIR,
        "count(endemic) == 1",
        point(),
        {"A": "2"},
        "not shown to fail",
    ),
    "one too many": (
        "more_equilibria",
        {"pair": False},
        SIR,
        "count(endemic) == 0",
        point(**REST),
        {"endemic.I": "0"},
        "no such",
    ),
    "two are distinct": (
        "more_equilibria",
        {"pair": True},
        sir("b*S*I^2"),
        "count(endemic) <= 1",
        point(A="5/2", lower_S=2, lower_I="1/2", upper_S="1/2", upper_I=2),
        {"upper.S": "2", "upper.I": "1/2"},
        "no such",
    ),
    "an eigenvalue grows": (
        "other_stability",
        {},
        SIR,
        "stable(dfe)",
        point(A=2),
        {"A": "1"},
        "may well",
    ),
    "all decay": ("other_stability", {}, SIR, "unstable(dfe)", point(g=2), {"g": "1"}, "may well"),
    "feasible point": (
        "other_stability",
        {},
        SIR + "assume: S <= 2",
        "stable(dfe)",
        point(A=2),
        {"A": "3"},
        "not feasible",
    ),
    "off the kink": (
        "other_stability",
        {},
        FORCE,
        "unstable(endemic)",
        point(**REST, c=2),
        {"c": "1"},
        "may well",
    ),
    "at the threshold": (
        "other_direction",
        {},
        REINFECTION,
        "forward",
        point(k=2),
        {"A": "2"},
        "R0 = 1",
    ),
    "other direction": (
        "other_direction",
        {},
        REINFECTION,
        "forward",
        point(k=2),
        {"k": "1"},
        "backward",
    ),
    "repels": (
        "repels_at_threshold",
        {},
        REINFECTION,
        "stable(dfe)",
        point(k=2),
        {"k": "1/2"},
        "backward",
    ),
}


@pytest.mark.parametrize("case", WITNESSES)
def test_a_witness_needs_each_hypothesis(case):
    rule, hints, text, claim, witness, change, reason = WITNESSES[case]
    here, plan = context(text, claim), {"refuted": 0, "rule": rule, "hints": hints}
    assert certified(here, plan | {"witness": witness}).verdict == "refuted"
    spoilt = {name: value for name, value in (witness | change).items() if value}
    with pytest.raises(Rejected, match=reason):
        certified(here, plan | {"witness": spoilt})


def test_a_witness_that_attracts_at_the_threshold_needs_its_proof():
    here = context(SIR, "R0 >= 1 => unstable(dfe)")
    plan = decide(here.system, here.claim).certificate["plan"]
    assert plan["rule"] == "attracts_at_threshold"
    with pytest.raises(Rejected, match="R0 = 1"):
        certified(here, plan | {"witness": point(A=2)})
    with pytest.raises(Rejected, match="malformed"):
        certified(here, plan | {"hints": {"rule": "never_applies", "hints": {}}})


def test_a_case_without_the_equilibrium_does_not_prove_it_globally_stable():
    above = context(SIR, "b*A > d*g => globally_stable(endemic)")
    plan = decide(above.system, above.claim).certificate["plan"]
    gap = encode(sympy.sympify("b*A - d*g"))
    plan["conclusions"] = [["cases", {"gap": gap, "cases": [*plan["conclusions"], NEVER, NEVER]}]]
    assert certified(above, plan).verdict == "proved"
    with pytest.raises(Rejected):
        certified(context(SIR, "globally_stable(endemic)"), plan)


def test_cases_within_cases_do_not_split_a_region_by_a_state():
    here = context("S' = S*(S*(2 - S) - b*I) \n I' = b*S*I - c*I", "dulac(1/(S*I)) on S != 1")
    use = ["dulac", {"point": {}, "expands": True}]
    inner = ["cases", {"gap": encode(sympy.Symbol("b")), "cases": [use, NEVER, NEVER]}]
    hints = {"gap": encode(sympy.Symbol("S") - 1), "cases": [inner, inner, NEVER]}
    with pytest.raises(Rejected, match="parameters only"):
        attempt(here, here.claim.conclusion[0], "cases", hints)
