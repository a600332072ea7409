"""The stages of an analysis, put in the order of a dissertation's chapter."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any

from symepi.analysis.findings import Findings
from symepi.derivation import Note
from symepi.errors import ModelError, own_fault
from symepi.report.bifurcation.threshold import threshold_blocks
from symepi.report.document import (
    Block,
    Document,
    Paragraph,
    Ref,
    Section,
    Table,
    flatten,
    headings,
    listing,
)
from symepi.report.sections import (
    at_values,
    equilibria,
    eradication,
    inferred,
    linearisation,
    model,
    reproduction,
    sensitivity,
    stability,
)
from symepi.report.sections.lyapunov import lyapunov_blocks
from symepi.report.sections.notation import Notation
from symepi.report.sections.overview import left_out, main_results, title_of
from symepi.report.sections.readings import reading_blocks
from symepi.report.sections.region import region_blocks
from symepi.report.tex.writer import Writer, with_needs

Stage = Callable[[Notation, Any], Iterable[Block]]


def _general(notation: Notation, found: Any) -> Iterable[Block]:
    # Most models are not general, and need not load that analysis.
    from symepi.report.general.results import blocks

    return blocks(found)


def _checks(notation: Notation, found: Any) -> Iterator[Block]:
    rows = (
        (title_of(c.stage), c.formulas, Note(f"checks.passed.{c.passed}".lower())) for c in found
    )
    header = headings("checks.column", "stage", "formulas", "outcome")
    table = Table(header, rows, Note("checks.caption"), "tab-checks")
    yield from (Note("checks.method", table=Ref(table.label)), table)


_STAGES: dict[str, Stage] = {
    "readings": lambda notation, found: reading_blocks(notation.system, found),
    "region": lambda _, found: region_blocks(found),
    "reproduction": reproduction.reproduction_blocks,
    "equilibria": equilibria.equilibrium_blocks,
    "at_values": at_values.values_blocks,
    "linearisation": linearisation.linearisation_blocks,
    "local_stability": stability.theorem_blocks,
    "global_stability": stability.theorem_blocks,
    "lyapunov": lambda _, found: lyapunov_blocks(found),
    "bifurcation": lambda _, found: threshold_blocks(found),
    "control": eradication.control_blocks,
    "sensitivity": sensitivity.r0_index_blocks,
    "endemic_sensitivity": sensitivity.endemic_index_blocks,
    "general": _general,
    "checks": _checks,
}
_IN_ORDER = ["region", "reproduction", "equilibria", "linearisation", "local_stability"]
_IN_ORDER += ["global_stability", "lyapunov", "bifurcation", "general", "at_values", "control"]
SECTIONS = ("model", "structure", "warnings", *_STAGES)


def _stage(notation: Notation, name: str, found: Any) -> list[Block]:
    return _joined(_STAGES[name](notation, found)) if found else []


def _guarded(notation: Notation, name: str, found: Any) -> list[Block]:
    """A fault in one section must not cost the user the whole analysis, so each has a trial run."""
    try:
        blocks = _stage(notation, name, found)
        Writer(notation.system, "en").write(blocks)
    except Exception as error:
        return [Note("stage.failed", error=own_fault(error))]
    return blocks


def _joined(blocks: Iterable[Block]) -> list[Block]:
    """A paragraph of a single sentence runs on into its neighbour."""
    joined: list[Block] = []
    for block in flatten(list(blocks)):
        if isinstance(block, Section):
            joined.append(replace(block, blocks=_joined(block.blocks)))
            continue
        pair = [b.sentences for b in (*joined[-1:], block) if isinstance(b, Paragraph)]
        if len(pair) == 2 and min(map(len, pair)) == 1:
            joined[-1] = Paragraph(*pair[0], *pair[1])
        else:
            joined.append(block)
    return joined


def _disease_free(notation: Notation) -> list[Block]:
    findings = notation.findings
    free = findings.reproduction.disease_free if findings.reproduction else None
    free = free or (findings.equilibria.reference if findings.equilibria else None)
    return list(equilibria.disease_free_blocks(notation, free)) if free else []


def section(findings: Findings, name: str) -> list[Block]:
    """One stage without a heading, and with the notation that it needs to stand alone."""
    if name not in SECTIONS:
        raise ModelError(f"there is no section {name!r}", f"Choose from {', '.join(SECTIONS)}.")
    notation = Notation(findings, is_alone=True)
    if name == "model":
        return list(model.model_blocks(notation))
    if name == "structure":
        return [*inferred.structure_blocks(notation), *inferred.reduction_blocks(notation)]
    if name in findings.missing and not getattr(findings, name):
        return [findings.missing[name]]
    if name == "warnings":
        return list(inferred.warning_blocks(notation))
    opening = _disease_free(notation) if name in ("reproduction", "equilibria") else []
    opening += sensitivity.definition_blocks() if name.endswith("sensitivity") else []
    blocks = _stage(notation, name, getattr(findings, name))
    if not blocks:
        return [Note("chapter.nothing")]
    return [*notation.rate_definitions(), *opening, *blocks]


def _headed(name: str, blocks: Iterable[Block]) -> Section | None:
    drawn = list(flatten(list(blocks)))
    return Section(title_of(name), drawn, f"sec-{name.replace('_', '-')}") if drawn else None


def _with_parts(name: str, first: list[Block], parts: dict[str, list[Block]]) -> Section | None:
    """A section with subsections; a lone subsection becomes the section."""
    filled = [found for key, blocks in parts.items() if (found := _headed(key, blocks))]
    if not first and len(filled) < 2:
        return filled[0] if filled else None
    return _headed(name, [*first, *filled])


def chapter(findings: Findings) -> Document:
    """The whole analysis, from the equations to the numerical checks."""
    return _chapter(Notation(findings))


def _chapter(notation: Notation) -> Document:
    findings, system = notation.findings, notation.system
    theorems = findings.global_stability
    posed = [theorem for theorem in theorems if stability.is_well_posedness(theorem)]
    found = {name: getattr(findings, name) for name in _STAGES}
    found["global_stability"] = [theorem for theorem in theorems if theorem not in posed]
    written = {name: _guarded(notation, name, own) for name, own in found.items()}
    written["reproduction"][:0] = _disease_free(notation)
    if notation.parts.infected and "reproduction" in findings.missing:
        written["reproduction"].append(findings.missing["reproduction"])
    indices = {
        "r0_indices": written["sensitivity"],
        "endemic_indices": written["endemic_sensitivity"],
    }
    definition = sensitivity.definition_blocks() if any(indices.values()) else []
    written["region"] += [
        *inferred.reduction_blocks(notation, is_explained=bool(written["region"])),
        *_guarded(notation, "global_stability", posed),
    ]
    written["checks"] += listing(Note("chapter.left_out"), left_out(findings))
    written["local_stability"][:0] = stability.caveat(notation)
    later = [
        *(_headed(name, written[name]) for name in _IN_ORDER),
        _with_parts("sensitivity", definition, indices),
        _headed("checks", written["checks"]),
    ]
    opening = main_results(notation)
    first = _with_parts(
        "model",
        [*model.model_blocks(notation), *notation.rate_definitions()],
        {
            "structure": list(inferred.structure_blocks(notation)),
            "readings": written["readings"],
            "warnings": list(inferred.warning_blocks(notation)) if findings.warnings else [],
        },
    )
    title = system.title or Note("chapter.title")
    subtitle = Note("chapter.subtitle") if system.title else None
    return Document(title, [*opening, first, *later], system, subtitle)


def fragment(findings: Findings, name: str, lang: str) -> str:
    """LaTeX to paste: a section, or whatever has this label in the chapter."""
    writer = Writer(findings.system, lang)
    if name in SECTIONS:
        return writer.fragment(section(findings, name))
    # A proof that stands alone must print the Jacobian, which the chapter only refers to.
    notation = Notation(findings, is_alone=name.startswith("thm-"))
    writer.write(_chapter(notation).blocks)
    pieces = writer.pieces
    if name not in pieces:
        remedy = f"The sections are {', '.join(SECTIONS)}. The labels are {', '.join(pieces)}."
        raise ModelError(f"there is no section or label {name!r}", remedy)
    text, rates = pieces[name], pieces.get("eq-rates", "")
    symbols = (writer.formulas.names[k.name] for k in notation.rates)
    if rates not in text and any(symbol in text for symbol in symbols):
        text += f"\n{writer.wording(Note('document.here'))}\n{rates}"
    return with_needs(text)
