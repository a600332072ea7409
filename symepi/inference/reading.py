"""Claims read against the structure that is inferred for their model."""

from symepi.checker import vocabulary
from symepi.checker.context import ClaimContext
from symepi.inference.compartments import compartments
from symepi.inference.record import inferred
from symepi.model.system import Claim, System


def read_claim(system: System, text: str, label: str = "") -> Claim:
    """A claim about a model, from what follows the colon of a `claim` statement.

    >>> from symepi.model.language.reader import read_system
    >>> system = read_system("S -> I: beta S I \\n I -> S: gamma I")
    >>> read_claim(system, "R0 < 1 => stable(dfe)").conclusion
    (Predicate(name='stable', arguments=(dfe,)),)
    """
    return vocabulary.read_claim(compartments(system), text, label)


def validate(system: System, claim: Claim) -> None:
    """Raises ModelError, with the claim's line, if a word or a name in it has no meaning."""
    vocabulary.validate(compartments(system), claim)


def context_of(system: System, claim: Claim | None = None) -> ClaimContext:
    return ClaimContext(inferred(system), claim)
