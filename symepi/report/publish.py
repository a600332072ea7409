"""A document as files: the LaTeX source, its figures and, where TeX is installed, the PDF."""

import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from symepi.derivation import Note
from symepi.files import write_atomically
from symepi.report.document import Document, Figure, walk
from symepi.report.figures import figure_bytes, figure_of
from symepi.report.render import latex_document
from symepi.report.tex.escape import identifier
from symepi.report.wording import plain_text

SECONDS_FOR_TEX = 120.0
_MOST_RUNS = 4

# TeX may touch no file outside its folder, make no font, and read no clock.
_TEX_SETTINGS = {"openin_any": "p", "openout_any": "p", "shell_escape": "f", "MKTEXPK": "0"}
_TEX_SETTINGS |= {"SOURCE_DATE_EPOCH": "0", "FORCE_SOURCE_DATE": "1", "max_print_line": "1000"}


@dataclass(frozen=True)
class Published:
    """The files of a report. Where `pdf` is None, `advice` may say how to get one.

    `overfull` holds TeX's own words for each line that ran into the margin.
    """

    tex: Path
    pdf: Path | None
    figures: tuple[Path, ...]
    overfull: tuple[str, ...] = ()
    advice: str | None = None


def has_tex() -> bool:
    return shutil.which("pdflatex") is not None


def publish(
    document: Document,
    folder: str | os.PathLike[str],
    lang: str = "en",
    name: str = "report",
    seconds: float = SECONDS_FOR_TEX,
) -> Published:
    """Write `name`.tex and its figures into `folder`, and compile them within `seconds`."""
    source = latex_document(document, lang)
    pictures = {
        f"{identifier(block.name)}.pdf": figure_bytes(
            figure_of(block.draw, lang, block.size), "pdf"
        )
        for block in walk(document.blocks)
        if isinstance(block, Figure)
    }
    figures = tuple(write_atomically(Path(folder, file), data) for file, data in pictures.items())
    tex = write_atomically(Path(folder, f"{name}.tex"), source)
    try:
        compiled, log = run_tex(source, pictures, seconds)
    except FileNotFoundError:
        advice = Note("document.no_tex", tex=str(tex))
    except subprocess.TimeoutExpired:
        advice = Note("document.tex_slow", tex=str(tex))
    except OSError as error:
        advice = Note("document.tex_failed", tex=str(tex), cause=error.strerror)
    else:
        if compiled:
            target = write_atomically(tex.with_suffix(".pdf"), compiled)
            overfull = re.findall(r"^(?:Overfull \\[hv]box|.*Float too large).*", log, re.MULTILINE)
            return Published(tex, target, figures, tuple(overfull))
        errors = re.findall(r"^! (.*?)\.?$", log, re.MULTILINE) or ["pdflatex"]
        advice = Note("document.tex_failed", tex=str(tex), cause=errors[0])
    return Published(tex, None, figures, advice=plain_text(advice, lang=lang))


def run_tex(source: str, files: Mapping[str, bytes], seconds: float) -> tuple[bytes | None, str]:
    """The PDF, None if TeX stopped at an error, and the log. TeX runs in a temporary folder."""
    program = shutil.which("pdflatex")
    if program is None:
        raise FileNotFoundError("pdflatex")
    end = time.monotonic() + seconds
    with tempfile.TemporaryDirectory(prefix="symepi-", ignore_cleanup_errors=True) as folder:
        for file, data in files.items():
            Path(folder, file).write_bytes(data)
        job = Path(folder, "symepi.document.tex")
        job.write_text(source, encoding="utf-8")
        for _ in range(_MOST_RUNS):
            run = subprocess.run(
                [program, "-no-shell-escape", "-interaction=batchmode", "-halt-on-error", job.name],
                cwd=folder,
                env=os.environ | _TEX_SETTINGS,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=max(end - time.monotonic(), 0.01),
                check=False,
            )
            record = job.with_suffix(".log")
            log = record.read_text("utf-8", "replace") if record.exists() else ""
            if run.returncode or not job.with_suffix(".pdf").exists():
                return None, log
            if not re.search(r"Rerun to get|Rerun LaTeX", log):
                break
        return job.with_suffix(".pdf").read_bytes(), log
