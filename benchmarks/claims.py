"""Claims decided out of claims tried, beside z3 on the same inequalities with the same limit.

z3 gets the claim's assumptions, hypothesis and equilibrium equations as symepi reads them, with
the negated conclusion: for stability, that some Liénard-Chipart quantity of a factor of the
characteristic polynomial is not positive. Either answer counts, and the time that it takes to set
up the problem is not charged to z3. Claims on the flow are left out, since z3 cannot state them.
"""

import multiprocessing
import resource
import sys
import time

import z3

from symepi import load, worker
from symepi.algebra.conditions import Condition
from symepi.algebra.hurwitz import hurwitz_quantities
from symepi.algebra.spectra import characteristic_factors
from symepi.checker.context import ClaimContext
from symepi.checker.scope import claim_scope
from symepi.checker.vocabulary import counted
from symepi.derivation import Comparison
from symepi.inference.reading import context_of, read_claim
from symepi.model.system import Claim

LIMIT = float(sys.argv[1]) if len(sys.argv) > 1 else 10
MODELS = [
    *("sir", "sirs", "seir", "ross-macdonald", "faria", "gomes"),
    *("fonseca-1-2", "soares-3", "tuberculosis-reinfection"),
]
CLAIMS = [
    "R0 < 1 => stable(dfe)",
    "R0 < 1 => count(endemic) == 0",
    "R0 > 1 => count(endemic) <= 1",
    "R0 > 1 => stable(endemic)",
    "R0 < 1001/1000 => stable(dfe)",
    "R0 > 1 => det(endemic) == 1",
]


def polynomial(f: object) -> str:
    names = [f"|{atom}|" for atom in f.generators]
    terms = []
    for exponents, c in f.terms():
        factors = [name for name, k in zip(names, exponents, strict=True) for _ in range(k)]
        terms.append(f"(* 1 {c if c > 0 else f'(- {-c})'} {' '.join(factors)})")
    return f"(+ 0 0 {' '.join(terms)})"


def formula(c: Condition) -> str:
    top, bottom = polynomial(c.f.numerator), polynomial(c.f.denominator)
    if c.op in ("==", "!="):
        return f"(and (distinct {bottom} 0) ({'=' if c.op == '==' else 'distinct'} {top} 0))"
    opposite = c.op.replace(">", "<")
    return f"(or (and (> {bottom} 0) ({c.op} {top} 0)) (and (< {bottom} 0) ({opposite} {top} 0)))"


def counterexample(context: ClaimContext, claim: Claim) -> tuple[list[Condition], list[Condition]]:
    """Conditions that all hold at one, and conditions of which one does."""
    (goal,) = claim.conclusion
    scope = list(claim_scope(context, goal))
    if count := counted(goal):
        one_more = context.equilibrium("upper" if 1 in count[1] else "endemic")
        return [*scope, *one_more.conditions], []
    if isinstance(goal, Comparison):
        return scope, [context.condition(goal).negated()]
    factors = characteristic_factors(context.equilibrium(str(goal.arguments[0])).jacobian)
    return scope, [Condition(-q, ">=") for a in factors for _, _, q in hurwitz_quantities(a)]


def ask_z3(name: str, text: str, pipe: object) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (8 * 2**30, 8 * 2**30))
    system = load(name)._system
    claim = read_claim(system, text)
    every, some = counterexample(context_of(system, claim), claim)
    atoms = {atom for c in (*every, *some) for atom in c.f.variables}
    lines = [f"(declare-const |{atom}| Real)" for atom in sorted(atoms, key=str)]
    for root in (atom for atom in atoms if not atom.is_Symbol):
        square = context_of(system).translate(root**2)
        top, bottom = polynomial(square.numerator), polynomial(square.denominator)
        lines.append(f"(assert (and (>= |{root}| 0) (= (* |{root}| |{root}| {bottom}) {top})))")
    lines += [f"(assert {formula(c)})" for c in every]
    lines += [f"(assert (or {' '.join(map(formula, some))}))"] if some else []
    solver = z3.SolverFor("QF_NRA")
    solver.from_string("\n".join(lines))
    pipe.send("ready")
    pipe.send({"unsat": "proved", "sat": "refuted"}.get(str(solver.check()), "undecided"))


def by_z3(name: str, text: str) -> tuple[str, float]:
    """In a process of its own, since z3 may overrun its own limit."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=ask_z3, args=(name, text, theirs))
    process.start()
    theirs.close()
    try:
        if not (ours.poll(6 * LIMIT) and ours.recv()):
            return "not posed", 0
        start = time.perf_counter()
        return ours.recv() if ours.poll(LIMIT) else "undecided", time.perf_counter() - start
    except EOFError:
        return "not posed", 0
    finally:
        process.kill()


def main() -> None:
    rows, peak = [], 0
    for name in MODELS:
        model = load(name)
        model.check("0 < 1")  # starts the worker
        for text in CLAIMS:
            start = time.perf_counter()
            verdict = model.check(text, timeout=LIMIT).verdict.value
            ours = verdict, time.perf_counter() - start
            peak = max([peak, *(w.memory() for w in worker._idle)])
            theirs = by_z3(name, text)
            assert {ours[0], theirs[0]} != {"proved", "refuted"}, (name, text)
            rows.append((ours, theirs))
            cells = "".join(f"{verdict:>11}{seconds:6.2f}s" for verdict, seconds in rows[-1])
            print(f"{name:25}{text:32}{cells}", flush=True)
    for program, column in zip(("symepi", "z3"), zip(*rows, strict=True), strict=True):
        decided = sum(verdict in ("proved", "refuted") for verdict, _ in column)
        times = [seconds for _, seconds in column]
        print(
            f"{program}: {decided} of {len(rows)}, {sum(times):.0f} s, at most {max(times):.1f} s"
        )
    print(f"symepi's worker held at most {peak / 2**20:.0f} MB after a claim")


if __name__ == "__main__":
    main()
