"""Equilibria at numbers, where elimination cannot find them."""

import logging

import numpy as np
import pytest
from scipy.optimize import brentq
from support.small_models import model
from sympy import symbols

from symepi.numeric.equilibria import equilibria_at

MEDIA = "S' = 10 - S/10 - S*I*exp(-I/50)/100; I' = S*I*exp(-I/50)/100 - 3*I/10"


def test_the_search_takes_over_from_elimination_and_says_why(caplog):
    with caplog.at_level(logging.INFO, "symepi"):
        found = equilibria_at(model(MEDIA))
    free, endemic = found.points
    level = brentq(lambda i: 10 - 3 * np.exp(i / 50) - 0.3 * i, 0, 100)
    assert not found.is_complete
    assert (free.stable, endemic.stable) == (False, True)
    assert endemic.point[symbols("I")] == pytest.approx(level)
    assert "gave up elimination" in caplog.text and "not rational" in caplog.text


def test_the_search_finds_the_endemic_state_among_sixty_stages():
    incidence = f"S*exp(-I1/50)*({' + '.join(f'I{j}' for j in range(1, 61))})/100"
    stages = "; ".join(f"I{j}' = 3*I{j - 1} - 3.1*I{j}" for j in range(2, 61))
    found = equilibria_at(
        model(f"S' = 10 - S/10 - {incidence}; I1' = {incidence} - 3.1*I1; {stages}")
    )
    duration = sum((3 / 3.1) ** j for j in range(60)) / 3.1
    level = brentq(lambda i: 10 - 10 * np.exp(i / 50) / duration - 3.1 * i, 0, 100)
    assert found.points[-1].point[symbols("I1")] == pytest.approx(level)
