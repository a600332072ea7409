"""The endemic equilibria as one curve, on which a parameter is a function of a coordinate."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from sympy import Expr, S, Symbol

from symepi.algebra.domain import Domain
from symepi.algebra.elimination import eliminate
from symepi.algebra.rational import RationalFunction, rational
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError, TooLargeError
from symepi.fallback import attempt
from symepi.inference.compartments import compartments, total_equations
from symepi.inference.forces import freeze_forces
from symepi.inference.smooth_models import require_autonomous, require_one_branch
from symepi.model.bifurcation.names import taken_names
from symepi.model.coordinates import coordinate
from symepi.model.structure.compartments import Compartments, fresh_name
from symepi.model.system import System

logger = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class EndemicBranch:
    """`values` gives the independent states and `parameter` in `coordinate`, which is positive,
    and the other parameters. The coordinate is a state, or else equals `meaning`."""

    coordinate: Symbol
    meaning: Expr | None
    parameter: Symbol
    values: dict[Symbol, RationalFunction]
    domain: Domain

    def at(self, f: RationalFunction) -> RationalFunction:
        return f.subs(self.values)


_Attempt = tuple[Symbol, Expr | None, list[Expr], list[Symbol]]


def _by_state(parts: Compartments) -> Iterator[_Attempt]:
    """A coordinate, its meaning, the equations and their other unknowns."""
    infected = [x for x in reversed(parts.infected) if x in parts.reduced]
    for x in (infected or list(parts.reduced))[:3]:
        yield x, None, list(parts.reduced.values()), [y for y in parts.reduced if y != x]


def _by_force(parts: Compartments, parameter: Symbol) -> Iterator[_Attempt]:
    """With a force of infection as the coordinate, most models are linear in their states."""
    frozen = freeze_forces(parts)
    states, totals = parts.living, total_equations(parts)
    for (name, force), scale in product(frozen.forces.items(), (parameter, S.One)):
        if scale in rational(force / scale).free_symbols:
            continue
        level = fresh_name(["z", "u"], taken_names(parts))
        closing = [n - f for n, f in frozen.forces.items() if n != name]
        rates = [*frozen.field.values(), *totals, *closing]
        equations = [*(e.xreplace({name: scale * level}) for e in rates), level - force / scale]
        yield level, force / scale, equations, [*states, *(n for n in frozen.forces if n != name)]


def endemic_branch(system: System, parameter: Symbol) -> EndemicBranch:
    """Raises NotApplicableError unless linear steps solve for the states and the parameter."""
    require_autonomous(system, "bifurcation.time_dependent")
    parts = compartments(system)
    require_one_branch(parts)
    field = [rational(f) for f in parts.reduced.values()]
    present = parts.domain.with_(*(Comparison(x, ">", S.Zero) for x in parts.infected))
    attempts = [*_by_state(parts)]
    forces = [*_by_force(parts, parameter)] if parts.infected else []
    is_mixing = any(len(f.denominator.free_symbols & parts.reduced.keys()) > 1 for f in field)
    attempts = forces + attempts if is_mixing else attempts + forces
    for level, meaning, equations, unknowns in attempts:
        domain = present.with_(Comparison(level, ">", S.Zero))
        with attempt(logger, f"the branch in {level}", TooLargeError, ZeroDivisionError):
            sought = [*unknowns, parameter]
            found = eliminate([*map(rational, equations)], sought, domain, radicals=False)
            if len(found) != 1 or found[0].equations or found[0].values.keys() != {*sought}:
                continue
            name = level if meaning else coordinate("endemic", level)
            solved = found[0].values | {level: rational(level)}
            values = {x: solved[x].subs({level: name}) for x in (*parts.reduced, parameter)}
            if all(f.subs(values).is_zero for f in field):
                others = [c for c in parts.admissible if parameter not in c.free_symbols]
                own = Domain([*others, Comparison(name, ">", S.Zero)])
                return EndemicBranch(name, meaning, parameter, values, own)
    raise NotApplicableError(Note("bifurcation.formulas.no_branch", parameter=parameter))
