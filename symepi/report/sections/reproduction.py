"""The next-generation method, from the split of the equations to the routes of transmission."""

from collections.abc import Iterator

from sympy import Add, Expr, ImmutableMatrix, Max, S, Symbol

from symepi.algebra.forms import size
from symepi.analysis.r0 import Reproduction, StrainNumber
from symepi.analysis.r0_hypotheses import Hypothesis
from symepi.derivation import Comparison, Note
from symepi.report.document import (
    Block,
    Chain,
    Equations,
    Formatted,
    Paragraph,
    Ref,
    Table,
    Tex,
    defined,
    equalities,
)
from symepi.report.sections.notation import Notation, collected, few, named_polynomial

_MOST_STATES = 12
_MOST_ROUTES = 16
_LONGEST_IN_A_CELL = 8
_LONGEST_CONDITIONS = 100
_LONGEST_R0 = 300
_LONGEST_WRITTEN_OUT = 40
_LONGEST_MATRIX = 220

_NEW, _MOVES = Tex(r"\mathcal{F}", "new"), Tex(r"\mathcal{V}", "transitions")


def reproduction_blocks(notation: Notation, found: Reproduction) -> Iterator[Block]:
    yield from _matrices(notation, found)
    yield from _hypotheses(notation, found)
    if len(found.strains) == 1:
        yield from _strain(notation, found, found.strains[0], "eq-r0")
    elif found.strains:
        yield Note("r0.strains", count=len(found.strains), **notation.matrices)
        largest = Max(*(strain.name for strain in found.strains), evaluate=False)
        yield Equations(Comparison(found.name, "==", largest), label="eq-r0")
        for strain in found.strains:
            yield from _strain(notation, found, strain, "")
    else:
        yield Note("r0.zero", name=found.name)
    numbers = {s.name: s.value for s in found.strains if len(found.strains) > 1}
    if found.strains and (values := equalities(numbers | {found.name: found.value})):
        yield Note("r0.value", values=values)


def _matrices(notation: Notation, found: Reproduction) -> Iterator[Block]:
    model, letters = found.model, notation.matrices
    F, V, K = (letters[c] for c in "FVK")
    if len(model.infected) > _MOST_STATES:
        yield Note("r0.method.large", count=len(model.infected), **letters)
        return
    hidden = {x: e for x, e in notation.parts.restored.items() if x not in model.infected}

    def column(rates: dict[Symbol, Expr]) -> ImmutableMatrix | Expr:
        entries = [rates.get(x, S.Zero).xreplace(hidden) for x in model.infected]
        return _shown(notation, ImmutableMatrix(entries))

    yield Note("r0.method", states=model.infected)
    yield Equations(
        Chain(_NEW, "==", column({x: collected(f) for x, f in found.new_infections.items()})),
        Chain(_MOVES, "==", column(found.transitions)),
    )
    yield Note("r0.jacobians", n=model.infected, name=notation.name("disease-free"))
    yield Equations(
        Chain(F, "==", _shown(notation, model.F)),
        Chain(V, "==", _shown(notation, model.V)),
        label="eq-f-v",
    )
    if found.V_inverse is None or found.K is None or len(model.infected) == 1:
        return
    inverse = Tex(f"{V.latex}^{{-1}}", "V^-1")
    if sum(map(size, found.V_inverse)) <= _LONGEST_MATRIX:
        yield Note("r0.inverse", **letters)
        yield Equations(Chain(inverse, "==", _shown(notation, found.V_inverse)))
    if sum(map(size, found.K)) <= _LONGEST_MATRIX:
        product = Tex(F.latex + inverse.latex, "F V^-1")
        yield Note("r0.matrix")
        yield Equations(Chain(K, "==", product, "==", _shown(notation, found.K)), label="eq-k")


def _shown(notation: Notation, matrix: ImmutableMatrix) -> ImmutableMatrix | Expr:
    return notation.short(matrix[0] if matrix.shape == (1, 1) else matrix)


def _length(hypothesis: Hypothesis) -> int:
    return sum(size(c.excess) for c in hypothesis.conditions if hypothesis.holds is None)


def _is_long(hypothesis: Hypothesis) -> bool:
    return _LONGEST_IN_A_CELL < _length(hypothesis) <= _LONGEST_CONDITIONS


def _status(notation: Notation, hypothesis: Hypothesis) -> Note:
    if hypothesis.holds is not None:
        return Note("r0.holds" if hypothesis.holds else "r0.fails")
    if _is_long(hypothesis):
        return Note("chapter.see", place=Ref(f"eq-{hypothesis.label}"))
    if 0 < _length(hypothesis) <= _LONGEST_IN_A_CELL:
        return Note("r0.needs", conditions=tuple(map(notation.short, hypothesis.conditions)))
    return Note("r0.not_shown")


