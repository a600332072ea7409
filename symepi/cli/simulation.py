"""Simulation, uncertainty and fuzzy parameters."""
