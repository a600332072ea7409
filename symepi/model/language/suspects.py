"""Names that are read without fault but are likely not what was meant: glued, mistyped, unused.

A name that has a value, a description or a place in `parameters:` is taken as meant.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from sympy import Symbol

from symepi.derivation import Note
from symepi.errors import ModelError
from symepi.model.language import mistakes
from symepi.model.language.arithmetic import symbols_in
from symepi.model.language.parser import setting_name
from symepi.model.language.printing import as_typed
from symepi.model.language.reserved_words import FUNCTIONS, NOISE, RESERVED, UNITS
from symepi.model.language.syntax import Node, Statement
from symepi.model.language.unicode_spelling import GREEK
from symepi.model.system import TIME, System

_LOOKALIKES = str.maketrans("АВЕКМНОРСТХІЅаеорсухіѕ", "ABEKMHOPCTXISaeopcyxis")
_MODEL = ("equation", "flow", "assignment", "function", "fix", "value")


def warnings_of(system: System) -> tuple[Note, ...]:
    """Those of its translation, then those on its names, which point at the user's own lines."""
    names = Names(system)
    found = (
        Note(note.key, **{**note.fields, "line": system.origin(note.fields["line"])})
        if "line" in note.fields
        else note
        for note in (*names.misread_notation(), *names.typos(), *names.unused())
    )
    return (*system.translation_notes, *found)


