"""What the left side of a typeset statement declares: a derivative, or the range of an index."""

import re
from dataclasses import dataclass

from symepi.errors import ModelError
from symepi.model.formats.latex.formula_reader import is_derivative
from symepi.model.formats.latex.math_mode import (
    RELATIONS,
    is_letter,
    is_number,
    is_script,
    source,
    split,
)
from symepi.model.formats.latex.symbols import label
from symepi.model.formats.latex.tokens import Token
from symepi.model.language import mistakes

_PRIMES = ("'", "@dot", "@ddot")


@dataclass
class Derivative:
    """`factor` is what multiplies it, as in `\\epsilon \\frac{dx}{dt}`."""

    state: list[Token]
    time: str | None
    factor: list[Token]


def _texts(tokens: list[Token]) -> str:
    return " ".join(token.text for token in tokens)


def _refusal(left: list[Token], right: list[Token]) -> tuple[str, str] | None:
    """Why an equation is not an ordinary one of the first order."""
    fractions = [x for x in left if is_derivative(x)]
    inner = [x for fraction in fractions for part in fraction.arguments for x in part[:3]]
    powers = [x.arguments[0] for x in (*inner[:2], *left[:4]) if x.text == "^"]
    text = _texts(left)
    if re.match(r"([_^] )*(D|\\mathcal|\\partial) (_ )?\^ \S*[^\W\d]|[_^] ", text) or (
        inner[1:] and inner[1].text == "^"
    ):
        is_whole = powers and is_number(powers[-1])
        return mistakes.HIGHER_ORDER if is_whole else mistakes.FRACTIONAL
    if "@ddot" in text or text.count("'") > 1 and "+" not in text:
        return mistakes.HIGHER_ORDER
    is_spatial = len(fractions) > 1 or "\\Delta" in _texts(right)
    if is_spatial and any(x.text == "\\partial" for x in inner):
        return mistakes.PARTIAL
    if re.match(r"d \S*[^\W\d]", text) and "/" not in text and re.search(r"\bd t\b", _texts(right)):
        if re.search(r"\bd [WB]\b", _texts(right)):
            return mistakes.STOCHASTIC
        return "the equation is written with differentials", "Write it like \\frac{dS}{dt} = ..."
    if re.search(r"(_\{|\() ?[tn] ?\+ ?1[)}]$", source(left)):
        return mistakes.DISCRETE
    return None


def is_equation(statement: list[Token]) -> bool:
    """Whether it is meant to say how something changes in time."""
    (left, *rest), relations = split(statement, RELATIONS)
    if relations[:1] != ["="] or not left:
        return False
    text = _texts(left)
    if re.search(r"('|@dot).* \( 0 \)$", text):
        return False
    is_marked = any(x.text in _PRIMES or is_derivative(x) for x in left)
    return is_marked or bool(re.search(r"/ d \S+|^\\partial _", text) or _refusal(left, rest[0]))


def derivative(statement: list[Token]) -> Derivative:
    """The left side of a statement that `is_equation`."""
    left, right, *_ = split(statement, RELATIONS)[0]
    if fault := _refusal(left, right):
        raise ModelError(*fault, line=left[0].line)
    place = next((n for n, x in enumerate(left) if is_derivative(x)), None)
    time, factor = None, []
    if place is not None:
        (d, *top), bottom = left[place].arguments
        if d.text not in ("d", "\\partial"):
            top.insert(0, d._replace(text=d.text[1:]))
        state, time, factor = [*top, *left[place + 1 :]], label(bottom[1:]), left[:place]
    elif re.fullmatch(r"d .*/ d \S+", _texts(left)):
        state, time = left[1:-3], label(left[-1:])
    elif re.match(r"d / d \S+ ", _texts(left)):
        state, time = left[4:], label(left[3:4])
    elif _texts(left).startswith("\\partial _"):
        state, time = left[2:], label(left[1].arguments[0])
    else:
        state = [x for x in left if x.text not in _PRIMES]
    if len(state) > 2 and state[0].text in "([" and state[-1].text in ")]":
        state = state[1:-1]
    if re.search(r" \( \S+ , [^()]* \)$", _texts(state)):
        raise ModelError(*mistakes.PARTIAL, line=left[0].line)
    if re.search(r" \( \S+ \)$", _texts(state)) and is_letter(state[-2].text):
        state, time = state[:-3], time or label(state[-2:-1])
    shape = "".join("a" if is_letter(x.text) else "_" if is_script(x.text) else "?" for x in state)
    if not re.fullmatch("a+_*", shape) or len(split(factor, ["+", "-"])[0]) > 1:
        raise ModelError(
            f"{source(left)[:60]} is not the derivative of one state",
            "Write it like \\frac{dS}{dt}, \\dot S or S', alone on the left.",
            line=left[0].line,
        )
    return Derivative(state, time, factor)


def index_range(statement: list[Token]) -> tuple[list[str], list[Token], list[Token]] | None:
    """The parts of `i, j = 1, \\dots, k`, `i \\in \\{1, 2\\}` or `1 \\le i \\le k`."""
    sides, relations = split(statement, RELATIONS)
    if relations == ["<=", "<="]:
        names, items = sides[1], [sides[0], sides[2]]
    elif relations in (["="], ["\\in"]):
        listed = sides[1][1:-1] if sides[1] and sides[1][0].text == "\\{" else sides[1]
        names, items = sides[0], list(filter(None, split(listed, [",", "\\dots"])[0]))
        numbers = ["".join(x.text for x in item) for item in items]
        counted = [int(n) for n in numbers if n.isdecimal() and len(n) < 9]
        if any(b != a + 1 for a, b in zip(counted, counted[1:-1], strict=False)):
            return None
        is_run = counted and numbers == [str(counted[0] + n) for n in range(len(numbers))]
        if not (is_run or any(x.text == "\\dots" for x in listed)):
            return None
    else:
        return None
    is_letters = re.fullmatch(r"[a-z]( , [a-z])*", _texts(names))
    if not is_letters or len(items) < 2 or not all(items):
        return None
    return [x.text for x in names[::2]], items[0], items[-1]
