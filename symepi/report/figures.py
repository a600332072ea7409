"""One style for every figure: fit for print, legible in grey, and the same bytes each time.

Nothing here touches pyplot, or changes Matplotlib's settings outside a `with` block.
"""

import io
import math
import os
import re
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from symepi.errors import ModelError
from symepi.files import write_atomically
from symepi.model.system import System
from symepi.report.document import FIGURE_SIZE
from symepi.report.tex.wording import LatexWording
from symepi.report.wording import Wording, check_language

COLOURS = ("#003f7f", "#d55e00", "#009e73", "#000000", "#cc79a7", "#56b4e9", "#e69f00", "#777777")
DASHES = (
    "-",
    (0, (5, 2)),
    (0, (5, 1.5, 1, 1.5)),
    (0, (1, 1.5)),
    (0, (9, 2)),
    (0, (4, 1.5, 1, 1.5, 1, 1.5)),
    (0, (2.5, 1.5)),
    (0, (9, 1.5, 2, 1.5)),
)

_STYLE = {
    "font.family": "serif",
    "font.serif": ["STIXGeneral", "DejaVu Serif"],
    "font.size": 10.5,
    "mathtext.fontset": "stix",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.7,
    "axes.titlesize": 10.5,
    "axes.formatter.use_mathtext": True,
    "axes.formatter.limits": (-4, 6),
    "lines.linewidth": 1.5,
    "legend.frameon": False,
    "legend.fontsize": 9.5,
    "legend.handlelength": 2.8,
    "xtick.labelsize": 9.5,
    "ytick.labelsize": 9.5,
    "grid.color": "#dddddd",
    "grid.linewidth": 0.5,
    "pdf.fonttype": 42,
    "svg.hashsalt": "symepi",
    "text.usetex": False,
}
_NO_DATES: dict[str, dict[str, None]] = {
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
    "png": {"Software": None},
    "svg": {"Date": None, "Creator": None},
}


@contextmanager
def styled() -> Iterator[None]:
    import matplotlib
    from cycler import cycler

    cycle = {"axes.prop_cycle": cycler(color=COLOURS) + cycler(linestyle=DASHES)}
    style: Any = _STYLE | cycle
    with matplotlib.rc_context(style), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


@cache
def _figure_class() -> type:
    from matplotlib.figure import Figure

    class StyledFigure(Figure):
        """Keeps the style whenever it is drawn, and shows itself in Jupyter without pyplot."""

        def savefig(self, *arguments: Any, **options: Any) -> None:
            with styled():
                super().savefig(*arguments, **options)

        def _repr_png_(self) -> bytes:
            return figure_bytes(self, "png", dpi=110)

    return StyledFigure


def figure_of(
    draw: Callable[[Any, str], Any], lang: str = "en", size: tuple[float, float] = FIGURE_SIZE
) -> Any:
    """A Matplotlib figure that `draw(figure, lang)` has filled."""
    with styled():
        figure = _figure_class()(figsize=size, layout="constrained")
        draw(figure, check_language(lang))
        if lang == "pt":
            _use_decimal_commas(figure)
    return figure


def _use_decimal_commas(figure: Any) -> None:
    from matplotlib.ticker import ScalarFormatter

    class CommaFormatter(ScalarFormatter):
        def __call__(self, x: float, pos: int | None = None) -> str:
            return super().__call__(x, pos).replace(".", "{,}")

    for axes in figure.axes:
        for axis in (axes.xaxis, axes.yaxis):
            if type(axis.get_major_formatter()) is ScalarFormatter:
                axis.set_major_formatter(CommaFormatter(useMathText=True))


def figure_bytes(figure: Any, kind: str, dpi: int = 200) -> bytes:
    buffer = io.BytesIO()
    with styled():
        figure.savefig(buffer, format=kind, dpi=dpi, metadata=_NO_DATES[kind])
    return buffer.getvalue()


def save_figure(figure: Any, path: str | os.PathLike[str]) -> Path:
    kind = Path(path).suffix.lower().lstrip(".")
    if kind not in _NO_DATES:
        raise ModelError(
            "cannot tell the format of the figure", "End its name in .pdf, .png or .svg.", str(path)
        )
    return write_atomically(path, figure_bytes(figure, kind))


class _MathtextWording(LatexWording):
    def text(self, text: str) -> str:
        return Wording.text(self, text).replace("$", r"\$")

    def code(self, text: str) -> str:
        return self.text(text)

    def emphasis(self, written: str) -> str:
        return written

    def _inline(self, item: Any) -> str:
        return self.formulas.box(item, inline=True).tex


@lru_cache(maxsize=512)
def _is_mathtext(written: str) -> bool:
    from matplotlib.mathtext import MathTextParser

    try:
        MathTextParser("path").parse(written)
    except ValueError:
        return False
    return True


def label(item: Any, system: System | None = None, lang: str = "en") -> str:
    """A note, a formula or a user's text for an axis or a legend."""
    written = _MathtextWording(system, lang)(item)
    written = re.sub(r"\\([lg]e|ne)\b", r"\\\1q", re.sub(r"\\big[lr]", "", written))
    if "$" in written and not _is_mathtext(written):
        written = Wording(system, lang)(item).replace("$", r"\$")
    # Matplotlib leaves out of a legend any label that starts with an underscore.
    return f" {written}" if written.startswith("_") else written


def panel_grid(count: int) -> tuple[int, int]:
    across = 1 if count == 1 else 2 if count <= 8 else math.ceil(math.sqrt(count / 1.5))
    return math.ceil(count / across), across


def figure_size(count: int) -> tuple[float, float]:
    down, across = panel_grid(count)
    return max(5.8, 2.6 * across), 3.6 if count == 1 else 2.0 * down + 0.6


def panels(figure: Any, count: int) -> list[Any]:
    down, across = panel_grid(count)
    return [figure.add_subplot(down, across, i + 1) for i in range(count)]


def legend_below(figure: Any, handles: Mapping[Any, Any], system: System | None, lang: str) -> None:
    entries = {label(item, system, lang): handle for item, handle in handles.items()}
    if entries:
        across = max(1, min(4, 75 // (max(map(len, entries)) + 7)))
        place = {"loc": "outside lower center", "ncols": across, "frameon": False}
        figure.legend(list(entries.values()), list(entries), **place)
