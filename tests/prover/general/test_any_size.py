"""Formulas and claims for every number of stages."""

import copy
import random

import numpy as np
import pytest
from support import general_models as models
from support.general_models import decided, jacobian_at, system_of
from sympy import Rational, Symbol

import symepi
from symepi.algebra.sums import put
from symepi.analysis.general import sizes
from symepi.analysis.general.results import general_results
from symepi.analysis.general.sizes import recurrence
from symepi.checker.certificate import sealed, verify
from symepi.inference.compartments import compartments
from symepi.inference.record import inferred
from symepi.model.general.endemic import endemic_state
from symepi.model.general.general_equilibria import disease_free
from symepi.model.general.general_model import general_model
from symepi.model.general.indexed_formulas import at_size
from symepi.model.general.invasion import infected_polynomial, reproduction_number

x, k = Symbol("x"), Symbol("k")
CHAINS = ["soares-3", models.ERLANG, models.ERLANG_WITH_DEATHS, models.HOST_AND_VECTOR]
OTHERS = [models.LAST_STAGE_DIFFERS, models.GROUPS, models.PARALLEL]


class Sized:
    """A general model at one size, with random rates."""

    def __init__(self, name, size):
        system = system_of(name)
        self.general = general_model(
            inferred(system), dict.fromkeys(map(Symbol, system.index_bounds), 1)
        )
        self.sizes = dict.fromkeys(self.general.bounds, size)
        self.system = at_size(system, self.sizes)
        draw = random.Random(size)
        names = compartments(self.system).parameters
        self.values = {p: Rational(draw.randint(5, 95), 50) for p in names}

    def number(self, formula, place=()):
        return put(formula, {**self.sizes, **dict(place)}).xreplace(self.values)

    def point(self, place):
        return {
            put(state, at): self.number(formula, at)
            for state, formula in place.point.values.items()
            for at in self.general.model.instances(state, self.sizes)
        }

    def invasion(self):
        infected = [self.system.states.index(y) for y in compartments(self.system).infected]
        whole = jacobian_at(self.system, self.values | self.point(disease_free(self.general)))
        return whole[np.ix_(infected, infected)]


@pytest.mark.parametrize("size", [2, 7])
@pytest.mark.parametrize("name", CHAINS + OTHERS)
def test_the_polynomial_and_r0_match_numerical_matrices(name, size):
    model = Sized(name, size)
    matrix = model.invasion()
    polynomial = model.number(infected_polynomial(model.general, x))
    expected = np.linalg.det(0.3 * np.eye(len(matrix)) - matrix)
    assert float(polynomial.subs(x, 0.3)) == pytest.approx(expected)
    # With transmission divided by R0, the infection neither grows nor dies out.
    r0 = model.number(reproduction_number(model.general))
    for p in model.values:
        if p.name.split("_")[0] in ("beta", "a") or (p.name == "b" and name == CHAINS[3]):
            model.values[p] /= r0
    assert np.linalg.eigvals(model.invasion()).real.max() == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("size", [1, 6])
@pytest.mark.parametrize("name", CHAINS)
def test_the_endemic_state_solves_the_equations(name, size):
    model = Sized(name, size)
    point = model.point(endemic_state(model.general).place)
    assert {f.xreplace(model.values | point) for f in model.system.field.values()} == {0}
    assert all(point.values())


@pytest.mark.parametrize("name", ["soares-3", models.LAST_STAGE_DIFFERS, models.GROUPS, CHAINS[3]])
def test_indices_match_difference_quotients(name):
    model = Sized(name, 5)
    r0 = reproduction_number(model.general)
    names, found = sizes.term_names(model.general, r0), {}
    for index in sizes.indices(model.general, r0, names):
        j, first, last = index.span or (x, Rational(1), Rational(1))
        for n in range(put(first, model.sizes), put(last, model.sizes) + 1):
            formula = sizes.spelled_out(index.formula, names)
            found[put(index.parameter, {**model.sizes, j: n})] = model.number(formula, {j: n})
    written, step = put(r0, model.sizes), Rational(1, 10**20)
    for p, value in model.values.items():
        moved = written.xreplace(model.values | {p: value * (1 + step)})
        expected = ((moved / written.xreplace(model.values) - 1) / step).evalf(40)
        assert float(found.get(p, 0)) == pytest.approx(float(expected), abs=1e-12), p


def test_the_recurrence_is_soares_2_12():
    factor, rest = recurrence(general_model(inferred(system_of("soares-1")), {k: 1}), x, k)
    assert str(put(factor, {k: 2})) == "gamma_3 + mu + mu_3 + x"
    assert str(put(rest, {k: 2})) == "-beta*dfe.S*epsilon_3*gamma_1*gamma_2*sigma"


def test_an_erlang_chain_has_the_r0_of_its_mean():
    found = general_results(system_of(models.ERLANG))
    assert str(found.r0) == "beta/gamma"
    assert not found.missing
    assert len(found.theorems) == 6


def test_a_contact_matrix_gets_theorems_and_no_closed_form():
    found = general_results(system_of(models.CONTACTS))
    assert found.r0 is None
    assert found.missing["r0"].key == "general.missing.no_closed_form"
    assert [claim.text for claim, _ in found.theorems][0] == "for all n: R0 < 1 => stable(dfe)"


def test_a_wrong_formula_is_withheld(monkeypatch):
    right = reproduction_number

    def wrong(general):
        return right(general) * (2 if general.bounds else 1)

    monkeypatch.setattr("symepi.analysis.general.results.reproduction_number", wrong)
    found = general_results(system_of(models.PARALLEL))
    assert found.r0 is None
    assert found.missing["r0"].key == "general.missing.withheld"


