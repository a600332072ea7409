"""The sign kernel, held against exact points.

A point is drawn first, and then conditions that it meets, many of them as equations. Whatever the
kernel concludes from those conditions has to be true at that point.
"""

import copy
import json
import random
from collections import Counter
from fractions import Fraction
from functools import cache, partial
from itertools import product
from math import prod

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Abs, Derivative, Function, Max, Min, Rational, S, Subs, exp, log, sqrt

from symepi.algebra.conditions import Condition, nonnegative, nonzero, positive, zero
from symepi.algebra.domain import Domain
from symepi.algebra.encoding import encode
from symepi.algebra.rational import rational
from symepi.algebra.signs import ANY, NONNEGATIVE, NULL, POSITIVE, Signs
from symepi.checker.signs import atoms
from symepi.checker.signs.cells import Cell
from symepi.checker.signs.implications import replay
from symepi.checker.signs.sign_table import sign_table
from symepi.checker.signs.steps import cases_of
from symepi.derivation import Comparison
from symepi.errors import TooLargeError
from symepi.prover.signs.search import prove

x, y, z = NAMES = sympy.symbols("x y z")
VALUES = [Fraction(n) for n in ("0", "0", "1", "1", "2", "1/2", "3", "1/4", "-1", "-2", "-1/2")]
OPERATORS = {1: (">", ">=", "!="), 0: ("==", "==", ">="), -1: ("!=",)}
REJECTED = (ValueError, TypeError, LookupError, ZeroDivisionError, TooLargeError)
SEEDS = st.integers(0, 2**32)


def sign(number):
    return bool(number > 0) - bool(number < 0)


def value(f, point):
    """In exact arithmetic, and without the kernel's own substitution."""

    def total(poly):
        return sum(
            int(c) * prod(point[v] ** int(k) for v, k in zip(f.generators, ks, strict=True) if k)
            for ks, c in poly.terms()
        )

    return Fraction(total(f.num)) / total(f.den)


def meets(point, conditions):
    try:
        return all(sign(value(c.f, point)) in c.signs for c in conditions)
    except ZeroDivisionError:
        return False


def polynomial(rng, names):
    terms = (
        rng.choice((1, 1, 1, 2, -1, -1, -3)) * prod(rng.choices(names, k=rng.choice((0, 1, 1, 2))))
        for _ in range(rng.randint(1, 3))
    )
    return rational(S(sum(terms)))


def formula(rng, names):
    f = prod(polynomial(rng, names) ** rng.choice((1, 1, 2)) for _ in range(rng.choice((1, 1, 2))))
    below = polynomial(rng, names)
    return f / below if rng.random() < 0.15 and not below.is_zero else f


def met_by(rng, point, f):
    """A condition on `f`, or on a shift of it that vanishes there, which the point meets."""
    if rng.random() < 0.3:
        f -= value(f, point)
    if value(f, point) < 0 and rng.random() < 0.85:
        f = -f
    return Condition(f, rng.choice(OPERATORS[sign(value(f, point))]))


def inhabited(rng):
    """A point, and conditions that it meets."""
    point = {name: rng.choice(VALUES) for name in NAMES}
    conditions = [met_by(rng, point, rational(name)) for name in NAMES if rng.random() < 0.3]
    for name, number in point.items():
        if number >= 0 and rng.random() < 0.8:
            conditions.append(
                Condition(rational(name), rng.choice((">", ">=")) if number else ">=")
            )
    if rng.random() < 0.4:  # an equation that gives the square of z
        rest = polynomial(rng, (x, y)) - rational(z**2)
        conditions.append(zero(rest - value(rest, point)))
    for _ in range(rng.randint(1, 4)):
        try:
            conditions.append(met_by(rng, point, formula(rng, NAMES)))
        except ZeroDivisionError:
            continue
    rng.shuffle(conditions)
    return point, conditions


def contains(cell, point):
    """Whether the point is in the cell, and the cell's coordinates lead back to it."""
    if cell.is_empty or not meets(point, cell.conditions):
        return False
    exact = {name: Rational(number) for name, number in point.items()}
    return all(new.to_sympy().xreplace(exact) == exact[old] for old, new in cell.changes)


