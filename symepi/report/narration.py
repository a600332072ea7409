"""The facts of a checked proof, as steps that a reader can follow.

`proofs/NAME.py` words the rule NAME in its function `tell`, and registers the words for any facts
that the rule records. A proof is worded where it was found, in the worker: its facts do not pickle.
"""

import importlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import singledispatch
from itertools import takewhile
from typing import Any, TypeAlias, TypeVar

from symepi import deadline
from symepi.checker.context import ClaimContext
from symepi.checker.plans import Counterexample, Part
from symepi.checker.proof import Argument, Unfinished
from symepi.derivation import Comparison, Note, Step
from symepi.errors import TooLargeError
from symepi.judgement import Judgement, mapped
from symepi.report.phrases import phrasebooks

Result = TypeVar("Result")


@dataclass(frozen=True)
class Method:
    """The name of the argument. The last one counts, and a `minor` one only if it is alone."""

    note: Note
    minor: bool = False


Words: TypeAlias = Iterator[Step | Method | Unfinished]


def say(key: str, /, *formulas: Comparison, **fields: Any) -> Step:
    return Step(Note(key, **fields), formulas)


@singledispatch
def words(fact: object, context: ClaimContext) -> Words:
    raise TypeError(f"there are no words for the fact {type(fact).__name__}")


def told(argument: Argument) -> Words:
    """The facts of an argument, one after another."""
    for fact in argument.facts:
        yield from words(fact, argument.context)


@words.register
def _as_it_is(fact: Step | Unfinished, context: ClaimContext) -> Words:
    yield fact


@words.register
def _argument(fact: Argument, context: ClaimContext) -> Words:
    yield from importlib.import_module(f"symepi.report.proofs.{fact.rule}").tell(fact)


@words.register
def _part(fact: Part, context: ClaimContext) -> Words:
    if len(context.claim.conclusion) > 1:
        yield say("claims.part", number=fact.number)


@words.register
def _counterexample(fact: Counterexample, context: ClaimContext) -> Words:
    yield Method(Note("claims.method.counterexample"))
    if len(context.claim.conclusion) > 1:
        yield say("claims.failing_part", number=fact.number)


def _spoken(facts: Iterable[object], context: ClaimContext) -> Iterator[Step | Method]:
    every = (word for fact in facts for word in words(fact, context))
    try:
        yield from takewhile(lambda word: not isinstance(word, Unfinished), every)
    except TooLargeError:
        yield say("claims.more_steps")


def _worded(judgement: Judgement) -> Judgement:
    phrasebooks(of_proofs=True)  # Importing the wording registers its facts.
    # The verdict stands, so only the hard time limit is left to stop its wording.
    with deadline.lifted():
        spoken = list(_spoken(judgement.facts, judgement.context))
    if spoken and spoken[-1] == say("claims.so_far"):
        del spoken[-1]
    methods = [word for word in spoken if isinstance(word, Method) and judgement.certificate]
    methods = [method for method in methods if not method.minor] or methods
    return replace(
        judgement,
        method=methods[-1].note if methods else judgement.method,
        argument=(*judgement.argument, *(word for word in spoken if isinstance(word, Step))),
        facts=(),
        context=None,
    )


def worded(result: Result) -> Result:
    """A judgement with its facts turned into steps, or a result with each one in it so."""
    return mapped(result, Judgement, lambda found: _worded(found) if found.context else found)
