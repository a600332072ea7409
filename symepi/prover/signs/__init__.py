"""The search for sign proofs and for exact points. Nothing here knows about epidemics."""
