import re
import shutil
import subprocess
from dataclasses import replace
from functools import cache

import pytest
import sympy
from support.varied_models import TEXTS, text_of

from symepi.analysis.findings import Findings, Theorem
from symepi.analysis.stages import STAGES
from symepi.catalog import model_files
from symepi.derivation import Comparison, Note, Step, Verdict
from symepi.errors import ModelError, NotApplicableError
from symepi.inference.next_generation import next_generation
from symepi.judgement import Judgement
from symepi.model.language.reader import read_system
from symepi.model.system import R0
from symepi.report import publish as publishing
from symepi.report import render
from symepi.report.document import Code, Diagram, Document, Section, Table, walk
from symepi.report.publish import has_tex, publish, run_tex
from symepi.report.sections.chapter import SECTIONS, chapter, fragment, section
from symepi.report.sections.notation import Notation
from symepi.report.sections.summary import summary

needs_tex = pytest.mark.skipif(not has_tex(), reason="pdflatex is not installed")

# The provers have their own tests, and would take most of the time here.
QUICK = ["structure", "reproduction", "warnings", "sensitivity", "at_values", "equilibria"]
QUICK += ["control", "linearisation", "endemic_sensitivity"]
SIR = "S' = A - beta*S*I - mu*S\nI' = beta*S*I - (gamma + mu)*I\n"


@cache
def findings_of(source):
    text = source
    if "\n" not in source:
        text = text_of(source) if source in TEXTS else model_files()[source].read_text("utf-8")
    found = Findings(read_system(text, "model"))
    for name in QUICK:
        try:
            setattr(found, name, STAGES[name].compute(found.system))
        except NotApplicableError as error:
            found.missing[name] = error.note
    return found


def tex_of(found, lang="en"):
    return render.latex_document(chapter(found), lang)


SAMPLE = ["gomes", "faria", "closed-stages", "two-strains", "leaky-vaccine", "in-host-logistic"]
SAMPLE += ["no-level", "not-invariant", "predator", "no-infection", "media", "logistic"]


@pytest.mark.parametrize("name", SAMPLE)
def test_every_gap_is_filled_and_every_reference_has_its_label(name):
    found = findings_of(name)
    for lang in ("en", "pt"):
        tex = tex_of(found, lang)
        assert not re.findall(
            r"\{\[\}\w+\.[\w.]+|\\\{\w+\\\}|None|internal error|erro interno", tex
        )
        labels = re.findall(r"\\label\{(.*?)\}", tex)
        assert len(labels) == len(set(labels))
        assert set(re.findall(r"\\(?:eq)?ref\{(.*?)\}", tex)) <= set(labels)
        assert not re.findall(r"\[\w+\.[\w.]+\]", render.plain(summary(found), found.system, lang))


@needs_tex
@pytest.mark.parametrize("name, lang", [("two-strains", "en"), ("in-host-logistic", "pt")])
def test_a_chapter_compiles_with_nothing_in_the_margin(name, lang, tmp_path):
    published = publish(chapter(findings_of(name)), tmp_path, lang)
    assert published.advice is None
    assert published.pdf.read_bytes().startswith(b"%PDF")
    assert published.overfull == ()


@needs_tex
def test_wide_and_long_tables_among_floats_stay_on_the_page(tmp_path):
    def table(label, rows, columns):
        cells = tuple(tuple(1e-7 * (i + j + 1) for j in range(columns)) for i in range(rows))
        return Table(("heading",) * columns, cells, "caption", label)

    shapes = [("a", 23, 12), ("", 23, 3), ("b", 20, 2), ("c", 70, 4), ("d", 22, 3), ("", 15, 14)]
    sections = [Section("title", ["text", table(*shape)]) for shape in shapes]
    published = publish(Document("tables", sections), tmp_path)
    assert published.pdf
    assert published.overfull == ()


@needs_tex
def test_the_same_model_gives_the_same_bytes(tmp_path):
    folders = [tmp_path / "first", tmp_path / "second"]
    for folder in folders:
        publish(chapter(findings_of(f"{SIR}A = 1\nbeta = 2\nmu = 1\ngamma = 3")), folder)
    first, second = ({p.name: p.read_bytes() for p in folder.iterdir()} for folder in folders)
    assert {"report.tex", "report.pdf", "sensitivity.pdf"} <= first.keys()
    assert first == second


