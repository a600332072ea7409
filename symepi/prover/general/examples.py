"""The search for one model of a general family, and one point of it, that meets a condition."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice, product, tee
from typing import TypeVar

from sympy import Add, Expr, Mul, Rational, S, Symbol

from symepi import deadline
from symepi.algebra.conditions import Condition, from_comparison, positive
from symepi.algebra.numbers import holds_at
from symepi.checker.context import ClaimContext
from symepi.checker.general.contexts import reduced
from symepi.checker.general.instances import (
    Instance,
    Parts,
    Region,
    confirmed,
    exponents,
    pinned,
    regions,
    sized,
)
from symepi.checker.general.reading import UNREADABLE
from symepi.checker.general.statements import instance, least_sizes
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.signs.implications import FALSE, start
from symepi.derivation import Comparison
from symepi.model.coordinates import is_coordinate
from symepi.model.general.general_model import GeneralModel, general_model
from symepi.model.general.indexed_formulas import is_a_model
from symepi.model.general.unspecified_functions import Partial, specialised
from symepi.model.system import Claim
from symepi.prover.attempts import SEARCH
from symepi.prover.rules.regimes import leaves
from symepi.prover.signs.search import implies
from symepi.prover.signs.witness import Point, find_point

Item = TypeVar("Item")
Sizes = Mapping[Symbol, int]

SIZES_TRIED, MAX_TRIALS = 4, 14
_POWERS = tuple(map(Rational, ("2", "1", "1/2", "3", "0", "3/2", "4")))


@dataclass(frozen=True)
class Template:
    """A formula for a function, with coefficients that are to meet `conditions`."""

    body: Expr
    conditions: tuple[Condition, ...]


def smallest_sizes(context: ClaimContext) -> Iterator[dict[Symbol, int]]:
    """The smallest sizes at which the model can be read."""
    system, least = context.system, least_sizes(context.typed)
    steps = sorted(product(range(SIZES_TRIED + 2), repeat=len(least)), key=sum)
    sizes = ({k: n + d for (k, n), d in zip(least.items(), step, strict=True)} for step in steps)
    return islice((s for s in sizes if not s or is_a_model(system, s)), SIZES_TRIED)


def _shapes(name: str, arguments: Sequence[Symbol], infected: Symbol) -> Iterator[Template]:
    """The inflows and incidences that are usual, then polynomials with any coefficients."""
    a, b = Symbol(f"{name}.a"), Symbol(f"{name}.b")
    whole, mass = Add(*arguments), Mul(*arguments)
    line = a + Add(*[Symbol(f"{name}.c{n}") * x for n, x in enumerate(arguments)])
    inflows = [a, a * whole * (1 - whole / b), a * whole]
    incidences = [
        a * mass,
        a * mass / (1 + b * infected),
        a * mass * (1 + b * infected),
        a * mass * infected / (1 + b * infected**2),
        a * mass / (1 + b * infected**2),
        a * infected * (1 + b * (whole - infected)),
    ]
    usual = [*incidences, *inflows, a / (1 + b * infected)] if len(arguments) < 3 else inflows
    for body in dict.fromkeys(usual):
        yield Template(body, tuple(positive(c) for c in (a, b) if body.has(c)))
    yield Template(line, ())
    yield Template(line + b * whole**2, ())


def _templates(general: GeneralModel, name: str) -> Iterator[Template]:
    """Those that may meet the assumptions, which are tried at a few points to steer the search."""
    arguments, assumed = general.signatures[name], general.premises.functions
    infected = next((x for x in arguments if x in general.parts.infected), arguments[-1])
    for template in _shapes(name, arguments, infected):
        conditions = list(template.conditions)
        for c, level in product(assumed.comparisons, (Rational(1, 1000), S.One, S(1000))):
            if {p.name for p in c.excess.atoms(Partial)} == {name}:
                sides = (
                    specialised(e, {name: template.body}, general.signatures)
                    for e in (c.left, c.right)
                )
                there, inside = (
                    Comparison(next(sides), c.op, next(sides)),
                    dict.fromkeys(arguments, level),
                )
                faces = [
                    {x: S.Zero} for x in arguments if level == 1 and not assumed.gives_way(c, x)
                ]
                conditions += [from_comparison(there.xreplace(inside | e)) for e in ({}, *faces)]
        own = [c for c in conditions if all(x.name.startswith(f"{name}.") for x in c.free_symbols)]
        if not start(own).is_empty and find_point(own, 0) is not None:
            yield Template(template.body, tuple(conditions))


def _by_rank(choices: Sequence[Sequence]) -> Iterator[tuple]:
    """Every combination, those of early choices first."""
    ranks = sorted(product(*(range(len(c)) for c in choices)), key=sum)
    return (tuple(c[n] for c, n in zip(choices, rank, strict=True)) for rank in ranks)


def _powers(general: GeneralModel, claim: Claim) -> Iterator[dict[Symbol, Expr]]:
    names = exponents(general.system)
    stated = (
        c for c in (*general.parts.admissible, *claim.hypothesis) if isinstance(c, Comparison)
    )
    own = [from_comparison(c) for c in stated if c.free_symbols and c.free_symbols <= {*names}]
    choices = [_POWERS if n < 3 else [S.One] for n in range(len(names))]
    usual = (dict(zip(names, values, strict=True)) for values in _by_rank(choices))
    found = [point for point in usual if all(holds_at(c, point) for c in own)]
    yield from found
    if not found and (point := find_point(own)):
        yield dict.fromkeys(names, S.One) | point


def trials(context: ClaimContext, sizes: Sizes) -> Iterator[tuple[Instance, tuple[Condition, ...]]]:
    """Exponents, and functions with open coefficients, with the conditions on those."""
    system, own = instance(context.system, context.typed, sizes)
    general = general_model(context.structure.of(system))
    choices = [list(_templates(general, name)) for name in general.signatures]
    ones = dict.fromkeys(pinned(system), S.One)
    powers = [point | ones for point in islice(_powers(general, own), MAX_TRIALS)]
    for point, *chosen in islice(_by_rank([powers, *choices]), MAX_TRIALS):
        bodies = {name: t.body for name, t in zip(general.signatures, chosen, strict=True)}
        yield Instance(sizes, bodies, point), tuple(c for t in chosen for c in t.conditions)


def _tangent(general: GeneralModel, region: Region, point: Point) -> Instance | None:
    """Linear functions with the values and slopes of the point, if each is taken at one place."""
    values = {e: point.get(x, S.Zero) for e, x in region.atoms.items() if isinstance(e, Partial)}
    bodies = {}
    for name, variables in general.signatures.items():
        own = {partial: value for partial, value in values.items() if partial.name == name}
        if len({p.arguments for p in own}) > 1 or any(sum(p.orders) > 1 for p in own):
            return None
        terms = []
        for p, value in own.items():
            pairs = zip(variables, p.arguments, p.orders, strict=True)
            terms.append(value * Mul(*[x - a.xreplace(point) for x, a, n in pairs if n]))
        bodies[name] = Add(*terms).expand()
    return Instance({}, bodies, {x: e for x, e in point.items() if x not in region.atoms.values()})


def _filled(trial: Instance, point: Point) -> Instance:
    own = {x for body in trial.bodies.values() for x in body.free_symbols if is_coordinate(x)}
    values = {x: point.get(x, S.Zero) for x in own}
    bodies = {name: body.xreplace(values) for name, body in trial.bodies.items()}
    rest = {x: e for x, e in point.items() if x not in own}
    return replace(trial, bodies=bodies, point={**trial.point, **rest})


def _points(
    sets: Iterator[tuple[Item, list[Condition]]], efforts: Sequence[float]
) -> Iterator[tuple[Item, Point]]:
    """A point of each set, with a quick look at all of them before a long look at any."""
    live = (item for item in sets if not start(item[1]).is_empty)
    for effort, own in zip(efforts, tee(live, len(efforts)), strict=True):
        for item, conditions in own:
            deadline.check()
            if effort and implies(conditions, FALSE, 0.25):
                continue
            if (point := find_point(conditions, effort)) is not None:
                yield item, point


def _candidates(
    proof: Proof, sizes: Sizes, parts: Parts, efforts: Sequence[float]
) -> Iterator[Instance]:
    whole = reduced(sized(proof, sizes))
    general, regimes = whole.general, list(leaves(whole))

    def sets(trial: Instance, *more: Condition) -> Iterator[tuple[tuple[Instance, Region], list]]:
        for way, regime in regimes:
            with suppress(Rejected, *UNREADABLE):
                for region in regions(proof.about(regime), trial, parts):
                    yield (replace(trial, regime=way), region), [*region.conditions, *more]

    is_free = not general.premises.functions.comparisons and not exponents(proof.system)
    if general.signatures and is_free:
        # Of a function with no assumption, the values and slopes are as free as parameters.
        ones = dict.fromkeys(pinned(general.system), S.One)
        if (first := next(_points(sets(Instance(sizes, {}, ones)), efforts), None)) is None:
            return
        (trial, region), point = first
        if fitted := _tangent(general, region, point):
            yield replace(trial, bodies=fitted.bodies, point={**ones, **fitted.point})
    every = (each for trial, more in trials(proof.context, sizes) for each in sets(trial, *more))
    yield from (_filled(trial, point) for (trial, _), point in _points(every, efforts))


def find_instance(
    context: ClaimContext, sizes: Sizes, parts: Parts, efforts: Sequence[float]
) -> Instance | None:
    """A confirmed instance at which the claim applies, and these parts apply or fail."""
    proof = Proof(context, SEARCH)
    found = _candidates(proof, sizes, parts, efforts)
    return next((trial for trial in found if confirmed(proof, trial, parts) is not None), None)
