"""The oracle's own reading of formulas: each becomes a Python function of a dictionary of numbers.

The numbers are floats in a search, and have 200 digits wherever a judgement rests on them.
"""

import ast
import math
import re
from functools import cache

from soundness.arithmetic import mp

EQUILIBRIA = ("dfe", "endemic", "boundary")
_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_RELATIONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}


def _elementary(name):
    rough, precise = getattr(math, name), getattr(mp, name)
    return lambda x: rough(x) if isinstance(x, float) else precise(x)


_LIBRARY = {name: _elementary(name) for name in ("exp", "log", "sqrt", "sin", "cos", "tanh")}
_LIBRARY |= {"min": min, "max": max, "abs": abs, "Min": min, "Max": max, "Abs": abs}


@cache
def parse(text):
    text = re.sub(r"(\w+) = ([\w+-]+)\.\.([\w+-]+)", r"\1, \2, \3", text).replace("^", "**")
    return ast.parse(text, mode="eval").body


def relation(node):
    return _RELATIONS[type(node.ops[0])]


class Reader:
    """Reads formulas at given sizes, with a formula for each unspecified function."""

    def __init__(self, sizes, definitions, functions):
        self.sizes, self.functions = sizes, functions
        self.definitions = {
            name: (formula, indices)
            for left, formula in definitions.items()
            for name, indices in self.members(left)
        }
        self._compiled = {}

    def members(self, left):
        """The names that `I[i] for i = 2..k` stands for, each with the value of its index."""
        name, _, indices = left.partition(" for ")
        if not indices:
            return [(self._name(parse(name), {}), {})]
        index, low, high = parse(indices).elts
        values = range(self._whole(low, {}), self._whole(high, {}) + 1)
        return [(self._name(parse(name), {index.id: i}), {index.id: i}) for i in values]

    def function(self, formula, indices=None):
        """`formula` is text or a parsed node. The result has the `names` that it reads."""
        key = (formula, *(indices or {}).items())
        if key not in self._compiled:
            node = parse(formula) if isinstance(formula, str) else formula
            source = self._source(node, indices or {})
            function = self._compiled[key] = eval(f"lambda v: {source}", dict(_LIBRARY))
            function.names = set(re.findall(r"v\['(\w+)'\]", source))
        return self._compiled[key]

    def _whole(self, node, bound):
        return eval(self._source(node, bound))

    def _name(self, node, bound):
        if isinstance(node, ast.Subscript):
            return f"{node.value.id}_{self._whole(node.slice, bound)}"
        return node.id

    def _source(self, node, bound):
        match node:
            case ast.Constant(value):
                return repr(value)
            case ast.Name(name) if name in bound or name in self.sizes:
                return f"({bound.get(name, self.sizes.get(name))})"
            case ast.Name("R0"):
                return "v.point.r0"
            case ast.Name() | ast.Subscript(ast.Name()):
                name = self._name(node, bound)
                if name in self.definitions:
                    formula, indices = self.definitions[name]
                    return self._source(parse(formula), indices)
                return f"v['{name}']"
            case ast.Subscript(ast.Attribute(ast.Name(place), name), index):
                return self._at(place, ast.Subscript(ast.Name(name), index), bound)
            case ast.Attribute(ast.Name(place), name):
                return self._at(place, ast.Name(name), bound)
            case ast.UnaryOp(ast.USub(), operand):
                return f"(-{self._source(operand, bound)})"
            case ast.BinOp(left, op, right):
                a, b = self._source(left, bound), self._source(right, bound)
                exact = "v.one*" if isinstance(op, ast.Div) and "v" not in a else ""
                return f"({exact}{a}{_OPERATORS[type(op)]}{b})"
            case ast.Compare(left, _, [right]):
                return f"({self._source(left, bound)}{relation(node)}{self._source(right, bound)})"
            case ast.Call(ast.Name(name), arguments):
                return self._call(name, arguments, bound)
        raise SyntaxError(f"the oracle cannot read {ast.unparse(node)}")

    def _at(self, place, node, bound):
        # The keys are quoted differently, since they are not read from the current state.
        inner = self._source(node, bound).replace("'", '"')
        return f'(lambda v: {inner})(v.at("{place}"))'

    def _call(self, name, arguments, bound):
        if name in ("sum", "prod"):
            term, index, low, high = arguments
            values = range(self._whole(low, bound), self._whole(high, bound) + 1)
            terms = [self._source(term, bound | {index.id: i}) for i in values]
            return f"({('+' if name == 'sum' else '*').join(terms) or int(name == 'prod')})"
        if name in EQUILIBRIA:
            return self._at(name, arguments[0], bound)
        if name in ("jacobian", "trace", "det", "count", "critical"):
            return f"v.{name}({', '.join(repr(self._name(a, bound)) for a in arguments)})"
        if name in ("rate", "diff", "derivative", "sensitivity"):
            names = "".join(f", {self._name(a, bound)!r}" for a in arguments[1:])
            return f"v.{name}(lambda v: {self._source(arguments[0], bound)}{names})"
        sources = [self._source(argument, bound) for argument in arguments]
        if name == "piecewise":
            cases = zip(sources[:-1:2], sources[1::2], strict=True)
            return f"({''.join(f'{a} if {c} else ' for a, c in cases)}v.one*{sources[-1]})"
        if name in self.functions:
            variables, body = self.functions[name]
            values = (f"v.one*{source}" for source in sources)
            return self._source(parse(body), dict(zip(variables, values, strict=True)))
        return f"{name}({', '.join(sources)})"
