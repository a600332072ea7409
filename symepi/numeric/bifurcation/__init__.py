"""Bifurcation diagrams, limit cycles and phase portraits, at numbers."""
