"""Claims: proved, refuted, vacuous or undecided."""
