"""LaTeX as papers write it, against the same model in the `.epi` language."""

import pytest

import symepi
from symepi.model.loading import load_system, system_from_text


def read(text):
    return symepi.Model(system_from_text(text, source="m.tex", format="latex"))


def meaning(model):
    return model.equations, model.values, model._system.initial


SIR = "S' = Lambda - beta*S*I - mu*S\nI' = beta*S*I - (gamma + mu)*I"
FIRST, SECOND = r"\Lambda - \beta SI - \mu S", r"\beta S I - (\gamma + \mu) I"
LAYOUTS = [
    r"\begin{align} \frac{dS}{dt} &= FIRST, \label{eq:s} \\ \frac{dI}{dt} &= SECOND. \end{align}",
    r"\begin{eqnarray*} \dot S & = & FIRST \nonumber \\[2mm] \dot{I} & = & SECOND \end{eqnarray*}",
    r"\[ \begin{cases} S' = FIRST; \\ I'(t) = SECOND \end{cases} \tag{2} \]",
    r"$$(M) \left\{ \begin{array}{r@{}l} S^{\prime} &= FIRST \\ I^\prime &= SECOND \end{array}"
    r" \right. , \quad (5.21)$$".replace("(M) ", r"\text{(M)}"),
    r"\begin{equation}\left.\begin{aligned} \dfrac{\mathrm{d}S}{\mathrm{d}t} &= FIRST\\"
    r"\frac{{\rm d} I(t)}{{\rm d} t} &= SECOND \end{aligned}\right\}\end{equation}",
    r"\begin{alignat}{2} \frac{d}{dt}S(t) &= FIRST &\quad& \text{(susceptible)} \\"
    r"{dI \over dt} &= SECOND && \text{infectious} \end{alignat}",
    "dS/dt = FIRST\ndI/dt = SECOND",
    "\\begin{cases} \\dot S = FIRST \\\\\n \\dot I = SECOND \\end{cases}",
    r"The model is $S' = FIRST$ and \(I' = SECOND\).",
    "\\begin{equation} S' = FIRST \\end{equation}\n\nThen\n\\[ I' = SECOND \\]",
    r"\[ S' = FIRST, \qquad I' = SECOND \]",
    r"\newcommand{\der}[1]{\frac{d#1}{dt}} \def\be{\begin{align}} \def\ee{\end{align}}"
    r"\be \der{S} &= FIRST \\ \dv{I}{t} &= SECOND \ee",
    "\\documentclass{article}\n\\begin{document} 50\\% of it % $S' = 1$\n"
    "\\begin{verbatim} $$S' = 2$$ \\end{verbatim}\n"
    "\\begin{gather} S' = FIRST \\\\ I' = SECOND \\end{gather} \\end{document} $$S' = 3$$",
    r"\begin{align} S' = {} & \Lambda - \beta S I \\ & - \mu S \\ I' = & \beta S I + \\"
    r"& - \left( \gamma + \right. \\ & \left. \mu \right) I \end{align}",
]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(layout):
    model = symepi.Model.from_text(layout.replace("FIRST", FIRST).replace("SECOND", SECOND))
    assert meaning(model) == meaning(symepi.Model.from_text(SIR))
    assert (model.format, model.warnings) == ("latex", ())


FORMULAS = {
    r"k E - d I": "k*E - d*I",
    r"kE-dI": "k*E - d*I",
    r"a b I (1 - g)": "a*b*I*(1 - g)",
    r"\frac{dI}{N}": "d*I/N",
    r"\beta_h S_hI_v/N_h": "beta_h*S_h*I_v/N_h",
    r"\beta_{12}\mu_{\text{TB}}\gamma_{1,2}\sigma_{I_1}": "beta_12*mu_TB*gamma_1_2*sigma_I_1",
    r"\bar{S}_h \hat\beta S^* k^{(1)} \beta'": "S_h_bar*beta_hat*S_star*k_1*beta_prime",
    r"\varepsilon + \epsilon + \varphi": "varepsilon + epsilon + phi",
    r"I^2_h + I^{p+1} + I^2(t) + I(t)^2": "I_h^2 + I^(p + 1) + 2*I^2",
    r"\frac12 I + \tfrac{a}{b}c + \sqrt[3]{I} + \sqrt I": "I/2 + a*c/b + I^(1/3) + sqrt(I)",
    r"\Big[ a + \bigl( b \bigr) \Big] \left\{ c \right\} \cdot 2 \times d": "(a + b)*c*2*d",
    r"e^{-\mu t} + \exp(-I) + \ln I + \log_{10}(I)": "exp(-mu*t) + exp(-I) + log(I) + log10(I)",
    r"e I + \mathrm{e}^{I}": "e*I + exp(I)",
    r"\pi\cos(2\pi t) + \sin\omega t": "pi*cos(2*acos(-1)*t) + sin(omega*t)",
    r"\max\{0,1-I\} + |I - a| + \sin^2(I)": "max(0, 1 - I) + abs(I - a) + sin(I)^2",
    r"0{,}3 I + 0,25 a + 2.5\times10^{-3} + 5E-2 + 10\%": "0.3*I + 0.25*a + 0.1525",
    r"\underbrace{a I}_{\text{gain}} - \mathit{cost}\,I": "a*I - cost*I",
    r"βI − μ·I² × γ₁": "beta*I - mu*I^2*gamma_1",
    r"\sum_{j=1}^{2} \beta_j a + 1": "beta_1*a + beta_2*a + 1",
    r"\begin{cases} a, & \text{if } t \in [0, 5) \\ b & \text{otherwise} \end{cases}": (
        "piecewise(a, 0 <= t < 5, b)"
    ),
}


