"""The disease-free state: the one with every population present, stable without infection."""

import logging
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from math import prod

from sympy import Add, Expr, Max, Min, S, Symbol

from symepi.algebra.branches import resolved
from symepi.algebra.domain import Domain
from symepi.algebra.elimination import Branch, eliminate, value_at
from symepi.algebra.forms import factored, positive_condition
from symepi.algebra.matrices import characteristic_coefficients, jacobian, reachable
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.signs import NEGATIVE, POSITIVE
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError
from symepi.fallback import attempt
from symepi.inference.compartments import compartments
from symepi.inference.infection import transfers
from symepi.inference.smooth_models import require_autonomous
from symepi.model.coordinates import coordinate
from symepi.model.structure.compartments import Compartments, fresh_name, identities
from symepi.model.structure.disease_free import DiseaseFreeState, leaks
from symepi.model.structure.terms import at_zero
from symepi.model.system import System

logger = logging.getLogger(__name__)


def _without_infection(parts: Compartments, unknowns: Sequence[Symbol]) -> list[RationalFunction]:
    rates: dict[Symbol, list[Expr]] = {x: [] for x in unknowns}
    facts, infected = identities(parts.system), set(parts.infected)
    for term in parts.terms:
        if term.state in rates and term.is_active(rates):
            touched = infected & term.kernel.free_symbols
            rates[term.state].append(
                at_zero(term.signed, touched, facts) if touched else term.signed
            )
    try:
        return [rational(Add(*signed)) for signed in rates.values()]
    except ZeroDivisionError:
        raise NotApplicableError(Note("structure.singular")) from None


@lru_cache(maxsize=16)
def disease_free_state(system: System) -> DiseaseFreeState:
    """Raises NotApplicableError where there is none, or no single one."""
    parts = compartments(system)
    require_autonomous(system)
    if not parts.infected:
        raise NotApplicableError(Note("structure.no_infection"))
    for state, rate in leaks(parts).items():
        raise NotApplicableError(Note("structure.not_invariant", state=state, term=rate))
    absent = dict.fromkeys((*parts.infected, *parts.counters), S.Zero)
    unknowns = [x for x in parts.states if x not in absent]
    rates = _without_infection(parts, unknowns)
    equations = rates + [rational(t.sum.xreplace(absent) - t.value) for t in parts.totals]
    named = {total.sum: total.value for total in parts.totals}
    declared = {x: system.expand(e).xreplace(named) for x, e in system.disease_free.items()}
    chosen = [
        rational((x - e).xreplace(absent)) for x, e in declared.items() if x not in parts.counters
    ]
    everything = eliminate(equations, unknowns, parts.domain)
    found = eliminate(chosen + equations, unknowns, parts.domain) if chosen else everything
    if not found:
        raise NotApplicableError(
            Note("structure.not_equilibrium" if chosen else "structure.no_level")
        )
    branch = _select(parts, unknowns, rates, found, is_declared=bool(chosen))
    is_isolated = not any(
        _free(b, unknowns) and (b is branch or len(everything) == 1 or chosen) for b in everything
    ) and not any(total.weights.keys() & {*parts.counters} for total in parts.totals)
    others = [b for b in everything if b.values != branch.values and not _free(b, unknowns)]
    branch = _across_kink(parts, _wholly_susceptible(parts, unknowns, branch))
    logger.debug("of %d disease-free states, chose %s", len(everything), branch.values)
    return _described(parts, unknowns, branch, is_isolated, others)


@lru_cache(maxsize=16)
def disease_free_or_none(system: System) -> DiseaseFreeState | None:
    with attempt(logger, "the disease-free state", NotApplicableError):
        return disease_free_state(system)
    return None


def is_in_continuum(system: System) -> bool:
    """Whether there is a disease-free state, and it is not isolated."""
    free = disease_free_or_none(system)
    return free is not None and not free.is_isolated


