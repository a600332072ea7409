"""The rule for a whole claim on a general model."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from typing import Any

from sympy import Expr, Indexed, Product, S, Sum, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.forms import size
from symepi.algebra.sums import OutOfScope, family_name
from symepi.checker.general import linear
from symepi.checker.general.instances import Instance, Parts, confirmed
from symepi.checker.general.plane import Plane, on_a_line, repelling
from symepi.checker.general.provisos import provisos
from symepi.checker.general.reading import UNREADABLE, Reading, Regime, readable
from symepi.checker.general.regimes import line_steps, regimes
from symepi.checker.general.scopes import ANY_ARGUMENT, admit
from symepi.checker.general.statements import (
    instance,
    least_sizes,
    requirements_of,
    symbolic,
    words,
)
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rulebook import whole_claim_rule
from symepi.checker.vocabulary import asserts_existence, planar_type
from symepi.derivation import Comparison, Note, Verdict
from symepi.errors import TooLargeError
from symepi.model.general.definitions import Irregular
from symepi.model.general.formulas import MAX_CONSTANT, is_a_model
from symepi.model.general.general_model import GeneralModel, general_model, large_sizes
from symepi.model.general.incidence import line_of
from symepi.model.general.invasion import require_uniform
from symepi.model.system import R0, Assertion, Claim, Predicate

_QUANTITIES = ("charpoly", "trace", "det", "sensitivity", "derivative", "endemic")
_MAX_SHOWN = 150
_ON_POLYNOMIAL = ("positive_coefficients", "increasing")


@whole_claim_rule(*ANY_ARGUMENT)
def general(proof: Proof, claim: Claim, hints: Any) -> Verdict:
    """Each part of the conclusion is proved, or never applies, for all sizes, functions and powers.

    `hints` names the `idle` parts, and holds an `example` at which the others apply. With
    `vacuous`, every part is idle. Each argument takes only the features that `scopes` gives it.
    """
    claim = proof.context.typed
    every = range(len(claim.conclusion))
    idle = [*every] if "vacuous" in hints else hints.get("idle", [])
    proof.check({*idle} <= {*every}, "the conclusion has no such part")
    with readable():
        prove(proof, claim, idle)
        if {*idle} == {*every}:
            return Verdict.VACUOUS
        is_missing = any(asserts_existence(claim.conclusion[number]) for number in idle)
        proof.check(not is_missing, "a part needs an equilibrium that is missing")
        example = Instance.from_json(hints["example"])
        applies = confirmed(proof, proof.system, claim, example, Parts.others(claim, idle))
    proof.check(applies is not None, "the claim does not apply at its example")
    proof.assume(*(Note("provisos.idle_part", number=number + 1) for number in idle))
    return Verdict.PROVED


def prove(proof: Proof, claim: Claim, idle: Collection[int] = (), only: int | None = None) -> None:
    """The implication, whether or not anything meets its hypothesis; or `only` one part of it."""
    proof.check(not claim.region, "a region is not supported for a general model")
    least = least_sizes(claim)
    if not least and (large := large_sizes(proof.system)):
        # The argument for every size is as short at a large one.
        with suppress(Rejected, *UNREADABLE):
            general = general_model(proof.context.structure, large)
            proof.check(general.model.least == large, "another pattern")
            return _prove(proof, claim, general, idle, only)
        proof.facts.clear()
        proof.provisos.clear()
    general = _uniform(proof, claim, least)
    _prove(proof, claim, general, idle, only)
    if general.model.least != least:
        proof.check(len(least) == 1, "the small sizes of several bounds differ in pattern")
        ((k, first),) = least.items()
        for n in range(first, general.model.least[k]):
            value = Comparison(k, "==", S(n))
            if is_a_model(proof.system, {k: n}):
                proof.say("general.small_size", size=value)
                small, own = instance(proof.system, claim, {k: n})
                _prove(proof, own, general_model(proof.context.structure.of(small)), idle, only)
            else:
                proof.assume(Note("provisos.no_such_size", size=value))


def _uniform(proof: Proof, claim: Claim, least: dict[Symbol, int]) -> GeneralModel:
    """The model from the size on at which it, and the claim, keep one pattern."""
    for extra in range(MAX_CONSTANT + 2 if len(least) == 1 else 1):
        with suppress(Irregular):
            sizes = {k: n + extra for k, n in least.items()}
            general = general_model(proof.context.structure, sizes)
            symbolic(general, claim)
            require_uniform(general)
            return general
    raise Rejected("the model or the claim keeps no pattern as it grows")


def _prove(
    proof: Proof, claim: Claim, general: GeneralModel, idle: Collection[int], only: int | None
) -> None:
    if general.bounds:
        sizes = tuple(Comparison(k, ">=", S(n)) for k, n in general.model.least.items())
        proof.say("general.any_size", sizes=sizes)
    own = symbolic(general, claim)
    for number, goal in enumerate(own.conclusion):
        if only not in (None, number):
            continue
        if len(own.conclusion) > 1:
            proof.say("claims.part", number=number + 1)
        if number not in idle:
            _conclusion(proof, general, own, goal)
            continue
        method = proof.method
        _never(proof, general, own, goal)
        proof.method = method if len({*idle}) < len(own.conclusion) else proof.method
    proof.assume(*provisos(general, own))


def _never(proof: Proof, general: GeneralModel, claim: Claim, goal: Assertion) -> None:
    """In no regime does the hypothesis hold, with the equilibria that the goal speaks of."""
    admit(proof, "signs", general, claim)
    proof.method = Note("claims.method.empty")
    for regime, steps in regimes(proof, general, claim, counted=True):
        reading = Reading(general, claim, regime)
        reading.name_places(*claim.hypothesis, goal)
        reading.balance()
        proof.check(proof.impossible(reading.given), "the hypothesis may be met")
        proof.facts += [step for step in steps if step not in proof.facts]
    proof.say("general.never")


def _conclusion(proof: Proof, general: GeneralModel, claim: Claim, goal: Assertion) -> None:
    own, line = replace(claim, conclusion=(goal,)), line_of(general)
    named = words(*claim.hypothesis, goal)
    is_global = isinstance(goal, Predicate) and goal.name == "globally_stable"
    if line and (is_global or named & {"endemic", "lower", "upper"}):
        proof.facts += [step for step in line_steps(line) if step not in proof.facts]
    for regime, steps in regimes(proof, general, own):
        if is_global and regime.most == 0 and words(goal) & {"endemic"}:
            without = Reading(general, own, regime)
            without.name_places(*claim.hypothesis)
            proof.check(proof.impossible(without.given), "there may be no endemic state")
        # With R0 left as a symbol, no formula of the model's size is ever expanded.
        for is_opaque in (True, False) if "R0" in named and not line else (False,):
            reading, before = Reading(general, own, regime, is_opaque=is_opaque), len(proof.facts)
            reading.name_places(*claim.hypothesis, goal)
            fresh = [step for step in steps if step not in proof.facts]
            if regime.conditions and proof.impossible(reading.given):
                proof.facts += fresh if _reaches(proof, general, own, regime) else []
                break
            proof.facts += fresh
            if regime.conditions:
                _say_case(proof, reading, regime)
            try:
                if "R0" in named and reading.uses_r0:
                    linear.require_r0(proof, reading)
                _goal(proof, reading, goal)
            except (Rejected, OutOfScope, TooLargeError):
                if not is_opaque:
                    raise
                del proof.facts[before:]
            else:
                break


def _reaches(proof: Proof, general: GeneralModel, claim: Claim, regime: Regime) -> bool:
    """Whether the regime is left out only because it has no such equilibrium."""
    return not proof.impossible(Reading(general, claim, regime).given)


def _say_case(proof: Proof, reading: Reading, regime: Regime) -> None:
    # The equations between exponents are shown as they stand.
    stated = tuple(
        c if c.op == "==" and c.free_symbols <= regime.rule.keys() else reading.shown(c)
        for c in regime.conditions
    )
    if reading.general.bounds:
        proof.say(f"general.candidate.{regime.most}")
    elif regime.fewest == regime.most:
        proof.say(f"general.count.{regime.most}", conditions=stated)
    else:
        proof.say("general.case", conditions=stated)


def _goal(proof: Proof, reading: Reading, goal: Assertion) -> None:
    line = reading.line
    general, claim = reading.general, reading.claim
    if comparisons := [goal] if isinstance(goal, Comparison) else planar_type(goal):
        is_local = words(goal) & {"trace", "det"} or not isinstance(goal, Comparison)
        admit(proof, "spectrum" if is_local else "signs", general, claim)
        for c in comparisons:
            _comparison(proof, reading, c)
        return
    assert isinstance(goal, Predicate)
    name = str(goal.arguments[0]) if goal.arguments else ""
    is_global = goal.name in ("no_cycles", "globally_stable")
    admit(proof, "plane" if is_global else "blocks", general, claim)
    if goal.name in ("stable", "unstable"):
        proof.method = Note(
            "general.method.chains" if reading.general.bounds else "general.method.blocks"
        )
        if line and name == "dfe" and reading.regime.slope is S.Infinity:
            proof.check(goal.name == "unstable", "the incidence has infinite slope")
            proof.method = Note("general.method.growth")
            repelling(proof, reading, line)
        else:
            _with_balance(
                proof, reading, linear.stable if goal.name == "stable" else linear.unstable, name
            )
    elif goal.name in _ON_POLYNOMIAL:
        proof.method = Note("general.method.chains")
        linear.stable_invasion(proof, reading)
        proof.say(f"general.{goal.name}")
    elif line and goal.name == "no_cycles":
        proof.method = Note("general.method.dulac")
        Plane(proof, reading, line).without_cycles()
    elif line and goal.name == "globally_stable" and len(line.weights) == 1:
        proof.method = Note("general.method.count")
        on_a_line(proof, reading, line, name)
    elif line and goal.name == "globally_stable" and name in ("dfe", "endemic"):
        proof.method = Note("general.method.plane")
        plane = Plane(proof, reading, line)
        (plane.free_attracts if name == "dfe" else plane.endemic_attracts)()
    else:
        raise Rejected(f"no rule proves {goal.name} for a general model")


def _with_balance(proof: Proof, reading: Reading, argument: Any, name: str) -> None:
    before = len(proof.facts)
    try:
        argument(proof, reading, name)
    except Rejected:
        if not reading.line or name == "dfe":
            raise
        del proof.facts[before:]
        reading.balance()
        argument(proof, reading, name)


def _is_positive(reading: Reading, formula: Expr) -> bool:
    """Whether it has no minus sign, and only positive parameters, whatever its indices."""
    if (family := family_name(formula)) in reading.general.premises.signs:
        return reading.general.premises.signs[family] == ">"
    if isinstance(formula, Sum | Product) or formula.is_Pow:
        return _is_positive(reading, formula.args[0])
    if formula.is_Add or formula.is_Mul:
        return all(_is_positive(reading, part) for part in formula.args)
    return formula.is_Atom and reading.atoms.domain.is_positive(formula)


def _is_nonzero(proof: Proof, reading: Reading, quantity: Expr) -> bool:
    value = reading.value(quantity)
    return _is_positive(reading, value) or reading.holds(proof, Comparison(value, "!=", S.Zero))


def _comparison(proof: Proof, reading: Reading, goal: Comparison) -> None:
    value, general = reading.comparison(goal), reading.general
    for needed in (c for side in (goal.left, goal.right) for c in requirements_of(side)):
        # A running index has no value outside its sum.
        if needed.free_symbols <= goal.free_symbols and not needed.left.has(Sum, Product, Indexed):
            reading.require(proof, reading.comparison(needed))
        elif not _is_positive(reading, needed.left):
            proof.assume(Note("provisos.where_defined"))
    # An index divides by its quantity.
    for call in (e for side in (goal.left, goal.right) for e in side.atoms(AppliedUndef)):
        if call.name == "sensitivity" and not _is_nonzero(proof, reading, call.args[0]):
            proof.assume(Note("provisos.where_defined"))
    if "count" in words(goal):
        proof.method = Note("general.method.count")
        reading.require(proof, value)
        return
    if not reading.holds(proof, value):
        reading.balance()
        reading.require(proof, value)
    calls = (e for side in (goal.left, goal.right) for e in side.atoms(AppliedUndef, Symbol))
    quantities = {e for e in calls if e == R0 or getattr(e, "name", "") in _QUANTITIES and e.args}
    # A coordinate under a sum has no value by itself.
    free = [e for e in sorted(quantities, key=str) if e.free_symbols <= goal.free_symbols]
    meanings = [Comparison(e, "==", reading.value(e)) for e in free]
    meanings = [c for c in meanings if c.left != c.right and size(c.right) <= _MAX_SHOWN]
    if meanings:
        proof.say("general.meaning", *map(reading.shown, meanings))
    if goal.op == "==":
        proof.method = Note(
            "general.method.induction" if general.bounds else "general.method.identity"
        )
        proof.say("general.identity.sums" if general.bounds else "general.identity")
    else:
        atoms = reading.atoms.names
        is_abstract = any(not isinstance(e, Symbol) for e in atoms)
        proof.say(
            "general.signs.abstract" if is_abstract else "general.signs", goal=reading.shown(goal)
        )
