"""The results of `threshold_bifurcation`, `bifurcation_conditions` and `lienard_form`."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import Any, TypeVar

from sympy import Expr, Symbol

from symepi.analysis.bifurcation import branch_formulas
from symepi.analysis.bifurcation.direction import ThresholdBifurcation as Threshold
from symepi.api.json_data import as_json
from symepi.api.result import Result, sentences
from symepi.derivation import Comparison
from symepi.judgement import Judgement
from symepi.model.system import System
from symepi.report.bifurcation.conditions import condition_blocks, lienard_blocks
from symepi.report.bifurcation.threshold import threshold_blocks
from symepi.report.document import Block

Kind = TypeVar("Kind", bound=Result)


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
        return sentences(self._found.provisos, self._system)

    def _blocks(self) -> Iterable[Block]:
        return threshold_blocks(self._found)


@dataclass(frozen=True, repr=False)
class BifurcationConditions(Result, branch_formulas.Conditions):
    """The endemic `branch` in one `coordinate`, the `types` of planar equilibria, and the
    conditions for a `fold`, a `hopf` point and a `bogdanov_takens` point."""

    def _json(self) -> dict[str, Any]:
        return as_json(self)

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
