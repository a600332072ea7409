"""The readings of a model that give it another R0, each with the line that picks it."""

import logging
import random
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

import mpmath
import numpy as np
from sympy import Expr, S

from symepi import deadline
from symepi.algebra.rational import rational
from symepi.analysis.trial_points import disease_free_point, trial_values
from symepi.checker.vocabulary import names_in
from symepi.derivation import Comparison, Note
from symepi.errors import ModelError, NotApplicableError, TooLargeError
from symepi.fallback import TOO_COSTLY, attempt
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.inference.next_generation import next_generation, r0_conditions, r0_parameters
from symepi.inference.proposals import Part, Proposal, proposals
from symepi.model.coordinates import EQUILIBRIA
from symepi.model.language.reader import read_system
from symepi.model.system import R0, Claim, System
from symepi.numeric.differences import difference_quotients
from symepi.numeric.multiprecision import Numbers, broken
from symepi.numeric.r0 import r0_at, r0_value

logger = logging.getLogger(__name__)

MAX_STATES = 30
SECONDS = 3.0
_MAX_PROPOSALS = 6
_DRAWS = 60
# The words whose meaning comes from the infected states and the disease-free state.
_DERIVED = {R0.name, *EQUILIBRIA, "critical", "forward", "backward", "extinction", "charpoly"}


@dataclass(frozen=True)
class Reading:
    """With `line` added to the file, R0 is `formula`, where `conditions` hold.

    `formula` is None where R0 has no closed form, and `value` where a value is missing.
    """

    line: str
    formula: Expr | None
    value: float | None
    conditions: tuple[Comparison, ...]


@dataclass(frozen=True)
class Ambiguity:
    """Two readings of one `part` of a model. `used` is None where the inference took none.

    `same_threshold` says whether R0 - 1 has one sign in both; None where that was not settled.
    """

    part: Part
    doubt: Note
    used: Reading | None
    other: Reading
    same_threshold: bool | None


def readings(system: System) -> tuple[Ambiguity, ...]:
    """Those found within a few seconds; none for a large model."""
    found: list[Ambiguity] = []
    if len(system.states) <= MAX_STATES:
        with attempt(logger, "other readings", *TOO_COSTLY, ModelError, seconds=SECONDS):
            for proposal in islice(proposals(system), _MAX_PROPOSALS):
                with attempt(logger, proposal.other, ModelError, NotApplicableError, TooLargeError):
                    found += filter(None, [_tried(system, proposal)])
    return tuple(found)


def rests_on(system: System, claim: Claim, ambiguity: Ambiguity) -> bool:
    """A total bounds the feasible set. A mere split changes only the size of R0."""
    if ambiguity.part == "total":
        return True
    if not ambiguity.same_threshold:
        return not _DERIVED.isdisjoint(names_in(system, claim))

    def sized(assertions: tuple) -> tuple:
        plain = (a for a in assertions if isinstance(a, Comparison) and a.op != "~=")
        thresholds = [a for a in plain if {a.left, a.right} == {R0, S.One}]
        return tuple(a for a in assertions if a not in thresholds)

    rest = Claim("", "", sized(claim.hypothesis), sized(claim.conclusion), claim.region, claim.at)
    return R0.name in names_in(system, rest)


def _with_line(system: System, line: str) -> System:
    return read_system(f"{system.text}\n{line}\n", system.source, dict(system.settings))


def _reading(system: System, line: str) -> Reading:
    return Reading(
        line, next_generation(system).formula, r0_value(system), (*r0_conditions(system),)
    )


def _tried(system: System, proposal: Proposal) -> Ambiguity | None:
    other = _with_line(system, proposal.other)
    reading, same = _reading(other, proposal.other), None
    if not next_generation(other).strains:
        return None
    if proposal.used is None:
        return Ambiguity(proposal.part, proposal.doubt, None, reading, None)
    if proposal.part in ("infected", "disease-free") and not _may_attract(other):
        return None
    if _has_one_r0(system, other) or not _has_one_r0(system, _with_line(system, proposal.used)):
        return None
    if proposal.part == "new infections":
        same = True  # Both split one matrix: van den Driessche and Watmough (2002), Theorem 2.
    elif not system.functions and _thresholds_differ(system, other):
        same = False
    return Ambiguity(proposal.part, proposal.doubt, _reading(system, proposal.used), reading, same)


def _has_one_r0(system: System, other: System) -> bool:
    """By numbers, since two formulas may differ in form alone. Functions have no numbers."""
    first, second = (next_generation(own).formula for own in (system, other))
    if first is not None and second is not None and (first == second or system.functions):
        return rational(first - second).is_zero
    pairs = (pair for values in _draws(system, other) if (pair := _radii(system, other, values)))
    return all(np.isclose(*pair, rtol=1e-7, atol=0) for pair in islice(pairs, 8))


def _draws(system: System, other: System) -> Iterator[Numbers]:
    """Parameters for both readings, admissible for the other."""
    draw, names = random.Random(0), r0_parameters(system)
    for values in islice(trial_values(other), _DRAWS):
        yield {p: mpmath.mpf(10 ** draw.uniform(-1, 1)) for p in names} | values


def _radius(system: System, values: Numbers) -> float | None:
    """None where the disease-free state does not exist, or R0 means nothing."""
    deadline.check()
    free = disease_free_state(system)
    if broken((c for c in free.assumptions if c.op != "=="), values):
        return None
    try:
        at = disease_free_point(system, values) if free.equations else values
    except ArithmeticError:
        return None
    return r0_at(next_generation(system), at)


def _radii(system: System, other: System, values: Numbers) -> tuple[float, float] | None:
    first, second = _radius(system, values), _radius(other, values)
    return None if first is None or second is None else (first, second)


def _thresholds_differ(system: System, other: System) -> bool:
    """Whether a point is found at which one R0 is above 1 and the other below."""
    ends: dict[bool, Numbers] = {}

    def separates(values: Numbers) -> bool:
        if not (pair := _radii(system, other, values)):
            return False
        ends[pair[0] > 1] = values
        return min(pair) < 1 - 1e-6 and max(pair) > 1 + 1e-6

    for values in _draws(system, other):
        if separates(values):
            return True
        # Halve the way between a point on each side of the one threshold.
        for _ in range(10 if len(ends) == 2 else 0):
            if separates({p: (x + ends[True][p]) / 2 for p, x in ends[False].items()}):
                return True
        if len(ends) == 2:
            ends.clear()
    return False


def _may_attract(system: System) -> bool:
    """Whether its disease-free state is stable without infection, at some parameters."""
    parts = compartments(system)
    healthy = [x for x in parts.reduced if x not in parts.infected]
    rates = [parts.reduced[x] for x in healthy]
    if not healthy or system.functions:
        return True
    for values in islice(trial_values(system), _DRAWS):
        with suppress(ArithmeticError, np.linalg.LinAlgError), mpmath.workdps(40):
            slopes = difference_quotients(rates, healthy, disease_free_point(system, values))
            if np.linalg.eigvals(slopes).real.max() < 1e-9:
                return True
    return False
