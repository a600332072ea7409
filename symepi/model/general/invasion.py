"""R0 and the characteristic polynomial of the infected states, for every size of a model."""

from dataclasses import dataclass
from functools import lru_cache

import sympy
from sympy import Add, Expr, Mul, Product, S, Sum, Symbol

from symepi.algebra.domain import Domain
from symepi.algebra.forms import factored
from symepi.algebra.matrices import determinant, solve
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.short_forms import gathered, largest
from symepi.algebra.sums import OutOfScope, parts, product, put, total
from symepi.errors import NotApplicableError
from symepi.model.general.chains import Rows, exit_product, reduce_families, slope
from symepi.model.general.definitions import Irregular
from symepi.model.general.family_systems import are_equal
from symepi.model.general.general_equilibria import disease_free, first_order, invasion_rows
from symepi.model.general.general_model import GeneralModel
from symepi.model.general.indexed_formulas import written_out
from symepi.model.general.linear_forms import Form, Port, distributed, own_span


@dataclass(frozen=True)
class Splitting:
    """The linearised infected subsystem as F - V. `new_infections` is the rate behind F."""

    new_infections: dict[Expr, Expr]
    F: Rows
    minus_V: Rows


@lru_cache(maxsize=16)
def splitting(general: GeneralModel) -> Splitting:
    """The terms that are new infections in the sample are taken to be so at every size."""
    model, compartments = general.written, general.parts
    if not general.bounds:
        return _of_fixed_size(general)
    rates, F, minus_V = {}, {}, {}
    for x in general.infected:
        places = model.instances(x, model.sizes)
        wanted = [
            compartments.new_infections[put(x, p)].xreplace(compartments.restored) for p in places
        ]
        monomials = set(Add.make_args(wanted[0].expand()))
        rates[x] = Add(*[
            term for term in distributed(model.equations[x])
            if monomials.issuperset(Add.make_args(written_out(term, places[0]).expand()))
        ])  # fmt: skip
        if not all(
            are_equal(written_out(rates[x], p), w) for p, w in zip(places, wanted, strict=True)
        ):
            raise OutOfScope("infection")
        F[x] = first_order(
            general, disease_free(general), general.partials(rates[x]), own_span(model, x)
        )
        whole = invasion_rows(general)[x]
        rest = {v: factored(whole.get(v, 0) - F[x].get(v, 0)) for v in {**whole, **F[x]}}
        minus_V[x] = {v: c for v, c in rest.items() if c != 0}
    for sizes, sized in general.samples:
        other = general.structure.of(sized).parts
        for x, rate in general.written_out(rates, sizes).items():
            if not are_equal(rate, other.new_infections[x].xreplace(other.restored)):
                raise Irregular
    return Splitting(rates, F, minus_V)


def require_uniform(general: GeneralModel) -> None:
    """Raises Irregular if a declaration or a sign is another at some of the model's sizes."""
    pieces = (lambda: general.premises, lambda: disease_free(general), lambda: splitting(general))
    for read in pieces if general.bounds else ():
        try:
            read()
        except Irregular:
            raise
        except NotApplicableError:
            continue  # Only the claims that need this part are out of reach.


def _of_fixed_size(general: GeneralModel) -> Splitting:
    found = general.structure.splitting

    def rows(matrix: Rows, sign: int) -> Rows:
        return {x: {y: sign * general.partials(e) for y, e in matrix[x].items()} for x in matrix}

    rates = {x: general.partials(e) for x, e in general.parts.new_infections.items()}
    return Splitting(rates, rows(found.sparse_F, 1), rows(found.sparse_V, -1))


def _forces(general: GeneralModel, F: Rows) -> tuple[list[Form], list[dict[Expr, Expr]]]:
    """F as a sum of matrices of rank one: each force of infection, and where it sends people."""
    forces: list[Form] = []
    targets: list[dict[Expr, Expr]] = []
    for x, row in F.items():
        if row:
            scale = row[min(row, key=sympy.default_sort_key)]
            force = {v: factored(c / scale) for v, c in row.items()}
            if any(general.model.index in (v * c).free_symbols for v, c in force.items()):
                raise OutOfScope("infection")
            if force not in forces:
                forces.append(force)
                targets.append({})
            targets[forces.index(force)][x] = scale
    return forces, targets


