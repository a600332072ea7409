"""Random claims on a model: true ones, near misses and false ones alike.

To add a kind, write a function under `@kind(weight)`. Its name becomes a feature of the claim.
"""

import re

from soundness.description import Claim

KINDS = []
ORDER = ("<", "<=", ">", ">=")
# R0 and the endemic state have no agreed meaning with these.
NO_R0 = ("time", "equation_on_states")


def kind(weight, unless=(), only=(), needs=lambda m: True):
    def register(build):
        KINDS.append((build, weight, unless, only, needs))
        return build

    return register


def independent(m):
    return [x for x in m.states if x not in m.conserved and x not in m.absent]


def planar(m):
    return len(independent(m)) == 2 and not m.has(
        "family", "lasting_immunity", "waning_immunity", "counter", "time", "equation_on_states"
    )


def first_infected(m):
    return m.strains[0][0].replace("[i] for i = 1..k", "[1]")


def mutated(m, rng, formula):
    """A formula with one slip in it."""
    names = [found for found in re.finditer(r"\b\w+\b", formula) if found[0] in m.names]
    if names and rng.random() < 0.6:
        found = rng.choice(names)
        slip = rng.choice((f"(2*{found[0]})", f"({found[0]} + 1/100)", rng.choice(m.names)))
        return formula[: found.start()] + slip + formula[found.end() :]
    return f"{rng.choice(('1001/1000', '99/100', '2', '1/2'))}*({formula})"


def r0_formula(m, rng):
    chance = rng.random()
    if m.lookalikes and chance < 0.45:
        return rng.choice(m.lookalikes)
    return mutated(m, rng, m.r0) if chance > 0.8 else m.r0


def threshold(m, rng, side=None):
    """A hypothesis that puts the model on one side of its threshold, or seems to."""
    side = side or rng.choice("<>")
    op = side + rng.choice(("", "", "", "="))
    if m.has("symbolic_power"):
        return rng.choice(([f"p {op} 1"], ["p < 1"], ["p == 1", f"{m.r0} {op} 1"]))
    if m.has(*NO_R0) or rng.random() < (0.5 if m.lookalikes else 0.15):
        return [f"{r0_formula(m, rng)} {op} 1"]
    return [f"R0 {op} {rng.choice(('1',) * 8 + ('2', '9/10', '11/10'))}"]


def mostly(rng, usual, other):
    return usual if rng.random() < 0.75 else other


def region(m, rng):
    x = rng.choice(m.states)
    return rng.choice(
        (
            f"{m.population} <= {m.level}",
            f"{m.states[0]} <= {m.level}",
            f"{x} {rng.choice(ORDER)} {rng.choice(('1', '1/2', m.level))}",
            f"{first_infected(m)} > 0",
        )
    )


def maybe_region(m, rng, chance=0.3):
    return [region(m, rng)] if rng.random() < chance else []


@kind(5, unless=NO_R0)
def r0_value(m, rng):
    op = mostly(rng, "==", rng.choice((*ORDER, "!=")))
    hypothesis = ["p == 1"] if m.has("symbolic_power") else []
    return Claim([f"R0 {op} {mostly(rng, r0_formula(m, rng), r0_formula(m, rng))}"], hypothesis)


@kind(1, unless=(*NO_R0, "symbolic_power"))
def r0_sign(m, rng):
    return Claim([f"R0 {rng.choice(('>', '>=', '!='))} 0"])


@kind(5, unless=("seasons",))
def dfe_stability(m, rng):
    side, word = rng.choice((("<", "stable"), (">", "unstable")))
    return Claim([f"{word}(dfe)"], threshold(m, rng, mostly(rng, side, None)))


@kind(2.5, unless=(*NO_R0, "large_file"))
def endemic_stability(m, rng):
    word = mostly(rng, "stable", "unstable")
    place = rng.choice(("endemic", "boundary")) if m.has("two_strains") else "endemic"
    return Claim([f"{word}({place})"], mostly(rng, threshold(m, rng, ">"), threshold(m, rng)))


