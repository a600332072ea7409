"""Bifurcations and phase portraits."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from symepi import deadline
from symepi.api.base import ModelBase, in_words

# NumPy and the report are imported by the methods, so that `import symepi` stays light.
if TYPE_CHECKING:
    from symepi.api.bifurcation_formulas import (
        BifurcationConditions,
        LienardForm,
        ThresholdBifurcation,
    )
    from symepi.api.diagrams import BifurcationDiagram, LimitCycles, PhasePortrait

DIAGRAM_SECONDS = 120.0


class BifurcationMethods(ModelBase):
    """Bifurcations and phase portraits."""

    def threshold_bifurcation(
        self, *, timeout: float = deadline.DEFAULT_SECONDS
    ) -> "ThresholdBifurcation":
        """The coefficients a and b of Castillo-Chavez and Song (2004) at R0 = 1, and the
        condition for a backward bifurcation.

        >>> import symepi
        >>> symepi.load("seir").threshold_bifurcation().direction
        'forward'
        """
        from symepi.analysis.bifurcation.direction import threshold_bifurcation
        from symepi.api.bifurcation_formulas import ThresholdBifurcation, public_part

        found = self._run(in_words, threshold_bifurcation, timeout=timeout)
        return public_part(ThresholdBifurcation, found, self._system)

    def bifurcation_conditions(
        self, parameter: Any = None, second: Any = None, *, timeout: float = DIAGRAM_SECONDS
    ) -> "BifurcationConditions":
        """Formulas for the folds, Hopf points and Bogdanov-Takens points of the endemic branch.

        `parameter` is the one that is varied, by default a transmission rate. With a `second`,
        the curves that meet at a Bogdanov-Takens point are derived too.

        >>> import symepi
        >>> symepi.load("fonseca-rescaled").bifurcation_conditions("B").fold.critical
        2*sqrt(n*(a*n + b + 1))
        """
        from symepi.analysis.bifurcation.conditions import bifurcation_conditions
        from symepi.api.bifurcation_formulas import BifurcationConditions

        names = [name for name in (parameter, second) if name is not None]
        found = self._run(bifurcation_conditions, names, timeout=timeout)
        return BifurcationConditions(**vars(found), _system=self._system)

    def lienard_form(self, *, timeout: float = deadline.DEFAULT_SECONDS) -> "LienardForm":
        """A planar model as a Lienard system, with the function that the tests for a unique
        limit cycle need."""
        from symepi.analysis.bifurcation.lienard import lienard
        from symepi.api.bifurcation_formulas import LienardForm, public_part

        return public_part(LienardForm, self._run(lienard, timeout=timeout), self._system)

    def bifurcation_diagram(
        self, vary: Mapping[Any, Any], *, cycles: bool = True, timeout: float = DIAGRAM_SECONDS
    ) -> "BifurcationDiagram":
        """Every feasible branch and bifurcation over the range of one parameter, or the curves of
        bifurcations over the ranges of two. The other parameters keep their values.

        `cycles=False` leaves out limit cycles and homoclinic loops, which take most of the time.

        >>> import symepi
        >>> diagram = symepi.load("fonseca-rescaled").bifurcation_diagram({"B": (9, 11)})
        >>> [(point.type, round(point.parameter, 6)) for point in diagram.points]
        [('fold', 9.29516), ('hopf', 9.879609), ('homoclinic', 10.164916)]
        """
        from symepi.analysis.bifurcation.requests import diagram
        from symepi.api.diagrams import BifurcationDiagram

        found = self._run(diagram, vary, cycles, timeout=timeout)
        return BifurcationDiagram._of(found, self._system)

    def phase_portrait(
        self, window: Mapping[Any, Any] | None = None, *, timeout: float = deadline.DEFAULT_SECONDS
    ) -> "PhasePortrait":
        """The phase plane at the model's values. `window` gives the range of either state."""
        from symepi.analysis.bifurcation.requests import portrait
        from symepi.api.diagrams import PhasePortrait

        return PhasePortrait._of(self._run(portrait, window or {}, timeout=timeout), self._system)

    def limit_cycles(self, *, timeout: float = deadline.DEFAULT_SECONDS) -> "LimitCycles":
        """The limit cycles at the model's values, as numerical evidence.

        In the plane the search finds unstable cycles too. In more dimensions those are reached
        only along a branch, by `bifurcation_diagram`.
        """
        from symepi.api.diagrams import LimitCycles
        from symepi.numeric.bifurcation.portrait import limit_cycles

        return LimitCycles._of(*self._run(limit_cycles, timeout=timeout), self._system)
