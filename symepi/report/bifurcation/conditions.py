"""The conditions for folds, Hopf and Bogdanov-Takens points, and the Lienard form."""

from collections.abc import Iterator
from typing import Any

from sympy import Expr, Function, Pow, S, Symbol

from symepi.analysis.bifurcation.branch_formulas import (
    BogdanovTakens,
    Conditions,
    Fold,
    Hopf,
    Lienard,
    LocalCurves,
)
from symepi.derivation import Note
from symepi.inference.compartments import compartments
from symepi.model.bifurcation.names import taken_names
from symepi.model.coordinates import coordinate
from symepi.model.structure.compartments import fresh_name
from symepi.model.system import R0, System
from symepi.numeric.multiprecision import value_of
from symepi.report.bifurcation.terminology import SYMBOLS
from symepi.report.bifurcation.threshold import formula_blocks
from symepi.report.document import (
    Block,
    Chain,
    Equations,
    InPowers,
    Paragraph,
    Section,
    Tex,
    display,
    equalities,
    rate_of,
)

_J = Symbol("J")
_DISCRIMINANT = Tex(r"(\operatorname{tr} J)^2 - 4 \det J", "tr(J)^2 - 4 det(J)")


def _without_root(name: Expr, value: Expr) -> dict[Expr, Expr]:
    """The square, where that has no radical."""
    roots = [p for p in value.atoms(Pow) if p.exp.is_Rational and not p.exp.is_Integer]
    return {name**2: value**2} if roots and not (value**2).has(*roots) else {name: value}


def condition_blocks(found: Conditions, system: System) -> Iterator[Block]:
    s, parameter = found.coordinate, found.parameter
    if found.meaning is not None:
        yield Note("bifurcation.formulas.coordinate", s=s, meaning=found.meaning)
    starred = {
        x if x == parameter else coordinate("endemic", x): f for x, f in found.branch.items()
    }
    starred.pop(s, None)
    yield from formula_blocks(
        Note("bifurcation.formulas.branch", s=s, parameter=parameter), starred
    )
    if found.r0 is not None:
        yield from formula_blocks(Note("bifurcation.formulas.r0"), {R0: found.r0})
    values = compartments(system).values
    parts = {
        "types": found.types and _type_blocks(found),
        "fold": found.fold and _fold_blocks(found, found.fold, values),
        "hopf": found.hopf and _hopf_blocks(found, found.hopf, values),
        "takens": found.bogdanov_takens and _takens_blocks(found, found.bogdanov_takens),
    }
    for key, blocks in parts.items():
        if blocks:
            yield Section(Note(f"bifurcation.formulas.heading.{key}"), blocks)
    yield Paragraph(*found.missing)


def _type_blocks(found: Conditions) -> Iterator[Block]:
    yield Note("bifurcation.formulas.types")
    for kind, there in found.types.items():
        formulas = {
            Function("tr")(_J): there.trace,
            Function("det")(_J): there.determinant,
            _DISCRIMINANT: there.discriminant,
        }
        yield from formula_blocks(Note(f"bifurcation.formulas.at.{kind}"), formulas)
        if there.centre is not None:
            yield from formula_blocks(
                Note("bifurcation.formulas.centre"), {SYMBOLS["c2"]: there.centre}
            )


def _place(found: Conditions, place: Fold | Hopf, note: Note) -> Iterator[Block]:
    yield from display(note, [Chain(InPowers(found.coordinate, place.coefficients), "==", S.Zero)])
    solved = _without_root(found.coordinate, place.root) if place.root is not None else {}
    if place.critical is not None:
        solved |= _without_root(found.parameter, place.critical)
    yield from formula_blocks(Note("bifurcation.formulas.solved"), solved)


def _at_values(formulas: dict[Any, Expr | None], values: dict[Symbol, Expr]) -> Iterator[Block]:
    numbers = {name: value_of(f, values) for name, f in formulas.items()}
    if known := [
        Note("bifurcation.formulas.number", name=k, value=v) for k, v in numbers.items() if v
    ]:
        yield Note("bifurcation.formulas.at_values", numbers=tuple(known))


def _fold_blocks(found: Conditions, fold: Fold, values: dict[Symbol, Expr]) -> Iterator[Block]:
    names = {"s": found.coordinate, "parameter": found.parameter}
    if not fold.possible:
        yield Note("bifurcation.formulas.no_fold", **names)
        return
    yield from _place(found, fold, Note("bifurcation.formulas.fold", **names))
    if fold.r0 is not None:
        yield from formula_blocks(Note("bifurcation.formulas.subthreshold"), {R0: fold.r0})
    yield Note("bifurcation.formulas.generic_fold", **names)
    yield from display(Note("bifurcation.formulas.requires"), fold.nondegenerate_if)
    if fold.unlisted:
        yield Note("bifurcation.formulas.unlisted")
    elif not fold.nondegenerate_if:
        yield Note("bifurcation.formulas.automatic")
    if (value_of(fold.root, values) or 0) > 0:
        yield from _at_values({found.parameter: fold.critical, R0: fold.r0}, values)


