"""The derived conditions, against Fonseca (2017) and the numerical diagrams."""

import re

import pytest
import sympy
from scipy.integrate import solve_ivp
from sympy import Rational, symbols

from symepi import Model, NotApplicableError, load
from symepi.analysis.bifurcation.conditions import bifurcation_conditions
from symepi.analysis.bifurcation.requests import diagram
from symepi.report.publish import has_tex

n, a, b, B, I = symbols("n a b B I")
k, c = n * a + b + 1, n * a + a + 1

TREATMENT = """
S' = A - d*S - beta*S*I
I' = beta*S*I - (d + g)*I - k*I/(1 + c*I)
A = 10
d = 0.1
g = 0.2
k = 2
c = 1
"""


@pytest.fixture(scope="module")
def fonseca():
    return load("fonseca-rescaled").bifurcation_conditions("B", "n")


def evaluator(found, values, point):
    """Formulas at a point of a diagram."""
    at = values | {sympy.Symbol(x): v for x, v in (point.values | point.state).items()}
    state = sympy.Symbol(found.coordinate.name.partition(".")[2])
    at[found.coordinate] = (found.meaning or state).xreplace(at)
    return lambda formula: float(formula.xreplace(at))


def test_the_critical_values_and_gamma(fonseca):
    assert sympy.expand(fonseca.fold.critical**2 - 4 * n * k) == 0
    critical = (n * b + 2 * n - 1 - b + 2 * n**2 * a) ** 2 / ((n - 1) * c)
    assert sympy.cancel(fonseca.hopf.critical**2 - critical) == 0
    gamma = b * (n - 1) * (2 * n * a - 4 * a - 1)
    gamma += (2 * n**2 * a + 2 * n + 4 * a + 1) * (2 * n * a + 1)
    assert sympy.expand(fonseca.hopf.l1_sign - gamma) == 0
    assert (fonseca.hopf.l2_sign, fonseca.bogdanov_takens.product_sign) == (1, 1)
    assert not fonseca.missing


@pytest.mark.parametrize("values", [(4, "3.6", "0.2"), (6, "5.5", "0.01"), (5, "453/110", "1/50")])
def test_the_hopf_formulas_agree_with_the_numbers(fonseca, values):
    model = load("fonseca-rescaled", values=dict(zip("nba", values, strict=True)))
    point = diagram(model._system, {"B": (5, 20)}, False).points[1]
    value, hopf, numbers = evaluator(fonseca, model.values, point), fonseca.hopf, point.coefficients
    assert value(hopf.root) == pytest.approx(point.state["I"])
    assert value(hopf.frequency) == pytest.approx(numbers["frequency"])
    assert value(hopf.transversality) == pytest.approx(numbers["transversality"])
    assert value(hopf.l1_omega / hopf.frequency) == pytest.approx(numbers["l1"])
    assert all(value(condition.excess) > 0 for condition in hopf.exists_if)
    if "l2" in numbers:
        assert value(hopf.l2_omega / hopf.frequency) == pytest.approx(numbers["l2"])


def test_the_local_curves_predict_the_true_ones(fonseca):
    at = {n: 3, a: Rational(23, 36), b: Rational(29, 12), fonseca.coordinate: Rational(3, 4)}
    point, d = fonseca.bogdanov_takens, Rational(1, 100)
    assert point.equation.excess.subs(at) == 0
    assert (point.a.subs(at), point.b.subs(at)) == (Rational(-256, 87), Rational(-1024, 261))
    curves = point.curves
    fold, hopf, loop = (
        float((8 + curves.slope * d + bend * d**2).subs(at))
        for bend in (curves.fold, curves.hopf, curves.homoclinic)
    )
    assert fold == pytest.approx(8.0181204503, abs=2e-8)
    assert [hopf - fold, loop - fold] == pytest.approx([1.1297e-6, 2.2132e-6], rel=0.02)
    assert curves.side == 1


