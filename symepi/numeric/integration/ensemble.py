"""Many trajectories: in batches, with a stiff method for the members that need one."""

import logging
import math
import time
from collections.abc import Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from symepi import deadline
from symepi.derivation import Note
from symepi.numeric.executors import map_in_order
from symepi.numeric.integration.dop853 import TOLERANCE, Batch
from symepi.numeric.integration.problem import Problem
from symepi.numeric.integration.segments import Segment, run_segments
from symepi.numeric.integration.trajectory import IntegrationError, trajectory

logger = logging.getLogger(__name__)

# A batch should stay in the processor's cache, and its result should be light enough to send.
_STATES_IN_BATCH = 12_000
_NUMBERS_IN_RESULT = 4_000_000


@dataclass(frozen=True)
class Chunk:
    """Consecutive members, from `first`. `columns` has the axes column, member and time.

    `failures` gives the reason for each member, by its place in the ensemble, that has no
    solution; its columns are nan. `stiff` counts the members solved one by one.
    """

    first: int
    columns: np.ndarray
    failures: dict[int, Note]
    stiff: int


def solve_ensemble(
    problem: Problem,
    inputs: np.ndarray,
    times: np.ndarray,
    executor: Executor | None = None,
    tolerance: float = TOLERANCE,
) -> Iterator[Chunk]:
    """The solution for each column of `inputs`, a chunk at a time.

    The chunks depend on the problem alone, so that no result depends on the executor.
    """
    members, size = inputs.shape[1], max(len(problem.states), 1)
    largest = min(
        max(_STATES_IN_BATCH // size, 256),
        max(_NUMBERS_IN_RESULT // (len(times) * max(size, len(problem.columns))), 16),
    )
    edges = np.linspace(0, members, math.ceil(members / largest) + 1).astype(int).tolist()
    end = time.time() + deadline.remaining()
    tasks = (
        (problem, first, inputs[:, first:last], times, tolerance, end)
        for first, last in pairwise(edges)
    )
    return map_in_order(_solve_chunk, tasks, executor)


def _solve_chunk(
    problem: Problem,
    first: int,
    inputs: np.ndarray,
    times: np.ndarray,
    tolerance: float,
    end: float,
) -> Chunk:
    in_batch = np.ones(inputs.shape[1], dtype=bool)

    def solve(segment: Segment) -> None:
        if len(segment.states):
            in_batch[Batch(segment, in_batch, tolerance).run()] = False

    failures = {}
    with deadline.within(end - time.time()), np.errstate(all="ignore"):
        columns = run_segments(problem, inputs, times, solve).columns
        for member in np.flatnonzero(~in_batch).tolist():
            logger.info("member %d left its batch for a stiff method", first + member)
            try:
                columns[:, member] = trajectory(problem, times, inputs[:, member]).columns[:, 0]
            except IntegrationError as error:
                columns[:, member], failures[first + member] = np.nan, error.note
    return Chunk(first, columns, failures, int(np.count_nonzero(~in_batch)) - len(failures))
