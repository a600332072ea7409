"""Gomes's 3,000 epidemics over 300 years: symepi, libRoadRunner and a loop over solve_ivp.

Each rival runs at the loosest tolerance, in steps of a half decade, that keeps every epidemic it
is tried on within 1e-6 of the reference, relative to each state's range. symepi runs as it always
does. Times are CPU seconds on one core. With --full, the tolerances are chosen on, and the loop
timed on, all the epidemics and not the first 300.
"""

import resource
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial

import numpy as np

from symepi import load
from symepi.numeric.inputs import Input, Values, declared_inputs
from symepi.numeric.integration.ensemble import solve_ensemble
from symepi.numeric.integration.problem import build_problem

MODEL, EPIDEMICS, TARGET = "gomes-uncertainty", 3000, 1e-6
TIMES = np.linspace(0, 300, 301)
START = [74999.0, 0.0, 1.0, 0.0]
NAMES = ["Pi", "beta", "p", "f", "q", "v", "mu", "mu_t", "c"]
RATES = {
    "S": "Pi - (mu + beta*T_i)*S",
    "L": "(1 - p)*beta*T_i*S + c*(T_i + T_n) - (v + mu)*L",
    "T_i": "p*f*beta*T_i*S + q*v*L - (mu + mu_t + c)*T_i",
    "T_n": "p*(1 - f)*beta*T_i*S + (1 - q)*v*L - (mu + mu_t + c)*T_n",
}
Solver = Callable[[np.ndarray, float], np.ndarray]


def field(_: float, y: np.ndarray, *parameters: float) -> list[float]:
    Pi, beta, p, f, q, v, mu, mu_t, c = parameters
    S, L, T_i, T_n = y.tolist()
    new, leaving = beta * T_i * S, mu + mu_t + c
    return [
        Pi - mu * S - new,
        (1 - p) * new + c * (T_i + T_n) - (v + mu) * L,
        p * f * new + q * v * L - leaving * T_i,
        p * (1 - f) * new + (1 - q) * v * L - leaving * T_n,
    ]


def loop(method: str) -> Solver:
    from scipy.integrate import solve_ivp

    def solve(rows: np.ndarray, tolerance: float) -> np.ndarray:
        options = {"method": method, "t_eval": TIMES, "rtol": tolerance, "atol": tolerance / 100}
        return np.array(
            [solve_ivp(field, (0, 300), START, args=row, **options).y for row in rows.tolist()]
        )

    return solve


def reference(rows: np.ndarray) -> np.ndarray:
    from scipy.integrate import odeint

    options = {"tfirst": True, "rtol": 1e-13, "atol": 1e-16, "mxstep": 100_000}
    return np.array([odeint(field, START, TIMES, tuple(row), **options).T for row in rows.tolist()])


def roadrunner(stiff: bool) -> Solver:
    import libsbml
    import roadrunner

    document = libsbml.SBMLDocument(3, 2)
    sbml = document.createModel()
    for name, value in [*zip(RATES, START, strict=True), *((name, 1.0) for name in NAMES)]:
        parameter = sbml.createParameter()
        parameter.setId(name), parameter.setValue(value), parameter.setConstant(name in NAMES)
    for name, rate in RATES.items():
        rule, formula = sbml.createRateRule(), rate.replace("Pi", "inflow")
        rule.setVariable(name), rule.setMath(libsbml.parseL3Formula(formula))
    sbml.getParameter("Pi").setId("inflow")  # SBML reads Pi as the number.
    runner = roadrunner.RoadRunner(libsbml.writeSBMLToString(document))
    runner.integrator.stiff, runner.timeCourseSelections = stiff, list(RATES)
    known = list(runner.model.getGlobalParameterIds())
    places = np.array([known.index(name) for name in [*RATES, "inflow", *NAMES[1:]]], dtype="i")

    def solve(rows: np.ndarray, tolerance: float) -> np.ndarray:
        runner.integrator.relative_tolerance = tolerance
        runner.integrator.absolute_tolerance = tolerance / 100
        found = np.empty((len(rows), len(RATES), len(TIMES)))
        for i, row in enumerate(rows):
            runner.model.setGlobalParameterValues(places, np.concatenate([START, row]))
            found[i] = np.asarray(runner.simulate(0, 300, len(TIMES))).T
        return found

    return solve


