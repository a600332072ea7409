"""The centre manifold of the disease-free state where R0 = 1.

After Castillo-Chavez and Song, Math. Biosci. Eng. 1 (2004), theorem 4.1.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import sympy
from sympy import Expr, Symbol

from symepi import deadline
from symepi.algebra.matrices import Matrix, dot, solve
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.derivation import Note
from symepi.errors import NotApplicableError
from symepi.model.structure.compartments import Compartments, feasible_field
from symepi.model.structure.structure import Structure
from symepi.model.structure.switches_at_dfe import Linearisation

Vector = dict[Symbol, RationalFunction]

_SMOOTH = sympy.Pow | sympy.exp | sympy.log | sympy.sin | sympy.cos


@dataclass(frozen=True, eq=False)
class CentreManifold:
    """`field` has every infected state among its variables, and `eliminated` gives the others.

    `strain` holds the states that transmit. The null vectors `right` and `left` are 1 at its
    first state, and are such only where R0 = 1.
    """

    field: Vector
    eliminated: Vector
    point: Vector
    infected: tuple[Symbol, ...]
    strain: tuple[Symbol, ...]

    @property
    def uninfected(self) -> tuple[Symbol, ...]:
        return tuple(x for x in self.field if x not in self.infected)

    def _at_point(self, f: RationalFunction) -> RationalFunction:
        try:
            return f.subs(self.point)
        except ZeroDivisionError:
            raise NotApplicableError(Note("bifurcation.threshold.not_smooth")) from None

    @cached_property
    def _slopes(self) -> dict[Symbol, Vector]:
        return {x: {y: f.diff(y) for y in self.field} for x, f in self.field.items()}

    @cached_property
    def jacobian(self) -> dict[Symbol, Vector]:
        return {x: {y: self._at_point(a) for y, a in r.items()} for x, r in self._slopes.items()}

    def block(self, states: Sequence[Symbol]) -> Matrix:
        return [[self.jacobian[x][y] for y in states] for x in states]

    def _null(self, rows: Mapping[Symbol, Vector], groups: Sequence[Sequence[Symbol]]) -> Vector:
        """Every equation but the first one's, solved for one group of states after another."""
        found = {self.strain[0]: ONE}
        for group in filter(None, groups):
            known = [[-dot((rows[x][y] for y in found), found.values())] for x in group]
            try:
                values = solve([[rows[x][y] for y in group] for x in group], known)
            except ZeroDivisionError:
                raise NotApplicableError(Note("bifurcation.threshold.not_simple")) from None
            found |= {x: value for x, (value,) in zip(group, values, strict=True)}
        return found

    @cached_property
    def right(self) -> Vector:
        others = [x for x in self.infected if x != self.strain[0]]
        found = self._null(self.jacobian, [others, self.uninfected])
        return {x: found[x] for x in self.field}

    @cached_property
    def left(self) -> Vector:
        """It vanishes outside the strain."""
        columns = {x: {y: self.jacobian[y][x] for y in self.strain} for x in self.strain}
        return self._null(columns, [self.strain[1:]])

    @cached_property
    def second_derivatives(self) -> dict[tuple[Symbol, Symbol, Symbol], RationalFunction]:
        """Those of the strain's equations that do not vanish, by equation and pair of states."""
        found = {}
        for k in self.strain:
            for x, slope in self._slopes[k].items():
                deadline.check()
                for y in (y for y in self.field if y in slope.free_symbols):
                    if not (value := self._at_point(slope.diff(y))).is_zero:
                        found[k, x, y] = value
        return found

    def quadratic(self, left: Vector, right: Vector) -> RationalFunction:
        terms = self.second_derivatives.items()
        return sum((left[k] * right[x] * right[y] * h for (k, x, y), h in terms), ZERO)

    @cached_property
    def a(self) -> RationalFunction:
        return self.quadratic(self.left, self.right)

    def b(self, parameter: Symbol) -> RationalFunction:
        """The disease-free state moves with the parameter, if its formula holds it."""
        rows = ([self.jacobian[k][x].diff(parameter) for x in self.strain] for k in self.strain)
        right = [self.right[x] for x in self.strain]
        return dot(self.left.values(), (dot(row, right) for row in rows))


def _with_infected_kept(parts: Compartments) -> tuple[dict[Symbol, Expr], dict[Symbol, Expr]]:
    """The independent states' equations, and the other states, with no infected one among those."""
    kept, eliminated = list(parts.reduced), dict(parts.eliminated)
    for x in (x for x in parts.infected if x in eliminated):
        value = eliminated.pop(x)
        y = next((y for y in kept if y not in parts.infected and value.has(y)), None)
        if y is None:
            raise NotApplicableError(Note("bifurcation.threshold.not_simple"))
        rule = {y: (x - value.xreplace({y: 0})) / value.diff(y)}
        eliminated = {z: e.xreplace(rule) for z, e in eliminated.items()} | rule
        kept[kept.index(y)] = x
    field = feasible_field(parts.system) if kept == list(parts.reduced) else parts.field
    return {x: field[x].xreplace(eliminated) for x in kept}, eliminated


@lru_cache(maxsize=8)
def centre_manifold(structure: Structure) -> CentreManifold:
    """Raises NotApplicableError unless there is one strain, and a field that is smooth nearby."""
    parts, free, strains = structure.parts, structure.free, structure.strains
    if len(strains) != 1:
        key = "several_strains" if strains else "no_threshold"
        raise NotApplicableError(Note(f"bifurcation.threshold.{key}"))
    if not free.is_isolated:
        raise NotApplicableError(Note("bifurcation.threshold.not_simple"))
    written, eliminated = _with_infected_kept(parts)
    near = Linearisation(parts, free.point, free.domain)
    field = {x: rational(near.nearby(f)) for x, f in written.items()}
    point = {x: rational(free.point[x]) for x in field}
    for atom in (a for f in field.values() for a in f.variables if not a.is_Symbol):
        for part in (p for p in sympy.preorder_traversal(atom) if p.free_symbols & field.keys()):
            known = part.is_Symbol or isinstance(part, sympy.Add | sympy.Mul | _SMOOTH)
            is_power = part.is_Pow and not part.exp.is_Integer
            if not known or (is_power and rational(part.base).subs(point).is_zero):
                raise NotApplicableError(Note("bifurcation.threshold.not_smooth"))
    others = {x: rational(e) for x, e in eliminated.items()}
    return CentreManifold(field, others, point, parts.infected, strains[0].states)
