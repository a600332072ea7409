"""Exact polynomials, matrices and signs. Nothing here knows about epidemics."""
