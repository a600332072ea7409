"""The set on which some equations hold along the endemic branch, and short formulas on it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from sympy import Expr, Symbol, sqrt

from symepi import deadline
from symepi.algebra.conditions import Condition, from_comparison, positive, zero
from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.analysis.bifurcation.branch import EndemicBranch
from symepi.analysis.bifurcation.signs import as_condition, deciding_part, known_sign, linear_parts
from symepi.derivation import Comparison
from symepi.errors import TooLargeError

MAX_TERMS = 400  # of a formula that is worth converting and printing
_MAX_ORDERS = 8

Rule = dict[Symbol, RationalFunction]


def _solutions(equation: RationalFunction, domain: Domain) -> list[Rule]:
    """The equation solved for each variable in which it is linear, the safest first."""
    options = sorted(
        linear_parts(equation), key=lambda o: (not known_sign(o[2], domain), len(o[2]))
    )
    return [{x: -constant / slope} for x, constant, slope in options]


def _length(f: RationalFunction) -> int:
    return sum(sum(map(bool, k)) + 1 for p, _ in f.factors()[1] for k, _ in p.terms())


@dataclass(frozen=True, eq=False)
class Locus:
    """The points of a branch where `equations` vanish and the functions `signs` are positive."""

    branch: EndemicBranch
    equations: tuple[RationalFunction, ...]
    signs: tuple[RationalFunction, ...] = ()

    @cached_property
    def given(self) -> tuple[Condition, ...]:
        bounds = map(from_comparison, self.branch.domain.comparisons)
        return (*bounds, *map(zero, self.equations), *map(positive, self.signs))

    def _orders(self, equations: Sequence[RationalFunction]) -> Iterator[list[Rule]]:
        """Ways to solve one equation after another."""
        if not equations:
            yield []
            return
        for rule in _solutions(equations[0], self.branch.domain):
            with suppress(ZeroDivisionError):
                rest = [deciding_part(e.subs(rule), self.branch.domain) for e in equations[1:]]
                yield from ([rule, *later] for later in self._orders(rest))

    @cached_property
    def _substitutions(self) -> list[list[Rule]]:
        return list(islice(self._orders(self.equations), _MAX_ORDERS))

    def on(self, f: RationalFunction) -> RationalFunction:
        """A function with the same values on the locus, in fewer variables if it can be."""
        for rule in self._substitutions[0] if self._substitutions else ():
            f = f.subs(rule)
        return f

    @cached_property
    def level(self) -> tuple[int, RationalFunction] | None:
        """A power of the coordinate, the first or second, and its value by the first equation."""
        s, equation = self.branch.coordinate, self.equations[0]
        if any(not atom.is_Symbol and atom.has(s) for atom in equation.variables):
            return None
        constant, *rest = equation.coefficients(s)
        is_pure = len(rest) == 1 or (len(rest) == 2 and rest[0].is_zero)
        return (len(rest), -constant / rest[-1]) if is_pure else None

    def _lowered(self, f: RationalFunction) -> RationalFunction:
        if self.level is None:
            return f
        (power, value), s = self.level, self.branch.coordinate

        def lowered(p: RationalFunction) -> RationalFunction:
            terms = enumerate(p.coefficients(s))
            lower = (c * value ** (k // power) * rational(s ** (k % power)) for k, c in terms)
            return sum(lower, ZERO)

        return lowered(f.numerator) / lowered(f.denominator)

    def simplest(self, f: RationalFunction) -> RationalFunction:
        """The shortest form found; first by its powers of the coordinate."""
        forms = [f]
        later = self._orders([self._lowered(e) for e in self.equations[1:]])
        options = [(self._lowered(f), rules) for rules in islice(later, _MAX_ORDERS)]
        for form, rules in [*options, *((f, rules) for rules in self._substitutions)]:
            deadline.check()
            with suppress(ZeroDivisionError, TooLargeError):
                for rule in rules:
                    form = form.subs(rule)
                forms.append(form)
        small = [form for form in forms if len(form) <= 4 * min(map(len, forms)) + 200]
        if min(map(len, small)) > 10 * MAX_TERMS:
            return f
        s = self.branch.coordinate

        def height(form: RationalFunction) -> int:
            return form.degree(s) + form.denominator.degree(s) if self.level else 0

        return min(small, key=lambda form: (height(form), _length(form)))

    def formula(self, f: RationalFunction) -> Expr | None:
        """None where it is too long to print."""
        f = self.simplest(f)
        return factored(f, self.branch.domain) if len(f) <= MAX_TERMS else None

    def sign(self, f: RationalFunction) -> RationalFunction:
        """A polynomial that has the sign of f on the locus; a constant where that is proved."""
        return deciding_part(self.simplest(f), self.branch.domain, self.given)

    def conditions(self, op: str, *functions: RationalFunction) -> tuple[Comparison, ...]:
        """`f op 0` for each function, less those that are proved on the locus."""
        rest = dict.fromkeys(self.sign(f) for f in functions)
        holding = [1] if op == ">" else [1, -1]
        return tuple(as_condition(f, op, self.branch.domain) for f in rest if f not in holding)

    def root(self) -> Expr | None:
        """The coordinate, where the first equation has one positive root at most and a formula."""
        s, domain, equation = self.branch.coordinate, self.branch.domain, self.equations[0]
        if self.level:
            value = factored(self.level[1], domain)
            return value if self.level[0] == 1 else sqrt(value)
        is_plain = all(atom.is_Symbol or not atom.has(s) for atom in equation.variables)
        if is_plain and equation.degree(s) == 2 and len(equation) <= MAX_TERMS:
            c, b, a = equation.coefficients(s)
            side = known_sign(a, domain)
            if side and 1 in (known_sign(b / a, domain), known_sign(-c / a, domain)):
                half = b / a / 2
                return sqrt(factored(half**2 - c / a, domain)) - factored(half, domain)
        return None

    def value(self, f: RationalFunction) -> Expr | None:
        """A positive function in the other parameters alone, where `root` allows it."""
        s, domain = self.branch.coordinate, self.branch.domain
        if self.level:
            plain, square = self._lowered(f), self._lowered(f**2)
            if s not in plain.free_symbols:
                return factored(plain, domain)
            if s not in square.free_symbols:
                return sqrt(factored(square, domain))
        root = self.root()
        return None if root is None else factored(f, domain).xreplace({s: root})
