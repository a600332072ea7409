"""The wording of every note, in English and in Brazilian Portuguese.

A phrasebook may hold `PHRASES`, from a key to its two wordings, and `REFERENCES`, from a key to a
citation and its entry. A feature keeps its own beside its code, in a module whose name ends in
`phrases`, and a rule in its module of `report.proofs`. This package holds the shared ones.
docs/reports.md has the syntax.
"""

import importlib
from functools import cache
from pathlib import Path
from types import ModuleType

LANGUAGES = ("en", "pt")

_REPORT = Path(__file__).parents[1]


@cache
def _modules(*patterns: str) -> list[str]:
    paths = (path.relative_to(_REPORT) for pattern in patterns for path in _REPORT.glob(pattern))
    parts = sorted(path.with_suffix("").parts for path in paths if path.stem != "__init__")
    return [".".join(["symepi.report", *own]) for own in parts]


def _books(of_proofs: bool) -> list[str]:
    return _modules("proofs/**/*.py") if of_proofs else _modules("phrases/*.py", "*/*phrases.py")


@cache
def phrasebooks(*, of_proofs: bool) -> list[ModuleType]:
    return [importlib.import_module(module) for module in _books(of_proofs)]


@cache
def lookup(key: str, name: str = "PHRASES") -> tuple[str, str] | None:
    """Books are loaded until one has the key, first those that are named like it.

    Those of the proofs come last, since they bring the checker with them.
    """
    subject = key.partition(".")[0]
    for module in [*sorted(_books(False), key=lambda book: subject not in book), *_books(True)]:
        if pair := getattr(importlib.import_module(module), name, {}).get(key):
            return pair
    return None


def phrase_in(lang: str, key: str) -> str | None:
    pair = lookup(key)
    return pair[LANGUAGES.index(lang)] if pair else None
