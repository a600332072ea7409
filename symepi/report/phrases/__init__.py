"""The wording of every note, in English and in Brazilian Portuguese.

Each module of this package may hold `PHRASES`, from a key to its two wordings, and
`REFERENCES`, from a key to a citation and its entry. docs/reports.md gives the syntax.
"""

import importlib
import pkgutil
from functools import cache
from types import ModuleType

LANGUAGES = ("en", "pt")


def phrasebooks() -> list[ModuleType]:
    names = sorted(module.name for module in pkgutil.iter_modules(__path__))
    return [importlib.import_module(f"{__name__}.{name}") for name in names]


@cache
def table(name: str) -> dict[str, tuple[str, str]]:
    """`PHRASES` or `REFERENCES`, merged over all phrasebooks."""
    return {key: pair for book in phrasebooks() for key, pair in getattr(book, name, {}).items()}
