"""Typeset symbols as names: `\\bar{S}_h` is `S_h_bar`, and `\\gamma_{i-1}` is `gamma[i - 1]`."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import groupby

from symepi.derivation import Note
from symepi.errors import ModelError
from symepi.model.formats.latex.math_mode import TEXT, is_letter, source, split
from symepi.model.formats.latex.tokens import Token
from symepi.model.language import mistakes
from symepi.model.language.limits import MAX_NAME_LENGTH
from symepi.model.language.reserved_words import FUNCTIONS
from symepi.model.language.unicode_spelling import GREEK

_RESERVED = {"t", "and", "or", "for", "in", *FUNCTIONS}


@dataclass(frozen=True)
class Spelling:
    """What tells one symbol from another. `style` is a font, or the variant of a Greek letter."""

    base: str
    style: str = ""
    below: tuple[str, ...] = ()
    above: tuple[str, ...] = ()
    marks: tuple[str, ...] = ()

    @property
    def plain(self) -> str:
        return "_".join([self.base, *self.below, *self.above, *self.marks])

    @property
    def full(self) -> str:
        base = f"var{self.base}" if self.style == "var" else self.base + self.style
        return "_".join([base, *self.below, *(f"sup{x}" for x in self.above), *self.marks])


@dataclass
class Vocabulary:
    """What the whole system says of its symbols. A first reading fills it in for the second.

    `words` are the states that are typeset as several letters, and `raised` the superscripts
    that states have. `bare` are the names that stand somewhere with no bracket or power after.
    `functions` holds the arguments of each unspecified function, and nothing for a defined one.
    """

    aliases: Mapping[str, str] = field(default_factory=dict)
    time: str = "t"
    states: set[str] = field(default_factory=set)
    defined: set[str] = field(default_factory=set)
    functions: dict[str, str] = field(default_factory=dict)
    words: set[str] = field(default_factory=set)
    raised: dict[str, set[str]] = field(default_factory=dict)
    bounds: dict[str, None] = field(default_factory=dict)
    ranges: dict[str, list[str]] = field(default_factory=dict)
    families: dict[str, int] = field(default_factory=dict)
    bare: set[str] = field(default_factory=set)
    typeset: dict[str, str] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    _spellings: dict[str, set[Spelling]] = field(default_factory=dict)

    def name(self, spelling: Spelling, tokens: list[Token]) -> str:
        """The short name, unless two symbols would share it."""
        if spelling.full == self.time:
            return "t"
        rivals = self._spellings.setdefault(spelling.plain, set())
        rivals.add(spelling)
        name = spelling.plain
        if name != spelling.full and any(other.full != spelling.full for other in rivals):
            name = spelling.full
        name = self.aliases.get(name) or name + "_" * (name in _RESERVED)
        if (spelling.style or spelling.above) and not spelling.marks:
            self.typeset[name] = source(tokens)
        return name


def base_of(token: Token) -> tuple[str, str]:
    """The letter and its style."""
    if token.arguments:
        return label(token.arguments[0]), token.text.removeprefix("\\math")
    name = token.text.removeprefix("\\")
    if name == token.text or name in GREEK:
        return name, ""
    return (name[3:], "var") if name.startswith("var") else (name.removeprefix("up"), "")


def label(tokens: list[Token]) -> str:
    """A subscript or a superscript as part of a name."""
    text = "".join(_label_parts(tokens)).strip("_")
    if not re.fullmatch(r"\w+", text) or len(text) > MAX_NAME_LENGTH:
        raise ModelError(
            f"{source(tokens)[:40]} cannot be part of a name",
            "Use a few letters and digits in a subscript.",
            line=tokens[0].line if tokens else None,
        )
    return text


def _label_parts(tokens: list[Token]) -> Iterator[str]:
    for token in tokens:
        if token.text in ("_", "^", TEXT):
            yield "_" + re.sub(r"\W+", "_", "".join(_label_parts(token.arguments[0])))
        elif token.text in (",", "{,}", "\\to", "\\rightarrow") or token.text[0] == "@":
            yield "_" + token.text[1:] * (token.text[0] == "@")
        elif token.text not in "()":
            yield base_of(token)[0] if is_letter(token.text) else token.text.removeprefix("\\")


def subscript(tokens: list[Token], indices: Collection[str]) -> list[str | list[Token]]:
    """The labels, as text, and the indices, as tokens, in their order."""
    found: list[str | list[Token]] = []
    for part in split(tokens, [","])[0]:
        letters = [x.text for x in part if is_letter(x.text)]
        others = [x for x in letters if x not in indices]
        if any(x.text in "+-" for x in part[1:]):
            if others:
                fault = mistakes.DISCRETE if others in (["t"], ["n"]) else (
                    f"the index {others[0]} has no range", f"Add one: {others[0]} = 1, \\dots, k."
                )  # fmt: skip
                raise ModelError(*fault, line=part[0].line)
            found.append(part)
        elif any(x.text == "_" for x in part[1:]) and part[-1].text == "_":
            found += [label(part[:-1]), *subscript(part[-1].arguments[0], indices)]
        elif len(others) > 2 or len(others) == len(letters):
            found.append(label(part))
        else:
            for (is_index, _), run in groupby(
                part, lambda x: (x.text in indices, x.text.isdecimal())
            ):
                items = list(run)
                found += [[x] for x in items] if is_index else [label(items)]
    return found
