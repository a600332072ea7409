"""From a claim to its verdict."""

from dataclasses import replace

from symepi import deadline
from symepi.checker.context import ClaimContext
from symepi.checker.rejection import WrongStructure
from symepi.checker.vocabulary import is_general, is_printed_number
from symepi.derivation import Note, Step, Verdict
from symepi.errors import NotApplicableError, TimeLimitError, TooLargeError
from symepi.inference.reading import context_of, validate
from symepi.judgement import Judgement
from symepi.model.general.general_model import large_sizes
from symepi.model.general.incidence import has_symbolic_power
from symepi.model.system import Claim, System
from symepi.prover.general.validation import validate_general
from symepi.prover.inquiry import Inquiry, unfinished
from symepi.prover.printed_numbers import compare_printed
from symepi.prover.rules.general import GeneralInquiry


def decide(system: System, claim: Claim, *, effort: float = 1) -> Judgement:
    """The verdict on a claim, within the deadline in force or else the default time limit.

    Raises ModelError if the claim is not well formed. Lack of time gives `undecided`.
    """
    validate(system, claim)
    left = deadline.remaining()
    try:
        with deadline.within(deadline.DEFAULT_SECONDS if left == float("inf") else left):
            return _decided(context_of(system, claim), effort)
    except NotApplicableError as error:
        return Judgement(Verdict.UNDECIDED, Note("claims.method.no_meaning"), (Step(error.note),))
    except WrongStructure as error:
        told = Step(Note("claims.wrong_structure", reason=error.why))
        return Judgement(Verdict.UNDECIDED, Note("claims.method.no_meaning"), (told,))
    except (TimeLimitError, TooLargeError) as error:
        return unfinished(error)


def _decided(context: ClaimContext, effort: float) -> Judgement:
    system, claim = context.system, context.typed
    if is_general(system, claim):
        validate_general(context.structure, claim)
        return GeneralInquiry(context).verdict()
    if is_printed_number(claim):
        return compare_printed(context)
    if not (system.functions or has_symbolic_power(system) or large_sizes(system)):
        return Inquiry(context, effort).verdict()
    # Either kind of rule may serve for such a model.
    general = GeneralInquiry(context)
    if found := general.decided(share=0.6):
        return found
    found = Inquiry(context, effort).verdict()
    if found.verdict is Verdict.UNDECIDED and general.obstacle:
        return replace(found, argument=(*found.argument, Step(general.obstacle)))
    return found
