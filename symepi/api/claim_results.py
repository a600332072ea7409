"""What `Model.check` and `Model.stability` return."""

import json
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sympy import Expr, Symbol

from symepi.analysis.readings import Ambiguity
from symepi.api.ill_formed import error_of
from symepi.api.json_data import witness_json
from symepi.api.readings import readings_behind, readings_json
from symepi.api.result import Result, sentences
from symepi.api.stage_results import in_symbols
from symepi.derivation import Comparison, Note, Verdict
from symepi.errors import ModelError
from symepi.files import write_atomically
from symepi.judgement import Judgement
from symepi.model.language.printing import to_text
from symepi.model.system import Claim
from symepi.report.claims import claim_blocks, claims_blocks
from symepi.report.document import Block, Section
from symepi.report.sections.readings import reading_blocks
from symepi.report.wording import plain_text


@dataclass(frozen=True, repr=False)
class Decision(Result):
    """The verdict on one claim, with its proof, its witness, or what remains of it."""

    _claim: Claim
    _judgement: Judgement
    _symbols: dict[Symbol, Symbol]

    @property
    def label(self) -> str:
        return self._claim.label

    @property
    def claim(self) -> str:
        return self._claim.text

    @property
    def verdict(self) -> Verdict:
        return self._judgement.verdict

    @property
    def method(self) -> str:
        return plain_text(self._judgement.method, self._system)

    @property
    def witness(self) -> dict[Symbol, Expr]:
        """Exact values at which a refuted claim fails: the parameters, and any coordinates."""
        return {self._symbols.get(x, x): value for x, value in self._judgement.witness.items()}

    @property
    def remaining(self) -> tuple[Comparison, ...]:
        """The conditions that an undecided claim comes down to."""
        return tuple(c.xreplace(self._symbols) for c in self._judgement.remaining)

    @property
    def assumes(self) -> tuple[str, ...]:
        """What the verdict rests on beyond the claim and the model's assumptions, in words."""
        return sentences(self._judgement.provisos, self._system)

    @property
    def readings(self) -> tuple[Ambiguity, ...]:
        """The other ways to read the equations under which the claim would say something else."""
        return in_symbols(self._readings, self._symbols)

    @property
    def _readings(self) -> tuple[Ambiguity, ...]:
        assert self._system
        is_cut = self._judgement.method.key in ("claims.method.time", "claims.method.size")
        if is_cut or self.verdict is Verdict.ERROR:
            return ()
        return readings_behind(self._system, self._claim)

    @property
    def error(self) -> ModelError | None:
        """Where the claim is ill-formed: the place, the cause and the remedy."""
        return error_of(self._judgement)

    @property
    def _trouble(self) -> str | None:
        """Why the verdict is `error`: the claim's mistake, or a fault in symepi."""
        if self.verdict is not Verdict.ERROR:
            return None
        return " ".join(plain_text(step.note) for step in self._judgement.argument)

    @property
    def certificate(self) -> dict[str, Any] | None:
        """JSON data that `symepi.verify` accepts, if the claim is proved, refuted or vacuous."""
        return self._judgement.certificate

    def save_certificate(self, path: str | os.PathLike[str]) -> Path:
        if self.certificate is None:
            raise ModelError(
                f"the claim is {self.verdict}, so it has no certificate",
                "Only a claim that is proved, refuted or vacuous has one.",
            )
        return write_atomically(path, json.dumps(self.certificate, indent=1) + "\n")

    def _blocks(self) -> Iterable[Block]:
        assert self._system
        others = reading_blocks(self._system, self._readings)
        return [*claim_blocks(self._claim, self._judgement), *others]

    def _json(self) -> dict[str, Any]:
        judgement = self._judgement
        assert self._system
        return {
            "label": self.label,
            "claim": self.claim,
            "verdict": self.verdict.value,
            "method": self.method,
            "assumes": list(self.assumes),
            "readings": readings_json(self._system, self._readings),
            "error": self._trouble,
            "witness": witness_json(judgement.witness),
            "remaining": [to_text(c) for c in judgement.remaining],
            "evidence": [*sentences(judgement.evidence, self._system)],
            "computed": {to_text(name): float(value) for name, value in judgement.computed.items()},
        }


@dataclass(frozen=True, repr=False)
class Decisions(Result):
    """Verdicts in order. Index it by position or by label."""

    claims: tuple[Decision, ...]
    _heading: str

    def __iter__(self) -> Iterator[Decision]:
        return iter(self.claims)

    def __len__(self) -> int:
        return len(self.claims)

    def __getitem__(self, key: int | str) -> Decision:
        if not isinstance(key, str):
            return self.claims[key]
        for decision in self.claims:
            if decision.label == key:
                return decision
        raise KeyError(f"no claim is labelled {key!r}; there are {[d.label for d in self.claims]}")

    def save_certificates(self, folder: str | os.PathLike[str]) -> list[Path | None]:
        """One file for each claim that has a certificate, named by its place and its label."""
        width = len(str(len(self.claims)))
        return [
            decision.save_certificate(
                Path(folder) / f"{number:0{width}}-{_slug(decision.label)}.json"
            )
            if decision.certificate
            else None
            for number, decision in enumerate(self.claims, 1)
        ]

    def _blocks(self) -> Iterable[Block]:
        assert self._system
        decided = [(d._claim, d._judgement) for d in self.claims]
        blocks = [*claims_blocks(self._system, decided), *self._reading_blocks()]
        return [Section(Note(self._heading), blocks)]

    def _reading_blocks(self) -> Iterable[Block]:
        assert self._system
        found = dict.fromkeys(a for decision in self.claims for a in decision._readings)
        return reading_blocks(self._system, [*found])


def _slug(label: str) -> str:
    letters = unicodedata.normalize("NFKD", label).encode("ascii", "ignore").decode().lower()
    return "-".join(re.findall(r"[a-z0-9]+", letters))[:50].strip("-") or "claim"
