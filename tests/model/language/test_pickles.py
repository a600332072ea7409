"""Pickled models, which users store and send to other processes."""

import copy
import pickle
from pathlib import Path

from sympy import Rational, Symbol, symbols

import symepi


def test_models_that_the_first_release_pickled_still_load():
    stored = Path(__file__).with_name("released_models.pickle").read_bytes()
    typed, typeset, built = pickle.loads(stored)
    A, beta, gamma, mu = symbols("A beta gamma mu")
    assert typed.values == {beta: Rational(1, 2), gamma: 2}
    assert typed.r0().formula == A * beta / (mu * (gamma + mu))
    assert [x.name for x in typeset.states] == ["S", "I"]
    assert len(typeset.warnings) == 1
    assert Symbol("beta", positive=True) in built.parameters


def test_a_copy_keeps_its_settings_and_its_warnings():
    model = symepi.Model.from_text("x' = -rate*x + e^t\nrate = 1").with_values({"rate": 3})
    for twin in (copy.deepcopy(model), pickle.loads(pickle.dumps(model))):
        assert twin.values == {Symbol("rate"): 3}
        assert twin.warnings == model.warnings != ()
