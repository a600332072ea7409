"""Names for the quantities of a derivation that cannot be taken for the model's own."""

from sympy import Symbol

from symepi.model.structure.compartments import compartments, fresh_name
from symepi.model.system import System


def taken_names(system: System) -> set[str]:
    parts = compartments(system)
    return {x.name for x in (*parts.states, *parts.parameters, *system.definitions, *system.fixed)}


def coefficient_name(system: System, letter: str) -> Symbol:
    """The usual letter, with an accent if the model has its own use for it."""
    return fresh_name([letter, f"{letter}_hat", f"{letter}_tilde"], taken_names(system))
