"""Notes as sentences: a phrase is looked up, and its gaps are filled in the output's own way."""

import numbers
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import sympy
from sympy import Expr, Symbol

from symepi.derivation import Comparison, Note, Verdict
from symepi.errors import ModelError
from symepi.model.language.printing import node_text, to_text
from symepi.model.language.syntax import Node
from symepi.model.system import System
from symepi.report.decimals import decimal_text, exact_decimal, localised
from symepi.report.document import (
    LONGEST_FORMULA,
    Chain,
    Formatted,
    InPowers,
    Ref,
    Tex,
    as_chain,
    capped_size,
)
from symepi.report.phrases import LANGUAGES, lookup, phrase_in
from symepi.report.plain_math import spoken
from symepi.report.term_order import term_order

MARKUP = re.compile(
    r"\$(?P<math>[^$]+)\$|`(?P<code>[^`]+)`|\[@(?P<cite>[\w-]+)\]|\{(?P<field>[^{}]+)\}"
    r"|(?<![\w*])\*(?P<emphasis>[^*\s][^*]*)\*(?![\w*])"
)
MATH_FIELD = re.compile(r"<<(\w+)>>")
FIELD = re.compile(r"(?P<name>\w+)(?::(?P<spec>[^|]*)|\|(?P<one>[^|]*)\|(?P<many>[^|]*))?")
_NARRATIVE = re.compile(
    r"(^|[.,:;] |\b(of|by|in|to|from|and|or|as|with|after|following|follows?|see|de|por|em|a|e"
    r"|ou|com|como|segundo|conforme|seguindo|seguimos|veja|ver) )$",
    re.IGNORECASE,
)

MATHEMATICS = (sympy.Basic, sympy.MatrixBase, Comparison, Chain, Tex, Node, InPowers)


def _placed(citation: str, before: str) -> str:
    """A citation is part of the sentence after words such as "of", and otherwise an aside.

    >>> [_placed("Perko (2001)", text) for text in ("the theorem of ", "it is stable ", "see (")]
    ['Perko (2001)', '(Perko, 2001)', 'Perko, 2001']
    """
    aside = citation.replace(" (", ", ").removesuffix(")")
    if before.count("(") > before.count(")"):
        return aside
    return citation if _NARRATIVE.search(before) else f"({aside})"


def check_language(lang: str) -> str:
    if lang not in LANGUAGES:
        raise ModelError(f"there is no language {lang!r}", f"Choose {' or '.join(LANGUAGES)}.")
    return lang