class Names:
    def __init__(self, system: System) -> None:
        statements = system.written_out
        self.system, self.statements = system, statements
        self.settings = {setting_name(key) for key, _ in system.settings}
        self.states = {x.name for x in system.states}
        self.uses: Counter[str] = Counter()
        self.lines: dict[str, int] = {}
        for s in statements:
            for name in _names_in(_right_sides(s)):
                self.uses[name] += 1
                self.lines.setdefault(name, s.line)
        meant = (system.given, system.definitions, system.fixed, system.descriptions)
        self.known = {x.name for group in (*meant, system.distributions) for x in group}
        declared = (s.parts[0].children for s in statements if s.kind == "parameters")
        self.known |= {item.text for items in declared for item in items}
        self.known |= {*self.states, *system.functions, TIME.name}
        self.known |= {n.text for s in statements if s.kind == "function" for n in _heads(s)}
        self.doubtful = {name: None for name in self.uses if name not in self.known}
        self.all = {*self.known, *self.uses}

    @cached_property
    def varying(self) -> set[str]:
        """The states, and the definitions that hold one."""
        varying = set(self.states)
        for name in self.system.definitions:
            if any(x.name in self.states for x in symbols_in([self.system.expansions[name]])):
                varying.add(name.name)
        return varying

    def _error(self, name: str, cause: str, remedy: str) -> ModelError:
        confirm = f"If {name} is a parameter, declare it: 'parameters: {name}'."
        return ModelError(cause, f"{remedy} {confirm}", line=self.lines[name])

    def refuse_misreadings(self) -> None:
        """Raises ModelError where the reading of a name is ambiguous."""
        for name in self.doubtful:
            if name in RESERVED:
                raise self._error(name, f"the function {name} has no brackets", f"Write {name}(x).")
            if name in UNITS and self._is_in_assignment(name):
                raise self._error(
                    name,
                    f"'{name}' looks like a unit, but is read as a parameter",
                    'Put units in a description, as in describe mu: unit "1/day".',
                )
            if re.fullmatch(NOISE, name):
                raise self._error(name, *mistakes.STOCHASTIC)
            factors = self._factors(name)
            if factors and (self.varying.issuperset(factors) or self._needs(name, factors)):
                raise self._error(
                    name,
                    f"{name} is ambiguous: it may be one name, or the product {'*'.join(factors)}",
                    f"For the product, write {'*'.join(factors)}.",
                )

    def _is_in_assignment(self, name: str) -> bool:
        return any(s.kind == "assignment" and s.line == self.lines[name] for s in self.statements)

    def _factors(self, name: str) -> list[str]:
        """`betaSI` as beta, S, I: a name that ends in states, after a plausible coefficient."""
        stem, rest = _stem(name)
        if stem in GREEK and (not rest or "_" in name) and not self._split(name, self.all):
            return []
        for cut in range(len(name)):
            tail = self._split(name[cut:], self.varying, least=1 if cut else 2)
            head = name[:cut]
            if not tail or head.endswith("_"):
                continue
            if len(head) <= 1 or head in GREEK or head in self.all:
                return [head, *tail] if head else tail
            if pieces := self._split(head, self.all) or self._split(head, GREEK):
                return [*pieces, *tail]
        return []

    @staticmethod
    def _split(text: str, names: Collection[str], least: int = 2) -> list[str]:
        """`text` as at least `least` of the names, one after another."""
        if len(text) > 40:
            return []
        found: dict[int, list[str]] = {0: []}
        for start in range(len(text)):
            if start in found:
                for end in range(start + 1, len(text) + (start > 0 or least == 1)):
                    if text[start:end] in names:
                        found.setdefault(end, [*found[start], text[start:end]])
        return found.get(len(text), [])

    @cached_property
    def _lacking(self) -> dict[str, list[tuple[str, str, bool]]]:
        """For each name, the terms that lack a state: the sign, the state, and if they lack all."""
        found: dict[str, list[tuple[str, str, bool]]] = {}
        for owner, tree in as_typed(self.system).items():
            if owner.name not in self.states:
                continue
            signs, terms = (tree.text, tree.children) if tree.kind == "sum" else ("+", (tree,))
            for sign, term in zip(signs, terms, strict=True):
                names = set(_names_in(_numerator(term)))
                is_free = self.varying.isdisjoint(names)
                if is_free or (sign == "-" and owner.name not in names):
                    for name in names:
                        found.setdefault(name, []).append((sign, owner.name, is_free))
        return found

    def _needs(self, name: str, factors: list[str]) -> bool:
        """Whether a term makes more sense with the states that the name seems to hold."""
        states = [factor for factor in factors if factor in self.varying]
        is_known = self.all.issuperset(factors)
        return any(
            (sign == "-" and owner in states)
            or (is_free and (sign == "-" or is_known or len(states) > 1))
            for sign, owner, is_free in self._lacking.get(name, ())
        )

    def misread_notation(self) -> Iterator[Note]:
        """`e^x`, `sin(2*pi*t)` and `g(I)`, which are read as an ordinary name would be."""
        if not self.doubtful:
            return
        bases, angles, calls = 0, 0, Counter[str]()
        arguments = {}
        for node in (n for s in self.statements for tree in _right_sides(s) for n in tree.walk()):
            if node.kind == "power":
                bases += node.children[0] == Node("name", "e")
            elif node.kind == "call" and node.text in ("sin", "cos"):
                angles += list(_names_in(node.children)).count("pi")
            elif node.kind == "product" and " " in node.text:
                for op, (left, right) in zip(node.text[1:], pairwise(node.children), strict=True):
                    is_call = op == " " and left.kind == "name" and right.kind == "group"
                    if is_call and right.children[0].kind == "name":
                        calls[left.text] += 1
                        arguments[left.text] = right.children[0].text
        if "e" in self.doubtful and bases:
            yield Note("language.euler", line=self.lines["e"])
        if "pi" in self.doubtful and angles:
            yield Note("language.pi", line=self.lines["pi"])
        for name in self.doubtful:
            if calls[name] == self.uses[name]:
                line, argument = self.lines[name], arguments[name]
                yield Note("language.call", line=line, name=name, argument=argument)

    def typos(self) -> Iterator[Note]:
        parameters = [p.name for p in self.system.parameters]
        # Where every other parameter has a value, the one without is suspect however often used.
        is_odd_one = len(self.doubtful) == 1 and len(parameters) > 2
        for name in self.doubtful:
            line = self.lines[name]
            if twin := self._state_in_other_case(name):
                yield Note("language.typo", line=line, name=name, other=twin)
            elif (self.uses[name] == 1 or is_odd_one or not name.isascii()) and (
                other := self._meant(name)
            ):
                yield Note("language.typo", line=line, name=name, other=other)
            elif factors := self._product(name):
                yield Note("language.glued", line=line, name=name, product="*".join(factors))

    def _state_in_other_case(self, name: str) -> str | None:
        for twin in {name.upper(), name.lower(), name.capitalize()} & self.states:
            if any(owner == twin and sign == "-" for sign, owner, _ in self._lacking.get(name, ())):
                return twin
        return None

    def _product(self, name: str) -> list[str]:
        """`muN`, where both mu and N are names of the model and the term has no state."""
        pieces = self._split(name, self.all) if name not in GREEK and "_" not in name else []
        if not pieces or self.uses[name] > 1:
            return []
        is_constant = any(is_free for _, _, is_free in self._lacking.get(name, ()))
        return pieces if is_constant or GREEK.issuperset(pieces) else []

    @cached_property
    def _neighbours(self) -> dict[str, list[str]]:
        index: dict[str, list[str]] = {}
        for name in sorted(self.all):
            for key in _keys(name):
                index.setdefault(key, []).append(name)
        return index

    def _meant(self, name: str, among: Collection[str] | None = None) -> str | None:
        """Another name of the model that this one is likely a slip for."""
        if len(name) < 2 and name.isascii():
            return None
        near = {other for key in _keys(name) for other in self._neighbours.get(key, ())[:20]}
        near = {x for x in near if x != name and (among is None or x in among)}
        slips = [other for other in sorted(near) if _is_slip(name, other)]
        return max(slips, key=lambda other: self.uses[other], default=None)

    def unused(self) -> Iterator[Note]:
        """A value, a fix or an assumption that can have no effect."""
        system = self.system
        read = {
            name
            for s in self.statements
            if s.kind not in (*_MODEL, "assume", "describe", "parameters")
            for name in _names_in(s.parts)
        }
        read |= {*self.uses, *self.states}
        lines = {s.parts[0].text: s.line for s in self.statements if s.kind == "assignment"}
        for name in (x.name for x in (*system.given, *system.fixed, *system.definitions)):
            if name in read or name.endswith("(0)"):
                continue
            state = re.sub(r"_?0$", "", name) if name.endswith("0") else ""
            if name in self.settings:
                yield Note("language.unused_setting", name=name)
            elif state in self.states and Symbol(state) not in system.initial and name != "R0":
                yield Note("language.start", line=lines.get(name, 0), name=name, state=state)
            elif name[0] == "d" and name[1:].removesuffix("dt") in self.doubtful:
                state = name[1:].removesuffix("dt")
                yield Note("language.derivative", line=lines.get(name, 0), name=name, state=state)
            elif (other := self.doubtful and self._meant(name, self.doubtful)) and (
                self.uses[other] > 1 or not self._meant(other)
            ):
                yield Note("language.unused_value", name=name, other=other)
        for s in self.statements:
            for name in dict.fromkeys(_names_in(s.parts) if s.kind == "assume" else ()):
                if name not in read and name not in self.known and name not in _SPECIAL:
                    yield Note("language.unused_assumption", line=s.line, name=name)


