"""Each rule and step about the flow goes through, and refuses once one hypothesis fails.

A row is the sound case, and then for each hypothesis what to change in it and the reason given.
"""

import importlib
import pkgutil

import pytest
from support.small_models import CAPACITY, LOGISTIC, SEIR, SIR, SIS, formula, hint, model, proof_of

from symepi.algebra.conditions import positive
from symepi.checker.context import ClaimContext
from symepi.checker.flow.attractor import above_floor
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.narrowing import narrow, step_files
from symepi.checker.rejection import Rejected
from symepi.checker.structure.recorded import RecordedStructure
from symepi.prover.searches import offers

UNPROVED = "is not proved"
DIES_OUT = "R0 <= 1 => globally_stable(dfe)"
SETTLES = "R0 > 1 => globally_stable(endemic)"
GRONWALL = "invariant(I >= exp(-(g + m)*t))"
VOLTERRA = "S - endemic.S*log(S) + I - endemic.I*log(I)"
BISTABLE = "I' = 7*I + 6*I^3 - I - 11*I^2 - I^4; infected: I; new infections: I = 7*I"

# The hints are those that the search finds for the sound case.
RULES = [
    (
        (SIR, "well_posed"),
        ({"model": f"{SIR} - m"}, UNPROVED),
        ({"model": f"{SIR} - sqrt(I)"}, UNPROVED),
        ({"model": f"{SIR} - sqrt(max(-I, 0))"}, UNPROVED),
        ({"model": f"{SIR} - piecewise(0, I >= 0, 1)"}, "may jump"),
        ({"model": f"{SIR} - I/(S - 1)"}, UNPROVED),
        ({"model": "S' = S*I/(S + I)^2; I' = -S*I/(S + I)^2 - I"}, "no value at some starts"),
        ({"model": f"{SIR} + I^2"}, UNPROVED),
        ({"model": f"{SIR} - floor(I)"}, "not written for stairs"),
        ({"model": f"{SIR}; assume: S <= 1"}, UNPROVED),
        ({"model": f"{SIR}; assume: S != 1"}, "inequalities and equations"),
        ({"model": f"{SIR}; C' = I; assume: C <= 1"}, UNPROVED),
        ({"hints": {"bounds": []}}, "not shown to be bounded"),
    ),
    (
        (SIR, "invariant(I <= A/m) on S + I <= A/m"),
        ({"hints": {"within": []}}, UNPROVED),
        ({"claim": "invariant(I <= A/m) on S + I <= A/m and S < 0"}, "may be empty"),
        ({"claim": "invariant(I <= A/m) on S + I <= A/m + I"}, UNPROVED),
    ),
    (
        (SIR, "invariant(I <= A/m) on S + I <= A/(2*m)"),
        ({"claim": "invariant(I <= A/m) on S + I <= 2*A/m"}, UNPROVED),
    ),
    (
        (SIR, GRONWALL),
        ({"claim": "invariant(I >= exp(-m*t))"}, UNPROVED),
        ({"claim": "invariant(I >= piecewise(0, t < 1, 1))"}, "smooth"),
        ({"claim": f"{GRONWALL} on t >= 1"}, "may be empty"),
        ({"hints": {"barriers": []}}, UNPROVED),
        ({"hints": {"barriers": [[0, hint("1/I")]]}}, "smooth"),
        ({"hints": {"barriers": [[0, hint("k")]]}}, "unknown name"),
        ({"hints": {"barriers": [[1, hint("0")]]}}, "no such side"),
    ),
    (
        ("x' = -x; y' = x", "invariant_set(x <= 1)"),
        ({"model": "x' = -1; y' = x", "claim": "invariant_set(1/(1 + x^2) >= 1)"}, UNPROVED),
        ({"model": "x' = -x + 2*max(-y, 0); y' = x - y"}, UNPROVED),
    ),
    (
        ("x' = -x; y' = x", "invariant_set(0 < x <= 1)"),
        ({"model": "x' = -1; y' = x", "claim": "invariant_set(1/x >= 1)"}, "smooth"),
    ),
    (
        (SIR, DIES_OUT),
        ({"model": SIR.replace("A -", "A*(2 + cos(t)) -"), "claim": "globally_stable(dfe)"},
         "not written for time"),
        ({"model": f"{SIR}; assume: S*I <= 1"}, "may not be convex"),
        ({"model": f"{SIR}; assume: S <= A/(2*m) + I"}, UNPROVED),
        ({"hints": {"steps": []}}, "not shown to be one point"),
    ),
    (
        ("I' = 1 - I; infected: I; assume: I > 1/2", "globally_stable(endemic)"),
        ({"model": "I' = 1 - I; infected: I; assume: I > 1"}, UNPROVED),
    ),
    (
        (LOGISTIC, f"{SETTLES} on S > 0"),
        ({"claim": SETTLES}, UNPROVED),
    ),
    (
        (SIR, "no_cycles"),
        ({"model": SIR.replace("A -", "A*(2 + cos(t)) -")}, "not written for time"),
        ({"hints": {"cases": [{"steps": []}]}}, "not shown to be constant"),
    ),
    (
        (SIR, f"lyapunov({VOLTERRA}, endemic)"),
        ({"claim": f"lyapunov({VOLTERRA} + abs(S - endemic.S), endemic)"}, "smooth"),
        ({"claim": f"lyapunov({VOLTERRA}, endemic) on I > 2*endemic.I"}, UNPROVED),
        ({"claim": f"lyapunov({VOLTERRA} + I, endemic)"}, UNPROVED),
        ({"claim": f"strict_lyapunov({VOLTERRA}, endemic)"}, UNPROVED),
        ({"claim": f"lyapunov({VOLTERRA} + t, endemic)"}, "not written for time"),
    ),
    (
        (SIR, "dulac(1/I)"),
        ({"claim": "dulac(1)"}, UNPROVED),
        ({"claim": "dulac(1/I) on S == 1"}, "no interior"),
        ({"claim": "dulac(1/I) on S < 0"}, "may be empty"),
        ({"claim": "dulac(1/I) on (S - 7)^2 >= 0"}, UNPROVED),
        ({"model": f"{SIR} + I/(S - 7)"}, UNPROVED),
        ({"model": f"{SIR} - I*min(S, 1)"}, "not differentiable"),
        ({"model": SEIR}, "two states"),
    ),
]  # fmt: skip


