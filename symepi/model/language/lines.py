"""A file as logical lines: comments dropped, continued lines joined, spelling made plain."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from symepi.errors import ModelError
from symepi.model.language import limits

# keyword: (the grammar rule for what follows its colon, an example)
KEYWORDS = {
    "title": (None, "title: SIR with births"),
    "source": (None, "source: Hethcote (2000), equation 2.4"),
    "describe": (None, 'describe beta: "transmission rate", unit "1/day", latex "\\beta"'),
    "parameters": ("sums", "parameters: beta, gamma"),
    "value": ("bindings", "value: N = S + I + R"),
    "fix": ("bindings", "fix: p = 2"),
    "index": ("bindings", "index: k = 3"),
    "infected": ("sums", "infected: E, I"),
    "new infections": ("bindings", "new infections: E = beta*S*I, I = 0"),
    "disease-free": ("bindings", "disease-free: S = N, R = 0"),
    "assume": ("assumptions", "assume: p < 1, nu >= 0"),
    "function": ("function", "function: f(S, I)"),
    "output": ("outputs", "output: incidence = beta*S*I"),
    "columns": ("sums", "columns: S, I, N"),
    "volume": ("bindings", "volume: S = cell, I = cell"),
    "scenario": ("bindings", 'scenario "masks": beta = 0.1, I(0) = 5'),
    "at": ("bindings", "at t = 10: beta = 0.1"),
    "lyapunov": ("sum", 'lyapunov "V" at endemic: I - endemic.I*log(I)'),
    "claim": ("claim", 'claim "threshold": R0 < 1 => stable(dfe)'),
}
_SYNONYMS = {"new": "new infections", "dis": "disease-free"}

# Quoted texts are set aside, and this stands in their place.
QUOTE = '"'
_PIECE = re.compile(r'"((?:[^"]|"")*+)"|[“„”«]([^“”"»]*+)[”“"»]|#.*')
_FREE_TEXT = re.compile(r"\s*+(title|source)\s*+:(.*)", re.IGNORECASE)
_KEYWORD = re.compile(
    rf"(new[ _-]infections?|disease[ _-]free|{'|'.join(KEYWORDS)})\b"
    r"(?! ?(?:->|[\[(=~']))([^:]*):(.*)",
    re.IGNORECASE,
)
_LINE_BREAK = re.compile("\r\n|[\r\x0b\x85\u2028\u2029]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1b\x7f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_TIMES_TEN = re.compile(r"(?<=\d) ?[xX] ?(?=10 ?(?:\^|\*\*))")
_LONG_WORD = re.compile(rf"(?<!\w)[^\W\d]\w{{{limits.MAX_NAME_LENGTH}}}")


@dataclass(frozen=True)
class Line:
    """One statement's text. `keyword` is empty for an equation, a flow or a value."""

    number: int
    keyword: str
    head: str
    body: str
    quoted: tuple[str, ...] = ()
    is_continued: bool = False

    @property
    def text(self) -> str:
        if not self.keyword:
            return self.body
        first, *rest = f"{self.keyword} {self.head}".strip().split(QUOTE)
        start = first + "".join(quote(q) + r for q, r in zip(self.quoted, rest, strict=False))
        first, *rest = self.body.split(QUOTE) if self.keyword == "describe" else [self.body]
        end = first + "".join(quote(q) + r for q, r in zip(self.quoted, rest, strict=False))
        return f"{start}: {end}"


def quote(text: str) -> str:
    """Any text as one quoted text of the language."""
    return '"' + " ".join(_CONTROL.sub(" ", text).split()).replace('"', '""') + '"'


def tidy(text: str) -> str:
    """Text with one kind of line break, composed accents, and no byte-order mark."""
    text = _LINE_BREAK.sub("\n", text.lstrip("\ufeff").rstrip("\x1a"))
    if found := _CONTROL.search(text):
        raise ModelError(
            f"the text holds the control character U+{ord(found[0]):04X}",
            "Remove it, or save the model as plain text in UTF-8.",
            line=text.count("\n", 0, found.start()) + 1,
        )
    return unicodedata.normalize("NFC", text)


