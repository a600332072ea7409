"""A file or a text, in any of the formats, to a `System`."""

from collections.abc import Mapping
from pathlib import Path

from symepi.model.language.reader import read_system
from symepi.model.system import System


def load_system(path: Path, settings: Mapping[str, str] | None = None) -> System:
    return read_system(path.read_text(encoding="utf-8"), str(path), settings)


def system_from_text(text: str, settings: Mapping[str, str] | None = None) -> System:
    return read_system(text, settings=settings)