def accepted(model, claim):
    proof, goal = proof_of(model, claim)
    for rule, hints in offers(proof.context, goal):
        try:
            proof.apply(rule, goal, hints)
        except Rejected:
            continue
        return rule, hints
    raise AssertionError(f"{claim} is not proved")


@pytest.mark.parametrize("row", RULES, ids=lambda row: row[0][1][:45])
def test_a_rule_is_refused_when_one_hypothesis_fails(row):
    (model, claim), *changes = row
    rule, hints = accepted(model, claim)
    for change, reason in changes:
        proof, goal = proof_of(change.get("model", model), change.get("claim", claim))
        with pytest.raises(Rejected, match=reason):
            proof.apply(rule, goal, hints | change.get("hints", {}))


def step(name, **hints):
    return {"step": name, **hints}


PAIR = "x' = 1 - 2*x + y; y' = x - 2*y"
GROUPS = "x' = b*y*(1 - x) - x; y' = b*x*(1 - y) - y"
CAPPED = step("bound", form=hint("A/m - S"))
AT_DFE, AT_ENDEMIC = (step("equilibrium", kind=kind) for kind in ("dfe", "endemic"))
BELOW = step("extinction", block=["I"], below=True)
CRITICAL = step(
    "extinction", block=["I"], weights=[hint("1")], then=[step("strict", form=hint("A/m - S"))]
)
PERSISTS = step("persistence", block=["I"], face=[step("linear", block=["S"])], spread=True)
SINKS = step("sinks", block=["S", "I"], multiplier=hint("1/I"), scales=[hint("1"), hint("1/I")])
ACYCLIC = step("acyclic", block=["S", "I"], multiplier=hint("1/I"), faces=[["I", hint("g + m")]])
COMPARED = step(
    "comparison",
    forms=[hint("2/3 - x"), hint("1/3 - y")],
    matrix=[[hint("-2"), hint("1")], [hint("1"), hint("-2")]],
)
BESIDE = f"{SIR}; infected: I, J"
# On the nullcline of y, x' >= 0 means 1 <= x <= 3. The divergence is 1 - 2*x.
HUMP = "x' = c*(y - 1) - (x - 1)*(x - 3); y' = 3 - 3*y"


