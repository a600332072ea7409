"""What a file states for simulations and other studies. No claim depends on it."""

from dataclasses import dataclass

from sympy import Expr, Symbol


@dataclass(frozen=True)
class Distribution:
    """`name ~ family(arguments)`; for `S(0) ~ ...`, `name` is the state. `fuzzy` is a family.

    In `1/mu ~ uniform(25, 75)`, `name` is mu and `quantity` is 1/mu.
    """

    name: Symbol
    family: str
    arguments: tuple[Expr, ...]
    line: int
    quantity: Expr | None = None


@dataclass(frozen=True)
class Scenario:
    """Values that replace the file's; a state stands for its initial value."""

    name: str
    values: dict[Symbol, Expr]
    line: int


@dataclass(frozen=True)
class Intervention:
    """Parameters and states that change, all at once, at a given time.

    With `just_after` (`at t > 4`), the old values still hold at that very time.
    """

    time: Expr
    changes: dict[Symbol, Expr]
    scenario: str | None
    line: int
    just_after: bool = False


@dataclass(frozen=True)
class LyapunovCandidate:
    label: str
    equilibrium: str
    function: Expr
    line: int
