"""The whole analysis under one time limit. A stage that fails or runs out costs only itself."""

import time
from collections.abc import Callable, Iterable

from symepi import worker
from symepi.analysis.findings import Findings
from symepi.analysis.stages import STAGES, run_stage
from symepi.derivation import Note
from symepi.errors import ModelError, NotApplicableError, TimeLimitError, TooLargeError
from symepi.model.structure.autonomous import at_start, is_forced
from symepi.model.system import System

# A stage may have to start a new worker, and derive again what the last one knew.
_LEAST_SECONDS = 3.0


def analyze(
    system: System,
    seconds: float,
    progress: Callable[[str], None] | None = None,
    stages: Iterable[str] = STAGES,
) -> Findings:
    """`progress` gets the name of each stage as it starts."""
    end = time.monotonic() + seconds
    findings = Findings(at_start(system))
    for name in stages:
        stage = STAGES[name]
        if name == "lyapunov" and not system.lyapunov:
            continue
        if stage.needs in findings.missing:
            findings.missing[name] = findings.missing[stage.needs]
            continue
        if progress:
            progress(name)
        limit = min(max(stage.share * seconds, _LEAST_SECONDS), end - time.monotonic())
        try:
            result, check = worker.run(run_stage, findings.system, name, seconds=limit)
        except NotApplicableError as error:
            findings.missing[name] = error.note
        except TimeLimitError:
            findings.missing[name] = Note("stage.timed_out", seconds=round(max(limit, 0), 1))
        except TooLargeError:
            findings.missing[name] = Note("stage.too_large")
        except ModelError as error:
            if name in ("structure", "reproduction", "lyapunov"):  # these read declarations
                raise
            findings.missing[name] = Note("stage.failed", error=error.cause)
        except Exception as error:
            findings.missing[name] = Note(
                "stage.failed", error=f"{type(error).__name__}: {error}"[:200]
            )
        else:
            setattr(findings, name, result)
            findings.checks += (check,) if check and check.formulas else ()
    if "warnings" in findings.missing:
        findings.warnings = system.warnings
    findings.warnings = with_time_notice(system, findings.warnings)
    return findings


def with_time_notice(system: System, warnings: tuple[Note, ...]) -> tuple[Note, ...]:
    is_frozen = not (system.is_autonomous or is_forced(system))
    return (Note("review.frozen_time"),) * is_frozen + warnings
