"""Tables and figures of the numerical studies."""
