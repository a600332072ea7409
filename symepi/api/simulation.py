"""Simulation, uncertainty and fuzzy parameters."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager
from typing import TYPE_CHECKING, Literal

from symepi import deadline
from symepi.api.base import ModelBase
from symepi.errors import ModelError, TimeLimitError
from symepi.worker import require_time

# NumPy and the report are imported by the methods, so that `import symepi` stays light.
if TYPE_CHECKING:
    from symepi.api.studies import FuzzySolution, Simulation, Uncertainty

POINTS = 201
ENSEMBLE_SECONDS = 600.0


def _no_progress(done: int, total: int) -> None:
    pass


class SimulationMethods(ModelBase):
    """Simulation, uncertainty and fuzzy parameters."""

    @contextmanager
    def _integrating(self, timeout: float) -> Iterator[None]:
        from symepi.numeric.integration.trajectory import IntegrationError
        from symepi.report.wording import plain_text

        require_time(timeout)
        with self._explained(), deadline.within(timeout):
            try:
                yield
            except IntegrationError as error:
                cause = plain_text(error.note, self._system).rstrip(".")
                remedy = "Check the equations and the values, or stop at an earlier time."
                raise ModelError(cause[0].lower() + cause[1:], remedy) from None
            except TimeLimitError:
                message = f"no answer within {timeout:g} s. Allow longer with --timeout."
                raise TimeLimitError(message) from None

    def simulate(
        self,
        until: float,
        *,
        points: int = POINTS,
        scenario: str | None = None,
        columns: Sequence[str] | None = None,
        concentrations: bool = False,
        data: str | os.PathLike[str] | None = None,
        match: Mapping[str, str] | None = None,
        origin: float | str | None = None,
        timeout: float = deadline.DEFAULT_SECONDS,
    ) -> "Simulation":
        """The solution at `points` times from 0 to `until`, as in the file and in each scenario.

        `scenario` picks one alone. `columns` name the states, outputs, definitions or parameters
        to give, or `R0` and `Rt`; by default, the states and outputs. `concentrations` divides by
        the volumes of an SBML model.

        `data` is a CSV file of observations. `match` maps its headings to the model's names, and
        `origin` is its time, or date, at which t = 0.

        >>> import symepi
        >>> decay = symepi.Model.from_text("x' = -k*x \\n k = 1 \\n x(0) = 1")
        >>> decay.simulate(2, points=3).values["x"].round(6).tolist()
        [1.0, 0.367879, 0.135335]
        """
        from symepi.analysis.studies.setup import set_up
        from symepi.analysis.studies.simulation import simulate
        from symepi.api.studies import Simulation
        from symepi.numeric.integration.problem import nameable
        from symepi.numeric.observations import read_observations

        system = self._system
        with self._integrating(timeout):
            study = set_up(system, until, points, columns, scenario, concentrations)
            if data is None and (match or origin is not None):
                raise ModelError("an origin or a match is given, but no data", "Give the CSV file.")
            names = [*map(str, nameable(system)), "Rt"]
            observed = None if data is None else read_observations(data, names, match, origin)
            return Simulation._of(simulate(study, observed))

    def uncertainty(
        self,
        until: float,
        *,
        points: int = POINTS,
        samples: int = 1000,
        method: Literal["latin", "random"] = "latin",
        seed: int = 0,
        sobol: int = 0,
        keep_inadmissible: bool = False,
        scenario: str | None = None,
        columns: Sequence[str] | None = None,
        executor: Executor | None = None,
        progress: Callable[[int, int], None] | None = None,
        timeout: float = ENSEMBLE_SECONDS,
    ) -> "Uncertainty":
        """Solve for `samples` draws from the file's distributions, by Latin hypercube or at random.

        Draws that break an assumption are counted and, unless `keep_inadmissible`, left out.
        `sobol`, a power of two, is the base sample for Sobol indices. The result depends on `seed`
        and not on `executor`. `progress` is told how many draws are solved, and of how many.
        """
        from symepi.analysis.studies.setup import set_up
        from symepi.analysis.studies.uncertainty import Sampling, propagate
        from symepi.api.studies import Uncertainty

        with self._integrating(timeout):
            sampling = Sampling(samples, method, seed, sobol, keep_inadmissible)
            study = set_up(self._system, until, points, columns, scenario)
            return Uncertainty._of(propagate(study, sampling, executor, progress or _no_progress))

    def fuzzy(
        self,
        until: float,
        *,
        points: int = POINTS,
        levels: int = 11,
        scenario: str | None = None,
        columns: Sequence[str] | None = None,
        executor: Executor | None = None,
        progress: Callable[[int, int], None] | None = None,
        timeout: float = ENSEMBLE_SECONDS,
    ) -> "FuzzySolution":
        """Zadeh's extension of the solution, R0 and the equilibria to the file's fuzzy numbers.

        The cuts are at `levels` evenly spaced levels from 0 to 1. `progress` is told how many
        solutions are done, and how many the search has asked for so far.
        """
        from symepi.analysis.studies.fuzzy import extend_solution
        from symepi.analysis.studies.setup import set_up
        from symepi.api.studies import FuzzySolution

        with self._integrating(timeout):
            study = set_up(self._system, until, points, columns, scenario)
            found = extend_solution(study, levels, executor, progress or _no_progress)
            return FuzzySolution._of(found)
