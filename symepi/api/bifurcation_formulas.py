"""The results of `threshold_bifurcation`, `bifurcation_conditions` and `lienard_form`."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any, TypeVar

from sympy import Expr, Symbol

from symepi.analysis.bifurcation import branch_formulas
from symepi.analysis.bifurcation.direction import ThresholdBifurcation as Threshold
from symepi.api.result import Result
from symepi.derivation import Comparison, Judgement, Note
from symepi.model.language.printing import to_text
from symepi.model.system import System
from symepi.report.bifurcation.conditions import condition_blocks, lienard_blocks
from symepi.report.bifurcation.threshold import threshold_blocks
from symepi.report.document import Block
from symepi.report.wording import plain_text

Kind = TypeVar("Kind", bound=Result)


def _as_text(data: Any) -> Any:
    """The same data, with its formulas in the model language."""
    if isinstance(data, Comparison):
        return f"{to_text(data.left)} {data.op} {to_text(data.right)}"
    if is_dataclass(data):
        names = [part.name for part in fields(data) if not part.name.startswith("_")]
        return {name: _as_text(getattr(data, name)) for name in names}
    if isinstance(data, dict):
        return {str(key): _as_text(value) for key, value in data.items()}
    if isinstance(data, tuple):
        return [_as_text(item) for item in data]
    if isinstance(data, Note):
        return plain_text(data)
    return to_text(data) if isinstance(data, Expr) else data


@dataclass(frozen=True, repr=False)
class ThresholdBifurcation(Result):
    """`a` and `b` hold where `parameter` equals `critical`. `direction` is "forward" or
    "backward" if that is proved; otherwise `backward_if` is the condition."""

    parameter: Symbol
    critical: Expr | None
    a: Expr | None
    b: Expr | None
    right: dict[Symbol, Expr | None]
    left: dict[Symbol, Expr | None]
    direction: str | None
    judgement: Judgement | None
    backward_if: Comparison | None
    at_values: str | None
    critical_value: float | None
    _found: Threshold = field(kw_only=True)

    @property
    def assumes(self) -> tuple[str, ...]:
        """What the direction, or its condition, rests on beyond the model's assumptions."""
        return tuple(plain_text(note, self._system) for note in self._found.provisos)

    def _blocks(self) -> Iterable[Block]:
        return threshold_blocks(self._found)


@dataclass(frozen=True, repr=False)
class BifurcationConditions(Result, branch_formulas.Conditions):
    """The endemic `branch` in one `coordinate`, the `types` of planar equilibria, and the
    conditions for a `fold`, a `hopf` point and a `bogdanov_takens` point."""

    def _json(self) -> dict[str, Any]:
        return _as_text(self)

    def _blocks(self) -> Iterable[Block]:
        assert self._system
        return condition_blocks(self, self._system)


@dataclass(frozen=True, repr=False)
class LienardForm(Result):
    """x' = y - F(x) and y' = -g(x), with f = F'. `test` has the sign of the derivative of f/g."""

    state: Symbol
    time: Expr
    f: Expr
    F: Expr | None
    g: Expr
    test: Expr
    _found: branch_formulas.Lienard = field(kw_only=True)

    def _blocks(self) -> Iterable[Block]:
        assert self._system
        return lienard_blocks(self._found, self._system)


def public_part(kind: type[Kind], found: Any, system: System) -> Kind:
    """A result with those fields of `found` that it declares."""
    names = (part.name for part in fields(kind) if not part.name.startswith("_"))
    shown: dict[str, Any] = {name: getattr(found, name) for name in names} | {"_found": found}
    return kind(**shown, _system=system)
