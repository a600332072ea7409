"""Symbolic analysis of epidemic ODE models."""

from symepi.api.claims import verify
from symepi.api.model import Model, load
from symepi.derivation import Verdict
from symepi.errors import (
    MissingExtraError,
    ModelError,
    NotApplicableError,
    SymepiError,
    TimeLimitError,
    TooLargeError,
)

__version__ = "0.1.0"

__all__ = [
    "MissingExtraError",
    "Model",
    "ModelError",
    "NotApplicableError",
    "SymepiError",
    "TimeLimitError",
    "TooLargeError",
    "Verdict",
    "load",
    "verify",
]
