"""Test functions of a spectrum, which change sign at folds and Hopf points."""

from collections.abc import Iterable
from itertools import combinations
from math import prod
from typing import Any


def zero_test(spectrum: Iterable[Any]) -> Any:
    """The determinant over the size of all eigenvalues but the two smallest: it cannot overflow."""
    ordered = sorted(spectrum, key=abs)
    return (prod(ordered[:2]) * prod(z / abs(z) if z else 0 for z in ordered[2:])).real


def pair_test(spectrum: Iterable[Any]) -> list[Any]:
    """The sum and the product of the two eigenvalues, real or conjugate, whose sum is nearest 0."""
    pairs = combinations(spectrum, 2)
    a, b = min(pairs, key=lambda pair: abs(sum(pair)) + 1e6 * abs(sum(pair).imag), default=(1, 1))
    return [(a + b).real, (a * b).real]


def hopf_test(spectrum: Iterable[Any]) -> Any:
    """Vanishes with the last Hurwitz determinant but one, by Orlando's formula."""
    sums = [a + b for a, b in combinations(spectrum, 2)]
    return prod(s / abs(s) if s else 0 for s in sums).real * min(map(abs, sums), default=1)


def double_zero_test(spectrum: Iterable[Any]) -> list[Any]:
    """The sum and the product of the two smallest eigenvalues."""
    first, second = sorted(spectrum, key=abs)[:2]
    return [(first + second).real, (first * second).real]
