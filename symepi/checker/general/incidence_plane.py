"""Global behaviour under a general incidence, with no derivative taken where nobody is infected.

A power I^p with p < 1 has no slope at I = 0, and solutions from there are not unique. So these
arguments keep to I > 0, which no solution leaves, and bound I from below before they use the
Poincaré-Bendixson theorem.
"""

from sympy import Add, Expr, Mul, Pow

from symepi.algebra.forms import factored
from symepi.algebra.rational import rational
from symepi.checker.general.contexts import Reduced
from symepi.checker.general.reading import Reading, above
from symepi.checker.proof import Proof
from symepi.derivation import Comparison
from symepi.model.general.incidence import Line, divisors


def dulac_multiplier(line: Line) -> Expr:
    """One over the factors of the incidence that hold the infected state alone."""
    others = {*line.general.parts.states} - {line.state}
    return 1 / Mul(*[f for f in Mul.make_args(line.kernel) if others.isdisjoint(f.free_symbols)])


def divergence(line: Line, multiplier: Expr) -> Expr:
    kernel = line.kernel.xreplace(line.general.parts.eliminated)
    pieces = ({x: w * kernel for x, w in line.weights.items()}, line.linear)
    sums = (sum(rational(multiplier * f).diff(x) for x, f in own.items()) for own in pieces)
    return Add(*[factored(f, line.domain) for f in sums])


class Plane:
    """A model in one infected and one other state. `inside` ranges over its feasible set, I > 0."""

    def __init__(self, proof: Proof, context: Reduced) -> None:
        self.context, self.line = context, (line := context.line)
        self.parts = parts = line.general.parts
        self.x = x = line.state
        proof.check(len(parts.reduced) == 2 and parts.infected == (x,), "the model is not planar")
        (self.y,) = (y for y in parts.reduced if y != x)
        roots = (p for p in line.kernel.atoms(Pow) if not p.exp.is_Integer)
        proof.check(
            all(p.base == x or not self._moves(p) for p in roots), "a power may be singular"
        )
        self.kernel = line.kernel.xreplace(parts.eliminated)
        self.field = {z: line.linear[z] + line.weights[z] * self.kernel for z in (x, self.y)}
        self.inside = self.where()
        self.inside.require(proof, above(self.kernel, ">="), above(line.weights[x]))
        poles = (e for e in divisors(self.kernel, line.domain) if self._moves(e))
        self.inside.require(proof, *(above(e, "!=") for e in poles))
        proof.check(set(line.transitions[x]) == {x}, "the infected state has another inflow")

    def _moves(self, expr: Expr) -> bool:
        return not expr.free_symbols.isdisjoint(self.parts.states)

    def where(self, *more: Comparison) -> Reading:
        reading = Reading(self.context)
        reading.assume(above(self.x), *self.line.general.feasible, *more)
        return reading
