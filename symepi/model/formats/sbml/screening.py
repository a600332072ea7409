"""SBML text to a libSBML model, with whatever is unsafe or unsupported refused first."""

import re
from typing import Any
from xml.parsers import expat

from symepi.errors import MissingExtraError, ModelError
from symepi.model.formats.remarks import Remarks
from symepi.model.language import limits

ANNOTATION = "urn:symepi:statements:1"

# libSBML recurses on both, and nests a sum of n terms n deep.
_DEEPEST = 500
_MOST_OPERANDS = 2500


def library() -> Any:
    try:
        import libsbml
    except ImportError:
        raise MissingExtraError("sbml", "SBML") from None
    return libsbml


def unsupported(feature: str, remedy: str, element: Any = None) -> ModelError:
    return ModelError(f"{feature} not supported", remedy, line=element and element.getLine())


def read_document(text: str) -> tuple[Any, Remarks | None]:
    """The document, and the remarks in its annotation if symepi wrote it."""
    # The text is decoded already, whatever its declaration says.
    body = re.sub(r"^(\s*)<\?xml[^>]*\?>", r"\1", text.lstrip("\ufeff"))
    if not body.strip():
        raise ModelError("the file is empty", "Give an SBML file.")
    screen = _Screen(body)
    libsbml = library()
    document = libsbml.readSBMLFromString(f'<?xml version="1.0" encoding="UTF-8"?>{body}')
    for error in map(document.getError, range(document.getNumErrors())):
        if (error.isError() or error.isFatal()) and not _is_harmless(error):
            detail = " ".join(error.getMessage().strip().rpartition("\n")[2].split())
            raise ModelError(
                f"this is not valid SBML: {detail[:300].rstrip('.')}",
                "Correct it, or export the model again.",
                line=error.getLine(),
            )
    if document.getLevel() < 2:
        raise unsupported("SBML Level 1 is", "Export the model as Level 2 or 3.")
    if document.getModel() is None:
        raise ModelError("the SBML file holds no model", "Export the model again.")
    if not screen.statements:
        return document, None
    remarks = Remarks()
    for number, line in enumerate("".join(screen.statements).split("\n"), screen.first_line):
        try:
            remarks.add(line, number)
        except ModelError as error:
            raise ModelError(error.cause, error.remedy, line=number) from None
    return document, remarks


def _is_harmless(error: Any) -> bool:
    """Faults in notes, annotations, units, ontology terms and diagrams change no equation."""
    code = error.getErrorId()
    is_remark = code // 100 in (104, 105, 107, 108, 994) or code in (10307, 10308, 10309, 10311)
    return is_remark or error.getPackage() != "core" or code == 99107


class _Screen:
    """A first pass with expat, which never recurses and is told to load nothing."""

    def __init__(self, text: str) -> None:
        self.statements: list[str] = []
        self.first_line = 0
        self._open: list[list[Any]] = []
        self._required: set[str] = set()
        self._parser = parser = expat.ParserCreate("utf-8", namespace_separator=" ")
        parser.StartDoctypeDeclHandler = self._doctype
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda _: self._open.pop()
        parser.CharacterDataHandler = self._text
        try:
            parser.Parse(text.encode(errors="replace"), True)
        except expat.ExpatError as error:
            raise ModelError(
                f"this is not well-formed XML ({expat.ErrorString(error.code)})",
                "Download or export the file again.",
                line=error.lineno,
            ) from None
        except ModelError as error:
            raise error.at(None, self._line) from None

    def _doctype(self, *_: Any) -> None:
        self._line = self._parser.CurrentLineNumber
        raise ModelError(
            "the file has a DOCTYPE, and XML entities are not read", "Remove it: SBML has none."
        )

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._line = self._parser.CurrentLineNumber
        space, _, tag = name.rpartition(" ")
        if not self._open:
            if tag != "sbml":
                raise ModelError(f"this is XML ({tag[:40]}), but not SBML", "Export it as SBML.")
            self._required = {
                key.rpartition(" ")[0]
                for key, value in attributes.items()
                if key.endswith(" required") and value in ("true", "1")
            }
        elif space in self._required:
            package = space.rsplit("/", 2)[-2] if space.count("/") > 2 else space
            raise unsupported(
                f"the SBML package '{package[:40]}' is", "Flatten the model to core SBML."
            )
        else:
            self._open[-1][1] += self._open[-1][0].endswith((" apply", " piecewise"))
        if name == f"{ANNOTATION} statements":
            self.first_line = self._line
            self.statements.append("")
        self._open.append([name, 0])
        if len(self._open) > _DEEPEST:
            raise limits.too_deep()
        if len(self._open) > 1 and self._open[-2][1] > _MOST_OPERANDS:
            raise ModelError(f"an operator has over {_MOST_OPERANDS:,} operands", "Use fewer.")

    def _text(self, data: str) -> None:
        if self._open and self._open[-1][0] == f"{ANNOTATION} statements":
            self.statements.append(data)
