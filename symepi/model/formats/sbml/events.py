"""SBML events at fixed times as `at t = ...:` statements."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from symepi.errors import ModelError
from symepi.model.formats import trees
from symepi.model.formats.sbml.screening import unsupported
from symepi.model.language.printing import node_text
from symepi.model.language.syntax import Node

_TIME = trees.name("t")
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}


@dataclass
class Event:
    """`changes` maps names to new values; `is_frozen` says they are computed at the trigger."""

    element: Any
    trigger: Node
    delay: Node | None
    priority: Node | None
    changes: dict[str, Node]
    is_frozen: bool
    is_armed: bool


def timed_statements(
    events: list[Event],
    is_constant: Callable[[Node], bool],
    value_of: Callable[[Node], float | None],
) -> Iterator[tuple[str, int]]:
    """Each statement with its line. An armed event fires if its trigger holds at the start."""
    moments: dict[str, list[Event]] = {}
    for event in events:
        if moment := _moment(event, is_constant, value_of):
            moments.setdefault(moment, []).append(event)
    for moment, group in moments.items():
        if len(group) > 1:
            group = _in_order(group, value_of)
        if all(event.is_frozen for event in group):
            batches = [{name: x for event in group for name, x in event.changes.items()}]
        else:
            batches = [event.changes for event in group]
        for changes in batches:
            listed = ", ".join(f"{name} = {node_text(x)}" for name, x in changes.items())
            yield f"at t {moment}: {listed}", group[0].element.getLine()


def _in_order(group: list[Event], value_of: Callable[[Node], float | None]) -> list[Event]:
    ranks = [value_of(event.priority or trees.ZERO) for event in group]
    if None in ranks or len({event.is_frozen for event in group}) > 1:
        raise unsupported(
            "simultaneous events with changing priorities, or mixed times of evaluation, are",
            "Merge them into one event.",
            group[1].element,
        )
    order = sorted(range(len(group)), key=lambda place: -(ranks[place] or 0))
    return [group[place] for place in order]


def _conjuncts(condition: Node) -> Iterator[Node]:
    if condition.kind == "and":
        for child in condition.children:
            yield from _conjuncts(child)
    else:
        yield condition


def _moment(
    event: Event, is_constant: Callable[[Node], bool], value_of: Callable[[Node], float | None]
) -> str | None:
    """When the event fires, as `= 4` or `> 4`. Further conditions move into its changes."""
    starts: list[tuple[str, Node]] = []
    ends: list[tuple[str, Node]] = []
    switches = []
    for part in _conjuncts(event.trigger):
        if is_constant(part):
            switches.append(part)
            continue
        if part.kind != "relation":
            raise _not_timed(event)
        (left, right), operator = part.children, part.text
        if right == _TIME:
            left, right, operator = right, left, _MIRRORED[operator]
        if left != _TIME or operator == "!=" or not is_constant(right):
            raise _not_timed(event)
        (ends if operator in ("<", "<=") else starts).append((operator, right))
    if len(starts) != 1:
        raise _not_timed(event)
    operator, time = starts[0]
    start = value_of(time)
    if start is not None and (start < 0 or (start == 0 and operator != ">")):
        if not event.is_armed or (start < 0 and operator == "=="):
            return None
        operator, time = "=", trees.ZERO
    for closing, end in ends:
        switches.append(trees.compared(time, "<" if operator == ">" else closing, end))
    if switches:
        holds = trees.joined("and", switches)
        event.changes = {
            name: trees.call("piecewise", value, holds, trees.name(name))
            for name, value in event.changes.items()
        }
    if event.delay is not None and event.delay != trees.ZERO:
        lapses = (ends or operator == "==") and not event.element.getTrigger().getPersistent()
        is_stale = event.is_frozen and not all(map(is_constant, event.changes.values()))
        if lapses or is_stale or not is_constant(event.delay):
            raise unsupported(
                "an event delay that varies, or that carries values over time, is",
                "Put the whole time in the trigger.",
                event.element,
            )
        time = trees.total([("+", time), ("+", event.delay)])
    return f"{'>' if operator == '>' else '='} {node_text(time)}"


def _not_timed(event: Event) -> ModelError:
    return unsupported(
        f"the event {event.element.getId()} is triggered by {node_text(event.trigger)[:80]}, "
        "and events that are not at a fixed time are",
        "Give it a trigger such as time >= 10, or remove it.",
        event.element,
    )
