"""What R0 means for control: critical values, herd immunity, and the size of an epidemic."""

import logging
from dataclasses import dataclass

from sympy import Symbol

from symepi import deadline
from symepi.analysis.final_size import FinalSize, final_size
from symepi.analysis.herd_immunity import HerdImmunity, herd_immunity
from symepi.derivation import Note
from symepi.errors import ModelError, NotApplicableError
from symepi.fallback import attempt
from symepi.inference.next_generation import NextGeneration, next_generation, r0_parameters
from symepi.model.system import System
from symepi.numeric.critical_values import CriticalValue, critical_value

logger = logging.getLogger(__name__)

_MAX_PARAMETERS = 40


@dataclass(frozen=True)
class ControlThresholds:
    critical_values: tuple[CriticalValue, ...]
    herd_immunity: tuple[HerdImmunity, ...]
    final_size: FinalSize | None


def control(system: System, only: Symbol | None = None) -> ControlThresholds:
    """Everything, or `only` the critical value of one parameter."""
    if only is not None:
        return ControlThresholds((critical_value(system, only),), (), None)
    model = next_generation(system)
    critical = []
    names = _parameters(system, model)
    for parameter in names if len(names) <= _MAX_PARAMETERS else ():
        deadline.check()
        critical.append(critical_value(system, parameter))
    size_relation = None
    with attempt(logger, "the final size", NotApplicableError):
        size_relation = final_size(system)
    return ControlThresholds(tuple(critical), herd_immunity(system), size_relation)


def final_size_alone(system: System) -> ControlThresholds:
    return ControlThresholds((), (), final_size(system))


def herd_immunity_alone(system: System, name: str | None) -> ControlThresholds:
    """The threshold of the population with this susceptible state, by default of the first."""
    if not (found := herd_immunity(system)):
        raise NotApplicableError(Note("control.no_herd_immunity"))
    for threshold in found:
        if name is None or Symbol(name) in threshold.states:
            return ControlThresholds((), (threshold,), None)
    names = ", ".join(x.name for threshold in found for x in threshold.states)
    raise ModelError(f"{name} is not a susceptible state", f"Choose from {names}.")


def _parameters(system: System, model: NextGeneration) -> list[Symbol]:
    used: set[Symbol] = set()
    for strain in model.strains:
        rows = [m[x] for m in (model.sparse_F, model.sparse_V) for x in strain.states]
        entries = (e for row in rows for e in row.values())
        formulas = entries if strain.formula is None else [strain.formula]
        used = used.union(*(e.free_symbols for e in formulas))
    return [p for p in r0_parameters(system) if p in used]
