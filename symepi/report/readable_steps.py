"""The steps of a judgement, made fit to read: nothing said twice, and no page of digits."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

from sympy import Basic, CRootOf, MatrixBase, Rational

from symepi.derivation import Comparison, Note, Step
from symepi.judgement import Judgement
from symepi.model.coordinates import is_coordinate

OPENINGS = ("claims.part", "claims.chart", "claims.case")
_OF_COORDINATES = ("claims.long_coordinates", "claims.ranges")
_AT_WITNESS = ("claims.witness_jacobian", "claims.witness_factor", "claims.witness_negative")
_LONGEST_EXACT = 10**12


def readable_steps(judgement: Judgement) -> list[Step]:
    """With the witness, and what remains to be decided, as its last steps."""
    steps = list(judgement.argument) or [Step(Note("document.method", method=judgement.method))]
    steps = [*map(_rounded_step, _without_known_coordinates(steps))]
    point = [Comparison(name, "==", value) for name, value in judgement.witness.items()]
    # Coordinates follow from the parameters, which are always given exactly.
    long = [c for c in point if is_coordinate(c.left) and _is_long(c.right)]
    if point:
        steps.append(Step(Note("document.witness"), tuple(c for c in point if c not in long)))
    if long:
        steps.append(Step(Note("document.witness.rounded"), tuple(map(_rounded, long))))
    if judgement.remaining:
        steps.append(Step(Note("document.remaining", n=judgement.remaining), judgement.remaining))
    return [
        Step(note, tuple(formula for step in alike for formula in step.formulas))
        for note, alike in groupby(steps, lambda step: step.note)
    ]


def _without_known_coordinates(steps: Iterable[Step]) -> Iterator[Step]:
    """Each case of a proof gives its change of coordinates once."""
    known: dict[Any, list[Step]] = {}
    case, repeated = None, []
    for step in steps:
        key = step.note.key
        case = step.note if key == "claims.chart" else None if key == "claims.part" else case
        name = case and tuple(case.fields.values())
        if key == "claims.coordinates" and step == known.get(name, [None])[0]:
            repeated = known[name]
            yield Step(Note("claims.case_coordinates" if name else "claims.same_coordinates"))
        elif key in _OF_COORDINATES and step in repeated:
            continue
        else:
            repeated = []
            if key == "claims.coordinates":
                known[name] = [step]
            elif key in _OF_COORDINATES and name in known:
                known[name].append(step)
            yield step


def _is_long(value: Any) -> bool:
    return any(max(abs(n.p), n.q) > _LONGEST_EXACT for n in value.atoms(Rational))


def _is_root(formula: Comparison) -> bool:
    value = formula.right
    return formula.op == "==" and isinstance(value, Basic | MatrixBase) and value.has(CRootOf)


def _rounded(formula: Comparison) -> Comparison:
    value = formula.right
    if _is_root(formula):
        return Comparison(formula.left, "~=", value.evalf(8))
    long = {n: n.evalf(8) for n in value.atoms(Rational) if _is_long(n)}
    if not long:
        return formula
    is_number = getattr(value, "is_number", False)
    return Comparison(formula.left, "~=", value.evalf(8) if is_number else value.xreplace(long))


def _rounded_step(step: Step) -> Step:
    """A root with no formula is always rounded; two sides, only if they plainly differ."""
    is_plain = step.note.key in _AT_WITNESS
    if step.note.key == "claims.sides" and len(step.formulas) == 2:
        left, right = (formula.right.evalf() for formula in step.formulas)
        is_plain = left.is_Float and right.is_Float and abs(left - right) > abs(left) / 100
    formulas = (_rounded(f) if is_plain or _is_root(f) else f for f in step.formulas)
    return Step(step.note, tuple(formulas))
