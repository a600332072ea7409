"""A model under construction, and the last step that completes it."""

import re
from dataclasses import dataclass, field

from soundness.description import Model

CLOSED = ("conserved_total", "eliminated_compartment")


@dataclass
class Draft(Model):
    """R0 is `slope` times `duration`, or the root of that."""

    death: str = "mu"
    hosts: list = field(default_factory=lambda: ["S"])
    entry: dict = field(default_factory=dict)  # the states that new cases enter, and their shares
    exits: list = field(default_factory=lambda: ["gamma"])  # rates per head out of `I`
    recovery: str = "gamma*I"
    recovered: str = ""  # where that flow arrives
    infectious: str = "I"
    duration: str = "1/({exit})"
    careless_durations: list = field(default_factory=list)
    careless_exits: list = field(default_factory=list)
    incidence: str = ""
    slope: str = ""  # of the incidence in `infectious`, at the disease-free state
    careless_slopes: list = field(default_factory=list)
    other_r0: str = ""

    def add(self, state, term):
        known = self.equations.get(state)
        if known is None:
            self.equations[state] = term
        else:
            self.equations[state] += f" - {term[1:]}" if term[0] == "-" else f" + {term}"

    def flow(self, source, target, rate):
        self.add(source, f"-{rate}")
        if target:
            self.add(target, rate)

    def host(self, state, total=None):
        """A class of hosts, who die; in a closed population they are replaced at once."""
        self.hosts.append(total or state)
        if self.death:
            self.add(state, f"-mu*{state.partition(' for ')[0]}")
            if self.has(*CLOSED):
                self.add("S", f"mu*{total or state}")

    def leaving(self, *rates):
        return " + ".join(rate for rate in (*rates, self.death) if rate)

    def rate(self, rng, name, zero=0.3):
        """A parameter that is positive, or sometimes only nonnegative."""
        if rng.random() < zero:
            self.assumptions.append(f"{name} >= 0")
            self.unsigned.add(name)
            self.edges[name] = ("0",)
            self.features.add("zero_parameter")

    def share(self, rng, name):
        self.assumptions.append(f"{name} {rng.choice(('<', '<', '<='))} 1")
        self.edges[name] = ("1", "99/100", "1/2", "1/10")
        self.rate(rng, name)


def finish(m, rng):
    """Adds the incidence, and derives what the oracle and the claims need."""
    nets = "(1 - n)*" if m.has("nets") else ""
    incidence = nets + m.incidence
    m.add("S", f"-{incidence}")
    for state, share in m.entry.items():
        m.new_infections[state] = incidence + share
        m.add(state, incidence + share)
    for state in m.counters:
        m.add(state, incidence)

    others = " - ".join(m.hosts[1:])
    if m.has("conserved_total"):
        m.conserved["S"] = f"N - {others}"
        del m.disease_free["S"]
    if m.has("eliminated_compartment"):
        bracket = f"{m.level} - {others}"
        del m.equations["S"], m.disease_free["S"], m.hosts[0]
        m.eliminated.append(bracket)
        for formulas in (m.equations, m.new_infections):
            formulas |= {x: re.sub(r"\bS\b", f"({bracket})", f) for x, f in formulas.items()}
    # The susceptibles come first, as a person would write them.
    m.equations = dict(sorted(m.equations.items(), key=lambda item: item[0] != "S"))

    def r0(slope=m.slope, duration=m.duration, exits=m.exits):
        formula = f"{slope}*{duration.format(exit=m.leaving(*exits))}"
        if nets:
            formula = f"(1 - n)*sqrt({formula.replace(nets, '')})"
        elif m.has("host_vector"):
            formula = f"sqrt({formula})"
        return f"max({formula}, {m.other_r0})" if m.other_r0 and not m.absent else formula

    m.r0 = r0()
    m.lookalikes = [
        *(r0(slope=slope) for slope in m.careless_slopes),
        *(r0(duration=duration) for duration in m.careless_durations),
        *(r0(exits=[*m.exits[:-1], rate]) for rate in m.careless_exits),
        *([m.other_r0] if m.other_r0 else []),
    ]
    m.exit_rate = m.exit_rate or m.leaving(*(["sigma"] if m.has("latency") else m.exits))
    m.population = " + ".join(m.hosts)
    m.states = [x.replace("[i] for i = 1..k", "[1]") for x in m.equations if x not in m.counters]
    m.states = [x.replace("[i] for i = 2..k", "[k]") for x in m.states]
    written = re.findall(r"\b[A-Za-z]\w*\b(?![\[(])", " ".join(m.equations.values()))
    m.names = sorted(set(written) - {*m.equations, *m.sizes, "i", "t"})

    if rng.random() < 0.15 and "infected: {infected}" not in m.lines:
        m.lines.append("infected: {infected}")
    infected = ", ".join(x for strain in m.strains for x in strain)
    new = ", ".join(f"{x} = {m.new_infections.get(x, 0)}" for strain in m.strains for x in strain)
    infected = infected.replace("[i] for i = 1..k", "[1..k]")
    m.lines = [line.format(infected=infected, new=new) for line in m.lines]
