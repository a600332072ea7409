"""The options that spread a command's work over processes or a cluster."""

from typing import Annotated

import typer

from symepi.numeric.executors import open_executor

__all__ = ["SchedulerOption", "WorkersOption", "open_executor"]

WorkersOption = Annotated[int, typer.Option(metavar="N", help="Use N local processes.")]
SchedulerOption = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Use the Dask cluster at this address.")
]
