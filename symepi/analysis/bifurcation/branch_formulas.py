"""The formulas of the endemic branch's bifurcations. A formula too long to print is None."""

from dataclasses import dataclass

from sympy import Expr, Rational, Symbol

from symepi.derivation import Comparison, Note

# The homoclinic curve is this many times as far from the fold as the Hopf curve is
# (Kuznetsov, Elements of Applied Bifurcation Theory, 2004, section 8.4).
HOMOCLINIC_RATIO = Rational(49, 25)


@dataclass(frozen=True)
class PlanarType:
    """`centre` is c in x' = c x^2 + ... on the centre manifold, where the determinant vanishes."""

    trace: Expr | None
    determinant: Expr | None
    discriminant: Expr | None
    centre: Expr | None = None


@dataclass(frozen=True)
class _Place:
    """Unless `possible`, there is proved to be no such point. Otherwise it is a root of the
    polynomial in the coordinate with the `coefficients`, highest power first. `root` is that
    coordinate and `critical` the varied parameter, where they have formulas."""

    possible: bool
    coefficients: tuple[Expr, ...] = ()
    root: Expr | None = None
    critical: Expr | None = None


@dataclass(frozen=True)
class Fold(_Place):
    """`curvature` is the second derivative of the parameter in the coordinate, and `r0` is R0.

    `nondegenerate_if` leaves out what is proved and, if `unlisted`, what is too long.
    """

    curvature: Expr | None = None
    nondegenerate_if: tuple[Comparison, ...] = ()
    unlisted: bool = False
    r0: Expr | None = None


@dataclass(frozen=True)
class Hopf(_Place):
    """The Hurwitz determinant of this `order` vanishes. `transversality` is its derivative in the
    parameter or, if the order is 1, that of the real part of the eigenvalues.

    In the plane, `l1_omega` is the first Lyapunov coefficient times the frequency, and `l1_sign` a
    polynomial of the same sign. `l2_omega` and `l2_sign` hold where the first vanishes.
    """

    order: int = 1
    exists_if: tuple[Comparison, ...] = ()
    frequency: Expr | None = None
    transversality: Expr | None = None
    l1_omega: Expr | None = None
    l1_sign: Expr | None = None
    l2_omega: Expr | None = None
    l2_sign: Expr | None = None


@dataclass(frozen=True)
class LocalCurves:
    """As `parameter` changes by d, the varied one changes by slope d + k d^2 on each curve. For
    the fold k is `fold`, and `gap` more for the Hopf curve, which exists where d `side` > 0."""

    parameter: Symbol
    slope: Expr | None
    fold: Expr | None
    gap: Expr | None
    side: Expr | None

    @property
    def hopf(self) -> Expr | None:
        return self._beyond_fold(1)

    @property
    def homoclinic(self) -> Expr | None:
        return self._beyond_fold(HOMOCLINIC_RATIO)

    def _beyond_fold(self, gaps: Expr) -> Expr | None:
        return None if self.fold is None or self.gap is None else self.fold + gaps * self.gap


@dataclass(frozen=True)
class BogdanovTakens:
    """Where `equation` holds besides the Hopf polynomial, u' = v and v' = a u^2 + b u v.

    `product_sign` has the sign of a b: the cycle nearby is stable if it is negative.
    """

    equation: Comparison
    a: Expr | None
    b: Expr | None
    nondegenerate_if: tuple[Comparison, ...]
    product_sign: Expr | None
    curves: LocalCurves | None


@dataclass(frozen=True)
class Conditions:
    """`branch` gives the states and `parameter` in `coordinate`, which is an endemic state or
    equals `meaning`. `r0` is R0 along it. `missing` names the parts that were not finished."""

    parameter: Symbol
    coordinate: Symbol
    meaning: Expr | None
    branch: dict[Symbol, Expr | None]
    r0: Expr | None
    types: dict[str, PlanarType]
    fold: Fold | None
    hopf: Hopf | None
    bogdanov_takens: BogdanovTakens | None
    missing: tuple[Note, ...]


@dataclass(frozen=True)
class Lienard:
    """x' = y - F(x) and y' = -g(x), where x is `state`, after time is multiplied by `time`.

    f is F'. `ratio_slope` is the derivative of f/g, and `test` a polynomial of the same sign.
    """

    state: Symbol
    other: Symbol
    time: Expr
    f: Expr
    F: Expr | None
    g: Expr
    ratio_slope: Expr
    test: Expr
    test_coefficients: tuple[Expr, ...]
