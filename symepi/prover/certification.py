"""Writing a certificate: the checker follows a plan, and all that it consults is recorded."""

import json
from contextlib import suppress
from typing import Any

from symepi.checker.certificate import KIND, VERSION, model_key, sealed
from symepi.checker.context import ClaimContext
from symepi.checker.plans import follow
from symepi.checker.proof import Oracle, Proof
from symepi.checker.structure.recorded import PARTS, RecordedStructure
from symepi.errors import NotApplicableError, TooLargeError


def _whole_record(structure: RecordedStructure) -> dict[str, Any]:
    record = {}
    for part in PARTS:
        with suppress(NotApplicableError, TooLargeError):
            record[part] = structure.source(structure.system, part)
    return record


def certify(
    context: ClaimContext, plan: dict[str, Any], oracle: Oracle
) -> tuple[Proof, dict[str, Any]]:
    """The checked proof, and its certificate. Raises Rejected."""
    system, related = context.system, {}
    if "whole" in plan:
        # A fresh structure shows which related models this proof alone consults.
        context = ClaimContext(RecordedStructure(system, context.structure.source), context.typed)
        related = context.structure.consulted
    proof, plan = Proof(context, oracle), json.loads(json.dumps(plan))
    verdict = follow(proof, plan)
    sets = list(dict.fromkeys(given for given, _ in proof.lemmas))
    certificate = {
        "kind": KIND,
        "format": VERSION,
        "verdict": verdict.value,
        "label": context.claim.label,
        "claim": context.claim.text,
        "model": system.text,
        "settings": dict(system.settings),
        "structure": related.get(system, {}) if related else _whole_record(context.structure),
        "related": {model_key(other): parts for other, parts in related.items() if other != system},
        "plan": plan,
        "hypotheses": [list(given) for given in sets],
        "lemmas": [
            {"given": sets.index(given), "goal": goal, "proof": found}
            for (given, goal), found in proof.lemmas.items()
        ],
    }
    return proof, sealed(json.loads(json.dumps(certificate)))
