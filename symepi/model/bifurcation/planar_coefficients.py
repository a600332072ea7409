"""The coefficients of a planar model's normal forms, as functions of the equilibrium."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

from sympy import Expr, Symbol

from symepi.algebra.matrices import determinant, jacobian
from symepi.algebra.planar import (
    Jet,
    bogdanov_takens_coefficients,
    centre_manifold_flow,
    focal_values,
    mirrored,
    taylor_jet,
)
from symepi.algebra.rational import RationalFunction

Field: TypeAlias = Mapping[Symbol, RationalFunction]
At: TypeAlias = Callable[[RationalFunction], RationalFunction]
# A value, and what must not vanish for its formula to hold.
Coefficient: TypeAlias = tuple[RationalFunction, list[RationalFunction]]


def jets(field: Field, at: At, order: int) -> tuple[Jet, Jet]:
    """The Taylor coefficients at a point, with the states in the order of `field`."""
    f, g = (taylor_jet(rate, list(field), order, at) for rate in field.values())
    return f, g


def centre_coefficient(field: Field, at: At, order: int) -> Coefficient:
    """c_k in x' = c_2 x^2 + c_3 x^3 + ... on the centre manifold, where the determinant vanishes.

    x is the first state, unless it is constant along the kernel for all parameters.
    """
    f, g = jets(field, at, order)
    if f[0, 1].is_zero and g[0, 1].is_zero:
        f, g = mirrored(f, g)
    # The kernel is read from one row. A triangular Jacobian may lose the other altogether.
    row = f if g[0, 1].is_zero or (g[1, 0].is_zero and not f[0, 1].is_zero) else g
    value = centre_manifold_flow(f, g, -row[1, 0] / row[0, 1], order)[-1]
    return value, [row[0, 1], f[1, 0] + g[0, 1]]


def _coupled(field: Field, at: At, order: int) -> tuple[Jet, Jet]:
    f, g = jets(field, at, order)
    return mirrored(f, g) if f[0, 1].is_zero else (f, g)


def focal_value(field: Field, at: At, order: int) -> Coefficient:
    """k_j in r' = k_1 r^3 + k_2 r^5 + ..., where the trace and the values before it vanish."""
    f, g = _coupled(field, at, 2 * order + 1)
    return focal_values(f, g, order)[-1], [f[0, 1], f[1, 0] * g[0, 1] - f[0, 1] * g[1, 0]]


def bogdanov_takens(field: Field, at: At, which: int) -> Coefficient:
    """a or b in u' = v, v' = a u^2 + b u v, where the trace and the determinant vanish."""
    f, g = _coupled(field, at, 2)
    return bogdanov_takens_coefficients(f, g)[which], [f[0, 1]]


def hopf_slope(field: Field, at: At, across: Symbol, up: Symbol) -> Coefficient:
    """d(up)/d(across) along the curve of parameters on which the equilibrium has a fixed trace."""
    (x, f), (y, g) = field.items()
    equations = [f, g, f.diff(x) + g.diff(y)]
    above, below = (
        determinant([[*map(at, row)] for row in jacobian(equations, [x, y, p])])
        for p in (across, up)
    )
    return -above / below, [below]


COEFFICIENTS: dict[str, Callable[[Field, At, Sequence[Expr]], Coefficient]] = {
    "centre": lambda field, at, rest: centre_coefficient(field, at, int(rest[0])),
    "focal": lambda field, at, rest: focal_value(field, at, int(rest[0])),
    "bt_a": lambda field, at, _: bogdanov_takens(field, at, 0),
    "bt_b": lambda field, at, _: bogdanov_takens(field, at, 1),
    "hopf_slope": lambda field, at, rest: hopf_slope(field, at, *rest),
}
