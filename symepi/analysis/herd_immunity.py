"""The herd immunity threshold: the share of a population that must be immune for R0 < 1."""

from dataclasses import dataclass

from sympy import Add, Expr, Symbol

from symepi.algebra.switches import switch_gaps
from symepi.analysis.r0 import r0_symbol
from symepi.inference.compartments import compartments
from symepi.inference.new_infections import new_infection_terms
from symepi.inference.next_generation import NextGeneration, next_generation
from symepi.model.structure.compartments import Compartments
from symepi.model.system import System
from symepi.numeric.r0 import r0_value


@dataclass(frozen=True)
class HerdImmunity:
    """The share of `states` that must be immune, beyond the disease-free state, for R0 < 1.

    `value` is None if a value is missing, and 0 where R0 <= 1.
    """

    states: tuple[Symbol, ...]
    formula: Expr
    value: float | None


def herd_immunity(system: System) -> tuple[HerdImmunity, ...]:
    """One threshold for each population whose immunity scales K by a common factor."""
    parts, model = compartments(system), next_generation(system)
    name, value = r0_symbol(system), r0_value(system)
    pools = _pools(parts, model)
    if not pools or not model.strains:
        return ()
    everyone = tuple(x for x in parts.susceptible if any(x in pool for pool in pools.values()))
    K, found = model.strains[0].matrix, [(everyone, 1)]
    is_bipartite = len(model.strains) == 1 and len(K) == 2 and K[0][0] == K[1][1] == 0
    if is_bipartite and len(hosts := dict.fromkeys(pools.values())) == 2:
        # Immunity in one of two alternating hosts acts once in two generations.
        found = [(tuple(x for x in everyone if x in pool), 2) for pool in hosts]
    return tuple(
        HerdImmunity(states, 1 - name**-k, None if value is None else 1 - max(value, 1) ** -k)
        for states, k in found
    )


def _saturates(kernel: Expr, host: Symbol, parts: Compartments) -> bool:
    """Whether the host meets a constant, as in `1 + a*S` or `min(S, K)`, unlike in a total."""
    bends = (*kernel.atoms(Add), *switch_gaps([kernel]))
    return any(
        bend.has(host) and not all(term.has(*parts.states) for term in Add.make_args(bend))
        for bend in bends
    )


def _pools(parts: Compartments, model: NextGeneration) -> dict[Symbol, frozenset[Symbol]]:
    """The susceptibles behind each row of F, if F is linear in them and V free of them."""
    inside = {x for strain in model.strains for x in strain.states}
    new = [t for t in new_infection_terms(parts) if t.state in inside]
    pools: dict[Symbol, set[Symbol]] = {}
    for term in new:
        hosts = [x for x in parts.susceptible if x in term.kernel.as_ordered_factors()]
        if len(hosts) != 1 or _saturates(term.kernel, hosts[0], parts):
            return {}
        pools.setdefault(term.state, set()).update(hosts)
    rates = {(t.state, t.rate) for t in new}
    others = (t for t in parts.terms if t.state in inside and (t.state, t.rate) not in rates)
    if any(t.vanishes_with(x) for t in others for x in parts.susceptible):
        return {}
    return {x: frozenset(pool) for x, pool in pools.items()}
