"""A wrong formula must not pass its check."""

from dataclasses import replace

import pytest
from support.varied_models import system_of
from sympy import Rational, S, Symbol

from symepi import NotApplicableError
from symepi.analysis import checks
from symepi.analysis.control_thresholds import control
from symepi.analysis.equilibria import equilibria
from symepi.analysis.linearisation import linearisation
from symepi.analysis.r0 import reproduction
from symepi.analysis.sensitivity import endemic_indices, r0_indices
from symepi.analysis.stages import checked
from symepi.derivation import Comparison

SYSTEM = system_of("varying-total")
SLIP = Rational(1001, 1000)


def wrong_r0(system):
    found = reproduction(system)
    (strain,) = found.model.strains
    model = replace(found.model, strains=(replace(strain, formula=strain.formula * SLIP),))
    return replace(found, model=model)


def wrong_inverse(system):
    return replace(found := reproduction(system), V_inverse=found.V_inverse.T)


def wrong_coordinate(system):
    (endemic,) = (found := equilibria(system)).endemic
    point = endemic.point | {Symbol("R"): endemic.point[Symbol("R")] * SLIP}
    return replace(found, endemic=(replace(endemic, point=point),))


def wrong_condition(system):
    (endemic,) = (found := equilibria(system)).endemic
    below = Comparison(Symbol("R0"), "<", S.One)
    return replace(found, endemic=(replace(endemic, conditions=(below,)),))


def wrong_coefficient(system):
    form = (found := linearisation(system)).at[0]
    *others, factor = form.factors
    first, *rest = factor.coefficients
    factor = replace(factor, coefficients=(replace(first, formula=first.formula * 2), *rest))
    return replace(found, at=(replace(form, factors=(*others, factor)),))


def with_wrong_index(found):
    first, *rest = found[0].indices
    return (replace(found[0], indices=(replace(first, formula=first.formula + SLIP - 1), *rest)),)


def wrong_critical_value(system):
    first = (found := control(system)).critical_values[0]
    return replace(found, critical_values=(replace(first, formula=first.formula * SLIP),))


@pytest.mark.parametrize(
    ("compute", "check"),
    [
        (wrong_r0, checks.check_reproduction),
        (wrong_inverse, checks.check_reproduction),
        (wrong_coordinate, checks.check_equilibria),
        (wrong_condition, checks.check_equilibria),
        (wrong_coefficient, checks.check_linearisation),
        (lambda s: with_wrong_index(r0_indices(s)), checks.check_sensitivity),
        (lambda s: with_wrong_index(endemic_indices(s)), checks.check_endemic_sensitivity),
        (wrong_critical_value, checks.check_control),
    ],
)
def test_a_wrong_result_is_withheld(compute, check):
    with pytest.raises(NotApplicableError) as caught:
        checked(SYSTEM, compute, check)
    assert caught.value.note.key == "stage.withheld"


def test_a_bug_in_a_check_is_not_taken_for_a_bad_point(monkeypatch):
    def broken(*arguments):
        raise KeyError("planted")

    monkeypatch.delenv("SYMEPI_DEBUG", raising=False)
    monkeypatch.setattr(checks, "disease_free_point", broken)
    with pytest.raises(KeyError, match="planted"):
        checks.check_reproduction(SYSTEM, reproduction(SYSTEM))
