"""Models and claims as the generator knows them. symepi sees only their text."""

from dataclasses import dataclass, field


def ranged(left, sign, right):
    """`I[i] for i = 2..k` and a right side, as one statement with the range at its end."""
    name, _, indices = left.partition(" for ")
    return f"{name}{sign}{right}" + (f" for {indices}" if indices else "")


@dataclass
class Function:
    """An unspecified function, what is assumed of it, and formulas that meet that."""

    arguments: tuple
    facts: tuple
    bodies: tuple


@dataclass
class Model:
    """Formulas are in the model language. A key such as `I[i] for i = 2..k` is a family."""

    equations: dict = field(default_factory=dict)
    definitions: dict = field(default_factory=dict)
    sizes: dict = field(default_factory=dict)
    functions: dict = field(default_factory=dict)
    assumptions: list = field(default_factory=list)  # on parameters
    limits: list = field(default_factory=list)  # inequalities assumed of the states
    spellings: dict = field(default_factory=dict)  # other ways to write those limits
    absent: list = field(default_factory=list)  # states assumed to be 0
    lines: list = field(default_factory=list)  # further statements, which the oracle needs not

    # What symepi has to infer.
    strains: list = field(default_factory=list)  # the infected states of each
    new_infections: dict = field(default_factory=dict)
    disease_free: dict = field(default_factory=dict)  # the coordinates that are not 0
    exists_if: list = field(default_factory=list)  # of the disease-free state
    conserved: dict = field(default_factory=dict)  # a state, from its total and the others
    eliminated: list = field(default_factory=list)  # compartments that have no equation
    counters: list = field(default_factory=list)

    # How to draw parameters.
    edges: dict = field(default_factory=dict)  # values on or near the edge of the assumptions
    unsigned: set = field(default_factory=set)  # those not positive by default
    knob: str = "beta"  # one that moves R0

    # Material for claims, which may be true or false. The oracle never reads it.
    r0: str = ""
    lookalikes: list = field(default_factory=list)  # R0 as a careless reading would give it
    names: list = field(default_factory=list)  # parameters outside families
    states: list = field(default_factory=list)  # those that exist at every size
    population: str = ""
    level: str = ""  # of the population without infection
    exit_rate: str = ""  # from the first infected state
    features: set = field(default_factory=set)

    def has(self, *features):
        return not self.features.isdisjoint(features)

    def text(self):
        lines = [f"index: {name} = {size}" for name, size in self.sizes.items()]
        lines += [f"function: {n}({', '.join(f.arguments)})" for n, f in self.functions.items()]
        lines += [ranged(left, " = ", right) for left, right in self.definitions.items()]
        lines += [ranged(left, "' = ", right) for left, right in self.equations.items()]
        facts = [fact for function in self.functions.values() for fact in function.facts]
        zeros = [f"{state} == 0" for state in self.absent]
        limits = [self.spellings.get(limit, limit) for limit in self.limits]
        lines += [f"assume: {a}" for a in (*self.assumptions, *facts, *limits, *zeros)]
        return "\n".join([*lines, *self.lines]) + "\n"


@dataclass
class Claim:
    """Each part is one comparison or one predicate."""

    conclusion: list
    hypothesis: list = field(default_factory=list)
    region: list = field(default_factory=list)
    at: dict = field(default_factory=dict)
    for_all: dict = field(default_factory=dict)  # each bound, with its least value
    features: set = field(default_factory=set)

    def text(self):
        text = " and ".join(self.conclusion)
        if self.hypothesis:
            text = f"{' and '.join(self.hypothesis)} => {text}"
        if self.region:
            text += f" on {' and '.join(self.region)}"
        if self.at:
            text += " at " + ", ".join(f"{name} = {value}" for name, value in self.at.items())
        if self.for_all:
            bounds = (k if least == 1 else f"{k} >= {least}" for k, least in self.for_all.items())
            text = f"for all {', '.join(bounds)}: {text}"
        return text

    def statement(self):
        return f"claim {self.text()}" if self.for_all else f"claim: {self.text()}"
