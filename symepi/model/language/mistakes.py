"""Why a statement could not be read, in the user's terms."""

import difflib
import re
import unicodedata

from symepi.errors import ModelError
from symepi.model.language.lines import KEYWORDS, Line

_EXAMPLE = "Statements look like S' = -beta*S*I, S -> I: beta*S*I or beta = 0.3."

FRACTIONAL = (
    "this is a fractional derivative, and fractional equations are not supported",
    "Order 1 gives an ordinary equation with the same equilibria.",
)
STOCHASTIC = (
    "this is a stochastic equation, and stochastic equations are not supported",
    "Leave out the noise to study the deterministic model.",
)
HIGHER_ORDER = (
    "this is a derivative of higher order, and only first-order equations are supported",
    "Make the first derivative a state of its own.",
)
PARTIAL = (
    "this is a partial derivative, and partial differential equations are not supported",
    "Use groups or stages in place of a continuous age or position.",
)
DISCRETE = (
    "this is a difference equation, and discrete-time models are not supported",
    "Write a differential equation, such as S' = -beta*S*I.",
)
DERIVATIVE_ON_THE_RIGHT = (
    "a derivative stands on the right side",
    "Replace it by the right side of its own equation.",
)
_NOISE = r"\bd ?[WB](?:_?\w)?\b"

# Each is a pattern for the whole statement, with its cause and remedy.
_NOT_SUPPORTED = [
    (r"[^=]*(?:''|\bd ?\^ ?\(?[2-9]\b)", HIGHER_ORDER),
    (r"(?:[^=]{0,20}(?:\b|_)[Dd](?:_\w+)? ?\^[^=]*[\w)]|.{0,30}[cC]aputo.*?) ?=", FRACTIONAL),
    (rf"d ?\w+(?:\(t\))? ?=(?=.*\bdt\b).*{_NOISE}", STOCHASTIC),
    (rf"[^=]*=.*{_NOISE}(?:\(t\))? ?/ ?dt\b", STOCHASTIC),
    (r".*∂", PARTIAL),
    (r"\w+ ?(?:\( ?[tn] ?\+ ?1 ?\)|\[ ?t ?\+ ?1 ?\]|_\([tn] ?\+ ?1\)) ?=", DISCRETE),
    (r"[^=]*=.*\bd ?\w{1,30}(?:\(t\))? ?/ ?dt\b", DERIVATIVE_ON_THE_RIGHT),
    (
        r"d ?\w+(?:\(t\))? ?=.*\bdt$",
        ("the equation is written with differentials", "Write it like dS/dt = -beta*S*I."),
    ),
    (
        r"d ?\w+ ?/ ?d ?\w+ ?=",
        ("the derivative is not with respect to t", "Call time t, as in dS/dt = ..."),
    ),
]

_CHARACTERS = {
    "%": "Write a share as a number, such as 0.3; a comment starts with #.",
    "\\": "Write beta, not \\beta; or give the whole model in LaTeX, in a .tex file.",
    "|": "Write abs(x).",
    "!": "Write factorial(n), or != for 'is not'.",
    "&": "Join conditions with 'and'.",
    "∫": "Integral and delay equations are not supported: use a chain of stages.",
    "∑": "Write sum(I[i], i = 1..k).",
    "\ufffd": "A character was lost when the file was saved: type it again, and save as UTF-8.",
    "?": "A character may have been lost when the file was saved: type it again, and use UTF-8.",
}


def refuse_by_name(code: str) -> None:
    """What is no ordinary differential equation of the first order, or begins as nothing does."""
    for pattern, fault in () if "->" in code else _NOT_SUPPORTED:
        if re.match(pattern, code):
            raise ModelError(*fault)
    if (word := re.match(r'([^\W\d][\w -]{0,40})"? ?:', code)) and "->" not in word[0]:
        name = word[1].strip()
        close = difflib.get_close_matches(name.lower(), KEYWORDS, 1)
        remedy = f"Did you mean '{close[0]}'?" if close else f"Use one of: {', '.join(KEYWORDS)}."
        raise ModelError(f"unknown keyword '{name}'", remedy)
    if re.match(r"[+*/^]|-(?!>)", code):
        raise ModelError(
            "the line begins with an operator",
            "To continue a formula, end the previous line with the operator.",
        )


def unexpected(found: str, before: str) -> ModelError:
    """A syntax error: `found` is empty at the end of the text."""
    if not found:
        return ModelError("the statement is incomplete")
    shown = repr(found[:30])
    if not found.isascii() and len(found) == 1:
        shown += f" ({unicodedata.name(found, 'unnamed').lower()})"
    place = f"after {before.strip()[-30:]!r}" if before.strip() else "at the start"
    return ModelError(f"unexpected {shown} {place}", _CHARACTERS.get(found, ""))


def with_remedy(error: ModelError, line: Line) -> ModelError:
    """The error on its line, with the likeliest remedy if it has none."""
    first = line.body.partition(" ")[0].lower()
    if error.remedy:
        remedy = error.remedy
    elif line.is_continued and error.cause.startswith(("unexpected '='", 'unexpected "\'"')):
        remedy = "A line that ends in an operator or a comma is joined to the next: finish it."
    elif line.keyword in ("claim", "assume") and error.cause.startswith("unexpected '='"):
        remedy = "Write == to compare, and => for 'implies'."
    elif line.keyword == "claim" and re.search(r"<=>|\b(or|iff)\b", line.body):
        remedy = "There is no 'or' and no '<=>': write one claim for each case, or each direction."
    elif line.keyword:
        remedy = f"Write it like {KEYWORDS[line.keyword][1]}"
    elif first in KEYWORDS:
        remedy = f"A keyword needs its colon, as in {KEYWORDS[first][1]}"
    elif re.match(r"[^=]*'[^=]*=.*,[^=,]*' ?=", line.body):
        remedy = "Write each equation on a line of its own."
    elif re.match(r"[^=]*=.*'", line.body):
        remedy = "A prime marks a derivative, on the left only. For a name, write beta_prime."
    else:
        remedy = _EXAMPLE
    return ModelError(error.cause, remedy, line=line.number)
