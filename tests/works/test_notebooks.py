"""The notebooks run, and are saved with their outputs."""

from pathlib import Path

import pytest

from symepi.works.folder import built_in_works

nbformat, nbclient = pytest.importorskip("nbformat"), pytest.importorskip("nbclient")
FOLDER = Path(__file__).parents[2] / "notebooks"


def kinds_of_output(notebook):
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    return [{output.output_type for output in cell.outputs} - {"stream"} for cell in cells]


@pytest.mark.parametrize("name", ["tutorial", *built_in_works()])
def test_it_runs_as_saved(name, tmp_path):
    notebook = nbformat.read(FOLDER / f"{name}.ipynb", as_version=4)
    assert all(cell.outputs for cell in notebook.cells if cell.cell_type == "code")
    saved = kinds_of_output(notebook)
    nbclient.execute(notebook, cwd=tmp_path, timeout=600)
    assert kinds_of_output(notebook) == saved
    assert "undecided" not in nbformat.writes(notebook)
