"""The words of a claim, and the check that a claim uses them rightly."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from sympy import Derivative, Expr, Function, S, Subs, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.conditions import from_comparison
from symepi.algebra.numbers import holds_at
from symepi.checker.rejection import Rejected
from symepi.derivation import Comparison
from symepi.errors import ModelError, suggestion
from symepi.model.coordinates import EQUILIBRIA, Coordinate, words_in
from symepi.model.language.reader import read_system
from symepi.model.structure.compartments import Compartments
from symepi.model.system import R0, TIME, Assertion, Claim, Predicate, System

MANY = 50

PLANAR_TYPES = (
    *("saddle", "node", "focus", "saddle_node"),
    *("supercritical", "subcritical", "bogdanov_takens"),
)
HYPOTHESES = ("stable", "unstable", *PLANAR_TYPES)
# The kinds of the arguments of each word. A last kind that ends in * may repeat, or be absent.
WORDS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys((*HYPOTHESES, "globally_stable"), ("equilibrium",)),
    "well_posed": (),
    "no_cycles": (),
    "invariant": ("comparison*",),
    "invariant_set": ("comparison", "comparison*"),
    "lyapunov": ("formula", "equilibrium"),
    "strict_lyapunov": ("formula", "equilibrium"),
    "dulac": ("formula",),
    "forward": (),
    "backward": (),
}
QUANTITIES: dict[str, tuple[str, ...]] = {
    "count": ("equilibrium",),
    "jacobian": ("equilibrium", "state", "state"),
    "trace": ("equilibrium", "state*"),
    "det": ("equilibrium", "state*"),
    "coefficient": ("equilibrium", "order", "state*"),
    "hurwitz": ("equilibrium", "order", "state*"),
    "sensitivity": ("formula", "parameter"),
    "derivative": ("formula", "parameter"),
    "critical": ("parameter",),
    "rate": ("formula",),
    "divergence": ("formula",),
    "centre": ("equilibrium", "order"),
    "focal": ("equilibrium", "order"),
    "bt_a": ("equilibrium",),
    "bt_b": ("equilibrium",),
    "hopf_slope": ("equilibrium", "parameter", "parameter"),
}
# The coefficients of normal forms in the plane, with the orders that are computed.
NORMAL_FORMS: dict[str, Sequence[int]] = {
    "centre": range(2, 8),
    "focal": range(1, 4),
    "bt_a": (),
    "bt_b": (),
    "hopf_slope": (),
}
# A claim with one of these words is read and decided by the methods for general models.
GENERAL_WORDS = {"for_all", "extinction", "charpoly", "peak", "positive_coefficients", "increasing"}

_EXAMPLES = {
    "equilibrium": "endemic",
    "comparison": "S <= 1",
    "formula": "a formula",
    "state": "a state",
    "parameter": "a parameter",
    "order": "1",
}


def read_claim(parts: Compartments, text: str, label: str = "") -> Claim:
    """A claim about a model, from what follows the colon of a `claim` statement."""
    system, line = parts.system, " ".join(text.split())
    head = "claim " if line.startswith("for all ") else "claim: "
    try:
        longer = read_system(f"{system.text}\n{head}{line}\n", "", dict(system.settings))
        if len(longer.statements) != len(system.statements) + 1 or not line:
            raise ModelError("one claim is expected", "Write it like R0 < 1 => stable(dfe).")
        claim = replace(longer.claims[-1], line=None)
        validate(parts, claim)
    except ModelError as error:
        raise ModelError(error.cause, error.remedy, f"the claim {line!r}") from None
    return replace(claim, label=label) if label else claim


def validate(parts: Compartments, claim: Claim) -> None:
    """Raises ModelError, with the claim's line, if a word or a name in it has no meaning."""
    system = parts.system
    try:
        if not is_general(system, claim):
            _Names(parts, claim).check()
    except ModelError as error:
        raise error.at(system.source, claim.line) from None


def formulas(*items: Any) -> Iterator[Expr]:
    """The formulas that stand in some assertions."""
    for item in items:
        if isinstance(item, Comparison):
            yield from (item.left, item.right)
        elif isinstance(item, Predicate):
            yield from formulas(*item.arguments)
        else:
            yield item


def calls_in(*items: Any) -> set[str]:
    """The words and the unspecified functions that some assertions or formulas call."""
    return {call.name for e in formulas(*items) for call in e.atoms(AppliedUndef)}


def model_names(parts: Compartments) -> set[Symbol]:
    """Those of the equations, and those that only a value, a definition or an assumption holds."""
    system = parts.system
    stated = formulas(*system.assumptions, *system.expansions.values())
    own = {*parts.states, *parts.parameters, *system.definitions, *system.values}
    return own.union(*(e.free_symbols for e in stated))


def names_in(system: System, claim: Claim) -> set[str]:
    """Every word and name in a claim, with `endemic.S` as two."""
    assertions = (*claim.hypothesis, *claim.conclusion, *claim.region)
    written = [system.expand(e) for e in formulas(*assertions, *sum(claim.at, ()))]
    names = words_in(x for e in written for x in e.free_symbols) | calls_in(*written)
    return names | {a.name for a in assertions if isinstance(a, Predicate)}


