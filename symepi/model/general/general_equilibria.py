"""The equilibria of a general model, and its Jacobian at them."""

from collections.abc import Mapping
from functools import lru_cache

from sympy import AccumBounds, Add, Expr, S, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.rational import rational
from symepi.algebra.sums import OutOfScope
from symepi.derivation import Comparison
from symepi.model.coordinates import coordinate
from symepi.model.general.chains import Rows, restricted
from symepi.model.general.definitions import Irregular
from symepi.model.general.family_systems import are_equal
from symepi.model.general.general_model import GeneralModel, Place
from symepi.model.general.indexed_formulas import at_size
from symepi.model.general.linear_forms import Form, Point, Spans, linear_form, own_span


def _equilibrium(
    general: GeneralModel, name: str, values: Mapping[Expr, Expr], *more: Comparison
) -> Place:
    """The point, under the condition that it is an equilibrium. A counter may go on counting."""
    point, equations = Point(general.model, values), []
    for x, rate in general.model.equations.items():
        if x in general.model.singles and general.members(x)[0] in general.parts.tallies:
            continue
        residual = general.evaluate(point, rate, own_span(general.model, x))
        if residual.has(S.NaN, S.ComplexInfinity, AccumBounds):
            raise OutOfScope("equilibrium")
        if not general.normal(residual).is_zero:
            if x not in general.model.singles:
                raise OutOfScope("equilibrium")
            equations.append(Comparison(residual, "==", S.Zero))
    return Place(name, point, (*more, *equations))


def _curved_without_infection(general: GeneralModel) -> set[Symbol]:
    """The uninfected states of the sample whose equations may then have several solutions."""
    parts = general.parts
    absent, states = dict.fromkeys(parts.infected, S.Zero), {*parts.states}
    rates = {x: parts.field[x].xreplace(absent) for x in parts.living if x not in absent}
    # With an unspecified function the state has no formula, and the claim speaks of each.
    plain = {x: rational(f) for x, f in rates.items() if not f.has(AppliedUndef)}
    return {
        x
        for x, f in plain.items()
        if any(f.diff(y).free_symbols & states for y in f.free_symbols & states)
    }


def _moves_with_size(
    general: GeneralModel, values: Mapping[Expr, Expr], curved: set[Symbol]
) -> bool:
    """Whether a bound stands in an assumption, or in the equations of the populations present."""
    model = general.model
    empty = (x for x, value in values.items() if value == 0)
    point = Point(model, {x: S.Zero for x in empty if curved.isdisjoint(general.members(x))})
    rates = (general.evaluate(point, f, own_span(model, x)) for x, f in model.equations.items())
    return any(
        e.has(*general.bounds) for e in (*rates, *(c.excess for c, _ in general.assumptions))
    )


@lru_cache(maxsize=32)
def disease_free(general: GeneralModel) -> Place:
    free = general.structure.of(general.sample).free
    values = {x: general.partials(general.lifted(x, free.point)) for x in general.model.equations}
    conditions = [c for c in free.assumptions if c not in general.parts.admissible]
    if general.bounds:
        larger = at_size(general.system, {k: n + 1 for k, n in general.model.sizes.items()})
        other = general.structure.of(larger).free
        singles = (x for x in general.model.singles if x.is_Symbol)
        if not all(are_equal(other.point[x], free.point[x]) for x in singles):
            raise OutOfScope("equilibrium")
        curved = _curved_without_infection(general)
        is_moving = _moves_with_size(general, values, curved)
        if is_moving and curved:
            raise OutOfScope("equilibrium")  # Another size may have another state to choose.
        for sizes, sized in general.samples if is_moving or general.sample.disease_free else ():
            point = general.structure.of(sized).free.point
            own = general.written_out(values, sizes)
            if not all(are_equal(e, general.partials(point[x])) for x, e in own.items()):
                raise Irregular
        # A condition on single members may change with k, so it is not assumed of all sizes.
        conditions = [c for c in conditions if c in other.assumptions]
        conditions = [c for c in conditions if not any(map(general.is_member, c.free_symbols))]
    place = _equilibrium(general, "dfe", values, *map(general.compared, conditions))
    if len(place.conditions) > len(conditions) and not free.equations:
        raise OutOfScope("equilibrium")
    return place


@lru_cache(maxsize=32)
def extinction(general: GeneralModel) -> Place:
    if general.parts.totals:
        raise OutOfScope("total")
    return _equilibrium(general, "extinction", dict.fromkeys(general.model.equations, S.Zero))


@lru_cache(maxsize=32)
def implicit_endemic(general: GeneralModel) -> Place:
    """Any endemic state of a model of fixed size."""
    values = {x: coordinate("endemic", x) for x in general.model.singles}
    levels = [general.parts.eliminated.get(x, x) for x in general.parts.infected]
    inside = [*general.feasible, *(Comparison(x, ">", S.Zero) for x in levels)]
    return _equilibrium(general, "endemic", values, *(c.xreplace(values) for c in inside))


def first_order(general: GeneralModel, place: Place, expr: Expr, spans: Spans) -> Form:
    return linear_form(general.model, expr, lambda e, s: general.evaluate(place.point, e, s), spans)


def jacobian_rows(general: GeneralModel, place: Place) -> Rows:
    """The Jacobian by rows, within the conserved totals and without counters."""
    rows = {
        x: first_order(general, place, rate, own_span(general.model, x))
        for x, rate in general.model.equations.items()
    }
    if general.absent:
        return restricted(general.model, rows, [x for x in rows if x not in general.absent])
    gone = {*general.parts.eliminated, *general.parts.counters} & {*general.sample.states}
    if not general.bounds or not gone:
        return rows
    healthy = [x for x in rows if x not in general.infected and x not in gone]
    if (
        not gone.isdisjoint(general.parts.infected)
        or not {*healthy, *gone} <= general.model.singles.keys()
    ):
        raise OutOfScope("total")
    # Terms in the infected states lie off the diagonal blocks, so they may be left out.
    found = dict(restricted(general.model, rows, general.infected))
    if found != {x: rows[x] for x in general.infected} or (
        general.parts.totals and not general.totals
    ):
        raise OutOfScope("total")
    for x in healthy:
        if any(y in rows[x] for y in gone - general.parts.eliminated.keys()):
            raise OutOfScope("total")
        change = Add(
            *[
                c * general.parts.eliminated.get(y, y)
                for y, c in rows[x].items()
                if y in {*healthy, *gone}
            ]
        )
        found[x] = {y: c for y in healthy if not rational(c := change.diff(y)).is_zero}
    return found


@lru_cache(maxsize=32)
def invasion_rows(general: GeneralModel) -> Rows:
    """The linearised infected subsystem at the disease-free state."""
    rows = {
        x: first_order(
            general, disease_free(general), general.model.equations[x], own_span(general.model, x)
        )
        for x in general.infected
    }
    is_whole = general.bounds or {*general.infected} == {*general.parts.infected}
    if not is_whole or restricted(general.model, rows, general.infected) != rows:
        raise OutOfScope("infection")
    return rows
