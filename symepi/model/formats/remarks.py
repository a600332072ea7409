"""What SBML and LaTeX cannot say, carried through them as lines of text.

A line is a statement that speaks of the model, such as a claim, or one of `fix NAME`,
`value NAME` and `name WRITTEN = NAME`. None holds an equation or a number of the model, so
whoever edits those in another program is not overruled by a line that they never see.
"""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from symepi.errors import ModelError
from symepi.model.language.lines import logical_lines, tidy
from symepi.model.language.syntax import NAME, NOTHING, Statement
from symepi.model.language.writing import statement_text

_OF_THE_MODEL = ("equation", "flow", "assignment", "fix", "value", "function", "index")


def plain_name(name: str) -> str:
    """A name in ASCII that begins with a letter."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return plain if plain[:1].isalpha() else f"x{plain}"


def remark_lines(statements: Iterable[Statement], renamed: Mapping[str, str]) -> list[str]:
    """`renamed` gives the name that a reader would take from the file, where it is another."""
    lines = [f"name {written} = {name}" for name, written in renamed.items() if written != name]
    for s in statements:
        if s.kind in ("fix", "value"):
            lines.append(f"{s.kind} {s.parts[0].text}")
        elif s.kind not in _OF_THE_MODEL or (
            s.kind == "function" and NOTHING in s.parts[0].children
        ):
            lines.append(statement_text(s))
    return lines


@dataclass
class Remarks:
    """`keywords` holds `fix` or `value` for a name, and `names` the name for a written one."""

    statements: list[tuple[str, int | None]] = field(default_factory=list)
    keywords: dict[str, str] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)

    def add(self, text: str, line: int | None) -> None:
        text = tidy(text).strip()
        if mark := re.fullmatch(rf"(fix|value) ({NAME})", text):
            self.keywords[mark[2]] = mark[1]
        elif alias := re.fullmatch(rf"name ({NAME}) = ({NAME})", text):
            self.names[alias[1]] = alias[2]
        elif text:
            for found in logical_lines(text):
                # With neither sign it is a distribution, or a function that has no formula.
                if found.keyword in ("", *_OF_THE_MODEL) and re.search("[=:]", found.body):
                    raise ModelError(
                        "a symepi remark holds an equation or a value",
                        "Write it in the model itself.",
                        line=line,
                    )
            self.statements.append((text, line))

    def has(self, opening: str) -> bool:
        return any(text.startswith(opening) for text, _ in self.statements)
