import numpy as np
import pytest
import sympy
from scipy.integrate import solve_ivp
from support.varied_models import TEXTS, formula, model_of, same, system_of

from symepi import NotApplicableError, deadline
from symepi.analysis.stages import run_stage
from symepi.derivation import Comparison

R0 = sympy.Symbol("R0")
ABOVE = Comparison(R0, ">", sympy.S.One)


def test_the_endemic_state_in_terms_of_r0():
    (endemic,) = model_of("varying-total").equilibria().endemic
    assert endemic.conditions == (ABOVE,)
    assert endemic.point[sympy.Symbol("I")] == formula("Lambda*(R0 - 1)/(beta - delta)")


def test_strains_give_boundary_states_and_no_coexistence():
    found = model_of("two-strains").equilibria()
    assert (len(found.boundary), found.endemic, found.is_complete) == (2, (), True)


def test_logistic_growth_has_two_disease_free_states():
    levels = [e.point[sympy.Symbol("S")] for e in model_of("logistic").equilibria().disease_free]
    assert levels == [sympy.Symbol("K"), 0]


def test_a_disease_free_root_is_not_taken_for_an_endemic_one():
    assert len(model_of("in-host-logistic").equilibria().endemic) == 1


def test_signs_count_the_roots_of_a_backward_bifurcation():
    model = model_of("leaky-vaccine")
    (endemic,) = model.equilibria().endemic
    counts = {count.condition.op: count.counts for count in endemic.polynomial.root_counts}
    assert counts == {">": (1,), "<": (0, 2)}
    assert model.r0().value < 1
    listed = [(p.kind, p.stable) for p in model.equilibria_at_values().points]
    assert listed == [("disease-free", True), ("endemic", False), ("endemic", True)]


def test_a_continuum_lists_one_point_that_is_not_stable():
    (point,) = model_of("closed").with_values({"beta": 0.1}).equilibria_at_values().points
    assert (point.stable, point.point[sympy.Symbol("S")]) == (False, 1000)


def test_a_missing_value_is_named():
    with pytest.raises(NotApplicableError, match="beta"):
        model_of("misplaced-flow").equilibria_at_values()


@pytest.mark.parametrize(
    "name", ["reservoir", "two-groups", "three-groups", "exponential", "immune-response", "media"]
)
def test_the_stable_point_is_where_solutions_settle(name):
    model = model_of(name)
    (stable,) = (
        p for p in model.equilibria_at_values().points if p.stable and min(p.point.values()) >= 0
    )
    rates = sympy.Matrix(list(model.equations.values())).subs(model.values)
    field = sympy.lambdify([model.states], list(rates))
    target = np.array([stable.point[x] for x in model.states])
    run = solve_ivp(
        lambda _, y: field(y), (0, 3e5), 0.9 * target + 0.01, "LSODA", rtol=1e-10, atol=1e-12
    )
    assert run.y[:, -1] == pytest.approx(target, rel=1e-5, abs=1e-8)
    jacobian = rates.jacobian(model.states).subs(stable.point)
    expected = np.linalg.eigvals(np.array(jacobian, dtype=float))
    assert np.sort_complex(stable.eigenvalues) == pytest.approx(np.sort_complex(expected), rel=1e-6)


def test_hurwitz_conditions_against_sympys_characteristic_polynomial():
    model = model_of("in-host")
    found = model.linearisation()
    form, x = found.at[0], sympy.Symbol("x")
    product = sympy.prod(
        x**f.degree + sum(c.formula * x ** (f.degree - k) for k, c in enumerate(f.coefficients, 1))
        for f in form.factors
    )
    expected = found.jacobian.subs(model.r0().disease_free).charpoly(x).as_expr()
    assert same(product.subs(R0, model.r0().formula), expected)


@pytest.mark.parametrize("name", sorted(TEXTS.keys() - {"seasonal"}))
def test_every_formula_passes_its_numerical_check(name):
    system, passed = system_of(name), 0
    for stage in ("reproduction", "equilibria", "linearisation", "sensitivity", "control"):
        try:
            with deadline.within(120):
                passed += run_stage(system, stage)[1].formulas
        except NotApplicableError as error:
            assert error.note.key.startswith("structure.")
    assert passed
