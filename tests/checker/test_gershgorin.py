"""The rule `gershgorin`: where it holds, each hypothesis failing alone, and its place in line."""

import numpy as np
import pytest
import sympy

import symepi
from symepi.algebra.conditions import positive, zero
from symepi.api.claim_results import Decision
from symepi.checker.rejection import Rejected
from symepi.inference.reading import read_claim
from symepi.prover.attempts import certified
from symepi.prover.decide import decide
from symepi.prover.rules.gershgorin import first, last
from symepi.prover.searches import offers
from symepi.report.narration import worded
from tests.support.small_models import SIR, hint, model, proof_of


def groups(n):
    """Lajmanovich and Yorke's SIS model, and the claim that recovery outruns infection."""
    every = range(1, n + 1)
    force = {i: " + ".join(f"b{i}{j}*I{j}" for j in every) for i in every}
    rates = {i: " + ".join(f"b{i}{j}" for j in every) for i in every}
    text = "\n".join(f"I{i}' = (1 - I{i})*({force[i]}) - g{i}*I{i}" for i in every)
    text += "\nassume: " + ", ".join(f"I{i} <= 1" for i in every)
    return text, " and ".join(f"{rates[i]} < g{i}" for i in every) + " => stable(dfe)"


def scaled(by, *blocks):
    return {"blocks": [{"by": by, "weights": [hint(w) for w in b.split()]} for b in blocks]}


def apply(text, claim, hints):
    proof, goal = proof_of(text, claim)
    proof.apply("gershgorin", goal, hints)


def found(text, claim, search=last):
    proof, goal = proof_of(text, claim)
    return list(search.find(proof.context, goal))


PAIR, BY_ROWS = groups(2)
BY_COLUMNS = "b11 + b21 < g1 and b12 + b22 < g2 => stable(dfe)"
ROWS, COLUMNS, SINGLES = scaled("rows", "1 1"), scaled("columns", "1 1"), scaled("rows", "1", "1")
RIVALS = "I' = b*I*(1 - I - c*J) - g*I; J' = a*J*(1 - J - d*I) - h*J; infected: I, J;assume: c > {}"
BELOW = "b*A < m*(g + m) => stable(dfe)"


@pytest.mark.parametrize(("n", "name"), [(3, "dfe"), (2, "endemic")])
def test_what_it_proves_agrees_with_eigenvalues(n, name):
    text, claim = groups(n)
    claim = claim if name == "dfe" else "stable(endemic)"
    (hints,) = found(text, claim)
    apply(text, claim, hints)
    field, random = model(text).field, np.random.default_rng(0)
    states = [sympy.Symbol(f"I{i + 1}") for i in range(n)]
    jacobian = sympy.Matrix([field[x] for x in states]).jacobian(states)
    for _ in range(10):
        b = 10 ** random.uniform(-2, 2, (n, n))
        x = np.zeros(n) if name == "dfe" else random.uniform(0.01, 0.99, n)
        g = 1.01 * b.sum(axis=1) if name == "dfe" else (1 - x) * (b @ x) / x
        values = {f"b{i + 1}{j + 1}": v for (i, j), v in np.ndenumerate(b)}
        values |= {f"{s}{i + 1}": v for s, vs in (("g", g), ("I", x)) for i, v in enumerate(vs)}
        at = jacobian.xreplace({s: values[s.name] for s in jacobian.free_symbols})
        assert np.linalg.eigvals(np.array(at, dtype=float)).real.max() < 0


