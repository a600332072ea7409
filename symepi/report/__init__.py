"""Derivations as LaTeX, terminal text, JSON and figures, in English and Portuguese."""
