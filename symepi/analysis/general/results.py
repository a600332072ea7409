"""What holds of a model for every size, every function and every power."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from sympy import Expr, S, Symbol

from symepi import deadline
from symepi.algebra.forms import factored, positive_condition
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.matrices import Matrix, characteristic_coefficients
from symepi.algebra.metzler import leading_minors, off_diagonal
from symepi.algebra.rational import RationalFunction, rational
from symepi.algebra.sums import OutOfScope, put
from symepi.analysis.general import sizes
from symepi.analysis.general.incidence_cases import Incidence, incidence, incidence_claims
from symepi.analysis.general.sizes import recurrence
from symepi.checker.general.reading import UNREADABLE, above
from symepi.checker.rejection import Rejected
from symepi.derivation import Comparison, Note, Verdict
from symepi.errors import ModelError, NotApplicableError, TimeLimitError, TooLargeError
from symepi.inference.reading import context_of, read_claim
from symepi.inference.record import inferred
from symepi.judgement import Judgement
from symepi.model.coordinates import coordinate
from symepi.model.general.atoms import Atoms
from symepi.model.general.chains import Rows, diagonal_rows
from symepi.model.general.endemic import endemic_state
from symepi.model.general.general_equilibria import (
    disease_free,
    extinction,
    implicit_endemic,
    jacobian_rows,
)
from symepi.model.general.general_model import GeneralModel, Place, general_model
from symepi.model.general.incidence import has_symbolic_power, line_of
from symepi.model.general.invasion import infected_polynomial, reproduction_number
from symepi.model.general.linear_forms import own_span
from symepi.model.language.printing import to_text
from symepi.model.structure.compartments import fresh_name
from symepi.model.system import Claim, System
from symepi.prover.rules.general import GeneralInquiry

_MAX_ORDER, _MAX_TERMS = 5, 60


@dataclass(frozen=True)
class Line:
    """A formula for a state, or for the members of a family in `span`."""

    state: Expr
    formula: Expr
    span: tuple[Symbol, Expr, Expr] | None = None


@dataclass(frozen=True)
class Equilibrium:
    """Coordinates, each in those before it. `equations` bind the ones that are left open."""

    coordinates: tuple[Line, ...]
    equations: tuple[Comparison, ...] = ()


@dataclass
class GeneralResults:
    """A part that these methods do not reach is None or empty, and `missing` says why.

    `least` holds the bounds that are symbolic. `terms` abbreviates the terms of the sums in R0.
    With (a, b) the `recurrence`, the polynomial at k + 1 is a times that at k, plus b. `stability`
    gives what the blocks without infection need, at each equilibrium.
    """

    system: System
    least: dict[Symbol, int] = field(default_factory=dict)
    equations: tuple[Line, ...] = ()
    disease_free: Equilibrium | None = None
    r0: Expr | None = None
    terms: dict[Expr, Expr] = field(default_factory=dict)
    indices: tuple[sizes.Index, ...] = ()
    critical_values: dict[Symbol, Expr] = field(default_factory=dict)
    variable: Symbol = Symbol("x")
    polynomial: Expr | None = None
    constant_term: Expr | None = None
    recurrence: tuple[Expr, Expr] | None = None
    endemic: Equilibrium | None = None
    stability: dict[str, tuple[Comparison, ...]] = field(default_factory=dict)
    incidence: Incidence | None = None
    theorems: tuple[tuple[Claim, Judgement], ...] = ()
    missing: dict[str, Note] = field(default_factory=dict)


def is_general(system: System) -> bool:
    return bool(system.index_bounds or system.functions or has_symbolic_power(system))


def at_endemic(general: GeneralModel, expr: Expr) -> Expr:
    """With each state named as its coordinate: `endemic.S`, `endemic.I[i]`."""
    return expr.xreplace({x: coordinate("endemic", x) for x in general.model.states_in(expr)})


class _Withheld(Exception):
    """A formula for all sizes disagrees with the model of one size."""


def _checked(agrees: bool) -> None:
    if not agrees:
        raise _Withheld


def _tests(matrix: Matrix, atoms: Atoms) -> list[tuple[RationalFunction, str]]:
    """Those of a Metzler matrix where it may be one and is large; else Routh and Hurwitz's."""
    off = off_diagonal(matrix)
    slopes = [atoms(c.f.to_sympy()) for c in off]
    if len(matrix) > 2 and all(atoms.domain.sign(slope).direction != -1 for slope in slopes):
        return [(c.f, c.op) for c in (*off, *leading_minors(matrix))]
    found = [(f, ">") for *_, f in hurwitz_quantities(characteristic_coefficients(matrix))]
    if any(len(f) > _MAX_TERMS for f, _ in found):
        raise OutOfScope("size")
    return found


