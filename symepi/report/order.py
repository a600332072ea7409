"""The order of terms in a report: the user's own, extended to the names that an analysis adds."""

from sympy import Symbol

from symepi.model.language.printing import TermOrder
from symepi.model.system import System


def term_order(system: System | None) -> TermOrder:
    """Forces of infection and restored compartments go with the states, after the parameters."""
    order = TermOrder(system)
    if system is None:
        return order
    states = set(system.states)
    varying = {name for name, e in system.expansions.items() if e.free_symbols & states}
    endings = {"", *(f"_{end}" for x in states for end in (x.name, x.name.partition("_")[2]))}
    added = {stem + end for stem in ("S", "X", "Y", "Z", "lambda") for end in endings}
    order.states |= varying | {Symbol(name) for name in added - system.order.keys()}
    return order
