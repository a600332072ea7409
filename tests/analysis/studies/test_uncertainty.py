from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.integrate import solve_ivp

import symepi
from symepi import Model, ModelError
from symepi.analysis.studies import uncertainty
from symepi.analysis.studies.global_sensitivity import partial_rank_correlations
from symepi.model.language.reader import read_system
from symepi.numeric.distributions import quantile

DECAY = "x' = -k*x\nx(0) = 1\n"
SIS = "S -> I: beta*S*I/(S + I)\nI -> S: gamma*I\nS(0) = 99\nI(0) = 1\n"


def run(text, until=1, **options):
    return Model.from_text(text).uncertainty(until, **({"points": 3, "samples": 400} | options))


@pytest.mark.parametrize(
    ("written", "law"),
    [
        ("uniform(2, 5)", stats.uniform(2, 3)),
        ("loguniform(0.1, 10)", stats.loguniform(0.1, 10)),
        ("triangular(1, 2, 5)", stats.triang(0.25, 1, 4)),
        ("triangular(1, 1, 5)", stats.triang(0, 1, 4)),
        ("pert(1, 2, 5)", stats.beta(2, 4, 1, 4)),
        ("normal(3, 2)", stats.norm(3, 2)),
        ("normal(3, 2, 1, 4)", stats.truncnorm(-1, 0.5, 3, 2)),
        ("lognormal(1, 0.5)", stats.lognorm(0.5, scale=np.e)),
        ("exponential(4)", stats.expon(scale=4)),
        ("gamma(2, 3)", stats.gamma(2, scale=3)),
        ("weibull(2, 3)", stats.weibull_min(2, scale=3)),
        ("beta(2, 5)", stats.beta(2, 5)),
    ],
)
def test_distributions(written, law):
    (distribution,) = read_system(f"x' = -beta*gamma*x\nbeta ~ {written}").distributions.values()
    shares = np.array([0.01, 0.2, 0.5, 0.9])
    arguments = [float(a) for a in distribution.arguments]
    assert quantile(distribution, arguments, shares) == pytest.approx(law.ppf(shares))


@pytest.mark.parametrize(("method", "tolerance"), [("latin", 1e-3), ("random", 0.02)])
def test_bands_of_a_monotone_solution(method, tolerance):
    found = run(DECAY + "k ~ uniform(1, 2)", samples=4000, method=method)
    for share, band in found.quantiles["x"].items():
        assert band == pytest.approx(np.exp(-(2 - share) * found.t), rel=tolerance)


def test_latin_hypercube_has_one_draw_in_each_stratum():
    draws = run(DECAY + "k ~ uniform(0, 1)", samples=50).draws["k"]
    assert sorted((draws * 50).astype(int)) == list(range(50))


@pytest.mark.parametrize(
    "lines",
    ["k = 1/life\nlife ~ uniform(1, 3)", "1/k ~ uniform(1, 3)", "life = 1/k\nlife ~ uniform(1, 3)"],
)
def test_a_distribution_on_a_quantity_that_defines_a_parameter(lines):
    found = run(DECAY + lines)
    (life,) = found.draws.values()
    assert life.mean() == pytest.approx(2, abs=1e-3)
    assert found.summaries["final(x)"] == pytest.approx(np.exp(-1 / life), rel=1e-8)


def test_values_follow_a_drawn_start():
    text = "S' = -S/N\nI' = 0\nN = S(0) + 2*I(0)\nS(0) = 10 - I(0)\nI(0) ~ uniform(1, 2)"
    found = run(text)
    I = found.draws["I(0)"]
    assert found.summaries["final(S)"] == pytest.approx((10 - I) * np.exp(-1 / (10 + I)))


def test_arguments_may_be_drawn():
    found = run(DECAY + "k ~ uniform(0, top)\ntop ~ uniform(1, 3)")
    assert (found.draws["k"] < found.draws["top"]).all() and found.draws["k"].max() > 2


def test_each_member_has_its_own_intervention_times():
    text = "k = 1\nat t = a: k = 2*k\nat t = b: k = k + 1\na ~ uniform(0, 3)\nb ~ uniform(0, 2)"
    found = run(DECAY + text, 2)
    a, b = np.minimum(found.draws["a"], 2), found.draws["b"]
    area = np.where(a < b, a + 2 * (b - a) + 3 * (2 - b), b + 2 * (a - b) + 4 * (2 - a))
    assert found.summaries["final(x)"] == pytest.approx(np.exp(-area), rel=1e-8)


def test_probability_that_r0_exceeds_1():
    found = run(SIS + "beta ~ uniform(0, 2)\ngamma ~ uniform(1, 2)", samples=4000)
    assert found.summaries["R0"] == pytest.approx(found.draws["beta"] / found.draws["gamma"])
    assert found.above_threshold.low < 0.25 < found.above_threshold.high < 0.28
    assert found.prcc["R0"]["beta"].low > 0.9 and found.prcc["R0"]["gamma"].high < -0.7


def test_draws_that_break_an_assumption_are_counted():
    text = DECAY + "k ~ uniform(-1, 3)\nassume: k < 2"
    found, kept = run(text), run(text, keep_inadmissible=True)
    assert found.broken == kept.broken == {"k > 0": 100, "k < 2": 100}
    assert (found.used.sum(), kept.used.sum()) == (200, 400)
    assert "200 of 400 draws break an assumption" in found.warnings[-1]
    assert found.quantiles["x"][0.975][-1] < 1 < kept.quantiles["x"][0.975][-1]


