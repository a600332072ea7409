"""What a rule is, and how one is found: `rules/NAME.py` holds the rule NAME, and no other.

A rule is loaded when a certificate names it, so a proof rests on the rules that it uses alone.
"""

import importlib
import pkgutil
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, Literal, TypedDict, get_type_hints

from typeguard import CollectionCheckStrategy, TypeCheckError, check_type

from symepi.checker import rules
from symepi.checker.features import Feature, Features
from symepi.checker.rejection import Rejected

Kind = Literal["proof", "witness", "whole claim"]
# The name of a rule, and its hints.
RuleUse = Sequence[Any]


class NoHints(TypedDict):
    pass


@dataclass(frozen=True)
class Rule:
    """A theorem as code: `check` raises Rejected unless its hypotheses hold.

    Its hints are JSON data, of the type with which `check` annotates its argument `hints`.
    """

    check: Callable[..., Any]
    kind: Kind
    handles: Features
    hints: Any

    def require_well_typed(self, hints: Any) -> None:
        try:
            every = CollectionCheckStrategy.ALL_ITEMS
            check_type(hints, self.hints, collection_check_strategy=every)
        except TypeCheckError as error:
            name, why = self.check.__name__, str(error).partition("\n")[0].rstrip(":")
            raise Rejected(f"the hints of the rule {name} are malformed: {why}") from None


def _declare(kind: Kind, *handles: Feature) -> Callable[[Callable[..., Any]], Rule]:
    """`handles` are the features of the language that it was written for. It gets no others."""
    return lambda check: Rule(check, kind, frozenset(handles), get_type_hints(check)["hints"])


# (proof, goal, hints) proves one part of a conclusion.
rule = partial(_declare, "proof")
# (proof, goal, point, hints) shows that it fails at a point which meets the hypothesis.
witness_rule = partial(_declare, "witness")
# (proof, claim, hints) answers for all of a claim, and returns the verdict.
whole_claim_rule = partial(_declare, "whole claim")


@cache
def names() -> tuple[str, ...]:
    return tuple(sorted(module.name for module in pkgutil.iter_modules(rules.__path__)))


def load(name: str) -> Rule:
    if name not in names():
        raise Rejected(f"there is no rule {name!r}")
    return getattr(importlib.import_module(f"{rules.__name__}.{name}"), name)
