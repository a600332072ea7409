"""What points, equilibria and coefficients are called."""

from collections.abc import Mapping

from symepi.derivation import Note
from symepi.report.document import Chain, Tex

SYMBOLS = {
    "frequency": Tex(r"\omega", "omega"),
    "l1": Tex(r"\ell_1", "l1"),
    "l2": Tex(r"\ell_2", "l2"),
    "transversality": Tex(r"\tau", "tau"),
    "period": Tex("T", "T"),
    "saddle_quantity": Tex(r"\sigma_0", "sigma_0"),
    "a20": Tex("a_{20}", "a20"),
    "b11": Tex("b_{11}", "b11"),
} | {f"c{k}": Tex(f"c_{k}", f"c{k}") for k in range(2, 10)}


def name_of(type: str, quality: str | None = None) -> Note:
    """A bifurcation, with its criticality or direction."""
    name = Note(f"bifurcation.type.{type}")
    return (
        Note(f"bifurcation.quality.{quality}", name=name)
        if quality and type != "generalised-hopf"
        else name
    )


def coefficient_list(coefficients: Mapping[str, float]) -> tuple[Chain, ...] | None:
    known = [(SYMBOLS[k], value) for k, value in coefficients.items() if k in SYMBOLS]
    return tuple(Chain(name, "==", value) for name, value in known) or None
