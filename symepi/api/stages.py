"""The analysis, whole or one stage at a time."""

import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from sympy import Expr, Symbol

from symepi import deadline
from symepi.analysis import checks, control_thresholds
from symepi.analysis.findings import Findings
from symepi.analysis.stages import REPORT_ONLY, STAGES, checked, run_stage, threshold_alone
from symepi.api import pipeline
from symepi.api import stage_results as results
from symepi.api.base import ModelBase
from symepi.api.result import sentences
from symepi.deadline import DEFAULT_SECONDS
from symepi.derivation import Comparison, Note
from symepi.errors import ModelError, NotApplicableError, TimeLimitError
from symepi.inference.compartments import compartments
from symepi.model.coordinates import Coordinate
from symepi.model.language.printing import to_text
from symepi.model.language.reader import read_system
from symepi.model.structure.autonomous import at_start
from symepi.report.tex.wording import latex_text
from symepi.worker import require_time

if TYPE_CHECKING:
    from symepi.api.analysis import Analysis, Functions

Stage = TypeVar("Stage", bound=results.StageResult)

# R0 usually takes milliseconds, far less than starting a worker. So a small model is first tried
# here, where the size limits of the algebra keep any one step short.
_MAX_STATES_HERE = 40
_SECONDS_HERE = 2.0


