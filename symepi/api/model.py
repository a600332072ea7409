"""`Model`, and the ways to get one."""

import difflib
import os
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any

from sympy import Expr, Symbol

from symepi.api.bifurcation import BifurcationMethods
from symepi.api.claims import ClaimMethods
from symepi.api.formats import FormatMethods
from symepi.api.general import GeneralMethods
from symepi.api.simulation import SimulationMethods
from symepi.catalog import model_files
from symepi.errors import ModelError
from symepi.model.language.printing import to_text
from symepi.model.language.reader import read_system
from symepi.model.loading import load_system

Number = int | float | Fraction | str | Expr


def _settings(values: Mapping[Any, Number] | None) -> dict[str, str]:
    return {
        str(name): to_text(value) if isinstance(value, Expr) else str(value)
        for name, value in (values or {}).items()
    }


class Model(ClaimMethods, SimulationMethods, BifurcationMethods, GeneralMethods, FormatMethods):
    """An immutable epidemic model. Get one from `load`, `from_text` or `from_sympy`."""

    @classmethod
    def from_text(cls, text: str) -> "Model":
        """Read a model in the `.epi` language."""
        return cls(read_system(text))

    def with_values(self, values: Mapping[Any, Number]) -> "Model":
        """A copy with other values, initial values (`"S(0)"`), fixes or index bounds."""
        system = self._system
        settings = dict(system.settings) | _settings(values)
        return type(self)(read_system(system.text, system.source, settings))

    @property
    def title(self) -> str:
        return self._system.title

    @property
    def text(self) -> str:
        """The model in the `.epi` language."""
        return self._system.text

    @property
    def states(self) -> tuple[Symbol, ...]:
        return self._system.states

    @property
    def parameters(self) -> tuple[Symbol, ...]:
        return self._system.parameters

    @property
    def equations(self) -> dict[Symbol, Expr]:
        """Each state's derivative, in states and parameters alone."""
        return dict(self._system.field)

    @property
    def values(self) -> dict[Symbol, Expr]:
        return dict(self._system.values)


def load(
    path_or_name: str | os.PathLike[str], *, values: Mapping[Any, Number] | None = None
) -> Model:
    """Read a model file, or a catalogue model by name. `values` are as in `Model.with_values`."""
    name, path, built_in = str(path_or_name), Path(path_or_name), model_files()
    if name in built_in and not path.is_file():
        text = built_in[name].read_text(encoding="utf-8")
        return Model(read_system(text, name, _settings(values)))
    if not os.path.exists(path):
        close = difflib.get_close_matches(name, built_in, 1)
        remedy = f"Did you mean {close[0]}?" if close else "'symepi catalog' lists the models."
        raise ModelError("there is no such file or catalogue model", remedy, name)
    return Model(load_system(path, _settings(values)))