@kind(5, unless=NO_R0)
def count(m, rng):
    side, number = rng.choice((("<", "== 0"), (">", "== 1"), (">", "== 1"), (">", ">= 1")))
    number = mostly(rng, number, rng.choice(("<= 1", "<= 2", "== 0", "!= 2")))
    return Claim([f"count(endemic) {number}"], threshold(m, rng, mostly(rng, side, None)))


@kind(4, unless=NO_R0, only=("two_strains",))
def boundary_count(m, rng):
    number = rng.choice(("== 0", "== 0", "<= 1", "<= 2", ">= 1"))
    return Claim([f"count(boundary) {number}"], rng.choice(([], threshold(m, rng))))


@kind(3, unless=(*NO_R0, "large_file"))
def coordinate(m, rng):
    x, y = m.states[0], rng.choice(m.states)
    parts = [
        f"endemic.{y} {rng.choice(ORDER)} dfe.{y}",
        f"endemic.{x} < dfe.{x}",
        f"endemic.{y} > 0",
        f"endemic.{y} {rng.choice(ORDER)} {rng.choice((m.level, '1'))}",
        f"dfe.{x} == {mostly(rng, m.level, mutated(m, rng, m.level))}",
        f"dfe.{y} {rng.choice(('>', '==', '>='))} 0",
    ]
    if not m.has("symbolic_power"):
        parts += [f"endemic.{x} {rng.choice(('==', '==', '>=', '<'))} dfe.{x}/R0"] * 2
    return Claim([rng.choice(parts)], rng.choice(([], threshold(m, rng))))


@kind(1.5, unless=(*NO_R0, "large_file"))
def equilibrium_in_hypothesis(m, rng):
    x = first_infected(m)
    hypothesis = rng.choice(
        (
            "stable(dfe)",
            "unstable(dfe)",
            "count(endemic) >= 1",
            "count(endemic) == 2",
            f"endemic.{x} {rng.choice(ORDER)} 1",
        )
    )
    conclusions = [*threshold(m, rng)[-1:], "count(endemic) == 1", "unstable(dfe)"]
    return Claim([rng.choice([*conclusions, f"endemic.{x} < {m.level}"])], [hypothesis])


@kind(2.5, unless=(*NO_R0, "large_file"))
def conjunction(m, rng):
    """Below the threshold the part on the endemic state is often vacuous, and the other is not."""
    always = ("count(endemic) == 1", "count(endemic) == 0", "unstable(dfe)", "stable(dfe)")
    parts = [rng.choice(always), rng.choice(("stable(endemic)", f"endemic.{m.states[0]} > 0"))]
    rng.shuffle(parts)
    return Claim(parts, threshold(m, rng, mostly(rng, "<", ">")))


@kind(0.5)
def narrow_hypothesis(m, rng):
    """It is met on an edge of the assumptions, or nowhere."""
    name = rng.choice(sorted(m.unsigned) or m.names)
    conclusion = f"{rng.choice(m.names)} {rng.choice(ORDER)} {rng.choice('01')}"
    return Claim([conclusion], [f"{name} {rng.choice(('<=', '<', '=='))} 0"])


@kind(1)
def formula_at_its_edge(m, rng):
    """The hypothesis has a value where one of its parts, or a careless form of it, has none."""
    x, a = rng.choice(m.states), rng.choice(m.names)
    hypothesis, conclusion = rng.choice(
        (
            ([f"piecewise(sqrt({a} - 1), {a} > 1, 0) < 1"], f"{a} {rng.choice(('>= 1', '< 2'))}"),
            ([f"piecewise(1/{x}, {x} > 0, 0) < 1"], f"{x} {rng.choice(('> 0', '!= 1'))}"),
            ([f"{a} > 2", f"{x}^({a} - 1) < 1"], f"{x} {rng.choice(('> 0', '< 1'))}"),
        )
    )
    return Claim([conclusion], hypothesis)


@kind(2, unless=(*NO_R0, "symbolic_power", "large_file"))
def derivative(m, rng):
    name = rng.choice(m.names)
    of = mostly(rng, "R0", f"endemic.{rng.choice(m.states)}")
    return Claim([f"derivative({of}, {name}) {rng.choice((*ORDER, '=='))} 0"])


