"""A flow diagram in TikZ: arrows go round the boxes, and each label finds a free place.

Points are complex numbers, in centimetres.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from symepi.report.document import Diagram
from symepi.report.tex import boxes
from symepi.report.tex.boxes import Box
from symepi.report.tex.flow_grid import place
from symepi.report.tex.formulas import Formulas
from symepi.report.tex.symbol_names import scripted

EM = 0.35
WIDEST_LABEL = 8.0
PAGE = 15.0 + 16.0j
_BOX_HEIGHT = 0.9
_LABEL_HEIGHT = 0.4
_STUB = 0.7
_ROW = 2.5
_CELL = 0.1

# The directions that an inflow and an outflow try, best first.
_INFLOW = (180, 90, 135, -135, -90, 45, -45, 0)
_OUTFLOW = (-90, 90, 0, -45, 45, -135, 135, 180, -65, 65, -115, 115)


@dataclass(frozen=True)
class _Rectangle:
    centre: complex
    half: complex

    def covers(self, point: complex, margin: float = 0.0) -> bool:
        gap = point - self.centre
        return abs(gap.real) < self.half.real + margin and abs(gap.imag) < self.half.imag + margin

    def meets(self, other: "_Rectangle") -> bool:
        return _Rectangle(self.centre, self.half + other.half).covers(other.centre, 0.04)

    def border(self, direction: complex) -> complex:
        reach = max(abs(direction.real) / self.half.real, abs(direction.imag) / self.half.imag)
        return self.centre + direction / reach


@dataclass(frozen=True)
class _Stroke:
    """One way to draw an arrow and its label. `cost` is how unusual that way is."""

    path: str
    points: tuple[complex, ...]
    label: _Rectangle
    cost: float

    @cached_property
    def reach(self) -> _Rectangle:
        """All that the arrow and its label can disturb."""
        corners = [self.label.centre + sign * self.label.half for sign in (1, -1)]
        bounds = _bounds([*self.points, *corners])
        return _Rectangle(bounds.centre, bounds.half + 0.15 + 0.15j)

    @cached_property
    def cells(self) -> set[complex]:
        return {complex(p.real // _CELL, p.imag // _CELL) for p in self.points}

    @cached_property
    def surroundings(self) -> set[complex]:
        return {c + complex(i, j) for c in self.cells for i in (-1, 0, 1) for j in (-1, 0, 1)}


def _bounds(points: Sequence[complex]) -> _Rectangle:
    xs, ys = [p.real for p in points], [p.imag for p in points]
    low, high = complex(min(xs), min(ys)), complex(max(xs), max(ys))
    return _Rectangle((low + high) / 2, (high - low) / 2)


def _beside(point: complex, normal: complex, label: Box) -> _Rectangle:
    half = complex(EM * label.width, _LABEL_HEIGHT) / 2
    reach = abs(normal.real) * half.real + abs(normal.imag) * half.imag
    return _Rectangle(point + normal * (reach + 0.09), half)


def _transfers(
    a: int, b: int, nodes: Sequence[_Rectangle], label: Box, paired: bool
) -> Iterator[_Stroke]:
    """Straight or arched, as TikZ draws `to[bend left]`, with the label at several places."""
    heading = cmath.phase(nodes[b].centre - nodes[a].centre)
    for bend in (12, 30, 45) if paired else (0, -30, 30, -45, 45, -18, 18, -65, 65):
        leaving = cmath.rect(1, heading + math.radians(bend))
        arriving = -cmath.rect(1, heading - math.radians(bend))
        start, end = nodes[a].border(leaving), nodes[b].border(arriving)
        pull = 0.3915 * abs(end - start)
        first, second = start + pull * leaving, end + pull * arriving
        count = 10 * math.ceil(abs(end - start) / 1.8)
        points = tuple(
            (1 - t) ** 3 * start + 3 * t * (1 - t) * ((1 - t) * first + t * second) + t**3 * end
            for t in (k / count for k in range(count + 1))
        )
        between = (node for k, node in enumerate(nodes) if k not in (a, b))
        penalty = 200 * any(node.covers(p, 0.15) for node in between for p in points)
        way = f"to[bend {'left' if bend > 0 else 'right'}={abs(bend)}]" if bend else "--"
        for tenth in (5, 4, 6, 3, 7):
            k = tenth * count // 10
            tangent = points[k + 1] - points[k - 1]
            for side in (1, -1):
                normal = side * 1j * tangent / abs(tangent)
                inward = bend * side < 0 if bend else normal.imag < -0.01
                cost = (
                    penalty + abs(bend) / 8 + 0.4 * abs(tenth - 5) + inward * (2 if bend else 0.5)
                )
                spot = _beside(points[k], normal, label)
                yield _Stroke(f"(n{a}) {way} (n{b})", points, spot, cost)


def _stubs(k: int, node: _Rectangle, label: Box, inflow: bool) -> Iterator[_Stroke]:
    for rank, angle in enumerate(_INFLOW if inflow else _OUTFLOW):
        direction = cmath.rect(1, math.radians(angle))
        start = node.border(direction)
        end = start + _STUB * direction
        ends = [f"(n{k})", _point(end)]
        points = tuple(start + (end - start) * t / 4 for t in range(5))
        upright = direction if angle % 180 == 0 else complex(0, math.copysign(1, angle))
        spots = [_beside(end, upright, label)]
        spots += [_beside(points[3], side * direction, label) for side in (1j, -1j)]
        for extra, spot in enumerate(spots):
            path = " -- ".join(ends[::-1] if inflow else ends)
            yield _Stroke(path, points, spot, 0.4 * rank + 0.7 * extra)


def _clash(stroke: _Stroke, others: Sequence[_Stroke], nodes: Sequence[_Rectangle]) -> float:
    label = stroke.label
    total = 40.0 * sum(map(label.meets, nodes))
    total += 20 * any(map(label.covers, stroke.points))
    for other in others:
        if not stroke.reach.meets(other.reach):
            continue
        total += 40 * label.meets(other.label)
        total += _crowding(label, other.points) + _crowding(other.label, stroke.points)
        total += 1.5 * _Rectangle(label.centre, label.half + 0.15 + 0.15j).meets(other.label)
        total += 3 * len(stroke.cells & other.surroundings)
    return total


def _crowding(label: _Rectangle, arrow: Sequence[complex]) -> float:
    """A label that lies close to another arrow may be read as that arrow's."""
    near = [point for point in arrow if label.covers(point, 0.3)]
    return 3 * bool(near) + 20 * any(label.covers(point, 0.08) for point in near)


