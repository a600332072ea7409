"""The wording of the steps that narrow down an attractor or a cycle."""
