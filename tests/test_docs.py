"""The manual's examples run. The Python blocks of a page share one namespace."""

import re
from pathlib import Path

import pytest

from symepi import Model

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(python|epi)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def page_name(page):
    return page.name


@pytest.mark.parametrize(
    "page", [p for p in PAGES if BLOCK.search(p.read_text("utf-8"))], ids=page_name
)
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    namespace = {}
    for kind, code in BLOCK.findall(page.read_text("utf-8")):
        if kind == "epi":
            assert Model.from_text(code).states
            # A page's Python may load the model above it.
            Path("model.epi").write_text(code, encoding="utf-8")
        else:
            exec(compile(code, page.name, "exec"), namespace)


@pytest.mark.parametrize("page", PAGES, ids=page_name)
def test_links(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", prose)
    assert [t for t in targets if not (page.parent / t).exists()] == []
