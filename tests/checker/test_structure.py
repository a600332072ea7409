"""A certificate's record of the structure is held against the equations. Nothing is inferred."""

import copy
import json
from functools import cache

import pytest
import sympy

from symepi import Model
from symepi.algebra.encoding import decode, encode
from symepi.checker.certificate import sealed, verify

SEIR = """
S' = A - b*S*I - d*S
E' = b*S*I - (s + d)*E
I' = s*E - (g + d)*I
C' = s*E
"""
CLOSED = "S' = -b*S*I/N + w*R \n I' = b*S*I/N - g*I \n R' = g*I - w*R"
LOGISTIC = "S' = r*S*(1 - S/K) - b*S*I - d*S \n I' = b*S*I - g*I"
SHARES = "I' = b*(1 - I - R)*I - g*I \n R' = g*I - w*R"
VECTORS = """
H' = A - a*H*W - d*H
I' = a*H*W + e*H*I - (g + d)*I
M' = B - c*M*I - m*M
W' = c*M*I - m*W
"""
IMPLICIT = "function: f(S) \n S' = f(S) - b*S*I - d*S \n I' = b*S*I - g*I"
CLAIM = "R0 > 1 => unstable(dfe)"


@cache
def _certificate(model, claim):
    return Model.from_text(model).check(claim).certificate


def certificate(model, claim=CLAIM):
    return copy.deepcopy(_certificate(model, claim))


def formula(text):
    return encode(sympy.parse_expr(text, {name: sympy.Symbol(name) for name in "SEINR"}))


def test_the_record_holds_the_infected_states_f_v_and_the_disease_free_state():
    found = certificate(SEIR)
    record = found["structure"]
    assert found["format"] == 2 and record["compartments"]["infected"] == ["E", "I"]
    assert str(decode(record["disease_free"]["point"]["S"])) == "A/d"
    assert str(decode(record["next_generation"]["F"]["E"]["I"])) == "A*b/d"
    assert str(decode(record["next_generation"]["V"]["I"]["E"])) == "-s"


@pytest.mark.parametrize("model", [SEIR, CLOSED, LOGISTIC, SHARES, VECTORS, IMPLICIT])
def test_a_true_record_is_accepted_whatever_the_order_of_its_keys(model):
    assert verify(json.loads(json.dumps(certificate(model), sort_keys=True))).accepted


TOTAL = {"weights": {"S": 1, "E": 1, "I": 1}, "value": "N", "origin": "new", "gives": "S"}
FORGERIES = [
    (SEIR, "compartments/infected", ["E"], "invariant set"),
    (SEIR, "compartments/infected", ["E", "I", "I"], "distinct"),
    (SEIR + "infected: E, I", "compartments/infected", ["E", "I", "C"], "counter"),
    (SEIR + "infected: E, I", "compartments/infected", ["S", "E", "I"], "declared"),
    (SEIR, "compartments/counters", ["C", "S"], "needs a counter"),
    (SEIR, "compartments/totals", [TOTAL], "not conserved"),
    (SEIR, "compartments/field", {"S": formula("A - d*S")}, "rewritten"),
    (SEIR, "compartments/new_infections/E", formula("b*S*I + A"), "nobody is infected"),
    (SEIR, "compartments/new_infections/E", formula("2*b*S*I"), "F is not"),
    (
        SEIR + "new infections: E = b*S*I",
        "compartments/new_infections/I",
        formula("s*E"),
        "declared",
    ),
    (SEIR, "disease_free/point/I", "1", "has infection"),
    (SEIR, "disease_free/point/S", "q", "unknown name"),
    (SEIR, "disease_free/point/S", formula("2*A/d"), "F is not"),
    (SEIR, "disease_free/conditions", [["b", ">", "g"]], "to exist"),
    (SEIR, "disease_free/positive", [formula("b - g")], "no coordinate"),
    (SEIR, "disease_free/equations", [formula("b - g")], "no equation"),
    (SEIR, "disease_free/levels", {"b": "S"}, "level"),
    (SEIR, "next_generation/F/E/I", formula("b*A/(2*d)"), "F is not"),
    (SEIR, "next_generation/F/I/E", "s", "F is not"),
    (SEIR, "next_generation/V/I/I", "g", "F - V is not"),
    (SEIR, "next_generation/strains/0/R0", formula("b*A/(d*(g + d))"), "spectral radius"),
    (CLOSED, "compartments/totals/0/value", "g", "does not have the value"),
    (CLOSED, "compartments/totals/0/gives", None, "determines no state"),
    (CLOSED, "compartments/totals/0/gives", "N", "not in it"),
    (SEIR, "compartments/counters", [], "only counts"),
    (SEIR, "disease_free/positive", ["0"], "no coordinate"),
    (SEIR, "disease_free/conditions", [[formula("A*(b - g)**2"), ">", "0"]], "to exist"),
    (CLOSED, "disease_free/point/S", formula("N/2"), "misses a total"),
    (LOGISTIC, "disease_free/conditions", [["r", ">", formula("2*d")]], "to exist"),
    (LOGISTIC + "\n disease-free: S = K*(r - d)/r", "disease_free/point/S", "0", "declared level"),
    (SHARES, "compartments/field/I", formula("2*b*S*I - g*I"), "another equation"),
    (SHARES, "compartments/restored/0/0", "g", "missing"),
]


