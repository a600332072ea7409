"""Analyses of a system. Each returns its derivation as data."""
