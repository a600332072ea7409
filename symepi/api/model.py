"""`Model`, and the ways to get one."""

import difflib
import os
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any, TypeAlias

from sympy import Basic, Eq, Expr, Symbol

from symepi.analysis.findings import Findings
from symepi.api.bifurcation import BifurcationMethods
from symepi.api.claims import ClaimMethods
from symepi.api.formats import FormatMethods
from symepi.api.general import GeneralMethods
from symepi.api.ill_formed import without_unreadable_claims
from symepi.api.simulation import SimulationMethods
from symepi.api.stage_results import in_symbols, section
from symepi.api.stages import AnalysisMethods
from symepi.catalog import model_files
from symepi.errors import ModelError
from symepi.model.formats.from_sympy import text_from_sympy
from symepi.model.language.printing import to_text
from symepi.model.language.reader import read_system, with_settings
from symepi.model.loading import FORMATS, format_of, load_system, read_text, system_from_text
from symepi.report import render

Number: TypeAlias = int | float | Fraction | str | Expr


def _settings(values: Mapping[Any, Number] | None) -> dict[str, str]:
    return {
        str(name): to_text(value) if isinstance(value, Expr) else str(value)
        for name, value in (values or {}).items()
    }


class Model(
    AnalysisMethods,
    ClaimMethods,
    SimulationMethods,
    BifurcationMethods,
    GeneralMethods,
    FormatMethods,
):
    """An immutable epidemic model. Get one from `load`, `from_text` or `from_sympy`."""

    @classmethod
    def from_text(cls, text: str) -> "Model":
        """Read a model in the `.epi` language, in LaTeX or in SBML."""
        return cls(system_from_text(text))

    @classmethod
    def from_sympy(
        cls,
        equations: Mapping[Any, Any] | Iterable[Eq],
        *,
        values: Mapping[Any, Number] | None = None,
        initial: Mapping[Any, Number] | None = None,
        infected: Iterable[Any] | None = None,
        assumptions: Iterable[Any] | None = None,
        title: str = "",
    ) -> "Model":
        """A model from `{state: derivative}`, or from equations such as `Eq(S(t).diff(t), ...)`.

        >>> import sympy
        >>> I, beta, gamma = sympy.symbols("I beta gamma", positive=True)
        >>> Model.from_sympy({I: beta * (1 - I) * I - gamma * I}).r0().formula == beta / gamma
        True
        """
        if isinstance(equations, Iterator):
            equations = list(equations)
        text = text_from_sympy(
            equations,
            values=values,
            initial=initial,
            infected=infected,
            assumptions=assumptions,
            title=title,
        )
        sides = [*equations, *(equations.values() if isinstance(equations, Mapping) else ())]
        own = {s for side in sides if isinstance(side, Basic) for s in side.atoms(Symbol)}
        return cls(read_system(text), {Symbol(s.name): s for s in own if s != Symbol(s.name)})

    def with_values(self, values: Mapping[Any, Number]) -> "Model":
        """A copy with other values, initial values (`"S(0)"`), fixes or index bounds."""
        return type(self)(with_settings(self._system, _settings(values)), self._symbols)

    def __repr__(self) -> str:
        name = self.title or self._system.source
        return f"<Model {name!r} with states {', '.join(x.name for x in self.states)}>"

    def _repr_markdown_(self) -> str:
        return render.markdown(section(Findings(self._system), "model"), self._system)

    @property
    def title(self) -> str:
        return self._system.title

    @property
    def text(self) -> str:
        """The model in the `.epi` language."""
        return self._system.text

    @property
    def states(self) -> tuple[Symbol, ...]:
        return in_symbols(self._system.states, self._symbols)

    @property
    def parameters(self) -> tuple[Symbol, ...]:
        return in_symbols(self._system.parameters, self._symbols)

    @property
    def equations(self) -> dict[Symbol, Expr]:
        """Each state's derivative, in states and parameters alone."""
        return in_symbols(dict(self._system.field), self._symbols)

    @property
    def values(self) -> dict[Symbol, Expr]:
        return in_symbols(dict(self._system.values), self._symbols)


def load(
    path_or_name: str | os.PathLike[str],
    *,
    values: Mapping[Any, Number] | None = None,
    equation: str | None = None,
) -> Model:
    """Read a model file, or a catalogue model by name. `values` are as in `Model.with_values`.

    `equation` picks one system of a LaTeX document, by its number or label.
    """
    name, path, built_in = str(path_or_name), Path(path_or_name), model_files()
    if name in built_in and not path.is_file():
        text = built_in[name].read_text(encoding="utf-8")
        return Model(read_system(text, name, _settings(values)))
    if not os.path.exists(path):
        close = difflib.get_close_matches(name, built_in, 1)
        remedy = f"Did you mean {close[0]}?" if close else "'symepi catalog' lists the models."
        raise ModelError("there is no such file or catalogue model", remedy, name)
    return Model(load_system(path, _settings(values), equation=equation))


def load_despite_claims(name: str, values: Mapping[str, str]) -> Model:
    """As `load`, but a claim that cannot be read is set aside, for `check` to report."""
    try:
        return load(name, values=values)
    except ModelError as error:
        if not error.line or not (path := Path(name)).is_file():
            raise
        text = read_text(path)
        if (FORMATS.get(path.suffix.lower()) or format_of(text)) != "epi":
            raise
        try:
            system, failures = without_unreadable_claims(text, str(path), values)
        except ModelError as other:
            raise other.at(str(path)) from None
        return Model(system, _unreadable=failures)
