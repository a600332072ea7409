"""The features of the language that a model and a claim use.

A rule names the features that it was written for, and is offered nothing else. What this module
does not know, such as a new function, statement or word, counts as a feature of its own that no
rule names. So an addition to the language is refused until someone has thought about each rule.
"""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import fields
from enum import StrEnum, auto
from functools import lru_cache

import sympy
from sympy import Basic, Expr, Symbol
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational
from sympy.functions.elementary.piecewise import ExprCondPair
from sympy.logic.boolalg import Boolean

from symepi.algebra.encoding import TRIGONOMETRIC
from symepi.checker.guards import divided_bases
from symepi.checker.vocabulary import calls_in, counted, formulas, is_general
from symepi.derivation import Comparison
from symepi.model.coordinates import is_coordinate, owners
from symepi.model.structure.compartments import Compartments, is_on_functions
from symepi.model.system import R0, TIME, Assertion, Claim, Predicate


class Feature(StrEnum):
    # The equations. "Of states" includes time.
    KINKS = auto()  # min, max or abs of states
    CASES = auto()  # piecewise in states, which may jump
    GUARDS = auto()  # kinks or cases as typed, of which one branch holds on the feasible set
    STAIRS = auto()  # floor, ceil or factorial of states
    TIME = auto()
    ROOTS = auto()  # a power of states by a number that is not whole
    SYMBOLIC_POWERS = auto()  # any other power that holds states
    ELEMENTARY_FUNCTIONS = auto()  # exp, log, sin or cos of states
    SPECIAL_FUNCTIONS = auto()  # the other trigonometric and hyperbolic functions of states
    PARAMETER_FUNCTIONS = auto()  # any of those of parameters alone, as exp(-mu*tau)
    UNSPECIFIED_FUNCTIONS = auto()
    # The feasible set, and the admissible parameters.
    TOTALS = auto()
    RESTORED_COMPARTMENTS = auto()
    COUNTERS = auto()
    STATE_INEQUALITIES = auto()
    STATE_EQUATIONS = auto()  # with == or !=
    SIGNED_STATES = auto()  # a state may be negative
    CURVED_ASSUMPTIONS = auto()  # an assumption on states that is not a rational function of them
    TIME_ASSUMPTIONS = auto()
    DERIVED_ASSUMPTIONS = auto()  # an assumption that names R0 or a coordinate
    EQUILIBRIA_IN_FEASIBLE_SET = auto()  # such an assumption that holds states too
    COUNTER_ASSUMPTIONS = auto()  # one on a counter bounds other states too
    ROOM_FOR_COUNTERS = auto()  # such a one that the feasible set holds exactly, as S + C <= K
    COUNTERS_IN_SWITCHES = auto()  # a state only counts for as long as it keeps its bounds
    POWERS_OF_ZERO = auto()  # an assumption holds x^(p - 1), and x may vanish
    FUNCTION_ASSUMPTIONS = auto()
    ZERO_PARAMETERS = auto()
    NEGATIVE_PARAMETERS = auto()
    # The claim.
    ALL_SIZES = auto()
    PARTIAL_RANGES = auto()  # at all sizes, a statement names only some members of a family
    GENERAL_WORDS = auto()  # charpoly, peak, extinction, dfe(...) and the like
    REDUCED = auto()  # a general claim, once it has been reduced to finitely many symbols
    REGION = auto()
    EQUILIBRIA_IN_REGION = auto()  # a coordinate, R0 or the like after `on`, or within a word
    TIME_IN_CLAIM = auto()
    COUNTERS_IN_CLAIM = auto()
    SWITCHES_IN_CLAIM = auto()  # kinks, cases or stairs
    FUNCTIONS_IN_CLAIM = auto()  # any other function that is not rational
    STATES_IN_HYPOTHESIS = auto()
    EQUILIBRIA_IN_HYPOTHESIS = auto()  # other than the disease-free one
    WORDS_IN_HYPOTHESIS = auto()  # a count, or stability


Features = frozenset[str]

_FUNCTIONS = {
    **dict.fromkeys(("Min", "Max", "Abs"), Feature.KINKS),
    **dict.fromkeys(("Piecewise", "Heaviside", "sign"), Feature.CASES),
    **dict.fromkeys(("floor", "ceiling", "factorial"), Feature.STAIRS),
    **dict.fromkeys(TRIGONOMETRIC, Feature.SPECIAL_FUNCTIONS),
    **dict.fromkeys(("exp", "log", "sin", "cos"), Feature.ELEMENTARY_FUNCTIONS),
}
_SWITCHES = {Feature.KINKS, Feature.CASES, Feature.STAIRS}
_PLAIN = (sympy.Add, sympy.Mul, sympy.Tuple, sympy.Derivative, sympy.Subs, Relational, ExprCondPair)
_CONNECTIVES = (sympy.And, sympy.Or, sympy.Not, sympy.ITE)

