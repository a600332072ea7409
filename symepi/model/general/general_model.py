"""A model whose size or functions are left open, with its equilibria and linearisations."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import product

import sympy
from sympy import Add, Dummy, Expr, Indexed, Pow, S, Symbol

from symepi.algebra.domain import Domain
from symepi.algebra.induction import NormalForm, vanishes_identically
from symepi.algebra.signs import ANY, POSITIVE, Signs
from symepi.algebra.sums import (
    OutOfScope,
    as_member,
    family_name,
    leaves,
    member,
    put,
    total,
    with_plain_indices,
)
from symepi.derivation import Comparison
from symepi.model.coordinates import is_coordinate
from symepi.model.general.assumptions import default_sign, family_sign, is_derived, read_assumptions
from symepi.model.general.atoms import Atoms, Premises
from symepi.model.general.definitions import Irregular, split_name
from symepi.model.general.family_systems import FamilySystem, are_equal, family_system
from symepi.model.general.indexed_formulas import Formulas, at_size, is_a_model, written_out
from symepi.model.general.lasting_coefficients import has_lasting_coefficients
from symepi.model.general.linear_forms import Point, Spans, own_span
from symepi.model.general.unspecified_functions import Assumed, Partial, for_print, with_partials
from symepi.model.general.varying_bounds import VaryingBound
from symepi.model.structure.compartments import Compartments, bounds
from symepi.model.structure.structure import Structure
from symepi.model.system import R0, TIME, System

MAX_EXPANDED_STATES = 9
_DECLARATIONS = ("assume", "infected", "new infections", "disease-free")
_SMOOTH = (sympy.exp, sympy.log, sympy.sin, sympy.cos, sympy.tanh, Partial)


@dataclass(frozen=True)
class Place:
    """An equilibrium. Where `point` holds coordinates such as `dfe.S`, `conditions` bind them."""

    name: str
    point: Point
    conditions: tuple[Comparison, ...]


class GeneralModel:
    """The model of a file for all bounds from their `least` values; with none, at its size.

    Which states are infected, and which equilibrium is the disease-free state, is read from a
    sample of the model. That they are invariant, and an equilibrium, is then shown for all sizes.
    """

    def __init__(self, structure: Structure, least: Mapping[Symbol, int]) -> None:
        system, symbolic = structure.system, tuple(least)
        self.structure, self.system, self.bounds = structure, system, symbolic
        if symbolic:
            whole = family_system(system, symbolic)
            self.written = replace(
                whole, least={k: max(n, least[k]) for k, n in whole.least.items()}
            )
            self.parts: Compartments = structure.of(self.written.sample).parts
        else:
            self.parts = structure.parts
            self.written = FamilySystem(system, {}, Dummy("i"), self.parts.reduced, {}, {}, system)
        self.sample = self.written.sample
        # With a symbolic bound every state keeps its equation.
        self.eliminated = {} if symbolic else self.parts.eliminated
        self.total_names = [
            t.value for t in self.parts.totals if t.value in self.sample.definitions
        ]
        self.signatures: Mapping[str, tuple[Expr, ...]] = system.functions
        if symbolic:
            kept = [str(name) for name in self.total_names]
            self.formulas = Formulas(self.sample, self.written.least, kept)
            declared = self.formulas.functions.items()
            self.signatures = {f: arguments for f, (arguments, body) in declared if body is None}
        self.model = replace(
            self.written,
            singles={x: self.partials(rate) for x, rate in self.written.singles.items()},
            families={n: replace(f, rate=self.partials(f.rate))
                      for n, f in self.written.families.items()},
        )  # fmt: skip
        functions = {
            f for rate in self.model.equations.values() for f in rate.atoms(sympy.Function)
        }
        if (
            not system.is_autonomous
            or any(not isinstance(f, _SMOOTH) and self.model.states_in(f) for f in functions)
            or any(rate.has(sympy.Min, sympy.Max) for rate in self.model.equations.values())
        ):
            raise OutOfScope("smooth")
        if symbolic and not has_lasting_coefficients(self.model, self.parts.domain):
            raise Irregular
        for rate in self.parts.field.values() if self.signatures else ():
            self.require_arguments(rate)
        self._normal_forms: dict[Expr, Expr] = {}
        self.normal = NormalForm(
            frozenset(symbolic),
            {
                k: (f.first, f.last)
                for f in self.model.families.values()
                for k in f.last.free_symbols
            },
        )

    @cached_property
    def samples(self) -> list[tuple[dict[Symbol, int], System]]:
        """Models beside the sample that show each way in which a declaration can vary with size.

        Those are the small sizes, one by one, and each bound far ahead of the others.
        """
        least, sizes = self.model.least, self.model.sizes
        smallest = {k: min(least[k], n) for k, n in sizes.items()}
        found = [smallest]
        if any(s.kind in _DECLARATIONS for s in self.sample.statements):
            for k, size in sizes.items():
                far = [2 * size] if len(sizes) > 1 else []
                found += [sizes | {k: n} for n in (*range(smallest[k], size + 2), *far)]
        distinct = [own for n, own in enumerate(found) if own != sizes and own not in found[:n]]
        if not all(is_a_model(self.system, own) for own in distinct):
            raise Irregular
        return [(own, at_size(self.system, own)) for own in distinct]

    def written_out(self, values: Mapping[Expr, Expr], sizes: Mapping[Symbol, int]) -> dict:
        """One formula for each equation, as one for each state of the model of these sizes."""
        return {
            put(x, place): written_out(value, place)
            for x, value in values.items()
            for place in self.model.instances(x, sizes)
        }

    def in_normal_form(self, expr: Expr) -> Expr:
        if expr not in self._normal_forms:
            self._normal_forms[expr] = self.normal(expr).to_sympy()
        return self._normal_forms[expr]

    def partials(self, expr: Expr) -> Expr:
        return with_partials(expr, self.signatures)

    def compared(self, c: Comparison) -> Comparison:
        return Comparison(self.partials(c.left), c.op, self.partials(c.right))

    @cached_property
    def feasible(self) -> tuple[Comparison, ...]:
        """The feasible set. What is assumed of a function is no part of it."""
        return tuple(c for c in self.parts.feasible if not self.compared(c).excess.has(Partial))

    def members(self, state: Expr) -> list[Symbol]:
        """The states of the sample that one equation stands for."""
        return [put(state, place) for place in self.model.instances(state, self.model.sizes)]

    @cached_property
    def infected(self) -> tuple[Expr, ...]:
        found = []
        for x in self.model.equations:
            kinds = {y in self.parts.infected for y in self.members(x)}
            if len(kinds) > 1:
                raise OutOfScope("infection")
            found += [x] * (True in kinds)
        if not found or (self.bounds and self.parts.restored.keys() & {*self.parts.infected}):
            raise OutOfScope("infection")
        for sizes, sized in self.samples:
            own = self.written_out(dict.fromkeys(found, S.One), sizes)
            if own.keys() != {*self.structure.of(sized).parts.infected}:
                raise Irregular
        return tuple(found)

    def lifted(self, state: Expr, formulas: Mapping[Symbol, Expr]) -> Expr:
        """One formula for all the members of an equation, from those of the sample."""
        places = self.model.instances(state, self.model.sizes)
        place = places[len(places) // 2]
        value = formulas[put(state, place)]
        if state.is_Indexed:
            index = state.indices[0]
            number = put(index, place)
            named = ((s, as_member(s)) for s in value.free_symbols)
            value = value.xreplace(
                {s: member(m[0], index) for s, m in named if m and m[1] == number}
            )
        if not all(are_equal(written_out(value, p), formulas[put(state, p)]) for p in places):
            raise OutOfScope("family")
        return value

    def summed(self, values: Mapping[Expr, Expr]) -> Expr:
        """The sum of one formula for each equation, over all states."""
        terms = []
        for x, value in values.items():
            span = own_span(self.model, x)
            terms.append(total(value, self.model.index, *span[self.model.index]) if span else value)
        return Add(*terms)

    @cached_property
    def totals(self) -> list[tuple[Expr, Expr]]:
        """Each conserved sum of states, with its value."""
        found = []
        for conserved in self.parts.totals if self.bounds else ():
            if conserved.origin != "eliminated":
                own = {x: S(conserved.weights.get(x, 0)) for x in self.sample.states}
                weights = {x: self.lifted(x, own) for x in self.model.equations}
                change = self.summed({x: weights[x] * f for x, f in self.model.equations.items()})
                if not vanishes_identically(change, self.model.least):
                    raise OutOfScope("total")
                found.append((self.summed({x: w * x for x, w in weights.items()}), conserved.value))
        return found

    @cached_property
    def assumptions(self) -> list[tuple[Comparison, Spans]]:
        """Each with the ranges of its indices."""
        if self.bounds:
            return [(self.compared(c), spans) for c, spans in read_assumptions(self.formulas)]
        kept = {x: e for x, e in self.sample.expansions.items() if x not in self.total_names}
        return [(self.compared(c.xreplace(kept)), {}) for c in self.sample.assumptions]

    @cached_property
    def derived(self) -> tuple[Comparison, ...]:
        """The assumptions on R0 or on an equilibrium, which count as part of each hypothesis."""
        return tuple(c for c, spans in self.assumptions if is_derived(c, self.system) and not spans)

    @cached_property
    def on_states(self) -> list[tuple[Comparison, Spans]]:
        """The assumptions that narrow the feasible set."""
        states = {*self.parts.states}
        return [
            (c, spans)
            for c, spans in self.assumptions
            if not (is_derived(c, self.system) or c.excess.has(Partial))
            and (self.model.states_in(c.excess) or states & c.free_symbols)
        ]

    @cached_property
    def absent(self) -> tuple[Expr, ...]:
        """The single states that are assumed to be zero, and that stay so."""
        equations = (c for c, spans in self.on_states if c.op == "==" and not spans)
        named = (c.left + c.right for c in equations if 0 in (c.left, c.right))
        zeros = {x: S.Zero for x in named if x in self.model.singles}
        rates = (self.evaluate(Point(self.model, zeros), self.model.singles[x]) for x in zeros)
        return tuple(zeros) if all(rate == 0 for rate in rates) else ()

    @cached_property
    def premises(self) -> Premises:
        sample, parameters = self.sample, self.parts.parameters
        # A name that only a definition holds is a parameter too, for the claims.
        defining = {
            x for e in sample.expansions.values() for x in e.free_symbols if not is_coordinate(x)
        }
        more = sorted(defining - {*parameters, *self.parts.states, TIME, R0}, key=str)
        defaults, signs = bounds(sample, [*parameters, *more], ">"), {}
        if self.bounds:
            self._require_lasting_signs()
            signs = self._family_signs()
            defaults = [
                c
                for c in defaults
                if split_name(c.left.name)[0] not in signs or not split_name(c.left.name)[1]
            ]
            for _, sized in self.samples:
                if not all(default_sign(sized, c.left) == POSITIVE for c in defaults):
                    raise Irregular
        variables = {x for arguments in self.signatures.values() for x in arguments}
        plain, on_functions, ranged = [], [], []
        for c, spans in self.assumptions:
            if is_derived(c, self.system) or len(spans) > 1:
                continue
            moving = {*leaves(c.excess)} & {*variables, *sample.states, *self.parts.states}
            partials = (c.left - c.right).atoms(Partial)
            is_constant = not moving and not self.model.states_in(c.excess)
            if spans:
                ranged += [(c, index, *ends) for index, ends in spans.items() if is_constant]
                continue
            if partials and all(moving <= {*self.signatures[p.name]} for p in partials):
                on_functions.append(c)
            if is_constant:
                plain.append(c)
        coordinates = [f"{place}.{x}" for place in ("dfe", "endemic") for x in sample.states]
        return Premises(
            (*defaults, *plain),
            Assumed(self.signatures, tuple(on_functions)),
            self.model.least,
            signs,
            tuple(ranged),
            frozenset({*sample.order, *map(str, parameters), *coordinates}),
        )

    @cached_property
    def _varying(self) -> list[tuple[VaryingBound, Spans]]:
        stated = (
            own for own in self.assumptions if self.bounds and not is_derived(own[0], self.system)
        )
        found = ((VaryingBound(c, s, self.model.least, self.model.sizes), s) for c, s in stated)
        return [(bound, spans) for bound, spans in found if bound.varies]

    def _require_lasting_signs(self) -> None:
        """All that is read from the samples rests on the signs that the names have there."""
        for bound, spans in self._varying:
            for x in bound.doubtful:
                if (Comparison(x, ">", S.Zero), spans) in self.assumptions:
                    continue
                family = x.base.name if x.is_Indexed else None
                sign = (
                    family_sign(family, [self.sample]) if family else default_sign(self.sample, x)
                )
                if sign != ANY:
                    raise OutOfScope("irregular")

    @cached_property
    def domain(self) -> Domain:
        """That of the sample. Where an assumption changes with the size, only its signs last."""
        if not self._varying:
            return self.parts.domain
        self._require_lasting_signs()
        lasting = [c for c, spans in self.assumptions if not spans]
        signs = (c for c in self.parts.domain.comparisons if c.left.is_Symbol and c.right == 0)
        return Domain([*signs, *(c for c in self.parts.domain.comparisons if c in lasting)])

    def _family_signs(self) -> dict[str, Signs]:
        names = {m.base.name for rate in self.model.equations.values() for m in rate.atoms(Indexed)}
        models = [self.sample, *(sized for _, sized in self.samples)]
        return {x: family_sign(x, models) for x in sorted(names - self.model.families.keys())}

    def require_arguments(self, expr: Expr) -> None:
        """An assumed equation such as h(S, 0) == 0 says nothing where S is negative."""
        assumed = self.premises.functions
        for partial in self.partials(expr).atoms(Partial) if assumed.has_identities else ():
            for argument in partial.arguments:
                if not (is_coordinate(argument) or self.domain.sign(argument).direction in (0, 1)):
                    raise OutOfScope("argument")

    def atoms(self) -> Atoms:
        return Atoms(self.premises)

    def evaluate(self, point: Point, expr: Expr, spans: Spans | None = None) -> Expr:
        value = self.premises.functions.evaluated(point(expr, spans))
        of_zero = (p for p in value.atoms(Pow) if p.base is S.Zero)
        sign = self.domain.sign
        return value.xreplace({p: S.Zero for p in of_zero if sign(p.exp) == POSITIVE})

    def places_of(self, expr: Expr, places: Iterable[Place]) -> dict[Partial, str]:
        """The equilibrium at which each function in a formula is taken, where there is one."""
        found = {}
        for place, partial in product(places, expr.atoms(Partial)):
            declared = self.signatures[partial.name]
            with suppress(OutOfScope):
                own = place.point.values
                there = (own.get(x) or place.point(x.xreplace(self.eliminated)) for x in declared)
                if all(map(are_equal, there, partial.arguments)):
                    found[partial] = place.name
        return found

    def printed(self, expr: Expr, places: Iterable[Place] = ()) -> Expr:
        plain = for_print(expr, self.signatures, self.places_of(expr, places))
        return with_plain_indices(plain, self.sample.order)

    def is_member(self, parameter: Expr) -> bool:
        """Whether a parameter belongs to a family that grows with the bounds."""
        return family_name(parameter) in self.premises.signs


def large_sizes(system: System) -> dict[Symbol, int]:
    """The index bounds of a model whose formulas are too long to expand; else nothing."""
    is_large = system.index_bounds and len(system.states) > MAX_EXPANDED_STATES
    return {Symbol(k): n for k, n in system.index_bounds.items()} if is_large else {}


def general_model(structure: Structure, least: Mapping[Symbol, int] | None = None) -> GeneralModel:
    """Raises OutOfScope, or NotApplicableError, for a model that these methods do not cover."""
    return _general_model(structure, tuple((least or {}).items()))


@lru_cache(maxsize=32)
def _general_model(structure: Structure, least: tuple[tuple[Symbol, int], ...]) -> GeneralModel:
    return GeneralModel(structure, dict(least))
