"""Admissible parameters drawn at random, and equilibrium formulas turned into numbers there."""

import random
from collections.abc import Iterator, Mapping, Sequence

import mpmath
from sympy import Expr, S, Symbol

from symepi import deadline
from symepi.analysis.face_equilibria import Equilibrium
from symepi.analysis.r0 import strain_symbols
from symepi.derivation import Comparison
from symepi.errors import NotApplicableError
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.inference.next_generation import next_generation
from symepi.model.coordinates import coordinate
from symepi.model.system import System
from symepi.numeric.multiprecision import holds, precise_values, to_mpf

Numbers = dict[Symbol, mpmath.mpf]

_DRAWS = 300


def trial_values(system: System) -> Iterator[Numbers]:
    """Parameters at which the disease-free state and R0 exist, if the model has them."""
    parts = compartments(system)
    names, needed = list(parts.parameters), list(parts.admissible)
    try:
        free = disease_free_state(system)
        names += free.levels
        needed += [*free.conditions, *next_generation(system).conditions]
    except NotApplicableError:
        pass
    # No formula rests on an assumed equation, and no draw would meet one.
    needed = [c for c in needed if c.op != "==" and c.free_symbols <= {*names}]
    needed = [c for c in needed if not (c.left.is_Symbol and c.right == 0 and c.op[0] == ">")]
    draw = random.Random(0)
    for attempt in range(_DRAWS):
        deadline.check()
        spread = min(0.3 + attempt / 4, 2.0)
        values = {p: mpmath.mpf(0.2 * 10 ** draw.uniform(-spread, spread)) for p in names}
        if attempt % 10 == 9:
            # Narrow assumptions are met near the file's own values.
            own = {p: to_mpf(v) for p, v in parts.values.items() if p in values}
            values |= {p: v * draw.uniform(0.99, 1.01) for p, v in own.items()}
        if all(holds(c, values) for c in needed):
            yield values


def evaluated(formulas: Mapping[Symbol, Expr], values: Numbers) -> Numbers:
    """Raises ArithmeticError where a formula has no real value."""
    found = precise_values(list(formulas.values()), values)
    if found is None:
        raise ArithmeticError("no real value")
    return dict(zip(formulas, found, strict=True))


def with_reproduction_numbers(system: System, values: Numbers) -> Numbers:
    try:
        model = next_generation(system)
    except NotApplicableError:
        return values
    named = zip(strain_symbols(system, model), model.strains, strict=False)
    known = {n: s.formula for n, s in named if s.formula is not None}
    return values | evaluated(
        {n: f for n, f in known.items() if f.free_symbols <= {*values}}, values
    )


def solved(equations: Sequence[Comparison], unknowns: Sequence[Symbol], values: Numbers) -> Numbers:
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
        found = list(evaluated(dict(enumerate(sides)), at).values())
        return [a / b - 1 if b else a for a, b in zip(found[::2], found[1::2], strict=True)]

    try:
        root = mpmath.findroot(residual, [0] * len(unknowns), solver="mdnewton", maxsteps=25)
    except (ValueError, TypeError) as error:
        raise ArithmeticError("no solution was found") from error
    return values | {x: mpmath.exp(u) for x, u in zip(unknowns, root, strict=True)}


def disease_free_point(system: System, values: Numbers) -> Numbers:
    """`values`, with every state at its disease-free level."""
    free = disease_free_state(system)
    unknowns = [v for x, v in free.point.items() if v == coordinate("dfe", x)]
    values = solved(free.equations, unknowns, values)
    return values | evaluated(free.point, values)


def equilibrium_point(system: System, equilibrium: Equilibrium, values: Numbers) -> Numbers:
    """`values`, with the states, their starred names and the reproduction numbers."""
    prefix = "dfe" if equilibrium.kind == "disease-free" else equilibrium.kind
    values = with_reproduction_numbers(system, values)
    starred = {coordinate(prefix, x): f for x, f in equilibrium.point.items()}
    if polynomial := equilibrium.polynomial:
        if None in polynomial.coefficients:
            raise ArithmeticError("the polynomial is not printed")
        coefficients = evaluated(dict(enumerate(polynomial.coefficients)), values)
        roots = mpmath.polyroots(list(coefficients.values()), maxsteps=300, extraprec=300)
        if not (positive := [r for r in roots if not mpmath.im(r) and mpmath.re(r) > 0]):
            raise ArithmeticError("no positive root")
        values = values | {polynomial.variable: mpmath.re(positive[0])}
    else:
        equations = [c.xreplace(starred) for c in equilibrium.equations]
        values = solved([_balanced(c) for c in equations], equilibrium.unknowns, values)
    forces = {coordinate(prefix, name): f for name, f in equilibrium.force_values.items()}
    values = values | evaluated(forces, values)
    return values | evaluated(equilibrium.point | starred, values)


def _balanced(equation: Comparison) -> Comparison:
    """Gains against losses, so that the residual is relative."""
    if equation.right != 0:
        return equation
    losses = [t for t in equation.left.as_ordered_terms() if t.could_extract_minus_sign()]
    right = -sum(losses, S.Zero)
    return Comparison(equation.left + right, "==", right)