@pytest.mark.parametrize("tex", FORMULAS)
def test_formulas(tex):
    expected = symepi.Model.from_text(f"I' = {FORMULAS[tex]}").equations
    assert read(rf"\[ \dot I = {tex} \]").equations == expected


SYSTEMS = {
    r"S' = -\lambda S \\ \lambda(t) = \beta S \\ \beta = 0.3, \; S(0) = 5 > 0": (
        "S' = -beta*S^2\nbeta = 0.3\nS(0) = 5"
    ),
    r"I' = g(2I) \\ g(x) = \frac{x}{1 + x}": "I' = 2*I/(1 + 2*I)",
    r"\frac{dSV}{dt} = -a SV \\ \epsilon\frac{dI}{dt} = SV": "SV' = -a*SV\nI' = SV/epsilon",
    r"\dot S^h = -\beta^h S^h": "S_h' = -beta_h*S_h",
    r"\dot I_i = \sum_j \beta_{ij} I_j, \quad i, j = 1, \dots, n \\ n = 2 \\ \beta_{12} = 3": (
        "I_1' = beta_1_1*I_1 + beta_1_2*I_2\nI_2' = beta_2_1*I_1 + beta_2_2*I_2\nbeta_1_2 = 3"
    ),
    r"\dot I_i = -I_i \quad (i = 1, 2), \quad t > 0": "I_1' = -I_1\nI_2' = -I_2",
    r"\dot T_i = -\mu_t T_i \\ \dot T_n = T_i": "T_i' = -mu_t*T_i\nT_n' = T_i",
}


@pytest.mark.parametrize("tex", SYSTEMS)
def test_systems(tex):
    assert meaning(read(rf"\[ {tex} \]")) == meaning(symepi.Model.from_text(SYSTEMS[tex]))


