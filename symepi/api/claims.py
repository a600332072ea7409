"""Deciding claims."""

import logging
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from contextlib import suppress
from typing import TYPE_CHECKING, overload

from symepi import worker
from symepi.api.base import ModelBase
from symepi.api.ill_formed import Failure, fault, ill_formed, unread
from symepi.deadline import DEFAULT_SECONDS
from symepi.derivation import Note, Step, Verdict
from symepi.errors import ModelError, NotApplicableError, TimeLimitError, TooLargeError
from symepi.judgement import Judgement
from symepi.model.system import Claim, System
from symepi.worker import require_time

if TYPE_CHECKING:
    from symepi.api.claim_results import Decision, Decisions

# Reading claims is quick, and must not lose out to a short limit on deciding them.
_SECONDS_TO_READ = 15.0
_LIMITS = (TimeLimitError, TooLargeError, MemoryError, RecursionError)

logger = logging.getLogger(__name__)


def _read(system: System, texts: Sequence[str] | None) -> list[Claim | Failure]:
    """These claims, or the file's, each known to be well formed or with the reason why not."""
    from symepi.inference.compartments import compartments
    from symepi.inference.reading import read_claim, validate

    def read(given: str | Claim) -> Claim | Failure:
        claim = unread(given) if isinstance(given, str) else given
        try:
            if isinstance(given, str):
                return read_claim(system, given)
            validate(system, claim)
        except ModelError as error:
            return Failure(claim, ill_formed(error))
        except _LIMITS:
            raise
        except Exception as error:
            return Failure(claim, fault(error))
        return claim

    every = system.claims if texts is None else texts
    if every:
        compartments(system)  # A mistake in the model is not that of a claim.
    return [*map(read, every)]


def _local(system: System) -> list[Claim]:
    from symepi.analysis.threshold_theorems import local_claims

    return local_claims(system)


def _decide(system: System, claim: Claim) -> Judgement:
    from symepi.inference.next_generation import next_generation
    from symepi.prover.decide import decide
    from symepi.report.narration import worded

    try:
        return worded(decide(system, claim))
    except ModelError as error:
        if system.new_infections:
            with suppress(NotApplicableError):
                next_generation(system)  # Raises if the mistake is in the model's declarations.
        place = system.source if claim.line else f"the claim {claim.text!r}"
        return ill_formed(ModelError(error.cause, error.remedy, place, claim.line))


def _decide_within(system: System, claim: Claim | Failure, seconds: float) -> Judgement:
    """One claim under a hard limit. Whatever stops it, the other claims still get their turn."""
    if isinstance(claim, Failure):
        return claim.judgement
    logger.info("claim %s", claim.text)
    began, judgement = time.monotonic(), _judged(system, claim, seconds)
    logger.info("%6.2f s  in all: %s", time.monotonic() - began, judgement.verdict)
    return judgement


def _judged(system: System, claim: Claim, seconds: float) -> Judgement:
    try:
        return worker.run(_decide, system, claim, seconds=seconds)
    except ModelError:
        raise
    except TimeLimitError:
        method, note = Note("claims.method.time"), Note("claims.time")
    except TooLargeError:
        method, note = Note("claims.method.size"), Note("claims.size")
    except Exception as error:
        return fault(error)
    return Judgement(Verdict.UNDECIDED, method, (Step(note),))


def _claim_of(item: Claim | Failure) -> Claim:
    return item.claim if isinstance(item, Failure) else item


class ClaimMethods(ModelBase):
    """Deciding claims."""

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
        One claim alone raises ModelError if it is ill-formed; among several, it gets `error`.
        """
        require_time(timeout)
        texts = [claims] if isinstance(claims, str) else None if claims is None else list(claims)
        try:
            read = self._run(_read, texts, timeout=max(timeout, _SECONDS_TO_READ))
        except (TimeLimitError, TooLargeError):
            if texts is not None:
                raise
            read = list(self._system.claims)
        if texts is None:
            read = sorted([*read, *self._unreadable], key=lambda c: _claim_of(c).line or 0)
        found = self._decided(read, timeout, executor, progress, "claims.title")
        if not isinstance(claims, str):
            return found
        if error := found[0].error:
            raise error
        return found[0]

    def stability(self, *, timeout: float = DEFAULT_SECONDS) -> "Decisions":
        """The local threshold theorem, part by part. `timeout` is for each part."""
        require_time(timeout)
        claims = self._run(_local, timeout=max(timeout, _SECONDS_TO_READ))
        return self._decided(claims, timeout, None, None, "claims.local_title")

    def _decided(
        self,
        claims: Sequence[Claim | Failure],
        timeout: float,
        executor: Executor | None,
        progress: Callable[[str], None] | None,
        heading: str,
    ) -> "Decisions":
        from symepi.api.claim_results import Decision, Decisions
        from symepi.numeric.executors import map_in_order

        system, found = self._system, []
        judgements = map_in_order(_decide_within, ((system, c, timeout) for c in claims), executor)
        for number, claim in enumerate(map(_claim_of, claims), 1):
            if progress:
                progress(f"claim {number} of {len(claims)}: {claim.label}")
            with self._explained():
                found.append(Decision(claim, next(judgements), self._symbols, _system=system))
        return Decisions(tuple(found), heading, _system=system)
