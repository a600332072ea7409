"""Equilibria as formulas: how they are found, and when they exist."""

from collections.abc import Iterator, Sequence

from sympy import Expr, S, Symbol

from symepi.algebra.forms import size
from symepi.analysis.equilibria import Equilibria
from symepi.analysis.equilibrium_polynomial import EquilibriumPolynomial
from symepi.analysis.face_equilibria import Equilibrium
from symepi.derivation import Comparison, Note
from symepi.model.structure.disease_free import DiseaseFreeState
from symepi.report.document import (
    Block,
    Chain,
    Equations,
    Paragraph,
    Section,
    Tex,
    defined,
    display,
)
from symepi.report.sections.notation import (
    Notation,
    coordinate_name,
    few,
    named_polynomial,
    too_long,
)

_LONGEST_COORDINATE = 70
_LONGEST_IN_A_TUPLE = 14
_MOST_IN_A_TUPLE = 8
_SIGNS = {"+": "+", "-": "-", "0": "0", "?": "?", "+0": r"\ge 0", "-0": r"\le 0"}


def disease_free_blocks(notation: Notation, free: DiseaseFreeState) -> Iterator[Block]:
    parts, name = notation.parts, notation.name("disease-free")
    key = "free.found" if free.is_isolated else "free.continuum"
    opening = Note(key, states=few(parts.infected))
    end = "," if free.equations else "."
    yield from _located(notation, opening, name, free.point, "eq-dfe", end)
    unknowns = tuple(v for x, v in free.point.items() if v == coordinate_name("disease-free", x))
    yield from display(
        Note("free.implicit", unknowns=unknowns), map(notation.short, free.equations)
    )
    yield Paragraph(
        *(Note("free.level", level=level, state=x) for level, x in free.levels.items()),
        Note("free.conditions", conditions=free.conditions) if free.conditions else None,
    )


def _located(
    notation: Notation, opening: Note, name: Tex, point: dict[Symbol, Expr], label: str, end: str
) -> list[Block]:
    """A disease-free point as a tuple if it is short, else one coordinate at a time."""
    is_short = all(size(v) <= _LONGEST_IN_A_TUPLE for v in point.values())
    if is_short and len(point) <= _MOST_IN_A_TUPLE:
        return [opening, Equations(notation.point(name, point), label=label, end=end)]
    lines = _zeros_joined(notation.coordinates("disease-free", point))
    return [Note("free.named", start=opening, name=name), Equations(*lines, label=label, end=end)]


def _zeros_joined(lines: Sequence[Comparison]) -> list[Comparison | Chain]:
    zeros = [line.left for line in lines if line.right == 0]
    if len(zeros) < 2:
        return list(lines)
    if len(zeros) > _MOST_IN_A_TUPLE and not any(line.right != 0 for line in lines[1:]):
        zeros[2:-1] = [Tex(r"\cdots", "...")]
    chain = Chain(*(part for x in zeros for part in (x, "==")), S.Zero)
    return [*(line for line in lines if line.right != 0), chain]


def equilibrium_blocks(notation: Notation, found: Equilibria) -> Iterator[Block]:
    """Every equilibrium but the disease-free state at which R0 is taken."""
    free = found.disease_free[bool(found.reference) :]
    title = "equilibria.title.other_free" if found.reference else "equilibria.title.free"
    everything = (*found.disease_free, *found.boundary, *found.endemic)

    def blocks(point: Equilibrium) -> list[Block]:
        label = "eq-endemic" if (point,) == found.endemic else ""
        return list(_equilibrium(notation, point, notation.name_in(point, everything), label))

    groups = [(Note(title), [block for point in free for block in blocks(point)])] if free else []
    for point in (*found.boundary, *found.endemic):
        heading = Note(f"equilibria.title.{point.kind}", name=notation.name_in(point, everything))
        groups.append((heading, blocks(point)))
    is_absent = found.is_complete and not found.endemic and bool(notation.parts.infected)
    is_isolated = not found.reference or found.reference.is_isolated
    yield Paragraph(
        Note("equilibria.none") if found.is_complete and not everything else None,
        Note("equilibria.complete") if found.is_complete and groups and is_isolated else None,
        Note("equilibria.no_endemic") if is_absent else None,
        *(note for note in found.notes if note.key.startswith("equilibria.")),
    )
    for heading, own in groups:
        yield from [Section(heading, own)] if len(groups) > 1 else own


