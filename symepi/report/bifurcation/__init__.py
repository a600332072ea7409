"""The text, tables and figures of bifurcations and phase portraits."""
