"""The basic and the effective reproduction number, as formulas in states and parameters."""

from collections.abc import Collection, Iterable

from sympy import Add, And, Expr, Mul, Piecewise, Rel, S, Symbol

from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_or_none, disease_free_state
from symepi.inference.new_infections import new_infection_terms
from symepi.inference.next_generation import next_generation, r0_conditions
from symepi.model.structure.compartments import identities
from symepi.model.structure.terms import Identities, Term, at_zero
from symepi.model.system import System
from symepi.numeric.spectral_radius import SpectralRadius

RT = Symbol("Rt")


def in_states(system: System, formula: Expr) -> Expr:
    """`formula` with each total that the analysis named written as its sum of states."""
    parts, given = compartments(system), {*system.given, *system.distributions}
    rules = {
        total.value: total.sum
        for total in parts.totals
        if total.value.is_Symbol and total.value not in {*given, *system.parameters}
    }
    if free := disease_free_or_none(system):
        rules |= free.levels
    return formula.xreplace(rules).xreplace(parts.restored)


def only_where(formula: Expr, conditions: Iterable[Comparison]) -> Expr:
    """`formula`, and nan wherever a condition fails."""
    return Piecewise(
        (formula, And(*(Rel(c.left, c.right, c.op) for c in conditions))), (S.NaN, True)
    )


def infected_states(system: System) -> tuple[Symbol, ...]:
    return compartments(system).infected


def basic_number(system: System) -> Expr:
    """R0; nan where there is no disease-free state, or the next-generation method fails."""
    method, state = next_generation(system), disease_free_state(system)
    if state.equations:
        raise NotApplicableError(Note("simulation.implicit_dfe"))
    formula = SpectralRadius(*method.F, *method.V) if method.formula is None else method.formula
    return in_states(system, only_where(formula, r0_conditions(system)))


def effective_number(system: System) -> Expr:
    """Rt: the spectral radius of F V^-1, with every rate per infective taken at the current state.

    It is R0 at the disease-free state and 1 at an endemic one; for SIR it is R0 S/N.
    """
    parts = compartments(system)
    infected = parts.infected
    if not infected:
        raise NotApplicableError(Note("simulation.no_infection"))
    facts = identities(system)
    new = new_infection_terms(parts)
    terms = [term for term in parts.terms if term.state in infected]
    # A transfer that is not linear, such as reinfection, counts for the state that it empties.
    emptied = {term.kernel: term.state for term in terms if not term.is_gain}

    def matrix(chosen: list[Term]) -> list[Expr]:
        entries: dict[tuple[Symbol, Symbol], list[Expr]] = {}
        for term in chosen:
            shares = _per_infective(term.kernel, infected, emptied.get(term.kernel), facts)
            for y, share in shares.items():
                entry = Mul(1 if term.is_gain else -1, term.coefficient, share)
                entries.setdefault((term.state, y), []).append(entry)
        return [Add(*entries.get((x, y), ())) for x in infected for y in infected]

    F = matrix(new)
    V = [f - net for f, net in zip(F, matrix(terms), strict=True)]
    radius = F[0] / V[0] if len(infected) == 1 else SpectralRadius(*F, *V)
    return radius.xreplace(parts.restored)


def _per_infective(
    kernel: Expr, infected: Collection[Symbol], preferred: Symbol | None, facts: Identities
) -> dict[Symbol, Expr]:
    """Rates a_y such that `kernel` is the sum of a_y y. Infection from outside has none."""
    factors = [f for f in Mul.make_args(kernel) if at_zero(f, infected, facts) is S.Zero]
    if not factors:
        return {}
    factor = next((f for f in factors if f == preferred), factors[0])
    base, rest = factor.as_base_exp()[0], kernel / factor
    if base in infected:
        return {base: kernel / base}
    if base.is_Add and all(at_zero(term, infected, facts) is S.Zero for term in base.args):
        parts = [_per_infective(term, infected, preferred, facts) for term in base.args]
        return {y: kernel / base * Add(*(part.get(y, 0) for part in parts)) for y in infected}
    # A factor such as 1 - exp(-a I) is shared out by its slopes at 0.
    slopes = {y: at_zero(factor.diff(y), infected, facts) for y in infected if factor.has(y)}
    linear = Add(*(slope * y for y, slope in slopes.items()))
    ratio = Piecewise((factor / linear, linear > 1e-8), (1, True))
    return {y: rest * ratio * slope for y, slope in slopes.items()}