def test_powers_that_stay_symbolic():
    model = load("fonseca", values={"alpha": "2/7", "beta": "9/28", "mu": 4})
    found = bifurcation_conditions(model._system, ["A", "nu"])
    (point,) = diagram(model._system, {"nu": (0.4, 0.63), "A": (11, 12.1)}, False).points
    value, takens = evaluator(found, model.values, point), found.bogdanov_takens
    assert list(point.values.values()) == pytest.approx([0.5, 11.5])
    assert (value(takens.a), value(takens.b)) == pytest.approx((-19 / 16, -79 / 72))
    for name in ("slope", "fold", "hopf", "homoclinic", "side"):
        assert value(getattr(takens.curves, name)) == pytest.approx(point.coefficients[name])


def test_the_subthreshold_value_and_a_hopf_point_of_another_model():
    model = Model.from_text(TREATMENT)
    found = bifurcation_conditions(model._system, [])
    points = {p.type: p for p in diagram(model._system, {"beta": (0.001, 0.03)}, False).points}
    value = evaluator(found, model.values, points["fold"])
    assert value(found.fold.r0) == pytest.approx(points["fold"].r0)
    assert value(found.fold.critical) == pytest.approx(points["fold"].parameter)
    value, numbers = evaluator(found, model.values, points["hopf"]), points["hopf"].coefficients
    assert value(found.hopf.l1_omega / found.hopf.frequency) == pytest.approx(numbers["l1"])
    assert value(found.hopf.l1_sign) * numbers["l1"] > 0


def test_a_hopf_point_in_three_dimensions():
    text = "x' = p/(1 + z^10) - k*x \n y' = x - k*y \n z' = y - k*z"
    found = bifurcation_conditions(Model.from_text(text)._system, ["p"])
    at = {symbols("k"): 1, found.coordinate: 4**0.1}
    polynomial = sympy.Poly(found.hopf.coefficients, found.coordinate).as_expr()
    assert float(polynomial.subs(at)) == pytest.approx(0, abs=1e-12)
    assert float(found.hopf.frequency.subs(at)) == pytest.approx(3**0.5)
    assert (found.hopf.order, found.fold.possible) == (2, False)


def test_seir_has_no_fold_and_no_hopf_point():
    found = bifurcation_conditions(load("seir")._system, [])
    assert (found.fold.possible, found.hopf.possible) == (False, False)


def test_the_lienard_system_has_the_same_cycle():
    model = load("fonseca-rescaled")
    form, (cycle,) = model.lienard_form(), model.limit_cycles().cycles
    assert sympy.cancel(form.F.diff(I) - form.f) == 0
    assert sympy.cancel((form.f / form.g).diff(I) / form.test * (form.g * I**3) ** 2) == 1
    parts = sympy.lambdify(I, [e.subs(model.values) for e in (form.F, form.g, form.time)])

    def rate(_, z):
        primitive, force, time = parts(z[0])
        return time * (z[1] - primitive), -time * force

    low, high = cycle.ranges["I"]
    start = [high, parts(high)[0]]
    run = solve_ivp(rate, (0, cycle.period), start, rtol=1e-10, atol=1e-12, max_step=0.005)
    assert run.y[:, -1] == pytest.approx(start, abs=1e-4)
    assert run.y[0].min() == pytest.approx(low, abs=1e-4)


def test_no_lienard_form_without_a_linear_state():
    with pytest.raises(NotApplicableError, match="linear in one of the states"):
        Model.from_text("x' = 1 - x^2*y^2 \n y' = x^2 - y^3").lienard_form()


def test_the_formulas_are_worded_in_both_languages(fonseca, tmp_path):
    threshold = load("tuberculosis-reinfection").threshold_bifurcation()
    for result in (fonseca, threshold, load("fonseca-rescaled").lienard_form()):
        for lang in ("en", "pt"):
            assert not re.search(r"\[bifurcation\.|\{\w+\}", result.text(lang=lang))
    assert "9.87960863" in fonseca.text()
    if has_tex():
        assert fonseca.report(tmp_path, lang="pt").overfull == ()