def _hopf_blocks(found: Conditions, hopf: Hopf, values: dict[Symbol, Expr]) -> Iterator[Block]:
    if not hopf.possible:
        yield Note("bifurcation.formulas.no_hopf")
        return
    kind = "trace" if hopf.order == 1 else "hurwitz"
    yield from _place(found, hopf, Note(f"bifurcation.formulas.hopf.{kind}", order=hopf.order))
    yield from display(Note("bifurcation.formulas.imaginary"), hopf.exists_if)
    square = hopf.frequency and hopf.frequency**2
    formulas = {Tex(r"\omega^2", "omega^2"): square, SYMBOLS["transversality"]: hopf.transversality}
    note = Note(f"bifurcation.formulas.speed.{kind}", parameter=found.parameter, order=hopf.order)
    yield from formula_blocks(note, formulas)
    if len(found.types) == 0:
        yield Note("bifurcation.formulas.numerical_lyapunov")
    first, second = Tex(r"\omega \ell_1", "omega l1"), Tex(r"\omega \ell_2", "omega l2")
    if hopf.l1_sign is not None:
        yield from formula_blocks(Note("bifurcation.formulas.first"), {first: hopf.l1_omega})
        yield from _sign("first", hopf.l1_sign)
    elif found.types:
        yield Note("bifurcation.formulas.long", names=(first,))
    if hopf.l2_sign is not None:
        yield from formula_blocks(Note("bifurcation.formulas.second"), {second: hopf.l2_omega})
        yield from _sign("second", hopf.l2_sign)
    if (value_of(hopf.root, values) or 0) > 0 and (value_of(square, values) or 0) > 0:
        l1 = hopf.l1_omega and hopf.l1_omega / hopf.frequency
        numbers = {found.parameter: hopf.critical, SYMBOLS["frequency"]: hopf.frequency}
        yield from _at_values(numbers | {SYMBOLS["l1"]: l1}, values)


def _sign(key: str, sign: Expr) -> Iterator[Block]:
    """What a sign means, by a phrase for each case, or one for a polynomial that decides it."""
    if sign.is_number:
        case = "positive" if sign > 0 else "negative" if sign < 0 else "zero"
        yield Note(f"bifurcation.formulas.{key}.{case}")
    else:
        yield Note(f"bifurcation.formulas.{key}.depends")
        yield Equations(sign)


def _takens_blocks(found: Conditions, point: BogdanovTakens) -> Iterator[Block]:
    yield from display(Note("bifurcation.formulas.takens"), [point.equation])
    formulas = {SYMBOLS["a20"]: point.a, SYMBOLS["b11"]: point.b}
    yield from formula_blocks(Note("bifurcation.formulas.takens_form"), formulas)
    if point.nondegenerate_if:
        yield from display(Note("bifurcation.formulas.takens_if"), point.nondegenerate_if)
    else:
        yield Note("bifurcation.formulas.takens_always")
    if point.product_sign is not None:
        yield from _sign("product", point.product_sign)
    if point.curves:
        yield from _curve_blocks(found.parameter, point.curves)


def _curve_blocks(parameter: Symbol, curves: LocalCurves) -> Iterator[Block]:
    formulas = {
        Tex("s_1", "s1"): curves.slope,
        Tex("s_2", "s2"): curves.fold,
        Tex("s_3", "s3"): curves.gap,
    }
    note = Note("bifurcation.formulas.curves", first=parameter, second=curves.parameter)
    yield from formula_blocks(note, formulas)
    if curves.side is not None:
        yield from _sign("side", curves.side)


def lienard_blocks(found: Lienard, system: System) -> Iterator[Block]:
    x, taken = found.state, taken_names(compartments(system)) | set(system.functions)
    f, big, g, h = (
        Function(fresh_name([letter, f"{letter}_hat"], taken).name)(x) for letter in "fFgh"
    )
    y = fresh_name(["y", "v", "u"], taken)
    yield Note("bifurcation.lienard.form", other=found.other, y=y, factor=found.time)
    rates = {rate_of(x): y - big, rate_of(y): -g}
    yield Equations(*equalities(rates), end=",")
    parts = {f: found.f, g: found.g} | ({} if found.F is None else {big: found.F})
    yield from formula_blocks(Note("bifurcation.lienard.parts", f=f, F=big), parts)
    yield Note("bifurcation.lienard.test", f=f, g=g)
    yield Equations(Chain(h, "==", InPowers(x, found.test_coefficients)))
