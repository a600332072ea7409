"""Coordinates: names with a dot, such as `endemic.S`, `dfe.R0`, `I.R0` and `some.endemic.S`.

In a formula a coordinate is a symbol of that name. No name in a model's equations holds a dot.
"""

from collections.abc import Iterable
from typing import NamedTuple

from sympy import Expr, IndexedBase, Symbol

from symepi.model.system import R0

EQUILIBRIA = ("dfe", "endemic", "boundary", "lower", "upper")


class Coordinate(NamedTuple):
    """A name, cut at its first dot. The owner is an equilibrium, a strain or a second point.

    >>> Coordinate.of(Symbol("some.endemic.S"))
    Coordinate(owner='some', member=endemic.S)
    >>> Coordinate.of(Symbol("beta"))
    Coordinate(owner='', member=beta)
    """

    owner: str
    member: Symbol

    @classmethod
    def of(cls, name: Symbol | str) -> "Coordinate":
        owner, dot, rest = (name if isinstance(name, str) else name.name).partition(".")
        return cls(owner, Symbol(rest)) if dot else cls("", Symbol(owner))

    @property
    def state(self) -> Symbol:
        """The name without any owner: the S of `some.endemic.S`."""
        return Coordinate.of(self.member).state if self.owner else self.member


def coordinate(owner: str | Symbol, x: Expr) -> Expr:
    """`x` at `owner`: `endemic.S`, or `endemic.I[i]` for a member of a family."""
    if x.is_Indexed:
        return IndexedBase(f"{owner}.{x.base}", real=True)[x.indices]
    return Symbol(f"{owner}.{x}")


def is_coordinate(x: Expr) -> bool:
    return bool(x.is_Symbol) and "." in x.name


def owners(symbols: Iterable[Symbol]) -> set[str]:
    """What these names speak of: the owner of a coordinate, and any other name itself."""
    return {x.name.partition(".")[0] for x in symbols}


def words_in(symbols: Iterable[Symbol]) -> set[str]:
    """Every owner and every member."""
    return {word for x in symbols for word in x.name.split(".")}


# The reproduction number, also where the model has a parameter called R0.
DFE_R0 = coordinate("dfe", R0)
