"""Files as people type, paste and save them read as the clean file does."""

import codecs
import unicodedata

import pytest

import symepi

CLEAN = """title: Tuberculose em São Paulo
S' = Lambda - beta*S*I^2 - mu*S
I' = beta*S*I^2 - (gamma_1 + mu)*I
beta = 0.05
mu = 1.5e-5
S(0) = 0.25
describe beta: "contato"
"""

TYPED = {
    "Greek": {"Lambda": "Λ", "beta": "β", "gamma": "γ", "mu": "μ"},
    "micro sign beside mu": {"- mu*S": "- µ*S", "+ mu": "+ μ"},
    "mathematical italics": {"beta": "𝛽", "S": "𝑆", "𝑆ão": "São"},
    "primes": {"S'": "S′", "I'": "I’"},
    "curly quotes": {'"contato"': "“contato”"},
    "minus signs": {"Lambda -": "Lambda −", "2 -": "2 –", "e-5": "e−5"},
    "product signs": {"beta*S*I": "beta·S×I"},
    "scripts": {"I^2": "I²", "gamma_1": "gamma₁", "1.5e-5": "1.5×10⁻⁵"},
    "odd spaces": {" = ": "\u00a0=\u202f", " - ": "\t-\u200b "},
    "time written out": {"S' =": "dS(t)/dt =", "mu*S": "mu*S(t)"},
    "decimal commas": {"0.05": "0,05", "1.5": "1,5", "0.25": "0,25"},
    "exponents": {"0.05": "5E-2", "I^2": "I**2"},
    "implicit products": {"beta*S*I": "beta S I", ")*I": ") I"},
    "punctuation": {"mu*S\n": "mu*S,\n", "mu)*I\n": "mu)*I.\n"},
}
SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16, big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "UTF-16, unmarked": CLEAN.encode("utf-16-le"),
    "Windows-1252": CLEAN.replace("mu", "µ").replace("S'", "S’").encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "decomposed accents": unicodedata.normalize("NFD", CLEAN).encode(),
    "no last newline": CLEAN.rstrip().encode(),
}


def meaning(model):
    system = model._system
    return model.title, model.equations, model.values, system.initial, system.descriptions


@pytest.mark.parametrize("kind", TYPED)
def test_as_typed(kind):
    text = CLEAN
    for old, new in TYPED[kind].items():
        assert old in text
        text = text.replace(old, new)
    model = symepi.Model.from_text(text)
    assert meaning(model) == meaning(symepi.Model.from_text(CLEAN))
    assert model.warnings == ()


@pytest.mark.parametrize("kind", SAVED)
def test_as_saved(kind, tmp_path):
    path = tmp_path / "dissertação (cópia).EPI"
    path.write_bytes(SAVED[kind])
    assert meaning(symepi.load(path)) == meaning(symepi.Model.from_text(CLEAN))


@pytest.mark.parametrize("format", ["latex", "sbml"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_other_formats_as_saved_under_any_suffix(format, encoding, tmp_path):
    clean = symepi.Model.from_text(CLEAN)
    (tmp_path / "m.txt").write_bytes(clean.to_text(format).replace("\n", "\r\n").encode(encoding))
    assert meaning(symepi.load(tmp_path / "m.txt")) == meaning(clean)


def test_accents_in_names():
    model = symepi.Model.from_text(unicodedata.normalize("NFD", "Suscetível' = -ação*Suscetível"))
    assert [x.name for x in (*model.states, *model.parameters)] == ["Suscetível", "ação"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("# ação\nx' = ".encode() + b"\xb5", "line 2: the file is UTF-8, but"),
        (b"%PDF-1.5", "PDF"),
        (b"PK\x03\x04", "Word"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\r", "not text"),
    ],
)
def test_what_is_not_text_is_named(data, cause, tmp_path):
    (tmp_path / "m.epi").write_bytes(data)
    with pytest.raises(symepi.ModelError, match=cause):
        symepi.load(tmp_path / "m.epi")
