"""Bounds that move with the size, zeros that an assumption allows, and signs after a change."""

import pytest
from support.general_models import decided, system_of

from symepi import Model, ModelError

CHAIN = """
index: n = 2
X' = A - b*X*Y[n] - d*X
Y[1]' = b*X*Y[n] - (v + d)*Y[1]
Y[j]' = v*Y[j-1] - (v + d)*Y[j]  for j = 2..n
"""
LOSSES = CHAIN + "Z[j]' = d*Y[j] - e[j]*Z[j]  for j = 1..n\n"
RIVAL = CHAIN.replace("d*X", "(d + M)*X")
SPREAD = CHAIN.replace("b*X*Y[n]", "X*sum(b[j]*Y[j], j = 1..n)")
SHED = """
index: n = 2
function: h(X)
X' = A - b*X*sum(Y[j], j = 1..n) - m*X
E' = b*X*sum(Y[j], j = 1..n) - v*E
Y[j]' = h(1)*E - d*Y[j]  for j = 1..n
assume: h(X) > 0
"""
PLAIN = "X' = A - b*X*Y - d*X\nY' = b*X*Y - (v + d)*Y"
FORCE = "function: h(Y)\nX' = A - X*h(Y) - d*X\nY' = X*h(Y) - (v + d)*Y\n"
CONCAVE = FORCE + "assume: h(0) == 0, diff(h, Y) > 0, diff(h, Y, Y) <= 0"
CONTACTS = "function: h(Y)\nX' = A - X*Y*h(Y) - d*X\nY' = X*Y*h(Y) - (v + d + c)*Y\n"
HILL = "f = b*X*Y^p/(K + Y^p)\nX' = A - f - d*X\nY' = f - v*Y\nassume: K >= 0"
POWERS = "X' = A - b*X^r*Y^p - d*X\nY' = b*X^r*Y^p - (v + d)*Y\nassume: r >= 0"


