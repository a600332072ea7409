"""Which formulas of a document are its system, and which stand near enough to explain it."""

from collections.abc import Sequence

from symepi.errors import ModelError
from symepi.model.formats.latex.math_mode import RELATIONS, source, split
from symepi.model.formats.latex.passages import Passage
from symepi.model.formats.latex.sides import is_equation


def _lefts(group: Sequence[Passage]) -> list[str]:
    equations = (s for passage in group for s in passage.statements if is_equation(s))
    return [source(split(s, RELATIONS)[0][0]).replace(" ", "") for s in equations]


def _place(passage: Passage) -> str:
    return (
        f"{passage.labels[0]} (line {passage.line})" if passage.labels else f"line {passage.line}"
    )


def _listing(groups: Sequence[Sequence[Passage]]) -> str:
    return ", ".join(_place(group[0]) for group in groups[:12]) + ", ..." * (len(groups) > 12)


def _groups(found: Sequence[Passage]) -> list[list[Passage]]:
    """Displays of one paragraph belong together, until a state comes again."""
    groups: list[list[Passage]] = []
    taken: set[str] = set()
    for passage in found:
        lefts = _lefts([passage])
        if not groups or groups[-1][-1].paragraph != passage.paragraph or taken & {*lefts}:
            groups.append([])
            taken = set()
        groups[-1].append(passage)
        taken.update(lefts)
    return groups


def system_of(passages: Sequence[Passage], equation: str | None) -> tuple[list[Passage], list[int]]:
    """The passages of the system, and the lines of lone equations that are left out."""
    found = [p for p in passages if any(map(is_equation, p.statements))]
    displays = [p for p in found if p.is_display]
    groups = _groups(displays or found)
    if equation is not None:
        chosen = [_named(name.strip(), passages, groups) for name in equation.split(",")]
        return [p for p in passages if any(p is x for x in chosen)], []
    for passage in passages:
        if passage.fault and (passage.is_display or not displays):
            raise passage.fault
    if not groups:
        raise ModelError(
            "the LaTeX holds no differential equation",
            "Write one like \\frac{dS}{dt} = -\\beta S I, in this file: \\input is not followed.",
        )
    systems = [group for group in groups if len(_lefts(group)) > 1] or groups
    lefts = [left for group in systems for left in {*_lefts(group)}]
    if len({*lefts}) < len(lefts):
        raise ModelError(
            f"an equation is given twice, or there are several systems: {_listing(systems)}",
            "Keep one, or pick one by its number or label: "
            'symepi convert FILE model.epi --equation 3.1 (or "line 25").',
        )
    chosen = [passage for group in systems for passage in group]
    lines = {p.line for p in chosen}
    return chosen, [p.line for p in displays if p.line not in lines]


def _named(name: str, passages: Sequence[Passage], groups: Sequence[Sequence[Passage]]) -> Passage:
    matches = [
        p
        for p in passages
        if p.is_display and (name.strip("()") in p.labels or name == f"line {p.line}")
    ]
    if len(matches) != 1:
        raise ModelError(
            f"{'several displays are' if matches else 'no display is'} called {name[:40]!r}",
            f"Choose from: {_listing([[p] for p in matches] or groups)}.",
        )
    if matches[0].fault:
        raise matches[0].fault
    return matches[0]


def nearby(passages: Sequence[Passage], system: Sequence[Passage]) -> list[Passage]:
    """The other formulas from the paragraph that leads to the system to the one after it."""
    own = set(map(id, system))
    paragraphs = {p.paragraph + step for p in system for step in (0, 1)}
    return [
        p
        for p in passages
        if p.paragraph in paragraphs
        and id(p) not in own
        and not any(map(is_equation, p.statements))
    ]
