"""Printed formulas are read back, by a reader that shares nothing with the printer."""

import re

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from sympy.parsing.sympy_parser import implicit_multiplication, parse_expr, standard_transformations

from symepi.derivation import Comparison, Note
from symepi.model.language.printing import as_typed
from symepi.model.language.reader import read_system
from symepi.report.document import Chain, Equations, InPowers
from symepi.report.render import latex_fragment
from symepi.report.tex.wording import LatexWording, latex_text
from symepi.report.wording import plain_text

NAMES = sympy.symbols("a b c p q")
a, b, c, p, q = NAMES
POINT = dict(zip(NAMES, [sympy.Rational(n, 17) for n in (23, 5, 41, 11, 29)], strict=True))


def read_back(tex):
    tex = re.sub(r"\\(?:left|right|[bB]igg?[lr]|quad|allowbreak|notag)\b|\\,|[$&]|\{\}", " ", tex)
    tex = re.sub(r"\\\\(\[[\d.]+ex\])?", " ", tex).replace(r"\dfrac", r"\frac")
    tex = re.sub(r"\\mathcal\{A\}_\{?(\d+)(?:(?<=\d\d)\})?", r" A\1 ", tex)
    tex = re.sub(r"\\(times|cdot)", "*", tex).replace("[", "(").replace("]", ")")
    tex = re.sub(r"\^(\w)", r"^{\1}", tex)
    while "{" in tex:
        before = tex
        tex = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r" ((\1)/(\2)) ", tex)
        tex = re.sub(r"\\sqrt\{([^{}]*)\}", r" ((\1)**(1/2)) ", tex)
        tex = re.sub(r"\^\{([^{}]*)\}", r"**(\1) ", tex)
        assert tex != before, tex
    spaced = " ".join(re.sub("([abcpq])", r" \1 ", tex).split())
    names = {name: sympy.Symbol(name) for name in re.findall(r"A\d+", spaced)}
    return parse_expr(spaced, names, (*standard_transformations, implicit_multiplication))


def same(first, second):
    x, y = (complex(sympy.N(sympy.sympify(e).subs(POINT))) for e in (first, second))
    return abs(x - y) <= 1e-9 * (1 + abs(y))


formulas = st.recursive(
    st.sampled_from([*NAMES, *map(sympy.Rational, ("1", "2", "-3", "1/2", "-2/3", "0.15"))]),
    lambda inner: st.one_of(
        st.builds(lambda x, y: x + y, inner, inner),
        st.builds(lambda x, y: x - y, inner, inner),
        st.builds(lambda x, y: x * y, inner, inner),
        st.builds(lambda x, y: x / y, inner, inner),
        st.builds(lambda x, n: x**n, inner, st.sampled_from([2, 3, -1, -2, p])),
    ),
    max_leaves=14,
)


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(formulas)
def test_a_formula_means_the_same_in_a_line_and_in_a_display(formula):
    assume(formula.subs(POINT).is_finite and formula.free_symbols)
    inline = latex_text(formula)
    assume("mathcal" not in inline and r"\sqrt[" not in inline)
    assert same(read_back(inline), formula)
    assert same(read_back(displayed(formula)[0]), formula)


def displayed(formula):
    tex = latex_fragment(Equations(formula, end=""))
    bodies = re.findall(r"\\begin\{(?:equation|align)\}(.*?)\\end\{(?:equation|align)\}", tex, re.S)
    return [re.sub(r"\\(begin|end)\{aligned\}", "", body) for body in bodies]


@pytest.mark.parametrize(
    "formula",
    [
        sympy.expand((a - b + c - p) ** 4),
        -q * sympy.expand((a - b + c) ** 5) / (a + p),
        sympy.Mul(*((a + k * b - c * p * q) for k in range(2, 12))) - 1,
    ],
)
def test_breaking_a_formula_into_lines_keeps_its_value(formula):
    (body,) = displayed(formula)
    assert r"\\" in body
    assert same(read_back(body), formula)