@pytest.mark.parametrize(
    ("model", "claim"),
    [
        (LOSSES + "assume: e[j] >= 1 - j/9 for j = 1..n", "for all n: e[n] > 0"),
        (CHAIN + "assume: v > (8 - n)*d", "for all n: v > 0"),
        (CHAIN + "assume: v + (n - 8)*d >= 0", "for all n: v > 0"),
        (CHAIN + "assume: v > 8*d - sum(d + u[j], j = 1..n)", "for all n: v > 0"),
        (CHAIN, "for all n: sum(d, j = n..4) == (5 - n)*d"),
        (CONTACTS + "assume: h(Y)/Y > 1, c >= 0", "h(c) > c"),
        (CONTACTS + "assume: diff(h, Y) < 0", "count(endemic) == 0 => stable(dfe)"),
        (POWERS, "endemic.X > 0"),
        (HILL, "p > 1 => stable(dfe)"),
        (CHAIN + "W' = sqrt(1 - Y[1]) - W", "for all n: R0 > 1 => count(endemic) == 1"),
        (
            "function: h(X, Y)\nX' = A - b*X*Y - d*X + h(X, Y) - h(0, Y)\nY' = b*X*Y - v*Y\n"
            "assume: diff(h(X, Y), X, Y = 0) == 0, diff(h, X) > 0",
            "h(1, 0) > h(0, 0)",
        ),
        (SPREAD + "c = 2*d", "for all n: sum(c, d = 1..n) == n*(n + 1)"),
        (SPREAD + "c = 2*d\nassume: b[d] < c for d = 1..n", "for all n: b[1] < 2"),
        (
            SPREAD + "function: u(x) = sum(x*b[j], j = 1..n)",
            "for all n: sum(u(b[j]), j = 1..n) == n*sum(b[j]^2, j = 1..n)",
        ),
        (RIVAL + "M' = M*(n*W - 6 - M)\nW' = 1 - W", "for all n: dfe.M == 0"),
        (RIVAL + "M' = M*(c - 6 - M)\nassume: c < n", "for all n: dfe.M == 0"),
        (CHAIN + "W' = sum(c[j], j = 2..n)*(1 - W)", "for all n: dfe.W == 1"),
        (FORCE + "assume: h(0) == 0, h(Y) > 0", "h((v + 1)^2 - v^2 - 2*v - 1) > 0"),
        (CONTACTS + "assume: h(1) == 0, h(Y) > 0", "h(c) == 0 => c > 1"),
        ("function: f(X)" + CHAIN.replace("A -", "f(X) -") + "D' = d*X", "for all n: R0 < 1"),
        (CHAIN.replace("A -", "X*(A - X) -") + "D' = c + Y[n]", "for all n: stable(extinction)"),
        (SPREAD.replace("*Y[j],", "*Y[j]*exp(a[j]*Y[j]),"), "for all n: count(endemic) <= 1"),
        (CHAIN + "W' = 1 - Y[1] - W\nassume: W >= -100", "for all n: endemic.W >= 0"),
        (SHED, "for all n: endemic.X*h(2) == v*d/(b*n)"),
        (RIVAL + "M' = M*(n - 6 - M)", "for all n >= 7: dfe.M == 0"),
        (CHAIN + "C' = Y[n] + (n - 5)*C", "for all n: R0 < 1 => stable(dfe)"),
        (SPREAD.replace("b[j]", "Sigma[j]"), "for all n >= 6: R0 <= A*(Sigma[1] + Sigma[6])/(d*v)"),
        (PLAIN.replace("b*X*Y", "b*X*Y/(1 + a*Y^p/Y)"), "p == 1 => R0 == b*A/(d*(v + d))"),
        (PLAIN.replace("b*X*Y", "b*X*Y^p/(1 + a*Y^q/Y)"), "p < 1 => unstable(dfe)"),
        (
            PLAIN.replace("b*X*Y", "b*Y^p*X^r/X") + "\nassume: r >= 0",
            "p < 1 and r > 0 => count(endemic) >= 1",
        ),
        (HILL, "p > 1 and K == 0 => count(endemic) == 0"),
        (CHAIN, "for all n: d == 2 and (1 - b)^d > 0 => b <= 1"),
        (CHAIN + "assume: (1 - b)^d > 0, d == 2", "for all n: b <= 1"),
        (CHAIN, "for all n: d == 3 and (1 - R0)^d < 0 => b > 100"),
        (CONCAVE, "diff(h(Y), Y, Y = dfe.X) == diff(h(Y), Y, Y = 0)"),
        ("X' = A - b*Y^p - d*X\nY' = b*Y^p - (v + d)*Y", "endemic.Y < A/(v + d)"),
    ],
)
def test_what_fails_at_an_edge_is_not_proved(model, claim):
    assert decided(system_of(model), claim).verdict in ("refuted", "undecided")


@pytest.mark.parametrize(
    ("model", "claim"),
    [
        (LOSSES + "assume: e[j] >= 1/j for j = 1..n", "for all n: e[n] > 0"),
        (LOSSES + "assume: e[j] > (j - 1)*d for j = 1..n", "for all n: e[n] > 0"),
        (CHAIN + "assume: v > (n - 1)*d, n*b < 1", "for all n: R0 < 1 => stable(dfe)"),
        (CHAIN + "assume: v > 0, v > (8 - n)*d", "for all n: v > 0"),
        (CHAIN + "assume: v > -n*d", "for all n: d > 0"),
        (CONTACTS + "assume: h(Y)/Y > 1", "h(c) > c"),
        (POWERS, "r > 0 => endemic.X > 0"),
        (CONCAVE, "R0 == A*diff(h(Y), Y, Y = dfe.Y)/(d*(v + d))"),
        (CHAIN + "D' = d*X", "for all n: R0 < 1 => stable(dfe)"),
        (SHED, "for all n: endemic.X*h(1) == v*d/(b*n)"),
        (SPREAD.replace("b[j]", "b*j"), "for all n: R0 < 1 => stable(dfe)"),
        (CHAIN.replace("b*X", "b*n*X"), "for all n: R0 < 1 => stable(dfe)"),
        (CHAIN + "C' = Y[n] - (2*n - 1)*C", "for all n: R0 < 1 => stable(dfe)"),
    ],
)
def test_what_keeps_off_the_edge_is_proved(model, claim):
    assert decided(system_of(model), claim).verdict == "proved"


