"""Models that are linear but for one incidence, such as I^p S/(1 + alpha I^q) or S g(I).

With the incidence taken as an unknown, the equilibrium equations are linear, so every equilibrium
lies on one straight line. Along it, they come down to one equation in one infected state.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product

from sympy import AccumBounds, Add, Dummy, Expr, Mul, Pow, S, Symbol, log

from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored
from symepi.algebra.matrices import determinant, jacobian, solve
from symepi.algebra.powers import reduced, split_powers
from symepi.algebra.rational import is_undefined, rational
from symepi.algebra.short_forms import gathered
from symepi.algebra.signs import NEGATIVE, NONNEGATIVE, NULL, POSITIVE
from symepi.algebra.sums import OutOfScope
from symepi.derivation import Comparison
from symepi.model.general.chains import Rows
from symepi.model.general.general_model import GeneralModel
from symepi.model.general.unspecified_functions import Partial
from symepi.model.structure.compartments import bounds
from symepi.model.system import System


def has_symbolic_power(system: System) -> bool:
    states = {*system.states}
    powers = (p for f in system.field.values() for p in f.atoms(Pow))
    return any(not p.exp.is_number and p.base.free_symbols & states for p in powers)


@dataclass(frozen=True)
class Case:
    """A range of the exponents. `rule` solves its equations, and `slope` is the limit of the
    incidence over the infected state at the disease-free state, which may be infinite."""

    conditions: tuple[Comparison, ...]
    rule: Mapping[Symbol, Expr]
    slope: Expr


class Line:
    """The derivative of each independent state is `linear` plus `weights` times the `kernel`.

    At an equilibrium the states are as `point` gives them in the infected `state`, and the kernel
    is `removal` times that state. The line leaves the feasible set at `end`, where the
    `susceptible` state is zero.
    """

    def __init__(self, general: GeneralModel) -> None:
        self.general, parts = general, general.parts
        self.domain: Domain = parts.domain
        own = bounds(general.system, parts.states, ">=")
        is_orthant = len(own) == len(general.feasible) == len(parts.states)
        if parts.counters or not is_orthant or not {*parts.infected} <= parts.reduced.keys():
            raise OutOfScope("incidence")
        self.linear: dict[Symbol, Expr] = dict.fromkeys(parts.reduced, S.Zero)
        nonlinear: dict[Symbol, list[Expr]] = {x: [] for x in parts.reduced}
        for term in (t for t in parts.terms if t.state in parts.reduced):
            rate = general.partials(term.signed)
            if term.kernel == 1 or term.kernel in parts.states:
                self.linear[term.state] += rate.xreplace(parts.eliminated)
            else:
                nonlinear[term.state].append(split_powers(rate, self.domain))
        self.state, self.kernel = self._incidence(
            max(map(nonlinear.__getitem__, parts.infected), key=len, default=[])
        )
        # The order of the incidence at zero is read from exponents that are constant.
        powers = (p for p in self.kernel.atoms(Pow) if p.base.has(*parts.states))
        if any(p.exp.has(*parts.states) for p in powers):
            raise OutOfScope("incidence")
        ratios = {
            x: rational(Add(*terms)) / rational(self.kernel) for x, terms in nonlinear.items()
        }
        self.weights = {x: factored(ratio, self.domain) for x, ratio in ratios.items()}
        if any(weight.has(*parts.states) for weight in self.weights.values()):
            raise OutOfScope("incidence")
        self.point, self.removal = self._solved()
        self.susceptible, self.end = self._ending()
        self.order, self._factors = self._expansion()

    def _incidence(self, terms: list[Expr]) -> tuple[Symbol, Expr]:
        """The infected state in some terms, and their sum with its lowest power taken out."""
        parts = self.general.parts
        # A denominator such as N may hold other infected states.
        above = {x for term in terms for x in term.as_numer_denom()[0].free_symbols}
        if (x := next((x for x in parts.infected if x in above), None)) is None:
            raise OutOfScope("incidence")
        pairs = []
        for term in terms:
            own = [f for f in Mul.make_args(term) if f.as_base_exp()[0] == x]
            pairs.append((Add(*[f.as_base_exp()[1] for f in own]), term / Mul(*own)))
        for lowest, first in pairs:
            if all(self.domain.sign(order - lowest).direction in (0, 1) for order, _ in pairs):
                scale = first.as_independent(*parts.states, as_Add=False)[0]
                rest = [x ** (order - lowest) * term / scale for order, term in pairs]
                return x, x**lowest * (gathered(rest) if rest[1:] else rest[0])
        raise OutOfScope("incidence")

    def _solved(self) -> tuple[dict[Symbol, Expr], Expr]:
        parts, level = self.general.parts, Dummy("y")
        unknowns = [*(x for x in parts.reduced if x != self.state), level]
        rates = [rational(self.linear[x] + self.weights[x] * level) for x in parts.reduced]
        matrix = jacobian(rates, unknowns)
        if not self.domain.sign(determinant(matrix)).strict:
            raise OutOfScope("incidence")
        rows = solve(matrix, [[-f.subs(dict.fromkeys(unknowns, 0))] for f in rates])
        values = {x: row[0].to_sympy() for x, row in zip(unknowns, rows, strict=True)}
        removal = factored(rational(values.pop(level)) / rational(self.state), self.domain)
        if self.state in removal.free_symbols or not self.domain.is_positive(removal):
            raise OutOfScope("incidence")
        values |= {x: e.xreplace(values) for x, e in parts.eliminated.items()}
        point = {}
        for x in parts.states:
            value = rational(values.get(x, x))
            start, slope = value.subs({self.state: 0}), value.diff(self.state)
            rise = factored(slope, self.domain) * self.state
            point[x] = factored(start, self.domain) + rise
        return point, removal

    def _ending(self) -> tuple[Symbol, Expr]:
        falling = []
        for x, value in self.point.items():
            start, slope = (self.domain.sign(e) for e in (self.free[x], value.diff(self.state)))
            if x in self.general.parts.infected:
                is_known = start == NULL and slope == POSITIVE
            elif is_known := start == POSITIVE and slope == NEGATIVE:
                falling.append(x)
            else:
                is_known = {start.direction, slope.direction} <= {0, 1}
            if not is_known:
                raise OutOfScope("incidence")
        if len(falling) != 1 or self._at_face(self.kernel, falling[0]) != 0:
            raise OutOfScope("incidence")
        (x,) = falling
        return x, factored(-self.free[x] / self.point[x].diff(self.state), self.domain)

    def _vanished(self, expr: Expr, x: Symbol) -> Expr:
        gone = {p: S.Zero for p in _powers(expr, x) if self.domain.is_positive(p.exp)}
        return self.general.premises.functions.evaluated(expr.xreplace({**gone, x: S.Zero}))

    def _at_face(self, expr: Expr, x: Symbol) -> Expr:
        """The same, if each exponent of x that may be zero is positive."""
        levels = {power: Dummy() for power in self._flat(expr, x)}  # A zero would hide a pole.
        return self._vanished(expr.xreplace(levels), x).xreplace(
            dict.fromkeys(levels.values(), S.Zero)
        )

    def _flat(self, expr: Expr, x: Symbol) -> list[Expr]:
        powers = sorted(_powers(expr, x), key=str)
        return [p for p in powers if self.domain.sign(p.exp) == NONNEGATIVE]

    @property
    def end_exponents(self) -> list[Expr]:
        """Where one of these is zero, the end of the line may be an endemic state."""
        return [p.exp for p in self._flat(self.kernel, self.susceptible)]

    def at_end(self, rule: Mapping[Symbol, Expr]) -> list[Expr]:
        """Formulas in the infected state. If none is zero, the kernel tends to 0 at the end."""
        kernel, x = self.kernel.xreplace(rule), self.susceptible
        if self._at_face(kernel, x) != 0:
            return [S.Zero]
        flat = self._flat(kernel, x)
        bases = divisors(kernel.xreplace(dict.fromkeys(flat, x)), self.domain)
        poles = [self._at_face(e, x).xreplace(self.point) for e in bases if e.has(*self.point)]
        return [*(p.exp for p in flat), *poles]

    @cached_property
    def free(self) -> dict[Symbol, Expr]:
        """The disease-free state."""
        return {x: value.xreplace({self.state: S.Zero}) for x, value in self.point.items()}

    def _expansion(self) -> tuple[Expr, list[Expr]]:
        """The kernel over the state as a power of it, times factors with limits at zero."""
        x, order, rest = self.state, S.NegativeOne, []
        for factor in Mul.make_args(self.kernel):
            base, exponent = factor.as_base_exp()
            if base == x:
                order += exponent
            elif isinstance(factor, Partial) and self._vanished(factor, x) == 0:
                order += 1
                rest.append(factor.diff(x))
            else:
                rest.append(factor)
        if not self.domain.is_positive(order + 1):
            raise OutOfScope("incidence")
        return order, rest

    @cached_property
    def cases(self) -> list[Case]:
        """Cases that cover all admissible exponents."""
        inner = {p.exp for f in self._factors for p in _powers(f, self.state)}
        exponents = sorted(inner, key=str)
        if any(self.domain.sign(e).direction != 1 for e in exponents) or len(exponents) > 3:
            raise OutOfScope("incidence")
        options = [self._sides(self.order, ("<", "==", ">"))]
        options += [self._sides(e, (">", "==")) for e in exponents]
        found = []
        for side in options[0]:
            choices = (dict(zip(exponents, ops, strict=True)) for ops in product(*options[1:]))
            own = [self._case(side, choice) for choice in choices]
            # Off the critical power, all that matters is that each limit is finite.
            whole = Case(tuple(self._stated(self.order, side)), {}, own[0].slope)
            found += own if side == "==" else [whole]
        return found

    def _sides(self, e: Expr, ops: tuple[str, ...]) -> list[str]:
        sign = self.domain.sign(e)
        direction = {"<": -1, "==": 0, ">": 1}
        if sign.direction is None:
            return list(ops)
        return [
            op for op in ops if direction[op] == sign.direction or op == "==" and not sign.strict
        ]

    def _stated(self, e: Expr, op: str) -> Iterator[Comparison]:
        number, rest = e.as_coeff_Add()
        if not (e.is_number or self.domain.sign(e).strict):
            yield Comparison(rest, op, -number)

    def _case(self, side: str, inner: Mapping[Expr, str]) -> Case:
        rule: dict[Symbol, Expr] = {}
        for e in (e for e, op in {self.order: side, **inner}.items() if op == "=="):
            if (left := e.xreplace(rule)) != 0:
                rule = with_root(rule, left)
        limits = []
        for factor in self._factors:
            powers = _powers(factor, self.state)
            # A power that tends to 0 must not hide a pole beside it, as in I^p/I.
            rest = factor.xreplace({p: Dummy() for p in powers})
            at_rest = rest.xreplace({self.state: S.Zero})
            if is_undefined(at_rest) or self.state in divisors(rest, self.domain):
                raise OutOfScope("slope")
            at_zero = {p: S.One if inner[p.exp] == "==" else S.Zero for p in powers}
            value = factor.xreplace(at_zero).xreplace(self.free).xreplace(rule)
            limits.append(self.general.premises.functions.evaluated(value))
            is_slope = isinstance(factor, Partial) and side != "<"
            # A sign is read wherever a formula has a value, and K + I^p may be zero with I.
            for base in divisors(factor, self.domain):
                if not base.has(*self.free) or base == self.state:
                    continue
                limit = base.xreplace(at_zero).xreplace(self.free).xreplace(rule)
                if not (self._is_positive(limit) or self._is_positive(-limit)):
                    raise OutOfScope("incidence")
            if value.has(S.NaN, S.ComplexInfinity, AccumBounds) or not (
                is_slope or self._is_positive(limits[-1])
            ):
                raise OutOfScope("incidence")
        slope = {"<": S.Infinity, "==": Mul(*limits), ">": S.Zero}[side]
        stated = (c for e, op in {self.order: side, **inner}.items() for c in self._stated(e, op))
        return Case(tuple(stated), rule, slope)

    def _is_positive(self, expr: Expr) -> bool:
        return not any(p.base == 0 for p in expr.atoms(Pow)) and self.general.atoms().is_positive(
            expr
        )

    def at(self, level: Expr) -> dict[Symbol, Expr]:
        return {x: value.xreplace({self.state: level}) for x, value in self.point.items()}

    @cached_property
    def transitions(self) -> Rows:
        """Minus V, the linear part of the infected equations."""
        infected = self.general.parts.infected
        rows = self.rows({})
        if any(y not in infected for x in infected for y in rows[x]):
            raise OutOfScope("incidence")
        return {x: rows[x] for x in infected}

    def reproduction_number(self, slope: Expr | None) -> Expr:
        """F has rank one, so R0 is the limit of the ratio."""
        new = self.general.parts.new_infections
        gains = (self.general.partials(new[x]) - self.weights[x] * self.kernel for x in new)
        is_split = all(reduced(gain, self.domain).is_zero for gain in gains)
        if slope is None or slope is S.Infinity or not is_split:
            raise OutOfScope("slope")
        return slope / self.removal

    @property
    def ratio(self) -> Expr:
        """Incidence over removal, which is 1 at an endemic state."""
        return self.kernel / (self.removal * self.state)

    def _relative_slope(self, x: Symbol) -> Expr:
        return Add(*[factored(f.diff(x) / f, self.domain) for f in Mul.make_args(self.kernel)])

    @cached_property
    def elasticity(self) -> Expr:
        """The derivative of the ratio's logarithm in that of the state, along the line."""
        x, terms = self.state, []
        for y, value in self.point.items():
            terms += [x * value.diff(x) * t for t in Add.make_args(self._relative_slope(y))]
        return Add(*terms, -1)

    def rows(self, gradient: Mapping[Symbol, Expr]) -> Rows:
        """The Jacobian, from the derivatives of the kernel in every state."""
        parts, found = self.general.parts, {}
        change = Add(*[g * Symbol(f"d{x}'") for x, g in gradient.items()])
        for x, weight in self.weights.items():
            row = {}
            for y in parts.reduced:
                steps = {Symbol(f"d{z}'"): parts.eliminated.get(z, z).diff(y) for z in gradient}
                terms = [weight * t for t in Add.make_args(change.xreplace(steps))]
                row[y] = Add(self.linear[x].diff(y), *terms)
            found[x] = {y: entry for y, entry in row.items() if not rational(entry).is_zero}
        return found

    @cached_property
    def endemic_rows(self) -> Rows:
        """The Jacobian at an endemic state, in its coordinates, where the ratio is 1."""
        level, gradient = self.removal * self.state, {}
        for x in self.point:
            gradient[x] = Add(*[level * t for t in Add.make_args(self._relative_slope(x))])
        return self.rows(gradient)

    @cached_property
    def trace_and_determinant(self) -> tuple[Expr, Expr]:
        """Of a planar model at an endemic state. The second is a multiple of the elasticity."""
        rows = self.endemic_rows
        (a, b), (c, d) = ([row.get(y, S.Zero) for y in rows] for row in rows.values())
        whole, slope = (rational(e.xreplace(self.point)) for e in (a * d - b * c, self.elasticity))
        return a + d, factored(whole / slope, self.domain) * self.elasticity


def divisors(expr: Expr, domain: Domain) -> list[Expr]:
    """The formulas at whose zeros this one may fail to be continuous."""
    found = [p.base for p in expr.atoms(Pow) if not domain.is_positive(p.exp)]
    return sorted({*found, *(f.args[0] for f in expr.atoms(log))}, key=str)


def _powers(expr: Expr, x: Symbol) -> list[Expr]:
    return [p for p in expr.atoms(Pow) if p.base == x and not p.exp.is_number]


def with_root(rule: Mapping[Symbol, Expr], equation: Expr) -> dict[Symbol, Expr]:
    for x in sorted(equation.free_symbols, key=str):
        if (slope := equation.diff(x)).is_number:
            value = (x - equation / slope).expand()
            return {y: e.xreplace({x: value}) for y, e in rule.items()} | {x: value}
    raise OutOfScope("incidence")


@lru_cache(maxsize=16)
def line_of(general: GeneralModel) -> Line | None:
    """None unless the incidence is general and the model has this form."""
    if general.bounds or not (general.signatures or has_symbolic_power(general.system)):
        return None
    try:
        line = Line(general)
        return line if line.cases else None
    except (OutOfScope, ZeroDivisionError):
        return None
