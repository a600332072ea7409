"""The commands `analyze`, `catalog` and `new`."""

from symepi.api.model import load
from symepi.catalog import model_files
from symepi.cli.common import app


@app.callback()
def options() -> None:
    """Symbolic analysis of epidemic ODE models."""


@app.command()
def catalog() -> None:
    """List the built-in models."""
    for name in model_files():
        print(name, load(name).title)
