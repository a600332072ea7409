"""A claim on a general model in the form in which a report states it."""

from dataclasses import replace

from sympy import Expr, S, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.sums import OutOfScope, family_name, whole_family
from symepi.checker.general.statements import (
    KNOWN_WORDS,
    PLACES,
    least_sizes,
    read_symbolically,
    written,
)
from symepi.derivation import Comparison
from symepi.errors import ModelError
from symepi.model.coordinates import coordinate
from symepi.model.general.indexed_formulas import Formulas
from symepi.model.language.reader import read_system
from symepi.model.system import Assertion, Claim, Predicate


def with_coordinates(expr: Expr) -> Expr:
    """`dfe(S)` as the coordinate `dfe.S`."""

    def is_coordinate(e: Expr) -> bool:
        is_place = isinstance(e, AppliedUndef) and e.name in PLACES
        return is_place and (e.args[0].is_Symbol or e.args[0].is_Indexed)

    return expr.replace(is_coordinate, lambda call: coordinate(call.name, *call.args))


def _worded(a: Assertion) -> Assertion:
    if isinstance(a, Comparison):
        return replace(a, left=with_coordinates(a.left), right=with_coordinates(a.right))
    return Predicate(f"{a.name}_extinction") if a.arguments == (Symbol("extinction"),) else a


def worded(claim: Claim) -> Claim:
    """With its bounds symbolic, and their least values as hypotheses. Definitions keep their
    names. A claim that cannot be read so is returned as it is, and is then printed as typed."""
    if least := least_sizes(claim):
        formulas = Formulas(read_system("x' = 0"), least)
        calls = (call for e in written(claim) for call in e.atoms(AppliedUndef))
        for call in (call for call in calls if call.name not in KNOWN_WORDS):
            own = (
                whole_family(f, next(iter(least))) if (f := family_name(x)) else x
                for x in call.args
            )
            formulas.functions[call.name] = tuple(dict.fromkeys(own)), None
        try:
            read = read_symbolically(formulas, "", claim)
        except (OutOfScope, ModelError):
            return claim
        sizes = (Comparison(k, ">=", S(n)) for k, n in least.items())
        claim = replace(read, hypothesis=(*sizes, *read.hypothesis))
    hypothesis, conclusion = (tuple(map(_worded, s)) for s in (claim.hypothesis, claim.conclusion))
    return replace(claim, hypothesis=hypothesis, conclusion=conclusion)
