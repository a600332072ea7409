"""What a verdict assumes beyond the text of its claim and of the model's assumptions."""

from collections.abc import Iterable, Iterator

from sympy import S

from symepi.algebra.conditions import Condition
from symepi.checker.context import ClaimContext
from symepi.checker.display import described
from symepi.checker.structure.recorded import RecordedStructure
from symepi.checker.vocabulary import formulas
from symepi.derivation import Comparison, Note
from symepi.model.coordinates import is_coordinate
from symepi.model.structure.compartments import Compartments
from symepi.model.system import TIME, Predicate


def of_feasible_set(parts: Compartments) -> Iterator[Note]:
    for total in parts.totals:
        if total.origin != "eliminated":
            yield Note(f"provisos.total.{total.origin}", total=total.sum, value=total.value)
    if rests := tuple(Comparison(rest, ">=", S.Zero) for rest in parts.restored.values()):
        yield Note("provisos.restored", conditions=rests)
    if parts.system.interventions:
        yield Note("provisos.interventions")
    if time := dict(parts.system.settings).get(TIME.name):
        yield Note("provisos.frozen_time", time=time)


def of_existence(conditions: Iterable[Condition]) -> Iterator[Note]:
    """A coordinate with no formula is defined by its conditions, which assume nothing."""
    plain = (
        c
        for c in conditions
        if c.op != "==" and not (len(c.f) == 1 and any(map(is_coordinate, c.free_symbols)))
    )
    if assumed := tuple(map(described, plain)):
        yield Note("provisos.dfe_exists", conditions=assumed)


def _of_disease_free_state(context: ClaimContext) -> Iterator[Note]:
    yield from of_existence(context.existence)
    if not context.names_dfe:
        return
    free = context.structure.free
    if free.equations:
        yield Note("provisos.dfe_implicit")
    elif free.others or not free.is_isolated:
        levels = (
            (x, free.point[x]) for x in context.system.states if x not in context.parts.infected
        )
        if point := tuple(Comparison(x, "==", level) for x, level in levels):
            yield Note("provisos.dfe_chosen", point=point)


def provisos(context: ClaimContext) -> Iterator[Note]:
    yield from of_feasible_set(context.parts)
    yield from _of_disease_free_state(context)
    for parameter in context.admissible_roots:
        yield Note("provisos.critical", parameter=parameter)
    for states in (states for states in context.named_strains if len(states) > 1):
        yield Note("provisos.strain", states=states)
    for goal in context.claim.conclusion:
        if isinstance(goal, Predicate) and goal.name == "globally_stable":
            from symepi.checker.flow.starts import default_starts

            if starts := default_starts(context, str(*formulas(goal))):
                yield Note("provisos.starts", conditions=starts)


def meanings(structure: RecordedStructure) -> Iterator[Note]:
    """What `endemic`, `dfe` and `R0` meant in a proof, as far as it consulted their record."""
    parts, consulted = structure.parts, structure.consulted[structure.system]
    if parts.infected:
        yield Note("provisos.infected", states=parts.infected)
    yield Note("provisos.independent", states=tuple(parts.reduced))
    if "next_generation" in consulted:
        new = (Comparison(x, "==", rate) for x, rate in parts.new_infections.items() if rate != 0)
        yield Note("provisos.new_infections", rates=tuple(new))
    if "disease_free" in consulted:
        point = (Comparison(x, "==", level) for x, level in structure.free.point.items())
        yield Note("provisos.dfe", point=tuple(point))