def _hypotheses(notation: Notation, found: Reproduction) -> Iterator[Block]:
    rows = tuple((h.label, h.statement, _status(notation, h)) for h in found.hypotheses)
    header = ("", Note("r0.column.hypothesis"), Note("r0.column.status"))
    table = Table(header, rows, Note("r0.hypotheses.caption"), "tab-hypotheses")
    conditions = tuple(map(notation.short, found.model.conditions))
    key = "r0.hypotheses.hold" if all(h.holds for h in found.hypotheses) else "r0.hypotheses.open"
    yield Paragraph(
        Note(key, table=Ref(table.label)),
        None if found.disease_free.is_isolated else Note("r0.invasion", name=found.name),
        Note("r0.conditions", conditions=conditions, **notation.matrices) if conditions else None,
    )
    for hypothesis in filter(_is_long, found.hypotheses):
        yield Note("r0.needs.long", label=hypothesis.label)
        yield Equations(*map(notation.short, hypothesis.conditions), label=f"eq-{hypothesis.label}")
    yield table


def _strain(
    notation: Notation, found: Reproduction, number: StrainNumber, label: str
) -> Iterator[Block]:
    strain, name, letters = number.strain, number.name, notation.matrices
    is_alone = len(found.strains) == 1
    is_part = len(strain.states) < len(found.model.infected)
    opening: Note | Formatted | None = Note("r0.radius", name=name, **letters)
    if not is_alone:
        opening = Note("r0.strain", name=name, states=few(strain.states))
    elif is_part:
        opening = Formatted((opening, Note("r0.one_block", states=few(strain.states))), " ")
    if not strain.matrix:
        yield Paragraph(opening, Note("r0.no_formula"))
        return
    order = len(strain.matrix)
    if order > 1 and (order < len(strain.states) or is_part or found.K is None):
        yield Paragraph(opening, Note("r0.small_domain", rank=order, **letters))
        small = Tex(f"{letters['K'].latex}_S", "K_S")
        yield Equations(Chain(small, "==", notation.short(ImmutableMatrix(strain.matrix))))
        opening = None
    if strain.named_formula is None or strain.formula is None:
        if number.polynomial is None:
            yield Paragraph(opening, Note("r0.no_formula"))
        else:
            yield Paragraph(opening, Note("r0.polynomial", name=name))
            yield from _defining(notation, number.polynomial, name, label)
        return
    if size(strain.named_formula) > _LONGEST_R0:
        yield Paragraph(opening, Note("r0.too_long"))
        return
    is_rank_one = order == 1 and len(strain.states) > 1
    key = "r0.rank_one.block" if is_part else "r0.rank_one"
    yield Paragraph(opening, Note(key if is_rank_one else "r0.formula", **letters))
    sides = [name, "==", notation.short(strain.named_formula)]
    is_short = size(strain.formula) <= _LONGEST_WRITTEN_OUT
    if is_short and notation.rates and sides[-1] != strain.formula:
        sides += ["==", strain.formula]
    yield Equations(Chain(*sides), label=label)
    yield from _routes(notation, number, f"tab-routes-{name.name}")


def _defining(notation: Notation, polynomial: Expr, name: Symbol, label: str) -> list[Block]:
    by_power: dict[int, Expr] = {}
    for term in Add.make_args(polynomial):
        coefficient, power = term.as_coeff_exponent(name)
        by_power[int(power)] = by_power.get(int(power), S.Zero) + coefficient
    coefficients = [by_power.get(k, S.Zero) for k in range(max(by_power), -1, -1)]
    written, named = named_polynomial(notation, name, coefficients)
    lines = [Comparison(c, "==", notation.signed(formula)) for c, formula in named.items()]
    return defined([Chain(written, "==", S.Zero)], lines, label)


def _routes(notation: Notation, number: StrainNumber, label: str) -> Iterator[Block]:
    strain = number.strain
    routes = [route for row in strain.routes for entry in row for route in entry]
    repeats_matrix = len(strain.matrix) > 1 and all(len(route.path) == 1 for route in routes)
    # With several entries in a row, one path would stand in the table more than once.
    is_ambiguous = any(sum(map(bool, row)) > 1 for row in strain.routes)
    if repeats_matrix or is_ambiguous or not 1 < len(routes) <= _MOST_ROUTES:
        return
    rows = []
    for route in routes:
        path = [part for x in route.path for part in ("->", x)][1:]
        rows.append((Chain(*path) if len(path) > 1 else path[0], notation.short(route.value)))
    header = (Note("r0.column.route"), Note("r0.column.yield"))
    table = Table(header, rows, Note("r0.routes.caption", name=number.name), label)
    key = "r0.routes.sum" if len(strain.matrix) == 1 else "r0.routes.entries"
    yield from (Note(key, name=number.name, table=Ref(label)), table)
