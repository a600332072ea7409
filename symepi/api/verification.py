"""`verify`, and what it returns."""

import json
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sympy import Expr

from symepi import worker
from symepi.api.result import Result, sentences
from symepi.deadline import DEFAULT_SECONDS
from symepi.derivation import Comparison, Note, Step, Verdict
from symepi.errors import ModelError, TimeLimitError, TooLargeError
from symepi.worker import require_time

if TYPE_CHECKING:
    from symepi.report.document import Block

_MAX_CERTIFICATE_BYTES = 200 * 2**20


@dataclass(frozen=True, repr=False)
class Verification(Result):
    """True if the certificate is accepted; else `reason` says why not.

    It gives the `verdict` on `claim` for the model whose text is `model`, under what it `assumes`.
    """

    accepted: bool
    reason: str = ""
    verdict: Verdict | None = None
    label: str = ""
    claim: str = ""
    model: str = ""
    lemmas: int = 0
    _provisos: tuple[Note, ...] = ()
    _witness: dict[Expr, Expr] = field(default_factory=dict)
    _roots: tuple[Step, ...] = ()

    @property
    def witness(self) -> dict[Expr, Expr]:
        """Exact values at which a refuted claim fails."""
        return dict(self._witness)

    def _json(self) -> dict[str, Any]:
        from symepi.api.json_data import witness_json

        keys = ("accepted", "reason", "verdict", "label", "claim", "model", "lemmas", "assumes")
        return {key: getattr(self, key) for key in keys} | {"witness": witness_json(self._witness)}

    @property
    def assumes(self) -> tuple[str, ...]:
        return sentences(self._provisos)

    def __bool__(self) -> bool:
        return self.accepted

    def _blocks(self) -> "Iterable[Block]":
        from symepi.report.document import Items

        if not self.accepted:
            return [Note("claims.rejected", reason=self.reason)]
        note = Note("claims.accepted", claim=self.claim, verdict=self.verdict, lemmas=self.lemmas)
        point = tuple(Comparison(x, "==", value) for x, value in self._witness.items())
        witness = Step(Note("document.witness"), point) if point else None
        return [note, Items(*self._provisos), witness, *self._roots]


def _verify(certificate: Any) -> Verification:
    from symepi.checker.certificate import verify
    from symepi.checker.display import shown_witness

    checked = verify(certificate)
    stored = certificate if isinstance(certificate, dict) and not checked.accepted else {}
    # Only format 1 and the plans for general models have changed.
    if stored.get("format") == 1 or "whole" in str(stored.get("plan")):
        from symepi.prover import older_certificates

        checked = older_certificates.verify(stored)
    found = vars(checked)
    roots, witness = shown_witness(found.pop("witness"))
    return Verification(
        _provisos=found.pop("provisos"), _witness=witness, _roots=tuple(roots), **found
    )


def _load(path: Path) -> Any:
    remedy = "Give a file that 'symepi check --certificates DIR' wrote."
    try:
        if not path.is_file():
            raise ModelError("there is no such file", remedy, str(path))
        if path.stat().st_size > _MAX_CERTIFICATE_BYTES:
            raise ModelError("the file is too large for a certificate", remedy, str(path))
        return json.loads(path.read_bytes())
    except OSError as error:
        raise ModelError(f"cannot read it ({error.strerror})", remedy, str(path)) from None
    except ModelError:
        raise
    except (ValueError, RecursionError) as error:
        line = getattr(error, "lineno", None)
        raise ModelError("the file is not JSON", remedy, str(path), line) from None


def verify(
    certificate: str | os.PathLike[str] | Mapping[str, Any], *, timeout: float = DEFAULT_SECONDS
) -> Verification:
    """Check a certificate, from its file or as data. The result is true if it is accepted."""
    require_time(timeout)
    data = dict(certificate) if isinstance(certificate, Mapping) else _load(Path(certificate))
    with suppress(TimeLimitError, TooLargeError, RecursionError):
        return worker.run(_verify, data, seconds=timeout)
    return Verification(False, f"it could not be checked within {timeout:g} s and the memory limit")
