"""Damaged models: a reader returns a model that can be written again, or raises `ModelError`."""

import random
import re
from contextlib import suppress

import pytest
from support.sbml_files import text_of, untidy_sir

import symepi
from symepi.catalog import model_files
from symepi.model.loading import decode, system_from_text

SMALL = r"""index: k = 2
function: g(x) = x/(1 + a*x)
function: f(S, I[1..k])
N = S + sum(I[i], i = 1..k)
dS/dt = f - piecewise(b, t < 1 or S > 2, 0)*g(S)^p/N
I[i]' = min(S; 0,5) - diff(f, S)*I[i] for i = 1..k
S -> I[1]: β S exp(-t)
fix: p = 2
value: a = S(0)*1e-3
assume: 0 < b < 1
1/b ~ uniform(1, 2)
describe a: "rate", unit "1/day", latex "\alpha"
scenario "s": b = 1
at t > 1 in "s": S = 0
lyapunov "V" at dfe: I[1]
claim "c" for all k >= 2: R0 ~= 1.5 => stable(endemic) on S < 1 at b = 1"""
TYPESET = r"""\newcommand{\D}[1]{\frac{d#1}{dt}} Let $N = S + \sum_{i=1}^k I_i$ and $p \in (0, 1)$.
\begin{equation} \label{m} \left\{ \begin{array}{ll}
\D{S} = f(S, I_1, \dots, I_k) - \beta(t) \frac{S I_1^p}{N} e^{-\mu t}
& S(0) = 1{,}5 \times 10^{3} \\
\dot{I}_i &= \gamma_{i-1} g(S) - \left( \bar\mu + \mathit{cost} \right) |I_i|
\quad i = 1, \dots, k \\
\beta(t) = \begin{cases} \sqrt[3]{2} & \text{if } t \le 2 \\ \sin(\pi t) & \text{else} \end{cases}
\end{array} \right. \quad (3.1) \end{equation}
% symepi: claim: R0 < 1"""
PIECES = [
    *"()[]{}<>=+-*/^_,;:.'\"#%&$~|!\\\n 0 1 t S e d ² − ½ ∂ ٣ \u0307",
    *["->", "..", "=>", "9^9", "1e999", "(0)", "(t)", " for i = 1..k", " and ", "sum(", "log(0)"],
    *[r"\frac", r"\\", r"\sum", r"\dot", r"\text{", r"\left", r"\begin{cases}", r"\dots", "{}"],
]
XML_VALUES = [
    "",
    "0",
    "-1",
    "INF",
    "NaN",
    "1e400",
    "true",
    "false",
    "S",
    "cell",
    "t",
    "r0",
    "contact",
]
XML_PIECES = [
    *(
        f"<{tag}/>"
        for tag in ("plus", "minus", "divide", "power", "root", "and", "not", "lt", "pi")
    ),
    *(f"<{tag}/>" for tag in ("log", "true", "piecewise", "apply", "lambda", "max", "infinity")),
    *(f"<ci>{name}</ci>" for name in XML_VALUES),
    *('<cn type="rational">1<sep/>0</cn>', "<cn>0</cn>", "<cn>1e308</cn>"),
]


def damaged(text, rng):
    parts = re.findall(r"\\?\w+|\s+|.", text)
    for _ in range(rng.randint(1, 4)):
        place, size = rng.randrange(len(parts)), rng.choice([0, 1, 1, 1, 3])
        start = rng.randrange(len(parts))
        parts[place : place + size] = rng.choice(
            [[], [rng.choice(PIECES)], parts[start : start + 3]]
        )
    return "".join(parts)


def damaged_xml(text, rng):
    """Mostly well-formed, so that the damage gets past the XML parser."""
    for _ in range(rng.randint(1, 3)):
        pattern, choices = rng.choice([
            (r'(?<==")[^":]*(?=")', XML_VALUES),
            (r"<(ci|cn)\b[^>]*>[^<]*</\1>|<\w+/>", XML_PIECES),
            (r' \w+="[^":]*"|<\w+ [^<>]*/>', [""]),
            (r"(?s)<(math|kineticLaw|trigger|apply|bvar|listOf[A-Z][a-z]+s)\b.*?</\1>", [""]),
        ])  # fmt: skip
        if found := list(re.finditer(pattern, text)):
            match = rng.choice(found)
            text = text[: match.start()] + rng.choice(choices) + text[match.end() :]
    return text


def samples(format):
    if format == "sbml":
        exported = [symepi.load(name).to_text(format) for name in ("sir", "gomes-policy")]
        return [*exported, *(text_of(untidy_sir(*edition)[0]) for edition in ((2, 4), (3, 2)))]
    own = [symepi.load(name).to_text(format) for name in list(model_files())[::6]]
    return own + [SMALL if format == "epi" else TYPESET] * 2 * len(own)


@pytest.mark.parametrize("format", ["epi", "latex", "sbml"])
def test_only_our_own_errors_come_out(format, fuzz_rounds):
    rng, texts, readable = random.Random(8), samples(format), 0
    assert all(system_from_text(text).states for text in set(texts))
    for _ in range(fuzz_rounds // 2):
        text = (damaged_xml if format == "sbml" else damaged)(rng.choice(texts), rng)
        try:
            model = symepi.Model(system_from_text(text, format=format))
            readable += 1
            assert all(model.warnings)
            model.to_text(rng.choice(["sbml", "latex"]))
        except symepi.ModelError as error:
            assert error.cause
        except BaseException as error:
            error.add_note(text)
            raise
    assert readable > fuzz_rounds // 50


def test_damaged_bytes(fuzz_rounds):
    rng, decoded = random.Random(8), 0
    for _ in range(fuzz_rounds // 5):
        data = bytearray(SMALL.encode(rng.choice(["utf-8", "utf-16", "utf-32", "utf-8-sig"])))
        data[rng.randrange(len(data))] = rng.randrange(256)
        with suppress(symepi.ModelError):
            text = decode(bytes(data))
            decoded += 1
            system_from_text(text)
    assert decoded
