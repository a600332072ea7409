"""What the words of a claim mean for one model, for the code that lies below the checker."""

from collections.abc import Hashable, Mapping
from typing import Protocol

from sympy import Expr, Symbol

from symepi.model.structure.compartments import Compartments
from symepi.model.structure.disease_free import DiseaseFreeState
from symepi.model.structure.next_generation import Splitting, StrainRadius
from symepi.model.system import System


class Structure(Hashable, Protocol):
    """A part that the model lacks raises NotApplicableError when it is asked for."""

    system: System

    @property
    def parts(self) -> Compartments: ...

    @property
    def free(self) -> DiseaseFreeState: ...

    @property
    def splitting(self) -> Splitting: ...

    @property
    def strains(self) -> tuple[StrainRadius, ...]: ...

    def radius(self, strain: StrainRadius, values: Mapping[Symbol, Expr] = ...) -> Expr | None:
        """The spectral radius of F V^-1 on a strain, with `values` put in, if it has a formula."""

    def of(self, system: System) -> "Structure":
        """That of a related model: another size, or with formulas for its functions."""