def small_domain(general: GeneralModel) -> list[list[RationalFunction]]:
    """A matrix of fixed order with the nonzero eigenvalues of F V^-1."""
    split = splitting(general)
    forces, targets = _forces(general, split.F)
    inputs = [Port(f"z'{n}") for n in range(len(forces))]
    rows = {
        x: row | {z: target[x] for z, target in zip(inputs, targets, strict=True) if x in target}
        for x, row in split.minus_V.items()
    }
    reduction = reduce_families(general.model, rows)
    try:
        solution = solve(reduction.matrix(), reduction.matrix(inputs)) if reduction.unknowns else []
    except ZeroDivisionError:
        raise OutOfScope("infection") from None
    matrix = []
    for force in forces:
        value = rational(Add(*[c * reduction.point(v) for v, c in force.items()]))
        pairs = list(zip((slope(value, y) for y in reduction.unknowns), solution, strict=True))
        matrix.append([slope(value, z) - sum(w * row[j] for w, row in pairs)
                       for j, z in enumerate(inputs)])  # fmt: skip
    return matrix


@lru_cache(maxsize=16)
def reproduction_number(general: GeneralModel) -> Expr | None:
    """The spectral radius of F V^-1, given F >= 0 and V an M-matrix; None with no closed form.

    At a fixed size it is the proposed formula, which a proof must check with `Structure.radius`.
    """
    if not general.bounds:
        formula = largest([strain.proposed for strain in general.structure.strains])
        return None if formula is None else general.partials(formula)
    splitting(general)
    try:
        K = small_domain(general)
    except OutOfScope:
        return None
    domain = general.atoms().domain
    if len(K) == 1:
        return gathered(_by_aggregate(K[0][0], _aggregates(K[0][0]), domain))
    if len(K) != 2:
        return None
    (a, b), (c, d) = K
    if (a * d - b * c).is_zero:
        return factored(a, domain) + factored(d, domain)
    first, second, across = (factored(e, domain) for e in (a, d, b * c))
    if across == 0:
        return sympy.Max(first, second, evaluate=False)
    if first == second == 0:
        return sympy.sqrt(across)
    return (first + second + sympy.sqrt((first - second) ** 2 + 4 * across)) / 2


def infected_polynomial(general: GeneralModel, x: Expr) -> Expr:
    """det(x I - F + V)."""
    if not general.bounds:
        found = general.structure.splitting
        matrix = x * sympy.eye(len(found.infected)) - found.F + found.V
        rows = [[rational(general.partials(e)) for e in row] for row in matrix.tolist()]
        return determinant(rows).to_sympy()
    rows = reduce_families(general.model, invasion_rows(general), x).matrix()
    finite = determinant([[-entry for entry in row] for row in rows])
    families = exit_product(general.model, invasion_rows(general), x)
    terms = _by_aggregate(finite, _aggregates(finite), general.atoms().domain)
    return Add(*[_merged(families * term, general.bounds) for term in terms])


def by_aggregates(f: RationalFunction, domain: Domain) -> Expr:
    """With each sum and product in a term of its own."""
    return Add(*_by_aggregate(f, _aggregates(f), domain))


def _aggregates(f: RationalFunction) -> list[Expr]:
    return [v for v in f.numerator.variables if v.has(Sum, Product) or v.is_Pow]


def _by_aggregate(f: RationalFunction, aggregates: list[Expr], domain: Domain) -> list[Expr]:
    """The terms of a function in its sums and products, each with a factored coefficient."""
    if not aggregates:
        return [] if f.is_zero else [factored(f, domain)]
    atom, *rest = aggregates
    return [
        term * atom**power
        for power, c in enumerate(f.coefficients(atom))
        for term in _by_aggregate(c / f.denominator, rest, domain)
    ]


def _merged(term: Expr, bounds: tuple[Symbol, ...]) -> Expr:
    """A product of factors, with a stray first factor drawn into its product, and the products
    cancelled against those under a sum."""
    for whole in [f for f in Mul.make_args(term) if isinstance(f, Product)]:
        body, index, first, last = parts(whole)
        if (before := put(body, {index: first - 1})) in Mul.make_args(term):
            first -= 1
            term = term / whole / before * (whole := product(body, index, first, last))
        for other in Mul.make_args(term):
            inside = parts(other)[0] if isinstance(other, Sum) else other
            for divisor in (f.base for f in Mul.make_args(inside) if f.is_Pow and f.exp == -1):
                if not isinstance(divisor, Product) or whole not in Mul.make_args(term):
                    continue
                own, running, start, end = parts(divisor)
                if start == first and put(own, {running: index}) == body:
                    left = inside * divisor * product(own, running, end + 1, last)
                    left = total(left, *parts(other)[1:]) if isinstance(other, Sum) else left
                    term = term / whole / other * left
    exponents: dict[Expr, Expr] = {}
    for factor in Mul.make_args(term):
        base, exponent = factor.as_base_exp()
        # A power splits over a product when its exponent counts stages.
        for part in Mul.make_args(base) if exponent.free_symbols & {*bounds} else [base]:
            root, power = (
                (part.base, part.exp) if part.is_Pow and part.exp.is_Integer else (part, 1)
            )
            exponents[root] = exponents.get(root, S.Zero) + power * exponent
    return Mul(*[root**power for root, power in exponents.items()])
