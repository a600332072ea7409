"""Gomes's whole analysis, stability proofs included, beside `sympy.solve` on its equilibria.

symepi's time is that of the command, with the start of Python. Its memory is the largest sum of the
peaks of its processes that are alive at one time, read from /proc, so this runs on Linux.
"""

import json
import re
import statistics
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

RUNS, LIMIT = 5, 60

SOLVE = """
import sympy, symepi
model = symepi.load("gomes")
sympy.solve(list(model.equations.values()), model.states)
"""


def peaks(pid: int) -> dict[int, int]:
    """The peak resident kilobytes of a process and of its children."""
    found = {}
    with suppress(OSError, TypeError):
        status = Path(f"/proc/{pid}/status").read_text()
        found[pid] = int(re.search(r"VmHWM:\s*(\d+)", status)[1])
        for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split():
            found |= peaks(int(child))
    return found


def analysis(*options: str) -> tuple[float, float, dict]:
    command = [sys.executable, "-m", "symepi", "analyze", "gomes", "--json", *options]
    start, memory = time.perf_counter(), 0
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        while process.poll() is None:
            memory = max(memory, sum(peaks(process.pid).values()))
            time.sleep(0.02)
        report = json.load(process.stdout)
    return time.perf_counter() - start, memory / 1024, report


def main() -> None:
    runs = [analysis() for _ in range(RUNS)]
    ours = statistics.median(seconds for seconds, _, _ in runs)
    print(f"symepi analyze gomes: {ours:.1f} s, {max(mb for _, mb, _ in runs):.0f} MB")
    for theorem in runs[0][2]["theorems"]:
        print(f"  {theorem['verdict']:10}{theorem['claim']}")
    with TemporaryDirectory() as folder:
        seconds, memory, _ = sorted(analysis("--out", folder) for _ in range(3))[1]
    print(f"with the report, its figure and the PDF: {seconds:.1f} s, {memory:.0f} MB")
    start = time.perf_counter()
    try:
        subprocess.run([sys.executable, "-c", SOLVE], timeout=LIMIT, check=True)
        outcome = "answered in"
    except subprocess.TimeoutExpired:
        outcome = "gave no answer in"
    theirs = time.perf_counter() - start
    print(f"sympy.solve {outcome} {theirs:.0f} s: {theirs / ours:.1f} times as long")


if __name__ == "__main__":
    main()
