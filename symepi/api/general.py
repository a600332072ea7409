"""General models and changes of variables."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, TypeAlias

from sympy import Expr, Symbol

from symepi.api.base import ModelBase, in_words
from symepi.api.json_data import as_json
from symepi.api.result import Result, sentences
from symepi.deadline import DEFAULT_SECONDS
from symepi.derivation import Comparison, Note
from symepi.errors import ModelError
from symepi.judgement import Judgement
from symepi.model.coordinates import is_coordinate
from symepi.model.language.evaluation import Scope, evaluate
from symepi.model.language.parser import parse
from symepi.model.language.printing import TermOrder, to_text
from symepi.model.loading import system_from_text
from symepi.model.system import System
from symepi.report.document import Block

if TYPE_CHECKING:
    from symepi.analysis.general.incidence_cases import Incidence
    from symepi.analysis.general.results import Equilibrium, GeneralResults
    from symepi.analysis.transformations.written_systems import Change, Difference

Formula: TypeAlias = str | int | float | Expr


@dataclass(frozen=True, repr=False)
class GeneralAnalysis(Result):
    """Results for every size, function and power. A part that was not reached is None or empty.

    Formulas hold SymPy's `Sum`, `Product` and `Indexed`; `at_size` writes one out.
    """

    _found: "GeneralResults"

    def _blocks(self) -> Iterable[Block]:
        from symepi.report.general.results import blocks

        return blocks(self._found)

    def _json(self) -> dict[str, Any]:
        names = (
            "bounds", "r0", "disease_free", "endemic", "sensitivity", "critical_values", "variable",
            "characteristic_polynomial", "constant_term", "recurrence", "stability_conditions",
        )  # fmt: skip
        data = {name: getattr(self, name) for name in names} | {"theorems": [*self.theorems]}
        assumes = {
            claim: [*sentences(judgement.provisos, self._system)]
            for claim, judgement in self.theorems.items()
        }
        return as_json(data, TermOrder(self._system)) | {"assumes": assumes}

    @property
    def bounds(self) -> dict[Symbol, int]:
        """The symbolic bounds, each with the least value for which the formulas hold."""
        return dict(self._found.least)

    @property
    def r0(self) -> Expr | None:
        return self._found.r0

    @property
    def disease_free(self) -> dict[Expr, Expr]:
        """An implicit coordinate is a symbol such as `dfe.S`."""
        return _coordinates(self._found.disease_free)

    @property
    def endemic(self) -> dict[Expr, Expr]:
        """Each coordinate, in the parameters and other coordinates such as `endemic.S`."""
        return _coordinates(self._found.endemic)

    @property
    def sensitivity(self) -> dict[Expr, Expr]:
        """R0's normalised indices. The key `gamma[j]` stands for the members with no key."""
        from symepi.analysis.general.sizes import spelled_out

        return {i.parameter: spelled_out(i.formula, self._found.terms) for i in self._found.indices}

    @property
    def critical_values(self) -> dict[Symbol, Expr]:
        """The value of each parameter at which R0 = 1, where that equation is linear in it."""
        return dict(self._found.critical_values)

    @property
    def variable(self) -> Symbol:
        """The variable of the characteristic polynomial."""
        return self._found.variable

    @property
    def characteristic_polynomial(self) -> Expr | None:
        """Of the infected states, at the disease-free state."""
        return self._found.polynomial

    @property
    def constant_term(self) -> Expr | None:
        return self._found.constant_term

    @property
    def recurrence(self) -> tuple[Expr, Expr] | None:
        """(a, b) such that the polynomial at k + 1 is a times that at k, plus b."""
        return self._found.recurrence

    @property
    def stability_conditions(self) -> dict[str, tuple[Comparison, ...]]:
        """By equilibrium. For `dfe`, they come on top of R0 < 1."""
        return dict(self._found.stability)

    @property
    def incidence(self) -> "Incidence | None":
        """The cases, Jacobian, trace, determinant and Dulac function of a general incidence."""
        return self._found.incidence

    @property
    def theorems(self) -> dict[str, Judgement]:
        """The claims that were proved, each with its argument and certificate."""
        return {claim.text: judgement for claim, judgement in self._found.theorems}

    @staticmethod
    def at_size(formula: Expr, /, **sizes: int) -> Expr:
        """A formula with its sums written out, in the names of the model of that size."""
        from symepi.algebra.sums import OutOfScope, put

        try:
            return put(formula, {Symbol(name): n for name, n in sizes.items()})
        except OutOfScope:
            raise ModelError("a range is empty at that size", "Give a larger one.") from None


def _coordinates(state: "Equilibrium | None") -> dict[Expr, Expr]:
    return {line.state: line.formula for line in state.coordinates} if state else {}


