"""The next-generation method in full: V^-1, K, the hypotheses, routes and values."""

import logging
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from sympy import Add, Dummy, Expr, ImmutableMatrix, S, Symbol

from symepi import deadline
from symepi.algebra.domain import Domain
from symepi.algebra.forms import gathered, positive_condition, shortest
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.matrices import (
    characteristic_coefficients,
    diagonal_blocks,
    jacobian,
    submatrix,
)
from symepi.algebra.rational import rational
from symepi.algebra.signs import NEGATIVE
from symepi.algebra.switches import switch_gaps
from symepi.derivation import Comparison, Note
from symepi.errors import TooLargeError
from symepi.fallback import TOO_COSTLY, attempt
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.inference.new_infections import new_infection_terms
from symepi.inference.next_generation import (
    NextGeneration,
    next_generation,
    next_generation_or_none,
)
from symepi.inference.routes import Sojourn, Strain, with_named_rates
from symepi.model.coordinates import DFE_R0
from symepi.model.structure.compartments import Compartments, identities
from symepi.model.structure.disease_free import DiseaseFreeState
from symepi.model.structure.switches_at_dfe import Linearisation
from symepi.model.structure.terms import Term, at_zero, split_terms
from symepi.model.system import R0, System
from symepi.numeric.r0 import r0_value, strain_values, values_at_dfe

logger = logging.getLogger(__name__)

_MAX_PRINTED_ORDER = 10
_MAX_POLYNOMIAL_DEGREE = 4


@dataclass(frozen=True)
class Hypothesis:
    """One of A1 to A5 of van den Driessche and Watmough (2002).

    `holds` is True, False, or None where it was not shown; then `conditions` may say what it needs.
    """

    label: str
    statement: Note
    holds: bool | None
    conditions: tuple[Comparison, ...] = ()


@dataclass(frozen=True)
class StrainNumber:
    """`polynomial` defines the number as its largest root, where there is no closed form."""

    name: Symbol
    strain: Strain
    polynomial: Expr | None
    value: float | None


@dataclass(frozen=True)
class Reproduction:
    """`V_inverse` and `K` use the named rates of `model`, and are None where too large to print.

    `new_infections` and `transitions` split each infected equation as x' = new - transitions.
    """

    name: Symbol
    model: NextGeneration
    disease_free: DiseaseFreeState
    is_declared: bool
    new_infections: dict[Symbol, Expr]
    transitions: dict[Symbol, Expr]
    V_inverse: ImmutableMatrix | None
    K: ImmutableMatrix | None
    hypotheses: tuple[Hypothesis, ...]
    strains: tuple[StrainNumber, ...]
    value: float | None


@lru_cache(maxsize=8)
def reproduction(system: System) -> Reproduction:
    parts, free, model = compartments(system), disease_free_state(system), next_generation(system)
    new = new_infection_terms(parts)

    def net(x: Symbol, terms: Sequence[Term]) -> Expr:
        return Add(*(t.signed for t in terms if t.state == x))

    transitions = {x: _by_state(net(x, new) - net(x, parts.terms), parts) for x in model.infected}
    values = strain_values(model, values_at_dfe(system))
    return Reproduction(
        r0_symbol(system),
        model,
        free,
        system.new_infections is not None,
        parts.new_infections,
        transitions,
        *_matrices(model, free.domain),
        hypotheses=_hypotheses(parts, free, model, transitions),
        strains=tuple(
            StrainNumber(name, strain, _defining_polynomial(strain, name), value)
            for (name, strain), value in zip(named_strains(system).items(), values, strict=True)
        ),
        value=r0_value(system),
    )


def _by_state(rate: Expr, parts: Compartments) -> Expr:
    """A sum of terms with those of one kernel and one sign gathered, as in `(mu + gamma)*I`."""
    groups: dict[tuple[Expr, bool], list[Expr]] = {}
    for term in split_terms({parts.states[0]: rate}, parts.states, identities(parts.system)):
        groups.setdefault((term.kernel, term.is_gain), []).append(term.coefficient)
    return Add(
        *(kernel * (1 if is_gain else -1) * gathered(c) for (kernel, is_gain), c in groups.items())
    )


def _matrices(
    model: NextGeneration, domain: Domain
) -> tuple[ImmutableMatrix | None, ImmutableMatrix | None]:
    infected, F = model.infected, model.sparse_F
    # A state downstream may have no exit.
    if len(infected) > _MAX_PRINTED_ORDER or any(x not in model.sparse_V[x] for x in infected):
        return None, None
    try:
        sojourn = Sojourn(with_named_rates(model.sparse_V, model.rates), domain.naming(model.rates))
    except (TooLargeError, ZeroDivisionError) as error:
        logger.info("gave up the inverse of V: %s", error)
        return None, None
    columns = {y: sojourn.routes({y: S.One}) for y in infected}
    inverse = [[gathered([r.value for r in columns[y][x]]) for y in infected] for x in infected]
    K = [
        [
            gathered([rate * r.value for z, rate in F[x].items() for r in columns[y][z]])
            for y in infected
        ]
        for x in infected
    ]
    return ImmutableMatrix(inverse), ImmutableMatrix(K)


