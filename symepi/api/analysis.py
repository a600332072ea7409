"""The result of a whole analysis, and the functions that evaluate it."""

import json
import os
import types
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from sympy import Expr

from symepi.analysis.export import module_source
from symepi.analysis.findings import Findings
from symepi.api.readings import readings_json
from symepi.api.result import Result, sentences
from symepi.derivation import Verdict
from symepi.errors import ModelError
from symepi.files import write_atomically
from symepi.model.language.printing import TermOrder, to_text
from symepi.model.system import System
from symepi.report import render
from symepi.report.document import Block
from symepi.report.publish import SECONDS_FOR_TEX, Published, publish
from symepi.report.sections.chapter import chapter, fragment, section
from symepi.report.sections.overview import left_out
from symepi.report.sections.stability import label_of
from symepi.report.sections.summary import summary
from symepi.report.wording import plain_text

# A line to copy into a model file must not be broken.
_UNWRAPPED = 2000


@dataclass(frozen=True)
class Functions:
    """`field(t, state, values=None)` and `jacobian`; `r0(values=None)`, `sensitivity` and
    `equilibria`, each None where the model has no such formula. `source` is their module."""

    field: Callable[..., Any]
    jacobian: Callable[..., Any] | None
    r0: Callable[..., Any] | None
    sensitivity: Callable[..., Any] | None
    equilibria: Callable[..., Any] | None
    source: str

    def __repr__(self) -> str:
        return f"<Functions: {', '.join(name for name, f in vars(self).items() if callable(f))}>"


def functions_of(
    system: System, findings: Findings, backend: Literal["numpy", "mpmath"]
) -> Functions:
    if backend not in ("numpy", "mpmath"):
        raise ModelError(f"there is no backend {backend!r}", 'Choose "numpy" or "mpmath".')
    source, module = (
        module_source(system, findings, backend),
        types.ModuleType("model"),
    )
    exec(compile(source, "<symepi>", "exec"), vars(module))
    names = ("jacobian", "r0", "sensitivity", "equilibria")
    return Functions(module.field, source=source, **{n: getattr(module, n, None) for n in names})


@dataclass(frozen=True, repr=False)
class Analysis(Result):
    """Every stage at once. It prints as a summary, and typesets as a chapter."""

    _findings: Findings = field(kw_only=True, compare=False)

    @property
    def warnings(self) -> tuple[str, ...]:
        """What a referee would query, why there is no R0, and the stages that did not finish."""
        found = self._findings
        notes = [*found.warnings, *left_out(found, only_failures=True)]
        if (reason := found.missing.get("reproduction")) and not reason.key.startswith("stage."):
            notes.append(reason)
        return sentences(notes, found.system)

    @property
    def verdicts(self) -> dict[str, Verdict]:
        """The threshold theorems that were tried, as claims."""
        theorems = (*self._findings.local_stability, *self._findings.global_stability)
        return {theorem.claim.text: theorem.judgement.verdict for theorem in theorems}

    @property
    def missing(self) -> dict[str, str]:
        """Why each stage that has no result has none."""
        found = self._findings
        return {stage: plain_text(why, found.system) for stage, why in found.missing.items()}

    def _blocks(self) -> Iterable[Block]:
        return chapter(self._findings).blocks

    def summary(self, *, lang: str = "en") -> str:
        return render.plain(summary(self._findings), self._findings.system, lang)

    def __str__(self) -> str:
        return self.summary()

    def __repr__(self) -> str:
        return self.summary()

    def fragment(self, name: str, *, lang: str = "en") -> str:
        """One section, or the display, table or theorem with this label, as LaTeX to paste."""
        return fragment(self._findings, name, lang)

    def report(
        self, folder: str | os.PathLike[str], *, lang: str = "en", timeout: float = SECONDS_FOR_TEX
    ) -> Published:
        """Write report.tex, its figures, model.py and the certificates; report.pdf if TeX is
        installed and ends within `timeout` seconds."""
        found = self._findings
        assert self._system
        if not self._system.functions:
            write_atomically(Path(folder, "model.py"), module_source(self._system, found))
        for theorem in (*found.local_stability, *found.global_stability):
            if certificate := theorem.judgement.certificate:
                target = Path(folder, "certificates", f"{label_of(theorem)}.json")
                write_atomically(target, json.dumps(certificate) + "\n")
        return publish(chapter(found), folder, lang, seconds=timeout)

    def to_json(self) -> dict[str, Any]:
        """What `symepi analyze --json` prints. Formulas are in the model language."""
        found, order = self._findings, TermOrder(self._findings.system)

        def text(formula: Expr | None) -> str | None:
            return None if formula is None else to_text(formula, order)

        r0, free = None, None
        if number := found.reproduction:
            strains = [
                {
                    "infected": list(map(str, s.strain.states)),
                    "formula": text(s.strain.formula),
                    "value": s.value,
                }
                for s in number.strains
            ]
            r0 = {"formula": text(number.model.formula), "value": number.value, "strains": strains}
            free = {x.name: text(number.disease_free.point[x]) for x in found.system.states}
        infected = found.structure.infected if found.structure else ()
        indices = found.sensitivity[0].indices if found.sensitivity else ()
        return {
            "infected": [x.name for x in infected if x in found.system.states],
            "inferred": render.plain(section(found, "structure"), found.system, width=_UNWRAPPED)
            if found.structure
            else None,
            "r0": r0,
            "disease_free": free,
            "sensitivity": {
                i.parameter.name: {"formula": text(i.formula), "value": i.value} for i in indices
            },
            "at_values": [
                {
                    "kind": p.kind,
                    "point": {x.name: value for x, value in p.point.items()},
                    "stable": p.stable,
                    "eigenvalues": [[z.real, z.imag] for z in p.eigenvalues],
                }
                for p in (found.at_values.points if found.at_values else ())
            ],
            "theorems": [
                {
                    "claim": t.claim.text,
                    "verdict": str(t.judgement.verdict),
                    "assumes": [*sentences(t.judgement.provisos, found.system)],
                }
                for t in (*found.local_stability, *found.global_stability)
            ],
            "readings": readings_json(found.system, found.readings),
            "warnings": list(self.warnings),
            "missing": self.missing,
        }
