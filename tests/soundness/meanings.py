"""What each part of a claim means in numbers: True, False, or None where they do not tell."""

import ast
import operator

import numpy as np

from soundness.arithmetic import NO_VALUE, OUTER_STEP, Unsure, mp, secant, sign, solve
from soundness.formulas import parse, relation

_RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
_MARGIN = 1e-7  # what rounding may do to an eigenvalue or to a numerical solution
_TIMES = np.geomspace(1e-3, 300, 40)


def every(truths):
    """Conjunction, in which None stands for unknown."""
    result = True
    for truth in truths:
        if truth is False:
            return False
        if truth is None:
            result = None
    return result


def attempt(function, *arguments):
    try:
        truth = function(*arguments)
    except NO_VALUE:
        return None
    return None if truth is None else bool(truth)


def compare(node, state):
    order = sign(state.value(node.left), state.value(node.comparators[0]))
    return _RELATIONS[relation(node)](order, 0)


def margin(node, state):
    """By how much an inequality holds."""
    gap = state.value(node.left) - state.value(node.comparators[0])
    return -gap if "<" in relation(node) else gap


def onto(node, state, rng):
    """The state, moved in one coordinate to the edge of an inequality; None if that fails."""
    read = state.point.instance.reader.function(node).names
    names = [x for x in state.point.instance.states if x in read]
    if not names:
        return None
    x = rng.choice(names)
    try:
        value = secant(lambda y: margin(node, state.changed({x: y})), state[x], state[x] + 1)
        moved = state.changed({x: value if abs(value) > 1e-60 else mp.zero})
        return moved if state.point.is_feasible(moved) else None
    except NO_VALUE:
        return None