def _choose(options: Sequence[list[_Stroke]], nodes: Sequence[_Rectangle]) -> list[_Stroke]:
    """Each arrow takes its best way, given the others, until none would change."""
    chosen: dict[int, _Stroke] = {}
    for _ in range(4):
        before = dict(chosen)
        for k, strokes in enumerate(options):
            others = [stroke for j, stroke in chosen.items() if j != k]
            least = math.inf
            for stroke in strokes:
                if stroke.cost >= least:
                    break
                if (cost := stroke.cost + _clash(stroke, others, nodes)) < least:
                    least, chosen[k] = cost, stroke
        if chosen == before:
            break
    return list(chosen.values())


def _point(z: complex) -> str:
    return f"({round(z.real, 2) + 0:g},{round(z.imag, 2) + 0:g})"


def _labels(diagram: Diagram, formulas: Formulas) -> tuple[list[Box], list[str]]:
    """The label of each arrow, and the definitions of the long rates, which get a name."""
    letter = next(
        (c for c in ("varphi", "psi", "chi") if not any(c[-3:] in x for x in formulas.order.rank)),
        "mathcal{Q}",
    )
    labels: list[Box] = []
    legend: list[str] = []
    for arrow in diagram.arrows:
        label = formulas.box(arrow.rate, inline=True)
        if label.width > WIDEST_LABEL:
            name = boxes.atom(scripted(f"\\{letter}", "_", str(len(legend) + 1)))
            legend.append(f"${name.tex} = {boxes.breakable(label, boxes.LINE, formulas.name)}$")
            label = name
        labels.append(label)
    return labels, legend