def test_a_denominator_that_cannot_be_broken_is_named_and_defined():
    below = sympy.expand((a + b - c) ** 6)
    body, definition = displayed(p / below)
    name, _, value = definition.strip().rstrip(".").partition("=")
    assert same(read_back(body).subs(read_back(name), read_back(value)), p / below)


def test_a_huge_polynomial_is_described_by_its_terms_and_signs():
    polynomial = sympy.expand((a + b + c - p) ** 9)
    signs = [term.as_coeff_Mul()[0] > 0 for term in polynomial.args]
    tex = latex_fragment(Equations(Comparison(q, "==", polynomial)))
    assert f"of its {len(signs)} terms, {sum(map(bool, signs))} have positive" in tex
    assert len(tex) < 500


def test_names_and_the_order_of_terms_are_the_users():
    system = read_system("I' = (1 - p)*beta_B*I - (mu + alpha_B)*I")
    mu, alpha, r0 = sympy.symbols("mu alpha_B R0")
    assert latex_text(alpha + mu, system) == r"$\mu + \alpha_B$"
    assert latex_text(1 + (-mu - alpha) * p, system) == r"$1 - p(\mu + \alpha_B)$"
    assert latex_text(1 - p, system) == "$1 - p$"
    assert latex_text(r0 - 1, system) == r"$\mathcal{R}_0 - 1$"


def test_names_that_would_look_alike_are_told_apart():
    system = read_system("I' = beta1*I - beta_1*I^2")
    assert len({latex_text(x, system) for x in system.parameters}) == 2


def test_equal_entries_of_a_wide_matrix_share_one_name():
    wide = sympy.expand((a + b + c) ** 2)
    matrix = sympy.Matrix([[wide, wide, -wide], [p, q, wide]])
    tex = latex_fragment(Equations(Chain(sympy.Symbol("J"), "==", matrix)))
    assert r"j_{11} & j_{11} & -j_{11} \\ p & q & j_{11}" in tex
    assert same(read_back(re.search(r"j_\{11\} =(.*)\.", tex)[1]), wide)


def test_a_polynomial_in_powers_keeps_its_signs():
    polynomial = InPowers(q, (sympy.S.One, -a, b - c, sympy.S.Zero, -p - a))
    assert same(read_back(latex_text(polynomial)), q**4 - a * q**3 + (b - c) * q**2 - p - a)


@pytest.mark.parametrize(
    "typed, printed",
    [
        ("hurwitz(endemic, 2, S, I)", r"\Delta_2(P^*; S, I)"),
        ("coefficient(dfe, 1)", "a_1(P^0)"),
        ("det(lower)", r"\det J(P^-)"),
        ("jacobian(dfe, S, I)", "J_{S,I}(P^0)"),
        ("sensitivity(R0, b)", r"\Upsilon_{b}^{\mathcal{R}_0}"),
        ("rate(S + I)", "d(S + I)/dt"),
    ],
)
def test_the_quantities_of_claims_have_their_usual_symbols(typed, printed):
    system = read_system(f"S' = -b*S*I\nI' = b*S*I - I\nclaim \"c\": {typed} > 0")
    assert latex_text(system.claims[0].conclusion[0].left, system) == f"${printed}$"


def test_a_tuple_may_hold_words():
    words = (Note("document.yes"), Note("document.no"))
    assert LatexWording().phrase("{words:tuple}", {"words": words}) == "(yes, no)"


def test_portuguese_has_decimal_commas():
    assert latex_text(5.5e-5, lang="pt") == r"$5{,}5 \times 10^{-5}$"
    assert plain_text((0.5, 1.25, 2.5), lang="pt") == "0,5; 1,25 e 2,5"


def test_a_typed_condition_keeps_its_connectives():
    system = read_system("x' = piecewise(1, (x < 1 or x > 2) and a < 1, 0)")
    (typed,) = as_typed(system).values()
    assert r"(x < 1 \text{ ou } x > 2) \text{ e } a < 1" in latex_text(typed, system, "pt")
