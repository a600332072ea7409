"""A model with kinks or cases as several smooth ones, each with the conditions for its branch."""

from dataclasses import replace

from sympy import Expr, Symbol

from symepi.algebra.branches import without_guards
from symepi.algebra.regimes import regimes
from symepi.algebra.switches import switch_gaps
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError
from symepi.model.structure.compartments import Compartments, identities, orthant
from symepi.model.structure.terms import split_terms
from symepi.model.system import System


def unguarded_field(parts: Compartments) -> dict[Symbol, Expr]:
    """The reduced field to differentiate. A test such as `I > 0` would hide the slope at I = 0."""
    return {x: without_guards(f, orthant(parts.system)) for x, f in parts.reduced.items()}


def require_autonomous(system: System, reason: str = "structure.time_dependent") -> None:
    if not system.is_autonomous:
        raise NotApplicableError(Note(reason))


def require_one_branch(parts: Compartments) -> None:
    """For a method that differentiates one formula of the field along a curve."""
    if any(gap.has(*parts.states) for gap in switch_gaps(parts.reduced.values())):
        raise NotApplicableError(Note("bifurcation.several_branches"))


def smooth_models(parts: Compartments) -> list[tuple[tuple[Comparison, ...], Compartments]]:
    """Their `field` and `terms` are those of one branch. A counter's switches are left in."""
    states = parts.living
    found = regimes([parts.field[x] for x in states], parts.states)
    if not found[0].conditions:
        return [((), parts)]
    models = []
    for regime in found:
        field = parts.field | dict(zip(states, regime.formulas, strict=True))
        terms = tuple(split_terms(field, parts.states, identities(parts.system)))
        models.append((regime.conditions, replace(parts, field=field, terms=terms)))
    return models
