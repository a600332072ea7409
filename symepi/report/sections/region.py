"""Positivity, boundedness and the invariant region."""

from collections.abc import Iterator

from symepi.analysis.region import InvariantRegion
from symepi.derivation import Note, Step
from symepi.report.document import Block, Paragraph, Ref, Table, equalities
from symepi.report.proofs.lemmas.boundedness import MAX_SHOWN_FACES

_LABEL = "faces"


def _positivity(region: InvariantRegion) -> Iterator[Block]:
    outward = tuple(face.state for face in region.faces if face.is_inward is False)
    unsettled = tuple(face.state for face in region.faces if face.is_inward is None)
    is_short = len(region.faces) <= MAX_SHOWN_FACES
    shown = [face for face in region.faces if is_short or not face.is_inward]
    yield Paragraph(
        Note("region.singular", totals=region.singular) if region.singular else None,
        Note("region.faces"),
        Note("region.table", table=Ref(_LABEL)) if shown else None,
        Note("region.positive") if region.is_positive else None,
        Note("region.negative", states=outward) if outward else None,
        Note("region.unsettled", states=unsettled) if unsettled and not outward else None,
    )
    rows = tuple((face.state, face.rate) for face in shown)
    yield Table(
        (Note("model.column.state"), Note("region.rate")), rows, Note("region.caption"), _LABEL
    )


def region_blocks(region: InvariantRegion) -> list[Block]:
    blocks = list(_positivity(region)) if region.faces else []
    if region.conserved:
        blocks.append(Step(Note("region.conserved", totals=region.conserved), region.conserved))
    if region.eliminated:
        values = equalities(region.eliminated)
        blocks.append(Step(Note("region.eliminated", states=tuple(region.eliminated)), values))
    for bound in region.bounds:
        premise = Note("dynamics.while", bounds=bound.premises) if bound.premises else ""
        note = Note("region.level", total=bound.introduced, level=bound.level, premise=premise)
        if bound.level is None:
            note = Note("region.monotone", total=bound.introduced)
        blocks.append(Step(note, (bound.rate,)))
    if region.region == region.conserved != ():
        blocks.append(Note("region.simplex"))
    elif region.region:
        blocks.append(Step(Note("region.invariant"), region.region))
    if region.is_positive:
        is_attracting = region.bounds and all(b.level is not None for b in region.bounds)
        ending = Note("region.attracts" if is_attracting else "region.bounded")
        if region.unbounded:
            ending = Note("region.unbounded", states=region.unbounded)
        counters = Note("region.counters", states=region.counters) if region.counters else None
        blocks.append(Paragraph(ending, counters))
    return blocks
