"""Jacobians, the factors of their characteristic polynomials, and the Routh-Hurwitz conditions."""

from collections.abc import Iterator, Sequence

from sympy import Expr, ImmutableMatrix, S, Symbol

from symepi.algebra.forms import size
from symepi.analysis.linearisation import CharacteristicFactor, Linearisation, LocalForm, Quantity
from symepi.derivation import Comparison, Note
from symepi.report.document import (
    Block,
    Chain,
    Equations,
    InPowers,
    Paragraph,
    Section,
    Tex,
    defined,
    display,
    equalities,
)
from symepi.report.sections.notation import Notation, coordinate_name, few, too_long

_LONGEST = 70
_MOST_STATES = 12
_LONGEST_MATRIX = 260
_LARGEST_DETERMINANT_WRITTEN_OUT = 3


def linearisation_blocks(notation: Notation, found: Linearisation) -> Iterator[Block]:
    J = notation.matrices["J"]
    if (general := _printable(notation, found.jacobian)) is None:
        yield Note("linearisation.not_printed")
    else:
        key = "linearisation.reduced" if found.structural_zeros else "linearisation.jacobian"
        yield from display(Note(key, states=found.states), [Chain(J, "==", general)], "eq-jacobian")
    zeros = found.structural_zeros
    yield Paragraph(
        Note("linearisation.zeros", causes=zeros) if zeros else None,
        Note("linearisation.kinks") if found.has_kinks else None,
        Note("linearisation.method") if found.at else None,
    )
    points = [form.equilibrium for form in found.at]
    for form in found.at:
        name = notation.name_in(form.equilibrium, points)
        kind = form.equilibrium.kind if notation.parts.infected else "any"
        yield Section(Note(f"linearisation.at.{kind}", name=name), _at(notation, form, name))


def _printable(notation: Notation, matrix: ImmutableMatrix | None) -> ImmutableMatrix | None:
    """The matrix with its sums named, unless it would fill more than a page."""
    if matrix is None or matrix.rows > _MOST_STATES:
        return None
    used, short = set(notation.used), notation.short(matrix)
    if sum(map(size, set(short))) <= _LONGEST_MATRIX:
        return short
    notation.used = used
    return None


def _at(notation: Notation, form: LocalForm, name: Tex) -> Iterator[Block]:
    if (matrix := _printable(notation, form.jacobian)) is not None:
        key = "linearisation.substituted" if form.is_substituted else "linearisation.relations"
        J = notation.matrices["J"]
        yield Note(key, name=name)
        at = Tex(f"{J.latex}({name.latex})", f"J({name.plain})")
        label = f"eq-jacobian-{len(notation.displayed) + 1}"
        is_new = notation.displayed.setdefault(form.jacobian, label) == label
        yield Equations(Chain(at, "==", matrix), label=label * is_new)
        yield from _totals_at(notation, form)
    elif form.jacobian is not None:
        yield Note("linearisation.not_printed")
    yield form.reason
    x = next(notation.letters("x", "z", "s", "xi", "zeta"))
    linear = [factor for factor in form.factors if factor.degree == 1]
    yield from _eigenvalues(notation, linear, x)
    if form.is_in_continuum:
        yield Note("linearisation.continuum")
    letters = notation.letters("a", "b", "c", "d", "g", "h", "u", "w", "A", "B")
    for factor in form.factors:
        if factor.degree > 1:
            is_whole = len(form.factors) == 1
            yield from _factor(notation, factor, Symbol(x), next(letters, "a"), is_whole)


def _totals_at(notation: Notation, form: LocalForm) -> Iterator[Block]:
    """The restored compartments, if the matrix names one."""
    kind, used = form.equilibrium.kind, form.jacobian.free_symbols if form.jacobian else ()
    names = {x: coordinate_name(kind, x) for x in notation.parts.states}
    restored = {names[x]: rest.xreplace(names) for x, rest in notation.parts.restored.items()}
    if lines := equalities({x: rest for x, rest in restored.items() if x in used}):
        yield Note("document.given", values=lines)