def random_step(rng, cell, point):
    """A step that often applies, and the point with the coordinate that it may bring in."""
    names = sorted(point.keys() - dict(cell.changes).keys(), key=str) or [x]
    fact, name = rng.randrange(len(cell.facts) or 1), encode(rng.choice(names))
    f = formula(rng, names)
    kind = rng.choice(("solve", "let", "split", "square", "square", "derive", "drop", "isolate"))
    if kind == "let":
        return [kind, encode(f), name], point | {cell.fresh(): value(f, point)}
    if kind == "derive":
        mean = {
            "variables": [name],
            "at": [rng.choice(("1", "2", "1/2"))],
            "weights": rng.choice((["1", "1"], ["2", "1"], ["1", "-1"], ["3", "-1"])),
            "powers": [[rng.randrange(4)], [rng.randrange(4)]],
        }
        factors = (fact, 0, {"square": encode(f)}, mean, name, "-1", "2")
        terms = [rng.choices(factors, k=rng.randint(1, 2)) for _ in range(rng.randint(1, 3))]
        return [kind, terms], point
    arguments = {
        "solve": [fact, name],
        "split": [encode(f), rng.choice((">", ">=", "==", "!="))],
        "square": [fact, "z"],
        "drop": [fact],
        "isolate": [name],
    }
    return [kind, *arguments[kind]], point


def walk(seed):
    """Follows a point through random steps, and returns the names of those that applied."""
    rng = random.Random(seed)
    point, conditions = inhabited(rng)
    cell, taken = Cell().given(conditions), []
    assert contains(cell, point), (point, conditions)
    for _ in range(12):
        try:
            step, moved = random_step(rng, cell, point)
            cases = cases_of(cell, step)
        except REJECTED:
            continue
        holding = [case for case in cases if contains(case, moved)]
        assert holding, (point, cell.conditions, step)
        cell, point = holding[0], moved
        taken.append(step[0])
        if sum(map(len, cell.facts)) > 60:
            break
    return taken


@settings(max_examples=150)
@given(SEEDS)
def test_a_point_of_a_cell_lies_in_a_cell_that_the_step_leaves(seed):
    walk(seed)


def test_the_random_steps_apply():
    taken = Counter(name for seed in range(100) for name in walk(seed))
    # `isolate` leaves nothing, so it must never apply to a cell that has a point.
    assert set(taken) == {"solve", "let", "split", "square", "derive", "drop"}


@settings(max_examples=150)
@given(SEEDS)
def test_evident_signs_hold_at_a_point(seed):
    rng = random.Random(seed)
    point, conditions = inhabited(rng)
    cell = Cell().given(conditions)
    for _ in range(6):
        f = formula(rng, NAMES) * rng.choice(conditions).f ** rng.randint(0, 2)
        try:
            number, image = value(f, point), cell.apply(f)
        except ZeroDivisionError:
            continue
        assert sign(number) in cell.sign(image), (point, conditions, f)


@settings(max_examples=40)
@given(
    st.lists(st.lists(st.sampled_from([*VALUES, S(2), S(3)]), max_size=4), min_size=1, max_size=3)
)
def test_a_sign_table_has_exactly_the_signs_that_occur(factors):
    """A fraction stands for a rational root, and a SymPy integer for both its square roots."""
    polynomials = [
        S(prod(x**2 - r if isinstance(r, sympy.Integer) else r.denominator * x - r.numerator
               for r in roots))
        for roots in factors
    ]  # fmt: skip
    roots = [Rational(r) for r in VALUES] + [s * sqrt(n) for s in (1, -1) for n in (2, 3)]
    places = [r + shift for r in roots for shift in (0, Rational(1, 100), -Rational(1, 100))]
    expected = {tuple(sign(p.xreplace({x: place})) for p in polynomials) for place in places}
    table = list(sign_table([rational(p) for p in polynomials], x, name_roots=True))
    assert {tuple(signs) for _, signs in table} == expected
    for place, signs in table:
        assert signs == [sign(p.xreplace({x: place})) for p in polynomials]


BOTH = (positive(x), positive(y))
# Each is sharp: it fails once its goal is shifted or made strict.
THEOREMS = [
    (BOTH, nonnegative(x / y + y / x - 2)),
    (BOTH, nonnegative(x + y + 1 / (x * y) - 3)),
    ((nonnegative(x), nonnegative(1 - x)), nonnegative(1 - 4 * x * (1 - x))),
    ((), nonnegative(x**4 - 4 * x + 3)),
    ((), nonnegative(x**2 - x * y + y**2)),
    ((*BOTH, zero(x * y - 1)), nonnegative(x + y - 2)),
    ((*BOTH, nonnegative(z), zero(z**2 - x * y)), nonnegative(x + y - 2 * z)),
    ((*BOTH, nonnegative(x - y), nonnegative(y - z)), nonnegative(x**2 - y * z)),
    ((nonnegative(x), nonnegative(y), nonnegative(1 - x - y)), nonnegative(1 - x**2 - y**2)),
    ((nonnegative(x - 1), nonnegative(y - x), nonzero(z)), nonnegative((x * y - 1) * z**2)),
]
GRID = [dict(zip(NAMES, values, strict=True)) for values in product(sorted({*VALUES}), repeat=3)]


