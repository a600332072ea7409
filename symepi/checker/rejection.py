"""The ways in which the checker says no."""

from collections.abc import Sequence

from symepi.algebra.conditions import Condition


class Rejected(Exception):
    """A proof does not go through. It lacked the inequalities `remaining`, under `given`.

    `so_far` are the facts of the argument as far as it went, which say what their variables are.
    """

    so_far: tuple[object, ...] | None = None

    def __init__(
        self, why: str, remaining: Sequence[Condition] = (), given: Sequence[Condition] = ()
    ) -> None:
        super().__init__(why, tuple(remaining), tuple(given))
        self.why, self.remaining, self.given = why, tuple(remaining), tuple(given)

    def __str__(self) -> str:
        return self.why


class Refused(Rejected):
    """A rule was not written for the `features` of this model or claim."""

    features: tuple[str, ...] = ()


class WrongStructure(Rejected):
    """What is recorded of a model's structure is not true of its equations."""


def confirm(truth: object, why: str) -> None:
    """A fact about the recorded structure."""
    if not truth:
        raise WrongStructure(why)
