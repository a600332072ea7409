"""How the work grows with the stages of a model, and a model of fifty groups.

Each stage count runs in a new interpreter, on Soares's Model III. Times are CPU seconds without
the imports, and the exponent is that of the growth from 10 to 100 stages. The groups go through
the public API, so their times are on the clock, with the start of the worker process.
"""

import json
import math
import resource
import subprocess
import sys
import time

import numpy as np
from r0 import seirs

from symepi import Model, deadline, load
from symepi.algebra.forms import size
from symepi.analysis.r0 import reproduction
from symepi.inference.next_generation import next_generation
from symepi.inference.reading import read_claim
from symepi.prover.decide import decide

STAGES, GROUPS, LIMIT = (10, 20, 50, 100), 50, 60

CONTACTS = f"""
index: n = {GROUPS}
force[i] = sum(beta[i, j]*I[j], j = 1..n)          for i = 1..n
S[i]' = Lambda[i] - force[i]*S[i] - mu*S[i]        for i = 1..n
I[i]' = force[i]*S[i] - (gamma[i] + mu)*I[i]       for i = 1..n
mu = 0.02
Lambda[i] = i/10                                   for i = 1..n
gamma[i] = 1 + i/100                               for i = 1..n
beta[i, j] = 0.001*(i + 2*j)/n/(1 + (i - j)^2/50)  for i = 1..n for j = 1..n
"""


def measure(stages: int) -> dict[str, float]:
    start = time.process_time()
    system = load("soares-3", values={"k": stages})._system
    reproduction(system)
    middle = time.process_time()
    with deadline.within(10 * LIMIT):
        verdict = decide(system, read_claim(system, "R0 < 1 => stable(dfe)")).verdict
    if verdict != "proved":
        raise SystemExit(f"{stages} stages: {verdict}")
    return {
        "R0, s": middle - start,
        "verdict, s": time.process_time() - middle,
        "names in R0": size(next_generation(system).formula),
        "peak, MB": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
    }


def growth() -> None:
    runs = (subprocess.check_output([sys.executable, __file__, str(k)]) for k in STAGES)
    rows = dict(zip(STAGES, map(json.loads, runs), strict=True))
    first, last = rows[STAGES[0]], rows[STAGES[-1]]
    span = math.log(STAGES[-1] / STAGES[0])
    exponents = {name: math.log(last[name] / first[name]) / span for name in first}
    print(f"{'stages':10}" + "".join(f"{name:>14}" for name in first))
    for label, row in {**rows, "exponent": exponents}.items():
        print(f"{label!s:10}" + "".join(f"{value:14.2f}" for value in row.values()), flush=True)


def rival(stages: int = 8) -> None:
    rates = seirs(stages)
    text = "\n".join(f"d{x}/dt = {rate}" for x, rate in rates.items())
    infected = [x for x in rates if x[0] not in "SR"]
    code = (
        f"import resource; resource.setrlimit(resource.RLIMIT_CPU, ({LIMIT}, {LIMIT})); "
        f"from pyr0compute import R0Model; R0Model({text!r}, infected={infected!r}).R0"
    )
    status = subprocess.run([sys.executable, "-c", code], check=False).returncode
    outcome = f"no answer in {LIMIT} CPU s" if status < 0 else "failed" if status else "answered"
    start = time.perf_counter()
    Model.from_text(text).r0()
    print(f"{stages} stages: pyR0compute {outcome}; symepi {time.perf_counter() - start:.2f} s")


def groups() -> None:
    start = time.perf_counter()
    model = Model.from_text(CONTACTS)
    r0 = model.r0(timeout=10 * LIMIT)
    middle = time.perf_counter()
    indices = model.sensitivity(timeout=10 * LIMIT).indices
    end = time.perf_counter()
    i, j = np.mgrid[1 : GROUPS + 1, 1 : GROUPS + 1]
    beta = 0.001 * (i + 2 * j) / GROUPS / (1 + (i - j) ** 2 / 50)
    expected = abs(np.linalg.eigvals(beta * (i / 10 / 0.02) / (1.02 + j / 100))).max()
    # R0 is homogeneous of degree one in the contact rates.
    total = sum(index.value for p, index in indices.items() if p.name.startswith("beta"))
    print(f"{GROUPS} groups: R0 = {r0.value:.10f} in {middle - start:.1f} s, NumPy {expected:.10f}")
    print(f"  formula {r0.formula}; {len(indices)} indices in {end - middle:.1f} s")
    print(f"  those of the contact rates add up to {total:.10f}")


if __name__ == "__main__":
    if sys.argv[1:]:
        print(json.dumps(measure(int(sys.argv[1]))))
    else:
        growth()
        groups()
        rival()