def _free(branch: Branch, unknowns: Sequence[Symbol]) -> list[Symbol]:
    left = [x for x in unknowns if x not in branch.values]
    return left if len(left) > len(branch.equations) else []


def _support(branch: Branch, unknowns: Sequence[Symbol]) -> set[Symbol]:
    return {x for x, value in value_at(branch, unknowns).items() if not value.is_zero}


def doubtful_factors(f: RationalFunction, domain: Domain) -> RationalFunction:
    """f without its squares and its factors of known sign. For generic values it has f's sign."""
    number, factors = f.factors()
    odd = (domain.sign(factor).direction or factor for factor, power in factors if power % 2)
    return rational(1 if number > 0 else -1) * prod(odd)


def _existence(parts: Compartments, branch: Branch, unknowns: Sequence[Symbol]) -> list[Comparison]:
    """The conditions under which no coordinate is negative, and no population is absent."""
    found: list[Comparison] = []
    domain = parts.domain
    for value in branch.values.values():
        if value in branch.positive or value.free_symbols & {*unknowns}:
            continue
        if domain.sign(value).direction not in (0, 1):
            found.append(positive_condition(doubtful_factors(value, domain)))
            domain = domain.with_(found[-1])
    return found


def _is_unstable(
    parts: Compartments,
    unknowns: Sequence[Symbol],
    rates: Sequence[RationalFunction],
    branch: Branch,
) -> bool:
    """Whether a coefficient of the characteristic polynomial is seen to be negative."""
    domain = parts.domain.with_(*_existence(parts, branch, unknowns))
    try:
        matrix = [[a.subs(branch.values) for a in row] for row in jacobian(rates, unknowns)]
    except ZeroDivisionError:
        return True
    return any(domain.sign(a) == NEGATIVE for a in characteristic_coefficients(matrix))


def _fullest(found: Sequence[Branch], unknowns: Sequence[Symbol]) -> list[Branch]:
    supports = [_support(branch, unknowns) for branch in found]
    return [b for b, own in zip(found, supports, strict=True) if not any(own < s for s in supports)]


def _select(
    parts: Compartments,
    unknowns: Sequence[Symbol],
    rates: Sequence[RationalFunction],
    found: Sequence[Branch],
    *,
    is_declared: bool,
) -> Branch:
    def may_attract(branches: Iterable[Branch]) -> list[Branch]:
        return [b for b in branches if not _is_unstable(parts, unknowns, rates, b)]

    fullest = _fullest(found, unknowns)
    # Where the fullest all repel, a state other than a host, such as a habit, may be absent.
    hosts = _support(fullest[0], unknowns).intersection(parts.susceptible) - {*parts.restored}
    rivals = [b for b in found if b not in fullest and hosts <= _support(b, unknowns)]
    if rivals or len(fullest) > 1:
        fullest = may_attract(fullest) or _fullest(may_attract(rivals), unknowns) or fullest
    if len(fullest) > 1:
        offered = [*fullest, *may_attract(b for b in rivals if b not in fullest)]
        points = tuple(
            tuple(Comparison(x, "==", factored(v)) for x, v in b.values.items())
            for b in offered[:4]
        )
        raise NotApplicableError(Note("structure.several_disease_free", points=points))
    (branch,) = fullest
    present, moves = _support(branch, unknowns), transfers(parts.terms)
    alive = reachable(present, moves)
    missing = [
        x for x in parts.susceptible if x not in alive and present.isdisjoint(reachable([x], moves))
    ]
    if missing and not is_declared:
        for pivot in branch.pivots:
            balance = positive_condition(pivot, "==")
            raise NotApplicableError(
                Note("structure.level_unless", state=missing[0], condition=balance)
            )
        raise NotApplicableError(Note("structure.dies_out", state=missing[0]))
    return branch


