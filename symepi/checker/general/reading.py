"""The formulas of a claim on a general model, as sign conditions in finitely many symbols."""

from collections.abc import Mapping
from functools import cached_property

from sympy import Add, Derivative, Dummy, Expr, Indexed, Pow, Product, S, Subs, Sum, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.conditions import Condition, from_comparison
from symepi.algebra.induction import vanishes_identically
from symepi.algebra.matrices import determinant
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.sums import OutOfScope, put
from symepi.checker.general.contexts import Reduced, reduced
from symepi.checker.general.statements import PLACES, words
from symepi.checker.proof import Proof
from symepi.checker.vocabulary import asserts_existence, planar_type
from symepi.derivation import Comparison
from symepi.errors import ModelError, NotApplicableError, TooLargeError
from symepi.model.coordinates import Coordinate, coordinate, is_coordinate
from symepi.model.general.atoms import Atoms
from symepi.model.general.chains import Rows
from symepi.model.general.derivatives import sensitivity
from symepi.model.general.endemic import endemic_state
from symepi.model.general.general_equilibria import (
    disease_free,
    extinction,
    implicit_endemic,
    jacobian_rows,
)
from symepi.model.general.general_model import (
    MAX_EXPANDED_STATES,
    Place,
    general_model,
    large_sizes,
)
from symepi.model.general.incidence import line_of
from symepi.model.general.indexed_formulas import at_size
from symepi.model.general.invasion import infected_polynomial, reproduction_number
from symepi.model.general.linear_forms import Point, Spans
from symepi.model.general.unspecified_functions import Partial
from symepi.model.system import R0, Assertion

COUNT, PEAK = Symbol("endemic.count"), Symbol("peak.varphi")
_MAX_NAMES = 30
# What a model or a formula raises when these rules cannot read it.
UNREADABLE = (NotApplicableError, ModelError, ZeroDivisionError)


def above(expr: Expr, op: str = ">") -> Comparison:
    return Comparison(expr, op, S.Zero)