class _Derivation:
    def __init__(self, general: GeneralModel, found: GeneralResults) -> None:
        self.general, self.found = general, found
        self.sample = sizes.Sample(general) if general.bounds else None

    def printed(self, expr: Expr) -> Expr:
        places = [disease_free(self.general)] if line_of(self.general) is None else []
        return self.general.printed(expr, places)

    def _line(self, state: Expr, formula: Expr) -> Line:
        span = [(i, *ends) for i, ends in own_span(self.general.model, state).items()]
        return Line(state, formula, span[0] if span else None)

    def equations(self) -> None:
        written = self.general.written.equations if self.general.bounds else {}
        self.found.equations = tuple(self._line(x, written[x]) for x in self._in_order(written))

    def _in_order(self, states: Iterable[Expr]) -> list[Expr]:
        general = self.general
        return sorted(states, key=lambda x: general.sample.states.index(general.members(x)[0]))

    def disease_free(self) -> None:
        place = disease_free(self.general)
        own = {x: place.point.values[x] for x in self._in_order(place.point.values)}
        lines = (self._line(x, self.printed(e)) for x, e in own.items())
        sides = (
            positive_condition(rational(c.excess), "==") for c in place.conditions if c.op == "=="
        )
        equations = (Comparison(self.printed(c.left), "==", self.printed(c.right)) for c in sides)
        self.found.disease_free = Equilibrium(tuple(lines), tuple(equations))

    def r0(self) -> None:
        if (formula := reproduction_number(self.general)) is None:
            self.found.missing["r0"] = Note("general.missing.no_closed_form")
            return
        _checked(not self.sample or self.sample.has_r0(formula))
        self.found.r0 = self.printed(formula)
        self.found.terms = sizes.term_names(self.general, formula)

    def indices(self) -> None:
        if self.found.r0 is None:
            return
        formula, names = reproduction_number(self.general), self.found.terms
        found = list(sizes.indices(self.general, formula, names))
        _checked(not self.sample or all(self.sample.has_index(i, formula, names) for i in found))
        self.found.indices = tuple(
            sizes.Index(i.parameter, self.printed(i.formula), i.span) for i in found
        )
        values = sizes.critical_values(self.general, formula) if self.sample else {}
        self.found.critical_values = {p: self.printed(value) for p, value in values.items()}

    def polynomial(self) -> None:
        general, found = self.general, self.found
        if not self.sample:
            return
        found.variable = x = fresh_name(["lambda", "x", "z"], sizes.taken_names(general))
        polynomial = infected_polynomial(general, x)
        _checked(self.sample.has_polynomial(polynomial, x))
        found.polynomial, found.constant_term = map(
            self.printed, (polynomial, put(polynomial, {x: 0}))
        )
        if len(general.bounds) == 1 and (step := recurrence(general, x, *general.bounds)):
            found.recurrence = self.printed(step[0]), self.printed(step[1])

    def endemic(self) -> None:
        general = self.general
        state = endemic_state(general)
        _checked(not self.sample or self.sample.has_endemic_state())
        lines = [
            replace(
                self._line(x, general.printed(at_endemic(general, e))), state=at_endemic(general, x)
            )
            for x, e in sizes.endemic_coordinates(state)
        ]
        rates = (general.written.equations[x] for x in state.unsolved)
        equations = (above(at_endemic(general, rate), "==") for rate in rates)
        if lines:
            self.found.endemic = Equilibrium(tuple(lines), tuple(equations))

    def stability(self) -> None:
        general = self.general
        places = [disease_free, *[extinction] * bool(general.signatures)]
        for find in places if general.bounds else (*places, implicit_endemic):
            with suppress(OutOfScope):
                place = find(general)
                rows = jacobian_rows(general, place)
                if place.name == "dfe":
                    rows = {x: row for x, row in rows.items() if x not in general.infected}
                if self._may_exist(place):
                    self.found.stability[place.name] = tuple(self._conditions(place, rows))

    def _may_exist(self, place: Place) -> bool:
        atoms = self.general.atoms()
        residuals = [atoms(c.excess) for c in place.conditions if c.op == "=="]
        return not any(atoms.domain.sign(residual).strict for residual in residuals)

    def _conditions(self, place: Place, rows: Rows) -> Iterator[Comparison]:
        """What makes the blocks of fixed order stable, less what is evident."""
        general, atoms = self.general, self.general.atoms()
        for c in place.conditions:
            atoms.assume(c)
        for block in diagonal_rows(general.model, rows):
            if not block.keys() <= general.model.singles.keys():
                continue
            inside = all(y in block for row in block.values() for y in row)
            if len(block) > _MAX_ORDER or not inside:
                raise OutOfScope("size")
            matrix = [[rational(row.get(y, S.Zero)) for y in block] for row in block.values()]
            for f, op in _tests(matrix, atoms):
                if not atoms.domain.holds(above(atoms(f.to_sympy()), op)):
                    c = positive_condition(f, op) if len(f) < 3 else above(factored(f), op)
                    sides = (general.printed(side, [place]) for side in (c.left, c.right))
                    c = Comparison(next(sides), c.op, next(sides))
                    atoms.assume(above(f.to_sympy(), op))
                    yield c

    def incidence(self) -> None:
        if line := line_of(self.general):
            self.found.incidence = incidence(line)

    def theorems(self) -> None:
        for item in self._statements():
            for text in [item] if isinstance(item, str) else dict.fromkeys(item):
                with suppress(Rejected, TooLargeError, *UNREADABLE):
                    claim = read_claim(self.found.system, text)
                    judgement = GeneralInquiry(context_of(self.found.system, claim)).proved()
                    deadline.check()
                    if judgement and judgement.verdict is Verdict.PROVED:
                        self.found.theorems += ((claim, judgement),)
                        break

    def _statements(self) -> Iterator[str | tuple[str, ...]]:
        found = self.found
        if found.incidence:
            yield from incidence_claims(found.incidence)
            return
        bounds = [str(k) if n == 1 else f"{k} >= {n}" for k, n in found.least.items()]
        head = f"for all {', '.join(bounds)}: " if bounds else ""

        def stated(name: str, *more: str) -> str:
            conditions = [*map(to_text, found.stability[name]), *more]
            return f"{head}{' and '.join(conditions)}{' => ' * bool(conditions)}stable({name})"

        if "dfe" in found.stability:
            yield stated("dfe", "R0 < 1")
        yield f"{head}R0 > 1 => unstable(dfe)"
        if "extinction" in found.stability:
            yield stated("extinction")
        if found.polynomial is not None:
            yield f"{head}charpoly(0) > 0 => R0 < 1"
            yield f"{head}R0 < 1 => charpoly(0) > 0"
        if bounds and found.endemic and not found.endemic.equations:
            yield f"{head}R0 > 1 => count(endemic) == 1"
            yield f"{head}R0 <= 1 => count(endemic) == 0"


