"""Rules for every size of a model, every unspecified function, and every power."""