def is_general(system: System, claim: Claim) -> bool:
    stated = (*claim.hypothesis, *claim.conclusion)
    calls, own = calls_in(*stated), {x.name for x in (*system.states, *system.parameters)}
    words = (names_in(system, claim) - own) | calls
    words |= {a.name for a in stated if isinstance(a, Predicate)}
    return bool(words & GENERAL_WORDS or calls.intersection(EQUILIBRIA))


@lru_cache(maxsize=256)
def counted(assertion: Assertion) -> tuple[str, frozenset[int]] | None:
    """For `count(X) op n`, X and the counts that it allows; `MANY` stands for all from there on."""
    if not isinstance(assertion, Comparison) or assertion.op == "~=":
        return None
    for call, n in ((assertion.left, assertion.right), (assertion.right, assertion.left)):
        if isinstance(call, AppliedUndef) and call.name == "count" and n.is_Integer and n < MANY:
            cases = ((k, assertion.xreplace({call: S(k)})) for k in range(MANY + 1))
            allowed = frozenset(k for k, c in cases if holds_at(from_comparison(c), {}))
            return str(call.args[0]), allowed
    return None


def planar_type(assertion: Assertion) -> tuple[Comparison, ...]:
    """What a word such as `saddle` says of the Taylor coefficients; else nothing."""
    if not isinstance(assertion, Predicate) or assertion.name not in PLANAR_TYPES:
        return ()
    trace, det = (Function(name)(*assertion.arguments) for name in ("trace", "det"))
    (x,), balanced = assertion.arguments, Comparison(trace, "==", S.Zero)
    singular, focal = Comparison(det, "==", S.Zero), Function("focal")(x, 1)
    hopf = balanced, Comparison(det, ">", S.Zero)
    fold = trace, Function("centre")(x, 2)
    takens = Function("bt_a")(x), Function("bt_b")(x)
    return {
        "saddle_node": (singular, *(Comparison(c, "!=", S.Zero) for c in fold)),
        "supercritical": (*hopf, Comparison(focal, "<", S.Zero)),
        "subcritical": (*hopf, Comparison(focal, ">", S.Zero)),
        "bogdanov_takens": (balanced, singular, *(Comparison(c, "!=", S.Zero) for c in takens)),
        "saddle": (Comparison(det, "<", S.Zero),),
        "node": (Comparison(det, ">", S.Zero), Comparison(trace**2, ">=", 4 * det)),
        "focus": (Comparison(trace**2, "<", 4 * det), Comparison(trace, "!=", S.Zero)),
    }[assertion.name]


def asserts_existence(goal: Assertion) -> bool:
    """Such a part does not hold merely because its equilibrium is missing."""
    return isinstance(goal, Predicate) and goal.name == "globally_stable"


def is_printed_number(claim: Claim) -> bool:
    return any(map(_is_printed, claim.conclusion))


def _is_printed(assertion: Assertion) -> bool:
    return isinstance(assertion, Comparison) and assertion.op == "~="


