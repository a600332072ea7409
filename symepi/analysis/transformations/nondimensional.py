"""A nondimensional form with few parameters.

Scaling the states and time changes each coefficient of the equations by a monomial. So as many
coefficients as there are independent scalings can be made 1, and the rest are the new parameters,
less those that are functions of others. This is the method of Hubert and Labahn (Found. Comput.
Math. 13, 2013), applied to whole coefficients, so that a sum such as gamma + mu counts once.
"""

from collections.abc import Iterator, Sequence
from itertools import count

from sympy import Add, Expr, Matrix, Mul, S, Symbol
from sympy.core.function import AppliedUndef

from symepi import deadline
from symepi.algebra.domain import Domain
from symepi.algebra.forms import size
from symepi.analysis.transformations.chain_rule import Substitution
from symepi.analysis.transformations.like_terms import (
    raw_coefficients,
    simplified,
    solved_for,
    termwise,
)
from symepi.errors import ModelError
from symepi.model.general.linear_forms import distributed
from symepi.model.structure.compartments import bounds
from symepi.model.system import TIME, System

# A coefficient, and the powers of the states and of time that it is multiplied by.
Coefficient = tuple[Expr, dict[Symbol, Expr]]


def _coefficients(
    expr: Expr, unit: dict[Symbol, Expr], states: Sequence[Symbol], domain: Domain
) -> Iterator[Coefficient]:
    """The coefficients of a sum whose terms all scale as the monomial `unit`."""
    for kernel, coefficient in raw_coefficients(expr, states).items():
        powers = {x: -n for x, n in unit.items()}
        for factor in Mul.make_args(kernel) if kernel != 1 else ():
            base, exponent = factor.as_base_exp()
            own = {base: S.One}
            if not exponent.free_symbols.isdisjoint(states) or not (base.is_Symbol or base.is_Add):
                own = {}
                for argument in (a for a in factor.args if not a.free_symbols.isdisjoint(states)):
                    yield from _coefficients(argument, {}, states, domain)
            elif base.is_Add:
                plain = [t for t in base.args if t.as_independent(*states, as_Add=False)[0] == 1]
                simplest = min(plain or [S.One], key=lambda t: (t != 1, size(t), str(t)))
                own = {x: n for x, n in simplest.as_powers_dict().items() if x in states}
                yield from _coefficients(base, own, states, domain)
            for x, n in own.items():
                powers[x] = powers.get(x, S.Zero) + n * exponent
        sign = domain.sign(value := simplified(coefficient, domain))
        # A coefficient of either sign is kept as a difference, since parameters are positive.
        for part in [value] if sign.direction else _signed_parts(coefficient):
            yield simplified(part * (domain.sign(part).direction or 1), domain), powers


def _signed_parts(expr: Expr) -> list[Expr]:
    terms = list(distributed(expr))
    gains = Add(*[t for t in terms if not t.could_extract_minus_sign()])
    return [part for part in (gains, Add(*terms) - gains) if part != 0]


def _simplest_first(item: Coefficient) -> tuple:
    value, powers = item
    degrees = [p for x, p in powers.items() if x != TIME and p != 0]
    is_symbolic = not all(p.is_number for p in degrees)
    weight = sum(abs(p) for p in degrees if p.is_number)
    is_fractional = not all(p.is_Integer for p in degrees)
    return not value.is_number, is_symbolic, is_fractional, weight, size(value)


def _scales(
    coefficients: Sequence[Coefficient], groups: Sequence[Sequence[Symbol]], domain: Domain
) -> list[Expr]:
    """The unit of each group of variables that makes some coefficients 1."""
    usable = [c for c in sorted(coefficients, key=_simplest_first) if domain.is_positive(c[0])]
    # A unit that no coefficient settles stays 1.
    usable += [(S.One, {group[0]: S.One}) for group in groups]
    rows: list[list[Expr]] = []
    chosen = []
    for value, powers in usable:
        deadline.check()
        row = [Add(*[powers.get(x, S.Zero) for x in group]) for group in groups]
        if len(rows) < len(groups) and _are_independent(Matrix([*rows, row]), domain):
            rows.append(row)
            chosen.append(S.One if value.is_number else value)
    inverse = Matrix(rows).inv()
    units = (Mul(*[c**-n for c, n in zip(chosen, row, strict=True)]) for row in inverse.tolist())
    return [simplified(unit, domain) for unit in units]


def _are_independent(rows: Matrix, domain: Domain) -> bool:
    """For every admissible value of the exponents."""
    pivots = list(rows.rref()[1])
    return len(pivots) == rows.rows and domain.sign(rows[:, pivots].det()).strict


def _parameters(
    values: Sequence[Expr], system: System, exponents: set[Symbol], domain: Domain
) -> dict[Symbol, Expr]:
    """A name for each coefficient that is not a function of those before it."""
    names = (s for n in count(1) if (s := Symbol(f"a_{n}")).name not in system.order)
    old = [p for p in system.parameters if p not in exponents]
    found: dict[Symbol, Expr] = {}
    traded: list[tuple[Symbol, Expr]] = []
    for value in sorted(dict.fromkeys(values), key=size):
        rest = value
        for p, replacement in traded:
            rest = simplified(rest.xreplace({p: replacement}), domain)
        if rest.free_symbols.isdisjoint(old):
            continue
        if value.is_Symbol:
            old.remove(value)
            continue
        found[name := next(names)] = value
        if solution := solved_for(rest - name, old, domain):
            traded.append(solution)
    return found


def nondimensional(system: System) -> list[Substitution]:
    """Candidates: one unit for all the states, which keeps flows balanced; then one for each."""
    if any(f.has(AppliedUndef) for f in system.field.values()):
        raise ModelError("an unspecified function has no units", "Give the function a formula.")
    states = [*system.states, TIME]
    signs = [*bounds(system, system.parameters, ">"), *bounds(system, states, ">=")]
    domain = Domain([*signs, *map(system.expand, system.assumptions)])
    coefficients: list[Coefficient] = []
    for x, f in system.field.items():
        rate = {x: S.One, TIME: S.NegativeOne}
        coefficients += _coefficients(termwise(f, states, domain), rate, states, domain)
    exponents = {s for _, powers in coefficients for p in powers.values() for s in p.free_symbols}
    found = []
    for groups in ([[TIME], system.states], [[TIME], *([x] for x in system.states)]):
        scales = _scales(coefficients, groups, domain)
        unit = {x: scale for group, scale in zip(groups, scales, strict=True) for x in group}
        scaled = (c * Mul(*[unit[x] ** p for x, p in own.items()]) for c, own in coefficients)
        values = [simplified(value, domain) for value in scaled]
        new = {x: simplified(x / unit[x], domain) for x in system.states}
        parameters = _parameters(values, system, exponents, domain)
        found.append(Substitution(new, simplified(1 / unit[TIME], domain), parameters))
    return found
