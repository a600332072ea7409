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
from symepi.algebra.forms import factored, size
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.algebra.short_forms import gathered
from symepi.analysis.bifurcation.endemic_branch import EndemicBranch
from symepi.analysis.bifurcation.sign_conditions import as_condition, deciding_part, known_sign
from symepi.analysis.in_terms_of_r0 import MAX_TERMS, linear_parts
from symepi.derivation import Comparison
from symepi.errors import TooLargeError

_MAX_ORDERS = 8

Rule = dict[Symbol, RationalFunction]


def _solutions(equation: RationalFunction, domain: Domain) -> list[Rule]:
    """The equation solved for each variable in which it is linear, the safest first."""
    options = sorted(
        linear_parts(equation), key=lambda o: (not known_sign(o[2], domain), len(o[2]))
    )
    return [{x: -constant / slope} for x, constant, slope in options]


def _lowered(
    f: RationalFunction, x: Symbol, power: int, value: RationalFunction
) -> RationalFunction:
    """f with `value` in place of that power of x."""

    def lowered(p: RationalFunction) -> RationalFunction:
        terms = enumerate(p.coefficients(x))
        return sum((c * value ** (k // power) * rational(x ** (k % power)) for k, c in terms), ZERO)

    return lowered(f.numerator) / lowered(f.denominator)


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
        return _lowered(f, self.branch.coordinate, *self.level) if self.level else f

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

    @cached_property
    def _surd(self) -> tuple[RationalFunction, RationalFunction] | None:
        """h and D in s = sqrt(D) - h, for a quadratic whose other root is never positive."""
        s, domain, equation = self.branch.coordinate, self.branch.domain, self.equations[0]
        is_plain = all(atom.is_Symbol or not atom.has(s) for atom in equation.variables)
        if not (is_plain and equation.degree(s) == 2 and len(equation) <= MAX_TERMS):
            return None
        c, b, a = equation.coefficients(s)
        is_alone = known_sign(a, domain) and 1 in (known_sign(g / a, domain) for g in (b, -c))
        return (b / a / 2, (b / a / 2) ** 2 - c / a) if is_alone or b.is_zero else None

    def value(self, f: RationalFunction) -> Expr | None:
        """A positive function in the other parameters alone, if the coordinate has a formula."""
        s, domain = self.branch.coordinate, self.branch.domain
        if self.level:
            plain, square = self._lowered(f), self._lowered(f**2)
            if s not in plain.free_symbols:
                return factored(plain, domain)
            if s not in square.free_symbols:
                return sqrt(factored(square, domain))
        if self._surd is None or any(not a.is_Symbol and a.has(s) for a in f.variables):
            return None
        half, square = self._surd
        # From here on, s stands for the square root.
        plain = _lowered(f.subs({s: rational(s) - half}), s, 2, square)
        root, forms = sqrt(factored(square, domain)), []
        for power in (1, -1):
            top, bottom = (plain**power).numerator, (plain**power).denominator
            mirror = bottom.subs({s: -rational(s)})
            whole = _lowered(top * mirror, s, 2, square) / _lowered(bottom * mirror, s, 2, square)
            slope = whole.diff(s)
            parts = factored(whole - slope * rational(s), domain), factored(slope, domain) * root
            forms.append(gathered(parts) ** power)
        return min(factored(plain, domain).xreplace({s: root}), *forms, key=size)
