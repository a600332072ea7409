"""One model of a general family, with one point: where a claim applies, or where it fails."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Literal, NamedTuple, NotRequired, TypedDict

from sympy import Expr, Function, Pow, S, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.conditions import Condition, from_comparison, zero
from symepi.algebra.encoding import Formula, decode, encode
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.numbers import holds_at, meets
from symepi.algebra.rational import rational
from symepi.algebra.spectra import characteristic_factors, growth_tests
from symepi.algebra.sums import OutOfScope, as_member
from symepi.checker.general.contexts import LOCAL, Reduced, reduced
from symepi.checker.general.metzler_blocks import blocks
from symepi.checker.general.neighbourhood import room, smoothness
from symepi.checker.general.reading import PEAK, Reading, above
from symepi.checker.general.regimes import Split, split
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
from symepi.derivation import Comparison
from symepi.model.coordinates import EQUILIBRIA, coordinate, is_coordinate
from symepi.model.general.chains import Rows
from symepi.model.general.general_model import GeneralModel, general_model, large_sizes
from symepi.model.general.unspecified_functions import Partial, specialised
from symepi.model.structure.compartments import bounds
from symepi.model.system import R0, Assertion, Claim, Predicate, System

# Comparisons that settle an assertion together, and the facts that say why they do.
Way = tuple[tuple[Comparison, ...], tuple[object, ...]]

_MAX_TERMS = 2000
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


class Turn(Split):
    case: int  # which of the regimes that the split leaves


class InstanceHints(TypedDict):
    sizes: Mapping[str, int]
    functions: Mapping[str, Formula]
    point: Mapping[str, Formula]
    regime: NotRequired[Sequence[Turn]]


class Counted(NamedTuple):
    """The regime of this context gives the number of endemic states."""

    context: Reduced


class FalseComparison(NamedTuple):
    reading: Reading
    goal: Comparison


class NegativeQuantity(NamedTuple):
    states: tuple[Expr, ...]
    name: Symbol


class Failure(NamedTuple):
    why: Literal["stable", "invasion", "another", "positive_coefficients", "increasing"]


def read_sizes(data: Mapping[str, int]) -> dict[Symbol, int]:
    return {Symbol(k): n for k, n in data.items()}


def sizes_fit(claim: Claim, sizes: Mapping[Symbol, int]) -> bool:
    """Whether the claim speaks of the model of these sizes."""
    least = least_sizes(claim)
    return sizes.keys() == least.keys() and all(sizes[k] >= n for k, n in least.items())


@dataclass(frozen=True)
class Instance:
    """Sizes for the bounds, formulas for the functions, and numbers for everything else.

    `regime` leads to the regime in which the point lies.
    """

    sizes: Mapping[Symbol, int]
    bodies: Mapping[str, Expr]
    point: Mapping[Symbol, Expr]
    regime: Sequence[Turn] = ()

    def functions(self, system: System) -> dict[Expr, Expr]:
        """Each function with its arguments, and its formula."""
        return {Function(f)(*system.functions[f]): body for f, body in self.bodies.items()}

    def to_json(self) -> InstanceHints:
        return {
            "sizes": {k.name: n for k, n in self.sizes.items()},
            "functions": {name: encode(body) for name, body in self.bodies.items()},
            "point": {x.name: encode(value) for x, value in self.point.items()},
            "regime": self.regime,
        }

    @staticmethod
    def from_json(data: InstanceHints) -> "Instance":
        return Instance(
            read_sizes(data["sizes"]),
            {name: decode(body) for name, body in data["functions"].items()},
            {Symbol(name): decode(value) for name, value in data["point"].items()},
            data.get("regime", ()),
        )


class Region(NamedTuple):
    """Points at which the hypothesis holds, and some parts of the conclusion apply or fail."""

    conditions: list[Condition]
    facts: tuple[object, ...]
    atoms: Mapping[Expr, Symbol]  # The values of the functions that have no formula yet.


class Parts(NamedTuple):
    """The parts of a conclusion that are to apply at an instance. With `fails`, the one fails."""

    numbers: tuple[int, ...]
    fails: bool = False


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


def sized(proof: Proof, sizes: Mapping[Symbol, int]) -> Proof:
    """A proof about the claim at these sizes."""
    system, claim = instance(proof.system, proof.context.typed, sizes)
    if claim.region:
        raise OutOfScope("region")
    general = general_model(proof.context.structure.of(system))
    inner = proof.about(Reduced(general, symbolic(general, claim)))
    proof.confine("instance", LOCAL, inner.context.features())
    return inner


def regions(proof: Proof, trial: Instance, parts: Parts) -> Iterator[Region]:
    """Sets in the proof's regime and the other parameters, for these functions and exponents."""
    context = reduced(proof)
    system, claim, regime = context.system, context.typed, context.regime
    goals = [claim.conclusion[number] for number in parts.numbers]
    powers = {x: trial.point[x] for x in (*exponents(system), *pinned(system))}
    rule = {x: e.xreplace(powers) for x, e in regime.rule.items()} | powers
    reading = Reading(context.within(replace(regime, rule=rule)), bodies=trial.bodies)
    if any(c.f.is_constant and not holds_at(c, {}) for c in reading.given):
        return
    reading.name_places(*claim.hypothesis, *goals)
    if "R0" in words(*claim.hypothesis, *goals):
        _where_r0_is_defined(reading)
    options = [list(_holding(proof, reading, a)) for a in claim.hypothesis]
    options += [list(_failing(proof, reading, goals[0]))] if parts.fails else []
    _exactly(reading, goals)
    for ways in product(*options) if reading.is_complete else ():
        own = [reading.condition(c) for comparisons, _ in ways for c in comparisons]
        # A name that the regime has solved for stands in no other condition.
        own += [zero(x - e) for x, e in rule.items() if x not in powers]
        given = (c for c in reading.given if not c.f.is_constant or not holds_at(c, {}))
        facts: list[object] = [Counted(context)] * ("count" in words(*goals))
        facts += [fact for _, why in ways for fact in why]
        yield Region([*given, *own], tuple(facts), reading.atoms.names)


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
        raise OutOfScope("equilibrium")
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
        {x for e in stated for x in e.free_symbols if not is_coordinate(x)} - taken, key=str
    )
    reading.assume(*bounds(general.system, named, ">"))


