"""The shape of the package, as docs/architecture.md has it. `lint-imports` holds the layers."""

import re
from pathlib import Path

import grimp
import pytest

import symepi
from symepi.algebra.matrices import components
from symepi.checker import rulebook

PACKAGE = Path(symepi.__file__).parent
PAGE = Path(__file__).parents[1] / "docs/architecture.md"


def test_no_import_circle():
    graph = grimp.build_graph("symepi", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert [circle for circle in components(imports) if len(circle) > 1] == []


@pytest.mark.parametrize("folder", ["prover/rules", "report/proofs"])
def test_a_rule_is_three_files_with_one_name(folder):
    names = sorted(path.stem for path in (PACKAGE / folder).glob("[a-z]*.py"))
    assert names == list(rulebook.names())


def test_the_example_of_a_rule_is_the_real_one():
    excerpts = re.findall(r"```py\n# (\S+)\n(.*?)```", PAGE.read_text("utf-8"), re.DOTALL)
    assert len(excerpts) >= 3
    for name, excerpt in excerpts:
        source = (PACKAGE / name).read_text("utf-8")
        assert [
            part for part in re.split(r" *\.\.\.\n", excerpt) if part.strip() not in source
        ] == []


def test_each_file_that_the_page_names_exists():
    named = re.findall(r"`([a-z_/]+(?:\.py|/))`", PAGE.read_text("utf-8"))
    assert [
        n for n in named if not any((root / n).exists() for root in (PACKAGE, PACKAGE.parent))
    ] == []
