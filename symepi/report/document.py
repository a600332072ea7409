"""What a report is made of, free of any output format or language.

Wherever a block takes text, it takes a `Note` or anything that can fill a gap in one.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from sympy import Expr, Rel, Symbol

from symepi.derivation import Comparison, Note, Step, Verdict
from symepi.judgement import Judgement
from symepi.model.system import System
from symepi.report.readable_steps import OPENINGS, readable_steps

Text: TypeAlias = Any

FIGURE_SIZE = (5.8, 3.6)
LONGEST_FORMULA = 1500


@dataclass(frozen=True)
class Tex:
    """Fixed mathematics, as LaTeX and as plain text. Never build one from a user's text."""

    latex: str
    plain: str


@dataclass(frozen=True, init=False)
class Chain:
    """`Chain(a, "==", b, "<=", c)`: formulas with a relation between each two."""

    sides: tuple[Any, ...]
    relations: tuple[str, ...]

    def __init__(self, *parts: Any) -> None:
        vars(self).update(sides=parts[::2], relations=parts[1::2])


def as_chain(item: Any, printed: Callable[[str], Any] = str) -> Any:
    """Any relation as a chain; `printed` sets a number that keeps its digits. Else the item."""
    if isinstance(item, Rel):
        return Chain(item.lhs, item.rel_op, item.rhs)
    if isinstance(item, Comparison):
        return Chain(item.left, item.op, printed(item.printed) if item.printed else item.right)
    return item


@dataclass(frozen=True)
class InPowers:
    """A polynomial whose coefficients, given from the highest power down, stay as they are."""

    variable: Expr
    coefficients: tuple[Expr, ...]

    def terms(self) -> list[tuple[Expr, Expr]]:
        """Each coefficient that is not zero, with its power of the variable."""
        degree = len(self.coefficients) - 1
        pairs = enumerate(self.coefficients)
        return [(c, self.variable ** (degree - k)) for k, c in pairs if c != 0]


@dataclass(frozen=True)
class Formatted:
    """What a phrase's gap `{item:spec}` would hold, such as a number's digits or a bare list."""

    item: Any
    spec: str


@dataclass(frozen=True)
class Ref:
    """The number of the block that has this label."""

    label: str


@dataclass(frozen=True, init=False)
class Paragraph:
    sentences: tuple[Text, ...]

    def __init__(self, *sentences: Text) -> None:
        object.__setattr__(self, "sentences", tuple(s for s in sentences if s is not None))


@dataclass(frozen=True, init=False)
class Equations:
    """A numbered display. `end` is the punctuation after its last line."""

    lines: tuple[Any, ...]
    label: str
    end: str

    def __init__(self, *lines: Any, label: str = "", end: str = ".") -> None:
        vars(self).update(lines=lines, label=label, end=end)


@dataclass(frozen=True, init=False)
class Items:
    texts: tuple[Text, ...]

    def __init__(self, *texts: Text) -> None:
        object.__setattr__(self, "texts", texts)


@dataclass(frozen=True)
class Code:
    text: str


@dataclass(frozen=True, init=False)
class Table:
    """`widths` are shares of the page; without them, each column takes what it needs."""

    header: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]
    caption: Text
    label: str
    widths: tuple[float, ...]

    def __init__(
        self,
        header: Iterable[Text],
        rows: Iterable[Iterable[Text]],
        caption: Text = None,
        label: str = "",
        widths: tuple[float, ...] = (),
    ) -> None:
        cells = {"header": tuple(header), "rows": tuple(map(tuple, rows))}
        vars(self).update(cells, caption=caption, label=label, widths=widths)

    def without_empty_columns(self) -> "Table":
        columns = zip(self.header, *self.rows, strict=True)
        kept = [own for k, own in enumerate(columns) if not k or any(map(_is_filled, own[1:]))]
        header, *rows = zip(*kept, strict=True)
        return Table(header, rows, self.caption, self.label)

    def without_empty_rows(self) -> "Table":
        rows = (row for row in self.rows if any(map(_is_filled, row[1:])))
        return Table(self.header, rows, self.caption, self.label)


def _is_filled(cell: Text) -> bool:
    return cell not in ("", None)


@dataclass(frozen=True)
class Figure:
    """`draw(figure, lang)` fills a Matplotlib figure, which is saved as `name`.pdf."""

    name: str
    draw: Callable[[Any, str], Any]
    caption: Text
    size: tuple[float, float] = FIGURE_SIZE
    floats: bool = True

    @property
    def label(self) -> str:
        return self.name


@dataclass(frozen=True)
class Arrow:
    """An arrow of a flow diagram; `None` is the outside."""

    source: Expr | None
    target: Expr | None
    rate: Expr


@dataclass(frozen=True)
class Diagram:
    """Compartments and the flows between them. Those in `shaded` are set apart."""

    states: tuple[Expr, ...]
    arrows: tuple[Arrow, ...]
    shaded: tuple[Expr, ...]
    caption: Text
    label: str = ""


