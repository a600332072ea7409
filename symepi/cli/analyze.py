"""The commands `analyze`, `catalog` and `new`."""

import time
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.table import Table
from rich.text import Text

from symepi import worker
from symepi.api.model import load
from symepi.api.pipeline import LANES
from symepi.catalog import STARTING_FILE, model_files
from symepi.cli.common import (
    JsonOption,
    Language,
    LanguageOption,
    ModelArgument,
    OutOption,
    SetOption,
    TimeoutOption,
    app,
    print_json,
    progress,
)
from symepi.cli.models import open_model, tell_unreadable, tell_written
from symepi.deadline import DEFAULT_SECONDS
from symepi.errors import ModelError
from symepi.files import write_atomically
from symepi.report import render
from symepi.report.wording import plain_text
from symepi.worker import require_time

_IMPORT_SECONDS = 3.0
# Of the time limit, what is kept for printing; and for figures and TeX, with its upper bound.
_PRINTING_SHARE, _REPORT_SHARE, _REPORT_SECONDS = 0.05, 0.3, 15.0


@app.command()
def analyze(
    model: ModelArgument,
    out: OutOption = None,
    lang: LanguageOption = Language.en,
    as_json: JsonOption = False,
    fragment: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Print one section or display as LaTeX; '?' lists them."),
    ] = None,
    settings: SetOption = None,
    timeout: TimeoutOption = DEFAULT_SECONDS,
) -> None:
    """Derive R0, the equilibria and their stability; with --out, write the report."""
    require_time(timeout)
    if as_json and fragment:
        raise ModelError("--json and --fragment both print the result", "Give one of them.")
    if out and out.exists() and not out.is_dir():
        raise ModelError("this is a file", "Give --out a folder.", str(out))
    # The imports count too, and their processor time is the nearest measure of it.
    end = time.monotonic() + timeout - min(time.process_time(), _IMPORT_SECONDS)
    worker.prestart(LANES)
    from symepi.report.sections.overview import title_of
    from symepi.report.sections.summary import summary

    warn = bool(as_json or fragment)  # or the summary does
    opened = open_model(model, settings, warn=warn, despite_claims=True)
    tell_unreadable(opened)
    kept = min(_REPORT_SHARE * timeout, _REPORT_SECONDS) if out else _PRINTING_SHARE * timeout
    with progress() as show:
        analysis = opened._analyze(
            max(end - time.monotonic() - kept, 1e-3),
            lambda stage: show(plain_text(title_of(stage), lang=lang)),
            for_report=bool(out or fragment),
        )
    findings = analysis._findings
    if fragment:
        print(analysis.fragment(fragment, lang=lang))
    elif not as_json:
        Console().print(render.terminal(summary(findings), findings.system, lang))
    if out:
        worker.shut_down()  # Their memory is free for the figures and for TeX.
        with progress() as show:
            show("report.tex")
            written = analysis.report(out, lang=lang, timeout=max(end - time.monotonic(), 2.0))
        tell_written(written)
    if as_json:
        print_json(analysis.to_json())


@app.command()
def catalog(
    name: Annotated[str | None, typer.Argument(help="Print this model's file.")] = None,
    as_json: JsonOption = False,
) -> None:
    """List the built-in models, or print one."""
    if name is not None:
        if name not in model_files():
            raise ModelError(
                "there is no such catalogue model", "'symepi catalog' lists them.", name
            )
        text = model_files()[name].read_text(encoding="utf-8")
        return print_json({"name": name, "text": text}) if as_json else print(text, end="")
    titles = {key: load(path).title for key, path in model_files().items()}
    if as_json:
        return print_json({"models": [{"name": n, "title": title} for n, title in titles.items()]})
    table = Table("Name", "Model", box=None, pad_edge=False)
    table.columns[0].no_wrap = True
    for row in titles.items():
        table.add_row(*map(Text, row))
    Console().print(table)


@app.command()
def new(
    path: Annotated[Path, typer.Argument(metavar="FILE", help="The file to write.")] = Path(
        "model.epi"
    ),
) -> None:
    """Write a commented model file to start from."""
    target = path if path.suffix or path.is_dir() else path.with_suffix(".epi")
    if target.exists():
        raise ModelError("it exists already", "Choose another name.", str(target))
    write_atomically(target, STARTING_FILE.read_text(encoding="utf-8"))
    print(f"Wrote {target}. Edit it, then run: symepi analyze {target} --out report")
