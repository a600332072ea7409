"""The names that a chapter adds to the model's own, chosen so that none clashes with them."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from sympy import Add, Expr, ImmutableMatrix, MatrixBase, Mul, S, Symbol

from symepi.algebra.forms import size
from symepi.algebra.short_forms import gathered
from symepi.algebra.signs import is_negated
from symepi.analysis.face_equilibria import Equilibrium
from symepi.analysis.findings import Findings
from symepi.derivation import Comparison, Note
from symepi.inference.compartments import compartments
from symepi.model.coordinates import coordinate
from symepi.model.structure.compartments import Compartments
from symepi.model.system import System
from symepi.report.document import Block, Chain, InPowers, Tex, display, equalities
from symepi.report.tex.formulas import Formulas
from symepi.report.tex.symbol_names import equilibrium_letter

# An R0 of up to this many names reads best with its exit rates written out.
_SHORT_R0 = 11
_WIDEST_CELL = 16
_PLACES = {"disease-free": "dfe", "endemic": "endemic", "boundary": "boundary"}


class Notation:
    """Names for matrices, equilibria and exit rates.

    `used` gathers the rates that were printed, and `displayed` the label of each Jacobian.
    """

    def __init__(self, findings: Findings, *, is_alone: bool = False) -> None:
        self.is_alone = is_alone
        self.findings, self.system = findings, findings.system
        self.parts = findings.structure or compartments(findings.system)
        own = (*self.parts.states, *self.parts.parameters, *self.system.definitions)
        self.taken = {x.name for x in (*own, *self.system.fixed)}
        self._formulas = Formulas(self.system)
        self.sums = _defined_sums(self.system)
        self.every_rate: dict[Symbol, Expr] = {}
        self.rates: dict[Symbol, Expr] = {}
        self.used: set[Symbol] = set()
        self.displayed: dict[ImmutableMatrix, str] = {}
        if findings.reproduction:
            model = findings.reproduction.model
            self.every_rate = model.rates
            if any(s.formula is None or size(s.formula) > _SHORT_R0 for s in model.strains):
                self.rates = {k: e for k, e in model.rates.items() if e not in self.sums.values()}
        self.written_out = {k: e for k, e in self.every_rate.items() if k not in self.rates}
        by_length = sorted((self.sums | self.rates).items(), key=lambda pair: -len(pair[1].args))
        self._groups = [
            (sign * name, {sign * term for term in total.args})
            for name, total in by_length
            for sign in (1, -1)
        ]
        # A vaccinated class V or a capacity K must not be taken for a matrix.
        bold = not self.taken.isdisjoint("FVKJ")
        self.matrices = {c: Tex(rf"\mathbf{{{c}}}" if bold else c, c) for c in "FVKJ"}

    def letters(self, *candidates: str) -> Iterator[str]:
        """The candidates that begin none of the names in use; then made-up ones."""
        names = (*self.taken, *(k.name for k in self.every_rate))
        stems = {name.partition("_")[0].rstrip("0123456789") for name in names}
        yield from (c for c in candidates if c not in stems)
        yield from (c + accent for accent in ("_hat", "_tilde", "_bar") for c in candidates)

    def short(self, item: Any) -> Any:
        """A formula with the sums that the user defined, and the exit rates, called by name."""
        if isinstance(item, Comparison):
            return Comparison(self.short(item.left), item.op, self.short(item.right))
        if isinstance(item, MatrixBase):
            return ImmutableMatrix(*item.shape, [self.signed(x) for x in item])
        named = item.xreplace(self.written_out)
        if self._groups:
            named = named.replace(lambda x: x.is_Add, self._named)
        self.used |= named.free_symbols & self.rates.keys()
        return named

    def signed(self, expr: Expr) -> Expr:
        """The same, with `-(a + b)` for a sum of negative terms."""
        short = self.short(expr)
        if short.is_Add and all(map(is_negated, short.args)):
            return Mul(S.NegativeOne, -short, evaluate=False)
        return short

    def _named(self, total: Expr) -> Expr:
        terms = set(total.args)
        for name, own in self._groups:
            if own <= terms:
                return Add(name, *(terms - own))
        return total

    def fits(self, expr: Expr, width: float = _WIDEST_CELL) -> bool:
        """Whether the formula is one line of simple fractions: by default, a table's cell."""
        if size(expr) > 2 * width:
            return False
        box = self._formulas.box(expr)
        return box.height < 2 and box.width <= width

    def rate_definitions(self) -> list[Block]:
        used = equalities({k: rate for k, rate in self.rates.items() if k in self.used})
        return display(Note("chapter.rates", n=used), used, "eq-rates")

    def in_own_states(self, item: Any) -> Any:
        """A formula without the compartments that were restored."""
        return item.xreplace(self.parts.restored)

    def as_defined(self, expr: Expr) -> Expr:
        """A formula in the user's own names alone."""
        return expr.xreplace({total: name for name, total in self.sums.items()})

    def name(self, kind: str, place: int = 0) -> Tex:
        """P^0, P^* or a barred P; `place` counts from 1 where there are several."""
        letter = equilibrium_letter(self.system)
        latex, plain = {
            "disease-free": (f"{letter}^0", "P0"),
            "endemic": (f"{letter}^*", "P*"),
            "boundary": (rf"\bar{{{letter}}}", "P_bar"),
        }[kind]
        if not self.parts.infected:
            latex, plain = letter, "P"
        return Tex(f"{latex}_{{{place}}}", f"{plain}_{place}") if place else Tex(latex, plain)

    def name_in(self, point: Equilibrium, others: Iterable[Equilibrium]) -> Tex:
        """The first disease-free state has no number: it is the one at which R0 is taken."""
        alike = [other for other in others if other.kind == point.kind]
        place = alike.index(point)
        found = self.findings.equilibria
        if point.kind == "disease-free" and (found is None or found.reference is not None):
            return self.name(point.kind, place)
        return self.name(point.kind, place + 1 if len(alike) > 1 else 0)

    def coordinates(self, kind: str, point: Mapping[Symbol, Expr]) -> list[Comparison]:
        """The user's own states, and the restored ones that a formula needs."""
        needed = set().union(*(value.free_symbols for value in point.values()))
        names = {x: coordinate_name(kind, x) for x in self.parts.states if x in point}
        return [
            Comparison(name, "==", self.short(point[x]))
            for x, name in names.items()
            if point[x] != name and (x in self.system.states or name in needed)
        ]

    def nonzero(self, kind: str, point: Mapping[Symbol, Expr]) -> list[Comparison]:
        """The same, without the infected states that vanish, which the text has named."""
        kept = {x: v for x, v in point.items() if v != 0 or x not in self.parts.infected}
        return self.coordinates(kind, kept)

    def point(self, name: Tex, point: Mapping[Symbol, Expr]) -> Chain:
        """`P = (S, I) = (1, 0)`."""
        states = tuple(x for x in self.system.states if x in point)
        return Chain(name, "==", states, "==", tuple(self.short(point[x]) for x in states))


