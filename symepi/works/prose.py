"""A work's own words and labels, ready to be typeset in either language."""

import re
from functools import reduce
from typing import Any

from sympy import Symbol

from symepi.derivation import Note
from symepi.errors import ModelError
from symepi.model.language.parser import parse
from symepi.report.document import Formatted
from symepi.report.phrases.works import LABEL_WORDS
from symepi.works.toml_tables import Text

_LABEL_WORD = re.compile(rf"\b({'|'.join(sorted(LABEL_WORDS, key=len, reverse=True))})\b")


def worded(text: Text | None) -> Note | None:
    return Note("works.either", en=_pieces(text.en), pt=_pieces(text.pt)) if text else None


def labelled(label: str) -> Note:
    """
    >>> labelled("Proof of Theorem 3.2").fields["pt"]
    'Demonstração do Teorema 3.2'
    """
    portuguese = _LABEL_WORD.sub(lambda word: LABEL_WORDS[word[0]], label)
    return Note("works.either", en=_pieces(label), pt=_pieces(portuguese))


def _pieces(text: str) -> Any:
    parts = [formula(part) if i % 2 else part for i, part in enumerate(re.split("`(.+?)`", text))]
    return reduce(lambda first, rest: Note("works.joined", first=first, rest=rest), parts)


def formula(text: str) -> Any:
    """A formula as it was typed; what the model language cannot read is shown as code."""
    if re.fullmatch(r"\w+'", text):
        return Symbol(text)
    try:
        # The sign in a range, as in sum(x[i], i = 1..k), is no equation.
        equated = re.sub(r"(?<![<>=!~])=(?![=>]|[^=,()]*\.\.)", "==", text)
        return parse(equated, "relation", factors=())
    except ModelError:
        return Formatted(text, "code")
