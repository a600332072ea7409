"""The five works: every verdict is as recorded, and latex_out/ is what they give today."""

import re
from pathlib import Path

import pytest

import symepi
from symepi.report.publish import has_tex
from symepi.report.render import latex_document
from symepi.works.folder import built_in_works, read_work
from symepi.works.typesetting import document

LATEX_OUT = Path(__file__).parents[2] / "latex_out"

# Each work's own numbered results, as its text has them.
NUMBERED = {
    "faria": "Proposition 5.1; Theorem 5.2 5.3 5.4 5.5 5.7 7.2 7.3",
    "faria-monteiro": "",
    "fonseca": "Corollary 4.2.4 5.2.6; Theorem 3.2.1 3.2.3 3.2.4 3.2.5 4.2.1 4.2.2 4.2.3 4.2.5 "
    "4.2.6 4.2.8 4.3.1 4.3.2 5.1.1 5.2.1 5.2.2 5.2.3 5.2.4 5.2.5 5.3.1 5.3.2",
    "gomes": "Lemma 1",
    "soares": "Corollary 1 2 3 4 5; Lemma 3 4; Proposition 12 13; Theorem 7 8 9 10 11 12",
}


def entries(name):
    return [entry for part in read_work(name).parts for entry in part.entries]


@pytest.mark.parametrize("name", built_in_works())
def test_every_numbered_result_has_an_entry_in_both_languages(name):
    groups = [group.split() for group in NUMBERED[name].split(";") if group]
    expected = {f"{kind} {number}" for kind, *numbers in groups for number in numbers}
    assert {entry.result for entry in entries(name)} - {None} == expected
    texts = [text for e in entries(name) for text in (e.text, e.note, e.gap) if text]
    assert [text.en for text in texts if text.en == text.pt] == []


@pytest.mark.parametrize("name", built_in_works())
def test_the_verdicts_are_as_recorded_and_the_report_is_fresh(name, tmp_path):
    found = symepi.reproduce(name, timeout=300)
    assert found.unexpected == ()
    published = found.report(tmp_path)
    tex = published.tex.read_text("utf-8")
    assert tex == (LATEX_OUT / published.tex.name).read_text("utf-8"), "run: make latex_out"
    assert all((LATEX_OUT / figure.name).is_file() for figure in published.figures)
    assert not published.overfull and (published.pdf or not has_tex())
    portuguese = latex_document(document(found._work, found._outcomes), "pt")
    assert not re.findall(r"\[[a-z]+\.[a-z_.\\]+\]", tex + portuguese), "a phrase is missing"
