"""An SBML model as `.epi` text. Every species is an amount."""

import math
from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any

from symepi.derivation import Note
from symepi.errors import ModelError
from symepi.model.formats import trees
from symepi.model.formats.remarks import Remarks
from symepi.model.formats.sbml.events import Event, timed_statements
from symepi.model.formats.sbml.mathml import FormulaReader
from symepi.model.formats.sbml.screening import read_document, unsupported
from symepi.model.formats.translation import Translation
from symepi.model.formats.trees import ONE, ZERO
from symepi.model.language import limits
from symepi.model.language.lines import quote
from symepi.model.language.printing import node_text
from symepi.model.language.reserved_words import FUNCTIONS, RESERVED
from symepi.model.language.syntax import Node

# Ids that the language would take for something else.
_AWKWARD = {"t", "and", "or", "for", "in", "on", "at"}


def translate_sbml(text: str) -> Translation:
    document, remarks = read_document(text)
    try:
        return _Reader(document.getModel(), text, remarks).translation()
    except RecursionError:
        raise ModelError(
            "a formula is nested too deeply, or a function is defined from itself", "Simplify it."
        ) from None


class _Reader:
    def __init__(self, model: Any, text: str, remarks: Remarks | None) -> None:
        self.model, self.out = model, Translation("sbml")
        self.is_own, self.remarks = remarks is not None, remarks or Remarks()
        self.species = {s.getId(): s for s in model.getListOfSpecies()}
        self.compartments = {c.getId(): c for c in model.getListOfCompartments()}
        self.reactions = list(model.getListOfReactions())
        self.quantities: dict[str, Any] = {}
        shares = (r for reaction in self.reactions for _, r in _participants(reaction))
        for item in chain(
            model.getListOfSpecies(),
            model.getListOfCompartments(),
            model.getListOfParameters(),
            (share for share in shares if share.isSetId()),
        ):
            if not item.getId() or self.quantities.setdefault(item.getId(), item) is not item:
                raise ModelError(
                    f"the id '{item.getId()}' is empty or given twice",
                    "Make it unique.",
                    line=item.getLine(),
                )
        self._sort_rules()
        self.taken = {*self.quantities, *(r.getId() for r in self.reactions)}
        self.clashing = _AWKWARD | {f for f in FUNCTIONS - {*RESERVED} if _may_call(f, text)}
        self.names = dict(self.remarks.names)
        self.local: dict[str, Node] = {}
        self.used_rates: dict[str, None] = {}
        # In an export, only the first compartment is not a quantity of the model.
        places = list(self.compartments)[: 1 if self.is_own else None]
        self.unit_sized = set(filter(self._is_unit_sized, places))
        functions = {f.getId(): f for f in model.getListOfFunctionDefinitions()}
        volumes = {self._symbol(key) for key in self.compartments}
        self.formulas = FormulaReader(functions, self._resolve, volumes)

    def _sort_rules(self) -> None:
        self.rates: dict[str, Any] = {}
        self.rules: dict[str, Any] = {}
        self.starts: dict[str, Any] = {}
        for rule in self.model.getListOfRules():
            if rule.isAlgebraic():
                raise unsupported(
                    "algebraic rules are", "Solve it for one name, as an assignment rule.", rule
                )
            self._file(rule, rule.getVariable(), self.rates if rule.isRate() else self.rules)
        for start in self.model.getListOfInitialAssignments():
            self._file(start, start.getSymbol(), self.starts)
        events = self.model.getListOfEvents()
        self.reset = {a.getVariable() for e in events for a in e.getListOfEventAssignments()}
        if self.model.getNumConstraints():
            self.out.warn(Note("sbml.constraints"))

    def _file(self, element: Any, key: str, table: dict[str, Any]) -> None:
        self._check_known(key, element)
        if key in table or key in self.rules or (key in self.rates and table is self.rules):
            raise ModelError(f"{key} is set twice", "Keep one rule.", line=element.getLine())
        if element.isSetMath():
            table[key] = element

    def _check_known(self, key: str, element: Any = None) -> None:
        if key not in self.quantities:
            raise ModelError(
                f"{key[:80]} is used but never declared",
                "Declare it as a species or a parameter.",
                line=element and element.getLine(),
            )

    def _is_unit_sized(self, key: str) -> bool:
        """Such a compartment is left out of the formulas, where it would only be clutter."""
        compartment = self.compartments[key]
        if any(key in table for table in (self.rates, self.rules, self.starts, self.reset)):
            return False
        if not compartment.isSetSize() and compartment.getSpatialDimensionsAsDouble() != 0:
            self.out.warn(Note("sbml.no_size", name=key))
        return not compartment.isSetSize() or compartment.getSize() == 1

    def _fresh(self, name: str) -> str:
        while name in self.taken or name in self.clashing:
            name += "_"
        self.taken.add(name)
        return name

    def _name(self, key: str) -> str:
        if key not in self.names:
            self.names[key] = self._fresh(key) if key in self.clashing else key
            if self.names[key] != key:
                self.out.warn(Note("sbml.renamed", name=key, other=self.names[key]))
        return self.names[key]

    def _symbol(self, key: str) -> Node:
        return ONE if key in self.unit_sized else trees.name(self._name(key))

    def _volume(self, key: str) -> Node:
        if (place := self.species[key].getCompartment()) not in self.compartments:
            raise ModelError(
                f"the species {key} is in no compartment",
                "Give it one.",
                line=self.species[key].getLine(),
            )
        return self._symbol(place)

    def _scale(self, key: str) -> Node:
        """What turns the meaning of an id in formulas into the quantity that is kept."""
        is_amount = key not in self.species or self.species[key].getHasOnlySubstanceUnits()
        return ONE if is_amount else self._volume(key)

    def _resolve(self, key: str) -> Node:
        if key in self.local:
            return self.local[key]
        if key not in self.quantities and self.model.getReaction(key) is not None:
            self.used_rates[key] = None
            return self._symbol(key)
        self._check_known(key)
        return trees.over(self._symbol(key), self._scale(key))

    def _read(self, element: Any, read: Callable[..., Node] | None = None) -> Node:
        try:
            return (read or self.formulas.value)(element.getMath(), {})
        except ModelError as error:
            raise error.at(None, element.getLine()) from None

    def _scaled(self, key: str, element: Any) -> Node:
        return self.formulas.product([("*", self._scale(key)), ("*", self._read(element))])

    def translation(self) -> Translation:
        out = self.out
        if title := self.model.getName() or self.model.getId():
            out.add(f"title: {quote(title)}")
            out.gap()
        self.values: dict[str, tuple[Node | None, int]] = {}
        self.states: dict[str, None] = {}
        rules = self.rules.items()
        self.definitions = {self._name(k): (self._scaled(k, r), r.getLine()) for k, r in rules}
        rates = {reaction.getId(): self._rate(reaction) for reaction in self.reactions}
        for key in self.quantities:
            if key not in self.rules and key not in self.unit_sized:
                self.values[self._name(key)] = self._start(key), self.quantities[key].getLine()
        events = list(self._events())
        dynamics = [*self._flows(rates), *self._equations()]
        for key in self.used_rates:
            self.definitions[self._name(key)] = rates[key], self.model.getReaction(key).getLine()
        self.varying = self._spread({"t", *self.states, *map(self._name, self.reset)})
        self._write_definitions()
        for group in (dynamics, timed_statements(events, self._is_constant, self._value_of)):
            out.gap()
            out.extend(group)
        self._write_values()
        self._write_columns()
        out.gap()
        for key, item in self.quantities.items():
            opening = f"describe {self._name(key)}:"
            is_told = key in self.unit_sized or self.remarks.has(opening)
            if item.getName().replace(" ", "_") not in ("", key) and not is_told:
                out.add(f"{opening} {quote(item.getName())}", item.getLine())
        out.extend(self.remarks.statements)
        return out

    def _rate(self, reaction: Any) -> Node:
        law = reaction.getKineticLaw()
        if reaction.isSetFast() and reaction.getFast():
            raise unsupported("fast reactions are", "Give the reaction a finite rate.", reaction)
        if law is None or not law.isSetMath():
            raise ModelError(
                f"the reaction {reaction.getId()} has no kinetic law",
                "Give it a rate, or remove it.",
                line=reaction.getLine(),
            )
        for item in map(law.getParameter, range(law.getNumParameters())):
            key = item.getId()
            name = self._fresh(f"{key}_{reaction.getId()}" if key in self.taken else key)
            self.local[key] = trees.name(name)
            self.values[name] = _number(item.isSetValue(), item.getValue()), item.getLine()
        rate = self._read(law)
        self.local = {}
        return rate

    def _start(self, key: str) -> Node | None:
        item = self.quantities[key]
        if key in self.starts:
            return self._scaled(key, self.starts[key])
        if key in self.compartments:
            return _number(item.isSetSize(), item.getSize())
        if key not in self.species:
            if item.getElementName() == "parameter":
                return _number(item.isSetValue(), item.getValue())
            return _number(True, item.getStoichiometry())
        density = _number(item.isSetInitialConcentration(), item.getInitialConcentration())
        if density is not None:
            return ZERO if density == ZERO else trees.times(density, self._volume(key))
        return _number(item.isSetInitialAmount(), item.getInitialAmount())

    def _shares(self, reaction: Any) -> dict[str, Node]:
        """The net stoichiometry of each species that the reaction changes."""
        numbers: dict[str, float] = {}
        formulas: dict[str, list[tuple[str, Node]]] = {}
        for sign, share in _participants(reaction):
            key = share.getSpecies()
            if key not in self.species:
                self._check_known(f"the species {key}", share)
            if self.species[key].getBoundaryCondition() or self.species[key].getConstant():
                continue
            if key in self.rules or key in self.rates:
                raise ModelError(
                    f"{key} is set by a rule and changed by a reaction",
                    "Make it a boundary species, or remove one of the two.",
                    line=share.getLine(),
                )
            terms = formulas.setdefault(key, [])
            if share.isSetStoichiometryMath() and share.getStoichiometryMath().isSetMath():
                terms.append((sign, self._read(share.getStoichiometryMath())))
            elif any(share.getId() in t for t in (self.rates, self.rules, self.starts, self.reset)):
                terms.append((sign, self._symbol(share.getId())))
            else:
                count = share.getStoichiometry() if math.isfinite(share.getStoichiometry()) else 1
                numbers[key] = numbers.get(key, 0) + (count if sign == "+" else -count)
        shares = {}
        for key, terms in formulas.items():
            if count := float(f"{numbers.get(key, 0):.15g}"):
                terms.append(("+", trees.number(count)))
            factor = self.species[key].getConversionFactor() or self.model.getConversionFactor()
            if terms:
                shares[key] = trees.times(
                    trees.total(terms), self._resolve(factor) if factor else ONE
                )
        return shares

    def _flows(self, rates: dict[str, Node]) -> Iterator[tuple[str, int]]:
        for reaction in self.reactions:
            lost, gained = {}, {}
            for key, share in self._shares(reaction).items():
                if share.kind == "sum" and share.text == "-":
                    lost[self._name(key)] = share.children[0]
                else:
                    gained[self._name(key)] = share
            ends = [(x, "", n) for x, n in lost.items()] + [("", x, n) for x, n in gained.items()]
            if len(lost) == len(gained) == 1 and ends[0][2] == ends[1][2]:
                ends = [(ends[0][0], ends[1][1], ends[0][2])]
            for source, target, share in ends:
                self.states |= dict.fromkeys(filter(None, (source, target)))
                rate = node_text(trees.times(share, rates[reaction.getId()]))
                yield f"{f'{source} -> {target}'.strip()}: {rate}", reaction.getLine()

    def _equations(self) -> Iterator[tuple[str, int]]:
        moving = self._spread({"t", *self.states, *map(self._name, self.rates)})
        for key, rule in self.rates.items():
            name, volume, rate = self._name(key), self._scale(key), self._scaled(key, rule)
            if volume.text in moving:
                # The rule is for a concentration in a compartment that grows: that is the state.
                state, (start, line) = self._fresh(f"{name}_concentration"), self.values.pop(name)
                self.values[state] = start and trees.over(start, volume), line
                self.definitions[name] = trees.times(volume, trees.name(state)), line
                name, rate = state, self._read(rule)
                if key in self.reset:
                    raise unsupported(
                        "an event on a concentration in a compartment that changes size is",
                        "Make the species an amount.",
                        rule,
                    )
            self.states[name] = None
            yield f"{name}' = {node_text(rate)}", rule.getLine()

    def _events(self) -> Iterator[Event]:
        for event in self.model.getListOfEvents():
            changes = {}
            for change in event.getListOfEventAssignments():
                self._check_known(key := change.getVariable(), change)
                if change.isSetMath():
                    changes[self._name(key)] = self._scaled(key, change)
            trigger = event.getTrigger()
            if changes and trigger is not None and trigger.isSetMath():
                delay, priority = (
                    self._read(part) if part is not None and part.isSetMath() else None
                    for part in (event.getDelay(), event.getPriority())
                )
                yield Event(
                    event,
                    self._read(trigger, self.formulas.condition),
                    delay,
                    priority,
                    changes,
                    is_frozen=event.getUseValuesFromTriggerTime(),
                    is_armed=not trigger.getInitialValue(),
                )

    def _spread(self, names: set[str]) -> set[str]:
        """These names, and the definitions that depend on them."""
        users: dict[str, list[str]] = {}
        for name, (formula, _) in self.definitions.items():
            for used in _names(formula):
                users.setdefault(used, []).append(name)
        found, fresh = set(names), list(names)
        while fresh:
            new = set(users.get(fresh.pop(), ())) - found
            found |= new
            fresh += new
        return found

    def _is_constant(self, formula: Node) -> bool:
        return self.varying.isdisjoint(_names(formula))

    def _value_of(self, formula: Node) -> float | None:
        if formula.kind == "name" and formula.text not in self.varying:
            formula = self.values.get(formula.text, (None,))[0] or formula
        is_number = formula.kind == "number" or (formula.text == "-" and not _names(formula))
        try:
            return float(node_text(formula)) if is_number else None
        except ValueError:
            return None

    def _write_definitions(self) -> None:
        """A constant that rests on a switch or a start is a value, so formulas keep its name."""
        switches = {
            name
            for name, (value, _) in self.values.items()
            if value is not None and (value == ZERO or _names(value))
        }
        switches |= {name for name, (x, _) in self.definitions.items() if _has_cases(x)}
        for name in () if self.is_own else self._spread(switches) - self.varying:
            if name in self.definitions:
                self.values[name] = self.definitions.pop(name)
        for name, (formula, line) in self.definitions.items():
            self.out.add(f"{name} = {node_text(formula)}", line)

    def _write_values(self) -> None:
        self.out.gap()
        for name, (value, line) in self.values.items():
            if value is not None and name not in self.states:
                keyword = self.remarks.keywords.get(name, "value" * bool(_names(value)))
                self.out.add(f"{keyword}{': ' * bool(keyword)}{name} = {node_text(value)}", line)
        for name, (value, line) in self.values.items():
            if value is not None and name in self.states:
                self.out.add(f"{name}(0) = {node_text(value)}", line)
        if unset := [x for x, (v, _) in self.values.items() if v is None and x not in self.states]:
            self.out.add(f"parameters: {', '.join(unset)}")
        sized = [f"{self._name(key)} = 1" for key in self.compartments if key in self.unit_sized]
        if sized and not self.is_own:
            self.out.add(f"fix: {', '.join(sized)}")

    def _write_columns(self) -> None:
        changed = {*self.species, *self.rates, *self.rules, *self.reset}
        columns = [self._name(key) for key in self.quantities if key in changed]
        columns = columns or [self._name(key) for key in self.quantities]
        if not columns:
            raise ModelError("the SBML model is empty", "Add species and reactions.")
        if len(columns) > 10 * limits.MAX_STATES:
            raise limits.too_large(10 * limits.MAX_STATES)
        self.out.gap()
        if columns != list(self.states):
            self.out.add(f"columns: {', '.join(columns)}")
        volumes = {self._name(key): self._volume(key) for key in self.species}
        if listed := [f"{name} = {size.text}" for name, size in volumes.items() if size != ONE]:
            self.out.add(f"volume: {', '.join(listed)}")


def _may_call(function: str, text: str) -> bool:
    """Whether the translation may need a function, whose name an id must then leave free."""
    tags = {"log10": "log", "ceil": "ceiling", "acos": "pi"}
    spellings = {function, tags.get(function, function), f"arc{function[1:]}"}
    return function == "piecewise" or any(
        f"{tag}/>" in text or f"{tag} />" in text for tag in spellings
    )


def _participants(reaction: Any) -> Iterator[tuple[str, Any]]:
    yield from (("-", share) for share in reaction.getListOfReactants())
    yield from (("+", share) for share in reaction.getListOfProducts())


def _number(is_set: bool, value: float) -> Node | None:
    return trees.number(value) if is_set and math.isfinite(value) else None


def _names(formula: Node) -> set[str]:
    return {node.text for node in formula.walk() if node.kind == "name"}


def _has_cases(formula: Node) -> bool:
    return any(node.kind == "call" and node.text == "piecewise" for node in formula.walk())
