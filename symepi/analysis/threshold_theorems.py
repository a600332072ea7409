"""The threshold theorems that an analysis tries on every model."""

from symepi import deadline
from symepi.analysis.findings import Theorem
from symepi.analysis.r0 import named_strains, r0_symbol
from symepi.analysis.region import invariant_region
from symepi.derivation import Verdict
from symepi.inference.disease_free import disease_free_or_none, is_in_continuum
from symepi.inference.next_generation import next_generation_or_none
from symepi.inference.reading import read_claim
from symepi.inference.smooth_models import require_autonomous
from symepi.model.coordinates import DFE_R0
from symepi.model.language.printing import to_text
from symepi.model.system import R0, Claim, System
from symepi.prover.decide import decide

# Nobody asked for these claims by name, so the search for a counterexample is kept short.
_EFFORT = 0.3


def local_claims(system: System) -> list[Claim]:
    """The threshold theorem; or, where R0 is missing or zero, its parts with no hypothesis."""
    if named_strains(system):
        number = DFE_R0 if R0 in (*system.parameters, *system.definitions) else R0
        above = ("unstable(dfe)", "count(endemic) == 1", "stable(endemic)")
        texts = [f"{number} < 1 => stable(dfe)", *(f"{number} > 1 => {text}" for text in above)]
    else:
        texts = ["stable(dfe)"] * bool(disease_free_or_none(system)) + ["stable(endemic)"]
    return [read_claim(system, text) for text in texts]


def local_theorems(system: System) -> tuple[Theorem, ...]:
    """Each of `local_claims` with its verdict. They share the time that is left."""
    require_autonomous(system)
    claims, found = local_claims(system), []
    with deadline.within(4 * deadline.DEFAULT_SECONDS):
        for place, claim in enumerate(claims):
            with deadline.within(deadline.remaining() / (len(claims) - place)):
                found.append(Theorem(claim, decide(system, claim)))
    if is_in_continuum(system):
        # No point of a continuum is stable: only invasion is worth stating.
        found = [t for t in found if t.judgement.verdict is Verdict.PROVED] or found[:1]
    return tuple(found)


def global_theorems(system: System) -> tuple[Theorem, ...]:
    require_autonomous(system)

    def tried(text: str, share: float) -> Theorem:
        claim = read_claim(system, text.replace(R0.name, r0_symbol(system).name))
        with deadline.within(deadline.remaining() * share):
            return Theorem(claim, decide(system, claim, effort=_EFFORT))

    found = [tried("well_posed", 0.3)]
    if found[0].judgement.verdict is Verdict.UNDECIDED:
        # An incidence divided by a total need not be defined where that total is 0.
        alive = [f"{to_text(total)} > 0" for total in invariant_region(system).singular]
        found = [tried(f"well_posed on {' and '.join(alive)}", 0.3)] if alive else found
    if not (model := next_generation_or_none(system)) or is_in_continuum(system):
        return tuple(found)
    extinction = tried("R0 <= 1 => globally_stable(dfe)", 0.35)
    if extinction.judgement.verdict is Verdict.UNDECIDED:
        below = tried("R0 < 1 => globally_stable(dfe)", 0.4)
        extinction = extinction if below.judgement.verdict is Verdict.UNDECIDED else below
    found.append(extinction)
    if len(model.strains) == 1:
        found.append(tried("R0 > 1 => globally_stable(endemic)", 0.9))
    return tuple(found)
