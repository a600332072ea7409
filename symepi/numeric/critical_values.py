"""The value of a parameter at which R0 = 1: by its formula, or else by bracketing."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from sympy import Expr, S, Symbol, exp, log, sqrt

from symepi import deadline
from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored, size
from symepi.algebra.matrices import determinant
from symepi.algebra.rational import RationalFunction, rational
from symepi.errors import ModelError, TooLargeError
from symepi.fallback import attempt
from symepi.inference.disease_free import disease_free_state
from symepi.inference.next_generation import NextGeneration, next_generation, r0_parameters
from symepi.inference.routes import Strain
from symepi.model.system import System
from symepi.numeric.multiprecision import broken, value_of
from symepi.numeric.r0 import r0_at, values_at_dfe

logger = logging.getLogger(__name__)

_MAX_SIZE = 200


@dataclass(frozen=True)
class CriticalValue:
    """Where R0 = 1 as one parameter moves and the others stay.

    `formula` is None where there is no short one. It may lie outside the admissible range, and of
    the two roots of a quadratic (`has_twin`) it is the crossing nearest to the file's value, or
    else the larger.
    `values` are the admissible crossings at the file's values, None if a value is missing.
    `controls` is "<" or ">" where R0 < 1 on that side of the single crossing, at those values.
    """

    parameter: Symbol
    formula: Expr | None
    values: tuple[float, ...] | None
    controls: str | None
    has_twin: bool = False


def _crossing(strain: Strain) -> RationalFunction:
    """det(I - K), which vanishes where the strain's number is 1."""
    if not strain.matrix or sum(size(e) for row in strain.matrix for e in row) > _MAX_SIZE:
        raise TooLargeError("the next-generation matrix is too large")
    rows = enumerate(strain.matrix)
    return determinant([[int(i == j) - rational(e) for j, e in enumerate(row)] for i, row in rows])


def _solved(model: NextGeneration, parameter: Symbol, domain: Domain) -> list[Expr]:
    """The roots of det(I - K) in the parameter, the largest first; none if they are not short."""

    def holds_it(strain: Strain) -> bool:
        return any(e.xreplace(model.rates).has(parameter) for row in strain.matrix for e in row)

    strains = list(filter(holds_it, model.strains))
    if len(strains) != 1 or any(s.formula is None and not s.matrix for s in model.strains):
        return []
    holding = {k: rate for k, rate in model.rates.items() if parameter in rate.free_symbols}
    factors = _crossing(strains[0]).subs(holding).factors()[1]
    equations = [f for f, k in factors if k > 0 and parameter in f.free_symbols]
    if len(equations) != 1 or len(equations[0]) > 300:
        return []
    return [root.xreplace(model.rates) for root in _roots(equations[0], parameter, domain)]


def _roots(equation: RationalFunction, parameter: Symbol, domain: Domain) -> list[Expr]:
    holder, *others = (atom for atom in equation.variables if parameter in atom.free_symbols)
    c = [] if others else equation.coefficients(holder)
    if holder == parameter and len(c) == 2:
        return [factored(-c[0] / c[1], domain)]
    if holder == parameter and len(c) == 3 and (side := domain.sign(c[2])).strict:
        if c[1].is_zero:
            return [sign * sqrt(factored(-c[0] / c[2], domain)) for sign in (1, -1)]
        a, b, k = (factored(x * (side.direction or 1), domain) for x in c[::-1])
        return [(sign * sqrt(b**2 - 4 * a * k) - b) / (2 * a) for sign in (1, -1)]
    if isinstance(holder, exp) and len(c) == 2:
        rate = holder.args[0] / parameter
        if parameter not in rate.free_symbols:
            return [log(factored(-c[1] / c[0], domain)) / -rate]
    return []


def critical_value(system: System, parameter: Symbol) -> CriticalValue:
    model, free = next_generation(system), disease_free_state(system)
    if parameter not in r0_parameters(system):
        names = ", ".join(map(str, system.parameters))
        raise ModelError(f"{parameter} is not a parameter", f"The parameters are: {names}.")
    formulas: list[Expr] = []
    if not free.equations:
        with attempt(
            logger, f"a critical formula for {parameter}", seconds=deadline.remaining() / 2
        ):
            formulas = _solved(model, parameter, free.domain.naming(model.rates))
    formula, values = next(iter(formulas), None), {} if free.equations else values_at_dfe(system)
    has_twin = len(formulas) == 2 and formulas[0] != -formulas[1]
    if free.equations or r0_at(model, {parameter: S.Half} | values) is None:
        return CriticalValue(parameter, formula, None, None, has_twin)
    relevant = [c for c in free.assumptions if parameter in c.free_symbols]

    def excess(x: float) -> float | None:
        at = values | {parameter: x}
        r0 = r0_at(model, at)
        return None if r0 is None or broken(relevant, at) else r0 - 1

    if formulas:
        candidates = sorted({x for f in formulas if (x := value_of(f, values)) is not None})
    else:
        candidates = _sign_changes(excess, float(values.get(parameter, 1)) or 1.0)
    # det(I - K) also vanishes where a smaller eigenvalue, or a weaker strain, passes 1.
    roots = tuple(x for x in candidates if (gap := excess(x)) is not None and abs(gap) < 1e-8)
    side = excess(roots[0] * (1 - 1e-6)) if len(roots) == 1 else None
    if has_twin and len(roots) and parameter in values:
        nearest = min(roots, key=lambda x: abs(x - float(values[parameter])))
        formula = next(f for f in formulas if value_of(f, values) == nearest)
    controls = None if not side else "<" if side < 0 else ">"
    return CriticalValue(parameter, formula, roots, controls, has_twin)


def _sign_changes(function: Callable[[float], float | None], scale: float) -> list[float]:
    from scipy.optimize import brentq  # slow to import

    grid = [scale * 10 ** (k / 4) for k in range(-32, 33)]
    samples = [(x, function(x)) for x in grid]
    return [
        brentq(lambda x: function(x) or 0.0, a, b, xtol=1e-300, rtol=1e-14)
        for (a, fa), (b, fb) in pairwise(samples)
        if fa is not None and fb is not None and (fa < 0) != (fb < 0)
    ]