def test_a_witness_meets_what_is_assumed_at_an_equilibrium():
    # X = A/(h + d), so h < d leaves more than half of A/d.
    model = FORCE + "assume: h(0) == 0, h(Y) >= 0, h(endemic.Y) < d"
    assert decided(system_of(model), "endemic.X > A/(2*d)").verdict in ("proved", "undecided")


def test_an_index_of_a_quantity_that_may_be_zero_says_so():
    for assumption, is_stated in (("assume: b >= 0", True), ("", False)):
        found = decided(system_of(CHAIN + assumption), "for all n: sensitivity(R0, A) == 1")
        assert found.verdict == "proved"
        assert any(note.key == "provisos.where_defined" for note in found.provisos) == is_stated


def test_at_does_not_choose_a_size():
    with pytest.raises(ModelError, match="--set"):
        Model.from_text(CHAIN + "claim: R0 > 0 at n = 1")


def test_a_shifted_state_keeps_its_negative_values():
    shifted = Model.from_text(PLAIN).transform(states={"x": "X - A/d"}).model
    assert shifted.check("count(endemic) == 0").verdict == "refuted"
    with pytest.raises(ModelError, match="x may be negative"):
        _ = Model.from_text(PLAIN).transform(states={"x": "A/d - X"}).model


def test_a_parameter_keeps_its_negative_values():
    model = Model.from_text(PLAIN + " + c*Y\nassume: c > -d")
    for parameters in ({"a": "v + d"}, {"a": "2*d"}):
        assert model.transform(parameters=parameters).model.check("c > 0").verdict == "refuted"


@pytest.mark.parametrize(("loss", "verdict"), [("d", "proved"), ("2*d", "refuted")])
def test_a_written_system_is_judged_at_a_zero_parameter(loss, verdict):
    written = Model.from_text(PLAIN.replace("(v + d)", loss))
    change = Model.from_text(PLAIN).transform(where={"v": "0"}, written=written)
    assert change.judgement.verdict == verdict


@pytest.mark.parametrize(
    ("model", "claim"),
    [
        ("X' = 1 - X - b*X*Y^p\nY' = b*X*Y^p - upper*Y", "upper > 0 => p > 1"),
        ("X' = 1 - X - b*X*upper^p\nupper' = b*X*upper^p - upper", "endemic.upper > 0 => p > 1"),
        (CHAIN.replace("d*X", "endemic*X"), "for all n: endemic > 1 => R0 > 1"),
        (CHAIN.replace("(v + d)*Y[1]", "endemic[1]*Y[1]"), "for all n: endemic[1] > 1 => R0 > 1"),
    ],
)
def test_a_name_of_the_model_is_not_taken_for_an_equilibrium(model, claim):
    assert Model.from_text(model).check(claim).verdict in ("refuted", "undecided")


@pytest.mark.parametrize(
    ("equation", "verdict"),
    [("h(0) - 1 == 0", "proved"), ("2*h(0) == 2", "proved"), ("h(0)^3 == 1", "undecided")],
)
def test_a_strict_assumption_gives_way_however_the_equation_is_written(equation, verdict):
    model = Model.from_text(CONTACTS + f"assume: {equation}, h(Y) < 1, h(Y) > 0")
    assert model.check("R0 == A/(d*(v + d + c))", timeout=5).verdict == verdict


def test_a_name_that_a_small_size_lacks_is_reported_with_that_size():
    model = Model.from_text(CHAIN.replace("v*Y[j-1]", "w*Y[j-1]"))
    with pytest.raises(ModelError, match="not in the model at n = 1"):
        model.check("for all n: w > 0")
