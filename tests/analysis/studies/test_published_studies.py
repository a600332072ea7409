"""The numbers of Faria's chapter 8, Gomes's chapters 5 and 6, and Soares's chapter 4."""

from importlib.resources import files

import numpy as np
import pytest
import sympy
from scipy.integrate import odeint

import symepi


def r0_by_run(name):
    found = symepi.load(name).simulate(1, points=2, columns=["R0"])
    return [found.values["R0"][0], *(run["R0"][0] for run in found.scenarios.values())]


def at(found, name, level, time):
    return found.cuts[name][level][np.searchsorted(found.t, time)]


def test_faria_table_5_and_convergence():
    table = [0.004856067, 0.4856067, 1.45682, 4.613263] * 2
    assert r0_by_run("faria-scenarios")[1:] == pytest.approx(table, rel=1e-6)
    runs = symepi.load("faria-scenarios").simulate(200).scenarios.values()
    assert [run["S_B"][-1] for run in runs] == pytest.approx([min(1, 1 / r) for r in table], 1e-5)


@pytest.mark.parametrize(("beta", "r0"), [("0.2495", 0.9327594), ("0.9999", 3.738141)])
def test_faria_herd_of_varying_size(beta, r0):
    found = symepi.load("faria-herd", values={"beta_B": beta}).simulate(1, columns=["R0"])
    assert found.values["R0"][0] == pytest.approx(r0, rel=1e-6)


def test_faria_table_11():
    data = files("symepi.catalog") / "faria-rs.csv"
    found = symepi.load("faria-rs").simulate(10, data=data, origin=2010)
    errors = {fit.name: abs(fit.errors) for fit in found.fits}
    assert r0_by_run("faria-rs") == pytest.approx([0.007812018], rel=1e-6)
    assert errors["S_B"] == pytest.approx([9.5044211e-4, 6.0225548e-3, 5.8939967e-3], abs=2e-6)
    assert errors["I_B"] == pytest.approx([8.409414e-4, 5.4336803e-3, 5.3196255e-3], abs=2e-6)


def test_gomes_reproduction_numbers():
    runs = "".join(f'\nscenario "{c}": c = {c}' for c in ("0.7", "0.9"))
    found = symepi.Model.from_text(symepi.load("gomes").text + runs).simulate(1, columns=["R0"])
    values = [run["R0"][0] for run in (found.values, *found.scenarios.values())]
    assert values == pytest.approx([1.89486, 1.10098, 0.95162], abs=1e-5)
    assert r0_by_run("gomes-crowding") == pytest.approx([1, 0.875, 1.125], abs=1e-7)
    assert r0_by_run("gomes-critical")[0] == pytest.approx(1, abs=2e-6)


def test_gomes_treatment_that_starts_late():
    found = symepi.load("gomes-policy").simulate(100, points=101, columns=["ID", "R0"])
    early, late = found.scenarios.values()
    assert (early["R0"][11], late["R0"][15]) == pytest.approx((1, 1), abs=1e-7)
    assert (late["R0"][:15] > 1).all()
    assert late["ID"][:12] == pytest.approx(early["ID"][:12])
    assert early["ID"].max() < late["ID"].max()


def test_gomes_epidemics_are_each_within_1e_6():
    def field(y, _, ECR, life, p, v, f, q, mu_t, c):
        (S, L, T_i, T_n), mu = y, 1 / life
        new, out = ECR * mu / 1500 * T_i * S, mu + mu_t + c
        return [
            1500 - mu * S - new,
            (1 - p) * new + c * (T_i + T_n) - (v + mu) * L,
            p * f * new + q * v * L - out * T_i,
            p * (1 - f) * new + (1 - q) * v * L - out * T_n,
        ]

    for scenario in (None, "good"):
        found = symepi.load("gomes-uncertainty").uncertainty(300, samples=41, scenario=scenario)
        rows = np.transpose(list(found.draws.values()))
        exact = [odeint(field, [74999, 0, 1, 0], found.t, tuple(r), rtol=1e-13) for r in rows]
        for i, name in enumerate(["S", "L", "T_i", "T_n"]):
            each = np.array(exact)[:, :, i]
            assert (
                abs(found.summaries[f"final({name})"] - each[:, -1]) < 1e-6 * np.ptp(each, axis=1)
            ).all()
            for share in (0.25, 0.5, 0.75):
                expected = np.quantile(each, share, axis=0)
                assert found.quantiles[name][share] == pytest.approx(
                    expected, abs=1e-6 * np.ptp(expected)
                )