@cache
def proof_of(number):
    proof = prove(*THEOREMS[number])
    replay(*THEOREMS[number], proof)
    return json.dumps(proof)


@cache
def false_variants(number):
    """Near misses of a theorem, each with an exact point at which it fails."""
    given, goal = THEOREMS[number]
    slips = (Fraction(1, 1000), rational(x) / 1000, rational(x * y) / 1000)
    variants = [(given, Condition(goal.f - slip, goal.op)) for slip in slips]
    variants += [(given, Condition(goal.f, op)) for op in (">", "==", "!=")]
    for i, c in enumerate(given):
        variants.append((given[:i] + given[i + 1 :], goal))
        variants.append(((*given[:i], Condition(c.f + 1, c.op), *given[i + 1 :]), goal))
        variants.append(((*given[:i], Condition(c.f, ">="), *given[i + 1 :]), goal))
    return [
        (given, goal)
        for given, goal in variants
        if any(meets(point, given) and not meets(point, [goal]) for point in GRID)
    ]


def mutated(rng, proof):
    """The proof with one entry of one list changed, dropped, repeated or swapped."""
    proof, lists = copy.deepcopy(proof), []

    def gather(node):
        if isinstance(node, list) and node:
            lists.append(node)
        for child in node.values() if isinstance(node, dict) else node:
            if isinstance(child, list | dict):
                gather(child)

    gather(proof)
    if not lists:
        return proof
    target = rng.choice(lists)
    i, old = rng.choice(list(enumerate(target)))
    others = [old + 1, old - 1] if isinstance(old, int) else ["0", "-1", "1/2", "x", "y", ">", ">="]
    others += [["drop", 0], ["isolate", "x"], [], copy.deepcopy(rng.choice(rng.choice(lists)))]
    target[i : i + 1] = rng.choice(([], [old, old], *([other] for other in others)))
    return proof


@pytest.mark.parametrize("number", range(len(THEOREMS)))
@given(SEEDS)
def test_no_proof_near_a_real_one_proves_a_false_variant(number, seed):
    rng, proof = random.Random(seed), json.loads(proof_of(number))
    assert len(false_variants(number)) >= 3
    for hypothesis, goal in false_variants(number):
        forged = proof
        for _ in range(rng.randrange(3)):
            forged = mutated(rng, forged)
        with pytest.raises(REJECTED):
            replay(hypothesis, goal, forged)


@settings(max_examples=40)
@given(SEEDS)
def test_the_search_proves_nothing_that_fails_at_a_point(seed):
    rng = random.Random(seed)
    point, conditions = inhabited(rng)
    goal = met_by(rng, point, polynomial(rng, NAMES)).negated()
    assert prove(conditions, goal, effort=0.2) is None


ATOMS = [
    sqrt(x),
    sqrt(x * y),
    (x + y) ** Rational(1, 3),
    x**y,
    (x / (1 + y**2)) ** (x - y),
    2**x,
    exp(x - y),
    exp(-x * y),
    log(x),
    log(x / y),
    Min(x, y),
    Max(x, y, 1 - x),
    Abs(x - y),
    Max(sqrt(x), y),
    sqrt(Min(x, y)),
    exp(1 - sqrt(x)),
    sympy.sin(x),
    sympy.cos(x * y),
    sympy.E,
]
PLANE = [{x: Rational(a), y: Rational(b)} for a, b in product(sorted({*VALUES}), repeat=2)]


def real_value(expr, point):
    """To 40 digits; None where the formula has no real value, or is 0^0."""
    if any(p.base.xreplace(point) == 0 == p.exp.xreplace(point) for p in expr.atoms(sympy.Pow)):
        return None
    try:
        number = expr.xreplace(point)
    except ValueError:  # an extremum of complex numbers
        return None
    number = (
        number if number.is_Rational else sympy.N(number, 40).round(30) if number.is_real else None
    )
    return number


def holds(condition, point):
    number = real_value(condition.f.to_sympy(), point)
    return number is not None and sign(number) in condition.signs


def blurred_sign(point, unknown, f):
    return Signs({*unknown, int(sign(real_value(f.to_sympy(), point)))})


