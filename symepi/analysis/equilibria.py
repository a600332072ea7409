"""The disease-free, boundary and endemic equilibria as formulas."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

from sympy import Symbol

from symepi import deadline
from symepi.algebra.matrices import components
from symepi.algebra.rational import rational
from symepi.analysis.face_equilibria import Equilibrium, Face
from symepi.analysis.in_terms_of_r0 import positivity, thresholds
from symepi.analysis.r0 import named_strains
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError
from symepi.fallback import TOO_COSTLY
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.inference.infection import closure
from symepi.inference.smooth_models import require_autonomous, smooth_models
from symepi.model.coordinates import coordinate
from symepi.model.structure.compartments import Compartments
from symepi.model.structure.disease_free import DiseaseFreeState
from symepi.model.system import System

logger = logging.getLogger(__name__)

_MAX_STRAINS = 4
_MAX_STATES = 30


@dataclass(frozen=True)
class Equilibria:
    """`reference` is the state that `dfe` means, or None, with the reason in `notes`.

    `endemic` is empty when there is none, unless `is_complete` is False.
    """

    reference: DiseaseFreeState | None
    disease_free: tuple[Equilibrium, ...]
    boundary: tuple[Equilibrium, ...]
    endemic: tuple[Equilibrium, ...]
    is_complete: bool
    notes: tuple[Note, ...]

    @property
    def points(self) -> tuple[Equilibrium, ...]:
        return (*self.disease_free, *self.boundary, *self.endemic)


@lru_cache(maxsize=8)
def equilibria(system: System) -> Equilibria:
    """The disease-free, boundary and endemic equilibria, for generic parameters."""
    parts = compartments(system)
    require_autonomous(system)
    notes, reference, numbers = [], None, thresholds(system)
    try:
        reference = disease_free_state(system)
    except NotApplicableError as error:
        notes.append(error.note)
    found: list[Equilibrium] = []
    if reference:
        found += _disease_free(parts, reference)
    is_complete = True
    faces = list(_faces(parts, with_empty=reference is None))
    if len(parts.states) > _MAX_STATES:
        faces, is_complete = [], False
        notes.append(Note("equilibria.too_many_states", count=len(parts.states)))
    for left, present in zip(range(len(faces), 0, -1), faces, strict=True):
        try:
            with deadline.within(deadline.remaining() / left):
                for regime, smooth in smooth_models(parts):
                    found += Face(smooth, present, numbers, reference, regime).equilibria()
        except TOO_COSTLY as error:
            logger.info("gave up the equilibria with %s present: %s", present, error)
            is_complete = False
            notes.append(Note("equilibria.unsolved", states=tuple(present)))
    free, boundary, endemic = (
        tuple(e for e in found if e.kind == kind)
        for kind in ("disease-free", "boundary", "endemic")
    )
    if len(_sustaining_blocks(parts)) > _MAX_STRAINS:
        is_complete = False
        notes.append(Note("equilibria.many_strains"))
    return Equilibria(reference, free, boundary, endemic, is_complete, tuple(notes))


def _disease_free(parts: Compartments, free: DiseaseFreeState) -> Iterator[Equilibrium]:
    for point in (free.point, *free.others):
        own, conditions = {x: point[x] for x in parts.living}, free.conditions
        if point is not free.point:
            signs = [positivity(rational(v), (), parts.domain) for v in own.values() if v != 0]
            conditions = tuple(dict.fromkeys(c for c in signs if isinstance(c, Comparison)))
        unknowns = tuple(v for x, v in own.items() if v == coordinate("dfe", x))
        implicit = free.equations if unknowns else ()
        yield Equilibrium(
            "disease-free", own, own, conditions, equations=implicit, unknowns=unknowns
        )


def _sustaining_blocks(parts: Compartments) -> list[list[Symbol]]:
    """The sets of infected states that can keep themselves going."""
    feeds: dict[Symbol, set[Symbol]] = {x: set() for x in parts.infected}
    for term in parts.terms:
        if term.is_gain and term.state in feeds:
            needs = [need for need in term.needs if need <= feeds.keys()]
            own = [need for need in needs if term.state in need]
            feeds[term.state].update(*(own if own and len(needs) > 1 else needs))
    blocks = [b for b in components(feeds) if len(b) > 1 or b[0] in feeds[b[0]]]
    # Coinfection joins the strains into one block, although each can persist alone.
    strains = [list(strain.states) for strain in named_strains(parts.system).values()]
    split = [b for b in blocks if sum({*own} <= {*b} for own in strains) > 1]
    blocks = [b for b in blocks if b not in split]
    return blocks + [own for own in strains if any({*own} <= {*b} for b in split)]


def _faces(parts: Compartments, *, with_empty: bool) -> Iterator[list[Symbol]]:
    """The sets of infected states that can be positive together, the rest being zero."""
    blocks = _sustaining_blocks(parts)
    healthy = [x for x in parts.states if x not in parts.infected]
    gains = [term for term in parts.terms if term.is_gain]
    sizes = range(0 if with_empty else 1, len(blocks) + 1) if len(blocks) <= _MAX_STRAINS else ()
    chosen = [sum(group, healthy) for n in sizes for group in combinations(blocks, n)]
    seen = []
    for start in (*chosen, parts.states):
        alive = closure(start, gains)
        if (present := [x for x in parts.infected if x in alive]) not in seen:
            seen.append(present)
            yield present
