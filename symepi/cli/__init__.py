"""The command line. It reads options, calls `symepi.api` and prints the results."""

import gc
import os
import sys

from symepi.cli import analyze, bifurcation, claims, formats, general, simulation, works  # noqa: F401
from symepi.cli.common import app, tell
from symepi.errors import SymepiError
from symepi.files import inputs_protected


def main() -> None:
    gc.freeze()  # Or the collector scans every imported object again, and once more at the exit.
    for stream in (sys.stdout, sys.stderr):
        # A legacy Windows console cannot print every name.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        with inputs_protected():
            app(prog_name="symepi")
    except SymepiError as error:
        tell(f"error: {error}")
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
