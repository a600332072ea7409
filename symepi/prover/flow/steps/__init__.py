"""The searches for the steps that narrow down an attractor or a cycle."""
