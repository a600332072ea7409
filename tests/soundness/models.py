"""Random models, built from parts.

A model takes one part from each slot, in the order of `SLOTS`. To add a feature, write a function
under `@part(slot, weight)`: its name becomes a feature of the model, and `unless` lists the earlier
features with which it makes no sense.
"""

import re

from soundness.description import Function
from soundness.draft import CLOSED, Draft, finish

SLOTS = {
    slot: []
    for slot in (
        "demography",
        "course",
        "outcome",
        "mortality",
        "treatment",
        "route",
        "incidence",
        "forcing",
        "competition",
        "extra",
        "restriction",
    )
}
FAMILIES = ("stages", "groups")
INDIRECT = ("host_vector", "environment")


def part(slot, weight, unless=(), only=()):
    def register(build):
        SLOTS[slot].append((build, weight, unless, only))
        return build

    return register


def nothing(m, rng):
    """The slot stays empty."""


for _slot, _weight in {
    "mortality": 6,
    "treatment": 14,
    "route": 12,
    "forcing": 22,
    "competition": 9,
    "extra": 16,
    "restriction": 12,
}.items():
    part(_slot, _weight)(nothing)


@part("demography", 12)
def constant_inflow(m, rng):
    m.add("S", "Lambda - mu*S")
    m.level = m.disease_free["S"] = "Lambda/mu"


@part("demography", 2)
def logistic_growth(m, rng):
    if rng.random() < 0.5:
        m.add("S", "b0*S*(1 - S/C)")
        m.level = m.disease_free["S"] = "C"
    else:
        m.add("S", "b0*S*(1 - S/C) - mu*S")
        m.level = m.disease_free["S"] = "C*(1 - mu/b0)"
        m.exists_if.append("b0 > mu")


@part("demography", 2)
def conserved_total(m, rng):
    m.death = rng.choice(("mu", ""))
    m.level = m.disease_free["S"] = "N"
    m.lines.append("disease-free: S = N")


@part("demography", 2)
def eliminated_compartment(m, rng):
    m.death = rng.choice(("mu", ""))
    m.level = m.disease_free["S"] = rng.choice(("1", "N"))


@part("course", 10)
def one_stage(m, rng):
    m.host("I")
    m.entry, m.strains = {"I": ""}, [["I"]]


@part("course", 2)
def latency(m, rng):
    m.host("E")
    m.host("I")
    m.flow("E", "I", "sigma*E")
    m.entry, m.strains = {"E": ""}, [["E", "I"]]
    m.duration = f"sigma/(({m.leaving('sigma')})*({{exit}}))"


def _family(m, rng):
    """Chooses the size, and the weight of member i in the force of infection."""
    m.sizes["k"] = rng.choice((2, 2, 3, 3, 10))
    m.features |= {"family", "large_file"} if m.sizes["k"] > 9 else {"family"}
    m.strains = [["I[i] for i = 1..k"]]
    weight = rng.choice(("", "u[i]*", "u[i]*"))
    m.infectious = f"sum({weight}I[i], i = 1..k)"
    if not weight:
        return weight, None
    kind = rng.choice(("", "partial_range", "second_bound", "exception"))
    if kind == "partial_range":
        m.definitions[f"u[i] for i = 1..{rng.choice(('k-1', '2', '5'))}"] = "b"
    elif kind == "second_bound":
        m.sizes["m"] = max(1, m.sizes["k"] - rng.choice((1, 4)))
        m.definitions["u[i] for i = 1..m"] = "b"
    elif kind == "exception":
        m.definitions |= {"u[i] for i = 1..k-1": "b", "u[k]": "b*q"}
    m.features |= {kind} - {""}
    return weight, "b*" if kind else None


@part("course", 4, unless=("eliminated_compartment",))
def stages(m, rng):
    weight, careless = _family(m, rng)
    gamma = rng.choice(("gamma", "gamma[{}]")).format
    later = "I[i] for i = 2..k"
    m.add("I[1]", f"-({m.leaving(gamma(1))})*I[1]")
    m.add(later, f"{gamma('i-1')}*I[i-1] - ({m.leaving(gamma('i'))})*I[i]")
    m.hosts.append("sum(I[i], i = 1..k)")
    if m.death and m.has(*CLOSED):
        m.add("S", "mu*sum(I[i], i = 1..k)")
    m.entry, m.recovery, m.exit_rate = {"I[1]": ""}, f"{gamma('k')}*I[k]", m.leaving(gamma(1))

    def duration(weight, leaving=m.leaving(gamma("j"))):  # noqa: B008
        if gamma(1) == "gamma" and "[" not in leaving:
            return f"sum({weight}gamma^(i-1)/({leaving})^i, i = 1..k)"
        reach = f"prod({gamma('j')}, j = 1..i-1)/prod({leaving}, j = 1..i)"
        return f"sum({weight}{reach}, i = 1..k)"

    m.duration = duration(weight)
    if careless:
        m.careless_durations.append(duration(careless))
    if m.death and rng.random() < 0.35:
        # A name for claims only, whose last member may differ from the rest.
        m.definitions["w[i] for i = 1..k-1"] = m.leaving(gamma("i"))
        m.definitions["w[k]"] = rng.choice(("mu", "mu", m.leaving(gamma("k"))))
        m.careless_durations.append(duration(weight, "w[j]"))
        m.features.add("exception")