def general_results(system: System) -> GeneralResults:
    """Raises NotApplicableError for a model with no bound, unspecified function or power."""
    if not is_general(system):
        raise NotApplicableError(Note("general.not_general"))
    found = GeneralResults(system)
    general = _widest(system, found)
    if general is None:
        return found
    found.least = dict(general.model.least)
    derivation = _Derivation(general, found)
    parts: Mapping[str, Callable[[], Any]] = {
        "incidence": derivation.incidence,
        "theorems": derivation.theorems,
    }
    if line_of(general) is None:
        names = ("equations", "disease_free", "r0", "polynomial", "stability", "endemic", "indices")
        parts = {name: getattr(derivation, name) for name in (*names, "theorems")}
    for name, derive in parts.items():
        try:
            deadline.check()
            derive()
        except (OutOfScope, ModelError, ZeroDivisionError, TooLargeError):
            found.missing[name] = Note("general.missing.form")
        except NotApplicableError as error:
            found.missing[name] = error.note
        except TimeLimitError:
            found.missing[name] = Note("general.missing.time")
        except _Withheld:
            found.missing[name] = Note("general.missing.withheld")
    return found


def _widest(system: System, found: GeneralResults) -> GeneralModel | None:
    """With every bound symbolic, or else at the file's size if something else is open."""
    choices = [dict.fromkeys(map(Symbol, system.index_bounds), 1)] if system.index_bounds else []
    choices += [{}] if system.functions or has_symbolic_power(system) else []
    for least in choices:
        try:
            return general_model(inferred(system), least)
        except UNREADABLE:
            found.missing["equations"] = Note(
                "general.missing.pattern" if least else "general.missing.form"
            )
    return None
