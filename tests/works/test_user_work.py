"""A paper that is not in the catalogue, reproduced from files alone."""

import json
import math

import pytest

import symepi
from symepi import ModelError, Verdict
from symepi.report.publish import has_tex

MODEL = """
S' = Lambda - beta*S*I - mu*S
I' = beta*S*I - (gamma + mu)*I
describe I: "the sick"
Lambda = 1, beta = 0.5, gamma = 0.1, mu = 0.1, S(0) = 9, I(0) = 1
"""
HEAD = """
title = "A paper on 100% of SI_R & co"
converted = true
glossary = { "the sick" = "os doentes" }
left_out = [{ label = "Section 1", text = "History." }]
"""
RESULTS = r"""
title.en = "Results"
title.pt = "Resultados"
model = "paper.epi"
define = "k = gamma + mu"

[[entry]]
label = "Theorem 1"
text.en = "Stable if `R0 < 1`, \\input{x}."
text.pt = "Estável se `R0 < 1`."
claim = "R0 < 1 => stable(dfe)"

[[entry]]
label = "Theorem 2 (i)"
text = "The threshold."
note = "A death rate is missing."
printed = "R0 == beta*Lambda/(mu*gamma)"
claim = "R0 == beta*Lambda/(mu*k)"

[[entry]]
label = "Theorem 2 (ii)"
text = "Its value."
claim = "R0 ~= 25.0"

[[entry]]
label = "Lemma 3"
text = "Something about delays."
gap = "Delays cannot be stated."

[[entry]]
label = "Figure 1"
text = "The solution."
compute = "simulate"
options = { until = 400, points = 5 }
show = "figures"
numbers = [
    { name = "`S`", read = "values.S.at(400)", printed = "0.400" },
    { name = "`I`", read = "values.I[-1]", printed = "4.7", expect = "differs" },
    { name = "`I`", read = "values.I[-1]", printed = "4.7", within = 0.2 },
]

[[entry]]
label = "Theorem 1"
beyond = true
text = "Unstable above."
claim = "R0 > 1 => unstable(dfe)"
"""


def write(folder, results, head=HEAD):
    folder.mkdir(exist_ok=True)
    for name, text in {"work.toml": head, "paper.epi": MODEL, "1-results.toml": results}.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def entry(*lines):
    opening = [
        'title = "T"',
        'model = "paper.epi"',
        "[[entry]]",
        'label = "Theorem 1"',
        'text = "x"',
    ]
    return "\n".join([*opening, *lines])


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    return symepi.reproduce(write(tmp_path_factory.mktemp("works") / "paper", RESULTS))


def test_verdicts_and_the_count(found):
    verdicts = " ".join(finding.verdict for finding in found.findings)
    assert verdicts == "proved refuted proved agrees agrees differs agrees proved"
    assert not found.unexpected
    assert vars(found.results) == {
        "proved": ("Theorem 1",),
        "refuted": ("Theorem 2",),
        "open": ("Lemma 3",),
    }
    assert "Delays cannot be stated." in found.text()
    assert "Teorema 2 (ii)" in found.text(lang="pt")


@pytest.mark.parametrize("lang", ["en", "pt"])
def test_the_report(found, tmp_path, lang):
    published = found.report(tmp_path, lang=lang)
    tex = published.tex.read_text("utf-8")
    assert published.tex.name == "paper.tex"
    assert [figure.name for figure in published.figures] == ["paper-figure-1.pdf"]
    assert "[works." not in tex and r"\input{" not in tex
    headings = {
        "en": ["Verdicts", "Results", "Errata", "Beyond the text", "Left out"],
        "pt": ["Vereditos", "Resultados", "Errata", "Além do texto", "O que ficou de fora"],
    }
    places = [tex.index(rf"\section{{{heading}}}") for heading in headings[lang]]
    assert places == sorted(places)
    if lang == "en":
        errata = tex[places[2] : places[3]]
        for part in ("conversion", "As printed", "The witness is", "Corrected"):
            assert part in errata
    if has_tex():
        assert published.pdf and not published.overfull


def test_certificates_are_accepted(found, tmp_path):
    files = found.save_certificates(tmp_path)
    verdicts = [symepi.verify(file).verdict for file in files]
    assert verdicts == ["proved", "refuted", "proved", "proved"]


