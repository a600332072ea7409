"""Writing a model in the `.epi` language, SBML or LaTeX."""

import os
from pathlib import Path

from symepi.api.base import ModelBase
from symepi.api.result import sentences
from symepi.errors import ModelError
from symepi.files import write_atomically
from symepi.model.formats.sbml.writer import sbml_text
from symepi.model.language.suspects import warnings_of
from symepi.model.language.writing import system_text
from symepi.model.loading import FORMATS
from symepi.report.tex.model_export import latex_text


class FormatMethods(ModelBase):
    """Each text holds the values that `with_values` has set, and reads back as this model."""

    @property
    def format(self) -> str:
        """What the model was read from: "epi", "sbml" or "latex"."""
        return self._system.format

    @property
    def warnings(self) -> tuple[str, ...]:
        """Where the model may have been read otherwise than it was meant."""
        return sentences(warnings_of(self._system), self._system)

    def to_text(self, format: str = "epi") -> str:
        """The model as a file: "epi", "sbml" (Level 3 Version 2) or "latex" (a whole document).

        SBML and LaTeX get indexed families written out, and so lose the claims `for all` sizes.
        """
        with self._explained():
            if format == "epi":
                return system_text(self._system)
            if format == "sbml":
                return sbml_text(self._system)
            if format == "latex":
                return latex_text(self._system)
        raise ModelError(f"there is no format {format!r}", "Choose epi, sbml or latex.")

    def save(self, path: str | os.PathLike[str], *, format: str | None = None) -> Path:
        """Write the model to another file than its own, by default in the format of the suffix."""
        format = format or FORMATS.get(Path(path).suffix.lower())
        if format is None:
            raise ModelError(
                "the suffix does not tell the format",
                f"Use one of {', '.join(FORMATS)}, or name the format.",
                str(path),
            )
        return write_atomically(path, self.to_text(format), source=self._system.source)