_SPECIAL = ("R0", "dfe", "endemic", "boundary")


def _heads(statement: Statement) -> Iterator[Node]:
    return statement.parts[0].children[0].walk()


def _right_sides(statement: Statement) -> Sequence[Node]:
    if statement.kind in ("fix", "value"):
        return [binding.children[1] for binding in statement.parts[0].children]
    if statement.kind == "function":
        return statement.parts[0].children[1:]
    return statement.parts[-1:] if statement.kind in _MODEL else ()


def _names_in(trees: Sequence[Node]) -> Iterator[str]:
    for node in (node for tree in trees for node in tree.walk()):
        if node.kind == "name" or (node.kind == "call" and node.text not in FUNCTIONS):
            yield node.text


def _numerator(term: Node) -> list[Node]:
    if term.kind != "product":
        return [term]
    return [factor for op, factor in zip(term.text, term.children, strict=True) if op != "/"]


def _stem(name: str) -> tuple[str, str]:
    """The leading letters, and the subscript."""
    return re.findall(r"([^\W\d_]*)_?(.*)", name)[0]


def _folded(name: str) -> str:
    letters = unicodedata.normalize("NFD", name.translate(_LOOKALIKES).replace("_", ""))
    return "".join(c for c in letters if not unicodedata.combining(c)).lower().replace("ph", "f")


def _keys(name: str) -> set[str]:
    """Two names that are one edit apart share a key."""
    stem, rest = _stem(name)
    stem = _folded(stem)
    shorter = (stem[:i] + stem[i + 1 :] for i in range(len(stem))) if 3 < len(stem) < 30 else ()
    return {_folded(name), *(f"{text} {rest}" for text in (stem, *shorter))}


def _is_slip(name: str, other: str) -> bool:
    (stem, rest), (other_stem, other_rest) = _stem(name), _stem(other)
    if _folded(name) == _folded(other):
        # E_h and e_h, or Lambda and lambda, are told apart on purpose; so are x_1_11 and x_11_1.
        on_purpose = stem != other_stem and (len(stem) == 1 or {stem, other_stem} <= GREEK)
        on_purpose &= stem.swapcase() == other_stem or stem.lower() == other_stem.lower()
        return not on_purpose and not ("_" in rest and "_" in other_rest)
    if stem in GREEK or rest != other_rest or len(other_stem) < 4 or len(stem) < 3:
        return False
    if other_stem in GREEK:
        # betah is beta with a subscript, but betaa and betta are slips.
        return not stem.startswith(other_stem) or stem == other_stem + other_stem[-1]
    # betah and betav, or rate and rates, differ by a suffix.
    return stem[:-1] != other_stem[:-1] and stem[:-1] != other_stem and stem != other_stem[:-1]
