"""Folds, Hopf points and Bogdanov-Takens points of the endemic branch, as formulas.

Along the branch everything is a function of one coordinate s, the varied parameter P too. A fold
is a zero of P'(s), and a Hopf point a zero of the last Hurwitz determinant but one.
"""

import logging
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from math import prod
from typing import Any, TypeVar

from sympy import Expr, S, Symbol, sqrt

from symepi import deadline
from symepi.algebra.forms import factored
from symepi.algebra.hurwitz import hurwitz_determinant
from symepi.algebra.matrices import (
    characteristic_coefficients,
    diagonal_blocks,
    jacobian,
    submatrix,
)
from symepi.algebra.planar import lyapunov_coefficients
from symepi.algebra.rational import ONE, RationalFunction, rational
from symepi.analysis.bifurcation.branch_formulas import (
    BogdanovTakens,
    Conditions,
    Fold,
    Hopf,
    LocalCurves,
    PlanarType,
)
from symepi.analysis.bifurcation.direction import transmission_parameters
from symepi.analysis.bifurcation.endemic_branch import EndemicBranch, endemic_branch
from symepi.analysis.bifurcation.locus import Locus
from symepi.analysis.bifurcation.requests import varied_parameter
from symepi.analysis.bifurcation.sign_conditions import as_condition, deciding_part, known_sign
from symepi.analysis.in_terms_of_r0 import MAX_TERMS, thresholds
from symepi.derivation import Note
from symepi.errors import ModelError, NotApplicableError, TooLargeError
from symepi.fallback import TOO_COSTLY, attempt
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.model.bifurcation.planar_coefficients import bogdanov_takens, centre_coefficient, jets
from symepi.model.system import System

logger = logging.getLogger(__name__)

Part = TypeVar("Part")

_MAX_SIDE_TERMS = 60  # of a formula that is only a side condition
_MAX_TRIED = 4
_MAX_HURWITZ = 10**8


def bifurcation_conditions(system: System, names: Sequence[Any]) -> Conditions:
    """`names` are up to two parameters: the one that is varied, and a second for the curves."""
    chosen = [varied_parameter(system, name) for name in names]
    if len(chosen) > 2 or len(set(chosen)) < len(chosen):
        raise ModelError("the formulas take up to two different parameters", "Name one or two.")
    options = chosen[:1] or [*transmission_parameters(system), *compartments(system).parameters]
    failure = NotApplicableError(Note("bifurcation.formulas.no_parameter"))
    for parameter in list(dict.fromkeys(options))[:_MAX_TRIED]:
        try:
            branch = endemic_branch(system, parameter)
        except NotApplicableError as error:
            logger.info("no endemic branch in %s: %s", parameter, error)
            failure = error
        else:
            return _Derivation(system, branch, chosen[1] if chosen[1:] else None).result()
    raise failure


