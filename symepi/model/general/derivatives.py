"""Derivatives of formulas with sums and products, in a parameter or in any member of a family."""

from collections.abc import Mapping

from sympy import Add, Dummy, Expr, Indexed, Product, S, Sum, Symbol

from symepi.algebra.forms import factored
from symepi.algebra.matrices import solve
from symepi.algebra.rational import rational
from symepi.algebra.short_forms import shortest
from symepi.algebra.sums import OutOfScope, leaves, parts, total
from symepi.model.general.general_equilibria import disease_free
from symepi.model.general.general_model import GeneralModel
from symepi.model.general.unspecified_functions import Partial

# Abbreviations for the terms of some sums: `w[i]` for each body.
Names = Mapping[Expr, Expr]


def logarithmic_derivative(expr: Expr, x: Expr, names: Names) -> Expr:
    """The derivative of the logarithm."""
    if x not in {*leaves(expr)}:
        return S.Zero
    if expr.is_Mul:
        return Add(*[logarithmic_derivative(f, x, names) for f in expr.args])
    if expr.is_Pow and x not in expr.exp.free_symbols:
        return expr.exp * logarithmic_derivative(expr.base, x, names)
    if isinstance(expr, Product):
        body, *limits = parts(expr)
        return total(logarithmic_derivative(body, x, names), *limits)
    if not expr.has(Sum, Product):
        return _plain_derivative(expr, x) / expr
    return derivative(expr, x, names) / abbreviated(expr, names)


def _plain_derivative(expr: Expr, x: Expr) -> Expr:
    """Members are independent here, though SymPy would compare their indices."""
    stand_ins = {m: Dummy() for m in expr.atoms(Indexed)}
    slope = expr.xreplace(stand_ins).diff(stand_ins.get(x, x))
    return slope.xreplace({d: m for m, d in stand_ins.items()})


def derivative(expr: Expr, x: Expr, names: Names | None = None) -> Expr:
    """
    >>> a, i, k = Symbol("a"), Symbol("i"), Symbol("k")
    >>> derivative(Sum(a**i, (i, 1, k)), a)
    Sum(a**i*i, (i, 1, k))/a
    """
    names = names or {}
    if not expr.has(Sum, Product):
        return _plain_derivative(expr, x)
    if expr.is_Add:
        return Add(*[derivative(term, x, names) for term in expr.args])
    if isinstance(expr, Sum):
        body, *limits = parts(expr)
        return total(names.get(body, body) * logarithmic_derivative(body, x, {}), *limits)
    if not (expr.is_Mul or isinstance(expr, Product) or expr.is_Pow and not expr.exp.has(x)):
        raise OutOfScope("derivative")
    return abbreviated(expr, names) * logarithmic_derivative(expr, x, names)


def abbreviated(expr: Expr, names: Names) -> Expr:
    own = (s for s in expr.atoms(Sum) if parts(s)[0] in names)
    return expr.xreplace({s: Sum(names[parts(s)[0]], parts(s)[1:]) for s in own})


def sensitivity(
    general: GeneralModel, formula: Expr, x: Symbol, names: Names | None = None
) -> Expr:
    """The normalised index, with an implicit disease-free state moving as its equations say."""
    names = names or {}
    terms = [x * t for t in Add.make_args(logarithmic_derivative(formula, x, names))]
    for level, slope in _levels(general, x).items():
        terms.append(factored(x * slope * logarithmic_derivative(formula, level, names)))
    plain = [t for t in terms if not t.has(Sum, Product, Partial)]
    return Add(shortest(Add(*plain)), *[t for t in terms if t not in plain])


def _levels(general: GeneralModel, x: Symbol) -> dict[Symbol, Expr]:
    equations = [c.excess for c in disease_free(general).conditions if c.op == "=="]
    levels = sorted({s for e in equations for s in e.free_symbols if s.name[:4] == "dfe."}, key=str)
    if len(levels) != len(equations):
        raise OutOfScope("derivative")
    if not any(e.has(x) for e in equations):
        return {}
    matrix = [[rational(e.diff(level)) for level in levels] for e in equations]
    slopes = solve(matrix, [[-rational(e.diff(x))] for e in equations])
    return {level: row[0].to_sympy() for level, row in zip(levels, slopes, strict=True)}
