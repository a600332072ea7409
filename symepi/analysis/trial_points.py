"""Admissible parameters drawn at random, and equilibrium formulas turned into numbers there."""

import random
from collections.abc import Iterator, Sequence

import mpmath
from sympy import S, Symbol

from symepi import deadline
from symepi.analysis.face_equilibria import Equilibrium
from symepi.analysis.r0 import strain_formulas
from symepi.derivation import Comparison
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.inference.next_generation import r0_conditions, r0_parameters
from symepi.model.coordinates import coordinate
from symepi.model.system import System
from symepi.numeric.multiprecision import Numbers, extended, holds, real_values, to_mpf

_DRAWS = 300


def trial_values(system: System) -> Iterator[Numbers]:
    """Parameters at which the disease-free state and R0 exist, if the model has them."""
    parts = compartments(system)
    names, needed = r0_parameters(system), [*parts.admissible, *r0_conditions(system)]
    # No formula rests on an assumed equation, and no draw would meet one.
    needed = [c for c in needed if c.op != "==" and c.free_symbols <= {*names}]
    needed = [c for c in needed if not (c.left.is_Symbol and c.right == 0 and c.op[0] == ">")]
    draw = random.Random(0)
    for turn in range(_DRAWS):
        deadline.check()
        spread = min(0.3 + turn / 4, 2.0)
        values = {p: mpmath.mpf(0.2 * 10 ** draw.uniform(-spread, spread)) for p in names}
        if turn % 10 == 9:
            # Narrow assumptions are met near the file's own values.
            own = {p: to_mpf(v) for p, v in parts.values.items() if p in values}
            values |= {p: v * draw.uniform(0.99, 1.01) for p, v in own.items()}
        if all(holds(c, values) for c in needed):
            yield values


def with_reproduction_numbers(system: System, values: Numbers) -> Numbers:
    formulas = strain_formulas(system).items()
    return extended(values, {name: f for name, f in formulas if f.free_symbols <= {*values}})


def _solved(
    equations: Sequence[Comparison], unknowns: Sequence[Symbol], values: Numbers
) -> Numbers:
    """`values` with a positive solution added. Raises ArithmeticError if none is found."""
    if not unknowns:
        return values
    sides = [side for c in equations for side in (c.left, c.right)]
    if len(equations) != len(unknowns):
        raise ArithmeticError("the solution is not isolated")

    def residual(*logarithms: mpmath.mpf) -> list[mpmath.mpf]:
        deadline.check()
        if max(map(abs, logarithms)) > 30:
            raise ArithmeticError("Newton's method left the region")
        at = values | {x: mpmath.exp(u) for x, u in zip(unknowns, logarithms, strict=True)}
        found = real_values(sides, at)
        return [a / b - 1 if b else a for a, b in zip(found[::2], found[1::2], strict=True)]

    try:
        root = mpmath.findroot(residual, [0] * len(unknowns), solver="mdnewton", maxsteps=25)
    except (ValueError, TypeError) as error:  # mpmath raises the second on a zero Jacobian
        raise ArithmeticError("no solution was found") from error
    return values | {x: mpmath.exp(u) for x, u in zip(unknowns, root, strict=True)}


def disease_free_point(system: System, values: Numbers) -> Numbers:
    """`values`, with every state at its disease-free level."""
    free = disease_free_state(system)
    unknowns = [v for x, v in free.point.items() if v == coordinate("dfe", x)]
    return extended(_solved(free.equations, unknowns, values), free.point)


def equilibrium_point(system: System, equilibrium: Equilibrium, values: Numbers) -> Numbers:
    """`values`, with the states, their starred names and the reproduction numbers."""
    prefix = "dfe" if equilibrium.kind == "disease-free" else equilibrium.kind
    values = with_reproduction_numbers(system, values)
    starred = {coordinate(prefix, x): f for x, f in equilibrium.point.items()}
    if polynomial := equilibrium.polynomial:
        if None in polynomial.coefficients:
            raise ArithmeticError("the polynomial is not printed")
        coefficients = real_values(polynomial.coefficients, values)
        roots = mpmath.polyroots(coefficients, maxsteps=300, extraprec=300)
        if not (positive := [r for r in roots if not mpmath.im(r) and mpmath.re(r) > 0]):
            raise ArithmeticError("no positive root")
        values = values | {polynomial.variable: mpmath.re(positive[0])}
    else:
        equations = [c.xreplace(starred) for c in equilibrium.equations]
        values = _solved([_balanced(c) for c in equations], equilibrium.unknowns, values)
    forces = {coordinate(prefix, name): f for name, f in equilibrium.force_values.items()}
    return extended(extended(values, forces), equilibrium.point | starred)


def _balanced(equation: Comparison) -> Comparison:
    """Gains against losses, so that the residual is relative."""
    if equation.right != 0:
        return equation
    losses = [t for t in equation.left.as_ordered_terms() if t.could_extract_minus_sign()]
    right = -sum(losses, S.Zero)
    return Comparison(equation.left + right, "==", right)