class AnalysisMethods(ModelBase):
    """A stage raises NotApplicableError where the model lacks what is asked for, and
    TimeLimitError after `timeout` seconds."""

    def analyze(
        self, *, timeout: float = DEFAULT_SECONDS, progress: Callable[[str], None] | None = None
    ) -> "Analysis":
        """Every stage, within `timeout` seconds in all. `progress` gets each stage's name."""
        return self._analyze(timeout, progress, for_report=True)

    def _analyze(
        self, timeout: float, progress: Callable[[str], None] | None, *, for_report: bool
    ) -> "Analysis":
        from symepi.api.analysis import Analysis

        require_time(timeout)
        stages = [name for name in STAGES if for_report or name not in REPORT_ONLY]
        with self._explained():
            found = pipeline.analyze(self._system, timeout, progress, stages)
        return Analysis(_system=self._system, _findings=found)

    def structure(self, *, timeout: float = DEFAULT_SECONDS) -> results.Structure:
        """The infected states, new infections and totals, and a referee's warnings."""
        found = self._found("warnings", timeout)
        found.warnings = pipeline.with_time_notice(self._system, found.warnings)
        parts = compartments(found.system)
        return self._result(
            results.Structure,
            found,
            infected=parts.infected,
            new_infections=parts.new_infections,
            totals=tuple(Comparison(total.sum, "==", total.value) for total in parts.totals),
            counters=parts.counters,
            restored=parts.restored,
            reduced=parts.reduced,
            warnings=sentences(found.warnings, found.system),
        )

    def r0(self, *, timeout: float = DEFAULT_SECONDS) -> results.ReproductionNumber:
        """The basic reproduction number, by the next-generation method.

        >>> import symepi
        >>> symepi.Model.from_text("I' = beta*(1 - I)*I - nu*I").r0().formula
        beta/nu
        """
        require_time(timeout)
        end, found, steady = time.monotonic() + timeout, None, self._steady()
        if len(self._system.states) <= _MAX_STATES_HERE:
            limit = deadline.within(min(_SECONDS_HERE, timeout))
            with suppress(TimeLimitError), self._explained(), limit:
                found = threshold_alone(steady._system)
        model, free, value = found or steady._run(
            threshold_alone, timeout=max(end - time.monotonic(), 1e-3)
        )
        return self._result(
            results.ReproductionNumber,
            partial(self._found, "reproduction", timeout),
            formula=model.formula,
            value=value,
            infected=model.infected,
            disease_free={x: free.point[x] for x in self._system.states},
            strains={strain.states: strain.formula for strain in model.strains},
            conditions=(*free.conditions, *model.conditions),
            _model=model,
        )

    def equilibria(self, *, timeout: float = DEFAULT_SECONDS) -> results.Equilibria:
        """The equilibria as formulas, with their existence conditions."""
        return self._copied(
            results.Equilibria, timeout, "disease_free", "boundary", "endemic", "is_complete"
        )

    def equilibria_at_values(
        self, *, timeout: float = DEFAULT_SECONDS
    ) -> results.EquilibriaAtValues:
        """Every feasible equilibrium at the model's values, with its eigenvalues."""
        return self._copied(results.EquilibriaAtValues, timeout, "points", "is_complete")

    def linearisation(self, *, timeout: float = DEFAULT_SECONDS) -> results.Linearisation:
        """Jacobians, characteristic polynomials by blocks, and the Routh-Hurwitz conditions."""
        found = self._found("linearisation", timeout)
        assert found.linearisation
        if found.linearisation.rates:
            found.reproduction = self._found("reproduction", timeout).reproduction
        forms = results.in_symbols(found.linearisation.at, found.linearisation.rates)
        return self._result(
            results.Linearisation,
            found,
            at=forms,
            **_picked(found.linearisation, "states", "jacobian"),
        )

    def invariant_region(self, *, timeout: float = DEFAULT_SECONDS) -> results.InvariantRegion:
        """Positivity, boundedness, and a region that solutions never leave."""
        return self._copied(results.InvariantRegion, timeout, "is_positive", "region", "unbounded")

    def sensitivity(
        self, of: str = "R0", *, timeout: float = DEFAULT_SECONDS
    ) -> results.Sensitivity:
        """The normalised indices of "R0", of one strain's "R0.1", or of one like "endemic.I"."""
        is_endemic = Coordinate.of(str(of)).owner == "endemic"
        stage = "endemic_sensitivity" if is_endemic else "sensitivity"
        found = self._found(stage, timeout)
        named = {indices.quantity.name: indices for indices in getattr(found, stage)}
        if not named:
            with self._explained():
                raise NotApplicableError(Note("sensitivity.no_single_endemic"))
        chosen = found.sensitivity[0] if of == "R0" else named.get(str(of))
        if chosen is None:
            raise ModelError(f"there are no indices of {of}", f"Choose from {', '.join(named)}.")
        indices = {index.parameter: index for index in chosen.indices}
        return self._result(
            results.Sensitivity, found, quantity=chosen.quantity, indices=indices, _indices=chosen
        )

    def critical_value(
        self, parameter: str | Symbol, *, timeout: float = DEFAULT_SECONDS
    ) -> results.CriticalValue:
        """The value of one parameter at which R0 = 1."""
        found = self._controlled(
            partial(control_thresholds.control, only=Symbol(str(parameter))), timeout
        )
        assert found.control
        return self._result(
            results.CriticalValue,
            found,
            **_picked(found.control.critical_values[0], "parameter", "formula", "values"),
        )

    def herd_immunity(
        self, state: str | Symbol | None = None, *, timeout: float = DEFAULT_SECONDS
    ) -> results.HerdImmunity:
        """The herd-immunity threshold. With hosts and vectors, `state` picks the susceptibles."""
        found = self._controlled(
            partial(control_thresholds.herd_immunity_alone, name=state and str(state)), timeout
        )
        assert found.control
        return self._result(
            results.HerdImmunity,
            found,
            **_picked(found.control.herd_immunity[0], "states", "formula", "value"),
        )

    def final_size(self, *, timeout: float = DEFAULT_SECONDS) -> results.FinalSize:
        """The final-size relation of a closed epidemic."""
        found = self._controlled(control_thresholds.final_size_alone, timeout)
        assert found.control
        return self._result(
            results.FinalSize,
            found,
            **_picked(found.control.final_size, "relation", "value", "attack_rate"),
        )

    def lyapunov_derivative(
        self,
        function: str | Expr,
        equilibrium: Literal["dfe", "endemic"] = "endemic",
        *,
        timeout: float = DEFAULT_SECONDS,
    ) -> results.LyapunovDerivative:
        """The derivative of a candidate along the flow. It may name `endemic.S` and `dfe.S`."""
        from symepi.analysis.lyapunov_derivative import lyapunov_derivative

        system = self._steady()._system
        text = function if isinstance(function, str) else to_text(function)
        if equilibrium not in ("dfe", "endemic"):
            raise ModelError(
                f"there is no equilibrium {equilibrium!r}", 'Choose "dfe" or "endemic".'
            )
        try:
            line = f'\nlyapunov "V" at {equilibrium}: ({" ".join(text.splitlines())})'
            candidate = read_system(
                system.text + line, system.source, dict(system.settings)
            ).lyapunov[-1]
        except ModelError as error:
            raise ModelError(f"in the candidate, {error.cause}", error.remedy) from None
        found = self._steady()._run(
            lyapunov_derivative, candidate.function, equilibrium, timeout=timeout
        )
        findings = Findings(system, compartments(system), lyapunov=(found,))
        return self._result(
            results.LyapunovDerivative,
            findings,
            **_picked(found, "derivative", "form", "is_nonpositive", "conditions"),
        )

    def functions(
        self, backend: Literal["numpy", "mpmath"] = "numpy", *, timeout: float = DEFAULT_SECONDS
    ) -> "Functions":
        """The field, Jacobian, R0, indices and equilibria as functions of numbers or arrays."""
        from symepi.api.analysis import functions_of

        require_time(timeout)
        stages = ("structure", "reproduction", "sensitivity", "equilibria")
        with self._explained():
            return functions_of(
                self._system, pipeline.analyze(self._system, timeout, stages=stages), backend
            )

    def latex(self, formula: Any) -> str:
        """A formula or matrix as inline LaTeX, with this model's names and order of terms."""
        plain = {own: name for name, own in self._symbols.items()}
        return latex_text(results.in_symbols(formula, plain), self._system)

    def _steady(self) -> ModelBase:
        return ModelBase(at_start(self._system))

    def _found(self, stage: str, timeout: float) -> Findings:
        steady = self._steady()
        result, _ = steady._run(run_stage, stage, timeout=timeout)
        return Findings(steady._system, compartments(steady._system), **{stage: result})

    def _controlled(
        self, compute: Callable[..., control_thresholds.ControlThresholds], timeout: float
    ) -> Findings:
        steady = self._steady()
        result, _ = steady._run(checked, compute, checks.check_control, timeout=timeout)
        return Findings(steady._system, compartments(steady._system), control=result)

    def _copied(self, kind: type[Stage], timeout: float, *names: str) -> Stage:
        found = self._found(kind._stage, timeout)
        return self._result(kind, found, **_picked(getattr(found, kind._stage), *names))

    def _result(
        self, kind: type[Stage], found: Findings | Callable[[], Findings], **data: Any
    ) -> Stage:
        own = {
            k: v if k.startswith("_") else results.in_symbols(v, self._symbols)
            for k, v in data.items()
        }
        source = found if callable(found) else partial(_same, found)
        return kind(_system=self._system, _source=source, _symbols=self._symbols, **own)


def _same(findings: Findings) -> Findings:
    return findings


def _picked(data: Any, *names: str) -> dict[str, Any]:
    return {name: getattr(data, name) for name in names}
