"""What was inferred of a model, as the data that a certificate records and the checker checks."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from sympy import Expr, Symbol

from symepi.algebra.encoding import encode
from symepi.checker.structure.recorded import RecordedStructure
from symepi.inference.compartments import compartments, populations
from symepi.inference.disease_free import disease_free_state
from symepi.inference.forces import freeze_forces
from symepi.inference.next_generation import next_generation
from symepi.model.system import System


def _formulas(formulas: Mapping[Symbol, Expr]) -> dict[str, Any]:
    return {x.name: encode(formula) for x, formula in formulas.items()}


def _compartments(system: System) -> dict[str, Any]:
    parts = compartments(system)
    totals = []
    for total in parts.totals:
        gives = next((x.name for own, x in parts.solved if own is total), None)
        weights = {x.name: weight for x, weight in total.weights.items()}
        value = encode(total.value)
        totals.append({"weights": weights, "value": value, "origin": total.origin, "gives": gives})
    return {
        "infected": [x.name for x in parts.infected],
        "new_infections": _formulas({x: f for x, f in parts.new_infections.items() if f != 0}),
        "susceptible": [x.name for x in parts.susceptible],
        "populations": [[x.name for x in group] for group in populations(parts)],
        "totals": totals,
        "counters": [x.name for x in parts.counters],
        "restored": [*map(list, _formulas(parts.restored).items())],
        "field": _formulas(parts.field if parts.restored else {}),
    }


def _disease_free(system: System) -> dict[str, Any]:
    free, admissible = disease_free_state(system), compartments(system).admissible
    own = [c for c in free.assumptions[len(admissible) :] if c not in free.conditions]
    return {
        "point": _formulas(free.point),
        "levels": {name.name: x.name for name, x in free.levels.items()},
        "equations": [encode(c.left) for c in free.equations],
        "positive": [encode(c.left) for c in own],
        "conditions": [[encode(c.left), c.op, encode(c.right)] for c in free.conditions],
        "isolated": free.is_isolated,
        "others": [*map(_formulas, free.others)],
    }


def _next_generation(system: System) -> dict[str, Any]:
    method = next_generation(system)
    return {
        "F": {x.name: _formulas(row) for x, row in method.sparse_F.items()},
        "V": {x.name: _formulas(row) for x, row in method.sparse_V.items()},
        "strains": [
            {
                "states": [x.name for x in strain.states],
                "R0": None if strain.formula is None else encode(strain.formula),
            }
            for strain in method.strains
        ],
    }


def _forces(system: System) -> dict[str, Any]:
    frozen = freeze_forces(compartments(system))
    return {
        "forces": [*map(list, _formulas(frozen.forces).items())],
        "field": _formulas(frozen.field),
    }


_PARTS = {
    "compartments": _compartments,
    "disease_free": _disease_free,
    "next_generation": _next_generation,
    "forces": _forces,
}


@lru_cache(maxsize=64)
def _recorded(system: System, part: str) -> dict[str, Any]:
    return _PARTS[part](system)


@lru_cache(maxsize=16)
def inferred(system: System) -> RecordedStructure:
    """The structure that a claim about this model speaks of, as the checker sees it."""
    return RecordedStructure(system, _recorded)
