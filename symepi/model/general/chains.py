"""Linear systems with families, reduced to a matrix of fixed order.

The equation of a family is solved along its chain, which leaves the single states and the sums
that feed back into a family. What remains is a Schur complement.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from sympy import Add, Expr, Mul, S, Sum, Symbol

from symepi.algebra.forms import factored
from symepi.algebra.matrices import components
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.sums import (
    OutOfScope,
    family_name,
    is_whole_family,
    member,
    parts,
    product,
    put,
    total,
    unused_index,
)
from symepi.model.general.family_systems import FamilySystem, are_equal
from symepi.model.general.linear_forms import Form, Point, Port, Spans, own_span

Rows = Mapping[Expr, Form]


def sources(model: FamilySystem, variable: Expr) -> list[Expr]:
    """The equations that a variable of a linear form may draw on."""
    found = []
    for x in model.states_in(variable):
        if family := model.family_of(x):
            ends = [y for y in model.singles if family_name(y) == family.name]
            found += [model.generic(family.name), *ends]
        else:
            found.append(x)
    return found


def diagonal_rows(model: FamilySystem, rows: Rows) -> list[dict[Expr, Form]]:
    """The diagonal blocks of a linear system."""
    needs = {
        x: {y for v in form for y in sources(model, v)} & rows.keys() for x, form in rows.items()
    }
    return [restricted(model, rows, block) for block in components(needs)]


def restricted(model: FamilySystem, rows: Rows, block: Collection[Expr]) -> dict[Expr, Form]:
    def is_inside(variable: Expr) -> bool:
        inside = {y in block for y in sources(model, variable)}
        if len(inside) > 1 and model.generic(sources(model, variable)[0].base.name) not in block:
            raise OutOfScope("chain")  # A sum that reaches the block only through one of its ends.
        return True in inside

    return {x: {v: c for v, c in rows[x].items() if is_inside(v)} for x in block}


def couplings(model: FamilySystem, rows: Rows) -> Iterator[tuple[Expr, Spans]]:
    """The coefficients off the diagonal, each with the ranges of its indices."""
    for x, form in rows.items():
        spans = own_span(model, x)
        for variable, coefficient in form.items():
            if variable != x:
                yield coefficient, spans
            inner = dict(spans)
            while isinstance(variable, Sum):
                body, index, first, last = parts(variable)
                inner = {**inner, index: (first, last)}
                variable = next(f for f in Mul.make_args(body) if model.states_in(f))
                yield body / variable, inner


def exits(model: FamilySystem, rows: Rows) -> dict[Expr, Expr]:
    """Minus the diagonal coefficient of each family."""
    return {x: -form.get(x, S.Zero) for x, form in rows.items() if x not in model.singles}


@dataclass(frozen=True)
class Reduction:
    """`rows` over the `unknowns` and inputs, with each family given by `point`.

    The unknowns are the single states and one port for each sum that drives a family. With every
    family's coefficients shifted by x, det(x - A) is the determinant of minus these rows times the
    product of the families' exit rates.
    """

    unknowns: tuple[Expr, ...]
    rows: dict[Expr, Expr]
    point: Point

    def matrix(self, columns: Collection[Expr] | None = None) -> list[list[RationalFunction]]:
        columns = self.unknowns if columns is None else columns
        rows = [rational(self.rows[x]) for x in self.unknowns]
        return [[slope(row, y) for y in columns] for row in rows]


def slope(linear: RationalFunction, unknown: Expr) -> RationalFunction:
    if any(unknown in v.free_symbols and v != unknown for v in linear.variables):
        raise OutOfScope("chain")
    return [*linear.coefficients(unknown), rational(0)][1] / linear.denominator


def reduce_families(model: FamilySystem, rows: Rows, shift: Expr = S.Zero) -> Reduction:
    """Solve (A - shift) x = 0 for the families. A `Port` in a row is an input."""
    index = model.index
    rows = {x: form | {x: form.get(x, S.Zero) - shift} for x, form in rows.items()}
    chains = [x for x in rows if x not in model.singles]
    if any(is_whole_family(v) for form in rows.values() for v in form):
        raise OutOfScope("chain")
    ports: dict[Expr, Port] = {}
    outside = {x: S.Zero for x in model.equations if x not in rows}
    values: dict[Expr, Expr] = {}

    def is_local(v: Expr) -> bool:
        return index in v.free_symbols

    needs = {
        x: {model.generic(v.base.name) for v in rows[x] if v.is_Indexed and is_local(v)} - {x}
        for x in chains
    }
    for block in components({x: needs[x] & {*chains} for x in chains}):
        (x, *cycle), inflow = block, S.Zero
        previous = member(x.base.name, index - 1)
        for v, coefficient in rows[x].items():
            if cycle or (
                is_local(v)
                and (isinstance(v, Sum) or x in sources(model, v))
                and v not in (x, previous)
            ):
                raise OutOfScope("chain")
            if is_local(v) and v not in (x, previous):
                inflow += coefficient * Point(model, outside | values)(v, own_span(model, x))
            elif not is_local(v):
                is_unknown = v in model.singles or isinstance(v, Port)
                inflow += coefficient * (
                    v if is_unknown else ports.setdefault(v, Port(f"u'{len(ports)}"))
                )
        values[x] = _along_chain(model, rows, x, inflow)
    point = Point(model, outside | values)
    reduced = {
        x: Add(*[c * point(v) for v, c in form.items()])
        for x, form in rows.items()
        if x not in chains
    }
    reduced |= {port: point(v) - port for v, port in ports.items()}
    return Reduction(tuple(reduced), reduced, point)


def _along_chain(model: FamilySystem, rows: Rows, x: Expr, inflow: Expr) -> Expr:
    """The solution of 0 = a[i] x[i-1] - d[i] x[i] + inflow[i]."""
    i, first = model.index, model.families[x.base.name].first
    leaving = factored(-rows[x][x])
    entering = rows[x].get(member(x.base.name, i - 1), S.Zero)
    if entering == 0:
        return inflow / leaving
    head = member(x.base.name, first - 1)
    if head not in model.singles:
        raise OutOfScope("chain")
    taken = (i, inflow, leaving, entering, *model.sample.parameters, *model.least)
    j, m = (
        (j := unused_index(*taken, *model.equations.values())),
        unused_index(*taken, j, *model.equations.values()),
    )

    def survival(start: Expr, end: Expr) -> Expr:
        """The product of a/d from start + 1 to end."""
        if i not in (ratio := factored(entering / leaving)).free_symbols:
            return ratio ** (end - start)
        passed = product(put(entering, {i: m + 1}), m, start, end - 1)
        # The rate of leaving the first stage goes under the product, as people write it.
        own = put(leaving, {i: start})
        if start == first - 1 and are_equal(own, -rows.get(head, {}).get(head, S.Zero)):
            return own * passed / product(put(leaving, {i: m}), m, start, end)
        return passed / product(put(leaving, {i: m}), m, start + 1, end)

    value = (head if head in rows else S.Zero) * survival(S(first - 1), i)
    for term in Add.make_args(inflow) if inflow != 0 else ():
        value += total(put(term / leaving, {i: j}) * survival(j, i), j, first, i)
    return value


def exit_product(model: FamilySystem, rows: Rows, shift: Symbol | int) -> Expr:
    """The determinant of the families' own block."""
    return Mul(*[
        product(factored(shift + rate), model.index, *own_span(model, x)[model.index])
        for x, rate in exits(model, rows).items()
    ])  # fmt: skip