@dataclass(eq=False)
class _Derivation:
    system: System
    branch: EndemicBranch
    second: Symbol | None

    def __post_init__(self) -> None:
        self.field = {x: rational(f) for x, f in compartments(self.system).reduced.items()}
        self.s, self.domain = self.branch.coordinate, self.branch.domain
        self.height = self.branch.values[self.branch.parameter]
        self.is_planar = len(self.field) == 2
        self.missing: list[Note] = []

    def _part(self, name: str, share: float, work: Callable[[], Part]) -> Part | None:
        """Some of the work, in a share of the time left. A part that fails is reported."""
        seconds = share * deadline.remaining()
        with attempt(logger, f"the part {name!r}", *TOO_COSTLY, ZeroDivisionError, seconds=seconds):
            return work()
        part = Note(f"bifurcation.formulas.part.{name}")
        self.missing.append(Note("bifurcation.formulas.unfinished", part=part))
        return None

    def _shown(self, f: RationalFunction) -> Expr | None:
        return factored(f, self.domain) if len(f) <= MAX_TERMS else None

    def result(self) -> Conditions:
        fold = self._part("fold", 0.3, self._fold)
        hopf = self._part("hopf", 0.4, self._hopf)
        takens = None
        if self.is_planar and hopf and hopf.possible:
            hopf = self._part("lyapunov", 0.4, partial(self._with_first, hopf)) or hopf
            takens = self._part("takens", 0.5, self._bogdanov_takens)
            hopf = self._part("second", 0.9, partial(self._with_second, hopf)) or hopf
        return Conditions(
            parameter=self.branch.parameter,
            coordinate=self.s,
            meaning=self.branch.meaning,
            branch={x: self._shown(f) for x, f in self.branch.values.items()},
            r0=self._r0 and self._shown(self._r0),
            types=self._part("types", 1, self._types) or {} if self.is_planar else {},
            fold=fold,
            hopf=hopf,
            bogdanov_takens=takens,
            missing=tuple(self.missing),
        )

    @cached_property
    def _r0(self) -> RationalFunction | None:
        with suppress(ZeroDivisionError):
            numbers = thresholds(self.system)
            if len(numbers) == 1 == numbers[0].power:
                value = self.branch.at(numbers[0].value)
                return value if self.s in value.free_symbols else None
        return None

    @cached_property
    def _coefficients(self) -> list[RationalFunction]:
        """Of the characteristic polynomial, less eigenvalues that are seen to be negative."""
        matrix = [
            [*map(self.branch.at, row)] for row in jacobian(self.field.values(), [*self.field])
        ]
        kept = [
            i
            for block in diagonal_blocks(matrix)
            for i in block
            if self.is_planar or len(block) > 1 or known_sign(matrix[i][i], self.domain) != -1
        ]
        return characteristic_coefficients(submatrix(matrix, sorted(kept)))

    def _types(self) -> dict[str, PlanarType]:
        _, minus_trace, determinant = self._coefficients
        parts = -minus_trace, determinant, minus_trace**2 - 4 * determinant
        found = {"endemic": PlanarType(*map(self._shown, parts))}
        with attempt(logger, "the disease-free type", NotApplicableError, ZeroDivisionError):
            free = disease_free_state(self.system)

            def at(f: RationalFunction) -> RationalFunction:
                return f.subs(free.point)

            f, g = jets(self.field, at, 1)
            trace, determinant = f[1, 0] + g[0, 1], f[1, 0] * g[0, 1] - f[0, 1] * g[1, 0]
            parts = trace, determinant, trace**2 - 4 * determinant
            kind = PlanarType(*(factored(p, free.domain) for p in parts))
            critical = deciding_part(determinant, free.domain)
            if not critical.is_constant:
                locus = Locus(replace(self.branch, domain=free.domain), (critical,))
                centre = locus.formula(centre_coefficient(self.field, at, 2)[0])
                kind = replace(kind, centre=centre)
            found = {"disease-free": kind} | found
        return found

    def _locus(self, f: RationalFunction, *signs: RationalFunction) -> Locus | None:
        """None where f is proved not to vanish on the feasible branch."""
        feasible = [c.excess for c in compartments(self.system).feasible if c.op in (">", ">=")]
        walls = [deciding_part(self.branch.at(rational(e)), self.domain) for e in feasible]
        if self.branch.parameter in self._positive:
            walls.append(deciding_part(self.height, self.domain))
        open_ = tuple(dict.fromkeys(g for g in (*walls, *signs) if not g.is_constant))
        everywhere = Locus(self.branch, (), open_)
        equation = deciding_part(f.numerator, self.domain, everywhere.given if open_ else ())
        if equation.is_constant and not equation.is_zero:
            return None
        return Locus(self.branch, (equation.numerator,), open_)

    @cached_property
    def _positive(self) -> set[Symbol]:
        parts = compartments(self.system)
        return {p for p in parts.parameters if parts.domain.is_positive(p)}

    def _place(self, locus: Locus) -> dict[str, Any]:
        equation = locus.equations[0]
        is_positive = self.branch.parameter in self._positive
        return {
            "possible": True,
            "coefficients": self._powers(equation),
            "root": locus.value(rational(self.s)),
            "critical": locus.value(self.height) if is_positive else None,
        }

    def _powers(self, f: RationalFunction) -> tuple[Expr, ...]:
        """The coefficients in the coordinate, highest power first, turned to start with a plus."""
        rows = f.coefficients(self.s)[::-1]
        sign = -1 if known_sign(rows[0], self.domain) == -1 else 1
        return tuple(factored(sign * row, self.domain) for row in rows)

    def _fold(self) -> Fold:
        slope = self.height.diff(self.s)
        if (locus := self._locus(slope)) is None:
            return Fold(possible=False)
        a = self._coefficients
        if len(locus.equations[0]) > MAX_TERMS or slope.is_zero:
            raise TooLargeError("the condition for a fold")
        needed = slope.diff(self.s), a[-1] / slope, a[-2]
        short = [f for f in needed if len(f) <= _MAX_SIDE_TERMS]
        return Fold(
            **self._place(locus),
            curvature=locus.formula(needed[0]) if needed[0] in short else None,
            nondegenerate_if=locus.conditions("!=", *short),
            unlisted=len(short) < len(needed),
            r0=self._r0 and locus.value(self._r0),
        )

    @cached_property
    def _hurwitz(self) -> list[RationalFunction]:
        """The determinants of orders -1 to n - 1."""
        a = self._coefficients
        # FLINT cannot be interrupted, and the determinants are of the size of such a product.
        if prod(len(c.num) + len(c.den) for c in a[1:]) > _MAX_HURWITZ and len(a) > 3:
            raise TooLargeError("the Hurwitz determinants")
        return [ONE, ONE, *(hurwitz_determinant(a, k) for k in range(1, len(a) - 1))]

    @cached_property
    def _hopf_locus(self) -> Locus | None:
        a = self._coefficients
        if len(a) < 3:
            return None
        signs = [deciding_part(f, self.domain) for f in (a[-1], *self._hurwitz[2:-1])]
        return None if -1 in signs else self._locus(self._hurwitz[-1], *signs)

    def _hopf(self) -> Hopf:
        if (locus := self._hopf_locus) is None:
            return Hopf(possible=False)
        last, *lower = self._hurwitz[::-1]
        if last.is_zero or len(locus.equations[0]) > MAX_TERMS:
            raise TooLargeError("the condition for a Hopf point")
        a, bare = self._coefficients, replace(locus, signs=())
        speed = last.diff(self.s) / self.height.diff(self.s)
        square = bare.formula(a[-1] * lower[1] / lower[0])
        exists = bare.conditions(">", a[-1], *lower[:-2])
        if locus.level:
            level = deciding_part(locus.level[1], self.domain)
            exists = (*[as_condition(level, ">", self.domain)] * (level != 1), *exists)
        return Hopf(
            **self._place(locus),
            order=len(a) - 2,
            exists_if=exists,
            frequency=square and sqrt(square),
            transversality=locus.formula(-speed / 2 if len(a) == 3 else speed),
        )

    def _lyapunov(self, locus: Locus, count: int) -> RationalFunction:
        """The last of the coefficients, times the frequency."""
        f, g = jets(self.field, lambda h: locus.on(self.branch.at(h)), 2 * count + 1)
        return lyapunov_coefficients(f, g, count)[-1]

    def _with_first(self, hopf: Hopf) -> Hopf:
        assert (locus := self._hopf_locus)
        value = self._lyapunov(locus, 1)
        self.first_sign = locus.sign(value)
        return replace(hopf, l1_omega=locus.formula(value), l1_sign=self._sign(self.first_sign))

    def _sign(self, f: RationalFunction) -> Expr | None:
        return S(f.as_fraction()) if f.is_constant else self._shown(f)

    def _with_second(self, hopf: Hopf) -> Hopf:
        if hopf.l1_sign is None or hopf.l1_sign.is_nonzero:
            return hopf
        assert (locus := self._hopf_locus)
        if not self.first_sign.is_zero:
            locus = replace(locus, equations=(*locus.equations, self.first_sign))
        value = self._lyapunov(locus, 2)
        return replace(hopf, l2_omega=locus.formula(value), l2_sign=self._sign(locus.sign(value)))

    def _bogdanov_takens(self) -> BogdanovTakens | None:
        _, minus_trace, determinant = self._coefficients
        if (balanced := self._locus(minus_trace)) is None:
            return None
        second = balanced.sign(determinant)
        if second.is_constant:
            return None
        locus = replace(balanced, equations=(*balanced.equations, second))
        a, b = (
            bogdanov_takens(self.field, lambda h: locus.on(self.branch.at(h)), k)[0]
            for k in range(2)
        )
        return BogdanovTakens(
            equation=as_condition(second, "==", self.domain),
            a=locus.formula(a),
            b=locus.formula(b),
            nondegenerate_if=locus.conditions("!=", a, b),
            product_sign=self._sign(deciding_part(locus.sign(a) * locus.sign(b), self.domain)),
            curves=self._curves(locus, self.second) if self.second else None,
        )

    def _curves(self, locus: Locus, q: Symbol) -> LocalCurves:
        """By implicit differentiation of P'(s) = 0 for the fold, and of the trace for the rest."""
        s, (_, trace, determinant) = self.s, self._coefficients

        def slope(f: RationalFunction, *variables: Symbol) -> RationalFunction:
            for x in variables:
                f = f.diff(x)
            return locus.on(f)

        qq, sq, ss = (slope(self.height, *pair) for pair in ((q, q), (s, q), (s, s)))
        drift = -slope(trace, q) / slope(trace, s)
        fold, gap = (qq - sq**2 / ss) / 2, ss * (drift + sq / ss) ** 2 / 2
        side = slope(determinant, q) + slope(determinant, s) * drift
        return LocalCurves(
            parameter=q,
            slope=locus.formula(slope(self.height, q)),
            fold=locus.formula(fold),
            gap=locus.formula(gap),
            side=self._sign(locus.sign(side)),
        )
