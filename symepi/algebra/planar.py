"""Normal forms of a planar vector field at an equilibrium, from its Taylor coefficients.

The methods use the four operations only, so the coefficients may be rational functions,
fractions or high-precision numbers.
"""

from collections.abc import Callable, Iterable, Sequence
from math import comb, factorial
from typing import Any, TypeAlias

from sympy import Symbol

from symepi import deadline
from symepi.algebra.rational import RationalFunction

# The coefficient of x^i y^j, keyed by (i, j).
Jet: TypeAlias = dict[tuple[int, int], Any]


def taylor_jet(
    function: RationalFunction,
    states: Sequence[Symbol],
    order: int,
    at: Callable[[RationalFunction], RationalFunction] = lambda f: f,
) -> Jet:
    """The terms of degrees 1 to `order`, with `at` applied to each derivative."""
    x, y = states
    derivatives = {(0, 0): function}
    for i, j in exponents(order):
        deadline.check()
        derivatives[i, j] = derivatives[i - 1, j].diff(x) if i else derivatives[i, j - 1].diff(y)
    return {
        (i, j): at(derivatives[i, j]) / (factorial(i) * factorial(j)) for i, j in exponents(order)
    }


def exponents(order: int) -> list[tuple[int, int]]:
    return [(degree - j, j) for degree in range(1, order + 1) for j in range(degree + 1)]


def mirrored(f: Jet, g: Jet) -> tuple[Jet, Jet]:
    """The same field with its two states exchanged."""
    return {(j, i): c for (i, j), c in g.items()}, {(j, i): c for (i, j), c in f.items()}


def _collect(terms: Iterable[tuple[tuple[int, int], Any]]) -> Jet:
    total: Jet = {}
    for key, value in terms:
        total[key] = total[key] + value if key in total else value
    return total


def _companion(f: Jet, g: Jet) -> tuple[Jet, Jet]:
    """The field in the coordinates X = x and Y = a x + b y, the linear part of x'."""
    a, b = f[1, 0], f[0, 1]

    def changed(jet: Jet) -> Jet:
        return _collect(
            ((i + j - k, k), c * comb(j, k) * (-a) ** (j - k) / b**j)
            for (i, j), c in jet.items()
            for k in range(j + 1)
        )

    return changed(f), changed({key: a * f[key] + b * g[key] for key in f})


def focal_values(f: Jet, g: Jet, count: int) -> list[Any]:
    """k1, k2, ... in r' = k1 r^3 + k2 r^5 + ..., where r is the amplitude of the first state.

    The trace must vanish and the determinant be positive. Each value has this meaning only where
    those before it vanish. The jets need the order 2 `count` + 1. The method is Lyapunov's:
    a series V is built whose derivative along the flow holds even powers of x alone.

    >>> from fractions import Fraction
    >>> zero = dict.fromkeys(exponents(3), Fraction(0))
    >>> f = zero | {(0, 1): Fraction(-1), (3, 0): Fraction(5), (1, 2): Fraction(5)}
    >>> g = zero | {(1, 0): Fraction(1), (2, 1): Fraction(5), (0, 3): Fraction(5)}
    >>> focal_values(f, g, 1)
    [Fraction(5, 1)]
    """
    square = f[1, 0] * g[0, 1] - f[0, 1] * g[1, 0]  # of the frequency
    first, second = _companion(f, g)
    zero = square * 0
    series: Jet = {(2, 0): square / 2, (0, 2): (zero + 1) / 2}
    values = []
    for m in range(3, 2 * count + 3):
        known = [zero] * (m + 1)  # the terms of degree m of V', by their power of Y
        for (i, j), v in series.items():
            deadline.check()
            degree = m + 1 - i - j
            for k in range(degree + 1):
                if i:
                    known[j + k] += i * v * first[degree - k, k]
                if j:
                    known[j + k - 1] += j * v * second[degree - k, k]
        new = dict.fromkeys(range(-1, m + 2), zero)
        for j in range(m, 0, -2):
            new[j - 1] = (square * (j + 1) * new[j + 1] - known[j]) / (m - j + 1)
        if m % 2 == 0:
            mean = (known[0] - square * new[1]) * comb(m, m // 2) / 2**m
            values.append(mean / square)
        if len(values) < count:
            for j in range(1 - m % 2, m, 2):
                new[j + 1] = ((m - j + 1) * new[j - 1] + known[j]) / (square * (j + 1))
            series |= {(m - j, j): new[j] for j in range(m + 1)}
    return values


def lyapunov_coefficients(f: Jet, g: Jet, count: int) -> list[Any]:
    """Kuznetsov's l1, l2, ... for a unit eigenvector, each times the frequency."""
    scale = 4 * f[0, 1] / (f[0, 1] - g[1, 0])  # the square of the amplitude of x where |z| = 1
    return [k * scale ** (i + 1) for i, k in enumerate(focal_values(f, g, count))]


def centre_manifold_flow(f: Jet, g: Jet, slope: Any, order: int) -> list[Any]:
    """c2, c3, ... in x' = c2 x^2 + c3 x^3 + ... on the centre manifold y = slope x + ...

    The determinant must vanish, but not the trace, and (1, slope) must span the kernel.
    """
    trace = f[1, 0] + g[0, 1]
    zero = trace * 0
    graph = [zero, slope, *[zero] * (order - 1)]

    def along(jet: Jet, m: int) -> Any:
        total, power = zero, [zero + 1, *[zero] * m]
        for j in range(m + 1):
            total += sum((jet[i, j] * power[m - i] for i in range(m - j + 1) if i + j), zero)
            power = [
                sum((power[i] * graph[k - i] for i in range(k)), zero) for k in range(m + 1)
            ]  # fmt: skip
        return total

    flow = [zero, zero]
    for m in range(2, order + 1):
        deadline.check()
        partial = along(f, m)
        drift = sum(((m - k + 1) * graph[m - k + 1] * flow[k] for k in range(2, m)), zero)
        graph[m] = (drift + slope * partial - along(g, m)) / trace
        flow.append(partial + f[0, 1] * graph[m])
    return flow[2:]


def bogdanov_takens_coefficients(f: Jet, g: Jet) -> tuple[Any, Any]:
    """a and b in u' = v, v' = a u^2 + b u v, where u is the first state to first order.

    The linear part must be nilpotent, and x' must depend on y.
    """
    first, second = _companion(f, g)
    return second[2, 0], 2 * first[2, 0] + second[1, 1]
