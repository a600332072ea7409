"""TOML tables whose every mistake is reported with its file and line."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from symepi.derivation import Verdict
from symepi.errors import ModelError, suggestion
from symepi.model.loading import read_text
from symepi.report.phrases import LANGUAGES

_KINDS = {str: "text in quotes", bool: "true or false", dict: "a table", list: "a list"}


@dataclass(frozen=True)
class Text:
    """A user's words in English and in Portuguese. Backticks hold formulas."""

    en: str
    pt: str


@dataclass(frozen=True)
class TomlTable:
    data: dict[str, Any]
    source: str
    line: int | None = None
    whole: str = ""

    @classmethod
    def read(cls, path: Path) -> "TomlTable":
        text = read_text(path)
        try:
            return cls(tomllib.loads(text), str(path), whole=text)
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            remedy = "Put text in double quotes, and give each key once."
            raise ModelError(f"this is not TOML ({error})", remedy, str(path)) from None

    def error(self, cause: str, remedy: str) -> ModelError:
        return ModelError(cause, remedy, self.source, self.line)

    def _misshapen(self, key: str, remedy: str) -> ModelError:
        return self.error(f"{key} has the wrong form", remedy)

    def allow(self, keys: Sequence[str]) -> None:
        for key in self.data:
            if key not in keys:
                raise self.error(f"there is no key {key}", suggestion(key, keys, "Choose from"))

    def require(self, key: str) -> None:
        if not self.data.get(key):
            raise self.error(f"{key} is missing", f'Add {key} = "...".')

    def get(self, key: str, kind: type, default: Any = None) -> Any:
        if key not in self.data:
            return kind() if default is None else default
        if not isinstance(self.data[key], kind):
            raise self._misshapen(key, f"Give {_KINDS[kind]}.")
        return self.data[key]

    def strings(self, key: str) -> tuple[str, ...]:
        """One text, or a list of them."""
        given = self.data.get(key, [])
        found = given if isinstance(given, list) else [given]
        if not all(isinstance(item, str) for item in found):
            raise self._misshapen(key, "Give text in quotes, or a list of such.")
        return tuple(found)

    def settings(self, key: str) -> dict[str, str]:
        """A table of formulas or numbers, all as text."""
        found = self.get(key, dict)
        if any(type(value) not in (str, int, float) for value in found.values()):
            raise self._misshapen(key, f'Write {key} = {{ beta = "1/2" }}.')
        return {name: str(value) for name, value in found.items()}

    def text(self, key: str) -> Text | None:
        return self._words(key) if key in self.data else None

    def required_text(self, key: str) -> Text:
        self.require(key)
        return self._words(key)

    def _words(self, key: str) -> Text:
        """A language that is missing takes the other's words."""
        given = self.data[key]
        words = given if isinstance(given, dict) else {"en": given}
        both = TomlTable(words, self.source, self.line)
        both.allow(LANGUAGES)
        if not all(isinstance(text, str) and text.strip() for text in words.values()) or not words:
            raise self._misshapen(key, f'Write {key}.en = "...".')
        en, pt = (" ".join(both.get(lang, str).split()) for lang in LANGUAGES)
        return Text(en or pt, pt or en)

    def verdicts(self, key: str) -> tuple[Verdict, ...]:
        words = [verdict.value for verdict in Verdict if verdict is not Verdict.ERROR]
        for word in self.strings(key):
            if word not in words:
                remedy = suggestion(word, words, "Choose from")
                raise self.error(f"{word} is not a verdict", remedy)
        return tuple(map(Verdict, self.strings(key)))

    def tables(self, key: str) -> Iterator["TomlTable"]:
        items = self.data.get(key, [])
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            raise self._misshapen(key, f"Begin each one with [[{key}]].")
        heads = re.finditer(rf"^[ \t]*\[\[ *{key} *\]\]", self.whole, re.MULTILINE)
        lines = (self.whole.count("\n", 0, head.start()) + 1 for head in heads)
        for item in items:
            yield TomlTable(item, self.source, next(lines, self.line))
