"""The equilibria at the given values, with their eigenvalues."""

from collections.abc import Iterator, Sequence

from symepi.derivation import Note
from symepi.numeric.equilibria import NumericEquilibria, NumericEquilibrium
from symepi.report.document import Block, Paragraph, Ref, Table
from symepi.report.sections.notation import Notation

_MOST_EIGENVALUES = 12


def stability_word(point: NumericEquilibrium) -> Note:
    return Note(f"values.stable.{point.stable}".lower())


def kind_word(notation: Notation, point: NumericEquilibrium) -> Note:
    return Note(f"values.kind.{point.kind if notation.parts.infected else 'equilibrium'}")


def _values_table(notation: Notation, found: NumericEquilibria) -> Table:
    """A column for each equilibrium, so that any number of states fits."""
    points = found.points
    rows: list[tuple] = [(x, *(p.point.get(x) for p in points)) for x in notation.system.states]
    spectra = [_spectrum(p.eigenvalues) for p in points]
    for k in range(max(map(len, spectra))):
        cells = (own[k] if k < len(own) else "" for own in spectra)
        rows.append(("" if k else Note("values.eigenvalues"), *cells))
    rows.append((Note("values.stability"), *map(stability_word, points)))
    header = ("", *(kind_word(notation, p) for p in points))
    return Table(header, rows, Note("values.caption"), "tab-equilibria")


def _spectrum(eigenvalues: Sequence[complex]) -> list[Note | float]:
    """By decreasing real part, with each conjugate pair once."""
    upper = sorted((z for z in eigenvalues if z.imag >= 0), key=lambda z: -z.real)
    return [
        Note("values.pair", real=z.real, imaginary=z.imag) if z.imag else z.real
        for z in upper[:_MOST_EIGENVALUES]
    ]


def values_blocks(notation: Notation, found: NumericEquilibria) -> Iterator[Block]:
    if not found.points:
        yield Note("values.none" if found.is_complete else "values.none_found")
        return
    table = _values_table(notation, found)
    is_cut = any(sum(z.imag >= 0 for z in p.eigenvalues) > _MOST_EIGENVALUES for p in found.points)
    undecided = [p for p in found.points if p.stable is None]
    key = "values.all" if found.is_complete and not found.has_continuum else "values.found"
    yield Paragraph(
        Note(key, table=Ref(table.label)),
        None if found.is_complete else Note("values.searched"),
        Note("values.continuum") if found.has_continuum else None,
        Note("values.leading", count=_MOST_EIGENVALUES) if is_cut else None,
        Note("values.not_decided") if any(p.eigenvalues for p in undecided) else None,
        Note("values.not_smooth") if not all(p.eigenvalues for p in undecided) else None,
    )
    yield table