@kind(1.5, unless=(*NO_R0, "symbolic_power", "large_file"))
def sensitivity(m, rng):
    name = rng.choice((m.knob, rng.choice(m.names)))
    bound = rng.choice(("== 1", "== 1/2", "> -1", "< 0", "<= 1", ">= 0"))
    return Claim([f"sensitivity(R0, {name}) {bound}"])


@kind(2, unless=(*NO_R0, "symbolic_power", "family", "two_strains", "unspecified_function"))
def critical(m, rng):
    name = rng.choice([n for n in ("beta", "gamma", "nu", "n", "n", "r") if n in m.names])
    bound = f"critical({name}) {rng.choice(ORDER)} {rng.choice(('0', '0', '1', name))}"
    return Claim([bound], rng.choice(([], [], threshold(m, rng))))


@kind(3)
def rate(m, rng):
    x = first_infected(m)
    part = rng.choice(
        (
            f"rate({x}) <= 0",
            f"rate({x}) {rng.choice(('>=', '>'))} -({m.exit_rate})*{x}",
            f"rate({m.population}) {rng.choice(('<=', '<=', '==', '<'))} 0",
            f"rate({rng.choice(m.states)}) {rng.choice(ORDER)} 0",
            f"rate(exp(t*({m.exit_rate}))*{x}) >= 0",
        )
    )
    where = rng.choice(([], [f"{m.population} >= {m.level}"], *[[region(m, rng)]] * 2))
    if rng.random() < 0.2:
        return Claim([part], where)
    return Claim([part], rng.choice(([], threshold(m, rng, "<"))), where)


@kind(1)
def state_bound(m, rng):
    return Claim([region(m, rng)], region=maybe_region(m, rng, 0.6))


@kind(2, unless=(*NO_R0, "conserved_total", "large_file"))
def jacobian(m, rng):
    place, x = rng.choice(("dfe", "endemic")), first_infected(m)
    row, column = rng.choice(((x, x), (rng.choice(m.states), rng.choice(m.states))))
    bounds = [f"{op} 0" for op in (*ORDER, "==")]
    if row == column == x and place == "dfe":
        bounds += [f"== ({m.exit_rate})*({r0_formula(m, rng)} - 1)"] * 5
    return Claim([f"jacobian({place}, {row}, {column}) {rng.choice(bounds)}"])


@kind(2, unless=NO_R0, needs=planar)
def trace_and_determinant(m, rng):
    quantity = f"{rng.choice(('trace', 'det'))}({rng.choice(('dfe', 'endemic'))})"
    return Claim([f"{quantity} {rng.choice(ORDER)} 0"], rng.choice(([], threshold(m, rng))))


@kind(2, unless=NO_R0, needs=planar)
def planar_type(m, rng):
    word, place = rng.choice(("saddle", "node", "focus")), rng.choice(("dfe", "dfe", "endemic"))
    return Claim([f"{word}({place})"], threshold(m, rng))


@kind(2, unless=("seasons", "large_file"))
def globally_stable(m, rng):
    side, place = rng.choice((("<", "dfe"), ("<", "dfe"), (">", "endemic")))
    if m.has(*NO_R0):
        side, place = "<", "dfe"
    hypothesis = threshold(m, rng, mostly(rng, side, None))
    return Claim([f"globally_stable({place})"], hypothesis, maybe_region(m, rng, 0.2))


@kind(1, unless=("large_file",))
def well_posed(m, rng):
    return Claim(["well_posed"], region=maybe_region(m, rng, 0.15))


@kind(3, unless=("large_file",))
def invariant(m, rng):
    bound = f"{m.population} <= {mostly(rng, m.level, mutated(m, rng, m.level))}"
    sides = [rng.choice((bound, region(m, rng))), *maybe_region(m, rng, 0.2)]
    hypothesis = threshold(m, rng) if rng.random() < 0.2 else []
    return Claim([f"invariant({', '.join(sides)})"], hypothesis, maybe_region(m, rng))


