"""Whether the words and names of a claim on a general model have a meaning."""

from collections.abc import Callable, Mapping
from typing import Any

from sympy import Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.sums import as_member, family_name
from symepi.checker.general.statements import KNOWN_WORDS, PLACES, instance, least_sizes, written
from symepi.checker.vocabulary import model_names
from symepi.errors import ModelError, suggestion
from symepi.model.coordinates import EQUILIBRIA, words_in
from symepi.model.general.indexed_formulas import is_a_model
from symepi.model.structure.compartments import Compartments
from symepi.model.structure.structure import Structure
from symepi.model.system import R0, TIME, Claim, Predicate, System

_USAGE: dict[str, tuple[Callable[[Any, System], bool], str]] = {
    "charpoly": (
        lambda a, system: len(a) in (1, 1 + len(system.index_bounds)),
        "charpoly(x), or charpoly(x, k + 1) with a size for each index bound",
    ),
    "peak": (lambda a, _: a == (Symbol("endemic"),), "peak(endemic)"),
    **{
        word: (lambda a, _: a == (Symbol("charpoly"),), f"{word}(charpoly)")
        for word in ("positive_coefficients", "increasing")
    },
    **{
        word: (lambda a, _: len(a) == 1 and str(a[0]) in (*PLACES, *EQUILIBRIA), f"{word}(dfe)")
        for word in ("stable", "unstable", "globally_stable")
    },
    **{word: (lambda a, _: len(a) == 1, f"{word}(S + I)") for word in PLACES},
}


def validate_general(structure: Structure, claim: Claim) -> None:
    """Raises ModelError, with the claim's line, if a word or a name in it has no meaning."""
    system, least = structure.system, least_sizes(claim)
    try:
        for extra in range(3):
            sizes = {k: n + extra for k, n in least.items()}
            if not sizes or is_a_model(system, sizes):
                sized, own = instance(system, claim, sizes)
                _check_words(structure.of(sized).parts, own, sizes, structure.parts)
    except ModelError as error:
        raise ModelError(error.cause, error.remedy, system.source, claim.line) from None


def _check_words(
    parts: Compartments, claim: Claim, sizes: Mapping[Symbol, int], filed: Compartments
) -> None:
    system = parts.system
    calls = {call for e in written(claim) for call in e.atoms(AppliedUndef)}
    predicates = [a for a in (*claim.hypothesis, *claim.conclusion) if isinstance(a, Predicate)]
    for word in sorted({a.name for a in (*calls, *predicates)} - {*system.functions}):
        if word not in KNOWN_WORDS:
            raise ModelError(
                f"{word} is not a word of a claim", suggestion(word, KNOWN_WORDS, "There are")
            )
    for a in (*calls, *predicates):
        arguments = a.arguments if isinstance(a, Predicate) else a.args
        if a.name in _USAGE and not _USAGE[a.name][0](arguments, system):
            raise ModelError(f"{a.name} has the wrong arguments", f"Write {_USAGE[a.name][1]}.")
    names = {*map(str, (*model_names(parts), R0, TIME)), *EQUILIBRIA, *PLACES}
    names |= {
        x.name for call in calls if call.name == "charpoly" for x in call.args[0].free_symbols
    }
    names |= {"charpoly" for a in predicates if a.name in ("positive_coefficients", "increasing")}
    families = {found[0] for p in parts.parameters if (found := as_member(p))}
    for x in sorted({x for e in written(claim) for x in e.free_symbols}, key=str):
        is_member = system.index_bounds and family_name(x) in families
        if not is_member and not names.issuperset(words_in([x])):
            if sizes and x in model_names(filed):
                size = ", ".join(f"{k} = {n}" for k, n in sizes.items())
                cause = f"the claim names {x}, which is not in the model at {size}"
                raise ModelError(cause, "Start from a larger size, as in 'for all k >= 2'.")
            remedy = suggestion(x.name, sorted(names - {*PLACES, *EQUILIBRIA}), "The model has")
            raise ModelError(f"the claim names {x}, which is not in the model", remedy)
