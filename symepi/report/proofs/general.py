"""A proof on a general model, in which no passage is repeated."""

from typing import Any

from symepi.checker.proof import Argument
from symepi.derivation import Note, Step
from symepi.report.narration import Method, Words, told
from symepi.report.proofs.lemmas.general_models import Passage


def tell(argument: Argument) -> Words:
    said: list[Any] = []
    for word in told(argument):
        if not isinstance(word, Passage):
            said.append(word)
        elif not all(step in said for step in word.steps):
            said += word.steps
        else:
            said += word.instead
    # The size is chosen before the first part.
    yield from sorted(
        said, key=lambda w: not (isinstance(w, Step) and w.note.key == "general.any_size")
    )
    if "vacuous" in argument.hints:
        yield Method(Note("claims.method.empty"))
