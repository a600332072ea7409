"""Global behaviour under a general incidence, with no derivative taken where nobody is infected.

A power I^p with p < 1 has no slope at I = 0, and solutions from there are not unique. So these
arguments keep to I > 0, which no solution leaves, and bound I from below before they use the
Poincaré-Bendixson theorem.
"""

from sympy import Add, Expr, Function, Mul, Pow, S, Symbol

from symepi.algebra.forms import factored
from symepi.algebra.rational import rational
from symepi.checker.general.linear import require_exit, stable
from symepi.checker.general.neighbourhood import require_room
from symepi.checker.general.reading import Reading, Regime, above
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.derivation import Comparison
from symepi.model.general.functions import Partial
from symepi.model.general.incidence import Line, divisors
from symepi.model.general.points import distributed

DIVERGENCE = Function("div")(Symbol("H") * Symbol("f"))


def repelling(proof: Proof, reading: Reading, line: Line) -> None:
    """An incidence with infinite slope drives the infected states away from zero.

    Hypotheses: the slope is infinite, the incidence takes from no infected state, and V is a
    nonsingular M-matrix.
    """
    proof.check(reading.regime.slope is S.Infinity, "the incidence has a finite slope")
    reading.require(proof, *(above(line.weights[x], ">=") for x in line.transitions))
    require_exit(proof, reading, line.transitions)
    require_room(proof, reading, "dfe")
    proof.say("general.not_differentiable", state=line.state)
    proof.say("general.repelling", state=line.state)


def on_a_line(proof: Proof, reading: Reading, line: Line, name: str) -> None:
    """With one independent state, its derivative has the sign of the ratio less 1.

    Hypotheses: the ratio tends to zero at the end of the line; and it has no root, or only one, at
    which it falls.
    """
    regime = reading.regime
    reading.require(proof, above(line.weights[line.state]))
    closed = Reading(reading.general, reading.claim, regime)
    closed.assume(above(line.state))
    closed.require(proof, *(above(e, "!=") for e in line.at_end(regime.rule)))
    is_alone = regime.fewest == regime.most == 1 and not regime.is_unimodal
    proof.check({"dfe": regime.most == 0, "endemic": is_alone}.get(name), "there is another state")
    proof.say("general.one_dimension", state=line.state)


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

    def __init__(self, proof: Proof, reading: Reading, line: Line) -> None:
        self.proof, self.reading, self.line = proof, reading, line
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
        self.inside = self._where()
        self.inside.require(proof, above(self.kernel, ">="), above(line.weights[x]))
        poles = (e for e in divisors(self.kernel, line.domain) if self._moves(e))
        self.inside.require(proof, *(above(e, "!=") for e in poles))
        proof.check(set(line.transitions[x]) == {x}, "the infected state has another inflow")

    def _moves(self, expr: Expr) -> bool:
        return not expr.free_symbols.isdisjoint(self.parts.states)

    def _where(self, *more: Comparison) -> Reading:
        own = self.reading
        reading = Reading(own.general, own.claim, own.regime)
        reading.assume(above(self.x), *self.line.general.feasible, *more)
        return reading

    def _rate(self, expr: Expr) -> Expr:
        return Add(*[expr.diff(z) * f for z, f in self.field.items()])

    def trapped(self) -> None:
        """No solution leaves the feasible set or escapes, and without infection all settle."""
        proof, line, x, y = self.proof, self.line, self.x, self.y
        for edge in (c.excess for c in self.line.general.feasible if c.excess != x):
            self._where(above(edge, "==")).require(proof, above(self._rate(edge), ">="))
        share = -line.weights[y] / line.weights[x]
        balance = line.linear[y] + share * line.linear[x]
        self.inside.require(proof, above(balance.diff(y), "<"))
        if not any(
            x in e.free_symbols and y in e.free_symbols for e in self.parts.eliminated.values()
        ):
            self.inside.require(proof, above(share), above(balance.diff(x), "<"))
        else:
            bound = next(e for e in self.parts.eliminated.values() if {x, y} <= e.free_symbols)
            self.inside.require(proof, above(bound.diff(x), "<"), above(bound.diff(y), "<"))
        total = y + factored(share) * x
        proof.say("general.trapped", total=total, state=x)

    def without_cycles(self) -> None:
        """A cycle surrounds an equilibrium, and none lies where H f has negative divergence.

        Hypotheses (Bendixson and Dulac): H is positive and smooth on the convex set with I > 0.
        """
        if self.reading.regime.most == 0:
            self.proof.say("general.no_equilibrium_inside")
            return
        x = self.x
        for multiplier in (dulac_multiplier(self.line), 1 / x):
            flux = divergence(self.line, multiplier)
            # An unspecified function is only known to be differentiable once.
            is_smooth = all(sum(p.orders) < 2 for p in flux.atoms(Partial))
            signs = (above(multiplier), above(flux, "<"))
            if is_smooth and all(self.inside.holds(self.proof, c) for c in signs):
                shown = self.inside.shown
                self.proof.say(
                    "general.dulac",
                    shown(Comparison(DIVERGENCE, "==", flux)),
                    multiplier=shown(Comparison(Symbol("H"), "==", multiplier)),
                    state=x,
                )
                self.proof.say("general.dulac_negative")
                return
        self.inside.require(
            self.proof, above(divergence(self.line, dulac_multiplier(self.line)), "<")
        )
        self.proof.check(False, "no multiplier is seen to be smooth and positive")

    def free_attracts(self) -> None:
        """Hypotheses: solutions are trapped; and I falls, or the only equilibrium is stable."""
        proof, x = self.proof, self.x
        proof.check(self.reading.regime.slope is not S.Infinity, "the incidence has infinite slope")
        self.trapped()
        decline = Add(*distributed(self.field[x] / x))
        if self.inside.holds(proof, above(decline, "<")):
            shown = self.inside.shown(Comparison(Symbol(f"{x}'"), "==", self.field[x]))
            proof.say("general.declining", shown, state=x)
            proof.say("general.declining_ends", state=x)
            return
        proof.check(self.reading.regime.most == 0, "there may be an endemic state")
        stable(proof, self.reading, "dfe")
        proof.say("general.no_equilibrium_inside")
        proof.say("general.free_attracts")

    def endemic_attracts(self) -> None:
        """By the Poincaré-Bendixson theorem.

        Hypotheses: there is one endemic state, and it is stable; infection grows near the
        disease-free state; solutions are trapped; and there is no cycle.
        """
        proof, regime = self.proof, self.reading.regime
        proof.check(regime.fewest == regime.most == 1, "the endemic state may not be unique")
        if regime.slope is not S.Infinity:
            self.reading.require(proof, Comparison(regime.slope / self.line.removal, ">", S.One))
        before = len(proof.facts)
        try:
            # One argument often serves for all the cases.
            whole = Reading(self.reading.general, self.reading.claim, Regime())
            Plane(proof, whole, self.line)._all_settle()
        except Rejected:
            del proof.facts[before:]
            self._all_settle()
        if all(step in proof.facts[:before] for step in proof.facts[before:]):
            del proof.facts[before:]
            proof.say("general.as_before")

    def _all_settle(self) -> None:
        """Given one endemic state, and growth of the infection near the disease-free state."""
        stable(self.proof, self.reading, "endemic")
        self.trapped()
        self.proof.say("general.persistent", state=self.x)
        self.without_cycles()
        self.proof.say("general.endemic_attracts", state=self.x)
