"""The search for hints, witnesses and sign proofs. The checker trusts none of it."""
