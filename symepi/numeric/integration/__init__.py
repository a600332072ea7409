"""Initial value problems: one trajectory by SciPy, or many at once."""