def test_members_that_blow_up_are_reported():
    found = run("x' = k*x^2\nx(0) = 1\nk ~ uniform(0, 1.25)", samples=20)
    k = found.draws["k"]
    assert sorted(found.failures) == np.flatnonzero(k > 1).tolist()
    assert all("blows up" in reason for reason in found.failures.values())
    assert "4 of 20 draws failed" in found.warnings[-1]
    assert found.summaries["final(x)"][k < 1] == pytest.approx(1 / (1 - k[k < 1]), rel=1e-6)


def test_stiff_members_fall_back():
    found = run(
        "x' = -k*(x - y)\ny' = -y\nx(0) = 0\ny(0) = 1\nk ~ loguniform(2, 1e8)", 5, samples=20
    )
    k = found.draws["k"]
    assert 5 < found._found.stiff < 20 and not found.failures
    exact = k / (k - 1) * (np.exp(-5) - np.exp(-5 * k))
    assert found.summaries["final(x)"] == pytest.approx(exact, rel=1e-7)


def test_a_forced_ensemble_agrees_with_scipy():
    found = run("I' = b*(1 + cos(t))*I*(1 - I) - I\nI(0) = 0.1\nb ~ uniform(1, 3)", 9, samples=5)
    for b, final in zip(found.draws["b"], found.summaries["final(I)"], strict=True):
        rate = lambda t, I, b=b: b * (1 + np.cos(t)) * I * (1 - I) - I  # noqa: E731
        exact = solve_ivp(rate, (0, 9), [0.1], "DOP853", rtol=1e-12, atol=1e-14).y[0, -1]
        assert final == pytest.approx(exact, rel=1e-7)


def test_prcc_is_the_correlation_of_rank_residuals():
    x = np.random.default_rng(1).random((3, 200))
    y = np.exp(3 * x[0]) - 5 * x[1] + np.random.default_rng(2).random(200)
    ranks = stats.rankdata(np.vstack([x, y]), axis=1)
    for i, estimate in enumerate(partial_rank_correlations(x, y)):
        others = np.column_stack([np.ones(200), *np.delete(ranks[:3], i, axis=0)])
        left = [v - others @ np.linalg.lstsq(others, v)[0] for v in (ranks[i], ranks[3])]
        assert estimate.value == pytest.approx(stats.pearsonr(*left).statistic)
        assert (estimate.low < 0 < estimate.high) == (i == 2)


def test_sobol_indices_of_the_ishigami_function():
    pytest.importorskip("SALib")
    text = "y' = sin(a) + 7*sin(b)^2 + 0.1*c^4*sin(a)\ny(0) = 0\nassume: a > -4, b > -4, c > -4\n"
    text += "".join(f"{name} ~ uniform(-3.14159265, 3.14159265)\n" for name in "abc")
    found = run(text, points=2, sobol=2048).sobol["final(y)"]
    for name, first, total in [("a", 0.3139, 0.5576), ("b", 0.4424, 0.4424), ("c", 0, 0.2437)]:
        assert found[name]["first"].low < first < found[name]["first"].high < first + 0.1
        assert found[name]["total"].value == pytest.approx(total, abs=0.03)


@given(st.lists(st.floats(-1e6, 1e6) | st.just(np.nan), min_size=1).filter(lambda v: v[0] == v[0]))
def test_quantiles_agree_with_numpy(values):
    expected = np.nanquantile(values, uncertainty.QUANTILES)
    assert uncertainty.quantiles_of(np.array(values)) == pytest.approx(expected, abs=1e-8)


def test_the_result_depends_on_the_seed_alone(monkeypatch):
    model, options = symepi.load("gomes-uncertainty"), {"points": 7, "samples": 3100}
    alone = model.uncertainty(30, seed=1, **options)
    monkeypatch.setattr(uncertainty, "_BYTES_IN_MEMORY", 1000)
    monkeypatch.setattr(uncertainty, "_NUMBERS_TO_SORT", 10_000)
    with ThreadPoolExecutor(3) as pool:
        assert model.uncertainty(30, seed=1, executor=pool, **options)._json() == alone._json()
    assert model.uncertainty(30, seed=2, **options).csv() != alone.csv()


def test_set_and_scenarios_replace_a_distribution():
    text = 'x\' = -a*b*x\nx(0) = 1\na ~ uniform(1, 2)\nb ~ uniform(1, 2)\nscenario "half": a = a/2'
    base, half = run(text), run(text, scenario="half")
    assert half.summaries["final(x)"] ** 2 == pytest.approx(base.summaries["final(x)"])
    pinned = Model.from_text(text).with_values({"a": 1}).uncertainty(1, samples=400)
    assert pinned.summaries["final(x)"] == pytest.approx(np.exp(-base.draws["b"]))


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("k ~ uniform(2, 1)", r"line 3: k ~ uniform\(2, 1\) is impossible.*low < high"),
        ("k ~ triangular(0, 2, 1)", "impossible.*low <= mode <= high"),
        ("k ~ normal(1, 0)", "impossible.*sd > 0"),
        ("k ~ uniform(1)", r"1 argument.*uniform\(low, high\)"),
        ("k ~ unifrom(1, 2)", "Did you mean uniform"),
        ("k = 1\nkk ~ uniform(1, 2)", "no parameter or state kk"),
        ("k = 1", "nothing has a distribution"),
        ("k = a*b\na ~ uniform(1, 2)", "no value for b"),
        ("k = a*b\nk ~ uniform(1, 2)", "defined as a\\*b"),
        ("k ~ uniform(-2, -1)", "every draw breaks an assumption, most often k > 0"),
        ("k ~ uniform(1, 2)\ny' = y^2\ny(0) = 5", "every draw failed.*y becomes infinite"),
    ],
)
def test_errors_name_the_cause(lines, cause):
    with pytest.raises(ModelError, match=cause):
        run(DECAY + lines, samples=4)
