"""Simulation, uncertainty and fuzzy parameters."""

from symepi.api.base import ModelBase


class SimulationMethods(ModelBase):
    """Simulation, uncertainty and fuzzy parameters."""
