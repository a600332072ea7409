"""Formulas for every size of a model, and their comparison with the models of given sizes."""

import random
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from sympy import Expr, Indexed, Product, Rational, S, Sum, Symbol

from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored, size
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.sums import (
    OutOfScope,
    as_member,
    family_name,
    leaves,
    member,
    parts,
    product,
    put,
)
from symepi.analysis.general.member_sensitivity import Piece, member_sensitivity
from symepi.inference.record import inferred
from symepi.model.general.atoms import Atoms
from symepi.model.general.chains import exit_product
from symepi.model.general.derivatives import sensitivity
from symepi.model.general.endemic import Endemic, endemic_state
from symepi.model.general.general_equilibria import disease_free, invasion_rows
from symepi.model.general.general_model import GeneralModel, general_model
from symepi.model.general.indexed_formulas import at_size, written_out
from symepi.model.general.invasion import by_aggregates, infected_polynomial, reproduction_number
from symepi.model.general.unspecified_functions import Partial
from symepi.model.structure.compartments import fresh_name

_DIGITS = 40


@dataclass(frozen=True)
class Index:
    """A normalised sensitivity index. For a family, `span` gives the members that it covers."""

    parameter: Expr
    formula: Expr
    span: tuple[Symbol, Expr, Expr] | None = None


def taken_names(general: GeneralModel) -> set[str]:
    sample = general.sample
    families = (found[0] for name in sample.order if (found := as_member(Symbol(name))))
    return {*sample.order, *sample.index_bounds, *families, *general.signatures}


def term_names(general: GeneralModel, r0: Expr) -> dict[Expr, Expr]:
    """`w[i]` for the terms of each long sum in R0."""
    taken, names = taken_names(general), {}
    for whole in sorted(r0.atoms(Sum), key=str):
        body, index, *_ = parts(whole)
        if len({*leaves(body)}) > 2 and not body.has(Sum):
            names[body] = member(fresh_name("wvu", taken).name, index)
    return names


def spelled_out(expr: Expr, names: Mapping[Expr, Expr]) -> Expr:
    """With each abbreviation replaced by its term."""
    terms = {name.base.name: (name.indices[0], body) for body, name in names.items()}

    def term(m: Expr) -> Expr:
        family, place = as_member(m)  # type: ignore[misc]
        return put(terms[family][1], {terms[family][0]: place})

    return expr.xreplace({m: term(m) for m in leaves(expr) if family_name(m) in terms})


def _family_range(general: GeneralModel, family: str) -> tuple[int, Expr]:
    """Its first and last member, from how they move with the bounds."""

    def numbers(sizes: Mapping[Symbol, int]) -> list[int]:
        found = map(as_member, at_size(general.system, sizes).parameters)
        return [int(m[1]) for m in found if m and m[0] == family]

    sizes = general.model.sizes
    own = numbers(sizes)
    for k in general.bounds if own else ():
        if max(numbers(sizes | {k: sizes[k] + 1})) > max(own):
            return min(own), k + max(own) - sizes[k]
    raise OutOfScope("index")


def indices(general: GeneralModel, r0: Expr, names: Mapping[Expr, Expr]) -> Iterator[Index]:
    """Those of R0 that are not zero. A parameter whose index is out of reach is left out."""
    families, done = general.premises.signs, set()
    j = fresh_name("jmn", taken_names(general) | {x.name for x in r0.atoms(Symbol)})
    moving = {x for c in disease_free(general).conditions if c.op == "==" for x in leaves(c.excess)}
    for p in general.parts.parameters:
        family = family_name(p)
        with suppress(OutOfScope, ZeroDivisionError):
            if family not in families:
                if (value := sensitivity(general, r0, p, names)) != 0:
                    yield Index(p, value)
            elif family not in done and not any(family_name(x) == family for x in moving):
                done.add(family)
                pieces = member_sensitivity(
                    r0, member(family, j), *_family_range(general, family), names
                )
                yield from (_of_members(family, j, piece) for piece in pieces if piece.formula != 0)


def _of_members(family: str, j: Symbol, piece: Piece) -> Index:
    if piece.first == piece.last:
        return Index(member(family, piece.first), piece.formula)
    return Index(member(family, j), piece.formula, (j, piece.first, piece.last))


def critical_values(general: GeneralModel, r0: Expr) -> dict[Symbol, Expr]:
    """The value of each parameter at which R0 = 1, where that equation is linear in it."""
    power = r0**2 if r0.is_Pow and r0.exp == S.Half else r0
    gap = (rational(power) - 1).numerator
    hidden = {x for v in gap.variables if not v.is_Symbol for x in v.free_symbols}
    hidden |= {x for c in disease_free(general).conditions if c.op == "==" for x in c.free_symbols}
    found = {}
    for p in general.parts.parameters:
        if p not in hidden and family_name(p) not in general.premises.signs and gap.degree(p) == 1:
            constant, slope = gap.coefficients(p)
            if not constant.is_zero:
                found[p] = by_aggregates(-constant / slope, general.domain)
    return found


