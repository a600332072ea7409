"""Why a conclusion never applies."""

from symepi.checker.proof import Argument
from symepi.checker.vocabulary import is_printed_number
from symepi.derivation import Note
from symepi.report.narration import Method, Words, say, told


def tell(argument: Argument) -> Words:
    is_number = is_printed_number(argument.context.claim)
    yield say("claims.not_at_values" if is_number else "claims.suppose_applies")
    yield from told(argument)
    yield Method(Note("claims.method.values" if is_number else "claims.method.empty"), minor=True)
