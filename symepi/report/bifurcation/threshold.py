"""The bifurcation at R0 = 1, as a section of a report."""

from collections.abc import Iterator, Mapping
from typing import Any

from sympy import Expr, S

from symepi.analysis.bifurcation.direction import ThresholdBifurcation
from symepi.derivation import Comparison, Note
from symepi.report.document import Block, Equations, Paragraph, Statement, display, equalities


def formula_blocks(note: Note, formulas: Mapping[Any, Expr | None]) -> Iterator[Block]:
    """A sentence and its formulas, with a word on those that are too long to print."""
    yield from display(note, equalities(formulas))
    if long := tuple(name for name, f in formulas.items() if f is None):
        yield Note("bifurcation.formulas.long", names=long)


def threshold_summary(found: ThresholdBifurcation) -> Note:
    if found.direction:
        return Note(f"bifurcation.threshold.always.{found.direction}")
    if found.backward_if:
        return Note("bifurcation.threshold.backward_if", condition=found.backward_if)
    if found.a is S.Zero:
        return Note("bifurcation.threshold.degenerate", a=found.names[0])
    return Note("bifurcation.threshold.open", a=found.names[0])


def threshold_blocks(found: ThresholdBifurcation) -> Iterator[Block]:
    (a, b), (w, v), parameter = found.names, found.components, found.parameter
    yield Note("bifurcation.threshold.method", parameter=parameter)
    if found.critical is not None:
        yield from formula_blocks(
            Note("bifurcation.threshold.critical"), {parameter: found.critical}
        )
    vectors = {w[x]: f for x, f in found.right.items()} | {v[x]: f for x, f in found.left.items()}
    names = {"states": tuple(found.right), "right": tuple(w.values())}
    yield from formula_blocks(Note("bifurcation.threshold.vectors", **names), vectors)
    yield Note("bifurcation.threshold.sums", a=a, b=b, parameter=parameter)
    yield Equations(Comparison(a, "==", found.in_vectors))
    yield from formula_blocks(Note("bifurcation.threshold.substituted"), {a: found.a, b: found.b})
    if found.judgement:
        stated = Paragraph(threshold_summary(found), *found.judgement.provisos)
        yield Statement("theorem", stated, found.judgement)
    elif found.backward_if:
        yield from display(Note("bifurcation.threshold.condition", a=a), [found.backward_if])
        yield Paragraph(Note("bifurcation.threshold.otherwise"), *found.provisos)
    else:
        yield Paragraph(threshold_summary(found), *found.provisos)
    if found.at_values:
        word = Note(f"bifurcation.threshold.word.{found.at_values}")
        place = {"parameter": parameter, "value": found.critical_value}
        yield Note("bifurcation.threshold.at_values", direction=word, **place)
