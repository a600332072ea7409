"""A model at one size and one choice of parameters: its field, R0, equilibria and solutions."""

import warnings
from functools import cached_property
from itertools import combinations

import numpy as np
from scipy.integrate import odeint

from soundness.arithmetic import EQUAL, OUTER_STEP, STEP, Numbers, Unsure, mp, secant, sign, solve
from soundness.equilibria import polished, search
from soundness.formulas import Reader

LATE = mp.mpf(10) ** 100  # a field that depends on time is linearised in its limit


class Instance:
    """A model at given sizes, with a formula for each unspecified function."""

    def __init__(self, model, sizes, bodies):
        self.model, self.sizes, self.bodies = model, sizes, bodies
        functions = {name: (model.functions[name].arguments, b) for name, b in bodies.items()}
        self.reader = Reader(sizes, model.definitions | model.conserved, functions)
        rates = self._compiled(model.equations)
        self.rates = {
            x: f for x, f in rates.items() if x not in (*model.counters, *model.conserved)
        }
        self.states = [x for x in self.rates if x not in model.absent]  # the independent ones
        self.strains = [
            [x for left in strain for x, _ in self.reader.members(left)]
            for strain in model.strains
            if strain[0] not in model.absent
        ]
        self.infected = [x for strain in self.strains for x in strain]
        self.new_infections = self._compiled(model.new_infections)
        self.disease_free = self._compiled(model.disease_free)
        read = [*rates.values(), *self.disease_free.values()]
        self.parameters = sorted(set().union(*(f.names for f in read)) - {*rates, "t"})
        hidden = (*model.eliminated, *model.conserved)
        self.faces = [f"{x} >= 0" for x in (*self.states, *hidden)]

    def _compiled(self, formulas):
        return {
            name: self.reader.function(formula, indices)
            for left, formula in formulas.items()
            for name, indices in self.reader.members(left)
        }


class State(dict):
    """Parameters, time and states by name, with the equilibria that a claim has picked out."""

    one = mp.one

    def __init__(self, point, values, picked=None):
        super().__init__(values)
        self.point, self.picked = point, picked or {}

    def changed(self, values):
        return State(self.point, self | values, self.picked)

    def value(self, formula):
        return self.point.instance.reader.function(formula)(self)

    @cached_property
    def field(self):
        return {x: self.point.instance.rates[x](self) for x in self.point.instance.states}

    def advanced(self, time):
        moved = {x: self[x] + time * speed for x, speed in self.field.items()}
        return self.changed(moved | {"t": self["t"] + time})

    def slopes(self, functions, name):
        """Derivatives in one state: one-sided at zero, and unsure where two quotients differ."""
        here = [f(self) for f in functions]
        found = []
        for step in (STEP, -STEP if self[name] else STEP * 10**10):
            there = self.changed({name: self[name] + step})
            found.append([(f(there) - y) / step for f, y in zip(functions, here, strict=True)])
        if any(abs(a - b) > 1e-30 * (1 + abs(a)) for a, b in zip(*found, strict=True)):
            raise Unsure("no derivative")
        return [self.one * slope for slope in found[0]]

    @cached_property
    def matrix(self):
        instance = self.point.instance
        rates = [instance.rates[x] for x in instance.states]
        columns = [self.slopes(rates, x) for x in instance.states]
        return [list(row) for row in zip(*columns, strict=True)]

    @cached_property
    def spectrum(self):
        """The eigenvalues, divided by the largest entry of the Jacobian."""
        matrix = np.array(self.matrix, dtype=float)
        return np.linalg.eigvals(matrix) / max(np.abs(matrix).max(), 1e-9)

    # The quantities of the claim language.

    def at(self, place):
        return self.point.dfe if place == "dfe" else self.picked[place]

    def rate(self, function):
        ahead, behind = (function(self.advanced(step)) for step in (STEP, -STEP))
        here = function(self)
        if abs(here) > 1e15:
            raise Unsure("rounding could hide a cancellation")
        if abs(ahead - 2 * here + behind) > 1e-30 * STEP * (1 + abs(here)):
            raise Unsure("no derivative")
        return (ahead - here) / STEP

    def diff(self, function, name, *more):
        if not more:
            return self.slopes([function], name)[0]
        values = [function(self.changed({name: self[name] + j * STEP**0.6})) for j in range(3)]
        return (values[0] - 2 * values[1] + values[2]) / STEP**1.2

    def derivative(self, function, name):
        values = []
        for step in (OUTER_STEP, -OUTER_STEP):
            point = self.point.changed({name: self[name] + step})
            picked = {place: polished(point, old) for place, old in self.picked.items()}
            values.append(function(State(point, self | point.values, picked)))
        if abs(values[0] - 2 * function(self) + values[1]) > 1e-15 * OUTER_STEP:
            raise Unsure("no derivative")
        return (values[0] - values[1]) / (2 * OUTER_STEP)

    def sensitivity(self, function, name):
        if not sign(function(self)):
            raise Unsure("no value")
        return self.derivative(function, name) * self[name] / function(self)

    def jacobian(self, place, row, column):
        return self.at(place).slopes([self.point.instance.rates[row]], column)[0]

    def trace(self, place):
        return sum(row[j] for j, row in enumerate(self.at(place).matrix))

    def det(self, place):
        (a, b), (c, d) = self.at(place).matrix
        return a * d - b * c

    def count(self, place):
        found = self.point.equilibria(place)
        if not self.point.is_complete(place):
            raise Unsure("an equilibrium is degenerate")
        return len(found)

    def critical(self, name):
        return self.point.critical(name)


