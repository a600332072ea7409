"""A system in LaTeX as `.epi` text, with a warning wherever the reading was a choice."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from symepi.derivation import Note
from symepi.errors import ModelError
from symepi.model.formats import trees
from symepi.model.formats.latex.comparisons import condition
from symepi.model.formats.latex.formula_reader import FormulaReader
from symepi.model.formats.latex.math_mode import RELATIONS, TEXT, is_letter, source, split
from symepi.model.formats.latex.passages import Passage, passages
from symepi.model.formats.latex.selection import nearby, system_of
from symepi.model.formats.latex.sides import derivative, index_range, is_equation
from symepi.model.formats.latex.symbols import Vocabulary, base_of
from symepi.model.formats.latex.tokens import Token, read_tokens
from symepi.model.formats.remarks import Remarks
from symepi.model.formats.translation import Translation
from symepi.model.language import limits
from symepi.model.language.lines import quote
from symepi.model.language.printing import node_text
from symepi.model.language.reserved_words import FUNCTIONS
from symepi.model.language.syntax import Node
from symepi.model.language.unicode_spelling import GREEK

_DEFAULT_BOUND = 3


def translate_latex(text: str, equation: str | None = None) -> Translation:
    """`equation` picks displays by number, label or `line N`, with commas between them."""
    try:
        tokens, remarks = read_tokens(text)
        if not tokens:
            raise ModelError(
                "the file is empty", "Write an equation, such as \\dot S = -\\beta S I."
            )
        found = list(passages(tokens))
        system, left_out = system_of(found, equation)
        out = _Reader(system, nearby(found, system), remarks).translation()
    except RecursionError:
        raise limits.too_deep() from None
    for line in left_out[:10]:
        out.warn(Note("latex.left_out", line=line))
    return out


@dataclass
class _Row:
    """A statement of the source. `name` is on its left side, with the indices in `loops`."""

    tokens: list[Token]
    is_own: bool
    loops: dict[str, str] = field(default_factory=dict)
    name: str = ""

    @property
    def line(self) -> int:
        return self.tokens[0].line


@dataclass
class _Statement:
    """`name` is what the statement gives a meaning to, and `left` how `.epi` says so."""

    row: _Row
    kind: str
    name: str
    left: str
    formula: Node
    notes: list[Note] = field(default_factory=list)

    @property
    def names(self) -> set[str]:
        named = ("name", "indexed", "call")
        found = (x.text.partition("[")[0] for x in self.formula.walk() if x.kind in named)
        return {name for name in found if " " not in name and name not in FUNCTIONS}

    @property
    def text(self) -> str:
        loops = "".join(f" for {i} = {span}" for i, span in self.row.loops.items())
        return f"{self.left}{node_text(self.formula)}{loops}"


class _Reader:
    def __init__(self, system: list[Passage], near: list[Passage], remarks: Remarks) -> None:
        self.out, self.remarks = Translation("latex"), remarks
        self.known = Vocabulary(aliases=remarks.names)
        for text, _ in remarks.statements:
            if declared := re.fullmatch(r"function: (\w+)\((.*)\)", text):
                self.known.functions[declared[1]] = declared[2]
        rows = [_Row(s, True) for p in system for s in p.statements]
        rows += [_Row(s, False) for p in near for s in p.statements]
        self.rows = self._without_ranges(rows)
        self.equations = {id(r): derivative(r.tokens) for r in self.rows if is_equation(r.tokens)}
        if not self.equations:
            raise ModelError("this display holds no differential equation", "Pick another.")
        self._learn_states()

    def _without_ranges(self, rows: list[_Row]) -> list[_Row]:
        """Each index on a left side takes the next range that is stated for it, or the last."""
        lowered = {
            x.text
            for row in rows
            for script in _walk(row.tokens)
            for x in (script.arguments[0] if script.text == "_" else ())
        }
        waiting: dict[str, list[_Row]] = {}
        others = []
        for row in rows:
            if (found := index_range(row.tokens)) and lowered.issuperset(found[0]):
                ends = (FormulaReader(self.known, found[0]).index(end) for end in found[1:])
                span = "..".join(map(node_text, ends))
                for index in found[0]:
                    self.known.ranges.setdefault(index, []).append(span)
                    for owner in waiting.pop(index, ()):
                        owner.loops[index] = span
                continue
            others.append(row)
            scripts = (x for x in _walk(split(row.tokens, RELATIONS)[0][0]) if x.text == "_")
            for script in scripts:
                for x in script.arguments[0] if len(script.arguments[0]) < 6 else ():
                    waiting.setdefault(x.text, []).append(row)
        for index in waiting.keys() & self.known.ranges.keys():
            for owner in waiting[index]:
                owner.loops[index] = self.known.ranges[index][-1]
        return others

    def _learn_states(self) -> None:
        known, found = self.known, self.equations.values()
        times = {d.time for d in found if d.time}
        if len(times) > 1:
            raise ModelError(
                f"the derivatives are with respect to {' and '.join(sorted(times))}",
                "Use one time throughout.",
                line=next(iter(found)).state[0].line,
            )
        known.time = times.pop() if times else "t"
        singles = {
            d.state[0].text for d in found if not any(is_letter(x.text) for x in d.state[1:])
        }
        for d in found:
            letters = [x.text for x in d.state if is_letter(x.text)]
            if len(letters) > 1:
                if singles.issuperset(letters) or not "".join(letters).isalpha():
                    raise ModelError(
                        f"{source(d.state)} is ambiguous: it may be one state, or a product",
                        "For one state, write it in \\mathit{...} everywhere.",
                        line=d.state[0].line,
                    )
                known.words.add("".join(letters))
            for script in (x for x in d.state if x.text == "^"):
                text = "".join(x.text for x in script.arguments[0])
                known.raised.setdefault(text, set()).add(base_of(d.state[0])[0])

    def _read(self, row: _Row) -> _Statement | None:
        formulas, known = FormulaReader(self.known, row.loops), self.known
        formulas.line, known.notes = row.line, []
        sides, relations = split(row.tokens, RELATIONS)
        if id(row) in self.equations:
            return self._equation(row, formulas, sides)
        if relations[:1] == ["="] and len(split(sides[0], ["+"])[0]) > 1:
            if row.is_own:
                self.out.warn(Note("latex.total", line=row.line, total=source(sides[0])[:60]))
            return None
        if relations[:1] == ["="]:
            return self._assignment(row, formulas, sides)
        if relations:
            return self._assumption(row, formulas, sides, relations)
        is_remark = all(x.text in (TEXT, "^", "/", "(", ")") or _is_word(x) for x in row.tokens)
        if not is_remark:
            if row.tokens[0].text == "\\dots":
                raise formulas.unexpected(row.tokens[0])
            raise formulas.error(
                f"{source(row.tokens)[:40]} stands alone, and may or may not continue a formula",
                "To continue one, begin the row with its sign.",
            )
        return None

    def _right(self, formulas: FormulaReader, sides: list[list[Token]], name: str) -> Node:
        if len(sides) > 2:
            middle, rest = sides[1], source(sides[2])[:40]
            is_value = (
                middle and middle[0].text.isdecimal() and any(is_letter(x.text) for x in middle)
            )
            if any(x.text in ("'", "@dot") for x in middle) or (
                is_value and rest[:1].isdecimal() and rest != "0"
            ):
                raise formulas.error(
                    f"two statements seem to run together, at {source(middle)[-30:]}",
                    "Put \\\\ or a comma between them.",
                )
            if rest != "0" and not rest.startswith(("\\mathbb", "\\mathcal")):
                note = Note("latex.chain", line=formulas.line, name=name, rest=rest)
                self.known.notes.append(note)
        return formulas.formula(sides[1])

    def _equation(self, row: _Row, formulas: FormulaReader, sides: list[list[Token]]) -> _Statement:
        found = self.equations[id(row)]
        with formulas.reading(found.state):
            state, _, _ = formulas.symbol()
        if state.text == "t":
            raise formulas.error("the independent variable is a state too", "Use time.")
        self.known.states.add(state.text)
        rate = self._right(formulas, sides, state.text)
        if found.factor:
            rate = trees.over(rate, formulas.formula(found.factor))
        self._keep_loops(row, state)
        return _Statement(row, "equation", state.text, f"{node_text(state)}' = ", rate)

    @staticmethod
    def _keep_loops(row: _Row, left: Node) -> None:
        used = {x.text for index in left.children for x in index.walk()}
        row.loops = {index: span for index, span in row.loops.items() if index in used}

    def _assignment(
        self, row: _Row, formulas: FormulaReader, sides: list[list[Token]]
    ) -> _Statement:
        known, texts = self.known, [x.text for x in sides[0]]
        cut = texts.index("(") if texts[-1:] == [")"] and "(" in texts else len(texts)
        try:
            with formulas.reading(sides[0][:cut]):
                left, powers, primes = formulas.symbol()
        except ModelError:
            powers, primes = [[]], ""
        if powers or primes:
            raise formulas.error(
                f"{source(sides[0])[:40]} is not a derivative, a symbol or an initial value",
                "Put one of these on the left of =, or remove the row.",
            )
        name, inside = left.text, "".join(texts[cut + 1 : -1]).lstrip("\\")
        self._keep_loops(row, left)
        row.name = name
        sides[1] = self._without_unit(sides[1], name)
        if inside == "0":
            kind, head = "start", f"{node_text(left)}(0) = "
        elif inside in ("", known.time):
            kind, head = "assignment", f"{node_text(left)} = "
        elif name in known.states:
            raise formulas.error(f"{name} is given at a time other than 0", f"Give {name}(0).")
        else:
            known.functions[name] = ""
            kind, head = "function", f"function: {node_text(formulas.formula(sides[0]))} = "
        formula = self._right(formulas, sides, name)
        if kind == "assignment" and any(x.kind == "name" for x in formula.walk()):
            known.defined.add(name)
        return _Statement(row, kind, name, head, formula)

    def _without_unit(self, tokens: list[Token], name: str) -> list[Token]:
        """`0.1 \\text{ day}^{-1}` is 0.1."""
        words = (n for n, x in enumerate(tokens) if x.text == TEXT or is_letter(x.text))
        place = next(words, 0)
        unit = tokens[place:]
        is_unit = place and (unit[0].text == TEXT or _UNIT.fullmatch(unit[0].text))
        if not is_unit or tokens[place - 1].text in "+-*(":
            return tokens
        self.known.notes.append(Note("latex.unit", line=unit[0].line, name=name))
        return tokens[: place - (tokens[place - 1].text == "/")]

    def _assumption(
        self, row: _Row, formulas: FormulaReader, sides: list[list[Token]], relations: list[str]
    ) -> _Statement | None:
        if relations == ["\\in"] and sides[1][:1] and sides[1][0].text not in "([":
            if sides[1][0].text == "\\{":
                raise formulas.error(
                    f"{source(row.tokens)[:40]} is not a range of whole numbers",
                    "Number the groups, as in i = 1, 2, or write out each equation.",
                )
            return None
        # `\beta, \gamma > 0` speaks of each.
        place = int(len(relations) > 1)
        is_short = len(row.tokens) - len(sides[place]) < 30
        is_listed = is_short and sides[place] and is_letter(sides[place][0].text)
        items = split(sides[place], [","] if is_listed else [])[0]
        start = sum(len(side) + 1 for side in sides[:place])
        before, after = row.tokens[:start], row.tokens[start + len(sides[place]) :]
        parts = [condition([*before, *item, *after], formulas) for item in items]
        # In running text, `when p > 1` is a case under discussion; `0 < p < 1` is a fact.
        is_bound = all(
            [side.kind == "number" for side in part.children] == [True, False, True]
            for part in parts
        )
        if not (row.is_own or is_bound):
            return None
        row.loops = {}
        return _Statement(row, "assume", "", "assume: ", trees.joined("and", parts))

    def _readings(self, *, is_rehearsal: bool) -> Iterator[_Statement]:
        for row in sorted(self.rows, key=lambda row: id(row) not in self.equations):
            try:
                if reading := self._read(row):
                    reading.notes = self.known.notes
                    yield reading
            except ModelError:
                if row.is_own and not is_rehearsal:
                    raise

    def _chosen(self) -> list[_Statement]:
        """The system's own statements, and those near it that explain a name which it uses."""
        declared = dict(self.known.functions)
        list(self._readings(is_rehearsal=True))
        # Whether g(I) is a call depends on rows that the first reading had not yet seen.
        defined = {name: own for name, own in self.known.functions.items() if not own}
        self.known.functions, self.known.typeset = declared | defined, {}
        readings = list(self._readings(is_rehearsal=False))
        chosen = [r for r in readings if r.row.is_own]
        offered: dict[str, dict[str, _Statement]] = {}
        for r in readings:
            if not r.row.is_own and (r.kind == "start") == (r.name in self.known.states):
                offered.setdefault(r.name, {}).setdefault(r.text, r)
        read = {id(r.row) for r in readings}
        unread = {row.name: row for row in self.rows if id(row) not in read}
        given = {r.name for r in chosen if r.kind != "equation"}
        used = {name for r in chosen for name in r.names} | {*self.known.states, *self.known.bounds}
        queue = sorted(used)
        for name in queue:
            options = list(offered.get(name, {}).values()) if name not in given else []
            if len({r.left for r in options}) < len(options):
                texts, line = tuple(r.text for r in options), options[0].row.line
                self.out.warn(Note("latex.conflict", line=line, name=name, statements=texts))
                continue
            is_unclear = any(name in r.names or self._word_in(r) for r in options)
            if is_unclear or (name in unread and name not in {*given, *self.known.states}):
                line = (options[0].row if options else unread[name]).line
                self.out.warn(Note("latex.unused", line=line, name=name))
                continue
            for r in options:
                chosen.append(r)
                r.notes.append(Note("latex.taken", line=r.row.line, statement=r.text))
                queue += sorted(r.names - used)
                used |= r.names
        return chosen + [r for r in offered.get("", {}).values() if r.names <= used]

    def _word_in(self, reading: _Statement) -> str | None:
        """Three or more letters with no space between, two of which stand nowhere else."""
        run = ""
        for token in [*split(reading.row.tokens, RELATIONS)[0][-1], Token("", 0, True)]:
            is_latin = len(token.text) == 1 and token.text.isalpha()
            if token.is_spaced or not is_latin:
                lone = [c for c in run if self.letters[c] == run.count(c)]
                if len(run) > 2 and len(lone) > 1 and run not in self.known.words:
                    return run
                run = ""
            run += token.text * is_latin
        return None

    def translation(self) -> Translation:
        known, out = self.known, self.out
        self.letters = Counter(x.text for row in self.rows for x in _walk(row.tokens))
        chosen = self._chosen()
        used = {name for r in chosen for name in r.names}
        given = {r.name for r in chosen}
        if known.time != "t":
            out.warn(Note("latex.time", name=known.time))
        for r in chosen:
            if r.kind == "assume" and not r.names.isdisjoint({*known.states, "t"}):
                continue
            keyword = "index" if r.name in known.bounds else self.remarks.keywords.get(r.name)
            out.add(f"{keyword}: {r.text}" if keyword else r.text, r.row.line)
            if word := self._word_in(r):
                out.warn(Note("latex.word", line=r.row.line, name=word, product="*".join(word)))
            for note in r.notes:
                out.warn(note)
        text = "\n".join(out.statements)
        for name in known.bounds:
            if name not in given and re.search(rf"(\.\.|= )[^,]*\b{name}\b", text):
                out.add(f"index: {name} = {_DEFAULT_BOUND}")
                out.warn(Note("latex.bound", name=name, value=_DEFAULT_BOUND))
        for name, own in known.functions.items():
            if name in used - given and not self.remarks.has(f"function: {name}("):
                out.add(f"function: {name}({own})")
        self._declare(sorted(used - given - {*known.bounds, *known.functions, "t"}))
        for name, tex in known.typeset.items():
            if name in used | given and name not in known.aliases.values():
                out.add(f"describe {name}: latex {quote(tex)}")
        out.extend(self.remarks.statements)
        return out

    def _declare(self, parameters: list[str]) -> None:
        """A typeset word is surely one name. A state that has lost its bar is a likely slip."""
        stems = {name: name.partition("_")[0] for name in parameters}
        words = [x for x, stem in stems.items() if stem[1:].isalpha() and stem not in GREEK]
        if words := words + [x for x in ("e", "pi") if x in stems]:
            self.out.add(f"parameters: {', '.join(words)}")
        states = {_unmarked(state): state for state in self.known.states}
        for name in parameters:
            if state := states.get(_unmarked(name)):
                self.out.warn(Note("latex.accent", name=name, state=state))


_UNIT = re.compile(r"(day|week|month|year|yr|hour|dia|semana|ano|individual|person)s?|per|people")


def _is_word(token: Token) -> bool:
    return len(token.text) > 1 and token.text[0].isalpha()


def _unmarked(name: str) -> str:
    return re.sub(r"_(bar|hat|tilde)$", "", name)


def _walk(tokens: list[Token]) -> Iterator[Token]:
    for token in tokens:
        yield token
        for argument in token.arguments:
            yield from _walk(argument)