def floor(function, root=None):
    return {"floor": {"function": hint(function)} | ({"root": hint(root)} if root else {})}


CONFINED = step("acyclic", block=["x", "y"], multiplier=hint("1"), faces=[])

# A model, a hypothesis, the compartments that are known to be positive, and the steps.
STEPS = [
    (
        (SIR.replace("(g + m)", "m"), "b > 0", "",
         [step("total", form=hint("S + I - A/m"), solve="S")]),
        ({"model": SIR}, UNPROVED),
        ({"last": {"form": hint("S*I")}}, "not linear"),
        ({"last": {"form": hint("I")}}, "does not determine"),
    ),
    (
        (SIR, "b > 0", "", [CAPPED]),
        ({"last": {"form": hint("A/(2*m) - S")}}, UNPROVED),
        ({"last": {"form": hint("A/m + t - S")}}, "depends on time"),
    ),
    (
        (SIR, "1 > 0", "", [step("strict", form=hint("S"))]),
        ({"last": {"form": hint("I")}}, UNPROVED),
        ({"model": PAIR, "last": {"form": hint("x - 1/4")}}, UNPROVED),
    ),
    (
        (PAIR, "1 > 0", "", [COMPARED]),
        ({"model": f"{PAIR} + 1"}, UNPROVED),
        ({"model": "x' = 5/3 - 2*x - y; y' = x - 2*y",
          "last": {"matrix": [[hint("-2"), hint("-1")], [hint("1"), hint("-2")]]}}, UNPROVED),
        ({"model": "x' = x - 2/3; y' = x - 2*y",
          "last": {"matrix": [[hint("1"), hint("0")], [hint("1"), hint("-2")]]}}, UNPROVED),
    ),
    (
        (PAIR, "1 > 0", "", [step("linear", block=["x", "y"])]),
        ({"last": {"block": ["x"]}}, "outside it"),
        ({"model": f"{PAIR} - y^2"}, "not linear"),
        ({"model": f"{PAIR} + 3*x"}, UNPROVED),
    ),
    (
        (SIR, "b > 0", "", [AT_DFE]),
        ({"model": f"{SIR}; assume: S >= 2*A/m"}, UNPROVED),
    ),
    (
        (SIR, "R0 < 1", "", [CAPPED, BELOW]),
        ({"given": "R0 <= 1"}, UNPROVED),
        ({"model": f"{SIR} + I^2"}, UNPROVED),
        ({"last": {"block": ["S"]}}, "not infected"),
    ),
    (
        (SIR, "R0 <= 1", "", [CAPPED, CRITICAL]),
        ({"given": "R0 <= 2"}, UNPROVED),
        ({"last": {"then": []}}, UNPROVED),
        ({"last": {"weights": [hint("0")]}}, UNPROVED),
    ),
    (
        (SEIR, "R0 <= 1", "S",
         [CAPPED, step("extinction", block=["E", "I"], then=CRITICAL["then"])]),
        ({"known": ""}, "do not all feed each other"),
        ({"model": f"{SEIR}; assume: s >= 0"}, "reducible"),
    ),
    (
        (SIR, "R0 > 1", "", [PERSISTS]),
        ({"given": "R0 >= 1"}, UNPROVED),
        ({"last": {"weights": [hint("1")]}, "given": "R0 >= 1"}, UNPROVED),
        ({"last": {"face": []}}, "not shown to settle"),
        ({"last": {"block": ["S"]}}, "not invariant"),
        ({"model": CAPACITY}, "has kinks"),
    ),
    (
        (f"{BESIDE}; J' = -c*J - h*J", "R0 > 1 and c < h", "",
         [PERSISTS | {"face": [step("linear", block=["J", "S"])]}]),
        ({"model": f"{BESIDE}; J' = c*J - h*J; new infections: I = b*S*I, J = c*J"},
         "due to another block"),
    ),
    (
        (SIR, "R0 > 1", "S I", [AT_ENDEMIC, SINKS]),
        ({"known": "S"}, UNPROVED),
        ({"last": {"multiplier": hint("1")}}, UNPROVED),
        ({"last": {"multiplier": hint("-1/I")}}, UNPROVED),
        ({"model": SIR.replace("(g + m)*I", "g*I*S^2"), "given": "b > 0"}, UNPROVED),
        ({"model": f"{SIR} - I*min(I, 1)"}, "has kinks"),
    ),
    (
        (SIR, "R0 < 1", "", [AT_DFE, step("lone_sink", block=["I", "S"])]),
        ({"given": "R0 <= 1"}, UNPROVED),
        ({"model": f"{SIR} + c*I^2"}, "other equilibria"),
        ({"last": {"block": ["S", "I"]}}, "not on the boundary"),
        ({"model": f"{SIR} - I*min(I, 1)"}, "has kinks"),
    ),
    (
        (GROUPS, "b > 1", "x y", [AT_ENDEMIC, step("sublinear", block=["x", "y"])]),
        ({"known": "x"}, UNPROVED),
        ({"model": "x' = b*y - x; y' = b*x - y"}, "not strictly sublinear"),
        ({"model": "x' = b*y^2 - x; y' = b*x - y - y^2"}, UNPROVED),
        ({"model": "x' = x*(b - x - y); y' = y*(b - x - y)"}, UNPROVED),
    ),
    (
        (SIS, "b > 0", "", [step("scalar", block=["I"])]),
        ({"model": SIR}, "outside it"),
    ),
    (
        (SIR, "b > 0", "", [ACYCLIC]),
        ({"last": {"faces": []}}, UNPROVED),
        ({"last": {"faces": [["I", hint("0")]]}}, UNPROVED),
        ({"last": {"multiplier": hint("1")}}, UNPROVED),
        ({"model": f"{SIR} + I*min(S, 1)"}, "not differentiable"),
    ),
    (
        (HUMP, "1 > 0", "x", [CONFINED | floor("2*x - 1")]),
        ({"model": HUMP.replace("3*y", "3*y^3")}, "second rate is not linear"),
        ({"model": HUMP.replace("(y - 1)", "(y^2 - 1)")}, "first rate is not linear"),
        ({"known": ""}, "^x > 0 is not proved"),
        ({"model": "x' = 4*y - 3 - x^2; y' = y - x"}, "^-1 > 0 is not proved"),
        ({"model": f"{HUMP}; assume: c >= 0"}, "^c != 0 is not proved"),
        ({"last": floor("(2*x - 1)*(1 + y)")}, "not a polynomial"),
        ({"last": floor("(2*x - 1)*(4 - x)")}, r"9 >= 0 is not proved"),
        ({"last": floor("x - 2")}, "^x - 2 > 0 is not proved"),
    ),
    (
        (HUMP, "1 > 0", "x", [CONFINED | floor("4*x^2 - 1", "1")]),
        ({"last": floor("4*x^2 - 1", "2")}, "^x - 2 >= 0 is not proved"),
        ({"last": floor("4*x^2 - 1", "-1")}, "^-1 > 0 is not proved"),
        ({"last": floor("4*x^2 - 1", "1/2")}, "^0 > 0 is not proved"),
    ),
]  # fmt: skip


