"""A checked proof of an inequality, told so that a reader can follow it."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from sympy import Add, Expr, Mul, S

from symepi.algebra.conditions import Condition
from symepi.algebra.forms import factored
from symepi.algebra.rational import rational
from symepi.algebra.signs import NULL
from symepi.checker.context import ClaimContext
from symepi.checker.display import MAX_SHOWN_TERMS, described, is_short
from symepi.checker.proof import Chart, Lemma
from symepi.checker.signs.cells import Cell
from symepi.checker.signs.implications import FALSE, charts_of, counter_cells, start
from symepi.checker.signs.steps import cases_of, factor_of
from symepi.derivation import Comparison, Note, Step
from symepi.report.narration import Words, say, words

_MAX_STEPS = 24


def coordinates(chart: Cell, since: int = 0) -> Iterator[Step]:
    """The changes of coordinates that lead to a chart, and what is known of the new ones."""
    changes = chart.changes[since:]
    short = [(old, new) for old, new in changes if is_short(new)]
    if short:
        formulas = tuple(Comparison(old, "==", factored(new)) for old, new in short)
        yield Step(Note("claims.coordinates"), formulas)
    if long := tuple(old for old, new in changes if not is_short(new)):
        yield Step(Note("claims.long_coordinates", names=long))
    fresh = {x for _, new in changes for x in new.variables if x.is_finite}
    ranges = [c for c in chart.conditions if len(c.f) > 1 or fresh.intersection(c.f.variables)]
    if changes and ranges and not chart.is_empty:
        yield Step(Note("claims.ranges", conditions=tuple(map(described, ranges))))


@words.register
def _chart(fact: Chart, context: ClaimContext) -> Words:
    if fact.total > 1:
        yield say("claims.chart", number=fact.number, count=fact.total)
    yield from coordinates(fact.cell)


@words.register
def _implication(fact: Lemma, context: ClaimContext) -> Words:
    if fact.goal in fact.given:
        yield say("claims.given")
        return
    steps = list(islice(_lemma(*fact), _MAX_STEPS + 1))
    yield from steps if len(steps) <= _MAX_STEPS else [*steps[:-1], say("claims.more_steps")]


def _lemma(given: Sequence[Condition], goal: Condition, proof: Any) -> Iterator[Step]:
    charts = charts_of(start(given, [goal.f]), proof["charts"])
    if not charts:
        yield from _tree(start(given, [goal.f]), proof["charts"])
    elif not proof["cases"]:
        for number, chart in enumerate(charts, 1):
            if len(charts) > 1:
                yield Step(Note("claims.chart", number=number, count=len(charts)))
            yield from coordinates(chart)
            yield evident(chart, Condition(chart.apply(goal.f), goal.op))
    else:
        for cell, tree in zip(counter_cells(charts, goal), proof["cases"], strict=True):
            if goal != FALSE:
                yield Step(Note("claims.suppose_not", goal=described(goal)))
            yield from _tree(cell, tree)


def evident(cell: Cell, goal: Condition, name: Expr | None = None) -> Step:
    """Why a sign can be read off. `name` is what the reader calls the function."""
    f = goal.f
    if f.is_zero:
        return Step(Note("claims.identity"))
    if is_short(f):
        value = factored(f)
        formula = Comparison(name, "==", value) if name else Comparison(value, goal.op, S.Zero)
        return Step(Note("claims.evident"), (formula,))
    by_terms = len(cell.coefficient_sign(f.numerator) - NULL) == 1
    return Step(Note("claims.one_sign" if by_terms else "claims.long_factors", terms=len(f)))


def _tree(cell: Cell, tree: list[Any]) -> Iterator[Step]:
    told = len(cell.changes)
    for i, step in enumerate(tree):
        if step[0] not in ("solve", "let"):
            yield from coordinates(cell, told)
            told = len(cell.changes)
        every = cases_of(cell, step)
        cases = [case for case in every if not case.is_empty]
        yield from _step(cell, step, cases)
        if len(cases) > 1:
            for number, (case, rest) in enumerate(zip(cases, tree[i + 1 :], strict=True), 1):
                news = tuple(map(described, _news(cell, case)))
                yield Step(Note("claims.case", number=number, conditions=news))
                yield from _tree(case, rest)
            return
        if not every:
            return
        cell = (cases or every)[0]
    yield from coordinates(cell, told)
    yield Step(Note("claims.contradiction", condition=described(cell.conflict or FALSE)))


def _news(before: Cell, after: Cell) -> list[Condition]:
    found = [c for c in after.conditions if c not in before.conditions]
    changes = after.changes[len(before.changes) :]
    return found + [Condition(rational(old) - new, "==") for old, new in changes if new.is_zero]


def _step(cell: Cell, step: list[Any], cases: Sequence[Cell]) -> Iterator[Step]:
    if step[0] == "derive":
        factors = [[factor_of(cell, data)[0] for data in term] for term in step[1]]
        means = sum(isinstance(d, dict) and "weights" in d for term in step[1] for d in term)
        note = Note("claims.means", count=means) if means else Note("claims.combination")
        if sum(len(f) for term in factors for f in term) > MAX_SHOWN_TERMS:
            key = "claims.long_combination" if means else "claims.long_sum"
            yield Step(Note(key, count=len(factors), means=means))
            return
        written = Add(*(Mul(*(f.to_sympy() for f in term)) for term in factors), evaluate=False)
        if len(factors) > 1 or sum(not f.is_constant for f in factors[0]) > 1 or means:
            yield Step(note, (Comparison(written, "==", factored(written)),))
    elif step[0] == "isolate":
        own = [c for c in cell.conditions if len(c.f.variables) == 1 and len(c.f) > 1]
        yield Step(Note("claims.isolation", conditions=tuple(map(described, own))))
    elif step[0] == "square":
        yield Step(Note("claims.squaring"))
    elif step[0] == "split" and len(cases) == 1 and (news := _news(cell, cases[0])):
        yield Step(Note("claims.one_case", conditions=tuple(map(described, news))))


PHRASES = {
    "claims.given": ("Its sign is a hypothesis.", "Seu sinal é dado por hipótese."),
    "claims.one_case": (
        "The conditions force {conditions}.",
        "As condições implicam {conditions}.",
    ),
    "claims.suppose_not": (
        "Suppose that {goal} fails.",
        "Suponhamos, por absurdo, que não valha {goal}.",
    ),
    "claims.identity": (
        "Over a common denominator, all terms cancel.",
        "Sobre um denominador comum, todos os termos se cancelam.",
    ),
    "claims.evident": (
        "The sign can then be read from the factors of",
        "O sinal decorre então dos fatores de",
    ),
    "claims.one_sign": (
        "The numerator then has {terms} terms, all of one sign.",
        "O numerador tem então {terms} termos, todos de um mesmo sinal.",
    ),
    "claims.long_factors": (
        "The numerator then has {terms} terms, and each of its factors has a known sign.",
        "O numerador tem então {terms} termos, e cada um de seus fatores tem sinal conhecido.",
    ),
    "claims.contradiction": (
        "This would need {condition}, which the signs rule out.",
        "Isso exigiria {condition}, o que é incompatível com os sinais.",
    ),
    "claims.combination": (
        "Multiply the conditions by factors of known sign, and add:",
        "Multiplicamos as condições por fatores de sinal conhecido e somamos:",
    ),
    "claims.means": (
        "Add {count} {count|instance|instances} of the weighted inequality of arithmetic and "
        "geometric means:",
        "Somamos {count} {count|caso|casos} da desigualdade ponderada entre as médias aritmética "
        "e geométrica:",
    ),
    "claims.long_sum": (
        "Add {count} products of known sign; the certificate lists them.",
        "Somamos {count} produtos de sinal conhecido; o certificado os lista.",
    ),
    "claims.long_combination": (
        "Add {count} products of known sign, {means} of them by the inequality of arithmetic and "
        "geometric means; the certificate lists them.",
        "Somamos {count} produtos de sinal conhecido, {means} deles pela desigualdade entre as "
        "médias aritmética e geométrica; o certificado os lista.",
    ),
    "claims.isolation": (
        "Isolating the real roots shows that no number in its range has {conditions}.",
        "O isolamento das raízes reais mostra que nenhum número admissível satisfaz {conditions}.",
    ),
    "claims.squaring": (
        "Remove the square root by squaring, with care for the signs.",
        "Eliminamos a raiz elevando ao quadrado, com cuidado quanto aos sinais.",
    ),
}
