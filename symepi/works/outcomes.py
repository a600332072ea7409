"""What becomes of each entry of a work: its claims decided, and its numbers computed."""

import inspect
import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import sympy
from sympy import Expr

from symepi import catalog
from symepi.api.model import Model, load
from symepi.api.result import Result
from symepi.checker.vocabulary import is_printed_number
from symepi.derivation import Note, Verdict
from symepi.errors import (
    ModelError,
    NotApplicableError,
    TimeLimitError,
    TooLargeError,
    own_fault,
    suggestion,
)
from symepi.judgement import Judgement
from symepi.model.language.printing import to_text
from symepi.model.language.reader import read_system
from symepi.model.system import Claim, System
from symepi.prover.printed_numbers import agreement
from symepi.report.document import Figure, walk
from symepi.works.folder import SHOWN, Entry, Number, Work
from symepi.works.result_paths import follow

DECIDED = (Verdict.PROVED, Verdict.REFUTED, Verdict.AGREES, Verdict.DIFFERS)
# A work's files may come from anyone, so they can call nothing that writes.
_WRITES = {"path", "folder", "out", "file"}


@dataclass(frozen=True)
class Check:
    """A claim with its judgement; or, with no claim, the judgement of a computation."""

    claim: Claim | None
    judgement: Judgement
    expected: Verdict
    as_printed: bool = False

    @property
    def verdict(self) -> Verdict:
        return self.judgement.verdict


@dataclass(frozen=True)
class ComputedNumber:
    """A computed number. `verdict` is None where the work prints none to compare it with."""

    number: Number
    value: float
    verdict: Verdict | None

    @property
    def expected(self) -> Verdict:
        return self.number.expect

    @property
    def as_printed(self) -> bool:
        return self.expected is Verdict.DIFFERS


@dataclass(frozen=True)
class Outcome:
    """`base` is the model as its file has it, and `system` has the entry's changes."""

    entry: Entry
    base: System | None = None
    system: System | None = None
    computed: Any = None
    checks: tuple[Check, ...] = ()
    readings: tuple[ComputedNumber, ...] = ()

    @property
    def judged(self) -> tuple[Check | ComputedNumber, ...]:
        return (*self.checks, *(reading for reading in self.readings if reading.verdict))

    @property
    def surprises(self) -> tuple[Check | ComputedNumber, ...]:
        return tuple(item for item in self.judged if item.verdict is not item.expected)

    @property
    def uses_values(self) -> bool:
        compared = (side for check in self.checks for side in check.judgement.computed)
        return bool(self.readings) or any(side.free_symbols for side in compared)

    @property
    def is_open(self) -> bool:
        return bool(self.entry.gap) or any(item.verdict not in DECIDED for item in self.judged)


