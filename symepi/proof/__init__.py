"""The search for sign proofs and for counterexamples."""
