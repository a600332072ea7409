"""The endemic state of a model of any size, as far as its equations can be solved one by one."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from sympy import Expr, S, Symbol

from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored, size
from symepi.algebra.induction import vanishes_identically
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.sums import OutOfScope
from symepi.derivation import Comparison
from symepi.model.coordinates import coordinate
from symepi.model.general.atoms import Atoms
from symepi.model.general.chains import Reduction, reduce_families
from symepi.model.general.functions import Partial
from symepi.model.general.general_model import GeneralModel, Place
from symepi.model.general.invasion import by_aggregates
from symepi.model.general.points import Point, own_span


@dataclass(frozen=True)
class Endemic:
    """Every endemic state is a `place`. With no `open` coordinates, the place is an endemic state
    wherever its conditions hold. Otherwise `unsolved` lists the states whose equations remain."""

    place: Place
    families: Mapping[Expr, Expr]  # In the single states.
    open: tuple[Symbol, ...]
    unsolved: tuple[Expr, ...]
    steps: tuple[tuple[Expr, Expr], ...]  # Each state in others, as the equations were solved.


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


def _readable(
    x: Symbol, value: RationalFunction, whole: list[RationalFunction], atoms: Atoms, domain: Domain
) -> Expr:
    """The value as it is, or shorter from a linear equation that keeps the known states."""
    options = [atoms.restored(factored(value, domain))]
    for equation in (e for e in whole if e.degree(x) == 1 and not e.denominator.degree(x)):
        constant, slope = equation.numerator.coefficients(x)
        if direction := domain.sign(slope).direction:
            scale = equation.denominator * constant.gcd(slope) * direction
            sides = (rational(atoms.restored((f / scale).to_sympy())) for f in (-constant, slope))
            options.append(by_aggregates(next(sides), domain) / by_aggregates(next(sides), domain))
    return min(options, key=size)


def _along_families(general: GeneralModel) -> Reduction:
    """The families in terms of the single states, if their equations are linear."""
    model, atoms = general.model, general.atoms()
    rows = {}
    for x, rate in model.equations.items():
        if x in model.singles:
            # The diagonal of a first stage lets its exit rate be written under the product.
            rows[x] = {x: general.invasion[x].get(x, S.Zero)} if x in general.infected else {}
            continue
        rows[x] = row = general.form(general.dfe, rate, own_span(model, x))
        is_linear = general.normal(rate - sum(c * v for v, c in row.items())).is_zero
        if not (is_linear and atoms.within(own_span(model, x)).is_positive(-row.get(x, S.Zero))):
            raise OutOfScope
    reduction = reduce_families(model, rows)
    if set(reduction.unknowns) != set(model.singles):
        raise OutOfScope
    return reduction


@lru_cache(maxsize=16)
def endemic_state(general: GeneralModel) -> Endemic:
    """Every step is an implication, so any endemic state has these coordinates."""
    model, atoms = general.model, general.atoms()
    if general.parts.counters or general.parts.restored:
        raise OutOfScope
    reduction = _along_families(general)
    extra = [total - value for total, value in general.totals] or _balance(general)
    rates = {x: f for x, f in model.singles.items() if not f.has(Partial)}
    whole = [rational(atoms(reduction.point(e))) for e in (*rates.values(), *extra)]
    equations = [e.numerator for e in whole]
    outright: list[tuple[Expr, Expr]] = []
    relative: list[tuple[Expr, Expr]] = []
    names = {x: atoms(x) for x in model.singles}
    ops = {x: ">" if x in general.infected else ">=" for x in names}
    domain = Domain([*(Comparison(names[x], op, S.Zero) for x, op in ops.items()), *atoms.facts])
    # The equations are solved without their denominators.
    if not all(domain.sign(e.denominator).strict or _is_constant(e, names) for e in whole):
        raise OutOfScope
    values: dict[Symbol, RationalFunction] = {}
    while unknowns := [x for x in names.values() if x not in values]:
        found = _next_value([e for e in equations if not e.is_zero], unknowns, domain)
        if found is None:
            break
        x, value = found
        if value.is_zero:
            raise OutOfScope
        values = {y: v.subs({x: value}) for y, v in values.items()} | {x: value}
        others = {*unknowns} - value.free_symbols - {x}
        usable = [e for e in whole if others.isdisjoint(e.free_symbols)]
        step = atoms.restored(x), _readable(x, value, usable, atoms, domain)
        # A state that is known outright keeps its name in what follows.
        if value.free_symbols.isdisjoint(unknowns):
            outright.append(step)
        else:
            relative.insert(0, step)
            whole = [e.subs({x: value}) for e in whole]
        equations = [e.subs({x: value}).numerator for e in equations]
    free = {x: coordinate("endemic", x) for x in unknowns}
    point = {
        x: atoms.restored(factored(values.get(name, name), domain).xreplace(free))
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
        raise OutOfScope
    conditions = tuple(Comparison(point[x], op, S.Zero) for x, op in ops.items())
    place = Place("endemic", Point(model, point), conditions)
    return Endemic(
        place,
        reduction.point.values,
        tuple(free.values()),
        tuple(unsolved),
        (*outright, *relative, *reduction.point.values.items()),
    )
