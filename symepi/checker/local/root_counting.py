"""The number of equilibria, as that of the positive roots of one polynomial.

Reversible changes of coordinates leave one unknown and one equation. Descartes's rule, and then a
Sturm sequence, count its roots, by cases on the signs that the hypothesis leaves open.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice, pairwise, product
from typing import Literal, NamedTuple, TypedDict

from sympy import Expr, Symbol

from symepi.algebra.conditions import Condition, nonnegative, nonzero, positive, zero
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.signs import POSITIVE
from symepi.algebra.switches import SWITCHES
from symepi.checker.context import ClaimContext
from symepi.checker.equilibria import sides
from symepi.checker.proof import Proof, canonical
from symepi.checker.rejection import Rejected
from symepi.checker.signs.cells import Cell
from symepi.checker.signs.implications import start
from symepi.checker.signs.sign_table import sign_table
from symepi.checker.vocabulary import MANY
from symepi.model.coordinates import coordinate

Counts = frozenset[int]
Coefficients = Sequence[RationalFunction]

UNKNOWN: Counts = frozenset(range(MANY + 1))
_MAX_CASES = 200
_MAX_KINKS = 3
_PLAIN_TERMS = 4
_MAX_STURM_SIZE = 20_000


class Hints(TypedDict, total=False):
    force: int | None  # the force of infection that stays as the unknown
    positive: bool  # the parameters are first changed for positive coordinates
    sturm: bool


class Roots(NamedTuple):
    """What a theorem makes of the signs that the coefficients of a polynomial may have.

    `number` counts the changes of sign, or for Sturm the roots.
    """

    theorem: Literal["descartes", "descartes_bound", "sturm"]
    signs: list[list[int]]
    number: int
    are_feasible: bool = False


@dataclass(frozen=True)
class Case:
    """Where `given` and `assumed` hold, in the coordinates of `chart`, the count is in `counts`."""

    chart: Cell
    given: tuple[Condition, ...]
    assumed: tuple[Condition, ...] = ()
    counts: Counts = frozenset({0})
    roots: tuple[Roots, ...] = ()

    @property
    def conditions(self) -> tuple[Condition, ...]:
        return (*self.given, *self.assumed)

    def adding(self, counts: Counts | set[int], *roots: Roots) -> "Case":
        total = frozenset(min(a + b, MANY) for a in self.counts for b in counts)
        return replace(self, counts=total, roots=(*self.roots, *roots))


@dataclass(frozen=True)
class Piece:
    """One chart of the equilibria. It is there where `present` holds of the parameters."""

    chart: Cell
    present: tuple[Condition, ...]
    unknowns: tuple[Expr, ...]
    own: tuple[Condition, ...]


class Elimination(NamedTuple):
    """The equilibria as `pieces`, with the parameters in the coordinates of `base`, if any."""

    base: Cell | None
    forces: Mapping[Symbol, RationalFunction]
    pieces: Sequence[Piece]


class _Counter:
    def __init__(self, proof: Proof, *, sturm: bool) -> None:
        self.proof, self.sturm = proof, sturm

    def signs(self, case: Case, f: RationalFunction) -> list[int]:
        """The signs of a function that is defined in the case, less those proved impossible."""
        evident = sorted(start(case.conditions).sign(f), reverse=True)
        if len(evident) == 1:
            return evident
        options = ((s, Condition.with_signs(f, frozenset({s}))) for s in evident)
        return [s for s, c in options if not self.proof.impossible((*case.conditions, c))]

    def split(self, case: Case, f: RationalFunction) -> Iterator[tuple[Case, int]]:
        signs = self.signs(case, f)
        for s in signs:
            news = (Condition.with_signs(f, frozenset({s})),) if len(signs) > 1 else ()
            yield replace(case, assumed=(*case.assumed, *news)), s

    def cases(self, case: Case, pieces: Sequence[Piece]) -> Iterator[Case]:
        if not pieces:
            yield case
            return
        for inner in self._where_present(case, pieces[0], pieces[0].present):
            yield from self.cases(inner, pieces[1:])

    def _where_present(
        self, case: Case, piece: Piece, pending: Sequence[Condition]
    ) -> Iterator[Case]:
        if not pending:
            yield from self._count(case, piece)
            return
        first, *rest = pending
        if self.proof.holds(case.conditions, first):
            yield from self._where_present(case, piece, rest)
        elif self.proof.impossible((*case.conditions, *pending)):
            yield case
        else:
            yield replace(case, assumed=(*case.assumed, first.negated()))
            yield from self._where_present(
                replace(case, assumed=(*case.assumed, first)), piece, rest
            )

    def _count(self, case: Case, piece: Piece) -> Iterator[Case]:
        if not piece.unknowns:
            yield case.adding({1})
            return
        z, equations = piece.unknowns[0], [c for c in piece.own if c.op == "=="]
        everything = (*case.conditions, *piece.own)
        if all(c.f.variables == (z,) for c in piece.own) and len(piece.unknowns) == 1:
            yield case.adding({_isolated(piece.own, z)})
        elif len(piece.unknowns) > 1 or not equations or piece.chart.signs.get(z) != POSITIVE:
            yield case if self.proof.impossible(everything) else case.adding(UNKNOWN)
        else:
            root = (*case.conditions, positive(z), equations[0])
            plain = (*(c for c in case.conditions if len(c.f) <= _PLAIN_TERMS), positive(z))
            is_exact = all(
                c in root or self.proof.holds(plain, c) or self.proof.holds(root, c)
                for c in piece.own
            )
            if not is_exact and self.proof.impossible(everything):
                yield case
                return
            a = equations[0].f.coefficients(z)[::-1]
            for inner, counts, roots in self._descartes(case, a):
                roots = roots._replace(are_feasible=is_exact and any(counts))
                yield inner.adding(counts if is_exact else set(range(max(counts) + 1)), roots)

    def _descartes(self, case: Case, a: Coefficients) -> Iterator[tuple[Case, Counts, Roots]]:
        options = [self.signs(case, c) for c in a]
        self.proof.check(sum(len(o) > 1 for o in options) <= 8, "too many signs are open")
        changes = {_variations(s) if any(s) else MANY for s in product(*options)}
        if len(changes) == 1 and (most := min(changes)) in (0, 1, MANY):
            yield case, frozenset(changes), Roots("descartes", options, most)
        elif undecided := [c for c, o in zip(a, options, strict=True) if len(o) > 1]:
            for inner, _ in self.split(case, undecided[-1]):
                yield from self._descartes(inner, a)
        elif changes and self.sturm and max(map(len, a)) ** (len(a) - 1) <= _MAX_STURM_SIZE:
            used = [k for k, o in enumerate(options) if o != [0]]
            a = a[used[0] : used[-1] + 1]
            slope = [c * k for c, k in zip(a, range(len(a) - 1, 0, -1), strict=False)]
            ends = (options[used[0]][0],), (options[used[-1]][0],)
            for inner, roots in self._sturm(case, a, slope, *ends):
                yield inner, frozenset({roots}), Roots("sturm", options, roots)
        elif changes:
            # A double root counts once, so the parity is lost.
            counts = frozenset(range(most % 2, most + 1))
            yield case, counts, Roots("descartes_bound", options, most)

    def _sturm(
        self, case: Case, p: Coefficients, q: Coefficients, far: tuple, near: tuple
    ) -> Iterator[tuple[Case, int]]:
        """Goes on from p with q. `far` and `near` are the signs so far, at infinity and at 0."""
        if not q:
            yield case, _variations(near) - _variations(far)
            return
        for inner, leading in self.split(case, q[0]):
            if not leading:
                yield from self._sturm(inner, p, q[1:], far, near)
                continue
            rest = list(p)
            while len(rest) >= len(q):
                ratio = rest[0] / q[0]
                rest = [c - ratio * q[k] if k < len(q) else c for k, c in enumerate(rest)][1:]
            for last, value in self.split(inner, q[-1]):
                yield from self._sturm(last, q, [-c for c in rest], (*far, leading), (*near, value))


def _variations(signs: Sequence[int]) -> int:
    return sum(a != b for a, b in pairwise(s for s in signs if s))


def _isolated(conditions: Sequence[Condition], z: Expr) -> int:
    """The number of solutions of conditions on z alone."""
    if not conditions:
        return MANY
    table = sign_table([c.f for c in conditions], z)
    met = [all(s in c.signs for s, c in zip(signs, conditions, strict=True)) for _, signs in table]
    # The table lists the open intervals, then the roots between them.
    return MANY if any(met[: len(met) // 2 + 1]) else sum(met)


@dataclass(frozen=True)
class _Problem:
    """Conditions on the `unknowns`. With `forces` frozen, those in `first` are linear."""

    first: tuple[Condition, ...]
    rest: tuple[Condition, ...]
    unknowns: tuple[Symbol, ...]
    forces: dict[Symbol, RationalFunction]

    def subs(self, rule: Mapping[Symbol, Expr]) -> "_Problem":
        return _Problem(
            tuple(c.subs(rule) for c in self.first),
            tuple(c.subs(rule) for c in self.rest),
            tuple(rule.get(x, x) for x in self.unknowns),
            {rule.get(x, x): f.subs(rule) for x, f in self.forces.items()},
        )


def _branches(proof: Proof, context: ClaimContext, name: str) -> Iterator[ClaimContext]:
    """Cases that share out the equilibria by the sides of the kinks on which they lie."""
    there = context.equilibrium(name)
    gap = next((gap for gap in there.near.open if not gap.has(*SWITCHES)), None)
    if gap is None:
        yield context
        return
    proof.check(len(context.supposed) < _MAX_KINKS, "there are too many kinks")
    level = there.at(rational(gap))
    proof.require((*context.admissible, *there.conditions), nonnegative(level**2), explain=False)
    for side in sides(level):
        yield from _branches(proof, context.supposing(side), name)


def _problem(
    proof: Proof, context: ClaimContext, given: Sequence[Condition], name: str, with_forces: bool
) -> _Problem:
    """Its solutions are the equilibria of one branch, one for one."""
    there, branch = context.equilibrium(name), context.supposed[len(proof.context.supposed) :]
    if not with_forces or branch:
        return _Problem((), (*there.conditions, *branch), there.definition.unknowns, {})
    frozen, known = proof.context.structure.frozen, (*given, *there.conditions)
    names = {force: coordinate(name, force) for force in frozen.forces}
    forces = {names[force]: there.at(rational(value)) for force, value in frozen.forces.items()}
    proof.check(frozen.field.keys() >= there.field.keys(), "a frozen equation is missing")
    first, rest = [], [zero(rational(force) - value) for force, value in forces.items()]
    for force, value in forces.items():
        proof.require(known, nonzero(value.denominator), explain=False)
        signs = (sign for sign in (positive, nonnegative) if proof.holds(known, sign(value)))
        first += [sign(force) for sign in islice(signs, 1)]
    for x, equation in zip(there.field, there.definition.equations, strict=True):
        linear = there.at(rational(frozen.field[x].xreplace(names)))
        proof.check(linear.subs(forces) == equation, "the frozen equations are not the model's")
        proof.require(known, nonzero(linear.denominator.subs(forces)), explain=False)
        first.append(zero(linear))
    replaced = set(map(zero, there.definition.equations))
    for c in (c for c in there.conditions if c not in replaced):
        (first if len(c.f) == 1 else rest).append(c)
    return _Problem(tuple(first), tuple(rest), (*there.definition.unknowns, *forces), forces)


def _moved(chart: Cell, conditions: Iterable[Condition]) -> list[Condition]:
    return [*chart.conditions, *(Condition(chart.apply(c.f), c.op) for c in conditions)]


def _pieces(proof: Proof, base: Cell, problem: _Problem, force: int | None) -> list[Piece]:
    """Solve with the forces frozen, then close the loop, keeping one of them as the unknown."""
    whole = _moved(base, (*problem.first, *problem.rest))
    parameters = {x for c in whole for x in c.f.variables} - {*problem.unknowns}
    # As targets, these names cannot be given to new coordinates.
    reserved = [rational(x) for x in sorted(parameters, key=str)]
    kept = [] if force is None else list(problem.forces)[force : force + 1]
    rest, found = [Condition(base.apply(c.f), c.op) for c in problem.rest], []
    for first in proof.charts(
        _moved(base, problem.first), reserved, {*parameters, *problem.forces}
    ):
        for chart in proof.charts(_moved(first, rest), reserved, {*parameters, *kept}):
            joined = chart.without(())
            joined.changes = (*first.changes, *chart.changes)
            found.append(_piece(joined, problem.unknowns, parameters))
    return found


def _piece(chart: Cell, unknowns: Sequence[Symbol], parameters: set[Expr]) -> Piece:
    present = []
    for old, new in chart.changes:
        if old in parameters:
            if not parameters.issuperset(new.variables):
                raise Rejected("a parameter was traded for a coordinate")
            present.append(zero(rational(old) - new))
    present += [c for c in chart.conditions if parameters.issuperset(c.f.variables)]
    own = tuple(c for c in chart.conditions if not parameters.issuperset(c.f.variables))
    functions = [*(chart.apply(rational(x)) for x in unknowns), *(c.f for c in own)]
    left = {x for f in functions for x in f.variables} - parameters
    return Piece(chart, tuple(present), tuple(sorted(left, key=str)), own)


def count_cases(
    proof: Proof,
    given: Sequence[Condition],
    name: str,
    hints: Hints,
    values: Mapping[Symbol, Expr] | None = None,
) -> Iterator[Case]:
    """Cases that cover `given`, each with the numbers of equilibria that are not ruled out."""
    branches = _branches(proof, proof.context, name)
    problems = [_problem(proof, b, given, name, hints.get("force") is not None) for b in branches]
    unknowns = problems[0].unknowns
    if values:
        problems, given = [problem.subs(values) for problem in problems], []
    elif any(c.free_symbols.intersection(unknowns) for c in given):
        names = {x: coordinate("other", x) for x in unknowns}
        problems = [problem.subs(names) for problem in problems]
    variables = {x for p in problems for c in (*p.first, *p.rest) for x in c.f.variables}
    atoms = sorted((x for x in variables if not x.is_Symbol), key=str)
    is_rational = not any(x.has(*problems[0].unknowns) for x in atoms)
    proof.check(is_rational, "the equations are not rational")
    # Mentioning an atom gives it a variable. It has a value wherever the field has.
    given = canonical((*given, *(nonnegative(rational(atom) ** 2) for atom in atoms)))
    own = {x for c in start(given).conditions for x in c.f.variables}
    counter = _Counter(proof, sturm=bool(hints.get("sturm")))
    for base in proof.charts(given, (), () if hints.get("positive") else own):
        pieces = [
            x for problem in problems for x in _pieces(proof, base, problem, hints.get("force"))
        ]
        proof.record(
            Elimination(base if hints.get("positive") else None, problems[0].forces, pieces)
        )
        for number, case in enumerate(counter.cases(Case(base, base.conditions), pieces)):
            proof.check(number < _MAX_CASES, "there are too many cases")
            yield case


def count_at(proof: Proof, name: str, point: Mapping[Symbol, Expr]) -> Counts:
    """The numbers of equilibria that are not ruled out at exact values of the parameters."""
    values = {x: point[x] for x in proof.context.parameters}
    given, aside = proof.context.admissible, proof.about(proof.context)
    counts = UNKNOWN
    for force in (0, None) if proof.context.structure.frozen.forces else (None,):
        try:
            cases = count_cases(aside, given, name, {"force": force, "sturm": True}, values)
            counts &= frozenset().union(*(case.counts for case in cases)) or UNKNOWN
        except (Rejected, ZeroDivisionError):
            continue
        if len(counts) == 1:
            break
    return counts
