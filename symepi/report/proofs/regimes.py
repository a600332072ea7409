"""The regimes of a proof, and why each has its number of endemic states."""

from collections.abc import Iterator
from dataclasses import replace

from sympy import Function, S

from symepi.checker.general.contexts import Reduced
from symepi.checker.general.reading import Reading
from symepi.checker.general.regimes import first_ratio, last_ratio
from symepi.checker.proof import Argument
from symepi.derivation import Comparison, Step
from symepi.model.general.endemic import endemic_state
from symepi.model.general.incidence import Line
from symepi.report.narration import say, words
from symepi.report.proofs.lemmas.general_models import SHOWN_PEAK, Passage, Passages, reduced, shown

RATIO, ELASTICITY = Function("varphi"), Function("eta")


def tell(argument: Argument) -> Passages:
    for inner in argument.facts:
        assert isinstance(inner, Argument)
        yield from tell_regime(inner)


def tell_regime(argument: Argument) -> Passages:
    """A regime that the hypothesis rules out is passed over."""
    context, is_empty = reduced(argument), argument.rule == "never_applies"
    if argument.rule != "regimes" and (not is_empty or argument.hints.get("absent")):
        yield from (Passage((step,)) for step in why_counted(context))
        if context.regime.conditions and not is_empty:
            yield _case(context, argument)
    if not is_empty:
        yield from words(argument, context)


def _case(context: Reduced, argument: Argument) -> Step:
    regime = context.regime
    if context.general.bounds:
        return say(f"general.candidate.{regime.most}")
    reading = Reading(context)
    reading.name_places(*context.typed.hypothesis, argument.goal)
    # The equations between exponents are shown as they stand.
    stated = tuple(
        c if c.op == "==" and c.free_symbols <= regime.rule.keys() else shown(reading, c)
        for c in regime.conditions
    )
    key = f"general.count.{regime.most}" if regime.fewest == regime.most else "general.case"
    return say(key, conditions=stated)


def line_steps(line: Line) -> tuple[Step, ...]:
    """Why the equilibria come down to one equation."""
    x, printed = line.state, line.general.printed
    point = (Comparison(y, "==", printed(e)) for y, e in line.point.items() if y != x)
    ratio = Comparison(RATIO(x), "==", printed(line.ratio))
    end = printed(line.end)
    return say("general.line", *point, state=x), say("general.ratio", ratio, state=x, end=end)


def why_counted(context: Reduced) -> Iterator[Step]:
    general, regime, printed = context.general, context.regime, context.general.printed
    if regime.shape == "chain":
        reading = Reading(Reduced(general, replace(context.typed, hypothesis=())))
        values = endemic_state(general).place.point.values
        point = (Comparison(Function("endemic")(x), "==", values[x]) for x in general.model.singles)
        yield say("general.one_candidate", *(shown(reading, c) for c in point))
    elif regime.shape == "crossing" and regime.fewest:
        yield say("general.crossing")
    elif regime.shape == "falling_to":
        yield say("general.decreasing.to", last=printed(last_ratio(context)))
    elif regime.shape in ("falling", "unimodal"):
        x, first = context.line.state, first_ratio(context)
        defined = Comparison(ELASTICITY(x), "==", printed(context.line.elasticity))
        yield say("general.elasticity", defined, state=x)
        if regime.case:
            yield say("general.case", conditions=regime.case)
        if regime.is_unimodal:
            yield say("general.unimodal", peak=SHOWN_PEAK)
        elif first is S.Infinity:
            yield say("general.decreasing.infinite")
        else:
            yield say("general.decreasing", limit=printed(first))


PHRASES = {
    "general.one_candidate": (
        "Solved along the chain and then one by one, the equations leave one candidate for an "
        "endemic state:",
        "Resolvidas ao longo da cadeia e depois uma a uma, as equações deixam um único candidato "
        "a equilíbrio endêmico:",
    ),
    "general.candidate.1": (
        "It is an endemic state where these coordinates are positive, and the hypothesis is "
        "compared with that.",
        "Ele é um equilíbrio endêmico onde essas coordenadas são positivas, e a hipótese é "
        "comparada com isso.",
    ),
    "general.candidate.0": (
        "Where a coordinate has the wrong sign, there is no endemic state.",
        "Onde uma coordenada tem o sinal errado, não há equilíbrio endêmico.",
    ),
    "general.line": (
        "With the incidence taken as an unknown the equations are linear, so at an equilibrium",
        "Tomando a incidência como incógnita, as equações são lineares; assim, num equilíbrio,",
    ),
    "general.ratio": (
        r"The endemic states are the solutions of $\varphi(<<state>>) = 1$ with {state} between 0 "
        "and {end}, where the ratio of incidence to removal along that line is",
        r"Os equilíbrios endêmicos são as soluções de $\varphi(<<state>>) = 1$ com {state} entre 0 "
        "e {end}, sendo a razão entre incidência e remoção ao longo dessa reta",
    ),
    "general.elasticity": (
        "The ratio is positive inside that interval and zero at its right end. Its elasticity "
        r"$\eta = <<state>> \varphi'/\varphi$ is",
        "A razão é positiva no interior desse intervalo e nula no extremo direito. Sua "
        r"elasticidade $\eta = <<state>> \varphi'/\varphi$ é",
    ),
    "general.decreasing": (
        r"Here $\eta < 0$, so $\varphi$ falls strictly, from {limit} to 0.",
        r"Aqui $\eta < 0$, logo $\varphi$ decresce estritamente, de {limit} a 0.",
    ),
    "general.decreasing.to": (
        "The ratio falls along the line, and tends to {last} at its end.",
        "A razão decresce ao longo da reta, e tende a {last} no seu extremo.",
    ),
    "general.decreasing.infinite": (
        r"Here $\eta < 0$, so $\varphi$ falls strictly, from infinity to 0.",
        r"Aqui $\eta < 0$, logo $\varphi$ decresce estritamente, do infinito a 0.",
    ),
    "general.unimodal": (
        r"Here $\varphi$ starts at 0 and $\eta' < 0$, so $\varphi$ rises to one maximum {peak} and "
        "then falls.",
        r"Aqui $\varphi$ parte de 0 e $\eta' < 0$, logo $\varphi$ cresce até um único máximo "
        "{peak} e depois decresce.",
    ),
    "general.crossing": (
        r"Where $\varphi$ starts above 1, it passes through 1 on its way to 0.",
        r"Onde $\varphi$ parte de um valor acima de 1, ela passa por 1 a caminho de 0.",
    ),
    "general.case": ("*Case* {conditions}.", "*Caso* {conditions}."),
    "general.count.0": (
        "With {conditions} there is no endemic state.",
        "Com {conditions} não há equilíbrio endêmico.",
    ),
    "general.count.1": (
        "With {conditions} there is exactly one endemic state.",
        "Com {conditions} há exatamente um equilíbrio endêmico.",
    ),
    "general.count.2": (
        r"With {conditions} there are two endemic states, with $\eta > 0$ at the lower and $\eta < "
        "0$ at the upper.",
        r"Com {conditions} há dois equilíbrios endêmicos, com $\eta > 0$ no menor e $\eta < 0$ no "
        "maior.",
    ),
}
