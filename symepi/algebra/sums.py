"""Formulas in an index: members of families, and sums and products with symbolic limits.

A member is `gamma[i]` while its index is symbolic, and the plain symbol `gamma_2` once it is a
number, which is the name that it has in a model of a given size.
"""

from collections.abc import Collection, Iterator, Mapping
from typing import Literal

from sympy import Add, Dummy, Expr, Indexed, IndexedBase, Integer, Mul, Product, S, Sum, Symbol
from sympy.core.function import AppliedUndef

from symepi.derivation import Note
from symepi.errors import NotApplicableError

Reason = Literal[
    "argument", "chain", "definition", "derivative", "endemic", "equilibrium", "face", "family",
    "function", "incidence", "index", "infection", "irregular", "name", "region", "size", "slope",
    "smooth", "sum", "theorem", "total", "word",
]  # fmt: skip


class OutOfScope(NotApplicableError):
    """A formula or a model has a form that the methods for general models do not cover."""

    def __init__(self, reason: Reason) -> None:
        super().__init__(Note(f"general.scope.{reason}"))


def member(family: str, *indices: Expr | int) -> Expr:
    if all(S(n).is_Integer for n in indices):
        return Symbol("_".join([family, *map(str, indices)]))
    # The assumption keeps the family `mu` apart from a parameter `mu`.
    return IndexedBase(family, real=True)[indices]


def as_member(expr: Expr) -> tuple[str, Expr] | None:
    """The family and the index of `gamma[i]` or `gamma_2`."""
    if isinstance(expr, Indexed):
        return (expr.base.name, expr.indices[0]) if expr.rank == 1 else None
    family, _, index = expr.name.rpartition("_") if expr.is_Symbol else ("", "", "")
    return (family, Integer(index)) if family and index.isascii() and index.isdecimal() else None


def family_name(expr: Expr) -> str:
    """Empty for what is no member of a family."""
    return found[0] if (found := as_member(expr)) else ""


def parts(expr: Expr) -> tuple[Expr, Symbol, Expr, Expr]:
    """The body, index and limits of the outermost sum or product. SymPy merges nested ones."""
    *inner, (index, first, last) = expr.limits
    return type(expr)(expr.function, *inner) if inner else expr.function, index, first, last


def total(body: Expr, index: Symbol, first: Expr, last: Expr) -> Expr:
    """A sum, with constant factors taken out, and written out if its length is a number."""
    if (count := S(last) - first + 1).is_Integer:
        if count < 0:
            raise OutOfScope("index")
        return Add(*[put(body, {index: first + n}) for n in range(count)])
    constant, varying = _split(body, index)
    return constant * (count if varying == 1 else Sum(varying, (index, first, last)))


def product(body: Expr, index: Symbol, first: Expr, last: Expr) -> Expr:
    if (count := S(last) - first + 1).is_Integer:
        if count < 0:
            raise OutOfScope("index")
        return Mul(*[put(body, {index: first + n}) for n in range(count)])
    constant, varying = _split(body, index)
    return constant**count * (1 if varying == 1 else Product(varying, (index, first, last)))


def _split(body: Expr, index: Symbol) -> tuple[Expr, Expr]:
    factors = Mul.make_args(body)
    varying = [f for f in factors if index in f.free_symbols]
    return Mul(*[f for f in factors if f not in varying]), Mul(*varying)


def put(expr: Expr, rule: Mapping[Expr, Expr | int]) -> Expr:
    """Substitute, respecting bound indices. Sums of a known length are written out.

    >>> i, k = Symbol("i"), Symbol("k")
    >>> put(total(member("a", i), i, 1, k), {k: 3})
    a_1 + a_2 + a_3
    """
    if expr in rule:
        return S(rule[expr])
    if isinstance(expr, Indexed):
        return member(expr.base.name, *[put(n, rule) for n in expr.indices])
    if isinstance(expr, Sum | Product):
        body, index, first, last = parts(expr)
        inner = {old: new for old, new in rule.items() if index not in old.free_symbols}
        if any(index in S(new).free_symbols for new in inner.values()):
            inner[index] = index = unused_index(expr, *map(S, inner.values()))
        build = total if isinstance(expr, Sum) else product
        return build(put(body, inner), index, put(first, rule), put(last, rule))
    if isinstance(expr, AppliedUndef):
        return expr.func(*[item for arg in expr.args for item in _spliced(arg, rule)])
    return expr.func(*[put(arg, rule) for arg in expr.args]) if expr.args else expr


def whole_family(family: str, bound: Symbol) -> Expr:
    """`I[1..k]`, as the arguments of a function."""
    return member(family, Symbol(f"1..{bound}"))


def is_whole_family(expr: Expr) -> bool:
    return isinstance(expr, Indexed) and str(expr.indices[0]).startswith("1..")


def _spliced(argument: Expr, rule: Mapping[Expr, Expr | int]) -> list[Expr]:
    if is_whole_family(argument):
        size = S(rule.get(Symbol(str(argument.indices[0])[3:]), argument))
        if size.is_Integer:
            return [member(argument.base.name, n + 1) for n in range(size)]
    return [put(argument, rule)]


def unused_index(*expressions: Expr) -> Symbol:
    taken = {s.name for expr in expressions for s in expr.atoms(Symbol)}
    return next((Symbol(name) for name in "ijlmnrs" if name not in taken), None) or Dummy("j")


def with_plain_indices(expr: Expr, taken: Collection[str]) -> Expr:
    """With letters for the indices that a normal form has numbered."""
    numbered = sorted((s for s in expr.atoms(Symbol) if s.name[:2] == "j'"), key=str)
    used = {*taken, *(s.name for s in expr.atoms(Symbol))}
    letters = (Symbol(name) for name in "jilmnrs" if name not in used)
    return expr.xreplace(dict(zip(numbered, letters, strict=False)))


def leaves(expr: Expr) -> Iterator[Expr]:
    """The symbols and members of a formula, inside sums too, but not their indices and limits."""
    if isinstance(expr, Indexed) or expr.is_Symbol:
        yield expr
    else:
        for arg in [expr.function] if isinstance(expr, Sum | Product) else expr.args:
            yield from leaves(arg)


def offset(index: Expr) -> tuple[Symbol | None, int]:
    """`k - 1` as `(k, -1)`, and `2` as `(None, 2)`."""
    number, name = S(index).as_coeff_Add()
    if not number.is_Integer or not (name.is_Symbol or name == 0):
        raise OutOfScope("index")
    return name or None, int(number)


def never_exceeds(small: Expr, large: Expr, least: Mapping[Symbol, int]) -> bool:
    """Whether `small <= large` for all bounds from their least values on."""
    (a, m), (b, n) = offset(small), offset(large)
    return m <= n if a == b else a is None and b in least and m <= least[b] + n
