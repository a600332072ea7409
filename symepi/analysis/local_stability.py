"""The statements on local stability that are worth deciding for any model."""

from symepi import deadline
from symepi.derivation import Judgement
from symepi.errors import NotApplicableError
from symepi.inference.disease_free import disease_free_state
from symepi.inference.next_generation import next_generation
from symepi.inference.reading import read_claim
from symepi.model.system import R0, Claim, System
from symepi.prover.decide import decide


def local_claims(system: System) -> list[Claim]:
    """The threshold theorem; or, where R0 is missing or zero, its parts with no hypothesis."""
    try:
        has_threshold = bool(next_generation(system).strains)
    except NotApplicableError:
        has_threshold = False
    if has_threshold:
        number = "dfe.R0" if R0 in (*system.parameters, *system.definitions) else "R0"
        above = ("unstable(dfe)", "count(endemic) == 1", "stable(endemic)")
        texts = [f"{number} < 1 => stable(dfe)", *(f"{number} > 1 => {text}" for text in above)]
    else:
        texts = ["stable(dfe)", "stable(endemic)"]
        try:
            disease_free_state(system)
        except NotApplicableError:
            del texts[0]
    return [read_claim(system, text) for text in texts]


def local_stability(system: System) -> list[tuple[Claim, Judgement]]:
    """Each of `local_claims` with its verdict. They share the time that is left."""
    claims, found = local_claims(system), []
    with deadline.within(min(deadline.remaining(), 4 * deadline.DEFAULT_SECONDS)):
        for place, claim in enumerate(claims):
            with deadline.within(deadline.remaining() / (len(claims) - place)):
                found.append((claim, decide(system, claim)))
    return found