def diagram_tex(diagram: Diagram, formulas: Formulas) -> str:
    index = {x: k for k, x in enumerate(diagram.states)}
    ends = [(index.get(arrow.source), index.get(arrow.target)) for arrow in diagram.arrows]
    edges = {k: (a, b) for k, (a, b) in enumerate(ends) if a is not None and b is not None}
    cells = place(len(index), edges.values())
    names = [formulas.box(x) for x in diagram.states]
    labels, legend = _labels(diagram, formulas)
    size = complex(max(1.1, *(EM * name.width + 0.4 for name in names)), _BOX_HEIGHT)

    gaps = [1.5] * max(column for column, _ in cells)
    for k, (a, b) in edges.items():
        if abs(cells[a][0] - cells[b][0]) == 1:
            gap = min(cells[a][0], cells[b][0])
            gaps[gap] = max(gaps[gap], EM * labels[k].width + 0.5)
    lefts = [0.0, *accumulate(gap + size.real for gap in gaps)]
    order = [*edges, *(k for k in range(len(ends)) if k not in edges)]
    for stretch in (1.0, 1.2, 1.45):
        nodes = [_Rectangle(stretch * complex(lefts[c], -_ROW * r), size / 2) for c, r in cells]
        options = []
        for k in order:
            if k in edges:
                ways = _transfers(*edges[k], nodes, labels[k], edges[k][::-1] in edges.values())
            else:
                node = next(end for end in ends[k] if end is not None)
                ways = _stubs(node, nodes[node], labels[k], inflow=ends[k][0] is None)
            options.append(sorted(ways, key=lambda stroke: stroke.cost))
        strokes = _choose(options, nodes)
        if all(_clash(s, [o for o in strokes if o is not s], nodes) < 20 for s in strokes):
            break

    style = (
        f"draw, rounded corners=2pt, minimum width={size.real:.2f}cm, minimum height={size.imag}cm"
    )
    lines = [rf"\begin{{tikzpicture}}[font=\small, semithick, state/.style={{{style}}}]"]
    for k, (x, name) in enumerate(zip(diagram.states, names, strict=True)):
        fill = ", fill=black!15" * (x in diagram.shaded)
        lines.append(rf"  \node[state{fill}] (n{k}) at {_point(nodes[k].centre)} {{${name.tex}$}};")
    for k, stroke in zip(order, strokes, strict=True):
        lines.append(rf"  \draw[-stealth] {stroke.path};")
        lines.append(
            rf"  \node[inner sep=0] at {_point(stroke.label.centre)} {{${labels[k].tex}$}};"
        )
    picture = _fitted("\n".join([*lines, r"\end{tikzpicture}"]), nodes, strokes)
    if legend:
        picture += "\n\\par\\medskip\n{\\small " + ", \\quad ".join(legend) + "\\par}"
    return picture


def _fitted(picture: str, nodes: Sequence[_Rectangle], strokes: Sequence[_Stroke]) -> str:
    shapes = [*nodes, *(stroke.label for stroke in strokes)]
    points = [shape.centre + sign * shape.half for shape in shapes for sign in (1, -1)]
    points += [point for stroke in strokes for point in stroke.points]
    extent = 2 * _bounds(points).half
    wide, tall = extent.real / PAGE.real, extent.imag / PAGE.imag
    if max(wide, tall) <= 1:
        return picture
    share = min(1, wide / tall)
    return f"\\resizebox{{{share:.2f}\\linewidth}}{{!}}{{%\n{picture}}}"
