"""F, V and R0 for the new infections that were inferred, in the form in which they are printed."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from sympy import Add, Dummy, Expr, S, Symbol

from symepi.algebra.forms import factored
from symepi.algebra.short_forms import largest, shortest
from symepi.derivation import Comparison, Note
from symepi.errors import ModelError, NotApplicableError
from symepi.fallback import attempt
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_or_none, disease_free_state
from symepi.inference.new_infections import new_infection_terms
from symepi.inference.routes import Strain, strain
from symepi.model.structure.compartments import Compartments
from symepi.model.structure.next_generation import (
    Sparse,
    Splitting,
    is_plainly_positive,
    sign_conditions,
    transmitting_blocks,
)
from symepi.model.structure.switches_at_dfe import Linearisation
from symepi.model.structure.terms import Term
from symepi.model.system import System

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class NextGeneration(Splitting):
    """`formula` is R0, or None where the spectral radius has no closed form. `named_formula` is
    the same with the exit rates named, as `rates` defines them."""

    rates: dict[Symbol, Expr]
    strains: tuple[Strain, ...]
    formula: Expr | None
    named_formula: Expr | None


def _declared_terms(parts: Compartments) -> list[Term]:
    for x, rate in (parts.system.new_infections or {}).items():
        if x not in parts.infected and rate != 0:
            raise ModelError(
                f"'new infections:' names {x}, which 'infected:' leaves out",
                "Make the two statements agree.",
            )
        if unknown := parts.system.expand(rate).free_symbols - {*parts.states, *parts.parameters}:
            raise ModelError(
                f"the new infections of {x} hold {min(unknown, key=str)}, which no equation has",
                "Copy the term from the equation.",
            )
    return new_infection_terms(parts)


def _rate_names(V: Sparse, taken: Sequence[str]) -> dict[Symbol, Expr]:
    """A name for each exit rate that is a sum."""
    stems = {name.rstrip("0123456789_") for name in taken if name[-1].isdigit()}
    letter = next((c for c in ("k", "kappa", "h", "w") if c not in stems), Dummy().name)
    sums = dict.fromkeys(row[x] for x, row in V.items() if row.get(x, S.Zero).is_Add)
    return {Symbol(f"{letter}_{i}"): rate for i, rate in enumerate(sums, 1)}


@lru_cache(maxsize=16)
def next_generation(system: System) -> NextGeneration:
    """Raises NotApplicableError, with the reason, for a model that has no R0."""
    parts, free = compartments(system), disease_free_state(system)
    domain = free.domain
    new = _declared_terms(parts)
    if not new:
        raise NotApplicableError(Note("structure.no_new_infections", states=parts.infected))
    linearisation = Linearisation(parts, free.point, domain)
    gains, net = linearisation.matrix(new), linearisation.matrix(parts.terms)
    F: Sparse = {x: {} for x in parts.infected}
    V: Sparse = {x: {} for x in parts.infected}
    for x in parts.infected:
        for y in sorted(gains[x].keys() | net[x].keys(), key=parts.infected.index):
            gain = Add(*gains[x].get(y, ()))
            loss = gain - Add(*net[x].get(y, ())) if gains[x].get(y) != net[x].get(y) else S.Zero
            if gain.is_Add:
                gain = shortest(gain, domain)
            if loss.is_Add and not is_plainly_positive(loss, domain):
                loss = shortest(loss, domain) if x == y else -factored(-loss, domain)
            for matrix, entry in ((F, gain), (V, loss)):
                if entry != 0:
                    matrix[x][y] = entry
    blocks = transmitting_blocks(F, V)
    conditions = [c for own_F, own_V in blocks for c in sign_conditions(own_F, own_V, domain)]
    conditions += linearisation.conditions
    rates = _rate_names(V, [*system.order, *map(str, (*parts.states, *parts.parameters))])
    found = tuple(strain(own_F, own_V, rates, domain) for own_F, own_V in blocks)
    return NextGeneration(
        infected=parts.infected,
        sparse_F=F,
        sparse_V=V,
        rates=rates,
        strains=found,
        formula=largest([s.formula for s in found]),
        named_formula=largest([s.named_formula for s in found]),
        conditions=tuple(conditions),
    )


@lru_cache(maxsize=16)
def next_generation_or_none(system: System) -> NextGeneration | None:
    with attempt(logger, "R0", NotApplicableError):
        return next_generation(system)
    return None


def r0_conditions(system: System) -> list[Comparison]:
    """What the parameters must meet for the disease-free state and R0 to exist, if both can."""
    model = next_generation_or_none(system)
    return [*disease_free_state(system).conditions, *model.conditions] if model else []


def r0_parameters(system: System) -> list[Symbol]:
    """The parameters, with the levels that pick the disease-free state from a continuum."""
    free = disease_free_or_none(system)
    return [*compartments(system).parameters, *(free.levels if free else ())]
