"""A system as SBML Level 3 Version 2. Flows become reactions, and equations rate rules."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any
from xml.sax.saxutils import escape

import sympy
from sympy import Expr, Symbol

from symepi.algebra.signs import is_negated
from symepi.errors import ModelError
from symepi.model.formats.remarks import plain_name, remark_lines
from symepi.model.formats.sbml.mathml import RELATIONS, node_types
from symepi.model.formats.sbml.screening import ANNOTATION, library
from symepi.model.language.arithmetic import symbols_in
from symepi.model.language.printing import TermOrder
from symepi.model.language.reader import read_system
from symepi.model.language.reserved_words import NAMES
from symepi.model.language.syntax import Statement
from symepi.model.language.writing import flat_statements, text_of
from symepi.model.studies import Intervention
from symepi.model.system import TIME, System, start_of

_LARGEST_INTEGER = 2**31 - 1
_OPERATORS = {operator: kind for kind, operator in RELATIONS.items()}
_KINDS = {**NAMES, sympy.log: "ln", sympy.Pow: "power", sympy.And: "and", sympy.Or: "or"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def sbml_text(system: System) -> str:
    if system.functions:
        raise ModelError(
            f"SBML cannot hold the unspecified function {next(iter(system.functions))}",
            "Give it a formula, as in 'function: g(I) = I/(1 + I)'.",
        )
    return _Writer(system).text()


def _is_remark(statement: Statement) -> bool:
    if statement.kind == "at":
        return bool(statement.labels)
    if statement.kind == "describe":
        return any(statement.labels[1:])
    return statement.kind not in ("title", "columns", "parameters", "volume")


class _Writer:
    def __init__(self, system: System) -> None:
        self.library = library()
        self.statements = flat_statements(system)
        # A fix stays a named constant, which other programs can change.
        unfixed = [replace(s, kind="value") if s.kind == "fix" else s for s in self.statements]
        self.system = system = read_system(text_of(unfixed), system.source)
        self.order = TermOrder(system)
        self.events = [event for event in system.interventions if event.scenario is None]
        self.changed = {x for event in self.events for x in event.changes}
        self.changed |= {*system.states, *system.definitions}
        self.sizes = {size: None for size in system.volumes.values() if size != 1}
        if not all(size.is_Symbol for size in self.sizes):
            raise ModelError("in SBML a volume is a name", "Define a name for that formula.")
        self.quantities = self._quantities()
        self.taken = {x.name for x in self.quantities if x.name.isascii()}
        self.ids = {x: x.name if x.name.isascii() else self._fresh(x.name) for x in self.quantities}
        self.document = self.library.SBMLDocument(3, 2)
        self.model = self.document.createModel()

    def _quantities(self) -> list[Symbol]:
        system = self.system
        formulas = [
            *system.equations.values(),
            *system.definitions.values(),
            *system.given.values(),
        ]
        formulas += [x for event in self.events for x in (event.time, *event.changes.values())]
        others = {*symbols_in(formulas), *self.changed, *system.given, *self.sizes}
        ranked = sorted(others, key=lambda x: (system.order.get(x.name, 0), x.name))
        named = dict.fromkeys([*system.columns, *system.states, *ranked])
        return [x for x in named if x != TIME and x not in system.outputs.keys() - others
                and not x.name.endswith("(0)")]  # fmt: skip

    def _fresh(self, name: str) -> str:
        key = plain_name(name)
        while key in self.taken:
            key += "_"
        self.taken.add(key)
        return key

    def text(self) -> str:
        system = self.system
        if system.title:
            self.model.setName(_NOT_XML.sub(" ", system.title))
        self.place = self._fresh("population")
        self._compartment(self.place, is_constant=True).setSize(1)
        for x in self.quantities:
            self._quantity(x)
        for name, formula in system.definitions.items():
            self._rule(self.model.createAssignmentRule(), name, formula)
        self._dynamics()
        for place, event in enumerate(self.events):
            self._event(event, priority=len(self.events) - place)
        renamed = {x.name: key for x, key in self.ids.items()}
        lines = "\n".join(remark_lines(filter(_is_remark, self.statements), renamed))
        self.model.setAnnotation(
            f'<symepi:statements xmlns:symepi="{ANNOTATION}">\n'
            f"{escape(_NOT_XML.sub(' ', lines))}\n</symepi:statements>"
        )
        return self.library.writeSBMLToString(self.document)

    def _compartment(self, key: str, *, is_constant: bool) -> Any:
        compartment = self.model.createCompartment()
        compartment.setId(key)
        compartment.setSpatialDimensions(3)
        compartment.setConstant(is_constant)
        return compartment

    def _quantity(self, x: Symbol) -> None:
        system, is_state = self.system, x in self.system.field
        if x in self.sizes:
            item = self._compartment(self.ids[x], is_constant=x not in self.changed)
            set_value = item.setSize
        elif is_state or x in system.volumes or (x not in self.changed and x in system.columns):
            item = self.model.createSpecies()
            item.setCompartment(self.ids.get(system.volumes.get(x), self.place))
            item.setHasOnlySubstanceUnits(True)
            item.setBoundaryCondition(not is_state)
            set_value = item.setInitialAmount
        else:
            item = self.model.createParameter()
            set_value = item.setValue
        item.setId(self.ids[x])
        item.setConstant(x not in self.changed)
        family = Symbol(re.sub(r"(_\d+)+$", "", x.name))
        if description := system.descriptions.get(x) or system.descriptions.get(family):
            item.setName(_NOT_XML.sub(" ", description.text))
        if (given := system.given.get(start_of(x) if is_state else x)) is None:
            return
        value = given.xreplace(system.values)
        if value.is_number and abs(value) < 1e308:
            set_value(float(value))
        if not _is_float(given):
            start = self.model.createInitialAssignment()
            start.setSymbol(self.ids[x])
            start.setMath(self._math(given))

    def _rule(self, rule: Any, name: Symbol, formula: Expr) -> None:
        rule.setVariable(self.ids[name])
        rule.setMath(self._math(formula))

    def _dynamics(self) -> None:
        """SBML lets a species have reactions or a rate rule, so an equation may be an inflow."""
        system = self.system
        flows = [(flow.source, flow.target, flow.rate) for flow in system.flows]
        if any(end in self.sizes for flow in flows for end in flow[:2]):
            flows = []
        moved = {end for flow in flows for end in flow[:2]}
        rest = {x: [f] for x, f in system.equations.items()}
        for source, target, rate in flows:
            rest.get(source, []).append(rate)
            rest.get(target, []).append(-rate)
        for x, terms in rest.items():
            if x not in moved:
                self._rule(self.model.createRateRule(), x, terms[0])
            elif (rate := sympy.Add(*terms)) != 0:
                flows.append((None, x, rate))
        for number, (source, target, rate) in enumerate(flows, 1):
            reaction = self.model.createReaction()
            reaction.setId(self._fresh(f"flow_{number}"))
            reaction.setReversible(False)
            for end, create in (
                (source, reaction.createReactant),
                (target, reaction.createProduct),
            ):
                if end is not None:
                    share = create()
                    share.setSpecies(self.ids[end])
                    share.setStoichiometry(1)
                    share.setConstant(True)
            for x in sorted(rate.free_symbols - {source, target, TIME}, key=str):
                if self.model.getSpecies(self.ids[x]) is not None:
                    reaction.createModifier().setSpecies(self.ids[x])
            reaction.createKineticLaw().setMath(self._math(rate))

    def _event(self, change: Intervention, priority: int) -> None:
        event = self.model.createEvent()
        event.setUseValuesFromTriggerTime(False)
        event.createPriority().setMath(self._math(sympy.Integer(priority)))
        trigger = event.createTrigger()
        trigger.setInitialValue(False)
        trigger.setPersistent(True)
        sides = map(self._math, (TIME, change.time))
        trigger.setMath(self._node("gt" if change.just_after else "geq", sides))
        for name, formula in change.changes.items():
            self._rule(event.createEventAssignment(), name, formula)

    def _node(self, kind: str, operands: Iterable[Any] = ()) -> Any:
        node = self.library.ASTNode(node_types()[kind])
        for operand in operands:
            node.addChild(operand)
        return node

    def _several(self, kind: str, items: list[Expr]) -> Any:
        items = items or [sympy.S.One]
        return self._node(kind, map(self._math, items)) if items[1:] else self._math(items[0])

    def _math(self, x: Any) -> Any:
        if x.is_Symbol:
            node = self._node("name_time" if x == TIME else "name")
            node.setName("time" if x == TIME else self.ids[Symbol(x.name.removesuffix("(0)"))])
            return node
        if x.is_Integer or (x.is_Rational and _is_float(x)):
            return self._number(x)
        if x.is_Add:
            first, *rest = self.order.terms(x)
            gains = [first, *(term for term in rest if not is_negated(term))]
            losses = [-term for term in rest if is_negated(term)]
            sides = (self._several("plus", part) for part in (gains, losses))
            return self._node("minus", sides) if losses else next(sides)
        if x.is_Mul or x.is_Rational or (x.is_Pow and is_negated(x.exp)):
            negated, above, below = self.order.factors(x)
            sides = (self._several("times", part) for part in (above, below))
            node = self._node("divide", sides) if below else next(sides)
            return self._node("minus", [node]) if negated else node
        if x in (sympy.E, sympy.pi):
            return self._node("e" if x == sympy.E else "pi")
        if isinstance(x, sympy.ITE | sympy.Not | sympy.Xor):
            return self._math(x.to_nnf(simplify=False))
        parts = x.args
        if isinstance(x, sympy.Piecewise):
            parts = [part for case in x.args for part in case.args if part is not sympy.true]
        kind = _OPERATORS[x.rel_op] if x.is_Relational else _KINDS.get(type(x), type(x).__name__)
        if kind.lower() not in node_types():
            raise ModelError(f"SBML has no {kind}", "Write that formula otherwise.")
        return self._node(kind.lower(), map(self._math, parts))

    def _number(self, x: Expr) -> Any:
        if abs(x) >= 1e308:
            raise ModelError("a number is too large for SBML", "Keep numbers below 1e308.")
        node = self._node("real")
        node.setValue(int(x) if x.is_Integer and abs(x) <= _LARGEST_INTEGER else float(x))
        return node


def _is_float(x: Expr) -> bool:
    """Whether the 15 digits that libSBML writes hold the number exactly."""
    return x.is_Rational and abs(x) < 1e308 and sympy.Rational(f"{float(x):.15g}") == x
