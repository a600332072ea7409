"""The derivative of a Lyapunov candidate."""

from collections.abc import Sequence

from sympy import Symbol

from symepi.analysis.lyapunov_derivative import LyapunovDerivative
from symepi.derivation import Note, Step
from symepi.report.document import Block, Paragraph, Section, equalities, rate_of


def lyapunov_blocks(found: Sequence[LyapunovDerivative]) -> list[Block]:
    if len(found) == 1:
        return _candidate(found[0])
    titles = (Note("chapter.title.candidate", name=x.label or k) for k, x in enumerate(found, 1))
    return [*map(Section, titles, map(_candidate, found))]


def _candidate(found: LyapunovDerivative) -> list[Block]:
    name = Symbol(found.label if found.label.isidentifier() else "V")
    is_endemic = found.equilibrium == "endemic"
    opening = Note("lyapunov.candidate.endemic" if is_endemic else "lyapunov.candidate.dfe")
    if found.is_nonpositive:
        ending: Block = Note("dynamics.by_terms", name=name)
    elif found.conditions:
        ending = Step(Note("lyapunov.conditions", name=name), found.conditions)
    else:
        ending = Note("lyapunov.inconclusive")
    return [
        Step(opening, equalities({name: found.function})),
        Step(Note("lyapunov.derivative"), equalities({rate_of(name): found.derivative})),
        Step(Note("lyapunov.relations"), found.relations),
        Step(Note("lyapunov.form"), equalities({rate_of(name): found.form})),
        Paragraph(
            Note("dynamics.gap", gap=found.gap, u=found.gap.left.args[0]) if found.gap else None,
            Note("lyapunov.means") if found.has_means else None,
        ),
        ending,
    ]
