"""A general model made particular: a formula for a function, or a number for a parameter."""

import re
from collections.abc import Mapping

from sympy import Symbol

from symepi.errors import ModelError, suggestion
from symepi.model.language.printing import node_text
from symepi.model.language.reader import read_system
from symepi.model.system import System


def substituted(system: System, formulas: Mapping[str, str]) -> System:
    """The model of the same file, with these functions defined and these parameters fixed.

    Any other name is a definition that the formulas use. What was assumed of a function goes.
    """
    heads = {s.line: s.parts[0].children[0] for s in system.statements if s.kind == "function"}
    functions = {head.text: head for head in heads.values()}
    used = {word for formula in formulas.values() for word in re.findall(r"\w+", formula)}
    lines, settings, added = system.text.splitlines(), dict(system.settings), []
    for name, formula in formulas.items():
        if len(formula.splitlines()) != 1 or "#" in formula or not formula.strip():
            raise ModelError(f"{name} needs one formula, on one line", "Write it like a*I/(1 + I).")
        if name in functions:
            added.append(f"function: {node_text(functions[name])} = {formula}")
        elif Symbol(name) in system.parameters:
            settings.pop(name, None)
            added.append(f"fix: {name} = {formula}")
        elif name in used and name not in system.order:
            added.append(f"{name} = {formula}")
        else:
            raise ModelError(
                f"{name} is neither a function nor a parameter of the model",
                suggestion(name, [*functions, *map(str, system.parameters)], "Choose from"),
            )
    defined = functions.keys() & formulas.keys()
    for s in system.statements:
        if s.kind == "assume":
            items = s.parts[0].children
            kept = [i for i in items if defined.isdisjoint(n.text for n in i.walk())]
            if len(kept) < len(items):
                _blank(lines, s.line, _last_line(system, s.line))
                added += [f"assume: {node_text(item)}" for item in kept]
        elif s.kind in ("function", "assignment", "distribution"):
            name = heads[s.line].text if s.line in heads else node_text(s.parts[0])
            if name in formulas:
                _blank(lines, s.line, _last_line(system, s.line))
    return read_system("\n".join([*lines, *added, ""]), system.source, settings)


def _last_line(system: System, line: int) -> int:
    later = (s.line - 1 for s in system.statements if s.line > line)
    return min(later, default=len(system.text.splitlines()))


def _blank(lines: list[str], first: int, last: int) -> None:
    """Later errors keep the line numbers of the file."""
    lines[first - 1 : last] = [""] * (last - first + 1)
