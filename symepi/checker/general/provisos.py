"""What a verdict on a general model assumes beyond its claim and the model's assumptions."""

from collections.abc import Iterator
from contextlib import suppress

from sympy import S

from symepi.algebra.conditions import from_comparison
from symepi.checker.general.reading import UNREADABLE, above
from symepi.checker.general.statements import words
from symepi.checker.provisos import of_existence, of_feasible_set
from symepi.derivation import Comparison, Note
from symepi.model.general.general_equilibria import disease_free
from symepi.model.general.general_model import GeneralModel
from symepi.model.general.incidence import line_of
from symepi.model.general.unspecified_functions import Partial
from symepi.model.system import Claim, Predicate


def provisos(general: GeneralModel, claim: Claim) -> Iterator[Note]:
    yield from _of_totals(general)
    yield from of_functions(general)
    if words(*claim.hypothesis, *claim.conclusion) & {"dfe", "R0", "charpoly"}:
        with suppress(*UNREADABLE):
            yield from _of_disease_free_state(general) if not line_of(general) else ()
    for goal in claim.conclusion:
        is_global = isinstance(goal, Predicate) and goal.name == "globally_stable"
        if is_global and "dfe" not in words(goal):
            yield Note("provisos.starts", conditions=tuple(map(above, general.parts.infected)))


def _of_totals(general: GeneralModel) -> Iterator[Note]:
    """With symbolic bounds, each total is written for all sizes and not for the sample's."""
    if not general.bounds:
        yield from of_feasible_set(general.parts)
        return
    stated = (total for total in general.parts.totals if total.origin != "eliminated")
    for total, (whole, value) in zip(stated, general.totals, strict=True):
        yield Note(f"provisos.total.{total.origin}", total=general.printed(whole), value=value)
    if general.parts.restored:
        yield Note("provisos.restored_any_size")
    if general.system.interventions:
        yield Note("provisos.interventions")


def of_functions(general: GeneralModel) -> Iterator[Note]:
    assumed, printed = general.premises.functions, general.printed
    if general.signatures:
        yield Note("provisos.smooth")
    for c in (c for c in assumed.comparisons if c.op in ("<", ">", "!=")):
        variables = {x for p in c.excess.atoms(Partial) for x in general.signatures[p.name]}
        for x in sorted(variables & c.free_symbols, key=str):
            if assumed.gives_way(c, x):
                typed = Comparison(printed(c.left), c.op, printed(c.right))
                yield Note("provisos.gives_way", assumption=typed, face=Comparison(x, "==", S.Zero))


def _of_disease_free_state(general: GeneralModel) -> Iterator[Note]:
    free, place = general.structure.of(general.sample).free, disease_free(general)
    signs = (c for c in place.conditions if c.op != "==" and not c.excess.has(Partial))
    yield from of_existence(from_comparison(c) for c in signs if not general.domain.holds(c))
    if free.equations:
        yield Note("provisos.dfe_implicit")
    elif free.others or not free.is_isolated:
        healthy = (x for x in place.point.values if x not in general.infected)
        point = tuple(Comparison(x, "==", general.printed(place.point.values[x])) for x in healthy)
        yield Note("provisos.dfe_chosen", point=point)