@part("course", 1, unless=CLOSED)
def groups(m, rng):
    """New cases are shared equally among classes that differ in infectivity and duration."""
    weight, careless = _family(m, rng)
    members = "I[i] for i = 1..k"
    m.add(members, "-(gamma[i] + mu)*I[i]")
    m.hosts.append("sum(I[i], i = 1..k)")
    m.entry, m.recovery = {members: "/k"}, "sum(gamma[i]*I[i], i = 1..k)"
    m.exit_rate = "gamma[1] + mu"
    m.duration = f"sum({weight}1/(gamma[i] + mu), i = 1..k)/k"
    if careless:
        m.careless_durations.append("sum(b/(gamma[i] + mu), i = 1..k)/k")


def _recover(m, target):
    m.recovered = target
    if not m.has(*FAMILIES):
        m.add("I", f"-{m.recovery}")
    if target:
        m.add(target, m.recovery)


@part("outcome", 8, unless=CLOSED)
def removal(m, rng):
    _recover(m, "")


@part("outcome", 3)
def no_immunity(m, rng):
    _recover(m, "S")


@part("outcome", 1)
def lasting_immunity(m, rng):
    _recover(m, "R")
    m.host("R")


@part("outcome", 1)
def waning_immunity(m, rng):
    lasting_immunity(m, rng)
    m.flow("R", "S", "omega*R")
    m.rate(rng, "omega", zero=0.3 if m.death else 0)


@part("mortality", 2, unless=CLOSED + FAMILIES)
def deaths_from_disease(m, rng):
    m.add("I", "-alpha*I")
    m.exits.append("alpha")
    m.rate(rng, "alpha", zero=0.6)


@part("mortality", 1, unless=CLOSED + FAMILIES)
def negative_parameter(m, rng):
    """Infection may also prolong life."""
    m.add("I", "-alpha*I")
    m.exits.append("alpha")
    m.assumptions.append("alpha > -mu")
    m.unsigned.add("alpha")
    m.edges["alpha"] = ("0", "-mu/2", "-99*mu/100")
    m.lines.append("new infections: {new}")


def _treat(m, rng, rate, slope):
    m.flow("I", m.recovered, rate)
    m.exits.append(slope)
    m.rate(rng, "r", zero=0.15)


@part("treatment", 2, unless=FAMILIES)
def treatment_capacity(m, rng):
    forms = ("min(r*I, c)", "piecewise(r*I, r*I < c, c)", "(r*I + c - abs(r*I - c))/2")
    _treat(m, rng, rng.choice(forms[:1] + forms), "r")
    m.rate(rng, "c", zero=0.2)
    m.features.add("kink")
    m.careless_exits += ["0", "r/2"]


@part("treatment", 1, unless=FAMILIES)
def treatment_above_a_level(m, rng):
    _treat(m, rng, rng.choice(("r*max(I - c, 0)", "piecewise(r*(I - c), I > c, 0)")), "0")
    m.rate(rng, "c")
    m.features.add("kink")
    m.careless_exits += ["r", "r/2"]


@part("treatment", 1, unless=FAMILIES)
def saturated_treatment(m, rng):
    _treat(m, rng, "r*I/(1 + h*I)", "r")


@part("treatment", 0.7, unless=FAMILIES)
def half_saturation(m, rng):
    """Of second order in I, unless h is 0."""
    _treat(m, rng, "r*I^2/(h + I)", "piecewise(0, h > 0, r)")
    m.rate(rng, "h", zero=0.7)
    m.careless_exits += ["0", "r"]


@part("route", 2, unless=FAMILIES)
def host_vector(m, rng):
    bites = "c_v"
    if rng.random() < 0.5:
        bites = "(1 - n)*c_v"
        m.share(rng, "n")
        m.features.add("nets")
    m.new_infections["Y"] = f"{bites}*I*(1 - Y)"
    m.add("Y", f"{m.new_infections['Y']} - d*Y")
    m.eliminated.append("1 - Y")
    m.strains[0].append("Y")
    m.infectious, m.duration = "Y", f"{bites}/d*{m.duration}"


