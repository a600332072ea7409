"""A system's statements as `.epi` text again, with families written out and settings applied."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from symepi.model.language.lines import quote
from symepi.model.language.model_file import target
from symepi.model.language.parser import parse, setting_name
from symepi.model.language.printing import node_text
from symepi.model.language.syntax import AT_START, NOTHING, Node, Statement, quantifiers
from symepi.model.system import System


def system_text(system: System) -> str:
    """A file that needs no settings. Without any, it is the file as it was typed."""
    return text_of(flat_statements(system)) if system.settings else system.text


def text_of(statements: Iterable[Statement]) -> str:
    return "".join(f"{statement_text(statement)}\n" for statement in statements)


def flat_statements(system: System) -> list[Statement]:
    """Each `fix` and `value` has two parts here, like an assignment.

    A claim for all bounds is left out, since it does not speak of the model at one size.
    """
    settings = {setting_name(key): parse(text, "sum") for key, text in system.settings}
    unused = {name: x for name, x in settings.items() if name not in system.index_bounds}
    flat = []
    for s in _single(system.written_out):
        if s.kind in ("assignment", "fix", "value"):
            name = target(s.parts[0])[0].name
            unused.pop(name, None)
            s = replace(s, parts=(s.parts[0], settings.get(name, s.parts[1])))
        flat.append(s)
    states = {x.name for x in system.states}
    for name, value in unused.items():
        left = Node("call", name, AT_START) if name in states else Node("name", name)
        flat.append(Statement("assignment", 0, "", (left, value)))
    return flat


def _single(statements: Iterable[Statement]) -> Iterator[Statement]:
    for s in statements:
        if s.kind in ("fix", "value"):
            yield from (replace(s, parts=binding.children) for binding in s.parts[0].children)
        elif s.kind != "index" and not quantifiers(s) and s.parts != (NOTHING,):
            yield s


def statement_text(s: Statement) -> str:
    """One of the `flat_statements`."""
    parts = [node_text(part) for part in s.parts[: 2 if s.kind == "at" else None]]
    head = " ".join([s.kind, *map(quote, s.labels)])
    match s.kind:
        case "equation":
            return f"{parts[0]}' = {parts[1]}"
        case "flow":
            return f"{f'{parts[0]} -> {parts[1]}'.strip()}: {parts[2]}"
        case "assignment":
            return " = ".join(parts)
        case "distribution":
            return " ~ ".join(parts)
        case "title" | "source":
            return f"{s.kind}: {quote(s.labels[0])}"
        case "describe":
            pairs = zip(("", "unit ", "latex "), s.labels, strict=True)
            texts = ", ".join(key + quote(text) for key, text in pairs if text)
            return f"describe {parts[0]}: {texts or quote('')}"
        case "function":
            return f"function: {' = '.join(filter(None, map(node_text, s.parts[0].children)))}"
        case "at":
            scenario = f" in {quote(s.labels[0])}" if s.labels else ""
            return f"at t {'>' if len(s.parts) > 2 else '='} {parts[1]}{scenario}: {parts[0]}"
        case "lyapunov":
            return f"{head} at {parts[1]}: {parts[0]}"
        case "claim":
            first, second, region, at = s.parts[0].children
            clauses = (("", first), (" => ", second), (" on ", region))
            text = "".join(w + node_text(replace(x, kind="and")) for w, x in clauses if x.children)
            return f"{head}: {text}{f' at {node_text(at)}' if at.children else ''}"
    return f"{head}: {' = '.join(parts)}"
