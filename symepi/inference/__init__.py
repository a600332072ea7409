"""Guesses what `infected`, `dfe` and `R0` mean for a model. The checker trusts none of it."""
