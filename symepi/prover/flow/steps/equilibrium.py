"""The way to an attractor that holds a named equilibrium."""

from symepi.algebra.rational import rational
from symepi.checker.flow.steps.equilibrium import Hints
from symepi.prover.flow.narrowing import Path, narrowed
from symepi.prover.flow.steps.linear import with_all_positive
from symepi.prover.flow.steps.persistence import with_infection

AT_DFE = Hints(step="equilibrium", kind="dfe")


def to_endemic(path: Path) -> Path | None:
    """The infection persists, so the attractor holds an endemic state, and is narrowed to that."""
    ready = with_all_positive(with_infection(path), map(rational, path.parts.infected))
    ready = ready and ready.take(Hints(step="equilibrium", kind="endemic"))
    return ready and narrowed(ready, "endemic")