class Wording:
    """Plain text, with formulas in the model language. Subclasses give the other outputs."""

    def __init__(self, system: System | None = None, lang: str = "en") -> None:
        self.lang = check_language(lang)
        self.cited: set[str] = set()
        self.numbers: dict[str, str] = {}
        self.use(system)

    def use(self, system: System | None) -> None:
        self.system, self.order = system, term_order(system)

    @contextmanager
    def using(self, system: System | None) -> Iterator[None]:
        """For a section that may have a model of its own."""
        outer = self.system
        if system:
            self.use(system)
        yield
        if system:
            self.use(outer)

    def __call__(self, item: Any, spec: str = "") -> str:
        if isinstance(item, Note):
            phrase = phrase_in(self.lang, item.key)
            return self.phrase(phrase, item.fields) if phrase else self.text(f"[{item.key}]")
        if isinstance(item, Verdict):
            return self(Note(f"document.verdict.{item}"))
        if isinstance(item, str):
            return self.code(item) if spec == "code" else self.text(item)
        if item is None:
            return self.text("–")
        if isinstance(item, bool):
            return self(Note("document.yes" if item else "document.no"))
        if isinstance(item, Formatted):
            return self(item.item, item.spec)
        if isinstance(item, Ref):
            return self.reference(item.label)
        if isinstance(item, Mapping):
            return self(tuple(Chain(name, "==", x) for name, x in item.items()), spec or ",")
        if isinstance(item, tuple | list | set | frozenset):
            items = item if isinstance(item, Sequence) else sorted(item, key=str)
            if spec == "tuple" and any(isinstance(x, Note) for x in items):
                return f"({self._listed(items, ',')})"
            return self.formula(tuple(items)) if spec == "tuple" else self._listed(items, spec)
        if isinstance(item, Expr) and item.is_number and (spec or item.is_Float):
            return self.number(item if item.is_real else complex(item), spec)
        if isinstance(item, MATHEMATICS):
            return self.formula(item)
        if isinstance(item, numbers.Number):
            return self.number(item, spec)
        return self.text(str(item))

    def _listed(self, items: Sequence[Any], spec: str) -> str:
        joins = spec in ("", "or", ",", ";", " ")
        parts = [self(item, "" if joins else spec) for item in items]
        comma = ";" if spec == ";" or any(re.search(r"\d\{?,\}?\d", p) for p in parts) else ","
        if self.lang != "pt" and spec != ";":
            comma = ","
        if spec in (",", ";", " ") or len(parts) < 2:
            return (" " if spec == " " else f"{comma} ").join(parts)
        word = self(Note("document.or" if spec == "or" else "document.and"))
        return f"{f'{comma} '.join(parts[:-1])} {word} {parts[-1]}"

    def phrase(self, phrase: str, fields: Mapping[str, Any]) -> str:
        parts, position = [], 0
        for match in MARKUP.finditer(phrase):
            parts += [self.text(phrase[position : match.start()]), self._markup(match, fields)]
            position = match.end()
        return "".join(parts) + self.text(phrase[position:])

    def _markup(self, match: re.Match[str], fields: Mapping[str, Any]) -> str:
        if match["math"]:
            return self.fixed(match["math"], fields)
        if match["code"]:
            plain = Wording(self.system)
            return self.code(re.sub(r"\{(\w+)\}", lambda m: plain(fields.get(m[1])), match["code"]))
        if match["emphasis"]:
            return self.emphasis(self.phrase(match["emphasis"], fields))
        if match["cite"]:
            self.cited.add(match["cite"])
            citation = (lookup(match["cite"], "REFERENCES") or [match[0]])[0]
            return self.text(_placed(self._authors(citation), match.string[: match.start()]))
        field = FIELD.fullmatch(match["field"])
        if not field or field["name"] not in fields:
            return self.text(match[0])
        value = fields[field["name"]]
        if field["one"] is None:
            return self(value, field["spec"] or "")
        count = len(value) if isinstance(value, tuple | list | dict) else value
        return self.text(field["one"] if count == 1 else field["many"])

    def bibliography(self) -> list[str]:
        """The entries of the works cited so far."""
        works = sorted(
            filter(None, (lookup(key, "REFERENCES") for key in sorted(self.cited))),
            key=lambda work: work[0].casefold(),
        )
        entries = (entry.partition("(") for _, entry in works)
        return [self.phrase(self._authors(who) + a + b, {}) for who, a, b in entries]

    def _authors(self, names: str) -> str:
        return names.replace(" and ", f" {self(Note('document.and'))} ")

    def text(self, text: str) -> str:
        return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "\ufffd", text)

    def code(self, text: str) -> str:
        return f"'{self.text(text)}'"

    def emphasis(self, written: str) -> str:
        return written

    def reference(self, label: str) -> str:
        return self.numbers.get(label, "?")

    def number(self, value: Any, spec: str = "") -> str:
        if isinstance(value, complex):
            real, imaginary = self.number(value.real, spec), self.number(abs(value.imag), spec)
            return f"{real} {'-' if value.imag < 0 else '+'} {imaginary}i" if value.imag else real
        if isinstance(value, numbers.Integral) and not spec:
            return str(value)
        return localised(decimal_text(value, spec), self.lang)

    def fixed(self, tex: str, fields: Mapping[str, Any]) -> str:
        text = spoken(MATH_FIELD.sub("\0", tex))
        for name in MATH_FIELD.findall(tex):
            text = text.replace("\0", self(fields.get(name, name)), 1)
        return text

    def formula(self, item: Any) -> str:
        item = as_chain(item)
        if isinstance(item, Chain):
            first, *rest = (self.formula(side) for side in item.sides)
            signs = ("=" if sign == "==" else sign for sign in item.relations)
            return first + "".join(f" {sign} {x}" for sign, x in zip(signs, rest, strict=True))
        if isinstance(item, Tex):
            return item.plain
        if isinstance(item, Node):
            return node_text(item)
        if isinstance(item, InPowers):
            terms = " + ".join(self._term(c, power) for c, power in item.terms())
            return terms.replace("+ -", "- ") or "0"
        if isinstance(item, sympy.MatrixBase):
            rows = (", ".join(map(self.formula, row)) for row in item.tolist())
            return f"[{', '.join(f'[{row}]' for row in rows)}]"
        if isinstance(item, tuple | list | sympy.Tuple):
            return f"({self._listed([self.formula(x) for x in item], ',')})"
        if not isinstance(item, Expr) or item.is_Float:
            return str(item) if isinstance(item, sympy.Basic) and not item.is_Float else self(item)
        return self._expression(item)

    def _term(self, coefficient: Expr, power: Expr) -> str:
        if coefficient.is_Symbol and power != 1:
            return f"{coefficient}*{self.formula(power)}"
        return self.formula(coefficient * power)

    def _expression(self, expr: Expr) -> str:
        if capped_size(expr, LONGEST_FORMULA) > LONGEST_FORMULA:
            return self(Note("document.long.plain"))
        special = {x: Symbol(decimal_text(x)) for x in expr.atoms(sympy.Float) if x > 0}
        special |= {x: -Symbol(decimal_text(-x)) for x in expr.atoms(sympy.Float) if x < 0}
        special |= {x: Symbol(str(x).replace(" ", "")) for x in expr.atoms(sympy.Indexed)}
        special |= {x: Symbol(f"{x.evalf(10)}") for x in expr.atoms(sympy.CRootOf)}
        special |= {sympy.I: Symbol("sqrt(-1)"), sympy.pi: Symbol("π")}
        for big in expr.atoms(sympy.Sum, sympy.Product):
            ranges = [f"{i} = {self.formula(a)}..{self.formula(b)}" for i, a, b in big.limits]
            name = "sum" if isinstance(big, sympy.Sum) else "prod"
            special[big] = Symbol(f"{name}({self.formula(big.function)}, {', '.join(ranges)})")
        if expr.is_Rational and (decimal := exact_decimal(expr)):
            return localised(decimal, self.lang)
        return to_text(expr.xreplace(special), self.order)


def plain_text(item: Any, system: System | None = None, lang: str = "en") -> str:
    """A note, a formula or a number as plain text.

    >>> plain_text(Note("document.method", method="a*b"), lang="pt")
    'Método: a*b.'
    """
    return Wording(system, lang)(item)
