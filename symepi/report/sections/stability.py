"""The standard claims about a model, stated in words, with their proofs or refutations."""

from collections.abc import Iterator, Sequence

from symepi.analysis.findings import Theorem
from symepi.derivation import Comparison, Note, Verdict
from symepi.model.system import Assertion, Claim, Predicate
from symepi.report.document import Block, Statement
from symepi.report.phrases import table
from symepi.report.sections.notation import Notation


def _in_words(assertion: Assertion) -> Note | None:
    if isinstance(assertion, Predicate):
        words = [assertion.name, *map(str, assertion.arguments)]
    else:
        name = type(assertion.left).__name__
        words = [name, *map(str, assertion.left.args), assertion.op, str(assertion.right)]
    key = f"theorem.{'.'.join(words)}"
    return Note(key) if key in table("PHRASES") else None


def statement(claim: Claim) -> Note:
    """A claim as a sentence; as it was typed if it is not one of the standard ones."""
    said = [_in_words(assertion) for assertion in claim.conclusion]
    is_plain = all(isinstance(h, Comparison) for h in claim.hypothesis)
    if None in said or not is_plain or claim.region or claim.at:
        return Note("theorem.typed", text=claim.text)
    if claim.hypothesis:
        return Note("theorem.if", hypothesis=claim.hypothesis, conclusion=tuple(said))
    return Note("theorem.always", conclusion=tuple(said))


def label_of(theorem: Theorem) -> str:
    """A label that says what the theorem is about, such as `thm-stable-dfe`."""
    words = [note.key.split(".")[1:3] for note in map(_in_words, theorem.claim.conclusion) if note]
    sides = [h.op for h in theorem.claim.hypothesis if isinstance(h, Comparison)]
    side = {"<": ["below"], "<=": ["at-most"], ">": ["above"]}.get("".join(sides), [])
    return "-".join(["thm", *(word for own in words for word in own), *side])


def is_well_posedness(theorem: Theorem) -> bool:
    return theorem.claim.conclusion == (Predicate("well_posed"),)


def theorem_blocks(notation: Notation, theorems: Sequence[Theorem]) -> Iterator[Block]:
    for theorem in theorems:
        kind = "proposition" if is_well_posedness(theorem) else "theorem"
        yield Statement(kind, statement(theorem.claim), theorem.judgement, label=label_of(theorem))


def has_open(theorems: Sequence[Theorem]) -> bool:
    return any(theorem.judgement.verdict is Verdict.UNDECIDED for theorem in theorems)