def test_gomes_better_treatment_lowers_the_bands():
    model = symepi.load("gomes-uncertainty")
    runs = [
        model.uncertainty(300, points=4, samples=3000, scenario=s)
        for s in (None, "poor", "fair", "good")
    ]
    assert (np.diff([run.quantiles["PD"][0.5][-1] for run in runs]) < 0).all()
    assert (np.diff([run.above_threshold.value for run in runs]) < 0).all()
    assert all(run.used.all() for run in runs)


def test_soares_si_from_a_fuzzy_start_has_a_crisp_limit():
    found = symepi.load("soares-si-start").fuzzy(8000, points=3, levels=2)
    assert at(found, "S", 0, 8000) == pytest.approx([100, 100], abs=1e-3)
    assert at(found, "I", 0, 8000) == pytest.approx([233.333, 233.333], abs=1e-3)
    assert found.equilibria[-1].point["I"].cut(0) == pytest.approx((700 / 3, 700 / 3))


def test_soares_closed_si_agrees_with_its_closed_form():
    found = symepi.load("soares-si-closed").fuzzy(400, points=21, levels=3)
    for level in (0, 0.5, 1):
        spread = (1 - level) * np.linspace(-1, 1, 401)
        S0, I0, t = np.meshgrid(1000 + 100 * spread, 20 + 10 * spread[::100], found.t)
        N = S0 + I0
        I = N * I0 / (I0 + S0 * np.exp(-N * 3e-5 * t))  # 4.10, with its minus sign restored
        for name, exact in (("I", I), ("S", N - I)):
            cuts = np.column_stack([exact.min(axis=(0, 1)), exact.max(axis=(0, 1))])
            assert found.cuts[name][level] == pytest.approx(cuts, rel=1e-6)
    assert found.equilibria[-1].point["I"].cut(0) == pytest.approx((910, 1130))


def test_soares_membership_functions_of_the_limit():
    found = symepi.load("soares-si-rate").fuzzy(9000, points=2, levels=3)
    limit = found.equilibria[-1].point

    def of_beta(beta):
        return max(0, 1 - abs(beta - 3e-5) / 1e-5)

    for S in (70, 80, 100, 120, 149):
        assert limit["S"].membership(S) == pytest.approx(of_beta(0.003 / S), abs=1e-6)
        assert limit["I"].membership(1000 / 3 - S) == pytest.approx(of_beta(0.003 / S), abs=1e-6)
    alpha = sympy.Symbol("alpha")
    assert sympy.cancel(limit["S"].formulas[0] - 300 / (4 - alpha)) == 0
    assert at(found, "S", 0.5, 9000) == pytest.approx(limit["S"].cut(0.5))


def test_soares_tuberculosis_dies_out():
    found = symepi.load("soares-seirs").fuzzy(1, points=2, levels=2)
    (free,) = found.equilibria
    assert free.stable and free.point["S"].centroid == pytest.approx(678263.37, abs=0.005)
    assert found.r0.cut(0)[1] == pytest.approx(0.136618, abs=5e-7)
    printed = (11.5 - 0.3) / (0.3 + 2.04452246) * 0.024288516
    assert float(found.r0.formulas[1].subs("alpha", 0.3)) == pytest.approx(printed, rel=1e-4)


def test_soares_tuberculosis_invades():
    model, options = symepi.load("soares-seirs"), {"scenario": "invasion", "columns": ["I"]}
    found = model.fuzzy(4000, points=801, levels=2, **options)
    assert at(found, "I", 0, 200) == pytest.approx([4.93, 51.33], abs=0.005)
    assert at(found, "I", 0, 4000) == pytest.approx([8698, 32663], abs=1)
    # The corners give 74,677, and a grid of 5 by 21 points 77,337; this is SciPy's maximum.
    assert at(found, "I", 0, 1055)[1] == pytest.approx(77409.1, abs=0.1)
    core = model.simulate(1300, points=1301, **options).values["I"]
    assert (core.argmax(), core.max()) == pytest.approx((1177, 50385), abs=0.5)
    assert at(found, "I", 1, 1175) == pytest.approx(core[1175])


def test_soares_vaccination():
    found = symepi.load("soares-vaccination").fuzzy(3000, points=601, levels=2)
    assert found.cuts["I"][0].max() == pytest.approx(409.4, abs=0.05)
    assert at(found, "I", 0, 3000) == pytest.approx([0.0725, 12.48], rel=1e-3)
    assert at(found, "S", 0, 3000) == pytest.approx([2693, 6716], abs=1)
    assert at(found, "R", 0, 2000) == pytest.approx([588296, 601257], abs=1)
    assert found.r0.cut(0)[1] == pytest.approx(0.066248, abs=5e-7)
    assert found.equilibria[0].point["S"].membership(4000) == pytest.approx(0.45, abs=0.005)