class _Names:
    def __init__(self, parts: Compartments, claim: Claim) -> None:
        system = parts.system
        self.system, self.claim, self.parts = system, claim, parts
        # Only the disease-free state can tell whether it leaves one of these free.
        self.levels = {Symbol(f"{x.name}_0") for x in parts.states}
        self.known = {*model_names(parts), R0, TIME, *map(Symbol, system.index_bounds)}

    def check(self) -> None:
        claim = self.claim
        for assertion in claim.hypothesis:
            if _is_printed(assertion):
                raise ModelError("~= cannot be a hypothesis", "Give bounds, as in 1.8 < R0 < 1.9.")
            if isinstance(assertion, Predicate) and assertion.name in WORDS.keys() - HYPOTHESES:
                raise ModelError(
                    f"{assertion.name} cannot be a hypothesis",
                    "A hypothesis holds comparisons, stable(X), unstable(X) and count(X) == n.",
                )
        if is_printed_number(claim) and not all(map(_is_printed, claim.conclusion)):
            raise ModelError("a claim mixes ~= with other conclusions", "Make two claims of it.")
        for assertion in (*claim.hypothesis, *claim.conclusion):
            self._assertion(assertion)
        for a in claim.conclusion if claim.region else ():
            if counted(a) or (isinstance(a, Predicate) and a.name in HYPOTHESES):
                raise ModelError(
                    "a region says nothing of a count or of local stability",
                    "Choose equilibria in the hypothesis, as in endemic.I > 1 => stable(endemic).",
                )
        for formula in formulas(*claim.region, *sum(claim.at, ())):
            self._formula(formula)

    def _assertion(self, assertion: Assertion) -> None:
        if isinstance(assertion, Predicate):
            if assertion.name not in WORDS:
                remedy = suggestion(assertion.name, list(WORDS), "Write a comparison, or one of")
                raise ModelError(f"{assertion.name} is not a statement", remedy)
            self._arguments(assertion.name, WORDS[assertion.name], assertion.arguments)
            if assertion.name in PLANAR_TYPES:
                self._require_plane(assertion.name, "Use stable or unstable.")
        elif count := counted(assertion):
            for call in (side for side in formulas(assertion) if side.args):
                self._arguments("count", QUANTITIES["count"], call.args)
            if count[0] not in ("endemic", "boundary"):
                raise ModelError(f"{count[0]} cannot be counted", "Write count(endemic).")
        else:
            self._formula(assertion.left)
            self._formula(assertion.right)

    def _require_plane(self, word: str, remedy: str) -> None:
        if (size := len(self.parts.reduced)) != 2:
            cause = f"{word} is defined in the plane, but the model has {size} independent states"
            raise ModelError(cause, remedy)

    def _arguments(self, word: str, kinds: Sequence[str], arguments: Sequence[Any]) -> None:
        fixed = [kind for kind in kinds if not kind.endswith("*")]
        extra = len(arguments) - len(fixed)
        if extra < 0 or (extra and len(fixed) == len(kinds)):
            usage = f"{word}({', '.join(_EXAMPLES[kind] for kind in fixed)})" if kinds else word
            raise ModelError(f"{word} has the wrong number of arguments", f"Write {usage}.")
        for i, argument in enumerate(arguments):
            self._argument(word, kinds[min(i, len(kinds) - 1)].rstrip("*"), argument)

    def _argument(self, word: str, kind: str, argument: Any) -> None:
        if isinstance(argument, Comparison) != (kind == "comparison"):
            wanted = "a comparison" if kind == "comparison" else "no comparison"
            raise ModelError(f"{word} takes {wanted} there", f"Write {_EXAMPLES[kind]}.")
        choices = {
            "equilibrium": list(EQUILIBRIA),
            "state": [x.name for x in self.system.states],
            "parameter": [x.name for x in self.parts.parameters],
        }
        if kind in choices and str(argument) not in choices[kind]:
            remedy = suggestion(str(argument), choices[kind], "Choose from")
            raise ModelError(f"{word} names {argument}, which is no {kind} of the model", remedy)
        if kind == "order" and not (argument.is_Integer and argument > 0):
            raise ModelError(f"{word} takes a whole number from 1, not {argument}", "Correct it.")
        for formula in formulas(argument) if kind in ("comparison", "formula") else ():
            self._formula(formula)

    def _formula(self, expr: Expr) -> None:
        if isinstance(expr, AppliedUndef) and expr.name not in self.system.functions:
            self._quantity(expr)
        elif expr.is_Symbol:
            self._name(expr)
        else:
            for argument in expr.free_symbols if isinstance(expr, Derivative | Subs) else expr.args:
                self._formula(argument)

    def _quantity(self, call: Expr) -> None:
        if call.name not in QUANTITIES:
            remedy = suggestion(call.name, list(QUANTITIES), "For a product write *; there are")
            raise ModelError(f"{call.name} is not a function", remedy)
        self._arguments(call.name, QUANTITIES[call.name], call.args)
        if call.name == "count":
            raise ModelError(
                f"count is compared with a whole number below {MANY}", "Write count(endemic) == 1."
            )
        if call.name in NORMAL_FORMS:
            self._require_plane(
                call.name, "'symepi bifurcate' gives the coefficients as numbers in any dimension."
            )
            if (orders := NORMAL_FORMS[call.name]) and call.args[1] not in orders:
                remedy = f"Choose from {orders[0]} to {orders[-1]}."
                raise ModelError(f"{call} is not computed", remedy)
        if call.name in ("coefficient", "hurwitz"):
            size = len(call.args) - 2 or len(self.parts.reduced)
            if call.args[1] > size:
                raise ModelError(
                    f"{call} does not exist: the polynomial has degree {size}",
                    "Conserved totals and counters are left out, unless you list the states.",
                )

    def _name(self, name: Symbol) -> None:
        owner, member = Coordinate.of(name)
        if not owner:
            if name not in self.known | self.levels:
                names = sorted(x.name for x in self.known)
                remedy = suggestion(name.name, names, "The model has")
                raise ModelError(f"the claim names {name}, which is not in the model", remedy)
        elif member == R0 and (owner == "dfe" or Symbol(owner) in self.parts.infected):
            return
        elif owner not in EQUILIBRIA:
            remedy = suggestion(owner, list(EQUILIBRIA), "Choose from")
            raise ModelError(f"{name} speaks of {owner}, which is no equilibrium", remedy)
        elif member not in {*self.parts.states, *self.system.definitions}:
            remedy = suggestion(member.name, [x.name for x in self.parts.states], "States")
            raise ModelError(f"{name} speaks of {member}, which is no state", remedy)
        elif self.system.expand(member).has(*self.parts.tallies):
            raise ModelError(
                f"{name} has no one value, since it holds a state that only counts",
                "Leave it out of the claim.",
            )


def comparisons_of(goal: Assertion) -> tuple[Comparison, ...]:
    return (goal,) if isinstance(goal, Comparison) and not counted(goal) else planar_type(goal)


def claimed_count(goal: Assertion) -> tuple[str, frozenset[int]]:
    if (claimed := counted(goal)) is None:
        raise Rejected("the claim is not a count")
    return claimed