WEAK = "c < 1 and d < 1 => stable(endemic)"
# A model, claim and hints that it accepts, what to change of them, and why that is rejected.
CASES = {
    "another goal": ((PAIR, BY_ROWS, ROWS), {1: BY_ROWS.replace("stable", "unstable")}, "another"),
    "weak dominance": ((PAIR, BY_ROWS, ROWS), {1: BY_ROWS.replace("<", "<=")}, "not proved"),
    "one row only": ((PAIR, BY_ROWS, ROWS), {1: "b11 + b12 < g1 => stable(dfe)"}, "not proved"),
    "rows are not columns": ((PAIR, BY_COLUMNS, COLUMNS), {2: ROWS}, "not proved"),
    "columns are not rows": ((PAIR, BY_ROWS, ROWS), {2: COLUMNS}, "not proved"),
    "a positive diagonal": ((SIR, BELOW, SINGLES), {1: BELOW.replace("<", ">")}, "not proved"),
    "a negative weight hides a positive diagonal": (
        ("I' = b*I*(1 - I) - g*I", "b < g => stable(dfe)", scaled("rows", "1")),
        {1: "b > g => stable(dfe)", 2: scaled("rows", "-1")},
        "not proved",
    ),
    "negative entries count by their size": (
        (RIVALS.format(0), WEAK, ROWS),
        {1: "d < 1 => stable(endemic)"},
        "not proved",
    ),
    "an entry of unknown sign counts both ways": (
        (RIVALS.format(-5), f"c > -1 and {WEAK}", ROWS),
        {1: WEAK},
        "not proved",
    ),
    "a weight is missing": ((PAIR, BY_ROWS, ROWS), {2: scaled("rows", "1")}, "one weight"),
    "a block is missing": ((SIR, BELOW, SINGLES), {2: scaled("rows", "1")}, "one scaling"),
    "no equilibrium": (
        (SIR + "; disease-free: S = A/m", BELOW, SINGLES),
        {0: SIR + "; disease-free: S = A/(2*m)"},
        "the model lacks",
    ),
    "no derivative": (
        (SIR + " - r*I^2", BELOW, SINGLES),
        {0: SIR + " - r*sqrt(I)"},
        "differentiable",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_each_hypothesis_fails_alone(name):
    good, changes, why = CASES[name]
    apply(*good)
    with pytest.raises(Rejected, match=why):
        apply(*(changes.get(i, part) for i, part in enumerate(good)))


def test_it_holds_beside_a_kink_and_not_on_it():
    proof, goal = proof_of("I' = b*I*(1 - I) - g*I - min(r*I, c)", "stable(endemic)")
    r, c, level = sympy.symbols("r c endemic.I")
    beside, on = (proof.about(proof.context.supposing(f(c - r * level))) for f in (positive, zero))
    beside.apply("gershgorin", goal, scaled("rows", "1"))
    with pytest.raises(Rejected, match="kink"):
        on.apply("gershgorin", goal, scaled("rows", "1"))


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        (PAIR, "b11 < g1 and b22 < g2 => stable(dfe)"),
        (RIVALS.format(0), "stable(endemic)"),
        (SIR, "stable(dfe)"),
    ],
)
def test_a_false_claim_is_refuted_and_gets_no_hints(text, claim):
    assert not found(text, claim)
    assert decide(model(text), read_claim(model(text), claim)).verdict == "refuted"


def test_it_goes_first_only_on_a_large_full_block():
    proof, goal = proof_of(PAIR, BY_ROWS)
    rules = [rule for rule, _ in offers(proof.context, goal)]
    assert (rules[0], rules[-1], rules.count("gershgorin")) == ("stable", "gershgorin", 1)
    assert not found(*groups(7), first)
    proof, goal = proof_of(*groups(8))
    assert next(offers(proof.context, goal))[0] == "gershgorin"


def test_eight_groups_are_proved_verified_and_told():
    text, claim = groups(8)
    proof, goal = proof_of(text, claim)
    context = proof.context
    # The plan is put together here, since `check` shares out its time by the clock.
    example = {p.name: hint("9" if p.name[0] == "g" else "1") for p in context.parameters}
    plan = {"conclusions": [next(offers(context, goal))], "examples": [example]}
    result = Decision(context.claim, worded(certified(context, plan)), {}, _system=model(text))
    assert result.verdict == "proved"
    assert symepi.verify(result.certificate)
    english, portuguese = (" ".join(result.text(lang=lang).split()) for lang in ("en", "pt"))
    assert "(Gershgorin, 1931)" in english
    assert "has the margin" in english
    assert "discos de Gershgorin" in portuguese
    assert "tem a margem" in portuguese
