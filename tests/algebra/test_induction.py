import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Product, Rational, Sum, Symbol, symbols

from symepi.algebra.induction import NormalForm, vanishes_identically
from symepi.algebra.sums import member, put

i, j, k, x = symbols("i j k x")


def a(n):
    return member("a", n)


TRUE = [
    Sum(a(i + 1) - a(i), (i, 1, k)) - a(k + 1) + Symbol("a_1"),
    Product(a(i + 1) / a(i), (i, 1, k)) - a(k + 1) / Symbol("a_1"),
    2 * Sum(i, (i, 1, k)) - k * (k + 1),
    (1 - x) * Sum(x ** (i - 1), (i, 1, k)) - 1 + x**k,
    # The chance of dying in some stage, and that of surviving them all, add up to 1.
    Sum(x / (x + a(i)) * Product(a(j) / (x + a(j)), (j, 1, i - 1)), (i, 1, k))
    + Product(a(j) / (x + a(j)), (j, 1, k))
    - 1,
]


@pytest.mark.parametrize("identity", TRUE)
def test_identities_are_proved(identity):
    assert vanishes_identically(identity, {k: 1})


@pytest.mark.parametrize(
    "formula",
    [
        *(identity + (k - 1) * (k - 2) * (k - 3) * (k - 4) * (k - 5) for identity in TRUE[2:4]),
        Sum(a(i), (i, 1, k)) - Sum(a(i), (i, 2, k)),
        Sum(a(i), (i, 1, k)) * Sum(1, (i, 1, k)) - Sum(a(i) * i, (i, 1, k)),
        2 * Sum(i, (i, 1, k)) - k * (k + 1) + 1,  # Its step holds, and its base does not.
    ],
)
def test_what_holds_only_for_small_sizes_or_never_is_not_proved(formula):
    assert not vanishes_identically(formula, {k: 1})


@settings(max_examples=8)
@given(
    st.integers(1, 2), st.integers(0, 2), st.integers(-1, 1), st.integers(0, 1), st.integers(2, 5)
)
def test_the_normal_form_keeps_the_value(first, shift, reach, end, size):
    inner = Product(x + a(j + shift), (j, 1, i + reach))
    formula = Sum(a(i) * (x + 1) / inner, (i, first, k + end))
    values = {Symbol(f"a_{n}"): Rational(n + 2, 3 * n + 1) for n in range(12)} | {x: Rational(2, 7)}
    normal = NormalForm(frozenset([k]))(formula).to_sympy()
    assert put(normal, {k: size}).xreplace(values) == put(formula, {k: size}).xreplace(values)
