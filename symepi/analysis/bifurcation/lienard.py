"""A planar system in Lienard form, where one equation is linear in the other state."""

from sympy import Expr, S, Symbol, log

from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored
from symepi.algebra.rational import RationalFunction, rational
from symepi.analysis.bifurcation.branch_formulas import Lienard
from symepi.analysis.bifurcation.sign_conditions import deciding_part, known_sign
from symepi.derivation import Comparison, Note
from symepi.errors import NotApplicableError
from symepi.inference.compartments import compartments
from symepi.inference.smooth_models import require_autonomous, require_one_branch
from symepi.model.system import System


def _linear_in(f: RationalFunction, y: Symbol) -> tuple[RationalFunction, RationalFunction] | None:
    slope = f.diff(y)
    return None if y in slope.free_symbols else (f - slope * rational(y), slope)


def lienard(system: System) -> Lienard:
    """For x' = p0 + p1 y and y' = q0 + q1 y, whose coefficients depend on x alone.

    Eliminating y gives x'' + (f |p1| - p1' x'/p1) x' + g p1^2 = 0, and the time with
    d(tau) = |p1| dt removes the term in the square of x'.
    """
    parts = compartments(system)
    require_autonomous(system, "bifurcation.time_dependent")
    if len(parts.reduced) != 2:
        raise NotApplicableError(Note("bifurcation.not_planar", states=tuple(parts.reduced)))
    require_one_branch(parts)
    first, second = sorted(parts.reduced, key=lambda x: x not in parts.infected)
    domain = parts.domain.with_(*(Comparison(x, ">", S.Zero) for x in parts.reduced))
    for x, y in ((first, second), (second, first)):
        own, other = (_linear_in(rational(parts.reduced[z]), y) for z in (x, y))
        if not (own and other and (side := known_sign(own[1], domain))):
            continue
        (p0, p1), (q0, q1) = own, other
        f = (p0 * p1.diff(x) / p1 - p0.diff(x) - q1) / (side * p1)
        g = (q1 * p0 - p1 * q0) / p1**2
        if g.is_zero:
            continue
        slope = (f / g).diff(x)
        test = deciding_part(slope, domain)
        powers = tuple(factored(c, domain) for c in reversed(test.coefficients(x)))
        found = {"time": side * p1, "f": f, "g": g, "ratio_slope": slope, "test": test}
        shown = {name: factored(part, domain) for name, part in found.items()}
        return Lienard(x, y, F=_integral(f, x, domain), test_coefficients=powers, **shown)
    raise NotApplicableError(Note("bifurcation.lienard.not_linear"))


def _integral(f: RationalFunction, x: Symbol, domain: Domain) -> Expr | None:
    """Term by term, where f is a sum of whole powers of x."""
    shift = f.denominator.degree(x)
    scale = f.denominator / rational(x) ** shift
    if x in scale.free_symbols or any(a != x and a.has(x) for a in f.variables):
        return None
    terms = ((factored(c / scale, domain), k - shift + 1) for k, c in enumerate(f.coefficients(x)))
    return sum((c * (x**k / k if k else log(x)) for c, k in terms), S.Zero)
