"""Names for the quantities of a derivation that cannot be taken for the model's own."""

from sympy import Symbol

from symepi.model.structure.compartments import Compartments, fresh_name


def taken_names(parts: Compartments) -> set[str]:
    system = parts.system
    return {x.name for x in (*parts.states, *parts.parameters, *system.definitions, *system.fixed)}


def coefficient_name(parts: Compartments, letter: str) -> Symbol:
    """The usual letter, with an accent if the model has its own use for it."""
    return fresh_name([letter, f"{letter}_hat", f"{letter}_tilde"], taken_names(parts))
