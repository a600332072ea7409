"""A model as data."""

import dataclasses
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

from sympy import Expr, Symbol

from symepi.derivation import Comparison, Note
from symepi.model.language.syntax import Statement

if TYPE_CHECKING:
    from symepi.model.studies import Distribution, Intervention, LyapunovCandidate, Scenario

TIME = Symbol("t")
R0 = Symbol("R0")


def start_of(name: Symbol) -> Symbol:
    """The symbol `S(0)`."""
    return Symbol(f"{name.name}(0)")


@dataclass(frozen=True)
class Predicate:
    """A named statement in a claim, such as `stable(endemic)` or `well_posed`."""

    name: str
    arguments: tuple[Expr | Comparison, ...] = ()


Assertion: TypeAlias = Comparison | Predicate


@dataclass(frozen=True)
class Claim:
    """`claim "label": hypothesis => conclusion on region at values`.

    Definitions are kept by name; `System.expand` replaces them. `endemic.S` is one symbol, and a
    call such as `count(endemic)` is an undefined SymPy function.
    """

    label: str
    text: str
    hypothesis: tuple[Assertion, ...]
    conclusion: tuple[Assertion, ...]
    region: tuple[Comparison, ...] = ()
    at: tuple[tuple[Expr, Expr], ...] = ()
    line: int | None = None


@dataclass(frozen=True)
class Flow:
    """A transfer between compartments; `None` is the outside."""

    source: Symbol | None
    target: Symbol | None
    rate: Expr


@dataclass(frozen=True)
class Description:
    text: str = ""
    unit: str = ""
    latex: str = ""


@dataclass(frozen=True, eq=False)
class System:
    """An ODE model with everything that its file declares. Build one with `read_system`.

    A system is determined by its `text` and `settings`: that pair is its identity, its pickled
    form, and what a certificate stores. Every symbol is a plain `Symbol(name)`.

    `field` holds the right-hand sides in states, parameters and `TIME` alone. `equations` and
    `definitions` hold them with defined names kept. A `fix` is substituted
    everywhere. `order` ranks the names by first appearance.

    `values` holds numbers, and `initial` formulas in the parameters. `given` holds both as the
    file states them, in parameters and symbols such as `S(0)`. `columns` are what a simulation
    prints, and `volumes` the size of the compartment that each of them is an amount in.
    `format` is that of the file which `text` was translated from, and `origins` its line for each
    line of `text`. `written_out` are the `statements` with one for each member of a family.
    """

    text: str
    settings: tuple[tuple[str, str], ...]
    source: str
    statements: tuple[Statement, ...]
    written_out: tuple[Statement, ...]
    title: str
    citation: str
    states: tuple[Symbol, ...]
    parameters: tuple[Symbol, ...]
    order: dict[str, int]
    field: dict[Symbol, Expr]
    equations: dict[Symbol, Expr]
    definitions: dict[Symbol, Expr]
    expansions: dict[Symbol, Expr]
    lines: dict[Symbol, int]
    flows: tuple[Flow, ...]
    values: dict[Symbol, Expr]
    fixed: dict[Symbol, Expr]
    initial: dict[Symbol, Expr]
    given: dict[Symbol, Expr]
    assumptions: tuple[Comparison, ...]
    infected: tuple[Symbol, ...] | None
    new_infections: dict[Symbol, Expr] | None
    disease_free: dict[Symbol, Expr]
    descriptions: dict[Symbol, Description]
    claims: tuple[Claim, ...]
    outputs: dict[Symbol, Expr]
    index_bounds: dict[str, int]
    functions: dict[str, tuple[Symbol, ...]]
    columns: tuple[Symbol, ...]
    volumes: dict[Symbol, Expr]
    translation_notes: tuple[Note, ...]
    lyapunov: "tuple[LyapunovCandidate, ...]" = ()
    distributions: "dict[Symbol, Distribution]" = dataclasses.field(default_factory=dict)
    scenarios: "tuple[Scenario, ...]" = ()
    interventions: "tuple[Intervention, ...]" = ()
    format: str = "epi"
    origins: tuple[int | None, ...] = ()

    def expand(self, expr: Any) -> Any:
        """An expression or comparison with its defined names replaced."""
        return expr.xreplace(self.expansions)

    def origin(self, line: int) -> int | None:
        """The line of the user's file."""
        return dict(enumerate(self.origins, 1)).get(line) if self.origins else line

    @cached_property
    def is_autonomous(self) -> bool:
        return not any(TIME in f.free_symbols for f in self.field.values())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, System):
            return NotImplemented
        return (self.text, self.settings, self.source) == (other.text, other.settings, other.source)

    def __hash__(self) -> int:
        return hash((self.text, self.settings))

    def __repr__(self) -> str:
        return f"<System {self.source}: {', '.join(x.name for x in self.states)}>"
