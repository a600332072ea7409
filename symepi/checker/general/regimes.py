"""Regimes: the ways to part the parameter space so that the endemic states can be counted.

With one general incidence, the endemic states are the roots of ratio = 1 on a line, and the shape
of that ratio counts them. Along a chain there is one candidate. Each lemma checks its hypotheses.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Literal, NotRequired, TypedDict

from sympy import Expr, S

from symepi.algebra.conditions import from_comparison
from symepi.algebra.forms import factored
from symepi.algebra.signs import NONNEGATIVE
from symepi.algebra.sums import OutOfScope
from symepi.checker.general.contexts import CHAIN, Reduced, Regime, reduced
from symepi.checker.general.reading import PEAK, Reading, above
from symepi.checker.guards import requirements
from symepi.checker.proof import Proof
from symepi.derivation import Comparison
from symepi.model.coordinates import coordinate
from symepi.model.general.endemic import endemic_state
from symepi.model.general.general_model import GeneralModel
from symepi.model.general.incidence import divisors, with_root
from symepi.model.general.linear_forms import own_span

Shape = Literal["falling", "unimodal", "crossing", "falling_to", "at_most_one"]
Chain = Literal["chain", "feasible_chain"]


class Split(TypedDict):
    by: Literal["exponents", "zero"] | Shape | Chain
    quantity: NotRequired[str]  # which one of `may_vanish`, for a split by "zero"


def split(proof: Proof, hint: Split) -> list[Reduced]:
    """Regimes that cover every point of the proof's own at which the hypothesis holds."""
    context, by = reduced(proof), hint["by"]
    regime = context.regime
    proof.check(not regime.shape, "the endemic states are counted already")
    proof.check(by in (*_SHAPES, "zero") or regime == Regime(), "this split must come first")
    if by == "exponents":
        found = [Regime(case.conditions, case.rule, case.slope) for case in context.line.cases]
    elif by == "zero":
        found = _at_zero(proof, context, hint.get("quantity"))
    elif by in _SHAPES:
        proof.check(regime.slope is not None, "the exponents must be split first")
        proof.check(has_positive_ratio(proof, context), "the ratio may not be positive")
        found = [replace(r, shape=by, case=regime.conditions) for r in _SHAPES[by](proof, context)]
    else:
        own = _of_chain(proof, context, is_feasible=by == "feasible_chain")
        found = [replace(r, shape="chain") for r in own]
    return list(map(context.within, found))


def may_vanish(context: Reduced) -> list[Expr]:
    """S^r/(K + S) tends to 0 with S only if r and K allow. These are such parameters, then such
    exponents, which may still be zero or not."""
    line, regime = context.line, context.regime
    names = sorted({p for e in line.at_end(regime.rule) for p in e.free_symbols}, key=str)
    return [
        e
        for e in dict.fromkeys((*names, *line.end_exponents))
        if not e.has(*line.point) and line.domain.sign(e) == NONNEGATIVE
        if not e.xreplace(regime.rule).is_number and above(e) not in regime.conditions
    ]


def _at_zero(proof: Proof, context: Reduced, name: str | None) -> list[Regime]:
    regime, named = context.regime, [e for e in may_vanish(context) if str(e) == name]
    proof.check(named, "that is no quantity that may vanish")
    solved = with_root(regime.rule, named[0].xreplace(regime.rule))
    return [
        replace(regime, conditions=(*regime.conditions, above(named[0], op)), rule=rule)
        for op, rule in ((">", regime.rule), ("==", solved))
    ]


def _inside(proof: Proof, context: Reduced, formula: Expr, op: str) -> bool:
    """Whether it has this sign anywhere on the line, inside the feasible set."""
    line, reading = context.line, Reading(context)
    reading.assume(above(line.state), above(line.point[line.susceptible]))
    return reading.holds(proof, above(formula.xreplace(line.point), op))


def _are_nonzero(proof: Proof, context: Reduced, formulas: Iterable[Expr]) -> bool:
    reading = Reading(context)
    reading.assume(above(context.line.state))
    return all(reading.holds(proof, above(e, "!=")) for e in formulas)


def has_positive_ratio(proof: Proof, context: Reduced) -> bool:
    return _inside(proof, context, context.line.ratio, ">")


def ends_at_zero(proof: Proof, context: Reduced) -> bool:
    """Whether the ratio tends to zero at the end of the line."""
    return _are_nonzero(proof, context, context.line.at_end(context.regime.rule))


def first_ratio(context: Reduced) -> Expr:
    """Its limit at the disease-free state."""
    slope = context.regime.slope
    return slope if slope is S.Infinity else slope / context.line.removal


def last_ratio(context: Reduced) -> Expr:
    line, rule = context.line, context.regime.rule
    return line.ratio.xreplace(rule).xreplace(line.at(line.end.xreplace(rule))).xreplace(rule)


def _by_level(regime: Regime, level: Expr, *counts: tuple[str, int, int | None]) -> list[Regime]:
    """For each way in which the level may compare with 1, the fewest and the most states."""
    return [
        replace(regime, conditions=(*regime.conditions, Comparison(level, op, S.One)),
                fewest=fewest, most=most)
        for op, fewest, most in counts
    ]  # fmt: skip


def _crossing(proof: Proof, context: Reduced) -> list[Regime]:
    """A ratio that starts above 1 and ends at 0 passes through 1."""
    proof.check(ends_at_zero(proof, context), "the ratio may not tend to zero")
    if (first := first_ratio(context)) is S.Infinity:
        return [replace(context.regime, fewest=1)]
    return _by_level(context.regime, first, (">", 1, None), ("<=", 0, None))


