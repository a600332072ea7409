"""The command `check`."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich.console import Console
from rich.padding import Padding
from rich.text import Text

from symepi import worker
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
    tell,
)
from symepi.cli.models import open_model, print_result, tell_unreadable, tell_written
from symepi.cli.parallel import SchedulerOption, WorkersOption, open_executor
from symepi.deadline import DEFAULT_SECONDS
from symepi.derivation import Verdict

if TYPE_CHECKING:
    from symepi.api.claim_results import Decisions

_TRUE = (Verdict.PROVED, Verdict.AGREES)
_FALSE = (Verdict.REFUTED, Verdict.DIFFERS)
_OPEN = (Verdict.UNDECIDED, Verdict.VACUOUS)


def _print(found: "Decisions", lang: str, *, proofs: bool) -> None:
    from symepi.report.claims import brief_blocks
    from symepi.report.provisos import Provisos
    from symepi.report.render import terminal
    from symepi.report.wording import plain_text

    console, system = Console(), found._system
    if proofs or not found.claims:
        print_result(found, lang)
        return
    provisos = Provisos(decision._judgement for decision in found)
    width = max(11, *(len(plain_text(d.verdict, lang=lang)) + 2 for d in found))
    is_spaced = False
    for decision in found:
        verdict, judgement = decision.verdict, decision._judgement
        colour = "yellow" if verdict in _OPEN else "green" if verdict in _TRUE else "red"
        parts = verdict, provisos.marked(decision.label, judgement), judgement.method
        word, label, method = (plain_text(part, system, lang) for part in parts)
        line = Text.assemble((f"{word:<{width}}", f"bold {colour}"), label)
        console.print(line.append(f"  ({method})", "dim"))
        details = brief_blocks(judgement)
        if is_spaced := bool(details):
            console.print(Padding(terminal(details, system, lang), (0, 0, 1, 4), expand=False))
    if closing := [*provisos.blocks(), *found._reading_blocks()]:
        above = 0 if is_spaced else 1
        console.print(Padding(terminal(closing, system, lang), (above, 0, 0, 0), expand=False))


@contextmanager
def _log_shown() -> Iterator[None]:
    logger, handler = logging.getLogger("symepi"), logging.StreamHandler()
    logger.addHandler(handler)
    logger.setLevel(logging.INFO)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(logging.NOTSET)


def _status(found: "Decisions") -> int:
    if errors := [decision for decision in found if decision.verdict is Verdict.ERROR]:
        return 2 if all(decision.error for decision in errors) else 4
    verdicts = {decision.verdict for decision in found}
    return 1 if verdicts.intersection(_FALSE) else 3 if verdicts.intersection(_OPEN) else 0


@app.command()
def check(
    model: ModelArgument,
    claim: Annotated[
        list[str] | None,
        typer.Option(metavar="TEXT", help="Decide this claim, in place of those in the file."),
    ] = None,
    proofs: Annotated[bool, typer.Option("--proofs", help="Print each argument in full.")] = False,
    certificates: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Save a certificate for each proof and refutation here."),
    ] = None,
    out: OutOption = None,
    lang: LanguageOption = Language.en,
    settings: SetOption = None,
    timeout: TimeoutOption = DEFAULT_SECONDS,
    workers: WorkersOption = 1,
    scheduler: SchedulerOption = None,
    as_json: JsonOption = False,
    verbose: Annotated[
        bool,
        typer.Option(
            "--verbose", help="Show each attempt, its time, and why it failed. Uses one process."
        ),
    ] = False,
) -> None:
    """Prove or refute the model's claims.

    Exit 2 if one is ill-formed, else 1 if one is false, else 3 if one stays open.
    """
    worker.prestart()
    opened = open_model(model, settings, despite_claims=True)
    if claim:
        tell_unreadable(opened)
    if verbose:
        with _log_shown():
            found = opened.check(claim or None, timeout=timeout)
    else:
        with open_executor(workers, scheduler) as executor, progress() as show:
            found = opened.check(claim or None, timeout=timeout, executor=executor, progress=show)
    folder = certificates or (out / "certificates" if out else None)
    paths = found.save_certificates(folder) if folder else [None] * len(found)
    if as_json:
        files = ({"certificate": path and str(path)} for path in paths)
        print_json({"claims": [d._json() | file for d, file in zip(found, files, strict=True)]})
    else:
        _print(found, lang.value, proofs=proofs)
    for trouble in filter(None, (decision._trouble for decision in found)):
        tell(f"error: {trouble}")
    if saved := sum(map(bool, paths)):
        tell(f"Wrote {saved} certificate{'s' * (saved > 1)} in {folder}")
    if out:
        tell_written(found.report(out, lang=lang.value))
    raise typer.Exit(_status(found))
