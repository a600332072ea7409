"""The formulas of an analysis as the text of a Python module, in the parameters alone."""

from collections.abc import Iterator, Sequence
from itertools import count, groupby
from string import ascii_lowercase
from typing import Literal

from sympy import Add, Expr, Matrix, Piecewise, S, Symbol

from symepi.algebra.branches import without_guards
from symepi.algebra.regimes import by_cases
from symepi.algebra.switches import SWITCHES
from symepi.analysis.face_equilibria import Equilibrium
from symepi.analysis.findings import Findings
from symepi.derivation import Comparison
from symepi.model.coordinates import coordinate
from symepi.model.structure.compartments import feasible_field, orthant
from symepi.model.system import TIME, System
from symepi.numeric.compile import jacobian_of
from symepi.numeric.standalone import Module

_MAX_JACOBIAN = 120


def module_source(
    system: System, findings: Findings, backend: Literal["numpy", "mpmath"] = "numpy"
) -> str:
    """`system` gives the field, which may depend on time; `findings` give the rest."""
    parts, found = findings.structure, findings.reproduction
    levels = found.disease_free.levels if found else ()
    names = dict.fromkeys([*system.parameters, *(parts.parameters if parts else ()), *levels])
    module = Module(list(names), backend)
    _add_field(module, system)
    _add_r0(module, findings)
    if lines := list(_equilibria(module, system, findings)):
        if backend == "numpy":
            lines = ['with np.errstate(all="ignore"):', *(f"    {line}" for line in lines)]
        about = "Each equilibrium by name: nan where it does not exist, and for a counter."
        module.define("equilibria(values=None)", about, "found = {}", *lines, "return found")
    values = found.disease_free.values if found else parts.values if parts else system.values
    return module.source(
        system.title, system.states, {**values, **(parts.initial if parts else {})}
    )


def _add_field(module: Module, system: System) -> None:
    moving = ([TIME, system.states], "t, [_number(x) for x in state], ")
    code = module.call("_field", list(system.field.values()), *moving)
    about = "The derivatives of the states."
    module.define("field(t, state, values=None)", about, f"return _array({code})")
    if len(system.states) <= _MAX_JACOBIAN:
        code = module.call("_jacobian", _jacobian(system), *moving)
        about = "The Jacobian of `field` at a feasible state."
        module.define("jacobian(t, state, values=None)", about, f"return _array({code})")


def _add_r0(module: Module, findings: Findings) -> None:
    if not findings.reproduction:
        return
    model = findings.reproduction.model
    r0 = Matrix.vstack(model.F, model.V) if model.formula is None else model.formula
    if not r0.free_symbols <= {*module.parameters}:
        return
    code = module.call("_r0", r0)
    code = f"_spectral_radius({code})" if r0.is_Matrix else code
    module.define("r0(values=None)", "The basic reproduction number.", f"return {code}")
    indices = {i.parameter.name: i.formula for own in findings.sensitivity[:1] for i in own.indices}
    if len(model.strains) == 1 and indices and None not in indices.values():
        code = module.call("_sensitivity", list(indices.values()))
        about = "The normalised sensitivity indices of R0, by parameter."
        line = f"return dict(zip({ascii(list(indices))}, _array({code})))"
        module.define("sensitivity(values=None)", about, line)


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


def _named(points: Sequence[Equilibrium]) -> Iterator[tuple[str, Equilibrium]]:
    """Several of a kind get letters, but for the disease-free state that `dfe` means."""
    for kind, group in groupby(points, lambda e: e.kind):
        for i, e in enumerate(own := list(group)):
            is_plain = len(own) == 1 or (kind == "disease-free" and i == 0)
            yield kind if is_plain else f"{kind} {ascii_lowercase[i % 26]}", e


def _equilibria(module: Module, system: System, findings: Findings) -> Iterator[str]:
    """The lines that find each equilibrium whose formulas are all known."""
    if not findings.equilibria or not findings.structure:
        return
    numbers = findings.reproduction.strains if findings.reproduction else ()
    r0 = {s.name: s.strain.formula for s in numbers if s.strain.formula is not None}
    n, living, index = (
        len(system.states),
        {*system.states} - {*findings.structure.counters},
        count(),
    )
    for name, e in _named(findings.equilibria.points):
        root = e.polynomial.variable if e.polynomial else None
        terms: Sequence[Expr] = e.polynomial.coefficients if e.polynomial else ()
        if not e.exact.keys() >= living or None in terms:
            continue
        forces = {coordinate(e.kind, force): value for force, value in e.force_values.items()}
        point = [*(e.exact.get(x, S.NaN) for x in system.states), *map(_margin, e.conditions)]
        point, terms = ([f.xreplace(forces).xreplace(r0) for f in own] for own in (point, terms))
        if not all(f.free_symbols <= {*module.parameters, root} for f in point):
            continue
        i, feasible = next(index), f"_feasible(both[:{n}], both[{n}:])"
        if root is None:
            yield f"both = {module.call(f'_equilibrium_{i}', point)}"
            yield f"found[{name!a}] = {feasible}"
        else:
            polynomial = module.call(f"_polynomial_{i}", terms)
            yield f"for k, root in enumerate(_positive_roots({polynomial}), 1):"
            yield f"    both = {module.call(f'_equilibrium_{i}', [*point, root], [root], 'root, ')}"
            yield f"    found[{name + ' '!a} + str(k)] = {feasible}"
