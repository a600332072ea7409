"""Input that is too large is refused; none runs code, reads a file or is overwritten."""

import ast
import csv
import io
import re

import pytest
from support.sbml_files import math, new_model, reaction, species, text_of, untidy_sir

import symepi
from symepi.model.language import limits

DEEP = 50_000
SBML = text_of(untidy_sir()[0])


def doubling_functions():
    document, model = new_model()
    species(model, "x", 1)
    for n in range(40):
        function = model.createFunctionDefinition()
        body = f"f{n - 1}(a)*f{n - 1}(a + 1)" if n else "a"
        function.setId(f"f{n}"), function.setMath(math(f"lambda(a, {body})"))
    reaction(model, "x", "", "f39(x)")
    return text_of(document)


TOO_LARGE = {
    "tower": ("x' = 9^9^9^9", "too large"),
    "tower of values": ("x' = a^a^a^a\na = 9", "too large"),
    "tower of fixes": ("x' = a^a^a^a\nfix: a = 9", "too large"),
    "tower in a claim": ("x' = x\nclaim: R0 < 9^9^9^9", "too large"),
    "tower of logarithms": ("x' = exp(10^900*log(9))", "too large"),
    "factorial": ("x' = factorial(10^9)", "too large"),
    "exponent": ("x' = 1e999999999", "too large"),
    "digits": ("x' = " + "9" * 100_000, "too large"),
    "power of a sum": ("x' = (x + 1)^1000000", "too large"),
    "brackets": ("x' = " + "(" * DEEP + "x" + ")" * DEEP, "nested"),
    "signs": ("x' = " + "-" * DEEP + "x", "nested"),
    "powers": ("x' = " + "x^" * DEEP + "x", "nested"),
    "states": ("x[i]' = 1 for i = 1..5000", "limit is 2,000"),
    "range": ("x[i]' = 1 for i = 1..999999999", "more than 20,000"),
    "name": ("x' = " + "a" * 1000, "longer than"),
    "length": ("x' = x\n" + "#" * limits.MAX_CHARACTERS, "longer than"),
    "doubling definitions": (
        "x' = a60\na0 = x\n" + "".join(f"a{n + 1} = a{n}*sin(a{n})\n" for n in range(60)),
        "written out",
    ),
    "LaTeX tower": (r"$\dot x = 9^{9^{9^9}}$", "too large"),
    "LaTeX brackets": (r"$\dot x = " + "(" * DEEP + "x" + ")" * DEEP + "$", "nested"),
    "LaTeX braces": (r"$\dot x = " + "{" * DEEP + "x" + "}" * DEEP + "$", "nested"),
    "LaTeX sums": (r"$\dot x = " + r"\sum_{i=1}^9" * 5000 + "x$", "nested"),
    "LaTeX functions": (r"$\dot x = " + r"\sin" * DEEP + " x$", "nested"),
    "LaTeX macro": (r"\def\a{\a\a} $\dot x = \a$", "without end"),
    "SBML nesting": (
        SBML.replace(
            "<ci> gamma </ci>", "<apply><minus/>" * DEEP + "<cn>1</cn>" + "</apply>" * DEEP
        ),
        "nested",
    ),
    "SBML functions": (doubling_functions(), "written out"),
}


@pytest.mark.parametrize("kind", TOO_LARGE)
def test_past_a_limit(kind):
    text, cause = TOO_LARGE[kind]
    with pytest.raises(symepi.ModelError, match=cause):
        symepi.Model.from_text(text)


def test_a_huge_file_exits_with_status_2(cli, tmp_path):
    with (tmp_path / "m.epi").open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)
    done = cli("convert", "m.epi")
    assert (done.returncode, done.stdout) == (2, "")
    assert "larger than 20 MB" in done.stderr


def test_python_in_a_formula_is_not_run(tmp_path):
    mark = tmp_path / "mark"
    for formula in (f"open('{mark}', 'w')", f'__import__("os").mkdir("{mark}")', "x.__class__"):
        with pytest.raises(symepi.ModelError):
            symepi.Model.from_text(f"x' = {formula}")
        with pytest.raises(symepi.ModelError):
            symepi.load("sir", values={"beta": formula})
    assert not mark.exists()


def test_no_other_file_is_read(tmp_path):
    other = tmp_path / "other.tex"
    other.write_text(r"\[ \dot x = -x \]")
    with pytest.raises(symepi.ModelError, match="input is not followed"):
        symepi.Model.from_text(rf"$a$ \input{{{other}}}")
    entity = f'<!DOCTYPE sbml [<!ENTITY e SYSTEM "{other.as_uri()}">]>\n<sbml'
    with pytest.raises(symepi.ModelError, match="entities are not read"):
        symepi.Model.from_text(SBML.replace("<sbml", entity).replace("<model", '<model name="&e;"'))


@pytest.mark.parametrize("remark", ["fix: beta = 0", "S -> I: 1", "beta = 0", "function: f(x) = 1"])
def test_a_remark_cannot_change_the_equations_unseen(remark):
    with pytest.raises(symepi.ModelError, match="line 2: a symepi remark"):
        symepi.Model.from_text(f"$S' = -\\beta S$\n% symepi: {remark}")


def test_a_name_in_sbml_cannot_add_a_statement():
    name = '<model name="a&quot;&#10;fix: beta = 0 # =1+1"'
    model = symepi.Model.from_text(SBML.replace("<model", name))
    assert (model.title, model._system.fixed) == ('a" fix: beta = 0 # =1+1', {})


def test_a_label_stays_text_in_csv():
    model = symepi.Model.from_text('x\' = -a*x\na = 1\nx(0) = 1\nscenario "=1+1, ""b""": a = 2')
    cells = [c for row in csv.reader(io.StringIO(model.simulate(1, points=2).csv())) for c in row]
    assert not any(cell.startswith("=") for cell in cells)


def test_titles_and_labels_stay_text_in_the_report_and_the_module(cli, tmp_path):
    text = r'''"=1 \input{x} 50% a_b """""" \"" + str(exit(7))"'''
    (tmp_path / "m.epi").write_text(
        f"title: {text}\nI' = b*I*(1 - I) - g*I\nb = 2, g = 1\nclaim {text}: R0 > 0\n"
        f"describe b: {text}, unit {text}, latex {text}"
    )
    assert cli("analyze", "m.epi", "--out", "out").returncode == 0
    tex = (tmp_path / "out" / "report.tex").read_text()
    assert r"50\%" in tex and not re.search(r"^[^%\n]*\\input\b", tex, re.MULTILINE)
    module = ast.parse((tmp_path / "out" / "model.py").read_text())
    assert "exit" not in {node.id for node in ast.walk(module) if isinstance(node, ast.Name)}


def test_no_command_overwrites_its_input(cli, tmp_path):
    text = r"\[ \dot I = \beta I (1 - I) - \gamma I \]"
    (tmp_path / "report.tex").write_text(text)
    (tmp_path / "link.tex").symlink_to("report.tex")
    for arguments in (
        ("convert", "link.tex", "./report.tex"),
        ("analyze", "report.tex", "--out", "."),
    ):
        done = cli(*arguments)
        assert done.returncode == 2 and "overwrite the input" in done.stderr
    with pytest.raises(symepi.ModelError, match="overwrite the input"):
        symepi.load(tmp_path / "report.tex").save(tmp_path / "link.tex")
    assert (tmp_path / "report.tex").read_text() == text
