"""Claims as statements, each with its proof, its witness, or what remains of it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import Any

from sympy import Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.forms import size
from symepi.checker.vocabulary import counted, formulas, is_printed_number
from symepi.derivation import Comparison, Note, Step, Verdict
from symepi.judgement import Judgement
from symepi.model.coordinates import EQUILIBRIA, owners
from symepi.model.system import Assertion, Claim, Predicate, System
from symepi.report.document import Block, Equations, Paragraph, Statement, Table, argument, headings
from symepi.report.general_statements import worded
from symepi.report.phrases import lookup

# A comparison with more names and numbers than this is displayed, not run into the sentence.
_MAX_INLINE = 14


def _assertion(assertion: Assertion, endemic: str = "endemic") -> Any:
    """`endemic` picks the words for an endemic equilibrium: every one, some, or that one."""
    if count := counted(assertion):
        name, allowed = count
        if allowed in ({0}, {1}):
            key = "claims.count.one" if 1 in allowed else "claims.count.none"
            return Note(key, kind=Note(f"claims.kind.{name}"))
        assert isinstance(assertion, Comparison)
        op, bound = assertion.op, assertion.right
        if assertion.left.is_Integer:
            op, bound = op.translate(str.maketrans("<>", "><")), assertion.left
        kind, relation = Note(f"claims.kinds.{name}"), Note(f"claims.relation.{op}")
        return Note("claims.count.other", kind=kind, relation=relation, bound=bound)
    if isinstance(assertion, Comparison):
        if assertion.op == "~=":
            return Note("claims.printed", name=assertion.left, printed=assertion.printed)
        return assertion
    named = [str(a) for a in assertion.arguments if str(a) in EQUILIBRIA]
    is_unique = named == ["endemic"] and assertion.name in ("globally_stable", "lyapunov")
    named = ["one_endemic" if is_unique else endemic if x == "endemic" else x for x in named]
    which = Note(f"claims.the.{named[0]}") if named else ""
    arguments = tuple(a for a in assertion.arguments if str(a) not in EQUILIBRIA)
    return Note(f"claims.word.{assertion.name}", which=which, arguments=arguments)


def _singles_out(claim: Claim) -> bool:
    """Whether the hypothesis speaks of an endemic equilibrium, to which the conclusion refers."""
    stated = formulas(*(a for a in claim.hypothesis if not counted(a)), *sum(claim.at, ()))
    return "endemic" in owners(x for e in stated for x in e.atoms(Symbol, AppliedUndef))


def _has_words(claim: Claim) -> bool:
    predicates = (a for a in (*claim.hypothesis, *claim.conclusion) if isinstance(a, Predicate))
    return all(lookup(f"claims.word.{a.name}") for a in predicates)


def _is_long(assertion: Assertion) -> bool:
    is_formula = isinstance(assertion, Comparison) and assertion.op != "~="
    return is_formula and sum(map(size, formulas(assertion))) > _MAX_INLINE


def statement_blocks(claim: Claim, judgement: Judgement | None = None) -> list[Block]:
    """What a claim says, and what else its verdict assumes."""
    if judgement and judgement.verdict is Verdict.ERROR:
        return [Paragraph(Note("claims.as_typed", text=claim.text))]
    *blocks, last = _in_words(worded(claim))
    provisos = judgement.provisos if judgement else ()
    if isinstance(last, Paragraph):
        return [*blocks, Paragraph(*last.sentences, *provisos)]
    return [*blocks, last, *([Paragraph(*provisos)] if provisos else [])]


def _in_words(claim: Claim) -> list[Block]:
    """A claim with a word that has no phrase is shown as it was typed."""
    if not _has_words(claim):
        return [Paragraph(Note("claims.as_typed", text=claim.text))]
    values = (Comparison(left, "==", right) for left, right in claim.at)
    hypothesis = (*(_assertion(a, "some_endemic") for a in claim.hypothesis), *values)
    where = Note("claims.on", region=claim.region) if claim.region else ""
    is_displayed = any(map(_is_long, claim.conclusion)) and all(
        isinstance(a, Comparison) and not counted(a) for a in claim.conclusion
    )
    if is_displayed:
        key = "claims.if_then_displayed" if hypothesis else "claims.always_displayed"
        return [
            Paragraph(Note(key, hypothesis=hypothesis, where=where)),
            Equations(*claim.conclusion),
        ]
    key = "claims.at_values" if is_printed_number(claim) else "claims.always"
    endemic = "that_endemic" if _singles_out(claim) else "endemic"
    conclusion = tuple(_assertion(a, endemic) for a in claim.conclusion)
    fields = {"hypothesis": hypothesis, "conclusion": conclusion, "where": where}
    return [Paragraph(Note("claims.if_then" if hypothesis else key, **fields))]


def brief_blocks(judgement: Judgement) -> list[Block]:
    """What a summary needs beside the verdict: no proof, and no failed attempt at one."""
    if judgement.verdict in (Verdict.PROVED, Verdict.VACUOUS):
        return []
    steps = tuple(takewhile(lambda s: s.note.key != "claims.so_far", judgement.argument))
    if len(steps) < len(judgement.argument):
        steps += (Step(Note("claims.see_proofs")),)
        judgement = replace(judgement, remaining=())
    kept = (s for s in steps if s.note.key != "claims.witness_jacobian")
    return [*argument(replace(judgement, argument=tuple(kept)))]


def claim_blocks(claim: Claim, judgement: Judgement) -> list[Block]:
    title = claim.label if claim.label != claim.text else None
    return [Statement("theorem", statement_blocks(claim, judgement), judgement, title)]


def assumption_note(system: System) -> Note:
    if system.assumptions:
        return Note("claims.positive_except", conditions=system.assumptions)
    return Note("claims.positive_default")


def claims_blocks(system: System, decided: Sequence[tuple[Claim, Judgement]]) -> Iterator[Block]:
    """A table of the verdicts, then each claim with its argument."""
    if not decided:
        yield Note("claims.none")
        return
    if any(j.verdict not in (Verdict.AGREES, Verdict.DIFFERS) for _, j in decided):
        yield assumption_note(system)
    if len(decided) > 1:
        header = headings("claims.column", "claim", "verdict", "method")
        yield Table(header, ((claim.label, j.verdict, j.method) for claim, j in decided))
    for claim, judgement in decided:
        yield from claim_blocks(claim, judgement)
