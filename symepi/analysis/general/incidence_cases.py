"""The equilibria, the Jacobian and the cases of a model with one general incidence."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from sympy import Add, Expr, ImmutableMatrix, S, Symbol

from symepi.algebra.conditions import from_comparison
from symepi.algebra.forms import factored, positive_condition
from symepi.algebra.rational import RationalFunction, rational
from symepi.checker.general.contexts import Reduced
from symepi.checker.general.incidence_plane import divergence, dulac_multiplier
from symepi.checker.general.reading import PEAK, UNREADABLE
from symepi.derivation import Comparison
from symepi.model.coordinates import coordinate
from symepi.model.general.incidence import Line
from symepi.model.language.printing import to_text
from symepi.model.system import Claim
from symepi.prover.rules.regimes import leaves
from symepi.prover.signs.search import implies


@dataclass(frozen=True)
class Case:
    """`r0` is None where the field is not differentiable at the disease-free state, or R0 has
    another definition. `counts` gives the number of endemic states under further conditions."""

    conditions: tuple[Comparison, ...]
    is_differentiable: bool
    r0: Expr | None
    counts: tuple[tuple[tuple[Comparison, ...], int], ...]


@dataclass(frozen=True)
class Incidence:
    """The endemic states lie at `point`, where `ratio` is 1 and `state` is between 0 and `end`.

    The `jacobian` is that of an endemic state. `trace`, `determinant` and `dulac` are given for a
    planar model: the last is a multiplier, its divergence, and what makes that negative.
    """

    state: Symbol
    point: dict[Symbol, Expr]
    end: Expr
    ratio: Expr
    elasticity: Expr
    cases: tuple[Case, ...]
    states: tuple[Symbol, ...]
    jacobian: ImmutableMatrix
    trace: Expr | None = None
    determinant: Expr | None = None
    dulac: tuple[Expr, Expr, tuple[Comparison, ...]] | None = None


def _cases(line: Line) -> Iterator[Case]:
    general, claim = line.general, Claim("", "", (), ())
    found = [own.regime for _, own in leaves(Reduced(general, claim), counted=True)]
    for case in line.cases:
        r0 = None
        with suppress(*UNREADABLE):
            r0 = general.printed(factored(line.reproduction_number(case.slope), line.domain))
        size = len(case.conditions)
        own = (r for r in found if r.conditions[:size] == case.conditions and r.fewest == r.most)
        level = {case.slope / line.removal: Symbol("R0")} if r0 not in (None, 0) else {}

        def shown(c: Comparison, level: dict[Expr, Expr] = level) -> Comparison:
            return replace(c, left=general.printed(level.get(c.left, c.left)))

        counts = tuple((tuple(map(shown, r.conditions[size:])), r.fewest) for r in own)
        yield Case(case.conditions, case.slope is not S.Infinity, r0, counts)


def _dulac(line: Line) -> tuple[Expr, Expr, tuple[Comparison, ...]] | None:
    """The conditions say that no coefficient of the divergence is positive."""
    general, multiplier = line.general, dulac_multiplier(line)
    flux = divergence(line, multiplier)
    states = {*general.parts.states}
    groups: dict[Expr, Expr] = {}
    for term in Add.make_args(rational(flux).numerator.to_sympy()):
        coefficient, kernel = term.as_independent(*states, as_Add=False)
        groups[kernel] = groups.get(kernel, S.Zero) + coefficient
    admissible = [from_comparison(c) for c in general.atoms().facts]
    wanted = [_reduced(line, -rational(c)) for c in groups.values()]
    kept: list[Comparison] = []
    for c in sorted(filter(None, wanted), key=lambda c: len(c.free_symbols)):
        if not implies([*admissible, *map(from_comparison, kept)], from_comparison(c), 0.25):
            kept.append(c)
    is_plain = not general.signatures
    return general.printed(multiplier), general.printed(flux), tuple(kept) if is_plain else ()


def _reduced(line: Line, f: RationalFunction) -> Comparison | None:
    """f >= 0, without its factors of known sign."""
    number, factors = f.factors()
    rest = rational(1 if number > 0 else -1)
    for factor, power in factors:
        rest *= (line.domain.sign(factor).direction or factor) ** power
    return None if rest == 1 else positive_condition(rest, ">=")


def incidence(line: Line) -> Incidence:
    general, printed = line.general, line.general.printed
    star = {x: coordinate("endemic", x) for x in line.point}
    rows = line.endemic_rows
    matrix = ImmutableMatrix([[row.get(y, 0) for y in rows] for row in rows.values()]).xreplace(
        star
    )
    found = Incidence(
        line.state,
        {x: printed(value) for x, value in line.point.items() if x != line.state},
        printed(line.end),
        printed(line.ratio),
        printed(line.elasticity),
        tuple(_cases(line)),
        tuple(rows),
        matrix.applyfunc(printed),
    )
    if len(rows) != 2:
        return found
    trace, determinant = (printed(e.xreplace(star)) for e in line.trace_and_determinant)
    dulac = _dulac(line) if general.parts.infected == (line.state,) else None
    return replace(found, trace=trace, determinant=determinant, dulac=dulac)


def _claim(conditions: tuple[Comparison, ...], conclusion: str) -> str:
    peak = {PEAK: Symbol("peak(endemic)")}
    hypothesis = " and ".join(to_text(c.xreplace(peak)) for c in conditions)
    return f"{hypothesis} => {conclusion}" if conditions else conclusion


def incidence_claims(found: Incidence) -> Iterator[str | tuple[str, ...]]:
    """What is worth trying to prove in each case. A tuple goes from strong to weak."""
    is_planar = len(found.states) == 2
    for case in found.cases:
        if not case.is_differentiable or case.r0 == 0:
            yield _claim(
                case.conditions, "stable(dfe)" if case.is_differentiable else "unstable(dfe)"
            )
        elif case.r0 is not None:
            side = Comparison(Symbol("R0"), ">", S.One)
            yield _claim((*case.conditions, side), "unstable(dfe)")
            if not is_planar or not case.counts:
                yield _claim((*case.conditions, replace(side, op="<")), "stable(dfe)")
        for more, count in case.counts:
            conditions, word = (
                (*case.conditions, *more),
                "globally_stable" if len(found.states) < 3 else "stable",
            )
            if count == 0 and len(found.states) < 3:
                strict = (*case.conditions, *(replace(c, op="<") for c in more))
                yield tuple(_claim(own, "globally_stable(dfe)") for own in (conditions, strict))
            elif count == 1 and PEAK not in {c.left for c in more}:
                yield tuple(_claim(conditions, f"{w}(endemic)") for w in (word, "stable"))
            elif count == 2:
                yield _claim(conditions, "saddle(lower)" if is_planar else "unstable(lower)")
    if found.dulac:
        yield _claim(found.dulac[2], "no_cycles")
