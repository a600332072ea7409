"""The recorded structure of a model, held against its equations and declarations."""