def _equilibrium(notation: Notation, point: Equilibrium, name: Tex, label: str) -> Iterator[Block]:
    conditions = tuple(map(notation.short, point.conditions))
    if point.kind == "disease-free" and point.is_explicit:
        key = "equilibria.free_if" if conditions else "equilibria.free"
        yield from _located(notation, Note(key, conditions=conditions), name, point.point, "", ".")
        return
    forces = {coordinate_name(point.kind, force) for force in point.forces}
    is_frozen = any(not forces.isdisjoint(v.free_symbols) for v in point.in_forces.values())
    formulas = (*point.point.values(), *point.unknowns)
    needs_forces = is_frozen or any(not forces.isdisjoint(v.free_symbols) for v in formulas)
    opening = _opening(notation, point, name)
    if point.regime:
        where = tuple(
            Comparison(notation.in_own_states(c.left), c.op, notation.in_own_states(c.right))
            for c in point.regime
        )
        yield Paragraph(opening, Note("equilibria.regime", conditions=where))
        opening = None
    if needs_forces:
        lines = [Comparison(n, "==", notation.in_own_states(f)) for n, f in point.forces.items()]
        yield Paragraph(opening, Note("equilibria.forces", n=lines))
        yield Equations(*map(notation.short, lines))
        opening = None
    if is_frozen:
        yield Note("equilibria.frozen", n=len(forces))
        yield Equations(*notation.coordinates(point.kind, point.in_forces))
    closed = [
        Comparison(coordinate_name(point.kind, force), "==", notation.short(value))
        for force, value in point.force_values.items()
        if needs_forces
    ]
    rest = {x: v for x, v in point.point.items() if not (is_frozen and x in point.in_forces)}
    if point.is_explicit:
        yield from display(Note("equilibria.closing", n=closed), closed)
        short = {x: v for x, v in point.point.items() if size(v) <= _LONGEST_COORDINATE}
        shown = short | rest if closed else point.point
        solved = Paragraph(opening, Note("equilibria.hence" if closed else "equilibria.solving"))
        yield from display(solved, notation.nonzero(point.kind, shown), label)
        key = "equilibria.exists_if" if conditions else "equilibria.exists"
        yield from _conditions(key, name, conditions)
        return
    if lines := [*closed, *notation.nonzero(point.kind, rest)]:
        yield Paragraph(opening, Note("equilibria.in_unknowns", unknowns=point.unknowns))
        yield Equations(*lines)
        opening = None
    if point.polynomial:
        yield from _polynomial(notation, point.polynomial, opening, label)
        key = "equilibria.each_root_if" if conditions else "equilibria.each_root"
        yield from _conditions(key, name, conditions)
        yield from _root_counts(point.polynomial)
    elif point.equations:
        yield Paragraph(opening, Note("equilibria.remaining", n=point.equations, x=point.unknowns))
        yield Equations(*map(notation.short, point.equations), label=label)
        yield from _conditions("equilibria.provided", name, conditions) if conditions else ()
    else:
        yield Paragraph(opening, Note("equilibria.undetermined", unknowns=point.unknowns))


def _opening(notation: Notation, point: Equilibrium, name: Tex) -> Note | None:
    if point.kind == "endemic":
        return Note("equilibria.endemic", name=name)
    if point.kind == "disease-free":
        return None
    absent = tuple(x for x in notation.parts.infected if point.point.get(x) == 0)
    return Note("equilibria.boundary", name=name, absent=absent)


def _conditions(key: str, name: Tex, conditions: Sequence[Comparison]) -> Iterator[Block]:
    """A sentence that ends in the conditions: within the line where they are short."""
    start = Note(key, name=name)
    if sum(size(c.left) + size(c.right) for c in conditions) > 12:
        yield from display(start, conditions)
    else:
        yield Note("chapter.ending", start=start, end=tuple(conditions)) if conditions else start


def _polynomial(
    notation: Notation, polynomial: EquilibriumPolynomial, opening: Note | None, label: str
) -> Iterator[Block]:
    x, formulas = polynomial.variable, polynomial.coefficients
    written, named = named_polynomial(notation, x, formulas)
    lines = [Comparison(n, "==", notation.short(f)) for n, f in named.items() if f is not None]
    yield Paragraph(opening, Note("equilibria.polynomial", x=x))
    yield from defined([Chain(written, "==", S.Zero)], lines, label)
    lengths = dict(zip(written.coefficients, polynomial.lengths, strict=True))
    yield Paragraph(*too_long({n: lengths[n] for n, f in named.items() if f is None}))


def _root_counts(polynomial: EquilibriumPolynomial) -> Iterator[Block]:
    sentences = []
    for count in polynomial.root_counts:
        if len(count.counts) == len(count.signs):
            continue
        latex = r",\,".join(f"{{{_SIGNS[sign]}}}" for sign in count.signs)
        plain = ", ".join(s.replace("+0", ">=0").replace("-0", "<=0") for s in count.signs)
        signs = Tex(f"({latex})", f"({plain})")
        roots = Note("equilibria.roots", counts=count.counts)
        if count.counts in ((0,), (1,)):
            roots = Note(f"equilibria.roots.{count.counts[0]}")
        key = "equilibria.signs_if" if count.condition else "equilibria.signs"
        sentences.append(Note(key, condition=count.condition, signs=signs, roots=roots))
    if sentences:
        is_open = any("?" in count.signs for count in polynomial.root_counts)
        mark = Note("equilibria.open_sign") if is_open else None
        yield Paragraph(Note("equilibria.descartes"), *sentences, mark)
    else:
        yield Note("equilibria.no_count")