@dataclass(frozen=True, repr=False)
class ChangeOfVariables(Result):
    """The system in new variables. `judgement` is None unless a written system was checked."""

    _change: "Change"
    _model_type: Any

    def _blocks(self) -> Iterable[Block]:
        from symepi.report.general.changes import change_blocks

        return change_blocks(self._change)

    def _title(self) -> Note:
        return Note("general.change.title")

    def _json(self) -> dict[str, Any]:
        data = {name: getattr(self, name) for name in ("states", "time", "parameters", "equations")}
        verdict = self.judgement and self.judgement.verdict.value
        data |= {"verdict": verdict, "differences": [vars(d) for d in self.differences]}
        provisos = self.judgement.provisos if self.judgement else ()
        assumes = [*sentences(provisos, self._system)]
        return as_json(data, TermOrder(self._system)) | {"assumes": assumes}

    @property
    def states(self) -> dict[Symbol, Expr]:
        """Each new state, in the original names."""
        return dict(self._change.transformation.states)

    @property
    def time(self) -> Expr:
        """The new time is this times the old."""
        return self._change.transformation.substitution.time

    @property
    def parameters(self) -> dict[Symbol, Expr]:
        """Each parameter of the new system, in the original names."""
        found = self._change.transformation
        return {p: found.substitution.parameters.get(p, p) for p in found.parameters}

    @property
    def equations(self) -> dict[Symbol, Expr]:
        return dict(self._change.transformation.field)

    @property
    def differences(self) -> "tuple[Difference, ...]":
        """The terms in which the written system differs: `state`, `written` and `derived`."""
        return self._change.differences

    @property
    def judgement(self) -> Judgement | None:
        return self._change.judgement

    @cached_property
    def model(self) -> Any:
        """The new system as a `Model`, with the assumptions and values that carry over."""
        from symepi.analysis.transformations.transformed_model import as_system

        return self._model_type(as_system(self._change.transformation))

    def back(self, formula: Formula) -> Expr:
        """A formula in the new states and parameters, in the original ones."""
        from symepi.analysis.transformations.transformed_model import carried_back

        return carried_back(self._change.transformation, _formula(formula))


def _text(formula: Formula) -> str:
    return to_text(formula) if isinstance(formula, Expr) else str(formula)


def _formula(formula: Formula) -> Expr:
    if isinstance(formula, Expr):
        return formula.xreplace({x: Symbol(x.name) for x in formula.free_symbols})
    try:
        return evaluate(parse(str(formula), "sum"), Scope())
    except ModelError as error:
        raise ModelError(
            f"cannot read {str(formula)[:60]!r}: {error.cause}", error.remedy
        ) from None


def _formulas(system: System, formulas: Mapping[Any, Formula] | None) -> dict[Symbol, Expr]:
    found = {}
    for name, formula in (formulas or {}).items():
        if not (key := _formula(name)).is_Symbol or is_coordinate(key):
            raise ModelError(f"{name} is not a name", "Write it like x = beta*I/gamma.")
        found[key] = _formula(formula).xreplace(system.fixed)
    return found


class GeneralMethods(ModelBase):
    """General models and changes of variables."""

    def general(self, *, timeout: float = DEFAULT_SECONDS) -> GeneralAnalysis:
        """What holds for every value of the index bounds, every function and every power."""
        from symepi.analysis.general.results import general_results

        return GeneralAnalysis(
            self._run(in_words, general_results, timeout=timeout), _system=self._system
        )

    def substitute(self, **formulas: Formula) -> Self:
        """A copy with formulas for unspecified functions, and with parameters fixed.

        Any other name is a definition for those formulas, as N in `f="a*N", N="S + I"`.
        """
        from symepi.model.general.substitution import substituted

        with self._explained():
            texts = {name: _text(formula) for name, formula in formulas.items()}
            return replace(self, _system=substituted(self._system, texts))

    def transform(
        self,
        *,
        states: Mapping[Any, Formula] | None = None,
        time: Formula = 1,
        parameters: Mapping[Any, Formula] | None = None,
        where: Mapping[Any, Formula] | None = None,
        written: "ModelBase | str | None" = None,
        timeout: float = DEFAULT_SECONDS,
    ) -> ChangeOfVariables:
        """The system in new `states` and `parameters`, each a formula in the original names.

        The new time is `time` times the old. `where` restricts the system to an invariant set, by
        giving some states in the others. `written`, a model or its text, is checked against the
        result.
        """
        from symepi.analysis.transformations.chain_rule import Substitution

        with self._explained():
            new, named, within = (_formulas(self._system, f) for f in (states, parameters, where))
            speed = _formula(time).xreplace(self._system.fixed)
        return self._changed(Substitution(new, speed, named, within), written, timeout)

    def proportions(
        self,
        *,
        drop: Sequence[str | Symbol] = (),
        written: "ModelBase | str | None" = None,
        timeout: float = DEFAULT_SECONDS,
    ) -> ChangeOfVariables:
        """Each state as a share of its population, less one in each: the last, or one in `drop`."""
        from symepi.analysis.transformations.chain_rule import to_proportions

        names = [Symbol(str(x)) for x in ([drop] if isinstance(drop, str) else drop)]
        return self._changed(self._run(to_proportions, names, timeout=timeout), written, timeout)

    def nondimensional(self, *, timeout: float = DEFAULT_SECONDS) -> ChangeOfVariables:
        """The system with its states and time scaled, so that the fewest parameters remain."""
        from symepi.analysis.transformations.written_systems import fewest_parameters

        found = self._run(fewest_parameters, timeout=timeout)
        return ChangeOfVariables(found, type(self), _system=self._system)

    def _changed(self, substitution: Any, written: Any, timeout: float) -> ChangeOfVariables:
        from symepi.analysis.transformations.written_systems import change

        if isinstance(written, ModelBase):
            written = written._system
        elif written is not None:
            written = system_from_text(written, source="the written system")
        found = self._run(in_words, change, substitution, written, timeout=timeout)
        return ChangeOfVariables(found, type(self), _system=self._system)
