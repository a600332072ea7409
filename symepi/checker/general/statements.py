"""A claim on a general model: read with its bounds symbolic, or at one size."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import cast

from sympy import Dummy, Expr, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.sums import OutOfScope
from symepi.checker.guards import requirements
from symepi.checker.vocabulary import QUANTITIES, WORDS, calls_in, model_names
from symepi.checker.vocabulary import formulas as formulas_in
from symepi.derivation import Comparison
from symepi.model.coordinates import words_in
from symepi.model.general.general_model import GeneralModel
from symepi.model.general.indexed_formulas import Formulas, at_size
from symepi.model.language.parser import parse_statements
from symepi.model.language.reader import read_system
from symepi.model.language.syntax import NOTHING, Node
from symepi.model.system import Assertion, Claim, Predicate, System

PLACES = ("dfe", "endemic", "extinction", "lower", "upper")
_OWN = ("charpoly", "peak", "positive_coefficients", "increasing", "for_all", *PLACES)
KNOWN_WORDS = (*_OWN, *WORDS, *QUANTITIES)


def least_sizes(claim: Claim) -> dict[Symbol, int]:
    """The bounds that `for all` names, each with its least value."""
    quantifiers = (a for a in claim.hypothesis if isinstance(a, Predicate) and a.name == "for_all")
    return {a.arguments[0]: int(cast(Expr, a.arguments[1])) for a in quantifiers}


def written(claim: Claim) -> Iterator[Expr]:
    return formulas_in(*claim.hypothesis, *claim.conclusion)


def words(*items: Assertion) -> set[str]:
    """The names, the calls and the equilibria in some assertions."""
    return words_in(x for e in formulas_in(*items) for x in e.atoms(Symbol)) | calls_in(*items)


def _body(claim: Claim) -> str:
    return claim.text.rpartition(":")[2].strip()


def instance(system: System, claim: Claim, sizes: Mapping[Symbol, int]) -> tuple[System, Claim]:
    """The model and the claim at one size. Raises ModelError if either has no meaning there."""
    if not sizes:
        return system, claim
    sized = at_size(system, sizes)
    return sized, read_again(sized, claim)


@lru_cache(maxsize=64)
def read_again(system: System, claim: Claim) -> Claim:
    """The claim in another model, without its `for all`."""
    text = f"{system.text}\nclaim: {_body(claim)}"
    return read_system(text, system.source, dict(system.settings)).claims[-1]


def symbolic(general: GeneralModel, claim: Claim) -> Claim:
    """The claim with its definitions replaced, in the symbolic bounds of the model.

    What is assumed of R0 or of an equilibrium joins its hypothesis.
    """
    # The rules find equilibria in a claim by their names, so no other thing may have one of them.
    own_names = {x.name for x in model_names(general.parts)} | {*general.system.functions}
    if {name.rstrip("0123456789_") for name in own_names} & {*PLACES, "boundary", "charpoly"}:
        raise OutOfScope("name")
    if general.bounds:
        own = read_symbolically(general.formulas, general.sample.text, claim)
        return replace(own, hypothesis=(*own.hypothesis, *general.derived))
    kept = {x: e for x, e in general.system.expansions.items() if x not in general.total_names}
    at = [Comparison(left, "==", right) for left, right in claim.at]
    hypothesis, conclusion = (
        tuple(a.xreplace(kept) if isinstance(a, Comparison) else a for a in side)
        for side in ((*claim.hypothesis, *at, *general.derived), claim.conclusion)
    )
    return replace(claim, hypothesis=hypothesis, conclusion=conclusion)


def requirements_of(side: Expr) -> Iterator[Comparison]:
    """What a formula needs to have a value. Within `endemic(...)`, only at that equilibrium."""
    places = {call: Dummy() for call in side.atoms(AppliedUndef) if call.name in PLACES}
    back = {name: call for call, name in places.items()}
    yield from (c.xreplace(back) for c in requirements(side.xreplace(places)))
    for call in sorted(places, key=str):
        yield from (replace(c, left=call.func(c.left)) for c in requirements_of(call.args[0]))


def read_symbolically(formulas: Formulas, model: str, claim: Claim) -> Claim:
    """The text of the `model` tells a product from a call."""
    statements = parse_statements(f"{model}\nclaim: {_body(claim)}")
    first, second, region, values = statements[-1].parts[0].children
    if region.children or values.children:
        raise OutOfScope("region")
    sides = (NOTHING, first) if second == NOTHING else (first, second)
    hypothesis, conclusion = (tuple(_assertions(formulas, side)) for side in sides)
    return replace(claim, hypothesis=hypothesis, conclusion=conclusion)


def _assertions(formulas: Formulas, conjunction: Node) -> Iterator[Assertion]:
    for item in conjunction.children:
        if item.kind == "relation":
            yield from formulas.comparisons(item)
        elif any(child.kind != "name" for child in item.children):
            yield Predicate("unread")
        else:
            yield Predicate(item.text, tuple(Symbol(child.text) for child in item.children))
