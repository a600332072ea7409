"""Steps: the theorems that narrow down where a compact invariant set can lie.

The set is the attractor of some starts, or a cycle. A step takes a space that holds it, and returns
a smaller one. `steps/NAME.py` holds the step NAME, and is loaded when a certificate names it.
"""

import importlib
import pkgutil
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar

from sympy import Symbol

from symepi.algebra.conditions import Condition
from symepi.algebra.matrices import Matrix
from symepi.checker.flow import steps
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rulebook import Rule, rule

Subject = Literal["attractor", "cycle"]
Check = TypeVar("Check", bound=Callable[..., InvariantSet])
# The name of a step under "step", and more that is of the type with which the step annotates it.
StepHint: TypeAlias = Mapping[str, object]

# The steps that share a file, or that certificates know by another name than their theorem's.
FILES = {
    **dict.fromkeys(("total", "bound", "strict", "comparison"), "linear"),
    **dict.fromkeys(("sinks", "lone_sink"), "poincare_bendixson"),
    **dict.fromkeys(("scalar", "acyclic"), "bendixson_dulac"),
    "sublinear": "lajmanovich_yorke",
}

_LOADED: dict[tuple[str, Subject], Rule] = {}


class Narrowed(NamedTuple):
    """One use of a step. `facts` are those that it recorded, and the steps that it took itself."""

    hints: Any
    before: InvariantSet
    after: InvariantSet
    facts: tuple[Any, ...]


class Linearised(NamedTuple):
    matrix: Matrix


def step(*subjects: Subject) -> Callable[[Check], Check]:
    """Declares a function of (proof, space, hints) to be a theorem about these kinds of set."""

    def declare(check: Check) -> Check:
        name = check.__name__
        assert check.__module__.endswith(f".{FILES.get(name, name)}"), f"FILES lacks {name}"
        _LOADED.update({(name, subject): rule()(check) for subject in subjects})
        return check

    return declare


@cache
def step_files() -> tuple[str, ...]:
    return tuple(module.name for module in pkgutil.iter_modules(steps.__path__))


def narrow(
    proof: Proof, space: InvariantSet, hints: Iterable[StepHint], subject: Subject = "attractor"
) -> InvariantSet:
    for hint in hints:
        name = str(hint.get("step"))
        if (file := FILES.get(name, name)) in step_files():
            importlib.import_module(f"{steps.__name__}.{file}")
        proof.check((name, subject) in _LOADED, f"there is no step {name} for the {subject}")
        theorem = _LOADED[name, subject]
        theorem.require_well_typed(hint)
        before, mark = space, len(proof.facts)
        try:
            space = theorem.check(proof, before, hint)
        except Rejected as error:
            error.so_far = error.so_far and error.so_far[:mark]  # Only whole steps have words.
            raise
        proof.facts[mark:] = [Narrowed(hint, before, space, tuple(proof.facts[mark:]))]
        if space.anchor == "endemic":
            # What holds on the set holds at its equilibrium.
            at_rest = (Condition(space.at_equilibrium(c.f), c.op) for c in space.facts)
            space = space.knowing(*at_rest)
    return space


def closed_block(
    proof: Proof, space: InvariantSet, names: list[str]
) -> tuple[InvariantSet, list[Symbol]]:
    """Compartments whose rates depend on no others, and coordinates that include them."""
    block = space.block(names)
    space = space.with_free(block)
    drivers = space.states_in(*(space.field[x] for x in block))
    proof.check({*drivers} <= {*block}, "a block depends on states outside it")
    return space, block
