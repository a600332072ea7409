"""Bifurcations and phase portraits."""
