"""A bug in the search is never taken for a failed proof."""

import pytest

from symepi.inference.reading import read_claim
from symepi.model.language.reader import read_system
from symepi.prover.decide import decide

SIR = "S' = A - b*S*I - d*S \n I' = b*S*I - g*I"
OPEN = "function: f(I) \n S' = A - S*f(I) - d*S \n I' = S*f(I) - g*I \n assume: f(0) == 0"


@pytest.mark.parametrize("bug", [AttributeError, TypeError, KeyError, IndexError, ValueError])
@pytest.mark.parametrize(
    ("place", "text", "claim"),
    [
        ("symepi.checker.rules.stable.stable_block", SIR, "R0 < 1 => stable(dfe)"),
        ("symepi.checker.proof.replay", SIR, "b > 0"),
        ("symepi.prover.flow.narrowing.narrow", SIR, "R0 < 1 => globally_stable(dfe)"),
        ("symepi.checker.proof.Proof.holds", OPEN, "R0 < 1 => stable(dfe)"),
    ],
)
def test_a_bug_comes_to_light(monkeypatch, bug, place, text, claim):
    def broken(*arguments):
        raise bug("planted")

    monkeypatch.setattr(place, broken)
    system = read_system(text)
    with pytest.raises(bug, match="planted"):
        decide(system, read_claim(system, claim))
