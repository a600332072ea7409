"""The `.epi` language: text to syntax trees to a `System`, and formulas back to text."""
