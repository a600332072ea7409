"""Numbers of 200 digits, which tell a tie from a near miss."""

import mpmath

mp = mpmath.mp.clone()
mp.dps = 200
STEP = mp.mpf(10) ** -80  # of a difference quotient
OUTER_STEP = mp.mpf(10) ** -35  # of one whose terms hold difference quotients themselves
EQUAL = mp.mpf(10) ** -40
DISTINCT = mp.mpf(10) ** -20
NO_VALUE = (ArithmeticError, ValueError, TypeError)  # a complex power gives the last


class Unsure(ArithmeticError):
    """The numbers do not settle the question, so the oracle abstains."""


class Numbers(dict):
    """Floats by name, for searches."""

    one = 1.0


def sign(a, b=0):
    """The sign of a - b. It is unsure between what is surely rounding and what surely is not."""
    if isinstance(a - b, complex | mp.mpc) or not mp.isfinite(a - b):
        raise Unsure("no real value")
    gap = abs(a - b) / max(1, abs(a), abs(b))
    if gap > DISTINCT:
        return 1 if a > b else -1
    if gap > EQUAL:
        raise Unsure("near a tie")
    return 0


def solve(matrix, right):
    """Gaussian elimination on lists, which is much quicker than mpmath's matrices."""
    rows = [[*row, value] for row, value in zip(matrix, right, strict=True)]
    for j in range(len(rows)):
        rows[j:] = sorted(rows[j:], key=lambda row: -abs(row[j]))
        for i, row in enumerate(rows):
            if i != j and row[j]:
                factor = row[j] / rows[j][j]
                rows[i] = [a - factor * b if b else a for a, b in zip(row, rows[j], strict=True)]
    return [row[-1] / row[j] for j, row in enumerate(rows)]


def secant(function, x0, x1):
    """A zero of `function`, to 70 digits."""
    y0 = function(x0)
    for _ in range(16):
        y1 = function(x1)
        if abs(y1) < 1e-70:
            return x1
        x0, x1, y0 = x1, x1 - y1 * (x1 - x0) / (y1 - y0), y1
        if abs(x1) > 1e9:
            break
    raise Unsure("no root")