def _defining_polynomial(strain: Strain, name: Symbol) -> Expr | None:
    """det(x I - K) on the small domain, in the entries of K so that it stays readable."""
    n = len(strain.matrix)
    if strain.formula is not None or not 0 < n <= _MAX_POLYNOMIAL_DEGREE:
        return None
    stand_ins = {entry: Dummy() for row in strain.matrix for entry in row if entry != 0}
    matrix = [[rational(stand_ins.get(entry, S.Zero)) for entry in row] for row in strain.matrix]
    back = {dummy: entry for entry, dummy in stand_ins.items()}
    coefficients = [c.to_sympy().xreplace(back) for c in characteristic_coefficients(matrix)]
    return Add(*(gathered(Add.make_args(c)) * name ** (n - k) for k, c in enumerate(coefficients)))


def _nonnegative(
    rates: Iterable[Expr], domain: Domain
) -> tuple[bool | None, tuple[Comparison, ...]]:
    signs = {rate: domain.sign(rate) for rate in rates}
    if any(sign == NEGATIVE for sign in signs.values()):
        return False, ()
    open_ = tuple(
        Comparison(shortest(r), ">=", S.Zero) for r, s in signs.items() if s.direction not in (0, 1)
    )
    return (None, open_) if open_ else (True, ())


def _hypotheses(
    parts: Compartments,
    free: DiseaseFreeState,
    model: NextGeneration,
    transitions: Mapping[Symbol, Expr],
) -> tuple[Hypothesis, ...]:
    domain = parts.domain.with_(*free.assumptions)
    facts = identities(parts.system)
    doubtful = {t.state for t in parts.terms if not t.is_gain and not t.vanishes_with(t.state)}
    on_faces = [
        at_zero(parts.field[x], [x], facts)
        for x in parts.states
        if x in doubtful - {*model.infected}
    ] + [-at_zero(transitions[x], [x], facts) for x in model.infected]
    large = sum(map(len, model.sparse_F.values())) > 400
    new = [t.signed for t in new_infection_terms(parts)] if large else parts.new_infections.values()
    return (
        Hypothesis("A1", Note("hypothesis.new_nonnegative"), *_nonnegative(new, domain)),
        Hypothesis("A2", Note("hypothesis.no_loss_from_empty"), *_nonnegative(on_faces, domain)),
        Hypothesis("A3", Note("hypothesis.only_infected"), True),
        Hypothesis("A4", Note("hypothesis.invariant"), True),
        _stable_without_infection(parts, free, model, domain),
    )


def _stable_without_infection(
    parts: Compartments, free: DiseaseFreeState, model: NextGeneration, domain: Domain
) -> Hypothesis:
    if not free.is_isolated:
        return Hypothesis("A5", Note("hypothesis.continuum"), False)
    statement = Note("hypothesis.stable_without_infection")
    healthy = [x for x in parts.states if x not in (*parts.infected, *parts.counters)]
    # In a population with a fixed total, one uninfected state is given by the others.
    tied = {}
    for total in parts.totals:
        if members := [x for x in total.weights if x in healthy]:
            rest = total.sum.xreplace(dict.fromkeys((*parts.infected, members[-1]), S.Zero))
            tied[members[-1]] = (total.value - rest) / total.weights[members[-1]]
    kept = [x for x in healthy if x not in tied]
    conditions = list(model.conditions)
    near = Linearisation(parts, free.point, free.domain)
    alone = [near.nearby(at_zero(parts.field[x], parts.infected, near.facts)) for x in kept]
    if any(gap.has(*parts.states) for gap in switch_gaps(alone)):
        return Hypothesis("A5", statement, None)
    with attempt(logger, "the hypothesis A5", *TOO_COSTLY, ZeroDivisionError):
        rates = [rational(f.xreplace(tied)) for f in alone]
        matrix = [[a.subs(free.point) for a in row] for row in jacobian(rates, kept)]
        infected, V = model.infected, model.sparse_V
        exits = [[-rational(V[x].get(y, S.Zero)) for y in infected] for x in infected]
        in_strains = {x for strain in model.strains for x in strain.states}
        downstream = (b for b in diagonal_blocks(exits) if infected[b[0]] not in in_strains)
        blocks = [submatrix(matrix, block) for block in diagonal_blocks(matrix)]
        for block in (*blocks, *(submatrix(exits, b) for b in downstream)):
            deadline.check()
            if len(block) > 5:
                raise TooLargeError(f"a block of order {len(block)}")
            for _, _, f in hurwitz_quantities(characteristic_coefficients(block)):
                if (sign := domain.sign(f)).direction in (0, -1):
                    return Hypothesis("A5", statement, False)
                if not sign.strict:
                    conditions.append(positive_condition(f))
        return Hypothesis("A5", statement, None if conditions else True, tuple(conditions))
    return Hypothesis("A5", statement, None, tuple(conditions))


def r0_symbol(system: System) -> Symbol:
    """`R0`, unless the model uses that name for something of its own."""
    is_taken = R0 in (*system.parameters, *system.states, *system.definitions)
    return DFE_R0 if is_taken else R0


def named_strains(system: System) -> dict[Symbol, Strain]:
    """Each strain by the name of its reproduction number; none if the model has no R0."""
    strains = model.strains if (model := next_generation_or_none(system)) else ()
    if len(strains) == 1:
        return {r0_symbol(system): strains[0]}
    return {Symbol(f"R0.{i}"): strain for i, strain in enumerate(strains, 1)}


def strain_formulas(system: System) -> dict[Symbol, Expr]:
    return {name: s.formula for name, s in named_strains(system).items() if s.formula is not None}