def take(model, given, known, steps):
    proof, _ = proof_of(model, f"{given} => well_posed")
    space = InvariantSet.feasible(proof.context).knowing(
        *(positive(formula(x)) for x in known.split())
    )
    is_cycle = steps[-1]["step"] in ("scalar", "acyclic")
    return narrow(proof, space, steps, "cycle" if is_cycle else "attractor")


@pytest.mark.parametrize("row", STEPS, ids=lambda row: row[0][3][-1]["step"])
def test_a_step_is_refused_when_one_hypothesis_fails(row):
    (model, given, known, (*before, last)), *changes = row
    take(model, given, known, [*before, last])
    for change, reason in changes:
        case = {"model": model, "given": given, "known": known, "last": {}} | change
        with pytest.raises(Rejected, match=reason):
            take(case["model"], case["given"], case["known"], [*before, last | case["last"]])


@pytest.mark.parametrize(
    ("hints", "reason"),
    [
        (step("unheard_of"), "no step unheard_of"),
        (step("lajmanovich_yorke", block=["I"]), "no step lajmanovich_yorke"),
        (step("scalar", block=["I"]), "no step scalar for the attractor"),
        (step("linear", block="I"), "malformed"),
        (step("equilibrium", kind="boundary"), "malformed"),
        ({"block": ["I"]}, "no step"),
    ],
)
def test_a_step_must_exist_suit_the_set_and_be_well_typed(hints, reason):
    proof, _ = proof_of(SIS, "well_posed")
    with pytest.raises(Rejected, match=reason):
        narrow(proof, InvariantSet.feasible(proof.context), [hints])


