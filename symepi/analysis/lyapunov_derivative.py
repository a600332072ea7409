"""The derivative of a Lyapunov candidate along the flow, in a form whose sign can be read."""

from dataclasses import dataclass, replace

from sympy import Add, Expr, Mul, S, Symbol

from symepi.algebra.conditions import negative
from symepi.algebra.forms import factored
from symepi.algebra.rational import RationalFunction
from symepi.analysis.flow_notation import arranged, gap_definition, inequality, shown_descent
from symepi.analysis.in_terms_of_r0 import Threshold, in_terms_of, positivity, thresholds
from symepi.checker.context import ClaimContext
from symepi.checker.flow.candidates import candidate
from symepi.checker.flow.descent import holds_at_rest
from symepi.checker.flow.invariant_set import InvariantSet, star
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.derivation import Comparison, Note
from symepi.errors import ModelError, NotApplicableError
from symepi.inference.reading import context_of, validate
from symepi.model.coordinates import coordinate
from symepi.model.system import Claim, Predicate, System
from symepi.prover.attempts import SEARCH
from symepi.prover.flow.candidates import descents, in_own_states
from symepi.prover.flow.descent import unproved_signs
from symepi.prover.flow.equilibrium_relations import interior


@dataclass(frozen=True)
class LyapunovDerivative:
    """`form` equals `derivative` once the equilibrium's `relations` hold.

    `gap` defines the function u - 1 - ln(u) if the form uses it, and `has_means` says that the form
    has brackets such as 2 - u - 1/u. `is_nonpositive` says that no term of it is ever positive.
    Otherwise none is under the `conditions`; these are empty if a term always is.
    """

    label: str
    equilibrium: str
    function: Expr
    derivative: Expr
    relations: tuple[Comparison, ...]
    form: Expr
    gap: Comparison | None
    has_means: bool
    is_nonpositive: bool
    conditions: tuple[Comparison, ...]


def _relations(context: ClaimContext, name: str) -> tuple[Comparison, ...]:
    parts = context.parts
    states = [x for x in context.system.states if x not in parts.counters or x in parts.eliminated]
    if name == "dfe":
        point = context.equilibrium(name).point
        return tuple(Comparison(coordinate("dfe", x), "==", factored(point[x])) for x in states)
    stars = {x: star(x) for x in parts.states}
    return tuple(Comparison(context.system.field[x].xreplace(stars), "==", S.Zero) for x in states)


def _condition(
    context: ClaimContext, space: InvariantSet, f: RationalFunction, numbers: list[Threshold]
) -> Comparison:
    """`f >= 0`, without its factors of known sign."""
    domain = interior(context.parts)
    if f.free_symbols.isdisjoint(space.compartments):
        found = positivity(f, numbers, domain)
        if isinstance(found, Comparison):
            return replace(found, op=f"{found.op[0]}=")
        return Comparison(factored(f), ">=", S.Zero)
    for p, power in f.factors()[1]:
        if direction := 1 if power % 2 == 0 else domain.sign(p).direction:
            f /= (p * direction) ** power
    slopes = [f.diff(x) for x in space.compartments if x in f.free_symbols]
    if len(slopes) == 1 and space.is_affine(f) and (direction := domain.sign(slopes[0]).direction):
        f /= slopes[0] * direction
    return inequality(space, f, ">=")


def lyapunov_derivative(
    system: System, function: Expr, equilibrium: str, label: str = ""
) -> LyapunovDerivative:
    """The form is checked against the derivative by an exact identity.

    >>> from sympy import symbols
    >>> from symepi.model.language.reader import read_system
    >>> system = read_system("S' = A - b*S*I - m*S \\n I' = b*S*I - g*I")
    >>> lyapunov_derivative(system, symbols("I"), "dfe").form
    -I*b*(A/m - S) + I*g*(R0 - 1)
    """
    if equilibrium not in ("dfe", "endemic"):
        raise ModelError(
            f"{equilibrium} is no equilibrium of a Lyapunov function", "Write dfe or endemic."
        )
    claim = Claim(label, "", (), (Predicate("lyapunov", (function, Symbol(equilibrium))),))
    validate(system, claim)
    context = context_of(system, claim)
    proof, numbers = Proof(context, SEARCH), thresholds(system)
    try:
        space = candidate(context, function, equilibrium).space
        descent = descents(context, space, function)[0]
    except Rejected:
        raise NotApplicableError(Note("lyapunov.unsuitable")) from None
    own, domain = in_own_states(context, function), interior(context.parts)
    slopes = {x: own.diff(x) for x in context.parts.states if x in own.free_symbols}
    rates = context.parts.field | system.equations
    products = (
        Mul(-1, in_terms_of(c, numbers, domain), arranged(space, k)) for c, k in descent.products
    )
    form = Add(shown_descent(context, space, replace(descent, products=[])), *products)
    unsure, gap = list(unproved_signs(proof, space, descent)), gap_definition(context)
    is_hopeless = any(holds_at_rest(proof, space, negative(space.reduce(f))) for f in unsure)
    conditions = (_condition(context, space, f, numbers) for f in unsure)
    return LyapunovDerivative(
        label=label,
        equilibrium=equilibrium,
        function=function,
        derivative=Add(*(factored(slope) * rates[x] for x, slope in slopes.items())),
        relations=_relations(context, equilibrium),
        form=form,
        gap=gap if form.has(gap.left.func) else None,
        has_means=len(descent.means) > len(form.atoms(gap.left.func)),
        is_nonpositive=not unsure,
        conditions=() if is_hopeless else tuple(dict.fromkeys(conditions)),
    )
