"""Bifurcations as formulas, and the entry to the numerical methods."""
