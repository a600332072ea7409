"""Symbolic analysis of epidemic ODE models."""

from typing import TYPE_CHECKING, Any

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

if TYPE_CHECKING:
    from symepi.works.reproduce import reproduce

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
    "reproduce",
    "verify",
]


def __getattr__(name: str) -> Any:
    # It draws on every part of the package, so it is imported on first use.
    if name == "reproduce":
        from symepi.works.reproduce import reproduce

        return reproduce
    raise AttributeError(f"module 'symepi' has no attribute {name!r}")