@pytest.mark.parametrize(("model", "path", "value", "reason"), FORGERIES)
def test_a_false_record_is_rejected_with_the_reason(model, path, value, reason):
    forged = certificate(model)
    *outer, last = (int(key) if key.isdigit() else key for key in path.split("/"))
    place = forged["structure"]
    for key in outer:
        place = place[key]
    place[last] = value
    found = verify(sealed(forged))
    assert not found.accepted and reason in found.reason


def test_a_point_that_is_no_equilibrium_is_rejected_although_f_and_v_fit_it():
    forged = certificate(SEIR, "dfe.S > 0")
    forged["structure"]["disease_free"]["point"]["S"] = "A"
    assert "is not proved" in verify(sealed(forged)).reason


def test_the_smaller_eigenvalue_is_not_taken_for_r0():
    forged = certificate(VECTORS, "R0 > 0")
    (strain,) = forged["structure"]["next_generation"]["strains"]
    larger = decode(strain["R0"])
    (root,) = (p for p in larger.atoms(sympy.Pow) if p.exp == sympy.S.Half)
    strain["R0"] = encode(larger.xreplace({root: -root}))
    assert "spectral radius" in verify(sealed(forged)).reason


def test_r0_holds_no_root_that_would_leave_it_without_a_value():
    forged = certificate(SEIR, "R0 > 0")
    (strain,) = forged["structure"]["next_generation"]["strains"]
    nothing = formula("(sqrt(b - g) + 1)*(sqrt(b - g) - 1) - b + g + 1")
    strain["R0"] = encode(decode(strain["R0"]) + decode(nothing))
    assert "spectral radius" in verify(sealed(forged)).reason


def test_another_reading_stays_proved_and_is_stated():
    """A later inference may split the terms otherwise. The stored proof keeps its own meaning."""
    births = "S' = A - b*S*I - d*S - p*I \n I' = b*S*I + p*I - g*I \n assume: p < g"
    claim = "R0 == b*A/(d*(g - p))"
    stored = certificate(births + "\n new infections: I = b*S*I", claim)
    assert Model.from_text(births).check(claim).verdict == "refuted"
    found = verify(sealed(stored | {"model": births}))
    assert found.accepted and found.verdict == "proved"
    (rates,) = (note.fields["rates"] for note in found.provisos if "new_infections" in note.key)
    assert str(rates[0].right) == "I*S*b"