@pytest.mark.parametrize("expr", ATOMS, ids=str)
def test_the_facts_of_an_atom_hold_wherever_it_has_a_value(expr):
    checked = 0
    for atom, point in product(rational(expr).variables, PLANE):
        if atom.is_Symbol:
            continue
        is_singular = any(
            all(holds(c, point) for c in conditions)
            for conditions in atoms.singular_sets(rational(atom))
        )
        if real_value(atom, point) is None:
            assert is_singular, point
        elif not is_singular:
            checked += 1
            for unknown in (ANY, NULL, frozenset()):
                for fact in atoms.facts(atom, partial(blurred_sign, point, unknown)):
                    assert holds(fact, point), (fact, point)
    assert checked > 10


@pytest.mark.parametrize("expr", [x**y, sqrt(x), x * log(1 + y), Min(x, y), exp(x) - 1], ids=str)
def test_an_atom_that_vanishes_on_a_face_is_not_proved_positive(expr):
    assert prove([nonnegative(x), positive(y)], positive(expr)) is None


def domain_case(rng):
    point = {name: rng.choice((*VALUES[:8], *VALUES)) for name in NAMES}
    comparisons = []
    for name, number in point.items():
        if number >= 0 and rng.random() < 0.75:
            comparisons.append(
                Comparison(name, rng.choice((">", ">=")) if number else ">=", S.Zero)
            )
        if number <= 1 and rng.random() < 0.4:
            comparisons.append(
                Comparison(name, rng.choice(("<", "<=")) if number < 1 else "<=", S.One)
            )
    for _ in range(rng.randint(0, 3)):
        a, b, c = rng.sample(NAMES, 3)
        f = rng.choice((a + b - 1, a + b + c - 1, (1 - a) * b, (1 - a) * b - c, a - b, a * b - c))
        f = rational(f) if rng.random() < 0.7 else polynomial(rng, NAMES)
        side = sign(value(f, point))
        op = rng.choice({1: (">", ">="), 0: (">=", "<="), -1: ("<", "<=")}[side])
        comparisons.append(Comparison(f.to_sympy(), op, S.Zero))
    return point, comparisons


def allows(found, number):
    if found == ANY:
        return True
    return sign(number) == found.direction or (number == 0 and not found.strict)


@settings(max_examples=300)
@given(SEEDS)
def test_a_sign_on_a_domain_holds_at_its_points(seed):
    rng = random.Random(seed)
    point, comparisons = domain_case(rng)
    domain, exact = Domain(comparisons), {name: Rational(n) for name, n in point.items()}
    formulas = [*NAMES, *(1 - name for name in NAMES), rng.choice(ATOMS) - rng.randrange(2)]
    formulas += [formula(rng, NAMES).to_sympy() for _ in range(3)]
    for f in formulas:
        number = real_value(f, exact)
        assert number is None or allows(domain.sign(f), number), (comparisons, f, point)


def test_a_bound_that_is_attained_is_not_forgotten():
    share = [Comparison(x, ">=", S.Zero), Comparison(x, "<=", S.One)]
    assert Domain([*share, Comparison(y, ">=", 1 - x)]).sign(y) == NONNEGATIVE
    assert Domain([*share, Comparison((1 - x) * y, ">=", S.Zero)]).sign(y) == ANY


def test_an_assumption_on_a_derivative_reaches_no_further_than_it_says():
    f, g = Function("f")(x, y), Function("g")(x)
    slope, at_zero = Derivative(g, x), Subs(Derivative(g, x), x, 0)
    everywhere = Domain([Comparison(slope, ">", S.Zero), Comparison(g.subs(x, 0), "==", S.Zero)])
    assert everywhere.sign(at_zero) == POSITIVE
    at_a_point = Domain([Comparison(at_zero, ">", S.Zero)])
    assert at_a_point.sign(at_zero) == POSITIVE
    assert at_a_point.sign(slope) == ANY
    on_a_face = Domain([Comparison(Derivative(f.subs(y, 0), x), ">", S.Zero)])
    assert on_a_face.sign(Derivative(f, x)) == ANY

    # Where f is constant along x, a strict assumption gives way: f = x*y.
    flat = [Comparison(f.subs(y, 0), "==", S.Zero)]
    flat += [Comparison(Derivative(f, name), ">", S.Zero) for name in (x, y)]
    assert Domain(flat).sign(Derivative(f.subs(y, 0), x)) == NONNEGATIVE
    assert Domain(flat).sign(Subs(Derivative(f, y), y, 0)) == POSITIVE
    assert Domain([*flat, Comparison(y, ">", S.Zero)]).sign(Derivative(f, x)) == POSITIVE
