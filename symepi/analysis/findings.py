"""What a whole analysis holds."""

from dataclasses import dataclass, field
from typing import Any

from symepi.analysis.checks import Check
from symepi.analysis.control_thresholds import ControlThresholds
from symepi.analysis.equilibria import Equilibria
from symepi.analysis.linearisation import Linearisation
from symepi.analysis.r0 import Reproduction
from symepi.analysis.readings import Ambiguity
from symepi.analysis.sensitivity import Indices
from symepi.derivation import Note
from symepi.inference.compartments import InferredCompartments
from symepi.judgement import Judgement
from symepi.model.system import Claim, System
from symepi.numeric.equilibria import NumericEquilibria


@dataclass(frozen=True)
class Theorem:
    """A standard claim that the analysis tries on every model, with its verdict."""

    claim: Claim
    judgement: Judgement


@dataclass
class Findings:
    """One field for each stage. `missing` has the reason for each that is None or empty.

    `system` is the one that was analysed: for a model that depends on time, it is the one at t = 0.
    """

    system: System
    structure: InferredCompartments | None = None
    warnings: tuple[Note, ...] = ()
    readings: tuple[Ambiguity, ...] = ()
    region: Any = None
    reproduction: Reproduction | None = None
    control: ControlThresholds | None = None
    equilibria: Equilibria | None = None
    at_values: NumericEquilibria | None = None
    linearisation: Linearisation | None = None
    sensitivity: tuple[Indices, ...] = ()
    endemic_sensitivity: tuple[Indices, ...] = ()
    local_stability: tuple[Theorem, ...] = ()
    global_stability: tuple[Theorem, ...] = ()
    bifurcation: Any = None
    lyapunov: tuple[Any, ...] = ()
    general: Any = None
    checks: tuple[Check, ...] = ()
    missing: dict[str, Note] = field(default_factory=dict)