@pytest.mark.parametrize("package", ["prover.flow.steps", "report.proofs.steps"])
def test_a_step_has_a_search_and_a_wording_under_its_name(package):
    files = pkgutil.iter_modules(importlib.import_module(f"symepi.{package}").__path__)
    assert {file.name for file in files} == {*step_files()}


def test_the_recorded_disease_free_state_must_be_at_rest():
    """The record is that of SIR, whose level A/m is a start of the other model too."""
    proof, _ = proof_of(SIR, "well_posed")
    record = proof.context.structure.source

    def anchor(text):
        structure = RecordedStructure(model(text), lambda _, part: record(proof.system, part))
        context = ClaimContext(structure)
        return narrow(proof.about(context), InvariantSet.feasible(context), [AT_DFE]).anchor

    assert anchor(SIR) == "dfe"
    with pytest.raises(Rejected, match=f"^A == 0 {UNPROVED}"):
        anchor(SIR.replace("A -", "2*A -"))


def test_the_attractor_must_be_the_endemic_state_that_the_hypothesis_names():
    """The equilibria are 0, 1, 2 and 3, and the region holds only the second."""
    sink = step("sinks", block=["I"], scales=[hint("1")])
    hints = {"threshold": True, "within": True, "bounds": [], "floors": []}
    hints["steps"] = [AT_ENDEMIC, sink]
    claim = "globally_stable(endemic) on 1/2 <= I <= 3/2"
    proof, goal = proof_of(BISTABLE, f"endemic.I < 2 => {claim}")
    proof.apply("globally_stable", goal, hints)
    proof, goal = proof_of(BISTABLE, f"endemic.I > 2 => {claim}")
    with pytest.raises(Rejected, match=UNPROVED):
        proof.apply("globally_stable", goal, hints)


def test_a_total_survives_only_if_it_grows_below_a_positive_level():
    proof, _ = proof_of("x' = x*(1 - x)", "well_posed")
    space = InvariantSet.feasible(proof.context)
    assert above_floor(proof, space, {"form": hint("x"), "level": hint("1")}).starts
    for level in ("0", "2"):
        with pytest.raises(Rejected, match=UNPROVED):
            above_floor(proof, space, {"form": hint("x"), "level": hint(level)})


def test_a_volterra_function_needs_positive_states_and_no_kinks():
    steps = accepted(SEIR, SETTLES)[1]["steps"]
    (function,) = (own for own in steps if own["step"] == "volterra")
    assert not take(SEIR, "R0 > 1", "S E I", [AT_ENDEMIC, function]).field
    with pytest.raises(Rejected, match=UNPROVED):
        take(SEIR, "R0 > 1", "S E", [AT_ENDEMIC, function])
    with pytest.raises(Rejected, match="has kinks"):
        take(f"{SEIR} - I*min(I, 1)", "R0 > 1", "S E I", [AT_ENDEMIC, function])
