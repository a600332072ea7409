"""The quantities of the claim language, such as `hurwitz(endemic, 2)`, in the usual notation."""

from collections.abc import Sequence

from symepi.report.tex.box_arithmetic import as_factor, quotient
from symepi.report.tex.boxes import Box, atom, bracket, listed, row
from symepi.report.tex.symbol_names import Names, scripted

_NUMBERED = {"coefficient": "a", "hurwitz": r"\Delta", "focal": r"\kappa", "centre": "c"}
_TAKENS = {"bt_a": "a_{20}", "bt_b": "b_{11}"}
_OF_THE_JACOBIAN = {"trace": r"\operatorname{tr} J", "det": r"\det J"}


def quantity(name: str, arguments: Sequence[Box], names: Names, inline: bool) -> Box | None:
    """None for a call that is not one of these."""
    if not arguments:
        return None
    first, *rest = arguments
    if first.tex in names.equilibria.values():
        return _at_equilibrium(name, first, rest)
    if name == "sensitivity" and len(rest) == 1:
        return atom(rf"\Upsilon_{{{rest[0].tex}}}^{{{first.tex}}}")
    if name == "derivative" and len(rest) == 1:
        above, below = (row([atom(r"\partial"), as_factor(box)]) for box in arguments)
        return quotient([above], [below], inline)
    if name == "rate" and not rest:
        inner = first if first.kind == "atom" else bracket(first)
        return quotient([row([atom("d"), inner])], [atom("dt")], inline)
    if name == "critical" and not rest and not first.parts:
        return atom(scripted(first.tex, "^", r"\mathrm{crit}"))
    return None


def _at_equilibrium(name: str, point: Box, rest: Sequence[Box]) -> Box | None:
    """Further states, which choose a submatrix, follow a semicolon."""
    if name == "peak":
        return atom(r"\varphi_{\max}")
    if name in _NUMBERED and rest:
        head, states = scripted(_NUMBERED[name], "_", rest[0].tex), rest[1:]
    elif name == "jacobian" and len(rest) == 2:
        head, states = f"J_{{{rest[0].tex},{rest[1].tex}}}", []
    elif name in _TAKENS:
        head, states = _TAKENS[name], []
    elif name == "hopf_slope" and len(rest) == 2:
        head, states = rf"(d{{{rest[1].tex}}}/d{{{rest[0].tex}}})_{{\mathrm{{Hopf}}}}", []
    elif name in _OF_THE_JACOBIAN:
        head, states = _OF_THE_JACOBIAN[name], rest
    else:
        return None
    inner = listed([point, listed(states)], "; ") if states else point
    return row([atom(head), bracket(inner, "()")])
