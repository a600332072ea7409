"""A file or a text, in any of the formats, to a `System`."""

import codecs
import re
from collections.abc import Mapping
from pathlib import Path

from symepi.errors import ModelError
from symepi.files import note_input
from symepi.model.formats.latex.reader import translate_latex
from symepi.model.formats.sbml.reader import translate_sbml
from symepi.model.language.limits import MAX_FILE_BYTES
from symepi.model.language.reader import read_system
from symepi.model.system import System

FORMATS = {".epi": "epi", ".xml": "sbml", ".sbml": "sbml", ".tex": "latex"}

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_NOT_TEXT = {
    b"%PDF": "a PDF file",
    b"PK\x03\x04": "a zip archive or a Word document",
    b"\xd0\xcf\x11\xe0": "a Word document",
    b"{\\rtf": "a rich-text (RTF) document",
    b"\x1f\x8b": "compressed",
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([\w-]+)""")
_GREEK = re.compile("[α-ω]")
_NOT_CODE = re.compile(r'"[^"\n]*"|“[^“”\n]*”|#.*|^[ \t]*(?:title|source)[ \t]*:.*', re.M | re.I)


def load_system(
    path: Path, settings: Mapping[str, str] | None = None, *, equation: str | None = None
) -> System:
    """Read a model file. Its content tells the format, where its suffix does not."""
    text, format = read_text(path), FORMATS.get(path.suffix.lower())
    return system_from_text(text, settings, source=str(path), format=format, equation=equation)


def system_from_text(
    text: str,
    settings: Mapping[str, str] | None = None,
    *,
    source: str = "<text>",
    format: str | None = None,
    equation: str | None = None,
) -> System:
    """Read a model in the `.epi` language, SBML or LaTeX. `equation` picks a LaTeX display."""
    if not isinstance(text, str):
        raise ModelError(f"a model is text, not {type(text).__name__}", "For a file, use load.")
    format = format or format_of(text)
    if equation is not None and format != "latex":
        raise ModelError("an equation can be picked in LaTeX only", "Leave it out.", source)
    if format == "epi":
        return read_system(text, source, settings)
    try:
        translation = translate_sbml(text) if format == "sbml" else translate_latex(text, equation)
    except ModelError as error:
        raise error.at(source) from None
    return translation.system(source, settings)


def format_of(text: str) -> str:
    if text.lstrip("\ufeff \t\r\n").startswith("<"):
        return "sbml"
    code = _NOT_CODE.sub("", text) if "\\" in text or "$" in text else ""
    return "latex" if re.search(r"\\[a-zA-Z\[(]|\$", code) else "epi"


def read_text(path: Path) -> str:
    """A user's text file, however it was saved."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
        note_input(path)
        if len(data) > MAX_FILE_BYTES:
            raise ModelError(
                f"the file is larger than {MAX_FILE_BYTES // 10**6} MB",
                "Check that this is the right file.",
            )
        return decode(data)
    except OSError as error:
        cause = "this is a folder" if path.is_dir() else f"cannot read it ({error.strerror})"
        raise ModelError(cause, "Give a file that can be read.", str(path)) from None
    except ModelError as error:
        raise error.at(str(path)) from None


def decode(data: bytes) -> str:
    """By the byte-order mark or an XML declaration; else UTF-8, else Windows-1252."""
    for start, what in _NOT_TEXT.items():
        if data.startswith(start):
            raise ModelError(f"the file is {what}", "Unpack it, or save its text as plain text.")
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except (UnicodeError, LookupError):
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff")
    raise ModelError("the file is not text in a known encoding", "Save it as plain text in UTF-8.")


def _encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    sample = data[:2000]
    if sample.count(0) > len(sample) // 4:
        return ["utf-16-be" if sample[::2].count(0) > sample[1::2].count(0) else "utf-16-le"]
    declared = _DECLARED.match(sample)
    if declared and re.match(rb"iso|latin|windows|cp", declared[1].lower()):
        return [declared[1].decode(), "utf-8"]
    marked = data.decode(errors="replace")
    invalid = marked.count("\ufffd") - data.count("\ufffd".encode())
    valid = len(marked) - len(marked.encode("ascii", "ignore")) - invalid
    if invalid and (valid >= invalid or data.startswith(codecs.BOM_UTF8) or _GREEK.search(marked)):
        raise ModelError(
            "the file is UTF-8, but for a byte on this line",
            "Type the line again, and save the file as UTF-8.",
            line=marked.count("\n", 0, marked.index("\ufffd")) + 1,
        )
    return ["utf-8", "cp1252"]