@needs_tex
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")
def test_the_users_text_stays_text(tmp_path):
    (tmp_path / "private.tex").write_text("PRIVATE")
    command = rf"\input{{{tmp_path.as_posix()}/private}}"
    text = (
        f"title: 50% & $x_1^2$ ~ {command} \\end{{document}} ^^M 結核\n"
        f"source: }} \\undefined {{\n{SIR}"
        f'describe beta: "] \\\\ & {"x" * 200}", unit "%/$", latex "{command}"\n'
        'describe S: "[a] \\par <b>|", latex "a_b_c"\nbeta = 1'
    )
    published = publish(chapter(findings_of(text)), tmp_path / "out")
    assert published.advice is None
    assert published.overfull == ()
    run = subprocess.run(["pdftotext", published.pdf, "-"], capture_output=True, check=True)
    printed = run.stdout.decode()
    assert "50% & $x_1^2$" in printed
    assert r"\undefined" in printed
    assert "PRIVATE" not in printed
    assert "References" in printed


def test_without_tex_the_source_is_written_with_advice(tmp_path, monkeypatch):
    monkeypatch.setattr(publishing.shutil, "which", lambda _: None)
    published = publish(chapter(findings_of(SIR)), tmp_path)
    assert published.pdf is None
    assert published.tex.read_text("utf-8").endswith("\\end{document}\n")
    assert "overleaf.com" in published.advice


@needs_tex
def test_every_fragment_compiles_in_a_dissertation_with_only_what_it_asks_for():
    found = findings_of("gomes")
    names = [name for name in SECTIONS if "sensitivity" not in name] + ["eq-r0", "tab-critical"]
    parts = [fragment(found, name, "pt") for name in names]
    asked = {
        p
        for part in parts
        for line in re.findall("% Needs (.*)\\.", part)
        for p in line.split(", ")
    }
    packages = ",".join(sorted({"amsmath", "amssymb"} | {p for p in asked if " " not in p}))
    theorems = "".join(rf"\newtheorem{{{p.split()[1]}}}{{T}}" for p in asked if " " in p)
    source = (
        r"\documentclass[12pt,a4paper]{report}\usepackage[T1]{fontenc}\usepackage{lmodern}"
        rf"\usepackage[left=3cm,right=2cm]{{geometry}}\usepackage{{{packages}}}{theorems}\sloppy"
        + "\n\\begin{document}\n" + "\n\n".join(parts) + "\n\\end{document}"
    )  # fmt: skip
    pdf, log = run_tex(source, {}, 120)
    assert pdf, log[-1500:]
    assert "Overfull" not in log


def test_a_label_means_the_same_display_in_the_chapter_and_as_a_fragment():
    found = findings_of(SIR)
    (claim,) = read_system(f'{SIR}claim "c": R0 < 1 => stable(dfe)').claims
    matrix = Comparison(sympy.Symbol("J"), "==", found.linearisation.at[0].jacobian)
    steps = (
        Step(Note("linearisation.polynomial"), (matrix,)),
        Step(Note("r0.formula"), claim.hypothesis),
    )
    theorem = Theorem(claim, Judgement(Verdict.PROVED, Note("r0.formula"), steps))
    found = replace(found, local_stability=(theorem,))
    tex = tex_of(found)
    assert r"given by \eqref{eq-jacobian-1}" in tex
    assert fragment(found, "eq-local-stability-1", "en") in tex
    assert "pmatrix" in fragment(found, "thm-stable-dfe-below", "en")


def test_a_fragment_defines_the_rates_that_it_names():
    found = findings_of("gomes")
    for name in ("eq-f-v", "linearisation", "reproduction"):
        assert r"k_1 = v + \mu" in fragment(found, name, "en")
    assert "k_1" not in fragment(found, "eq-model", "en")
    with pytest.raises(ModelError, match="no section or label 'r1'.*eq-r0"):
        fragment(found, "r1", "en")


@pytest.mark.parametrize("name", ["gomes", "faria", "host-vector"])
def test_naming_rates_and_totals_changes_no_formula(name):
    found = findings_of(name)
    notation, model = Notation(found), found.reproduction.model
    formulas = [*found.linearisation.jacobian, *model.V, *found.reproduction.K]
    formulas += [x for form in found.linearisation.at if form.jacobian for x in form.jacobian]
    formulas += [x for point in found.equilibria.endemic for x in point.point.values()]
    names = notation.sums | model.rates
    shown = [notation.signed(formula) for formula in formulas]
    assert name == "faria" or any(x.free_symbols & names.keys() for x in shown)
    for formula, short in zip(formulas, shown, strict=True):
        gap = short.xreplace(names) - formula.xreplace(names)
        point = {x: sympy.prime(k + 3) for k, x in enumerate(sorted(gap.free_symbols, key=str))}
        assert gap.subs(point).doit() == 0


