"""Totals, bounds, comparisons and linear blocks."""

from sympy import ImmutableMatrix

from symepi.analysis.flow_notation import arranged, equals, inequality, prime, rate_of, unused
from symepi.checker.context import ClaimContext
from symepi.checker.flow.narrowing import Narrowed
from symepi.checker.flow.steps.linear import Metzler
from symepi.derivation import Note
from symepi.report.narration import Words, say
from symepi.report.proofs.lemmas.narrowing import block_of, levels, shown_matrix


def total(step: Narrowed, context: ClaimContext) -> Words:
    level = inequality(step.before, step.before.formula(step.hints["form"]), "==")
    yield say("dynamics.total", rate_of(step.before, level.left), total=level.left, level=level)


def bound(step: Narrowed, context: ClaimContext) -> Words:
    result = inequality(step.before, step.before.formula(step.hints["form"]), ">=")
    key = "dynamics.upper_bound" if result.op == "<=" else "dynamics.lower_bound"
    rate = rate_of(step.before, result.left)
    yield say(key, rate, total=result.left, level=result.right, result=result)


def strict(step: Narrowed, context: ClaimContext) -> Words:
    space, form = step.before, step.before.formula(step.hints["form"])
    result = inequality(space, form, ">")
    flux = space.face(form).reduce(space.rate(result.left))
    rate = equals(prime(result.left), arranged(space, flux))
    yield say("dynamics.strict", edge=equals(result.left, result.right), rate=rate, result=result)


def comparison(step: Narrowed, context: ClaimContext) -> Words:
    space, y, b = step.before, unused(context, "y", "z"), unused(context, "B", "C", "M")
    forms, *matrix = (
        [*map(space.formula, r)] for r in (step.hints["forms"], *step.hints["matrix"])
    )
    vector = ImmutableMatrix([arranged(space, g) for g in forms])
    shown = equals(y, vector), equals(b, shown_matrix(matrix))
    results = tuple(inequality(space, g, ">=") for g in forms)
    yield say("dynamics.comparison", *shown, y=y, b=b, results=results)


def linear(step: Narrowed, context: ClaimContext) -> Words:
    space, block = block_of(step)
    equations, result = [rate_of(space, x) for x in block], levels(step, block)
    if len(block) == 1:
        yield say("dynamics.linear_state", rate=equations[0], result=result)
        return
    yield say("dynamics.linear", *equations, states=block)
    reason = Note("dynamics.by_metzler" if Metzler() in step.facts else "dynamics.by_hurwitz")
    yield say("dynamics.linear_end", reason=reason, result=result)


PHRASES = {
    "dynamics.method.linear": (
        "reduction to linear and scalar equations",
        "redução a equações lineares e escalares",
    ),
    "dynamics.total": (
        r"The rate of {total} is zero at its extremes on $\mathcal{K}$. Hence {level} there, "
        "because",
        r"A taxa de {total} se anula em seus extremos sobre $\mathcal{K}$. Logo {level} ali, "
        "porque",
    ),
    "dynamics.upper_bound": (
        r"On $\mathcal{K}$ we have {result}, since above that level the following rate is "
        "negative:",
        r"Em $\mathcal{K}$ vale {result}, pois acima desse nível a taxa seguinte é negativa:",
    ),
    "dynamics.lower_bound": (
        r"On $\mathcal{K}$ we have {result}, since below that level the following rate is "
        "positive:",
        r"Em $\mathcal{K}$ vale {result}, pois abaixo desse nível a taxa seguinte é positiva:",
    ),
    "dynamics.strict": (
        r"Throughout $\mathcal{K}$ we have {result}, since {rate} would be nonzero at an extreme "
        "with {edge}.",
        r"Em todo $\mathcal{K}$ vale {result}, pois {rate} seria não nula em um extremo com "
        "{edge}.",
    ),
    "dynamics.comparison": (
        r"By comparison, {results} on $\mathcal{K}$: we have $<<y>>' \ge <<b>> <<y>>$ with the "
        "stable Metzler matrix {b}, where",
        r"Por comparação, {results} em $\mathcal{K}$: vale $<<y>>' \ge <<b>> <<y>>$ com a matriz "
        "de Metzler estável {b}, em que",
    ),
    "dynamics.linear_state": (
        r"On $\mathcal{K}$, the equation {rate} is linear and stable, so {result}.",
        r"Em $\mathcal{K}$, a equação {rate} é linear e estável, logo {result}.",
    ),
    "dynamics.linear": (
        r"On $\mathcal{K}$, the states {states} obey the linear system",
        r"Em $\mathcal{K}$, os estados {states} obedecem ao sistema linear",
    ),
    "dynamics.by_metzler": (
        "it is a Metzler matrix whose leading minors alternate in sign",
        "é uma matriz de Metzler cujos menores principais líderes alternam de sinal",
    ),
    "dynamics.by_hurwitz": (
        "it meets the Routh-Hurwitz conditions",
        "satisfaz as condições de Routh-Hurwitz",
    ),
    "dynamics.linear_end": (
        "Its matrix is stable, since {reason}. Its only solution that is bounded for all time is "
        "therefore the equilibrium, {result}.",
        "A matriz desse sistema é estável, pois {reason}. A única solução limitada para todo "
        "tempo é, portanto, o equilíbrio, {result}.",
    ),
}
