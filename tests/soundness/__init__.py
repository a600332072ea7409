"""The falsifier: random models and claims, and a numerical oracle that attacks their verdicts."""
