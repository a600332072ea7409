"""Which sizes a proof speaks of."""

from sympy import S

from symepi.checker.general import statements
from symepi.checker.general.contexts import IDLE
from symepi.checker.proof import Argument
from symepi.checker.rules.reduction import SmallSize
from symepi.derivation import Comparison
from symepi.model.general.incidence import line_of
from symepi.model.system import Predicate
from symepi.report.narration import say
from symepi.report.proofs.lemmas.general_models import Passage, Passages, reduced
from symepi.report.proofs.regimes import line_steps, tell_regime


def tell(argument: Argument) -> Passages:
    for fact in argument.facts:
        if isinstance(fact, SmallSize):
            yield say("general.small_size", size=fact.size)
            continue
        assert isinstance(fact, Argument)
        general, goal = reduced(fact).general, fact.goal
        if general.bounds:
            sizes = tuple(Comparison(k, ">=", S(n)) for k, n in general.model.least.items())
            yield Passage((say("general.any_size", sizes=sizes),))
        named = statements.words(*fact.context.typed.hypothesis, goal)
        is_global = isinstance(goal, Predicate) and goal.name == "globally_stable"
        if goal == IDLE:
            yield from (*tell_regime(fact), say("general.never"))
            continue
        if (line := line_of(general)) and (is_global or named & {"endemic", "lower", "upper"}):
            yield Passage(line_steps(line))
        yield from tell_regime(fact)


PHRASES = {
    "general.any_size": (
        "Let {sizes} be arbitrary; no step depends on the size.",
        "Tomemos {sizes} qualquer; nenhum passo depende da dimensão.",
    ),
    "general.small_size": (
        "For {size} the equations have another pattern, so that case is taken by itself.",
        "Para {size} as equações têm outro padrão, e esse caso é tratado à parte.",
    ),
    "general.never": (
        "The hypothesis, the assumptions and the existence of what the claim speaks of cannot all "
        "hold.",
        "A hipótese, as suposições e a existência daquilo de que a afirmação fala não podem valer "
        "juntas.",
    ),
}
