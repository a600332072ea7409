"""The time of a one-parameter diagram, beside the usual sweep by simulation.

The sweep integrates to a late time at 200 values of the parameter. It sees the stable states
that its start leads to, and no unstable branch or bifurcation point. Times are CPU seconds.

    python benchmarks/bifurcation.py
"""

import time
from collections.abc import Callable
from functools import partial

import numpy as np
import sympy
from scipy.integrate import solve_ivp

from symepi import Model, load
from symepi.analysis.bifurcation.requests import diagram

# A catalogue model, a parameter, its range, and the time by which a simulation has settled.
CASES = [
    ("fonseca-rescaled", "B", (9, 11), 200),
    ("fonseca", "A", (5, 8), 200),
    ("tuberculosis-reinfection", "beta1", (0.5, 2), 3000),
    ("seir", "beta", (1e-5, 1e-3), 30000),
    ("ross-macdonald", "m", (0.05, 6), 3000),
    ("gomes", "beta", (1e-5, 5e-4), 3000),
]


def sweep(model: Model, name: str, ends: tuple[float, float], until: float) -> None:
    parameter = sympy.Symbol(name)
    values = {p: v for p, v in model.values.items() if p != parameter}
    rates = [f.xreplace(values) for f in model.equations.values()]
    rate = sympy.lambdify([sympy.Symbol("t"), model.states, parameter], rates)
    first = model.simulate(1, points=2).values
    start = [first[x.name][0] for x in model.states]
    with np.errstate(invalid="ignore"):
        for value in np.linspace(*ends, 200):
            solve_ivp(rate, (0, until), start, "LSODA", args=(value,), rtol=1e-6, atol=1e-60)


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def main() -> None:
    print("| Model | Parameter | Equilibria | With cycles | Sweep | With cycles / sweep |")
    print("| --- | --- | --- | --- | --- | --- |")
    for model_name, name, ends, until in CASES:
        model = load(model_name)
        # In this process, so that the CPU time is seen; the method runs it in a worker.
        full, bare = (seconds(partial(diagram, model._system, {name: ends}, c)) for c in (1, 0))
        usual = seconds(partial(sweep, model, name, ends, until))
        figures = f"{bare:.1f} s | {full:.1f} s | {usual:.1f} s | {full / usual:.2f}"
        print(f"| `{model_name}` | `{name}` | {figures} |", flush=True)


if __name__ == "__main__":
    main()
