"""Floating-point answers about a model, from its equations alone and none of symepi's analysis."""

import warnings

import mpmath
import numpy as np
import sympy
from scipy.integrate import solve_ivp
from scipy.optimize import root


class Numerics:
    """`new` gives the rate of new infections in each infected state."""

    def __init__(self, model, new):
        self.states, self.parameters = list(model.states), list(model.parameters)
        names = {x.name: x for x in (*self.states, *self.parameters)}
        field = sympy.Matrix([model.equations[x] for x in self.states])
        gains = sympy.Matrix([sympy.parse_expr(new.get(x.name, "0"), names) for x in self.states])
        self.equations = field
        self.infected = [i for i, x in enumerate(self.states) if x.name in new]
        arguments = [self.states, self.parameters]
        self.field = sympy.lambdify(arguments, list(field), "math")
        self.jacobian = sympy.lambdify(arguments, field.jacobian(self.states), "numpy")
        self.gains = sympy.lambdify(arguments, gains.jacobian(self.states), "numpy")

    def vector(self, values):
        return np.array([float(values[p]) for p in self.parameters])

    def dfe(self, p):
        """The uninfected equations are linear without infection."""
        free = [i for i in range(len(self.states)) if i not in self.infected]
        x = np.zeros(len(self.states))
        x[free] = 1
        x[free] -= np.linalg.solve(
            self.jacobian(x, p)[np.ix_(free, free)], np.array(self.field(x, p))[free]
        )
        return x

    def r0(self, p):
        x, block = self.dfe(p), np.ix_(self.infected, self.infected)
        new = self.gains(x, p)[block].astype(float)
        return max(abs(np.linalg.eigvals(new @ np.linalg.inv(new - self.jacobian(x, p)[block]))))

    def abscissa(self, x, p):
        with mpmath.workdps(30):
            roots = mpmath.eig(mpmath.matrix(self.jacobian(x, p).tolist()), right=False)
            return float(max(z.real for z in roots))

    def grows_at(self, witness):
        """At an exact endemic state, in 80 digits: a witness's rates may be 10^16 apart."""
        at = witness | {x: witness[sympy.Symbol(f"endemic.{x}")] for x in self.states}
        assert all(at[x] > 0 for x in self.states)
        assert all(abs(rate.subs(at).evalf(80, chop=1e-60)) < 1e-50 for rate in self.equations)
        with mpmath.workdps(80):
            slopes = self.equations.jacobian(self.states).subs(at).evalf(80)
            return max(z.real for z in mpmath.eig(mpmath.matrix(slopes.tolist()), right=False)) > 0

    def end_of(self, start, p, until):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            options = {"jac": lambda t, x: self.jacobian(x, p), "rtol": 1e-8, "atol": 1e-13}
            return solve_ivp(
                lambda t, x: self.field(x, p), (0, until), start, "LSODA", **options
            ).y[:, -1]

    def endemic(self, p, hints=()):
        """Positive equilibria, by Newton's method on logarithms from many starts."""
        chance, size = np.random.default_rng(0), self.dfe(p).sum()
        starts = [*hints, self.end_of(np.full(len(self.states), size / 9), p, 3000)]
        starts += list(size * 10 ** chance.uniform(-4, 0, (25, len(self.states))))
        found = []
        for start in starts:
            with np.errstate(all="ignore"):
                logs = np.log(np.maximum(start, 1e-12 * size))
                answer = root(self._per_head, logs, args=(p,), tol=1e-13)
                x = np.exp(answer.x)
            is_root = np.abs(answer.fun).max() < 1e-9 and x.min() > 1e-7 * min(
                size, *start.clip(1e-4)
            )
            if is_root and not any(np.allclose(x, y, rtol=1e-4, atol=0) for y in found):
                found.append(x)
        return found

    def _per_head(self, logs, p):
        x = np.exp(np.clip(logs, -80, 80))
        return np.array(self.field(x, p)) / x

    def with_r0(self, p, target, name="beta"):
        """The parameters with one rescaled, on which R0 must depend in proportion."""
        p = p.copy()
        p[self.parameters.index(sympy.Symbol(name))] *= target / self.r0(p)
        return p

    def holds(self, conclusion, p, hints=()):
        """Whether a conclusion holds at these parameters, as far as the numbers show."""
        word, _, rest = conclusion.partition("(")
        which, _, bound = rest.partition(")")
        points = [self.dfe(p)] if which == "dfe" else self.endemic(p, hints)
        if word == "count":
            op, n = bound.split()
            return sympy.Rel(len(points), int(n), op) == sympy.true
        if word == "unstable":
            return all(self.abscissa(x, p) > 0 for x in points)
        if not all(self.abscissa(x, p) < 0 for x in points):
            return False
        if word == "stable":
            return True
        if len(self.endemic(p, hints)) != (which == "endemic"):
            return False
        (x,), chance = points, np.random.default_rng(1)
        starts = x.sum() * 10 ** chance.uniform(-2, 0.5, (3, len(x)))
        until = min(1e6, -300 / self.abscissa(x, p))
        return all(np.abs(self.end_of(s, p, until) - x).max() < 1e-3 * x.sum() for s in starts)
