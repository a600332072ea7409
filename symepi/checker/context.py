"""A claim about a model, read as sign conditions: what is given, and what each part speaks of."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache

from sympy import Expr, Symbol
from sympy.core.function import AppliedUndef

from symepi.algebra.conditions import Condition, compare, from_comparison, nonnegative
from symepi.algebra.rational import RationalFunction
from symepi.checker.equilibria import Equilibrium
from symepi.checker.features import Features, claim_features, is_derived, model_features
from symepi.checker.quantities import Quantities, Quantity
from symepi.checker.structure.recorded import RecordedStructure
from symepi.checker.vocabulary import (
    NORMAL_FORMS,
    calls_in,
    counted,
    formulas,
    model_names,
    names_in,
    planar_type,
)
from symepi.derivation import Comparison
from symepi.errors import ModelError, NotApplicableError
from symepi.model.coordinates import EQUILIBRIA, coordinate, is_coordinate
from symepi.model.structure.compartments import bounds
from symepi.model.system import R0, TIME, Assertion, Claim, Predicate

_NO_CLAIM = Claim("", "", (), ())
DIRECTIONS = ("forward", "backward")


def _meaning(quantities: Quantities, call: Expr) -> Quantity:
    from symepi.checker.claim_functions import ClaimFunctions

    return ClaimFunctions(quantities).meaning(call)


@lru_cache(maxsize=16)
def _quantities(structure: RecordedStructure, supposed: tuple[Condition, ...]) -> Quantities:
    return Quantities(structure, supposed, _meaning)


class ClaimContext:
    """Everything is worked out when first asked for.

    A model that lacks what the claim speaks of, such as an R0, raises NotApplicableError then.
    """

    def __init__(
        self,
        structure: RecordedStructure,
        claim: Claim | None = None,
        supposed: tuple[Condition, ...] = (),
    ) -> None:
        self.structure, self.system, self.parts = structure, structure.system, structure.parts
        self.typed, self.supposed = claim or _NO_CLAIM, supposed
        self.quantities = _quantities(structure, supposed)
        # `assume: R0 > 1` narrows each claim as its hypothesis would.
        derived = tuple(c for c in self.parts.admissible if is_derived(c, self.parts))
        self.claim = replace(self.typed, hypothesis=(*self.typed.hypothesis, *derived))

    def supposing(self, case: Condition) -> "ClaimContext":
        """One case of a proof."""
        return ClaimContext(self.structure, self.typed, (*self.supposed, case))

    def about(self, claim: Claim | None) -> "ClaimContext":
        """Another claim about the same model."""
        return ClaimContext(self.structure, claim, self.supposed)

    def features(self, *goals: Assertion) -> Features:
        """What a rule must handle to be offered these parts of the conclusion."""
        return model_features(self.parts) | claim_features(self.parts, self.claim, goals)

    @property
    def field(self) -> dict[Symbol, RationalFunction]:
        return self.quantities.field

    @property
    def feasible(self) -> tuple[Condition, ...]:
        return self.quantities.equilibria.feasible

    def equilibrium(self, name: str) -> Equilibrium:
        return self.quantities.equilibria[name]

    def translate(self, expr: Expr) -> RationalFunction:
        return self.quantities.quantity(expr).value

    def condition(self, comparison: Comparison) -> Condition:
        left, right = map(self.translate, formulas(comparison))
        return compare(left, comparison.op, right)

    def guards(self, *assertions: Assertion) -> tuple[Condition, ...]:
        """What it takes for the formulas, as they were written, to have values."""
        found = (self.quantities.quantity(e).guards for e in formulas(*assertions))
        return joined(*found)

    def needs(self, *items: Assertion | Expr) -> tuple[Condition, ...]:
        """The conditions that define the equilibria and the other unknowns in the formulas."""
        found = (d for e in formulas(*items) for d in self.quantities.quantity(e).needs)
        return joined(*(definition.conditions for definition in found))

    @cached_property
    def _names(self) -> set[str]:
        return names_in(self.system, self.claim)

    @property
    def names_r0(self) -> bool:
        return not self._names.isdisjoint(("R0", "critical", *DIRECTIONS))

    @property
    def names_dfe(self) -> bool:
        return self.names_r0 or "dfe" in self._names or self._names_level

    @property
    def names_dfe_itself(self) -> bool:
        return "dfe" in self._names

    @cached_property
    def _names_level(self) -> bool:
        """A name such as S_0 that the file lacks must be the level of a continuum."""
        known = {x.name for x in model_names(self.parts)}
        own = {f"{x}_0" for x in self.parts.states} & self._names - known
        if own and (unknown := own - {x.name for x in self.structure.free.levels}):
            cause = f"the claim names {min(unknown)}, which is not in the model"
            remedy = "A claim ranges over all starts: name the state itself."
            raise ModelError(cause, remedy, self.system.source, self.claim.line)
        return bool(own)

    @cached_property
    def existence(self) -> tuple[Condition, ...]:
        """That the disease-free state exists is assumed by each claim on R0 or an equilibrium."""
        if self.names_dfe:
            return self.equilibrium("dfe").conditions
        is_named = bool(self._names.intersection(EQUILIBRIA))
        is_declared = any(total.origin == "declared" for total in self.parts.totals)
        try:
            free = self.equilibrium("dfe") if is_named or is_declared else None
        except NotApplicableError as error:
            # A total that was read from a part of that state is not known.
            if is_declared and error.note.key == "structure.not_equilibrium":
                raise
            return ()
        return free.conditions if free and is_named and not free.definition.unknowns else ()

    @cached_property
    def dfe_bounds(self) -> tuple[Condition, ...]:
        """What assumptions on the states ask of the disease-free state of a witness.

        R0 has a value wherever that state lies, so then they bind only its totals and levels.
        """
        states = self.parts.states
        if not self.names_dfe or all(
            c.free_symbols.isdisjoint(states) for c in self.parts.assumptions
        ):
            return ()
        own = {x for total in self.parts.totals for x in total.value.free_symbols}
        own |= {*self.structure.free.levels, *(self.parameters if self.names_dfe_itself else ())}
        found = []
        for c in (c for c in self.feasible if c.op != "!="):
            with suppress(NotApplicableError):
                f = self.equilibrium("dfe").at(c.f)
                found += [Condition(f, ">=" if c.op == ">" else c.op)] * bool(f.free_symbols & own)
        return tuple(found)

    @cached_property
    def _written(self) -> list[Expr]:
        stated = formulas(*self.claim.hypothesis, *self.claim.conclusion, *self.claim.region)
        return [*map(self.system.expand, stated)]

    @property
    def admissible_roots(self) -> list[Symbol]:
        """The parameters p for which `critical(p)` stands for every admissible root."""
        calls = {call for e in self._written for call in e.atoms(AppliedUndef)}
        roots = (call for call in sorted(calls, key=str) if call.name == "critical")
        return [call.args[0] for call in roots if self.quantities.quantity(call).is_restricted]

    @property
    def named_strains(self) -> list[tuple[Symbol, ...]]:
        """The states of each strain whose own number, such as `I.R0`, the claim names."""
        names = {x for e in self._written for x in e.free_symbols}
        strains = self.structure.strains if self.names_r0 else ()
        return [s.states for s in strains if any(coordinate(x, R0) in names for x in s.states)]

    @cached_property
    def parameters(self) -> tuple[Symbol, ...]:
        """The model's, and any that only the claim or the disease-free state brings in."""
        taken = {*self.parts.states, *self.system.definitions, R0, TIME, *map(Symbol, EQUILIBRIA)}
        more = {x for x in model_names(self.parts) if x.name in self._names}
        plain = (e for e in formulas(*self.parts.admissible) if not e.has(AppliedUndef))
        more |= {x for e in plain for x in e.free_symbols if not is_coordinate(x)}
        more |= {x for c in self.existence for x in c.free_symbols if not is_coordinate(x)}
        return tuple(dict.fromkeys([*self.parts.parameters, *sorted(more - taken, key=str)]))

    @cached_property
    def admissible(self) -> tuple[Condition, ...]:
        """The assumptions, before the hypothesis."""
        own = self.quantities.equilibria.admissible
        own += (nonnegative(TIME),) * any(TIME in c.free_symbols for c in own)
        new = [x for x in self.parameters if x not in self.parts.parameters]
        return joined(own, map(from_comparison, bounds(self.system, new, ">")), self.existence)

    @cached_property
    def comparisons(self) -> tuple[Comparison, ...]:
        """The part of the hypothesis that is algebraic, with the values that follow `at`."""
        found: list[Comparison] = []
        for a in self.claim.hypothesis:
            found += [a] if isinstance(a, Comparison) and not counted(a) else planar_type(a)
        return (*found, *(Comparison(left, "==", right) for left, right in self.claim.at))

    @cached_property
    def others(self) -> tuple[Assertion, ...]:
        """The rest of the hypothesis. `given` holds only some of what follows from it."""
        return tuple(
            a
            for a in self.claim.hypothesis
            if counted(a) or (isinstance(a, Predicate) and a.name in ("stable", "unstable"))
        )

    def stated(self, comparisons: Iterable[Comparison]) -> tuple[Condition, ...]:
        """The set on which the comparisons have a meaning, and hold."""
        found = ((*self.needs(c), *self.guards(c), self.condition(c)) for c in comparisons)
        return joined(*found)

    @cached_property
    def given(self) -> tuple[Condition, ...]:
        """Conditions that hold wherever the assumptions and the hypothesis do."""
        follow = map(self._consequences, self.others)
        return joined(self.admissible, self.stated(self.comparisons), *follow, self.supposed)

    def unstated(self, goal: Assertion) -> tuple[tuple[Condition, ...], tuple[Condition, ...]]:
        """A set, and what a rule would take for granted on it although the claim does not say so.

        That is the doubtful guards of the hypothesis, the pivot of a normal form in it, and what
        the parameters must meet for the formulas in a word such as `invariant` to have values.
        """
        words = [a for a in self.claim.hypothesis if planar_type(a)]
        forms = [c for a in words for c in planar_type(a)]
        granted = self.guards(*forms)
        if isinstance(goal, Predicate):
            granted += tuple(c for c in self.guards(goal) if c.free_symbols <= {*self.parameters})
        premises = (c for c in (*self.comparisons, *self.claim.region) if c not in forms)
        doubts = {c: [g for g in self.guards(c) if g in self.quantities.doubtful] for c in premises}
        granted += tuple(guard for own in doubts.values() for guard in own)
        shaky = [*filter(_needs_pivot, forms), *(c for c in doubts if doubts[c])]
        unsure = {*granted, *map(self.condition, shaky)}
        typed = self.stated(c for c in self.comparisons if c not in forms and c not in shaky)
        known = (c for c in self.given if c not in unsure or c in (*self.admissible, *typed))
        first = (self.condition(c) for c in forms if not _needs_pivot(c))
        return joined(known, first, self.needs(*shaky)), granted

    def _consequences(self, assertion: Assertion) -> tuple[Condition, ...]:
        if count := counted(assertion):
            least = min(count[1], default=0)
            if not least:
                return ()
            # A case of the proof says nothing of the equilibria that are counted.
            equilibria = _quantities(self.structure, ()).equilibria
            is_pair = least > 1 and count[0] == "endemic"
            some = equilibria.two_endemic if is_pair else equilibria[count[0]].definition
            # Under a name of its own, or the claim would speak of that one only.
            other = {x: coordinate("some", x) for x in some.unknowns}
            return tuple(c.subs(other) for c in some.conditions)
        assert isinstance(assertion, Predicate)
        there = self.equilibrium(str(assertion.arguments[0]))
        if assertion.name == "unstable":
            return there.conditions
        from symepi.checker.local.indirect_method import needs_of_stability

        signs = needs_of_stability(self.quantities.equilibria, there, self.admissible)
        return (*there.conditions, *signs)

    @cached_property
    def region(self) -> tuple[Condition, ...]:
        return tuple(map(self.condition, self.claim.region))


def _needs_pivot(comparison: Comparison) -> bool:
    return not calls_in(comparison.left).isdisjoint(NORMAL_FORMS)


def joined(*groups: Iterable[Condition]) -> tuple[Condition, ...]:
    return tuple(dict.fromkeys(c for group in groups for c in group))