class Trial:
    """A part of a claim, put to the test at one point with its equilibria picked out.

    `starts` are feasible states. `is_witness` says that the claim is meant to fail at the one
    start, so that it is worth integrating, and a claim on all solutions may come out True.
    """

    def __init__(self, state, region, starts, rng, is_witness=False):
        self.state, self.point, self.model = state, state.point, state.point.instance.model
        self.region = [parse(side) for side in region]
        self.starts, self.rng, self.is_witness = starts, rng, is_witness

    def truth(self, text):
        match parse(text):
            case ast.Compare() as node:
                return attempt(compare, node, self.state)
            case ast.Call(ast.Name(word), arguments):
                return attempt(getattr(self, word), *arguments)
            case ast.Name(word):
                return attempt(getattr(self, word))

    def has_start(self, text):
        """True if a start is seen to lie in the region, and in the set that is called invariant."""
        sides = [*self.region, *(parse(text).args if text.startswith("invariant") else ())]
        return any(every(attempt(compare, c, x) for c in sides) for x in self.starts) or None

    def _inside(self, state):
        return every(attempt(compare, side, state) for side in self.region)

    def _well_inside(self, state):
        return all(margin(side, state) > _MARGIN for side in self.region)

    def _equilibrium(self, place):
        state = self.state.at(place.id)
        if not self.point.is_feasible(state):
            raise Unsure("the assumptions on the states exclude it")
        return state

    def _is_sink(self, state):
        growth = state.spectrum.real.max()
        if abs(growth) < _MARGIN:
            raise Unsure("an eigenvalue is on the axis")
        if growth > 0 and not all(margin(parse(c), state) > 0 for c in self.model.limits):
            raise Unsure("the unstable direction may be infeasible")
        return bool(growth < 0)

    def stable(self, place):
        return self._is_sink(self._equilibrium(place))

    def unstable(self, place):
        return not self.stable(place)

    def saddle(self, place):
        self._equilibrium(place)
        return sign(self.state.det(place.id)) < 0

    def _discriminant(self, place):
        self._equilibrium(place)
        return sign(self.state.trace(place.id) ** 2, 4 * self.state.det(place.id))

    def node(self, place):
        if not self._discriminant(place):
            return None
        return self._discriminant(place) > 0 and sign(self.state.det(place.id)) > 0

    def focus(self, place):
        if self._discriminant(place) < 0 and not sign(self.state.trace(place.id)):
            return None
        return self._discriminant(place) < 0

    def _branch(self):
        """The sign of the quadratic term on the centre manifold: positive if backward."""
        dfe, names = self._equilibrium(ast.Name("dfe")), self.point.instance.states
        if np.sort(np.abs(dfe.spectrum))[1:].min(initial=1) < _MARGIN:
            raise Unsure("the zero eigenvalue is not simple")
        first = names.index(self.point.instance.infected[0])
        shifted = [
            [a - 1e-60 * (i == j) for j, a in enumerate(row)] for i, row in enumerate(dfe.matrix)
        ]
        unit = [mp.mpf(j == first) for j in range(len(names))]
        right, left = (solve(m, unit) for m in (shifted, list(zip(*shifted, strict=True))))
        step = mp.mpf(10) ** -20
        moved = {x: dfe[x] + step * w / right[first] for x, w in zip(names, right, strict=True)}
        quadratic = mp.fdot(left, dfe.changed(moved).field.values()) / left[first] / step**2
        if abs(quadratic) < 1e-12:
            raise Unsure("the quadratic term vanishes")
        return 1 if quadratic > 0 else -1

    def forward(self):
        return self._branch() < 0

    def backward(self):
        return self._branch() > 0

    def _crosses(self, side, state):
        """Whether a solution from this state, on the edge of `side`, leaves it at once."""
        if sign(margin(side, state)):
            return False
        return sign(state.rate(lambda v: margin(side, v))) < 0

    def _escapes(self, sides, exits):
        """Whether a solution that starts within `sides` and the region is seen to cross an exit."""
        for start in self.starts:
            for side in exits:
                edge = start if self.is_witness else onto(side, start, self.rng)
                if edge is None or attempt(self._crosses, side, edge) is not True:
                    continue
                if self.is_witness:
                    if all(sign(margin(c, edge)) >= 0 for c in (*sides, *self.region)):
                        return True
                    continue
                # A strict side holds just before the crossing.
                before = edge.advanced(-(mp.mpf(10) ** -15)) if len(relation(side)) == 1 else edge
                within = every(attempt(compare, c, before) for c in (*sides, *self.region))
                if within and self.point.is_feasible(before):
                    return True
        return False

    def _faces(self):
        return [parse(face) for face in (*self.point.instance.faces, *self.model.limits)]

    def well_posed(self):
        return False if self._escapes([], self._faces()) else None

    def invariant(self, *sides):
        exits = [*sides, *self._faces()] if self.is_witness else sides
        if self._escapes(sides, exits):
            return False
        if not (self.is_witness or (self.region and self.rng.random() < 0.3)):
            return None
        # Within a region a solution may start well inside, and leave later.
        start = self.starts[0]
        if self.is_witness:
            if any(sign(margin(c, start)) < 0 for c in sides):
                return True
        elif not every(attempt(compare, c, start) for c in (*sides, *self.region)):
            return None
        path = self.point.solution(start, _TIMES)
        least = min(margin(side, state) for side in exits for state in path)
        if least < -1e-5 * max(1, self.point.scale):
            return False
        if not self.is_witness or least < -1e-11:
            return None
        if self.region and self._inside(start) is not True:
            return None  # the witness may be where a solution from the region leaves
        # Along an edge, higher derivatives decide; and a rough field has other solutions.
        edges = [side for side in sides if not sign(margin(side, start))]
        if any(not sign(start.rate(lambda v, c=c: margin(c, v))) for c in edges):
            return None
        return None if self.model.has("symbolic_power") else True

    def globally_stable(self, place):
        point = self.point
        endemic = [] if self.model.has("time") else point.equilibria("endemic")
        if place.id == "dfe":
            target = self._equilibrium(place)
            rivals = endemic + ([] if self.model.has("time") else point.equilibria("boundary"))
        else:
            if self.state.count("endemic") != 1:
                return None if self.region and endemic else False
            (target,) = endemic
            others = [point.dfe, *point.equilibria("boundary")]
            rivals = [x for x in others if point.is_feasible(x) and attempt(self._is_sink, x)]
        if any(self._well_inside(rival) for rival in rivals):
            return False
        if not self._is_sink(target):
            return False if self._well_inside(target) else None
        if self.well_posed() is False:
            return False
        if not self.is_witness or self.region or self.model.limits:
            return None
        if self.model.has("harvest", "symbolic_power", "unspecified_function", "limited_contacts"):
            return None  # the failure may lie on a face that no start has touched
        for start in self.starts:
            (end,) = point.solution(start, np.geomspace(1, 1e5, 30))[-1:]
            if any(abs(end[x] - target[x]) > 1e-6 for x in point.instance.states):
                return None
        return True

    def no_cycles(self):
        """False if a solution from beside an unstable focus settles into a steady oscillation."""
        if self.model.has("time") or self.model.limits:
            return None
        x = self.point.instance.infected[0]
        for state in self.point.equilibria("endemic"):
            leading = max(np.linalg.eigvals(np.array(state.matrix, dtype=float)), key=np.real)
            if leading.real > 1e-3 * abs(leading.imag) > 0:
                times = np.linspace(0, 60 / leading.real + 600 / abs(leading.imag), 1500)[1:]
                path = self.point.solution(state.changed({x: state[x] * 1.01}), times)
                early, late = (
                    np.array([float(y[x]) for y in p]) for p in (path[500:1000], path[1000:])
                )
                steady = abs(np.ptp(late) - np.ptp(early)) < 0.02 * np.ptp(late)
                if steady and np.ptp(late) > 1e-3 * late.max() and late.min() > 1e-9:
                    return False
        return None

    def lyapunov(self, function, place):
        value = self.point.instance.reader.function(function)
        least = value(self.state.changed(self._equilibrium(place)))

        def holds(start):
            height, change = sign(value(start), least), sign(start.rate(value))
            return False if height < 0 or change > 0 else True if height else None

        truth = every(attempt(holds, start) for start in self.starts)
        return truth if self.is_witness or truth is False else None

    def dulac(self, multiplier):
        instance = self.point.instance
        weight = instance.reader.function(multiplier)

        def divergence(state):
            flux = {x: lambda v, x=x: weight(v) * instance.rates[x](v) for x in instance.states}
            return sign(sum(state.diff(f, x) for x, f in flux.items()))

        inner = [
            state
            for state in self.starts
            if self._well_inside(state)
            and all(margin(f, state) > OUTER_STEP for f in self._faces())
        ]
        signs = {divergence(state) for state in inner}
        return False if signs >= {1, -1} or (self.is_witness and 0 in signs) else None
