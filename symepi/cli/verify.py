"""The command `verify`."""

from pathlib import Path
from typing import Annotated

import typer

from symepi.api import verification
from symepi.cli.common import JsonOption, TimeoutOption, app, print_json
from symepi.deadline import DEFAULT_SECONDS


@app.command()
def verify(
    certificate: Annotated[Path, typer.Argument(metavar="CERTIFICATE", help="A JSON file.")],
    timeout: TimeoutOption = DEFAULT_SECONDS,
    as_json: JsonOption = False,
) -> None:
    """Check a saved proof or refutation again. Exit 1 if it is rejected."""
    result = verification.verify(certificate, timeout=timeout)
    if as_json:
        print_json(result._json())
    else:
        print(result.text())
    raise typer.Exit(0 if result else 1)
