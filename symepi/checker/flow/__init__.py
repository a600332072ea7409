"""Lemmas on the flow that several rules share: invariance, bounds, attractors and cycles."""
