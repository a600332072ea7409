"""The whole analysis under one time limit. A stage that fails or runs out costs only itself."""

import os
import threading
import time
from collections import deque
from collections.abc import Callable, Collection, Iterator

from symepi import worker
from symepi.analysis.findings import Findings
from symepi.analysis.stages import STAGES, run_stage
from symepi.api.base import in_words
from symepi.derivation import Note
from symepi.errors import ModelError, NotApplicableError, TimeLimitError, TooLargeError, own_fault
from symepi.model.language.suspects import warnings_of
from symepi.model.structure.autonomous import at_start, is_forced
from symepi.model.system import System
from symepi.numeric.multiprecision import holds

# Formulas and proofs share few intermediate results, so each kind gets a worker.
LANES = min(2, os.cpu_count() or 1)

# A stage may have to start a new worker, and derive again what the last one knew.
_LEAST_SECONDS = 3.0


def analyze(
    system: System,
    seconds: float,
    progress: Callable[[str], None] | None = None,
    stages: Collection[str] = STAGES,
) -> Findings:
    """`progress` gets the name of each stage as it starts."""
    run = _Run(Findings(at_start(system)), seconds, progress)
    names = [n for n in stages if n != "structure" and (n != "lyapunov" or system.lyapunov)]
    proofs = deque(n for n in names if STAGES[n].is_proof and LANES > 1)
    formulas = deque(n for n in names if n not in proofs)
    worker.prestart(1 + bool(proofs))
    run.stage("structure")
    # A daemon, so that Ctrl-C does not wait for it.
    second = threading.Thread(
        target=run.lane, args=(proofs, formulas if proofs else deque()), daemon=True
    )
    try:
        second.start()
        run.lane(formulas, proofs)
        second.join()
    finally:
        proofs.clear()
        formulas.clear()
    if run.bad_input:
        raise run.bad_input
    findings, order = run.findings, list(STAGES)
    for name, fault in run.faults.items():  # not in a lane, whose thread would swallow it
        findings.missing[name] = Note("stage.failed", error=own_fault(fault))
    findings.checks = tuple(sorted(findings.checks, key=lambda check: order.index(check.stage)))
    findings.missing = {name: findings.missing[name] for name in order if name in findings.missing}
    own = warnings_of(system) if "warnings" in findings.missing else findings.warnings
    findings.warnings = with_time_notice(system, own)
    findings.warnings += (*_at_the_values(findings), *_of_readings(findings))
    return findings


def _at_the_values(findings: Findings) -> Iterator[Note]:
    """The warnings that only the results of other stages show."""
    points, number = findings.at_values, findings.reproduction
    if not (number and number.disease_free.is_isolated):
        return
    if points and points.has_continuum:
        yield Note("review.continuum")
    stability = (c for h in number.hypotheses if h.label == "A5" for c in h.conditions)
    if any(holds(c, number.disease_free.values) is False for c in stability):
        yield Note("review.repelling")


def _of_readings(findings: Findings) -> Iterator[Note]:
    """A divisor is nearly always the total, and the review tells when the values deny it."""
    for found in findings.readings:
        if found.used and found.same_threshold is False and found.part != "total":
            yield Note("readings.warning", used=found.used.line, other=found.other.line)


def with_time_notice(system: System, warnings: tuple[Note, ...]) -> tuple[Note, ...]:
    is_frozen = not (system.is_autonomous or is_forced(system))
    return (Note("review.frozen_time"),) * is_frozen + warnings


class _Run:
    def __init__(
        self, findings: Findings, seconds: float, progress: Callable[[str], None] | None
    ) -> None:
        self.findings, self.seconds, self.progress = findings, seconds, progress
        self.end = time.monotonic() + seconds
        self.bad_input: ModelError | None = None
        self.faults: dict[str, Exception] = {}

    def lane(self, own: deque[str], other: deque[str]) -> None:
        """Run its own stages, then help with the last of the others."""
        for take in (own.popleft, other.pop):
            while True:
                try:
                    name = take()
                except IndexError:
                    break
                self.stage(name)

    def stage(self, name: str) -> None:
        stage, findings = STAGES[name], self.findings
        if self.bad_input:
            return
        if stage.needs in findings.missing:
            findings.missing[name] = findings.missing[stage.needs]
            return
        why = findings.missing.get("reproduction")
        if name == "readings" and why and why.key.startswith("stage."):
            return  # One R0 was already too much.
        if self.progress:
            self.progress(name)
        limit = min(max(stage.share * self.seconds, _LEAST_SECONDS), self.end - time.monotonic())
        try:
            result, check = worker.run(in_words, findings.system, run_stage, name, seconds=limit)
        except NotApplicableError as error:
            findings.missing[name] = error.note
        except TimeLimitError:
            findings.missing[name] = Note("stage.timed_out", seconds=round(max(limit, 0), 1))
        except TooLargeError:
            findings.missing[name] = Note("stage.too_large")
        except ModelError as error:
            if name in ("structure", "reproduction", "lyapunov"):  # these read declarations
                self.bad_input = self.bad_input or error
            findings.missing[name] = Note("stage.failed", error=error.cause)
        except Exception as error:
            findings.missing[name] = Note("stage.failed", error=type(error).__name__)
            self.faults[name] = error
        else:
            setattr(findings, name, result)
            findings.checks += (check,) if check and check.formulas else ()
