"""The order of terms in a report: the user's own, extended to the names that an analysis adds."""

from sympy import Expr, Symbol

from symepi.algebra.signs import is_negated
from symepi.model.coordinates import Coordinate
from symepi.model.language.printing import TermOrder
from symepi.model.system import System


class _ReportOrder(TermOrder):
    def __init__(self, system: System | None) -> None:
        super().__init__(system)
        self.places = {x.name: k for k, x in enumerate(system.states)} if system else {}

    def terms(self, expr: Expr) -> list[Expr]:
        """Bare states follow the order of the equations, unless their sum was typed."""
        terms = super().terms(expr)
        unsigned = (term.as_coeff_Mul()[1] for term in terms)
        names = [Coordinate.of(x).state.name if x.is_Symbol else "" for x in unsigned]
        if frozenset(names) in self.typed:
            return terms
        bare = [k for k, name in enumerate(names) if name in self.places]
        ranked = sorted(bare, key=lambda k: (is_negated(terms[k]), self.places[names[k]]))
        moved = dict(zip(bare, ranked, strict=True))
        return [terms[moved.get(k, k)] for k in range(len(terms))]


def term_order(system: System | None) -> TermOrder:
    """Forces of infection and restored compartments go with the states, after the parameters."""
    order = _ReportOrder(system)
    if system is None:
        return order
    states = set(system.states)
    varying = {name for name, e in system.expansions.items() if e.free_symbols & states}
    endings = {"", *(f"_{end}" for x in states for end in (x.name, x.name.partition("_")[2]))}
    added = {stem + end for stem in ("S", "X", "Y", "Z", "lambda") for end in endings}
    order.states |= varying | {Symbol(name) for name in added - system.order.keys()}
    return order
