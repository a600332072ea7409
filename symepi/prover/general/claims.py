"""Deciding a claim for every size of a model, every function and every power."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice, product
from typing import Any

from sympy import Expr, S, Symbol

from symepi import deadline
from symepi.checker.context import ClaimContext
from symepi.checker.display import shown
from symepi.checker.general.instances import Instance, Parts, exponents
from symepi.checker.general.reading import UNREADABLE
from symepi.checker.general.statements import instance, least_sizes, read_again, validate
from symepi.checker.proof import Proof
from symepi.checker.rejection import Refused, Rejected
from symepi.checker.rules.false_in_particular import particular_model
from symepi.checker.rules.general import prove
from symepi.checker.vocabulary import is_general, is_printed_number
from symepi.derivation import Judgement, Note, Step, Verdict
from symepi.errors import ModelError, TimeLimitError, TooLargeError
from symepi.inference.reading import context_of
from symepi.inference.record import inferred
from symepi.model.general.families import turning_sizes
from symepi.model.general.formulas import is_a_model
from symepi.model.general.general_model import large_sizes
from symepi.model.general.incidence import has_symbolic_power
from symepi.model.system import Claim, System
from symepi.prover.attempts import SEARCH, certified
from symepi.prover.general.examples import find_instance, trials
from symepi.prover.signs.witness import find_point

SIZES_TRIED = 4
_FURTHER_SIZES, _LARGEST_SIZE = 6, 200
_PARTICULAR_MODELS = 4
_FAILURES = (Rejected, TooLargeError, *UNREADABLE)


def decide_general(system: System, claim: Claim) -> Judgement | None:
    """None leaves the claim to the rules for ordinary models."""
    is_own = is_general(system, claim)
    is_open = bool(system.functions) or has_symbolic_power(system)
    if not is_own and (is_printed_number(claim) or not (is_open or large_sizes(system))):
        return None
    if is_own:
        validate(inferred(system), claim)
    context = context_of(system, claim)
    try:
        with deadline.within(deadline.remaining() * (1 if is_own else 0.6)):
            try:
                found = proved(context)
            except _FAILURES as error:
                found = _not_proved(error)
            if found.verdict is not Verdict.UNDECIDED:
                return found
            if found.method.key != "general.method.no_example" and least_sizes(claim):
                return _size_by_size(context, found)
            if found.method.key != "general.method.no_example":
                found = _refuted(context, in_particular=is_open and not is_own) or found
    except TimeLimitError:
        found = Judgement(Verdict.UNDECIDED, Note("general.method.late"))
    return found if is_own or found.verdict is not Verdict.UNDECIDED else None


def _not_proved(error: Exception) -> Judgement:
    from symepi.prover.decide import refusal

    told = (
        refusal(error.features) if isinstance(error, Refused) else Step(Note("general.undecided"))
    )
    remaining = tuple(map(shown, getattr(error, "remaining", ())))
    return Judgement(Verdict.UNDECIDED, Note("general.method.none"), (told,), remaining=remaining)


def proved(context: ClaimContext) -> Judgement:
    """Proved or vacuous; or undecided, for want of an example. Raises Rejected otherwise."""
    claim, proof = context.typed, Proof(context, SEARCH)
    failure = None
    try:
        prove(proof, claim)
    except _FAILURES as error:
        failure = error
    if not failure and (example := _example(proof, claim, [], (0,))):
        return _certified(context, "general", {"example": example.to_json()})
    idle = [number for number in range(len(claim.conclusion)) if _is_idle(context, number)]
    if len(idle) == len(claim.conclusion):
        return _certified(context, "general", {"vacuous": True})
    if idle:
        prove(proof := Proof(context, SEARCH), claim, idle)
    elif failure:
        raise failure
    if example := _example(proof, claim, idle, (0, 1) if idle else (1,)):
        return _certified(context, "general", {"example": example.to_json(), "idle": idle})
    told, method = (
        (*proof.facts, Step(Note("general.no_example"))),
        Note("general.method.no_example"),
    )
    return Judgement(Verdict.UNDECIDED, method, facts=told, context=context)


def _is_idle(context: ClaimContext, number: int) -> bool:
    try:
        prove(Proof(context, SEARCH), context.typed, [number], only=number)
    except _FAILURES:
        return False
    return True


def _certified(context: ClaimContext, rule: str, hints: dict[str, Any]) -> Judgement:
    return certified(context, {"whole": [rule, hints]})


def _sizes(system: System, claim: Claim) -> Iterator[dict[Symbol, int]]:
    """The smallest sizes at which the model can be read."""
    least = least_sizes(claim)
    steps = sorted(product(range(SIZES_TRIED + 2), repeat=len(least)), key=sum)
    sizes = ({k: n + d for (k, n), d in zip(least.items(), step, strict=True)} for step in steps)
    return islice((s for s in sizes if not s or is_a_model(system, s)), SIZES_TRIED)


def _telling_sizes(system: System, claim: Claim) -> list[dict[Symbol, int]]:
    """The smallest, then those at which a pattern may change, and the file's own."""
    least, first = least_sizes(claim), list(_sizes(system, claim))
    own = {k: max(n, system.index_bounds[k.name]) for k, n in least.items()}
    text = claim.text.rpartition(":")[2]
    turns = [
        own | {k: n}
        for k in least
        for n in sorted(turning_sizes(system, k, text))
        if least[k] <= n <= _LARGEST_SIZE
    ]
    further = [sizes for sizes in turns if sizes not in first][:_FURTHER_SIZES]
    further += [own] * (own not in (*first, *further))
    return first + [sizes for sizes in further if is_a_model(system, sizes)]