class Sample:
    """The model of one size at random numbers, to which a formula for all sizes is compared."""

    def __init__(self, general: GeneralModel) -> None:
        self.general, self.sizes = (
            general,
            {k: max(n + 1, 3) for k, n in general.model.least.items()},
        )
        self.concrete = general_model(inferred(at_size(general.system, self.sizes)))
        self._values: dict[Expr, Expr] = {}
        self._random = random.Random(0)

    def _number(self, expr: Expr) -> Expr:
        for pieces in (Partial, Symbol):
            for x in sorted(expr.atoms(pieces) - self._values.keys(), key=str):
                self._values[x] = Rational(self._random.randint(50, 950), 1000)
            expr = expr.xreplace({x: self._values[x] for x in expr.atoms(pieces)})
        return expr.evalf(_DIGITS)

    def same(self, formula: Expr, expected: Expr) -> bool:
        a, b = self._number(self._at_size(formula)), self._number(expected)
        return bool(abs(a - b) <= (1 + abs(b)) * Rational(1, 10 ** (_DIGITS // 2)))

    def _at_size(self, formula: Expr, place: Mapping[Symbol, int] | None = None) -> Expr:
        """A whole family among the arguments of a function becomes its members."""
        rule = {}
        for partial in formula.atoms(Partial):
            declared = self.general.signatures[partial.name]
            counts = [
                self.sizes[Symbol(str(x.indices[0])[3:])] if isinstance(x, Indexed) else 1
                for x in declared
            ]
            orders, arguments = (
                [v for v, n in zip(own, counts, strict=True) for _ in range(n)]
                for own in (partial.orders, partial.arguments)
            )
            rule[partial] = Partial.of(partial.name, orders, arguments)
        return written_out(formula.xreplace(rule), {**self.sizes, **(place or {})})

    def has_r0(self, r0: Expr) -> bool:
        expected = reproduction_number(self.concrete)
        return expected is None or self.same(r0, expected)

    def has_polynomial(self, polynomial: Expr, x: Symbol) -> bool:
        return self.same(polynomial, infected_polynomial(self.concrete, x))

    def has_index(self, index: Index, r0: Expr, names: Mapping[Expr, Expr]) -> bool:
        j, first, last = index.span or (Symbol("j'"), S.One, S.One)
        formula, expected = spelled_out(index.formula, names), self._at_size(r0)
        for n in range(put(first, self.sizes), put(last, self.sizes) + 1):
            parameter = put(index.parameter, {**self.sizes, j: n})
            if not self.same(put(formula, {j: n}), sensitivity(self.concrete, expected, parameter)):
                return False
        return True

    def has_endemic_state(self) -> bool:
        found, model = endemic_state(self.general), self.general.model
        point = {
            put(x, place): self._at_size(value, place)
            for x, value in found.place.point.values.items()
            for place in model.instances(x, self.sizes)
        }
        field = self.concrete.system.field
        unsolved = {put(x, self.sizes) for x in found.unsolved}
        return all(
            self.same(S.Zero, f.xreplace(point)) for x, f in field.items() if x not in unsolved
        )


def recurrence(general: GeneralModel, x: Symbol, bound: Symbol) -> tuple[Expr, Expr] | None:
    """a and b with P(k + 1) = a P(k) + b, where b holds no sum."""
    polynomial = infected_polynomial(general, x)
    families = exit_product(general.model, invasion_rows(general), x)
    normal = general.normal
    factor = normal(put(families, {bound: bound + 1}) / families)
    rest = normal(put(polynomial, {bound: bound + 1})) - factor * normal(polynomial)
    if (
        any(
            v.has(Sum) or v.has(Product) and v.function.has(bound)
            for v in (*rest.variables, *factor.variables)
        )
        or factor == 1
    ):
        return None
    index = Symbol("m") if Symbol("m") not in polynomial.free_symbols else general.model.index
    tidy = {v: product(put(parts(v)[0], {parts(v)[1]: index}), index, S.One, parts(v)[3])
            for v in rest.variables if isinstance(v, Product)}  # fmt: skip
    return factored(factor), factored(rest).xreplace(tidy)


def _readable(
    x: Symbol, value: RationalFunction, whole: list[RationalFunction], atoms: Atoms, domain: Domain
) -> Expr:
    """The value as it is, or shorter from a linear equation that keeps the known states."""
    options = [atoms.restored(factored(value, domain))]
    for equation in (e for e in whole if e.degree(x) == 1 and not e.denominator.degree(x)):
        constant, slope = equation.numerator.coefficients(x)
        if direction := domain.sign(slope).direction:
            scale = equation.denominator * constant.gcd(slope) * direction
            sides = (rational(atoms.restored((f / scale).to_sympy())) for f in (-constant, slope))
            options.append(by_aggregates(next(sides), domain) / by_aggregates(next(sides), domain))
    return min(options, key=size)


def endemic_coordinates(state: Endemic) -> list[tuple[Expr, Expr]]:
    """Each state in those before it, as the equations were solved."""
    atoms, domain, names, whole, steps = state.elimination
    unknowns = {*names}
    outright: list[tuple[Expr, Expr]] = []
    relative: list[tuple[Expr, Expr]] = []
    for x, value in steps:
        unknowns.remove(x)
        usable = [e for e in whole if e.free_symbols.isdisjoint(unknowns - value.free_symbols)]
        step = atoms.restored(x), _readable(x, value, usable, atoms, domain)
        # A state that is known outright keeps its name in what follows.
        if value.free_symbols.isdisjoint(unknowns):
            outright.append(step)
        else:
            relative.insert(0, step)
            whole = [e.subs({x: value}) for e in whole]
    return [*outright, *relative, *state.families.items()]