@pytest.mark.parametrize(
    ("tex", "words"),
    [
        (r"I' = g(I) - I", "unspecified function"),
        (r"I' = \mu(I) - \mu I^2", "read as a product"),
        (r"I' = I/N(t)", "read as a constant"),
        (r"I' = -I + \bar I", "by an accent"),
        (r"I' = ECR \cdot I", "E*C*R"),
        (r"\frac{dI}{d\tau} = -I", "'tau' is called 't'"),
        (r"I' = -aI := f(I)", "left out"),
        (r"I' = -I \\ S' = I \\ S + I = N", "condition on 'S + I'"),
        (r"I' = -aI \\ a = 0.1 \text{ day}^{-1}", "unit"),
        (r"I_i' = -I_i, \ i = 1, \ldots, k", "taken as 3"),
    ],
)
def test_a_choice_is_told(tex, words):
    (warning,) = read(rf"\[ {tex} \]").warnings
    assert words in warning


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (r"I' = a/b c", "ambiguous"),
        (r"I' = \beta_12 I", "ambiguous"),
        (r"I' = 1{,}000 I", "thousands"),
        (r"I' = 2\frac{1}{2}", "ambiguous"),
        (r"I' = e I + e^{-t}", "e is ambiguous"),
        (r"I' = \sin a I", "ambiguous"),
        (r"I' = gamma I", r"\gamma"),
        (r"I' = a - \\ - b", "ambiguous"),
        (r"I' = a \\ (1 - b)", "stands alone"),
        (r"I' = \text{new cases} - I", "words stand inside"),
        (r"I' = a \text{contact rate}", "words stand inside"),
        (r"I' = a R' = b", "run together"),
        (r"I' = I \\ a = 1 \; b = 2", "run together"),
        (r"I' = \Rzero I", r"\Rzero is not known"),
        (r"I' = \input{secret}", r"\input is not known"),
        (r"I' = I_1 + \dots + I_k", r"\sum"),
        (r"I' = (a + b", "not closed"),
        (r"I' = S(\tau)", "ambiguous"),
        (r"I_i' = 1, \quad i \in \{h, v\}", "not a range"),
        (r"I' = S'", "derivative stands on the right"),
        (r"S' + I' = 0", "not the derivative of one state"),
        (r"\dot S = 1", "given twice, first on line 2"),
        (r"I' = a \\ a = b \\ b = a", "circular"),
        (r"I' = S(t - \tau)", "delay"),
        (r"I' = \int_0^t S(u) du", "delay"),
        (r"{}^C D_t^\alpha I = S", "fractional"),
        (r"D^{\alpha} I(t) = S", "fractional"),
        (r"\frac{d^\alpha I}{dt^\alpha} = S", "fractional"),
        (r"dI = S\,dt + \sigma I\,dW_t", "stochastic"),
        (r"I' = \sigma I \frac{dW}{dt}", "stochastic"),
        (r"I' = \sigma I \dot{B}(t)", "stochastic"),
        (r"\frac{d^2I}{dt^2} = S", "higher order"),
        (r"\ddot I = S", "higher order"),
        (r"\frac{\partial I}{\partial t} + \frac{\partial I}{\partial a} = S", "partial"),
        (r"\frac{\partial I}{\partial t} = D \Delta I", "partial"),
        (r"I_{t+1} = S", "discrete"),
    ],
)
def test_an_error_names_its_line(row, cause):
    with pytest.raises(symepi.ModelError) as caught:
        read(f"\\begin{{align}}\nS' = -S \\\\\n{row}\n\\end{{align}}")
    assert str(caught.value).startswith("m.tex, line 3: ")
    assert cause in str(caught.value)


PAPER = r"""Let $N = S + I$, and $0 < p < 1$.
\begin{equation} \label{eq:first} \begin{cases}
S' = -\lambda S \\ I' = p\lambda S - \gamma I \end{cases} \end{equation}

where $\lambda = \beta I/N$ and $\gamma = 0.1$. If $\beta > \gamma$ then $R_0 = \beta/\gamma > 1$.

Far from the system, $\beta = \gamma$ is the threshold. The total obeys \[ N' = -\gamma I. \]
"""


def test_a_paper_gives_its_system_with_what_the_text_beside_it_says():
    model = read(PAPER)
    expected = "S' = -L*S\nI' = p*L*S - gamma*I\nL = beta*I/(S + I)\ngamma = 0.1"
    assert meaning(model) == meaning(symepi.Model.from_text(expected))
    assert len(model._system.assumptions) == 2
    assert sorted(warning[:6] for warning in model.warnings) == [f"Line {n}" for n in "1557"]


def test_one_of_several_systems_is_picked_by_label_number_or_line():
    text = PAPER + "\nAlso \\[ S' = -S, \\quad I' = S \\qquad (2.4) \\]"
    with pytest.raises(symepi.ModelError, match=r"eq:first \(line 2\), 2.4 \(line 9\).*--equation"):
        read(text)
    sizes = [
        len(system_from_text(text, equation=e).parameters) for e in ("eq:first", "2.4", "line 9")
    ]
    assert sizes == [3, 0, 0]
    with pytest.raises(symepi.ModelError, match="no display is called '7'"):
        system_from_text(text, equation="7")


# The catalogue's files were typed from the same pages. Gomes's epsilon*d is their c.
PRINTED = [
    ("faria-2019", "5.21", "faria", {}),
    ("fonseca-2017", "1.4", "fonseca", {}),
    ("gomes-2004", "3.1", "gomes", {"pi": "Pi", "epsilon": "c", "d": 1}),
    ("soares-2018", "2.30", "soares-3", {}),
]


@pytest.mark.parametrize(("work", "number", "name", "renamed"), PRINTED)
def test_the_main_systems_are_read_from_the_whole_dissertation(shared, work, number, name, renamed):
    typed = symepi.load(name)._system
    bounds = {key: str(value) for key, value in typed.index_bounds.items()}
    system = load_system(shared / "sources" / f"{work}.txt", bounds, equation=number)
    assert system.states == typed.states
    for x, rate in system.equations.items():
        rate = system.expand(rate) if work == "gomes-2004" else rate
        assert (rate.subs(renamed) - typed.field[x].subs(renamed)).expand() == 0


def test_a_short_paper_is_read_whole(shared):
    model = symepi.load(shared / "sources" / "faria-monteiro.txt")
    assert model.equations == symepi.load("faria-monteiro").equations
