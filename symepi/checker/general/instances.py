"""One model of a general family, with one point: where a claim applies, or where it fails."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from sympy import Expr, Function, Pow, S, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.conditions import Condition, from_comparison, zero
from symepi.algebra.encoding import decode, encode
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.numbers import holds_at
from symepi.algebra.rational import rational
from symepi.algebra.spectra import characteristic_factors, growth_tests
from symepi.algebra.sums import OutOfScope, as_member
from symepi.checker.general.linear import blocks
from symepi.checker.general.neighbourhood import room, smoothness
from symepi.checker.general.plane import repelling
from symepi.checker.general.reading import PEAK, UNREADABLE, Reading, above
from symepi.checker.general.regimes import regimes
from symepi.checker.general.scopes import admit
from symepi.checker.general.statements import (
    KNOWN_WORDS,
    instance,
    least_sizes,
    requirements_of,
    symbolic,
    words,
    written,
)
from symepi.checker.guards import requirements
from symepi.checker.proof import Proof
from symepi.checker.vocabulary import formulas, planar_type
from symepi.derivation import Comparison, Note, Step
from symepi.model.coordinates import EQUILIBRIA, coordinate
from symepi.model.general.chains import Rows
from symepi.model.general.functions import Partial, specialised
from symepi.model.general.general_model import GeneralModel, general_model, large_sizes
from symepi.model.structure.compartments import bounds
from symepi.model.system import R0, Assertion, Claim, Predicate, System

# Comparisons that settle an assertion together, and the words for why they do.
Way = tuple[tuple[Comparison, ...], tuple[Any, ...]]

_MAX_TERMS = 2000
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


def read_sizes(data: Mapping[str, Any]) -> dict[Symbol, int]:
    return {Symbol(k): int(n) for k, n in data.items()}


def sizes_fit(claim: Claim, sizes: Mapping[Symbol, int]) -> bool:
    """Whether the claim speaks of the model of these sizes."""
    least = least_sizes(claim)
    return sizes.keys() == least.keys() and all(sizes[k] >= n for k, n in least.items())


@dataclass(frozen=True)
class Instance:
    """Sizes for the bounds, formulas for the functions, and numbers for everything else."""

    sizes: Mapping[Symbol, int]
    bodies: Mapping[str, Expr]
    point: Mapping[Symbol, Expr]

    def functions(self, system: System) -> dict[Expr, Expr]:
        """Each function with its arguments, and its formula."""
        return {Function(f)(*system.functions[f]): body for f, body in self.bodies.items()}

    def to_json(self) -> dict[str, Any]:
        return {
            "sizes": {k.name: n for k, n in self.sizes.items()},
            "functions": {name: encode(body) for name, body in self.bodies.items()},
            "point": {x.name: encode(value) for x, value in self.point.items()},
        }

    @staticmethod
    def from_json(data: Mapping[str, Any]) -> "Instance":
        return Instance(
            read_sizes(data["sizes"]),
            {name: decode(body) for name, body in data["functions"].items()},
            {Symbol(name): decode(value) for name, value in data["point"].items()},
        )


@dataclass(frozen=True)
class Region:
    """Points at which the hypothesis holds, and some parts of the conclusion apply or fail."""

    conditions: list[Condition]
    steps: tuple[Step, ...]
    atoms: Mapping[Expr, Symbol]  # The values of the functions that have no formula yet.


@dataclass(frozen=True)
class Parts:
    """The parts of a conclusion that are to apply at an instance. With `fails`, the one fails."""

    numbers: tuple[int, ...]
    fails: bool = False

    @staticmethod
    def others(claim: Claim, idle: Collection[int]) -> "Parts":
        return Parts(tuple(n for n in range(len(claim.conclusion)) if n not in idle))


def exponents(system: System) -> list[Symbol]:
    """The parameters that stand in a power of a state."""
    powers = (p for f in system.field.values() for p in f.atoms(Pow))
    found = {x for p in powers if p.base.has(*system.states) for x in p.exp.free_symbols}
    return [x for x in system.parameters if x in found]


def pinned(system: System) -> list[Symbol]:
    """The members of families in a large model: an instance gives them their values first."""
    indexed = {
        n.text for s in system.statements for p in s.parts for n in p.walk() if n.kind == "indexed"
    }
    members = (
        p for p in system.parameters if p.name.rstrip("0123456789_") in indexed and as_member(p)
    )
    return list(members) if large_sizes(system) else []


def regions(
    proof: Proof, system: System, claim: Claim, trial: Instance, parts: Parts
) -> Iterator[Region]:
    """Sets in the rest of the parameters, for the sizes, functions and exponents of `trial`."""
    system, claim = instance(system, claim, trial.sizes)
    general = general_model(proof.context.structure.of(system))
    claim = symbolic(general, claim)
    if claim.region:
        raise OutOfScope
    goals = [claim.conclusion[number] for number in parts.numbers]
    admit(proof, "instance", general, claim)
    powers = {x: trial.point[x] for x in (*exponents(system), *pinned(system))}
    for regime, steps in regimes(proof, general, claim):
        fixed = replace(
            regime, rule={x: e.xreplace(powers) for x, e in regime.rule.items()} | powers
        )
        reading = Reading(general, claim, fixed, bodies=trial.bodies)
        if any(c.f.is_constant and not holds_at(c, {}) for c in reading.given):
            continue
        try:
            reading.name_places(*claim.hypothesis, *goals)
            if "R0" in words(*claim.hypothesis, *goals):
                _where_r0_is_defined(reading)
            options = [list(_holding(proof, reading, a)) for a in claim.hypothesis]
            options += [list(_failing(proof, reading, goals[0]))] if parts.fails else []
            _exactly(reading, goals)
        except UNREADABLE:
            continue
        for ways in product(*options) if reading.is_complete else ():
            own = [reading.condition(c) for comparisons, _ in ways for c in comparisons]
            # A name that the regime has solved for stands in no other condition.
            own += [zero(x - e) for x, e in fixed.rule.items() if x not in powers]
            told = steps if "count" in words(*goals) else ()
            told += tuple(step for _, why in ways for step in why)
            yield Region(
                [*(c for c in reading.given if not c.f.is_constant or not holds_at(c, {})), *own],
                told,
                reading.atoms.names,
            )


def _where_r0_is_defined(reading: Reading) -> None:
    if line := reading.line:
        reading.assume(above(reading.r0, ">="))
        rows = line.transitions
        reading.assume(*(above(line.weights[x], ">=") for x in rows))
        reading.assume(*(above(c, ">=") for x in rows for y, c in rows[x].items() if y != x))
        reading.assume(*_stability(reading, rows))
    else:
        reading.assume(
            *map(reading.general.compared, reading.general.structure.splitting.conditions)
        )


def _exactly(reading: Reading, goals: list[Assertion]) -> None:
    """Add what a proof may leave out: each place is a feasible equilibrium of the equations."""
    general, line = reading.general, reading.line
    for side in formulas(
        *(a for a in (*reading.claim.hypothesis, *goals) if isinstance(a, Comparison))
    ):
        reading.assume(*map(reading.comparison, requirements_of(side)))
        indices = (call for call in side.atoms(AppliedUndef) if call.name == "sensitivity")
        reading.assume(*(above(reading.value(call.args[0]), "!=") for call in indices))
    if not line and reading.places.keys() - {"extinction"}:
        reading.place("dfe")
    for name in list(reading.places):
        rates = general.model.singles.values() if not (line and name == "dfe") else ()
        reading.assume(*(above(reading.at(name, rate), "==") for rate in rates))
        reading.assume(*(c for c, _ in smoothness(reading, name)))
        for c in general.feasible:
            reading.assume(above(reading.at(name, c.excess), c.op.replace("<", ">")))
    if {"lower", "upper"} & reading.places.keys() and not reading.regime.is_unimodal:
        raise OutOfScope
    if line and reading.regime.is_unimodal:
        top = line.at(level := coordinate("peak", line.state))
        reading.assume(above(level), above(top[line.susceptible]))
        reading.assume(above(line.elasticity.xreplace(top), "=="))
        reading.assume(Comparison(PEAK, "==", line.ratio.xreplace(top)))
    # One on states that make a total, such as S == 1 - I, binds the parameters.
    known = {*general.parts.parameters}
    plain = (c for c in general.parts.admissible if not c.excess.has(AppliedUndef))
    reading.assume(*(general.compared(c) for c in plain if c.free_symbols <= known))
    # A name that only the claim or an assumption holds is a parameter like the others.
    stated = [*written(reading.claim), *formulas(*general.parts.assumptions)]
    calls = (call for e in stated for call in e.atoms(AppliedUndef) if call.name == "charpoly")
    taken = {*general.parts.states, *(x for call in calls for x in call.args[0].free_symbols)}
    taken |= {R0, *map(Symbol, (*KNOWN_WORDS, *EQUILIBRIA)), *general.parts.parameters}
    taken |= {x for arguments in general.signatures.values() for x in arguments}
    named = sorted(
        {x for e in stated for x in e.free_symbols if "." not in x.name} - taken, key=str
    )
    reading.assume(*bounds(general.system, named, ">"))


def _stability(reading: Reading, rows: Rows) -> tuple[Comparison, ...]:
    factors = (a for b in blocks(reading, rows) for a in characteristic_factors(reading.matrix(b)))
    return tuple(above(f.to_sympy()) for a in factors for *_, f in hurwitz_quantities(a))


def _stable(reading: Reading, name: str) -> Iterator[Way]:
    if not (name == "dfe" and reading.regime.slope is S.Infinity):
        yield _stability(reading, reading.rows(name)), (Step(Note("general.witness.stable")),)


def _unstable(proof: Proof, reading: Reading, name: str) -> Iterator[Way]:
    if reading.line and name == "dfe" and reading.regime.slope is S.Infinity:
        start = len(proof.facts)
        repelling(proof, Reading(reading.general, reading.claim, reading.regime), reading.line)
        told, proof.facts[start:] = tuple(proof.facts[start:]), []
        yield (), told
        return
    reading.assume(*(c for c, _ in room(reading, name)))
    if name == "dfe" and large_sizes(reading.general.system) and not reading.general.absent:
        _where_r0_is_defined(reading)
        yield (Comparison(reading.r0, ">", S.One),), (Step(Note("general.witness.invasion")),)
        return
    for block in blocks(reading, reading.rows(name)):
        for _, kind, order, f in growth_tests(reading.matrix(block)):
            if len(f) > _MAX_TERMS:
                break  # SymPy would take minutes to build it, and the later tests are longer still.
            quantity = Symbol(f"{kind}_{order}")
            note = Note("general.witness.unstable", states=tuple(block), quantity=quantity)
            yield (above(f.to_sympy(), "<"),), (Step(note),)


def _holding(proof: Proof, reading: Reading, a: Assertion) -> Iterator[Way]:
    if isinstance(a, Comparison) or planar_type(a) or a.name == "for_all":
        yield (), ()
    elif a.name in ("stable", "unstable"):
        name = str(a.arguments[0])
        ways = _stable(reading, name) if a.name == "stable" else _unstable(proof, reading, name)
        yield from ((comparisons, ()) for comparisons, _ in ways)


def _failing(proof: Proof, reading: Reading, goal: Assertion) -> Iterator[Way]:
    for c in [goal] if isinstance(goal, Comparison) else planar_type(goal):
        value = reading.comparison(c)
        told = Step(Note("general.witness.false", goal=reading.shown(c)))
        for op in ("<", ">") if c.op == "==" else [_OPPOSITE[c.op]]:
            yield (Comparison(value.left, op, value.right),), (told,)
    if not isinstance(goal, Predicate) or not goal.arguments:
        return
    name = str(goal.arguments[0])
    if goal.name == "unstable":
        yield from _stable(reading, name)
    if goal.name == "globally_stable" and reading.regime.fewest > (name != "dfe"):
        yield (), (Step(Note("general.witness.another")),)
    if goal.name in ("stable", "globally_stable"):
        yield from _unstable(proof, reading, name)
    if goal.name in ("positive_coefficients", "increasing"):
        x = Symbol("charpoly.x")
        polynomial = rational(reading.polynomial(x))
        told = Step(Note(f"general.witness.{goal.name}"))
        if goal.name == "increasing":
            yield (above(x), above(polynomial.diff(x).to_sympy(), "<")), (told,)
            return
        for coefficient in polynomial.coefficients(x):
            yield (above((coefficient / polynomial.denominator).to_sympy(), "<="),), (told,)


def meets_assumptions(proof: Proof, general: GeneralModel, trial: Instance) -> bool:
    """Whether the functions are smooth, and as assumed, wherever their arguments are >= 0."""
    assumed, signatures = general.premises.functions, general.signatures
    stated = [general.compared(general.system.expand(c)) for c in general.system.assumptions]
    if trial.bodies.keys() != signatures.keys() or any(
        c.excess.has(Partial) and c not in (*assumed.comparisons, *general.derived) for c in stated
    ):
        return False
    for name, body in trial.bodies.items():
        own = signatures[name]
        orthant = [from_comparison(above(x, ">=")) for x in own]
        # No divisor, as it is written, may vanish.
        if not body.free_symbols <= {*own} or not {*rational(body).variables} <= {*own}:
            return False
        if not all(proof.holds(orthant, from_comparison(c)) for c in requirements(body)):
            return False
    for c in assumed.comparisons:
        variables = {x for p in c.excess.atoms(Partial) for x in signatures[p.name]}
        given = [
            from_comparison(above(x, ">" if assumed.gives_way(c, x) else ">=")) for x in variables
        ]
        values = {x: value for x, value in trial.point.items() if x not in variables}
        left, right = (specialised(e, trial.bodies, signatures) for e in (c.left, c.right))
        if not proof.holds(given, from_comparison(Comparison(left, c.op, right).xreplace(values))):
            return False
    return True


def confirmed(
    proof: Proof, system: System, claim: Claim, trial: Instance, parts: Parts
) -> tuple[Step, ...] | None:
    """Why the point meets the hypothesis, and these parts apply or fail there; else None."""
    if not sizes_fit(claim, trial.sizes):
        return None
    general = general_model(proof.context.structure.of(instance(system, claim, trial.sizes)[0]))
    needed = {*exponents(general.system), *pinned(general.system)}
    if not needed <= trial.point.keys() or not all(
        e.is_number and e.is_real for e in trial.point.values()
    ):
        return None
    if not meets_assumptions(proof, general, trial):
        return None
    for region in regions(proof, system, claim, trial, parts):
        known = all(c.free_symbols <= trial.point.keys() for c in region.conditions)
        if known and all(holds_at(c, trial.point) for c in region.conditions):
            return region.steps
    return None