@dataclass(frozen=True)
class Statement:
    """A theorem, proposition, lemma, corollary, claim or remark, with what settles it."""

    kind: str
    body: Text
    judgement: Judgement | None = None
    title: Text = None
    label: str = ""

    @property
    def heading(self) -> str:
        """Only what is proved may be called a theorem."""
        proved = self.judgement is None or self.judgement.verdict is Verdict.PROVED
        return self.kind if proved else "claim"

    @property
    def remarks(self) -> tuple[Text, ...]:
        """What stands in brackets after the number."""
        verdict = self.judgement.verdict if self.judgement and self.heading == "claim" else None
        return tuple(item for item in (self.title, verdict) if item is not None)


@dataclass(frozen=True)
class Section:
    """`system` replaces the document's, for the names and the order of terms."""

    title: Text
    blocks: Iterable["Block"]
    label: str = ""
    system: System | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "blocks", tuple(self.blocks))


@dataclass(frozen=True)
class Document:
    title: Text
    blocks: Iterable["Block"]
    system: System | None = None
    subtitle: Text = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "blocks", tuple(self.blocks))


Drawn: TypeAlias = (
    Paragraph | Equations | Items | Code | Table | Figure | Diagram | Statement | Section
)
Block: TypeAlias = Drawn | Note | Step | Judgement | None


def headings(prefix: str, *keys: str) -> tuple[Note, ...]:
    return tuple(Note(f"{prefix}.{key}") for key in keys)


def equalities(formulas: Mapping[Any, Any]) -> tuple[Comparison, ...]:
    """`name = formula`, for each name that has one."""
    return tuple(Comparison(name, "==", f) for name, f in formulas.items() if f is not None)


def display(opening: Text, lines: Iterable[Any], label: str = "", end: str = ".") -> list[Block]:
    """A sentence and the formulas that end it; nothing, if there are none."""
    shown = Equations(*lines, label=label, end=end)
    return [opening, shown] if shown.lines else []


def defined(lines: Iterable[Any], definitions: Iterable[Any], label: str = "") -> list[Block]:
    """A display, then "where" and the names in it."""
    where = display(Note("document.where"), definitions)
    return [Equations(*lines, label=label, end="," if where else "."), *where]


def listing(opening: Text, items: Iterable[Text]) -> list[Block]:
    """A sentence and its list; nothing, if that is empty."""
    shown = Items(*items)
    return [opening, shown] if shown.texts else []


def flatten(blocks: Any) -> Iterator[Drawn]:
    """Blocks with notes, steps and judgements written out as paragraphs and displays."""
    if isinstance(blocks, Drawn):
        empty = {Paragraph: "sentences", Equations: "lines", Items: "texts", Table: "rows"}
        if getattr(blocks, empty.get(type(blocks), "__class__")):
            yield blocks
    elif isinstance(blocks, Step):
        yield from _steps([blocks])
    elif isinstance(blocks, Judgement):
        yield Paragraph(Note("document.verdict", verdict=blocks.verdict, method=blocks.method))
        yield from argument(blocks)
    elif isinstance(blocks, tuple | list | Iterator):
        for block in blocks:
            yield from flatten(block)
    elif blocks is not None:
        yield Paragraph(blocks)


def _steps(steps: Iterable[Step]) -> Iterator[Drawn]:
    """Steps that display nothing run on into the next, as the sentences of a paragraph."""
    sentences: list[Note] = []
    for step in steps:
        if step.note.key in OPENINGS and sentences and sentences[-1].key not in OPENINGS:
            yield Paragraph(*sentences)
            sentences = []
        sentences.append(step.note)
        if step.formulas or len(sentences) == 4:
            yield from flatten([Paragraph(*sentences), Equations(*step.formulas)])
            sentences = []
    yield from flatten(Paragraph(*sentences))


def argument(judgement: Judgement) -> list[Drawn]:
    """The steps of a judgement, then its witness, what remains of it, and its evidence."""
    blocks = list(_steps(readable_steps(judgement)))
    if judgement.evidence:
        blocks.append(Paragraph(Note("document.evidence"), *judgement.evidence))
    return blocks


def argument_heading(judgement: Judgement) -> Note:
    return Note(f"document.argument.{judgement.verdict}")


def before_names(block: Drawn) -> Note:
    """The word that leads from a block to the names given to its long parts."""
    return Note("document.where" if isinstance(block, Equations) else "document.here")


def walk(blocks: Any) -> Iterator[Drawn]:
    """Every block in reading order, those inside sections and statements included."""
    for block in flatten(blocks):
        yield block
        if isinstance(block, Section):
            yield from walk(block.blocks)
        elif isinstance(block, Statement):
            yield from walk([block.body, block.judgement and argument(block.judgement)])


def capped_size(expr: Any, cap: int) -> int:
    """How many names and numbers a formula holds, counted no further than `cap`."""
    count, stack = 0, [expr]
    while stack and count <= cap:
        arguments = stack.pop().args
        count += not arguments
        stack.extend(arguments)
    return count


def rate_of(state: Symbol) -> Symbol:
    return Symbol(f"{state.name}'")
