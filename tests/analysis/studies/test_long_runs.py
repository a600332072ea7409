"""An early, narrow outbreak in a long run, and an infection that is absent or nearly so."""

import numpy as np
import pytest

import symepi

CLOSED = "S' = -b*S*I\nI' = b*S*I - g*I\nR' = g*I\ng = 0.2, S(0) = 0.999, I(0) = 0.001, R(0) = 0\n"


def peak(b):
    """From the first integral of Kermack and McKendrick."""
    return 1 - 0.2 / b * (1 + np.log(0.999 * b / 0.2))


def test_the_peak_of_each_draw_does_not_depend_on_the_times_of_output():
    model = symepi.Model.from_text(CLOSED + "b ~ uniform(0.6, 1)")
    found = model.uncertainty(2000, samples=20, points=3)
    assert found.summaries["peak(I)"] == pytest.approx(peak(found.draws["b"]), rel=2e-3)


def test_the_fuzzy_peak_is_that_of_the_ends():
    model = symepi.Model.from_text(CLOSED + "b ~ fuzzy(0.6, 0.8, 1)")
    found = model.fuzzy(400, points=3, levels=2, columns=["I"])
    assert found.peaks["I"].cut(0) == pytest.approx((peak(0.6), peak(1)), rel=2e-3)


def test_an_absent_infection_stays_absent():
    model = symepi.Model.from_text("""
        S' = m*N - b*S*I/N - (m + p)*S + c*I
        I' = b*(S + V/5)*I/N - (m + c)*I
        V' = p*S - b*V*I/(5*N) - m*V
        N = S + I + V
        b = 5, c = 1, m = 0.01, p = 0.2, S(0) = 900, I(0) = 0, V(0) = 100""")
    assert not model.simulate(1000).values["I"].any()
