"""A model with kinks or cases as several smooth ones, each with the conditions for its branch."""

from dataclasses import replace

from symepi.algebra.regimes import regimes
from symepi.derivation import Comparison
from symepi.model.structure.compartments import Compartments, identities
from symepi.model.structure.terms import split_terms


def smooth_models(parts: Compartments) -> list[tuple[tuple[Comparison, ...], Compartments]]:
    """Their `field` and `terms` are those of one branch. A counter's switches are left in."""
    states = [x for x in parts.states if x not in parts.counters or x in parts.eliminated]
    found = regimes([parts.field[x] for x in states], parts.states)
    if not found[0].conditions:
        return [((), parts)]
    models = []
    for regime in found:
        field = parts.field | dict(zip(states, regime.formulas, strict=True))
        terms = tuple(split_terms(field, parts.states, identities(parts.system)))
        models.append((regime.conditions, replace(parts, field=field, terms=terms)))
    return models
