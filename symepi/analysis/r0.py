"""The next-generation method in full: V^-1, K, the hypotheses, routes and values."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from sympy import Add, Dummy, Expr, ImmutableMatrix, S, Symbol

from symepi.algebra.domain import Domain
from symepi.algebra.matrices import characteristic_coefficients
from symepi.algebra.rational import rational
from symepi.algebra.short_forms import gathered
from symepi.analysis.r0_hypotheses import Hypothesis, hypotheses
from symepi.errors import TooLargeError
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
from symepi.model.structure.terms import Term, split_terms
from symepi.model.system import R0, System
from symepi.numeric.r0 import r0_value, strain_values, values_at_dfe

logger = logging.getLogger(__name__)

_MAX_PRINTED_ORDER = 10
_MAX_POLYNOMIAL_DEGREE = 4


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
        hypotheses=hypotheses(parts, free, model, transitions),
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

    def entry(x: Symbol, y: Symbol) -> Expr:
        return gathered([rate * r.value for z, rate in F[x].items() for r in columns[y][z]])

    K = [[entry(x, y) for y in infected] for x in infected]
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
