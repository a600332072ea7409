"""Claims and certificates."""
