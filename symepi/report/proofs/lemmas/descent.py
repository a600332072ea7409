"""The derivative of a Lyapunov function, as a sum whose sign can be read."""

from sympy import Symbol

from symepi.analysis.flow_notation import equals, gap_definition, prime, shown_descent
from symepi.checker.context import ClaimContext
from symepi.checker.flow.descent import Descent
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.derivation import Step
from symepi.report.narration import Words, say


def define_gap(context: ClaimContext) -> Step:
    gap = gap_definition(context)
    return say("dynamics.gap", gap=gap, u=gap.left.args[0])


def descends(context: ClaimContext, space: InvariantSet, name: Symbol, descent: Descent) -> Words:
    shown = equals(prime(name), shown_descent(context, space, descent))
    yield say("dynamics.descent" if space.anchor == "endemic" else "dynamics.descent_plain", shown)
    yield say("dynamics.by_means" if descent.means else "dynamics.by_terms", name=name)


PHRASES = {
    "dynamics.gap": (
        "Write {gap}, which is positive for $<<u>> > 0$ except at $<<u>> = 1$.",
        "Escrevamos {gap}, que é positivo para $<<u>> > 0$, exceto em $<<u>> = 1$.",
    ),
    "dynamics.descent": (
        "By the equations of the equilibrium, its derivative along the flow is",
        "Pelas equações de equilíbrio, sua derivada ao longo do fluxo é",
    ),
    "dynamics.descent_plain": (
        "Its derivative along the flow is",
        "Sua derivada ao longo do fluxo é",
    ),
    "dynamics.by_means": (
        "No term is positive, by the inequality of arithmetic and geometric means, so $<<name>>' "
        r"\le 0$.",
        "Nenhum termo é positivo, pela desigualdade das médias aritmética e geométrica, logo "
        r"$<<name>>' \le 0$.",
    ),
    "dynamics.by_terms": (
        r"No term is positive, so $<<name>>' \le 0$.",
        r"Nenhum termo é positivo, logo $<<name>>' \le 0$.",
    ),
}