def plain_spelling(code: str, letters: set[str] | None = None) -> str:
    """Greek letters by name, ASCII operators, `^` and `_` for raised and lowered signs.

    >>> plain_spelling("−βS·I² + µ₁ × 10⁻⁵")
    '-betaS*I^2 + mu_1 * 10^(-5)'
    """
    if not code.isascii():
        from symepi.model.language.unicode_spelling import respelled

        code = respelled(code, letters)
    code = " ".join(code.split())
    if "{" in code or "}" in code:
        code = re.sub(r"_\{(\w+)\}", r"_\1", code).replace("{", "(").replace("}", ")")
    return _TIMES_TEN.sub("*", code).replace(":=", "=")


def logical_lines(text: str) -> Iterator[Line]:
    """Each statement, with the number of its first line."""
    pending: list[str] = []
    quoted: list[str] = []
    brackets: list[str] = []
    letters: set[str] = set()
    start, is_list = 0, False

    def set_aside(match: re.Match[str]) -> str:
        if match[0][0] == "#":
            return ""
        quoted.append(match[2] if match[1] is None else match[1].replace('""', '"'))
        return "\x02"

    for number, line in enumerate(text.split("\n"), 1):
        if not pending and (free := _FREE_TEXT.match(line)):
            yield Line(number, free[1].lower(), "", _free_text(free[2].strip()))
            continue
        try:
            code = _checked(plain_spelling(_PIECE.sub(set_aside, line), letters), brackets)
        except ModelError as error:
            raise error.at(None, number) from None
        if not code:
            continue
        if not pending:
            start, is_list = number, bool(_KEYWORD.match(code))
        pending.append(code)
        if brackets or code[-1] in "-+*/^=<>~:" or code.endswith(" and"):
            continue
        if code[-1] != "," or not is_list:
            yield _line(start, pending, quoted)
            pending, quoted = [], []
    if brackets:
        raise ModelError("a bracket is opened but never closed", "Close it.", line=start)
    if pending:
        raise ModelError(f"the statement ends in '{pending[-1][-1]}'", "Finish it.", line=start)


def _free_text(text: str) -> str:
    if (match := _PIECE.match(text)) and match[1] is not None:
        rest = text[match.end() :].lstrip()
        if not rest or rest[0] == "#":
            return match[1].replace('""', '"')
    return " ".join(re.split(r"(?:^|\s)#", text)[0].split())


def _checked(code: str, brackets: list[str]) -> str:
    """Follows the open brackets through one line of the file."""
    if re.search('["“”„]', code):
        raise ModelError("a quotation mark is opened but never closed", "Close it on this line.")
    if _LONG_WORD.search(code):
        raise ModelError(
            f"a name is longer than {limits.MAX_NAME_LENGTH} characters", "Shorten it."
        )
    for bracket in re.findall(r"[()\[\]]", code):
        if bracket in "([":
            brackets.append(bracket)
            if len(brackets) > limits.MAX_NESTING:
                raise limits.too_deep()
        elif not brackets:
            raise ModelError("a bracket is closed but never opened", "Remove it, or open it.")
        elif (opened := brackets.pop()) + bracket not in ("()", "[]"):
            raise ModelError(f"the bracket {opened} is closed by {bracket}", "Make them match.")
    return code.replace("\x02", QUOTE)


def _line(number: int, pending: list[str], quoted: list[str]) -> Line:
    code = " ".join(pending)
    if code[-1] in ",;." and not code.endswith(".."):
        code = code[:-1].rstrip()
    match = _KEYWORD.match(code)
    if not match:
        return Line(number, "", "", code, tuple(quoted), len(pending) > 1)
    word = match[1].lower()
    keyword = _SYNONYMS.get(word[:3], word)
    return Line(
        number, keyword, match[2].strip(), match[3].strip(), tuple(quoted), len(pending) > 1
    )
