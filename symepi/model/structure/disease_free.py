"""The disease-free state: an equilibrium without infection, and when it exists."""

from dataclasses import dataclass

from sympy import Add, Expr, Symbol

from symepi.algebra.domain import Domain
from symepi.algebra.rational import is_undefined, rational
from symepi.derivation import Comparison
from symepi.model.structure.compartments import Compartments, identities
from symepi.model.structure.terms import at_zero, is_plain
from symepi.model.system import TIME


@dataclass(frozen=True)
class DiseaseFreeState:
    """`point` gives every state, restored ones too; counters are 0.

    `conditions` are what its existence adds to the assumptions. A coordinate with no formula is
    the symbol `dfe.S`, and `equations` define it. In a continuum, `levels` maps each new
    parameter to the state whose level it is. `others` are the remaining disease-free states.
    `values` are the numbers of the file, with those of new totals and levels.
    """

    point: dict[Symbol, Expr]
    conditions: tuple[Comparison, ...]
    equations: tuple[Comparison, ...]
    is_isolated: bool
    levels: dict[Symbol, Symbol]
    others: tuple[dict[Symbol, Expr], ...]
    values: dict[Symbol, Expr]
    assumptions: tuple[Comparison, ...]

    @property
    def domain(self) -> Domain:
        """The parameters at which this state exists."""
        return Domain(self.assumptions)


def leaks(parts: Compartments) -> dict[Symbol, Expr]:
    """What still drives an infected state when all of them are zero."""
    healthy = {*parts.states, TIME} - {*parts.infected}
    facts, found = identities(parts.system), {}
    # A factor that vanishes says nothing if another, such as (E + I)^-p, may be infinite.
    own = (t for t in parts.terms if t.state not in healthy)
    active = [t for t in own if t.is_active(healthy) or not is_plain(t.kernel)]
    for x in dict.fromkeys(t.state for t in active):
        rate = at_zero(Add(*(t.signed for t in active if t.state == x)), parts.infected, facts)
        if is_undefined(rate) or not rational(rate).is_zero:
            found[x] = rate
    return found
