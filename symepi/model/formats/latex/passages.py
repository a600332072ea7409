"""The formulas of a LaTeX document, and the statements that each of them holds."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from symepi.errors import ModelError
from symepi.model.formats.latex.math_mode import (
    CONNECTIVES,
    GAP,
    RELATIONS,
    ROW,
    TEXT,
    depths,
    seen,
    source,
    split,
)
from symepi.model.formats.latex.tokens import Stream, Token

_OUTER = re.compile(
    r"\\begin\{(equation|align(at)?|flalign|gather|multline|(IEEE)?eqnarray|(display)?math|dmath"
    r"|empheq|(sub)?numcases)\*?\}"
)
_INNER = re.compile(r"\\begin\{(d?cases|aligned|gathered|split|array)\*?\}")
_DELIMITERS = {"$$": "$$", "$": "$", "\\[": "\\]", "\\(": "\\)"}
_SEPARATORS = (ROW, "&", GAP, ",", ";", ":")
_OPERATORS = ("+", "-", "*", "/")
_TAG = re.compile(r"\(([A-Z]?\.?[\d.]+[a-z]?|[ivx*]+)\)[.,]?")


@dataclass
class Passage:
    """A display, or a formula in running text.

    `paragraph` counts the paragraphs of prose up to it, and `labels` are its numbers and labels.
    `fault` is why one that seems to hold a derivative could not be read.
    """

    line: int
    paragraph: int
    is_display: bool
    labels: list[str] = field(default_factory=list)
    statements: list[list[Token]] = field(default_factory=list)
    fault: ModelError | None = None


def passages(tokens: list[Token]) -> Iterator[Passage]:
    """With no delimiter anywhere, all of the text is mathematics, one row a line."""
    if not any(x.text in _DELIMITERS or _OUTER.match(x.text) for x in tokens):
        yield _passage(list(_with_rows(tokens)), Passage(1, 0, True))
        return
    stream, paragraph, is_fresh = Stream(tokens), 0, False
    for token in stream:
        if token.text in _DELIMITERS or _OUTER.match(token.text) or _INNER.match(token.text):
            is_display = token.text not in ("$", "\\(")
            paragraph, is_fresh = paragraph + (is_fresh and not is_display), False
            yield _passage(_body(token, stream), Passage(token.line, paragraph, is_display))
        elif token.text == "\\par":
            is_fresh = True
        elif token.text.isalpha():
            paragraph, is_fresh = paragraph + is_fresh, False
        elif token.text == "\\dot" or (token.text.endswith("frac") and stream.peek(1) == "d"):
            fault = ModelError(
                "a derivative stands outside mathematics",
                "Put it in an environment such as align.",
                line=token.line,
            )
            yield Passage(token.line, paragraph, True, fault=fault)


def _with_rows(tokens: list[Token]) -> Iterator[Token]:
    line, depth = 0, 0
    for token in tokens:
        if token.line > line and not depth:
            yield Token(ROW, token.line)
        line = token.line
        depth += token.text == "{" or token.text.startswith("\\begin")
        depth -= token.text == "}" or token.text.startswith("\\end")
        yield token


def _body(opening: Token, stream: Stream) -> list[Token]:
    closing = _DELIMITERS.get(opening.text) or opening.text.replace("begin", "end", 1)
    found, depth = [] if opening.text in _DELIMITERS else [opening], 0
    for token in stream:
        if token.text == "\\par" and opening.text == "$":
            stream.rest.append(token)
            break
        if token.text == "$$" and opening.text == "$":
            stream.rest.append(token._replace(text="$"))
            break
        if token.text == closing and (depth <= 0 or closing != "$"):
            return found if opening.text in _DELIMITERS else [*found, token]
        depth += (token.text == "{") - (token.text == "}")
        found.append(token)
    return found


def _passage(tokens: list[Token], passage: Passage) -> Passage:
    try:
        stream = Stream(tokens)
        for token in stream:
            if token.text in ("\\label", "\\tag"):
                stream.skip("*")
                passage.labels.append("".join(x.text for x in stream.argument()).strip("()"))
        passage.statements = _statements(list(_pieces(seen(tokens), passage.labels)))
    except ModelError as error:
        if re.search(
            r"frac\{d|\\dot\b|'", "".join(x.text + " " * (x.text == "\\dot") for x in tokens)
        ):
            passage.fault = error.at(None, passage.line)
    return passage


def _pieces(tokens: list[Token], labels: list[str]) -> Iterator[tuple[set[str], list[Token]]]:
    """What stands between separators, each with the separators before it. Numbers are labels."""
    before: set[str] = {ROW}
    piece: list[Token] = []
    for token, depth in [*depths(tokens), (Token(ROW), 0)]:
        is_remark = token.text == TEXT and (
            not piece or CONNECTIVES.match(token.arguments[0][0].text)
        )
        if depth or not (is_remark or token.text in _SEPARATORS):
            if token.text not in (ROW, "&", GAP):
                piece.append(token)
            continue
        while piece and piece[-1].text == ".":
            piece.pop()
        text = "".join(x.text for x in piece)
        if before - {","} and token.text != "&" and (tag := _TAG.fullmatch(text)):
            labels.append(tag[1])
        elif piece:
            # A range is often set in brackets: (i = 1, \dots, k).
            is_aside = (
                text[0] + text[-1] == "()" and not _relations(piece) and _relations(piece[1:-1])
            )
            yield before, piece[1:-1] if is_aside else piece
            before = set()
        piece = []
        before = (before - {TEXT} if token.text == ROW else before) | {token.text}


def _relations(piece: list[Token]) -> list[str]:
    return split(piece, RELATIONS)[1]


def _statements(pieces: list[tuple[set[str], list[Token]]]) -> list[list[Token]]:
    """Pieces joined again where a formula runs on, over a column or a row."""
    found: list[list[Token]] = []
    is_whole = False
    for place, (before, piece) in enumerate(pieces):
        last, first = found[-1][-1].text if found else "", piece[0].text
        after, following = pieces[place + 1] if place + 1 < len(pieces) else ({ROW}, piece)
        is_left = bool(_relations(piece)[first in RELATIONS :]) and first not in RELATIONS
        is_left |= ROW not in after and following[0].text in RELATIONS
        is_open = last in (*_OPERATORS, *RELATIONS)
        runs_on = is_open or first in RELATIONS or (first in _OPERATORS and not is_left)
        is_listed = (
            "," in before and not is_left and (first.isdecimal() or "\\dots" in (first, last))
        )
        if found and TEXT in before and runs_on:
            raise ModelError(
                f"words stand inside a formula, before {source(piece)[:30]}",
                "Use a symbol in their place.",
                line=piece[0].line,
            )
        if found and is_open and is_left and ROW in before and is_whole and first not in RELATIONS:
            found.append(piece)
        elif found and runs_on:
            found[-1] += _continued(last, piece)
        elif found and (is_listed or (not is_whole and "," in before)):
            found[-1] += [piece[0]._replace(text=",", arguments=()), *piece]
        else:
            found.append(piece)
            is_whole = False
        is_whole = is_whole or bool(_relations(piece))
    return found


def _continued(last: str, piece: list[Token]) -> list[Token]:
    """Some authors repeat the operator at the start of the next row."""
    if last == piece[0].text == "-":
        raise ModelError(
            "a row ends in a minus and the next begins with one, which is ambiguous",
            "Keep one of them.",
            line=piece[0].line,
        )
    is_repeated = piece[0].text == last or (piece[0].text == "+" and last == "-")
    return piece[1:] if is_repeated else piece
