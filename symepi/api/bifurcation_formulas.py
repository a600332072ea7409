"""The results of `threshold_bifurcation`, `bifurcation_conditions` and `lienard_form`."""

from collections.abc import Iterable
from dataclasses import dataclass, fields, is_dataclass
from typing import Any

from sympy import Expr

from symepi.analysis.bifurcation import direction, results
from symepi.api.result import Result
from symepi.derivation import Comparison, Note
from symepi.model.language.printing import to_text
from symepi.report.bifurcation.formulas import condition_blocks, lienard_blocks
from symepi.report.bifurcation.threshold import threshold_blocks
from symepi.report.document import Block
from symepi.report.wording import plain_text


def _as_text(data: Any) -> Any:
    """The same data, with its formulas in the model language."""
    if isinstance(data, Comparison):
        return f"{to_text(data.left)} {data.op} {to_text(data.right)}"
    if is_dataclass(data):
        names = [field.name for field in fields(data) if not field.name.startswith("_")]
        return {name: _as_text(getattr(data, name)) for name in names}
    if isinstance(data, dict):
        return {str(key): _as_text(value) for key, value in data.items()}
    if isinstance(data, tuple):
        return [_as_text(item) for item in data]
    if isinstance(data, Note):
        return plain_text(data)
    return to_text(data) if isinstance(data, Expr) else data


@dataclass(frozen=True, repr=False)
class ThresholdBifurcation(Result, direction.ThresholdBifurcation):
    """`a` and `b` hold where `parameter` equals `critical`. `direction` is "forward" or
    "backward" if that is proved; otherwise `backward_if` is the condition."""

    def _blocks(self) -> Iterable[Block]:
        return threshold_blocks(self)


@dataclass(frozen=True, repr=False)
class BifurcationConditions(Result, results.Conditions):
    """The endemic `branch` in one `coordinate`, the `types` of planar equilibria, and the
    conditions for a `fold`, a `hopf` point and a `bogdanov_takens` point."""

    def _json(self) -> dict[str, Any]:
        return _as_text(self)

    def _blocks(self) -> Iterable[Block]:
        assert self._system
        return condition_blocks(self, self._system)


@dataclass(frozen=True, repr=False)
class LienardForm(Result, results.Lienard):
    """x' = y - F(x) and y' = -g(x), with f = F'. `test` has the sign of the derivative of f/g."""

    def _blocks(self) -> Iterable[Block]:
        assert self._system
        return lienard_blocks(self, self._system)
