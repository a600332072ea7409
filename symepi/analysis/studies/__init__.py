"""Numerical studies of a model: simulation, uncertainty and fuzzy parameters."""
