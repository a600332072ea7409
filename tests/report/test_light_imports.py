import subprocess
import sys

SCRIPT = """
import sys
from symepi.derivation import Note
from symepi.report.plain_math import spoken
from symepi.report.render import plain

assert "continuous" in plain(Note("provisos.smooth"))
assert spoken(r"x \\to \\lvert y \\rvert") == "x -> | y |"
print(*sys.modules)
"""
HEAVY = ("matplotlib", "symepi.analysis", "symepi.report.tex", "symepi.report.proofs")


def test_a_sentence_on_the_terminal_loads_no_latex_figure_or_analysis():
    run = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=True)
    loaded = run.stdout.split()
    assert [name for name in loaded if name.startswith(HEAVY) or name.endswith("_phrases")] == []
