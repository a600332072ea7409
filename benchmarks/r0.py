"""R0 from the text of the equations: symepi beside pyR0compute 0.3.2.

Each run is a new interpreter, so caches are cold; imports are not timed. symepi gets the equations
alone, and its time includes its numerical check. pyR0compute is told the infected states. Times
are CPU seconds, the median of five runs.
"""

import statistics
import subprocess
import sys

RUNS, LIMIT = 5, 120

TIMED = {
    "symepi": ("from symepi import Model", "Model.from_text(text).r0().formula"),
    "pyR0compute": ("from pyr0compute import R0Model", "R0Model(text, infected=infected).R0"),
}

GOMES = {
    "S": "Pi - (mu + beta*T_i)*S",
    "L": "(1 - p)*beta*T_i*S + c*(T_i + T_n) - (v + mu)*L",
    "T_i": "p*f*beta*T_i*S + q*v*L - (mu + mu_t + c)*T_i",
    "T_n": "p*(1 - f)*beta*T_i*S + (1 - q)*v*L - (mu + mu_t + c)*T_n",
}
HOST_VECTOR = {
    "S_h": "Lambda_h - b*p_h*S_h*I_v/(S_h + E_h + I_h + R_h) - mu_h*S_h",
    "E_h": "b*p_h*S_h*I_v/(S_h + E_h + I_h + R_h) - (nu_h + mu_h)*E_h",
    "I_h": "nu_h*E_h - (gamma + mu_h)*I_h",
    "R_h": "gamma*I_h - mu_h*R_h",
    "S_v": "Lambda_v - b*p_v*S_v*I_h/(S_h + E_h + I_h + R_h) - mu_v*S_v",
    "E_v": "b*p_v*S_v*I_h/(S_h + E_h + I_h + R_h) - (nu_v + mu_v)*E_v",
    "I_v": "nu_v*E_v - mu_v*I_v",
}
SMALL_HOST_VECTOR = {
    "S_h": "Lambda_h - beta_h*S_h*I_v - mu_h*S_h",
    "I_h": "beta_h*S_h*I_v - (gamma + mu_h)*I_h",
    "R_h": "gamma*I_h - mu_h*R_h",
    "S_v": "Lambda_v - beta_v*S_v*I_h - mu_v*S_v",
    "I_v": "beta_v*S_v*I_h - mu_v*I_v",
}


def seirs(stages: int) -> dict[str, str]:
    force = " + ".join(f"beta{i}*I{i}" for i in range(1, stages + 1))
    rates = {"S": f"Lambda - ({force})*S - mu*S + delta*R", "E": f"({force})*S - (sigma + mu)*E"}
    for i in range(1, stages + 1):
        inflow = "sigma*E" if i == 1 else f"gamma{i - 1}*I{i - 1}"
        rates[f"I{i}"] = f"{inflow} - (gamma{i} + mu)*I{i}"
    return rates | {"R": f"gamma{stages}*I{stages} - (delta + mu)*R"}


def seconds(program: str, rates: dict[str, str]) -> float:
    text = "\n".join(f"d{x}/dt = {rate}" for x, rate in rates.items())
    infected = [x for x in rates if x[0] not in "SR"]
    imports, call = TIMED[program]
    code = (
        f"{imports}; import time; text, infected = {text!r}, {infected!r}; "
        f"start = time.process_time(); {call}; print(time.process_time() - start)"
    )
    runs = (
        subprocess.check_output([sys.executable, "-c", code], timeout=LIMIT) for _ in range(RUNS)
    )
    return statistics.median(map(float, runs))


def main() -> None:
    models = {
        "Gomes": GOMES,
        "host-vector, 7 states": HOST_VECTOR,
        "host-vector, 5 states": SMALL_HOST_VECTOR,
        "SEIRS, 3 stages": seirs(3),
        "SEIRS, 5 stages": seirs(5),
    }
    print(f"{'model':24}{'symepi':>10}{'pyR0compute':>14}{'ratio':>8}")
    for name, rates in models.items():
        ours, theirs = seconds("symepi", rates), seconds("pyR0compute", rates)
        print(f"{name:24}{ours:9.3f}s{theirs:13.3f}s{theirs / ours:8.1f}", flush=True)


if __name__ == "__main__":
    main()
