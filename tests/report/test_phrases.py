import ast
import re
from collections import Counter
from pathlib import Path

import pytest

import symepi
from symepi.report.phrases import lookup, phrasebooks
from symepi.report.tex.markup import width
from symepi.report.wording import FIELD, MARKUP, MATH_FIELD

PACKAGE = Path(symepi.__file__).parent
BOOKS = {book.__name__: book for own in (False, True) for book in phrasebooks(of_proofs=own)}


def fields_of(phrase):
    found = set()
    for match in MARKUP.finditer(phrase):
        if match["math"]:
            found |= set(MATH_FIELD.findall(match["math"]))
        elif match["code"]:
            found |= set(re.findall(r"\{(\w+)\}", match["code"]))
        elif match["emphasis"]:
            found |= fields_of(match["emphasis"])
        elif match["field"]:
            field = FIELD.fullmatch(match["field"])
            assert field, f"{match[0]} is not a field, in: {phrase}"
            found.add(field["name"])
    return found


def notes_in(path):
    """Each note with a literal key: its line, its keys, and its fields if all are named."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "headings":
            prefix, *keys = (x.value for x in node.args if isinstance(x, ast.Constant))
            yield from ((node.lineno, f"{prefix}.{key}", set()) for key in keys)
        if (
            isinstance(node, ast.Call)
            and getattr(node.func, "id", "") in ("Note", "say")
            and node.args
        ):
            first = node.args[0]
            options = [first.body, first.orelse] if isinstance(first, ast.IfExp) else [first]
            names = {keyword.arg for keyword in node.keywords}
            for key in options:
                if isinstance(key, ast.Constant):
                    yield node.lineno, key.value, None if None in names else names


@pytest.mark.parametrize("name", BOOKS)
def test_both_languages_are_well_formed_and_have_the_same_fields(name):
    problems = []
    for key, (english, portuguese) in getattr(BOOKS[name], "PHRASES", {}).items():
        if not english or not portuguese or fields_of(english) != fields_of(portuguese):
            problems.append(f"{key}: the languages differ")
        for phrase in (english, portuguese):
            if re.search(r"[$`{}\\]|<<", MARKUP.sub("", phrase)):
                problems.append(f"{key}: stray markup")
            for match in MARKUP.finditer(phrase):
                if match["cite"] and not lookup(match["cite"], "REFERENCES"):
                    problems.append(f"{key}: no reference {match['cite']}")
                if match["math"] and not match["math"].isascii():
                    problems.append(f"{key}: pdflatex takes only ASCII in mathematics")
                if match["math"] and width(MATH_FIELD.sub("x", match["math"])) > 45:
                    problems.append(f"{key}: the formula is too long for running text")
    assert not problems


def test_every_note_has_a_phrase_and_fills_it():
    problems, seen = [], 0
    for path in sorted(PACKAGE.rglob("*.py")):
        for line, key, fields in notes_in(path):
            seen += 1
            place = f"{path.relative_to(PACKAGE)}:{line} {key}"
            if not (pair := lookup(key)):
                problems.append(f"{place} has no phrase")
            elif fields is not None and (missing := fields_of(pair[0]) - fields):
                problems.append(f"{place} lacks {sorted(missing)}")
    assert seen
    assert not problems, "\n".join(problems)


@pytest.mark.parametrize("kind", ["PHRASES", "REFERENCES"])
def test_no_key_is_in_two_phrasebooks(kind):
    keys = Counter(key for book in BOOKS.values() for key in getattr(book, kind, {}))
    assert [key for key, count in keys.items() if count > 1] == []