@pytest.mark.parametrize("name", ["gomes", "faria", "closed-stages", "in-host-logistic", "sis"])
def test_the_lines_offered_for_overriding_state_what_was_inferred(name):
    found = findings_of(name)
    (code,) = (block for block in walk(section(found, "structure")) if isinstance(block, Code))
    declared = read_system(f"{found.system.text}\n{code.text}")
    assert declared.infected
    gap = next_generation(declared).formula - found.reproduction.model.formula
    assert abs(gap.subs(found.structure.values)) < 1e-12


@pytest.mark.parametrize("name", ["gomes", "closed-stages", "leaky-vaccine"])
def test_the_arrows_of_the_diagram_add_up_to_the_equations(name):
    found = findings_of(name)
    (diagram,) = (block for block in walk(section(found, "model")) if isinstance(block, Diagram))
    for x, rate in found.system.field.items():
        net = sum(((a.target == x) - (a.source == x)) * a.rate for a in diagram.arrows)
        assert sympy.cancel(found.system.expand(net) - rate) == 0


def test_added_names_never_clash_with_the_users():
    text = "P' = a_1 - x*P*V - K*P\nE' = x*P*V - (h + K)*E\nV' = h*E - (K + Delta_2)*V\n"
    tex = tex_of(findings_of(text))
    assert r"\mathcal{E}^0 = (P, E, V)" in tex
    assert r"\mathbf{V}^{-1}" in tex
    assert "z^3 + b_1z^2" in tex
    assert "D_2 " in tex


@pytest.mark.parametrize("verdict", [Verdict.UNDECIDED, Verdict.REFUTED, Verdict.PROVED])
def test_only_what_is_proved_is_called_a_theorem(verdict):
    (claim,) = read_system(f'{SIR}claim "c": R0 > 1 => stable(endemic)').claims
    assert claim.hypothesis[0].left == R0
    theorem = Theorem(claim, Judgement(verdict, Note("document.method", method="x")))
    tex = tex_of(replace(findings_of(SIR), local_stability=(theorem,)))
    assert "every endemic equilibrium is locally asymptotically stable" in tex
    is_proved = verdict is Verdict.PROVED
    assert (r"\begin{theorem}\label{thm-stable-endemic-above}" in tex) == is_proved
    assert (rf"\begin{{claim}}[{{{verdict}}}]" in tex) != is_proved


def test_a_stage_that_ran_out_is_named_and_the_others_still_report():
    late = Note("stage.timed_out", seconds=12.0)
    found = replace(findings_of("gomes"), equilibria=None, missing={"equilibria": late})
    for text in (tex_of(found), render.plain(summary(found), found.system)):
        assert re.search(r"Equilibria\W+Not finished within \W?12\W? s", text)
        assert "1.895" in text
    assert section(found, "equilibria") == [late]


def test_a_fault_in_one_section_leaves_the_others(monkeypatch):
    found = findings_of("gomes")
    broken = replace(found, control=replace(found.control, critical_values=(None, None)))
    with pytest.raises(AttributeError):
        tex_of(broken)
    monkeypatch.delenv("SYMEPI_DEBUG")
    tex = tex_of(broken)
    assert "Stopped by an internal error" in tex
    assert r"\label{eq-index}" in tex


def test_a_notebook_numbers_what_its_text_refers_to():
    found = findings_of("gomes")
    text = render.markdown(section(found, "control"), found.system)
    assert "(Table 1)" in text
    assert "Table 1. Critical values" in text
    (number,) = set(re.findall(r"see \((\d+)\)", text))
    assert rf"\tag{{{number}}}" in text


def test_a_model_without_r0_is_given_none():
    found = findings_of("not-invariant")
    for text in (tex_of(found), render.plain(summary(found), found.system)):
        assert "has no disease-free state" in " ".join(text.split())
        assert not re.search(r"(R0|\{R\}_0) +&?=", text)


def test_an_analysis_with_no_stage_finished_still_reports_the_model():
    late = dict.fromkeys(STAGES, Note("stage.timed_out", seconds=0.1))
    found = Findings(read_system(SIR), missing=late)
    assert r"\frac{dS}{dt} &= A - \beta SI - \mu S" in tex_of(found)
    assert "Not finished" in render.plain(summary(found), found.system)


def test_each_section_shows_in_a_notebook():
    found = findings_of("sis")
    for name in SECTIONS:
        text = render.markdown(section(found, name), found.system)
        assert text.strip()
        assert text.count("$") % 2 == 0
        assert r"\ref" not in text
    assert "data:image/png" in render.markdown(section(found, "sensitivity"), found.system)
