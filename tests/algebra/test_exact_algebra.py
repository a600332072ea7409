"""The FLINT-based algebra against SymPy and NumPy."""

import pickle

import numpy as np
import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st
from sympy.abc import x, y, z

from symepi.algebra.domain import Domain
from symepi.algebra.elimination import eliminate, is_generically_empty
from symepi.algebra.forms import factored
from symepi.algebra.hurwitz import hurwitz_determinant, lienard_chipart_orders
from symepi.algebra.matrices import characteristic_coefficients, determinant, inverse
from symepi.algebra.rational import rational
from symepi.algebra.real_solutions import real_solutions
from symepi.algebra.signs import ANY, NONNEGATIVE, POSITIVE
from symepi.derivation import Comparison
from symepi.errors import TooLargeError

small = st.integers(-4, 4)
monomials = st.sampled_from([sympy.S.One, x, y, z, x * y, x**2, y * z])
polynomials = st.lists(st.tuples(small, monomials), min_size=1, max_size=4).map(
    lambda terms: sum(c * m for c, m in terms)
)
quotients = st.builds(lambda a, b: a / b, polynomials, polynomials.filter(lambda p: p != 0))
shares = st.fractions(0, 1, max_denominator=20).filter(lambda q: 0 < q < 1).map(sympy.Rational)


@given(quotients, quotients)
def test_arithmetic_derivatives_and_forms(a, b):
    f, g = rational(a), rational(b)
    assert sympy.cancel((f * g - f + g).to_sympy() - (a * b - a + b)) == 0
    assert sympy.cancel(f.diff(x).to_sympy() - a.diff(x)) == 0
    assert sympy.cancel(factored(f) - a) == 0
    assert pickle.loads(pickle.dumps(f)) == f


@given(polynomials, quotients, quotients)
def test_substitution_is_simultaneous(p, a, b):
    expected = p.subs({x: a, y: b}, simultaneous=True)
    assert sympy.cancel(rational(p).subs({x: a, y: b}).to_sympy() - expected) == 0


def test_factors_with_huge_coefficients():
    a, b = 10**30 * x + 3 * y + 1, 10**31 * x + 7 * y + 1
    number, factors = rational(6 * a * b**2).factors()
    assert (number, {f.to_sympy(): k for f, k in factors}) == (6, {a: 1, b: 2})


def test_a_product_that_cannot_fit_is_refused():
    with pytest.raises(TooLargeError):
        rational(sum(sympy.symbols("a:30"))) ** 40


@given(st.lists(polynomials, min_size=9, max_size=9))
def test_determinants_and_characteristic_polynomials(entries):
    expected = sympy.Matrix(3, 3, entries)
    matrix = [[rational(a) for a in row] for row in expected.tolist()]
    assert determinant(matrix) == rational(expected.det(method="berkowitz"))
    coefficients = expected.charpoly(sympy.Symbol("s")).all_coeffs()
    assert characteristic_coefficients(matrix) == list(map(rational, coefficients))
    if not determinant(matrix).is_zero:
        assert determinant(inverse(matrix)) * determinant(matrix) == 1


@given(st.lists(st.integers(1, 12), min_size=2, max_size=6))
def test_lienard_chipart_against_roots(tail):
    growth = np.roots([1, *tail]).real.max()
    assume(abs(growth) > 1e-6)
    a = [rational(c) for c in (1, *tail)]
    minors = [hurwitz_determinant(a, k).as_fraction() for k in lienard_chipart_orders(len(tail))]
    assert all(minor > 0 for minor in minors) == (growth < 0)


@given(polynomials, shares, shares, shares)
def test_a_sign_that_is_read_holds_at_every_point(p, u, v, w):
    zero, one = sympy.S.Zero, sympy.S.One
    bounds = [Comparison(x, ">", zero), Comparison(x, "<", one), Comparison(y, ">", x)]
    domain = Domain([*bounds, Comparison(y, ">", zero), Comparison(z, ">=", zero)])
    sign = domain.sign(p)
    for third in (zero, 1 / w):
        value = p.subs({x: u, y: u / v, z: third})
        assert sympy.sign(value) in sign
    assert domain.sign(y - x * y) == POSITIVE
    assert domain.sign(x * z) == NONNEGATIVE
    assert domain.sign(1 - y) == ANY


def test_shares_with_a_bound_on_their_sum():
    positive = [Comparison(v, ">", sympy.S.Zero) for v in (x, y)]
    domain = Domain([*positive, Comparison(x + y, "<=", sympy.S.One)])
    assert [domain.sign(f) for f in (1 - x, 1 - x - y, x - y)] == [POSITIVE, NONNEGATIVE, ANY]


def test_elimination_splits_on_factors():
    branches = eliminate([rational(x * (y - z)), rational(x + y - 1)], [x, y], Domain([]))
    found = {(b.values[x].to_sympy(), b.values[y].to_sympy()) for b in branches}
    assert found == {(0, 1), (1 - z, z)}


def test_generic_emptiness():
    circle, line = rational(x**2 + y**2 - z), rational(x - y)
    assert not is_generically_empty([circle, line], [x, y], [rational(x)])
    assert is_generically_empty([circle, line, rational(x * y - 1)], [x, y], [])
    assert is_generically_empty([circle, line], [x, y], [line * circle + line])


def test_two_close_roots_are_both_found():
    gap = sympy.Rational(1, 10**15)
    equations = [rational((x - 1) ** 2 - 2 * gap**2), rational(y - x**2)]
    points = real_solutions(equations, [x, y], Domain([])).points
    assert sorted(float((p[x] - 1) * 10**15) for p in points) == pytest.approx([-(2**0.5), 2**0.5])
