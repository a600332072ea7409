"""What a user asks of the numerical methods, checked before any work starts."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from sympy import Rational, Symbol

from symepi.derivation import Note
from symepi.errors import ModelError
from symepi.inference.compartments import compartments
from symepi.model.system import R0, System
from symepi.numeric.bifurcation.diagrams import Diagram, Portrait
from symepi.numeric.bifurcation.one_parameter import one_parameter_diagram
from symepi.numeric.bifurcation.portrait import phase_portrait, plane_of
from symepi.numeric.bifurcation.two_parameters import two_parameter_diagram
from symepi.numeric.inputs import suggestion

Ranges = dict[Symbol, tuple[Fraction, Fraction]]

_LARGEST = 10**30


def _range(name: str, ends: Any) -> tuple[Fraction, Fraction]:
    remedy = f"Give two numbers, the lower first, as in {name}=9:11 or {{'{name}': (9, 11)}}."
    try:
        texts = [] if isinstance(ends, str) else [str(end).strip() for end in ends]
        # Fraction would work out 1e999999999 digit by digit.
        if any(len(text.lower().partition("e")[2]) > 4 for text in texts):
            raise ValueError
        low, high = map(Fraction, texts)
    except (TypeError, ValueError, ZeroDivisionError):
        raise ModelError(f"cannot read the range of {name}", remedy) from None
    if low >= high:
        raise ModelError(f"the range of {name}, from {texts[0]} to {texts[1]}, is empty", remedy)
    size = max(abs(low), abs(high))
    if not Fraction(1, _LARGEST) < size < _LARGEST or high - low < size / 10**11:
        raise ModelError(
            f"the range of {name} is too wide or too narrow for floating point",
            "Keep its ends between 1e-30 and 1e30 in size, and different within 11 digits.",
        )
    return low, high


def varied_parameter(system: System, name: Any) -> Symbol:
    symbol, parts = Symbol(str(name).strip()), compartments(system)
    acting = set().union(*(f.free_symbols for f in parts.reduced.values()))
    usable = [p for p in parts.parameters if p in acting]
    choose = f"Vary one of: {', '.join(map(str, usable))}." if usable else "Name a rate first."
    if symbol in usable:
        return symbol
    if symbol in system.fixed:
        raise ModelError(f"{symbol} is fixed", "Give it a value in place of its 'fix:' line.")
    if symbol in parts.parameters:
        raise ModelError(f"the equations do not depend on {symbol}", choose)
    if symbol in system.states or symbol in system.definitions:
        what = "a state" if symbol in system.states else "a definition"
        raise ModelError(f"{symbol} is {what}, not a parameter", choose)
    if symbol == R0:
        raise ModelError("R0 is not a parameter", f"{choose} Then draw with --against R0.")
    raise ModelError(f"the model has no parameter {symbol}", suggestion(symbol, usable))


def _outside_assumptions(system: System, ranges: Ranges) -> Iterable[Note]:
    """The assumptions that fail somewhere strictly inside a range, the other values held."""
    parts = compartments(system)
    for name, (low, high) in ranges.items():
        inset = (high - low) / 10**9
        for assumption in parts.admissible:
            if name not in assumption.free_symbols or assumption.op in ("==", "!="):
                continue
            ends = [parts.values | {name: Rational(end)} for end in (low + inset, high - inset)]
            if any(assumption.excess.xreplace(values).is_negative for values in ends):
                yield Note("bifurcation.outside_assumptions", name=name, assumption=assumption)


def diagram(system: System, vary: Mapping[Any, Any], with_cycles: bool) -> Diagram:
    if not isinstance(vary, Mapping) or len(vary) not in (1, 2):
        raise ModelError(
            "a diagram needs one or two parameters, each with a range",
            "Write --vary B=9:11, or pass {'B': (9, 11)}.",
        )
    ranges = {varied_parameter(system, p): _range(str(p), ends) for p, ends in vary.items()}
    if len(ranges) == 2:
        found = two_parameter_diagram(system, ranges, with_cycles)
    else:
        ((parameter, (low, high)),) = ranges.items()
        found = one_parameter_diagram(system, parameter, low, high, with_cycles)
    return replace(found, warnings=(*_outside_assumptions(system, ranges), *found.warnings))


def portrait(system: System, window: Mapping[Any, Any]) -> Portrait:
    plane, edges = {x.name: x for x in plane_of(system)}, {}
    for name, ends in window.items():
        if str(name) not in plane:
            raise ModelError(f"{name} is not an axis of the phase plane", suggestion(name, plane))
        low, high = _range(str(name), ends)
        edges[plane[str(name)]] = float(low), float(high)
    return phase_portrait(system, edges)
