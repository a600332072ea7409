"""The autonomous model that stands for one whose rates change with time."""

import sympy

from symepi.model.language.reader import with_settings
from symepi.model.system import TIME, System


def is_forced(system: System) -> bool:
    """Whether a rate is periodic. No single instant then says anything of invasion."""
    waves = (sympy.sin, sympy.cos, sympy.tan, sympy.Mod, sympy.floor)
    return any(atom.has(TIME) for f in system.field.values() for atom in f.atoms(*waves))


def at_start(system: System) -> System:
    """The model with its rates as they are at t = 0; itself if it is autonomous or forced."""
    if system.is_autonomous or is_forced(system):
        return system
    return with_settings(system, {TIME.name: "0"})
