"""The `.epi` text that a file in another format is translated to."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from symepi.derivation import Note
from symepi.errors import ModelError
from symepi.model.language.reader import read_system
from symepi.model.system import System


class Translation:
    """Statements, each with the line of the original that it came from."""

    def __init__(self, format: str) -> None:
        self.format = format
        self.statements: list[str] = []
        self.origins: list[int | None] = []
        self.notes: list[Note] = []

    def add(self, statement: str, origin: int | None = None) -> None:
        self.statements.append(statement)
        self.origins.append(origin)

    def extend(self, statements: Iterable[tuple[str, int | None]]) -> None:
        for statement, origin in statements:
            self.add(statement, origin)

    def gap(self) -> None:
        if self.statements and self.statements[-1]:
            self.add("")

    def warn(self, note: Note) -> None:
        if note not in self.notes[:100]:
            self.notes.append(note)

    def _origin(self, line: int | None) -> int | None:
        return self.origins[line - 1] if line and line <= len(self.origins) else None

    def system(self, source: str, settings: Mapping[str, str] | None) -> System:
        """Read the text; errors and warnings point at the original."""
        text = "\n".join(self.statements).strip("\n") + "\n"
        try:
            system = read_system(text, source, settings, self.notes)
        except ModelError as error:
            cause, _, first = error.cause.partition(", first on line ")
            if first.isdecimal() and self._origin(int(first)):
                cause += f", first on line {self._origin(int(first))}"
            raise ModelError(cause, error.remedy, source, self._origin(error.line)) from None
        return replace(system, format=self.format, origins=tuple(self.origins))
