"""Fuzzy solutions shaded by membership, and the fuzzy R0 and equilibria."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from sympy import Add, Expr, Float, Mul, Symbol

from symepi.analysis.studies.fuzzy import ExtendedEquilibrium, Extension, Quantity
from symepi.derivation import Note
from symepi.model.system import R0, System
from symepi.numeric.fuzzy import FuzzyNumber, centroids
from symepi.report.document import Block, Formatted, Paragraph, Table
from symepi.report.figures import COLOURS, label, legend_below, panels
from symepi.report.studies.time_series import (
    figures,
    number,
    output_blocks,
    scenario_note,
    time_panels,
)
from symepi.report.studies.uncertainty import declaration

_WORDS = {"disease-free": "dfe"}
_LONGEST_FORMULA = 60


def draw_cuts(found: Extension, names: Sequence[Symbol], figure: Any, lang: str) -> None:
    from matplotlib import cm, colormaps, colors

    system, times, levels = found.study.system, found.study.times, found.levels
    shades = colors.ListedColormap(colormaps["Greys"](np.linspace(0.13, 0.85, 256)))
    grid = time_panels(figure, names, system, lang)
    for name, axes in grid.items():
        cuts = found.cuts[name]
        for level, cut in zip(levels, cuts, strict=True):
            axes.fill_between(times, *cut.T, color=shades(float(level)), linewidth=0)
        core, *_ = axes.plot(times, cuts[-1], color="black", linestyle="-", linewidth=0.9)
        style = {"color": COLOURS[1], "linestyle": "--", "linewidth": 1.0}
        (centre,) = axes.plot(times, centroids(levels, cuts), **style)
    bar = figure.colorbar(cm.ScalarMappable(cmap=shades), ax=list(grid.values()), aspect=35)
    bar.set_label(label(Note("fuzzy.membership"), system, lang))
    bar.solids.set(rasterized=False, edgecolor="face")
    entries = {Note("fuzzy.level", level=1): core, Note("fuzzy.centroid"): centre}
    legend_below(figure, entries, system, lang)


def draw_memberships(
    numbers: Mapping[Symbol, FuzzyNumber],
    system: System,
    names: Sequence[Symbol],
    figure: Any,
    lang: str,
) -> None:
    for name, axes in zip(names, panels(figure, len(names)), strict=True):
        levels, cuts = numbers[name].levels, numbers[name].cuts
        exists = ~np.isnan(cuts[:, 0])
        levels, (low, high) = levels[exists], cuts[exists].T
        outline = np.concatenate([low, high[::-1]]), np.concatenate([levels, levels[::-1]])
        axes.fill(*outline, color=COLOURS[0], alpha=0.2, linewidth=0)
        axes.plot(*outline, color=COLOURS[0], linestyle="-")
        centre = axes.axvline(numbers[name].centroid, color=COLOURS[1], linestyle="--", linewidth=1)
        if name == R0 and low[0] <= 1 <= high[0]:
            axes.axvline(1, color="black", linestyle=":", linewidth=0.8)
        axes.set(xlabel=label(name, system, lang), ylim=(0, 1.05))
        axes.set_ylabel(label(Note("fuzzy.membership"), system, lang))
        axes.locator_params(axis="x", nbins=4)
    legend_below(figure, {Note("fuzzy.centroid"): centre}, system, lang)


def _interval(low: float, high: float) -> Note | Formatted | None:
    ends = number(low, 6), number(high, 6)
    return ends[0] if ends[0] == ends[1] else Note("fuzzy.interval", low=ends[0], high=ends[1])


def _cut_table(numbers: Mapping[Symbol, FuzzyNumber], caption: Note) -> Table:
    """The support, the core and the centroid of each."""
    header = "", Note("fuzzy.level", level=0), Note("fuzzy.level", level=1), Note("fuzzy.centroid")
    rows = (
        (name, _interval(*x.cuts[0]), _interval(*x.cuts[-1]), number(x.centroid, 6))
        for name, x in numbers.items()
    )
    return Table(header, rows, caption)


def fuzzy_blocks(found: Extension) -> Iterator[Block]:
    study, system, names = found.study, found.study.system, list(found.cuts)
    given = tuple(
        Note("fuzzy.input", name=i.quantity, number=declaration(i)) for i in found.varied.inputs
    )
    yield Paragraph(
        Note("fuzzy.inputs", inputs=given),
        scenario_note(study.scenario.name if study.scenario else None),
        Note("fuzzy.method", levels=len(found.levels), solutions=found.solutions),
        *found.warnings,
    )
    yield from output_blocks(system, names)
    yield from figures("cuts", names, partial(draw_cuts, found), Note("fuzzy.figure"))
    final = {name: FuzzyNumber(found.levels, found.cuts[name][:, -1]) for name in names}
    yield _cut_table(final, Note("fuzzy.final_table", time=float(study.times[-1])))
    yield _cut_table({name: found.peaks[name] for name in names}, Note("fuzzy.peak_table"))
    yield from _steady_blocks(found)


def threshold_note(r0: FuzzyNumber) -> Note:
    """At which levels the cut of R0 holds 1."""
    (low, high), (left, right), level = r0.cuts[0], r0.cuts[-1], r0.membership(1)
    if high < 1 or low > 1:
        return Note("fuzzy.always_below") if high < 1 else Note("fuzzy.always_above")
    if right < 1:
        return Note("fuzzy.crosses_from_below", level=level)
    return Note("fuzzy.crosses_from_above" if left > 1 else "fuzzy.crosses", level=level)


def _equilibrium_note(equilibrium: ExtendedEquilibrium) -> Note:
    kind, level = Note(f"fuzzy.{equilibrium.kind}"), equilibrium.whole_from
    if level is None:
        where = Note("fuzzy.in_part")
    else:
        where = Note("fuzzy.from_level", level=level) if level else Note("fuzzy.everywhere")
    words = {True: Note("fuzzy.stable"), False: Note("fuzzy.unstable"), None: Note("fuzzy.mixed")}
    return Note("fuzzy.equilibrium", kind=kind, where=where, stability=words[equilibrium.stable])


def _steady_blocks(found: Extension) -> Iterator[Block]:
    system = found.study.system
    quantities: dict[Symbol, Quantity] = {R0: found.r0} if found.r0 else {}
    for i, equilibrium in enumerate(found.equilibria):
        word = _WORDS.get(equilibrium.kind, equilibrium.kind)
        twins = sum(other.kind == equilibrium.kind for other in found.equilibria[:i])
        for state, quantity in equilibrium.coordinates.items():
            name = f"{word}.{state}{f'_{twins + 1}' if twins else ''}"
            quantities[Symbol(name)] = quantity
    quantities = {k: q for k, q in quantities.items() if not np.isnan(q.number.cuts[0]).any()}
    if not quantities:
        return
    yield Paragraph(
        threshold_note(quantities[R0].number) if R0 in quantities else None,
        *map(_equilibrium_note, found.equilibria),
        Note("fuzzy.before") if system.interventions else None,
    )
    nonzero = {name: q.number for name, q in quantities.items() if q.number.cuts[0].any()}
    yield _cut_table(nonzero, Note("fuzzy.steady_table"))
    wide = {
        k: q for k, q in quantities.items() if len({number(x, 6) for x in q.number.cuts[0]}) > 1
    }
    yield from _formula_blocks(found, wide)
    draw = partial(draw_memberships, {name: q.number for name, q in wide.items()}, system)
    yield from figures("memberships", list(wide), draw, Note("fuzzy.membership_figure"))


def _formula_blocks(found: Extension, quantities: Mapping[Symbol, Quantity]) -> Iterator[Block]:
    proofs = {name: q.monotone for name, q in quantities.items() if q.monotone}
    if not proofs:
        return
    shown = {item.symbol: item.quantity for item in found.varied.inputs}
    sentences = []
    for name, proof in proofs.items():
        rising, falling = (
            tuple(shown[k] for k, d in proof.directions.items() if d == way) for way in (1, -1)
        )
        parts = [Note("fuzzy.rises", names=rising)] if rising else []
        parts += [Note("fuzzy.falls", names=falling)] if falling else []
        sentences.append(Note("fuzzy.monotone", name=name, parts=tuple(parts)))
    yield Note("fuzzy.proved", facts=tuple(sentences))
    for header, caption, field in [
        ((Note("fuzzy.low"), Note("fuzzy.high")), Note("fuzzy.formula_table"), "ends"),
        ((Note("fuzzy.left"), Note("fuzzy.right")), Note("fuzzy.membership_table"), "sides"),
    ]:
        rows = ((name, *map(_in_decimals, getattr(proof, field))) for name, proof in proofs.items())
        yield Table(("", *header), rows, caption).without_empty_rows()


def _in_decimals(formula: Expr | None) -> Expr | None:
    """A formula in one symbol, each sum scaled to lead with 1; None if it is too long to read."""
    if formula is None or formula.count_ops() > _LONGEST_FORMULA:
        return None
    scale, factors = Float(1), []
    for factor in Mul.make_args(formula):
        base, power = factor.as_base_exp()
        if base.is_number:
            scale *= factor.evalf() if factor.is_number else 1
            factors += [] if factor.is_number else [factor]
            continue
        if base.is_Add and power.is_Integer and base.is_polynomial():
            lead = abs(base.as_poly().LC())
            scale, base = scale * lead**power, Add(*(term / lead for term in base.args))
        long = {x: x.evalf(7) for x in base.atoms() if x.is_Rational and (x.q > 2 or abs(x) > 1e6)}
        factors.append(base.xreplace(long) ** power)
    return Mul(*([] if scale == Float(1) else [scale.evalf(7)]), *factors, evaluate=False)