def _example(
    proof: Proof, claim: Claim, idle: list[int], efforts: tuple[float, ...]
) -> Instance | None:
    for sizes in _sizes(proof.system, claim):
        with suppress(*_FAILURES):
            if found := find_instance(proof, claim, sizes, Parts.others(claim, idle), efforts):
                return found
    return None


def _decide(system: System, claim: Claim) -> Judgement:
    # The table of strategies names this module, so the import cannot stand at the top.
    from symepi.prover.decide import decide

    return decide(system, claim)


def _refuted_within(
    context: ClaimContext, rule: str, hints: dict, inner: Judgement
) -> Judgement | None:
    """The refutation of a particular case, as one of the claim."""
    if inner.verdict is Verdict.REFUTED and inner.certificate:
        with suppress(Rejected):
            return _certified(context, rule, hints | {"plan": inner.certificate["plan"]})
    return None


def _size_by_size(context: ClaimContext, unproved: Judgement) -> Judgement:
    """A size at which the claim fails refutes it. Sizes at which it holds prove nothing more."""
    system, claim = context.system, context.typed
    held: list[dict[Symbol, Expr]] = []
    open_sizes: list[dict[Symbol, Expr]] = []
    tried = _telling_sizes(system, claim)
    for number, sizes in enumerate(tried):
        size = {k: S(n) for k, n in sizes.items()}
        try:
            with deadline.within(deadline.remaining() * max(0.3, 0.9 / (len(tried) - number))):
                inner = _decide(*instance(system, claim, sizes))
        except ModelError:
            continue  # The claim has no meaning at this size.
        hints = {"sizes": {k.name: n for k, n in sizes.items()}}
        if found := _refuted_within(context, "false_at_size", hints, inner):
            before = (Step(Note("general.held", sizes=tuple(held))),) if held else ()
            return replace(found, argument=(*before, *found.argument))
        (held if inner.verdict in (Verdict.PROVED, Verdict.VACUOUS) else open_sizes).append(size)
    notes = [Note("general.no_argument", bounds=tuple(least_sizes(claim)))]
    notes += [step.note for step in unproved.argument if step.note.key == "features.refused"]
    notes += [Note("general.held", sizes=tuple(held))] if held else []
    notes += [Note("general.open_sizes", sizes=tuple(open_sizes))] if open_sizes else []
    return Judgement(Verdict.UNDECIDED, Note("general.method.sizes"), tuple(map(Step, notes)))


def _refuted(context: ClaimContext, *, in_particular: bool) -> Judgement | None:
    claim, proof = context.typed, Proof(context, SEARCH)
    efforts = (0,) if in_particular and not context.system.functions else (0, 1)
    for number in range(len(claim.conclusion)):
        with suppress(*_FAILURES):
            if found := find_instance(proof, claim, {}, Parts((number,), fails=True), efforts):
                hints = {"part": number, "instance": found.to_json()}
                return _certified(context, "false_instance", hints)
    with suppress(*_FAILURES):
        return _refuted_in_particular(context) if in_particular else None
    return None


def _particular_cases(system: System, claim: Claim) -> Iterator[Instance]:
    for trial, conditions in islice(trials(system, claim, {}), _PARTICULAR_MODELS):
        values = find_point(conditions, 0) or {}
        values = {x: e for x, e in values.items() if "." in x.name}
        bodies = {name: body.xreplace(values) for name, body in trial.bodies.items()}
        if not any("." in x.name for body in bodies.values() for x in body.free_symbols):
            yield Instance({}, bodies, {x: trial.point[x] for x in exponents(system)})


def _refuted_in_particular(context: ClaimContext) -> Judgement | None:
    """Give the functions and the exponents values, and ask the rules for ordinary models."""
    system, claim = context.system, context.typed
    for case in _particular_cases(system, claim):
        particular = particular_model(system, case)
        with deadline.within(deadline.remaining() * 0.5):
            inner = _decide(particular, read_again(particular, claim))
        if found := _refuted_within(
            context, "false_in_particular", {"case": case.to_json()}, inner
        ):
            return found
    return None
