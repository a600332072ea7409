"""One typeset formula as a syntax tree of the model language."""

import re

from symepi.derivation import Note
from symepi.errors import ModelError
from symepi.model.formats import trees
from symepi.model.formats.latex.comparisons import cases
from symepi.model.formats.latex.cursor import REFUSED, Cursor
from symepi.model.formats.latex.math_mode import (
    CASES,
    TEXT,
    depths,
    is_letter,
    is_number,
    is_script,
    source,
    split,
)
from symepi.model.formats.latex.symbols import label
from symepi.model.formats.latex.tokens import Token
from symepi.model.language import mistakes
from symepi.model.language.decimal_commas import decimal_points
from symepi.model.language.printing import node_text
from symepi.model.language.reserved_words import EXTREMA, OF_ONE_ARGUMENT
from symepi.model.language.syntax import Node
from symepi.model.language.unicode_spelling import GREEK

BRACKETS = {
    "(": (")", ""), "[": ("]", ""), "\\{": ("\\}", ""), "|": ("|", "abs"),
    "\\lvert": ("\\rvert", "abs"), "\\lfloor": ("\\rfloor", "floor"),
    "\\lceil": ("\\rceil", "ceil"),
}  # fmt: skip
_FUNCTIONS = {name: name for name in (*OF_ONE_ARGUMENT, *EXTREMA)} | {"ln": "log", "sen": "sin"}
_FUNCTIONS |= {f"arc{name[1:]}": name for name in OF_ONE_ARGUMENT if name[0] == "a" != name[1]}
_DELAY = (
    "a state is taken at another time than t, and delay equations are not supported",
    "Approximate the delay by a chain of stages; for a product, write \\cdot.",
)


def is_derivative(token: Token) -> bool:
    """Whether it is a fraction like dS/dt, of any order."""
    if token.text != "\\frac" or not all(token.arguments):
        return False
    top, (d, *time) = token.arguments[0][0].text, token.arguments[1]
    is_simple = bool(time) and is_letter(time[0].text) and all(x.text == "^" for x in time[1:])
    return d.text in ("d", "\\partial") and top.startswith(d.text) and is_simple


