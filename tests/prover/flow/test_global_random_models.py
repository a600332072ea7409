"""Random compartmental models: what is proved is seen in their numerical solutions."""

import os
import random

import numpy as np
import pytest
from support.dynamics_claims import final_states

from symepi import deadline
from symepi.analysis.region import invariant_region
from symepi.derivation import Verdict
from symepi.inference.disease_free import disease_free_state
from symepi.inference.next_generation import next_generation
from symepi.inference.reading import read_claim
from symepi.model.language.reader import read_system
from symepi.prover.decide import decide

SEEDS = range(int(os.environ.get("SYMEPI_RANDOM_MODELS", "6")))


def random_model(draw):
    """Some of the optional flows cause backward bifurcations and cycles."""
    latent, immune, vaccinated = (draw.random() < p for p in (0.5, 0.7, 0.3))
    states = ["S", *"E" * latent, "I", *"R" * immune, *"V" * vaccinated]
    first, total = "E" if latent else "I", " + ".join(states)
    contact = draw.choice(["I", "I", "I/(1 + a*I)", f"I/({total})", "I*(1 + a*I)"])
    flows = ["-> S: A", f"S -> {first}: b*S*{contact}", *(f"{x} ->: m*{x}" for x in states)]
    flows += ["E -> I: s*E"] * latent + ["S -> V: v*S"] * vaccinated
    flows.append(f"I -> {'R' if immune else 'S'}: g*I")
    optional = [
        "I ->: d*I",
        "I ->: h*I/(1 + k*I)",
        *["R -> S: w*R", "R -> I: r*R", f"R -> {first}: q*R*{contact}"] * immune,
        *[f"E -> I: x*E*{contact}", f"S -> E: e*S*{contact.replace('I', 'E', 1)}"] * latent,
        *["V -> S: u*V", f"V -> {first}: c*V*{contact}"] * vaccinated,
    ]
    return read_system("\n".join(flows + [flow for flow in optional if draw.random() < 0.3]))


def verdict(model, text):
    with deadline.within(20):
        return decide(model, read_claim(model, text), effort=0).verdict


@pytest.mark.parametrize("seed", SEEDS)
def test_proved_results_agree_with_integration(seed):
    draw = random.Random(seed)
    model = random_model(draw)
    assert verdict(model, "well_posed") is Verdict.PROVED
    dies_out = verdict(model, "R0 < 1 => globally_stable(dfe)") is Verdict.PROVED
    settles = verdict(model, "R0 > 1 => globally_stable(endemic)") is Verdict.PROVED
    region, free = invariant_region(model).region, disease_free_state(model).point
    for _ in range(8):
        values = {p: 10 ** draw.uniform(-1, 1) for p in model.parameters}
        number = float(next_generation(model).formula.subs(values))
        starts = [[10 ** draw.uniform(-2, 1.5) for _ in model.states] for _ in range(2)]
        ends = np.vstack([final_states(model, values, y, [2900, 3000]) for y in starts])
        point = values | dict(zip(model.states, ends[-1], strict=True))
        assert region
        assert all(c.excess.subs(point) > -1e-5 for c in region)
        if dies_out and number < 0.9:
            target = [float(free[x].subs(values)) for x in model.states]
            assert np.allclose(ends, target, atol=1e-5)
        if settles and number > 1.1:
            assert np.allclose(ends, ends[0], rtol=1e-4)
            assert ends.min() > 1e-9
