"""Derivatives of the equations as typed, by finite differences in high precision.

Nothing here differentiates a formula, so these numbers can check the symbolic results.
"""

from collections.abc import Sequence

import mpmath
import numpy as np
from sympy import Expr, Symbol

from symepi import deadline
from symepi.model.structure.compartments import Compartments
from symepi.model.structure.switches_at_dfe import branch_assumptions
from symepi.numeric.compile import compile_function
from symepi.numeric.multiprecision import Numbers


def difference_quotients(
    expressions: Sequence[Expr], variables: Sequence[Symbol], at: Numbers
) -> np.ndarray:
    """The Jacobian, by forward steps so that no state turns negative.

    The step takes half of the digits in force. Raises ArithmeticError where a formula has no
    real value.
    """
    others = sorted(set().union(*(e.free_symbols for e in expressions)) - {*variables}, key=str)
    function = compile_function(list(expressions), [variables, others], backend="mpmath")
    point, constants = [at[x] for x in variables], [at[p] for p in others]
    step, base = mpmath.mpf(10) ** -(mpmath.mp.dps // 2), function(point, constants)
    columns = []
    for j in range(len(variables)):
        deadline.check()
        moved = function([*point[:j], point[j] + step, *point[j + 1 :]], constants)
        slopes = [(b - a) / step for a, b in zip(base, moved, strict=True)]
        if any(isinstance(slope, mpmath.mpc) for slope in slopes):
            raise ArithmeticError("no real value")
        columns.append([*map(float, slopes)])
    return np.array(columns).reshape(len(variables), len(expressions)).T


def next_generation_matrices(
    parts: Compartments, states: Sequence[Symbol], at: Numbers
) -> tuple[np.ndarray, np.ndarray]:
    """F and V on some infected states, at the point `at`. Switches stay as typed, if they can."""
    is_typed = not (parts.restored or branch_assumptions(parts.system))
    field = parts.system.field if is_typed else parts.field
    rates = [table[x] for table in (parts.new_infections, field) for x in states]
    F, net = np.split(difference_quotients(rates, states, at), 2)
    return F, F - net
