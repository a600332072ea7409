"""Where the compartments of a flow diagram go on a grid.

The course of the disease runs from left to right, arrows are short and do not cross, and each
population has its own rows. The search is simulated annealing with a fixed seed.
"""

import math
import random
from collections.abc import Iterable, Sequence

from symepi.algebra.matrices import components

Cell = tuple[int, int]
Edge = tuple[int, int]

COLUMNS = 5
_STEPS_PER_NODE = 500


def place(count: int, edges: Iterable[Edge]) -> list[Cell]:
    """A column and a row for each of the nodes 0 to `count` - 1.

    >>> place(3, [(0, 1), (1, 2), (2, 0)])
    [(0, 0), (1, 0), (2, 0)]
    """
    edges = list(dict.fromkeys(edges))
    linked = {x: {b if a == x else a for a, b in edges if x in (a, b)} for x in range(count)}
    cells: dict[int, Cell] = {}
    top = free_column = 0
    for group in sorted(map(sorted, components(linked))):
        if len(group) == 1 and 0 < free_column < COLUMNS:
            cells[group[0]] = free_column, top - 1
            free_column += 1
            continue
        found = _Search(group, [edge for edge in edges if edge[0] in group]).run()
        columns, rows = (sorted({cell[axis] for cell in found.values()}) for axis in (0, 1))
        cells |= {x: (columns.index(c), top + rows.index(r)) for x, (c, r) in found.items()}
        top += len(rows)
        free_column = len(columns) if len(group) == 1 or len(columns) < 4 else 0
    return [cells[x] for x in range(count)]


def _course(nodes: Sequence[int], edges: Sequence[Edge]) -> list[int]:
    """The nodes in the order in which they are passed, by depth-first search."""
    finished: list[int] = []
    seen: set[int] = set()

    def visit(x: int) -> None:
        seen.add(x)
        for y in sorted(b for a, b in edges if a == x):
            if y not in seen:
                visit(y)
        finished.append(x)

    for x in nodes:
        if x not in seen:
            visit(x)
    return finished[::-1]


def _turn(a: Cell, b: Cell, c: Cell) -> int:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _cross(a: Cell, b: Cell, c: Cell, d: Cell) -> bool:
    return _turn(a, b, c) * _turn(a, b, d) < 0 and _turn(c, d, a) * _turn(c, d, b) < 0


def _blocks(a: Cell, b: Cell, c: Cell) -> bool:
    """Whether a box at c is in the way from a to b."""
    dx, dy = b[0] - a[0], b[1] - a[1]
    along, length = (c[0] - a[0]) * dx + (c[1] - a[1]) * dy, dx * dx + dy * dy
    return 0 < along < length and _turn(a, b, c) ** 2 < 0.15 * length


class _Search:
    def __init__(self, nodes: Sequence[int], edges: Sequence[Edge]) -> None:
        self.nodes = _course(nodes, edges)
        rank = {x: k for k, x in enumerate(self.nodes)}
        self.forward = {(a, b): rank[a] < rank[b] for a, b in edges}
        self.edges = [(a, b) for a, b in edges if self.forward[a, b] or (b, a) not in self.forward]
        self.cells = {
            x: (k % COLUMNS if k // COLUMNS % 2 == 0 else COLUMNS - 1 - k % COLUMNS, k // COLUMNS)
            for x, k in rank.items()
        }

    def _shape(self, edge: Edge) -> float:
        (ax, ay), (bx, by) = self.cells[edge[0]], self.cells[edge[1]]
        dx, dy = bx - ax, by - ay
        length = math.hypot(dx, dy)
        if not self.forward[edge]:
            return 0.3 * length + 0.3 * (dx * dy != 0)
        return 1.5 * (length - 1) + (1.6 if dx < 0 else 1.0 if dx == 0 else 0.3 * (dy != 0))

    def _cost(self, moved: set[int]) -> float:
        """The part of the cost that depends on these nodes."""
        cells = self.cells
        total = sum(0.08 * abs(cells[x][1]) + 0.01 * cells[x][0] for x in moved)
        touched = [edge for edge in self.edges if not moved.isdisjoint(edge)]
        for edge in self.edges:
            a, b = cells[edge[0]], cells[edge[1]]
            is_touched = edge in touched
            total += self._shape(edge) if is_touched else 0
            # An arrow that returns along its row can arch over the boxes between.
            price = 0.25 if a[1] == b[1] and not self.forward[edge] else 3.0
            others = self.nodes if is_touched else moved
            total += price * sum(_blocks(a, b, cells[x]) for x in others)
            crossings = sum(_cross(a, b, cells[c], cells[d]) for c, d in touched)
            total += crossings * (1.5 if is_touched else 3.0)
        return total

    def run(self) -> dict[int, Cell]:
        chance, steps = random.Random(0), _STEPS_PER_NODE * min(len(self.nodes) - 1, 10)
        cost, best = 0.0, (0.0, dict(self.cells))
        for step in range(steps):
            heat = 1.2 * (1 - step / steps) ** 2 + 0.01
            x = chance.choice(self.nodes)
            near = self.cells[chance.choice(self.nodes)]
            target = near[0] + chance.randint(-1, 1), near[1] + chance.randint(-1, 1)
            if not 0 <= target[0] < COLUMNS or target == self.cells[x]:
                continue
            move = {y: self.cells[x] for y in self.nodes if self.cells[y] == target} | {x: target}
            undo = {y: self.cells[y] for y in move}
            before = self._cost(set(move))
            self.cells |= move
            change = self._cost(set(move)) - before
            if change > 0 and chance.random() > math.exp(-change / heat):
                self.cells |= undo
                continue
            cost += change
            if cost < best[0] - 1e-6:
                best = cost, dict(self.cells)
        return best[1]