class Reading:
    """Translates formulas, and gathers in `given` what holds of all that they have named.

    A hypothesis that cannot be read is left out, which is sound for a proof, and `is_complete`
    turns False. With `is_opaque`, R0 stays a symbol. With `bodies`, the functions have formulas.
    """

    def __init__(
        self,
        context: Reduced,
        *,
        is_opaque: bool = False,
        bodies: Mapping[str, Expr] | None = None,
    ) -> None:
        general, claim, regime = context.general, context.typed, context.regime
        self.general, self.claim, self.regime = general, claim, regime
        self.context, self.is_opaque = context, is_opaque
        self.line = line_of(general)
        self.atoms = Atoms(general.premises, bodies)
        self.places: dict[str, Place] = {}
        self.atoms.facts = [c.xreplace(regime.rule) for c in self.atoms.facts]
        signed = [*filter(self._has_signed_bases, self.atoms.facts)]
        self.is_complete, self.atoms.facts = signed == self.atoms.facts, signed
        # Sums in the assumptions must meet those of the claim in one normal form.
        self._suppose(*(c for c in general.premises.plain if c.excess.has(Sum, Product)))
        self.assume(*regime.conditions, *[above(PEAK)] * regime.is_unimodal)
        for assertion in claim.hypothesis:
            own = [assertion] if isinstance(assertion, Comparison) else planar_type(assertion)
            try:
                self._suppose(*map(self.comparison, own))
            except UNREADABLE:
                self.is_complete = False

    def _has_signed_bases(self, plain: Comparison) -> bool:
        """A fact on x^p would bring x >= 0 with it, which a whole p does not need."""
        powers = (p for p in plain.excess.atoms(Pow) if not p.exp.is_number)
        return all(self.atoms.domain.sign(p.base).direction in (0, 1) for p in powers)

    def _suppose(self, *typed: Comparison) -> None:
        signed = [c for c in typed if self._has_signed_bases(self._plain(c))]
        self.is_complete &= len(signed) == len(typed)
        self.assume(*signed)

    def assume(self, *comparisons: Comparison) -> None:
        for c in comparisons:
            plain = self._plain(c)
            # A normal form may divide by a factor that the formula as written does not.
            if self.general.bounds and not self.is_defined(plain.excess):
                self.is_complete = False
            elif plain not in self.atoms.facts:
                self.atoms.facts.append(plain)

    def is_defined(self, plain: Expr) -> bool:
        domain = self.atoms.domain
        return all(domain.sign(p.base).strict for p in plain.atoms(Pow) if p.exp.is_negative)

    @property
    def given(self) -> list[Condition]:
        return [from_comparison(c) for c in self.atoms.facts]

    def plain(self, expr: Expr, atoms: Atoms | None = None) -> Expr:
        """With a symbol for each sum, product, member and value of a function."""
        expr = expr.xreplace(self.regime.rule)
        if atoms is None and self.general.bounds:
            expr = self.general.in_normal_form(expr)
        atoms = atoms or self.atoms
        places = self.general.places_of(expr, self.places.values())
        for partial in sorted(places, key=str):
            atoms.place = places[partial]
            atoms(partial)
        atoms.place = ""
        return atoms(expr)

    def _plain(self, c: Comparison) -> Comparison:
        return Comparison(self.plain(c.left), c.op, self.plain(c.right))

    def condition(self, c: Comparison) -> Condition:
        return from_comparison(self._plain(c))

    def holds(self, proof: Proof, c: Comparison, spans: Spans | None = None) -> bool:
        """Whether a comparison of values is proved, for every index within `spans`."""
        if not spans and self._is_identity(c):
            return True
        if not spans:
            goal = self.condition(c)
            return proof.holds(self.given, goal)
        inner = self.atoms.within(spans)
        sides = Comparison(self.plain(c.left, inner), c.op, self.plain(c.right, inner))
        return proof.holds(map(from_comparison, inner.facts), from_comparison(sides))

    def require(self, proof: Proof, *comparisons: Comparison) -> None:
        for c in (c for c in comparisons if not self._is_identity(c)):
            goal = self.condition(c)
            proof.require(self.given, goal, explain=False)

    def _is_identity(self, c: Comparison) -> bool:
        if c.op != "==" or not self.general.bounds:
            return False
        return vanishes_identically(c.excess.xreplace(self.regime.rule), self.general.model.least)

    def name_places(self, *assertions: Assertion) -> None:
        """What is said of an equilibrium is said where it exists."""
        for assertion in assertions:
            named = words(assertion)
            for name in PLACES if named.isdisjoint(("count", "peak")) else ():
                if name in named or (name == "dfe" and named & {"R0", "charpoly"}):
                    self.place(name)

    def place(self, name: str) -> Place:
        if name not in PLACES:
            raise OutOfScope("equilibrium")
        if name not in self.places:
            self.places[name] = self._on_line(name) if self.line else self._in_general(name)
            self.assume(*self.places[name].conditions)
            needed = {"endemic": 1, "lower": 2, "upper": 2}.get(name, 0)
            if self.regime.most is not None and self.regime.most < needed:
                self.assume(above(S.Zero))
        return self.places[name]

    def _in_general(self, name: str) -> Place:
        general = self.general
        if name == "endemic":
            return endemic_state(general).place if general.bounds else implicit_endemic(general)
        if name not in ("dfe", "extinction"):
            raise OutOfScope("equilibrium")
        return disease_free(general) if name == "dfe" else extinction(general)

    def _on_line(self, name: str) -> Place:
        line, model = self.line, self.general.model
        if line is None or name == "extinction":
            raise OutOfScope("equilibrium")
        if name == "dfe":
            return Place(name, Point(model, line.free), ())
        there = line.at(level := coordinate(name, line.state))
        # The susceptible state keeps its name, which leaves the formulas short.
        left = coordinate(name, line.susceptible)
        is_inside = all(self.atoms.domain.is_positive(self.plain(e)) for e in line.end_exponents)
        conditions = [above(level), above(left, ">" if is_inside else ">=")]
        conditions.append(Comparison(left, "==", there[line.susceptible]))
        there[line.susceptible] = left
        if self.regime.is_unimodal and name != "endemic":
            side = ">" if name == "lower" else "<"
            conditions.append(above(line.elasticity.xreplace(there), side))
        return Place(name, Point(model, there), tuple(conditions))

    def balance(self) -> None:
        """Add the equation of each endemic state on the line, which few proofs need."""
        if line := self.line:
            for name in sorted(self.places.keys() - {"dfe"}):
                self.assume(Comparison(self.at(name, line.ratio), "==", S.One))

    def at(self, name: str, expr: Expr) -> Expr:
        general = self.general
        if ({*general.parts.counters} - general.parts.eliminated.keys()) & expr.free_symbols:
            raise OutOfScope("total")
        place = self.place(name)
        if self.line:
            there = general.partials(expr).xreplace(place.point.values)
            return general.premises.functions.evaluated(there)
        return general.evaluate(place.point, general.partials(expr).xreplace(general.eliminated))

    def rows(self, name: str) -> Rows:
        """The Jacobian at an equilibrium."""
        place, line = self.place(name), self.line
        if line is None:
            return jacobian_rows(self.general, place)
        if name == "dfe":
            if self.regime.slope is None or self.regime.slope is S.Infinity:
                raise OutOfScope("slope")
            return line.rows({line.state: self.regime.slope})
        rows = line.endemic_rows
        return {x: {y: self.at(name, e) for y, e in row.items()} for x, row in rows.items()}

    def matrix(self, rows: Rows) -> list[list[RationalFunction]]:
        if any(y not in rows for row in rows.values() for y in row):
            raise OutOfScope("chain")
        return [[rational(row.get(y, S.Zero)) for y in rows] for row in rows.values()]

    def comparison(self, c: Comparison) -> Comparison:
        if c.op == "~=":
            raise OutOfScope("word")
        return Comparison(self.value(c.left), c.op, self.value(c.right))

    def value(self, expr: Expr) -> Expr:
        """A formula of the claim in the parameters, and the coordinates of equilibria."""
        self.general.require_arguments(expr)
        found = self.general.partials(self._value(expr))
        states = {*self.general.parts.states} & found.free_symbols
        if states or self.general.model.states_in(found):
            raise OutOfScope("word")
        return found

    def _value(self, expr: Expr) -> Expr:
        if expr == R0:
            return self.r0
        if is_coordinate(expr):
            name, member = Coordinate.of(expr)
            return self.at(name, self._value(self._defined(member)))
        if isinstance(expr, AppliedUndef) and expr.name not in self.general.signatures:
            return self._call(expr.name, expr.args)
        if isinstance(expr, Sum | Product):
            if any(call.name in PLACES for call in expr.atoms(AppliedUndef)):
                return self._series(expr)
            return type(expr)(self._value(expr.function), *expr.limits)
        if isinstance(expr, Subs) and words(above(expr.expr)).isdisjoint(("R0", *PLACES)):
            return Subs(expr.expr, expr.variables, [*map(self._value, expr.point)])
        if isinstance(expr, Derivative | Subs) and words(above(expr)) & {"R0", *PLACES}:
            raise OutOfScope("word")
        if isinstance(expr, Indexed | Derivative | Subs) or not expr.args:
            return expr
        return expr.func(*map(self._value, expr.args))

    def _series(self, expr: Expr) -> Expr:
        """A sum of coordinates of one equilibrium is that equilibrium's value of the sum."""
        calls = [call for call in expr.atoms(AppliedUndef) if call.name in PLACES]
        bare = expr.xreplace(dict.fromkeys(calls, Dummy()))
        if len({call.name for call in calls}) > 1 or self.general.model.states_in(bare):
            raise OutOfScope("word")
        return self.at(calls[0].name, self._value(expr.xreplace({c: c.args[0] for c in calls})))

    def _defined(self, name: Symbol) -> Expr:
        if name not in self.general.parts.states and name not in self.general.system.definitions:
            raise OutOfScope("word")
        return self.general.system.expand(name)

    def _call(self, word: str, arguments: tuple[Expr, ...]) -> Expr:
        first = str(arguments[0])
        if word == "charpoly":
            return self.polynomial(self._value(arguments[0]), arguments[1:])
        if word in ("sensitivity", "derivative") and arguments[0] == R0 and not self.line:
            p, formula = arguments[1], self.r0
            if p not in self.general.parts.parameters or formula == R0 or self.general.is_member(p):
                raise OutOfScope("word")
            index = sensitivity(self.general, formula, p)
            return index if word == "sensitivity" else index * formula / p
        if len(arguments) != 1:
            raise OutOfScope("word")
        if word in PLACES:
            return self.at(word, self._value(arguments[0]))
        if word in ("trace", "det") and not self.general.bounds:
            rows = self.rows(first)
            if self.line and first != "dfe" and len(rows) == 2:
                return self.at(first, self.line.trace_and_determinant[word == "det"])
            if word == "trace":
                return Add(*[row.get(x, S.Zero) for x, row in rows.items()])
            return determinant(self.matrix(rows)).to_sympy()
        if word == "peak" and first == "endemic" and self.regime.peak is not None:
            return self.regime.peak
        if word == "count" and first == "endemic":
            if self.regime.fewest == self.regime.most:
                return S(self.regime.most)
            self.is_complete = False
            self.assume(Comparison(COUNT, ">=", S(self.regime.fewest)))
            if self.regime.most is not None:
                self.assume(Comparison(COUNT, "<=", S(self.regime.most)))
            return COUNT
        raise OutOfScope("word")

    @property
    def uses_r0(self) -> bool:
        """Whether R0 has a value in this regime."""
        try:
            return self.r0 is not None
        except UNREADABLE:
            return False

    @cached_property
    def r0(self) -> Expr:
        self.place("dfe")
        if self.line:
            return self.line.reproduction_number(self.regime.slope)
        if self.is_opaque or (formula := reproduction_number(self.general)) is None:
            self.is_complete = False
            self.assume(above(R0, ">="))
            return R0
        self._check_length(formula)
        for strain in () if self.general.bounds else self.general.structure.strains:
            self.general.structure.radius(strain, self.regime.rule)
        return formula

    def _check_length(self, formula: Expr) -> None:
        """Expanded, a formula along a chain has exponentially many terms."""
        if len(formula.free_symbols - self.regime.rule.keys()) > _MAX_NAMES and formula.has(Add):
            raise TooLargeError("the formula has too many parameters to be expanded")

    def polynomial(self, x: Expr, sizes: tuple[Expr, ...] = ()) -> Expr:
        general, variable = self.general, Symbol("x'")
        self.place("dfe")
        bounds = list(map(Symbol, general.system.index_bounds))
        if self.line or len(sizes) not in (0, len(bounds)):
            raise OutOfScope("size")
        rule = dict(zip(bounds, sizes, strict=False))
        for k, size in list(rule.items()):
            # A smaller model need not have the same pattern.
            if k in general.bounds and not ((size - k).is_Integer and size - k >= 0):
                raise OutOfScope("size")
            if k not in general.bounds and (rule.pop(k) != general.system.index_bounds[k.name]):
                return self._of_another_size(x, dict(zip(bounds, sizes, strict=True)))
        if not general.bounds and (large := large_sizes(general.system)):
            general = general_model(general.structure, large)
            rule = dict(large)
            if general.model.least != large or infected_polynomial(general, x).has(Partial):
                raise OutOfScope("size")
        found = put(infected_polynomial(general, variable), {**rule, variable: x})
        self._check_length(found)
        return found

    def _of_another_size(self, x: Expr, sizes: Mapping[Symbol, Expr]) -> Expr:
        if self.general.bounds or not all(
            n.is_Integer and 0 < n < MAX_EXPANDED_STATES for n in sizes.values()
        ):
            raise OutOfScope("size")
        other = general_model(self.general.structure.of(at_size(self.general.system, sizes)))
        known = {*self.general.parts.parameters}
        self.assume(*(c for c in other.premises.plain if not c.free_symbols <= known))
        found = infected_polynomial(other, x)
        if found.has(Partial) and other.signatures != self.general.signatures:
            raise OutOfScope("size")
        return found


def regime_scope(
    proof: Proof, goal: Assertion, opaque: bool = False, balance: bool = False, absent: bool = False
) -> list[Condition]:
    """What holds in the regime. With `absent`, the equilibria that the claim names exist.

    A goal that asserts its equilibrium does not hold for want of it.
    """
    reading = Reading(reduced(proof), is_opaque=opaque)
    if absent:
        spoken = () if asserts_existence(goal) else reading.claim.conclusion
        reading.name_places(*reading.claim.hypothesis, *spoken)
    if balance:
        reading.balance()
    return reading.given