class FormulaReader(Cursor):
    """Reads the formulas of one statement."""

    def formula(self, tokens: list[Token]) -> Node:
        with self.reading(tokens):
            return self._sum()

    def index(self, tokens: list[Token]) -> Node:
        """The end of a range. Its letters are bounds, unless they are running indices."""
        letters = {x.text: None for x in tokens if x.text.isalpha() and x.text not in self.indices}
        self.known.bounds |= letters
        self.indices |= letters.keys()
        return self.formula(tokens)

    def _sum(self) -> Node:
        terms: list[tuple[str, Node]] = []
        while not terms or self.stream.peek() in ("+", "-"):
            signs = [x.text for x in self.stream.run(lambda text: text in ("+", "-"))]
            terms.append(("+-"[signs.count("-") % 2], self._product()))
        return trees.total(terms)

    def _starts_factor(self) -> bool:
        text = self.stream.peek()
        if text == "|":
            return self._open[-1] != "|"
        closers = (closing for closing, _ in BRACKETS.values())
        return text not in ("", "+", "-", "*", "/", ",", ";", *closers)

    def _product(self) -> Node:
        factors = [("*", self._factor())]
        while True:
            is_point = self.stream.peek() == "." and not self.stream.peek(1).isdecimal()
            if self.stream.peek() in ("*", "/") or is_point:
                operator = "/" if self._next().text == "/" else "*"
                if operator == "/" and self.stream.peek() + self.stream.peek(1) == "dt":
                    raise self._derivative_error(node_text(factors[-1][1]))
                sign = "-" if self.stream.skip("-") else "+"
                factors.append((operator, trees.total([(sign, self._factor())])))
            elif not self._starts_factor():
                return trees.product(factors)
            else:
                self._check_adjacent(*factors[-1])
                factors.append(("*", self._factor()))

    def _check_adjacent(self, operator: str, left: Node) -> None:
        right = self.stream.rest[-1]
        is_mixed = right.text == "\\frac" and left.kind == "number"
        is_mixed = is_mixed and all(map(is_number, right.arguments))
        if not (operator == "/" or is_mixed or right.text.isdecimal()):
            return
        self.line, place = right.line or self.line, source(self.stream.rest[:-6:-1])[:30]
        if operator == "/":
            raise self.error(
                f"a product with no sign follows a division, at {place}, which is ambiguous: "
                "a/b c may be (a/b) c or a/(b c)",
                "Use \\frac or brackets.",
            )
        raise self.error(
            f"the number at {place} follows a factor with no sign between, which is ambiguous",
            "Write \\cdot for a product, and braces around a whole subscript or power.",
        )

    def _derivative_error(self, name: str) -> ModelError:
        is_noise = re.match(r"[WB](_|$)", name) and name not in self.known.states
        return self.error(*(mistakes.STOCHASTIC if is_noise else mistakes.DERIVATIVE_ON_THE_RIGHT))

    def _factor(self) -> Node:
        node = self._atom()
        while self.stream.peek() in ("^", "!"):
            token = self._next()
            if token.text == "!":
                node = trees.call("factorial", node)
            else:
                node = trees.power(node, self.formula(token.arguments[0]))
        return node

    def _atom(self) -> Node:
        text = self.stream.peek()
        if text.isdecimal() or (text == "." and self.stream.peek(1).isdecimal()):
            return self._number()
        self._join_letters()
        name = self.stream.peek().removeprefix("\\")
        if name in _FUNCTIONS and name != "sqrt" and f"{name}_" not in self.known.aliases:
            self._next()
            return self._function(_FUNCTIONS[name])
        if is_letter(text):
            return self._use()
        token = self._next()
        if text in BRACKETS:
            inside = self._bracketed(text)
            if len(inside) > 1:
                raise self.error("a comma stands inside brackets", "Write decimals with a point.")
            if BRACKETS[text][1]:
                return trees.call(BRACKETS[text][1], *inside)
            if inside == [trees.name("t")]:
                raise self.error("(t) follows something that is not a symbol", "Leave it out.")
            return trees.group(inside[0]) if inside[0].kind == "sum" else inside[0]
        if is_derivative(token) and token.arguments[1][0].text == "\\partial":
            raise self.error(*mistakes.PARTIAL)
        if is_derivative(token) and label(token.arguments[1][1:2]) == self.known.time:
            raise self._derivative_error("".join(x.text for x in token.arguments[0][1:2]))
        parts = [] if text in (CASES, TEXT) else token.arguments
        if text == "\\frac":
            return trees.over(*map(self.formula, parts))
        if text == "\\sqrt":
            root, *degree = map(self.formula, parts)
            return (
                trees.power(root, trees.over(trees.ONE, *degree))
                if degree
                else trees.call("sqrt", root)
            )
        if text in ("\\sum", "\\prod"):
            return self._series(text[1:])
        if text == "\\euler" and self.stream.peek() == "^":
            return trees.call("exp", self.formula(self._next().arguments[0]))
        if text == CASES:
            return cases(token.arguments[0], self)
        raise self.unexpected(token)

    def _join_letters(self) -> None:
        """`exp(x)` and `gamma` have lost their backslash: nobody means e x p."""
        word = ""
        for token in self.stream.rest[:-9:-1]:
            if (word and token.is_spaced) or not (len(token.text) == 1 and token.text.isalpha()):
                break
            word += token.text
        if word in _FUNCTIONS and self.stream.peek(len(word)) == "(":
            self.stream.rest[-len(word) :] = [self.stream.rest[-1]._replace(text=word)]
        elif word in GREEK and word not in self.known.words:
            self.line = self.stream.rest[-1].line
            raise self.error(
                f"{word} is ambiguous: it may be \\{word}, or a product of its letters",
                f"Write \\{word}, or put spaces between the letters.",
            )

    def _number(self) -> Node:
        stream, text = self.stream, self._next().text
        while stream.rest and not stream.rest[-1].is_spaced:
            is_comma = stream.peek() == "{,}" or (stream.peek() == "," and self._open[-1] != "call")
            is_tight = stream.peek(1).isdecimal() and not stream.rest[-2].is_spaced
            if not (stream.peek().isdecimal() or (is_tight and (is_comma or stream.peek() == "."))):
                break
            text += self._next().text.strip("{}")
        try:
            text = decimal_points(text, lambda _: False)
        except ModelError as error:
            raise error.at(None, self.line) from None
        if not re.fullmatch(r"[0-9]*\.?[0-9]+", text):
            raise self.error(f"cannot read the number {text[:30]}", "Write it like 1234.5.")
        ahead = [stream.peek(place) for place in range(5)]
        is_glued = not any(x.is_spaced for x in stream.rest[-2:])
        if ahead[:4] == ["*", "1", "0", "^"]:
            if re.fullmatch(r"-?[0-9]+", power := source(stream.rest[-4].arguments[0])):
                del stream.rest[-4:]
                text += f"e{power}"
        elif re.match(r"[eE][-+]?[0-9]", "".join(ahead)) and is_glued:
            text += self._next().text + self._next().text
            text += "".join(x.text for x in stream.run(str.isdecimal))
        number = Node("number", text)
        return trees.over(number, trees.number(100)) if stream.skip("\\%") else number

    def _bracketed(self, opening: str, role: str = "") -> list[Node]:
        """The formulas up to the closing bracket. `I_1, \\dots, I_k` is one of them."""
        with self._inside(role or opening):
            items = [self._sum()]
            while self.stream.skip(",", ";"):
                if self.stream.skip("\\dots") and self.stream.skip(",", ";"):
                    items[-1] = self._slice(items[-1], self._sum())
                else:
                    items.append(self._sum())
        if not self.stream.skip(BRACKETS[opening][0]):
            raise self.error(f"the bracket {opening} is not closed", "Close it.")
        return items

    def _slice(self, *ends: Node) -> Node:
        first, last = (re.fullmatch(r"(\w+)(?:_(\d+)|\[(.+)\])", node_text(end)) for end in ends)
        if not (first and last and first[1] == last[1]):
            raise self.error(*REFUSED["\\dots"])
        return trees.name(f"{first[1]}[{first[2] or first[3]}..{last[2] or last[3]}]")

    def _function(self, name: str) -> Node:
        scripts = {x.text: self.formula(x.arguments[0]) for x in self.stream.run("_^".__contains__)}
        with self._inside("angle" if name in ("sin", "cos") else ""):
            if self.stream.peek() in ("(", "[", "\\{"):
                arguments = self._bracketed(self._next().text, "call" * (name in EXTREMA))
            else:
                arguments = [self._factor()]
                while self._starts_factor() and node_text(arguments[-1]) != "t":
                    arguments.append(self._factor())
                if self._starts_factor() or arguments[1:] and node_text(arguments[-1]) != "t":
                    raise self.error(f"the argument of {name} is ambiguous", "Put it in brackets.")
                arguments = [trees.times(*arguments)]
        node = trees.call(name, *arguments)
        power = scripts.get("^", trees.ONE)
        if power.kind != "number" or ("_" in scripts and name != "log"):
            raise self.error(f"the script on {name} is ambiguous", "Write it without one.")
        if "_" in scripts:
            node = trees.over(node, trees.call("log", scripts["_"]))
        return trees.power(node, power) if "^" in scripts else node

    def _series(self, kind: str) -> Node:
        scripts = {x.text: x.arguments[0] for x in self.stream.run("_^".__contains__)}
        sides = split(scripts.get("_", []), ["="])[0]
        index = "".join(x.text for x in sides[0])
        if len(sides) == 2 and "^" in scripts and index.isalpha():
            span = "..".join(node_text(self.index(end)) for end in (sides[1], scripts["^"]))
        elif len(sides) == 1 and len({*self.known.ranges.get(index, ())}) == 1:
            span = self.known.ranges[index][0]
        else:
            raise self.error(f"the range of \\{kind} is unclear", f"Write \\{kind}_{{i=1}}^{{k}}.")
        outer, self.indices = self.indices, {*self.indices, index}
        with self._inside(self._open[-1]):
            body = self._product()
        self.indices = outer
        last = body.children[-1] if body.kind == "product" else body
        if kind == "prod" and trees.name(index) not in last.walk():
            raise self.error("it is ambiguous where \\prod ends", "Put it in brackets.")
        return trees.call(kind, body, trees.name(f"{index} = {span}"))

    def _use(self) -> Node:
        """A symbol on a right side, with its arguments and powers."""
        is_word = self.stream.peek()[0] != "\\"
        node, powers, primes = self.symbol()
        name, known = node.text, self.known
        if primes:
            if name in known.states or re.match(r"[WB](_|$)", name):
                raise self._derivative_error(name)
            node = Node(node.kind, f"{name}_prime" + "2" * len(primes[1:]), node.children)
        if node == trees.name("pi") and "angle" in self._open and not is_word:
            node = trees.PI
        elif node == trees.name("e") and powers and not is_number(powers[0]):
            if "e" in known.bare or "e" in known.states:
                raise self.error(
                    "e is ambiguous: it is a symbol of the model, and has a power here",
                    "Write \\exp(x) for the exponential, or (e)^x for the power.",
                )
            node = trees.call("exp", self.formula(powers.pop(0)))
        elif self.stream.peek() == "(":
            node = self._applied(node)
        else:
            known.bare.add(node.text)
        for power in powers:
            node = trees.power(node, self.formula(power))
        return node

    def _applied(self, head: Node) -> Node:
        """A bracket after a symbol holds the time, arguments, or else the next factor."""
        name, known, stream = head.text, self.known, self.stream
        inside: list[tuple[Token, int]] = []
        for token, depth in depths(reversed(stream.rest)):
            if inside and not depth:
                break
            inside.append((token, depth))
        outer = [token for token, depth in inside if depth == 1]
        texts = [token.text for token in outer]
        time = known.time if len(known.time) == 1 else f"\\{known.time}"
        is_varying = name in known.states or name in known.defined
        if texts == [time] or (texts == ["0"] and is_varying):
            del stream.rest[-3:]
            if not is_varying:
                if name == "xi":
                    raise self.error(*mistakes.STOCHASTIC)
                known.notes.append(Note("latex.constant", line=self.line, name=name))
            return trees.call(node_text(head), trees.ZERO) if texts == ["0"] else head
        has_list = any(
            text in (",", ";") and not "".join(texts[place - 1 : place + 2 : 2]).isdecimal()
            for place, text in enumerate(texts)
        )
        is_lone = bool(texts) and is_letter(texts[0]) and all(map(is_script, texts[1:]))
        if name in known.states and has_list:
            raise self.error(*mistakes.PARTIAL)
        if is_varying and name not in known.functions and time in texts and {"+", "-"} & {*texts}:
            raise self.error(*_DELAY)
        is_moment = len(texts) == 1 and texts[0] not in known.states or "".join(texts).isdecimal()
        if name in known.states and is_moment:
            raise self.error(
                f"{name}({source(outer)[:20]}) is ambiguous: a product, or {name} at another time",
                "For a product, write \\cdot. Delay equations are not supported.",
            )
        is_lone = is_lone and "^" not in texts and name not in known.states
        if not (is_lone or has_list):
            known.bare.add(name)
        if is_lone and name not in known.functions and not has_list:
            argument = self.formula([token for token, _ in inside[1:]])
            is_lone = argument.text in known.states | known.defined
            if is_lone:
                key = "latex.product" if name in known.bare else "latex.function"
                known.notes.append(Note(key, line=self.line, name=name, argument=argument.text))
                is_lone = name not in known.bare
        if not (name in known.functions or has_list or is_lone) or head.kind != "name":
            return head
        self._next()
        arguments = self._bracketed("(", "call")
        is_plain = all(x.kind in ("name", "indexed") for x in arguments)
        own = [node_text(x) if is_plain else f"x{n}" for n, x in enumerate(arguments, 1)]
        known.functions.setdefault(name, ", ".join(own))
        return trees.call(name, *arguments)
