"""Claims and certificates."""

import json
import os
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

from symepi import worker
from symepi.api.base import ModelBase, require_time
from symepi.deadline import DEFAULT_SECONDS
from symepi.derivation import Judgement, Note, Step, Verdict
from symepi.errors import ModelError, TimeLimitError, TooLargeError, own_fault
from symepi.model.system import Claim, System

if TYPE_CHECKING:
    from symepi.api.claim_results import Decision, Decisions, Verification

_MAX_CERTIFICATE_BYTES = 200 * 2**20
# Reading claims is quick, and must not lose out to a short limit on deciding them.
_SECONDS_TO_READ = 15.0


def _read(system: System, texts: Sequence[str] | None) -> list[Claim]:
    """These claims, or the file's, once they are known to be well formed."""
    from symepi.inference.reading import read_claim, validate

    if texts is not None:
        return [read_claim(system, text) for text in texts]
    for claim in system.claims:
        validate(system, claim)
    return list(system.claims)


def _local(system: System) -> list[Claim]:
    from symepi.analysis.claims.stability import local_claims

    return local_claims(system)


def _decide(system: System, claim: Claim) -> Judgement:
    from symepi.analysis.claims.decide import decide

    return decide(system, claim)


def _decide_within(system: System, claim: Claim, seconds: float) -> Judgement:
    """One claim under a hard limit. Whatever stops it, the other claims still get their turn."""
    try:
        return worker.run(_decide, system, claim, seconds=seconds)
    except ModelError:
        raise
    except TimeLimitError:
        method, note = Note("claims.method.time"), Note("claims.time")
    except TooLargeError:
        method, note = Note("claims.method.size"), Note("claims.size")
    except Exception as error:
        told = Step(Note("claims.failed", error=own_fault(error)))
        return Judgement(Verdict.ERROR, Note("claims.method.fault"), (told,))
    return Judgement(Verdict.UNDECIDED, method, (Step(note),))


class ClaimMethods(ModelBase):
    """Claims and certificates."""

    @overload
    def check(self, claims: str, *, timeout: float = ...) -> "Decision": ...

    @overload
    def check(
        self,
        claims: list[str] | None = None,
        *,
        timeout: float = ...,
        executor: Executor | None = None,
        progress: Callable[[str], None] | None = None,
    ) -> "Decisions": ...

    def check(
        self,
        claims: str | list[str] | None = None,
        *,
        timeout: float = DEFAULT_SECONDS,
        executor: Executor | None = None,
        progress: Callable[[str], None] | None = None,
    ) -> "Decision | Decisions":
        """Prove or refute one claim, a list of them, or by default those of the model's file.

        A claim is written as in a file, as in `R0 < 1 => stable(dfe)`. `timeout` is for each one.
        """
        require_time(timeout)
        texts = [claims] if isinstance(claims, str) else None if claims is None else list(claims)
        try:
            read = self._run(_read, texts, timeout=max(timeout, _SECONDS_TO_READ))
        except (TimeLimitError, TooLargeError):
            if texts is not None:
                raise
            read = list(self._system.claims)
        found = self._decided(read, timeout, executor, progress, "claims.title")
        return found[0] if isinstance(claims, str) else found

    def stability(self, *, timeout: float = DEFAULT_SECONDS) -> "Decisions":
        """The local threshold theorem, part by part. `timeout` is for each part."""
        require_time(timeout)
        claims = self._run(_local, timeout=max(timeout, _SECONDS_TO_READ))
        return self._decided(claims, timeout, None, None, "claims.local_title")

    def _decided(
        self,
        claims: Sequence[Claim],
        timeout: float,
        executor: Executor | None,
        progress: Callable[[str], None] | None,
        heading: str,
    ) -> "Decisions":
        from symepi.api.claim_results import Decision, Decisions
        from symepi.numeric.executors import map_in_order

        system, found = self._system, []
        judgements = map_in_order(_decide_within, ((system, c, timeout) for c in claims), executor)
        for number, claim in enumerate(claims, 1):
            if progress:
                progress(f"claim {number} of {len(claims)}: {claim.label}")
            with self._explained():
                found.append(Decision(claim, next(judgements), self._symbols, _system=system))
        return Decisions(tuple(found), heading, _system=system)


def _verify(certificate: Any) -> Any:
    from symepi.checker import certificate as checker

    if isinstance(certificate, dict) and certificate.get("format") == 1:
        from symepi.analysis.claims import format_1

        return format_1.verify(certificate)
    return checker.verify(certificate)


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
) -> "Verification":
    """Check a certificate, from its file or as data. The result is true if it is accepted."""
    from symepi.api.claim_results import Verification

    require_time(timeout)
    data = dict(certificate) if isinstance(certificate, Mapping) else _load(Path(certificate))
    with suppress(TimeLimitError, TooLargeError, RecursionError):
        found = vars(worker.run(_verify, data, seconds=timeout))
        return Verification(_provisos=found.pop("provisos"), **found)
    return Verification(False, f"it could not be checked within {timeout:g} s and the memory limit")