def _defined_sums(system: System) -> dict[Symbol, Expr]:
    """Definitions such as N = S + I, and their values at each kind of equilibrium."""
    sums = {name: e for name, e in system.expansions.items() if e.is_Add}
    for name, total in list(sums.items()):
        if states := total.free_symbols.intersection(system.states):
            for kind in _PLACES:
                there = {x: coordinate_name(kind, x) for x in states}
                sums[coordinate_name(kind, name)] = total.xreplace(there)
    return sums


def few(items: Sequence[Any], most: int = 10) -> tuple[Any, ...] | Note:
    """A list for a sentence, without its middle if it is long."""
    if len(items) <= most:
        return tuple(items)
    return Note("chapter.elided", first=tuple(items[: min(3, most - 1)]), last=items[-1])


def conserved(parts: Compartments, most: float = math.inf) -> tuple[Comparison, ...]:
    """The constant totals of at most `most` states, but for those that the user eliminated."""
    totals = (t for t in parts.totals if t.origin != "eliminated" and len(t.weights) <= most)
    return equalities({total.sum: total.value for total in totals})


def collected(rate: Expr) -> Expr:
    """A sum of terms, with what they share taken out in front."""
    return gathered(Add.make_args(rate))


def named_polynomial(
    notation: Notation, x: Symbol, coefficients: Sequence[Expr | None]
) -> tuple[InPowers, dict[Symbol, Expr | None]]:
    """c_n x^n + ... + c_0, and what each name stands for. A number keeps its place."""
    letter = next(notation.letters("c", "b", "A", "C", "w"))
    every = {Symbol(f"{letter}_{len(coefficients) - k}"): c for k, c in enumerate(coefficients, 1)}
    named = {name: c for name, c in every.items() if c is None or not c.is_Integer}
    return InPowers(x, tuple(name if name in named else c for name, c in every.items())), named


def too_long(terms: Mapping[Symbol, int]) -> list[Note]:
    """A sentence on the polynomials that are described by their number of terms."""
    return [Note("chapter.long", names=tuple(terms), terms=tuple(terms.values()))] * bool(terms)


def coordinate_name(kind: str, state: Symbol) -> Symbol:
    return coordinate(_PLACES[kind], state)
