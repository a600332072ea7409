import subprocess
import sys

import mpmath
import numpy as np
import pytest
from support.varied_models import model_of, text_of

from symepi import Model


def test_numpy_functions_broadcast():
    f, beta = model_of("logistic").functions(), np.array([0.001, 0.01, 0.02])
    assert f.r0({"beta": beta}) == pytest.approx(beta * 100 / 0.3)
    endemic = f.equilibria({"beta": beta})["endemic"]
    assert np.isnan(endemic[:, 0]).all()
    assert endemic[0, 1:] == pytest.approx(0.3 / beta[1:])
    assert f.field(0, endemic[:, 1:], {"beta": beta[1:]}) == pytest.approx(
        np.zeros((3, 2)), abs=1e-12
    )
    assert f.jacobian(0, endemic, {"beta": beta}).shape == (3, 3, 3)
    assert f.sensitivity()["gamma"] == pytest.approx(-2 / 3)
    with pytest.raises(ValueError, match="not a parameter"):
        f.r0({"betta": 1})


def test_mpmath_functions_keep_their_digits():
    f = model_of("leaky-vaccine").functions("mpmath")
    with mpmath.workdps(60):
        found = f.equilibria()
        assert set(found) == {"disease-free", "endemic 1", "endemic 2"}
        assert all(mpmath.norm(f.field(0, point)) < 1e-55 for point in found.values())


@pytest.mark.parametrize("backend", ["numpy", "mpmath"])
def test_r0_without_a_closed_form(backend):
    model = model_of("three-groups")
    assert float(model.functions(backend).r0()) == pytest.approx(model.r0().value)


def test_a_field_that_depends_on_time():
    f = model_of("seasonal").functions()
    assert f.r0 is None
    assert f.field(1, [1, 1])[1] == pytest.approx(2 * (1 + 0.1 * np.cos(6.28)) - 1.02)


def test_the_module_needs_no_symepi_and_keeps_text_as_text(tmp_path):
    title = '""" + str(1/0) + """ \\N é'
    model = Model.from_text(f"title: {title}\n" + text_of("immune-response"))
    (tmp_path / "model.py").write_text(model.functions().source)
    code = "import model, sys; print(ascii(model.TITLE), model.r0(), 'symepi' in sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True
    )
    shown, r0, imported = done.stdout.rsplit(maxsplit=2)
    assert (shown, imported) == (ascii(model.title), "False")
    assert float(r0) == pytest.approx(0.01 * 10 * 5 / (0.5 * 0.1 * 3))
