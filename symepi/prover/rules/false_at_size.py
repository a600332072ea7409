"""The sizes at which to try a claim for all sizes, one by one."""

from collections.abc import Iterator

from sympy import Expr, S, Symbol

from symepi import deadline
from symepi.checker.general.contexts import GeneralContext
from symepi.checker.general.statements import instance, least_sizes
from symepi.checker.rules.false_at_size import Hints
from symepi.derivation import Note, Verdict
from symepi.errors import ModelError
from symepi.model.general.definitions import split_name
from symepi.model.general.family_systems import shapes_the_model
from symepi.model.general.indexed_formulas import is_a_model
from symepi.model.language.families import index_value
from symepi.model.language.parser import parse_statements
from symepi.model.language.syntax import Node
from symepi.model.system import System
from symepi.prover.decide import decide
from symepi.prover.general.examples import smallest_sizes
from symepi.prover.searches import refutes_whole

_FURTHER_SIZES, _LARGEST_SIZE = 6, 200


def _turning_sizes(system: System, bound: Symbol, claim: str) -> set[int]:
    """The values of a bound near which an index or a limit, here or in a claim, meets another."""
    numbers = {n for k, n in system.index_bounds.items() if k != bound.name}
    statements = [*filter(shapes_the_model, system.statements)]
    statements += parse_statements(f"{system.text}\nclaim: {claim}")[-1:]
    for s in statements:
        for n in (n for p in (*s.parts, *s.ranges) for n in p.walk()):
            if n.kind in ("indexed", "range") or (
                n.kind == "relation"
                and s.kind == "claim"
                and Node("name", bound.name) in n.children
            ):
                numbers |= {
                    int(m.text) for m in n.walk() if m.kind == "number" and m.text.isdecimal()
                }
            elif n.kind == "sum" and all(m.text.isdecimal() for m in n.children):
                numbers.add(index_value(n, {}))
            elif n.kind == "name":
                numbers |= {*map(int, split_name(n.text)[1])}
    return {n + step for n in numbers for step in (0, 1, 2)}


def _telling_sizes(context: GeneralContext) -> list[dict[Symbol, int]]:
    """The smallest, then those at which a pattern may change, and the file's own."""
    system, claim = context.system, context.typed
    least, first = least_sizes(claim), list(smallest_sizes(context))
    own = {k: max(n, system.index_bounds[k.name]) for k, n in least.items()}
    text = claim.text.rpartition(":")[2]
    turns = [
        own | {k: n}
        for k in least
        for n in sorted(_turning_sizes(system, k, text))
        if least[k] <= n <= _LARGEST_SIZE
    ]
    further = [sizes for sizes in turns if sizes not in first][:_FURTHER_SIZES]
    further += [own] * (own not in (*first, *further))
    return first + [sizes for sizes in further if is_a_model(system, sizes)]


@refutes_whole()
def search(context: GeneralContext) -> Iterator[Hints | Note]:
    """A size at which the claim fails refutes it. Sizes at which it holds prove nothing more."""
    if not (least := least_sizes(context.typed)):
        return
    yield Note("general.no_argument", bounds=tuple(least))
    seen: dict[str, list[dict[Symbol, Expr]]] = {"general.held": [], "general.open_sizes": []}
    tried = _telling_sizes(context)
    for number, sizes in enumerate(tried):
        try:
            with deadline.within(deadline.remaining() * max(0.3, 0.9 / (len(tried) - number))):
                inner = decide(*instance(context.system, context.typed, sizes))
        except ModelError:
            continue  # The claim has no meaning at this size.
        if inner.verdict is Verdict.REFUTED and inner.certificate:
            named = {k.name: n for k, n in sizes.items()}
            yield {"sizes": named, "plan": inner.certificate["plan"]}
        is_held = inner.verdict in (Verdict.PROVED, Verdict.VACUOUS)
        key = "general.held" if is_held else "general.open_sizes"
        seen[key].append({k: S(n) for k, n in sizes.items()})
        yield Note(key, sizes=tuple(seen[key]))