class Runner:
    """Settles the entries of one work. Entries that ask for the same computation share it."""

    def __init__(self, work: Work, timeout: float) -> None:
        self.work, self.timeout = work, timeout
        self._models: dict[str, Model] = {}
        self._computed: dict[tuple[System, str, str], Any] = {}

    def run(self, entry: Entry) -> Outcome:
        try:
            return self._run(entry)
        except ModelError as error:
            inner = f"{error.source}: " if error.source else ""
            cause = f"{entry.label}: {inner}{error.cause}"
            raise ModelError(cause, error.remedy, entry.source, entry.line) from None

    def _run(self, entry: Entry) -> Outcome:
        if not (entry.claims or entry.printed or entry.compute):
            return Outcome(entry)
        base = self._model(entry.model)
        model = _extended(base, entry.define).with_values(entry.settings)
        if entry.substitute:
            model = model.substitute(**entry.substitute)
        computed, checks = None, []
        if entry.compute:
            expected = entry.expect[0] if entry.expect and not entry.claims else Verdict.PROVED
            try:
                computed = self._compute(model, entry)
            except (NotApplicableError, TimeLimitError, TooLargeError) as error:
                reason = getattr(error, "note", str(error))
                failed = Judgement(Verdict.UNDECIDED, Note("works.not_computed", reason=reason))
                check = Check(None, failed, expected)
                return Outcome(entry, base._system, model._system, checks=(check,))
            _require_figures(computed, entry.show)
            if judgement := getattr(computed, "judgement", None):
                checks.append(Check(None, judgement, expected, expected is Verdict.REFUTED))
            lines = (f"{name} = {_formula(computed, path)}" for name, path in entry.let.items())
            model = _extended(model, "\n".join(lines))
        readings = tuple(_computed_number(computed, number) for number in entry.numbers)
        checks += self._checks(model, entry)
        return Outcome(entry, base._system, model._system, computed, tuple(checks), readings)

    def _file(self, name: str) -> Path:
        """A file of the work's folder, or else of the catalogue."""
        places = (folder / name for folder in (self.work.folder, catalog.FOLDER))
        found = next((path for path in places if path.is_file()), None)
        if Path(name).name != name or found is None:
            remedy = "Name a file in the work's own folder, or a model from 'symepi catalog'."
            raise ModelError(f"there is no file {name} in {self.work.folder}", remedy)
        return found

    def _model(self, name: str) -> Model:
        if name not in self._models:
            path = self._file(name if Path(name).suffix else f"{name}.epi")
            system = load(path)._system
            # The name alone, so that no report or certificate depends on where the folder is.
            self._models[name] = Model(read_system(system.text, path.name, dict(system.settings)))
        return self._models[name]

    def _option(self, value: Any) -> Any:
        if isinstance(value, str) and value.endswith(".epi"):
            return self._model(value)
        return self._file(value) if isinstance(value, str) and value.endswith(".csv") else value

    def _compute(self, model: Model, entry: Entry) -> Any:
        methods = {
            name: method
            for name, method in inspect.getmembers(Model, inspect.isfunction)
            if not name.startswith("_")
            and not _WRITES & inspect.signature(method).parameters.keys()
        }
        if entry.compute not in methods:
            remedy = suggestion(entry.compute, list(methods), "Choose from")
            raise ModelError(f"{entry.compute} cannot be computed", remedy)
        key = model._system, entry.compute, repr(entry.options)
        if key not in self._computed:
            method, options = methods[entry.compute], entry.options
            signature = inspect.signature(method)
            options = {name: self._option(value) for name, value in options.items()}
            if "timeout" in signature.parameters:
                options = {"timeout": self.timeout} | options
            try:
                self._computed[key] = method(model, **options)
            except (ModelError, NotApplicableError):
                raise
            except (TypeError, ValueError, AttributeError) as error:
                if _takes(signature, options):
                    own_fault(error)  # A value of the wrong kind, or a bug.
                names = ", ".join(list(signature.parameters)[1:]) or "none"
                cause = f"{entry.compute} cannot take these options ({error})"
                raise ModelError(cause, f"Its options are: {names}.") from error
        return self._computed[key]

    def _checks(self, model: Model, entry: Entry) -> Iterator[Check]:
        texts, stated = [*entry.printed, *entry.claims], iter(entry.expect * len(entry.claims))
        for i, decision in enumerate(model.check(texts, timeout=self.timeout) if texts else ()):
            if decision.error:
                raise decision.error
            claim, as_printed = decision._claim, i < len(entry.printed)
            holds, fails = DECIDED[2:] if is_printed_number(claim) else DECIDED[:2]
            expected = fails if as_printed else next(stated, holds)
            yield Check(claim, decision._judgement, expected, as_printed)


def _takes(signature: inspect.Signature, options: dict[str, Any]) -> bool:
    try:
        return bool(signature.bind(None, **options))
    except TypeError:
        return False


def _extended(model: Model, lines: str) -> Model:
    if not lines:
        return model
    system = model._system
    return Model(read_system(f"{system.text}\n{lines}\n", system.source, dict(system.settings)))


def _require_figures(result: Any, show: tuple[str, ...]) -> None:
    if len(show) == 1 and show[0] in SHOWN:
        return
    blocks = walk(list(result._blocks())) if isinstance(result, Result) else ()
    figures = [block.name for block in blocks if isinstance(block, Figure)]
    if missing := [name for name in show if name not in figures]:
        remedy = f"Choose from: {', '.join([*SHOWN, *figures])}."
        raise ModelError(f"there is no figure {missing[0]}", remedy)


def _formula(result: Any, path: str) -> str:
    found = follow(result, path)
    if not isinstance(found, Expr) or found.has(sympy.Float):
        raise ModelError(f"{path} is not an exact formula", "Compare numbers under 'numbers'.")
    return to_text(found)


def _computed_number(result: Any, number: Number) -> ComputedNumber:
    found = follow(result, number.read)
    try:
        value = float(found)
    except (TypeError, ValueError):
        raise ModelError(f"{number.read} is not a number", "Follow the path further.") from None
    if not number.printed:
        return ComputedNumber(number, value, None)
    if number.within:
        is_close = abs(value - float(number.printed)) <= number.within
    else:
        is_close = math.isfinite(value) and bool(agreement(value, number.printed))
    return ComputedNumber(number, value, Verdict.AGREES if is_close else Verdict.DIFFERS)