# What the rules were written beside. These lists are kept apart from those of the language.
_STATEMENTS = {
    *("equation", "flow", "assignment", "distribution", "title", "source", "describe"),
    *("parameters", "value", "fix", "index", "infected", "new infections", "disease-free"),
    *("assume", "function", "output", "columns", "volume", "scenario", "at", "lyapunov", "claim"),
}
_CLAUSES = {"label", "text", "hypothesis", "conclusion", "region", "at", "line"}
_HYPOTHESES = {
    *("for_all", "stable", "unstable", "saddle", "node", "focus", "saddle_node"),
    *("supercritical", "subcritical", "bogdanov_takens"),
}
_QUANTITIES = {
    *("count", "jacobian", "trace", "det", "coefficient", "hurwitz", "sensitivity", "derivative"),
    *("critical", "rate", "divergence", "centre", "focal", "bt_a", "bt_b", "hopf_slope"),
    *("charpoly", "peak", "dfe", "endemic", "boundary", "lower", "upper", "extinction"),
}
_INFECTED_EQUILIBRIA = {"endemic", "boundary", "lower", "upper"}


def _kind(node: Basic, functions: Collection[str]) -> str | None:
    """The feature that one node of a formula is, if it is more than arithmetic."""
    if node.is_Symbol or node.is_Rational or isinstance(node, _PLAIN + _CONNECTIVES):
        return None
    if isinstance(node, Boolean) and node.is_Atom:
        return None
    if node.is_NumberSymbol:
        return Feature.ELEMENTARY_FUNCTIONS
    if node.is_Pow:
        if node.exp.is_Integer:
            return None
        return Feature.ROOTS if node.exp.is_Rational else Feature.SYMBOLIC_POWERS
    if isinstance(node, AppliedUndef):
        if node.name in functions:
            return Feature.UNSPECIFIED_FUNCTIONS
        return None if node.name in _QUANTITIES else f"the word {node.name}"
    return _FUNCTIONS.get(type(node).__name__, f"the function {type(node).__name__}")


def _kinds(
    written: Iterable[Expr], moving: Collection[Symbol], functions: Collection[str]
) -> set[str]:
    """The features of some formulas, in which the `moving` names are the states and time."""
    found: set[str] = set()
    for node in {node for formula in written for node in sympy.preorder_traversal(formula)}:
        if kind := _kind(node, functions):
            is_known = isinstance(kind, Feature) and kind is not Feature.UNSPECIFIED_FUNCTIONS
            is_constant = is_known and node.free_symbols.isdisjoint(moving)
            found.add(Feature.PARAMETER_FUNCTIONS if is_constant else kind)
    return found


def is_derived(item: Expr | Comparison, parts: Compartments) -> bool:
    """Whether it names R0, a coordinate, or a quantity such as `critical(p)`."""
    calls = calls_in(item) - parts.system.functions.keys()
    names = item.free_symbols - {*parts.parameters}
    return bool(calls) or R0 in names or any(map(is_coordinate, names))


def _of_assumption(c: Comparison, parts: Compartments) -> Iterator[str]:
    system, moving = parts.system, {*parts.states, TIME}
    kinds = _kinds(formulas(c), moving, system.functions)
    yield from (kind for kind in kinds if not isinstance(kind, Feature))
    if is_derived(c, parts):
        yield Feature.DERIVED_ASSUMPTIONS
        if not c.free_symbols.isdisjoint(parts.states):
            yield Feature.EQUILIBRIA_IN_FEASIBLE_SET
    if divided_bases(formulas(c), parts.domain):
        yield Feature.POWERS_OF_ZERO
    if tallies := c.free_symbols.intersection(parts.tallies):
        is_tied = any(not tallies.isdisjoint(total.weights) for total in parts.totals)
        is_idle = c.right == 0 and c.left in tallies and c.op == ">="
        if (is_tied and not is_idle) or c.free_symbols.intersection(parts.states) - tallies:
            is_exact = parts.counts_take_room
            yield Feature.ROOM_FOR_COUNTERS if is_exact else Feature.COUNTER_ASSUMPTIONS
    if TIME in c.free_symbols:
        yield Feature.TIME_ASSUMPTIONS
    if Feature.PARAMETER_FUNCTIONS in kinds:
        yield Feature.PARAMETER_FUNCTIONS
    if is_on_functions(c, system):
        yield Feature.FUNCTION_ASSUMPTIONS
    elif not c.free_symbols.isdisjoint(parts.states):
        yield Feature.STATE_EQUATIONS if c.op in ("==", "!=") else Feature.STATE_INEQUALITIES
        if kinds - {Feature.PARAMETER_FUNCTIONS}:
            yield Feature.CURVED_ASSUMPTIONS


