"""The parts of the parameter space in which the number of endemic states is known."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from sympy import Expr, Function, S, Symbol

from symepi.algebra.conditions import from_comparison
from symepi.algebra.forms import factored
from symepi.algebra.signs import NONNEGATIVE
from symepi.algebra.sums import OutOfScope
from symepi.checker.general.reading import PEAK, SHOWN_PEAK, Reading, Regime, above
from symepi.checker.general.scopes import admit
from symepi.checker.general.statements import words
from symepi.checker.proof import Proof
from symepi.derivation import Comparison, Note, Step
from symepi.model.general.endemic import endemic_state
from symepi.model.general.general_model import GeneralModel
from symepi.model.general.incidence import Case, Line, divisors, line_of, with_root
from symepi.model.general.points import own_span
from symepi.model.system import Claim, Predicate

RATIO, ELASTICITY = Function("varphi"), Function("eta")

# A regime, and the argument for its number of endemic states.
Argued = tuple[Regime, tuple[Step, ...]]


def regimes(
    proof: Proof, general: GeneralModel, claim: Claim, *, counted: bool = False
) -> Iterator[Argued]:
    """Regimes that cover every point at which the hypothesis holds, as few as the claim needs."""
    assertions = (*claim.hypothesis, *claim.conclusion)
    named = words(*assertions) | {a.name for a in assertions if isinstance(a, Predicate)}
    if line := line_of(general):
        admit(proof, "line", general, claim)
    if line and (counted or named & {"count", "peak", "lower", "upper", "globally_stable"}):
        for case in line.cases:
            yield from _of_case(proof, line, claim, case)
    elif line:
        cases = [Regime(case.conditions, case.rule, case.slope) for case in line.cases]
        for regime in cases if named & {"dfe", "R0"} else [Regime()]:
            ends = line.end_exponents if "endemic" in named else []
            yield from ((part, ()) for part in _by_end(regime, ends))
    elif general.bounds and "count" in named:
        yield from _of_families(proof, general, claim)
    else:
        yield Regime(), ()


def _by_end(regime: Regime, exponents: list[Expr]) -> Iterator[Regime]:
    """With r = 0 in S^r, an endemic state may have S = 0, where no formula may divide by S."""
    if not exponents:
        yield regime
        return
    first, *others = exponents
    parts = [regime]
    if not (e := first.xreplace(regime.rule)).is_number:
        parts = [
            replace(regime, conditions=(*regime.conditions, above(first, op)), rule=rule)
            for op, rule in ((">", regime.rule), ("==", with_root(regime.rule, e)))
        ]
    for part in parts:
        yield from _by_end(part, others)


def line_steps(line: Line) -> tuple[Step, ...]:
    """Why the equilibria come down to one equation."""
    x, printed = line.state, line.general.printed
    point = tuple(Comparison(y, "==", printed(e)) for y, e in line.point.items() if y != x)
    ratio = Comparison(RATIO(x), "==", printed(line.ratio))
    return (
        Step(Note("general.line", state=x), point),
        Step(Note("general.ratio", state=x, end=printed(line.end)), (ratio,)),
    )


def along_line(line: Line, claim: Claim, regime: Regime) -> Reading:
    """With the infected state anywhere on the line, inside the feasible set."""
    reading = Reading(line.general, claim, regime)
    reading.assume(above(line.state), above(line.point[line.susceptible]))
    return reading


def _of_case(proof: Proof, line: Line, claim: Claim, case: Case) -> Iterator[Argued]:
    """The endemic states are the roots of ratio = 1 on the line, which its shape counts.

    Hypotheses: the ratio is positive and smooth inside, and its elasticity is negative, or falls.
    That a root exists needs more: the ratio tends to zero at the end of the line.
    """
    regime = Regime(case.conditions, case.rule, case.slope)
    reading = along_line(line, claim, regime)
    if proof.impossible(reading.given):
        return
    x, limit = line.state, case.slope / line.removal
    if case.slope is S.Infinity:
        limit = S.Infinity
    ratio, elasticity = (e.xreplace(line.point) for e in (line.ratio, line.elasticity))
    if not reading.holds(proof, above(ratio)):
        yield regime, ()
        return
    if not _are_nonzero(proof, line, claim, regime, line.at_end(case.rule)):
        yield from _with_singular_end(proof, line, claim, case)
        return
    defined = Comparison(ELASTICITY(x), "==", line.general.printed(line.elasticity))
    steps: tuple[Step, ...] = (Step(Note("general.elasticity", state=x), (defined,)),)
    if case.conditions:
        steps += (Step(Note("general.case", conditions=case.conditions)),)
    if reading.holds(proof, above(elasticity, "<")):
        if limit is S.Infinity:
            steps += (Step(Note("general.decreasing.infinite")),)
            yield replace(regime, fewest=1, most=1), steps
        else:
            steps += (Step(Note("general.decreasing", limit=line.general.printed(limit))),)
            yield from _split(replace(regime, peak=limit), steps, limit, {">": 1, "<=": 0})
    elif limit == 0 and reading.holds(proof, above(elasticity.diff(x), "<")):
        known = replace(regime, peak=PEAK, is_unimodal=True)
        steps += (Step(Note("general.unimodal", peak=SHOWN_PEAK)),)
        yield from _split(known, steps, PEAK, {"<": 0, "==": 1, ">": 2})
    elif limit is S.Infinity:
        yield replace(regime, fewest=1), (Step(Note("general.crossing")),)
    else:
        exceeds, rest = ((*case.conditions, Comparison(limit, op, S.One)) for op in (">", "<="))
        yield replace(regime, conditions=exceeds, fewest=1), (Step(Note("general.crossing")),)
        yield replace(regime, conditions=rest), ()


def _are_nonzero(
    proof: Proof, line: Line, claim: Claim, regime: Regime, formulas: Iterable[Expr]
) -> bool:
    reading = Reading(line.general, claim, regime)
    reading.assume(above(line.state))
    return all(reading.holds(proof, above(e, "!=")) for e in formulas)


def _with_singular_end(proof: Proof, line: Line, claim: Claim, case: Case) -> Iterator[Argued]:
    """S^r/(K + S) tends to 0 with S only if r and K allow. Else the ratio ends at another level."""
    names = sorted({p for e in line.at_end(case.rule) for p in e.free_symbols}, key=str)
    for p in (p for p in names if p != line.state and line.domain.sign(p) == NONNEGATIVE):
        if above(p) not in case.conditions:
            rule = {x: e.xreplace({p: S.Zero}) for x, e in case.rule.items()} | {p: S.Zero}
            for condition, own in ((above(p), case.rule), (above(p, "=="), rule)):
                part = Case((*case.conditions, condition), own, case.slope)
                yield from _of_case(proof, line, claim, part)
            return
    regime = Regime(case.conditions, case.rule, case.slope)
    ratio, end = (e.xreplace(regime.rule) for e in (line.ratio, line.end))
    falls = above(line.elasticity.xreplace(line.point), "<")
    if ratio.has(line.susceptible) or not along_line(line, claim, regime).holds(proof, falls):
        yield regime, ()
        return
    poles = (e.xreplace(line.point) for e in divisors(ratio, line.domain))
    last = ratio.xreplace(line.at(end)).xreplace(regime.rule)
    steps = (Step(Note("general.decreasing.to", last=line.general.printed(last))),)
    if not _are_nonzero(proof, line, claim, regime, poles):
        yield replace(regime, most=1), ()
        return
    # A root is inside the line if the ratio passes 1, which it does if it falls from infinity.
    least = int(case.slope is S.Infinity)
    for op, fewest, most in ((">", 0, 0), ("==", 0, 1), ("<", least, 1)):
        conditions = (*regime.conditions, Comparison(last, op, S.One))
        yield replace(regime, conditions=conditions, fewest=fewest, most=most), steps


def _split(
    regime: Regime, steps: tuple[Step, ...], level: Expr, counts: dict[str, int]
) -> Iterator[Argued]:
    for op, count in counts.items():
        conditions = (*regime.conditions, Comparison(level, op, S.One))
        yield replace(regime, conditions=conditions, fewest=count, most=count), steps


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


def _less_balance(general: GeneralModel, excess: Expr) -> Iterator[Expr]:
    """The formula less the multiple of the summed equations that frees it of one state."""
    healthy = [x for x in general.model.singles if x not in general.infected and x.is_Symbol]
    whole = general.in_normal_form(general.summed(general.model.equations))
    for x in healthy[:1]:
        slope = factored(whole.diff(x))
        if not general.model.states_in(slope) and general.domain.sign(slope).strict:
            yield excess - excess.diff(x) / slope * whole


def _of_families(proof: Proof, general: GeneralModel, claim: Claim) -> Iterator[Argued]:
    """The one candidate is an endemic state where it lies in the feasible set."""
    admit(proof, "chain", general, claim)
    found, model = endemic_state(general), general.model
    place = found.place
    if found.open:
        raise OutOfScope
    reading = Reading(general, replace(claim, hypothesis=()), Regime())
    if not all(reading.is_defined(reading.plain(c.left)) for c in place.conditions):
        raise OutOfScope
    names = {x: Symbol(f"endemic.{x}") if x.is_Symbol else x for x in model.singles}
    for x in model.equations.keys() - names.keys():
        # In the single states, which have their signs there, each family has its own.
        inner = reading.atoms.within(own_span(model, x))
        for y, name in names.items():
            inner.assume(above(name, ">" if y in general.infected else ">="))
        value = inner(found.families[x].xreplace(names))
        goal = above(value, ">" if x in general.infected else ">=")
        proof.require(map(from_comparison, inner.facts), from_comparison(goal), explain=False)
    point = tuple(
        reading.shown(Comparison(Function("endemic")(x), "==", e))
        for x, e in place.point.values.items()
        if x in names
    )
    steps = (Step(Note("general.one_candidate"), point),)
    found_there = Regime(place.conditions, most=1)
    is_inside = _meets_assumptions(proof, Reading(general, claim, found_there))
    yield replace(found_there, fewest=int(is_inside)), steps
    for c in place.conditions:
        yield Regime((above(c.left, "<=" if c.strict else "<"),), most=0), steps
