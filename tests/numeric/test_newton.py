"""Newton's method from many starts, alone and where elimination cannot find the equilibria."""

import logging

import numpy as np
import pytest
from scipy.optimize import brentq
from support.small_models import model
from sympy import symbols

from symepi.numeric.compile import compile_function, jacobian_of
from symepi.numeric.equilibria import equilibria_at
from symepi.numeric.newton import newton_steps, roots_from

MEDIA = "S' = 10 - S/10 - S*I*exp(-I/50)/100; I' = S*I*exp(-I/50)/100 - 3*I/10"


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


def test_the_search_takes_over_from_elimination_and_says_why(caplog):
    with caplog.at_level(logging.INFO, "symepi"):
        found = equilibria_at(model(MEDIA))
    free, endemic = found.points
    level = brentq(lambda i: 10 - 3 * np.exp(i / 50) - 0.3 * i, 0, 100)
    assert not found.is_complete
    assert (free.stable, endemic.stable) == (False, True)
    assert endemic.point[symbols("I")] == pytest.approx(level)
    assert "gave up elimination" in caplog.text and "not rational" in caplog.text