class Point:
    """A choice of parameters. `effort` multiplies the starts of the search for equilibria."""

    def __init__(self, instance, values, effort=1):
        self.instance, self.values, self.effort = instance, values, effort
        self.guesses = []  # further starts
        self._found, self._degenerate = {}, set()

    def changed(self, values):
        return Point(self.instance, self.values | values, self.effort)

    def state(self, values):
        zeros = dict.fromkeys((*self.instance.rates, "t"), mp.zero)
        return State(self, self.values | zeros | values)

    def meets(self, conditions):
        return all(self.state({}).value(condition) for condition in conditions)

    def is_admissible(self):
        model = self.instance.model
        signs = all(value > 0 or name in model.unsigned for name, value in self.values.items())
        return signs and self.meets(model.assumptions)

    def is_feasible(self, state):
        faces = (face.removesuffix(" >= 0") for face in self.instance.faces)
        if any(state.value(face) < -EQUAL for face in faces):
            return False
        return all(sign(*self._sides(state, limit)) >= 0 for limit in self.instance.model.limits)

    @staticmethod
    def _sides(state, limit):
        sides = limit.split(" >= ") if ">=" in limit else limit.split(" <= ")[::-1]
        return [state.value(side) for side in sides]

    @cached_property
    def dfe(self):
        empty = self.state({"t": LATE})
        state = empty.changed({x: mp.one * f(empty) for x, f in self.instance.disease_free.items()})
        assert all(abs(y) < EQUAL for y in state.field.values()), "the generator's dfe is wrong"
        return state

    @cached_property
    def scale(self):
        """The size of the population."""
        return abs(float(self.state({}).value(self.instance.model.level))) or 1.0

    @cached_property
    def r0(self):
        """The spectral radius of FV^-1, on the states that new cases enter."""
        infected, new = self.instance.infected, self.instance.new_infections
        entered = [x for x in infected if x in new]
        functions = [*(new[x] for x in entered), *(self.instance.rates[x] for x in infected)]
        rows = list(zip(*(self.dfe.slopes(functions, x) for x in infected), strict=True))
        f = dict(zip(entered, rows, strict=False))
        v = [
            [(f[x][j] if x in f else 0) - entry for j, entry in enumerate(row)]
            for x, row in zip(infected, rows[len(entered) :], strict=True)
        ]
        times = [solve(v, [mp.mpf(x == y) for y in infected]) for x in entered]
        k = [[mp.fdot(f[x], column) for column in times] for x in entered]
        if len(k) == 2:
            (a, b), (c, d) = k
            return (a + d + mp.sqrt(abs((a - d) ** 2 + 4 * b * c))) / 2
        trace = sum(row[j] for j, row in enumerate(k))
        square = sum(a * k[j][i] for i, row in enumerate(k) for j, a in enumerate(row))
        if sign(square, trace**2) == 0:  # rank one
            return trace
        return max(abs(value) for value in mp.eig(mp.matrix(k), right=False))

    def tuned(self, name, target, formula="R0"):
        """This point, with one parameter moved so as to give the formula that value."""

        def miss(logarithm):
            if not abs(logarithm) < 12:
                raise Unsure("out of range")
            return mp.log(self.changed({name: mp.exp(logarithm)}).state({}).value(formula) / target)

        start = mp.log(self.values[name] or 1)
        return self.changed({name: mp.exp(secant(miss, start, start + 1))})

    def critical(self, name):
        """The root of R0 = 1, where it is admissible or R0 is linear in the parameter."""

        def miss(value):
            return self.changed({name: value}).r0 - 1

        a, b, c = (miss(mp.mpf(j) / 4) for j in (1, 2, 3))
        if sign(a, b) and not sign(a + c, 2 * b) and not self.instance.model.has("kink"):
            return (1 - a / (b - a)) / 4
        point = self.tuned(name, 1)
        if not point.is_admissible() or not sign(point.changed({name: mp.pi}).r0, 1):
            raise Unsure("no single admissible root")
        return point.values[name]

    def equilibria(self, place):
        """The feasible endemic or boundary equilibria."""
        if place not in self._found:
            strains = self.instance.strains
            sizes = [len(strains)] if place == "endemic" else range(1, len(strains))
            supports = [sum(some, []) for n in sizes for some in combinations(strains, n)]
            found = [x for present in supports for x in search(self, present)]
            self._found[place] = [x for x in found if x is not None]
            if None in found:
                self._degenerate.add(place)
        return self._found[place]

    def is_complete(self, place):
        """False near a bifurcation, where an equilibrium is easily missed or counted twice."""
        self.equilibria(place)
        if place in self._degenerate:
            return False
        if place == "endemic" and len(self.instance.strains) > 1:
            nearest = [np.abs(x.spectrum).min() for x in self.equilibria("boundary")]
            if min(nearest, default=1) < 1e-7:
                return False
        if self.instance.model.has("symbolic_power") and self.values["p"] != 1:
            # Close to p = 1 an equilibrium may be too small for a float.
            return abs(self.values["p"] - 1) > 0.2
        if len(self.instance.strains) > 1:
            return np.abs(self.dfe.spectrum).min() > 1e-7
        # Along a long chain, Newton's method loses the equilibrium further from the threshold.
        near = 1e-3 if len(self.instance.states) > 10 else 1e-5
        return not EQUAL < abs(self.r0 - 1) < near

    def solution(self, start, times):
        """The states at these times after the start."""
        numbers = Numbers({name: float(value) for name, value in start.items()})
        names = self.instance.states
        rates = [self.instance.rates[x] for x in names]

        def field(y, t):
            numbers.update(zip(names, y.tolist(), strict=True), t=t)
            return [float(f(numbers)) for f in rates]

        times = float(start["t"]) + np.concatenate(([0], times))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            first = [numbers[x] for x in names]
            path, report = odeint(field, first, times, rtol=1e-10, atol=1e-13, full_output=True)
        if report["message"] != "Integration successful." or not np.isfinite(path).all():
            raise Unsure("the integration failed")
        return [
            start.changed(
                dict(zip((*names, "t"), map(mp.mpf, (*y.tolist(), float(t))), strict=True))
            )
            for y, t in zip(path[1:], times[1:], strict=True)
        ]
