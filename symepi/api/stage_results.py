"""What the stages of an analysis return: SymPy objects and numbers that typeset themselves."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any, ClassVar, TypeVar

from sympy import Basic, Expr, ImmutableMatrix, Symbol

from symepi.analysis.face_equilibria import Equilibrium
from symepi.analysis.findings import Findings
from symepi.analysis.readings import Ambiguity
from symepi.analysis.sensitivity import Index, Indices
from symepi.api.readings import readings_of
from symepi.api.result import Result
from symepi.derivation import Comparison
from symepi.errors import ModelError
from symepi.inference.next_generation import NextGeneration
from symepi.judgement import mapped
from symepi.model.structure.autonomous import at_start
from symepi.numeric.equilibria import NumericEquilibrium
from symepi.report.document import Block
from symepi.report.sections.readings import reading_blocks

Data = TypeVar("Data")


def in_symbols(data: Data, symbols: Mapping[Symbol, Symbol]) -> Data:
    """The same data with the user's own SymPy symbols, which may carry assumptions."""
    return mapped(data, Basic, lambda formula: formula.xreplace(symbols)) if symbols else data


def section(findings: Findings, name: str) -> list[Block]:
    # Imported on first use, like the figures: a worker never needs the report.
    from symepi.report.sections import chapter

    return chapter.section(findings, name)


@dataclass(frozen=True, repr=False)
class StageResult(Result):
    _stage: ClassVar[str]
    _source: Callable[[], Findings] = field(kw_only=True, compare=False)
    _symbols: Mapping[Symbol, Symbol] = field(kw_only=True, compare=False)

    @cached_property
    def _findings(self) -> Findings:
        return self._source()

    def _blocks(self) -> Iterable[Block]:
        return section(self._findings, self._stage)

    def _own(self, data: Data) -> Data:
        return in_symbols(data, self._symbols)


@dataclass(frozen=True, repr=False)
class Structure(StageResult):
    """What was inferred. `totals` are equations, and `restored` the eliminated compartments."""

    _stage = "structure"
    infected: tuple[Symbol, ...]
    new_infections: dict[Symbol, Expr]
    totals: tuple[Comparison, ...]
    counters: tuple[Symbol, ...]
    restored: dict[Symbol, Expr]
    reduced: dict[Symbol, Expr]
    warnings: tuple[str, ...]

    def _blocks(self) -> Iterable[Block]:
        return [*super()._blocks(), *(section(self._findings, "warnings") if self.warnings else ())]


@dataclass(frozen=True, repr=False)
class ReproductionNumber(StageResult):
    """`formula` is None where R0 has no closed form, and `value` where a value is missing.

    `strains` gives each strain's number by its infected states. R0 is defined only where
    `conditions` hold. `V_inverse`, `K`, `polynomial`, `readings` and the derivation are computed
    on first use.
    """

    _stage = "reproduction"
    formula: Expr | None
    value: float | None
    infected: tuple[Symbol, ...]
    disease_free: dict[Symbol, Expr]
    strains: dict[tuple[Symbol, ...], Expr | None]
    conditions: tuple[Comparison, ...]
    _model: NextGeneration = field(kw_only=True, compare=False)

    @property
    def F(self) -> ImmutableMatrix:
        return self._own(self._model.F)

    @property
    def V(self) -> ImmutableMatrix:
        return self._own(self._model.V)

    @property
    def V_inverse(self) -> ImmutableMatrix | None:
        """None above ten infected states."""
        return self._spelled_out(self._derived.V_inverse)

    @property
    def K(self) -> ImmutableMatrix | None:
        """F V^-1; None above ten infected states."""
        return self._spelled_out(self._derived.K)

    @property
    def polynomial(self) -> Expr | None:
        """Where there is no closed form, a polynomial in `R0` of which it is the largest root."""
        strains = self._derived.strains
        return self._spelled_out(strains[0].polynomial) if len(strains) == 1 else None

    @property
    def routes(self) -> tuple[tuple[tuple[Symbol, ...], Expr], ...]:
        """Each route's states and yield: their sum is R0. Empty where R0 is no such sum."""
        strains = self._model.strains
        if len(strains) != 1 or len(strains[0].routes) != 1:
            return ()
        return tuple(
            (self._own(r.path), self._spelled_out(r.value)) for r in strains[0].routes[0][0]
        )

    @property
    def hypotheses(self) -> dict[str, bool | None]:
        """A1 to A5 of van den Driessche and Watmough (2002); None where one was not shown."""
        return {h.label: h.holds for h in self._derived.hypotheses}

    @property
    def readings(self) -> tuple[Ambiguity, ...]:
        """The other ways to read the equations that change R0, each with the line that picks it."""
        return self._own(self._readings)

    @property
    def _readings(self) -> tuple[Ambiguity, ...]:
        assert self._system
        return readings_of(at_start(self._system))

    def _blocks(self) -> Iterable[Block]:
        return [*super()._blocks(), *reading_blocks(self._findings.system, self._readings)]

    @property
    def _derived(self) -> Any:
        return self._findings.reproduction

    def _spelled_out(self, formula: Any) -> Any:
        return None if formula is None else self._own(formula.xreplace(self._model.rates))


