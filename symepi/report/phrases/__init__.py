"""The wording of every note, in English and in Brazilian Portuguese.

Each module of this package, and of `report.proofs`, may hold `PHRASES`, from a key to its two
wordings, and `REFERENCES`, from a key to a citation and its entry. docs/reports.md has the syntax.
"""

import importlib
import pkgutil
import sys
from functools import cache
from types import ModuleType

from symepi.report import proofs

LANGUAGES = ("en", "pt")


@cache
def phrasebooks(*, of_proofs: bool) -> list[ModuleType]:
    package = proofs if of_proofs else sys.modules[__name__]
    found = pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    return [importlib.import_module(module.name) for module in found]


@cache
def _table(name: str, of_proofs: bool) -> dict[str, tuple[str, str]]:
    books = phrasebooks(of_proofs=of_proofs)
    return {key: pair for book in books for key, pair in getattr(book, name, {}).items()}


def lookup(key: str, name: str = "PHRASES") -> tuple[str, str] | None:
    """The phrases of proofs bring the checker with them, so they are loaded only when needed."""
    return _table(name, False).get(key) or _table(name, True).get(key)