def timed(function: Callable[[], np.ndarray], repeats: int) -> tuple[float, np.ndarray]:
    seconds = []
    for _ in range(repeats):
        begun, result = time.process_time(), function()
        seconds.append(time.process_time() - begun)
    return min(seconds), result


def worst_error(found: np.ndarray, exact: np.ndarray) -> float:
    exact = exact[: len(found)]
    return float((np.abs(found - exact).max(axis=2) / np.ptp(exact, axis=2)).max())


def loosest(solve: Solver, rows: np.ndarray, exact: np.ndarray) -> float:
    for tolerance in 10 ** np.arange(-6, -13.5, -0.5):
        blocks = ((rows[i : i + 50], exact[i : i + 50]) for i in range(0, len(rows), 50))
        if all(worst_error(solve(some, tolerance), right) <= TARGET for some, right in blocks):
            break
    return float(tolerance)


def compare(tried: int) -> None:
    model = load(MODEL)
    system, draws = model._system, model.uncertainty(1, points=2, samples=EPIDEMICS).draws
    varied: list[Input] = declared_inputs(system)
    problem = build_problem(Values(system, varied=varied), system.states)
    inputs = np.array([draws[name.name] for name in problem.inputs])
    mu = 1 / draws["1/mu"]
    known = draws | {"Pi": 1500 + 0 * mu, "beta": draws["ECR"] * mu / 1500, "mu": mu}
    rows = np.array([(known | {"c": draws["epsilon"]})[name] for name in NAMES]).T
    exact = reference(rows)

    def batched() -> np.ndarray:
        return np.hstack([c.columns for c in solve_ensemble(problem, inputs, TIMES)]).swapaxes(0, 1)

    ours, found = timed(batched, 5)
    print("\n| Solver | Tolerance | Worst error | CPU seconds | Times symepi's |")
    print("| --- | --- | --- | --- | --- |")
    print(f"| symepi | its own | {worst_error(found, exact):.1e} | {ours:.3f} | 1 |")
    rivals = [
        ("libRoadRunner, BDF (its default)", roadrunner(True), EPIDEMICS, 2),
        ("libRoadRunner, Adams", roadrunner(False), EPIDEMICS, 2),
        ("solve_ivp, DOP853", loop("DOP853"), tried, 1),
        ("solve_ivp, LSODA", loop("LSODA"), tried, 1),
        ("solve_ivp, RK45 (its default)", loop("RK45"), tried, 1),
    ]
    for name, solve, count, repeats in rivals:
        tolerance = loosest(solve, rows[:count], exact)
        seconds, found = timed(partial(solve, rows[:count], tolerance), repeats)
        seconds *= EPIDEMICS / count
        name += f", scaled from {count}" if count < EPIDEMICS else ""
        error = worst_error(found, exact)
        print(f"| {name} | {tolerance:.0e} | {error:.1e} | {seconds:.2f} | {seconds / ours:.1f} |")


def whole_analysis(samples: int) -> None:
    """Print the CPU seconds and peak megabytes of `uncertainty`, once everything is imported."""
    model = load(MODEL)
    model.uncertainty(1, points=2, samples=20)
    seconds, _ = timed(lambda: model.uncertainty(300, points=301, samples=samples).t, 2)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(seconds, peak / (2**20 if sys.platform == "darwin" else 2**10))


def scale() -> None:
    print("| Epidemics, with outputs, bands and PRCC | CPU seconds | Ratio | Peak memory (MB) |")
    print("| --- | --- | --- | --- |")
    first = 0.0
    for samples in (EPIDEMICS, 10 * EPIDEMICS):
        command = [sys.executable, __file__, "--samples", str(samples)]
        seconds, memory = map(float, subprocess.check_output(command).split())
        first = first or seconds
        print(f"| {samples:,} | {seconds:.2f} | {seconds / first:.1f} | {memory:.0f} |")


if __name__ == "__main__":
    if "--samples" in sys.argv:
        whole_analysis(int(sys.argv[-1]))
    else:
        scale()  # First, since a child process starts from its parent's peak memory.
        compare(EPIDEMICS if "--full" in sys.argv else EPIDEMICS // 10)
