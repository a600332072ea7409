"""Formulas rewritten in terms of R0, by trading a parameter for it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sympy import Expr, S, Symbol

from symepi import deadline
from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored, positive_condition, size
from symepi.algebra.rational import RationalFunction, rational
from symepi.analysis.r0 import strain_formulas
from symepi.derivation import Comparison
from symepi.inference.disease_free import doubtful_factors
from symepi.model.system import System

MAX_TERMS = 400  # of a formula that is worth converting and printing
_MAX_SIZE = 150
_MAX_TRADES = 5
_MAX_TRADED_TERMS = 20_000


def linear_parts(f: RationalFunction) -> list[tuple[Symbol, RationalFunction, RationalFunction]]:
    """Each symbol in which the numerator is linear, with the constant term and the slope."""
    hidden = {x for atom in f.variables if not atom.is_Symbol for x in atom.free_symbols}
    plain = (x for x in f.variables if x.is_Symbol and x not in hidden and f.degree(x) == 1)
    return [(x, constant, slope) for x in plain for constant, slope in [f.coefficients(x)]]


@dataclass(frozen=True)
class Threshold:
    """`name ** power` equals `value`, a rational function of the parameters."""

    name: Symbol
    power: int
    value: RationalFunction

    def trades(self) -> Iterator[dict[Symbol, RationalFunction]]:
        """Each parameter in which the value is linear, solved for; failing that, Möbius."""
        equation = self.value - rational(self.name**self.power)
        parts = {p: (constant, slope) for p, constant, slope in linear_parts(equation)}
        usable = [p for p in self.value.variables if p in parts]
        linear = [p for p in usable if not self.value.denominator.degree(p)]
        # A factor of the whole value has the simplest formula.
        linear.sort(key=lambda p: len(self.value.coefficients(p)[0]))
        return ({p: -parts[p][0] / parts[p][1]} for p in (linear or usable)[:_MAX_TRADES])


def thresholds(system: System) -> list[Threshold]:
    """The strains' numbers that are rational, or roots of something rational."""
    found = []
    for name, formula in strain_formulas(system).items():
        if size(formula) <= _MAX_SIZE:
            factors = [f.as_base_exp()[1] for f in formula.as_ordered_factors()]
            power = max((k.q for k in factors if k.is_Rational), default=1)
            value = rational(formula**power)
            if not any(atom.is_Pow for atom in value.variables) and not value.is_constant:
                found.append(Threshold(name, power, value))
    return found


def _forms(f: RationalFunction, numbers: Sequence[Threshold]) -> list[RationalFunction]:
    """Equal formulas, the best first. A trade hides a parameter, so it must earn its place."""
    forms = [(float(_length(f)), f)]
    for number in numbers:
        best = min(forms, key=lambda form: form[0])[1]
        excess = number.value - 1
        if not best.gcd(excess).is_constant:
            # The factor R0 - 1 shows the sign, which is worth a longer formula.
            forms = [(2 * length, form) for length, form in forms]
            shown = best / excess * rational(number.name**number.power - 1)
            forms.append((_length(shown), shown))
        for trade in number.trades():
            deadline.check()
            if is_affordable(best, trade):
                traded = best.subs(trade)
                forms.append((1.3 * _length(traded), traded))
    return [form for _, form in sorted(forms, key=lambda form: form[0])]


def is_affordable(f: RationalFunction, trade: dict[Symbol, RationalFunction]) -> bool:
    ((p, value),) = trade.items()
    degree = max(f.degree(p), f.denominator.degree(p))
    growth = (len(value.num) + len(value.den)) ** degree
    return (len(f.num) + len(f.den)) * growth <= _MAX_TRADED_TERMS


def _length(f: RationalFunction) -> int:
    return sum(max(1, sum(map(bool, k))) for p, _ in f.factors()[1] for k, _ in p.terms())


def in_terms_of(f: RationalFunction, numbers: Sequence[Threshold], domain: Domain) -> Expr:
    """The shortest of `f` as it is and `f` with reproduction numbers in it."""
    if len(f) > 2000 or f.is_constant:
        return factored(f, domain)
    above = domain.with_(*(Comparison(n.name, ">", S.One) for n in numbers))
    return _roots_kept(_forms(f, numbers)[0], numbers, above)


def _roots_kept(f: RationalFunction, numbers: Sequence[Threshold], domain: Domain) -> Expr:
    """Factored, but with `R0^2 - 1` left whole."""
    kept = S.One
    for n in numbers:
        excess = rational(n.name**n.power - 1)
        if n.power > 1 and f.gcd(excess) == excess:
            f, kept = f / excess, kept * excess.to_sympy()
    return kept * factored(f, domain)


def positivity(
    f: RationalFunction, numbers: Sequence[Threshold], domain: Domain
) -> Comparison | bool:
    """`f > 0` without the factors of known sign; a bool where the domain settles it."""
    rest = doubtful_factors(f, domain)
    if rest.is_constant:
        return rest.as_fraction() > 0
    for n in numbers:
        ratio = domain.sign(rest / (n.value - 1))
        if ratio.strict:
            return Comparison(n.name, ">" if ratio.direction == 1 else "<", S.One)
    positive = domain.with_(*(Comparison(n.name, ">", S.Zero) for n in numbers))
    shortest = _forms(rest, numbers)[0] if len(rest) < 500 else rest
    if shortest is not rest and isinstance(
        simpler := positivity(shortest, (), positive), Comparison
    ):
        return simpler
    return positive_condition(rest)
