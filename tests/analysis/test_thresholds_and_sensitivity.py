import numpy as np
import pytest
from support.varied_models import formula, model_of, same
from sympy import Symbol

import symepi
from symepi import ModelError, NotApplicableError


def test_the_critical_vaccination_rate():
    found = model_of("leaky-vaccine").critical_value("phi")
    expected = "(mu + theta)*(beta - mu - gamma)/(mu + gamma - sigma*beta)"
    assert same(found.formula, formula(expected))
    assert found.values == pytest.approx([0.02 * 8.99 / 0.61])


def test_a_critical_delay():
    found = model_of("survival").critical_value("tau")
    assert same(found.formula, formula("log(beta*Lambda/(mu*(mu + gamma)))/mu"))


def test_an_unknown_parameter():
    with pytest.raises(ModelError, match="not a parameter"):
        model_of("survival").critical_value("phi")


def test_herd_immunity_with_and_without_vectors():
    assert model_of("closed").herd_immunity().value == 0.5
    assert symepi.load("ross-macdonald").herd_immunity().formula == formula("1 - 1/R0^2")


def test_the_final_size_against_a_simulation():
    model = model_of("closed-stages")
    left = model.simulate(until=5000, points=2).values["S"][-1]
    assert model.final_size().value == pytest.approx(left, rel=1e-5)
    assert model_of("closed").final_size().attack_rate == pytest.approx(0.796812, abs=1e-6)
    with pytest.raises(NotApplicableError):
        model_of("saturating").final_size()


def test_indices_of_r0_have_formula_value_and_sign():
    found = model_of("varying-total").sensitivity()
    index = found.indices[Symbol("gamma")]
    assert same(index.formula, formula("-gamma/(gamma + mu + delta)"))
    assert (index.value, index.sign) == (pytest.approx(-0.25 / 0.28), "-")
    sizes = [abs(i.value) for i in found.indices.values()]
    assert sizes == sorted(sizes, reverse=True)
    assert len(found.plot().axes[0].patches) == len(sizes)


@pytest.mark.parametrize("name", ["saturating", "reservoir"])
def test_endemic_indices_against_a_small_change(name):
    model = model_of(name)

    def level(scale):
        moved = model.with_values({"gamma": model.values[Symbol("gamma")] * scale})
        return moved.equilibria_at_values().points[-1].point[Symbol("I")]

    expected = np.log(level(formula("10001/10000")) / level(formula("10000/10001"))) / 2e-4
    found = model.sensitivity("endemic.I").indices[Symbol("gamma")]
    assert found.value == pytest.approx(expected, rel=1e-3)
