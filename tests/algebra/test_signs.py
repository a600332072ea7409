"""The arithmetic of sets of signs, against numbers."""

from itertools import product

from sympy import sign

from symepi.algebra.signs import ANY, NEGATIVE, NONNEGATIVE, NONPOSITIVE, NONZERO, NULL, POSITIVE

SETS = (POSITIVE, NEGATIVE, NULL, NONNEGATIVE, NONPOSITIVE, NONZERO, ANY)


def numbers(signs):
    return [x for x in range(-2, 3) if sign(x) in signs]


def test_each_operation_gives_exactly_the_signs_that_occur():
    for a, b in product(SETS, repeat=2):
        pairs = list(product(numbers(a), numbers(b)))
        assert a + b == {sign(x + y) for x, y in pairs}
        assert a * b == {sign(x * y) for x, y in pairs}
    for a, k in product(SETS, (1, 2, 3)):
        assert a**k == {sign(x**k) for x in numbers(a)}


def test_a_set_with_both_signs_has_no_direction():
    assert [a.direction for a in SETS] == [1, -1, 0, 1, -1, None, None]
    assert [a for a in SETS if a.strict] == [POSITIVE, NEGATIVE]
    assert (ANY - NEGATIVE).direction == (ANY & NONNEGATIVE).direction == 1
