"""Runs symepi on generated claims, and has the oracle attack each verdict."""

import argparse
import json
import multiprocessing
import random
import re
import time
import traceback
from collections import Counter, defaultdict
from concurrent.futures import FIRST_COMPLETED, ProcessPoolExecutor, wait
from contextlib import nullcontext
from dataclasses import asdict, dataclass
from functools import cache
from math import inf

import symepi
from soundness.claims import draw_claims
from soundness.models import draw_model
from soundness.oracle import Finding, Oracle

CLAIMS = 36
MAX_SEEDS = 100_000
DECIDED = ("proved", "refuted", "vacuous")
TIMEOUT = 1.0
# Undecided claims test nothing. Once they have taken this many seconds, claims on the same topic
# of that model are left out; after three times as many, the whole model is.
PATIENCE = 0.6
_WARM_UP = """
index: k = 2
S' = Lambda - beta*S*sum(I[i], i = 1..k) - mu*S
I[i]' = beta*S*I[i] - mu*I[i] for i = 1..k
claim: invariant(S <= 1)
claim for all k: Lambda > 1
"""


@dataclass
class Record:
    seed: int
    claim: str
    verdict: str
    outcome: str  # of the oracle; empty for an undecided claim
    reason: str
    features: list
    seconds: float
    oracle_seconds: float
    file: str = ""  # for a disagreement


def generate(seed, features=()):
    """The model of a seed, and those of its claims that, with it, have these features."""
    rng = random.Random(seed)
    model = draw_model(rng)
    claims = draw_claims(model, rng, CLAIMS)
    return model, [c for c in claims if c.features | model.features >= set(features)]


def _as_text(witness):
    return {
        str(name): str(value if "(" in str(name) else value.evalf(210))
        for name, value in witness.items()
    }


def _certificate_fault(decision, verify, old_certificates):
    if decision.certificate is None:
        excused = old_certificates and decision.verdict == "refuted"
        return None if excused else "it has no certificate"
    if verify and not (checked := symepi.verify(decision.certificate)):
        return f"verify rejects its certificate: {checked.reason}"
    return None


def _topic(claim):
    found = re.search("endemic|boundary|stable|R0|$", " ".join(claim.conclusion))[0]
    return "endemic" if "endemic" in claim.text() else found


@cache
def _warm_up():
    """A new worker process spends longer on its imports than a claim is given."""
    symepi.Model.from_text(_WARM_UP).check()


def run_seed(
    seed, timeout=TIMEOUT, verify=0.1, old_certificates=False, patience=PATIENCE, features=()
):
    """The records of one model. `verify` is the share of certificates that are replayed."""
    model, claims = generate(seed, features)
    oracle = Oracle(model, random.Random(seed))
    subject = symepi.Model.from_text(model.text())
    records, wasted = [], Counter()
    for claim in claims:
        if wasted[_topic(claim)] > patience or wasted.total() > 3 * patience:
            continue
        _warm_up()
        began, witness = time.perf_counter(), {}
        verdict, finding = "error", Finding("")
        try:
            decision = subject.check(claim.text(), timeout=timeout)
            verdict, witness = decision.verdict.value, decision.witness
            replay = random.Random(f"{seed} {claim.text()}").random() < verify
            if verdict == "error":
                finding = Finding("disagrees", " ".join(str(decision).split()))
            elif verdict in DECIDED and (
                fault := _certificate_fault(decision, replay, old_certificates)
            ):
                finding = Finding("disagrees", fault)
        except Exception as error:
            finding = Finding("disagrees", " ".join(traceback.format_exception_only(error)).strip())
        decided = time.perf_counter()
        if verdict in DECIDED:
            try:
                judged = oracle.judge(claim, verdict, _as_text(witness))
            except Exception:
                judged = Finding("disagrees", f"the oracle failed: {traceback.format_exc()}")
            finding = finding if finding.outcome and judged.outcome != "disagrees" else judged
        features = sorted(model.features | claim.features)
        seconds = round(decided - began, 3), round(time.perf_counter() - decided, 3)
        record = Record(seed, claim.text(), verdict, *vars(finding).values(), features, *seconds)
        if finding.outcome == "disagrees":
            notes = [f"Seed {seed}: {verdict}, but {finding.reason}"]
            notes += [f"Witness: {witness}"] if witness else []
            comment = "".join(f"# {line}\n" for note in notes for line in note.splitlines())
            record.file = f"{comment}{model.text()}{claim.statement()}\n"
        records.append(record)
        if verdict == "undecided":
            wasted[_topic(claim)] += record.seconds
            if record.seconds >= timeout:
                _warm_up.cache_clear()
    return records


