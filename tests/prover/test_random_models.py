"""Every verdict on random compartmental models, against eigenvalues and integration.

SYMEPI_RANDOM_MODELS sets how many models are drawn, and SYMEPI_FIRST_SEED the first of them.
"""

import os
import random
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from support.claim_numerics import Numerics
from sympy import Symbol

import symepi
from symepi import deadline
from symepi.checker.certificate import verify
from symepi.inference.reading import read_claim
from symepi.prover.decide import decide

FIRST = int(os.environ.get("SYMEPI_FIRST_SEED", "0"))
SEEDS = range(FIRST, FIRST + int(os.environ.get("SYMEPI_RANDOM_MODELS", "2")))
CONCLUSIONS = [
    *("stable(dfe)", "unstable(dfe)", "stable(endemic)", "unstable(endemic)"),
    *("count(endemic) == 0", "count(endemic) == 1", "count(endemic) <= 1"),
    *("globally_stable(dfe)", "globally_stable(endemic)"),
]
# A hypothesis, and values of R0 that meet it.
HYPOTHESES = {
    "R0 < 1": (0.2, 0.7, 0.97),
    "R0 > 1": (1.05, 2, 9),
    "R0 < 6/5": (0.5, 0.97, 1.15),
    "R0 > 9/10": (0.95, 1.1, 4),
}
THEOREMS = [
    ("R0 < 1", "stable(dfe)"),
    ("R0 < 1", "count(endemic) == 0"),
    ("R0 > 1", "count(endemic) == 1"),
    ("R0 > 1", "stable(endemic)"),
]


def random_model(chance):
    """The text of a model, and its rates of new infection."""
    infected = ["E"] * chance.randint(0, 1) + ["I"] + ["A"] * (chance.random() < 0.3)
    has = {name: chance.random() < odds for name, odds in {
        "R": 0.7, "V": 0.2, "waning": 0.4, "relapse": 0.2, "deaths": 0.4, "reinfection": 0.25,
    }.items()}  # fmt: skip
    states = ["S", *["V"] * has["V"], *infected, *["R"] * has["R"]]
    sources = "(I + eta*A)" if "A" in infected else "I"
    force = chance.choice(
        [f"beta*{sources}"] * 3
        + [f"beta*{sources}/({' + '.join(states)})", f"beta*{sources}/(1 + h*I)"]
    )
    hosts = {"S": "S"} | ({"V": "e*V"} if has["V"] else {})
    flows = [("", "S", "Pi"), *((x, "", f"mu*{x}") for x in states)]
    flows += [("S", "V", "phi*S")] * has["V"] + [("I", "", "d*I")] * has["deaths"]
    course = [*infected, "R" if has["R"] else "S"]
    flows += [(x, y, f"g_{x}*{x}") for x, y in zip(course, course[1:], strict=False)]
    if has["R"]:
        flows += [("R", "S", "w*R")] * has["waning"] + [("R", "I", "r*R")] * has["relapse"]
        hosts |= {"R": "k*R"} if has["reinfection"] and not has["relapse"] else {}
    flows += [(x, infected[0], f"{force}*{share}") for x, share in hosts.items()]
    latent = ["R"] * (has["R"] and has["relapse"])
    new = dict.fromkeys([*infected, *latent], "0") | {
        infected[0]: f"{force}*({' + '.join(hosts.values())})"
    }
    return "\n".join(f"{x} -> {y}: {rate}".replace(" :", ":") for x, y, rate in flows), new


def disagreement(numerics, hypothesis, conclusion, judgement, chance):
    """None, or the parameters at which the numbers contradict the verdict."""
    if judgement.verdict == "refuted":
        witness = judgement.witness
        p, (_, op, bound) = numerics.vector(witness), hypothesis.split()
        hints = [
            np.array([float(witness[Symbol(f"{name}.{x}")]) for x in numerics.states])
            for name in ("endemic", "lower", "upper")
            if Symbol(f"{name}.S") in witness
        ]
        r0, level = numerics.r0(p), Fraction(bound)
        if abs(r0 - 1) < 1e-6:
            return None  # At the threshold, floating point cannot tell.
        is_met = r0 < level if op == "<" else r0 > level
        if conclusion == "stable(endemic)":
            return None if is_met and numerics.grows_at(witness) else p
        return None if is_met and not numerics.holds(conclusion, p, hints) else p
    for target in HYPOTHESES[hypothesis] if judgement.verdict != "undecided" else ():
        p = np.array([10 ** chance.uniform(-1, 1) for _ in numerics.parameters])
        p = numerics.with_r0(p, target)
        is_vacuous = judgement.verdict == "vacuous"
        if not numerics.holds("count(endemic) == 0" if is_vacuous else conclusion, p):
            return p
    return None


@pytest.mark.parametrize("seed", SEEDS)
def test_no_verdict_disagrees_with_the_numbers(seed):
    chance, tally = random.Random(seed), Counter()
    text, new = random_model(chance)
    model = symepi.Model.from_text(text)
    numerics = Numerics(model, new)
    drawn = [(chance.choice(list(HYPOTHESES)), chance.choice(CONCLUSIONS)) for _ in range(3)]
    for hypothesis, conclusion in (*THEOREMS, *drawn):
        with deadline.within(10):
            judgement = decide(
                model._system, read_claim(model._system, f"{hypothesis} => {conclusion}")
            )
        tally[judgement.verdict.value] += 1
        found = disagreement(numerics, hypothesis, conclusion, judgement, chance)
        assert found is None, f"{hypothesis} => {conclusion} is {judgement.verdict} for\n{text}"
        assert judgement.certificate is None or verify(judgement.certificate).accepted
    print("verdicts:", dict(tally))
    assert tally["proved"]
