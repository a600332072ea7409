"""Local stability, from the Gershgorin discs of each block of the Jacobian."""

from sympy import Symbol

from symepi.algebra.forms import factored
from symepi.algebra.rational import ONE
from symepi.checker.context import ClaimContext
from symepi.checker.proof import Argument
from symepi.checker.rules.gershgorin import Discs, Unsigned
from symepi.derivation import Comparison, Note
from symepi.report.narration import Method, Words, say, told, words


def tell(argument: Argument) -> Words:
    yield from told(argument)
    yield say("gershgorin.discs")
    yield say("claims.so_stable")
    yield Method(Note("gershgorin.method"))


@words.register
def _discs(fact: Discs, context: ClaimContext) -> Words:
    is_plain = all(w == ONE for w in fact.weights)
    if is_plain and len(fact.states) == 1:
        yield say("gershgorin.single", states=fact.states)
    elif is_plain:
        yield say(f"gershgorin.{fact.by}", states=fact.states)
    else:
        # Not w, which names the coordinates in the proofs of signs.
        weights = (
            Comparison(Symbol(f"omega_{i}"), "==", factored(w))
            for i, w in enumerate(fact.weights, 1)
        )
        yield say(f"gershgorin.weighted_{fact.by}", *weights, states=fact.states)


@words.register
def _unsigned(fact: Unsigned, context: ClaimContext) -> Words:
    yield say("gershgorin.unsigned", state=fact.state)


PHRASES = {
    "gershgorin.method": ("Gershgorin's circle theorem", "teorema dos discos de Gershgorin"),
    "gershgorin.single": (
        r"The block for {states} has a single entry, which we write as $-\delta_1$.",
        r"O bloco de {states} tem uma só entrada, que escrevemos como $-\delta_1$.",
    ),
    "gershgorin.rows": (
        r"In the block $B$ for {states}, row $i$ has the margin "
        r"$\delta_i = -B_{ii} - \sum_{j \ne i} |B_{ij}|$.",
        r"No bloco $B$ de {states}, a linha $i$ tem a margem "
        r"$\delta_i = -B_{ii} - \sum_{j \ne i} |B_{ij}|$.",
    ),
    "gershgorin.columns": (
        r"In the block $B$ for {states}, column $i$ has the margin "
        r"$\delta_i = -B_{ii} - \sum_{j \ne i} |B_{ji}|$.",
        r"No bloco $B$ de {states}, a coluna $i$ tem a margem "
        r"$\delta_i = -B_{ii} - \sum_{j \ne i} |B_{ji}|$.",
    ),
    "gershgorin.weighted_rows": (
        r"In the block $B$ for {states}, row $i$ has the margin "
        r"$\delta_i = -\omega_i B_{ii} - \sum_{j \ne i} \omega_j |B_{ij}|$, "
        "with the positive weights",
        r"No bloco $B$ de {states}, a linha $i$ tem a margem "
        r"$\delta_i = -\omega_i B_{ii} - \sum_{j \ne i} \omega_j |B_{ij}|$, "
        "com os pesos positivos",
    ),
    "gershgorin.weighted_columns": (
        r"In the block $B$ for {states}, column $i$ has the margin "
        r"$\delta_i = -\omega_i B_{ii} - \sum_{j \ne i} \omega_j |B_{ji}|$, "
        "with the positive weights",
        r"No bloco $B$ de {states}, a coluna $i$ tem a margem "
        r"$\delta_i = -\omega_i B_{ii} - \sum_{j \ne i} \omega_j |B_{ji}|$, "
        "com os pesos positivos",
    ),
    "gershgorin.unsigned": (
        "The margin for {state} has terms of unknown sign, so we take it for each choice of signs.",
        "A margem de {state} tem termos de sinal desconhecido; por isso, nós a tomamos para cada "
        "escolha de sinais.",
    ),
    "gershgorin.discs": (
        "Every margin is positive, so the Gershgorin discs of each block, scaled by its weights if "
        "it has any, lie in the open left half-plane. They contain its eigenvalues "
        "[@gershgorin1931].",
        "Todas as margens são positivas; logo, os discos de Gershgorin de cada bloco, reescalado "
        "por seus pesos se os tiver, estão no semiplano esquerdo aberto. Eles contêm seus "
        "autovalores [@gershgorin1931].",
    ),
}

REFERENCES = {
    "gershgorin1931": (
        "Gershgorin (1931)",
        "S. Gershgorin (1931). Über die Abgrenzung der Eigenwerte einer Matrix. *Izvestiya "
        "Akademii Nauk SSSR, Otdelenie Matematicheskikh i Estestvennykh Nauk* 6, 749–754.",
    ),
}
