"""A folder of TOML files to a `Work`. docs/reproductions.md describes the files."""

import difflib
import os
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from symepi import catalog
from symepi.derivation import Verdict
from symepi.errors import ModelError
from symepi.works.toml_tables import Text, TomlTable

HEAD = "work.toml"
SHOWN = ("all", "figures", "tables", "none")
DECIMAL = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?")

_NUMBERED = re.compile(
    r"(Theorem|Lemma|Proposition|Corollary|Teorema|Lema|Proposição|Corolário) \w+(\.\w+)*"
)
_ENTRY_KEYS = (
    "label text note gap model define set substitute claim printed expect beyond erratum "
    "compute options show numbers let"
)


@dataclass(frozen=True)
class Number:
    """A number to `read` from a computed result, and the work's own figure for it, if any."""

    name: Text
    read: str
    printed: str
    within: float | None
    expect: Verdict


@dataclass(frozen=True)
class Entry:
    """One statement, formula, table or figure of a work.

    `printed` holds the claims that are expected to fail as the work prints them. `expect` has a
    verdict for each of `claims`, one for them all, or none.
    """

    label: str
    text: Text
    note: Text | None
    gap: Text | None
    model: str
    define: str
    settings: dict[str, str]
    substitute: dict[str, str]
    claims: tuple[str, ...]
    printed: tuple[str, ...]
    expect: tuple[Verdict, ...]
    beyond: bool
    is_erratum: bool
    compute: str
    options: dict[str, Any]
    show: tuple[str, ...]
    numbers: tuple[Number, ...]
    let: dict[str, str]
    source: str
    line: int | None

    @property
    def result(self) -> str | None:
        """The numbered result that this is, or is a part of."""
        found = None if self.beyond else _NUMBERED.match(self.label)
        return found[0] if found else None


@dataclass(frozen=True)
class Part:
    """One file of entries, which becomes one section of the report."""

    name: str
    title: Text
    text: Text | None
    entries: tuple[Entry, ...]


@dataclass(frozen=True)
class Work:
    """`glossary` gives the Portuguese for words of the model files that appear in figures."""

    name: str
    folder: Path
    title: Text
    citation: Text | None
    text: Text | None
    converted: bool
    left_out: tuple[tuple[str, Text], ...]
    glossary: dict[str, str]
    parts: tuple[Part, ...]

    def only(self, choice: str) -> "Work":
        """The entries with this label, or those of the files whose names begin so."""
        parts = [
            replace(part, entries=tuple(e for e in part.entries if choice in (e.label, e.result)))
            if not part.name.startswith(choice.removesuffix(".toml"))
            else part
            for part in self.parts
        ]
        if not any(part.entries for part in parts):
            names = ", ".join(part.name for part in self.parts)
            remedy = f"Give a label, or one of the files: {names}."
            raise ModelError(f"no entry or file is called {choice!r}", remedy, self.name)
        return replace(self, parts=tuple(part for part in parts if part.entries))


def built_in_works() -> dict[str, Path]:
    heads = sorted((catalog.FOLDER / "works").glob(f"*/{HEAD}"), key=lambda head: head.parent.name)
    return {head.parent.name: head.parent for head in heads}


def find_work(name_or_folder: str | os.PathLike[str]) -> Path:
    """A folder of the user's comes before a catalogue work of the same name."""
    path, built_in = Path(name_or_folder), built_in_works()
    folder = path.parent if path.name == HEAD else path
    if os.path.isfile(folder / HEAD):
        return folder
    if (name := str(name_or_folder)) in built_in:
        return built_in[name]
    if os.path.isdir(folder):
        raise ModelError(f"this folder has no {HEAD}", "Add one, with a title.", name)
    close = difflib.get_close_matches(name, built_in, 1)
    remedy = f"Did you mean {close[0]}?" if close else f"Give a folder, or {', '.join(built_in)}."
    raise ModelError("there is no such folder or catalogue work", remedy, name)


def read_work(name_or_folder: str | os.PathLike[str]) -> Work:
    folder = find_work(name_or_folder)
    head = TomlTable.read(folder / HEAD)
    head.allow(["title", "citation", "text", "converted", "left_out", "glossary"])
    files = sorted(path for path in folder.glob("*.toml") if path.name != HEAD)
    parts = tuple(part for path in files if (part := _part(path)).entries)
    if not parts:
        raise head.error(
            "the work has no entry", "Add a file such as 1-model.toml, with [[entry]]."
        )
    return Work(
        name=folder.resolve().name,
        folder=folder,
        title=head.required_text("title"),
        citation=head.text("citation"),
        text=head.text("text"),
        converted=head.get("converted", bool),
        left_out=tuple(map(_left_out, head.tables("left_out"))),
        glossary=head.settings("glossary"),
        parts=parts,
    )


def _left_out(table: TomlTable) -> tuple[str, Text]:
    table.allow(["label", "text"])
    table.require("label")
    return table.get("label", str), table.required_text("text")


def _part(path: Path) -> Part:
    table = TomlTable.read(path)
    table.allow(["title", "text", "model", "define", "entry"])
    model, define = table.get("model", str), table.get("define", str)
    entries = tuple(_entry(item, model, define) for item in table.tables("entry"))
    return Part(path.stem, table.required_text("title"), table.text("text"), entries)


def _entry(table: TomlTable, model: str, define: str) -> Entry:
    table.allow(_ENTRY_KEYS.split())
    table.require("label")
    numbers = tuple(map(_number, table.tables("numbers")))
    differs = any(number.expect is Verdict.DIFFERS for number in numbers)
    entry = Entry(
        label=" ".join(table.get("label", str).split()),
        text=table.required_text("text"),
        note=table.text("note"),
        gap=table.text("gap"),
        model=table.get("model", str, model),
        define=f"{'' if 'model' in table.data else define}\n{table.get('define', str)}".strip(),
        settings=table.settings("set"),
        substitute=table.settings("substitute"),
        claims=table.strings("claim"),
        printed=table.strings("printed"),
        expect=table.verdicts("expect"),
        beyond=table.get("beyond", bool),
        is_erratum=table.get("erratum", bool, differs or "printed" in table.data),
        compute=table.get("compute", str),
        options=table.get("options", dict),
        show=table.strings("show") or ("all",),
        numbers=numbers,
        let=table.settings("let"),
        source=table.source,
        line=table.line,
    )
    if len(entry.expect) not in (0, 1, len(entry.claims)):
        raise table.error(
            f"there are {len(entry.claims)} claims and {len(entry.expect)} verdicts",
            "Give one verdict for all, or one for each claim.",
        )
    if (entry.claims or entry.printed or entry.compute) and not entry.model:
        raise table.error("no model is named", 'Add model = "NAME", here or atop the file.')
    for key in ("options", "show", "numbers", "let"):
        if key in table.data and not entry.compute:
            raise table.error(
                f"{key} needs a computation", 'Add one, such as compute = "simulate".'
            )
    return entry


def _number(table: TomlTable) -> Number:
    table.allow(["name", "read", "printed", "within", "expect"])
    table.require("read")
    printed, within = table.get("printed", str), table.data.get("within")
    if printed and not DECIMAL.fullmatch(printed):
        raise table.error(f"{printed!r} is not a decimal number", 'Write it like "1.25e-3".')
    if within is not None and not (type(within) in (int, float) and within > 0):
        raise table.error("within is not a positive number", "Write it like within = 1e-6.")
    (expect, *_) = table.verdicts("expect") or [Verdict.AGREES]
    return Number(table.required_text("name"), table.get("read", str), printed, within, expect)
