"""Critical values, herd immunity and the final size of an epidemic."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from sympy import Symbol

from symepi.algebra.forms import size
from symepi.analysis.control_thresholds import ControlThresholds
from symepi.analysis.final_size import FinalSize
from symepi.analysis.herd_immunity import HerdImmunity
from symepi.analysis.r0 import r0_symbol
from symepi.derivation import Comparison, Note
from symepi.numeric.critical_values import CriticalValue
from symepi.report.document import (
    Block,
    Chain,
    Equations,
    Paragraph,
    Ref,
    Section,
    Table,
    equalities,
)
from symepi.report.sections.notation import Notation

_LONGEST = 120
_DISPLAYED = 150  # names and numbers in all


def control_blocks(notation: Notation, found: ControlThresholds) -> Iterator[Block]:
    sections = {
        "critical": list(_critical_values(notation, found.critical_values)),
        "herd": list(_herd_immunity(notation, found.herd_immunity)),
        "final": list(_final_size(notation, found.final_size)) if found.final_size else [],
    }
    filled = {name: blocks for name, blocks in sections.items() if blocks}
    if ("critical" in filled or "herd" in filled) and not found.final_size:
        yield Paragraph(*_caveats(notation))
    for name, blocks in filled.items():
        yield from [Section(Note(f"control.title.{name}"), blocks)] if len(filled) > 1 else blocks


def _caveats(notation: Notation) -> Iterator[Note]:
    """Unless the infection is proved to die out, R0 < 1 only rules out invasion."""
    findings = notation.findings
    proved = (t.claim for t in findings.global_stability or () if t.judgement.verdict == "proved")
    if any("globally_stable(dfe)" in claim.text for claim in proved):
        return
    yield Note("control.only_invasion", name=r0_symbol(notation.system))
    value = findings.reproduction.value if findings.reproduction else None
    points = findings.at_values.points if findings.at_values else ()
    if value is not None and value < 1 and any(p.kind == "endemic" and p.stable for p in points):
        yield Note("control.persists")


def _control(found: CriticalValue) -> Comparison | Chain | Note | None:
    """The side on which R0 < 1 where that is known, else the crossings."""
    if found.values is None:
        return None
    if not found.values:
        return Note("control.no_crossing")
    if found.controls:
        return Chain(found.parameter, found.controls, found.values[0])
    return Note("control.crossings", values=found.values)


def _critical_values(notation: Notation, found: Sequence[CriticalValue]) -> Iterator[Block]:
    name = r0_symbol(notation.system)
    if len(found) == 1:
        yield from _critical_value(notation, found[0], name)
        return

    # Of the formulas that need a display, those that give a threshold at these values come first.
    ranked = sorted(
        (row for row in found if row.formula is not None and size(row.formula) <= _LONGEST),
        key=lambda row: (row.values == (), size(row.formula)),
    )
    formulas = {row.parameter: notation.short(row.formula) for row in ranked}
    long = [p for p, formula in formulas.items() if not notation.fits(formula)]
    lengths = accumulate(size(formulas[p]) for p in long)
    wide = {p: formulas[p] for p, total in zip(long, lengths, strict=True) if total <= _DISPLAYED}
    formulas = {p: f for p, f in formulas.items() if p in wide or p not in long}
    cells = formulas | dict.fromkeys(wide, Note("chapter.see", place=Ref("eq-critical")))
    values = notation.parts.values
    header = (
        Note("model.column.parameter"),
        Note("control.column.formula", name=name),
        Note("control.column.present"),
        Note("control.column.control", name=name),
    )
    every = []
    for row in found:
        p, is_valued = row.parameter, row.values is not None and row.parameter in values
        every.append((p, cells.get(p), float(values[p]) if is_valued else None, _control(row)))
    table = Table(header, every, Note("control.caption", name=name), "tab-critical")
    table = table.without_empty_rows().without_empty_columns()
    if not table.rows:
        return
    reproduction = notation.findings.reproduction
    has_strains = reproduction is not None and len(reproduction.strains) > 1
    has_twins = any(row.has_twin for row in found if row.parameter in cells)
    yield Paragraph(
        Note("control.critical", name=name, table=Ref(table.label)),
        Note("control.two_roots") if has_twins else None,
        Note("control.range") if formulas else None,
        Note("control.strains") if formulas and has_strains else None,
        Note("control.no_crossing.meaning") if any(row.values == () for row in found) else None,
        Note("control.dash") if any(cell is None for row in table.rows for cell in row) else None,
        Note("control.longer", n=wide) if wide else None,
    )
    yield Equations(*equalities(wide), label="eq-critical")
    yield table


def _critical_value(notation: Notation, found: CriticalValue, name: Symbol) -> Iterator[Block]:
    p = found.parameter
    if found.formula is None:
        yield Note("control.no_formula", name=name, parameter=p)
    else:
        yield Note("control.solved", name=name, parameter=p)
        yield Equations(Comparison(p, "==", notation.short(found.formula)))
        yield Note("control.two_roots") if found.has_twin else None
    if found.values == ():
        yield Note("control.never", name=name, parameter=p)
    elif found.values and found.controls:
        yield Note("control.below_if", name=name, condition=_control(found))
    elif found.values:
        yield Note("control.crosses", name=name, parameter=p, values=found.values)


def _herd_immunity(notation: Notation, found: Sequence[HerdImmunity]) -> Iterator[Block]:
    name, share = r0_symbol(notation.system), Symbol(next(notation.letters("h", "p", "u", "w")))
    for k, herd in enumerate(found):
        is_linear = herd.formula == 1 - 1 / name
        key = "control.herd" if is_linear else "control.herd.alternating"
        if k and herd.formula == found[0].formula:
            yield Note("control.herd.same", states=herd.states)
            continue
        yield Note(key, share=share, states=herd.states, name=name)
        yield Equations(Comparison(share, ">", herd.formula))
        if herd.value:
            yield Note("control.herd.value", value=herd.value)
        elif herd.value is not None:
            yield Note("control.herd.none", name=name)


def _final_size(notation: Notation, found: FinalSize) -> Iterator[Block]:
    name, end = r0_symbol(notation.system), Symbol(f"{found.state}(oo)")
    (share,) = found.limit.left.free_symbols
    rename = {share: Symbol(next(notation.letters("z", "u", "w", "zeta")))}
    yield Note("control.final", state=found.state, end=end)
    yield Equations(notation.short(found.relation), label="eq-final-size")
    yield Note("control.final.limit", share=rename[share])
    yield Equations(found.limit.xreplace(rename), end=",")
    known = equalities({end: found.value, rename[share]: found.attack_rate})
    value = Note("r0.value", values=known) if known else None
    yield Paragraph(Note("control.final.root", name=name), value)