def _wholly_susceptible(parts: Compartments, unknowns: Sequence[Symbol], branch: Branch) -> Branch:
    """In a continuum, the state in which nobody has had the disease."""
    if not _free(branch, unknowns):
        return branch
    moves = transfers(parts.terms)
    after = {y for x in parts.infected for y in moves.get(x, ())}
    for x in sorted(
        unknowns, key=lambda x: (x in parts.susceptible, x not in after, -unknowns.index(x))
    ):
        if x in parts.susceptible and x not in after:
            break
        fixed = [rational(y) - value for y, value in branch.values.items()]
        for case in eliminate([rational(x), *fixed, *branch.equations], unknowns, parts.domain):
            hosts = _support(case, unknowns).intersection(parts.susceptible)
            lost = _support(branch, unknowns).intersection(parts.susceptible) - hosts
            if lost <= reachable(hosts, moves) & after:
                branch = Branch(case.values, case.equations, branch.pivots, branch.positive)
    return branch


def _across_kink(parts: Compartments, branch: Branch) -> Branch:
    """Solve one equation such as A = d*S + min(v*S, c), if every branch falls with its unknown.

    The equation is then the least or the largest of some falling lines, and so is its root.
    """
    left = {x for e in branch.equations for x in e.free_symbols}.intersection(parts.states)
    if len(branch.equations) != 1 or len(left) != 1:
        return branch
    (equation,), (x,) = branch.equations, left
    kinks = [atom for atom in equation.variables if atom != x and atom.has(x)]
    if len(kinks) != 1 or not isinstance(kinks[0], Min | Max) or equation.degree(kinks[0]) != 1:
        return branch
    weight = equation.coefficients(kinks[0])[1]
    lines = [equation.subs({kinks[0]: option}) for option in kinks[0].args]
    if x in weight.free_symbols or any(x in line.diff(x).free_symbols for line in lines):
        return branch
    signs = {parts.domain.sign(line.diff(x) * weight) for line in lines}
    if signs not in ({POSITIVE}, {NEGATIVE}):
        return branch
    extremum = Max if isinstance(kinks[0], Min) == (POSITIVE in signs) else Min
    root = extremum(*(factored(rational(x) - line / line.diff(x)) for line in lines))
    return replace(branch, equations=()).substituted(x, rational(resolved(root, parts.domain.sign)))


def _described(
    parts: Compartments,
    unknowns: Sequence[Symbol],
    branch: Branch,
    is_isolated: bool,
    others: Sequence[Branch],
) -> DiseaseFreeState:
    taken = {s.name for s in (*parts.states, *parts.parameters, *parts.system.definitions)}
    left = [x for x in unknowns if x not in branch.values]
    implicit = {x for e in branch.equations for x in e.free_symbols}
    levels = {fresh_name([f"{x.name}_0"], taken): x for x in left if x not in implicit}
    names = {x: coordinate("dfe", x) for x in left} | {x: name for name, x in levels.items()}
    conditions = _existence(parts, branch, unknowns)
    positive = [Comparison(name, ">", S.Zero) for name in names.values()]
    positive += [Comparison(root.to_sympy(), ">", S.Zero) for root in branch.positive]
    assumptions = (*parts.admissible, *positive, *conditions)
    domain = Domain(assumptions)

    def point(b: Branch) -> dict[Symbol, Expr]:
        values = value_at(b, unknowns)
        return {
            x: factored(values[x], domain).xreplace(names) if x in values else S.Zero
            for x in parts.states
        }

    starts = {name: parts.initial[x] for name, x in levels.items() if x in parts.initial}
    return DiseaseFreeState(
        point=point(branch),
        conditions=tuple(conditions),
        equations=tuple(
            Comparison(factored(e).xreplace(names), "==", S.Zero) for e in branch.equations
        ),
        is_isolated=is_isolated,
        levels=levels,
        others=tuple(point(b) for b in others if not b.equations),
        values=starts | parts.values,
        assumptions=assumptions,
    )
