"""A flow diagram in TikZ."""

from symepi.report.document import Diagram
from symepi.report.tex.formulas import Formulas


def diagram_tex(diagram: Diagram, formulas: Formulas) -> str:
    raise NotImplementedError
