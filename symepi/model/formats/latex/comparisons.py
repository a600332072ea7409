"""Typeset comparisons, and the cases of a piecewise formula."""

from symepi.model.formats import trees
from symepi.model.formats.latex.cursor import Cursor
from symepi.model.formats.latex.math_mode import GAP, RELATIONS, ROW, TEXT, source, split
from symepi.model.formats.latex.tokens import Token
from symepi.model.language.syntax import Node

_WORDS = {"or": "\\lor", "ou": "\\lor", "and": "\\land", "e": "\\land"}
_CONNECTIVES = {"or": ("\\lor", "\\vee"), "and": ("\\land", "\\wedge")}
_PUNCTUATION = (",", ".", ";")


def cases(tokens: list[Token], cursor: Cursor) -> Node:
    items: list[Node] = []
    for row in filter(None, split(tokens, [ROW])[0]):
        value = split(row, ["&", TEXT, GAP])[0][0]
        rest = [x for x in row[len(value) :] if x.text not in ("&", GAP)]
        if len(items) % 2:
            raise cursor.error("a case follows the one with no condition", "Put that one last.")
        items.append(cursor.formula(_unpunctuated(value)))
        if any(x.text not in (TEXT, "otherwise", "else", *_PUNCTUATION) for x in rest):
            items.append(condition(rest, cursor))
    return trees.call("piecewise", *items)


def condition(tokens: list[Token], cursor: Cursor) -> Node:
    texts = [_WORDS.get(x.arguments[0][0].text) if x.text == TEXT else x.text for x in tokens]
    tokens = _unpunctuated([x._replace(text=t) for x, t in zip(tokens, texts, strict=True) if t])
    for word, signs in _CONNECTIVES.items():
        if len(parts := split(tokens, signs)[0]) > 1:
            return trees.joined(word, [condition(part, cursor) for part in parts])
    sides, relations = split(tokens, RELATIONS)
    if not relations and len(tokens) > 2 and (tokens[0].text, tokens[-1].text) == ("(", ")"):
        with cursor.reading([]):
            return condition(tokens[1:-1], cursor)
    if relations == ["\\in"]:
        sides, relations = _interval(*sides)
    if not relations or "\\in" in relations:
        raise cursor.error(f"cannot read the condition {source(tokens)[:40]}", "Use < and \\le.")
    operators = " ".join("==" if sign == "=" else sign for sign in relations)
    return Node("relation", operators, tuple(map(cursor.formula, sides)))


def _interval(member: list[Token], bounds: list[Token]) -> tuple[list[list[Token]], list[str]]:
    ends = split(bounds[1:-1], [",", ";"])[0]
    if len(ends) != 2 or bounds[0].text not in "([" or bounds[-1].text not in ")]":
        return [], []
    low, high = ("<=" if end.text in "[]" else "<" for end in (bounds[0], bounds[-1]))
    if source(ends[1]).endswith("\\infty"):
        return [ends[0], member], [low]
    return [ends[0], member, ends[1]], [low, high]


def _unpunctuated(tokens: list[Token]) -> list[Token]:
    kept = [place for place, token in enumerate(tokens) if token.text not in _PUNCTUATION]
    return tokens[kept[0] : kept[-1] + 1] if kept else []
