import pytest
import sympy
from support.dynamics_claims import FARIA_U, volterra
from support.dynamics_models import system
from sympy import Rational, Symbol

from symepi.analysis.lyapunov_derivative import lyapunov_derivative
from symepi.errors import ModelError, NotApplicableError
from symepi.inference.compartments import compartments
from symepi.inference.disease_free import disease_free_state
from symepi.inference.next_generation import next_generation
from symepi.model.language.printing import to_text
from symepi.report.render import plain
from symepi.report.sections.lyapunov import lyapunov_blocks

SHIFTED = "S - (endemic.S + gamma/beta)*log(S + gamma/beta)"
TOTAL = "S + I + R - endemic.S - endemic.I - endemic.R"

# The model, the candidate, its equilibrium, and whether the form shows it never to grow.
CANDIDATES = [
    ("sir", volterra("S", "I"), "endemic", True),
    ("sir", f"(S - endemic.S)^2/(2*endemic.S) + {volterra('I')}", "endemic", True),
    ("sir", "S - dfe.S*log(S) + I", "dfe", False),
    ("sir", "S*I", "endemic", False),
    ("seir", volterra("S", "E", ("(sigma + mu)/sigma", "I")), "endemic", True),
    ("seir", volterra("S", "E", "I"), "endemic", False),
    ("seir", "sigma*E + (sigma + mu)*I", "dfe", False),
    ("seir-saturating", volterra("S", "E", ("(s + m)/s", "I")), "endemic", True),
    (
        "sirs-reduced",
        f"{SHIFTED} + {volterra('I')}",
        "endemic",
        True,
    ),
    (
        "sirs-fatal",
        f"({TOTAL})^2/2 + d/b*{volterra('I')} + d/(2*g)*(R - endemic.R)^2",
        "endemic",
        True,
    ),
    ("sir-standard", "I", "dfe", False),
    ("faria", "U", "dfe", False),
]


def derived(name, text, equilibrium):
    model = system(name, f'{FARIA_U * (name == "faria")}; lyapunov "V" at {equilibrium}: {text}')
    return model, lyapunov_derivative(model, model.lyapunov[-1].function, equilibrium, "V")


def point_at_rest(model, equilibrium):
    """Exact values; for an endemic state, some parameters are solved for by SymPy."""
    names = [*model.parameters, *model.states, *sympy.symbols("m c")]
    point = {x: Rational(k + 2, 2 * k + 7) for k, x in enumerate(names)}
    if equilibrium == "dfe":
        free = disease_free_state(model).point
        point |= {Symbol(f"dfe.{x}"): value.subs(point) for x, value in free.items()}
        return point | {Symbol("R0"): next_generation(model).formula.subs(point)}
    stars = {x: Rational(k + 3, 5) for k, x in enumerate(model.states)}
    rates = [f.subs(stars) for f in model.field.values()]
    for rate in rates:
        p = next(p for p in model.parameters if rate.has(p) and rate.diff(p, 2) == 0 and p in point)
        del point[p]
    unknowns = [p for p in model.parameters if p not in point]
    (solution,) = sympy.solve([rate.subs(point) for rate in rates], unknowns, dict=True)
    return point | solution | {Symbol(f"endemic.{x}"): value for x, value in stars.items()}


@pytest.mark.parametrize(("name", "text", "equilibrium", "is_nonpositive"), CANDIDATES)
def test_the_form_equals_the_derivative(name, text, equilibrium, is_nonpositive):
    model, found = derived(name, text, equilibrium)
    point, function = point_at_rest(model, equilibrium), model.expand(found.function)
    expected = sum(function.diff(x) * f for x, f in model.field.items()).subs(point)
    form = found.form.xreplace(compartments(model).restored)
    if found.gap:
        form = form.replace(found.gap.left.func, lambda u: u - 1 - sympy.log(abs(u)))
    assert float(model.expand(form).subs(point)) == pytest.approx(float(expected), abs=1e-12)
    assert model.expand(found.derivative).subs(point) == expected
    assert found.is_nonpositive is is_nonpositive
    for lang in ("en", "pt"):
        assert "{" not in plain(lyapunov_blocks([found]), model, lang)


def test_the_form_for_seir_is_the_textbook_one():
    _, found = derived(*CANDIDATES[4][:3])
    s, e, i, beta, mu = sympy.symbols("S E I beta mu")
    s_, e_, i_ = sympy.symbols("endemic.S endemic.E endemic.I")
    cycle = 3 - s_ / s - s * i * e_ / (s_ * i_ * e) - e * i_ / (e_ * i)
    assert found.form == beta * s_ * i_ * cycle - mu * (s - s_) ** 2 / s


def test_a_linear_function_shows_the_threshold():
    _, found = derived("seir", "sigma*E + (sigma + mu)*I", "dfe")
    assert set(map(to_text, found.conditions)) == {"R0 <= 1", "S <= Lambda/mu"}


def test_a_bad_candidate_is_explained():
    with pytest.raises(ModelError, match="not in the model"):
        lyapunov_derivative(system("sir"), Symbol("J"), "dfe")
    with pytest.raises(ModelError, match="dfe or endemic"):
        lyapunov_derivative(system("sir"), Symbol("I"), "origin")
    with pytest.raises(NotApplicableError):
        lyapunov_derivative(system("quarantine"), Symbol("C"), "dfe")