def _stability(reading: Reading, rows: Rows) -> tuple[Comparison, ...]:
    factors = (a for b in blocks(reading, rows) for a in characteristic_factors(reading.matrix(b)))
    return tuple(above(f.to_sympy()) for a in factors for *_, f in hurwitz_quantities(a))


def _stable(reading: Reading, name: str) -> Iterator[Way]:
    if not (name == "dfe" and reading.regime.slope is S.Infinity):
        yield _stability(reading, reading.rows(name)), (Failure("stable"),)


def _unstable(proof: Proof, reading: Reading, name: str) -> Iterator[Way]:
    if reading.line and name == "dfe" and reading.regime.slope is S.Infinity:
        inner = proof.about(reading.context)
        inner.apply("infinite_slope", Predicate("unstable", (Symbol(name),)), {})
        yield (), tuple(inner.facts)
        return
    reading.assume(*(c for c, _ in room(reading, name)))
    if name == "dfe" and large_sizes(reading.general.system) and not reading.general.absent:
        _where_r0_is_defined(reading)
        yield (Comparison(reading.r0, ">", S.One),), (Failure("invasion"),)
        return
    for block in blocks(reading, reading.rows(name)):
        for _, kind, order, f in growth_tests(reading.matrix(block)):
            if len(f) > _MAX_TERMS:
                break  # SymPy would take minutes to build it, and the later tests are longer still.
            told = NegativeQuantity(tuple(block), Symbol(f"{kind}_{order}"))
            yield (above(f.to_sympy(), "<"),), (told,)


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
        for op in ("<", ">") if c.op == "==" else [_OPPOSITE[c.op]]:
            yield (Comparison(value.left, op, value.right),), (FalseComparison(reading, c),)
    if not isinstance(goal, Predicate) or not goal.arguments:
        return
    name = str(goal.arguments[0])
    if goal.name == "unstable":
        yield from _stable(reading, name)
    if goal.name == "globally_stable" and reading.regime.fewest > (name != "dfe"):
        yield (), (Failure("another"),)
    if goal.name in ("stable", "globally_stable"):
        yield from _unstable(proof, reading, name)
    if goal.name in ("positive_coefficients", "increasing"):
        x = Symbol("charpoly.x")
        polynomial = rational(reading.polynomial(x))
        if goal.name == "increasing":
            yield (above(x), above(polynomial.diff(x).to_sympy(), "<")), (Failure("increasing"),)
            return
        told = Failure("positive_coefficients")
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


def confirmed(proof: Proof, trial: Instance, parts: Parts) -> tuple[object, ...] | None:
    """Why the point meets the hypothesis, and these parts apply or fail there; else None."""
    if not sizes_fit(proof.context.typed, trial.sizes):
        return None
    inner = sized(proof, trial.sizes)
    is_whole = trial.point.keys() >= {*exponents(inner.system), *pinned(inner.system)}
    if not is_whole or not all(e.is_number and e.is_real for e in trial.point.values()):
        return None
    if not meets_assumptions(proof, reduced(inner).general, trial):
        return None
    for turn in trial.regime:
        inner = proof.about(split(inner, turn)[turn["case"]])
    found = regions(inner, trial, parts)
    return next((region.facts for region in found if meets(region.conditions, trial.point)), None)