def _batches(seeds, jobs, settings):
    """The records of each seed, as they come."""
    if jobs == 1:
        yield from (run_seed(seed, **settings) for seed in seeds)
        return
    with ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn")) as pool:
        running = set()
        for seed in seeds:
            running.add(pool.submit(run_seed, seed, **settings))
            if len(running) == jobs:
                done, running = wait(running, return_when=FIRST_COMPLETED)
                yield from (future.result() for future in done)
        yield from (future.result() for future in running)


def tally(records):
    columns = (*DECIDED, "undecided", "error", "abstains", "disagrees")
    rows, seconds = defaultdict(Counter), Counter()
    for record in records:
        for row in ("all", *record.features):
            rows[row].update((record.verdict, record.outcome))
            seconds[row] += record.seconds + record.oracle_seconds
    lines = [f"{'':26}" + "".join(f"{column:>10}" for column in (*columns, "s each"))]
    for row in sorted(rows, key=lambda row: (row == "all", row)):
        each = seconds[row] / sum(rows[row][column] for column in columns[:5])
        lines.append(f"{row:26}{''.join(f'{rows[row][c]:10}' for c in columns)}{each:10.2f}")
    reasons = Counter((r.verdict, r.reason) for r in records if r.outcome == "abstains")
    lines += [f"abstained on {n} {verdict}: {why}" for (verdict, why), n in reasons.most_common()]
    return "\n".join(lines)


def changes(before, after):
    """The verdicts that the oracle did not dispute before, and that are no longer given."""
    known = {(r.seed, r.claim): r for r in before if r.verdict in DECIDED and not r.file}
    return [
        f"seed {new.seed}: {old.verdict} in {old.seconds} s, now {new.verdict}: {new.claim}"
        for new in after
        if (old := known.get((new.seed, new.claim))) and old.verdict != new.verdict
    ]


def _options(arguments):
    parser = argparse.ArgumentParser("python -m soundness", description=__doc__)
    add = parser.add_argument
    add("--seed", type=int, default=0, help="the first seed; each gives one model")
    add("--verdicts", type=int, help="stop after this many verdicts (1000)")
    add("--seconds", type=float, help="or after this long")
    add("--replay", type=int, nargs="+", metavar="SEED", help="run these seeds only, in full")
    add("--feature", action="append", default=[], dest="features", help="only claims with this")
    add("--jobs", type=int, default=1, help="models at a time")
    add("--timeout", type=float, default=TIMEOUT, help="seconds for each claim")
    add("--patience", type=float, default=PATIENCE, help="undecided seconds that end a topic")
    add("--verify", type=float, default=0.1, help="the share of certificates to replay")
    add("--old-certificates", action="store_true", help="let a refutation go without one")
    add("--log", metavar="FILE", help="write every verdict there, as JSON lines")
    add("--against", metavar="FILE", help="list the verdicts of that log that are now different")
    options = parser.parse_args(arguments)
    options.verdicts = options.verdicts or (inf if options.seconds or options.replay else 1000)
    options.seconds = options.seconds or inf
    return options


def main(arguments=None):
    options = _options(arguments)
    names = ("timeout", "verify", "old_certificates", "patience", "features")
    settings = {name: getattr(options, name) for name in names}
    seeds = (
        s for s in range(options.seed, options.seed + MAX_SEEDS) if generate(s, options.features)[1]
    )
    if options.replay:
        seeds, settings["patience"] = options.replay, inf
    began, records = time.perf_counter(), []
    with open(options.log, "w") if options.log else nullcontext() as log:
        for batch in _batches(seeds, options.jobs, settings):
            records += batch
            if options.replay and batch:
                print(generate(batch[0].seed)[0].text())
                print(*(f"{r.verdict:10}{r.outcome:10}{r.claim}" for r in batch), "", sep="\n")
            for record in batch:
                if record.file:
                    print(record.file, flush=True)
                if log:
                    print(json.dumps(asdict(record)), file=log, flush=True)
            if len(records) >= options.verdicts or time.perf_counter() - began > options.seconds:
                break
    failures = sum(record.outcome == "disagrees" for record in records)
    if options.against:
        with open(options.against) as log:
            print(*changes([Record(**json.loads(line)) for line in log], records), sep="\n")
    print(tally(records))
    print(
        f"{len(records)} verdicts on {len({record.seed for record in records})} models "
        f"in {time.perf_counter() - began:.0f} s: {failures} disagreements"
    )
    return int(failures > 0)
