"""The formulas of an analysis, in the parameters alone, ready to become functions."""

from collections import Counter
from collections.abc import Iterator, Mapping

from sympy import Add, Expr, Matrix, Piecewise, S, Symbol

from symepi.algebra.branches import without_guards
from symepi.algebra.regimes import by_cases
from symepi.algebra.switches import SWITCHES
from symepi.analysis.face_equilibria import Equilibrium
from symepi.analysis.findings import Findings
from symepi.analysis.r0 import strain_symbols
from symepi.derivation import Comparison
from symepi.model.coordinates import coordinate
from symepi.model.structure.compartments import feasible_field, orthant
from symepi.model.system import TIME, System
from symepi.numeric.compile import jacobian_of
from symepi.numeric.standalone import EquilibriumFormulas, Formulas

_MAX_JACOBIAN = 120


def formulas_of(system: System, findings: Findings) -> Formulas:
    """`system` gives the field, which may depend on time; `findings` give the rest."""
    parts, found = findings.structure, findings.reproduction
    levels = found.disease_free.levels if found else ()
    parameters = tuple(
        dict.fromkeys([*system.parameters, *(parts.parameters if parts else ()), *levels])
    )
    known, field = {*parameters}, tuple(system.field.values())
    r0, indices, numbers = None, None, {}
    if found:
        model = found.model
        r0 = (
            Matrix([*model.F.tolist(), *model.V.tolist()])
            if model.formula is None
            else model.formula
        )
        r0 = r0 if r0.free_symbols <= known else None
        named = zip(strain_symbols(system, model), model.strains, strict=False)
        numbers = {name: s.formula for name, s in named if s.formula is not None}
        if findings.sensitivity and len(model.strains) == 1 and r0 is not None:
            indices = {i.parameter: i.formula for i in findings.sensitivity[0].indices}
    return Formulas(
        title=system.title,
        time=TIME,
        states=system.states,
        parameters=parameters,
        values=found.disease_free.values if found else parts.values if parts else system.values,
        initial=parts.initial if parts else {},
        field=field,
        jacobian=_jacobian(system) if len(field) <= _MAX_JACOBIAN else None,
        r0=r0,
        indices=indices if indices and None not in indices.values() else None,
        equilibria=tuple(
            e for e in _equilibria(system, findings, numbers)
            if all(f.free_symbols <= {*known, e.unknown} for f in (*e.point, *e.margins))
        ),
    )  # fmt: skip


def _jacobian(system: System) -> Matrix:
    """On the feasible set; at a kink, that of the branch which holds."""
    rates = [without_guards(f, orthant(system)) for f in feasible_field(system).values()]
    if not any(f.has(*SWITCHES) for f in rates):
        return jacobian_of(rates, system.states)

    def slope(term: Expr, x: Symbol) -> Expr:
        return by_cases(term, x, lambda branch: jacobian_of([branch], [x])[0], at_kinks=True)

    return Matrix(
        [
            [Add(*(slope(term, x) for term in Add.make_args(f))) for x in system.states]
            for f in rates
        ]
    )


def _margin(c: Comparison) -> Expr:
    """Positive where the condition holds."""
    return c.excess if c.strict else Piecewise((1, c.excess >= 0), (-1, True))


def _equilibria(
    system: System, findings: Findings, numbers: Mapping[Symbol, Expr]
) -> Iterator[EquilibriumFormulas]:
    if not (found := findings.equilibria) or not findings.structure:
        return
    everything = [*found.disease_free, *found.boundary, *found.endemic]
    total, seen = Counter(e.kind for e in everything), Counter[str]()
    living = {*system.states} - {*findings.structure.counters}
    for e in everything:
        seen[e.kind] += 1
        is_first = total[e.kind] == 1 or (e.kind == "disease-free" and seen[e.kind] == 1)
        name = (
            e.kind
            if is_first
            else f"{e.kind} {'abcdefghijklmnopqrstuvwxyz'[(seen[e.kind] - 1) % 26]}"
        )
        if e.exact.keys() >= living and (not e.polynomial or None not in e.polynomial.coefficients):
            yield _in_parameters(e, name, system, numbers)


def _in_parameters(
    e: Equilibrium, name: str, system: System, numbers: Mapping[Symbol, Expr]
) -> EquilibriumFormulas:
    forces = {coordinate(e.kind, force): value for force, value in e.force_values.items()}

    def plain(formula: Expr) -> Expr:
        return formula.xreplace(forces).xreplace(numbers)

    return EquilibriumFormulas(
        name,
        point=tuple(plain(e.exact.get(x, S.NaN)) for x in system.states),
        margins=tuple(plain(_margin(c)) for c in e.conditions),
        unknown=e.polynomial.variable if e.polynomial else None,
        coefficients=tuple(map(plain, e.polynomial.coefficients)) if e.polynomial else (),
    )
