"""Newton's method from many starts."""

import numpy as np
import pytest
from sympy import symbols

from symepi.numeric.compile import compile_function, jacobian_of
from symepi.numeric.newton import newton_steps, roots_from


def test_a_singular_system_spoils_only_its_own_step():
    matrices = np.dstack([2 * np.eye(2), np.ones((2, 2)), np.full((2, 2), np.inf)])
    with np.errstate(invalid="ignore"):
        steps = newton_steps(matrices, np.ones((2, 3)))
    assert steps[:, 0].tolist() == [0.5, 0.5]
    assert np.isnan(steps[:, 1:]).all()


def test_a_start_stays_on_its_face_and_keeps_its_parameter():
    x, y, p = symbols("x y p")
    rates = [x * (p - x - y), y * (x - 1)]
    field, jacobian = (
        compile_function(f, [[x, y, p]]) for f in (rates, jacobian_of(rates, [x, y]))
    )
    starts = np.array([[2.0, 0, 3], [2, 1, 5]]).T
    roots = roots_from(field, jacobian, starts, np.ones(2, dtype=bool))
    assert np.array(sorted(roots.T.tolist())) == pytest.approx(np.array([[1, 4, 5], [3, 0, 3]]))