@part("route", 1, unless=FAMILIES)
def environment(m, rng):
    m.add("W", "xi*I - d*W")
    m.strains[0].append("W")
    m.infectious, m.duration = "W", f"xi/d*{m.duration}"


def _incidence(m, formula, slope="beta*{S0}", careless=()):
    known = {"X": m.infectious, "S0": m.disease_free["S"]}
    m.incidence, m.slope = formula.format(**known), slope.format(**known)
    m.careless_slopes = [slope.format(**known) for slope in careless]


@part("incidence", 12)
def mass_action(m, rng):
    _incidence(m, "beta*S*{X}")
    m.rate(rng, "beta", zero=0.1)


@part("incidence", 1, unless=INDIRECT + ("logistic_growth",))
def standard_incidence(m, rng):
    total = m.level if m.has(*CLOSED) else f"({' + '.join(m.hosts)})"
    _incidence(m, f"beta*S*{{X}}/{total}", "beta")


@part("incidence", 2, unless=FAMILIES)
def saturated_incidence(m, rng):
    _incidence(m, rng.choice(("beta*S*{X}/(1 + a*{X})", "beta*S*{X}/(1 + a*{X}^2)")))
    m.rate(rng, "a", zero=0.5)


@part("incidence", 1, unless=FAMILIES)
def convex_incidence(m, rng):
    _incidence(m, "beta*S*{X}*(1 + a*{X})")
    m.rate(rng, "a")


@part("incidence", 0.5, unless=FAMILIES)
def media_effect(m, rng):
    _incidence(m, "beta*S*{X}*exp(-a*{X})")
    m.rate(rng, "a")


@part("incidence", 0.5, unless=FAMILIES)
def root(m, rng):
    _incidence(m, "beta*sqrt(1 + S)*S*{X}", "beta*sqrt(1 + {S0})*{S0}")


@part("incidence", 4)
def kink_at_zero(m, rng):
    """Mass action on the feasible set, though not beside it."""
    forms = (
        "beta*S*max({X}, 0)",
        "beta*S*abs({X})",
        "piecewise(beta*S*{X}, {X} > 0, 0)",
        "piecewise(0, {X} <= 0, beta*S*{X})",
        "max(beta*S*{X}, 0)",
        "beta*max(S, 0)*{X}",
    )
    _incidence(m, rng.choice(forms), careless=("beta*{S0}/2", "0"))
    m.features.add("kink")


@part("incidence", 2, unless=FAMILIES)
def limited_contacts(m, rng):
    forms = ("min(beta*S*{X}, e*{X})", "min(beta*S, e)*{X}", "piecewise(beta*S, beta*S < e, e)*{X}")
    careless = ("(beta*{S0} + e)/2", "beta*{S0}")
    _incidence(m, rng.choice(forms), "min(beta*{S0}, e)", careless)
    m.features.add("kink")


@part("incidence", 1, unless=FAMILIES)
def limited_exposure(m, rng):
    _incidence(m, "beta*S*min({X}, e)")
    m.features.add("kink")


@part("incidence", 2.5, unless=FAMILIES + INDIRECT)
def symbolic_power(m, rng):
    form = rng.choice(("beta*S*I^p", "beta*S*I^p/(1 + a*I^p)", "beta*I^p*S/(K + S)"))
    _incidence(m, form, "beta*{S0}/(K + {S0})" if "K" in form else "beta*{S0}")
    m.edges["p"] = ("1/2", "1/3", "1", "3/2", "2")
    for name in ("a", "K"):
        if re.search(rf"\b{name}\b", form):
            m.rate(rng, name, zero=0.7)
    m.lines.append("infected: {infected}")


@part("incidence", 3, unless=FAMILIES + INDIRECT + CLOSED)
def unspecified_function(m, rng):
    concave = ("I", "3*I", "I/4", "2*I/(1 + I)", "I/(1 + 5*I)", "1 - exp(-2*I)")
    rising = (*concave, "I + 40*I^2", "I/5 + 8*I^2/(1 + I^2)")
    humped = (*rising, "3*I/(1 + I^2)", "I^2")
    zero, positive, slope = "g(0) == 0", "g(I) > 0", "diff(g(I), I) > 0"
    if rng.random() < 0.65:
        facts, bodies = rng.choice(
            (
                ((zero, slope, "diff(g(I), I, I) <= 0"), concave),
                ((zero, slope), rising),
                ((zero, positive), humped),
            )
        )
        m.functions["g"] = Function(("I",), facts, bodies)
        _incidence(m, "S*g(I)", "{S0}*dfe(diff(g(I), I))")
    else:
        facts = ("f(S, 0) == 0", "f(S, I) > 0")
        bodies = tuple(f"(1 + S)*({body})" for body in humped)
        if rng.random() < 0.4:
            facts = ("f(S, 0) == 0", "f(0, I) == 0", "diff(f(S, I), S) >= 0")
            bodies = tuple(f"{s}*({body})" for body in humped for s in ("S", "S/(1 + S)"))
        m.functions["f"] = Function(("S", "I"), facts, bodies)
        _incidence(m, "f(S, I)", "dfe(diff(f(S, I), I))")
    m.knob = "C" if m.has("logistic_growth") else "Lambda"


