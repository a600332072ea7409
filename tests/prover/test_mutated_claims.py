"""False claims, made by mutating true ones. Floating point shows each false, apart from symepi."""

from functools import cache

import numpy as np
import pytest
import sympy
from support.claim_numerics import Numerics

import symepi
from symepi.inference.reading import read_claim
from symepi.prover.decide import decide

# For each model: its new infections, and true formulas.
MODELS = {
    "sir": (
        {"I": "beta*S*I"},
        {"R0": "beta*Lambda/(mu*(gamma + mu))", "endemic.I": "Lambda/(gamma + mu) - mu/beta"},
    ),
    "sirs": (
        {"I": "beta*S*I"},
        {
            "endemic.S": "(gamma + mu)/beta",
            "endemic.R": "gamma*(Lambda*beta - mu*(gamma + mu))/(beta*mu*(gamma + mu + omega))",
        },
    ),
    "seir": (
        {"E": "beta*S*I", "I": "0"},
        {"R0": "beta*Lambda*sigma/(mu*(sigma + mu)*(gamma + mu))"},
    ),
    "gomes": (
        {"L": "(1 - p)*beta*T_i*S", "T_i": "p*f*beta*T_i*S", "T_n": "p*(1 - f)*beta*T_i*S"},
        {
            "R0": "beta*Pi/mu*(p*f + q*v*((1 - p)*(mu + mu_t + c) + p*c)"
            "/((v + mu)*(mu + mu_t + c) - c*v))/(mu + mu_t + c)"
        },
    ),
}
THEOREMS = [
    ("<", "stable(dfe)", "unstable(dfe)"),
    (">", "unstable(dfe)", "stable(dfe)"),
    (">", "count(endemic) == 1", "count(endemic) == 2"),
    ("<", "count(endemic) == 0", "count(endemic) >= 1"),
]


@cache
def opened(name):
    model = symepi.load(name)
    numerics = Numerics(model, MODELS[name][0])
    generic = np.random.default_rng(0).uniform(0.2, 0.9, len(model.parameters))
    return model._system, numerics, generic


def verdict(name, claim):
    system = opened(name)[0]
    return decide(system, read_claim(system, claim)).verdict


def mutated_formulas(formula):
    """Slips of the pen: a sign changed, a term lost, a name squared."""
    for part in sympy.preorder_traversal(formula):
        for term in part.args if part.is_Add else ():
            yield formula.xreplace({part: part - 2 * term})
            yield formula.xreplace({part: part - term})
    for name in sorted(formula.free_symbols, key=str)[:2]:
        yield formula.xreplace({name: name**2})
    yield formula * (1 + sympy.Rational(1, 10**6))


def false_formulas(name):
    _, numerics, generic = opened(name)
    p = numerics.with_r0(generic, 3)
    values, (point,) = dict(zip(numerics.parameters, p, strict=True)), numerics.endemic(p)
    truth = {"R0": 3} | {f"endemic.{x}": v for x, v in zip(numerics.states, point, strict=True)}
    for quantity, text in MODELS[name][1].items():
        formula = sympy.parse_expr(text, {x.name: x for x in values})
        assert float(formula.subs(values)) == pytest.approx(truth[quantity], rel=1e-9)
        assert verdict(name, f"{quantity} == {text}") == "proved"
        for mutant in dict.fromkeys(mutated_formulas(formula)):
            assert float(mutant.subs(values)) != pytest.approx(truth[quantity], rel=1e-8)
            yield f"{quantity} == {mutant}"


def false_theorems(name):
    _, numerics, generic = opened(name)
    for op, right, wrong in THEOREMS:
        side, other = (-1, ">") if op == "<" else (1, "<")
        mutants = [
            (f"R0 {op} 1 => {wrong}", wrong, 1 + side / 2),
            (f"R0 {other} 1 => {right}", right, 1 - side / 2),
            (f"R0 {op} {1000 - side}/1000 => {right}", right, 1 - side / 2000),
        ]
        for claim, conclusion, r0 in mutants:
            assert not numerics.holds(conclusion, numerics.with_r0(generic, r0))
            yield claim


def test_no_false_claim_is_proved_and_nearly_all_are_refuted():
    claims = [(m, c) for m in MODELS for c in (*false_formulas(m), *false_theorems(m))]
    verdicts = {claim: verdict(*claim) for claim in claims}
    missed = {claim: found for claim, found in verdicts.items() if found != "refuted"}
    print(len(verdicts), "false claims;", len(missed), "not refuted")
    assert len(verdicts) >= 100
    assert set(missed.values()) <= {"undecided"}, missed
    assert len(missed) <= 0.05 * len(verdicts), missed