@lru_cache(maxsize=16)
def model_features(parts: Compartments) -> Features:
    system, domain, moving = parts.system, parts.domain, {*parts.states, TIME}
    found = _kinds(parts.field.values(), moving, system.functions)
    found |= {f"the statement {s.kind}" for s in system.statements if s.kind not in _STATEMENTS}
    found |= {feature for c in parts.assumptions for feature in _of_assumption(c, parts)}
    typed, kept = (
        {node for f in field.values() for node in f.atoms(sympy.Function, sympy.Min, sympy.Max)}
        for field in (system.field, parts.field)
    )
    kept = {node.xreplace(parts.restored) for node in kept}
    signs = [domain.sign(p) for p in parts.parameters if not domain.is_positive(p)]
    resolved = (system.field[x].free_symbols - parts.field[x].free_symbols for x in parts.reduced)
    in_use = {
        Feature.GUARDS: any(_kind(node, system.functions) in _SWITCHES for node in typed - kept),
        Feature.TIME: not system.is_autonomous,
        Feature.UNSPECIFIED_FUNCTIONS: system.functions,
        Feature.TOTALS: parts.totals,
        Feature.RESTORED_COMPARTMENTS: parts.restored,
        Feature.COUNTERS: parts.counters,
        Feature.COUNTERS_IN_SWITCHES: set().union(*resolved).intersection(parts.counters),
        Feature.SIGNED_STATES: system.assumptions
        and any(domain.sign(x).direction not in (0, 1) for x in parts.states),
        Feature.ZERO_PARAMETERS: any(not sign.strict for sign in signs),
        Feature.NEGATIVE_PARAMETERS: any(sign.direction not in (0, 1) for sign in signs),
    }
    return frozenset(found | {feature for feature, is_used in in_use.items() if is_used})


@lru_cache(maxsize=64)
def claim_features(parts: Compartments, claim: Claim, goals: tuple[Assertion, ...]) -> Features:
    """Those of the hypothesis, of the region, and of these parts of the conclusion."""
    system = parts.system

    def written(*items: object) -> list[Expr]:
        return [system.expand(formula) for formula in formulas(*items)]

    stated = written(*(a for a in claim.hypothesis if not counted(a)), *sum(claim.at, ()))
    bounding = written(*claim.region, *(goal for goal in goals if isinstance(goal, Predicate)))
    every = [*written(*claim.hypothesis, *goals), *stated, *bounding]
    names = {x for formula in every for x in formula.free_symbols}
    supposed = {x for formula in stated for x in formula.free_symbols}
    spoken = owners(supposed) | calls_in(*stated)
    words = {a.name for a in claim.hypothesis if isinstance(a, Predicate)}
    kinds = _kinds(every, names, system.functions) - {Feature.UNSPECIFIED_FUNCTIONS}
    found = {kind for kind in kinds if not isinstance(kind, Feature)}
    found |= {f"the word {word}" for word in words - _HYPOTHESES}
    clauses = (clause.name for clause in fields(claim) if getattr(claim, clause.name))
    found |= {f"the clause {name}" for name in clauses if name not in _CLAUSES}
    in_use = {
        Feature.ALL_SIZES: "for_all" in words,
        Feature.GENERAL_WORDS: is_general(system, claim),
        Feature.REGION: claim.region,
        Feature.EQUILIBRIA_IN_REGION: any(is_derived(formula, parts) for formula in bounding),
        Feature.TIME_IN_CLAIM: TIME in names,
        Feature.COUNTERS_IN_CLAIM: names.intersection(parts.tallies),
        Feature.SWITCHES_IN_CLAIM: kinds & _SWITCHES,
        Feature.FUNCTIONS_IN_CLAIM: kinds - _SWITCHES - found,
        Feature.STATES_IN_HYPOTHESIS: supposed.intersection(parts.states)
        or spoken & {"rate", "divergence"},
        Feature.EQUILIBRIA_IN_HYPOTHESIS: spoken & _INFECTED_EQUILIBRIA,
        Feature.WORDS_IN_HYPOTHESIS: words & {"stable", "unstable"}
        or any(map(counted, claim.hypothesis)),
    }
    return frozenset(found | {feature for feature, is_used in in_use.items() if is_used})
