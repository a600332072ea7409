"""Identities, inequalities and counts on a general model."""

from typing import NamedTuple

from sympy import Expr, Indexed, Product, S, Sum
from sympy.core.function import AppliedUndef

from symepi.algebra.signs import POSITIVE
from symepi.algebra.sums import family_name
from symepi.checker.features import Feature
from symepi.checker.general.contexts import LOCAL
from symepi.checker.general.metzler_blocks import ReadingHints, read
from symepi.checker.general.reading import Reading
from symepi.checker.general.statements import requirements_of, words
from symepi.checker.proof import Proof
from symepi.checker.rulebook import rule
from symepi.checker.vocabulary import planar_type
from symepi.derivation import Comparison, Note
from symepi.model.system import Assertion


class Compared(NamedTuple):
    reading: Reading
    goal: Comparison


def _is_positive(reading: Reading, formula: Expr) -> bool:
    """Whether it has no minus sign, and only positive parameters, whatever its indices."""
    if (family := family_name(formula)) in reading.general.premises.signs:
        return reading.general.premises.signs[family] == POSITIVE
    if isinstance(formula, Sum | Product) or formula.is_Pow:
        return _is_positive(reading, formula.args[0])
    if formula.is_Add or formula.is_Mul:
        return all(_is_positive(reading, part) for part in formula.args)
    return formula.is_Atom and reading.atoms.domain.is_positive(formula)


def _is_nonzero(proof: Proof, reading: Reading, quantity: Expr) -> bool:
    value = reading.value(quantity)
    return _is_positive(reading, value) or reading.holds(proof, Comparison(value, "!=", S.Zero))


def _require_defined(proof: Proof, reading: Reading, goal: Comparison) -> None:
    for side in (goal.left, goal.right):
        for c in requirements_of(side):
            # A running index has no value outside its sum.
            if c.free_symbols <= goal.free_symbols and not c.left.has(Sum, Product, Indexed):
                reading.require(proof, reading.comparison(c))
            elif not _is_positive(reading, c.left):
                proof.assume(Note("provisos.where_defined"))
        # An index divides by its quantity.
        for call in side.atoms(AppliedUndef):
            if call.name == "sensitivity" and not _is_nonzero(proof, reading, call.args[0]):
                proof.assume(Note("provisos.where_defined"))


@rule(*LOCAL)
def general_comparison(proof: Proof, goal: Assertion, hints: ReadingHints) -> None:
    """A comparison holds at every size and for every function, if it does in their symbols.

    Hypotheses: its formulas have values; and it follows from what is given, or is an identity
    between sums, by their normal form and induction (Karr 1981). A count is that of the regime.
    """
    comparisons = (goal,) if isinstance(goal, Comparison) else planar_type(goal)
    proof.check(comparisons, "the claim is no comparison")
    if words(*comparisons) & {"trace", "det"}:
        # These have another order on a face.
        proof.confine("spectrum", LOCAL - {Feature.STATE_EQUATIONS}, proof.context.features())
    reading = read(proof, goal, hints)
    for c in comparisons:
        value = reading.comparison(c)
        _require_defined(proof, reading, c)
        reading.require(proof, value)
        proof.record(Compared(reading, c))
