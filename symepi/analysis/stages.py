"""The stages of an analysis. Each takes a system, runs in the worker, and checks its formulas."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from symepi import deadline
from symepi.analysis import checks
from symepi.analysis.checks import Check
from symepi.analysis.control_thresholds import control
from symepi.analysis.equilibria import equilibria
from symepi.analysis.linearisation import linearisation
from symepi.analysis.r0 import reproduction
from symepi.analysis.readings import readings
from symepi.analysis.review import review
from symepi.analysis.sensitivity import endemic_indices, r0_indices
from symepi.derivation import Note
from symepi.errors import NotApplicableError
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.inference.next_generation import NextGeneration, next_generation
from symepi.model.structure.disease_free import DiseaseFreeState
from symepi.model.system import System
from symepi.numeric.equilibria import equilibria_at
from symepi.numeric.r0 import r0_value

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Stage:
    """`share` is its most of the time limit. It is void without the stage that it `needs`."""

    compute: Callable[[System], Any]
    share: float
    check: Callable[[System, Any], Check] | None = None
    needs: str = "structure"
    is_proof: bool = False


def _deferred(module: str, function: str) -> Callable[[System], Any]:
    """A stage that is imported when it runs, so that `import symepi` does not load the provers."""
    return lambda system: getattr(import_module(f"symepi.analysis.{module}"), function)(system)


def _candidates(system: System) -> tuple[Any, ...]:
    from symepi.analysis.lyapunov_derivative import lyapunov_derivative  # loads the prover

    return tuple(
        lyapunov_derivative(system, c.function, c.equilibrium, c.label) for c in system.lyapunov
    )


def _general(system: System) -> Any:
    from symepi.analysis.general.results import general_results, is_general  # loads the prover

    return general_results(system) if is_general(system) else None


# In the order of running: what users need most comes first.
STAGES = {
    "structure": Stage(compartments, 0.4, needs=""),
    "reproduction": Stage(reproduction, 0.4, checks.check_reproduction),
    "warnings": Stage(review, 0.2),
    "sensitivity": Stage(r0_indices, 0.25, checks.check_sensitivity, "reproduction"),
    "at_values": Stage(equilibria_at, 0.2),
    "readings": Stage(readings, 0.1),
    "equilibria": Stage(equilibria, 0.2, checks.check_equilibria),
    "region": Stage(_deferred("region", "invariant_region"), 0.1),
    "control": Stage(control, 0.1, checks.check_control, "reproduction"),
    "local_stability": Stage(
        _deferred("threshold_theorems", "local_theorems"), 0.35, is_proof=True
    ),
    "linearisation": Stage(linearisation, 0.15, checks.check_linearisation, "equilibria"),
    "endemic_sensitivity": Stage(
        endemic_indices, 0.1, checks.check_endemic_sensitivity, "equilibria"
    ),
    "lyapunov": Stage(_candidates, 0.15),
    "bifurcation": Stage(
        _deferred("bifurcation.direction", "threshold_bifurcation"),
        0.1,
        needs="reproduction",
        is_proof=True,
    ),
    "general": Stage(_general, 0.3, is_proof=True),
    "global_stability": Stage(
        _deferred("threshold_theorems", "global_theorems"), 0.5, is_proof=True
    ),
}
# Neither the terminal summary nor the JSON shows these.
REPORT_ONLY = ("region", "control", "linearisation", "endemic_sensitivity")


def run_stage(system: System, name: str) -> tuple[Any, Check | None]:
    """Raises NotApplicableError for a result that fails its check, which must not be reported."""
    logger.info("running the stage %s", name)
    return checked(system, STAGES[name].compute, STAGES[name].check)


def checked(
    system: System, compute: Callable[[System], Any], check: Callable[[System, Any], Check] | None
) -> tuple[Any, Check | None]:
    with deadline.within(deadline.remaining() * (0.8 if check else 1)):
        result = compute(system)
    outcome = check(system, result) if check else None
    if outcome and outcome.passed is False:
        raise NotApplicableError(Note("stage.withheld"))
    return result, outcome


def threshold_alone(system: System) -> tuple[NextGeneration, DiseaseFreeState, float | None]:
    """R0 and its value, checked, without the rest of its derivation."""
    model = next_generation(system)
    if checks.check_r0(system, model) is False:
        raise NotApplicableError(Note("stage.withheld"))
    return model, disease_free_state(system), r0_value(system)
