"""Lemmas on equilibria that several rules share: premises, root counts and Jacobians."""
