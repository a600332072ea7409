"""A model's structure as a certificate records it. Each part is checked when it is first used."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, TypeAlias

from sympy import Expr, Symbol

from symepi.checker.rejection import confirm
from symepi.checker.structure.compartments import read_compartments, read_forces, read_populations
from symepi.checker.structure.disease_free import read_disease_free
from symepi.checker.structure.next_generation import (
    is_spectral_radius,
    read_splitting,
    read_strains,
)
from symepi.model.structure.compartments import Compartments, FrozenField
from symepi.model.structure.disease_free import DiseaseFreeState
from symepi.model.structure.next_generation import Splitting, StrainRadius
from symepi.model.system import System

PARTS = ("compartments", "disease_free", "next_generation", "forces")

# Gives one of the PARTS of a model as JSON data, or raises NotApplicableError. It is the
# inference, or a certificate; nothing rests on it.
Source: TypeAlias = Callable[[System, str], Any]


class RecordedStructure:
    """`consulted` holds the parts that were read of the related models."""

    def __init__(self, system: System, source: Source) -> None:
        self.system, self.source = system, source
        self.consulted: dict[System, dict[str, Any]] = {}
        self._related = {system: self}
        self._radii: dict[tuple, Expr] = {}

    def of(self, system: System) -> "RecordedStructure":
        if system not in self._related:
            other = self._related[system] = RecordedStructure(system, self.source)
            other._related, other.consulted = self._related, self.consulted
        return self._related[system]

    def _part(self, name: str) -> Any:
        data = self.source(self.system, name)
        self.consulted.setdefault(self.system, {})[name] = data
        return data

    @cached_property
    def parts(self) -> Compartments:
        return read_compartments(self.system, self._part("compartments"))

    @cached_property
    def populations(self) -> list[list[Symbol]]:
        """The groups of compartments whose extinction `globally_stable` leaves out."""
        return read_populations(self.parts, self._part("compartments"))

    @cached_property
    def free(self) -> DiseaseFreeState:
        return read_disease_free(self.parts, self._part("disease_free"))

    @cached_property
    def splitting(self) -> Splitting:
        return read_splitting(self.parts, self.free, self._part("next_generation"))

    @cached_property
    def strains(self) -> tuple[StrainRadius, ...]:
        return read_strains(self.splitting, self._part("next_generation"))

    def radius(
        self, strain: StrainRadius, values: Mapping[Symbol, Expr] | None = None
    ) -> Expr | None:
        """The spectral radius of F V^-1 on a strain, with `values` put in, if it has a formula."""
        if strain.proposed is None:
            return None
        key = (strain, frozenset((values or {}).items()))
        if key not in self._radii:
            formula = strain.proposed.xreplace(values or {})
            is_true = is_spectral_radius(formula, self.splitting, strain.states, values or {})
            confirm(is_true, "the formula for R0 is not the spectral radius of F V^-1")
            self._radii[key] = formula
        return self._radii[key]

    @cached_property
    def frozen(self) -> FrozenField:
        """A way to write the equations for elimination. The rule that uses it checks it."""
        return read_forces(self.parts, self._part("forces"))