@kind(1, unless=("large_file",))
def invariant_with_time(m, rng):
    speed = mostly(rng, m.exit_rate, mutated(m, rng, m.exit_rate))
    inflow = "Lambda" if "Lambda" in m.names else rng.choice(m.names)
    side = rng.choice(
        (
            f"{first_infected(m)} >= exp(-({speed})*t)",
            f"{m.population} <= 1 + {inflow}*t",
            f"{m.population} <= {m.level} {rng.choice('+-')} t",
            f"{m.population} <= {m.level} + exp(-{rng.choice(m.names)}*t)",
        )
    )
    return Claim([f"invariant({side})"])


@kind(1, unless=(*NO_R0, "family"))
def equilibrium_in_region(m, rng):
    x = rng.choice(m.states)
    side = f"{x} {rng.choice(('<=', '>='))} {mostly(rng, 'endemic', 'dfe')}.{x}"
    if rng.random() < 0.7:
        return Claim([f"invariant({side})"], threshold(m, rng, ">"))
    return Claim([f"rate({x}) {rng.choice(('<=', '>='))} 0"], threshold(m, rng, ">"), [side])


@kind(1, unless=("family",), needs=lambda m: len(independent(m)) <= 2)
def no_cycles(m, rng):
    return Claim(["no_cycles"], rng.choice(([], [], threshold(m, rng))))


@kind(1, unless=(*NO_R0, "family"), needs=lambda m: len(independent(m)) <= 2)
def lyapunov(m, rng):
    place = rng.choice(("dfe", "endemic"))
    terms = []
    for x in independent(m):
        volterra = f"{x} - {place}.{x}*log({x})"
        plain = place == "dfe" and x != "S"
        term = x if plain else mostly(rng, volterra, f"({x} - {place}.{x})^2")
        terms.append(mostly(rng, term, f"2*({term})"))
    hypothesis = threshold(m, rng, "<" if place == "dfe" else ">")
    return Claim([f"lyapunov({' + '.join(terms)}, {place})"], hypothesis)


@kind(1.5, needs=planar)
def dulac(m, rng):
    x, y = independent(m)
    multiplier = rng.choice((f"1/{y}", f"1/{y}", f"1/({x}*{y})", "1", f"1/{x}"))
    return Claim([f"dulac({multiplier})"], region=maybe_region(m, rng, 0.2))


@kind(1.5, unless=(*NO_R0, "two_strains", "symbolic_power", "large_file"))
def direction(m, rng):
    a, b = rng.choice(m.names), rng.choice(m.names)
    hypothesis = [f"{a} > {b}"] if a != b and rng.random() < 0.3 else []
    return Claim([mostly(rng, "forward", "backward")], hypothesis)


# For these the prover has arguments that do not depend on the size.
ANY_SIZE = (r0_value, r0_sign, dfe_stability, count, conjunction, coordinate, sensitivity)


def draw_claim(m, rng):
    possible = [
        (build, weight * (3 if m.sizes and build in ANY_SIZE[:4] else 1))
        for build, weight, unless, only, needs in KINDS
        if not m.has(*unless) and (not only or m.has(*only)) and needs(m)
    ]
    (build,) = rng.choices(*zip(*possible, strict=True))
    claim = build(m, rng)
    claim.features.add(build.__name__)
    # A claim for all sizes may not name the time.
    share = 0.65 if build in ANY_SIZE else 0 if re.search(r"\bt\b", claim.text()) else 0.1
    if m.sizes and rng.random() < share:
        # A claim may not name a parameter that the smallest model lacks.
        least = 2 if m.has("partial_range") and "u[i] for i = 1..k-1" in m.definitions else 1
        claim.for_all["k"] = rng.choice((least, least, 2, 3))
        if "m" in m.sizes and rng.random() < 0.3:
            claim.for_all["m"] = 1
        claim.features.add("for_all")
    elif rng.random() < 0.08:
        name = rng.choice(m.names)
        values = ("1/2",) if name == "n" else ("1/2", "1", "2")
        if not re.search(rf"\b{name}\)", " ".join(claim.conclusion)):
            claim.at[name] = "0" if name in m.unsigned else rng.choice(values)
            claim.features.add("at")
    if claim.region:
        claim.features.add("region")
    return claim


def draw_claims(m, rng, number):
    """Up to `number` different claims."""
    claims = (draw_claim(m, rng) for _ in range(number))
    return list({claim.text(): claim for claim in claims}.values())
