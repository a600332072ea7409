"""What a file assumes, read for all sizes."""

from collections.abc import Iterator, Sequence

from sympy import Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.signs import ANY, NONNEGATIVE, POSITIVE, Signs
from symepi.derivation import Comparison
from symepi.model.coordinates import is_coordinate
from symepi.model.general.definitions import items, split_name
from symepi.model.general.indexed_formulas import Formulas, Indices
from symepi.model.general.linear_forms import Spans
from symepi.model.language.syntax import Node
from symepi.model.structure.compartments import bounds
from symepi.model.system import R0, System


def read_assumptions(formulas: Formulas) -> Iterator[tuple[Comparison, Spans]]:
    """Each with the ranges of its indices."""

    def spread(
        item: Node, nodes: Sequence[Node], indices: Indices
    ) -> list[tuple[Comparison, Spans]]:
        if not nodes:
            return [(c, {}) for c in formulas.comparisons(item, indices)]
        pieces = formulas.pieces(nodes[0], indices, lambda own: spread(item, nodes[1:], own))
        return [
            (c, {limits[0]: limits[1:], **spans} if limits else spans)
            for limits, own in pieces
            for c, spans in own
        ]

    for statement in (s for s in formulas.system.statements if s.kind == "assume"):
        for item, nodes in items(statement):
            yield from spread(item, nodes, formulas.indices)


def is_derived(c: Comparison, system: System) -> bool:
    """Whether it names R0, a coordinate or another word. Functions are `Partial` by now."""
    names = c.free_symbols - {*system.parameters, *system.states}
    return c.excess.has(AppliedUndef) or R0 in names or any(is_coordinate(x) for x in names)


def default_sign(system: System, name: Symbol) -> Signs:
    """That of a parameter, by default or by a bound of its own."""
    if bounds(system, [name], ">"):
        return POSITIVE
    lower = [
        (c.op.replace("<", ">"), low)
        for c in system.assumptions
        for high, low in [(c.right, c.left) if c.op[0] == "<" else (c.left, c.right)]
        if high == name and low.is_Rational and low >= 0 and c.op != "!="
    ]
    is_strict = any(op == ">" or low > 0 for op, low in lower)
    return POSITIVE if is_strict else NONNEGATIVE if lower else ANY


def family_sign(family: str, models: Sequence[System]) -> Signs:
    """The weakest sign of any member in these models. Some stand in assumptions only."""
    signs = {
        default_sign(system, x)
        for system in models
        for x in {x for c in system.assumptions for x in c.free_symbols}
        if x.name.startswith(f"{family}_") and split_name(x.name)[1]
    }
    return Signs(POSITIVE.union(*signs))
