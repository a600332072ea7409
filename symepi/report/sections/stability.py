"""The standard claims about a model, stated in words, with their proofs or refutations."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from sympy import MatrixBase

from symepi.algebra.rational import rational
from symepi.analysis.findings import Findings, Theorem
from symepi.derivation import Comparison, Note, Step
from symepi.model.system import Predicate
from symepi.report.claims import statement_blocks
from symepi.report.document import Block, Ref, Statement
from symepi.report.sections.notation import Notation

_SIDES = {"<": "below", "<=": "at-most", ">": "above"}


def label_of(theorem: Theorem) -> str:
    """A label that says what the theorem is about, such as `thm-stable-dfe-below`."""
    words = ["thm"]
    for said in theorem.claim.conclusion:
        if isinstance(said, Predicate):
            words += [said.name, *map(str, said.arguments)]
        else:
            words += [type(said.left).__name__, *map(str, said.left.args)]
    for given in theorem.claim.hypothesis:
        if isinstance(given, Comparison) and given.op in _SIDES:
            words.append(_SIDES[given.op])
    return "-".join(words)


def is_well_posedness(theorem: Theorem) -> bool:
    return theorem.claim.conclusion == (Predicate("well_posed"),)


def theorems_of(findings: Findings) -> list[Theorem]:
    """In the order of the chapter."""
    every = (*findings.local_stability, *findings.global_stability)
    return sorted(every, key=lambda theorem: not is_well_posedness(theorem))


def caveat(notation: Notation) -> list[Block]:
    """Why the usual threshold theorem is refuted in a continuum of equilibria."""
    findings = notation.findings
    found = findings.reproduction
    if not (found and findings.local_stability) or found.disease_free.is_isolated:
        return []
    return [Note("r0.invasion", name=found.name)]


def theorem_blocks(notation: Notation, theorems: Sequence[Theorem]) -> Iterator[Block]:
    for theorem in theorems:
        steps = tuple(_with_notation(notation, step) for step in theorem.judgement.argument)
        yield Statement(
            "proposition" if is_well_posedness(theorem) else "theorem",
            statement_blocks(theorem.claim, theorem.judgement),
            replace(theorem.judgement, argument=steps),
            label=label_of(theorem),
        )


def _with_notation(notation: Notation, step: Step) -> Step:
    """A Jacobian takes the chapter's names, and is not printed again if it has been."""
    if len(step.formulas) != 1 or not isinstance(step.formulas[0].right, MatrixBase):
        return step
    (line,) = step.formulas
    for matrix, label in () if notation.is_alone else notation.displayed.items():
        if matrix.shape == line.right.shape and all(
            rational(x).is_zero for x in matrix - line.right
        ):
            place = Note("chapter.given_by", place=Ref(label))
            return Step(Note("chapter.ending", start=step.note, end=place))
    return Step(step.note, (replace(line, right=notation.short(line.right)),))