@dataclass(frozen=True, repr=False)
class Equilibria(StageResult):
    """The equilibria for generic parameters. Unless `is_complete`, some may be missing."""

    _stage = "equilibria"
    disease_free: tuple[Equilibrium, ...]
    boundary: tuple[Equilibrium, ...]
    endemic: tuple[Equilibrium, ...]
    is_complete: bool


@dataclass(frozen=True, repr=False)
class EquilibriaAtValues(StageResult):
    """The feasible equilibria at the model's values; `is_complete` unless found by a search."""

    _stage = "at_values"
    points: tuple[NumericEquilibrium, ...]
    is_complete: bool


@dataclass(frozen=True, repr=False)
class Linearisation(StageResult):
    """The Jacobian of the reduced system in `states`, and its local form `at` each equilibrium."""

    _stage = "linearisation"
    states: tuple[Symbol, ...]
    jacobian: ImmutableMatrix
    at: tuple[Any, ...]


@dataclass(frozen=True, repr=False)
class Sensitivity(StageResult):
    """The normalised indices of `quantity`, the largest first."""

    _stage = "sensitivity"
    quantity: Symbol
    indices: dict[Symbol, Index]
    _indices: Indices = field(kw_only=True, compare=False)

    def _blocks(self) -> Iterable[Block]:
        findings = self._findings
        if findings.sensitivity:
            return super()._blocks()
        return section(
            replace(findings, endemic_sensitivity=(self._indices,)), "endemic_sensitivity"
        )

    def plot(self, *, lang: str = "en") -> Any:
        """A Matplotlib figure of the ranked values."""
        from symepi.report.figures import figure_of
        from symepi.report.sections.sensitivity import draw_indices, indices_size

        if not self._indices.ranked:
            raise ModelError("the indices have no values to plot", "Give every parameter a value.")
        shown = [self._indices]
        return figure_of(
            partial(draw_indices, shown, self._findings.system), lang, indices_size(shown)
        )


@dataclass(frozen=True, repr=False)
class CriticalValue(StageResult):
    """Where R0 = 1 as `parameter` moves. `values` are the admissible crossings, if known."""

    _stage = "control"
    parameter: Symbol
    formula: Expr | None
    values: tuple[float, ...] | None


@dataclass(frozen=True, repr=False)
class HerdImmunity(StageResult):
    """The share of `states` that must be immune for R0 < 1."""

    _stage = "control"
    states: tuple[Symbol, ...]
    formula: Expr
    value: float | None


@dataclass(frozen=True, repr=False)
class FinalSize(StageResult):
    """`relation` gives the susceptibles left, `S(oo)`, and `value` is its root."""

    _stage = "control"
    relation: Comparison
    value: float | None
    attack_rate: float | None


@dataclass(frozen=True, repr=False)
class InvariantRegion(StageResult):
    """`region` holds the bounds beyond `state >= 0`. `is_positive` is None where not settled."""

    _stage = "region"
    is_positive: bool | None
    region: tuple[Comparison, ...]
    unbounded: tuple[Symbol, ...]


@dataclass(frozen=True, repr=False)
class LyapunovDerivative(StageResult):
    """`derivative` along the flow, and its `form` once the equilibrium relations are applied."""

    _stage = "lyapunov"
    derivative: Expr
    form: Expr
    is_nonpositive: bool
    conditions: tuple[Comparison, ...]