def _falling(proof: Proof, context: Reduced) -> list[Regime]:
    """If its elasticity is negative too, it does so once, and otherwise never."""
    found, first = _crossing(proof, context), first_ratio(context)
    proof.check(_inside(proof, context, context.line.elasticity, "<"), "the ratio may not fall")
    return [replace(r, most=r.fewest, peak=None if first is S.Infinity else first) for r in found]


def _unimodal(proof: Proof, context: Reduced) -> list[Regime]:
    """A ratio from 0 to 0, whose elasticity falls, rises to one peak."""
    line = context.line
    proof.check(first_ratio(context) == 0, "the ratio does not start at zero")
    proof.check(ends_at_zero(proof, context), "the ratio may not tend to zero")
    bend = line.elasticity.xreplace(line.point).diff(line.state)
    proof.check(_inside(proof, context, bend, "<"), "the elasticity may not fall")
    regime = replace(context.regime, peak=PEAK)
    return _by_level(regime, PEAK, ("<", 0, 0), ("==", 1, 1), (">", 2, 2))


def _at_most_one(proof: Proof, context: Reduced) -> list[Regime]:
    """A falling ratio in which the susceptible state has no part meets 1 at most once."""
    line = context.line
    is_apart = not line.ratio.xreplace(context.regime.rule).has(line.susceptible)
    proof.check(is_apart, "the ratio holds the susceptible state")
    proof.check(_inside(proof, context, line.elasticity, "<"), "the ratio may not fall")
    return [replace(context.regime, most=1)]


def _falling_to(proof: Proof, context: Reduced) -> list[Regime]:
    """Without a pole, it must end below 1 for that. From infinity, it then does meet 1."""
    line, (regime,) = context.line, _at_most_one(proof, context)
    poles = divisors(line.ratio.xreplace(regime.rule), line.domain)
    is_regular = _are_nonzero(proof, context, (e.xreplace(line.point) for e in poles))
    proof.check(is_regular, "the ratio may have a pole")
    least = int(regime.slope is S.Infinity)
    return _by_level(regime, last_ratio(context), (">", 0, 0), ("==", 0, 1), ("<", least, 1))


_SHAPES: dict[str, Callable[[Proof, Reduced], list[Regime]]] = {
    "crossing": _crossing,
    "falling": _falling,
    "unimodal": _unimodal,
    "at_most_one": _at_most_one,
    "falling_to": _falling_to,
}


def _of_chain(proof: Proof, context: Reduced, *, is_feasible: bool) -> list[Regime]:
    """The one candidate is an endemic state where it lies in the feasible set."""
    general = context.general
    proof.check(general.bounds, "the model has no chain of any length")
    proof.confine("chain", CHAIN, context.features())
    found, model = endemic_state(general), general.model
    conditions = found.place.conditions
    reading = Reading(Reduced(general, replace(context.typed, hypothesis=())))
    if found.open or not all(reading.is_defined(reading.plain(c.left)) for c in conditions):
        raise OutOfScope("endemic")
    names = {x: coordinate("endemic", x) if x.is_Symbol else x for x in model.singles}
    for x in model.equations.keys() - names.keys():
        # In the single states, which have their signs there, each family has its own.
        inner = reading.atoms.within(own_span(model, x))
        for y, name in names.items():
            inner.assume(above(name, ">" if y in general.infected else ">="))
        value = inner(found.families[x].xreplace(names))
        goal = above(value, ">" if x in general.infected else ">=")
        proof.require(map(from_comparison, inner.facts), from_comparison(goal), explain=False)
    there = Regime(conditions, most=1)
    if is_feasible:
        proof.check(_has_values(general), "the equations may have no value at the candidate")
        is_met = _meets_assumptions(proof, Reading(context.within(there)))
        proof.check(is_met, "the candidate may break an assumption on the states")
    outside = (Regime((above(c.left, "<=" if c.strict else "<"),), most=0) for c in conditions)
    return [replace(there, fewest=int(is_feasible)), *outside]


def _meets_assumptions(proof: Proof, reading: Reading) -> bool:
    """Whether the endemic candidate is proved to meet all that is assumed of the states."""
    general, point = reading.general, reading.place("endemic").point
    for c, spans in general.on_states:
        there = Comparison(point(c.left, spans), c.op, point(c.right, spans))
        options = [there, *[replace(there, op="==")] * (c.op in ("<=", ">="))]
        if c.op not in ("==", "!=") and not spans:
            # A bound on the population follows from the sum of all the equations, which is zero.
            rests = (general.in_normal_form(e) for e in _less_balance(general, c.excess))
            options[:0] = [above(point(e), c.op.replace("<", ">")) for e in rests]
        if not any(reading.holds(proof, own, spans) for own in options):
            return False
    return True


def _has_values(general: GeneralModel) -> bool:
    """Whether it is plain that the equations are real and finite wherever there is infection."""
    inside = general.domain.with_(*map(above, general.parts.infected))
    needed = (c for f in general.sample.field.values() for c in requirements(f))
    return all(inside.sign(c.left).strict if c.op == "!=" else inside.holds(c) for c in needed)


def _less_balance(general: GeneralModel, excess: Expr) -> Iterator[Expr]:
    """The formula less the multiple of the summed equations that frees it of one state."""
    healthy = [x for x in general.model.singles if x not in general.infected and x.is_Symbol]
    whole = general.in_normal_form(general.summed(general.model.equations))
    for x in healthy[:1]:
        slope = factored(whole.diff(x))
        if not general.model.states_in(slope) and general.domain.sign(slope).strict:
            yield excess - excess.diff(x) / slope * whole