@pytest.mark.parametrize(
    ("name", "claim"),
    [
        (CHAINS[2], "for all k: R0 == beta*Lambda/mu^2*(1 - (k*gamma/(k*gamma + mu))^k)"),
        (CHAINS[3], "for all k >= 2: R0 < 1 => stable(dfe) and positive_coefficients(charpoly)"),
        (OTHERS[0], "for all n: R0 > 1 => unstable(dfe)"),
        ("soares-3", "for all k: endemic.S == N/R0"),
        (
            "soares-3",
            "for all k: endemic.S + endemic.E + sum(endemic.I[i], i = 1..k) + endemic.R == N",
        ),
        ("soares-3", "for all k: sensitivity(R0, sigma) == mu/(sigma + mu)"),
    ],
)
def test_claims_for_every_size(name, claim):
    assert decided(system_of(name), claim).verdict == "proved"


@pytest.mark.parametrize(
    ("name", "claim", "size"),
    [
        ("soares-3", "for all k: R0 > 1 => stable(dfe)", 1),
        (
            "soares-3",
            "for all k: R0 == beta*N*sigma*epsilon[1]/((sigma + mu)*(gamma[1] + mu + mu[1]))",
            2,
        ),
        (
            "soares-3",
            "for all k: charpoly(x, k + 1) == (x + gamma[k+1] + mu + mu[k+1])*charpoly(x)",
            1,
        ),
        ("soares-3", "for all k >= 2: increasing(charpoly)", 2),
        (CHAINS[2], "for all k: R0 >= beta*Lambda/(mu*(gamma + mu)) and k < 3", 3),
    ],
)
def test_false_claims_are_refuted_at_their_first_size(name, claim, size):
    judgement = decided(system_of(name), claim)
    assert (judgement.verdict, judgement.witness[k]) == ("refuted", size)


def test_a_claim_that_fails_only_for_many_stages_is_not_proved():
    judgement = decided(system_of(models.ERLANG_WITH_DEATHS), "for all k: k*mu < 40*mu")
    assert judgement.verdict == "undecided"
    (held,) = (step.note for step in judgement.argument if step.note.key == "general.held")
    assert [size[k] for size in held.fields["sizes"]] == [1, 2, 3, 4]


@pytest.mark.parametrize(
    "change",
    [
        # A stage that feeds on itself from the sixth on, which no small model shows.
        ("- (r + d)*Y[i] ", "- (r + d)*Y[i] + (i - 1)*(i - 2)*(i - 3)*(i - 4)*(i - 5)*r*Y[i] "),
        ("r*Y[i-1]", "r*(7 - i)*Y[i-1]"),
    ],
)
def test_a_pattern_that_breaks_late_is_not_proved(change):
    system = system_of(models.HOST_AND_VECTOR.replace(*change))
    assert decided(system, "for all k: charpoly(0) > 0 => stable(dfe)").verdict != "proved"


def test_a_claim_without_for_all_speaks_of_the_files_size():
    assert decided(system_of(models.ERLANG_WITH_DEATHS), "k*mu < 40*mu").verdict == "proved"


def test_a_long_chain_is_decided_without_expanding_its_formulas():
    system = at_size(system_of("soares-3"), {k: 60})
    assert decided(system, "R0 < 1 => stable(dfe)").verdict == "proved"
    witness = decided(system, "stable(dfe)").witness
    point = dict.fromkeys(system.states, Rational(0)) | {Symbol("S"): witness[Symbol("N")]}
    assert np.linalg.eigvals(jacobian_at(system, witness | point)).real.max() > 0


def test_an_impossible_hypothesis_is_vacuous():
    claim = "for all k: R0 < 1 and charpoly(0) < 0 => stable(dfe)"
    assert decided(system_of("soares-3"), claim).verdict == "vacuous"


@pytest.mark.parametrize(
    ("key", "old", "new"),
    [
        ("claim", "R0 < 1", "R0 < 2"),
        ("claim", "stable(dfe)", "stable(endemic)"),
        ("model", "- (delta + mu)*R", "+ (delta + mu)*R"),
    ],
)
def test_a_certificate_proves_nothing_else(key, old, new):
    certificate = copy.deepcopy(
        decided(system_of("soares-3"), "for all k: R0 < 1 => stable(dfe)").certificate
    )
    assert old in certificate[key]
    assert not verify(sealed(certificate | {key: certificate[key].replace(old, new)})).accepted


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("X' = I[k+1]", r"line 12: the index of I\[3\] is out of range"),
        ("X' = sum(I[i], i = 3..1)", "line 12: the range 3..1 is empty"),
        ("X' = f(S)", "line 12: f is declared with 5 argument"),
        ("claim for all k: R0 > bta", "line 12: the claim names bta.*Did you mean beta"),
        ("claim for all k: increasing(S)", r"line 12: .*Write increasing\(charpoly\)"),
        ("claim for all k: stabel(dfe)", "line 12: stabel is not a word.*Did you mean stable"),
        ("claim for all k: sum(gamma[i], i = 2..k-1) > 0", "line 12: the range 2..0 is empty"),
        ("claim for all k: dfe.I[k+1] == 0", "line 12: .*I.*out of range"),
    ],
)
def test_errors_name_their_line(line, message):
    lines = symepi.load("soares-1").text.splitlines()[:11]
    with pytest.raises(symepi.ModelError, match=message):
        system = system_of("\n".join(lines), line)
        models.decide(system, system.claims[0])