def test_a_false_claim_or_a_true_erratum_is_unexpected(tmp_path, cli):
    lines = 'claim = "R0 > 1"', 'printed = "dfe.S == Lambda/mu"'
    write(tmp_path / "paper", entry(*lines))
    done = cli("reproduce", "paper", "--json")
    (work,) = json.loads(done.stdout)["works"]
    assert done.returncode == 1 and work["unexpected"] == 2
    assert [(f["verdict"], f["expected"]) for f in work["findings"]] == [
        ("proved", "refuted"),
        ("refuted", "proved"),
    ]
    assert "refuted, where proved is recorded: R0 > 1" in done.stderr


def test_the_command_writes_one_result(tmp_path, cli):
    write(tmp_path / "paper", RESULTS)
    done = cli("reproduce", "paper", "--only", "Theorem 2", "--out", "out", "--lang", "pt")
    assert done.returncode == 0 and "Teorema 2 (i)" in done.stdout and "Lema" not in done.stdout
    assert "Errata" in (tmp_path / "out" / "paper.tex").read_text("utf-8")
    assert cli("reproduce", "farai").returncode == 2


def test_a_formula_of_a_result_can_be_claimed(tmp_path):
    lines = 'compute = "r0"', 'show = "none"', 'let = { r = "formula" }'
    found = symepi.reproduce(write(tmp_path, entry(*lines, 'claim = "r*endemic.S == dfe.S"')))
    assert [finding.verdict for finding in found.findings] == [Verdict.PROVED]


def test_a_computation_that_does_not_apply_is_undecided(tmp_path):
    folder = write(tmp_path, entry('model = "decay.epi"', 'compute = "r0"'))
    (folder / "decay.epi").write_text("x' = -k*x")
    found = symepi.reproduce(folder)
    assert [f.verdict for f in found.unexpected] == [Verdict.UNDECIDED]
    assert found.results.open == ("Theorem 1",)


SIMULATE = 'compute = "simulate"\noptions = { until = 1 }\n'


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ('claims = "R0 > 1"', "no key claims. Did you mean claim"),
        ('claim = "R0 >"', "Theorem 1: the claim 'R0 >'"),
        ("claim = 3", "claim has the wrong form"),
        ('claim = "R0 > 1"\nexpect = "true"', "true is not a verdict"),
        ('claim = "R0 > 1"\nexpect = ["proved", "proved"]', "1 claims and 2 verdicts"),
        ('claim = "R0 > 1"\nmodel = "other.epi"', "no file other.epi"),
        ('claim = "R0 > 1"\nmodel = "../paper.epi"', "work's own folder"),
        ('claim = "R0 > 1"\nset = { bta = 1 }', "bta"),
        ('note.fr = "x"', "no key fr"),
        ('show = "figures"', "show needs a computation"),
        ('compute = "save"\noptions = { path = "x.epi" }', "save cannot be computed"),
        ('compute = "simulate"\noptions = { untill = 1 }', "Its options are: until"),
        (SIMULATE + 'show = "bands"', "no figure bands"),
        (SIMULATE + 'numbers = [{ name = "x", read = "values.R" }]', "no R in .* it has: S, I"),
        (SIMULATE + 'numbers = [{ name = "x", read = "values.S" }]', "not a number"),
        (SIMULATE + 'numbers = [{ name = "x", read = "_runs" }]', "cannot read the path"),
        (SIMULATE + 'numbers = [{ name = "x", read = "t.tofile(1)" }]', "no tofile"),
        (SIMULATE + 'numbers = [{ name = "x", read = "t[0]", printed = "1,5" }]', "not a decimal"),
        (SIMULATE + 'let = { x = "t[0]" }', "not an exact formula"),
    ],
)  # fmt: skip
def test_a_mistake_is_told_with_its_place(tmp_path, lines, message):
    with pytest.raises(ModelError, match=message) as caught:
        symepi.reproduce(write(tmp_path, entry(lines)))
    assert caught.value.source.endswith("1-results.toml") and caught.value.line == 3


def test_mistakes_in_the_folder(tmp_path):
    with pytest.raises(ModelError, match="has no work.toml"):
        symepi.reproduce(tmp_path)
    with pytest.raises(ModelError, match="Did you mean gomes"):
        symepi.reproduce("gomez")
    with pytest.raises(ModelError, match="not TOML .*line 1"):
        symepi.reproduce(write(tmp_path, "title = A paper"))
    with pytest.raises(ModelError, match="no entry or file is called 'Lemma 9'"):
        symepi.reproduce(write(tmp_path, RESULTS), only="Lemma 9")
    with pytest.raises(ModelError, match="time limit"):
        symepi.reproduce(tmp_path, timeout=math.nan)