@part("forcing", 1, unless=FAMILIES)
def time_that_settles(m, rng):
    factor = rng.choice(("(1 + 2*t)/(1 + t)", "(1 + exp(-t))/2", "piecewise(1, t < 5, 3)"))
    m.incidence += f"*{factor}"
    m.features.add("time")


@part("forcing", 0.5, unless=FAMILIES)
def seasons(m, rng):
    m.incidence += f"*(1 + {rng.choice(('', '', '2*'))}cos(t))"
    m.features.add("time")


@part("competition", 1.5, unless=FAMILIES + INDIRECT + ("standard_incidence", "symbolic_power"))
def two_strains(m, rng):
    m.new_infections["J"] = "beta_J*S*J"
    m.flow("S", "J", "beta_J*S*J")
    m.flow("J", m.recovered, "delta*J")
    m.host("J")
    m.strains.append(["J"])
    m.other_r0 = f"beta_J*{m.disease_free['S']}/({m.leaving('delta')})"


@part("competition", 5, unless=("logistic_growth",), only=("unspecified_function",))
def general_strain_and_rival(m, rng):
    two_strains(m, rng)
    m.features.add("two_strains")


@part("extra", 1.5)
def counter(m, rng):
    m.counters.append("Z")


@part("extra", 1.5, unless=CLOSED + ("logistic_growth", "standard_incidence"))
def vaccination(m, rng):
    m.flow("S", "V", "nu*S")
    m.host("V")
    m.rate(rng, "nu", zero=0.5)
    m.disease_free |= {"S": "Lambda/(mu + nu)", "V": "nu*Lambda/(mu*(mu + nu))"}
    m.careless_slopes.append(m.slope)
    m.slope, m.other_r0 = (
        f.replace("Lambda/mu", "Lambda/(mu + nu)") for f in (m.slope, m.other_r0)
    )


@part("extra", 0.7, only=("constant_inflow",), unless=("standard_incidence",))
def harvest(m, rng):
    """A constant removal, which can drive S below zero."""
    m.add("S", "-H")
    m.level = m.disease_free["S"] = "(Lambda - H)/mu"
    m.exists_if.append("Lambda > H")
    m.slope, m.other_r0 = (f.replace("Lambda/mu", m.level) for f in (m.slope, m.other_r0))


@part("extra", 3, only=FAMILIES, unless=CLOSED)
def bound_that_falls_with_size(m, rng):
    """A class apart, whose rate of loss is positive at the small sizes only."""
    m.add("U", "-z*U")
    m.disease_free["U"] = "0"
    m.assumptions.append("z > (6 - k)*mu")
    m.unsigned.add("z")
    m.edges["z"] = ("-mu/2", "5*mu", "6*mu")


@part("restriction", 1.5, unless=CLOSED)
def inequality_on_states(m, rng):
    total = " + ".join(m.hosts)
    m.limits.append(rng.choice((f"{total} <= 1", f"{total} <= {m.level}", "S <= 2", "S >= 1/2")))


@part("restriction", 4, unless=CLOSED, only=("counter",))
def assumption_on_counter(m, rng):
    """The count may be anything from 0, so this bounds the other states alone."""
    m.limits.append("S <= 2")
    m.spellings["S <= 2"] = "S + Z <= 2"


@part("restriction", 6, only=("two_strains",))
def equation_on_states(m, rng):
    m.absent.append("J")


def draw_model(rng, named=None):
    """With `named`, the model has the parts of those names, and the commonest one elsewhere."""
    m = Draft()
    for parts in SLOTS.values():
        possible = [
            (build, weight)
            for build, weight, unless, only in parts
            if not m.has(*unless) and (not only or m.has(*only))
        ]
        if named is not None:
            possible = [max(possible, key=lambda p: (p[0].__name__ in named, p[1]))]
        (build,) = rng.choices(*zip(*possible, strict=True))
        m.features |= {build.__name__} - {"nothing"}
        build(m, rng)
    finish(m, rng)
    return m
