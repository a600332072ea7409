"""The number of equilibria: the elimination, then the roots in each case."""

from sympy import Add, S

from symepi.algebra.forms import factored
from symepi.algebra.rational import rational
from symepi.checker.context import ClaimContext
from symepi.checker.display import described, is_short
from symepi.checker.local.root_counting import Case, Elimination, Piece
from symepi.checker.proof import Argument
from symepi.checker.vocabulary import claimed_count
from symepi.derivation import Comparison, Note
from symepi.model.coordinates import is_coordinate
from symepi.report.narration import Method, Words, say, told, words
from symepi.report.proofs.lemmas.signs import coordinates


def tell(argument: Argument) -> Words:
    yield Method(Note("claims.method.elimination"))
    if argument.hints.get("none"):
        which = Note(f"claims.some.{claimed_count(argument.goal)[0]}")
        yield say("claims.suppose_equilibrium", which=which)
    yield from told(argument)


@words.register
def _elimination(fact: Elimination, context: ClaimContext) -> Words:
    base, forces, pieces = fact
    yield from () if base is None else coordinates(base)
    if forces:
        yield say("claims.forces", *(Comparison(x, "==", factored(f)) for x, f in forces.items()))
    for number, piece in enumerate(pieces, 1):
        if len(pieces) > 1:
            yield say("claims.chart", number=number, count=len(pieces))
        yield from _piece(piece)
    if not pieces:
        yield say("claims.no_solution")


def _piece(piece: Piece) -> Words:
    changes = piece.chart.changes
    solved = [(x, piece.chart.apply(rational(x))) for x, _ in changes if is_coordinate(x)]
    short = [Comparison(x, "==", factored(f)) for x, f in solved if is_short(f)]
    yield say("claims.solved" if len(short) == len(solved) > 0 else "claims.solved_long", *short)
    for equation in [c.f for c in piece.own if c.op == "=="][: len(piece.unknowns) == 1]:
        (z,) = piece.unknowns
        a = equation.coefficients(z)
        if all(map(is_short, a)):
            polynomial = Add(*(factored(c) * z**k for k, c in enumerate(a)))
            yield say("claims.polynomial", Comparison(polynomial, "==", S.Zero), unknown=z)
        else:
            yield say("claims.long_polynomial", unknown=z, degree=len(a) - 1)
    if not piece.unknowns:
        news = tuple(described(c) for c in piece.present if len(c.f) > 1)
        yield say("claims.feasible_if", conditions=news) if news else say("claims.always_feasible")


@words.register
def _case(case: Case, context: ClaimContext) -> Words:
    where = tuple(map(described, case.assumed))
    yield say("claims.where", conditions=where) if where else say("claims.throughout")
    for theorem, options, number, are_feasible in case.roots:
        signs = tuple(Note(f"claims.sign.{''.join('0+-'[s] for s in o)}") for o in options)
        if theorem == "sturm":
            yield say("claims.sturm", signs=signs, roots=number)
        else:
            yield say(f"claims.{theorem}", signs=signs, changes=number)
        if are_feasible:
            yield say("claims.roots_feasible")
    yield say("claims.so_count", counts=tuple(sorted(case.counts)))
    if case.roots:
        is_sturm = any(roots.theorem == "sturm" for roots in case.roots)
        yield Method(Note("claims.method.sturm" if is_sturm else "claims.method.descartes"))


PHRASES = {
    "claims.some.endemic": ("an endemic equilibrium", "um equilíbrio endêmico"),
    "claims.some.boundary": ("a boundary equilibrium", "um equilíbrio de fronteira"),
    "claims.suppose_equilibrium": (
        "Suppose that there is {which}.",
        "Suponhamos que haja {which}.",
    ),
    "claims.forces": ("Name the force of infection:", "Definimos a força de infecção:"),
    "claims.solved": (
        "The equations of the equilibrium give",
        "As equações de equilíbrio dão",
    ),
    "claims.solved_long": (
        "Solve the equations of the equilibrium one by one; the certificate records the longer "
        "formulas.",
        "Resolvemos uma a uma as equações de equilíbrio; o certificado registra as fórmulas mais "
        "longas.",
    ),
    "claims.polynomial": (
        "What remains is one equation for {unknown}:",
        "Resta uma equação para {unknown}:",
    ),
    "claims.long_polynomial": (
        "What remains is one equation of degree {degree} for {unknown}.",
        "Resta uma equação de grau {degree} para {unknown}.",
    ),
    "claims.feasible_if": (
        "This is an equilibrium of the kind in question exactly where we have {conditions}.",
        "Esse é um equilíbrio do tipo em questão exatamente quando temos {conditions}.",
    ),
    "claims.always_feasible": (
        "This is an equilibrium of the kind in question.",
        "Esse é um equilíbrio do tipo em questão.",
    ),
    "claims.no_solution": (
        "By the signs of their terms, the equations of the equilibrium have no such solution.",
        "Pelos sinais de seus termos, as equações de equilíbrio não têm tal solução.",
    ),
    "claims.where": ("Let {conditions}.", "Suponhamos {conditions}."),
    "claims.throughout": ("Now use the hypothesis.", "Usemos agora a hipótese."),
    "claims.sign.+": ("$+$", "$+$"),
    "claims.sign.-": ("$-$", "$-$"),
    "claims.sign.0": ("$0$", "$0$"),
    "claims.sign.+0": ("$+$ or $0$", "$+$ ou $0$"),
    "claims.sign.0-": ("$-$ or $0$", "$-$ ou $0$"),
    "claims.sign.+-": ("$\\pm$", "$\\pm$"),
    "claims.sign.+0-": ("any", "qualquer"),
    "claims.descartes": (
        "From the highest power down, the coefficients have the signs {signs:tuple}, with "
        "{changes} "
        "{changes|change|changes} of sign. By Descartes's rule there are as many positive roots.",
        "Da maior potência à menor, os coeficientes têm os sinais {signs:tuple}, com {changes} "
        "{changes|troca|trocas} de sinal. Pela regra de Descartes, esse é o número de raízes "
        "positivas.",
    ),
    "claims.descartes_bound": (
        "The coefficients have the signs {signs:tuple}, so by Descartes's rule there are at most "
        "{changes} positive roots.",
        "Os coeficientes têm os sinais {signs:tuple}; pela regra de Descartes, há no máximo "
        "{changes} "
        "raízes positivas.",
    ),
    "claims.sturm": (
        "The coefficients have the signs {signs:tuple}, and the Sturm sequence counts {roots} "
        "distinct "
        "positive {roots|root|roots}.",
        "Os coeficientes têm os sinais {signs:tuple}, e a sequência de Sturm conta {roots} "
        "{roots|raiz positiva|raízes positivas distintas}.",
    ),
    "claims.roots_feasible": (
        "At each of them the coordinates have the signs that they need.",
        "Em cada raiz positiva, as coordenadas têm os sinais exigidos.",
    ),
    "claims.so_count": (
        "The number of equilibria is then {counts:or}.",
        "O número de equilíbrios é então {counts:or}.",
    ),
    "claims.column.claim": ("Claim", "Afirmação"),
    "claims.column.verdict": ("Verdict", "Veredito"),
    "claims.column.method": ("By", "Método"),
}
