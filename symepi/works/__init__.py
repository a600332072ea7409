"""A published work as data, and its reproduction."""
