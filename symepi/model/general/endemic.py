"""The endemic state of a model of any size, as far as its equations can be solved one by one."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from sympy import Expr, Product, S, Sum, Symbol

from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored
from symepi.algebra.induction import vanishes_identically
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.sums import OutOfScope
from symepi.derivation import Comparison
from symepi.model.coordinates import coordinate
from symepi.model.general.atoms import Atoms
from symepi.model.general.chains import Reduction, reduce_families
from symepi.model.general.general_equilibria import disease_free, first_order, invasion_rows
from symepi.model.general.general_model import GeneralModel, Place
from symepi.model.general.linear_forms import Point, own_span
from symepi.model.general.unspecified_functions import Partial


class Elimination(NamedTuple):
    """The `equations` in the `unknowns`, and the value that each step gave to one of them."""

    atoms: Atoms
    domain: Domain
    unknowns: tuple[Symbol, ...]
    equations: list[RationalFunction]
    steps: list[tuple[Symbol, RationalFunction]]


@dataclass(frozen=True)
class Endemic:
    """Every endemic state is a `place`. With no `open` coordinates, the place is an endemic state
    wherever its conditions hold. Otherwise `unsolved` lists the states whose equations remain."""

    place: Place
    families: Mapping[Expr, Expr]  # In the single states.
    open: tuple[Symbol, ...]
    unsolved: tuple[Expr, ...]
    elimination: Elimination


def _balance(general: GeneralModel) -> list[Expr]:
    """The sum of all the equations, if it is linear: the transfers between stages cancel in it."""
    sample, model = general.sample, general.model
    if general.signatures:
        return []
    change = rational(sum(sample.field.values()))
    slopes = {x: change.diff(x).to_sympy() for x in sample.states}
    if any(slope.free_symbols & slopes.keys() for slope in slopes.values()):
        return []
    try:
        linear = general.summed({x: general.lifted(x, slopes) * x for x in model.equations})
    except OutOfScope:
        return []
    linear += change.subs(dict.fromkeys(slopes, 0)).to_sympy()
    is_true = vanishes_identically(general.summed(model.equations) - linear, model.least)
    return [linear] if is_true and linear != 0 else []


def _is_constant(f: RationalFunction, states: Mapping[Expr, Expr]) -> bool:
    """Whether its denominator is free of the states."""
    return f.denominator.free_symbols.isdisjoint(states.values())


def _next_value(
    equations: list[RationalFunction], unknowns: list[Symbol], domain: Domain
) -> tuple[Symbol, RationalFunction] | None:
    """An unknown that one equation determines, whatever the parameters."""
    options = []
    for equation in sorted(equations, key=lambda e: (len(e.free_symbols & {*unknowns}), len(e))):
        live = [f for f, _ in equation.factors()[1] if not domain.sign(f).strict]
        for x in reversed(unknowns) if len(live) == 1 else ():
            hidden = any(x in v.free_symbols and v != x for v in live[0].variables)
            if live[0].degree(x) == 1 and not hidden:
                constant, slope = live[0].coefficients(x)
                if domain.sign(slope).strict:
                    return x, -constant / slope
                # The slope cannot vanish then, where the equation holds.
                if domain.sign(constant).strict and slope.free_symbols.isdisjoint(unknowns):
                    options.append((x, -constant / slope))
    return options[0] if options else None


def _along_families(general: GeneralModel) -> Reduction:
    """The families in terms of the single states, if their equations are linear."""
    model, atoms = general.model, general.atoms()
    rows = {}
    for x, rate in model.equations.items():
        if x in model.singles:
            # The diagonal of a first stage lets its exit rate be written under the product.
            rows[x] = {x: invasion_rows(general)[x].get(x, S.Zero)} if x in general.infected else {}
            continue
        rows[x] = row = first_order(general, disease_free(general), rate, own_span(model, x))
        is_linear = general.normal(rate - sum(c * v for v, c in row.items())).is_zero
        if not (is_linear and atoms.within(own_span(model, x)).is_positive(-row.get(x, S.Zero))):
            raise OutOfScope("endemic")
    reduction = reduce_families(model, rows)
    if set(reduction.unknowns) != set(model.singles):
        raise OutOfScope("endemic")
    return reduction


@lru_cache(maxsize=16)
def endemic_state(general: GeneralModel) -> Endemic:
    """Every step is an implication, so any endemic state has these coordinates."""
    model, atoms = general.model, general.atoms()
    if general.parts.counters or general.parts.restored:
        raise OutOfScope("endemic")
    if any(general.parts.domain.sign(x).direction not in (0, 1) for x in general.parts.states):
        raise OutOfScope("endemic")
    reduction = _along_families(general)
    extra = [total - value for total, value in general.totals] or _balance(general)
    rates = {x: f for x, f in model.singles.items() if not f.has(Partial)}
    whole = [rational(atoms(reduction.point(e))) for e in (*rates.values(), *extra)]
    # The symbol of a sum counts as a constant.
    if any(model.states_in(e) for e in atoms.names if isinstance(e, Sum | Product)):
        raise OutOfScope("endemic")
    equations = [e.numerator for e in whole]
    names = {x: atoms(x) for x in model.singles}
    ops = {x: ">" if x in general.infected else ">=" for x in names}
    domain = Domain([*(Comparison(names[x], op, S.Zero) for x, op in ops.items()), *atoms.facts])
    # The equations are solved without their denominators.
    if not all(domain.sign(e.denominator).strict or _is_constant(e, names) for e in whole):
        raise OutOfScope("endemic")
    values: dict[Symbol, RationalFunction] = {}
    elimination = Elimination(atoms, domain, tuple(names.values()), whole, [])
    while unknowns := [x for x in names.values() if x not in values]:
        found = _next_value([e for e in equations if not e.is_zero], unknowns, domain)
        if found is None:
            break
        x, value = found
        if value.is_zero:
            raise OutOfScope("endemic")
        values = {y: v.subs({x: value}) for y, v in values.items()} | {x: value}
        elimination.steps.append(found)
        equations = [e.subs({x: value}).numerator for e in equations]
    free = {x: coordinate("endemic", x) for x in unknowns}
    meanings = {name: e for e, name in atoms.names.items()}
    point = {
        x: factored(values.get(name, name), domain).xreplace(free).xreplace(meanings)
        for x, name in names.items()
    }
    point |= {x: f.xreplace(point) for x, f in reduction.point.values.items()}
    met = {x for x, e in zip(rates, equations, strict=False) if e.is_zero}
    unsolved = [x for x in model.singles if x not in met]
    extra_met = all(e.is_zero for e in equations[len(rates) :])
    # With the sum of all the equations met, or zero, any one of them follows from the others.
    is_whole = len(extra) == 1 and (not general.totals or names.keys() <= extra[0].free_symbols)
    if len(unsolved) == 1 and is_whole and extra_met:
        unsolved = []
    if not free and (unsolved or (general.totals and not extra_met)):
        raise OutOfScope("endemic")
    conditions = tuple(Comparison(point[x], op, S.Zero) for x, op in ops.items())
    place = Place("endemic", Point(model, point), conditions)
    return Endemic(
        place, reduction.point.values, tuple(free.values()), tuple(unsolved), elimination
    )
