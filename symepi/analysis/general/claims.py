"""Deciding a claim for every size of a model, every function and every power."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import islice, product

from sympy import Expr, Function, S, Symbol

from symepi import deadline
from symepi.analysis.claims.attempts import SEARCH, certified
from symepi.analysis.general.examples import find_instance, trials
from symepi.checker.certificate import new_proof
from symepi.checker.kernel import Proof
from symepi.checker.narration import shown
from symepi.checker.rejection import Rejected
from symepi.checker.rules.general.claims import prove
from symepi.checker.rules.general.instances import Instance, exponents, meets_assumptions
from symepi.checker.rules.general.reading import UNREADABLE
from symepi.checker.rules.general.statements import instance, least_sizes, read_again, validate
from symepi.checker.setting import Setting
from symepi.checker.vocabulary import is_general, is_printed_number
from symepi.derivation import Comparison, Judgement, Note, Step, Verdict
from symepi.errors import TimeLimitError, TooLargeError
from symepi.inference.reading import setting_of
from symepi.inference.record import inferred
from symepi.model.general.formulas import is_a_model
from symepi.model.general.general_model import general_model, large_sizes
from symepi.model.general.incidence import has_symbolic_power
from symepi.model.general.substitution import substituted
from symepi.model.language.printing import to_text
from symepi.model.system import Claim, System
from symepi.proof.witness import find_point

SIZES_TRIED = 4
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
    setting = setting_of(system, claim)
    remaining: tuple[Comparison, ...] = ()
    try:
        with deadline.within(deadline.remaining() * (1 if is_own else 0.6)):
            try:
                return proved(setting)
            except _FAILURES as error:
                remaining = tuple(map(shown, getattr(error, "remaining", ())))
            if least_sizes(claim):
                return _size_by_size(system, claim)
            found = _refuted(setting, in_particular=is_open and not is_own)
    except TimeLimitError:
        return Judgement(Verdict.UNDECIDED, Note("general.method.late")) if is_own else None
    if found or not is_own:
        return found
    told = (Step(Note("general.undecided")),)
    return Judgement(Verdict.UNDECIDED, Note("general.method.none"), told, remaining=remaining)


def proved(setting: Setting) -> Judgement:
    """Proved or vacuous. Raises Rejected otherwise."""
    claim, proof = setting.claim, new_proof(setting, SEARCH)
    failure = None
    try:
        prove(proof, claim)
    except _FAILURES as error:
        failure = error
    if not failure and (example := _example(proof, claim, (0,))):
        return _certified(setting, {"example": example.to_json()})
    for number in range(len(claim.conclusion)):
        with suppress(*_FAILURES):
            return _certified(setting, {"vacuous": number})
    if failure:
        raise failure
    if example := _example(proof, claim, (1,)):
        return _certified(setting, {"example": example.to_json()})
    told = (*proof.steps, Step(Note("general.no_example")))
    return Judgement(Verdict.UNDECIDED, Note("general.method.no_example"), told)


def _certified(setting: Setting, hints: dict) -> Judgement:
    return certified(setting, {"whole": ["general", hints]})


def _sizes(system: System, claim: Claim) -> Iterator[dict[Symbol, int]]:
    """The smallest sizes at which the model can be read."""
    least = least_sizes(claim)
    steps = sorted(product(range(SIZES_TRIED + 2), repeat=len(least)), key=sum)
    sizes = ({k: n + d for (k, n), d in zip(least.items(), step, strict=True)} for step in steps)
    return islice((s for s in sizes if not s or is_a_model(system, s)), SIZES_TRIED)


def _example(proof: Proof, claim: Claim, efforts: tuple[float, ...]) -> Instance | None:
    for sizes in _sizes(proof.system, claim):
        with suppress(*_FAILURES):
            if found := find_instance(proof, claim, sizes, None, efforts):
                return found[0]
    return None


def _decide(system: System, claim: Claim) -> Judgement:
    # The table of strategies names this module, so the import cannot stand at the top.
    from symepi.analysis.claims.decide import decide

    return decide(system, claim)


def _size_by_size(system: System, claim: Claim) -> Judgement:
    """A size at which the claim fails refutes it. Sizes at which it holds prove nothing more."""
    held: list[dict[Symbol, Expr]] = []
    open_sizes: list[dict[Symbol, Expr]] = []
    for sizes in _sizes(system, claim):
        size = {k: S(n) for k, n in sizes.items()}
        with deadline.within(deadline.remaining() * 0.6):
            found = _decide(*instance(system, claim, sizes))
        if found.verdict is Verdict.REFUTED:
            before = (Step(Note("general.held", sizes=tuple(held))),) if held else ()
            told = (*before, Step(Note("general.fails_at", size=size)), *found.argument)
            return replace(found, argument=told, witness=size | found.witness)
        (open_sizes if found.verdict is Verdict.UNDECIDED else held).append(size)
    notes = [Note("general.no_argument", bounds=tuple(least_sizes(claim)))]
    notes += [Note("general.held", sizes=tuple(held))] if held else []
    notes += [Note("general.open_sizes", sizes=tuple(open_sizes))] if open_sizes else []
    return Judgement(Verdict.UNDECIDED, Note("general.method.sizes"), tuple(map(Step, notes)))


def _functions(system: System, bodies: Mapping[str, Expr]) -> dict[Expr, Expr]:
    return {Function(name)(*system.functions[name]): body for name, body in bodies.items()}


def _refuted(setting: Setting, *, in_particular: bool) -> Judgement | None:
    system, claim = setting.system, setting.claim
    proof = new_proof(setting, SEARCH)
    for number in range(len(claim.conclusion)):
        with suppress(*_FAILURES):
            if found := find_instance(
                proof, claim, {}, number, (0,) if in_particular and not system.functions else (0, 1)
            ):
                trial, steps = found
                values = {x: e for x, e in trial.point.items() if not x.name.startswith("peak.")}
                told = (Step(Note("general.witness.functions")),) * bool(trial.bodies) + steps
                witness = _functions(system, trial.bodies) | values
                return Judgement(Verdict.REFUTED, Note("general.method.witness"), told, witness)
    with suppress(*_FAILURES):
        return _refuted_in_particular(proof, claim) if in_particular else None
    return None


def _refuted_in_particular(proof: Proof, claim: Claim) -> Judgement | None:
    """Give the functions and the exponents values, and ask the rules for ordinary models."""
    system = proof.system
    for trial, conditions in islice(trials(system, claim, {}), _PARTICULAR_MODELS):
        values = find_point(conditions, 0) or {}
        values = {x: e for x, e in values.items() if "." in x.name}
        bodies = {name: body.xreplace(values) for name, body in trial.bodies.items()}
        if any("." in x.name for body in bodies.values() for x in body.free_symbols):
            continue
        formulas = {str(x): to_text(e) for x, e in {**bodies, **trial.point}.items()}
        particular = substituted(system, formulas)
        with deadline.within(deadline.remaining() * 0.5):
            found = _decide(particular, read_again(particular, claim))
        if found.verdict is Verdict.REFUTED:
            point = {x: trial.point[x] for x in exponents(system)} | found.witness
            if meets_assumptions(
                proof, general_model(inferred(system)), Instance({}, bodies, point)
            ):
                told = (Step(Note("general.witness.functions")),) * bool(bodies) + found.argument
                return replace(found, argument=told, witness=_functions(system, bodies) | point)
    return None
