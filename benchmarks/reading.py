"""Time and memory of reading a model, at its usual size and at ten times that.

Run: python benchmarks/reading.py [PATCHES ...]
Each figure is the best of three, in CPU time. Reading is linear when both ratios are near 10.
"""

import sys
import time
import tracemalloc

from sympy.core.cache import clear_cache

from symepi import Model


def patches(count: int) -> str:
    """SEIR patches in a ring: four states and four values each."""
    lines = []
    for i in range(count):
        infection = f"(beta_{i}*I_{i} + kappa*I_{(i + 1) % count})*S_{i}/N_{i}"
        lines += [
            f"N_{i} = S_{i} + E_{i} + I_{i} + R_{i}",
            f"S_{i}' = mu*N_{i} - {infection} - mu*S_{i}",
            f"E_{i}' = {infection} - (sigma + mu)*E_{i}",
            f"I_{i}' = sigma*E_{i} - (gamma_{i} + mu)*I_{i}",
            f"R_{i}' = gamma_{i}*I_{i} - mu*R_{i}",
            f"beta_{i} = 0.3, gamma_{i} = 1/7, S_{i}(0) = 990, I_{i}(0) = 10",
        ]
    return "\n".join(lines)


def seconds(text: str) -> float:
    clear_cache()
    start = time.process_time()
    Model.from_text(text)
    return time.process_time() - start


def peak_bytes(text: str) -> int:
    """Of Python's own allocations; libSBML's are not seen."""
    clear_cache()
    tracemalloc.start()
    Model.from_text(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def main() -> None:
    models = [Model.from_text(patches(int(n))) for n in sys.argv[1:] or (5, 50)]
    print("| format | states | kB | seconds | ratio | peak MB | ratio |")
    print("| --- | ---: | ---: | ---: | ---: | ---: | ---: |")
    for format in ("epi", "latex", "sbml"):
        last = None
        for model in models:
            text = model.to_text(format)
            cost = min(seconds(text) for _ in range(3)), peak_bytes(text) / 1e6
            ratios = [f"{cost[n] / last[n]:.1f}" if last else "" for n in range(2)]
            print(
                f"| {format} | {len(model.states)} | {len(text) / 1000:.0f} | {cost[0]:.3f} "
                f"| {ratios[0]} | {cost[1]:.1f} | {ratios[1]} |",
                flush=True,
            )
            last = cost


if __name__ == "__main__":
    main()
