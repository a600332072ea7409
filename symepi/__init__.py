"""Symbolic analysis of epidemic ODE models."""

import importlib
from typing import TYPE_CHECKING, Any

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
    from symepi.api.model import Model, load
    from symepi.api.verification import verify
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

# Each is imported on first use, so that `verify` loads the checker and nothing that guesses.
_HOMES = {
    "Model": "api.model",
    "load": "api.model",
    "reproduce": "works.reproduce",
    "verify": "api.verification",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'symepi' has no attribute {name!r}")
    return getattr(importlib.import_module(f"symepi.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *_HOMES})
