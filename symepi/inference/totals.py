"""The value of each conserved sum: declared, the divisor of its incidence, or a new parameter."""

import logging
from collections.abc import Iterable, Iterator, Sequence

from sympy import Add, Expr, Mul, S, Symbol

from symepi.algebra.forms import factored
from symepi.errors import ModelError
from symepi.fallback import attempt
from symepi.model.language.reader import read_system
from symepi.model.language.writing import flat_statements, text_of
from symepi.model.structure.compartments import Total, Weights, fresh_name, identities
from symepi.model.structure.terms import Term, split_terms
from symepi.model.system import TIME, System

logger = logging.getLogger(__name__)


def subscript(members: Iterable[Symbol]) -> str:
    """The subscript that all the members share, as in `_h`."""
    endings = {x.name.partition("_")[2] for x in members}
    return f"_{ending}" if len(endings) == 1 and (ending := endings.pop()) else ""


def defined_as(system: System, expr: Expr) -> Symbol | None:
    return next((name for name, value in system.expansions.items() if value == expr), None)


def _sum(weights: Weights) -> Expr:
    return Add(*(weight * x for x, weight in weights.items()))


def _start(system: System, weights: Weights) -> Expr:
    return _sum(weights).xreplace(system.initial).xreplace(system.values)


def _dividing_parameters(weights: Weights, terms: Sequence[Term]) -> list[Expr]:
    """The parameters that divide a population's incidence, and play no other part."""
    divisors: dict[Symbol, None] = {}
    elsewhere: set[Symbol] = set()
    for term in terms:
        factors = Mul.make_args(term.coefficient)
        below = [f.base for f in factors if f.is_Pow and f.base.is_Symbol and f.exp == -1]
        if len(term.needs) < 2:
            elsewhere |= term.coefficient.free_symbols
        elif term.state in weights and not term.is_gain:
            divisors |= dict.fromkeys(below)
    return [name for name in divisors if name not in elsewhere]


def _with_name_kept(system: System) -> Iterator[tuple[Symbol, Expr, dict[Symbol, Expr]]]:
    """Each divisor that `fix` or a definition makes a constant: its value, and the field in it."""
    moving, own = {*system.states, TIME}, system
    if system.fixed:
        # The reader puts a fix in at once, so the file is read again without them.
        kept = (s for s in flat_statements(system) if s.kind not in ("fix", "claim"))
        with attempt(logger, "reading the file without its fixes", ModelError):
            own = read_system(text_of(kept))
    defined = {x: e for x, e in system.expansions.items() if e.free_symbols.isdisjoint(moving)}
    for name, value in (system.fixed | defined).items():
        if any(f.has(1 / name) for f in (*own.equations.values(), *own.definitions.values())):
            field = own.equations
            others = {x: e for x, e in own.definitions.items() if x != name}
            for _ in others:
                field = {x: f.xreplace(others) for x, f in field.items()}
            yield name, value, field


def _divisors(system: System, sums: Sequence[Weights], terms: Sequence[Term]) -> list[list[Expr]]:
    """For each sum, what divides its incidence. A constant counts unless the start is another."""
    constants = [
        (name, value, split_terms(field, {*system.states, TIME}, identities(system)))
        for name, value, field in (_with_name_kept(system) if sums else ())
    ]
    found = []
    for weights in sums:
        start, fitting = _start(system, weights), []
        for name, value, own in constants:
            gap = start - value.xreplace(system.values)
            if name in _dividing_parameters(weights, own) and not (gap.is_number and gap != 0):
                fitting.append(value)
        found.append(fitting or _dividing_parameters(weights, terms))
    return found


def _assumed_values(system: System, weights: Weights) -> Iterator[Expr]:
    """What an assumption such as S + I == 1 says that the total is."""
    first = next(iter(weights))
    for c in (system.expand(c) for c in system.assumptions if c.op == "=="):
        gap = (c.left - c.right).expand()
        if scale := gap.coeff(first) / weights[first]:
            value = (_sum(weights) - gap / scale).expand()
            if value.free_symbols.isdisjoint(system.states):
                yield value


def valued_totals(
    system: System, sums: Sequence[Weights], terms: Sequence[Term], taken: set[str]
) -> list[Total]:
    dividing = _divisors(system, sums, terms)
    found: list[Total] = []
    for weights, candidates in zip(sums, dividing, strict=True):
        total = _sum(weights)
        name = defined_as(system, total)
        levels = {x: system.disease_free.get(x, S.Zero) for x in weights}
        others = {k: v for k, v in system.expansions.items() if k != name}
        declared = factored(total.xreplace(levels).xreplace(others))
        if len(candidates) > 1 or sum(bool({*candidates} & {*other}) for other in dividing) > 1:
            # Hosts and vectors often share one divisor, which is the total of only one of them.
            start = _start(system, weights)
            fitting = [p for p in candidates if p.xreplace(system.values) == start]
            candidates = fitting or [
                p for p in candidates if p.is_Symbol and subscript([p, *weights])
            ]
        assumed = [*_assumed_values(system, weights)]
        candidates = [p for p in candidates if not assumed or p in assumed]
        unused = [p for p in candidates if all(p != other.value for other in found)]
        if declared != 0 and declared.free_symbols.isdisjoint(system.states):
            found.append(Total(weights, declared, "declared"))
        elif len(unused) == 1 and name is None:
            found.append(Total(weights, unused[0], "incidence"))
        else:
            ending = subscript(weights) or (f"_{next(iter(weights))}" if len(sums) > 1 else "")
            found.append(Total(weights, name or fresh_name([f"N{ending}"], taken), "new"))
    return found
