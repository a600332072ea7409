"""What `infected`, `dfe` and `R0` mean for a model, read from its equations alone."""