def _eigenvalues(
    notation: Notation, factors: Sequence[CharacteristicFactor], letter: str
) -> Iterator[Block]:
    lines = []
    by_sign: dict[str, list[Symbol]] = {}
    for k, factor in enumerate(factors, 1):
        name = Symbol(f"{letter}_{k}")
        by_sign.setdefault(factor.coefficients[0].sign, []).append(name)
        if factor.eigenvalue is not None:
            lines.append(Comparison(name, "==", notation.signed(factor.eigenvalue)))
    yield from display(Note("linearisation.eigenvalues", n=lines), lines)
    # The sign is that of a_1, the negative of the eigenvalue.
    words = {"+": "negative", "-": "positive", "0": "zero", "?": "open"}
    groups = {word: by_sign[sign] for sign, word in words.items() if sign in by_sign}
    yield Paragraph(*(Note(f"linearisation.eigenvalues.{k}", names=x) for k, x in groups.items()))


def _factor(
    notation: Notation, factor: CharacteristicFactor, x: Symbol, letter: str, is_whole: bool
) -> Iterator[Block]:
    if not factor.coefficients:
        yield Note("linearisation.large_block", count=factor.degree)
        return
    names = {q.name: Symbol(f"{letter}_{k}") for k, q in enumerate(factor.coefficients, 1)}
    delta = next(notation.letters("Delta", "D", "H"))
    names |= {q.name: Symbol(q.name.name.replace("Delta", delta)) for q in factor.determinants}
    polynomial = InPowers(x, (S.One, *(names[q.name] for q in factor.coefficients)))
    lines = equalities({names[q.name]: _readable(notation, q) for q in factor.coefficients})
    key = "linearisation.polynomial" if is_whole else "linearisation.block"
    yield Note(key, states=few(factor.states))
    yield from defined([polynomial], lines)
    described = _described(notation, factor.coefficients, names)
    if factor.determinants and factor.hurwitz_matrix is not None:
        matrix = factor.hurwitz_matrix.xreplace(names)
        yield Paragraph(*described, Note("linearisation.hurwitz", n=factor.determinants))
        determinants = []
        for q in factor.determinants:
            order = int(q.name.name.rpartition("_")[2])
            sides = [names[q.name]]
            if order <= _LARGEST_DETERMINANT_WRITTEN_OUT:
                sides += ["==", matrix[:order, :order].det(method="berkowitz").expand()]
            if (formula := _readable(notation, q)) is not None:
                sides += ["==", formula]
            determinants += [Chain(*sides)] * (len(sides) > 1)
        yield Equations(Chain(Tex(r"\mathcal{H}", "H"), "==", matrix), end="," * bool(determinants))
        yield Equations(*determinants)
        described = _described(notation, factor.determinants, names)
    quantities = [*factor.coefficients, *factor.determinants]
    yield Paragraph(*described, *_conditions(quantities, names, factor.degree))


def _readable(notation: Notation, quantity: Quantity) -> Expr | None:
    if quantity.formula is None or size(quantity.formula) > 3 * _LONGEST:
        return None
    short = notation.short(quantity.formula)
    return short if size(short) <= _LONGEST else None


def _described(
    notation: Notation, quantities: Sequence[Quantity], names: dict[Symbol, Symbol]
) -> list[Note]:
    left = [q for q in quantities if _readable(notation, q) is None]
    notes = too_long({names[q.name]: q.terms for q in left if q.terms})
    if huge := tuple(names[q.name] for q in left if not q.terms):
        notes.append(Note("chapter.not_expanded", names=huge))
    return notes


def _conditions(
    quantities: Sequence[Quantity], names: dict[Symbol, Symbol], degree: int
) -> Iterator[Note]:
    def having(*signs: str) -> tuple[Symbol, ...]:
        return tuple(names[q.name] for q in quantities if q.sign in signs)

    everything = having("+", "-", "0", "?")
    yield Note("linearisation.criterion" if degree > 2 else "linearisation.quadratic", q=everything)
    if negative := having("-"):
        yield Note("linearisation.negative", names=negative)
    elif zero := having("0"):
        yield Note("linearisation.zero", names=zero)
    elif not having("?"):
        yield Note("linearisation.all_positive")
    elif positive := having("+"):
        left = tuple(Comparison(name, ">", S.Zero) for name in having("?"))
        yield Note("linearisation.some_positive", names=positive, conditions=left)
