"""The command line. It reads options, calls `symepi.api` and prints the results."""

import gc
import importlib
import os
import sys
from typing import Any

from symepi.cli import common
from symepi.errors import SymepiError
from symepi.files import inputs_protected

_COMMANDS = {
    "analyze": ("analyze", "catalog", "new"),
    "bifurcation": ("bifurcate", "portrait"),
    "claims": ("check",),
    "verify": ("verify",),
    "formats": ("convert",),
    "general": ("general", "transform"),
    "simulation": ("simulate", "uncertainty", "fuzzy"),
    "works": ("reproduce",),
}


def _load_commands(name: str = "") -> None:
    """Register the command of this name, or else all. `verify` must load nothing that guesses."""
    for module in [m for m, names in _COMMANDS.items() if name in names] or _COMMANDS:
        importlib.import_module(f"symepi.cli.{module}")


def __getattr__(name: str) -> Any:
    if name != "app":
        raise AttributeError(f"module 'symepi.cli' has no attribute {name!r}")
    _load_commands()
    return common.app


def main() -> None:
    _load_commands(*sys.argv[1:2])
    gc.freeze()  # Or the collector scans every imported object again, and once more at the exit.
    for stream in (sys.stdout, sys.stderr):
        # A legacy Windows console cannot print every name.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        with inputs_protected():
            common.app(prog_name="symepi")
    except SymepiError as error:
        common.tell(f"error: {error}")
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
