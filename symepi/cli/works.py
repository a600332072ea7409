"""The command `reproduce`."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console

from symepi.api.pipeline import LANES
from symepi.cli.common import (
    JsonOption,
    Language,
    LanguageOption,
    OutOption,
    TimeoutOption,
    app,
    print_json,
    progress,
    tell,
)
from symepi.cli.parallel import WorkersOption, open_executor
from symepi.deadline import DEFAULT_SECONDS
from symepi.errors import ModelError


def _one(
    work: str,
    only: str | None,
    out: Path | None,
    lang: str,
    timeout: float,
    show: Callable[[str], None] | None,
) -> tuple[dict[str, Any], list[Any], list[str]]:
    """A work's JSON, its summary and the messages about its files, fit to leave a process."""
    from symepi.works.reproduce import reproduce

    told = show and (lambda label: show(f"{work}: {label}"))
    found = reproduce(work, only=only, timeout=timeout, progress=told)
    messages = [
        f"{found.name}, {f.label}: {f.verdict}, where {f.expected} is recorded: {f.statement}"
        for f in found.unexpected
    ]
    if out:
        published = found.report(out, lang=lang)
        found.save_certificates(out / "certificates")
        messages += [f"Wrote {published.pdf or published.tex}", *published.overfull]
        messages += [published.advice] if published.advice else []
    return found._json(), list(found._blocks()), messages


@app.command()
def reproduce(
    work: Annotated[
        str | None,
        typer.Argument(
            metavar="[WORK]",
            help="A folder with a work.toml, or a catalogue work; by default, all of these.",
        ),
    ] = None,
    only: Annotated[
        str | None,
        typer.Option(metavar="LABEL", help="One result, or the files whose names begin so."),
    ] = None,
    out: OutOption = None,
    lang: LanguageOption = Language.en,
    as_json: JsonOption = False,
    workers: WorkersOption = LANES,
    timeout: TimeoutOption = DEFAULT_SECONDS,
) -> None:
    """Derive a published work again: every result with its verdict, and the errata."""
    from symepi.numeric.executors import map_in_order
    from symepi.report.render import terminal
    from symepi.works.folder import built_in_works

    if only and work is None:
        raise ModelError("--only needs a work", "Write, say, reproduce faria --only 'Theorem 5.4'.")
    names, done = list(built_in_works()) if work is None else [work], []
    with open_executor(workers if len(names) > 1 else 1) as executor, progress() as show:
        if executor:
            show(f"{len(names)} works, which take a few minutes")
        tasks = ((n, only, out, lang.value, timeout, None if executor else show) for n in names)
        for data, blocks, messages in map_in_order(_one, tasks, executor):
            done.append(data)
            if not as_json:
                Console().print(f"\n{data['name']}\n", style="bold", markup=False, highlight=False)
                Console().print(terminal(blocks, None, lang.value))
            for message in messages:
                tell(message)
    if as_json:
        print_json({"works": done})
    if any(data["unexpected"] for data in done):
        raise typer.Exit(1)
