"""Two readings of a model, each with its R0 and the line that picks it."""

from collections.abc import Iterator, Sequence

from sympy import S, Symbol

from symepi.algebra.forms import size
from symepi.analysis.r0 import r0_symbol
from symepi.analysis.readings import Ambiguity, Reading
from symepi.derivation import Comparison, Note
from symepi.model.system import System
from symepi.report.document import Block, Chain, Code, Paragraph

_LONGEST_INLINE = 45
_THRESHOLD = {True: "same", False: "differs", None: "open"}


def reading_blocks(system: System, found: Sequence[Ambiguity]) -> Iterator[Block]:
    name = r0_symbol(system)
    stated: set[Reading | None] = set()
    for ambiguity in found:
        used, other = ambiguity.used, ambiguity.other
        if used is None:
            opening = None if stated else ambiguity.doubt
            yield Paragraph(opening, _gives("readings.one", name, other))
        else:
            key = f"readings.threshold.{_THRESHOLD[ambiguity.same_threshold]}"
            effect = Note(key, name=name, one=Comparison(name, "==", S.One))
            second = _gives("readings.other", name, other)
            if used in stated:
                yield Paragraph(ambiguity.doubt, effect, second)
            else:
                yield Paragraph(ambiguity.doubt, effect, _gives("readings.used", name, used))
                yield from (Code(used.line), Paragraph(second))
        yield Code(other.line)
        stated.add(used)


def _gives(key: str, name: Symbol, reading: Reading) -> Note:
    formula = reading.formula
    sides = ["==", formula] if formula is not None and size(formula) <= _LONGEST_INLINE else []
    sides += [] if reading.value is None else ["~=", reading.value]
    conditions = reading.conditions
    return Note(
        key,
        r0=Chain(name, *sides) if sides else Note("readings.long", name=name),
        where=Note("readings.where", conditions=conditions) if conditions else "",
    )
