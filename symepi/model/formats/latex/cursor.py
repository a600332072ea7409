"""A place in a typeset statement: its errors, and the symbol that stands there."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator
from contextlib import contextmanager

from symepi.errors import ModelError
from symepi.model.formats import trees
from symepi.model.formats.latex.math_mode import TEXT, is_letter, is_script, source
from symepi.model.formats.latex.symbols import Spelling, Vocabulary, base_of, label, subscript
from symepi.model.formats.latex.tokens import Stream, Token
from symepi.model.language import limits, mistakes
from symepi.model.language.syntax import Node

REFUSED = {
    "\\int": ("integral and delay equations are not supported", "Use a chain of stages."),
    "\\partial": mistakes.PARTIAL,
    "\\nabla": mistakes.PARTIAL,
    "\\dots": ("dots stand for terms that are left out", "Write them out, or use \\sum."),
    "\\matrix": ("matrices are not read", "Write one equation a row."),
    TEXT: ("words stand inside a formula", "Use a symbol in their place."),
}


class Cursor(ABC):
    """`indices` are the letters that have ranges in this statement."""

    def __init__(self, vocabulary: Vocabulary, indices: Collection[str] = ()) -> None:
        self.known, self.indices = vocabulary, {*indices, *vocabulary.bounds}
        self.stream, self.line = Stream([]), 0
        self._open: list[str] = []

    def error(self, cause: str, remedy: str) -> ModelError:
        return ModelError(cause, remedy, line=self.line)

    def _next(self) -> Token:
        if not self.stream.rest:
            raise self.error("the formula is incomplete", "Finish it.")
        self.line = self.stream.rest[-1].line or self.line
        return self.stream.rest.pop()

    def unexpected(self, token: Token) -> ModelError:
        self.line = token.line or self.line
        if token.text in REFUSED:
            return self.error(*REFUSED[token.text])
        place = source([token, *self.stream.rest[:-8:-1]])[:40]
        if re.fullmatch(r"\\[a-zA-Z]+", token.text):
            return self.error(
                f"the command {token.text} is not known, in {place}",
                "Write it out, or put its \\newcommand in this file: no other file is read.",
            )
        return self.error(f"cannot read the formula at {place}", "Check its signs and brackets.")

    @contextmanager
    def _inside(self, what: str) -> Iterator[None]:
        self._open.append(what)
        if len(self._open) > 2 * limits.MAX_NESTING:
            raise limits.too_deep().at(None, self.line)
        yield
        self._open.pop()

    @contextmanager
    def reading(self, tokens: list[Token]) -> Iterator[None]:
        outer, self.stream = self.stream, Stream(tokens)
        with self._inside(""):
            yield
        if self.stream.rest:
            raise self.unexpected(self._next())
        self.stream = outer

    @abstractmethod
    def formula(self, tokens: list[Token]) -> Node:
        """These tokens, all of them, as one formula."""

    def symbol(self) -> tuple[Node, list[list[Token]], str]:
        """The name or the member of a family, its powers, and its marks of a derivative."""
        tokens = [self._word() or self._next()]
        if not is_letter(tokens[0].text):
            raise self.unexpected(tokens[0])
        base, style = base_of(tokens[0])
        below: list[str | list[Token]] = []
        above, marks, powers, primes = [], [], [], ""
        for script in self.stream.run(is_script):
            if script.text == "^" and not self._is_label(base, script.arguments[0]):
                powers.append(script.arguments[0])
                continue
            tokens.append(script)
            if script.text in ("'", "@dot", "@ddot"):
                primes += "''" if script.text == "@ddot" else "'"
                tokens.pop()
            elif script.text == "_":
                below += subscript(script.arguments[0], self.indices)
            elif script.text == "^":
                above.append(label(script.arguments[0]))
            else:
                marks.append(script.text[1:])
        labels, indices = self._members(base, below)
        if indices and "0" in labels:
            base, labels = f"{base}0", [x for x in labels if x != "0"]
        spelling = Spelling(base, style, tuple(labels), tuple(above), tuple(sorted(marks)))
        name = self.known.name(spelling, tokens[: 1 if indices else None])
        if not indices:
            return trees.name(name), powers, primes
        self.known.families.setdefault("_".join([base, *labels]), len(indices))
        return Node("indexed", name, tuple(indices)), powers, primes

    def _members(self, base: str, parts: list[str | list[Token]]) -> tuple[list[str], list[Node]]:
        """Labels and indices. Digits may be indices: `\\beta_{12}` beside `\\beta_{ij}`."""
        if any(isinstance(part, list) for part in parts):
            labels = [x for x in parts if isinstance(x, str) and (not x.isdecimal() or x == "0")]
            others = (x for x in parts if x not in labels)
            return labels, [
                self.formula(x) if isinstance(x, list) else Node("number", x) for x in others
            ]
        labels = [str(part) for part in parts]
        found = re.fullmatch(r"(.*?)_?([0-9][0-9_]*)", "_".join(labels))
        head = [found[1]] if found and found[1] else []
        count = self.known.families.get("_".join([base, *head]))
        if found and count and found[2].strip("0"):
            numbers = found[2].split("_") if "_" in found[2] or count == 1 else list(found[2])
            if len(numbers) == count:
                return head, [Node("number", x) for x in numbers]
        return labels, []

    def _word(self) -> Token | None:
        """A state such as `SV`, where the left side of an equation shows it to be one name."""
        for word in sorted(self.known.words, key=len, reverse=True):
            letters = self.stream.rest[: -len(word) - 1 : -1]
            if "".join(x.text for x in letters) == word and not any(
                x.is_spaced for x in letters[1:]
            ):
                del self.stream.rest[-len(word) :]
                return letters[0]._replace(text=word)
        return None

    def _is_label(self, base: str, script: list[Token]) -> bool:
        text = "".join(x.text for x in script)
        if text == "0" or re.fullmatch(r"\(\w+\)|[^\W\d]{2,}", text) and len(script) in (1, 3):
            return text == "0" or len(script) == 1 or text[0] == "("
        owners = self.known.raised.get(text, ())
        if owners and text.isdecimal() and base not in owners:
            raise self.error(
                f"{base}^{text} is ambiguous: a state has that superscript, so it may be no power",
                "Use subscripts for labels, or brackets for the power.",
            )
        return bool(owners)
